"""Contours, faces and hidden-line removal at ten times the size, from the program to a checked file."""

from pathlib import Path
from typing import Iterator

from measure import Bench, Row, growth_row

PROGRAM = Path(__file__).with_name("planar.c")
COUNT = 100_000
WORKS = {
    "members": ("members in a contour", 1),
    "holes": ("holes in a face", 2),
    "curves": ("curves in hidden-line removal", 1),
    "areas": ("stacked areas in hidden-line removal", 1),
}


def rows(bench: Bench) -> Iterator[Row]:
    output = bench.scratch / "planar.p21"
    for work, (name, power) in WORKS.items():
        run = [str(bench.plib31), "run", str(PROGRAM), f"WORK={work}", f"--power={power}", "-o", str(output)]
        small, large = (bench.best([*run, f"COUNT={count}"], output=output) for count in (COUNT // 10, COUNT))
        yield growth_row(f"{COUNT:,} {name}", small, large)
