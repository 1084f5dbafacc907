"""Procedural solids of other systems. Each case adds items to a StepText, and gives them, their number of solids and
their volume in the file's unit. Swept volumes follow from Pappus's theorem. As a program, it writes them all to a folder."""

import sys
from math import asinh, atan, cos, hypot, pi, sin, sqrt
from pathlib import Path

from .step_text import StepText

CASES = {}


def case(length="mm", angle="rad", entity="curve_swept_solid_shape_representation"):
    def register(function):
        CASES[function.__name__] = (function, {"length": length, "angle": angle}, entity)
        return function

    return register


def csg(**units):
    return case(entity="csg_shape_representation", **units)


def cube(s, size=2.0, at=(0, 0, 0)):
    return s.block(s.place(at), size, size, size)


def prism(s):
    return s.extruded_area_solid(s.area(s.rectangle(0, 0, 3, 2)), s.towards(0, 0, 1), 5.0)


def parabola_length(width, height):
    """Of y = height (x / width)^2, from 0 to width."""
    slope = 2 * height / width
    return width * (hypot(1, slope) + asinh(slope) / slope) / 2


@case()
def oblique_extrusion_with_a_hole(s):
    area = s.area(s.rectangle(0, 0, 20, 10), s.ring(5, 5, 2), place=s.place((1, 2, 3), (0, 1, 0), (0, 0, 1)))
    return [s.extruded_area_solid(area, s.towards(3, 4, 0), 5.0)], 1, (200 - 4 * pi) * 4


@case(length="in")
def extruded_spline(s):
    arch = s.spline(2, [(2, 0), (1, 3), (0, 0)], [3, 3], [0, 1])
    area = s.area(s.joined(s.through((0, 0), (2, 0)), arch, last=".CONTINUOUS."))
    return [s.extruded_area_solid(area, s.towards(0, 0, -1), 0.5)], 1, 2 / 3 * 2 * 1.5 * 0.5


@case(angle="deg")
def revolution_in_degrees(s):
    area = s.area(s.rectangle(5, 0, 8, 2))
    return [s.revolved_area_solid(area, s.axis(z=(0, 1, 0)), 30.0)], 1, 6 * 2 * pi * 6.5 / 12


@case(length="m", angle="deg")
def cone_in_metres_and_degrees(s):
    area = s.area(s.through((0, 0), (0.003, 0), (0, 0.004), (0, 0)))
    return [s.revolved_area_solid(area, s.axis(z=(0, 1, 0)), 360.0)], 1, pi * 9e-6 * 0.004 / 3


@case()
def disk_along_a_line(s):
    return [s.swept_disk_solid(s.straight((1, 2, 3), (1, 1, 1), 2.0), 1.0, 0.5, -1.0, 4.0)], 1, 0.75 * pi * 10


@case(angle="deg")
def disk_along_lines_and_an_arc(s):
    bend = s.trimmed(s.circle(s.place((10, 5, 0)), 5.0), 270, 90)
    path = s.joined(s.through((0, 0, 0), (10, 0, 0)), bend, s.trimmed(s.straight((10, 10, 0), (-1, 0, 0)), 0, 8))
    return [s.swept_disk_solid(path, 2.0, 1.0, 0.5, 1 + 180 + 6.0)], 1, 3 * pi * (5 + 5 * pi + 6)


@case()
def disk_round_a_circle(s):
    return [s.swept_disk_solid(s.circle(s.place(), 10.0), 2.0, 1.0, 0.0, 2 * pi)], 1, 3 * pi * 20 * pi


@case()
def disk_round_an_ellipse(s):
    perimeter = sum(hypot(12 * sin(pi * i / 50), 20 * cos(pi * i / 50)) for i in range(100)) * pi / 50
    return [s.swept_disk_solid(s.ellipse(s.place(), 12.0, 20.0), 1.0, None, 0.0, 2 * pi)], 1, pi * perimeter


@case()
def disk_with_mitred_corners(s):
    path = s.through((0, 0, 0), (10, 0, 0), (10, 8, 6), (10, 8, 20))
    return [s.swept_disk_solid(path, 1.0, 0.5, 0.0, 3.0)], 1, 0.75 * pi * 34


@case()
def disk_along_a_spline(s):
    path = s.spline(2, [(0, 0, 0), (10, 0, 0), (20, 9, 12)], [3, 3], [2, 7])
    return [s.swept_disk_solid(path, 1.5, 1.0, 2.0, 7.0)], 1, 1.25 * pi * parabola_length(20, 15)


