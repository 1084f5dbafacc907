"""Hidden edges, sections and drawing sheets."""

import math

import ezdxf.path
from support.drawings import SVG, DrawingTest
from support.harness import EXAMPLES, PROGRAMS

WASHER = (EXAMPLES / "iso7089_washer.c", "bore=10", "outside_dia=20", "thickness=2")
BEARING = (EXAMPLES / "ball_bearing.c", "bore=10", "outside_dia=26", "width=8")
SHEET = ("--view", "sheet", "-o", "a.svg", "-o", "a.dxf")


def block(a, b, c):
    return PROGRAMS / "block.f", f"a={a}", f"b={b}", f"c={c}"


def hatched_area(space):
    """Of cuts whose loops do not nest."""
    loops = [list(path.flattening(1e-5)) for hatch in space.query("HATCH") for path in ezdxf.path.from_hatch(hatch)]
    return sum(abs(sum(a.x * b.y - a.y * b.x for a, b in zip(loop, loop[1:] + loop[:1]))) / 2 for loop in loops)


def texts(root, group):
    return [text.text for text in root.find(f".//{SVG}g[@id='{group}']").iter(SVG + "text")]


class Sections(DrawingTest):
    def test_hidden_edges_are_dashed(self):
        self.plib31("run", *WASHER, "--view", "front", "--hidden", "dashed", "-o", "a.dxf")
        dashed = self.dxf("a.dxf").modelspace().query('LINE[linetype=="DASHED"]')
        self.assertEqual(sorted(round(line.dxf.start.x, 6) for line in dashed), [-5, 5])

    def test_each_form_of_plane_cuts_its_area(self):
        self.plib31("run", *block(10, 20, 30), "-o", "a.p21")
        self.plib31("convert", "a.p21", "a.stp")
        for plane, area in ("x", 600), ("-Y", 300), ("xy", 200), ("y = 2.5", 300), ("0,0,0:1,-1,0", 300 * math.sqrt(2)):
            self.plib31("convert", "a.stp", "a.dxf", "--section", plane)
            self.assertAlmostEqual(hatched_area(self.dxf("a.dxf").modelspace()), area, 4, plane)

    def test_the_cut_faces_a_chosen_view(self):
        for view, area in ("back", 300), ("iso", 300 / math.sqrt(3)), ("top", 0):
            self.plib31("run", *block(10, 20, 30), "--section", "y", "--view", view, "-o", "a.dxf")
            self.assertAlmostEqual(hatched_area(self.dxf("a.dxf").modelspace()), area, 4, view)

    def test_a_ball_and_its_two_rings_are_hatched_at_three_angles(self):
        self.plib31("run", *BEARING, "--section", "y", "-o", "a.dxf")
        hatches = self.dxf("a.dxf").modelspace().query("HATCH")
        self.assertEqual(len({hatch.pattern.lines[0].angle for hatch in hatches}), 3)

    def test_bad_planes_are_refused(self):
        for plane, status, message in (("w", 2, "x, y or z"), ("y=", 2, "y=12.5"), ("1,2,3:0,0,0", 2, "no length"),
                                       ("y=21", 1, "y from 0 to 20")):
            done = self.plib31("run", *block(10, 20, 30), "--section", plane, "-o", "a.svg", status=status)
            self.assertIn(message, done.stderr)
            self.assertEqual(self.names(), [])

    def test_options_without_effect_are_named(self):
        done = self.plib31("run", *WASHER, "--section", "x", "--hidden", "dashed", "--paper", "a3", "-o", "a.stl")
        self.assertEqual(done.stderr.count("has no effect"), 3)
        done = self.plib31("run", PROGRAMS / "style_chart.c", "--section", "x", *SHEET)
        self.assertEqual(done.stderr.count("has no effect"), 1)
        self.assertEqual(len(self.dxf("a.dxf").modelspace().query("DIMENSION")), 2)


