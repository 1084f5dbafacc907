"""Sources, style files and schemas as editors save them."""

import re

from support.harness import ROOT, CommandTest

FORMS = {
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "dos": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
}
CASE = r"\X2\041A043E0440043F04430441\X0\ ".strip()
NAME = {".c": '#define NAME "Корпус"\n',
        ".For": "      CHARACTER*(*) NAME\n      PARAMETER (NAME = 'Корпус')\n",
        ".f90": "character(*), parameter :: name = 'Корпус'\n"}
PROGRAM = {
    ".c": """/* plib31: power=1 */
#include <plib31.h>
#include "parts/name.inc"
void p31_program(p31_view *view) {
    p31_open_set(view, NAME);
    p31_pnt_cartesian_absolute(view, 1, 2, 0, P31_CAD);
    p31_close_set(view);
}
""",
    ".For": """C plib31: power=1
      SUBROUTINE PIN
      INTEGER PNT_CARTESIAN_ABSOLUTE
      INCLUDE 'parts/name.inc'
      CALL OPEN_SET(NAME)
      I = PNT_CARTESIAN_ABSOLUTE(1D0, 2D0, 0D0, 1)
      CALL CLOSE_SET
      END
""",
    ".f90": """module pins ! plib31: power=1
use plib31
include 'parts/name.inc'
contains
subroutine pin
call open_set(name)
i = pnt_cartesian_absolute(1d0, 2d0, 0d0, cad)
call close_set
end subroutine
end module
""",
}


class Sources(CommandTest):
    def view(self, program, *words):
        """The native file, and the messages."""
        result = self.plib31("run", program, *words, "-o", "out.p21")
        return self.read("out.p21"), result.stderr

    def test_every_form_of_a_source_and_of_what_it_includes(self):
        for suffix, text in PROGRAM.items():
            for form, save in FORMS.items():
                with self.subTest(suffix=suffix, form=form):
                    self.write("parts/name.inc", save(NAME[suffix]))
                    view, messages = self.view(self.write("Pin" + suffix, text if form == "dos" else save(text)).name)
                    self.assertIn(f"'{CASE}'", view)
                    self.assertIn("power 1", view)
                    self.assertEqual(messages, "")

    def test_a_code_page_is_warned_of_until_it_is_named(self):
        for suffix in (".c", ".For"):
            program = self.write("Pin" + suffix, PROGRAM[suffix]).name
            self.write("parts/name.inc", NAME[suffix].encode("cp1251"))
            for _ in ("compiled", "from the cache"):
                self.assertRegex(self.view(program)[1], r"^parts/name.inc:\d: warning: .*--encoding")
            view, messages = self.view(program, "--encoding", "CP1251")
            self.assertEqual((CASE in view, messages), (True, ""))
            self.write("parts/name.inc", NAME[suffix].replace("Корпус", "Ж").encode("cp1251"))
            self.assertIn(r"'\X2\0416\X0\'", self.view(program, "--encoding", "CP1251")[0])
        self.assertIn("unknown encoding", self.plib31("lint", program, "--encoding", "runes", status=2).stderr)

    def test_a_named_code_page_leaves_utf8_alone(self):
        self.write("parts/name.inc", NAME[".c"])
        view, messages = self.view(self.write("Pin.c", PROGRAM[".c"]), "--encoding", "CP1251")
        self.assertIn(CASE, view)
        self.assertRegex(messages, "--encoding.*no effect")

    def test_a_family_whose_program_and_table_differ_in_encoding(self):
        self.write("Pin.c", PROGRAM[".c"])
        for program, table in (("cp1251", "utf-8"), ("utf-8", "cp1251"), ("cp1251", "cp1251")):
            self.write("parts/name.inc", NAME[".c"].encode(program))
            self.write("t.csv", "name,note\nA,Ж\n".encode(table))
            self.plib31("family", "Pin.c", "t.csv", "--encoding", "CP1251", "--format", "p21", "--out", program + table)
            self.assertIn(CASE, self.read(f"{program}{table}/A.p21"))
            self.assertIn(r"note=\X2\0416\X0", self.read(f"{program}{table}/A.p21"))

    def test_an_interface_error_names_the_suppliers_line(self):
        for suffix, line in ((".c", 6), (".For", 6), (".f90", 7)):
            self.write("parts/name.inc", NAME[suffix])
            self.write("Pin" + suffix, FORMS["utf-16"](re.sub(r"\b2(?=[Dd,])", "200000", PROGRAM[suffix])))
            self.assertIn(f"Pin{suffix}:{line}", self.plib31("run", "Pin" + suffix, "-o", "out.p21", status=1).stderr)

    def test_the_same_source_gives_the_same_library(self):
        self.write("parts/name.inc", NAME[".For"])
        for source in (PROGRAM[".For"], FORMS["cr"](PROGRAM[".For"])):
            self.write("pin.f", source)
            for name in "ab":
                self.plib31("compile", "pin.f", "-o", f"{name}.so", env={"PLIB31_CACHE": self.dir / name})
            self.assertTrue((self.dir / "a.so").read_bytes() == (self.dir / "b.so").read_bytes())

    def test_columns_are_characters(self):
        name = "Ж" * 50
        text = PROGRAM[".For"].replace("      INCLUDE 'parts/name.inc'\n", "").replace(
            "      CALL OPEN_SET(NAME)", f"      CALL OPEN_SET('{name}".ljust(72) + "PIN00040\n     &Z')")
        for encoding in ("utf-8", "cp1251"):
            view = self.view(self.write("pin.f", text.encode(encoding)), "--encoding", "CP1251")[0]
            self.assertIn("'\\X2\\" + "0416" * 50 + "\\X0\\ Z'", view)

    def test_messages_name_the_suppliers_file_and_line(self):
        for suffix, text in PROGRAM.items():
            self.write("parts/name.inc", FORMS["cr"]("\n\n      oops oops oops;\n" + NAME[suffix]))
            program = self.write("Pin" + suffix, FORMS["utf-16"](text + "      ) (\n")).name
            messages = self.plib31("run", program, "-o", "out.p21", status=1).stderr
            self.assertIn("parts/name.inc:3:", messages)
            self.assertIn(f"{program}:{len(text.splitlines()) + 1}:", messages)
            self.assertNotIn("p31_decoded", messages)

    def test_debug_lines_name_the_suppliers_file(self):
        self.write("p.f", FORMS["utf-16"]("      SUBROUTINE P\n      IMPLICIT NONE\n      CALL ELSEWHERE\n      END\n"))
        self.assertRegex(self.plib31("lint", "p.f", status=1).stderr, "^p.f:3: error: calls ELSEWHERE")


