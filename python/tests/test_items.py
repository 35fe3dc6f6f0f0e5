"""Each shape of input that `build` takes gives the entries that its caller meant."""

import fileinput
import tempfile
from decimal import Decimal

import numpy
import pandas
import polars
import pyarrow
import pytest

import lexigraph


def test_all_the_data_of_an_item_is_one_entry(layout):
    d = lexigraph.build({"b": ["x", "y", 2], "a": "z"}, ids="input", layout=layout)
    assert (d.id("b"), d.id("a"), d.values("b"), d.weight("b")) == (0, 1, ["x", "y"], 2)


@pytest.mark.parametrize(
    "missing", [None, float("nan"), numpy.float32("nan"), Decimal("nan"), pandas.NA, pandas.NaT]
)
def test_a_missing_cell_is_an_empty_field_or_no_data(missing):
    assert lexigraph.build([("Georgia", "country", missing)]).records("Georgia") == [
        ("country", "")
    ]
    d = lexigraph.build([("a", missing), ("b", "x"), ("b", 2)])
    assert (d.values("a"), d.weight("a")) == ([], 0)
    with pytest.raises(TypeError, match="entry 1 is missing"):
        lexigraph.build(["a", missing])


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_a_frame_gives_its_rows(frame):
    columns = {"form": ["saw", "mice"], "lemma": ["see", "mouse"], "tag": ["V", None]}
    d = lexigraph.build(frame(columns))
    assert (d.fields, d.records("mice")) == (["lemma", "tag"], [("mouse", "")])
    assert lexigraph.build(frame({"word": ["cat"], "count": [5]})).weight("cat") == 5
    assert list(lexigraph.build(frame({"word": ["cat"]}))) == ["cat"]
    assert list(lexigraph.build(frame(columns)["form"])) == ["mice", "saw"]
    assert lexigraph.compare(frame({"word": ["cat"]}))[0].states == 4


def test_a_series_of_counts_gives_weights():
    counts = pandas.Series(["cat", "readline", "cat"]).value_counts()
    assert lexigraph.build(counts).weight("cat") == 2
    assert lexigraph.build(counts.to_frame()).weight("cat") == 2
    indexed = pandas.DataFrame({"word": ["mice"], "lemma": ["mouse"]}).set_index("word")
    assert lexigraph.build(indexed).values("mice") == ["mouse"]


def test_a_word_may_have_a_weight_and_records_of_any_width():
    for items in ([("Paris", 5), ("Paris", ("FR",))], {"Paris": [5, ("FR",)]}):
        d = lexigraph.build(items, fields=["country"])
        assert (d.weight("Paris"), d.records("Paris")) == (5, [("FR",)])
    d = lexigraph.build({"Paris": [5, ("FR", "city")]}, fields=["country", "kind"])
    assert (d.weight("Paris"), d.records("Paris")) == (5, [("FR", "city")])
    assert lexigraph.build({"Paris": 75}, fields=["code"]).records("Paris") == [("75",)]
    with pytest.raises(lexigraph.RequestError, match="earlier numbers"):
        lexigraph.build([("a", 5)] * 100_000 + [("a", ("FR",))], fields=["country"])


def test_no_kind_of_open_file_is_taken_for_words(data):
    with tempfile.NamedTemporaryFile("w+") as named, fileinput.input(data / "words.txt") as lines:
        for file in (named, lines):
            for call in (lexigraph.build, lexigraph.compare, lexigraph.build_from_files):
                with pytest.raises(TypeError, match="path"):
                    call(file)
    with pytest.warns(lexigraph.InputWarning, match="line breaks"):
        lexigraph.build(["cat\n", "dog"])


def test_numbers_names_and_values_arrive_as_from_a_file():
    assert lexigraph.build({"a": Decimal("9007199254740993")}).weight("a") == 9007199254740993
    d = lexigraph.build({"a": [-9007199254740993, 9007199254740994]})
    assert d.weight("a") == 1
    assert lexigraph.build([("a", "x", "y")], fields=["01", "1"]).fields == ["01", "1"]
    assert lexigraph.build([("a", "x", "y")], fields="+1,2-").fields == ["+1", "2-"]
    d = lexigraph.build({"a": ["e\u0301", ("E\u0301",)]}, fold_case=True)
    assert (d.values("a"), d.records("a")) == (["\u00e9"], [("\u00c9",)])
    assert lexigraph.build({"a": "e\u0301"}, raw=True).values(b"a") == ["e\u0301".encode()]
