"""Threads, signals, pickles and other processes."""

import contextlib
import copy
import multiprocessing
import operator
import os
import pickle
import signal
import subprocess
import sys
import threading
import time

import pytest

import lexigraph


def test_a_mapped_dictionary_pickles_as_its_path(tmp_path, data, monkeypatch):
    built = lexigraph.build_from_files(data / "words.txt")
    assert pickle.loads(pickle.dumps(built)).to_bytes() == built.to_bytes()
    monkeypatch.chdir(tmp_path)
    built.save("words.lxg")
    mapped = lexigraph.open("words.lxg")
    monkeypatch.chdir(data)
    pickled = pickle.dumps(mapped)
    assert len(pickled) < 500 and pickle.loads(pickled).path == str(tmp_path / "words.lxg")
    assert copy.deepcopy(mapped) is mapped
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.starmap(operator.contains, [(mapped, "żółw"), (built, "x")]) == [True, False]

    lexigraph.build(["other"]).save(tmp_path / "words.lxg")
    assert "żółw" in mapped
    with pytest.raises(lexigraph.FormatError, match="has changed"):
        pickle.dumps(mapped)
    with pytest.raises(lexigraph.FormatError, match="has changed") as raised:
        pickle.loads(pickled)
    assert pickle.loads(pickle.dumps(raised.value)).path == mapped.path


def test_a_pickle_has_the_real_path_or_else_the_bytes(tmp_path):
    (tmp_path / "far" / "away").mkdir(parents=True)
    (tmp_path / "link").symlink_to(tmp_path / "far" / "away")
    real = tmp_path / "far" / "d.lxg"
    lexigraph.build(["cat"]).save(real)
    mapped = lexigraph.open(tmp_path / "link" / ".." / "d.lxg")
    assert pickle.loads(pickle.dumps(mapped)).path == str(real.resolve())
    real.unlink()
    assert list(pickle.loads(pickle.dumps(mapped))) == ["cat"]


def test_damage_is_an_exception(tmp_path):
    damaged = bytearray(lexigraph.build(["cat"]).to_bytes())
    damaged[-20] ^= 1
    (tmp_path / "d").write_bytes(damaged)
    for call in (
        lambda: lexigraph.from_bytes(damaged),
        lambda: lexigraph.open(tmp_path / "d"),
        lexigraph.open(tmp_path / "d", no_verify=True).verify,
    ):
        with pytest.raises(lexigraph.FormatError, match="damaged"):
            call()


LONG_CALLS = {
    "build": lambda d, words: lexigraph.build(words),
    "merge": lambda d, words: lexigraph.merge("union", d),
    "contains_many": lambda d, words: d.contains_many(words),
    "scan": lambda d, words: d.scan(" ".join(words)),
    "misspellings": lambda d, words: d.misspellings(" ".join(words)),
    "fuzzy": lambda d, words: d.fuzzy("12345", distance=3),
    "verify": lambda d, words: d.verify(),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_a_long_call_lets_another_thread_run(name):
    words = [str(number**3) for number in range(50_000)]
    d = lexigraph.build(words)
    gate, has_run = threading.Lock(), threading.Event()
    gate.acquire()
    other = threading.Thread(target=lambda: (gate.acquire(), has_run.set()))
    interval = sys.getswitchinterval()
    # Now the interpreter passes its lock on only if a call gives it up.
    sys.setswitchinterval(1000)
    try:
        other.start()
        gate.release()
        assert any((LONG_CALLS[name](d, words), has_run.is_set())[1] for _ in range(500))
    finally:
        sys.setswitchinterval(interval)
        other.join()


@contextlib.contextmanager
def running(program, pipe):
    """Makes the named `pipe`, and runs `program` in another Python with that as its argument."""
    os.mkfifo(pipe)
    command = [sys.executable, "-c", program, pipe]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        try:
            yield child
        finally:
            child.kill()


@pytest.mark.parametrize(
    "call",
    [
        "lexigraph.build(itertools.chain(map(say, [0]), itertools.repeat('a')))",
        "lexigraph.build_from_files(sys.argv[1])",
    ],
)
def test_ctrl_c_stops_an_endless_build_and_its_thread(call, tmp_path):
    program = f"""
import itertools, lexigraph, os, signal, sys, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def say(_):
    print("building", flush=True)
    return "a"
def feed():
    with open(sys.argv[1], "wb", buffering=0) as pipe:
        say(0)
        try:
            while pipe.write(b"a\\n" * 1000): pass
        except BrokenPipeError: pass
if "files" in {call!r}:
    threading.Thread(target=feed).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped")
"""
    with running(program, tmp_path / "pipe") as child:
        assert child.stdout.readline() == "building\n"
        child.send_signal(signal.SIGINT)
        # The child ends only once the build has closed the pipe.
        assert child.communicate(timeout=60)[0] == "stopped\n"


@pytest.mark.parametrize(
    "call",
    [
        "lexigraph.build(itertools.repeat('a'), weights=pipe)",
        "lexigraph.open(pipe)",
        "lexigraph.Automaton.read(pipe)",
    ],
)
def test_ctrl_c_ends_a_call_that_waits_for_a_file(call, tmp_path):
    program = f"""
import itertools, lexigraph, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
pipe = sys.argv[1]
try:
    {call}
except KeyboardInterrupt:
    print("stopped")
"""
    # Opening the pipe succeeds once the call has opened it, and nothing is ever written.
    with running(program, tmp_path / "pipe") as child, open(tmp_path / "pipe", "wb"):
        time.sleep(0.2)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[0] == "stopped\n"
