"""Each kind of piece is made three times, anew in a random place. The sets are named after the kinds."""

import random

import plib31


def part(view: plib31.View, seed: int) -> None:
    chance = random.Random(seed)

    def direction() -> plib31.Entity:
        return view.dir_component(*(chance.uniform(-1, 1) for _ in range(3)))

    def at(x: float, y: float, z: float) -> plib31.Entity:
        return view.pnt_cartesian_absolute(x, y, z)

    def upright(x: float, y: float, z: float) -> plib31.Entity:
        return view.a1p_gen(at(x, y, z), view.dir_component(0, 0, 1))

    def frame() -> plib31.Entity:
        return view.a2p_position_relative([0, 0, 0, 0, 0, 0])

    def anywhere(solid: plib31.Entity) -> None:
        turned = view.dup_rotate_ent(solid, at(0, 0, 0), *(chance.uniform(0, 360) for _ in range(3)))
        view.dup_shift_dir_ent(turned, direction(), chance.uniform(50, 500), plib31.CAD)

    def drilled(x: float) -> plib31.Entity:
        return view.difference_sld(view.blk_gen(10, 7, 4, frame()), view.cyl_gen(1, 5, upright(x, 2, 2)))

    def axis() -> plib31.Entity:
        return view.a1p_gen(at(*(chance.uniform(-300, 300) for _ in range(3))), direction())

    def brick(turn: int) -> plib31.Entity:
        sides = [2, 3, 5]
        return view.blk_gen(sides[turn], sides[turn - 1], sides[turn - 2], frame())

    def oval() -> plib31.Entity:
        outline = view.ctr_gen([view.ellipse_2_diameter_a2p(6, 2, frame(), True)])
        return view.sld_extrusion(view.aps_gen(outline), view.dir_component(0, 0, 1), 3)

    kinds = {
        "ball": lambda _: anywhere(view.sph_gen(2, at(0, 0, 0))),
        "rod": lambda _: view.cyl_gen(1, 9, axis(), plib31.CAD),
        "ring": lambda _: view.tor_gen(5, 1, axis(), plib31.CAD),
        "brick": lambda turn: anywhere(brick(turn)),
        "oval": lambda _: anywhere(oval()),
        "left": lambda _: anywhere(drilled(3)),
        "right": lambda _: anywhere(drilled(7)),
        "nearly left": lambda _: anywhere(drilled(3.001)),
    }
    with view.open_set("pieces"):
        for name, make in kinds.items():
            with view.open_set(name):
                for turn in range(3):
                    make(turn)
    with view.open_set("tray"):
        view.blk_gen(1, 1, 1, frame(), plib31.CAD)
        view.sph_gen(1, at(-9, 0, 0), plib31.CAD)
