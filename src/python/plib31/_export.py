"""The options of writing a view, which `View.save` and `Model.write` share."""

from __future__ import annotations

import operator
from typing import Any

from ._errors import UsageError
from ._library import PathLike, choose, encode, encode_path
from ._structs import p31_convert_options, p31_export_options

PROTOCOLS = ("ap214", "ap242", "native")
VIEWPOINTS = ("iso", "front", "back", "top", "bottom", "left", "right", "sheet", "section")
PAPERS = ("auto", "a4", "a3", "a2", "a1", "a0")


def export_options(*, protocol: str = "ap214", procedural: bool = False, viewpoint: str | None = None, name: str | None = None,
                   style: PathLike | None = None, tolerance: float = 0.0, hidden: str = "none", section: str | None = None,
                   projection: str = "first", paper: str = "auto", size: tuple[int, int] | None = None) -> p31_export_options:
    """They mean what the command's options of the same names do. `viewpoint` is its `--view`."""
    width, height = picture_size(size)
    return p31_export_options(
        protocol=choose("protocol", protocol, PROTOCOLS),
        procedural=procedural,
        viewpoint=choose("viewpoint", "section" if viewpoint is None else viewpoint, VIEWPOINTS),
        name=None if name is None else encode(name),
        style_file=None if style is None else encode_path(style),
        tolerance=tolerance,
        picture_width=width,
        picture_height=height,
        section=None if section is None else encode(section),
        paper=choose("paper", paper, PAPERS),
        hidden_dashed=choose("hidden", hidden, ("none", "dashed")),
        third_angle=choose("projection", projection, ("first", "third")),
    )


def picture_size(size: tuple[int, int] | None) -> tuple[int, ...]:
    if size is not None and (len(size) != 2 or not all(0 < operator.index(side) < 1 << 31 for side in size)):
        raise UsageError(f"size is {size!r}, and must be a width and a height in pixels")
    return (0, 0) if size is None else tuple(size)


def convert_options(source: bytes | None, partial: bool, evaluate: bool, /, **options: Any) -> p31_convert_options:
    return p31_convert_options(export_options(**options), evaluate, source, bool(partial))
