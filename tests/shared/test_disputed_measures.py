"""Files that Open CASCADE measures otherwise. The right figures are worked out here from the files' own numbers."""

import json
import math
import re

from support.cad import measure
from support.harness import SHARED, CommandTest

SUPPLIERS = SHARED / "corpus" / "suppliers"


class Text:
    """Just enough of a reader for one face whose edges are circles about its axis, and plain B-splines."""

    def __init__(self, name):
        self.text = re.sub(r"\s", "", (SUPPLIERS / name).read_text())
        self.records = dict(re.findall(r"(#\d+)=([^;]*);", self.text))

    def refs(self, key):
        return re.findall(r"#\d+", self.records[key])

    def numbers(self, key):
        return [float(each) for each in re.findall(r"-?\d+\.\d*(?:E[-+]?\d+)?", self.records[key])]

    def spline(self, key, steps):
        degree, counts, values = re.search(r"',(\d+),.*\(([\d,]+)\),\(([^)]+)\)", self.records[key]).groups()
        degree, poles = int(degree), [self.numbers(each) for each in self.refs(key)]
        knots = [float(value) for count, value in zip(counts.split(","), values.split(",")) for _ in range(int(count))]
        for span in (k for k in range(degree, len(poles)) if knots[k] < knots[k + 1]):
            for step in range(steps + 1):
                t, row = knots[span] + (knots[span + 1] - knots[span]) * step / steps, poles[span - degree:span + 1]
                for level in range(degree, 0, -1):
                    shares = [(t - knots[k]) / (knots[k + level] - knots[k]) for k in range(span - level + 1, span + 1)]
                    row = [[a + (b - a) * s for a, b in zip(p, q)] for p, q, s in zip(row, row[1:], shares)]
                yield row[0]

    def outline(self, face):
        points = []
        for use in self.refs(self.refs(self.refs(face)[0])[0]):
            start, end, curve = self.refs(self.refs(use)[0])
            between = list(self.spline(curve, 200)) if "SPLINE" in self.records[curve] else []
            edge = [self.numbers(self.refs(start)[0]), *between, self.numbers(self.refs(end)[0])]
            points += edge if self.records[use].endswith(".T.)") else edge[::-1]
        return points

    def area(self, face, chart):
        """`chart` takes a point to its angle about the axis, and to the area for each radian up to it."""
        flat = [chart(*point) for point in self.outline(face)]
        return abs(sum(math.remainder(b[0] - a[0], math.tau) * (a[1] + b[1]) / 2 for a, b in zip(flat, flat[1:]))) * 1e6

    def only(self, face):
        """The file with that face as its one sheet."""
        solids = re.findall(r"(#\d+)=MANIFOLD_SOLID_BREP", self.text)
        text = self.text.replace("ADVANCED_BREP_SHAPE", "MANIFOLD_SURFACE_SHAPE")
        for solid in solids:
            shell, = self.refs(solid)
            kept = face in self.refs(shell)
            text = text.replace(f";{shell}={self.records[shell]};", f";{shell}=OPEN_SHELL('',({face}));")
            text = text.replace(f";{solid}={self.records[solid]};",
                                f";{solid}=SHELL_BASED_SURFACE_MODEL('',({shell}));" if kept
                                else f";{solid}=CARTESIAN_POINT('',(0.,0.,0.));")
        return text


def on_torus(x, y, z):
    major, minor = 0.003508997, 0.0001
    angle = math.atan2(y - 0.0044, math.hypot(x, z) - major)
    return math.atan2(x, z), minor * (major * angle + minor * math.sin(angle))


def on_cylinder(x, y, z):
    return math.atan2(z, y), 0.0014224 * x


class Disputes(CommandTest):
    def ours(self, path):
        return json.loads(self.plib31("inspect", "--json", "--no-rules", path, status=None).stdout)["files"][0]

    def test_faces_whose_edges_miss_their_surface(self):
        for name, face, chart in (("onshape-09.stp", "#5840", on_torus), ("stdeveloper-03.stp", "#1017", on_cylinder)):
            with self.subTest(name):
                text = Text(name)
                right, path = text.area(face, chart), self.write(name, text.only(face))
                self.assertAlmostEqual(self.ours(path)["area"] / right, 1, delta=1e-5)
                self.assertGreater(measure(path)[0].area / right, 1.003)

    def test_vertices_that_miss_their_lines_leave_two_readings(self):
        """Two notches in a strip are 0.3 wide by their lines, and by their vertices 0.305 at the mouth."""
        path = self.write("strip.stp", Text("fusion-28.stp").only("#3840"))
        self.assertAlmostEqual(self.ours(path)["area"], 3.9 * 0.37 - 2 * 0.2 * 0.3025)
        self.assertAlmostEqual(measure(path)[0].area, 3.9 * 0.37 - 2 * 0.2 * 0.3)

    def test_a_thin_dome(self):
        """Half a hollow sphere of radii 60 and 59 carries a tube of radii 18 and 17, which ends 70 from its centre."""
        dome = 2 / 3 * math.pi * (60**3 - 59**3)
        tube = math.pi * (18**2 - 17**2) * 70 - 2 / 3 * math.pi * ((60**2 - 17**2)**1.5 - (60**2 - 18**2)**1.5)
        volume = self.ours(SUPPLIERS / "external" / "HEAD_BACK.stp")["volume"]
        self.assertAlmostEqual(volume / (dome + tube), 1, delta=1e-4)  # The tube's edges miss it by 0.08 mm.
