"""Names that differ and lead to one file, and tables that differ and name the same parts."""

from support.harness import PROGRAMS, CommandTest

LINE = PROGRAMS / "line.c"


class Collisions(CommandTest):
    def family(self, name, rows, *words, **options):
        table = self.write(name, "id,length\n" + rows)
        return self.plib31("family", LINE, table, "-o", "out", "--format", "p21,svg", "--pictures", "no", *words, **options)

    def test_outputs_that_lead_to_one_file_are_refused(self):
        (self.dir / "a.xml").symlink_to("./a.p21")
        both = ("run", LINE, "length=5", "-o", "a.p21", "-o", self.dir / "a.xml")
        self.assertIn("lead to one file", self.plib31(*both, status=2).stderr)
        self.assertEqual(self.names(), [])
        self.write("a.p21", "mine")
        self.plib31(*both, status=2)
        self.assertEqual(self.read("a.p21"), "mine")
        self.plib31("run", LINE, "length=5", "-o", "a.p21", "-o", "./a.p21")

    def test_a_2d_family_has_no_use_for_a_direction(self):
        self.assertIn("--view has no effect", self.family("t.csv", "A,1\n", "--view", "top").stderr)
        self.assertEqual(self.family("t.csv", "A,1\n", "--view", "top", "--power", "3").stderr, "")

    def test_a_table_of_another_name_must_keep_the_old_parts(self):
        self.family("plain.csv", "A,1\nB,2\nC,3\n")
        before = self.read("out/A.p21")
        for rows in ("A,1\nX,2\nY,3\n", "A,0.5\nB,1\nC,1.5\n"):
            self.assertIn("another family", self.family("thin.csv", rows, status=2).stderr)
        self.assertEqual(self.read("out/A.p21"), before)
        self.family("renamed.csv", "B,2.5\nA,0.1 cm\nD,4\n")
