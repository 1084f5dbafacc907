"""`plib31 inspect` on the rarer ways to write a shape, against closed forms."""

import json
import re
from math import pi

from support import meshes
from support.harness import CommandTest
from support.step_text import StepText, reals, spell

CORNERS = [reals((2 * (n & 1), 3 * (n >> 1 & 1), 4 * (n >> 2))) for n in range(8)]
QUADS = [[int(corner) + 1 for corner in side] for side in ("0231", "4576", "0154", "2673", "0462", "1375")]
NORMALS = [(0, 0, -1), (0, 0, 1), (0, -1, 0), (0, 1, 0), (-1, 0, 0), (1, 0, 0)]


class Forms(StepText):
    def held(self, *items, context=None):
        return self.shape(self.place(), *items, entity="shape_representation", context=context)

    def scaling(self, scale, y=(0, 1, 0), origin=(0, 0, 0)):
        axes = self.towards(1, 0, 0), self.towards(*y), self.point(*origin), float(scale), self.towards(0, 0, 1)
        return self.cartesian_transformation_operator_3d("''", "''", *axes)

    def brick(self, strips=(), fans=([1, 2, 3, 4],)):
        points = self.coordinates_list(8, CORNERS)
        faces = [self.complex_triangulated_face(points, 4, [reals(normal)], None, quad, strips, fans)
                 for quad, normal in zip(QUADS, NORMALS)]
        return self.tessellated_solid(faces, None)

    def repositioned(self, item, place):
        return self.add(f"(GEOMETRIC_REPRESENTATION_ITEM()REPOSITIONED_TESSELLATED_ITEM({place})REPRESENTATION_ITEM('')"
                        f"TESSELLATED_GEOMETRIC_SET(({item}))TESSELLATED_ITEM())")

    def bound(self, *uses):
        return self.face_bound(self.edge_loop([self.oriented_edge("*", "*", *use) for use in uses]), True)

    def solid(self, *faces):
        return self.manifold_solid_brep(self.closed_shell(faces))

    def tube(self, radius):
        return self.cylindrical_surface(self.place(), float(radius))

    def can(self, wall, points=None):
        """Of radius 5 and height 4, with no seam."""
        vertices = [self.vertex_point(point) for point in points or (self.point(5, 0, 0), self.point(5, 0, 4))]
        low, high = (self.edge_curve(v, v, self.circle(self.place((0, 0, z)), 5.0), True) for v, z in zip(vertices, (0, 4)))
        return self.solid(self.advanced_face([self.bound((low, False))], self.plane(self.place()), False),
                          self.advanced_face([self.bound((high, True))], self.plane(self.place((0, 0, 4))), True),
                          self.advanced_face([self.bound((low, True)), self.bound((high, False))], wall, True))

    def seamed_torus(self, along, across, sense, major=10.0):
        vertex = self.vertex_point(self.point(major + 3, 0, 0))
        a = self.edge_curve(vertex, vertex, self.circle(self.place(), major + 3), True)
        b = self.edge_curve(vertex, vertex, self.circle(self.place((major, 0, 0), (0, -1, 0)), 3.0), True)
        bound = self.bound((a, along), (b, across), (a, not along), (b, not across))
        return self.solid(self.advanced_face([bound], self.toroidal_surface(self.place(), major, 3.0), sense))

    def half_horn(self, side):
        """The upper or the lower half of a torus whose radii are both 3."""
        rim, pole = self.vertex_point(self.point(6, 0, 0)), self.vertex_point(self.point(0, 0, 0))
        a = self.edge_curve(rim, rim, self.circle(self.place(z=(0, 0, side)), 6.0), True)
        b = self.edge_curve(rim, pole, self.circle(self.place((3, 0, 0), (0, -side, 0)), 3.0), True)
        horn = self.toroidal_surface(self.place(), 3.0, 3.0)
        return self.solid(self.advanced_face([self.bound((a, True), (b, True), (b, False))], horn, True),
                          self.advanced_face([self.bound((a, False))], self.plane(self.place(z=(0, 0, side))), False))

    def pillow(self, weight=1.0):
        """A square sheet whose middle pole is raised. A pole on its edge has that weight."""
        poles = [[self.point(5 * i, 5 * j, 10 if i == j == 1 else 0) for j in range(3)] for i in range(3)]
        weights = [[weight if (i, j) == (1, 2) else 1.0 for j in range(3)] for i in range(3)]
        surface = self.add(f"(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,2,{spell(poles)},.UNSPECIFIED.,.F.,.F.,.F.)"
                           "B_SPLINE_SURFACE_WITH_KNOTS((3,3),(3,3),(0.,1.),(0.,1.),.UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()"
                           f"RATIONAL_B_SPLINE_SURFACE({spell(weights)})REPRESENTATION_ITEM('')SURFACE())")
        places = [(0, 0, 0), (10, 0, 0), (10, 10, 0), (0, 10, 0)]
        vertices = [self.vertex_point(self.point(*place)) for place in places]
        uses = [(self.edge_curve(vertices[i - 1], vertices[i], self.through(places[i - 1], places[i]), True), True)
                for i in range(4)]
        return self.shell_based_surface_model([self.open_shell([self.advanced_face([self.bound(*uses)], surface, True)])])


