"""A table of nuts, per part, beside a program that builds and writes each with Open CASCADE."""

import os
from typing import Iterator

from inputs import NUT_PROGRAM, native_nut, nut_table
from measure import Bench, Cost, Row, speed_row

# A solid takes milliseconds, so fewer rows give the same figure per part.
MOST_SOLIDS = 500


def rows(bench: Bench) -> Iterator[Row]:
    folder = bench.scratch / "family"
    folder.mkdir()
    native_nut(bench)  # compiles the program
    solids = min(bench.parts, MOST_SOLIDS)

    def family(count: int, form: str, jobs: int) -> Cost:
        command = (bench.plib31, "family", NUT_PROGRAM, nut_table(bench, count), "--out", folder, "--format", form,
                   "--jobs", jobs, "--pictures", "no")
        return bench.best(command, one_core=jobs == 1, output=folder).per(count)

    cores = len(os.sched_getaffinity(0))
    peer = bench.best([bench.peer, "nuts", nut_table(bench, solids), folder], one_core=True, output=folder).per(solids)
    yield speed_row(f"family, {bench.parts} nuts to validated .p21 (a CSG tree), per part", family(bench.parts, "p21", cores),
                    "Open CASCADE, one core (a B-rep)", peer, 50)
    one_core = family(solids, "step", 1)
    yield speed_row(f"family, {solids} nuts to .step, one core, per part", one_core, "Open CASCADE", peer, 1)
    if cores > 1:
        yield speed_row(f"family, {solids} nuts to .step, two cores, per part", family(solids, "step", 2), "one core", one_core, 1.7)
