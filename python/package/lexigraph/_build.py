"""The functions that make dictionaries: from words, from files and from other dictionaries."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._dictionary import Dictionary
from ._errors import InputWarning
from ._items import is_open_file, items_of
from ._options import Building, Output, Path, Reading, Resources
from ._results import Comparison

if TYPE_CHECKING:
    from typing_extensions import Unpack


def build(words: Iterable[Any] | _native.Automaton, **options: Unpack[Building]) -> Dictionary:
    """Compiles words, which may come in any order and with duplicates.

    `words` may also be a mapping, or pairs, from a word to its data: a number is a weight, a string
    a value, a tuple a record, and a list or set has several of those. A longer row is a word and
    the fields of a record. A data frame gives its rows, and a pandas series of counts its weights.

    >>> build({"cat": 5, "dog": 3}).weight("cat")
    5
    >>> build([("saw", "see", "V"), ("saw", "saw", "N")], fields=["lemma", "tag"]).records("saw")
    [('saw', 'N'), ('see', 'V')]

    Keyword arguments:
        layout: "fast" for the quickest lookups, or "compact" for the smallest file.
        ids: True for ids in byte order, or "input" for ids in the order of `words`.
        fold_case, fold_all: ignore case; ignore accents and more too, and keep spelling.
        keep_spelling: show folded words as they came in. Without folding, it does nothing.
        raw: take and give `bytes`, and normalize nothing.
        reversed: also store the words backwards, for faster `fuzzy` and `suggest`.
        cover: True or a length, to store a minimal cover automaton.
        fields: the names of a record's fields.
        weights: the path of a frequency list that gives weights and adds no words.
        algorithm, memory, threads, temp_dir: resources, which do not change the result.
    """
    return with_warnings(*build_natively(words, dict(options)))


def build_from_files(*paths: Path | Iterable[Path], **options: Unpack[Reading]) -> Dictionary:
    """Compiles word lists, tables, JSON, text, Hunspell dictionaries or automata.

    If a file may have been misread, for example a table taken for a list, the build issues an
    `InputWarning` that names the keywords that settle it.

    Keyword arguments, beside those of `build`:
        format: "list", "table", "json", "text", "hunspell", "att" or "fst", if the file's name and
            first bytes are not to decide.
        column, weight_column, value_column, fields: a table's columns, by name or by number from 1.
        delimiter, header, comment, no_quotes: how a table is written.
        encoding: that of files which are neither UTF-8 nor UTF-16.
        stems: give each form of a Hunspell dictionary its stems as records.
        dialect, symbols, labels, acceptor: how AT&T text is written.
    """
    all_paths = flattened(paths, (str, os.PathLike))
    if not all_paths or any(is_open_file(path) for path in all_paths):
        raise TypeError("expected the paths of one or more files")
    return with_warnings(*_native.build_from_files(all_paths, dict(options)))


def merge(
    operation: Literal["union", "intersect", "subtract"],
    *dictionaries: Dictionary | Iterable[Dictionary],
    **options: Unpack[Output],
) -> Dictionary:
    """Combines dictionaries into a new one. Merging a single dictionary changes its layout.

    Union and intersect add the weights of a word, and unite its values and records. Subtract keeps
    the data of the first dictionary.

    >>> list(merge("subtract", build(["a", "b"]), build(["a"]), layout="compact"))
    ['b']
    """
    all_given = flattened(dictionaries, (Dictionary, str, os.PathLike))
    if not all(isinstance(given, Dictionary) for given in all_given):
        raise TypeError("expected dictionaries, as `open` and `build` give them")
    return Dictionary(_native.merge(operation, all_given, dict(options)))


def compare(
    words: Dictionary | Path | Iterable[Any], **options: Unpack[Reading]
) -> list[Comparison]:
    """Measures the size and speed of each layout beside Rust's `fst` crate.

    `words` is a dictionary, the path of a file, or the words themselves. The keyword arguments are
    those of `build_from_files`.
    """
    given = dict(options)
    if isinstance(words, Dictionary):
        return [Comparison(*row) for row in _native.compare(words, given)]
    if isinstance(words, str | os.PathLike):
        built = with_warnings(*_native.build_from_files([words], given))
    else:
        built = with_warnings(*build_natively(words, given))
    resources = {key: given[key] for key in given.keys() & Resources.__optional_keys__}
    return [Comparison(*row) for row in _native.compare(built, resources)]


def build_natively(words: Any, options: dict[str, Any]) -> tuple[_native.Dictionary, list[str]]:
    """Builds from anything that `build` takes. Returns the dictionary and its warnings."""
    items, field_names = items_of(words)
    if options.get("fields") is None:
        options = {**options, "fields": field_names}
    return _native.build(items, options)


def flattened(arguments: Iterable[Any], single: type | tuple[type, ...]) -> list[Any]:
    """Returns the arguments as one flat list, so that `f(a, b)` and `f([a, b])` mean the same.

    An argument of the type `single` is taken as it is, and so is an open file, which the caller
    then refuses. Any other argument is iterated over.
    """
    flat: list[Any] = []
    for argument in arguments:
        if isinstance(argument, single) or is_open_file(argument):
            flat.append(argument)
        else:
            flat.extend(argument)
    return flat


def with_warnings(built: _native.Dictionary, messages: list[str]) -> Dictionary:
    """Issues the warnings of a build, and wraps the native dictionary that it made."""
    for message in messages:
        # Level 3 is the caller of the public function, whose line the warning should name.
        warnings.warn(message, InputWarning, stacklevel=3)
    return Dictionary(built)
