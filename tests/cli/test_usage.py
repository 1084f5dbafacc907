import re

from support.harness import PLIB31, PROGRAMS, CommandTest


class Usage(CommandTest):
    def test_version(self):
        self.assertRegex(self.plib31("--version").stdout, r"^plib31 \d+\.\d+\.\d+\n$")

    def test_each_command_has_help(self):
        commands = re.findall(r"^  ([a-z]+(?: [a-z]+)?)  ", self.plib31("--help").stdout, re.MULTILINE)
        self.assertEqual(len(commands), 16)
        for name in [*commands, "archive"]:
            self.assertIn(f"Usage: plib31 {name} ", self.plib31(*name.split(), "--help").stdout)

    def test_wrong_usage_is_named_with_status_2(self):
        block = PROGRAMS / "block.f"
        cases = {
            (): "Usage:",
            ("rnu",): "unknown command 'rnu'",
            ("archive", "open"): "archive verify BAG",
            ("validate",): "an argument is missing",
            ("validate", "--jsno", "a"): "unknown option --jsno",
            ("validate", "--only", "colour", "a"): "not 'colour'",
            ("validate", "--jobs=0", "a"): "from 1 to",
            ("diff", "a", "b", "c"): "too many: c",
            ("diff", "a", "b", "--tolerance", "-1"): "not '-1'",
            ("run", block): "name the output with -o",
            ("run", block, "-o"): "-o needs a value",
            ("run", block, "-o", "a.pdf"): "no output format",
            ("run", block, "-o", "a.p21", "--power", "4"): "1|2|3, not '4'",
            ("run", block, "-o", "a.step", "--procedural"): "needs --protocol ap242",
            ("run", block, "A", "-o", "a.p21"): "NAME=VALUE",
            ("run", block, "A=1", "a=2", "-o", "a.p21"): "given twice",
            ("run", "absent.f", "-o", "a.p21"): "absent.f: No such file",
            ("family", block, "t.csv"): "--out",
            ("family", block, "t.csv", "--out", "o", "--shard", "3/2"): "K/N",
        }
        for words, message in cases.items():
            with self.subTest(words):
                self.assertIn(message, self.plib31(*words, status=2).stderr)
        self.assertEqual(self.names(), [])

    def test_a_full_standard_output_is_an_error(self):
        result = self.command("sh", "-c", '"$0" --help > /dev/full', PLIB31, status=2)
        self.assertIn("No space left", result.stderr)