class InspectForms(CommandTest):
    def result(self, make, **units):
        text = Forms(**units)
        text.product(text.held(make(text)))
        done = self.plib31("inspect", "--json", "--no-rules", self.write("part.stp", text.text()), status=None)
        return json.loads(done.stdout)["files"][0]

    def check(self, make, volume, box=None, **units):
        file = self.result(make, **units)
        self.assertEqual(file["findings"], [])
        self.assertAlmostEqual(file["volume"], volume, delta=1e-8 * volume)
        if box:
            self.assertEqual([round(x, 6) for x in file["bounding_box"]["min"] + file["bounding_box"]["max"]], box)

    def test_the_seams_of_a_torus_come_in_any_order(self):
        for along, across in (True, True), (True, False), (False, True), (False, False):
            self.check(lambda t: t.seamed_torus(along, across, True), 180 * pi * pi)
            inverted = self.result(lambda t: t.seamed_torus(along, across, False))
            self.assertEqual([finding["rule"] for finding in inverted["findings"]], ["shell.inside_out"])

    def triangles(self, *words):
        made = self.dir / "part.stl"
        made.unlink(missing_ok=True)
        self.plib31("convert", "part.stp", made.name, *words, status=None)
        return meshes.read_stl(made.read_bytes())[0] if made.exists() else []

    def test_a_torus_may_touch_its_axis(self):
        wholes = [(lambda t, way=way: t.seamed_torus(way, True, True, major=3.0), 54 * pi * pi) for way in (True, False)]
        halves = [(lambda t, side=side: t.half_horn(side), 27 * pi * pi) for side in (1, -1)]
        for make, volume in wholes + halves:
            self.check(make, volume)
            self.assertAlmostEqual(meshes.volume(self.triangles()), volume, delta=volume / 50)

    def test_damage_does_not_ask_for_a_huge_mesh(self):
        for make in (lambda t: t.can(t.tube(1e7)), lambda t: t.can(t.spherical_surface(t.place(), 1e5)),
                     lambda t: t.can(t.toroidal_surface(t.place(), 1e5, 9e4))):
            self.assertEqual(self.result(make)["verdict"], "broken")
            self.assertLess(len(self.triangles("--partial")), 25000)

    def test_a_kink_is_given_up(self):
        self.result(lambda t: t.pillow(1e9))
        self.assertIn("too many triangles", self.plib31("convert", "part.stp", "part.stl", status=1).stderr)

    def test_a_fine_tolerance_is_kept_on_a_sound_face(self):
        self.result(lambda t: t.pillow())
        self.assertGreater(len(self.triangles("--tolerance", "1e-4")), 25000)

    def test_a_harmless_fault_of_syntax_stops_nothing_that_wants_the_shape(self):
        self.check(lambda t: t.can(t.tube(5)), 100 * pi)
        self.write("short.stp", re.sub(r"FILE_NAME\(.*?\);", "FILE_NAME('can');", self.read("part.stp")))
        self.plib31("diff", "--shape", "part.stp", "short.stp")
        self.assertEqual(self.plib31("convert", "short.stp", "short.png").stderr, "")
        self.assertIn("warning: FILE_NAME", self.plib31("info", "short.stp").stderr)
        self.plib31("convert", "short.stp", "short.stl", "--strict", status=1)
        self.plib31("convert", "short.stp", "again.stp", status=1)
        for harmful in ("#1=DIRECTION('',(1.,0.,0.));", "#999=DIRECTION('',(1.,,);"):
            self.write("bad.stp", self.read("part.stp").replace("DATA;", "DATA;" + harmful))
            self.plib31("convert", "bad.stp", "bad.stl", status=1)

    def test_vertices_lie_on_curves_and_surfaces(self):
        self.check(lambda t: t.can(t.tube(5), [t.point_on_curve(t.circle(t.place(x=(0, 1, 0)), 5.0), -90.0),
                                               t.point_on_surface(t.tube(5), 360.0, 4.0)]), 100 * pi, angle="deg")
        self.check(lambda t: t.can(t.tube(5), [t.point_on_curve(t.through((0, 0, 0), (4, 0, 0), (8, 0, 0)), 1.25),
                                               t.point_replica(t.point(2.5, 0, 2), t.scaling(2))]), 100 * pi)

    def test_a_point_that_cannot_be_found_is_an_error(self):
        for point in (lambda t: t.point_on_curve(t.through((0, 0, 0), (4, 0, 0)), 1.25),
                      lambda t: t.point_on_curve(t.straight((0, 0, 0), (1, 0, 0), 1e9), 1e9)):
            self.assertEqual(self.result(lambda t: t.can(t.tube(5), [point(t), t.point(5, 0, 4)]))["verdict"], "broken")

    def test_strips_and_fans_are_placed(self):
        self.check(lambda t: t.brick(strips=[[1, 2, 4, 3]], fans=[]), 24 * 25.4 ** 3, length="in")
        self.check(lambda t: t.repositioned(t.brick(), t.place((100, 0, 0), x=(0, 1, 0))), 24, [97, 0, 0, 100, 2, 4])

    def test_mapped_items_nest_scale_and_mirror(self):
        self.check(lambda t: t.mapped(t.held(t.mapped(t.held(t.brick()), t.scaling(2))), t.scaling(3, y=(0, -1, 0))),
                   24 * 6 ** 3, [0, -18, 0, 12, 0, 24])
        self.check(lambda t: t.mapped(t.held(t.brick(), context=t.units("in", "deg")), t.place((10, 0, 0)), t.place((1, 0, 0))),
                   24 * 25.4 ** 3, [-15.4, 0, 0, 35.4, 76.2, 101.6])

    def test_convert_is_silent_on_what_does_no_harm(self):
        text = Forms()
        text.product(text.held(text.brick()))
        odd = text.text().replace("(LENGTH_UNIT()NAMED_UNIT(*)", "(NAMED_UNIT(*)LENGTH_UNIT()").replace("((#1,#2))", "((#1))")
        self.assertIn("2 harmless notes", self.plib31("inspect", "--no-rules", self.write("odd.stp", odd), status=0).stdout)
        self.assertEqual(self.plib31("convert", "odd.stp", "odd.stl", status=0).stderr, "")
        self.assertIn("order of their names", self.plib31("convert", "odd.stp", "again.stp", status=0).stderr)

    def test_a_face_that_cannot_be_read_has_a_pin(self):
        self.assertEqual([finding["rule"] for finding in self.result(lambda t: t.can(t.tube(0)))["findings"]],
                         ["surface.malformed"])
        self.plib31("inspect", "--no-rules", "part.stp", "--html", "page.html", status=1)
        self.assertRegex((self.dir / "page.html").read_text(), r'<circle class="error"[^>]*/><text[^>]*>1</text>')

    def test_one_wall_has_many_forms(self):
        for wall in (lambda t: t.offset_surface(t.offset_surface(t.tube(8), -1.0, False), -2.0, False),
                     lambda t: t.surface_replica(t.tube(2.5), t.scaling(2)),
                     lambda t: t.surface_of_revolution(t.through((5, 0, -1), (5, 0, 2), (5, 0, 6)), t.axis())):
            self.check(lambda t: t.can(wall(t)), 100 * pi)
