"""The options of writing a view, which `View.save` and `Model.write` share."""

from __future__ import annotations

from typing import TypedDict

from ._library import PathLike, choose, encode, encode_path
from ._structs import p31_export_options

PROTOCOLS = ("ap214", "ap242", "native")
VIEWPOINTS = ("iso", "front", "back", "top", "bottom", "left", "right")


class ExportOptions(TypedDict, total=False):
    """They mean what the command's options of the same names do. `viewpoint` is its `--view`."""

    protocol: str
    procedural: bool
    viewpoint: str
    name: str
    style: PathLike
    tolerance: float


def export_options(given: ExportOptions) -> p31_export_options:
    for unknown in sorted(given.keys() - ExportOptions.__annotations__.keys()):
        raise TypeError(f"there is no option {unknown!r}; the options are {', '.join(ExportOptions.__annotations__)}")
    return p31_export_options(
        protocol=choose("protocol", given.get("protocol", PROTOCOLS[0]), PROTOCOLS),
        procedural=given.get("procedural", False),
        viewpoint=choose("viewpoint", given.get("viewpoint", VIEWPOINTS[0]), VIEWPOINTS),
        name=encode(given["name"]) if "name" in given else None,
        style_file=encode_path(given["style"]) if "style" in given else None,
        tolerance=given.get("tolerance", 0),
    )
