"""Chamfered and rounded ends of a grooved part, as the STEP reader of Open CASCADE imports them."""

from math import acos, pi, sin, sqrt

from support.cad import CadTest
from support.harness import TESTDATA


def slice_area(outer, grooves, radius):
    lens = 0
    if outer > 20 - radius:
        first = acos((400 + outer**2 - radius**2) / (40 * outer))
        second = acos((400 + radius**2 - outer**2) / (40 * radius))
        lens = outer**2 * (first - sin(2 * first) / 2) + radius**2 * (second - sin(2 * second) / 2)
    return pi * (outer**2 - 16) - grooves * lens


def volume(grooves, radius, slices=20000):
    heights = (10 * (i + 0.5) / slices for i in range(slices))
    outers = (min(18 + z, 20, 16 + sqrt(25 - max(0, z - 10 + sqrt(21)) ** 2)) for z in heights)
    return sum(slice_area(outer, grooves, radius) for outer in outers) * 10 / slices


class Chamfers(CadTest):
    def test_grooves_cut_them_wherever_their_seam_lies(self):
        # The seam is at angle 0: in the middle of a groove, on its flank, and between two grooves.
        knobs = [(5, 3, 0), (7, 4, 9), (6, 2.5, 30), (3, 1.5, 17)]
        self.write("knobs.csv", "name,grooves,radius,start\n" + "".join(f"k{n},{n},{r},{start}\n" for n, r, start in knobs))
        self.plib31("family", TESTDATA / "solids" / "knob.c", "knobs.csv", "--out", ".", "--format", "step", "--pictures", "no")
        self.assert_solids({f"k{n}.step": (1, volume(n, r)) for n, r, _ in knobs})
