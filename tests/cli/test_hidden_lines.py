"""What hidden-line removal leaves is a valid view."""

from support.harness import PROGRAMS, CommandTest


class HiddenLines(CommandTest):
    def test_random_scenes_give_files_without_findings(self):
        nudges = ["0", "0.0000004", "0.000003", "0.0005"]
        rows = "".join(f"{seed},{nudges[seed % 4]}\n" for seed in range(16))
        self.write("scenes.csv", "SEED,NUDGE\n" + rows)
        self.plib31("family", PROGRAMS / "random_covers.c", "scenes.csv", "--out", "scenes", "--format", "p21")
        files = sorted((self.dir / "scenes").rglob("*.p21"))
        self.assertEqual(len(files), 16)
        self.assertTrue(all("plain_dashed_line_thin" in file.read_text(encoding="utf-8") for file in files))
        self.assert_no_findings(*files)
