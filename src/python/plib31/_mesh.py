"""Triangles, as buffers."""

from __future__ import annotations

from ctypes import byref, c_char, c_double, c_uint32, memmove, sizeof
from typing import Any, NamedTuple

from ._structs import p31_assembly_mesh


class Mesh(NamedTuple):
    """Three buffers of 3 columns, which `numpy.asarray` takes without a copy. They need neither the scene nor the mesh.

    `points` and their unit `normals` are float64. `triangles` are uint32 indexes, anticlockwise as seen from outside."""

    points: memoryview
    normals: memoryview
    triangles: memoryview

    def __reduce__(self) -> tuple[Any, ...]:
        """Lets it go to another process."""
        return mesh_from, tuple(bytearray(each.tobytes()) for each in self)

    def __repr__(self) -> str:
        return f"<plib31.Mesh of {len(self.points)} points and {len(self.triangles)} triangles>"


def rows(values: bytearray, kind: Any) -> memoryview:
    """The memory is Python's own, so no order of freeing can take it from under an array."""
    if not values:
        return memoryview((kind * 3 * 0)())
    shaped: memoryview = memoryview(values).cast(kind._type_, (len(values) // sizeof(kind * 3), 3))
    return shaped


def mesh_from(points: bytearray, normals: bytearray, triangles: bytearray) -> Mesh:
    return Mesh(rows(points, c_double), rows(normals, c_double), rows(triangles, c_uint32))


def bytes_at(address: int | None, size: int) -> bytearray:
    content = bytearray(size if address else 0)
    if address and size:
        memmove(byref(c_char.from_buffer(content)), address, size)
    return content


def mesh_at(address: int) -> Mesh:
    made = p31_assembly_mesh.from_address(address)
    vectors, corners = made.point_count * sizeof(c_double * 3), made.triangle_count * sizeof(c_uint32 * 3)
    return mesh_from(bytes_at(made.points, vectors), bytes_at(made.normals, vectors), bytes_at(made.triangles, corners))
