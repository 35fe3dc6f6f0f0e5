"""Files that are easily misread give the right words, or keywords that do when they are pasted."""

import ast
import bz2
import lzma
import re
import warnings

import pandas
import pytest

import lexigraph


def build_following_advice(path, **options):
    """Builds, and builds again with the keywords that the first warning says to pass."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        built = lexigraph.build_from_files(path, **options)
    if not caught:
        return built
    advice = re.search(r"pass ((?:\w+=(?:'[^']*'|\w+)(?:, )?)+)", str(caught[0].message))
    for keyword in ast.parse(f"f({advice[1]})", mode="eval").body.keywords:
        options[keyword.arg] = ast.literal_eval(keyword.value)
    return lexigraph.build_from_files(path, **options)


@pytest.mark.parametrize(
    ("name", "content", "options", "words"),
    [
        ("f.tsv", '1\t"ok"\t2\n2\tok\t40\n3\t"\t9\n', {"column": 2}, ['"', '"ok"', "ok"]),
        ("f", "2 3\nthe 0.1 0.2 0.3\nof 0.4 0.5 0.6\n", {}, ["of", "the"]),
        ("f", "2\nthe\t0\ncat\t1\n", {"column": 1, "header": True}, ["cat", "the"]),
        ("f.jsonl", '{"label":"ORG","pattern":"Acme"}\n', {}, ["Acme"]),
        ("f", "nyc=>New York\nsf=>San Francisco\n", {}, ["nyc", "sf"]),
        ("f", "dictionary=main:en,locale=en\n word=the,f=222\n", {}, ["the"]),
        ("f", "personal_ws-1.1 en 1\nzorb\n", {}, ["zorb"]),
        ("f.csv", ",word,count\n0,cat,5\n", {}, ["cat"]),
    ],
)
def test_the_advice_gives_the_words(tmp_path, name, content, options, words):
    (tmp_path / name).write_text(content)
    assert list(build_following_advice(tmp_path / name, **options)) == words


def test_a_quoted_cell_is_one_cell(tmp_path):
    (tmp_path / "f.tsv").write_text('word\tgloss\ncat\t"a\nb\tc"\ndog\tx\n')
    with pytest.warns(lexigraph.InputWarning, match="no_quotes=True"):
        d = lexigraph.build_from_files(tmp_path / "f.tsv", column="word", fields="gloss")
    assert (list(d), d.records("cat")) == (["cat", "dog"], [("a\nb\tc",)])


def test_each_of_several_files_keeps_its_encoding(tmp_path):
    (tmp_path / "old").write_bytes(b"M\xe4rchen\n")
    (tmp_path / "new").write_bytes("Größe\n".encode())
    d = lexigraph.build_from_files(tmp_path / "old", tmp_path / "new", encoding="windows-1252")
    assert list(d) == ["Größe", "Märchen"]


@pytest.mark.parametrize(("name", "module"), [("f.xz", lzma), ("f.bz2", bz2)])
def test_compressed_files_are_unpacked(tmp_path, name, module):
    words = sorted(str(number**3).encode() for number in range(50_000))
    (tmp_path / name).write_bytes(module.compress(b"\n".join(words)))
    assert list(lexigraph.build_from_files(tmp_path / name, raw=True)) == words


@pytest.mark.parametrize("writer", ["to_parquet", "to_feather", "to_pickle"])
def test_the_advice_for_a_data_frame_works(tmp_path, writer):
    path = tmp_path / "frame"
    getattr(pandas.DataFrame({"word": ["cat", "dog"]}), writer)(path)
    with pytest.raises(lexigraph.InputError) as raised:
        lexigraph.build_from_files(path)
    call = str(raised.value).split("`")[1]
    names = {"lexigraph": lexigraph, "pandas": pandas, "path": path, "COLUMN": "word"}
    assert list(eval(call, names)) == ["cat", "dog"]


@pytest.mark.parametrize("orient", ["columns", "split", "table"])
def test_json_that_wraps_a_frame_gets_a_message(tmp_path, orient):
    frame = pandas.DataFrame({"form": ["cats", "mice"], "lemma": ["cat", "mouse"]})
    frame.to_json(tmp_path / "f.json", orient=orient)
    # The tests turn warnings into exceptions.
    with pytest.raises((lexigraph.InputError, lexigraph.InputWarning), match="jq"):
        lexigraph.build_from_files(tmp_path / "f.json")


def test_the_usual_spelling_comes_first(layout):
    d = lexigraph.build({"NEW YORK": 1, "new york": 999}, fold_all=True, layout=layout)
    assert [match.word for match in d.complete("new")] == ["new york", "NEW YORK"]
