"""`plib31 inspect` on the reference cubes and on suppliers' files, beside Open CASCADE's figures."""

import csv
import json
import math
import random
import re

from support.harness import SHARED, CommandTest

SHAPES = SHARED / "cases" / "shapes"
SUPPLIERS = SHARED / "corpus" / "suppliers"
SCHEMAS = {"PLIB31_SCHEMA_PATH": SHARED / "corpus" / "schemas"}
REASONS = {
    "assembly-component-without-shape": "component.no_shape", "assembly-unplaced": "occurrence.unplaced",
    "assembly-cycle": "occurrence.cycle", "assembly-dangling": "occurrence.dangling", "external-file-absent": "external.missing",
    "open-shell": "shell.open", "edges-not-shared": "shell.open", "edge-used-three-times": "edge.overused",
    "loop-not-closed": "loop.open", "face-reversed": "face.reversed", "normal-flipped": "face.normal",
    "inside-out": "shell.inside_out", "void-outside": "void.outside", "vertex-off-curve": "vertex.off_curve",
    "face-off-edges": "edge.off_surface", "knots-count": "spline.malformed", "knots-decrease": "spline.malformed",
    "zero-direction": "direction.malformed", "triangle-index-out-of-range": "mesh.malformed", "no-units": "unit.missing",
    "no-length-unit": "unit.missing", "two-length-units": "unit.doubled", "inch-is-1mm": "unit.misdefined",
    "empty-product": "product.no_shape", "shape-not-linked": "shape.no_product", "wrong-volume": "stated.volume",
}
# What is replaced, and by what; and the check that finds it. test_faults.py damages the boundaries.
DAMAGE = (
    (r"(#\d+) ?= ?LINE ?\([^;]*;", r"\1=LINE('',#9000001,#9000002);#9000001=CARTESIAN_POINT('',(0.,0.,0.));"
     r"#9000002=VECTOR('',#9000003,1.);#9000003=DIRECTION('',(0.,0.,0.));", "direction.malformed"),
    (r"((#\d+) ?= ?B_SPLINE_SURFACE_WITH_KNOTS ?\( ?'[^']*' ?,) ?\d+", r"\g<1>9", "spline.malformed"),
    (r"GLOBAL_UNIT_ASSIGNED_CONTEXT ?\( ?\([^)]*\) ?\)", "", "unit.missing"),
    (r"#\d+ ?= ?SHAPE_DEFINITION_REPRESENTATION ?\([^;]*;", "", "shape.no_product"),
    (r"#\d+ ?= ?CONTEXT_DEPENDENT_SHAPE_REPRESENTATION ?\([^;]*;", "", "occurrence.unplaced"),
)


def table(path):
    with open(path, encoding="utf-8") as rows:
        return list(csv.DictReader(rows, delimiter="\t"))


class Inspect(CommandTest):
    def inspect(self, *words):
        return json.loads(self.plib31("inspect", "--json", *words, status=None, env=SCHEMAS).stdout)["files"]

    def suppliers(self, label):
        rows = [row for row in table(SUPPLIERS / "measures.tsv") if row["class"] == label]
        return list(zip(rows, self.inspect("--no-rules", *[SUPPLIERS / row["file"] for row in rows])))

    def test_each_cube_has_its_verdict_for_its_one_reason(self):
        rows = table(SHAPES / "expected.tsv")
        for words in ([], ["--no-rules"]):
            for row, file in zip(rows, self.inspect(*words, *[SHAPES / row["file"] for row in rows]), strict=True):
                with self.subTest(row["file"], words=words):
                    reason = REASONS.get(row["file"].removesuffix(".stp"))
                    self.assertEqual((file["verdict"], file["rules_checked"]), (row["verdict"], not words))
                    self.assertEqual([each["rule"] for each in file["findings"] if each["severity"] != "note"],
                                     [reason] if reason else [])

    def test_good_files_pass_and_measure_as_in_open_cascade(self):
        good = self.suppliers("good")
        self.assertEqual([row["file"] for row, file in good if file["verdict"] in ("broken", "unchecked")], [])
        self.assertGreaterEqual(sum(file["verdict"] == "sound" for _, file in good), 0.9 * len(good))
        agreeing = [file["solids"] == int(row["solids"]) and math.isclose(file["volume"], float(row["volume"]), rel_tol=1e-4)
                    for row, file in good]
        self.assertGreaterEqual(sum(agreeing), 0.97 * len(good))
        for row, file in good:
            with self.subTest(row["file"]):
                size = math.dist(file["bounding_box"]["min"], file["bounding_box"]["max"])
                self.assertEqual(file["faces"], int(row["faces"]))
                self.assertLess(abs(file["area"] / float(row["area"]) - 1), 1e-3)
                self.assertLess(math.dist(file["centroid"], [float(row[axis]) for axis in "xyz"]), 1e-3 * size)

    def test_open_files_are_broken(self):
        self.assertEqual([file["verdict"] for _, file in self.suppliers("open")], ["broken"] * 3)

    def test_seeded_damage_to_what_is_read_is_found_and_named(self):
        texts = {row["file"]: re.sub(r"[\r\n]", "", (SUPPLIERS / row["file"]).read_text("latin-1"))
                 for row, file in self.suppliers("good")
                 if file["verdict"] == "sound" and (SUPPLIERS / row["file"]).stat().st_size < 300_000}
        for pattern, replacement, rule in DAMAGE:
            cases = []
            for name, text in texts.items():
                found = list(re.finditer(pattern, text))
                if rule == "direction.malformed":
                    curves = set(re.findall(r"EDGE_CURVE ?\([^;]*(#\d+) ?, ?\.[TF]\.", text))
                    found = [each for each in found if each[1] in curves]
                if not found:
                    continue
                one = random.Random(name + rule).choice(found)
                everywhere = rule in ("unit.missing", "shape.no_product")
                damaged = (re.sub(pattern, "", text) if everywhere
                           else text[:one.start()] + one.expand(replacement) + text[one.end():])
                place = {"direction.malformed": "#9000003", "spline.malformed": one.groups("")[-1:]}.get(rule)
                cases.append((self.write(name, damaged.encode("latin-1")), "".join(place or "")))
            self.assertGreaterEqual(len(cases), 5, rule)
            for (path, place), file in zip(cases, self.inspect("--no-rules", *[path for path, _ in cases])):
                with self.subTest(rule, file=path.name):
                    named = [f"#{each['instance']}" for each in file["findings"] if each["rule"] == rule and each["instance"]]
                    self.assertEqual(file["verdict"], "broken")
                    self.assertTrue(place in named if place else named, file["findings"][:3])

    def test_an_assembly_of_many_files(self):
        files = {file["path"].rsplit("/", 1)[1]: file for file in self.inspect("--no-rules", SUPPLIERS / "external")}
        self.assertEqual(files["s1-c5-214.stp"]["solids"], 11)
        self.assertLessEqual({file["verdict"] for file in files.values()}, {"sound", "doubtful"})
        # Open CASCADE gives this part 880,933 mm3, which is more than the cylinder about it holds.
        self.assertLess(files["HEAD_BACK.stp"]["volume"], math.pi * 60**2 * 70)

    def test_a_schema_changes_no_verdict(self):
        paths = [path for path in sorted(SUPPLIERS.glob("*.stp")) if path.stat().st_size < 150_000]
        self.assertEqual([file["verdict"] for file in self.inspect(*paths)],
                         [file["verdict"] for file in self.inspect("--no-rules", *paths)])

    def test_part_28_needs_its_schema(self):
        self.plib31("convert", SHAPES / "hollow.stp", "hollow.xml", env=SCHEMAS)
        file, = self.inspect("hollow.xml")
        self.assertEqual((file["verdict"], round(file["volume"], 6)), ("sound", 992))
        result = self.plib31("inspect", "hollow.xml", status=1, env={"PLIB31_SCHEMA_PATH": "", "XDG_DATA_HOME": self.dir})
        self.assertIn("file.needs_schema", result.stdout)
