"""How `run`, from the calls to a validated file, grows with ten times the work."""

from pathlib import Path
from typing import Iterator

from measure import Bench, Row, growth_row

PROGRAM = Path(__file__).with_name("growth.c")

# The program's KIND, its power, the larger N, the output's extension, and what N counts.
WORK = [
    ("entities", 1, 300_000, "p21", "lines in a view"),
    ("through", 3, 100_000, "p21", "Booleans in a chain"),
    ("through", 3, 10_000, "step", "Booleans that drill through a plate, to `.step`"),
    ("through", 3, 10_000, "svg", "Booleans that drill through a plate, to `.svg`"),
    ("blind", 3, 1_000, "step", "Booleans that drill blind holes, to `.step`"),
    ("sets", 1, 100_000, "p21", "sets"),
]


def rows(bench: Bench) -> Iterator[Row]:
    library = bench.scratch / "growth.so"
    bench.once([bench.plib31, "compile", PROGRAM, "-o", library])
    for kind, power, count, extension, what in WORK:
        output = bench.scratch / f"growth.{extension}"
        small, large = (
            bench.best(
                [bench.plib31, "run", library, f"KIND={kind}", f"N={n}", "--power", power, "--time-limit", 600, "-o", output],
                output=output
            )
            for n in (count // 10, count)
        )
        yield growth_row(f"`run`: {count:,} {what}", small, large)
