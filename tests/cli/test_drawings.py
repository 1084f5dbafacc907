"""SVG and DXF drawings, and the style file."""

import math

import ezdxf.path
from support.drawings import SVG, DrawingTest
from support.harness import PROGRAMS

CHART = PROGRAMS / "style_chart.c"
BOTH = ("-o", "a.svg", "-o", "a.dxf")


def pens(root):
    return {group.get("class"): group for group in root.iter(SVG + "g") if group.get("class")}


def outline(path):
    return list(path.flattening(1e-4, segments=16))


def enclosed(points):
    return abs(sum(a.x * b.y - a.y * b.x for a, b in zip(points, points[1:] + points[:1]))) / 2


class FlatViews(DrawingTest):
    def test_every_style_is_drawn_and_virtual_ones_are_not(self):
        self.plib31("run", CHART, *BOTH)
        root, document = self.svg("a.svg"), self.dxf("a.dxf")
        groups = pens(root)
        self.assertEqual(len(groups), 7 + 9 + 3)
        self.assertEqual([name for name in groups if "virtual" in name], [])
        self.assertEqual(groups["triangle_point"][0].get("d").count("L"), 3)
        hatch_dashes = {g.get("stroke-dasharray") for g in root.iter(SVG + "g") if "hatch" in g.get("class", "")}
        self.assertEqual(hatch_dashes, {None, "4 1.5", "7 1 1 1", "7 1 1 1 1 1", "1 1"})

        space = document.modelspace()
        self.assertEqual((len(space.query("POINT")), len({e.dxf.name for e in space.query("INSERT")})), (7, 7))
        self.assertEqual(len({(e.dxf.linetype, e.dxf.lineweight) for e in space.query("LWPOLYLINE")}), 9)
        self.assertEqual(
            [hatch.pattern.lines[0].dash_length_items for hatch in space.query("HATCH")],
            [[], [], [4, -1.5], [7, -1, 1, -1], [7, -1, 1, -1, 1, -1], [1, -1]],
        )

    def test_line_types_and_hatch_patterns_have_names_that_librecad_knows(self):
        for unit, angle, ansi31_spacing in ("mm", 30, 3.175), ("in", 135, 0.125):
            self.plib31("run", PROGRAMS / "hatched_disc.c", f"angle={angle}", "--length-unit", unit, "-o", "a.dxf")
            space = self.dxf("a.dxf").modelspace()
            self.assertCountEqual([line.dxf.linetype for line in space.query("LINE")], ["DASHED", "DASHED2", "DASHDOT", "DIVIDE"])
            (hatch,) = space.query("HATCH")
            (line,) = hatch.pattern.lines
            self.assertEqual((hatch.dxf.pattern_name, hatch.dxf.pattern_type), ("ANSI31", 1))
            self.assertAlmostEqual(line.angle, angle)
            self.assertAlmostEqual((hatch.dxf.pattern_angle + 45) % 360, angle)
            spacing = abs(line.offset.rotate_deg(-angle).y)
            self.assertAlmostEqual(hatch.dxf.pattern_scale * ansi31_spacing, spacing)

    def test_each_style_keeps_its_own_dashes_when_the_customary_names_run_out(self):
        self.write("my.style", "lines dashes=3,1\nplain_solid_line_thin dashes=9,2\n")
        self.plib31("run", CHART, "--style", "my.style", "-o", "a.dxf")
        document = self.dxf("a.dxf")
        names = {line.dxf.linetype for line in document.modelspace().query("LWPOLYLINE")}
        kinds = [document.linetypes.get(name) for name in names]
        self.assertCountEqual([tuple(kind.simplified_line_pattern()) for kind in kinds], [(3, 1)] * 8 + [(9, 2)])

    def test_conics_are_exact_in_dxf(self):
        self.plib31("run", CHART, "-o", "a.dxf")
        space = self.dxf("a.dxf").modelspace()
        (arc,) = space.query("ARC")
        self.assertEqual((arc.dxf.radius, arc.dxf.start_angle, arc.dxf.end_angle), (10, 290, 200))
        parabola, hyperbola = (list(spline.construction_tool().approximate(50)) for spline in space.query("SPLINE"))
        self.assertLess(max(abs((p.y - 10) ** 2 - 8 * (p.x - 112)) for p in parabola), 1e-9)
        self.assertLess(max(abs(((p.x - 58) / 4) ** 2 - ((p.y - 33) / 3) ** 2 - 1) for p in hyperbola), 1e-9)

        # The boundary of each hatch has the closed-form area, and passes through the ends of the drawn curves.
        hatches = space.query("HATCH")
        self.assertEqual([hatch.dxf.pattern_name for hatch in hatches], ["ANSI31"] * 3 + ["_USER"] * 2 + ["ANSI31"])
        for index, a, b, degrees in (0, 10, 10, 270), (2, 8, 12, 270), (5, 16, 8, 290):
            edge, hole = (outline(path) for path in ezdxf.path.from_hatch(hatches[index]))
            sweep = math.radians(degrees)
            self.assertAlmostEqual(enclosed(edge) / (a * b * (sweep - math.sin(sweep)) / 2), 1, delta=2e-3)
            self.assertAlmostEqual(enclosed(hole) / (6 * math.pi if index == 2 else 4 * math.pi), 1, delta=2e-3)
        rims = [point for hatch in hatches for path in ezdxf.path.from_hatch(hatch) for point in outline(path)]
        for curve in space.query("ARC ELLIPSE"):
            for point in list(ezdxf.path.make_path(curve).approximate(2)):
                self.assertLess(min(point.distance(other) for other in rims), 0.2)

    def test_true_scale_in_each_unit(self):
        for unit, millimetres, code in ("mm", 1, 4), ("in", 25.4, 1), ("m", 1000, 6):
            self.plib31("run", PROGRAMS / "line.c", "length=3", "height=2", "--length-unit", unit, *BOTH)
            root, document = self.svg("a.svg"), self.dxf("a.dxf")
            (line,) = root.iter(SVG + "line")
            self.assertAlmostEqual(float(line.get("x2")), 3 * millimetres)
            self.assertAlmostEqual(float(line.get("y2")), -2 * millimetres)
            self.assertEqual([root.get("width"), root.get("height")], [f"{n}mm" for n in root.get("viewBox").split()[2:]])
            self.assertEqual(document.header["$INSUNITS"], code)
            self.assertEqual(document.modelspace()[0].dxf.end, (3, 2, 0))

    def test_sets_are_groups_and_layers_whatever_their_names(self):
        name = '<b a="1">&amp;\n0\nEOF é'
        self.plib31("run", CHART, f"points={name}", "areas=STROKES", "--name", "</title>\x01", *BOTH)
        root = self.svg("a.svg")
        self.assertEqual(root.find(SVG + "title").text, "</title>\ufffd")
        self.assertEqual(root.find(f"{SVG}g[@id='strokes']/{SVG}g/{SVG}title").text, name)
        layers = {entity.dxf.layer for entity in self.dxf("a.dxf").modelspace()}
        self.assertEqual(layers, {"strokes", "_b a__1__&amp__0_EOF é", "STROKES_2"})

    def test_a_native_file_gives_the_same_drawing(self):
        self.plib31("run", PROGRAMS / "covered.c", "aspect=hidden_line_dashed", "-o", "a.p21", *BOTH)
        self.assert_no_findings("a.p21")
        self.plib31("convert", "a.p21", "b.svg")
        self.assertEqual(self.read("b.svg"), self.read("a.svg"))
        self.assertEqual(
            self.level_spans("a.dxf", "line"),
            [(-20, -15, False), (-15, -5, True), (-5, 5, False), (5, 15, True), (15, 35, False)],
        )


