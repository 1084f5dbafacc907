"""The inputs that showed release 1's faults, with the right results that came with them."""

import json
import re

from support.cad import CadTest, measure, opened, opened_in_freecad
from support.harness import SHARED

CASES = SHARED / "cases" / "faults"


class Cases(CadTest):
    def make(self, program, *words, **options):
        return self.plib31("run", CASES / program, *words, **options)

    def family(self, program, table, *words, **options):
        return self.plib31("family", CASES / program, table, "-o", "out", "--pictures", "no", *words, **options)

    def test_cad_opens_what_was_built(self):
        self.make("placement_moves_part.c", "-o", "a.step")
        self.make("placement_moves_part.c", "--protocol", "ap242", "-o", "b.step")
        for part in opened(self.dir / "a.step", self.dir / "b.step"):
            self.assertEqual([[round(side, 4) for side in box] for box in part.solids], [[0, 0, 0, 2, 3, 4]])
            self.assertIn("placement_moves_part", part.names)
        self.make("solid_and_line.c", "-o", "pin.step")
        self.assertEqual(len(opened_in_freecad(self.dir / "pin.step")[0].solids), 1)

    def test_the_spring_and_the_elbow(self):
        self.make("spring.c", "turns=2", "ground=1", "-o", "spring.step", "-o", "spring.stl")
        self.make("elbow.c", "outlet=1", "bevel=0", "-o", "elbow.step")
        for name, volume in (("spring.step", 304.92), ("elbow.step", 230444.72)):
            [solid] = measure(self.dir / name)
            self.assertEqual((solid.solids, solid.valid), (1, 1))
            self.assertAlmostEqual(solid.volume, volume, delta=max(0.01, volume * 1e-6))

    def test_drawings(self):
        self.make("torus.c", "--view", "front", "-o", "torus.svg")
        self.assertEqual(sorted(re.findall(r"(-?12\.5) 0A", self.read("torus.svg"))), ["-12.5", "12.5"])
        self.make("seat.c", "-o", "touching.svg")
        self.make("seat.c", "gap=0.01", "-o", "apart.svg")
        self.assertEqual(*(sorted(re.findall(r"<(\w+)", self.read(name))) for name in ("touching.svg", "apart.svg")))
        self.make("hidden_fill_lost.c", "--style", CASES / "fill.style", "-o", "fill.svg")
        self.assertEqual(self.read("fill.svg").count('fill="#ff0000"'), 2)
        self.make("hatch_and_dashes.c", "-o", "h.dxf", "-o", "h.bimj3")
        self.assertGreaterEqual(len(opened_in_freecad(self.dir / "h.dxf")[0].lengths), 5)
        self.assertEqual(set(re.findall("P[am]2D", self.read("h.bimj3"))), {"Pa2D"})

    def test_the_interface(self):
        self.assertIn("error 130", self.make("unbounded_fixed.c", "direct=false", "-o", "v.p21", status=1).stderr)
        self.assertIn("error 108", self.make("fillet_wraps_arc.f90", "-o", "v.p21", status=1).stderr)
        self.assertRegex(self.make("arc_rad_2_ent_surround.f90", "-o", "v.p21").stdout, r"[1-9]\d* made the enclosing one")
        self.assertIn("LOGICAL", self.make("logical_sense.f", "-o", "v.p21").stderr)
        for k, clause in ((1, "4.3.1)"), (2, "4.3.14)")):
            self.assertIn(clause, self.make("derived_1130.c", f"k={k}", "-o", "v.p21").stderr)
        for words in ("hatching_width_err.f90", "printed_names.f90", "centre_of_ellipse.f90", "derived_hidden.c from=4"):
            self.assertEqual(self.make(*words.split(), "-o", "v.p21").stderr, "")

    def test_small_gears_need_a_length_scale(self):
        header, *rows = (CASES / "gear.csv").read_text().splitlines()
        table = self.write("t.csv", "\n".join([header, *(row for row in rows if row.startswith("m0.5z100,"))]))
        self.assertIn("--length-scale", self.family("gear.c", table, "--format", "p21", status=1).stderr)
        self.make("gear.c", "m=5", "z=100", "bore=30", "--length-scale", "0.1", "-o", "gear.p21")

    def test_tables(self):
        tables = {"name,d,Length (mm)\nA,3,50\n": (3, 50), "name,D [mm],length\n,,in\nA,1 1/2,2\n": (1.5, 50.8),
                  'name,d,length,H,h\nA,0.5",n/a,1,2\n* Not for new designs\n': (12.7, 10)}
        for table, expected in tables.items():
            self.family("optional_length.c", self.write("t.csv", table), "--format", "p21")
            parameters = json.loads(self.read("out/index.json"))["parts"][0]["parameters"]
            self.assertEqual((parameters["d"], parameters["length"]), expected)
        misspelt = self.write("t.csv", "name,d,lenght\nA,3,50\n")
        self.assertRegex(self.family("optional_length.c", misspelt, "--format", "p21").stderr, "warning.*lenght")

    def test_pens_change_a_guid(self):
        guids = set()
        for style in ((), ("--style", CASES / "red.style")):
            self.family("family_style.c", CASES / "family_style.csv", "--format", "bimj3", *style)
            guids.add(re.search(r'"s\$id":\["\w+","([-\w]+)"', self.read("out/family_style.bimj3"))[1])
        self.assertEqual(len(guids), 2)

    def test_bags_and_headers(self):
        for bag in (CASES / "bags").iterdir():
            self.plib31("archive", "verify", bag, status=0 if bag.name == "bag_sha512_only" else 1)
        files = self.validate("--syntax-only", "--strict", *sorted((CASES / "headers").iterdir()))
        self.assertEqual([len(file["findings"]) for file in files], [1] * 4)
