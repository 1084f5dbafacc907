"""Runs of plain instances have a reader of their own. A comment after each '=' keeps a file from it."""

import random

from support.harness import CommandTest

HEAD = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('TOY'));
ENDSEC;
DATA;
"""
NAMES = ("A", "AB", "POINT_1", "POINT_12", "POINT_123", "B" * 24, "B" * 25, "B" * 9 + "C" + "B" * 30, "B" * 40, "B" * 70)
VALUES = ("$", "*", "''", "'NONE'", "'NONE'''", "'a,b'", "'\\X\\E9'", ".T.", ".F.", ".TF.", "()", "0.", "-0.", "-7.", "12", "-3",
          "1.E-07", "-2.5E+003", "A(1.)", "1\n2", "1.\r\n5", "'a'\n'b'", '"0F"')
FAULTS = ("#", "-", "1.2.3", "-.", "1.E", ".T", "#999999", "$$", "", "1 2", "(1", ".t.", "(" * 70 + ")" * 70)
COUNT = 6000


def value(chance, faults, depth=0):
    kind = chance.random()
    if kind < faults:
        return chance.choice(FAULTS)
    if kind < 0.25:
        return "#" + "0" * chance.choice((0, 0, 0, 3, 9)) + str(chance.randint(1, COUNT))
    if kind < 0.55:
        whole, decimals = ("".join(chance.choices("0001234599", k=chance.randint(*span))) for span in ((1, 10), (0, 19)))
        return f"{chance.choice(('', '-'))}{whole}.{decimals}"
    if kind < 0.7 and depth < 2:
        return "(" + ",".join(value(chance, faults, depth + 1) for _ in range(chance.randint(1, 9))) + ")"
    return chance.choice(VALUES)


def text(faults):
    """A file of several windows, with '@' where a comment may go."""
    chance = random.Random(21)
    lines = []
    for number in range(1, COUNT + 1):
        a, b, c, d = chance.choices(("", " ", "\n", "\r\n", "\r", "\t"), (40, 8, 2, 2, 1, 1), k=4)
        values = f"{b},{c}".join(value(chance, faults) for _ in range(chance.choice((2, 2, 2, 2, 2, 1, 3))))
        lines.append(f"#{number}{chance.choice(('=', ' = ', '= '))}@{chance.choice(NAMES)}{a}({values}{b}){c};{d}\n")
    return HEAD + "".join(lines) + "ENDSEC;\nEND-ISO-10303-21;\n"


class Runs(CommandTest):
    def both(self, faults):
        source = text(faults)
        for comment in ("", "/**/"):
            (self.dir / "a.p21").write_bytes(source.replace("@", comment).encode())
            yield

    def test_values_are_the_same(self):
        written = []
        for _ in self.both(0):
            self.plib31("convert", "a.p21", "b.p21")
            written.append((self.dir / "b.p21").read_text().partition("DATA;")[2])
        self.assertIn(f"#{COUNT}=", written[0])
        self.assertTrue(written[0] == written[1])

    def test_findings_are_the_same(self):
        found = [self.validate("--syntax-only", "a.p21")[0]["findings"] for _ in self.both(0.003)]
        self.assertGreater(len(found[0]), 20)
        self.assertEqual(found[0], found[1])
