"""`import plib31`, from the build folder."""

import contextlib
import copy
import ctypes
import gc
import inspect
import os
import re
import signal
import sys
import threading
import traceback
import unittest
from math import pi
from xml.etree import ElementTree

from support.harness import BUILD, ROOT, SANITIZED, CommandTest

if not SANITIZED:
    sys.path.insert(0, str(BUILD / "python"))
    import plib31

STOCK = """SCHEMA stock;
TYPE finish = ENUMERATION OF (plain, zinc); END_TYPE;
TYPE mass = REAL; END_TYPE;
TYPE remark = SELECT (mass, article); END_TYPE;
ENTITY article; id : STRING; grams : REAL; coat : OPTIONAL finish; note : OPTIONAL remark; sold : OPTIONAL LOGICAL;
  sizes : OPTIONAL LIST OF LIST OF INTEGER;
INVERSE bins : SET OF bin FOR holds; WHERE has_mass : grams > 0; END_ENTITY;
ENTITY bin; holds : article; pieces : INTEGER; DERIVE grams : REAL := pieces * holds.grams; END_ENTITY;
END_SCHEMA;"""

needs_plain_build = unittest.skipIf(SANITIZED, "an ordinary interpreter cannot load a sanitised library")


def block(view, *sides):
    return view.blk_gen(*sides, view.a2p_ref_sys())


