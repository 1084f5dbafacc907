"""`info` on other people's STEP files, and `diff --shape`. Open CASCADE writes the plates."""

import math
import re
import sys
import unittest

from support.bricks import assembly
from support.harness import BUILD, EXAMPLES, SANITIZED, CommandTest

PLATES = """
pload MODELING DATAEXCHANGE
proc plate {x radius depth} {
    global s
    box s 40 30 5
    pcylinder hole $radius 7
    ttranslate hole $x 8 -1
    box pocket 25 20 [expr 5 - $depth] 6 4 3
    bcut s s hole
    bcut s s pocket
}
proc save {name} { global s; testwritestep $name.stp s }
"""


class Describe(CommandTest):
    def test_an_assembly(self):
        facts = self.info(self.write("pair.stp", assembly()))
        self.assertEqual(facts["products"],
                         [{"name": "pair", "count": 1, "children": [{"name": "brick", "count": 2, "children": []}]}])
        self.assertEqual([facts[name] for name in ("length_unit", "size", "solids", "faces", "colours")],
                         ["mm", [10, 3, 4], 2, 12, ["#0000ff", "#ff0000"]])
        self.assertAlmostEqual(facts["volume"], 48)
        self.assertEqual(facts["entities"]["FACE"], 6)
        text = self.plib31("info", "pair.stp").stdout
        for line in ("products:\n  pair\n    2 x brick\n", "size: 10, 3, 4 mm\n", "volume: 48 mm3\n"):
            self.assertIn(line, text)

    def test_a_centroid_on_the_axis_is_shown_without_noise(self):
        self.plib31("run", EXAMPLES / "iso7089_washer.c", "bore=10.5", "outside_dia=20", "thickness=2", "-o", "washer.step")
        self.assertIn("centroid: 0, 0, 1 mm\n", self.plib31("info", "washer.step").stdout)

    def test_a_broken_shape_keeps_its_other_facts(self):
        facts = self.info(self.write("open.stp", opened(assembly())))
        self.assertNotIn("volume", facts)
        self.assertIn("brick", facts["shape_fault"])
        self.assertEqual(facts["entities"]["FACE"], 6)


def opened(text):
    return re.sub(r"(CLOSED_SHELL\('',\()#\d+,", r"\1", text)


class Compare(CommandTest):
    def said(self, first, second, *words, status=1):
        result = self.plib31("diff", "--shape", *words, first, second, status=status)
        return result.stdout + result.stderr

    def assert_same(self, first, second, *words):
        self.assertEqual(self.said(first, second, *words, status=0) + self.said(second, first, *words, status=0), "")

    def plates(self, script):
        self.command("occt-draw", "-b", "-f", self.write("make.tcl", PLATES + "plate 10 3 1; save plate\n" + script))

    def test_other_spellings_are_the_same(self):
        self.plates("""copy s whole; nurbsconvert s whole; save splines
                       DT_ClosedSplit s whole; save halves
                       copy whole s; param write.step.unit INCH; save inches""")
        for name, sign in (("splines", "B_SPLINE_SURFACE"), ("halves", "CYLINDRICAL"), ("inches", "INCH")):
            with self.subTest(name):
                self.assertIn(sign, self.read(f"{name}.stp"))
                self.assert_same("plate.stp", f"{name}.stp")
        self.assertEqual(self.info("halves.stp")["faces"], self.info("plate.stp")["faces"] + 1)

    def test_changes_are_named(self):
        self.plates("""copy s whole; tmirror s 20 0 0 1 0 0; save mirror
                       copy whole s; trotate s 0 0 0 0 0 1 90; save turned
                       copy whole s; ttranslate s 0 2 0; save moved
                       plate 10.01 3 1; nurbsconvert s s; save hole
                       plate 10 3.5 1; save wider
                       plate 10 3 1.002; save deeper""")
        volume = [f"{6000 - 24 - 5 * math.pi * radius**2:.6g}" for radius in (3, 3.5)]
        for name, words in {"mirror": "is mirrored", "turned": "is turned", "moved": "has moved by (0, 2, 0) mm",
                            "hole": re.compile(r"face of the \w+ lies 0\.0(099\d*|1) mm"), "deeper": "lies 0.002 mm",
                            "wider": f"volume {volume[0]} -> {volume[1]} mm3"}.items():
            with self.subTest(name):
                self.assertRegex(self.said("plate.stp", f"{name}.stp"), re.escape(words) if isinstance(words, str) else words)
        self.assertIn("cylindrical faces 94.2478 -> 109.956 mm2", self.said("plate.stp", "wider.stp"))
        self.assert_same("plate.stp", "hole.stp", "--tolerance", "0.011")
        self.assert_same("plate.stp", "wider.stp", "--tolerance", "0.51")
        self.said("plate.stp", "hole.stp", "--tolerance", "0.009")

    def test_components(self):
        self.write("pair.stp", assembly())
        self.write("moved.stp", assembly().replace("(10.0,0.0,0.0)", "(10.5,0.0,0.0)"))
        self.assertIn("the solid of 'brick' at (8.5, 1, 2) has moved by (0.5, 0, 0) mm", self.said("pair.stp", "moved.stp"))
        self.plates("box s 2 3 4; save one; box far 7 0 0 3 2 4; compound far s s; save both")
        self.assert_same("pair.stp", "both.stp")
        said = self.said("pair.stp", "one.stp")
        self.assertIn("in all: solids 2 -> 1; volume 48 -> 24 mm3", said)
        self.assertIn("only in the first: the solid of 'brick' at (8.5, 1, 2), 24 mm3", said)

    @unittest.skipIf(SANITIZED, "Python does not load a sanitized library")
    def test_from_python(self):
        self.write("pair.stp", assembly())
        self.write("moved.stp", assembly().replace("(10.0,0.0,0.0)", "(10.5,0.0,0.0)"))
        script = "import plib31; print([d.kind for t in (0, 1) for d in plib31.diff('pair.stp', 'moved.stp', t, shape=True)])"
        self.assertEqual(self.command(sys.executable, "-c", script, env={"PYTHONPATH": BUILD / "python"}).stdout, "['changed']\n")

    def test_a_view_and_its_export(self):
        for name, thickness in (("washer", 2), ("thicker", 2.001)):
            self.plib31("run", EXAMPLES / "iso7089_washer.c", "BORE=10.5", "OUTSIDE_DIA=20", f"THICKNESS={thickness}",
                        "-o", f"{name}.p21", "-o", f"{name}.stp")
        self.assert_same("washer.p21", "washer.stp")
        self.assertIn("lies 0.001 mm", self.said("washer.stp", "thicker.p21"))

    def test_a_broken_or_empty_shape_is_never_the_same(self):
        self.write("open.stp", opened(assembly()))
        self.write("empty.stp", re.sub(r"(?s)DATA;.*ENDSEC;", "DATA;\nENDSEC;", assembly()))
        for name in ("open.stp", "empty.stp"):
            self.assertIn(f"the shape of {name} cannot be compared", self.said(name, name))
