"""Word lists as minimal automata, searched straight from a memory map.

>>> import lexigraph
>>> d = lexigraph.build({"cat": 5, "car": 9, "New York": 1})
>>> "cat" in d
True
>>> [match.word for match in d.complete("ca")]
['car', 'cat']
>>> d.suggest("Cta", top=1)
['Cat']
>>> d.scan("a cat in New York")[-1]
Occurrence(start=9, end=17, word='New York')

Keyword arguments are named after the flags of the `lexigraph` command, and have their defaults.
"""

from ._build import build, build_from_files, compare, merge
from ._dictionary import Dictionary, from_bytes, open
from ._errors import Error, FormatError, InputError, InputWarning, LimitError, RequestError
from ._native import VERSION as __version__
from ._native import Automaton, Occurrence
from ._results import Comparison, Match, Misspelling

__all__ = [
    "Automaton",
    "Comparison",
    "Dictionary",
    "Error",
    "FormatError",
    "InputError",
    "InputWarning",
    "LimitError",
    "Match",
    "Misspelling",
    "Occurrence",
    "RequestError",
    "__version__",
    "build",
    "build_from_files",
    "compare",
    "from_bytes",
    "merge",
    "open",
]
