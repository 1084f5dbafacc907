"""`make library` against closed forms of each family's volume."""

import json
from cmath import phase, rect
from math import acos, cos, floor, hypot, log, pi, radians, sin, sqrt, tan

from support.cad import CadTest
from support.harness import EXAMPLES, ROOT

# A fillet in a right angle adds or removes this area times r squared, with its centroid this far times r from the corner.
SPANDREL = 1 - pi / 4
SPANDREL_OFFSET = (10 - 3 * pi) / (12 - 3 * pi)


def hexagon(flats):
    return sqrt(3) / 2 * flats**2


def turned_fillet(radius, corner, side):
    """By Pappus: the ring that a fillet makes at radius `corner`, lying outwards (+1) or inwards (-1) of it."""
    return 2 * pi * (corner + side * SPANDREL_OFFSET * radius) * SPANDREL * radius**2


def turned_chamfer(size, corner, side):
    return 2 * pi * (corner + side * size / 3) * size**2 / 2


def hexagon_chamfer(flats, share=0.9):
    """What a 30 degree cone from a circle of `share` times `flats` takes off a hexagon bar."""
    a, face = flats / 2, share / 2 * flats
    secant_cubed = (2 / 3 + log(sqrt(3))) / 2  # Its integral from 0 to 30 degrees.
    return 12 / sqrt(3) * (a**3 / 3 * secant_cubed - face * a**2 / 2 / sqrt(3) + face**3 / 6 * pi / 6)


def shank(r):
    return (
        pi * r["d"] ** 2 / 4 * r["length"] + turned_fillet(r["underhead_radius"], r["d"] / 2, 1)
        - turned_chamfer(0.6 * r["pitch"], r["d"] / 2, -1)
    )


def bolt(r):
    return 1, shank(r) + hexagon(r["across_flats"]) * r["head_height"] - hexagon_chamfer(r["across_flats"])


def screw(r):
    head = pi * r["head_dia"] ** 2 / 4 * r["head_height"] - turned_fillet(r["d"] / 10, r["head_dia"] / 2, -1)
    return 1, shank(r) + head - hexagon(r["socket_flats"]) * r["socket_depth"]


def nut(r):
    edges = hexagon_chamfer(r["across_flats"], 0.95) + turned_chamfer(r["pitch"] / 4, r["d"] / 2, 1)
    return 1, (hexagon(r["across_flats"]) - pi * r["d"] ** 2 / 4) * r["height"] - 2 * edges


def cap_nut(r):
    dome = r["dome_dia"] / 2
    cap = pi * dome**2 * (r["height"] - r["hexagon_height"] - dome / 3)
    edges = hexagon_chamfer(r["across_flats"], 0.95) + turned_chamfer(r["pitch"] / 4, r["d"] / 2, 1)
    return 1, hexagon(r["across_flats"]) * r["hexagon_height"] + cap - pi * r["d"] ** 2 / 4 * r["thread_depth"] - edges


def key(r):
    return 1, r["width"] * (r["length"] - r["width"] + pi / 4 * r["width"]) * r["height"]


def washer(r):
    return 1, pi / 4 * (r["outside_dia"] ** 2 - r["bore"] ** 2) * r["thickness"]


def flange(r):
    holes = r["hole_count"] * pi / 4 * r["hole_dia"] ** 2 * r["thickness"]
    return 1, washer(r)[1] - holes - 2 * turned_chamfer(r["thickness"] / 16, r["outside_dia"] / 2, -1)


def beam(r):
    web = (r["height"] - 2 * r["flange_thickness"]) * r["web_thickness"]
    return 1, (2 * r["flange_width"] * r["flange_thickness"] + web + 4 * SPANDREL * r["root_radius"] ** 2) * r["length"]


def bearing(r):
    """The two grooves, and the four fillets, are each mirror images about the pitch circle."""
    pitch, depth = (r["outside_dia"] + r["bore"]) / 4, (r["outside_dia"] - r["bore"]) / 2
    ball = 0.3 * depth
    groove = ball**2 * (acos(0.6) - 0.6 * 0.8)
    section = (depth - 1.2 * ball) * r["width"] - 2 * groove - 4 * SPANDREL * (ball / 6) ** 2
    balls = floor(1.9 * pitch / ball)
    return 2 + balls, 2 * pi * pitch * section + balls * 4 / 3 * pi * ball**3


def tee(r):
    """The branch shares half a Steinmetz solid with the run."""
    radii = r["outside_dia"] / 2, r["outside_dia"] / 2 - r["wall"]
    outside, inside = (3 * pi * a**2 * r["centre_to_end"] - 8 / 3 * a**3 for a in radii)
    return 1, outside - inside


