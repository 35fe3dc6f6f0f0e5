"""Each query against Python's own sets, lists and strings."""

import collections.abc
import contextlib
import gc
import pickle
import random
import sqlite3
from collections.abc import Sequence

import numpy
import pytest

import lexigraph


def random_words(seed, count=300):
    rng = random.Random(seed)
    return ["".join(rng.choices("abéк東😀", k=rng.randint(1, 5))) for _ in range(count)]


@pytest.mark.parametrize("seed", range(5))
def test_a_dictionary_answers_as_a_sorted_set(seed, layout):
    words = sorted(set(random_words(seed)))
    probes = random_words(seed + 100)
    d = lexigraph.build(iter(random_words(seed)), layout=layout, ids=True, reversed=seed % 2 == 0)
    assert (list(d), len(d)) == (words, len(words))
    assert [probe in d for probe in probes] == [probe in words for probe in probes]
    assert d.contains_many(iter(probes)) == [probe in words for probe in probes]
    assert list(d.ids(probes)) == [words.index(it) if it in words else -1 for it in probes]
    assert [d.word(d.id(word)) for word in words] == words
    for probe in probes[:30]:
        start = probe[:2]
        assert list(d.words(start)) == [word for word in words if word.startswith(start)]
        assert list(d.words(suffix=start, limit=3)) == [w for w in words if w.endswith(start)][:3]
        assert list(d.words(from_=start, to=probe)) == [w for w in words if start <= w < probe]
        assert d.prefixes(probe) == [word for word in words if probe.startswith(word)]
        assert d.prefixes(probe, longest=True) == d.prefixes(probe)[-1:]
        assert d.before(probe) == max((word for word in words if word < probe), default=None)
        assert d.after(probe) == min((word for word in words if word > probe), default=None)
    assert list(d.words(regex="a.")) == [w for w in words if len(w) == 2 and w[0] == "a"]


def test_it_is_a_read_only_set():
    d = lexigraph.build(["a", "b"])
    assert isinstance(d, collections.abc.Set) and not isinstance(d, collections.abc.MutableSet)
    assert d == {"a", "b"} == lexigraph.build(["b", "a"]) and d < {"a", "b", "c"}
    assert (d & {"a", "x"}, {"a", "x"} - d, d ^ {"a", "x"}) == ({"a"}, {"x"}, {"b", "x"})
    folded = lexigraph.build(["US", "Nice"], fold_case=True)
    assert folded - {"US"} == {"nice"} and d != {1, 2}
    assert folded != lexigraph.build(["US", "Nice"]) != folded
    assert d.isdisjoint(["x"]) and d and not lexigraph.build([])
    assert repr(d) == f"<lexigraph.Dictionary: 2 words, {len(d.to_bytes()):,} bytes, fast, nfc>"
    with pytest.raises(AttributeError):
        d.extra = 1


def test_more_words_than_a_batch():
    words = [str(number) for number in range(2 * 2**15)]
    d = lexigraph.build(words, ids="input")
    assert d.contains_many([*words, "x"]) == [True] * len(words) + [False]
    assert list(d.ids(words)) == list(range(len(words)))
    assert [found.word for found in d.scan(" ".join(words))] == words


def test_numpy_takes_ids_without_copying():
    d = lexigraph.build(["a", "b"], ids=True)
    ids = d.ids(numpy.array(["b", "x"]), missing=7)
    view = numpy.asarray(ids)
    assert (view.dtype, view.tolist()) == (numpy.int64, [1, 7])
    ids[0] = 5
    assert view[0] == 5 and d.word(numpy.int64(1)) == "b"


def test_an_iterator_is_lazy_and_keeps_its_dictionary_alive(tmp_path):
    steps = [(state, label, state + 1) for state in range(50) for label in b"ab"]
    lexigraph.build(lexigraph.Automaton(steps, 0, [50])).save(tmp_path / "huge")
    d = lexigraph.open(tmp_path / "huge")
    assert len(d) == 2**50
    words, ending_so = iter(d), d.words("b" * 49)
    del d
    gc.collect()
    assert (next(words), next(words)) == ("a" * 50, "a" * 49 + "b")
    assert list(ending_so) == ["b" * 49 + "a", "b" * 50]


def test_queries_are_normalized_as_the_words_were(layout):
    assert "cafe\u0301" in lexigraph.build(["café"], layout=layout)
    d = lexigraph.build(["Côte", "coté", "Zug"], fold_all=True, layout=layout)
    assert "COTE" in d and d.spellings("cote") == ["Côte", "coté"]
    assert (list(d), list(d.words())) == (["Côte", "Zug"], ["Côte", "coté", "Zug"])
    assert [match.word for match in d.complete("", top=1)] == ["Côte", "coté"]
    assert [found.word for found in d.scan("cote")] == ["Côte", "coté"]


def test_completion_and_fuzzy_search(layout):
    d = lexigraph.build({"cat": 5, "car": 9, "cart": 1, "act": 0}, layout=layout)
    assert d.complete("ca", top=2) == [("car", 0, 9), ("cat", 0, 5)]
    assert [match.word for match in d.complete("kar", distance=1)] == ["car", "cart"]
    assert [(match.word, match.distance) for match in d.fuzzy("cta")] == [("cat", 1)]
    assert d.fuzzy("cta", no_transpositions=True) == []
    assert lexigraph.build(["a"]).fuzzy("x\u0301\u0302", graphemes=True) == [("a", 1, None)]


