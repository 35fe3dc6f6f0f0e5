"""Exceptions and warnings, whose remedies name keyword arguments where the command names flags."""

import os


class Error(Exception):
    """A failure. Its message names the file and line if there is one, the cause and the remedy."""

    __module__ = "lexigraph"
    path: str | None = None
    line: int | None = None


class FormatError(Error):
    """A file is not a dictionary, is damaged, has changed, or needs a later version."""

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
    """Input was read, but perhaps not in the way that its author meant."""

    __module__ = "lexigraph"


CLASSES: dict[str, type[Error]] = {
    "NotADictionary": FormatError,
    "Damaged": FormatError,
    "Unsupported": FormatError,
    "InvalidInput": InputError,
    "InvalidRequest": RequestError,
    "LimitExceeded": LimitError,
}


def exception(
    kind: str, message: str, path: str | None, line: int | None, number: int | None
) -> Exception:
    """The exception for an error of the library. The extension module calls this function.

    `kind` is the name of the library's `ErrorKind`, or `Io` and the name of Rust's `io::ErrorKind`.
    `number` is the operating system's code for the error, if it has one.
    """
    if number is not None:
        # OSError chooses its subclass by the first argument, or on Windows by the fourth.
        return OSError(number, os.strerror(number), path, number if os.name == "nt" else None)
    if kind.startswith("Io"):
        classes = {"IoNotFound": FileNotFoundError, "IoPermissionDenied": PermissionError}
        return classes.get(kind, OSError)(message)
    error = CLASSES.get(kind, Error)(message)
    error.path = path
    error.line = line
    return error
