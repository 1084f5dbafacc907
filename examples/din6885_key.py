"""DIN 6885 parallel key of form A, with round ends. It lies on z = 0, along x and about the origin."""

import plib31


def part(view: plib31.View, width: float, height: float, length: float) -> None:
    if length <= width:
        view.param_refuse("length", "a key is longer than it is wide")
    radius, reach = width / 2, (length - width) / 2

    def at(x: float, y: float, z: float = 0) -> plib31.Entity:
        return view.pnt_cartesian_absolute(x, y, z)

    outline = []
    for side in (1, -1):
        start, end = at(side * reach, -side * radius), at(side * reach, side * radius)
        outline += [view.arc_3_pnt(start, at(side * length / 2, 0), end), view.lin_2_pnt(end, at(-side * reach, side * radius))]
    with view.open_set("body"):
        view.sld_extrusion(view.aps_gen(view.ctr_gen(outline)), view.dir_component(0, 0, 1), height, plib31.CAD)
    with view.open_set("middle=centre_plane(body)"):
        view.a2p_2_dir(at(0, 0, height / 2), view.dir_component(1, 0, 0), view.dir_component(0, 1, 0), plib31.CAD)
    with view.open_set("flats=centre_plane(body)"):
        view.a2p_2_dir(at(0, 0, height / 2), view.dir_component(0, 1, 0), view.dir_component(1, 0, 0), plib31.CAD)
