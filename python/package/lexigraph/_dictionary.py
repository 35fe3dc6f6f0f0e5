"""The class `Dictionary`: the native queries, with set operations and pickling added."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Set
from typing import Any

from . import _native
from ._errors import FormatError, InputWarning
from ._options import Path
from ._results import Misspelling


class Dictionary(_native.Dictionary, Set[Any]):
    """A read-only set of words, from `build`, `build_from_files`, `merge`, `open` or `from_bytes`.

    Words are `str`, and queries are normalized as the words were. A raw dictionary takes and
    returns `bytes`. Operators such as `&` return a `frozenset`, while `merge` returns a dictionary.

    Threads may share a dictionary. A mapped dictionary pickles as its path and checksum, so that
    processes share the map. A dictionary in memory pickles as its bytes.
    """

    __module__ = "lexigraph"
    __slots__ = ("__weakref__", "_no_verify", "_path")

    def __init__(
        self, source: _native.Dictionary, path: str | None = None, no_verify: bool = False, /
    ) -> None:
        self._path = path
        self._no_verify = no_verify

    @property
    def path(self) -> str | None:
        """The real path of the mapped file, or `None` if the dictionary is in memory."""
        return self._path

    def spell(self, text: str | bytes, top: int = 5) -> list[Misspelling]:
        """The misspelt words of `text`, each with up to `top` suggestions.

        It warns if the dictionary is from a Hunspell dictionary whose compounds were left out.
        """
        if caveat := self._caveat():
            warnings.warn(caveat, InputWarning, stacklevel=2)
        found = self.misspellings(text)
        distinct_words = {occurrence.word for occurrence in found}
        suggestions = {word: self.suggest(word, top) for word in distinct_words}
        # Each result gets its own copy of the list, so that changing one leaves the others alone.
        return [
            Misspelling(start, end, word, list(suggestions[word])) for start, end, word in found
        ]

    @classmethod
    def _from_iterable(cls, words: Iterable[Any]) -> frozenset[Any]:
        return frozenset(words)

    def __sub__(self, other: Iterable[Any]) -> frozenset[Any]:
        # The words of `other` are queries, so they must be normalized. `spellings` does that.
        return frozenset(self) - {spelling for word in other for spelling in self.spellings(word)}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Set):
            return NotImplemented
        try:
            return len(self) == len(other) and self <= other and self >= other
        except TypeError:
            return False

    def __repr__(self) -> str:
        info = self.info()
        parts = [f"{info['words']:,} word{'s' * (info['words'] != 1)}", f"{info['bytes']:,} bytes"]
        parts += [
            info["layout"],
            "raw" if info["normalization"] == "none" else info["normalization"],
        ]
        parts += [name for name in ("ids", "weights", "values", "reversed") if info[f"has_{name}"]]
        parts += [f"fields {self.fields}"] if self.fields else []
        parts += [f"mapped from {self.path!r}"] if self.path else []
        return f"<lexigraph.Dictionary: {', '.join(parts)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        # A file that has been deleted stays mapped here, but no other process can open it.
        if self.path is None or not os.path.isfile(self.path):
            return from_bytes, (self.to_bytes(),)
        # The file is checked here already. If it had changed and a worker were the first to notice,
        # a pool of processes would hang.
        reopen(self.path, self.checksum, no_verify=True)
        return reopen, (self.path, self.checksum, self._no_verify)

    def __copy__(self) -> Dictionary:
        return self

    def __deepcopy__(self, _: object) -> Dictionary:
        return self


def open(path: Path, *, no_verify: bool = False) -> Dictionary:
    """Maps a dictionary's file. `no_verify` skips the checksum, so that a huge one opens at once.

    Nothing may change the file in place while it is open, or the process may be killed. Renaming
    another over it is safe, and is what `save` does. If you cannot rule that out, use `from_bytes`.
    """
    mapped = _native.open(path, no_verify)
    # A symbolic link may later point elsewhere, and changes what `..` after it means. A pipe has
    # been read into memory, and has no real path that could be opened again.
    real_path = os.path.realpath(path)
    return Dictionary(mapped, real_path if os.path.isfile(real_path) else None, no_verify)


def from_bytes(data: bytes | bytearray | memoryview) -> Dictionary:
    """The dictionary whose file has these bytes. They are copied."""
    return Dictionary(_native.from_bytes(data if type(data) is bytes else bytes(memoryview(data))))


def reopen(path: str, checksum: int, no_verify: bool) -> Dictionary:
    """Unpickles a mapped dictionary. Raises `FormatError` if its file has changed."""
    dictionary = open(path, no_verify=no_verify)
    if dictionary.checksum != checksum:
        error = FormatError(
            f"{path}: the file has changed since the dictionary was opened; "
            "open it again, or pickle from_bytes(dictionary.to_bytes())"
        )
        error.path = path
        raise error
    return dictionary
