"""Scenes, meshes and inspections from Python."""

import gc
import json
import pickle
import struct
import sys
import threading
import unittest
from collections import Counter
from math import pi

import numpy
from support.harness import BUILD, ROOT, SANITIZED, CommandTest

if not SANITIZED:
    sys.path.insert(0, str(BUILD / "python"))
    import plib31

KINDS = ROOT / "tests/fuzz/seeds/scene/kinds.stp"

needs_plain_build = unittest.skipIf(SANITIZED, "an ordinary interpreter cannot load a sanitised library")


def pin():
    view = plib31.View("pin")
    with view.open_set("shank"):
        view.cyl_gen(2, 10, view.a1p_gen(view.pnt_cartesian_absolute(0, 0, 0), view.dir_component(0, 0, 1)), plib31.CAD)
    return view


def volume_of(mesh):
    return numpy.linalg.det(numpy.asarray(mesh.points)[numpy.asarray(mesh.triangles)]).sum() / 6


def size_of(png):
    assert png.startswith(b"\x89PNG")
    return struct.unpack(">II", png[16:24])


@needs_plain_build
class Scenes(CommandTest):
    def test_every_source_gives_the_same_body(self):
        for name in ("a.step", "a.stpZ", "a.p21", "a.xml"):
            pin().save(self.dir / name)
        for source in (pin(), pin().model(), plib31.read(self.dir / "a.step"), *self.dir.glob("a.*")):
            with self.subTest(source):
                scene = plib31.Scene(source)
                [body] = scene
                self.assertEqual((body.product, body.path, body.solid), ("pin", ("pin", "shank"), True))
                self.assertAlmostEqual(body.measure().volume, 40 * pi)
                self.assertAlmostEqual(volume_of(scene.mesh(1e-3)), 40 * pi, delta=40 * pi * 1e-3)
                for name in ("b.step", "b.glb", "b.svg"):
                    scene.save(self.dir / name)
                self.assertAlmostEqual(plib31.inspect(self.dir / "b.step").volume, 40 * pi)

    def test_arrays_share_the_buffers_and_outlive_the_scene(self):
        mesh = plib31.Scene(pin()).mesh()
        points, normals, triangles = map(numpy.asarray, mesh)
        self.assertEqual((points.dtype, triangles.dtype, points.shape[1], normals.shape), ("f8", "u4", 3, points.shape))
        self.assertTrue(numpy.shares_memory(points, numpy.asarray(mesh.points)))
        self.assertEqual(mesh.triangles.tolist(), triangles.tolist())
        del mesh
        gc.collect()
        plib31.Scene(KINDS).mesh()
        wall = abs(normals[:, 2]) < 0.5
        numpy.testing.assert_allclose(normals[wall, :2], points[wall, :2] / 2, atol=1e-12)
        self.assertEqual(triangles.max(), len(points) - 1)

    def test_a_welded_solid_is_closed(self):
        mesh = plib31.Scene(pin()).mesh(welded=True)
        sides = Counter((each[i - 1], each[i]) for each in mesh.triangles.tolist() for i in range(3))
        self.assertTrue(sides and all(count == 1 == sides[b, a] for (a, b), count in sides.items()))
        self.assertEqual(numpy.asarray(mesh.normals).shape, (0, 3))
        self.assertEqual(pickle.loads(pickle.dumps(mesh)).points.tolist(), mesh.points.tolist())

    def test_a_density_gives_a_mass(self):
        self.assertEqual(pin().measure().mass, 0)
        pin().save(self.dir / "a.step", style=self.write("steel.style", "set VIEW material=Steel density=7810\n"))
        scene = plib31.Scene(self.dir / "a.step")
        for measured in (scene, *scene):
            self.assertAlmostEqual(measured.measure().mass, 40 * pi * 7810e-9, delta=1e-12)

    def test_a_sheet_has_its_area(self):
        sheets = [each.measure() for each in plib31.Scene(KINDS) if not each.solid]
        self.assertEqual({(each.solids, each.volume) for each in sheets}, {(0, 0)})
        self.assertEqual(sorted(round(each.area, 4) for each in sheets), [round(2 * pi, 4)] * 2 + [15])

    def test_a_body_has_its_place_and_colour(self):
        [body] = [each for each in plib31.Scene(KINDS).bodies if each.product == "tetrahedron"]
        gc.collect()
        self.assertEqual((body.path[:2], body.colour), (("frame", "first"), (1, 0.2, 0, 1)))
        matrix = numpy.array(body.transform)
        self.assertAlmostEqual(matrix[0, 3], 50.8)
        numpy.testing.assert_allclose(numpy.asarray(body.mesh(placed=False).points) @ matrix[:3, :3].T + matrix[:3, 3],
                                      numpy.asarray(body.mesh().points))

    def test_pictures(self):
        pin().save(self.dir / "a.png", size=(30, 20))
        self.assertEqual(size_of((self.dir / "a.png").read_bytes()), (30, 20))
        self.assertEqual(size_of(plib31.Scene(pin())._repr_png_()), (640, 480))
        for size in ((0, 5), (-1, 5), (1 << 32 | 5, 5), (5,)):
            self.assertRaises(plib31.UsageError, plib31.Scene(pin()).png, size=size)

    def test_a_faulty_file_is_refused_or_read_in_part(self):
        path = self.write("a.stp", KINDS.read_text().replace("(3,1,3)", "(3,2,3)"))
        self.assertRaisesRegex(plib31.InputError, "partial=True.*#54 spline.malformed", plib31.Scene, path)
        self.assertRaisesRegex(plib31.InputError, "#54", plib31.read(path).write, self.dir / "a.glb")
        self.assertIn("spline.malformed", [each.rule for each in plib31.read(path).write(self.dir / "a.glb", partial=True)])
        self.assertIn("spline.malformed", [each.rule for each in plib31.Scene(path, partial=True).findings])
        self.assertRaises(FileNotFoundError, plib31.Scene, self.dir / "absent.stp")
        self.assertRaises(IsADirectoryError, plib31.Scene, self.dir)
        self.assertRaises(plib31.UsageError, plib31.Scene(pin()).mesh, -1)

    def test_threads_share_a_scene_that_only_its_body_holds(self):
        [body], volumes = plib31.Scene(pin()), []

        def work(start):
            for step in range(10):
                volumes.append(volume_of(body.mesh(1e-3 * (1 + step / 10 + start / 100))))
                gc.collect(0)

        threads = [threading.Thread(target=work, args=[start]) for start in range(4)]
        for action in (threading.Thread.start, threading.Thread.join):
            for thread in threads:
                action(thread)
        numpy.testing.assert_allclose(volumes, [40 * pi] * 40, rtol=2e-3)

    def test_a_solid_that_fails_at_save_names_its_line(self):
        view = plib31.View()
        ring = view.tor_gen(10, 1, view.a1p_gen(view.pnt_cartesian_absolute(0, 0, 0), view.dir_component(0, 0, 1)))
        nothing, line = ring & view.blk_gen(1, 1, 1, view.a2p_ref_sys()), sys._getframe().f_lineno
        view.fix_ent(nothing)
        self.assertRaisesRegex(plib31.InputError, f"test_python_scenes.py:{line} in test_", view.save, self.dir / "a.step")


