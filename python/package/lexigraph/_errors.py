"""Exceptions and warnings, whose remedies name keyword arguments where the command names flags."""

import os
import re


class Error(Exception):
    """A failure. Its message names the file and line if there is one, the cause and the remedy."""

    __module__ = "lexigraph"
    path: str | None = None
    line: int | None = None


class FormatError(Error):
    """A file is no dictionary, is damaged, has changed, or needs a later version."""

    __module__ = "lexigraph"


class InputError(Error, ValueError):
    """A word list, table, automaton or pattern is malformed or ambiguous."""

    __module__ = "lexigraph"


class RequestError(Error, ValueError):
    """The arguments contradict each other, or the dictionary lacks what the query needs."""

    __module__ = "lexigraph"


class LimitError(Error):
    """A documented limit was passed."""

    __module__ = "lexigraph"


class InputWarning(UserWarning):
    """A doubt about input that was used all the same."""

    __module__ = "lexigraph"


CLASSES: dict[str, type[Error]] = {
    "NotADictionary": FormatError,
    "Damaged": FormatError,
    "Unsupported": FormatError,
    "InvalidInput": InputError,
    "InvalidRequest": RequestError,
    "LimitExceeded": LimitError,
}

PHRASES = {
    "`lexigraph build FILE -o words.lxg`": "`build_from_files`",
    "`lexigraph build --format fst FILE -o words.lxg`": "`build_from_files`",
    "`lexigraph build --format fst`": "`build_from_files`",
    "`lexigraph build --format att`": "`build_from_files`",
    "`lexigraph export --to att`": "`Dictionary.to_automaton` and `to_att`",
    "`lexigraph list`": "`lexigraph.open`",
    "`lexigraph merge union`": "`merge`",
    "--algorithm valmari": "algorithm='valmari'",
    "--ids=input": "ids='input'",
    "--cover=L": "cover=L",
}
SWITCHES = "acceptor|cover|fold-all|fold-case|header|ids|no-quotes|raw|reversed|stems"
SWITCH = re.compile(rf"--({SWITCHES})(?![\w-])")
# A flag has its value only in a run of flags that follows "pass".
SETTING = re.compile(rf"{SWITCH.pattern}|--([a-z-]+) ('[^']*'|\S*[^\s,])")
RUN = re.compile(rf"(?<=pass )(?:{SETTING.pattern})(?: (?:{SETTING.pattern}))*")
# Other programs' flags have an underscore.
FLAG = re.compile(r"--([a-z][a-z-]*)(?![\w-])")


def keyword(flag: str) -> str:
    return flag.replace("-", "_")


def literal(text: str) -> int | str:
    return int(text) if text.isascii() and text.isdigit() else text


def argument(setting: re.Match[str]) -> str:
    switch, flag, value = setting.groups()
    if switch:
        return f"{keyword(switch)}=True"
    if flag == "fields":
        return f"fields={[literal(column) for column in value.split(',')]}"
    is_quoted = len(value) > 1 and value[0] == value[-1] == "'"
    return f"{keyword(flag)}={value[1:-1] if is_quoted else literal(value)!r}"


def in_keywords(message: str, reason: str) -> str:
    """The command's `message`, with keyword arguments in the remedy that follows its `reason`."""
    place, _, remedy = message.partition(reason)
    for phrase, replacement in PHRASES.items():
        remedy = remedy.replace(phrase, replacement)
    remedy = RUN.sub(lambda run: ", ".join(map(argument, SETTING.finditer(run[0]))), remedy)
    remedy = re.sub(rf"(?<=with ){SWITCH.pattern}", lambda it: f"{keyword(it[1])}=True", remedy)
    return place + reason + FLAG.sub(lambda flag: keyword(flag[1]), remedy)


def exception(
    kind: str, message: str, reason: str, path: str | None, line: int | None, number: int | None
) -> Exception:
    """The exception for an error of the library, whose `number` is the operating system's."""
    if number is not None:
        # On Windows the fourth argument chooses the subclass.
        return OSError(number, os.strerror(number), path, number if os.name == "nt" else None)
    if kind.startswith("Io"):
        classes = {"IoNotFound": FileNotFoundError, "IoPermissionDenied": PermissionError}
        return classes.get(kind, OSError)(message)
    error = CLASSES.get(kind, Error)(in_keywords(message, reason))
    error.path = path
    error.line = line
    return error
