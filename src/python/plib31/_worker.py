"""A supplier's program inside a worker of the command. src/program/python_host.c is the other side.

The worker loads the program once, and then forks for each part. So every part starts from the same state."""

from __future__ import annotations

import contextlib
import gc
import io
import os
import signal
import sys
import sysconfig
import traceback
import types
from collections.abc import Callable, Iterable
from ctypes import CFUNCTYPE, Structure, c_char, c_char_p, c_int, c_void_p
from typing import Any

from ._errors import Error, InputError, InterfaceError
from ._library import Handle
from ._places import DESCRIBE, MARK, PACKAGE, PLACE_BITS, Place, one_line, put_line, text_of
from ._session import Session
from ._signature import Parameter, parameters_of
from ._view import View

FORK = CFUNCTYPE(c_int)
CALL = CFUNCTYPE(None, c_void_p)

MESSAGE_MAX = 1024
MOST_CALLS = 16
NOT_THE_PROGRAM = (PACKAGE, sysconfig.get_path("stdlib") + os.sep, "<")


class p31_python_host(Structure):
    _fields_ = [("path", c_char_p), ("note_place", CFUNCTYPE(None, c_char_p)), ("fork", FORK), ("call", CALL), ("mark", MARK),
                ("describe", DESCRIBE), ("failure", c_char * MESSAGE_MAX)]


def flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(Exception):
            stream.flush()


class Worker:
    def __init__(self, host: p31_python_host) -> None:
        self.host = host
        self.path = os.fsdecode(host.path)
        self.folder = os.path.dirname(os.path.realpath(self.path))
        self.part: Callable[..., object]
        self.parameters: list[Parameter] = []
        self.places: dict[Place, int] = {(): 0}
        self.random_state: Any = None

    def place_of(self, frames: Iterable[tuple[types.FrameType, int]]) -> Place:
        calls = ((frame.f_code.co_filename, line, frame.f_code.co_name) for frame, line in frames)
        own = (call for call in calls if call[0].startswith(self.folder + os.sep) and not call[0].startswith(NOT_THE_PROGRAM[0])
               or not call[0].startswith(NOT_THE_PROGRAM))
        return tuple(dict.fromkeys(own))[:MOST_CALLS]

    def text_of(self, place: Place) -> str:
        return text_of(tuple((self.shown(file), line, name) for file, line, name in place))

    def shown(self, file: str) -> str:
        """A sibling module is named as the user named the program."""
        if file == self.path or not file.startswith(self.folder + os.sep):
            return file
        return os.path.join(os.path.dirname(self.path), file[len(self.folder) + 1:])

    def fail(self, error: BaseException, place: Place = ()) -> None:
        if isinstance(error, Error):
            cause = str(error)
        elif isinstance(error, SystemExit):
            cause = f"the program stopped before its end, with sys.exit({'' if error.code is None else repr(error.code)})"
        else:
            cause = "the program raised " + traceback.format_exception_only(type(error), error)[-1].strip()
        place += self.place_of(reversed(list(traceback.walk_tb(error.__traceback__))))
        if isinstance(error, SyntaxError) and error.filename:
            place = ((error.filename, error.lineno or 1, "<module>"), *place)
        cause = one_line(cause, MESSAGE_MAX * 2 // 3).decode()
        self.host.failure = one_line(f"{cause}; at {self.text_of(place)}" if place else cause, MESSAGE_MAX)

    def load(self) -> None:
        module = types.ModuleType(os.path.splitext(os.path.basename(self.path))[0])
        module.__file__ = os.path.abspath(self.path)
        if module.__name__ in sys.modules or module.__name__ in getattr(sys, "stdlib_module_names", ()):
            module.__name__ = "__program__"
        sys.modules[module.__name__] = module
        sys.argv = [self.path]
        sys.path.insert(0, self.folder)
        with open(self.path, "rb") as file:
            exec(compile(file.read(), self.path, "exec", dont_inherit=True), vars(module))
        if not callable(getattr(module, "part", None)):
            raise InputError("the program has no entry: Python defines `def part(view: plib31.View, ...)`")
        self.part = module.part
        try:
            self.parameters = parameters_of(self.part)
        except Exception as error:
            code = getattr(self.part, "__code__", None)
            self.fail(error, ((code.co_filename, code.co_firstlineno, code.co_name),) if code else ())
        # `random` seeds itself anew after a fork, which would undo a program's own seed.
        self.random_state = getattr(sys.modules.get("random"), "getstate", lambda: None)()
        gc.freeze()

    def call(self, pointer: int) -> None:
        view = View.__new__(View)
        Session.__init__(view, Handle(c_void_p(pointer), None), None)
        try:
            values = {}
            for each in self.parameters:
                # The view keeps each fault, and the command names them all at once.
                with contextlib.suppress(InterfaceError):
                    values[each] = each.read(view)
            if self.random_state:
                sys.modules["random"].setstate(self.random_state)
            if len(values) == len(self.parameters):
                self.part(view, *(value for each, value in values.items() if not each.by_name),
                          **{each.name: value for each, value in values.items() if each.by_name})
        except BaseException as error:
            self.fail(error)
        with view._handle.lock:
            view._handle.forget()
        flush()

    def mark(self, context: int) -> int:
        number = self.places.setdefault(self.place_of(traceback.walk_stack(sys._getframe())), len(self.places))
        return number if number < 1 << PLACE_BITS else 0

    def describe(self, context: int, number: int, text: int, size: int) -> None:
        put_line(self.text_of(list(self.places)[number]), text, size)

    def end(self, number: int, frame: types.FrameType | None) -> None:
        """The program is past a limit."""
        self.host.note_place(one_line(self.text_of(self.place_of(traceback.walk_stack(frame))), MESSAGE_MAX))
        signal.signal(number, signal.SIG_DFL)
        os.kill(os.getpid(), number)


def fork() -> int:
    try:
        return os.fork()
    except OSError:
        return -1


def start(address: int) -> Worker:
    """Fills in the host at `address`. The caller keeps the result, which owns the callbacks."""
    host = p31_python_host.from_address(address)
    worker = Worker(host)
    signal.signal(signal.SIGXCPU, worker.end)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    sys.dont_write_bytecode = True
    try:
        worker.load()
    except BaseException as error:
        worker.fail(error)
    flush()
    host.fork, host.call, host.mark, host.describe = FORK(fork), CALL(worker.call), MARK(worker.mark), DESCRIBE(worker.describe)
    return worker