@needs_plain_build
class Views(CommandTest):
    def test_every_function_of_the_interface_is_a_typed_and_documented_method(self):
        headers = "".join(path.read_text() for path in (ROOT / "include/plib31/interface").glob("*.h"))
        names = re.findall(r"^P31_API [^(]*?p31_(\w+)\(", headers, re.MULTILINE)
        self.assertEqual(len(names), 154)
        for name in names:
            with self.subTest(name):
                view = plib31.View()
                method, point = getattr(view, name), view.pnt_cartesian_absolute(1, 2, 3)
                self.assertRegex(method.__doc__, r"(?s)\w.*Clause A\.")
                samples = {"float": 1, "bool": True, "str": "x", "Entity": point, "Iterable[float]": [0, 1, 2, 3, 4, 5]}
                needed = [each for each in inspect.signature(method).parameters.values() if each.default is each.empty]
                try:
                    method(*(samples[each.annotation.split(" | ")[0]] for each in needed))
                except plib31.InterfaceError as error:
                    self.assertEqual(error.function, name.upper())

    def test_the_structs_have_the_layout_of_the_headers(self):
        lines = ["#include <plib31.h>"]
        for name, struct in vars(plib31._structs).items():
            if name.startswith("p31_"):
                lines.append(f'_Static_assert(sizeof({name}) == {ctypes.sizeof(struct)}, "");')
                lines += [f'_Static_assert(offsetof({name}, {field}) == {getattr(struct, field).offset}, "");'
                          for field, _ in struct._fields_ if field != "reserved"]
        self.command("cc", "-fsyntax-only", "-I", ROOT / "include", self.write("layout.c", "\n".join(lines)))

    def test_lists_outputs_and_groups(self):
        view = plib31.View(length_unit="in", angle_unit="rad")
        with view.create_grp() as group:
            points = [view.pnt_cartesian_absolute(i, 2, 3) for i in range(300)]
        line = view.pln_cartesian_coordinate([0, 3], [0, 4])
        self.assertEqual(view.retrieve_member_grp(group), points)
        self.assertEqual(view.pnt_retrieve_coordinate(points[7]), (7, 2, 3))
        self.assertEqual((view.retrieve_type_ent(line), view.distance_2_pnt(points[0], points[5])), ("pln", 5))
        self.assertEqual(view.inq_ovc_unit(), ("in", 1, "rad"))
        self.assertEqual((len(view.inq_contour_ent()), len(view.inq_interface_dimension())), (6, 9))

    def test_an_error_is_raised_at_the_call_and_the_view_goes_on(self):
        view = plib31.View()
        try:
            block(view, -1, 2, 3)
        except plib31.InterfaceError as error:
            self.assertEqual((error.number, error.function), (3, "BLK_GEN"))
            self.assertIn("block", [frame.name for frame in traceback.extract_tb(error.__traceback__)])
        with view.open_set("body"):
            view.fix_ent((block(view, 4, 4, 4) - block(view, 1, 1, 1) + block(view, 5, 1, 1)) & block(view, 9, 9, 2))
        self.assertAlmostEqual(view.measure().volume, 33)
        self.assertEqual(view.save(self.dir / "a.p21"), [])
        self.assertIn("'body'", self.read("a.p21"))

    def test_a_view_is_shown_and_saved_and_then_added_to(self):
        view = plib31.View()
        self.assertIsNone(view._repr_svg_())
        view.fix_ent(block(view, 1, 2, 3))
        self.assertTrue(ElementTree.fromstring(view._repr_svg_()).tag.endswith("svg"))
        view.save(self.dir / "a.step", protocol="ap242")
        self.assertIn("AP242", self.read("a.step"))
        view.sph_gen(1, view.pnt_cartesian_absolute(9, 0, 0), plib31.CAD)
        self.assertAlmostEqual(view.measure().volume, 6 + 4 / 3 * pi)

    def test_a_script_and_the_command_make_the_same_part(self):
        view = plib31.View("block")
        for name, value in zip("ABC", (1.0, 2.0, 3.0)):
            view.set_parameter(name, value)
        view.blk_gen(1, 2, 3, view.a2p_ref_sys(), plib31.CAD)
        self.plib31("run", ROOT / "testdata/programs/block.f", "a=1", "b=2", "c=3", "-o", "f.p21")
        self.assertEqual(plib31.diff(view.model(), self.dir / "f.p21"), [])

    def test_wrong_arguments_are_refused(self):
        view = plib31.View()
        for wrong in (lambda: view.fix_ent(block(plib31.View(), 1, 1, 1)), lambda: view.a2p_position_relative([1, 2]),
                      lambda: view.pln_cartesian_coordinate([0, 1], [0]), lambda: view.open_set("a\0b"),
                      lambda: view.a2p_ref_sys(1 << 32), lambda: plib31.View(length_unit="ell")):
            self.assertRaises(plib31.UsageError, wrong)
        for wrong in (lambda: view.dup_ent(1), lambda: view.dir_component("1", 0, 0), lambda: view.save("a.p21", colour=1),
                      lambda: copy.deepcopy(view)):
            self.assertRaises(TypeError, wrong)

    def test_an_interrupted_view_is_still_saved_as_it_is(self):
        view = plib31.View()
        gc.collect()  # A finaliser would swallow the interrupt.
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, signal.default_int_handler))
        for _ in range(200):
            with contextlib.suppress(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 2e-4)
                for _ in range(200):
                    view.a2p_ref_sys()
                signal.setitimer(signal.ITIMER_REAL, 0)
        view.fix_ent(block(view, 1, 2, 3))
        self.assertAlmostEqual(view.measure().volume, 6)

    def test_threads_share_a_view(self):
        view, points = plib31.View(), []
        threads = [threading.Thread(target=lambda: points.extend([view.pnt_cartesian_absolute(1, 2, 3) for _ in range(500)]))
                   for _ in range(4)]
        for action in (threading.Thread.start, threading.Thread.join):
            for thread in threads:
                action(thread)
        self.assertEqual(len(set(points)), 2000)


