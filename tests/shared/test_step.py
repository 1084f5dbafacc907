"""STEP exports against the reference cases, cad-measure, and the long forms of AP214 and AP242."""

import csv
import re

from support.cad import CadTest, measure
from support.harness import SHARED

CASES = SHARED / "cases"
SCHEMAS = {"PLIB31_SCHEMA_PATH": SHARED / "corpus" / "schemas"}


class Step(CadTest):
    def family(self, program, kinds, folder, *options):
        self.write("kinds.csv", "\n".join(["kind", *kinds]) + "\n")
        self.plib31("family", program, "kinds.csv", "--out", folder, "--format", "step", "--pictures", "no", *options)
        return [f"{folder}/{kind}.step" for kind in kinds]

    def rules_broken(self, paths):
        files = self.validate(*paths, env=SCHEMAS)
        self.assertEqual([bool(file["schema"]) for file in files], [True] * len(paths))
        return {(file["path"], finding["rule"]) for file in files for finding in file["findings"]}

    def test_every_row_has_its_volume_by_cad_measure(self):
        with open(CASES / "solids.tsv", encoding="utf-8") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        for unit, size in (("mm", 1), ("in", 25.4)):
            paths = self.family(CASES / "solids.f90", [row["kind"] for row in rows], unit, "--length-unit", unit)
            for row, path in zip(rows, paths):
                with self.subTest(path):
                    got = dict(re.findall(r"(\w+)=(\S+)", self.command(SHARED / "tools" / "cad-measure", path).stdout))
                    self.assertEqual((got["solids"], got["valid"]), (row["solids"], "1"))
                    self.assert_close(float(got["volume"]), float(row["volume_mm3"]) * size**3)

    def test_the_reference_solids_break_no_rule_but_that_which_forbids_every_style(self):
        kinds = [str(kind) for kind in range(1, 11)]
        paths = self.family(CASES / "solids.f90", kinds, "214")
        self.assertEqual(self.rules_broken(paths), {(path, "subtype_mandatory_founded_item.wr1") for path in paths})
        paths = self.family(CASES / "solids.f90", kinds, "242", "--protocol", "ap242", "--procedural")
        self.assertEqual(self.rules_broken(paths), set())

    def test_evaluating_real_files_changes_nothing(self):
        for name in ("occt61-as1", "mcmaster-m3-nut", "onshape-standoff-242", "proe-as1-203e2"):
            path = SHARED / "corpus" / "step" / f"{name}.stp"
            self.plib31("convert", path, "out.step", "--evaluate")
            self.plib31("diff", path, "out.step")

    def test_real_b_reps_keep_their_volume_as_parents_of_replicas(self):
        identity = "#99999998=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,#99999999,$,$);\n"
        identity += "#99999999=CARTESIAN_POINT('',(0.,0.,0.));\n"
        names = [
            "catia-v5-sg1", "creo2018-sot583", "fusion-cone", "ideas-dm1", "mcmaster-m3x8-bolt", "nx10-jack", "solidedge-switch"
        ]
        paths = [SHARED / "corpus" / "step" / f"{name}.stp" for name in names]
        for name, path in zip(names, paths):
            self.plib31("convert", path, "plain.stp")
            text, count = re.subn(
                r"(?m)^#(\d+)=(?=MANIFOLD_SOLID_BREP\()",
                r"#\1=SOLID_REPLICA('',#9000000\1,#99999998);\n#9000000\1=",
                self.read("plain.stp").replace("DATA;\n", "DATA;\n" + identity, 1),
            )
            self.assertGreater(count, 0)
            self.plib31("convert", self.write("replicas.stp", text), f"{name}.step", "--evaluate")
        self.assert_solids({f"{name}.step": (given.solids, given.volume) for name, given in zip(names, measure(*paths))})