@needs_plain_build
class Inspections(CommandTest):
    def test_the_members_are_those_of_the_command(self):
        def tree(products):
            return [{"name": each.name, "count": each.count, "children": tree(each.children)} for each in products]

        found = plib31.inspect(KINDS)
        [expected] = json.loads(self.plib31("inspect", "--json", KINDS, status=None).stdout)["files"]
        self.assertEqual(tree(found.products), expected.pop("products"))
        self.assertEqual([each._asdict() for each in found.findings], expected.pop("findings"))
        self.assertEqual(list(map(list, found.bounding_box)), list(expected.pop("bounding_box").values()))
        self.assertEqual(json.loads(json.dumps({name: getattr(found, name) for name in expected})), expected)
        self.assertEqual([each.name for each in found.products[0].walk()], ["frame", "tetrahedron", "kinds"])

    def test_a_sound_file_is_shown_with_its_picture(self):
        pin().save(self.dir / "<a>.step")
        found = plib31.inspect(self.dir / "<a>.step")
        self.assertEqual((found.verdict, found.solids, found.faces, found.findings), ("sound", 1, 3, []))
        self.assertRegex(found._repr_html_(), "&lt;a&gt;.step: sound.*data:image/png;base64,iVBOR")

    def test_an_edited_model_and_bad_files(self):
        pin().save(self.dir / "a.step")
        model = plib31.read(self.dir / "a.step")
        model.remove(model.by_type("advanced_face")[0])
        self.assertEqual(plib31.inspect(model).verdict, "broken")
        found = plib31.inspect(self.write("b.stp", "no STEP"))
        self.assertEqual((found.verdict, found.volume, found.bounding_box, found.products), ("broken", None, None, ()))
        self.assertNotIn("<img", found._repr_html_())
        self.assertRaises(FileNotFoundError, plib31.inspect, self.dir / "absent.stp")
