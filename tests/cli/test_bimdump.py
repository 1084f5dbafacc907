import hashlib
import io
import json
import math
import shutil
import uuid
import zipfile

import json5
from support.harness import PROGRAMS
from support.meshes import AWKWARD_TEXT, BODIES, FIGURES, SOLIDS, MeshTest
from support.meshes import area, box, corners, off_conics, volume

LINE = PROGRAMS / "line.c"
BOTH = ("bimj3", "bimjzip")


def z4(guid):
    """Clause 2.3."""
    number = uuid.UUID(guid).int % 123456789012345 % 1874160
    number = 506530 + 2 * number if number < 506530 else number
    return "".join("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ?"[number // 37**place % 37] for place in (3, 2, 1, 0))


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as container:
        [name] = container.namelist()
        assert name.endswith(".bimj3") and "/" not in name and container.testzip() is None
        return container.read(name)


def triangles_of(faces):
    return [tuple(map(tuple, triangle)) for face in faces for triangle in face]


def values_of(records):
    return {record[0]: record[1] for record in records}


def outlines_of(commands, steps=16):
    """The points along each part of a path."""
    outlines, words = [], iter(commands)
    for code in words:
        points = [complex(next(words), next(words)) for _ in range({1: 1, 3: 3, 7: 1, 8: 0}[code])]
        if code == 7:
            outlines.append([])
        if code == 3:
            a, b, c, d = outlines[-1][-1], *points
            ts = [i / steps for i in range(1, steps + 1)]
            points = [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for t in ts]
        outlines[-1] += points
    return outlines


class Dump:
    """The json5 module is slow, so large files go to the stricter json."""

    def __init__(self, data, reader=json):
        def unique(pairs):
            assert len(dict(pairs)) == len(pairs)
            return dict(pairs)

        self.file = reader.loads(data.decode(), object_pairs_hook=unique)
        [(self.key, self.model)] = [(key, value) for key, value in self.file.items() if not key.startswith("$")]
        self.header = self.model["s$header"]
        self.elements = {key: value for key, value in self.model.items() if key[0] == "_" and key[1] != "$"}
        self.prototypes = {key[2:]: value for key, value in self.model.items() if key.startswith("_$")}
        self.groups = {key: value for key, value in self.model.items() if key.startswith("$$")}

    def primitives(self, code, group=None):
        names = self.elements
        if group:
            [names] = [found["L"] for found in self.groups.values() if values_of(found["P2"])["Name"] == group]
        return [self.elements[name]["G1"][code] for name in names if code in self.elements[name]["G1"]]


class Spatial(MeshTest):
    def test_json5_reads_it_and_the_volume_is_the_solids(self):
        plain, zipped = self.make(BODIES, "shape=tube", "--tolerance", 0.01, formats=BOTH)
        self.assertEqual(unzipped(zipped), plain)
        dump = Dump(plain, json5)
        [faces] = dump.primitives("Ga")
        self.assertEqual(len(faces), 4)
        self.assertAlmostEqual(volume(triangles_of(faces)), SOLIDS["tube"][0], delta=SOLIDS["tube"][1] * 0.01)
        key, guid, name = dump.model["s$id"]
        self.assertEqual((dump.key, dump.model["s$type"], key, name), (f"{key}$Me3D", ["Me3D"], z4(guid), "bodies"))
        self.assertEqual(dump.file["$MUnits"], ["mm", 1, 0])

    def test_each_solid_stays_closed_when_rounded(self):
        for shape in ("cone", "hollow", "foil", "ledge"):
            with self.subTest(shape):
                [data] = self.make(BODIES, f"shape={shape}", "--tolerance", 0.05, formats=["bimj3"])
                triangles = triangles_of(*Dump(data).primitives("Ga"))
                self.assert_closed(triangles)
                exact, surface = SOLIDS[shape]
                self.assertAlmostEqual(volume(triangles), exact, delta=min(surface * 0.05, exact * 0.02))

    def test_coordinates_are_millimetres_with_the_digits_that_matter(self):
        for unit, tolerance, millimetres, decimals in (("mm", 0.1, 1, 3), ("mm", 0.0005, 1, 5), ("in", 0.01, 25.4, 3)):
            [data] = self.make(BODIES, "shape=tube", "--length-unit", unit, "--tolerance", tolerance, formats=["bimj3"])
            triangles = triangles_of(*Dump(data).primitives("Ga"))
            values = set(corners(corners(triangles)))
            self.assertEqual(min(d for d in range(18) if all(round(v, d) == v for v in values)), decimals)
            self.assertAlmostEqual(volume(triangles) / millimetres**3, SOLIDS["tube"][0], delta=SOLIDS["tube"][1] * tolerance)

    def test_groups_styles_boxes_and_metrics(self):
        style = self.write("style.txt", "solid_surface colour=#ff8000\nlines colour=blue width=0.3\n")
        words = ("shape=block", "annotated=true", "x=10", f"set={AWKWARD_TEXT}", "--name", AWKWARD_TEXT + "!")
        dump = Dump(*self.make(BODIES, *words, "--style", style, formats=["bimj3"]), json5)
        groups = [(key, values_of(group["P2"])["Name"], group["L"], group["G"]) for key, group in dump.groups.items()]
        self.assertEqual(groups, [("$$5", AWKWARD_TEXT + "!", [], ["$$6"]), ("$$6", AWKWARD_TEXT, ["_1"], ["$$7"]),
                                  ("$$7", "marks", ["_2", "_3", "_4"], [])])  # fmt: skip
        block = dump.elements["_1"]
        self.assertEqual([len(face) for face in block["G1"]["Ga"]], [2] * 6)
        self.assertEqual(block["B"], [10, 12, 0, 3, 0, 4])
        self.assertEqual(dump.file["$Brush"][block["S"][0] - 1][:5], [255, 128, 0, 255, 0])
        [[[pen, line]]] = dump.primitives("Lc")
        self.assertEqual((dump.file["$Pen"][pen - 1], line), ([0, 0, 255, 255, 0, 0.3], [[10, 0, -1], [10, 0, 7]]))
        self.assertEqual(dump.primitives("Da"), [[[1, 2, 3]]])
        disc = triangles_of(*dump.primitives("Qa"))
        self.assertAlmostEqual(area(disc), 16 * math.pi, delta=0.4)
        self.assertEqual(dump.header["Box"], box([(1, 2, 3), *line, *corners(disc), (12, 3, 4)]))
        parameters = [["x", 10, 0], ["set", AWKWARD_TEXT], ["shape", "block"], ["annotated", "true"]]
        self.assertCountEqual(dump.model["s$ModelProperty"], parameters)
        self.assertCountEqual(block["P1"], [["@name", "Parameters"], *parameters])
        count = 12 + len(disc)
        self.assertEqual(dump.header["Metric"], {"GM": (15 + 20 * count) / 10000, "PM": 16 * 5 / 1000,
                                                 "GA": [[1, 1, count, 0]], "PA": [[1, 8], [2, 8]]})  # fmt: skip
        self.assertEqual(dump.model["s$ModInfo"]["ElemNum"], [7, 4, 0, 0, 3])

    def test_the_same_input_gives_the_same_bytes_anywhere(self):
        first = self.make(BODIES, "shape=block", formats=BOTH, env={"TZ": "WEST+11"})
        self.assertEqual(self.make(BODIES, "shape=block", formats=BOTH, env={"TZ": "EAST-13", "SOURCE_DATE_EPOCH": 10**9}), first)
        [moved] = self.make(BODIES, "shape=block", "x=1", formats=["bimj3"])
        self.assertNotEqual(Dump(moved).key, Dump(first[0]).key)

    def test_files_that_differ_only_in_their_styles_differ_in_their_guids(self):
        guids = set()
        for style in "", "solid_surface colour=red", "lines colour=red":
            [data] = self.make(BODIES, "shape=block", "--style", self.write("my.style", style), formats=["bimj3"])
            guids.add(Dump(data).model["s$id"][1])
        self.assertEqual(len(guids), 3)


class Flat(MeshTest):
    def test_a_2d_view(self):
        [data] = self.make(FIGURES, "--tolerance", 0.01, formats=["bimjzip"], env={"PLIB31_SOLID_MODULE": "none"})
        dump = Dump(unzipped(data), json5)
        self.assertEqual(dump.key, z4(dump.model["s$id"][1]) + "$Pa2D")
        self.assertEqual((dump.header["Box"], dump.header["Plane"]), ([-12, -9, 0, 12, 9, 0], [0, 0, 0, 1, 0, 0, 0, 1, 0]))
        [[pen, brush, fill]], [[_, _, hatching]], [[_, _, outline]] = dump.primitives("pP", "plate")
        self.assertEqual((pen, dump.file["$Brush"][brush - 1][:5], dump.elements["_1"]["DI"]), (0, [255, 255, 255, 255, 0], -1))
        areas = [sum((a.conjugate() * b).imag for a, b in zip(line, line[1:])) / 2 for line in outlines_of(fill)]
        self.assert_near(areas, (-100, 4 * math.pi), 0.015)
        length = sum(abs(b - a) for a, b in outlines_of(hatching))
        self.assertAlmostEqual(length, 100 - 4 * (math.sqrt(3.75) + math.sqrt(1.75)), delta=0.005)
        self.assertEqual(outline, [7, -5, -5, 1, 5, -5, 1, 5, 5, 1, -5, 5, 1, -5, -5, 8])
        self.assertEqual([circle[0][1:] for circle in dump.primitives("pC")], [[0, [0, 0, 2]]])
        [[[pen, brush, centre]]] = dump.primitives("pP", "centre")
        self.assertEqual((dump.file["$Pen"][pen - 1], brush, centre), ([0, 0, 0, 255, 2, 0.18], 0, [7, -7, 0, 1, 7, 0]))
        conics = [outlines_of(path[0][2])[0] for path in dump.primitives("pP", "conics")]
        self.assertEqual(len(conics), 3)
        self.assertLess(max(off_conics(point.real, point.imag) for point in corners(conics)), 0.002)
        self.assertEqual(dump.elements[max(dump.elements, key=lambda name: int(name[1:]))]["B"], [5, 7, 5, 7])


class Families(MeshTest):
    TABLE = "id,length\n" + "".join(f"p{i},{i + 1.5}\n" for i in range(7))

    def family(self, program, table, *words, out="out", formats="bimjzip", **options):
        self.write("t.csv", table)
        return self.plib31("family", program, "t.csv", "--out", out, "--format", formats, "--pictures", "no", *words, **options)

    def dump(self, name="out/line.bimjzip", reader=json):
        return Dump(unzipped((self.dir / name).read_bytes()), reader)

    def sizes(self):
        return [values_of(prototype["P2"])["Name"] for prototype in self.dump().prototypes.values()]

    def contents(self, out):
        return {name: (self.dir / out / name).read_bytes() for name in self.names(out)}

    def test_one_container_has_a_prototype_for_each_size(self):
        table = "id,shape,annotated\n<a>,block,false\nnone,nothing,false\nb,tube,true\n"
        self.family(BODIES, table, "--tolerance", 0.1, formats="bimjzip,bimj3", status=1)
        self.assertEqual([name for name in self.names("out") if ".bim" in name], ["bodies.bimj3", "bodies.bimjzip"])
        dump = self.dump("out/bodies.bimjzip", json5)
        self.assertEqual(Dump((self.dir / "out/bodies.bimj3").read_bytes()).file, dump.file)
        self.assertEqual(dump.key, z4(dump.model["s$id"][1]) + "$Me3D")
        block, tube = dump.prototypes.values()
        self.assertEqual((values_of(block["P2"])["Name"], values_of(tube["P1"])["shape"]), ("<a>", "tube"))
        self.assertAlmostEqual(volume(triangles_of(block["G1"]["Ga1"])), 24)
        self.assertAlmostEqual(volume(triangles_of(tube["G1"]["Ga1"])), SOLIDS["tube"][0], delta=1.5)
        self.assertEqual(list(tube["G1"]), ["Ga1", "Qa2", "Lc3", "Da4"])
        first, second = dump.elements.values()
        self.assertEqual([first["E"], second["E"]], list(dump.prototypes))
        self.assert_near(second["B"][:2], [x + second["T"][0] for x in tube["B"][:2]], 1e-9)
        self.assertGreater(second["B"][0], first["B"][1])
        count = sum(len(triangles_of(faces)) for faces in (block["G1"]["Ga1"], tube["G1"]["Ga1"], tube["G1"]["Qa2"]))
        self.assertEqual((dump.header["Metric"]["GA"], dump.model["s$ModInfo"]["ElemNum"]), ([[1, 1, count, 0]], [4, 2, 0, 2, 0]))
        containers = json.loads(self.read("out/index.json"))["containers"]
        self.assertEqual([container["format"] for container in containers], ["bimjzip", "bimj3"])
        for container in containers:
            self.assertEqual(container["sha256"], hashlib.sha256(self.contents("out")[container["path"]]).hexdigest())
            self.assertIn(f'href="{container["path"]}"', self.read("out/index.html"))
        self.assertNotIn("prototypes/", self.read("out/index.html"))

    def test_each_body_has_its_style(self):
        self.family(PROGRAMS / "styled_bodies.c", "id,size\na,2\nb,3\n")
        dump = self.dump("out/styled_bodies.bimjzip")
        seen = []
        for element in dump.elements.values():
            prototype = dump.prototypes[element["E"]]
            self.assertEqual((element["S"], element["E"]), (prototype["S"], z4(values_of(prototype["P3"])["GUID"])))
            self.assertEqual(element["B"], [x + element["T"][i // 2] for i, x in enumerate(prototype["B"])])
            brush, pen = element["S"]
            seen.append((values_of(prototype["P2"])["Name"], list(prototype["G1"]), brush, dump.file["$Pen"][pen - 1][4:],
                         prototype["B"][:2], element["T"][0]))  # fmt: skip
        self.assertEqual(seen, [("a", ["Ga1", "Ga2", "Lc3"], 1, [0, 0.5], [0, 22], 0), ("a", ["Ga1"], 1, [1, 0.18], [10, 12], 0),
                                ("b", ["Ga1", "Ga2", "Lc3"], 1, [0, 0.5], [0, 23], 28),
                                ("b", ["Ga1"], 1, [1, 0.18], [10, 13], 28)])  # fmt: skip
        self.assertEqual(dump.model["s$ModInfo"]["ElemNum"], [8, 4, 0, 4, 0])
        self.assertEqual((dump.header["Metric"]["GA"], dump.header["Metric"]["PA"][1:]), ([[1, 2, 72, 0]], [[2, 12], [3, 4]]))

    def test_shards_together_equal_one_run(self):
        self.family(LINE, self.TABLE, out="whole")
        for shard in (2, 1):
            self.family(LINE, self.TABLE, "--shard", f"{shard}/2")
            self.assertEqual(len(self.sizes()), 3 if shard == 2 else 7)
            self.family(LINE, self.TABLE, "--shard", f"{shard}/2", out=f"s{shard}")
            shutil.copytree(self.dir / f"s{shard}", self.dir / "joined", dirs_exist_ok=True)
        self.assertIn("0 made", self.family(LINE, self.TABLE, out="joined").stdout)
        self.assertEqual(self.contents("out"), self.contents("whole"))
        self.assertEqual(self.contents("joined"), self.contents("whole"))

    def test_a_rerun_follows_the_table_and_mends_damage(self):
        self.family(LINE, self.TABLE)
        whole, keys = self.contents("out"), list(self.dump().prototypes)
        (self.dir / "out/line.bimjzip").unlink()
        self.write("out/prototypes/p1.prototype", self.read("out/prototypes/p1.prototype").replace("2.5", "9.5"))
        self.assertIn("0 made", self.family(LINE, self.TABLE, "--shard", "1/2").stdout)
        self.assertEqual(self.sizes(), ["p0", "p2", "p3", "p4", "p5", "p6"])
        self.assertIn("1 made", self.family(LINE, self.TABLE).stdout)
        self.assertEqual(self.contents("out"), whole)
        self.family(LINE, "id,length\np2,3.5\np1,x\np0,1.5\n", status=1)
        self.assertEqual(list(self.dump().prototypes), [keys[2], keys[0]])
        self.family(LINE, "id,length\np1,x\n", status=1)
        self.assertNotIn("line.bimjzip", self.names("out"))
        self.assertNotIn("line.bimjzip", self.read("out/index.html"))

    def test_equal_sizes_get_keys_of_their_own(self):
        self.family(LINE, "id,length\n" + "same,1\n" * 40)
        prototypes = self.dump().prototypes
        self.assertEqual([z4(values_of(prototype["P3"])["GUID"]) for prototype in prototypes.values()], list(prototypes))
        self.assertEqual(len(prototypes), 40)
        self.assertRegex("".join(prototypes), "^([A-Z][0-9A-Z]{3})+$")

    def test_property_names_follow_the_rules(self):
        self.family(LINE, 'id,length,12,@name,a b,a_b,a.b,"two  \t\nwords"\nx,2,3,4,5,6,7,8\n')
        [prototype] = self.dump().prototypes.values()
        names = ["@name", "length", "height", "id", "_12", "_@name", "a b", "a_b (2)", "a.b (3)", "two words"]
        self.assertCountEqual([record[0] for record in prototype["P1"]], names)
        self.assertIn(["length", 2, 0], prototype["P1"])
