"""Whether a STEP file will open as the right part."""

from __future__ import annotations

import base64
import dataclasses
import html
import math
import os
from collections.abc import Iterable, Iterator
from ctypes import byref, c_char_p, c_size_t, c_void_p
from typing import Any

from ._errors import Error
from ._findings import Finding, findings_of
from ._library import Handle, PathLike, decode, encode, encode_path, function
from ._measures import Point, point
from ._model import Model
from ._scene import Scene
from ._schemas import validator_for
from ._structs import p31_finding_filter, p31_inspection, p31_product_node

FINDINGS_SHOWN = 10


@dataclasses.dataclass(frozen=True)
class Product:
    """A product that its parent places `count` times. `solids` and `volume` are those of one of it, with its children."""

    name: str
    count: int
    solids: int
    volume: float | None
    children: tuple[Product, ...] = dataclasses.field(repr=False)

    def walk(self) -> Iterator[Product]:
        """This product and all below it, depth first."""
        yield self
        for child in self.children:
            yield from child.walk()


@dataclasses.dataclass(frozen=True, repr=False)
class Inspection:
    """The members are those of `plib31 inspect --json`. Measures are in millimetres, and what cannot be known is None.

    `verdict` is "sound", "doubtful", "unchecked" or "broken". The worst of the `findings` comes first."""

    path: str
    verdict: str
    summary: str
    schema: str | None
    rules_checked: bool
    system: str | None
    length_unit: str | None
    solids: int
    sheets: int
    faces: int
    measured: bool
    volume: float | None
    area: float | None
    centroid: Point | None
    bounding_box: tuple[Point, Point] | None
    products: tuple[Product, ...]
    findings: list[Finding]
    _source: bytes | Model = dataclasses.field(compare=False)

    def scene(self) -> Scene:
        """Reads as much of the shape as can be read."""
        return Scene(self._source, partial=True)

    def __str__(self) -> str:
        return ": ".join(filter(None, [self.path, self.verdict, self.summary]))

    def __repr__(self) -> str:
        return f"<plib31.Inspection {self}>"

    def _repr_html_(self) -> str:
        """Jupyter shows this."""
        lines, more = list(map(str, self.findings[:FINDINGS_SHOWN])), len(self.findings) - FINDINGS_SHOWN
        items = "".join(f"<li>{html.escape(line)}</li>" for line in lines + [f"and {more} more"] * (more > 0))
        try:
            picture = f'<img alt="The shape" src="data:image/png;base64,{base64.b64encode(self.scene()._repr_png_()).decode()}">'
        except (Error, OSError):  # The findings say why there is nothing to draw.
            picture = ""
        return f"<p><b>{html.escape(str(self))}</b></p>{picture}<ul>{items}</ul>"


def known(number: float) -> float | None:
    return number if math.isfinite(number) else None


def products_at(address: int, count: int, made: dict[int, tuple[Product, ...]]) -> tuple[Product, ...]:
    """Nodes share their children, here as in the library, so a tree that repeats itself stays small."""
    if count and address not in made:
        products = []
        for node in (p31_product_node * count).from_address(address):
            children = products_at(node.children, node.child_count, made)
            products.append(Product(decode(node.name), node.count, node.solids, known(node.volume), children))
        made[address] = tuple(products)
    return made[address] if count else ()


def inspection_of(handle: Handle, source: bytes | Model) -> Inspection:
    found: Any = p31_inspection.from_address(handle._as_parameter_.value or 0)
    # Their messages are in plain words already.
    findings = [each._replace(summary=each.message) for each in findings_of(Handle(c_void_p(found.findings), None, handle))]
    return Inspection(
        os.fsdecode(found.path), decode(function("verdict_name", c_char_p)(found.verdict)), decode(found.summary),
        decode(found.schema) or None, found.rules_checked, decode(found.system) or None, decode(found.length_unit) or None,
        found.solids, found.sheets, found.faces, found.measured, known(found.volume), known(found.area),
        point(found.centroid) if math.isfinite(found.centroid[0]) else None,
        (point(found.box_min), point(found.box_max)) if math.isfinite(found.box_min[0]) else None,
        products_at(found.products, found.product_count, {}), findings, source)


def inspect(path: PathLike | Model, schema: PathLike | None = None, *, ignore: Iterable[str] = ()) -> Inspection:
    """Inspects a STEP file with its component files. If its schema is at hand, or `schema` names it, the rules count too.

    `ignore` names rules as `--ignore` does. A fault of the file is a finding, but a file that cannot be opened raises OSError.
    A model is inspected as it is now, without its schema's rules."""
    if isinstance(path, Model):
        if schema is not None or ignore:
            raise TypeError("`schema` and `ignore` are for a file, and not for a model")
        return inspection_of(Handle.create("inspect_model", "inspection_free", path._current().model, path._path), path)
    file = encode_path(path)
    os.close(os.open(os.fspath(path), os.O_RDONLY | os.O_NONBLOCK))
    if os.path.isdir(file):
        raise IsADirectoryError(f"{os.fsdecode(file)} is a folder; inspect each of its files")
    rules = [encode(each) for each in ([ignore] if isinstance(ignore, str) else ignore)]
    keeping = p31_finding_filter((c_char_p * len(rules))(*rules), c_size_t(len(rules)))
    handle = Handle.create("inspect_file", "inspection_free", file, validator_for(schema), byref(keeping))
    return inspection_of(handle, os.path.abspath(file))
