import re

from support.cad import measure
from support.derived import DECLARED, ELEMENTS, FLAT, FLAT_DECLARED, SOLIDS, Z_LINE, DerivedTest
from support.meshes import Glb

SHANK = "{shank} 0 0 0 p 0 0 20 p 5 cylinder ; "


def instances(text):
    """{id: (entity, the text of its attributes)} for the simple instances of a file."""
    found = re.findall(r"^(#\d+)=(\w+)\((.*?)\);$", text, re.MULTILINE | re.DOTALL)
    return {name: (entity, attributes.replace("\n", "")) for name, entity, attributes in found}


class Findings(DerivedTest):
    def test_a_fault_stops_the_run(self):
        for name, cause in (
            ("axis=centre_axis(shaft)", "unknown source 'shaft'"), ("axis=centre_axis(shank)", "is 1 from the axis")
        ):
            result = self.scene(f"{SHANK} {{{name}}} 1 0 0 p 1 0 9 p line ;", "pin.p21", "pin.step", status=1)
            self.assertRegex(result.stdout + result.stderr, f"set '{re.escape(name)}': .*{cause}")
            self.assertEqual(self.names(), [])

    def test_validate_finds_it_without_the_solid_module(self):
        self.scene(f"{SHANK} {{axis}} 1 0 0 p 1 0 9 p line ;", "pin.p21")
        for name, rule in (("a=centre_axis(shank)", "centre_axis"), ("a=parallel_offset(shank)", "parallel_offset")):
            text = self.read("pin.p21").replace("API_SET('axis'", f"API_SET('{name}'")
            self.write("edited.p21", text)
            line, instance = next((n, row) for n, row in enumerate(text.splitlines(), 1) if f"API_SET('{name}'" in row)
            [finding] = self.validate("edited.p21", status=1, env={"PLIB31_SOLID_MODULE": "none"})[0]["findings"]
            self.assertEqual(
                (finding["kind"], finding["rule"], finding["line"], f"#{finding['instance']}"),
                ("geometry", rule, line, instance.partition("=")[0]),
            )
            self.plib31("convert", "edited.p21", "edited.step", status=1)

    def test_a_file_may_give_an_endless_line_or_plane(self):
        self.scene(f"{SHANK} {{a=centre_of_symmetry(shank)}} 0 0 10 p 0 0 11 p frame ;", "pin.p21")
        text = self.read("pin.p21")
        [(name, _)] = [each for each in instances(text).items() if each[1][0] == "AXIS2_PLACEMENT_3D"]
        more = "#901=DIRECTION('',(0.,0.,1.));#902=VECTOR('',#901,1.);#903=AXIS2_PLACEMENT_3D('',#900,#901,$);"
        for endless in ("LINE('',#900,#902)", "PLANE('',#903)"):
            for place, faults in (("0.,0.,10.", 0), ("2.,0.,12.", 1)):
                added = f"{name}={endless};#900=CARTESIAN_POINT('',({place}));{more}"
                self.write("edited.p21", re.sub(f"{name}=.*", added, text))
                found = [each["message"] for each in self.validate("edited.p21")[0]["findings"] if each["kind"] == "geometry"]
                self.assertEqual(["is 2 from" in message for message in found], [True] * faults, found)


