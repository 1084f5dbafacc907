"""convert --evaluate, on the procedural solids of other systems."""

import re
from math import pi

from support import procedural_cases
from support.cad import CadTest
from support.harness import TESTDATA
from support.procedural_cases import corner, cube, prism
from support.step_text import StepText


def disk(s, path, last, radius=1.0):
    return s.swept_disk_solid(path, radius, None, 0.0, last)


def coil(s, pitch):
    """Its parameter is about its angle."""
    return s.on(s.cylindrical_surface(s.place(), 10.0), s.straight((0, 0), (2 * pi, pitch)))


def own_operand(s):
    first = cube(s)
    result = s.boolean_result(".UNION.", first, f"#{len(s.lines) + 1}")
    return s.csg_solid(result), result


def own_basis(s):
    curve = s.trimmed(f"#{len(s.lines) + 1}", 0, 1)
    return disk(s, curve, 1.0), curve


def doubling_copies(s):
    operator = s.cartesian_transformation_operator_3d("''", "''", None, None, s.point(0, 0, 0), 2.0, None)
    item = prism(s)
    for _ in range(25):
        item = s.mapped(s.shape(item, item), operator)
    return item


def blaming(part, whole):
    return whole(part), part


def as_operand(s, solid):
    return s.csg_solid(s.boolean_result(".UNION.", cube(s), solid)), solid


