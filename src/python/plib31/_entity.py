"""What the functions of the interface take and give."""

from __future__ import annotations

from enum import IntEnum
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._functions import Functions


class Storage(IntEnum):
    """Where a new entity goes: the standard's KFIX. Only what reaches CAD is written."""

    TDB = 0
    CAD = 1


TDB, CAD = Storage.TDB, Storage.CAD


class Entity:
    """An entity of a view's temporary database. Solids take `+`, `-` and `&`, whose results go there too."""

    __slots__ = ("view", "name")

    def __init__(self, view: Functions, name: int) -> None:
        self.view = view
        self.name = name

    def __add__(self, other: Entity) -> Entity:
        return self.view.union_sld(self, other)

    def __radd__(self, other: int) -> Entity:
        """Lets `sum` unite solids."""
        if other != 0:
            return NotImplemented
        return self

    def __sub__(self, other: Entity) -> Entity:
        return self.view.difference_sld(self, other)

    def __and__(self, other: Entity) -> Entity:
        return self.view.intersection_sld(self, other)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Entity) and self.view is other.view and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def __repr__(self) -> str:
        return f"<plib31.{type(self).__name__} {self.name if self.name > 0 else 'in CAD'}>"


class Group(Entity):
    """A group that has just been opened. A `with` block closes it."""

    __slots__ = ()

    def __enter__(self) -> Group:
        return self

    def __exit__(self, *exception: object) -> None:
        self.view.close_grp()


class OpenSet:
    """A set that has just been opened. A `with` block closes it."""

    def __init__(self, view: Functions) -> None:
        self.view = view

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        self.view.close_set()
