#!/usr/bin/env python3
"""Prints docs/functions.md, from the table of functions, their headers and the meanings of the errors."""

from __future__ import annotations

import re
import textwrap

from interface_table import ROOT, Function, Header, read_functions, read_headers
from python_functions import method_of

HEAD = """\
<!-- Generated from include/plib31/interface: python3 tools/build/function_page.py > docs/functions.md -->
# Functions

This page gives the contract of each of the 154 functions of ISO 13584-31, with its call in FORTRAN, C and Python. Read
[The interface](interface.md) first: it explains entities, the temporary database, CAD and the error state.

These things hold for every function, and are not said again:

- `kfix` says where a new entity goes: to the temporary database (`TDB`) or into the result (`CAD`).
- Lengths and angles are in the view's units, and coordinates are in the current reference system. A 2D view ignores z.
- A length must be from EPS (0.001) to MAX (10000), which is written [EPS, MAX]. Points that are nearer than ZERO_VALUE
  (0.000001) count as one. See [Limits](interface.md#limits).
- A call that fails changes nothing. It returns 0, and its outputs are 0, false or empty. In Python it raises `InterfaceError`.
- In FORTRAN, a real is `DOUBLE PRECISION`, a string is `CHARACTER*(*)`, and all else is `INTEGER`. In C, an output may be `NULL`.
  In Python, a list needs no count, and outputs are returned.
- [Drawings](drawings.md) lists the ids of the styles, and [Modelling](modelling.md) shows a pipe.

Each entry ends with the function's clause in the standard, the powers of view at which it works, and its error numbers. The
list also has those of the standard's errors that cannot arise in plib31, such as 203.
"""

# The title of each header, in the order of the page.
SECTIONS = {
    "points": "Points",
    "directions": "Directions",
    "placements": "Axes, placements and reference systems",
    "lines": "Lines",
    "arcs": "Circles and arcs",
    "conics": "Conics",
    "contours": "Polylines, contours and areas",
    "solids": "Solids",
    "changes": "Copies and changes",
    "structure": "Groups and sets",
    "measures": "Measures",
    "styles": "Styles",
    "control": "Control",
}
# The standard names an argument after the entity that it takes. The first of these that is part of the name says which.
ENTITIES = {
    "pntlst": "a list of points", "ctrlst": "a list of contours", "entlst": "a list of entities",
    "pnt": "a point", "dir": "a direction", "a1p": "an axis", "a2p": "a placement", "lin": "a line", "arc": "an arc",
    "pln": "a polyline", "ctr": "a contour", "afa": "a fill area", "fsh": "a hatch pattern", "hatch": "a hatch pattern",
    "srf": "a planar surface", "bop": "a solid or a half space", "hss": "a half space", "grp": "a group", "ent": "an entity",
}
VALUES = {
    "REAL": "a real", "REALS": "a list of reals", "INT": "a count", "TEXT": "a string", "TRUTH": "true or false",
    "OUT_REAL": "a real", "OUT_INT": "an integer", "OUT_INTS": "a list of integers", "OUT_TEXT": "a string",
    "OUT_TEXTS": "a list of strings", "OUT_TRUTH": "true or false", "OUT_SWITCH": "on or off",
    "OUT_LENGTH_UNIT": "a length unit", "OUT_ANGLE_UNIT": "an angle unit", "ERR": "whether the inquiry failed",
}
FORTRAN_CALLS = {"NONE": "CALL", "NAME": "INTEGER FUNCTION", "REAL": "DOUBLE PRECISION FUNCTION"}
WIDTH = 125


def prose(text: str, names: set[str]) -> str:
    """A header's paragraph as Markdown, with links to the functions that it names."""
    def marked(word: re.Match[str]) -> str:
        name = word[0].removeprefix("p31_")
        return f"[{name.upper()}](#{name})" if name in names else f"`{word[0]}`"

    text = re.sub(r"(?<!`)\b[pP]31_\w+", marked, text).replace('"***"', "`***`")
    return wrapped(text)


def wrapped(text: str) -> str:
    """No line starts with a number, which Markdown could take for an item of a list."""
    lines = textwrap.fill(re.sub(r" (?=[\d>-])", "\0", text), WIDTH, break_on_hyphens=False, break_long_words=False)
    return lines.replace("\0", " ")


def meaning_of(kind: str, name: str) -> str:
    return VALUES.get(kind) or next(meaning for part, meaning in ENTITIES.items() if part in name)


def arguments_of(function: Function, outputs: bool) -> str:
    names: dict[str, list[str]] = {}
    for kind, name in function.arguments:
        if kind != "KFIX" and (kind.startswith("OUT_") or kind == "ERR") == outputs:
            names.setdefault(meaning_of(kind, name), []).append(f"`{name}`")
    return "; ".join(f"{', '.join(group)} ({'each ' * (len(group) > 1)}{meaning})" for meaning, group in names.items())


def calls_of(function: Function, header: Header) -> str:
    dummies = ", ".join(name for _, name in function.arguments)
    python = re.sub(r"\(self(, )?", "(", method_of(function, header)[1]).strip().removeprefix("def ").removesuffix(":")
    calls = {"FORTRAN": f"{FORTRAN_CALLS[function.result]} {function.name}({dummies})".upper(),
             "C": header.declarations[function.name], "Python": f"view.{python}"}
    unbroken = [re.sub(r"(?<!,) ", "\0", f"{language:9}{call}") for language, call in calls.items()]  # But after a comma.
    lines = [textwrap.fill(line, 110, subsequent_indent=" " * 13, break_on_hyphens=False, break_long_words=False)
             for line in unbroken]
    return "\n".join(["```text", *lines, "```"]).replace("\0", " ")


def entry_of(function: Function, header: Header, names: set[str]) -> list[str]:
    least, greatest = function.powers
    powers = "any power" if least == 0 else f"power {least}" + f" to {greatest}" * (least != greatest)
    errors = f"[Errors](#error-numbers): {', '.join(function.errors)}." if function.errors else "It raises no error."
    facts = [f"- {label}: {text}." for label, text in (("Takes", arguments_of(function, False)),
                                                       ("Gives", arguments_of(function, True))) if text]
    facts.append(f"- Clause {function.clause}, for {powers}. {errors}")
    return [f"### {function.name.upper()}", calls_of(function, header), prose(header.contracts[function.name], names),
            "\n".join(facts)]


def error_table() -> str:
    meanings = re.findall(r'^    \{(\d+), "(.*)"\},$', (ROOT / "src/api/errors.c").read_text(encoding="utf-8"), re.MULTILINE)
    return "\n".join(["| Error | Meaning |", "| --- | --- |", *(f"| {number} | {text} |" for number, text in meanings)])


def main() -> None:
    functions = {function.name: function for function in read_functions()}
    headers, names = read_headers(), set(functions)
    index, body = ["| Subject | Functions |", "| --- | --- |"], []
    for stem in sorted(headers, key=list(SECTIONS).index):
        header, title = headers[stem], SECTIONS[stem]
        links = ", ".join(f"[{name.upper()}](#{name})" for name in header.contracts)
        index.append(f"| [{title}](#{title.lower().replace(',', '').replace(' ', '-')}) | {links} |")
        body += [f"## {title}", *(prose(note, names) for note in header.notes)]
        body += [block for name in header.contracts for block in entry_of(functions[name], header, names)]
    print("\n\n".join([HEAD.rstrip(), "\n".join(index), *body, "## Error numbers", error_table()]))


if __name__ == "__main__":
    main()
