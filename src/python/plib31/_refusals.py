"""Saying why a file's shape was refused."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from ._errors import InputError
from ._findings import findings_of
from ._library import Handle


@contextlib.contextmanager
def naming_errors(report: Handle) -> Iterator[None]:
    """Adds the report's first error to an InputError, and words the command's options as arguments."""
    try:
        yield
    except InputError as error:
        message = str(error).replace("--partial writes", "partial=True gives").replace("--evaluate", "evaluate=True")
        errors = [each for each in findings_of(report) if each.severity == "error"]
        error.args = (f"{message}. The first error: {errors[0]}" if errors else message,)
        raise
