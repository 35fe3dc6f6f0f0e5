"""Asks libhunspell about each line of standard input, for the benchmarks and the real-data tests.

libhunspell.py check NAME.dic      prints 1 or 0 for each word, with compounds turned off
libhunspell.py suggest NAME.dic    prints the seconds that all took, and each word's suggestions
"""

import ctypes
import re
import sys
import tempfile
import time
from pathlib import Path

library = ctypes.CDLL("libhunspell-1.7.so.0")
library.Hunspell_create.restype = ctypes.c_void_p
library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p


def load(aff: Path, dic: Path) -> tuple[ctypes.c_void_p, str]:
    handle = ctypes.c_void_p(library.Hunspell_create(bytes(aff), bytes(dic)))
    return handle, library.Hunspell_get_dic_encoding(handle).decode()


def check(dic: Path, words: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        aff = Path(folder, "without-compounds.aff")
        aff.write_bytes(re.sub(rb"(?m)^COMPOUND.*", b"", dic.with_suffix(".aff").read_bytes()))
        handle, encoding = load(aff, dic)
    for word in words:
        print(library.Hunspell_spell(handle, word.encode(encoding, errors="replace")))


def suggest(dic: Path, words: list[str]) -> None:
    handle, encoding = load(dic.with_suffix(".aff"), dic)
    lines = []
    start = time.perf_counter()
    for word in words:
        found = ctypes.POINTER(ctypes.c_char_p)()
        count = library.Hunspell_suggest(handle, ctypes.byref(found), word.encode(encoding))
        lines.append("\t".join(text.decode(encoding) for text in found[:count]))
    print(time.perf_counter() - start, *lines, sep="\n")


if __name__ == "__main__":
    job = {"check": check, "suggest": suggest}[sys.argv[1]]
    job(Path(sys.argv[2]), sys.stdin.buffer.read().decode().split("\n")[:-1])
