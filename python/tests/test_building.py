"""Building from iterables and files, merging, and automata."""

import io
import typing

import numpy
import pytest

import lexigraph
from lexigraph import _options


def test_a_mapping_gives_weights_values_or_records(layout):
    d = lexigraph.build({"a": [3, 4, "x", "y", ("p", 1)], "b": None, "c": []}, layout=layout)
    assert (d.weight("a"), d.values("a"), d.records("a")) == (7, ["x", "y"], [("p", "1")])
    assert (list(d), d.weight("b"), d.fields) == (["a", "b", "c"], 0, ["1", "2"])
    assert lexigraph.build([("a", -2.5), ("b", 1)], layout=layout).weight("a") == -2.5
    assert lexigraph.build([("a", numpy.int64(5), None, 0.5)]).records("a") == [("5", "", "0.5")]
    rows = lexigraph.build([["saw", "see", "V"], ("saw", ("saw", "N"))], fields="lemma,tag")
    assert (rows.fields, rows.records("saw")) == (["lemma", "tag"], [("saw", "N"), ("see", "V")])
    assert lexigraph.build({"mice": "mouse"}, fields=["lemma"]).records("mice") == [("mouse",)]


@pytest.mark.parametrize(
    ("words", "options", "error", "message"),
    [
        ("words.txt", {}, TypeError, "build_from_files"),
        (io.StringIO("a\n"), {}, TypeError, "build_from_files"),
        ({"a": ["b", "c"]}, {"fields": "x,y"}, lexigraph.RequestError, "must be a tuple"),
        (7, {}, TypeError, "not iterable"),
        (["a"], {"colour": 1}, TypeError, "unexpected keyword argument 'colour'"),
        (["a"], {"fold_case": "yes"}, TypeError, "fold_case"),
        (["a"], {"layout": "tiny"}, lexigraph.RequestError, "compact"),
        (["a"], {"ids": "output"}, lexigraph.RequestError, "input"),
        (["a"], {"memory": "1 bit"}, lexigraph.RequestError, "256M"),
        (["a"], {"threads": 0}, lexigraph.RequestError, "threads"),
        (["a"], {"raw": True, "fold_all": True}, lexigraph.RequestError, "folds nothing"),
        (["a", "a"], {"ids": "input"}, lexigraph.InputError, "already"),
        ({"a": 1}, {"cover": True}, lexigraph.RequestError, "drop cover"),
        ({"a": float("inf")}, {}, lexigraph.InputError, "finite"),
        ({"a": 2**64}, {}, lexigraph.RequestError, "at most"),
        ({"a": object()}, {}, TypeError, "not object"),
        ([()], {}, lexigraph.RequestError, "empty"),
        ([("a", "b", "c"), ("d", ("e",))], {}, lexigraph.Error, "fields"),
        (["a" * (2**24 + 1)], {}, lexigraph.LimitError, "16 MiB"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_mistakes_are_named(words, options, error, message):
    with pytest.raises(error, match=message):
        lexigraph.build(words, **options)


def test_an_exception_of_the_iterable_comes_through():
    with pytest.raises(ZeroDivisionError):
        lexigraph.build(str(1 / number) for number in range(-100_000, 1))


def test_keywords_give_what_the_flags_gave(root, layout):
    golden = root / "tests" / "golden"
    for name, file, options in [
        ("records", "table.tsv", {"fields": ["tag", "count"]}),
        ("spelled", "spelled.tsv", {"fields": "lemma", "fold_all": True}),
        ("scores", "spelled.tsv", {"weight_column": "score", "ids": "input"}),
        ("reversed", "words.txt", {"reversed": True, "memory": "1K", "threads": 1}),
    ]:
        built = lexigraph.build_from_files(golden / file, layout=layout, **options)
        stored = lexigraph.open(golden / "v1" / f"{layout}-{name}.lxg")
        assert list(built.words()) == list(stored.words())
        features = [key for key in stored.info() if key.startswith(("has_", "fields", "layout"))]
        assert all(built.info()[key] == stored.info()[key] for key in features)


def test_each_keyword_of_the_stubs_is_taken(data):
    nothing = dict.fromkeys(typing.get_type_hints(_options.Reading))
    assert len(lexigraph.build_from_files(data / "words.txt", **nothing)) == 3906


def test_files_of_each_kind(data, tmp_path):
    forms = lexigraph.build_from_files(
        [str(data / "forms.tsv")], column=1, fields=[2, 3], header=True
    )
    assert forms.records("mice") == [("mouse", "N;PL")]
    places = lexigraph.build_from_files(data / "places.tsv", value_column=["kind", "country"])
    assert places.values("Cairo") == ["Egypt", "city"]
    (tmp_path / "counts").write_text("tied 4\nother 9\n")
    stems = lexigraph.build_from_files(data / "tiny.dic", stems=True, weights=tmp_path / "counts")
    assert (stems.records("untied"), stems.weight("tied"), len(stems)) == ([("tie",)], 4, 11)
    (tmp_path / "a").write_bytes(b"% note\ncaf\xe9|1")
    options = {"encoding": "latin1", "delimiter": "|", "comment": "%", "no_quotes": True}
    assert list(lexigraph.build_from_files(tmp_path / "a", **options)) == ["café"]
    assert (
        len(
            lexigraph.build_from_files(tmp_path / "a", tmp_path / "counts", raw=True, format="list")
        )
        == 4
    )
    assert lexigraph.build_from_files(tmp_path / "counts", format="text").weight("tied") == 1


def test_errors_and_warnings_name_the_place_and_the_keyword(tmp_path, root):
    path = tmp_path / "list"
    with pytest.raises(FileNotFoundError) as missing:
        lexigraph.build_from_files(path)
    assert missing.value.filename == str(path)
    with pytest.raises(FileNotFoundError):
        lexigraph.build([]).save(path / "d")
    path.write_bytes(b"a\ncaf\xe9 cr\xe8me\n")
    with pytest.raises(lexigraph.InputError, match="pass encoding='windows-125") as raised:
        lexigraph.build_from_files(path)
    assert (raised.value.path, raised.value.line) == (str(path), 2)
    path.write_text("# --stop words\nthe\n")
    with pytest.warns(lexigraph.InputWarning, match="line 1.*pass comment='#'") as caught:
        lexigraph.build_from_files(path)
    assert caught[0].filename == __file__
    with pytest.raises(lexigraph.FormatError, match="build_from_files"):
        lexigraph.open(path)
    with pytest.warns(lexigraph.InputWarning, match="compounds"):
        lexigraph.open(root / "tests/golden/v1/fast-rules.lxg").spell("car")


@pytest.mark.parametrize(
    ("content", "remedy"),
    [
        (b"word\ncat\n", "pass header=True to leave it out"),
        (b"# stop words\n#nlp\nthe\n", "pass comment='# ' to leave those out"),
        (b"cat\t12\ndog\t7\n", "pass format='table', delimiter='tab', column=1, weight_column=2,"),
        (b"cat K AE1 T\nat AE1 T\n", "delimiter=' ', column=1, value_column='2-',"),
    ],
)
def test_remedies_name_keywords(tmp_path, content, remedy):
    # A path that looks like a flag must stay as it is.
    path = tmp_path / "--header"
    path.write_bytes(content)
    with pytest.warns(lexigraph.InputWarning) as caught:
        lexigraph.build_from_files(path)
    message = str(caught[0].message)
    assert message.startswith(f"{path}: ")
    assert remedy in message


def test_merge_and_compare():
    a, b = lexigraph.build({"x": 1, "y": 2}), lexigraph.build({"y": 3, "z": 4})
    assert lexigraph.merge("union", a, b) == {"x", "y", "z"}
    assert lexigraph.merge("intersect", [a, b]).weight("y") == 5
    assert lexigraph.merge("subtract", a, b, layout="compact").info()["layout"] == "compact"
    with pytest.raises(TypeError):
        lexigraph.merge("union", a, {"z"})
    rows = lexigraph.compare(["X", "y"], threads=1, fold_case=True)
    assert [row.name for row in rows] == ["fast", "compact", "cover", "fst"]
    assert rows[-1].bytes == len(lexigraph.build(["x", "y"]).to_fst())


def test_automata(tmp_path):
    cycle = lexigraph.Automaton([(n, 97, (n + 1) % 6) for n in range(6)], start=0, finals=[0, 2, 4])
    for algorithm in (None, "hopcroft", "valmari"):
        minimal = cycle.minimize(algorithm)
        assert minimal.states == 2 and minimal.difference(cycle) is None
    assert minimal.accepts(b"aaaa") and not minimal.accepts([97])
    assert sorted(minimal.transitions) == [(0, 97, 1), (1, 97, 0)] and minimal.finals == [
        minimal.start
    ]
    with pytest.raises(lexigraph.RequestError, match="give a length"):
        cycle.cover()
    with pytest.raises(lexigraph.InputError, match="two targets"):
        lexigraph.Automaton([("p", 1, "q"), ("p", 1, "r")], "p", [])

    d = lexigraph.build(cycle, cover=6)
    assert list(d) == ["", "aa", "aaaa", "aaaaaa"]
    chain = d.to_automaton()
    assert (chain.states, chain.cover().states, chain.cover_sizes()[6]) == (7, 2, 2)
    assert d.to_automaton(keep_cover=True).states == 2 and chain.difference(cycle) == b"a" * 8
    (tmp_path / "a.att").write_text(chain.to_att(symbols=tmp_path / "table"))
    read = lexigraph.Automaton.read(tmp_path / "a.att", symbols=tmp_path / "table")
    named = lexigraph.Automaton.from_att(chain.to_att(dialect="foma"), dialect="foma")
    assert lexigraph.build(read) == lexigraph.build(named) == d and "digraph" in chain.to_dot()
    assert named.accepts("aa") and named.accepts([0, 0]) and not named.accepts(b"a")
