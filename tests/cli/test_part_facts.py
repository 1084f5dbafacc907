"""Colours, materials, components and typed properties, from a style file and from a library's description."""

import json
import math
import re
from collections import Counter

from support.cad import CadTest, measure, opened
from support.harness import PROGRAMS
from support.meshes import Glb, volume
from support.part_facts import BEARING, COLUMNS, PACKAGE, FactsTest


class Components(FactsTest, CadTest):
    def usages(self, path):
        """The product that each occurrence places, by the occurrence's name."""
        return dict(re.findall(r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\('\d+','([^']*)','',#\d+,(#\d+)", self.read(path)))

    def test_equal_solids_share_a_product_however_they_were_made(self):
        self.write("a.style", "set pieces component=yes\n")
        self.plib31("run", PROGRAMS / "loose_pieces.py", "seed=1", "-o", "a.p21", "-o", "flat.step")
        self.plib31("convert", "a.p21", "a.step", "--style", "a.style")
        kinds = Counter((name.partition(":")[0], product) for name, product in self.usages("a.step").items())
        names = ("ball", "rod", "ring", "brick", "oval", "left", "right", "nearly left")
        self.assertEqual({name: count for (name, _), count in kinds.items()}, {"tray": 1, **dict.fromkeys(names, 3)})
        self.assertEqual(len({product for _, product in kinds}), 9)
        flat, assembled = opened(self.dir / "flat.step", self.dir / "a.step")
        self.assertEqual(len(assembled.solids), 26)
        for box in flat.solids:
            self.assertLess(min(math.dist(box, other) for other in assembled.solids), 1e-4)
        self.sound("a.step")

    def test_a_bearing_is_two_rings_and_one_ball(self):
        self.make(BEARING, "-o", "a.step", "-o", "a.glb", "-o", "a.svg", "-o", "a.p21")
        self.plib31("convert", "a.p21", "flat.step")
        self.plib31("convert", "a.p21", "flat.svg")
        self.assertEqual(list(self.usages("a.step")), ["inner ring", "outer ring", *(f"balls:{i}" for i in range(1, 8))])
        products = re.findall(r"=PRODUCT\('[^']*','([^']*)'", self.read("a.step"))
        self.assertEqual(products, ["inner ring", "outer ring", "balls", "ball_bearing"])
        self.assertEqual(self.read("a.step").count("MANIFOLD_SOLID_BREP"), 3)
        self.assertEqual(self.read("a.step").count("'geometric validation property','volume'"), 4)
        self.assertEqual(self.read("a.svg"), self.read("flat.svg"))
        [flat] = measure(self.dir / "flat.step")
        self.assert_solids({"a.step": (9, flat.volume)})
        glb = Glb((self.dir / "a.glb").read_bytes())
        self.assertEqual(len(glb.json["meshes"]), 3)
        self.assert_close(volume(glb.placed_triangles()) * 1e9, flat.volume, 0.02)
        self.sound("a.step")

    def test_an_element_derives_from_the_placements_of_components(self):
        self.make(BEARING, "-o", "a.step", "--protocol", "ap242")
        text = self.read("a.step")
        tied = set(re.findall(r"GEOMETRIC_ITEM_SPECIFIC_USAGE\(.*,(#\d+)\)", text))
        placements = set(re.findall(r"ITEM_DEFINED_TRANSFORMATION\(.*,(#\d+)\)", text))
        self.assertEqual(len(placements & tied), 9)
        self.assertIn("'middle'", text)
        self.sound("a.step")


class Finishes(FactsTest):
    def test_bimdump_has_each_colour_and_material(self):
        self.make(PACKAGE, "-o", "a.bimj3", "-o", "a.step")
        self.plib31("convert", "a.step", "b.bimj3")
        for name in ("a.bimj3", "b.bimj3"):
            document = json.loads(self.read(name))
            [model] = [value for value in document.values() if isinstance(value, dict) and "_1" in value]
            solids = [element for key, element in model.items() if re.fullmatch(r"_\d+", key) and "Ga" in element["G1"]]
            colours = Counter(tuple(document["$Brush"][solid["S"][0] - 1][:4]) for solid in solids)
            self.assertEqual(colours, {(0x26, 0x28, 0x2B, 255): 1, (0xD9, 0xB4, 0x4A, 255): 8})
        self.assertEqual(self.read("a.bimj3").count('["Material","Copper #2"],["Density (kg/m3)",8900,0]'), 8)

    def test_the_mass_counts_each_set_with_its_own_material(self):
        self.write("t.csv", "size,seed\nA,1\n")
        self.publish("loose_pieces.py", "material: {name: Foam, density: 100}", "formats: [step, bimj3]", "class: Kit",
                     "sets: {ball: {material: {name: Lead, density: 11300}, colour: '#ff0000'}}")
        [part] = json.loads(self.read("out/index.json"))["families"][0]["parts"]
        balls = 3 * 4 / 3 * math.pi * 8
        mass = (balls * 11300 + (part["volume"] - balls) * 100) * 1e-9
        self.assertAlmostEqual(part["mass"], mass, places=12)
        found = self.read_back(self.published("step"))
        self.assertEqual(found["Material"], "Lead; Foam")
        self.assertAlmostEqual(found["Density (kg/m3)"], mass / part["volume"] * 1e9, places=5)
        self.assertAlmostEqual(found["mass"], mass, places=12)
        self.assertEqual((found["material of ball"], found["density of ball"]), ("Lead", 11300))
        family = self.published("bimj3").read_text()
        self.assertEqual(json.loads(family)["$Material"], [["Foam", 0, 1, [["Density (kg/m3)", 100, 0]]],
                                                           ["Lead", 0, 4, [["Density (kg/m3)", 11300, 0]]]])
        self.assertEqual((family.count('"TT":["Kit"]'), family.count('"s$TypeBase":["Supplier"]')), (2, 1))


class Properties(FactsTest):
    def test_values_come_back_with_their_types_and_units(self):
        for protocol in ("ap214", "ap242"):
            with self.subTest(protocol):
                path = self.publish_columns(protocol)
                found = self.read_back(path)
                self.assertEqual((found["Material"], round(found["Density (kg/m3)"], 6)), ("O'Neil steel", 7850))
                self.assertEqual({found[name] for name in COLUMNS}, {2.5})
                self.assertEqual(found["code"], "0603")
                self.assertEqual(found["supplier"], "Example Works")
                self.assertAlmostEqual(found["mass"], 6 * 7850e-9, places=15)
                self.assertIn("GENERAL_PROPERTY('EW-1','A','Width')", path.read_text())
                self.assertIn("MEASURE_REPRESENTATION_ITEM('A',LENGTH_MEASURE(1.)", path.read_text())

    def test_a_plain_run_has_plain_numbers(self):
        self.plib31("run", PROGRAMS / "block.f", "a=1", "b=2", "c=3", "-o", "a.step", "--protocol", "ap242")
        self.assertEqual(self.read("a.step").count("NUMERIC_MEASURE"), 3)
        self.assertNotIn("material", self.read("a.step"))
