import gzip
import hashlib
import os
import resource
import signal
import subprocess
import zipfile

from support.harness import PLIB31, PROGRAMS, ROOT, TESTDATA, CommandTest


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
        for fault in ("read me.txt: error: changed", "bag-info.txt: error: changed", "b.xml: error: missing",
                      ".stray: error: extra"):
            self.assertIn(fault, faults)
        self.assertEqual(faults.count("\n"), 4)

    def test_a_view_is_validated_though_its_sum_is_right(self):
        self.create()
        view = self.dir / "bag/data/parts/a.p21"
        old = hashlib.sha256(view.read_bytes()).hexdigest()
        view.write_text(view.read_text().replace("(5.,0.)", "(5.,3.)"))
        new = hashlib.sha256(view.read_bytes()).hexdigest()
        self.write("bag/manifest-sha256.txt", self.read("bag/manifest-sha256.txt").replace(old, new))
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
        for fault in (":7: error: the path data/../../b.xml leads outside", ":8: error: expected a SHA-256",
                      "b.xml: error: a link"):
            self.assertIn(fault, faults)

    def test_nothing_is_overwritten(self):
        self.create()
        self.assertIn("exists", self.plib31("archive", "create", "bag", "b.xml", status=2).stderr)
        self.write("other/b.xml", "")
        self.assertIn("would both be data/b.xml",
                      self.plib31("archive", "create", "new", "b.xml", "other/b.xml", status=1).stderr)
        self.assertIn("absent", self.plib31("archive", "create", "new", "absent", status=2).stderr)
        self.assertFalse((self.dir / "new").exists())

    def test_percent_signs_and_line_breaks_are_encoded(self):
        self.plib31("archive", "create", "bag", self.write("5%\n.txt", "x"))
        self.assertTrue(self.read("bag/manifest-sha256.txt").endswith("  data/5%25%0A.txt\n"))
        self.plib31("archive", "verify", "bag")

    def test_a_bag_of_format_version_1_verifies(self):
        self.assertIn("2 views revalidated", self.plib31("archive", "verify", TESTDATA / "formats/v1-bag").stdout)

    def test_every_command_recognises_files_alike(self):
        invalid = self.read("parts/a.p21").replace("(5.,0.)", "(5.,3.)")
        self.write("commented/view.txt", f"/* {'long ' * 20000} */\n" + invalid.replace("21;", "21 ;", 1))
        self.write("wide/view", ("/* a */" + invalid).encode("utf-32"))
        (self.dir / "zipped").mkdir()
        with zipfile.ZipFile(self.dir / "zipped/view.dat", "w", zipfile.ZIP_DEFLATED) as packed:
            packed.writestr("read me", "text")
            packed.writestr("view.stp", invalid)
        for folder in ("commented", "wide", "zipped"):
            with self.subTest(folder):
                self.assertIn("trimmed_curve.IP", self.plib31("validate", folder, status=1).stderr)
                self.assertIn("trimmed_curve.IP", self.plib31("archive", "create", "bag", folder, status=1).stderr)

    def test_other_files_are_stored_unread(self):
        self.write("other/a.c", "/* ISO-10303-21; */ int a;")
        self.write("other/b.txt", "ISO-10303-21 is a standard;")
        self.write("other/c.zip", b"PK\3\4 cut short")
        with zipfile.ZipFile(self.dir / "other/d.xlsx", "w") as packed:
            packed.writestr("sheet.xml", "<sheet/>")
        result = self.plib31("archive", "create", "bag", "other")
        self.assertEqual((result.stdout[:12], result.stderr), ("bag: 4 files", ""))

    def test_names_that_some_systems_confuse_get_a_warning(self):
        for name in ("A.txt", "a.txt", "\u00e9", "e\u0301", "Sub/x", "sub/y", "sub/z"):
            self.write(f"alike/{name}", name)
        self.assertEqual(self.plib31("archive", "create", "bag", "alike").stderr.count("only in case or Unicode form"), 3)
        self.assertEqual(self.plib31("archive", "verify", "bag").stderr, "")

    def test_a_file_and_a_folder_cannot_share_a_name(self):
        result = self.plib31("archive", "create", "bag", "parts", self.write("other/parts", ""), status=1)
        self.assertIn("would both be data/parts in", result.stderr)

    def test_links(self):
        os.symlink("a.p21", self.dir / "parts/near")
        os.symlink("../b.xml", self.dir / "parts/far")
        os.symlink("store/real", self.dir / "bag")
        self.assertRegex(self.plib31("archive", "create", "bag", "parts").stderr, r"^parts/far: warning: .*b.xml\n$")
        self.assertTrue((self.dir / "bag").is_symlink())
        self.assertEqual(self.read("store/real/data/parts/far"), self.read("b.xml"))
        self.assertIn("exists", self.plib31("archive", "create", "bag", "b.xml", status=2).stderr)
        os.symlink("..", self.dir / "parts/up")
        self.assertIn("link to a folder", self.plib31("archive", "create", "new", "parts", status=1).stderr)

    def test_an_empty_folder_is_named(self):
        (self.dir / "parts/deep/empty").mkdir(parents=True)
        (self.dir / "bag").mkdir()
        self.assertRegex(self.plib31("archive", "create", "bag", "parts").stderr, r"^parts/deep/empty: warning: left out.*\n$")

    def test_a_failed_write_is_one_error(self):
        for i in range(20):
            self.write(f"large/{i}", bytes(5000))
        result = self.plib31("archive", "create", "bag", "large", status=2,
                             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual(result.stderr, "plib31: cannot write bag: File too large\n")
        self.assertEqual(sorted(os.listdir(self.dir)), ["b.xml", "large", "parts"])

    def test_an_interrupted_bag_is_removed(self):
        # The warnings overfill the pipe, so the command is still at work when the signal comes.
        for i in range(400):
            self.write(f"many/{i:0200}.p21", "\ufeff" + self.read("parts/a.p21"))
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([PLIB31, "archive", "create", "bag", "many"], cwd=self.dir, stderr=subprocess.PIPE, bufsize=0,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                process.stderr.read(1)
                process.send_signal(number)
                self.assertIn(b"was interrupted", process.communicate(timeout=60)[1])
            self.assertEqual(process.returncode, -number)
            self.assertEqual(sorted(os.listdir(self.dir)), ["b.xml", "many", "parts"])

    def test_what_a_killed_run_left_is_never_sealed(self):
        self.write("parts/.plib31-bag-7-0/data/half", "")
        self.write("parts/.kept", "")
        self.assertIn(".plib31-bag-7-0: warning: left out", self.plib31("archive", "create", "bag", "parts").stderr)
        self.assertEqual(self.names("bag/data/parts"), [".kept", "a.p21", "notes/read me.txt"])

    def test_the_stale_files_of_a_family_are_named(self):
        family = ("family", PROGRAMS / "line.c", "sizes.csv", "--out", "all/lines", "--format")
        self.write("sizes.csv", "name,length\nA,1\nB,2\n")
        self.plib31(*family, "p21,xml")
        self.assertEqual(self.plib31("archive", "create", "fresh", "all").stderr, "")
        self.write("sizes.csv", "name,length\nA,3\n")
        self.plib31(*family, "p21")
        warnings = self.plib31("archive", "create", "bag", "all").stderr
        for name in ("A.xml", "B.p21", "B.xml"):
            self.assertIn(f"all/lines/{name}: warning: stale", warnings)
        self.assertNotIn("A.p21", warnings)
