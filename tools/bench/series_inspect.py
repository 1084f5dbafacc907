"""Inspecting suppliers' files, and one large file."""

from pathlib import Path
from typing import Iterator

from inputs import repeated, step_file
from measure import Bench, Cost, Row, growth_row, memory_row, speed_row

SUPPLIERS = Path(__file__).resolve().parents[3] / "shared" / "corpus" / "suppliers"
PEER_BYTES = 4e6  # Open CASCADE needs minutes for the whole of a large file.


def inspect(bench: Bench, *files: Path) -> Cost:
    return bench.best([bench.plib31, "inspect", "--no-rules", *files], findings=True, one_core=True)


def rows(bench: Bench) -> Iterator[Row]:
    large = step_file(bench)
    real = sorted(SUPPLIERS.glob("*.stp"))
    files = real or [repeated(bench.scratch / "some.stp", (bench.scratch / "sample").glob("*") if not bench.file else [large],
                              PEER_BYTES)]
    peer = bench.once([bench.peer, "check", *files], one_core=True)
    yield speed_row(f"Inspect {len(real)} suppliers' files, one core" if real else "Inspect a file, one core", inspect(bench, *files),
                    "Open CASCADE's import, checkshape and vprops", peer, 20, sum(file.stat().st_size for file in files))

    size = large.stat().st_size
    whole = inspect(bench, large)
    yield memory_row("Inspect a large file, peak memory", whole, bench.once([bench.peer, "parse", large]), size, 5)
    tenfold = repeated(bench.scratch / "tenfold.stp", [large], 9.5 * size)
    yield growth_row("Ten times the file: inspect", whole, inspect(bench, tenfold), tenfold.stat().st_size / size)
    tenfold.unlink()