class Sheets(DrawingTest):
    def dimensions(self):
        """The texts, once the SVG and the DXF's blocks and measurements have been found to agree."""
        document, shown = self.dxf("a.dxf"), texts(self.svg("a.svg"), "dimensions")
        for dimension, text in zip(document.modelspace().query("DIMENSION"), shown, strict=True):
            self.assertEqual(document.blocks[dimension.dxf.geometry].query("TEXT")[0].dxf.text, text)
            self.assertAlmostEqual(dimension.get_measurement(), float(text.lstrip("SØ")), 3)
            self.assertEqual("%%c" in dimension.dxf.text, "Ø" in text)
        return sorted(shown)

    def test_dimensions_are_true_at_every_scale(self):
        for sizes, scale in ((1, 2, 0.5), "20:1"), ((100, 30, 40), "1:1"), ((5000, 300, 12.5), "1:50"):
            self.plib31("run", *block(*sizes), *SHEET, "--paper", "a4")
            self.assertEqual(self.dimensions(), sorted(map(str, sizes)))
            root = self.svg("a.svg")
            self.assertCountEqual([root.get("width"), root.get("height")], ["210mm", "297mm"])
            self.assertIn(scale, texts(root, "title_block"))

    def test_a_round_outline_has_a_diameter_whatever_is_cut(self):
        for more in (), ("--section", "y"), ("--section", "z"), ("--section", "0,0,1:1,2,9"), ("--length-unit", "in"):
            self.plib31("run", *WASHER, *SHEET, *more)
            self.assertEqual(self.dimensions(), ["2", "Ø20"], more)

    def test_curves_are_measured_where_there_is_no_body(self):
        self.plib31("run", PROGRAMS / "wires.c", *SHEET)
        self.assertEqual(self.dimensions(), ["30", "Ø20"])

    def test_the_top_view_is_in_line_with_the_front_on_the_side_of_its_method(self):
        for projection, side in ("first", -1), ("third", 1):
            self.plib31("run", *WASHER, *SHEET, "--projection", projection)
            space = self.dxf("a.dxf").modelspace()
            (rim,) = [circle.dxf.center for circle in space.query("CIRCLE") if abs(circle.dxf.radius - 10) < 1e-9]
            (front,) = space.query('DIMENSION[text=="%%c<>"]')
            self.assertAlmostEqual((front.dxf.defpoint2.x + front.dxf.defpoint3.x) / 2, rim.x)
            self.assertGreater(side * (rim.y - front.dxf.defpoint2.y), 10)
            # Two halves each of a cross and of two axes, although the washer has a centre line of its own.
            self.assertEqual(len(space.query('LINE[linetype=="DASHDOT"]')), 8)

    def test_a_section_is_named_in_two_views(self):
        self.plib31("run", *WASHER, *SHEET, "--section", "y")
        self.assertEqual(sorted(texts(self.svg("a.svg"), "labels")), ["A", "A", "A-A"])
        self.assertAlmostEqual(hatched_area(self.dxf("a.dxf").modelspace()), 2 * 5 * 2, 4)

    def test_a_family_is_made_again_when_its_drawings_change(self):
        (self.dir / "a.csv").write_text("size,a,b,c\none,10,20,30\n")
        for more, labels in ((), 0), (("--section", "x"), 3):
            self.plib31("family", PROGRAMS / "block.f", "a.csv", "--out", "out", "--format", "svg", "--view", "sheet", *more)
            path = self.dir / "out" / "one.svg"
            self.assertEqual(sum("A" in text for text in texts(self.svg(path), "labels")), labels)

    def test_the_title_block_has_the_facts_and_keeps_text_as_text(self):
        (self.dir / "a.style").write_text("set VIEW material=S235 density=7850\n")
        self.plib31("run", *block(10, 20, 50), *SHEET, "--style", "a.style", "--name", "<a> & ^b\n" + "long " * 60)
        shown = texts(self.svg("a.svg"), "title_block")
        self.assertLessEqual({"S235", "78.5 g", "mm", "50"}, set(shown))
        (name,) = [text for text in shown if text.startswith("<a> & ^b long")]
        self.assertTrue(name.endswith("..."))
        self.assertIn(name, [text.plain_text() for text in self.dxf("a.dxf").modelspace().query("TEXT")])
