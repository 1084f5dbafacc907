"""The options of writing a view, which `View.save` and `Model.write` share."""

from __future__ import annotations

from ._library import PathLike, choose, encode, encode_path
from ._structs import p31_export_options

PROTOCOLS = ("ap214", "ap242", "native")
VIEWPOINTS = ("iso", "front", "back", "top", "bottom", "left", "right")


def export_options(*, protocol: str = "ap214", procedural: bool = False, viewpoint: str = "iso", name: str | None = None,
                   style: PathLike | None = None, tolerance: float = 0.0) -> p31_export_options:
    """They mean what the command's options of the same names do. `viewpoint` is its `--view`."""
    return p31_export_options(
        protocol=choose("protocol", protocol, PROTOCOLS),
        procedural=procedural,
        viewpoint=choose("viewpoint", viewpoint, VIEWPOINTS),
        name=None if name is None else encode(name),
        style_file=None if style is None else encode_path(style),
        tolerance=tolerance,
    )