@needs_plain_build
class Models(CommandTest):
    def setUp(self):
        super().setUp()
        self.schema = self.write("stock.exp", STOCK)
        self.model = plib31.Model(self.schema)
        self.nut = self.model.add("article", "nut", 2.5, coat="zinc", note=plib31.Typed("mass", 3), sold=plib31.UNKNOWN,
                                  sizes=[[1, 2], []])
        self.bin = self.model.add("bin", holds=self.nut, pieces=4)

    def test_values_survive_both_encodings(self):
        for name in ("a.p21", "a.xml", "a.ifc", "a.ifcxml"):
            self.model.write(self.dir / name)
            model = plib31.read(self.dir / name, self.schema)
            [nut], [bin] = model.by_type("ARTICLE"), model.by_type("bin")
            self.assertEqual((nut.id, nut.Grams, nut.coat, nut.note, nut.sold, nut.sizes),
                             ("nut", 2.5, "ZINC", plib31.Typed("MASS", 3.0), plib31.UNKNOWN, ((1, 2), ())))
            self.assertEqual((bin.grams, nut.bins, nut.referrers(), model[nut.instance_id]), (10, (bin,), [bin], nut))
            self.assertEqual((model.validate(), model.diff(self.model)), ([], []))

    def test_editing(self):
        before = plib31.Model(self.schema)
        self.assertEqual(len(self.model), 2)
        self.nut.grams -= 5
        self.assertEqual((self.nut.grams, self.nut.id, self.bin.pieces), (-2.5, "nut", 4))
        self.assertTrue(self.model._edits, "reading an explicit attribute does not build the model again")
        self.assertEqual(self.bin.grams, -10)
        self.assertEqual([(each.rule, each.instance) for each in self.model.validate()], [("article.has_mass", 1)])
        self.model.remove(self.nut)
        self.assertNotIn(self.nut, self.model)
        self.assertEqual([each.instance for each in self.model.validate()], [2])
        self.assertEqual([each.kind for each in before.diff(self.model)], ["added"])
        self.model.set_header(author=["A", "B"])
        self.assertEqual(self.model.header["author"], ["A", "B"])

    def test_findings_are_those_of_the_command(self):
        self.nut.grams = 0
        self.model.write(self.dir / "a.p21")
        [expected] = self.validate("--schema", self.schema, "a.p21")[0]["findings"]
        self.assertEqual([each._asdict() for each in plib31.read(self.dir / "a.p21", self.schema).validate()], [expected])

    def test_faults_are_exceptions(self):
        self.assertRaises(KeyError, self.model.__getitem__, (1 << 64) + 1)
        self.assertRaisesRegex(AttributeError, "gram", getattr, self.nut, "gram")
        self.assertRaises(plib31.UsageError, setattr, self.nut, "grams", "heavy")
        self.assertRaises(plib31.UsageError, plib31.Model(self.schema).add, "bin", self.nut)
        self.assertRaises(FileNotFoundError, plib31.read, self.dir / "absent.p21")
        self.assertRaises(plib31.UnavailableError, plib31.Model, "no_such_schema")

    def test_without_its_schema_a_model_goes_by_position(self):
        self.model.write(self.dir / "a.p21")
        model = plib31.read(os.fspath(self.dir / "a.p21"))
        model[1][1] = 7.5
        self.assertEqual((model.schema, model[1][0], model[1][1], model[2][0]), (None, "nut", 7.5, model[1]))
        self.assertRaisesRegex(plib31.UnavailableError, "PLIB31_SCHEMA_PATH", model.validate)

    def test_objects_outlive_their_owners(self):
        bin, solid = self.bin, block(plib31.View(), 1, 2, 3)
        del self.model, self.nut, self.bin
        plib31._schemas.kept_validator.cache_clear()
        gc.collect()
        self.assertEqual((bin.grams, (solid + solid).view.retrieve_type_ent(solid)), (10, "blk"))

    def test_a_finaliser_cannot_reach_freed_memory(self):
        revived = []

        class Reviver:
            def __del__(self):
                revived.append(self.view)

        cycle = Reviver()
        cycle.view, cycle.itself = plib31.View(), cycle
        del cycle
        gc.collect()
        self.assertRaisesRegex((ReferenceError, ctypes.ArgumentError), "has been freed", revived[0].a2p_ref_sys)
