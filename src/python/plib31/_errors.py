"""The exceptions."""

from __future__ import annotations


class Error(Exception):
    """A failure that the library reports."""


class InputError(Error):
    """The file, schema or part is at fault."""


class LimitError(Error):
    """The input is past a documented limit."""


class UsageError(Error, ValueError):
    """An argument makes no sense."""


class UnavailableError(Error):
    """Something is not installed; the message says what."""


class SystemRefusal(Error, OSError):
    """The operating system refused."""


class InterfaceError(InputError):
    """An error of ISO 13584-31, 5.8. The call changed nothing, and the view can go on."""

    def __init__(self, message: str, number: int = 0, function: str = "", cause: str = "") -> None:
        super().__init__(message)
        self.number = number
        self.function = function
        self.cause = cause
