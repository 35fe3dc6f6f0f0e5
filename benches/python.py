"""The Python package beside its peers. It prints a Markdown table.

scripts/fetch-corpora
pip install . marisa-trie DAWG2 ahocorasick_rs symspellpy
python benches/python.py
"""

import random
import time
from collections.abc import Callable, Container
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import ahocorasick_rs
import dawg
import marisa_trie
from symspellpy import SymSpell, Verbosity

import lexigraph

CORPORA = Path(__file__).parents[1] / "corpora"
QUERIES = 300_000
TYPOS = 500
Job = Callable[[Any], object]


def words_of(name: str) -> list[str]:
    return (CORPORA / f"{name}.txt").read_text(encoding="utf-8").splitlines()


def race(
    title: str, unit: str, scale: float, make: Callable[[], Any], jobs: dict[str, Job]
) -> None:
    """Prints a row for each job beside the first, which is ours. They take turns.

    Each run gets a new input from `make`, since a string remembers its hash and its UTF-8.
    """
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(5):
        for name, job in jobs.items():
            given = make()
            start = time.perf_counter()
            result = job(given)
            best[name] = min(best[name], time.perf_counter() - start)
            del result
    (_, ours), *peers = best.items()
    for name, theirs in peers:
        times = f"{ours * scale:,.0f} {unit} | {name} | {theirs * scale:,.0f} {unit}"
        print(f"| {title} | {times} | {theirs / ours:.1f} |", flush=True)


def count_present(words: Container[str], queries: list[str]) -> int:
    count = 0
    for query in queries:
        if query in words:
            count += 1
    assert count == len(queries)
    return count


def lookups(name: str, folder: str) -> None:
    words = words_of(name)
    lexigraph.build(words).save(Path(folder, name))
    ours, plain = lexigraph.open(Path(folder, name)), set(words)
    queries = "\n".join(random.choices(words, k=QUERIES)).splitlines
    sets = {"ours": ours, "marisa-trie": marisa_trie.Trie(words), "DAWG2": dawg.DAWG(words)}
    loops: dict[str, Job] = {key: partial(count_present, it) for key, it in sets.items()}
    loops["`set`"] = partial(count_present, plain)
    race(f"`word in d`, {name}", "ns", 1e9 / QUERIES, queries, loops)
    batches: dict[str, Job] = {
        "ours": ours.contains_many,
        "a loop over a `set`": lambda queries: [query in plain for query in queries],
    }
    race(f"`contains_many`, {name}", "ns", 1e9 / QUERIES, queries, batches)


def scanning() -> None:
    entries = words_of("wordnet")
    ours = lexigraph.build(entries)
    longest = ahocorasick_rs.MatchKind.LeftmostLongest
    theirs = ahocorasick_rs.AhoCorasick(entries, matchkind=longest).find_matches_as_indexes
    text = (CORPORA / "other" / "en.txt").read_bytes().decode
    anywhere = partial(ours.scan, boundaries="none")
    assert [(it.start, it.end) for it in anywhere(text())] == [it[1:] for it in theirs(text())]
    race("`scan`, 10 MB for wordnet", "ms", 1e3, text, {"": ours.scan, "ahocorasick_rs": theirs})
    race("the same without boundaries", "ms", 1e3, text, {"": anywhere, "ahocorasick_rs": theirs})


def fuzzy() -> None:
    words = words_of("en-82k")
    symspell = SymSpell(max_dictionary_edit_distance=2, prefix_length=7)
    for word in words:
        symspell.create_dictionary_entry(word, 1)
    typos = []
    for word in random.choices(words, k=TYPOS):
        at = random.randrange(len(word))
        typos.append(word[:at] + random.choice(random.choice(words)) + word[at + 1 :])

    def theirs(typos: list[str]) -> int:
        return sum(len({it.term for it in symspell.lookup(typo, Verbosity.ALL)}) for typo in typos)

    def ours(dictionary: lexigraph.Dictionary, typos: list[str]) -> int:
        return sum(len(dictionary.fuzzy(typo, distance=2)) for typo in typos)

    for title, backwards in [("`fuzzy` at distance 2, en-82k", False), ("with `reversed`", True)]:
        job = partial(ours, lexigraph.build(words, reversed=backwards))
        assert job(typos) == theirs(typos)
        race(title, "µs", 1e6 / TYPOS, typos.copy, {"ours": job, "symspellpy": theirs})


def building() -> None:
    words = words_of("pl")
    jobs: dict[str, Job] = {"ours": lexigraph.build, "marisa-trie": marisa_trie.Trie}
    race("building pl from a sorted list", "ms", 1e3, "\n".join(words).splitlines, jobs)
    random.shuffle(words)
    race("from a shuffled one", "ms", 1e3, "\n".join(words).splitlines, jobs)


if __name__ == "__main__":
    random.seed(1)
    print("| | ours | beside | its time | speed ratio |\n|---|--:|---|--:|--:|")
    with TemporaryDirectory() as folder:
        lookups("en", folder)
        lookups("uk", folder)
    scanning()
    fuzzy()
    building()
