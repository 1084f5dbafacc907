"""Other people's STEP files as meshes, pictures and drawings, without a schema or the solid module."""

import math

from support.bricks import assembly
from support.harness import CommandTest
from support.meshes import BODIES, Glb, MeshTest, box, corners, read_stl, volume
from support.pictures import Png

ALONE = {"PLIB31_SOLID_MODULE": "/nonexistent"}


class Assembly(MeshTest):
    def convert(self, name, *words, text=None, **options):
        self.write("pair.stp", text or assembly())
        self.result = self.plib31("convert", "pair.stp", name, *words, env=ALONE, **options)
        return (self.dir / name).read_bytes() if (self.dir / name).exists() else None

    def test_stl_has_each_occurrence_in_its_place(self):
        triangles, _ = read_stl(self.convert("pair.stl"))
        self.assert_closed(triangles)
        self.assertAlmostEqual(volume(triangles), 48)
        self.assert_near(box([point for point in corners(triangles) if point[0] > 5]), (7, 0, 0, 10, 2, 4), 1e-6)

    def test_glb_has_the_tree_the_colours_and_one_mesh(self):
        glb = Glb(self.convert("pair.glb"))
        self.assertEqual([(node["name"], node.get("mesh"), node.get("children")) for node in glb.json["nodes"]],
                         [("pair", None, [1, 2]), ("near", 0, None), ("far", 0, None)])
        self.assertEqual(len(glb.json["meshes"]), 1)
        self.assertEqual([material["pbrMetallicRoughness"]["baseColorFactor"] for material in glb.json["materials"]],
                         [[0, 0, 1, 1], [1, 0, 0, 1]])
        self.assert_near(box(corners(glb.figures(3, "near", "#ff0000"))), (0, 0.004, -0.003, 0.002, 0.004, 0), 1e-9)
        self.assert_near(box(corners(glb.placed_triangles())), (0, 0, -0.003, 0.010, 0.004, 0), 1e-9)
        self.assertAlmostEqual(volume(glb.placed_triangles()) * 1e9, 48, places=4)

    def test_a_picture_shows_the_faces_that_are_in_front(self):
        for view, bright in (("top", 0), ("bottom", 2)):
            picture = Png(self.convert("pair.png", "--view", view, "--size", "200x100"))
            self.assertEqual((picture.width, picture.height), (200, 100))
            left, upper, right, lower = box(picture.covered())
            self.assertAlmostEqual((right - left) / (lower - upper), 10 / 3, delta=0.1)
            pixel = picture.rows[50][25]
            self.assertGreater(pixel[bright], 150 + pixel[2 - bright])
            self.assertEqual(picture.rows[50][100], (255, 255, 255))

    def test_the_other_formats_take_it(self):
        self.assertIn(b"<svg", self.convert("pair.svg"))
        self.assertIn(b"ENTITIES", self.convert("pair.dxf"))
        self.assertIn(b"far", self.convert("pair.bimj3"))

    def test_a_shape_that_is_not_whole_needs_partial(self):
        text = assembly().replace("POLY_LOOP('',(", "POLY_LOOP('',(#1,", 1)
        self.assertIsNone(self.convert("pair.stl", text=text, status=1))
        self.assertIn("--partial", self.result.stderr)
        self.assertEqual(len(read_stl(self.convert("pair.stl", "--partial", text=text))[0]), 20)
        self.assertIn("brick", self.result.stderr)


class Pictures(CommandTest):
    def picture(self, shape, *words):
        self.plib31("run", BODIES, f"shape={shape}", "-o", "a.png", *words)
        return Png((self.dir / "a.png").read_bytes())

    def test_a_ball_is_a_shaded_disc_with_a_smooth_outline(self):
        picture = self.picture("hollow", "--size", "100")
        self.assertAlmostEqual(len(picture.covered()) / (math.pi * 46.6**2), 1, delta=0.03)
        self.assertGreater(picture.rows[35][35][0], picture.rows[80][70][0] + 40)
        rim = {next(pixel for pixel in row if pixel != (255, 255, 255)) for row in picture.rows[10:90]}
        self.assertGreater(len(rim), 5)

    def test_a_picture_in_several_bands_has_no_gap(self):
        picture = self.picture("block", "--size", "8192x140", "--view", "front")
        self.assertEqual({y for _, y in picture.covered()} - {4, 5, 134, 135}, set(range(6, 134)))

    def test_a_size_that_is_none_is_wrong_usage(self):
        for size in ("0x10", "9000x10", "10x", "big", "10x10x10"):
            self.assertIn("--size takes", self.plib31("run", BODIES, "-o", "a.png", "--size", size, status=2).stderr)
