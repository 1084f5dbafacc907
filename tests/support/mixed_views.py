"""Seeded views that mix solids, surfaces, curves, points and placements, with the place of each from closed forms."""

import itertools
import math
import random

from .harness import TESTDATA, CommandTest


def vector(values):
    return ", ".join(map(repr, values))


def box_of(points):
    return [pick(values) for pick in (min, max) for values in zip(*points)]


class View:
    """`calls` build it. `solids` has boxes, `corners` points that must be vertices, and `reach` points that span its box."""

    SHOWN = ("block", "cylinder", "hollow", "sheet", "line", "point")
    UNSEEN = ("placement", "axis")

    def __init__(self, seed):
        self.name = f"view{seed}"
        self.random = random.Random(seed)
        self.calls, self.solids, self.corners, self.reach = [], [], [], []
        kinds = [self.SHOWN[seed % len(self.SHOWN)]]
        kinds += self.random.choices(self.SHOWN, k=self.random.randrange(4))
        kinds += self.random.choices(self.UNSEEN, k=self.random.randrange(3))
        self.random.shuffle(kinds)
        for index, kind in enumerate(kinds):
            self.turn()
            call = f"send({getattr(self, kind)()});"
            self.calls.append(f'p31_open_set(v, "set{index}"); {call} p31_close_set(v);' if self.random.random() < 0.5 else call)
        self.box = box_of(self.reach)

    def turn(self):
        """Picks the frame and the sizes of the next item."""
        self.origin = [self.random.uniform(-50, 50) for _ in range(3)]
        self.sizes = [self.random.uniform(2, 9) for _ in range(3)]
        a, b = (math.radians(self.random.randrange(0, 360, 5)) for _ in range(2))
        cos, sin = math.cos, math.sin
        axes = (cos(a), sin(a), 0), (-sin(a) * cos(b), cos(a) * cos(b), sin(b)), (sin(a) * sin(b), -cos(a) * sin(b), cos(b))
        self.axes = [[round(ratio, 14) for ratio in axis] for axis in axes]

    def at(self, *local):
        return [start + sum(t * axis[k] for t, axis in zip(local, self.axes)) for k, start in enumerate(self.origin)]

    def vertices(self, *points):
        self.corners += points
        self.reach += points
        return [f"point({vector(point)})" for point in points]

    def placement(self):
        return f"frame(point({vector(self.origin)}), towards({vector(self.axes[0])}), towards({vector(self.axes[1])}))"

    def axis(self):
        return f"axis(point({vector(self.origin)}), towards({vector(self.axes[2])}))"

    def block(self):
        points = [self.at(*corner) for corner in itertools.product(*((0, size) for size in self.sizes))]
        self.vertices(*points)
        self.solids.append(box_of(points))
        return f"block({self.placement()}, {vector(self.sizes)})"

    def hollow(self):
        return f"minus({self.block()}, ball(point({vector(self.at(1, 1, 1))}), 0.5))"

    def cylinder(self):
        radius, height, _ = self.sizes
        spread = [radius * math.sqrt(1 - z * z) for z in self.axes[2]]
        points = [[c + sign * s for c, s in zip(self.at(0, 0, z), spread)] for z in (0, height) for sign in (-1, 1)]
        self.reach += points
        self.solids.append(box_of(points))
        return f"cylinder({self.axis()}, {radius}, {height})"

    def sheet(self):
        a, b, c = self.vertices(self.at(0, 0, 0), self.at(self.sizes[0], 0, 0), self.at(0, self.sizes[1], 0))
        return f"face(LIST(contour(LIST(line({a}, {b}), line({b}, {c}), line({c}, {a})))))"

    def line(self):
        return "line({}, {})".format(*self.vertices(self.origin, self.at(*self.sizes)))

    def point(self):
        return self.vertices(self.origin)[0]


class MixedViewsTest(CommandTest):
    def export(self, views, folder, *options):
        """The path of each view's STEP file."""
        cases = "".join(f"case {index}: {' '.join(view.calls)} break;\n" for index, view in enumerate(views))
        self.write("mixed.c", f'#include "{TESTDATA}/solids/build.h"\nvoid p31_program(p31_view *view) {{\n'
                              f'v = view;\nswitch ((int)p31_param_real(v, "which")) {{\n{cases}}}}}\n')  # fmt: skip
        self.write("mixed.csv", "name,which\n" + "".join(f"{view.name},{index}\n" for index, view in enumerate(views)))
        self.plib31("family", "mixed.c", "mixed.csv", "--out", folder, "--format", "step", "--pictures", "no", *options)
        return [self.dir / folder / f"{view.name}.step" for view in views]

    def assert_in_place(self, view, opened, millimetres=1):
        """`opened` has the `box` of the whole, and those of its `solids` and `vertices`."""

        def gap(got, expected):
            return max(abs(a / millimetres - b) for a, b in zip(got, expected))

        self.assertLess(gap(opened.box, view.box), 1e-4, (opened.box, view.box))
        self.assertEqual(len(opened.solids), len(view.solids))
        for boxes, wanted in (opened.solids, view.solids), (opened.vertices, [2 * point for point in view.corners]):
            for expected in wanted:
                self.assertLess(min(gap(box, expected) for box in boxes), 1e-4, expected)
