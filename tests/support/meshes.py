"""Readers of STL and GLB, and measures of triangles, written without the library."""

import json
import math
import struct
from collections import Counter

from support.harness import PROGRAMS, CommandTest

BODIES = PROGRAMS / "bodies.c"
FIGURES = PROGRAMS / "figures.c"
PI = math.pi

# The volume and area of each solid of bodies.c.
SOLIDS = {
    "block": (24, 52),
    "foil": (1620, 1620007.2),
    "cone": (9 * PI, 9 * PI * (1 + math.sqrt(2))),
    "torus": (40 * PI**2, 40 * PI**2),
    "tube": (32 * PI, 64 * PI),
    "hollow": (4 / 3 * PI * 98, 136 * PI),
    "ledge": (4e6, 2.016e6),
}

# How far a point is from each curve of the set `conics` in figures.c, to first order.
CONICS = (
    lambda x, y: abs((x / 12) ** 2 + (y / 9) ** 2 - 1) / math.hypot(2 * x / 144, 2 * y / 81),
    lambda x, y: abs((x / 3) ** 2 - (y / 2) ** 2 - 1) / math.hypot(2 * x / 9, 2 * y / 4),
    lambda x, y: abs(y * y - 8 * x) / math.hypot(8, 2 * y),
)

AWKWARD_TEXT = 'a"b\\c\'</script>{x:1}, // /* Гайка \u2028 \U0001f529'


def off_conics(x, y):
    return min(distance(x, y) for distance in CONICS) if (x, y) != (0, 0) else 0


def minus(a, b):
    return tuple(p - q for p, q in zip(a, b))


def dot(a, b):
    return sum(p * q for p, q in zip(a, b))


def normal(triangle):
    u, v = minus(triangle[1], triangle[0]), minus(triangle[2], triangle[0])
    return (u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0])


def volume(triangles):
    apex = triangles[0][0]
    return math.fsum(dot(minus(triangle[0], apex), normal(triangle)) for triangle in triangles) / 6


def area(triangles):
    return math.fsum(math.hypot(*normal(triangle)) for triangle in triangles) / 2


def box(points):
    columns = list(zip(*points))
    return [min(column) for column in columns] + [max(column) for column in columns]


def corners(figures):
    return [point for figure in figures for point in figure]


def read_stl(data):
    """The triangles, and their normals."""
    assert not data.startswith(b"solid") and len(data) == 84 + 50 * struct.unpack_from("<I", data, 80)[0]
    rows = list(struct.iter_unpack("<12fH", data[84:]))
    return [(row[3:6], row[6:9], row[9:12]) for row in rows], [row[:3] for row in rows]


class Glb:
    def __init__(self, data):
        magic, version, size, length, kind = struct.unpack_from("<4sIII4s", data)
        assert (magic, version, size, kind, length % 4) == (b"glTF", 2, len(data), b"JSON", 0)
        self.json = json.loads(data[20:20 + length].decode())
        self.buffer = data[28 + length:]

    def values(self, index):
        accessor = self.json["accessors"][index]
        view = self.json["bufferViews"][accessor["bufferView"]]
        layout = {5123: "<H", 5125: "<I", 5126: "<3f"}[accessor["componentType"]]
        values = list(struct.iter_unpack(layout, self.buffer[view["byteOffset"]:][:view["byteLength"]]))
        assert len(values) == accessor["count"]
        return values

    def figures(self, corner_count, node=None, material=None, attribute="POSITION"):
        """The points, lines or triangles of all nodes, or of the one with a given name."""
        found = []
        for owner in self.json["nodes"]:
            if "mesh" not in owner or node not in (None, owner["name"]):
                continue
            for primitive in self.json["meshes"][owner["mesh"]]["primitives"]:
                name = self.json["materials"][primitive["material"]]["name"]
                if primitive["mode"] == {1: 0, 2: 1, 3: 4}[corner_count] and material in (None, name):
                    points = self.values(primitive["attributes"][attribute])
                    if "indices" in primitive:
                        points = [points[index] for (index,) in self.values(primitive["indices"])]
                    found += zip(*[iter(points)] * corner_count)
        return found

    def placed_triangles(self, index=0):
        """All triangles in and under a node, in the coordinates of its parent."""
        node, found = self.json["nodes"][index], []
        for primitive in self.json["meshes"][node["mesh"]]["primitives"] if "mesh" in node else ():
            if primitive["mode"] == 4:
                points = self.values(primitive["attributes"]["POSITION"])
                found += zip(*[(points[index] for (index,) in self.values(primitive["indices"]))] * 3)
        for child in node.get("children", ()):
            found += self.placed_triangles(child)
        if "matrix" not in node and "translation" not in node:
            return found
        m = node.get("matrix") or [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, *node["translation"], 1]
        return [tuple(tuple(dot((*point, 1), m[k::4]) for k in range(3)) for point in triangle) for triangle in found]


class MeshTest(CommandTest):
    def make(self, program, *words, formats, **options):
        """Runs a program, and returns the bytes of its file in each format."""
        outputs = [word for name in formats for word in ("-o", f"part.{name}")]
        self.plib31("run", program, *words, *outputs, **options)
        return [(self.dir / f"part.{name}").read_bytes() for name in formats]

    def assert_closed(self, triangles):
        """Joined by their coordinates, the triangles use each edge twice, once each way."""
        self.assertTrue(triangles)
        self.assertEqual([triangle for triangle in triangles if len(set(triangle)) < 3], [])
        edges = Counter((triangle[k - 1], triangle[k]) for triangle in triangles for k in range(3))
        self.assertEqual([edge for edge, count in edges.items() if count != 1 or edge[::-1] not in edges], [])

    def assert_near(self, got, expected, delta):
        self.assertEqual(len(got), len(expected))
        self.assertLessEqual(max(map(abs, minus(got, expected))), delta, f"{got} is not {expected}")
