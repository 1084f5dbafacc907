"""Suppliers' files as meshes and pictures, against the figures of Open CASCADE."""

import csv
import math
from collections import Counter

from support.harness import SHARED
from support.meshes import Glb, MeshTest, read_stl, volume
from support.pictures import Png

SUPPLIERS = SHARED / "corpus" / "suppliers"
ALONE = {"PLIB31_SOLID_MODULE": "/nonexistent"}


def good_files():
    with open(SUPPLIERS / "measures.tsv", encoding="utf-8") as table:
        return [row for row in csv.DictReader(table, delimiter="\t") if row["class"] == "good"]


class Suppliers(MeshTest):
    def convert(self, name, output, *words):
        self.plib31("convert", SUPPLIERS / name, output, *words, env=ALONE)
        return (self.dir / output).read_bytes()

    def test_each_good_file_gives_a_closed_mesh_of_its_volume(self):
        for row in good_files():
            with self.subTest(file=row["file"]):
                tolerance = 1e-3 * math.dist(*([float(row[axis + end]) for axis in "xyz"] for end in ("min", "max")))
                triangles, _ = read_stl(self.convert(row["file"], "a.stl", "--tolerance", tolerance))
                # Solids may touch, so a side is used as often one way as the other.
                sides = Counter((triangle[k - 1], triangle[k]) for triangle in triangles for k in range(3))
                self.assertEqual([side for side, count in sides.items() if sides.get(side[::-1]) != count][:1], [])
                self.assertAlmostEqual(volume(triangles), float(row["volume"]), delta=tolerance * float(row["area"]))

    def test_an_assembly_of_several_files_is_whole_in_each_format(self):
        name = "external/s1-c5-214.stp"
        glb = Glb(self.convert(name, "a.glb"))
        self.assertLess(len(glb.json["meshes"]), sum("mesh" in node for node in glb.json["nodes"]))
        triangles, _ = read_stl(self.convert(name, "a.stl"))
        self.assertAlmostEqual(volume(glb.placed_triangles()) * 1e9 / volume(triangles), 1, places=4)
        self.assertGreater(len(Png(self.convert(name, "a.png", "--size", "100")).covered()), 2000)