class Outputs(DerivedTest):
    def test_info_lists_them_in_both_encodings(self):
        self.scene(SOLIDS + DECLARED, "a.p21")
        self.plib31("convert", "a.p21", "a.xml")
        self.plib31("convert", "a.xml", "b.p21")
        expected = [
            {"name": name, "element": element, "sources": sources, **({"distance": distance} if distance else {})}
            for name, element, sources, distance, *_ in ELEMENTS
        ]
        for path in ("a.xml", "b.p21"):
            self.assertEqual(self.info(path)["derived_elements"], expected)
        self.assertIn(
            "  name skin, element offset_shape_element, sources shank, ball, distance 1.5\n", self.plib31("info", "b.p21").stdout
        )

    def test_ap242_follows_the_mapping(self):
        self.scene(SOLIDS + DECLARED, "a.step", "--protocol", "ap242")
        file = instances(self.read("a.step"))

        def links(entity):
            return [re.findall(r"#\d+", attributes) for own, attributes in file.values() if own == entity]

        def name_of(instance):
            return re.match(r"'((?:[^']|'')*)'", file[instance][1])[1].replace("''", "'")

        def parts(whole):
            return [part for own, part in links("SHAPE_ASPECT_RELATIONSHIP") if own == whole]

        usages = {aspect: (file[holder][0], file[item][0]) for aspect, holder, item in links("GEOMETRIC_ITEM_SPECIFIC_USAGE")}
        deriving = links("SHAPE_ASPECT_DERIVING_RELATIONSHIP")
        aspects = {name_of(aspect): aspect for link in deriving for aspect in link}
        for name, _, sources, distance, _, entity, description in ELEMENTS:
            with self.subTest(name):
                aspect = aspects[name]
                self.assertEqual(file[aspect][0], entity)
                self.assertIn(f",'{description}',#" if description else ",$,#", file[aspect][1])
                related = [source for own, source in deriving if own == aspect]
                self.assertEqual([name_of(source) for source in (parts(related[0]) if name == "skin" else related)], sources)
                if distance:
                    amount = file[file[aspect][1].rpartition(",")[2]][1]
                    self.assertEqual(float(re.match(r"LENGTH_MEASURE\((.*?)\)", amount)[1]), distance)
                if name != "longer":
                    self.assertEqual(usages[aspect][0], "CONSTRUCTIVE_GEOMETRY_REPRESENTATION")
        self.assertEqual(
            [usages[aspects[name]][1] for name in ("point", "axis", "middle", "web")],
            ["CARTESIAN_POINT", "TRIMMED_CURVE", "PLANE", "PLANE"]
        )
        self.assertEqual(usages[aspects["shank"]], ("SHAPE_REPRESENTATION", "MANIFOLD_SOLID_BREP"))
        self.assertEqual([name_of(part) for part in parts(aspects["pin"])], ["shank", "tip"])
        self.assertEqual(len(parts(aspects["marks"])), 3)

    def test_they_are_no_part_of_the_shape(self):
        for name, script in (("plain", SOLIDS), ("declared", DECLARED + SOLIDS)):
            self.scene(script, *(f"{name}.{kind}" for kind in ("p21", "step", "stl", "glb", "bimj3")), "--name", "pin")
            self.plib31("convert", f"{name}.p21", f"{name}242.step", "--protocol", "ap242")
        self.scene(FLAT, "flat.step", "--power", "1")
        self.scene(FLAT + " " + FLAT_DECLARED, "flat242.step", "--power", "1", "--protocol", "ap242")
        files = ("plain", "declared", "plain242", "declared242", "flat", "flat242")
        plain, *others, flat, flat242 = measure(*(self.dir / f"{name}.step" for name in files))
        self.assertEqual((plain.solids, others, flat), (4, [plain] * 3, flat242))
        self.assertNotIn("SHAPE_ASPECT", self.read("declared.step"))
        self.assertEqual((self.dir / "plain.stl").read_bytes(), (self.dir / "declared.stl").read_bytes())
        nodes = [
            [(node["name"], node.get("children")) for node in Glb((self.dir / f"{name}.glb").read_bytes()).json["nodes"]]
            for name in files[:2]
        ]
        self.assertEqual(*nodes)
        measures = [[self.info(f"{name}.p21")[key] for key in ("bounding_box", "volume", "area")] for name in files[:2]]
        self.assertEqual(*measures)
        boxes = [re.findall(r'"?Box"?: *\[.*?\]', self.read(f"{name}.bimj3"), re.DOTALL) for name in files[:2]]
        self.assertTrue(boxes[0])
        self.assertEqual(*boxes)

    def test_a_drawing_shows_them_and_they_hide_nothing(self):
        plane = "{cut=centre_plane(shank)} -20 0 -5 p 20 0 -5 p 20 0 25 p -20 0 25 p 4 polygon surface ;"
        self.scene(SHANK, "plain.svg")
        self.scene(f"{SHANK} {plane} {{axis=centre_axis(shank)}} {Z_LINE} ;", "declared.svg")
        plain, declared = (
            len(re.findall(r"<(?:path|line|ellipse|circle|polyline)\b", self.read(f"{name}.svg")))
            for name in ("plain", "declared")
        )
        self.assertEqual(declared, plain + 4 + 1)
