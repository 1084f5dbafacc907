"""`diff --shape` on suppliers' files, as Open CASCADE rewrites them, and on one part from two systems."""

from support.harness import SHARED, CommandTest

SUPPLIERS = SHARED / "corpus" / "suppliers"
STEP = SHARED / "corpus" / "step"
REWRITE = """
pload MODELING DATAEXCHANGE
foreach path [split $env(FILES) "\\n"] {
    set name [file tail $path]
    testreadstep $path s
    testwritestep plain-$name s
    nurbsconvert t s
    testwritestep splines-$name t
    ttranslate s 0 0.02 0
    testwritestep moved-$name s
}
"""


class Shapes(CommandTest):
    def test_rewritten_files_are_the_same_until_they_move(self):
        rows = [line.split("\t") for line in (SUPPLIERS / "measures.tsv").read_text().splitlines()]
        paths = [SUPPLIERS / row[0] for row in rows if row[1] == "good" and (SUPPLIERS / row[0]).stat().st_size < 60_000]
        self.assertGreater(len(paths), 10)
        self.command("occt-draw", "-b", "-f", self.write("rewrite.tcl", REWRITE), env={"FILES": "\n".join(map(str, paths))})
        for path in paths:
            with self.subTest(path.name):
                self.plib31("diff", "--shape", path, f"plain-{path.name}")
                self.plib31("diff", "--shape", f"splines-{path.name}", path)
                self.assertIn("has moved by (0, 0.02, 0) mm",
                              self.plib31("diff", "--shape", path, f"moved-{path.name}", status=1).stdout)

    def test_two_systems_flanges_are_not_quite_one(self):
        said = self.plib31("diff", "--shape", STEP / "cocreate-io1.stp", STEP / "ug-theorem-io1.stp", status=1).stdout
        self.assertIn("volume 78234.4 -> 78179.6 mm3", said)

    def test_an_assembly_of_many_files(self):
        path = SUPPLIERS / "external" / "s1-c5-214.stp"
        self.plib31("diff", "--shape", path, path)
        self.assertIn("solids 11 -> 2", self.plib31("diff", "--shape", path, path.with_name("HEAD.stp"), status=1).stdout)
