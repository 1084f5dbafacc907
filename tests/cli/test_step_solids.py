"""Solids, as the STEP reader of Open CASCADE imports them."""

import re
from math import cos, hypot, pi, sin

from support.cad import CadTest, measure
from support.hard_solids import PROGRAM, SOLIDS, TUBES, elbow, elbow_with_leg, integral, spring_turn
from support.harness import TESTDATA

RANDOM = TESTDATA / "solids" / "random.c"


def stated(text, measure_type):
    return float(re.search(rf"{measure_type}\((.*?)\)", text)[1])


class Solids(CadTest):
    def family(self, program, column, values, *options):
        self.write("table.csv", "\n".join([column, *map(str, values)]) + "\n")
        words = ("--out", ".", "--format", "step", "--pictures", "no", "--jobs", "1")
        return self.plib31("family", program, "table.csv", *words, *options)

    def test_hard_solids_have_their_volumes_in_millimetres(self):
        self.family(PROGRAM, "kind", SOLIDS)
        measures = self.assert_solids({f"{kind}.step": expected for kind, expected in SOLIDS.items()})
        for kind, faces in {"bricks": 6, "rods": 3, "square_crank": 18, "same_operand_twice": 6}.items():
            self.assertEqual(measures[f"{kind}.step"].faces, faces, f"{kind} has faces that were not merged")
        for path, imported in measures.items():
            with self.subTest(path):
                text = self.read(path)
                self.assert_close(stated(text, "VOLUME_MEASURE"), imported.volume)
                if "ellip" not in path:  # where Open CASCADE's area is off by up to 0.3 %
                    self.assert_close(stated(text, "AREA_MEASURE"), imported.area, 1e-5)
                centroid = re.search(r"'centre point',\((.*?)\)", text)[1].split(",")
                for got, expected in zip(centroid, (imported.x, imported.y, imported.z)):
                    self.assertAlmostEqual(float(got), expected, delta=1e-3)
                self.assertNotIn("B_SPLINE_SURFACE", text)
        walls = sum(integral(lambda t: hypot(a * sin(t), b * cos(t)), 0, 2 * pi) for a, b in ((2, 5), (1.5, 1))) * 3
        self.assert_close(stated(self.read("tall_ellipse.step"), "AREA_MEASURE"), walls + 17 * pi, 1e-9)

    def test_hard_solids_have_their_volumes_in_inches_beside_their_procedural_form(self):
        self.family(PROGRAM, "kind", SOLIDS, "--length-unit", "in", "--protocol", "ap242", "--procedural")
        self.assert_solids({f"{kind}.step": (lumps, volume * 25.4**3) for kind, (lumps, volume) in SOLIDS.items()})

    def test_the_procedural_form_alone_evaluates_to_the_same_volume(self):
        self.family(PROGRAM, "kind", SOLIDS, "--protocol", "ap242", "--procedural")
        for kind in SOLIDS:
            self.write("bare.stp", procedural_part(self.read(f"{kind}.step")))
            self.plib31("convert", "bare.stp", f"{kind}.stp", "--evaluate")
        self.assert_solids({f"{kind}.stp": expected for kind, expected in SOLIDS.items()})
        for kind, entity in {
            "tall_ellipse": "EXTRUDED_AREA_SOLID",
            "lemon": "REVOLVED_AREA_SOLID",
            "round_crank": "SWEPT_DISK_SOLID",
            "square_crank": "SURFACE_CURVE_SWEPT_AREA_SOLID",
            "offset_hairpin": "SURFACE_CURVE_SWEPT_AREA_SOLID",
        }.items():
            self.assertEqual(re.findall(r"=(\w+_SOLID)\(", self.read(f"{kind}.step")), [entity])
            self.assertIn("=CURVE_SWEPT_SOLID_SHAPE_REPRESENTATION(", self.read(f"{kind}.step"))
            self.assertNotIn("B_SPLINE_SURFACE", self.read(f"{kind}.stp"))

    def test_the_procedural_form_is_evaluated_only_if_the_product_has_no_b_rep(self):
        self.plib31("run", PROGRAM, "kind=round_crank", "--protocol", "ap242", "--procedural", "-o", "both.step")
        self.plib31("convert", "both.step", "again.step", "--evaluate")
        self.plib31("diff", "both.step", "again.step")
        self.write("cut.step", re.sub(r"#\d+=SHAPE_DEFINITION_REPRESENTATION.*", "", self.read("both.step"), count=1))
        self.plib31("convert", "cut.step", "again.step", "--evaluate")
        self.assert_solids({"again.step": SOLIDS["round_crank"]})

    def test_random_trees_have_the_volumes_that_sampling_finds(self):
        # The last five put a seam or a pole where Open CASCADE's Booleans, merging or reader go wrong.
        seeds = [*range(8), 53, 298, 389, 449, 539]
        sampled = dict(re.findall(r"sampled (\d+) (\d+)", self.family(RANDOM, "seed", seeds).stdout))
        for seed, imported in zip(seeds, measure(*(self.dir / f"{seed}.step" for seed in seeds))):
            with self.subTest(seed):
                self.assertTrue(imported.valid)
                # Four standard deviations of the sampling, whose cells of 0.2 err only where a face cuts them.
                self.assertAlmostEqual(imported.volume, int(sampled[str(seed)]) / 1000, delta=0.07 * imported.area**0.5)
                self.assert_close(stated(self.read(f"{seed}.step"), "VOLUME_MEASURE"), imported.volume, 1e-5)

    def test_bounds_that_touch_are_named_once_with_their_line(self):
        result = self.plib31("run", RANDOM, "seed=121", "-o", "a.step", "-o", "a.stpZ")
        self.assertRegex(result.stderr, r"warning: .*two bounds of a face are tangent at .* at .*random.c:\d+")
        self.assertEqual(result.stderr.count("tangent"), 1)

    def test_ground_springs_have_tori_and_the_volume_of_one_turn(self):
        self.family(TUBES, "name,kind,legs", [f"{legs},spring,{legs}" for legs in (5, 8, 12)])
        self.assert_solids({f"{legs}.step": (1, spring_turn(legs)) for legs in (5, 8, 12)})
        self.assertNotIn("SURFACE_OF_REVOLUTION", self.read("8.step"))

    def test_tubes_of_one_radius_unite_where_they_touch_however_they_are_turned(self):
        self.family(TUBES, "name,kind,tilt", ["0,elbow,0", "25,elbow,25"])
        measures = self.assert_solids({f"{tilt}.step": (1, elbow_with_leg(30.15) - elbow(26.24)) for tilt in (0, 25)})
        self.assertEqual([imported.faces for imported in measures.values()], [6, 6])

    def test_a_result_that_has_lost_its_material_is_not_taken(self):
        self.plib31("run", TUBES, "kind=branch", "-o", "branch.step")
        self.assert_solids({"branch.step": (1, elbow_with_leg(30.15) - elbow_with_leg(26.24))})

    def test_a_face_of_revolution_may_cross_the_seam_of_its_profile(self):
        self.plib31("run", TUBES, "kind=tyre", "-o", "tyre.step")
        self.assert_solids({"tyre.step": (1, 5 * pi * 2 * pi * (10 + 8 / (3 * pi)))})

    def test_a_solid_that_is_empty_or_unbounded_is_an_error_that_names_the_operation(self):
        for kind, message in {
            "empty_difference": r"DIFFERENCE_SLD \(entity \d+\): error 101: the result is empty",
            "empty_intersection": r"INTERSECTION_SLD \(entity \d+\): error 101: the result is empty",
            "unbounded": r"INTERSECTION_SLD.*error 130.*unbounded",
        }.items():
            result = self.plib31("run", PROGRAM, f"kind={kind}", "-o", "out.step", status=1)
            self.assertRegex(result.stderr, message)
            self.assertEqual((result.stdout, list(self.dir.iterdir())), ("", []))

    def test_the_same_input_gives_the_same_bytes(self):
        for name in ("a.step", "b.step"):
            self.plib31("run", PROGRAM, "kind=tee", "-o", name, env={"SOURCE_DATE_EPOCH": 0})
        self.assertEqual(self.read("a.step"), self.read("b.step"))

    def test_without_the_module_only_solids_fail(self):
        missing = {"PLIB31_SOLID_MODULE": self.dir / "absent.so"}
        self.plib31("run", PROGRAM, "kind=tee", "-o", "tee.p21", "-o", "tee.xml", env=missing)
        self.plib31("run", TESTDATA / "solids" / "views.c", "kind=sheet", "-o", "sheet.step", env=missing)
        self.plib31("convert", "sheet.step", "copy.step", "--evaluate", env=missing)
        for words in (["tee.p21"], [TESTDATA / "solids" / "wire.stp", "--evaluate"]):
            result = self.plib31("convert", *words, "out.step", env=missing, status=2)
            self.assertIn("install the plib31-solid package", result.stderr)
            self.assertFalse((self.dir / "out.step").exists())

    def test_the_module_is_found_beside_the_command(self):
        self.plib31("run", PROGRAM, "kind=cube", "-o", "cube.step", env={"PLIB31_SOLID_MODULE": ""})
        self.assertIn("=MANIFOLD_SOLID_BREP(", self.read("cube.step"))


def procedural_part(text):
    """The file with only what its procedural shapes need."""
    lines = dict(re.findall(r"^#(\d+)=(.*?);$", text, re.M | re.S))
    shapes = [name for name, line in lines.items() if re.match(r"(CSG|CURVE_SWEPT_SOLID)_SHAPE_REP", line)]
    pending = [name for name, line in lines.items() if any(line.endswith(f",#{shape})") for shape in shapes)]
    kept = set()
    while pending:
        name = pending.pop()
        if name not in kept:
            kept.add(name)
            pending += re.findall(r"#(\d+)", lines[name])
    data = "".join(f"#{name}={line};\n" for name, line in lines.items() if name in kept)
    assert "BREP" not in data
    return text[: text.index("DATA;")] + f"DATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