def sieve(s, *first):
    """A disk of radius 50 and height 2, with the holes given and then 40 of radius 1, the last at (28, 16)."""
    holes = [*first, *((4 * (i % 8), 4 * (i // 8), 1) for i in range(40))]
    return s.extruded_area_solid(s.area(s.ring(0, 0, 50), *(s.ring(*hole) for hole in holes)), s.towards(0, 0, 1), 2.0)


# Each gives the solid, or the solid and the instance to blame.
FAULTS = [
    ("is an operand of itself", own_operand),
    ("is part of itself", own_basis),
    ("expand to more than", doubling_copies),
    ("result is empty", lambda s: blaming(s.boolean_result(".DIFFERENCE.", cube(s), cube(s, 5.0)), lambda r: r)),
    ("result is unbounded", lambda s: s.half_space_solid(s.plane(s.place()), True)),
    ("not a kind of solid", lambda s: s.thickened_face_solid(s.plane(s.place()), 1.0, 2.0)),
    ("not a kind of curve", lambda s: blaming(s.clothoid(s.place(), 1.0), lambda curve: disk(s, curve, 1.0))),
    ("wrong number of attributes", lambda s: s.block(s.place(), 1.0)),
    ("1e-6 or more", lambda s: s.extruded_area_solid(s.area(s.ring(0, 0, 1)), s.towards(0, 0, 1), -1.0)),
    ("lies in the plane", lambda s: s.extruded_area_solid(s.area(s.ring(0, 0, 1)), s.towards(1, 0, 0), 1.0)),
    ("not closed", lambda s: s.extruded_area_solid(s.area(s.through((0, 0), (1, 0), (1, 1))), s.towards(0, 0, 1), 1.0)),
    (
        "crosses itself",
        lambda s: s.extruded_area_solid(s.area(s.through((0, 0), (3, 2), (3, 0), (0, 1), (0, 0))), s.towards(0, 0, 1), 1.0),
    ),
    ("crosses itself", lambda s: sieve(s, (29, 16, 0.5))),
    ("crosses itself", lambda s: sieve(s, (28, 16, 0.5))),
    ("crosses itself", lambda s: sieve(s, (50, 0, 1))),
    ("crosses itself", lambda s: sieve(s, (60, 0, 1))),
    ("crosses the axis", lambda s: s.revolved_area_solid(s.area(s.ring(1, 0, 2)), s.axis(z=(0, 1, 0)), 1.0)),
    ("crosses the axis", lambda s: disk(s, s.circle(s.place(), 1.0), 2.0, radius=2.0)),
    ("more tightly", lambda s: disk(s, s.ellipse(s.place(), 10.0, 2.0), 4.0)),
    ("passes through itself in more than 50 places", lambda s: disk(s, coil(s, 0.1), 30 * 2 * pi)),
    ("is not closed", lambda s: as_operand(s, s.faceted_brep(s.facets(*corner(3, 1)[1:])))),
    ("does not have 4 points", lambda s: s.tetrahedron([s.point(i, i * i, i**3) for i in range(5)])),
    ("encloses nothing", lambda s: s.tetrahedron([s.point(i, i * i, 0) for i in range(4)])),
    ("ratio is negative", lambda s: s.eccentric_cone(s.place(), 1.0, 1.0, 1.0, 0.0, 0.0, -1.0)),
    ("not both within", lambda s: disk(s, s.through((0, 0, 0), (5, 0, 0)), 3.0)),
    (
        "do not suit",
        lambda s: blaming(s.spline(1, [(0, 0, 0), (1, 0, 0)], [1, 2], [0, 1]), lambda curve: disk(s, curve, 1.0)),
    ),
]


class Evaluate(CadTest):
    def evaluate(self, text, name="out.step", *options, **checks):
        return self.plib31("convert", self.write("in.stp", text), name, "--evaluate", *options, **checks)

    def test_each_kind_has_its_closed_form_volume(self):
        expected = {}
        for name in procedural_cases.CASES:
            text, *expected[f"{name}.step"] = procedural_cases.written(name)
            self.evaluate(text, f"{name}.step")
            written = self.read(f"{name}.step")
            self.assertIn("PRODUCT('sample','sample'", written)
            self.assertNotRegex(written, r"=\w+_SOLID\(|CSG_|CURVE_BOUNDED")
        self.assert_solids(expected)
        self.assertIn("CONVERSION_BASED_UNIT('INCH'", self.read("extruded_spline.step"))
        self.assertIn("TOROIDAL_SURFACE", self.read("disk_along_a_rational_arc.step"))

    def test_a_file_without_a_product_gets_one_and_its_b_reps_are_kept(self):
        self.plib31("convert", TESTDATA / "solids" / "wire.stp", "wire.step", "--evaluate", "--name", "bent wire")
        text = self.read("wire.step")
        self.assertIn("PRODUCT('bent wire'", text)
        extra = "#900=BLOCK('',#901,1.,2.,3.);\n#901=AXIS2_PLACEMENT_3D('',#902,$,$);\n"
        extra += "#902=CARTESIAN_POINT('',(50.00000000000000000001,0.,0.));\n#903=CSG_SOLID('',#900);\n"
        mixed = re.sub(r"(#30=\w+\('',\()", rf"{extra}\1#903,#901,", text)
        self.evaluate(mixed)
        self.assert_solids({"wire.step": (2, 188 * pi), "out.step": (3, 188 * pi + 6)})
        lost = set(mixed.splitlines()) - set(self.read("out.step").splitlines())
        self.assertEqual(sorted(line.partition("=")[0] for line in lost), ["#30", "#900", "#903"])

    def test_each_lump_keeps_the_colour_of_its_solid(self):
        s = StepText()
        solid = s.csg_solid(s.boolean_result(".UNION.", cube(s), cube(s, at=(5, 0, 0))))
        s.product(s.shape(solid, entity="csg_shape_representation"))
        styled = s.styled_item([s.add("PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))")], solid)
        s.shape(styled, entity="mechanical_design_geometric_presentation_representation")
        self.evaluate(s.text())
        text = self.read("out.step")
        lumps = re.findall(r"(#\d+)=MANIFOLD_SOLID_BREP", text)
        self.assertEqual((len(lumps), re.findall(r"STYLED_ITEM\(.*,(#\d+)\);", text)), (2, lumps))

    def test_a_face_with_many_holes_takes_a_blind_one(self):
        s = StepText()
        pocketed = s.boolean_result(".DIFFERENCE.", sieve(s, (29.4, 17.4, 0.5)), cube(s, 3.0, at=(-9, -9, 1)))
        s.product(s.shape(s.csg_solid(pocketed), entity="csg_shape_representation"))
        self.evaluate(s.text())
        self.assert_solids({"out.step": (1, 2 * pi * (50**2 - 40 - 0.5**2) - 9)})

    def test_a_deep_tree_needs_no_deep_stack(self):
        s = StepText()
        solid = cube(s)
        for _ in range(100000):
            solid = s.csg_solid(solid)
        s.product(s.shape(solid, entity="csg_shape_representation"))
        self.evaluate(s.text())
        self.assertEqual(self.read("out.step").count("ADVANCED_FACE"), 6)

    def test_what_cannot_be_evaluated_is_an_error_that_names_the_instance(self):
        for cause, make in FAULTS:
            with self.subTest(cause):
                s = StepText()
                made = make(s)
                solid, blamed = made if isinstance(made, tuple) else (made, made)
                s.product(s.shape(solid))
                self.assertRegex(self.evaluate(s.text(), status=1).stderr, rf"{blamed} \w+ \(line \d+\): .*{cause}")
                self.assertFalse((self.dir / "out.step").exists())
