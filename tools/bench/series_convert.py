"""STEP files to meshes and drawings."""

import json
import re
import struct
import subprocess
from pathlib import Path
from typing import Iterator

from measure import Bench, Cost, Row, growth_row, speed_row
from series_growth import PROGRAM
from series_inspect import real_files

SHARE = 1e-3  # The default tolerance, as a share of the diagonal of a file's box.
MOST_TRIANGLES = 1.5
HOLES = 10_000


def convert(bench: Bench, source: Path, name: str) -> Cost:
    return bench.best([bench.plib31, "convert", source, bench.scratch / name, "--partial"], one_core=True)


def tolerance(bench: Bench, source: Path) -> float:
    words = [str(bench.plib31), "inspect", "--no-rules", "--json", str(source)]
    printed = subprocess.run(words, capture_output=True, check=False).stdout
    box = json.loads(printed)["files"][0]["bounding_box"]
    return SHARE * float(sum((high - low) ** 2 for low, high in zip(box["min"], box["max"])) ** 0.5) if box else 0


def triangles(path: Path) -> int:
    """Of a GLB file, with each mesh counted once."""
    data = path.read_bytes()
    content = json.loads(data[20:20 + struct.unpack_from("<I", data, 12)[0]])
    return sum(content["accessors"][primitive["indices"]]["count"] // 3
               for mesh in content.get("meshes", ()) for primitive in mesh["primitives"] if "indices" in primitive)


def rows(bench: Bench) -> Iterator[Row]:
    tolerances = {file: found for file in real_files(bench) if (found := tolerance(bench, file)) > 0}
    seconds, ours = 0.0, 0
    for file in tolerances:
        seconds += convert(bench, file, "part.glb").seconds
        ours += triangles(bench.scratch / "part.glb")
    counts = bench.scratch / "triangles.txt"
    words = [str(word) for pair in tolerances.items() for word in pair]
    peer = bench.once([bench.peer, "mesh", counts, *words], one_core=True)
    yield speed_row(f"{len(tolerances)} files to GLB, a process for each, one core", Cost(seconds),
                    "Open CASCADE's import and mesh", peer, 10)
    theirs = sum(map(int, re.findall(r"\d+", counts.read_text(encoding="ascii"))))
    yield Row("Their triangles", f"{ours:,}", f"Open CASCADE: {theirs:,}", f"{ours / theirs:.2f}x as many",
              f"at most {MOST_TRIANGLES:g}x", ours <= MOST_TRIANGLES * theirs)

    plates = [bench.scratch / f"plate-{holes}.step" for holes in (HOLES // 10, HOLES)]
    for plate, holes in zip(plates, (HOLES // 10, HOLES)):
        bench.once([bench.plib31, "run", PROGRAM, "KIND=through", f"N={holes}", "--time-limit", 600, "-o", plate])
    for name in ("plate.glb", "plate.svg"):
        small, large = (convert(bench, plate, name) for plate in plates)
        yield growth_row(f"A plate with {HOLES:,} holes, from `.step` to `{Path(name).suffix}`", small, large)
