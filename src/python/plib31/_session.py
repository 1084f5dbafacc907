"""Calls on one view: their arguments, their errors, and the journal from which the view can be made again."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from ctypes import POINTER, ArgumentError, Array, byref, c_double, c_int, c_int32
from typing import Any

from ._entity import Entity
from ._errors import InterfaceError, UsageError
from ._library import Handle, decode, function
from ._places import Place, Tracker, caller
from ._structs import p31_interface_error, p31_view_options

LENGTH_UNITS = ("mm", "m", "in")
ANGLE_UNITS = ("deg", "rad", "grad")

VIEW_ERROR = function("view_error", POINTER(p31_interface_error))
RESET_ERROR = function("reset_error_state", None)
LIST_TOO_SHORT = 1002


def integer(value: int) -> int:
    """ctypes would drop the high bits in silence."""
    number = operator.index(value)
    if c_int(number).value != number:
        raise UsageError(f"{number} is no integer of 32 bits")
    return number


def reals(name: str, values: Iterable[float], count: int | None = None) -> Array[c_double]:
    listed = list(values)
    if count is not None and len(listed) != count:
        raise UsageError(f"{name} has {len(listed)} numbers, and must have {count}")
    return (c_double * len(listed))(*listed)


class Session:
    def __init__(self, handle: Handle, options: p31_view_options | None) -> None:
        """`options` are those that made the view, or None for a view that belongs to the command."""
        self._handle = handle
        self._options = options
        self._journal: list[tuple[Any, tuple[object, ...], Place]] = []
        self._places: dict[Place, Place] = {}

    def _call(self, name: str, result: Any, *arguments: object) -> Any:
        entry, handle = function(name, result), self._handle
        place = caller() if self._options is not None else ()
        noted = [(entry, arguments, self._places.setdefault(place, place))] if self._options is not None else []
        with handle.lock:
            # Ctrl-C is raised as a call returns, so the journal must have the call by then, and no error may stay pending.
            self._journal += noted
            try:
                value = entry(handle, *arguments)
                pending = VIEW_ERROR(handle)
                if not pending:
                    return value
                error = pending.contents
                failure = InterfaceError(decode(error.message), error.number, decode(error.function), decode(error.cause))
            except ArgumentError:
                del self._journal[len(self._journal) - len(noted):]
                raise
            except BaseException:
                RESET_ERROR(handle)
                raise
            RESET_ERROR(handle)
        raise failure

    def _copy(self) -> Handle:
        """Writing a view ends it. So a copy is written, and a notebook can show a view and then add to it."""
        if self._options is None:
            raise UsageError("the command writes this view when `part` returns; until then it cannot be written or measured")
        copy = Handle.create("view_create", "view_destroy", byref(self._options))
        tracker = Tracker()
        tracker.attach(copy)
        with self._handle.lock:
            for entry, arguments, place in self._journal:
                tracker.move_to(place)
                entry(copy, *arguments)
                RESET_ERROR(copy)
        return copy

    def _name(self, entity: Entity) -> int:
        if not isinstance(entity, Entity):
            raise TypeError(f"expected an entity, not {type(entity).__name__}")
        owner: Session = entity.view
        if owner._handle is not self._handle:
            raise UsageError(f"{entity!r} belongs to another view")
        return integer(entity.name)

    def _names(self, entities: Entity | Iterable[Entity]) -> Array[c_int32]:
        names = [self._name(each) for each in ([entities] if isinstance(entities, Entity) else entities)]
        return (c_int32 * len(names))(*names)

    def _members(self, name: str, owner: int) -> list[int]:
        """Calls a function that fills a list, with more room until the list fits."""
        count, room = c_int(), 256
        while True:
            names = (c_int32 * room)()
            try:
                self._call(name, None, owner, room, byref(count), names)
                return list(names[:count.value])
            except InterfaceError as error:
                if error.number != LIST_TOO_SHORT:
                    raise
            room *= 16
