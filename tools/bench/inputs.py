"""The files that the benchmark makes for itself."""

import re
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Iterable

from measure import Bench, BenchError

NUT_PROGRAM = Path(__file__).resolve().with_name("nut.f90")
SAMPLE_NUTS = 20
ID_OUTSIDE_TEXT = re.compile(rb"'[^']*'|/\*.*?\*/|#(\d+)", re.S)
DATA_START = re.compile(rb"ENDSEC\s*;.*?DATA\s*;", re.S)


def nut_table(bench: Bench, rows: int) -> Path:
    path = bench.scratch / f"nuts-{rows}.csv"
    with path.open("w", encoding="ascii") as table:
        table.write("name,D,S,M\n")
        for row in range(rows):
            bore = 3 + row * 0.0037
            table.write(f"nut{row},{bore:.4f},{1.6 * bore:.4f},{0.84 * bore:.4f}\n")
    return path


def _write_copies(target: Path, sources: list[Path], size: float) -> None:
    header, sections = b"", []
    for source in sources:
        text = source.read_bytes()
        start = DATA_START.search(text)
        if not start:
            raise BenchError(f"{source} is not plain Part 21 with one DATA section")
        header = header or text[:start.end()]
        data, pieces, ids, done = text[start.end():text.rindex(b"ENDSEC")], [], [], 0
        for found in ID_OUTSIDE_TEXT.finditer(data):
            if found.group(1):
                pieces.append(data[done:found.start()].replace(b"%", b"%%"))
                ids.append(int(found.group(1)))
                done = found.end()
        sections.append((b"#%d".join([*pieces, data[done:].replace(b"%", b"%%")]), ids))
    offset = 0
    with target.open("wb") as out:
        out.write(header)
        while out.tell() < size:
            for template, ids in sections:
                out.write(template % tuple(offset + number for number in ids))
                offset += max(ids, default=0)
        out.write(b"ENDSEC;\nEND-ISO-10303-21;\n")


def repeated(target: Path, sources: Iterable[Path], size: float) -> Path:
    """Repeats the instances of `sources`, renumbered, up to `size` bytes. Another process holds the data."""
    with ProcessPoolExecutor(1) as pool:
        pool.submit(_write_copies, target, sorted(sources), size).result()
    return target


def step_file(bench: Bench) -> Path:
    """The given file, or else AP214 nuts as Open CASCADE writes them."""
    if bench.file:
        return bench.file
    if "step" not in bench.made:
        folder = bench.scratch / "sample"
        folder.mkdir()
        bench.once([bench.peer, "nuts", nut_table(bench, SAMPLE_NUTS), folder])
        bench.made["step"] = repeated(bench.scratch / "large.stp", folder.iterdir(), bench.megabytes * 1e6)
    return bench.made["step"]


def native_nut(bench: Bench) -> Path:
    if "nut" not in bench.made:
        bench.once([bench.plib31, "run", NUT_PROGRAM, "D=10", "S=16", "M=8.4", "-o", bench.scratch / "nut.p21"])
        bench.made["nut"] = bench.scratch / "nut.p21"
    return bench.made["nut"]


def file_with_schema(bench: Bench) -> Path:
    """The STEP file if its schema was given, or else as many native nuts, whose schema is built in."""
    if bench.schema:
        return step_file(bench)
    if "native" not in bench.made:
        bench.made["native"] = repeated(bench.scratch / "large.p21", [native_nut(bench)], bench.megabytes * 1e6)
    return bench.made["native"]