def test_offsets_index_the_string(layout):
    d = lexigraph.build(["Łódź", "New York", "York", "東京"], layout=layout)
    text = "😀 Łódź to New\nYork, 東京へ. " * 200
    found = d.scan(text, any_space=True, boundaries="letters")
    assert [text[it.start : it.end] for it in found] == ["Łódź", "New\nYork", "東京"] * 200
    assert [tuple(it) for it in d.scan("😀 New York", overlapping=True, offsets="utf16")] == [
        (3, 11, "New York"),
        (7, 11, "York"),
    ]
    assert [it.word for it in d.scan("to York", unknown=True)] == ["to"]
    assert [it.start for it in d.scan("éYorks", ignore_boundaries=True, offsets="bytes")] == [2]
    assert {pickle.loads(pickle.dumps(found[0]))} == {lexigraph.Occurrence(2, 6, "Łódź")}
    assert sorted(found[::-1]) == found and found[0] == (2, 6, "Łódź") and found[0][-1] == "Łódź"
    gc.collect()
    assert not gc.is_tracked(found[0]) and gc.is_tracked(lexigraph.Occurrence(*found[0]))
    assert found[0] != found[3] and found[0] != 1


def test_spelling(layout):
    d = lexigraph.build(["receive", "London", "in", "café"], layout=layout)
    assert d.is_correct("LONDON") and not d.is_correct("london")
    assert d.suggest("Recieve") == ["Receive"]
    assert d.spell("😀 café in Londn, recieve") == [
        (10, 15, "Londn", ["London"]),
        (17, 24, "recieve", ["receive"]),
    ]


def test_a_raw_dictionary_takes_and_gives_bytes(layout):
    d = lexigraph.build([(b"\xff\x00", (b"\xfe",)), b"caf\xc3\xa9"], raw=True, layout=layout)
    assert list(d) == [b"caf\xc3\xa9", b"\xff\x00"] and b"\xff\x00" in d
    assert d.records(b"\xff\x00") == [(b"\xfe",)] and d.fuzzy(b"\xff")[0].word == b"\xff\x00"
    assert [tuple(it) for it in d.scan("é café".encode())] == [(3, 8, "café".encode())]
    assert d.spell("é cafe".encode())[1] == (3, 7, b"cafe", ["café".encode()])
    with pytest.raises(TypeError, match="takes bytes, not str"):
        d.prefixes("café")
    with pytest.raises(UnicodeDecodeError):
        d.suggest(b"\xff")


QUERIES = [
    "__contains__",
    "words",
    "prefixes",
    "before",
    "after",
    "id",
    "weight",
    "values",
    "records",
    "spellings",
    "complete",
    "fuzzy",
    "scan",
    "is_correct",
    "suggest",
    "misspellings",
    "spell",
]


@pytest.mark.parametrize(
    ("bad", "error"), [("a\ud800", UnicodeEncodeError), (b"a", TypeError), (7, TypeError)]
)
def test_a_bad_word_is_an_exception_everywhere(bad, error):
    d = lexigraph.build({"a": [1, "value", ("field",)]})
    calls = [getattr(d, name) for name in QUERIES]
    calls += [lambda word, many=many: many([word]) for many in (d.contains_many, d.ids)]
    calls += [lambda word: lexigraph.build([word]), lambda word: lexigraph.build({word: 1})]
    for call in calls:
        with pytest.raises(error):
            call(bad)


def test_what_is_missing():
    plain, full = lexigraph.build(["a"]), lexigraph.build({"a": [1, "value", ("field",)]})
    for call, key in [(full.id, "b"), (full.weight, "b"), (full.word, 1), (full.word, -1)]:
        with pytest.raises(KeyError) as raised:
            call(key)
        assert raised.value.args == (key,)
    assert full.values("b") == full.records("b") == full.spellings("b") == []
    for call in (plain.weight, plain.values, plain.records):
        with pytest.raises(lexigraph.RequestError, match="build it with"):
            call("a")
    with pytest.raises(lexigraph.RequestError, match="has no ids; build it with ids=True"):
        plain.ids([])
    with pytest.raises(TypeError, match="not one string"):
        plain.contains_many("abc")
    with pytest.raises(lexigraph.InputError):
        plain.words(regex="(")
    with pytest.raises(lexigraph.RequestError, match="letters"):
        plain.scan("a", boundaries="words")


def test_an_occurrence_is_a_sequence():
    found = lexigraph.build(["cat"]).scan("a cat")
    assert isinstance(found[0], Sequence) and list(reversed(found[0])) == ["cat", 5, 2]
    assert (found[0].index("cat"), found[0].count(2), found[0][-1]) == (2, 1, "cat")
    with contextlib.closing(sqlite3.connect(":memory:")) as database:
        database.execute("create table found (start, end, word)")
        database.executemany("insert into found values (?, ?, ?)", found)
        assert database.execute("select * from found").fetchall() == [(2, 5, "cat")]
