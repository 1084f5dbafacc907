"""A view's length scale factor changes its limits, and no size in any output."""

import re

from support.cad import measure
from support.harness import PROGRAMS, CommandTest
from support.meshes import box, corners, read_stl

SIZED = PROGRAMS / "sized.c"
UNITS = (("mm", 10, 10), ("mm", 0.125, 0.125), ("m", 0.002, 2), ("in", 12, 304.8))


class LengthScale(CommandTest):
    def make(self, unit, scale, millimetres, *words):
        self.plib31("run", SIZED, f"mm={millimetres}", "--length-unit", unit, "--length-scale", str(scale), *words)

    def test_a_solid_has_its_true_size_after_the_native_file(self):
        for (unit, scale, millimetres), native in zip(UNITS, ("a.p21", "a.xml") * 2):
            with self.subTest(unit=unit, scale=scale):
                self.make(unit, scale, millimetres, "-o", native)
                self.assertEqual(self.info(native)["units"]["length"], f"{scale} {unit}")
                for output in ("a.step", "a.stl"):
                    self.plib31("convert", native, output)
                self.assertAlmostEqual(measure(self.dir / "a.step")[0].volume, 8000, places=4)
                triangles = read_stl((self.dir / "a.stl").read_bytes())[0]
                self.assertEqual([round(x, 3) for x in box(corners(triangles))], [0, 0, 0, 40, 20, 10])

    def test_a_drawing_is_the_same_at_any_scale(self):
        for name, scale in (("a", 1), ("b", 0.125)):
            self.make("mm", scale, scale, "--power", "1", "-o", f"{name}.dxf", "-o", f"{name}.svg")
        for extension in ("dxf", "svg"):
            self.assertEqual(self.read(f"a.{extension}"), self.read(f"b.{extension}"))

    def test_a_size_past_a_limit_names_the_remedy(self):
        for millimetres, limit in ((0.001, "MAX is 10000.*larger"), (100000, "EPS is 0.001.*smaller")):
            result = self.plib31("run", SIZED, f"mm={millimetres}", "-o", "a.p21", status=1)
            self.assertRegex(result.stderr, limit + " length scale .--length-scale")

    def test_a_scale_out_of_range_is_refused(self):
        result = self.plib31("run", SIZED, "mm=1", "--length-scale", "1e9", "-o", "a.p21", status=2)
        self.assertIn("from 0.000001 to 1000000", result.stderr)
        self.make("mm", 10, 10, "-o", "a.p21")
        self.write("b.p21", re.sub(r"10\*mm", "-1*mm", self.read("a.p21")))
        self.assertIn("scale of the length unit", self.plib31("convert", "b.p21", "b.stl", status=1).stderr)
