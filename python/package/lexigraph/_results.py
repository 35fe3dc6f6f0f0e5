"""The results of queries."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ._native import Occurrence

# A native class cannot inherit from `Sequence`, but programs ask whether a row is one.
Sequence.register(Occurrence)


class Match(NamedTuple):
    """A word that `complete` or `fuzzy` found, its edits from the query, and its weight if any."""

    word: Any
    distance: int
    weight: int | float | None


class Misspelling(NamedTuple):
    """A misspelt word, which is `text[start:end]`, and its corrections, the likeliest first."""

    start: int
    end: int
    word: Any
    suggestions: list[Any]


class Comparison(NamedTuple):
    """What one way of storing words costs: `fast`, `compact`, `cover` or `fst`."""

    name: str
    bytes: int
    states: int
    build_seconds: float
    lookup_nanoseconds: float


def one_by_one(batches: Iterable[list[Any]]) -> Iterator[Any]:
    """The items of `batches`, one after the other.

    This is not `itertools.chain`, which can lose a batch if two threads advance it at once. A
    generator raises an error instead.
    """
    for batch in batches:
        yield from batch
