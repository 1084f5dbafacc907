"""Imports files with the readers of Open CASCADE, as KiCad does, and with FreeCAD."""

import json
import os
import subprocess
import tempfile
from pathlib import Path
from types import SimpleNamespace

from .harness import CommandTest

HERE = Path(__file__).parent


def read_with(command, paths):
    """What a reader's script prints of each file. The reader has an empty home, and so its default settings."""
    with tempfile.TemporaryDirectory(prefix="plib31-test-") as home:
        env = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
        result = subprocess.run(
            command,
            env={**env, "HOME": home, "PLIB31_MEASURE": "\n".join(map(str, paths))},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=600,
            check=False,
        )
    lines = [line.partition(" ")[2] for line in result.stdout.splitlines() if line.startswith("measured ")]
    assert len(lines) == len(paths), result.stdout[-2000:] + result.stderr[-2000:]
    return [SimpleNamespace(**json.loads(line)) for line in lines]


def measure(*paths):
    """For each file: solids, shells, faces, edges, vertices, valid, and in millimetres volume, area, length, x, y, z."""
    return read_with(["occt-draw", "-b", "-f", HERE / "measure.tcl"], paths)


def opened(*paths):
    """For each file: the `names` of its parts, its `box`, and the boxes of its `solids` and `vertices`, in millimetres."""
    return read_with(["occt-draw", "-b", "-f", HERE / "open.tcl"], paths)


def opened_in_freecad(*paths):
    """The same for STEP and DXF files, with the `lengths` of the edges."""
    return read_with(["freecadcmd", HERE / "freecad_open.py"], paths)


class CadTest(CommandTest):
    def assert_close(self, got, expected, share=1e-6):
        self.assertAlmostEqual(got, expected, delta=share * abs(expected))

    def assert_solids(self, cases):
        """Checks files, given as {path: (number of solids, volume)}, in one run; returns their measures."""
        measures = dict(zip(cases, measure(*(self.dir / path for path in cases))))
        for path, (solids, volume) in cases.items():
            with self.subTest(str(path)):
                self.assertEqual((measures[path].solids, measures[path].valid), (solids, 1))
                self.assert_close(measures[path].volume, volume)
        return measures
