"""FreeCAD as a reader of STEP and DXF."""

import math

from support.cad import opened_in_freecad
from support.drawings import DrawingTest
from support.harness import PROGRAMS
from support.mixed_views import MixedViewsTest, View
from support.part_facts import BEARING, PACKAGE, FactsTest


class Step(MixedViewsTest):
    def test_mixed_views_open_in_place_and_under_their_names(self):
        views = [View(seed) for seed in range(100, 124)]
        paths = self.export(views[:12], "ap214") + self.export(views[12:], "ap242", "--protocol", "ap242", "--procedural")
        for view, document in zip(views, opened_in_freecad(*paths)):
            with self.subTest(view.name):
                self.assertEqual(document.names, [view.name])
                self.assert_in_place(view, document)


class Facts(FactsTest):
    def test_components_have_their_names_and_sets_their_colours(self):
        for protocol in ("ap214", "ap242"):
            self.make(BEARING, "-o", f"bearing-{protocol}.step", "--protocol", protocol)
            self.make(PACKAGE, "-o", f"package-{protocol}.step", "--protocol", protocol)
        documents = opened_in_freecad(*sorted(self.dir.glob("*.step")))
        for bearing in documents[:2]:
            names = [name.rstrip("0123456789") for name in bearing.components]
            self.assertEqual(names, ["inner ring", "outer ring"] + ["balls"] * 7)
            self.assertEqual(len(bearing.solids), 9)
        for package in documents[2:]:
            self.assertEqual(package.colours, ["#26282b", "#d9b44a"])


class Dxf(DrawingTest):
    def test_nothing_is_lost_after_a_hatching_or_a_fill(self):
        self.write("fill.style", "opaque_fill_area colour=yellow\n")
        self.plib31("run", PROGRAMS / "hatched_disc.c", "-o", "plain.dxf")
        self.plib31("run", PROGRAMS / "hatched_disc.c", "-o", "filled.dxf", "--style", "fill.style")
        for document in opened_in_freecad(self.dir / "plain.dxf", self.dir / "filled.dxf"):
            self.assertEqual(sorted(round(length, 6) for length in document.lengths), [25] * 4 + [round(20 * math.pi, 6)])
            self.assertEqual([round(bound, 4) for bound in document.box], [-10, -10, 0, 40, 10, 0])

    def test_every_curve_of_the_style_chart_arrives(self):
        self.plib31("run", PROGRAMS / "style_chart.c", "-o", "chart.dxf")
        space = self.dxf("chart.dxf").modelspace()
        curves = list(space.query("LINE ARC CIRCLE ELLIPSE SPLINE"))
        for whole in space.query("LWPOLYLINE INSERT"):
            curves += [part for part in whole.virtual_entities() if part.dxftype() != "HATCH"]
        [document] = opened_in_freecad(self.dir / "chart.dxf")
        self.assertEqual(len(document.lengths), len(curves))
