"""Part 21 through the command: what the unit tests cannot see from inside one process."""

import gzip
import os
import zipfile

from support.harness import CommandTest

FILE = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('TOY'));
ENDSEC;
DATA;
#1200=CARTESIAN_POINT('NAME_HERE',(1234.5,2.));
ENDSEC;
END-ISO-10303-21;
"""


class Header(CommandTest):
    def check(self, changes, fault):
        """The changed file has no finding but under --strict, and there one that holds `fault`, if that is given."""
        text = FILE
        for old, new in changes.items():
            self.assertIn(old, text)
            text = text.replace(old, new, 1)
        with self.subTest(changes):
            self.assert_no_findings("--syntax-only", self.write("a.p21", text))
            findings = self.validate("--syntax-only", "--strict", "a.p21")[0]["findings"]
            self.assertEqual([(f["severity"], fault in f["message"]) for f in findings], [("error", True)] if fault else [])

    def test_time_stamps(self):
        for good in ("2024-02-29T23:59:60Z", "1993-04-12T15:27:46-05:00", "2000-02-29T24:00:00+01", "2026-01-01T00:00:00.25"):
            self.check({"2026-01-01T00:00:00": good}, "")
        for bad in ("last tuesday", "", "2026", "2026-01-01", "1900-02-29T00:00:00", "2026-13-01T00:00:00",
                    "2026-01-01T24:01:00", "2026-01-01T 1:00:00", "2026-01-01T00:00:00+", "2026-01-01T00:00:00 "):
            self.check({"2026-01-01T00:00:00": bad}, "FILE_NAME.time_stamp")

    def test_the_level_covers_what_the_file_uses(self):
        self.check({"2;1": "9;9"}, "implementation_level")
        for change, too_low, enough in (({"DATA;": "ANCHOR;<o>=#1200;ENDSEC;DATA;"}, "3;1", "4;1"),
                                        ({"DATA;": "REFERENCE;#5=<b.stp#o>;ENDSEC;DATA;"}, "2;1", "4;2"),
                                        ({"DATA;": "DATA('a',('TOY'));"}, "2;1", "3;1"),
                                        ({"ENDSEC;": "SECTION_LANGUAGE($,'ger');ENDSEC;"}, "2;2", "3;2")):
            self.check({**change, "2;1": too_low}, f"but the header says {too_low}")
            self.check({**change, "2;1": enough}, "")

    def test_widths_count_characters(self):
        self.check({"((''),": "(('\\X2\\" + "03A9" * 256 + "\\X0\\'),"}, "")
        self.check({"((''),": "(('','" + "x" * 257 + "'),"}, "FILE_DESCRIPTION.description")
        self.check({"NAME('',": "NAME('" + "x" * 257 + "',"}, "FILE_NAME.name")
        self.check({"TOY": "T" * 1025}, "more than 1024")

    def test_our_own_headers_keep_the_limits_and_lose_nothing(self):
        self.write("p.c", """#include <plib31.h>
            void p31_program(p31_view *view) {
                p31_param_text(view, "note");
                p31_pnt_cartesian_absolute(view, p31_param_real(view, "x"), 2, 3, P31_CAD);
            }""")
        name, note = "Ж" * 300, "Ω  = " * 150 + "end"
        self.plib31("run", "p.c", f"note={note}", "x=1", "--name", name, "-o", "a.p21", "-o", "a.xml", "-o", "a.step",
                    env={"SOURCE_DATE_EPOCH": 0})
        self.assert_no_findings("--syntax-only", "--strict", "a.p21", "a.step")
        for native in ("a.p21", "a.xml"):
            self.plib31("convert", native, "b.step", "--name", name, env={"SOURCE_DATE_EPOCH": 0})
            self.assertEqual(self.read("b.step"), self.read("a.step"))
        self.assertIn("0416" * 300, self.read("b.step"))
        self.assertEqual(self.read("b.step").count("03A9"), 150)


class Part21(CommandTest):
    def test_a_decimal_comma_locale_changes_no_byte(self):
        self.command("localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.dir / "de_DE")
        german = {"LOCPATH": self.dir, "LC_ALL": "de_DE"}
        self.assertEqual(self.command("locale", "decimal_point", env=german).stdout, ",\n")
        self.plib31("convert", self.write("a.p21", FILE), "b.p21", env=german)
        self.assertEqual(self.read("b.p21"), FILE)

    def test_stpz_is_read_as_gzip_and_as_zip(self):
        self.write("gzip/a.stpZ", gzip.compress(FILE.encode()))
        with zipfile.ZipFile(self.write("zip/a.stpZ", ""), "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("Gehäuse.stp", FILE)
        for packed in ("gzip/a.stpZ", "zip/a.stpZ"):
            self.plib31("convert", packed, "plain.p21")
            self.assertEqual(self.read("plain.p21"), FILE)

    def test_a_pipe_is_read(self):
        self.plib31("convert", "/dev/stdin", "b.p21", input=FILE)
        self.assertEqual(self.read("b.p21"), FILE)

    def test_raw_bytes_need_their_code_page(self):
        self.write("a.p21", FILE.encode().replace(b"NAME_HERE", b"\xd6\xe1"))
        self.assertRegex(self.plib31("validate", "--syntax-only", "a.p21").stderr, "a.p21:8: warning: #1200.*--encoding")
        self.plib31("validate", "--syntax-only", "--strict", "a.p21", status=1)
        self.plib31("convert", "--encoding", "GB18030", "a.p21", "b.p21")
        self.assertEqual(self.read("b.p21"), FILE.replace("NAME_HERE", "\\X2\\8F74\\X0\\"))

    def test_a_file_past_the_limit_is_refused_unread(self):
        os.truncate(self.write("huge.p21", FILE), 5 * 10**9)
        self.assertIn("limit of 4 GB", self.plib31("validate", "huge.p21", status=1).stderr)
