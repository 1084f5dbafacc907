"""What a STEP file holds beside its solids."""

import gzip
import re
from collections import Counter
from math import asinh, cos, cosh, hypot, log, pi, radians, sin, sinh, sqrt

from support.cad import CadTest, measure
from support.hard_solids import PROGRAM, integral
from support.harness import TESTDATA

VIEWS = TESTDATA / "solids" / "views.c"


def ellipse_length(a, b, first, last):
    return integral(lambda t: hypot(a * sin(t), b * cos(t)), radians(first), radians(last))


class Content(CadTest):
    def export(self, kind, *options, name="out.step", program=VIEWS):
        self.plib31("run", program, f"kind={kind}", "-o", name, *options)
        return self.read(name)

    def test_a_2d_view_has_the_length_of_its_curves(self):
        conics = (
            ellipse_length(2, 5, 300, 390)
            + ellipse_length(5, 2, 10, 100)
            + 4 * (sqrt(2) + asinh(1))
            + integral(lambda t: hypot(3 * sinh(t), 4 * cosh(t)), -log(3), log(3))
        )
        curves = 50 + 10 * pi + 4.5 * pi + conics + 11 + 2 + (2 * pi + 4)
        hatched = 40 + 16 + 100 - 16
        self.export("curves", "--power", "1", name="a.step")
        self.export("curves", "--power", "1", "--length-unit", "in", name="b.step")
        self.export("hatched", "--power", "1", name="c.step")
        self.export("hatched_with_its_outline", "--power", "1", name="d.step")
        measures = measure(*(self.dir / f"{name}.step" for name in "abcd"))
        for imported, expected in zip(measures, (curves, curves * 25.4, hatched, hatched)):
            self.assert_close(imported.length, expected)

    def test_solids_surfaces_and_curves_arrive_together(self):
        self.export("sheet", name="sheet.step")
        text = self.export("mixed")
        sheet, mixed = measure(self.dir / "sheet.step", self.dir / "out.step")
        self.assertEqual((sheet.solids, sheet.faces, sheet.valid), (0, 1, 1))
        self.assert_close(sheet.area, 200 - 4 * pi)
        self.assertEqual((mixed.solids, mixed.faces, mixed.edges, mixed.valid), (1, 7, 12 + 5 + 1, 1))
        self.assertIn("VOLUME_MEASURE(6.)", text)
        layers = dict(re.findall(r"PRESENTATION_LAYER_ASSIGNMENT\(('.*'),\((#\d+)\)\);", text))
        self.assertEqual(list(layers), ["'body',''", r"""'it''s 5" \\ \X2\00E9\X0\','body'"""])
        for item, entity in zip(layers.values(), ("MANIFOLD_SOLID_BREP", "SHELL_BASED_SURFACE_MODEL")):
            self.assertIn(f"\n{item}={entity}(", text)

    def test_a_cube_shares_its_edges_and_uses_each_once_each_way(self):
        text = self.export("cube", program=PROGRAM)
        counts = Counter(re.findall(r"^#\d+=(\w+)", text, re.M))
        self.assertEqual([counts[name] for name in ("VERTEX_POINT", "EDGE_CURVE", "ORIENTED_EDGE")], [8, 12, 24])
        self.assertEqual(len(set(re.findall(r"ORIENTED_EDGE\('',\*,\*,(.*)\)", text))), 24)
        self.assertEqual(counts["SHAPE_DEFINITION_REPRESENTATION"], 1)

    def test_inches_stay_inches(self):
        for protocol in ("ap214", "ap242"):
            text = self.export("cube", "--length-unit", "in", "--protocol", protocol, program=PROGRAM)
            self.assertIn("LENGTH_MEASURE(25.4)", text)
            self.assertIn("CARTESIAN_POINT('',(10.,10.,10.))", text)
        self.export("cube", "--length-unit", "m", program=PROGRAM)
        self.assert_solids({"out.step": (1, 1e12)})

    def test_the_product_has_its_name_and_parameters(self):
        text = self.export("sheet", "bore=10.5", "--name", "M10 'fine'", "--protocol", "ap242")
        self.assertIn("PRODUCT('M10 ''fine", text)
        self.assertIn("FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {", text)
        for value in ("'kind','sheet'", "'bore',NUMERIC_MEASURE(10.5)", "'holes',COUNT_MEASURE(6.)"):
            self.assertIn(f"_REPRESENTATION_ITEM({value})", text)

    def test_styles_become_fonts_markers_and_invisibility(self):
        text = self.export("styled", "--power", "1")
        self.assertIn("DRAUGHTING_PRE_DEFINED_CURVE_FONT('chain')", text)
        self.assertIn("MARKER_TYPE(.RING.)", text)
        self.assertRegex(text, r"INVISIBILITY\(\(#\d+\)\)")

    def test_a_colour_is_written_as_it_was_given(self):
        self.assertIn("COLOUR_RGB", self.export("sheet"))
        self.assertIn("COLOUR_RGB", self.export("sheet", "--protocol", "ap242"))
        self.write("colours.txt", "solid_surface colour=#3366cc\n")
        self.assertIn("COLOUR_RGB('',0.2,0.4,0.8)", self.export("sheet", "--style", "colours.txt"))

    def test_stpz_is_the_same_file_in_gzip(self):
        self.plib31("run", VIEWS, "kind=sheet", "-o", "a.stpZ", "-o", "a.stp")
        unpacked = gzip.decompress((self.dir / "a.stpZ").read_bytes()).decode()
        self.assertEqual(unpacked.partition("DATA;")[2], self.read("a.stp").partition("DATA;")[2])

    def test_a_view_with_nothing_to_show_is_refused(self):
        result = self.plib31("run", VIEWS, "kind=direction", "-o", "out.step", status=1)
        self.assertIn("for CAD to show", result.stderr)
        self.assertFalse((self.dir / "out.step").exists())
