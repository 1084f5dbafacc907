"""The hidden-line case gives the pieces that its comment states."""

from support.drawings import DrawingTest
from support.harness import SHARED


class HiddenLines(DrawingTest):
    def test_each_aspect(self):
        for aspect, pieces in {
            "invisible": [(0, 10, False), (20, 30, False)],
            "dashed": [(0, 10, False), (10, 20, True), (20, 30, False)],
            "no_changed": [(0, 30, False)],
        }.items():
            with self.subTest(aspect):
                program = SHARED / "cases" / "hidden_lines.f90"
                self.plib31("run", program, f"ASPECT=hidden_line_{aspect}", "--power", "1", "-o", "view.p21")
                self.assert_no_findings("view.p21")
                self.assertEqual(self.read("view.p21").count("ANNOTATION_FILL_AREA("), 1)
                self.plib31("convert", "view.p21", "view.dxf")
                self.assertEqual(self.level_spans("view.dxf", "shaft"), pieces)
