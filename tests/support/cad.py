"""Imports STEP files with the reader of Open CASCADE, as FreeCAD and KiCad do."""

import json
import os
import subprocess
from pathlib import Path
from types import SimpleNamespace

from .harness import CommandTest

SCRIPT = Path(__file__).with_name("measure.tcl")


def measure(*paths):
    """For each file: solids, shells, faces, edges, vertices, valid, and in millimetres volume, area, length, x, y, z."""
    result = subprocess.run(
        ["occt-draw", "-b", "-f", str(SCRIPT)],
        env={**os.environ, "PLIB31_MEASURE": "\n".join(map(str, paths))},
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
