"""A table of nuts, per part, beside a program that builds and writes each with Open CASCADE."""

import os
from typing import Iterator

from inputs import NUT_PROGRAM, native_nut, nut_table
from measure import Bench, Cost, Row, speed_row

# The peer takes seconds for these, so its start-up is already lost in the figure per part.
MOST_PEER_PARTS = 2000


def rows(bench: Bench) -> Iterator[Row]:
    folder = bench.scratch / "family"
    folder.mkdir()
    native_nut(bench)  # compiles the program

    def family(form: str, jobs: int) -> Cost:
        command = (bench.plib31, "family", NUT_PROGRAM, nut_table(bench, bench.parts), "--out", folder, "--format", form,
                   "--jobs", jobs, "--pictures", "no")
        return bench.best(command, one_core=jobs == 1, output=folder).per(bench.parts)

    cores = len(os.sched_getaffinity(0))
    count = min(bench.parts, MOST_PEER_PARTS)
    peer = bench.best([bench.peer, "nuts", nut_table(bench, count), folder], one_core=True, output=folder).per(count)
    yield speed_row(f"family, {bench.parts} nuts to validated .p21 (a CSG tree), per part", family("p21", cores),
                    "Open CASCADE, one core (a B-rep)", peer, 50)
    one_core = family("step", 1)
    yield speed_row(f"family, {bench.parts} nuts to .step, one core, per part", one_core, "Open CASCADE", peer, 1)
    if cores > 1:
        yield speed_row(f"family, {bench.parts} nuts to .step, two cores, per part", family("step", 2), "one core", one_core, 1.7)
