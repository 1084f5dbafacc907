"""Triangles, as buffers."""

from __future__ import annotations

from ctypes import c_double, c_uint32, memmove, sizeof
from typing import Any, NamedTuple

from ._structs import p31_assembly_mesh


class Mesh(NamedTuple):
    """Three buffers of 3 columns, which `numpy.asarray` takes without a copy. They need neither the scene nor the mesh.

    `points` and their unit `normals` are float64. `triangles` are uint32 indexes, anticlockwise as seen from outside."""

    points: memoryview
    normals: memoryview
    triangles: memoryview

    def __repr__(self) -> str:
        return f"<plib31.Mesh of {len(self.points)} points and {len(self.triangles)} triangles>"


def rows(address: int | None, count: int, kind: Any) -> memoryview:
    """The memory is Python's own, so no order of freeing can take it from under an array."""
    if not address or not count:
        return memoryview((kind * 3 * 0)())
    values = (kind * (3 * count))()
    memmove(values, address, sizeof(values))
    shaped: memoryview = memoryview(values).cast("B").cast(kind._type_, (count, 3))
    return shaped


def mesh_at(address: int) -> Mesh:
    made = p31_assembly_mesh.from_address(address)
    return Mesh(rows(made.points, made.point_count, c_double), rows(made.normals, made.point_count, c_double),
                rows(made.triangles, made.triangle_count, c_uint32))
