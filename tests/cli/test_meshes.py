import math

from support.harness import PROGRAMS
from support.meshes import AWKWARD_TEXT, BODIES, FIGURES, SOLIDS, Glb, MeshTest
from support.meshes import area, box, corners, dot, normal, off_conics, read_stl, volume

BOTH = ("stl", "glb")


class Solids(MeshTest):
    def test_each_is_closed_and_has_its_volume(self):
        tolerance = 0.05
        for shape, (exact, surface) in SOLIDS.items():
            with self.subTest(shape):
                stl, glb = self.make(BODIES, f"shape={shape}", "--tolerance", tolerance, formats=BOTH)
                facets, normals = read_stl(stl)
                triangles = Glb(glb).figures(3)
                allowed = 1e-6 * exact if shape in ("block", "foil", "ledge") else surface * tolerance
                for mesh, cube in ((facets, 1), (triangles, 1e9)):
                    self.assert_closed(mesh)
                    self.assertAlmostEqual(volume(mesh) * cube, exact, delta=allowed)
                for facet, given in zip(facets, normals):
                    self.assertAlmostEqual(dot(normal(facet), given) / math.hypot(*normal(facet)), 1, places=5)
                for triangle, shading in zip(triangles, Glb(glb).figures(3, attribute="NORMAL")):
                    self.assertGreater(min(dot(normal(triangle), given) for given in shading), 0)

    def test_a_smaller_tolerance_gives_a_closer_mesh(self):
        errors = []
        for tolerance in (0.1, 0.003, 0.0001):
            facets, _ = read_stl(*self.make(BODIES, "shape=tube", "--tolerance", tolerance, formats=["stl"]))
            walls = [facet for facet in facets if len({z for _, _, z in facet}) > 1]
            for a, b in ((wall[k - 1], wall[k]) for wall in walls for k in range(3)):
                radius = math.hypot(a[0] + b[0], a[1] + b[1]) / 2
                self.assertLessEqual(min(abs(radius - 5), abs(radius - 3)), tolerance)
            errors.append(abs(volume(facets) - SOLIDS["tube"][0]))
        self.assertTrue(errors[0] > 3 * errors[1] > 9 * errors[2], errors)

    def test_units_and_axes(self):
        for unit, mm in (("mm", 1), ("in", 25.4), ("m", 1000)):
            stl, glb = self.make(BODIES, "shape=block", "--length-unit", unit, formats=BOTH)
            self.assert_near([value / mm for value in box(corners(read_stl(stl)[0]))], (0, 0, 0, 2, 3, 4), 1e-6)
            self.assert_near([v * 1000 / mm for v in box(corners(Glb(glb).figures(3)))], (0, 0, -3, 2, 4, 0), 1e-6)

    def test_the_same_input_gives_the_same_bytes(self):
        words = (BODIES, "shape=torus", "annotated=true")
        first = self.make(*words, formats=("stl", "glb", "p21"))[:2]
        self.assertEqual(self.make(*words, formats=("step", "glb", "stl"))[:0:-1], first)
        self.plib31("convert", "part.p21", "again.stl")
        self.assertEqual((self.dir / "again.stl").read_bytes(), first[0])

    def test_far_from_the_origin(self):
        words = (BODIES, "shape=block", "x=9000", "--tolerance", 0.0001)
        glb = Glb(*self.make(*words, formats=["glb"]))
        self.assert_near(glb.json["nodes"][0]["translation"], (9.001, 0.002, -0.0015), 1e-9)
        self.assertAlmostEqual(volume(glb.figures(3)) * 1e9, 24, delta=1e-4)
        self.assertIn("too far from the origin", self.plib31("run", *words, "-o", "far.stl", status=1).stderr)
        self.assertEqual(self.names(), ["part.glb"])

    def test_a_tolerance_has_a_limit(self):
        for words in ((BODIES, "shape=block"), (FIGURES,)):
            result = self.plib31("run", *words, "--tolerance", "1e-9", "-o", "x.glb", status=1)
            self.assertIn("a millionth of the part's size", result.stderr)


class Content(MeshTest):
    def test_sets_names_parameters_and_colours(self):
        style = self.write("style.txt", "solid_surface colour=#ff8000\n")
        words = ("shape=block", "annotated=true", "x=0.5", f"set={AWKWARD_TEXT}", "--name", AWKWARD_TEXT + "!")
        stl, data = self.make(BODIES, *words, "--style", style, formats=BOTH)
        glb = Glb(data)
        nodes = glb.json["nodes"]
        self.assertEqual(
            [(n["name"], n.get("children")) for n in nodes], [(AWKWARD_TEXT + "!", [1]), (AWKWARD_TEXT, [2]), ("marks", None)]
        )
        self.assertEqual(nodes[0]["extras"]["parameters"], {"x": 0.5, "set": AWKWARD_TEXT, "shape": "block", "annotated": True})
        solid, sheet = glb.json["materials"][:2]
        self.assert_near(solid["pbrMetallicRoughness"]["baseColorFactor"], (1, 0.21586, 0, 1), 1e-5)
        self.assertEqual((solid.get("doubleSided"), sheet.get("doubleSided")), (None, True))
        self.assert_near(corners(corners(glb.figures(2, "marks"))), (0.0005, -0.001, 0, 0.0005, 0.007, 0), 1e-9)
        self.assert_near(corners(corners(glb.figures(1, "marks"))), (0.001, 0.003, -0.002), 1e-9)
        self.assertAlmostEqual(area(glb.figures(3, "marks")) * 1e6, 16 * math.pi, delta=0.3)
        self.assert_closed(read_stl(stl)[0])

    def test_a_planar_surface_alone_is_an_stl_file(self):
        facets, _ = read_stl(*self.make(BODIES, "shape=disc", "--tolerance", 0.001, formats=["stl"]))
        self.assertAlmostEqual(area(facets), 16 * math.pi, delta=8 * math.pi * 0.001)

    def test_a_2d_view_is_lines_and_points_and_needs_no_solid_module(self):
        glb = Glb(*self.make(FIGURES, "--tolerance", 0.001, formats=["glb"], env={"PLIB31_SOLID_MODULE": "none"}))

        def length(**which):
            return sum(math.dist(*line) for line in glb.figures(2, **which)) * 1000

        self.assertAlmostEqual(length(material="plain_solid_line_middle"), 40 + 4 * math.pi, delta=0.003)
        self.assertAlmostEqual(length(node="centre"), 14, places=4)
        chords = 4 * (math.sqrt(3.75) + math.sqrt(1.75))
        self.assertAlmostEqual(length(material="thin_hatch_line"), 100 - chords, places=4)
        for a, b in glb.figures(2, "conics"):
            self.assertLess(off_conics((a[0] + b[0]) * 500, (a[1] + b[1]) * 500), 0.001)
        self.assert_near(box(corners(glb.figures(2))), (-0.012, -0.009, 0, 0.012, 0.009, 0), 1e-6)
        self.assert_near(corners(corners(glb.figures(1))), (0.006, 0.006, 0), 1e-9)

    def test_stl_refuses_a_view_without_triangles(self):
        result = self.plib31("run", PROGRAMS / "line.c", "length=3", "-o", "x.stl", status=1)
        self.assertIn("no solid or planar surface", result.stderr)
        self.assertEqual(self.names(), [])
