"""How large a view, a scene or a body is."""

from __future__ import annotations

from collections.abc import Sequence
from ctypes import byref
from typing import NamedTuple

from ._library import call
from ._structs import p31_measures

Point = tuple[float, float, float]


def point(coordinates: Sequence[float]) -> Point:
    return coordinates[0], coordinates[1], coordinates[2]


class Measures(NamedTuple):
    """In a view's length unit, or else in mm. The box is its least and its greatest corner, or None when nothing has a place.

    The mass is in kg, and 0 if a solid has no density."""

    solids: int
    volume: float
    area: float
    centroid: Point
    bounding_box: tuple[Point, Point] | None
    mass: float


def measures_from(measurer: str, *arguments: object) -> Measures:
    found = p31_measures()
    call(measurer, *arguments, byref(found))
    box = (point(found.low), point(found.high)) if found.has_box else None
    return Measures(found.solids, found.volume, found.area, point(found.centroid), box, found.mass)
