"""STEP exports against the reference cases, cad-measure, and the long forms of AP214 and AP242."""

import csv
import re

from support import procedural_cases
from support.cad import CadTest, measure
from support.hard_solids import PROGRAM, SOLIDS
from support.harness import SHARED, TESTDATA

CASES = SHARED / "cases"
SCHEMAS = {"PLIB31_SCHEMA_PATH": SHARED / "corpus" / "schemas"}
VIEWS = {"curves": 1, "hatched": 1, "styled": 1, "sheet": 2, "mixed": 3}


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

    def exports(self, *options):
        paths = self.family(CASES / "solids.f90", [str(kind) for kind in range(1, 11)], "rows", *options)
        paths += self.family(PROGRAM, SOLIDS, "hard", "--length-unit", "in", *options)
        for kind, power in VIEWS.items():
            paths.append(f"{kind}.step")
            self.plib31("run", TESTDATA / "solids" / "views.c", f"kind={kind}", "--power", power, "-o", paths[-1], *options)
        return paths

    def test_ap214_breaks_no_rule_but_that_which_forbids_every_style(self):
        self.assertEqual(self.rules_broken(self.exports()), {("styled.step", "subtype_mandatory_founded_item.wr1")})

    def test_ap242_with_procedural_solids_breaks_no_rule(self):
        self.assertEqual(self.rules_broken(self.exports("--protocol", "ap242", "--procedural")), set())

    def test_evaluation_adds_no_finding_but_that_which_forbids_every_void(self):
        for name in procedural_cases.CASES:
            self.write(f"{name}.stp", procedural_cases.written(name)[0])
            self.plib31("convert", f"{name}.stp", f"{name}.step", "--evaluate")
        before = self.rules_broken([f"{name}.stp" for name in procedural_cases.CASES])
        after = self.rules_broken([f"{name}.step" for name in procedural_cases.CASES])
        added = after - {(path.replace(".stp", ".step"), rule) for path, rule in before}
        hollow = ["disk_round_a_circle", "mirrored_replica_of_a_hollow_faceted_brep"]
        self.assertEqual(added, {(f"{name}.step", "advanced_brep_shape_representation.wr3") for name in hollow})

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
