"""The shape of a STEP file, a model or a view: its placed bodies, their meshes, and its picture."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterator
from ctypes import POINTER, byref, c_size_t, c_void_p
from typing import Any

from ._export import convert_options, export_options
from ._findings import Finding, findings_of, new_report
from ._library import Handle, PathLike, call, decode, encode_path, free, function, written_bytes
from ._measures import Measures, measures_from
from ._mesh import Mesh, mesh_at
from ._model import Model
from ._refusals import naming_errors
from ._structs import p31_assembly_body, p31_mesh_options
from ._view import View

ALL_BODIES = -1
NOTEBOOK_SIZE = (640, 480)


@dataclasses.dataclass(frozen=True)
class Body:
    """A solid or a sheet at one of its places. It keeps its scene alive.

    `path` names the occurrences and sets that it lies in. Bodies of one `shape` are the same body, placed elsewhere. `colour`
    is red, green, blue and opacity from 0 to 1. `transform` is a 4 by 4 matrix from the product's coordinates, by rows."""

    name: str
    product: str
    path: tuple[str, ...]
    shape: int
    solid: bool
    colour: tuple[float, ...] | None
    transform: tuple[tuple[float, ...], ...] = dataclasses.field(repr=False)
    _scene: Scene = dataclasses.field(repr=False)
    _index: int = dataclasses.field(repr=False)

    def mesh(self, tolerance: float = 0.0, *, welded: bool = False, placed: bool = True) -> Mesh:
        """As `Scene.mesh`. Unless it is `placed`, it is in its product's coordinates."""
        return self._scene._mesh(self._index, p31_mesh_options(tolerance, welded, not placed))

    def measure(self) -> Measures:
        """At its place. A sheet has its area, and no volume."""
        return self._scene._measure(self._index)


class Scene:
    """The shape of a STEP file, a view's file, a model or a view, as it is now. It needs no schema.

    Lengths are millimetres, but a view keeps its unit. A shape that cannot be read whole raises InputError, unless `partial`
    asks for what there is. `evaluate` also reads swept and CSG solids."""

    def __init__(self, source: PathLike | Model | View, *, partial: bool = False, evaluate: bool = False) -> None:
        self._report = new_report()
        origin: tuple[object, ...]
        if isinstance(source, View):
            origin = ("assembly_from_view", source._copy())
        elif isinstance(source, Model):
            options = convert_options(source._path, partial, evaluate)
            origin = ("assembly_from_model", source._current().model, byref(options), self._report)
        else:
            options = convert_options(None, partial, evaluate)
            origin = ("assembly_open", encode_path(source), byref(options), self._report)
        with naming_errors(self._report):
            self._handle = Handle.create(str(origin[0]), "assembly_free", *origin[1:])

    @functools.cached_property
    def bodies(self) -> tuple[Body, ...]:
        """Each solid and sheet at each of its places."""
        return tuple(map(self._body, range(function("assembly_body_count", c_size_t)(self._handle))))

    @property
    def findings(self) -> list[Finding]:
        """What was wrong in reading, and with `partial` in meshing. `inspect` looks for much more."""
        with self._handle.lock:
            return findings_of(self._report)

    def _body(self, index: int) -> Body:
        body = function("assembly_body_at", POINTER(p31_assembly_body))(self._handle, c_size_t(index)).contents
        return Body(decode(body.name), decode(body.product), tuple(map(decode, body.path[:body.path_count])), body.shape,
                    body.solid, tuple(body.colour) if body.has_colour else None, tuple(map(tuple, body.transform)), self, index)

    def __iter__(self) -> Iterator[Body]:
        return iter(self.bodies)

    def mesh(self, tolerance: float = 0.0, *, welded: bool = False) -> Mesh:
        """All bodies as triangles within `tolerance`, which by default is a thousandth of the scene's diagonal.

        Each face has its own points, with their normals. If `welded`, faces share them: solids are closed, with no normals."""
        return self._mesh(ALL_BODIES, p31_mesh_options(tolerance, welded))

    def _mesh(self, index: int, options: p31_mesh_options) -> Mesh:
        made = c_void_p()
        try:
            with self._handle.lock:
                call("assembly_triangulate", self._handle, c_size_t(index), byref(options), byref(made))
            return mesh_at(made.value or 0)
        finally:
            free(made)

    def measure(self) -> Measures:
        """Sheets add only to the box. Solids that overlap each count in full."""
        return self._measure(ALL_BODIES)

    def _measure(self, index: int) -> Measures:
        with self._handle.lock:
            return measures_from("assembly_measure", self._handle, c_size_t(index))

    def save(self, path: PathLike, **options: Any) -> None:
        """Replaces `path` with the scene in the format of the extension. The options are those of `View.save`.

        The STEP instances of a file or a model are written as they were read, whatever the `protocol`."""
        with self._handle.lock:
            call("assembly_save", self._handle, encode_path(path), byref(export_options(**options)))

    def png(self, **options: Any) -> bytes:
        """A shaded picture. `size`, `viewpoint` and `style` are as for `save`."""
        png = function("format_of_path")(b".png")
        with self._handle.lock:
            return written_bytes("assembly_write", self._handle, png, byref(export_options(**options)))

    def _repr_png_(self) -> bytes:
        """Jupyter shows this."""
        return self.png(size=NOTEBOOK_SIZE)

    def __repr__(self) -> str:
        count = function("assembly_body_count", c_size_t)(self._handle)
        return f"<plib31.Scene of {count} {'body' if count == 1 else 'bodies'}>"