class StyleFile(DrawingTest):
    def test_sets_colours_widths_and_dashes(self):
        self.write("my.style", "lines colour=#204080\nplain_dashed_line_thin width=0.25 dashes=5,2 # hidden\n"
                               "virtual_line show=yes\nopaque_fill_area colour=yellow\nbackground show=no\n")  # fmt: skip
        self.plib31("run", CHART, "--style", "my.style", *BOTH)
        root, document = self.svg("a.svg"), self.dxf("a.dxf")
        pen = pens(root)["plain_dashed_line_thin"]
        self.assertEqual([pen.get(key) for key in ("stroke", "stroke-width", "stroke-dasharray")], ["#204080", "0.25", "5 2"])
        self.assertIn("virtual_line", pens(root))
        self.assertIsNone(root.find(SVG + "rect"))
        self.assertEqual({path.get("fill") for path in root.findall(SVG + "path")}, {"#ffff00"})
        (name,) = (kind.dxf.name for kind in document.linetypes if kind.dxf.description == "plain_dashed_line_thin")
        self.assertEqual(tuple(document.linetypes.get(name).simplified_line_pattern()), (5, 2))
        (line,) = document.modelspace().query(f'*[linetype=="{name}"]')
        self.assertEqual((tuple(line.rgb), line.dxf.lineweight), ((0x20, 0x40, 0x80), 25))
        self.assertEqual(len(document.modelspace().query("HATCH[solid_fill==1]")), 5)

    def test_a_fault_names_its_line_and_nothing_is_written(self):
        self.write("my.style", "# mine\nlines width=wide\n")
        result = self.plib31("run", CHART, "--style", "my.style", *BOTH, status=1)
        self.assertIn("my.style:2: width must be millimetres", result.stderr)
        self.assertEqual(self.names(), ["my.style"])


class Projections(DrawingTest):
    def test_curves_need_no_module(self):
        absent = {"PLIB31_SOLID_MODULE": self.dir / "absent.so"}
        self.plib31("run", PROGRAMS / "wires.c", "-o", "a.p21")
        root2, root3, root6 = math.sqrt(2), math.sqrt(3), math.sqrt(6)
        for view, kinds, point in (
            ("iso", ["ELLIPSE", "LINE"], (3 / root2, 7 / root6)),
            ("front", ["LINE", "LINE"], (1, 3)),
            ("back", ["LINE", "LINE"], (-1, 3)),
            ("top", ["CIRCLE"], (1, 2)),
            ("bottom", ["CIRCLE"], (1, -2)),
            ("left", ["LINE", "LINE"], (-2, 3)),
            ("right", ["LINE", "LINE"], (2, 3)),
        ):
            with self.subTest(view):
                self.plib31("convert", "a.p21", "a.dxf", "--view", view, env=absent)
                space = self.dxf("a.dxf").modelspace()
                self.assertEqual([entity.dxftype() for entity in space], kinds + ["POINT", "INSERT"])
                self.assertTrue(space.query("POINT")[0].dxf.location.isclose(point))
                for ellipse in space.query("ELLIPSE"):
                    self.assertAlmostEqual(ellipse.dxf.ratio, 1 / root3)

    def test_a_block_shows_only_its_visible_edges(self):
        self.plib31("run", PROGRAMS / "block.f", "A=10", "B=20", "C=30", "-o", "a.p21")
        for view, length in ("iso", 180 * math.sqrt(2 / 3)), ("front", 80), ("top", 60), ("right", 100):
            with self.subTest(view):
                self.plib31("convert", "a.p21", "a.dxf", "--view", view)
                lines = self.dxf("a.dxf").modelspace()
                self.assertAlmostEqual(sum(line.dxf.start.distance(line.dxf.end) for line in lines), length)
