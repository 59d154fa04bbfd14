"""The exceptions, which mirror the exit codes of the msole command.

Each names the package as its module, so that tracebacks and pickles hold the
public name.
"""

from typing import ClassVar


class Error(Exception):
    """The base of msole's exceptions."""

    __module__ = "msole"
    exit_code: ClassVar[int] = 1
    """What the msole command exits with for the same failure."""


class DamagedError(Error):
    """The file breaks its format in a way that cannot be worked around."""

    __module__ = "msole"


class FileError(Error, OSError):
    """The path cannot be read."""

    __module__ = "msole"


class MissingFileError(FileError, FileNotFoundError):
    """Nothing is at the path."""

    __module__ = "msole"


class UsageError(Error, ValueError):
    """An argument has a value that cannot be used."""

    __module__ = "msole"
    exit_code = 2


class PasswordError(Error):
    """The file is encrypted, and the password is missing or wrong."""

    __module__ = "msole"
    exit_code = 3


class UnsupportedError(Error):
    """The file is of another kind than the call handles. The message says which."""

    __module__ = "msole"
    exit_code = 4


class LimitError(Error):
    """The file goes past a limit. The message names the argument that raises it."""

    __module__ = "msole"
    exit_code = 5


class LossWarning(UserWarning):
    """A result lacks some of the file's content. `Document.diagnostics` says what."""

    __module__ = "msole"
