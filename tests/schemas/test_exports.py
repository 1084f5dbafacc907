"""Our STEP exports against the long forms of AP214 and AP242."""

from support import procedural_cases
from support.hard_solids import PROGRAM, SOLIDS
from support.harness import TESTDATA, CommandTest
from support.published import SCHEMAS, published

VIEWS = {"curves": 1, "hatched": 1, "styled": 1, "sheet": 2, "mixed": 3}


class Exports(CommandTest):
    def findings(self, paths):
        published("ap214e3")
        files = self.validate("--require-schema", *paths, env=SCHEMAS)
        return {(file["path"], found["severity"], found["rule"]) for file in files for found in file["findings"]}

    def exports(self, *options):
        self.write("kinds.csv", "\n".join(["kind", *SOLIDS]) + "\n")
        family = ("family", PROGRAM, "kinds.csv", "--out", "hard", "--format", "step", "--pictures", "no")
        self.plib31(*family, "--length-unit", "in", *options)
        paths = [f"hard/{kind}.step" for kind in SOLIDS]
        for kind, power in VIEWS.items():
            paths.append(f"{kind}.step")
            self.plib31("run", TESTDATA / "solids" / "views.c", f"kind={kind}", "--power", power, "-o", paths[-1], *options)
        self.assertTrue(any("BREP_WITH_VOIDS" in self.read(path) and "COLOUR_RGB" in self.read(path) for path in paths))
        return paths

    def test_ap214_breaks_no_rule_but_that_which_forbids_every_style(self):
        paths = self.exports()
        self.assertEqual(self.findings(paths), {(path, "warning", "subtype_mandatory_founded_item.wr1") for path in paths})

    def test_ap242_with_procedural_solids_breaks_no_rule(self):
        self.assertEqual(self.findings(self.exports("--protocol", "ap242", "--procedural")), set())

    def test_evaluation_adds_no_finding_but_the_warning_on_every_void(self):
        for name in procedural_cases.CASES:
            self.write(f"{name}.stp", procedural_cases.written(name)[0])
            self.plib31("convert", f"{name}.stp", f"{name}.step", "--evaluate")
        before = self.findings([f"{name}.stp" for name in procedural_cases.CASES])
        after = self.findings([f"{name}.step" for name in procedural_cases.CASES])
        added = after - {(path.replace(".stp", ".step"), *rest) for path, *rest in before}
        hollow = ["disk_round_a_circle", "mirrored_replica_of_a_hollow_faceted_brep"]
        self.assertEqual(added, {(f"{name}.step", "warning", "advanced_brep_shape_representation.wr3") for name in hollow})
