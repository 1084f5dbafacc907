import gzip
import os
import pty
import subprocess
from xml.etree import ElementTree

from support.harness import PLIB31, CommandTest

SCHEMA = """SCHEMA rings;
ENTITY ring; name : STRING; outer, inner : REAL; next : OPTIONAL ring;
UNIQUE UR1 : name;
WHERE WR1 : outer > inner; WR2 : inner > 0;
END_ENTITY;
END_SCHEMA;
"""
HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('RINGS'));
ENDSEC;
DATA;
"""


class RingTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.schema = ("--schema", self.write("schemas/any-name.exp", SCHEMA))

    def rings(self, name, *instances):
        """Instance n, counted from 1, is on line 7 + n."""
        data = "".join(f"#{n}=RING({values});\n" for n, values in enumerate(instances, 1))
        return self.write(name, HEADER + data + "ENDSEC;\nEND-ISO-10303-21;\n")


class Validate(RingTest):
    def test_a_finding_names_file_line_instance_rule_and_values(self):
        self.rings("a.stp", "'a',5.,1.,$", "'b',2.,10.,$")
        result = self.plib31("validate", "a.stp", *self.schema, status=1)
        self.assertRegex(result.stderr, r"^a.stp:9: error: #2 ring.WR1: outer \(2\) must exceed inner \(10\).*\n$")
        self.assertEqual(result.stdout, "a.stp: 1 error (rings, 2 instances) against any-name.exp\n")
        [file] = self.validate("a.stp", env={"PLIB31_SCHEMA_PATH": "absent:schemas"})
        self.assertEqual(file["findings"][0].pop("summary"), "outer (2) must exceed inner (10)")
        del file["findings"][0]["message"]
        finding = {"severity": "error", "kind": "where", "rule": "ring.WR1", "instance": 2, "line": 9}
        schema = {"schema": "rings", "schema_file": "schemas/any-name.exp", "checked": True}
        self.assertEqual(file, {"path": "a.stp", **schema, "instances": 2, "findings": [finding]})

    def test_repeats_are_folded_in_text_only(self):
        self.rings("a.stp", *(f"'{n}',1.,2.,$" for n in range(100)), "'x',1.,-1.,$")
        lines = self.plib31("validate", "a.stp", *self.schema, status=1).stderr.splitlines()
        self.assertEqual(len(lines), 7)
        self.assertIn("ring.WR1: 95 more like this, 100 in all: #6 #7", lines[5])
        self.assertIn("#101 ring.WR2", lines[6])
        self.assertEqual(len(self.plib31("validate", "a.stp", "--all", *self.schema, status=1).stderr.splitlines()), 101)
        self.assertEqual(len(self.validate("a.stp", *self.schema)[0]["findings"]), 101)

    def test_filters(self):
        self.rings("a.stp", "'a',1.,2.,$", "'a',1.,-1.,$")
        cases = {
            (): {"ring.WR1", "ring.WR2", "ring.UR1"},
            ("--ignore", "RING.wr1"): {"ring.WR2", "ring.UR1"},
            ("--ignore", "*.WR?"): {"ring.UR1"},
            ("--ignore", "rin"): {"ring.WR1", "ring.WR2", "ring.UR1"},
            ("--ignore", "ring"): set(),
            ("--only", "where,global", "--ignore", "ring.WR2"): {"ring.WR1"},
            ("--syntax-only",): set(),
        }
        for words, rules in cases.items():
            [file] = self.validate("a.stp", *self.schema, *words, status=1 if rules else 0)
            self.assertEqual({finding["rule"] for finding in file["findings"]}, rules, words)

    def test_no_filter_passes_a_file_that_cannot_be_read(self):
        self.write("junk.stp", "junk")
        self.assertIn("error", self.plib31("validate", "junk.stp", "--only", "where", status=1).stderr)

    def test_without_a_schema_it_says_that_rules_were_not_checked(self):
        self.rings("a.stp", "'a',1.,2.,$")
        self.assertRegex(self.plib31("validate", "a.stp").stderr, "warning: rules were not checked.*RINGS")
        self.rings("dangling.stp", "'a',2.,1.,#77")
        self.assertIn("#77", self.plib31("validate", "dangling.stp", status=1).stderr)

    def test_a_folder_is_searched_and_reported_in_order(self):
        good = self.rings("in/b.STEP", "'a',2.,1.,$")
        self.write("in/a/deep.stp.gz", gzip.compress(good.read_bytes()))
        self.rings("in/c.p21", "'a',1.,2.,$")
        self.plib31("convert", good, "in/d.xml", *self.schema)
        for other in ("in/notes.txt", "in/pom.xml", "in/.hidden/e.stp"):
            self.write(other, "<project/>")
        files = self.validate("in", "absent.stp", *self.schema, status=2)
        found = [(file["path"], len(file["findings"])) for file in files]
        self.assertEqual(found, [("in/a/deep.stp.gz", 0), ("in/b.STEP", 0), ("in/c.p21", 1), ("in/d.xml", 0), ("absent.stp", 1)])

    def test_junit_and_the_terminal_keep_text_as_text(self):
        name = "<a&\"\x1b\n\udcff>.stp"
        self.rings(name, "'a',1.,2.,$")
        self.rings("good.stp", "'a',2.,1.,$")
        result = self.plib31("validate", name, "good.stp", "--junit", "out.xml", *self.schema, status=1)
        self.assertEqual((result.stderr.count("\n"), result.stderr.count("\x1b")), (1, 0))
        suite = ElementTree.parse(self.dir / "out.xml").find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("2", "1"))
        self.assertEqual(suite[0].get("name"), '<a&"\\x1B\\x0A\\xFF>.stp')
        self.assertIn("ring.WR1", suite[0].find("failure").text)
        self.assertEqual(len(suite[1]), 0)
        self.assertEqual(self.validate(name)[0]["path"], '<a&"\x1b\n\\xFF>.stp')

    def test_progress_shows_on_a_terminal(self):
        path = self.rings("a.stp", "'a',2.,1.,$")
        screen, terminal = pty.openpty()
        subprocess.run([PLIB31, "validate", path, path, *self.schema], stdout=subprocess.DEVNULL, stderr=terminal, check=True)
        self.assertIn(b"0 of 2 files", os.read(screen, 1000))
        os.close(screen)
        os.close(terminal)


class ConvertAndDiff(RingTest):
    def test_whatever_parses_is_reencoded(self):
        self.rings("a.stp", "'a',1.,2.,#77")
        self.assertIn("warning", self.plib31("convert", "a.stp", "b.stpZ").stderr)
        self.assertIn(b"#1=RING('a',1.,2.,#77);", gzip.decompress((self.dir / "b.stpZ").read_bytes()))

    def test_broken_syntax_writes_nothing(self):
        self.rings("a.stp", "'a',,")
        self.assertIn("a.stp:8: error", self.plib31("convert", "a.stp", "b.stp", status=1).stderr)
        self.assertFalse((self.dir / "b.stp").exists())

    def test_a_file_without_a_shape_is_not_translated(self):
        self.rings("a.stp", "'a',2.,1.,$")
        self.assertIn("has no shape", self.plib31("convert", "a.stp", "b.svg", status=1).stderr)

    def test_diff_says_what_differs(self):
        self.rings("a.stp", "'a',2.,1.,$")
        self.rings("b.stp", "'a',2.001,1.,$")
        self.assertRegex(self.plib31("diff", "a.stp", "b.stp", *self.schema, status=1).stdout, r"a.stp:8: .*outer.*2.001")
        self.assertEqual(self.plib31("diff", "a.stp", "b.stp", "--tolerance", "0.01").stdout, "")

    def test_an_instance_that_lacks_parameters_differs_from_a_whole_one(self):
        for count in range(1, 8):
            attributes = ", ".join(f"a{i}" for i in range(count))
            schema = self.write("n.exp", f"SCHEMA rings; ENTITY ring; {attributes} : INTEGER; END_ENTITY; END_SCHEMA;")
            self.rings("whole.stp", ",".join("1" * count))
            for fewer in range(count):
                self.rings("short.stp", ",".join("1" * fewer))
                for pair in (("whole.stp", "short.stp"), ("short.stp", "whole.stp")):
                    self.assertIn("2 differences", self.plib31("diff", *pair, "--schema", schema, status=1).stdout)
