"""The solids of testdata/solids/hard.c and tubes.c: how many lumps each has, and its volume in closed form."""

from math import acos, asin, cos, hypot, log, pi, sin, sqrt, tan

from .harness import TESTDATA

PROGRAM = TESTDATA / "solids" / "hard.c"
TUBES = TESTDATA / "solids" / "tubes.c"


def integral(function, low, high, steps=20000):
    width = (high - low) / steps
    return sum(function(low + (i + 0.5) * width) for i in range(steps)) * width


def disk_left_of(radius, x):
    return radius**2 * acos(-x / radius) + x * sqrt(radius**2 - x**2)


def spring_turn(legs):
    """Each leg and bend is the last one screwed on, so a slab one pitch high holds the volume of one turn."""
    chord, rise = 16 * sin(pi / legs), 5 / legs
    leg = hypot(chord, rise)
    bend = acos((chord**2 * cos(2 * pi / legs) + rise**2) / leg**2)
    return pi * legs * (leg + 6 * (bend - 2 * tan(bend / 2)))


def elbow(radius):
    return pi * radius**2 * 76 * pi / 2


def elbow_with_leg(radius):
    """Square to the axis of the bend, the leg and the elbow share half a segment of a circle."""

    def shared(angle):
        half = radius * cos(angle)
        return disk_left_of(76 + half, half - 76) / 2 * half

    return elbow(radius) + pi * radius**2 * 114 - integral(shared, -pi / 2, pi / 2)


LEMON = pi * (34 * 8 - 128 / 3 - 6 * (12 + 25 * asin(0.8)))
CRANK = 75 + 7.5 * pi

SOLIDS = {
    "pointed_cone": (1, 24 * pi),
    "wedge_without_top": (1, 36),
    "whole_sphere": (1, 32 * pi / 3),
    "tall_ellipse": (1, 8.5 * pi * 3),
    "oblique_tall_ellipse": (1, 10 * pi * 4),
    "half_ellipse": (1, 5 * pi * 3),
    "parabolic_prism": (1, 32 / 3 * 4),
    "hyperbolic_prism": (1, 4 / 3 * (20 - 9 * log(3)) * 2),
    "spheroid": (1, 80 * pi / 3),
    "elliptic_ring": (1, 10 * pi * 20 * pi),
    "revolved_ball": (1, 36 * pi),
    "lemon": (1, LEMON),
    "apple": (1, 25 * pi * 6 * pi + LEMON),
    "slice_on_the_axis": (1, 36 * pi),
    "double_cone": (1, 18 * pi),
    "hollow_ring": (1, (36 - 4 * pi) * 16 * pi),
    "round_crank": (1, 3 * pi * CRANK),
    "square_crank": (1, 8 * CRANK),
    "offset_hairpin": (1, 6 * (30 + 3 * pi)),
    "cut_pipe": (1, 30 * pi),
    "slab_of_half_spaces": (2, 900),
    "union_of_half_spaces": (2, 500),
    "half_space_first": (1, 600 - 16 * pi / 3),
    "tetrahedron_of_half_spaces": (1, 36),
    "conic_section": (1, integral(lambda z: disk_left_of(z, z - 2), 1, 4)),
    "socket": (1, 48 * pi - 12 * sqrt(3)),
    "notched_slice": (1, 36 * pi - 16 * pi),
    "cut_oblique_ellipse": (1, 10 * pi),
    "bricks": (1, 2250),
    "rods": (1, 56 * pi),
    "tee": (1, 270 * pi - 72),
    "large_tee": (1, (270 * pi - 72) * 400**3),
    "viviani": (1, 2 / 3 * (pi - 4 / 3) * 64),
    "two_voids": (1, 992 - 4 * pi / 3),
    "rattle": (2, 1000 - 84 * pi),
    "cubes_on_an_edge": (2, 2000),
    "same_operand_twice": (1, 700),
    "drilled_bosses": (1, 300 + 12 * 8 * pi - 11 * 3 * pi),
    "cube": (1, 1000),
}