@case(length="m")
def disk_along_a_twisted_cubic(s):
    """(t, t^2, 2 t^3 / 3) has the speed 1 + 2 t^2."""
    poles = [(0, 0, 0), (1 / 3, 0, 0), (2 / 3, 1 / 3, 0), (1, 1, 2 / 3)]
    path = s.bezier_curve(3, [s.point(*(0.03 * c for c in pole)) for pole in poles], ".UNSPECIFIED.", False, False)
    return [s.swept_disk_solid(path, 0.001, None, 0.0, 1.0)], 1, pi * 1e-6 * 0.03 * 5 / 3


@case()
def disk_along_a_rational_arc(s):
    poles = ",".join(s.point(*p) for p in [(10, 0, 0), (10, 10, 0), (0, 10, 0)])
    path = s.add(
        f"(BOUNDED_CURVE()B_SPLINE_CURVE(2,({poles}),.UNSPECIFIED.,.F.,.F.)"
        "B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()"
        f"RATIONAL_B_SPLINE_CURVE((1.,{sqrt(0.5)},1.))REPRESENTATION_ITEM(''))"
    )
    return [s.swept_disk_solid(path, 1.0, None, 0.0, 1.0)], 1, pi * 5 * pi


@case(angle="deg")
def spring(s):
    helix = s.on(s.cylindrical_surface(s.place(), 10.0), s.straight((0, 0), (360, 4), hypot(360, 4)))
    return [s.swept_disk_solid(helix, 1.0, None, 0.0, 1.5)], 1, pi * 1.5 * hypot(20 * pi, 4)


@case()
def long_tight_spring(s):
    """Its turns are 2.002 cos(lead angle) = 2.001 apart."""
    helix = s.on(s.cylindrical_surface(s.place(), 10.0), s.straight((0, 0), (2 * pi, 2.002), hypot(2 * pi, 2.002)))
    return [s.swept_disk_solid(helix, 1.0, None, 0.0, 16.0)], 1, pi * 16 * hypot(20 * pi, 2.002)


@case()
def disk_that_crosses_itself(s):
    """The first and last legs share a Steinmetz solid."""
    path = s.through((0, 0, 0), (20, 0, 0), (20, 10, 0), (10, 10, 0), (10, -10, 0))
    return [s.swept_disk_solid(path, 1.0, None, 0.0, 4.0)], 1, pi * 60 - 16 / 3


@case()
def bar_on_a_plane(s):
    """The profile's x is the plane's normal, z; its y is then the outward radius."""
    plane = s.plane(s.place())
    path = s.surface_curve(s.circle(s.place(), 10.0), [plane], ".CURVE_3D.")
    solid = s.surface_curve_swept_area_solid(s.area(s.rectangle(0, 1, 2, 4)), path, 0.0, pi / 2, plane)
    return [solid], 1, 6 * 12.5 * pi / 2


@case()
def thread_on_a_cylinder(s):
    """The centroid is 1 further out than the helix, whose curvature is r / c^2."""
    cylinder = s.cylindrical_surface(s.place(), 10.0)
    path = s.on(cylinder, s.straight((0, 0), (1, 1), sqrt(2)))
    area = s.area(s.through((0, -1), (3, 0), (0, 1), (0, -1)))
    return [s.surface_curve_swept_area_solid(area, path, 0.0, 2 * pi, cylinder)], 1, 3 * 2 * pi * sqrt(101) * (1 + 10 / 101)


@case()
def thread_whose_turns_nearly_touch(s):
    cylinder = s.cylindrical_surface(s.place(), 10.0)
    lead = 2.1 / (2 * pi)
    path = s.on(cylinder, s.straight((0, 0), (1, lead), hypot(1, lead)))
    area = s.area(s.through((0, -1), (3, 0), (0, 1), (0, -1)))
    speed = hypot(10, lead)
    return [s.surface_curve_swept_area_solid(area, path, 0.0, 6 * pi, cylinder)], 1, 3 * 6 * pi * speed * (1 + 10 / speed**2)


def ruled(s, near, far, degree):
    rows = [[s.point(*p) for p in row] for row in (near, far)]
    form = ".UNSPECIFIED."
    ends = [0.0, 1.0]
    return s.b_spline_surface_with_knots(1, degree, rows, form, False, False, False, [2, 2], [degree + 1] * 2, ends, ends, form)


