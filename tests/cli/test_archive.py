import gzip
import hashlib
import os

from support.harness import PROGRAMS, ROOT, TESTDATA, CommandTest


class Archive(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("parts/notes/read me.txt", "notes")
        self.plib31("run", PROGRAMS / "line.c", "length=5", "-o", "parts/a.p21", "-o", "b.xml")

    def create(self):
        self.plib31("archive", "create", "bag/", "parts/", "b.xml")

    def faults(self):
        return self.plib31("archive", "verify", "bag", status=1).stderr

    def test_a_bag_holds_the_files_and_their_schemas(self):
        self.create()
        schemas = [f"plib31-schemas/{name}" for name in ("api_abstract_schema.exp", "api_abstract_schema.xsd", "exp.xsd")]
        self.assertEqual(self.names("bag/data"), ["b.xml", "parts/a.p21", "parts/notes/read me.txt", *schemas])
        self.assertEqual(self.read(f"bag/data/{schemas[0]}"), (ROOT / "schema/api_abstract_schema.exp").read_text())
        self.command("sha256sum", "--strict", "-c", "manifest-sha256.txt", "tagmanifest-sha256.txt", cwd=self.dir / "bag")
        self.command("xmllint", "--noout", "--nonet", "--schema", f"bag/data/{schemas[1]}", "bag/data/b.xml")
        size = sum((self.dir / "bag/data" / name).stat().st_size for name in self.names("bag/data"))
        self.assertIn(f"Payload-Oxum: {size}.6\n", self.read("bag/bag-info.txt"))
        self.assertEqual(self.plib31("archive", "verify", "bag").stdout, "bag: intact (6 files, 2 views revalidated)\n")

    def test_changed_missing_and_extra_files_are_named(self):
        self.create()
        self.write("bag/data/parts/notes/read me.txt", "notez")
        self.write("bag/bag-info.txt", "")
        (self.dir / "bag/data/b.xml").unlink()
        self.write("bag/data/.stray", "")
        faults = self.faults()
        for fault in ("read me.txt: error: changed", "bag-info.txt: error: changed", "b.xml: error: missing", ".stray: error: extra"):
            self.assertIn(fault, faults)
        self.assertEqual(faults.count("\n"), 4)

    def test_a_view_is_validated_though_its_sum_is_right(self):
        self.create()
        view = self.dir / "bag/data/parts/a.p21"
        old = hashlib.sha256(view.read_bytes()).hexdigest()
        view.write_text(view.read_text().replace("(5.,0.)", "(5.,3.)"))
        self.write("bag/manifest-sha256.txt", self.read("bag/manifest-sha256.txt").replace(old, hashlib.sha256(view.read_bytes()).hexdigest()))
        (self.dir / "bag/tagmanifest-sha256.txt").unlink()
        self.assertRegex(self.faults(), r"a.p21:\d+: error: #\d+ trimmed_curve.IP")
        self.assertIn("was not created", self.plib31("archive", "create", "second", view, status=1).stderr)
        self.assertEqual(sorted(os.listdir(self.dir)), ["b.xml", "bag", "parts"])

    def test_exchange_files_are_told_by_their_content(self):
        self.write("record.xml", '<?xml version="1.0"?>\n<!-- <uos> -->\n<record><format>ISO 10303-21</format></record>')
        self.write("view", self.read("parts/a.p21").encode("utf-16"))
        self.write("view.dat", gzip.compress(self.read("b.xml").replace("?>", "?><!-- <a> -->", 1).encode()))
        self.plib31("archive", "create", "bag", "record.xml", "view", "view.dat")
        self.write("bag/tagmanifest-sha512.txt", "")
        result = self.plib31("archive", "verify", "bag")
        self.assertEqual(result.stdout, "bag: intact (6 files, 2 views revalidated)\n")
        self.assertNotIn("extra", result.stderr)

    def test_a_manifest_cannot_lead_outside(self):
        self.create()
        with open(self.dir / "bag/manifest-sha256.txt", "a") as manifest:
            manifest.write(f"{'0' * 64}  data/../../b.xml\nnonsense\n")
        (self.dir / "bag/data/b.xml").unlink()
        (self.dir / "bag/data/b.xml").symlink_to(self.dir / "b.xml")
        faults = self.faults()
        for fault in (":7: error: the path data/../../b.xml leads outside", ":8: error: expected a SHA-256", "b.xml: error: a link"):
            self.assertIn(fault, faults)

    def test_nothing_is_overwritten(self):
        self.create()
        self.assertIn("exists", self.plib31("archive", "create", "bag", "b.xml", status=2).stderr)
        self.write("other/b.xml", "")
        self.assertIn("would both be data/b.xml", self.plib31("archive", "create", "new", "b.xml", "other/b.xml", status=1).stderr)
        self.assertIn("absent", self.plib31("archive", "create", "new", "absent", status=2).stderr)
        self.assertFalse((self.dir / "new").exists())

    def test_percent_signs_and_line_breaks_are_encoded(self):
        self.plib31("archive", "create", "bag", self.write("5%\n.txt", "x"))
        self.assertTrue(self.read("bag/manifest-sha256.txt").endswith("  data/5%25%0A.txt\n"))
        self.plib31("archive", "verify", "bag")

    def test_a_bag_of_format_version_1_verifies(self):
        self.assertIn("2 views revalidated", self.plib31("archive", "verify", TESTDATA / "formats/v1-bag").stdout)
