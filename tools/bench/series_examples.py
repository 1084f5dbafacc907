"""What a part of each family of the example library costs as .step, and a gear with chamfered tips.

Four families stand beside a program that does only their Booleans in Open CASCADE. That program leaves its start out of
its time, so ours is left out too: a family is made with its first row alone and then with all its rows after that one.
"""

from pathlib import Path
from typing import Iterator

from measure import Bench, Cost, Row, duration, speed_row

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent.parent / "examples"
WITH_PEER = ("iso4032_nut", "iso4014_bolt", "iso4762_screw", "en1092_flange")
TIMES_THE_BOOLEANS = 1.3
# A table is repeated until its parts take about so long, or else the variation of the start would hide them.
LEAST_SECONDS = 0.3
MOST_REPEATS = 30


def part_cost(bench: Bench, program: Path, table: Path) -> Cost:
    heading, *lines = table.read_text(encoding="utf-8").splitlines()
    folder, numbered = bench.scratch / "examples", bench.scratch / "examples.csv"
    folder.mkdir(exist_ok=True)
    command = (bench.plib31, "family", program, numbered, "--out", folder, "--format", "step", "--jobs", 1, "--pictures", "no")

    def seconds(repeats: int) -> float:
        cells = [f"part{i},{line}" for i, line in enumerate(lines[:1] + lines * repeats)]
        numbered.write_text("\n".join([f"part,{heading}", *cells, ""]), encoding="utf-8")
        return bench.best(command, one_core=True, output=folder).seconds

    start, repeats = seconds(0), 1
    parts = seconds(repeats) - start
    if parts < LEAST_SECONDS / 2:
        repeats = round(LEAST_SECONDS / max(parts, LEAST_SECONDS / MOST_REPEATS))
        parts = seconds(repeats) - start
    return Cost(parts).per(repeats * len(lines))


def family_row(bench: Bench, table: Path) -> Row:
    program = next(path for path in EXAMPLES.glob(f"{table.stem}.*") if path != table)
    work, ours = f"examples, {table.stem} to .step, one core, per part", part_cost(bench, program, table)
    if table.stem not in WITH_PEER:
        return Row(work, duration(ours.seconds), "", "", "", None)
    peer = bench.best([bench.build / "bench" / "occt_booleans", table.stem, table], one_core=True)
    count = len(table.read_text(encoding="utf-8").splitlines()) - 1
    return speed_row(work, ours, "Open CASCADE, only the Booleans", peer.per(count), 1 / TIMES_THE_BOOLEANS)


def gear_row(bench: Bench) -> Row:
    output = bench.scratch / "gear.step"
    plain, chamfered = (bench.best([bench.plib31, "run", HERE / "gear.c", f"chamfer={chamfer}", "-o", output], one_core=True,
                                   output=output).seconds for chamfer in (0, 0.5))
    return Row("examples, a gear with 24 chamfered tips to .step, whole process", duration(chamfered),
               f"without the chamfers: {duration(plain)}", f"{chamfered / plain:.1f}x the time", "", None)


def rows(bench: Bench) -> Iterator[Row]:
    for table in sorted(EXAMPLES.glob("*.csv"), key=lambda path: (path.stem not in WITH_PEER, path.stem)):
        yield family_row(bench, table)
    yield gear_row(bench)