@case()
def twisted_bar_on_a_ruled_surface(s):
    surface = ruled(s, [(0, -1, 0), (20, 0, -1)], [(0, 1, 0), (20, 0, 1)], 1)
    path = s.on(surface, s.straight((0.5, 0), (0, 1)))
    return [s.ruled_surface_swept_area_solid(s.area(s.rectangle(-1, -2, 1, 2)), path, 0.0, 1.0, surface)], 1, 8 * 20


@case()
def bent_bar_on_a_ruled_surface(s):
    edge = [(0, 0), (10, 0), (20, 10)]
    surface = ruled(s, [(*p, 0) for p in edge], [(*p, 4) for p in edge], 2)
    path = s.surface_curve(s.spline(2, [(*p, 0) for p in edge], [3, 3], [0, 1]), [surface], ".CURVE_3D.")
    area = s.area(s.rectangle(-1, 0, 1, 3), s.ring(0, 1.5, 0.5))
    return [s.ruled_surface_swept_area_solid(area, path, 0.0, 1.0, surface)], 1, (6 - pi / 4) * parabola_length(20, 10)


@case()
def placed_copies(s):
    source = s.shape(prism(s))
    return [s.mapped(source, s.place((10 * i, 0, 0), (0, 1, 0))) for i in range(3)], 3, 90


@case()
def scaled_and_mirrored_copy_from_inches(s):
    source = s.shape(prism(s), context=s.units("in", "rad"))
    axes = [s.towards(1, 0, 0), s.towards(0, -1, 0)]
    operator = s.cartesian_transformation_operator_3d("''", "''", *axes, s.point(5, 5, 5), 0.1, s.towards(0, 0, 1))
    return [s.mapped(s.shape(s.mapped(source, s.place((1, 1, 1)))), operator)], 1, 30 * 2.54**3


@csg(angle="deg")
def every_primitive(s):
    primitives = [
        s.sphere(2.0, s.point(0, 0, 0)),
        s.block(s.place((10, 0, 0)), 1.0, 2.0, 3.0),
        s.right_angular_wedge(s.place((20, 0, 0)), 4.0, 2.0, 3.0, 0.0),
        s.torus(s.axis((30, 0, 0)), 3.0, 1.0),
        s.right_circular_cone(s.axis((40, 0, 0)), 3.0, 0.0, 45.0),
        s.right_circular_cylinder(s.axis((50, 0, 0)), 5.0, 2.0),
        s.rectangular_pyramid(s.place((60, 0, 0)), 2.0, 3.0, 4.0),
    ]
    return [s.csg_solid(primitive) for primitive in primitives], 7, 32 * pi / 3 + 6 + 12 + 6 * pi**2 + 9 * pi + 20 * pi + 8


@csg(length="m", angle="deg")
def crossed_bores_in_metres(s):
    rods = [s.right_circular_cylinder(s.axis([-0.01 * c for c in z], z), 0.02, 0.003) for z in [(1, 0, 0), (0, 1, 0)]]
    return [s.csg_solid(s.boolean_result(".UNION.", *rods))], 1, (2 * 180 * pi - 144) * 1e-9


@csg()
def block_cut_in_two(s):
    slab = s.boolean_result(
        ".INTERSECTION.",
        s.half_space_solid(s.plane(s.place((0, 0, 4))), False),
        s.half_space_solid(s.plane(s.place((0, 0, 5))), True),
    )
    return [s.csg_solid(s.boolean_result(".DIFFERENCE.", cube(s, 10.0), slab))], 2, 900


@csg()
def replica(s):
    operator = s.cartesian_transformation_operator_3d("''", "''", None, None, s.point(9, 0, 0), 2.0, None)
    parent = s.csg_solid(cube(s))
    return [parent, s.solid_replica(parent, operator)], 2, 8 + 64


@csg()
def extruded_face(s):
    ends = [s.vertex_point(s.point(x, 0, 0)) for x in (2, -2)]
    arc = s.edge_curve(*ends, s.circle(s.place(), 2.0), True)
    chord = s.edge_curve(*ends, s.straight((0, 0, 0), (1, 0, 0)), False)
    loop = s.edge_loop([s.oriented_edge("*", "*", arc, True), s.oriented_edge("*", "*", chord, False)])
    face = s.advanced_face([s.face_outer_bound(loop, True)], s.plane(s.place()), True)
    return [s.extruded_face_solid(face, s.towards(0, 0, 1), 3.0)], 1, 6 * pi


@csg(length="m")
def ellipsoid(s):
    return [s.csg_solid(s.ellipsoid(s.place((1, 2, 3), (1, 1, 0), (0, 0, 1)), 0.02, 0.03, 0.05))], 1, 4 / 3 * pi * 3e-5


