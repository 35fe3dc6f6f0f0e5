"""The keyword arguments of the functions that build, for type checkers."""

import os
from collections.abc import Iterable
from typing import Literal, TypeAlias, TypedDict

Path: TypeAlias = str | os.PathLike[str]
Column: TypeAlias = int | str


class Resources(TypedDict, total=False):
    algorithm: Literal["incremental", "bubenzer", "revuz", "hopcroft", "valmari"]
    memory: int | str
    threads: int | None
    temp_dir: Path | None


class Output(Resources, total=False):
    layout: Literal["fast", "compact"]
    ids: bool | Literal["input"]
    reversed: bool
    cover: bool | int | None


class Building(Output, total=False):
    fold_case: bool
    fold_all: bool
    keep_spelling: bool
    raw: bool
    fields: Column | Iterable[Column] | None
    weights: Path | None


class Att(TypedDict, total=False):
    dialect: Literal["openfst", "foma", "hfst"]
    symbols: Path | None
    labels: Literal["names", "numbers"] | None
    acceptor: bool


class AttInput(Att, total=False):
    encoding: str | None


class Reading(Building, AttInput, total=False):
    format: Literal["list", "table", "json", "text", "hunspell", "att", "fst"] | None
    column: Column | None
    weight_column: Column | None
    value_column: Column | Iterable[Column] | None
    delimiter: str | None
    header: bool
    comment: str | None
    no_quotes: bool
    stems: bool
