"""The docstrings, the stubs and the manual are true of the package."""

import doctest
import inspect
import re
import shutil
import subprocess
import sys

import pytest

import lexigraph


def test_the_stubs_match_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "lexigraph"]
    ran = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert ran.returncode == 0, ran.stdout


def test_all_that_is_public_has_a_docstring():
    for name in set(lexigraph.__all__) - {"__version__"}:
        assert getattr(lexigraph, name).__doc__, name
    for public in (lexigraph.Dictionary, lexigraph.Automaton, lexigraph.Occurrence):
        for name, member in inspect.getmembers(public):
            assert name.startswith("_") or member.__doc__, name


@pytest.mark.parametrize("module", [lexigraph, lexigraph._build])
def test_the_examples_in_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert attempted and not failed


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_in_the_manual(page, root, tmp_path, monkeypatch):
    shutil.copytree(root / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (root / page).read_text(encoding="utf-8"), re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed
