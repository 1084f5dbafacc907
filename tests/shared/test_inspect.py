"""`plib31 inspect` on the reference cubes and on suppliers' files, beside Open CASCADE's figures."""

import csv
import json
import math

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
