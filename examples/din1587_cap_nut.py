"""DIN 1587 hexagon domed cap nut. It stands on z = 0, and its blind hole has the thread's nominal diameter."""

from math import cos, radians, sqrt, tan

import plib31


def part(view: plib31.View, d: float, pitch: float, across_flats: float, hexagon_height: float, height: float,
         dome_dia: float, thread_depth: float) -> None:
    def at(r: float, z: float) -> plib31.Entity:
        return view.pnt_cartesian_absolute(r, 0, z)

    def lines(*corners: tuple[float, float]) -> list[plib31.Entity]:
        return [view.lin_2_pnt(at(*start), at(*end)) for start, end in zip(corners, corners[1:])]

    dome, sink, face = dome_dia / 2, pitch / 4, 0.475 * across_flats
    rim = 0.6 * across_flats  # Beyond the hexagon's corners.
    equator = height - dome
    section = lines((0, height), (0, thread_depth), (d / 2, thread_depth), (d / 2, sink), (d / 2 + sink, 0), (face, 0),
                    (rim, (rim - face) * tan(radians(30))), (rim, hexagon_height), (dome, hexagon_height), (dome, equator))
    section.append(view.arc_3_pnt(at(dome, equator), at(dome / sqrt(2), equator + dome / sqrt(2)), at(0, height)))
    turned = view.sld_revolution(view.aps_gen(view.ctr_gen(section)), 360, view.a1p_2_pnt(at(0, 0), at(0, 1)))

    corners = [view.pnt_cylinder_absolute(60 * (i % 6), across_flats / 2 / cos(radians(30)), -1) for i in range(7)]
    hexagon = view.ctr_gen(view.lin_2_pnt(start, end) for start, end in zip(corners, corners[1:]))
    bar = view.sld_extrusion(view.aps_gen(hexagon), view.dir_component(0, 0, 1), height + 2)

    with view.open_set("body"):
        view.fix_ent(turned & bar)
    with view.open_set("axis=centre_axis(body)"):
        view.set_curve_style("ISO_13584_31", "alternate_long_dash_dot_line_thin")
        view.lin_2_pnt(at(0, -height / 8), at(0, height * 9 / 8), plib31.CAD)
    with view.open_set("flats=centre_plane(body)"):
        view.a2p_position_relative([0, 90, 0, 0, 0, hexagon_height / 2], plib31.CAD)
