import re
import shutil

from support.harness import TESTDATA, CommandTest

SAMPLE = TESTDATA / "formats/v1-bag-shapes"
RECORD = "bag/plib31-shapes.txt"


class Shapes(CommandTest):
    def unsealed(self, old="", new=""):
        """The sample without its tag manifest, so that only the comparison can notice a change of the record."""
        shutil.rmtree(self.dir / "bag", ignore_errors=True)
        shutil.copytree(SAMPLE, self.dir / "bag")
        (self.dir / "bag/tagmanifest-sha256.txt").unlink()
        self.assertIn(old, self.read(RECORD))
        self.write(RECORD, self.read(RECORD).replace(old, new))

    def test_the_sample_verifies(self):
        result = self.plib31("archive", "verify", SAMPLE)
        self.assertIn("intact (1 file, 0 views revalidated, 1 shape compared)", result.stdout)
        self.assertEqual(result.stderr, "")

    def test_a_cube_is_recorded_under_the_tag_manifest(self):
        self.plib31("archive", "create", "bag", self.write("5%\n.stp", (SAMPLE / "data/cube.stp").read_text()))
        self.assertIn("File: data/5%25%0A.stp\nVerdict: sound\nSolids: 1\nSheets: 0\nFaces: 6\nVolume: 1000 mm3\n"
                      "Area: 600 mm2\nCentroid: 5 5 5 mm\nBox-Min: 0 0 0 mm\nBox-Max: 10 10 10 mm\n", self.read(RECORD))
        self.assertIn("  plib31-shapes.txt\n", self.read("bag/tagmanifest-sha256.txt"))
        self.command("sha256sum", "--strict", "-c", "tagmanifest-sha256.txt", cwd=self.dir / "bag")
        self.assertIn("1 shape compared", self.plib31("archive", "verify", "bag").stdout)

    def test_a_change_past_the_tolerance_is_named(self):
        for old, near, far, fault in (
            ("Volume: 1000", "Volume: 1000.0009", "Volume: 1000.0011", "its volume is 1000 mm3, and .* has 1000.0011 mm3"),
            ("5 5 5", "5 5.00001 5", "5 5.00002 5", "its centroid is 5 5 5 mm, and .* has 5 5.00002 5 mm"),
            ("Faces: 6", "Faces: 6", "Faces: 7", "its number of faces is 6, and .* has 7"),
        ):
            self.unsealed(old, near)
            self.plib31("archive", "verify", "bag")
            self.unsealed(old, far)
            self.assertRegex(self.plib31("archive", "verify", "bag", status=1).stderr, f"cube.stp: error: shape changed: {fault}")

    def test_a_broken_file_is_stored_with_a_warning(self):
        opened = re.sub(r"(CLOSED_SHELL\('',\()#\d+,", r"\1", (SAMPLE / "data/cube.stp").read_text())
        result = self.plib31("archive", "create", "bag", self.write("open.stp", opened))
        self.assertRegex(result.stderr, "open.stp: warning: stored, and recorded as broken: .* is open at")
        self.assertRegex(self.read(RECORD), "Verdict: broken\nFinding: .* is open at(.*\n)+Volume: unknown\n")
        self.assertEqual(self.plib31("archive", "verify", "bag").stderr, "")

    def test_another_verdict_or_version_is_a_warning(self):
        for old, new, warning in (("Verdict: sound", "Verdict: doubtful", "warning: its verdict is sound, and"),
                                  ("Shapes-Version: 1", "Shapes-Version: 2", "warning: version 2 is not known")):
            self.unsealed(old, new)
            self.assertIn(warning, self.plib31("archive", "verify", "bag").stderr)

    def test_a_damaged_record_is_a_fault(self):
        for old, new, fault in (("600 mm2", "600 cm2", "error: expected a line such as 'Area: 0 mm2'"),
                                ("data/cube.stp", "bagit.txt", "it records bagit.txt, which is not in the payload")):
            self.unsealed(old, new)
            self.assertIn(fault, self.plib31("archive", "verify", "bag", status=1).stderr)
