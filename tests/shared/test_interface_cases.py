"""The reference programs, and the reference list of functions."""

import csv
import re

from support.harness import ROOT, SHARED, CommandTest

CASES = SHARED / "cases"


def table(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


class InterfaceCases(CommandTest):
    def run_case(self, name, *words):
        lines = self.plib31("run", CASES / name, *words, "-o", "part.p21").stdout.splitlines()
        self.assert_no_findings("part.p21")
        return lines

    def assert_all_ok(self, lines, least):
        self.assertEqual([line for line in lines if not line.startswith("ok ")], ["done"])
        self.assertGreater(len(lines), least)

    def test_constructions(self):
        for power in (1, 2, 3):
            with self.subTest(power=power):
                self.assert_all_ok(self.run_case("constructions.f90", "--power", power), 45)

    def test_errors(self):
        self.assert_all_ok(self.run_case("errors.f90", "--power", 1), 18)

    def test_each_solid_gives_a_valid_file(self):
        for row in table(CASES / "solids.tsv"):
            with self.subTest(row["what"]):
                self.run_case("solids.f90", f"KIND={row['kind']}")

    def test_the_table_of_functions_is_the_reference_list(self):
        text = (ROOT / "src/api/functions.def").read_text(encoding="utf-8")
        ours = re.findall(r'^FUNCTION\((\w+), \w+, "(.*?)", (\d), (\d), \d, "(.*?)", \w+(.*)', text, re.MULTILINE)
        self.assertEqual(
            [(*row[:5], len(re.findall(r"\((?!NOTHING)", row[5]))) for row in ours],
            [
                (
                    row["fortran_name"],
                    row["clause"],
                    row["level"],
                    row["power"][-1],
                    row["errors"].strip("-"),
                    len(re.findall(r"\w+", row["arguments"])),
                )
                for row in table(SHARED / "spec/functions.tsv")
            ],
        )
