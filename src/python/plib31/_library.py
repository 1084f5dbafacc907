"""Loading the C library, calling it, and owning what it makes. Each call releases the GIL."""

from __future__ import annotations

import ctypes
import errno
import functools
import os
import threading
from collections.abc import Sequence
from ctypes import byref, c_char_p, c_int, c_size_t, c_void_p
from typing import Any, NoReturn, Union

from ._errors import InputError, LimitError, SystemRefusal, UnavailableError, UsageError
from ._structs import p31_error

PathLike = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]

SONAME = "libplib31.so.1"
FAILURES = {1: InputError, 2: LimitError, 3: UsageError, 4: SystemRefusal, 5: MemoryError, 6: UnavailableError}
# OSError makes each of these its own class, such as FileNotFoundError.
USUAL_REFUSALS = (errno.ENOENT, errno.EACCES, errno.EISDIR, errno.ENOTDIR)


def load() -> ctypes.CDLL:
    """The copy that this process has, as the command does; else the package's own; else the system's."""
    process = ctypes.CDLL(None)
    if hasattr(process, "p31_version"):
        return process
    beside = os.path.join(os.path.dirname(os.path.abspath(__file__)), SONAME)
    try:
        return ctypes.CDLL(beside if os.path.exists(beside) else SONAME)
    except OSError as reason:
        raise ImportError(f"plib31 cannot load its C library: {reason}") from None


LIBRARY = load()
free = ctypes.CFUNCTYPE(None, c_void_p)(("free", ctypes.CDLL(None)))


@functools.lru_cache(maxsize=None)
def function(name: str, result: Any = c_int) -> Any:
    """`p31_NAME`. It converts no argument: a plain int goes as a C int, so wrap any other number in its C type."""
    found = LIBRARY["p31_" + name]
    found.restype = result
    return found


def decode(text: bytes | None) -> str:
    return (text or b"").decode("utf-8", "replace")


def encode(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    if "\0" in text:
        raise UsageError(f"{text!r} holds a NUL character")
    return text.encode("utf-8", "surrogateescape")


def encode_path(path: PathLike) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise UsageError(f"the path {path!r} holds a NUL character")
    return encoded


def choose(what: str, word: str, words: Sequence[str]) -> int:
    """The value of a C enumeration whose members are `words`."""
    if word not in words:
        raise UsageError(f"{what} is {word!r}, and must be one of {', '.join(words)}")
    return words.index(word)


def call(name: str, *arguments: object) -> None:
    """Calls a function that returns a status and ends with a `p31_error *`, and raises its failure."""
    error = p31_error()
    status = function(name)(*arguments, byref(error))
    if not status:
        return
    message = decode(error.message)
    for number in USUAL_REFUSALS if FAILURES[status] is SystemRefusal else ():
        if message.endswith(os.strerror(number)):
            raise OSError(number, message)
    raise FAILURES[status](message)


def version() -> str:
    return decode(function("version", c_char_p)())


class Handle:
    """An object of the C library, which is freed with the last reference to this one. Pass it where C takes the pointer.

    Hold `lock` while using an object that is for one thread at a time."""

    # The collector finalises a cycle in any order. Owners that are held from here are no part of it, so they go later.
    owners: dict[int, tuple[object, ...]] = {}

    def __init__(self, pointer: c_void_p, destructor: str | None, *owners: object) -> None:
        # No property, since ctypes would turn a Ctrl-C within it into an ArgumentError.
        self._as_parameter_ = pointer
        self.destroy = destructor and function(destructor, None)
        self.lock = threading.RLock()
        self.key = id(self)
        self.owners[self.key] = owners

    @classmethod
    def create(cls, constructor: str, destructor: str, *arguments: object) -> Handle:
        """Calls a constructor whose first argument takes the result. The arguments outlive the handle."""
        pointer = c_void_p()
        call(constructor, byref(pointer), *arguments)
        return cls(pointer, destructor, *arguments)

    def keep(self, owner: object) -> None:
        """Lets one more object outlive the handle."""
        self.owners[self.key] += (owner,)

    def forget(self) -> c_void_p | None:
        """Gives up the pointer, so that any later use is an exception."""
        pointer: c_void_p | None = vars(self).pop("_as_parameter_", None)
        return pointer

    def __getattr__(self, name: str) -> Any:
        # A finaliser in the same cycle, or a thread that a program left behind, can reach a handle that has been freed.
        raise ReferenceError("the object has been freed") if name == "_as_parameter_" else AttributeError(name)

    def __del__(self) -> None:
        pointer = self.forget()
        if pointer and self.destroy:
            self.destroy(pointer)
        self.owners.pop(self.key, None)

    def __reduce__(self) -> NoReturn:
        raise TypeError("an object of plib31 cannot be pickled or deeply copied; save it to a file instead")


def written_bytes(writer: str, *arguments: object) -> bytes:
    """What a function writes that takes `arguments` and a `p31_output *`."""
    output = Handle.create("output_open_memory", "output_close")
    call(writer, *arguments, output)
    size = c_size_t()
    start = function("output_bytes", c_void_p)(output, byref(size))
    if not start:
        raise MemoryError
    return ctypes.string_at(start, size.value)


def written_text(writer: str, source: Handle) -> str:
    return decode(written_bytes(writer, source))
