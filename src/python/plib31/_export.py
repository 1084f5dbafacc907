"""The options of writing a view, which `View.save` and `Model.write` share."""

from __future__ import annotations

from ._library import PathLike, choose, encode, encode_path
from ._structs import p31_export_options

PROTOCOLS = ("ap214", "ap242", "native")
VIEWPOINTS = ("iso", "front", "back", "top", "bottom", "left", "right", "sheet", "section")
PAPERS = ("auto", "a4", "a3", "a2", "a1", "a0")


def export_options(*, protocol: str = "ap214", procedural: bool = False, viewpoint: str | None = None, name: str | None = None,
                   style: PathLike | None = None, tolerance: float = 0.0, hidden: str = "none", section: str | None = None,
                   projection: str = "first", paper: str = "auto") -> p31_export_options:
    """They mean what the command's options of the same names do. `viewpoint` is its `--view`."""
    return p31_export_options(
        protocol=choose("protocol", protocol, PROTOCOLS),
        procedural=procedural,
        viewpoint=choose("viewpoint", "section" if viewpoint is None else viewpoint, VIEWPOINTS),
        name=None if name is None else encode(name),
        style_file=None if style is None else encode_path(style),
        tolerance=tolerance,
        section=None if section is None else encode(section),
        paper=choose("paper", paper, PAPERS),
        hidden_dashed=choose("hidden", hidden, ("none", "dashed")),
        third_angle=choose("projection", projection, ("first", "third")),
    )
