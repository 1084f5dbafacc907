"""The checks of boundaries, on the reference cubes and on suppliers' files, whole and damaged."""

import copy
import csv
import random
import re
from collections import defaultdict

from support import damage
from support.harness import BUILD, ROOT, SANITIZED, SHARED, TESTDATA, CommandTest

SHAPES = SHARED / "cases" / "shapes"
SUPPLIERS = SHARED / "corpus" / "suppliers"
CUBES = {
    "open-shell": ("shell.open", "4 edges, 40 mm in all, are used only once"),
    "edges-not-shared": ("shell.open", "24 edges"),
    "edge-used-three-times": ("edge.overused", "is used 3 times"),
    "loop-not-closed": ("loop.open", "runs the wrong way"),
    "face-reversed": ("face.reversed", "4 edges, 40 mm in all, are used twice in one direction"),
    "normal-flipped": ("face.normal", "disagrees"),
    "inside-out": ("shell.inside_out", "-1000 mm3"),
    "void-outside": ("void.outside", "outside the solid"),
    "vertex-off-curve": ("vertex.off_curve", "4.24 mm"),
    "face-off-edges": ("edge.off_surface", "is 4 mm from the plane"),
}


def suppliers(label):
    with open(SUPPLIERS / "measures.tsv", encoding="utf-8") as table:
        return [SUPPLIERS / row["file"] for row in csv.DictReader(table, delimiter="\t") if row["class"] == label]


class Faults(CommandTest):
    def survey(self, paths):
        """For each path, its findings as (severity, rule, the instances that it names, message)."""
        if not (self.dir / "survey").exists():
            libraries = self.command("pkg-config", "--libs", "libxml-2.0", "zlib", "libarchive").stdout.split()
            self.command("cc", *["-fsanitize=address,undefined"] * SANITIZED, "-I", ROOT / "src", "-I", ROOT / "include",
                         TESTDATA / "inspect" / "survey.c", BUILD / "libplib31.a", *libraries, "-lunistring", "-lnettle", "-lm",
                         "-o", "survey")
        found = defaultdict(list)
        for line in self.command(self.dir / "survey", *paths).stdout.splitlines():
            path, severity, rule, instance, message = line.split("\t", 4)
            found[path].append((severity, rule, {int(n) for n in [instance, *re.findall(r"#(\d+)", message)]}, message))
        return [found[str(path)] for path in paths]

    def test_each_broken_cube_has_its_one_fault(self):
        for (name, (rule, words)), findings in zip(CUBES.items(), self.survey([SHAPES / f"{name}.stp" for name in CUBES])):
            with self.subTest(name):
                self.assertEqual([finding[:2] for finding in findings], [("error", rule)])
                self.assertIn(words, findings[0][3])

    def test_sound_cubes_have_none(self):
        self.assertEqual(self.survey([SHAPES / f"{name}.stp" for name in ("good", "hollow", "assembly-good")]), [[], [], []])

    def test_good_files_pass_and_open_ones_do_not(self):
        worst = [{finding[0] for finding in findings} for findings in self.survey(suppliers("good"))]
        self.assertGreaterEqual(sum("error" not in each for each in worst), 0.97 * len(worst))
        self.assertGreaterEqual(sum(each <= {"note"} for each in worst), 0.9 * len(worst))
        for findings in self.survey(suppliers("open")):
            self.assertIn("error", [finding[0] for finding in findings])

    def test_seeded_damage_is_found_and_named(self):
        paths = [path for path in suppliers("good") if path.stat().st_size < 200_000]
        parts = [(path, damage.Part(path.read_text("latin-1"))) for path, found in zip(paths, self.survey(paths)) if not found]
        for kind, rules, besides in damage.KINDS:
            cases = []
            for path, whole in parts:
                part, chance = copy.copy(whole), random.Random(f"{kind.__name__} {path.name}")
                part.items = dict(whole.items)
                if part.solids and part.choose(chance) and (places := kind(part, chance)):
                    cases.append((self.write(path.name, part.text().encode("latin-1")), set(places)))
            self.assertGreater(len(cases), 40)
            for (path, places), findings in zip(cases, self.survey([path for path, _ in cases])):
                with self.subTest(kind.__name__, file=path.name):
                    self.assertTrue(any(rule in rules and named & places for _, rule, named, _ in findings), (places, findings))
                    self.assertLessEqual({finding[1] for finding in findings}, rules | besides, findings)
