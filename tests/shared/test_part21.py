"""Part 21 reading, writing and comparison on other people's files."""

import random
import re
from decimal import Decimal

from support.harness import SHARED, CommandTest

CORPUS = SHARED / "corpus"
STEP_FILES = sorted((CORPUS / "step").glob("*.stp"))
SCHEMAS = {"PLIB31_SCHEMA_PATH": CORPUS / "schemas"}
TEXT = r"'(?:[^']|'')*'"

FIRST_FAULTS = {
    "double_comma": 8, "double_semi": 27, "duplicate_id": 27, "invalid_0": 8, "invalid_header_entity": 6,
    "multiple_duplicate_ids": 25, "multiple_wrong_header_fields": 3, "no_header": 2, "reverse_string": 8,
    "too_many_header_entity_fields": 4, "utf8_with_bom": 1, "utf_encoding": 8,
}


def ids_and_numbers(path):
    """For each id, the ids and exact numbers in its instance, found without our reader."""
    text = re.sub(rf"{TEXT}|/\*.*?\*/", " ", re.sub(r"[\r\n]", "", path.read_text(encoding="latin-1")))
    instances = (
        re.findall(r"(?<![\w.])#?[-+]?\d[\d.]*(?:E[-+]?\d+)?", statement) for statement in text.split(";") if "=" in statement
    )
    return {tokens[0]: sorted((token[0] == "#", Decimal(token.lstrip("#"))) for token in tokens) for tokens in instances}


def shuffled(text, seed):
    """A file that we wrote, with its instances in another order and under other ids."""
    head, data, tail = re.fullmatch(r"(.*?\nDATA;\n)(.*)(ENDSEC;.*)", text, re.S).groups()
    lines, generator = data.splitlines(keepends=True), random.Random(seed)
    ids = dict(zip((line[: line.index("=")] for line in lines), generator.sample(range(1, 10**9), len(lines))))
    generator.shuffle(lines)
    return head + re.sub(rf"{TEXT}|#\d+", lambda m: f"#{ids[m[0]]}" if m[0] in ids else m[0], "".join(lines)) + tail


class Syntax(CommandTest):
    def test_each_fail_file_has_a_finding_on_its_line_and_no_pass_file_has_one(self):
        files = self.validate("--syntax-only", *sorted((CORPUS / "syntax").iterdir()))
        lines = {file["path"].rsplit("/", 1)[1]: file["findings"][0]["line"] for file in files if file["findings"]}
        self.assertEqual(lines, {f"fail_{name}.ifc": line for name, line in FIRST_FAULTS.items()})

    def test_real_files_have_no_syntax_error(self):
        self.assertEqual(len(self.validate("--syntax-only", *STEP_FILES, status=0)), 27)


class Conversion(CommandTest):
    def test_ids_and_digits_are_kept(self):
        for path in STEP_FILES:
            with self.subTest(path.name):
                self.plib31("convert", path, "copy.stp")
                self.plib31("diff", path, "copy.stp")
                self.assertTrue(ids_and_numbers(path) == ids_and_numbers(self.dir / "copy.stp"))

    def test_nothing_is_lost_by_way_of_xml(self):
        for path in STEP_FILES:
            with self.subTest(path.name):
                # That one declares a draft of AP214 under another name.
                schema = ["--schema", CORPUS / "schemas/ap214e3.exp"] if path.name == "ug-theorem-io1.stp" else []
                self.plib31("convert", *schema, path, "copy.xml", env=SCHEMAS)
                self.plib31("convert", *schema, "copy.xml", "back.stp", env=SCHEMAS)
                self.plib31("diff", path, "back.stp")

    def test_open_cascade_measures_the_same(self):
        for name in ("catia-v5-sg1", "solidworks2021-inductor", "traceparts-relay", "fusion-horn-242", "creo2024-clock-203"):
            with self.subTest(name):
                path = CORPUS / "step" / f"{name}.stp"
                self.plib31("convert", path, "copy.stp")
                before, after = (self.command(SHARED / "tools/cad-measure", file).stdout for file in (path, "copy.stp"))
                self.assertNotIn("edges=0", before)
                self.assertEqual(before, after)


class Comparison(CommandTest):
    def test_a_shuffle_is_no_difference_and_one_edit_in_it_is_one(self):
        for seed, path in enumerate(STEP_FILES):
            with self.subTest(path.name):
                env = SCHEMAS if seed % 2 else {}
                self.plib31("convert", path, "copy.stp")
                text = shuffled(self.read("copy.stp"), seed)
                self.plib31("diff", path, self.write("shuffled.stp", text), env=env)
                edited = re.sub(rf"(=CARTESIAN_POINT\({TEXT},\()[^,)]+", r"\g<1>98765.4321", text, count=1)
                result = self.plib31("diff", path, self.write("edited.stp", edited), env=env, status=1)
                differences = [line for line in result.stdout.splitlines() if "#" in line]
                self.assertEqual(len(differences), 1, result.stdout)
                self.assertIn("98765.4321", differences[0])