class OtherText(CommandTest):
    def test_style_files(self):
        self.plib31("run", self.write("p.c", PROGRAM[".c"].replace('#include "parts/name.inc"', NAME[".c"])), "-o", "p.p21")
        for form, save in {**FORMS, "cp1251": lambda text: text.encode("cp1251")}.items():
            self.write("a.style", save("# Корпус\npoints colour=#123456 # Ж\n"))
            self.plib31("convert", "p.p21", f"{form}.svg", "--style", "a.style")
            self.assertIn("#123456", self.read(f"{form}.svg"))

    def test_schemas(self):
        self.write("a.p21", "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
                            f"FILE_SCHEMA(('TOY'));ENDSEC;DATA;#1=E('{CASE}');#2=E('x');ENDSEC;END-ISO-10303-21;")
        self.write("second/toy.exp", "SCHEMA toy; END_SCHEMA;")
        for save in FORMS.values():
            self.write("first/toy.exp", save("-- toy\nSCHEMA toy;\nENTITY e; s : STRING; WHERE w : s = 'Корпус';\n"
                                             "END_ENTITY;\nEND_SCHEMA;\n"))
            result = self.plib31("validate", "a.p21", env={"PLIB31_SCHEMA_PATH": "first:second"}, status=1)
            self.assertEqual(re.findall(r"error: (#\d+ \S+):", result.stderr), ["#2 e.w"])

    def test_our_schema_avoids_what_other_compilers_refuse(self):
        self.assertNotRegex((ROOT / "schema/api_abstract_schema.exp").read_text(), r"\bGENERIC\b|<\* NVL")
