"""Inspecting suppliers' files, and one large file."""

from pathlib import Path
from typing import Iterator

from inputs import repeated, step_file
from measure import Bench, Cost, Row, growth_row, memory_row, speed_row

SUPPLIERS = Path(__file__).resolve().parents[3] / "shared" / "corpus" / "suppliers"
PEER_BYTES = 4e6  # Open CASCADE needs minutes for the whole of a large file.


def inspect(bench: Bench, *files: Path) -> Cost:
    return bench.best([bench.plib31, "inspect", "--no-rules", *files], findings=True, one_core=True)


def real_files(bench: Bench) -> list[Path]:
    """The suppliers' files beside the project, or else one that is made for the purpose."""
    real = sorted(SUPPLIERS.glob("*.stp"))
    if real:
        return real
    large = step_file(bench)
    return [repeated(bench.scratch / "some.stp", [large] if bench.file else (bench.scratch / "sample").glob("*"), PEER_BYTES)]


def rows(bench: Bench) -> Iterator[Row]:
    files = real_files(bench)
    peer = bench.once([bench.peer, "check", *files], one_core=True)
    yield speed_row(f"Inspect {len(files)} files, one core", inspect(bench, *files),
                    "Open CASCADE's import, checkshape and vprops", peer, 20, sum(file.stat().st_size for file in files))

    large = step_file(bench)
    size = large.stat().st_size
    whole = inspect(bench, large)
    yield memory_row("Inspect a large file, peak memory", whole, bench.once([bench.peer, "parse", large]), size, 5)
    tenfold = repeated(bench.scratch / "tenfold.stp", [large], 9.5 * size)
    yield growth_row("Ten times the file: inspect", whole, inspect(bench, tenfold), tenfold.stat().st_size / size)
    tenfold.unlink()
