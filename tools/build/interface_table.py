"""What the generators know of the 154 functions: src/api/functions.def, and the comments in include/plib31/interface."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Function:
    """A row of the table."""

    name: str
    clause: str
    powers: tuple[int, int]  # The least and the greatest.
    errors: list[str]
    result: str
    arguments: list[tuple[str, str]]  # Kind and name.


@dataclass
class Header:
    """The comments of a header. A function that has none shares that of the one before."""

    notes: list[str] = field(default_factory=list)  # The paragraphs that belong to no one function.
    contracts: dict[str, str] = field(default_factory=dict)
    declarations: dict[str, str] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)


def read_functions() -> list[Function]:
    """In the order of Annex A."""
    functions = []
    for row in (ROOT / "src/api/functions.def").read_text(encoding="utf-8").splitlines():
        if row.startswith("FUNCTION("):
            _, name, clause, _, least, greatest, errors, result = row.replace('"', "").split(", ")[:8]
            arguments = [pair for pair in re.findall(r", \((\w+), (\w+)\)", row) if pair[0] != "NOTHING"]
            functions.append(Function(name, clause, (int(least), int(greatest)), errors.split(), result, arguments))
    return functions


def paragraphs_of(comment: str) -> list[str]:
    text = re.sub(r"^[ \t]*\*", "", comment, flags=re.MULTILINE).replace("@file", "")
    return [" ".join(paragraph.split()) for paragraph in text.split("\n\n")]


def read_header(text: str) -> Header:
    header = Header(constants=dict(re.findall(r"(P31_\w+) = (\d+)", text)))
    contract = ""
    for comment, attached, declaration, name in re.findall(r"/\*\*?(.*?)\*/(\s*(?=P31_API))?|P31_API ([^(]*?p31_(\w+)\(.*?;)",
                                                           text, re.DOTALL):
        if declaration:
            header.contracts[name] = contract
            header.declarations[name] = " ".join(declaration.split())
        elif attached:
            contract = " ".join(paragraphs_of(comment))
        else:
            header.notes += paragraphs_of(comment)
    return header


def read_headers() -> dict[str, Header]:
    """By the file's name, without its extension."""
    paths = sorted((ROOT / "include/plib31/interface").glob("*.h"))
    return {path.stem: read_header(path.read_text(encoding="utf-8")) for path in paths}