@csg()
def capped_ellipsoid(s):
    """A cap of half the radius has 5/32 of a sphere."""
    below = s.half_space_solid(s.plane(s.place((0, 0, 2))), True)
    return [s.csg_solid(s.boolean_result(".INTERSECTION.", s.ellipsoid(s.place(), 2.0, 3.0, 4.0), below))], 1, 27 * pi


@csg()
def eccentric_cones(s):
    ratios = [0.0, 0.5, 1.0, 2.0]
    cones = [s.csg_solid(s.eccentric_cone(s.place((30 * r, 0, 0)), 2.0, 3.0, 5.0, 1.0, -4.0, r)) for r in ratios]
    return cones, 4, sum(10 * pi * (1 + r + r * r) for r in ratios)


@csg()
def faceted_primitives(s):
    """The second tetrahedron is the first, mirrored; the hexahedron is a pyramid's frustum."""
    tetrahedra = [s.tetrahedron([s.point(*p) for p in [(9, 0, z), (12, 0, z), (9, 4, z), (9, 0, 6 * z)]]) for z in (1, -1)]
    square = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    frustum = s.convex_hexahedron([s.point(k * x, k * y, z) for k, z in ((2, 0), (1, 3)) for x, y in square])
    return [s.csg_solid(solid) for solid in (*tetrahedra, frustum)], 3, 2 * 10 + 28


def corner(size, at):
    """The faces of the tetrahedron that is a cube's corner."""
    o, x, y, z = [(at + size * (i == 1), at + size * (i == 2), at + size * (i == 3)) for i in range(4)]
    return (o, y, x), (o, x, z), (x, y, z), (y, o, z)


@csg()
def mirrored_replica_of_a_hollow_faceted_brep(s):
    void = s.oriented_closed_shell("*", s.facets(*corner(3, 1)), False)
    hollow = s.brep_with_voids(s.facets(*corner(12, 0)), [void])
    axes = [s.towards(1, 0, 0), s.towards(0, 1, 0)]
    operator = s.cartesian_transformation_operator_3d("''", "''", *axes, s.point(0, 0, 0), 2.0, s.towards(0, 0, -1))
    return [s.solid_replica(hollow, operator)], 1, 8 * (12**3 - 3**3) / 6


def seamless_cone(s):
    """A B-rep of radius 3 and height 4, standing on its apex, as systems without seams write it."""
    top = s.place((0, 0, 4))
    vertex = s.vertex_point(s.point(0, 3, 4))
    rim = s.edge_curve(vertex, vertex, s.circle(top, 3.0), True)
    forward, back = (s.face_bound(s.edge_loop([s.oriented_edge("*", "*", rim, True)]), sense) for sense in (True, False))
    apex = s.face_bound(s.vertex_loop(s.vertex_point(s.point(0, 0, 0))), True)
    side = s.advanced_face([back, apex], s.conical_surface(top, 3.0, atan(3 / 4) * s.turn / (2 * pi)), True)
    return s.manifold_solid_brep(s.closed_shell([s.advanced_face([forward], s.plane(top), True), side]))


@csg(angle="deg")
def bored_b_rep(s):
    """The bore takes the cone's tip, and a cylinder above it."""
    bore = s.right_circular_cylinder(s.axis((0, 0, -1)), 9.0, 1.5)
    return [s.csg_solid(s.boolean_result(".DIFFERENCE.", seamless_cone(s), bore))], 1, pi * (12 - 1.5 - 4.5)


@csg()
def b_rep_sphere_as_a_tool(s):
    pole = s.face_bound(s.vertex_loop(s.vertex_point(s.point(0, 0, 1))), True)
    ball = s.manifold_solid_brep(s.closed_shell([s.advanced_face([pole], s.spherical_surface(s.place(), 1.0), True)]))
    return [s.csg_solid(s.boolean_result(".DIFFERENCE.", cube(s), ball))], 1, 8 - pi / 6


def written(name):
    """The text of a case's file, its number of solids, and its volume in cubic millimetres."""
    function, units, entity = CASES[name]
    s = StepText(**units)
    items, solids, volume = function(s)
    s.product(s.shape(*items, entity=entity))
    return s.text(), solids, volume * {"mm": 1, "in": 25.4, "m": 1000}[units["length"]] ** 3


if __name__ == "__main__":
    for each in CASES:
        Path(sys.argv[1], f"{each}.stp").write_text(written(each)[0])
