"""Naming the line of a script that made a solid which later fails."""

from __future__ import annotations

import os
import sys
import types
from ctypes import CFUNCTYPE, c_size_t, c_uint32, c_void_p, memmove

from ._library import Handle, function

MARK = CFUNCTYPE(c_uint32, c_void_p)
DESCRIBE = CFUNCTYPE(None, c_void_p, c_uint32, c_void_p, c_size_t)
PLACE_BITS = 24
PACKAGE = os.path.dirname(__file__) + os.sep
SCRIPT_CALLS = 3

# File, line and function of each call under way, innermost first.
Place = tuple[tuple[str, int, str], ...]


def one_line(text: str, size: int) -> bytes:
    """Whole characters that fit `size` bytes with a terminator."""
    printable = "".join(each if each.isprintable() else " " for each in text[:size])
    return printable.encode()[:size - 1].decode(errors="ignore").encode()


def text_of(place: Place) -> str:
    return ", called from ".join(f"{file}:{line} in {name}" for file, line, name in place)


def put_line(line: str, text: int, size: int) -> None:
    fitting = one_line(line, size) + b"\0"
    memmove(text, fitting, len(fitting))


def caller() -> Place:
    """The innermost calls outside this package. It stops at a module's top level, above which a notebook has its own."""
    frame: types.FrameType | None = sys._getframe(1)
    place: Place = ()
    while frame and len(place) < SCRIPT_CALLS:
        code = frame.f_code
        if not code.co_filename.startswith(PACKAGE):
            place += ((code.co_filename, frame.f_lineno, code.co_name),)
        frame = None if code.co_name == "<module>" else frame.f_back
    return place


class Tracker:
    """Gives each solid of a view the place that was last moved to."""

    def __init__(self) -> None:
        # The callbacks share this list and not the tracker, so that there is no cycle.
        places: list[Place] = [()]  # The first is the current one.

        def mark(context: int) -> int:
            places.append(places[0])
            return len(places) - 1 if len(places) <= 1 << PLACE_BITS else 0

        self.places = places
        self.callbacks = MARK(mark), DESCRIBE(lambda context, number, text, size: put_line(text_of(places[number]), text, size))

    def attach(self, view: Handle) -> None:
        function("view_track_places", None)(view, *self.callbacks, None)
        view.keep(self)

    def move_to(self, place: Place) -> None:
        self.places[0] = place
