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
