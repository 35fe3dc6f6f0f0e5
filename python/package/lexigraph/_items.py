"""Turning whatever `build` is given into an iterable of words and rows.

Mappings, data frames and series can all be iterated over, but that gives the wrong thing: only the
keys, the names of the columns, or the counts without their words. No library of data frames is
imported here, so their types are known by their methods.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any


def is_open_file(given: object) -> bool:
    """Whether `given` is an open file, or wraps one as `tempfile.NamedTemporaryFile` does."""
    # A series of pandas answers to its labels too, and one of its words may be `readline`.
    return callable(getattr(given, "readline", None))


def items_of(words: Any) -> tuple[Any, list[str] | None]:
    """The items of `words`, and the names of their fields if it is a frame with records."""
    # A string and an open file are iterable too, but would give single characters, or lines that
    # end in a line break. Neither is what the caller meant.
    if isinstance(words, str | os.PathLike) or is_open_file(words):
        raise TypeError("expected an iterable of words; build_from_files takes a path")
    if isinstance(words, Mapping):
        return words.items(), None
    if frame := rows_of_frame(words):
        rows, names = frame
        # A second column holds weights or values. Only several further columns make a record.
        return rows, [str(name) for name in names[1:]] if len(names) > 2 else None
    if hasattr(type(words), "to_pylist"):  # an array of pyarrow
        return words.to_pylist(), None
    if hasattr(type(words), "value_counts") and hasattr(words, "items") and has_numbers(words):
        return words.items(), None  # a series of pandas, whose index has the words
    return words, None


def rows_of_frame(frame: Any) -> tuple[Iterable[Any], list[Any]] | None:
    """The rows of a data frame and the names of its columns, or `None` if it is no frame."""
    # The type is asked, because a frame or a series answers to the names of its own labels too.
    kind = type(frame)
    if hasattr(kind, "itertuples"):  # pandas
        # After `set_index` or `groupby`, the words are in the index. It then holds objects.
        index_has_words = frame.index.dtype.kind == "O"
        names = list(frame.columns)
        if index_has_words:
            names.insert(0, frame.index.name)
        return frame.itertuples(index=index_has_words, name=None), names
    if hasattr(kind, "iter_rows"):  # polars
        return frame.iter_rows(), frame.columns
    if hasattr(kind, "column_names") and hasattr(kind, "to_pylist"):  # pyarrow
        columns = [column.to_pylist() for column in frame.columns]
        return zip(*columns, strict=True), frame.column_names
    return None


def has_numbers(series: Any) -> bool:
    """Whether a series of pandas holds integers or floats."""
    return series.dtype.kind in "iuf"