def swept(a, b, c):
    """The area between the origin and the arc through three complex points."""
    half = phase((c - b) / (b - a))
    return (a.conjugate() * c).imag / 2 + (abs(c - a) / 2 / sin(half)) ** 2 * (half - sin(2 * half) / 2)


def gear(r):
    pitch, pressure = r["module"] * r["teeth"] / 2, radians(20)

    def flank(radius):
        angle = acos(min(1, pitch * cos(pressure) / radius))
        return rect(radius, pi / 2 / r["teeth"] + tan(pressure) - pressure - tan(angle) + angle)

    tip, root = flank(pitch + r["module"]), flank(pitch - 1.25 * r["module"])
    lands = abs(tip) ** 2 * phase(tip) + abs(root) ** 2 * (pi / r["teeth"] - phase(root))
    return 1, (r["teeth"] * (lands + 2 * swept(tip, flank(pitch), root)) - pi / 4 * r["bore"] ** 2) * r["width"]


def t_slot(r):
    slot = r["slot_width"] * r["lip"] + (r["cavity_width"] + r["slot_width"]) / 2 * (r["slot_depth"] - r["lip"])
    return 1, (r["side"] ** 2 - 4 * slot - pi / 4 * r["bore"] ** 2) * r["length"]


def spring(r):
    legs, radius = 6 * r["coils"], r["mean_dia"] / 2
    chord, rise = 2 * radius * tan(pi / 6), (r["free_length"] - r["wire_dia"]) / legs
    bend = acos((chord**2 / 2 + rise**2) / (chord**2 + rise**2))
    return 1, pi / 4 * r["wire_dia"] ** 2 * (legs - 1) * (hypot(chord, rise) + 0.97 * radius * (bend - 2 * tan(bend / 2)))


def package(r):
    lead = 0.2 * ((r["span"] - r["width"]) / 2 + r["height"] / 2) - 2 * SPANDREL * (0.3**2 - 0.1**2)
    return 1 + r["pins"], r["length"] * r["width"] * (r["height"] - 0.15) - pi * 0.3**2 * 0.1 + r["pins"] * 0.41 * lead


FAMILIES = {
    "pipe_tee": tee,
    "spur_gear": gear,
    "t_slot_profile": t_slot,
    "compression_spring": spring,
    "soic_package": package,
    "iso4014_bolt": bolt,
    "iso4762_screw": screw,
    "iso4032_nut": nut,
    "iso7089_washer": washer,
    "en1092_flange": flange,
    "ipe_beam": beam,
    "ball_bearing": bearing,
    "din1587_cap_nut": cap_nut,
    "din6885_key": key,
}


class Library(CadTest):
    def parts(self, family):
        parts = json.loads(self.read(f"{family}/index.json"))["parts"]
        self.assertEqual([part["findings"] for part in parts], [[]] * len(parts))
        return parts

    def test_every_size_is_valid_and_has_its_volume(self):
        self.assertEqual(set(FAMILIES), {path.stem for path in EXAMPLES.glob("*.csv")})
        self.command("make", "-C", ROOT, "library", f"LIBRARY={self.dir}", timeout=1800)
        self.assert_no_findings(*self.dir.glob("*/*.p21"), *self.dir.glob("*/*.xml"))
        cases = {}
        for listed in json.loads(self.read("index.json"))["families"]:
            family = listed["id"]
            for row, part in zip(listed["parts"], self.parts(family), strict=True):
                expected = FAMILIES[family](row["values"])
                cases[f"{family}/{part['name']}.step"] = expected
                self.assert_close(part["volume"], expected[1])
        self.assertEqual({name.split("/")[0] for name in cases}, set(FAMILIES))
        lengths = [name for name in cases if name.startswith("iso4014_bolt/M10x")]
        self.assertEqual(lengths, [f"iso4014_bolt/M10x{length}.step" for length in (45, 50, 55, 60, 65, 70, 80, 90, 100)])
        self.assert_solids(cases)
        for family in ("iso4032_nut", "ball_bearing", "en1092_flange"):
            for part in self.parts(f"{family}/views/section"):
                view = self.read(f"{family}/views/section/{part['name']}.p21")
                for feature in ("alternate_long_dash_dot_line", "FILL_AREA_STYLE_HATCHING", "plain_dashed_line"):
                    self.assertTrue(feature in view, f"{family} {part['name']} has no {feature}")

    def test_every_program_is_clean(self):
        programs = [path for path in EXAMPLES.iterdir() if path.stem in FAMILIES and path.suffix != ".csv"]
        self.assertEqual(self.plib31("lint", *programs).stdout.count("0 errors, 0 warnings"), len(FAMILIES))
