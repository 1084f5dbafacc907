"""The interface as programs see it: the FORTRAN module, the exported symbols, the headers and the manual."""

import json
import math
import re
import sys

from support.harness import BUILD, ROOT, TESTDATA, CommandTest


def text_of(path):
    return (ROOT / path).read_text(encoding="utf-8")


FUNCTIONS = re.findall(r"^FUNCTION\(\w+, (\w+)", text_of("src/api/functions.def"), re.MULTILINE)

PRINTED = ["pnt_retrieve_component", "hyper_gen", "set_hatching_width_err"]

BINDING_PRINTS = """\
circle 2.5 T
distance 5.0
style [ISO_13584_31        ][virtual_line        ]
members 2 T
contour 6 lin arc elc par hyp pln T
{units}
tables T 4096
cut cont T
failed T T
1003 RETRIEVE_CURVE_STYLE
1002 RETRIEVE_MEMBER_GRP
1001 CIRCLE_RAD_A2P
209 OPEN_SET
"""


class Interface(CommandTest):
    def test_the_module_passes_each_type_of_argument(self):
        for length, angle, units in (
            ("mm", "deg", "units T F 0.001 F T F"),
            ("m", "rad", "units T F 1.000 T F F"),
            ("in", "grad", "units F T 1.000 F F T"),
        ):
            program = TESTDATA / "fortran/binding.f90"
            result = self.plib31("run", program, "--length-unit", length, "--angle-unit", angle, "-o", "part.p21")
            self.assertEqual(result.stdout, BINDING_PRINTS.format(units=units))
        self.assertIn("API_SET('rim'", self.read("part.p21"))

    def test_inverted_solids_keep_their_shape(self):
        """Open CASCADE measures each solid before and after a homothety that changes its hand."""
        for kind in ("wedge", "revolution", "pipe", "cut"):
            facts = []
            for k in (1, -2):
                self.plib31("run", TESTDATA / "programs/scaled_solid.c", f"kind={kind}", f"k={k}", "-o", "part.p21")
                facts.append(json.loads(self.plib31("info", "--json", "part.p21").stdout))
            before, after = facts
            with self.subTest(kind):
                self.assertAlmostEqual(after["volume"] / before["volume"], 8, places=6)
                self.assertLess(math.dist(after["centroid"], [-2 * x for x in before["centroid"]]), 1e-5)

    def test_the_module_catches_a_wrong_argument(self):
        self.write("bad.f90", "subroutine bad()\nuse plib31\ncall set_relative_view_level(1)\nend\n")
        self.assertIn("Type mismatch", self.plib31("run", "bad.f90", "-o", "part.p21", status=1).stderr)

    def test_the_module_is_made_from_the_table(self):
        made = self.command(sys.executable, "-B", ROOT / "tools/build/fortran_module.py").stdout
        self.assertEqual(made, text_of("src/fortran/plib31.f90"))

    def test_the_table_has_every_function_that_is_declared_or_exported(self):
        """The unit tests fail for a function of the table that has no test."""
        self.assertEqual(len(set(FUNCTIONS)), 154)
        headers = "".join(text_of(path) for path in (ROOT / "include/plib31/interface").glob("*.h"))
        self.assertCountEqual(re.findall(r"P31_API [\w ]+ p31_(\w+)\(", headers), FUNCTIONS)
        symbols = re.findall(r" T (\w+)", self.command("nm", "-D", BUILD / "libplib31.so").stdout)
        in_fortran = [name for name in symbols if not name.startswith("p31_")]
        self.assertCountEqual(in_fortran, [f"{f}_" for f in FUNCTIONS + PRINTED])
        self.assertLessEqual({f"p31_{name}" for name in FUNCTIONS}, set(symbols))

    def test_one_header_includes_all(self):
        used = self.command("cc", "-std=c99", "-pedantic-errors", "-MM", ROOT / "include/plib31.h").stdout
        self.assertEqual([path.name for path in (ROOT / "include").rglob("*.h") if f"/{path.name}" not in used], [])

    def test_the_page_of_functions_is_made_from_the_headers(self):
        made = self.command(sys.executable, "-B", ROOT / "tools/build/function_page.py").stdout
        self.assertTrue(made == text_of("docs/functions.md"), "run: python3 tools/build/function_page.py > docs/functions.md")

    def test_the_page_of_functions_gives_each_in_three_languages(self):
        page = text_of("docs/functions.md")
        for pattern in (r"^### (\w+)", r"^FORTRAN .*?(\w+)\(", r"^C  .*? p31_(\w+)\(", r"^Python +view\.(\w+)\("):
            self.assertCountEqual([name.lower() for name in re.findall(pattern, page, re.MULTILINE)], FUNCTIONS)
        raised = re.findall(r"\d+", " ".join(re.findall(r"\[Errors\]\(#error-numbers\): (.*)", page)))
        self.assertLess({"1", "114", "1002"}, set(raised))
        self.assertLessEqual(set(raised), set(re.findall(r"^\| (\d+) \|", page, re.MULTILINE)))
