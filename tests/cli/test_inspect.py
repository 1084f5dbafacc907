"""`plib31 inspect`: verdicts, measures and reports, on boxes that are written here."""

import gzip
import json
import os
import pty
import re
import subprocess
import xml.etree.ElementTree as ET
import zipfile

from support.hard_solids import PROGRAM, SOLIDS
from support.harness import PLIB31, ROOT, CommandTest
from support.step_text import StepText, reals

NO_SCHEMAS = {"PLIB31_SCHEMA_PATH": "", "XDG_DATA_HOME": "/nonexistent"}
SIDES = ("0231", "4576", "0154", "2673", "0462", "1375")


class Parts(StepText):
    def box(self, x=2, y=3, z=4, sides=SIDES):
        corners = [(x * (n & 1), y * (n >> 1 & 1), z * (n >> 2)) for n in range(8)]
        return self.faceted_brep(self.facets(*[[corners[int(n)] for n in side] for side in sides]))

    def part(self, name, *items):
        """Gives its definition, the shape of that, and its representation."""
        shape = self.shape(self.place(), *items, entity="shape_representation")
        self.product(shape, name)
        return f"#{len(self.lines) - 2}", f"#{len(self.lines) - 1}", shape

    def put(self, parent, child, **where):
        usage = self.plain("next_assembly_usage_occurrence", "''", "''", "''", parent[0], child[0], None)
        move = self.item_defined_transformation("''", self.place(), self.place(**where))
        link = self.add(f"(REPRESENTATION_RELATIONSHIP('','',{child[2]},{parent[2]})"
                        f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})SHAPE_REPRESENTATION_RELATIONSHIP())")
        self.plain("context_dependent_shape_representation", link, self.product_definition_shape("''", usage))

    def state(self, part, item):
        definition = self.plain("property_definition", "'geometric validation property'", "''", part[1])
        self.plain("property_definition_representation", definition, self.representation([item], self.context))

    def refer(self, part, file):
        document = self.plain("document_file", f"'{file}'", "''", None, self.plain("document_type", "''"), "''", None)
        self.plain("applied_document_reference", document, "''", [part[0]])


def box(name="box", length="mm", **sizes):
    text = Parts(length)
    text.part(name, text.box(**sizes))
    return text.text()


def with_empty_component():
    text = Parts()
    top = text.part("top", text.box())
    text.put(top, text.part("pin"))
    return text.text()


class Inspect(CommandTest):
    def run_on(self, *words, status=None):
        return self.plib31("inspect", *words, status=status, env=NO_SCHEMAS)

    def files(self, *words, status=None):
        return json.loads(self.run_on("--json", *words, status=status).stdout)["files"]

    def one(self, text, *words):
        return self.files(self.write("part.stp", text), *words)[0]

    def judged(self, text, *words):
        file = self.one(text, *words)
        return file["verdict"], [finding["rule"] for finding in file["findings"]]

    def assert_near(self, got, expected):
        self.assertLess(max(abs(a - b) for a, b in zip(got, expected, strict=True)), 1e-9, got)

    def delivery(self):
        self.write("in/a.stp", box())
        self.write("in/b.stp", with_empty_component())
        self.write("in/c.stp", box("<b>&lid", sides=SIDES[1:]))

    def test_a_sound_file_has_one_line(self):
        self.write("a.stp", box())
        result = self.run_on("a.stp", status=0)
        self.assertEqual((result.stdout, result.stderr), ("a.stp: sound: 1 solid, 2 x 3 x 4 mm, 24 mm3\n", ""))

    def test_measures_are_in_millimetres(self):
        file = self.one(box(length="in"))
        self.assertEqual((file["length_unit"], file["solids"], file["faces"]), ("inch", 1, 6))
        self.assert_near([file["volume"] / 25.4**3, file["area"] / 25.4**2, *file["centroid"]], [24, 52, 25.4, 38.1, 50.8])

    def test_an_assembly_counts_every_occurrence(self):
        text = Parts()
        top, pair, block = text.part("top"), text.part("pair"), text.part("block", text.box())
        text.put(pair, block)
        text.put(pair, block, origin=(10, 0, 0))
        text.put(top, pair)
        text.put(top, pair, origin=(0, 0, 10), x=(0.6, 0.8, 0))
        file = self.one(text.text())
        self.assertEqual((file["verdict"], file["solids"], file["faces"]), ("sound", 4, 24))
        self.assertEqual(file["products"], [{"name": "top", "count": 1, "children": [
            {"name": "pair", "count": 2, "children": [{"name": "block", "count": 2, "children": []}]}]}])
        self.assert_near([file["volume"], *file["centroid"]], [96, (6 + 2.4) / 2, (1.5 + 5.7) / 2, 7])
        self.assert_near(file["bounding_box"]["min"] + file["bounding_box"]["max"], [-2.4, 0, 0, 12, 11.4, 14])

    def test_our_own_solids_have_their_closed_forms(self):
        self.write("table.csv", "\n".join(["kind", *SOLIDS]) + "\n")
        self.plib31("family", PROGRAM, "table.csv", "--out", ".", "--format", "step", "--pictures", "no", "--jobs", "1")
        for (kind, (lumps, volume)), file in zip(SOLIDS.items(), self.files(*[f"{kind}.step" for kind in SOLIDS]), strict=True):
            with self.subTest(kind):
                self.assertEqual((file["verdict"], file["solids"]), ("sound", lumps), file["findings"])
                # The sphere and the cylinder of viviani meet in fitted splines, so its file is only that exact.
                self.assertLess(abs(file["volume"] / volume - 1), 1e-7 if kind == "viviani" else 1e-9)

    def chain(self, levels, copies):
        text = Parts()
        inner = text.part("block", text.box())
        for level in range(levels):
            outer = text.part(f"level {level}")
            for _ in range(copies):
                text.put(outer, inner)
            inner = outer
        return text.text()

    def test_a_deep_tree_is_whole_and_a_huge_one_is_refused(self):
        node, depth = self.one(self.chain(100, 1))["products"], 0
        while node:
            node, depth = node[0]["children"], depth + 1
        self.assertEqual(depth, 101)
        self.assertEqual(self.judged(self.chain(30, 10)), ("unchecked", ["file.limit"]))

    def test_stated_measures_are_compared(self):
        for kind, value, expected in [
            ("VOLUME", 24.1, ("sound", [])), ("VOLUME", 0.0, ("sound", [])), ("VOLUME", 25.0, ("doubtful", ["stated.volume"])),
            ("VOLUME", 48.0, ("broken", ["stated.volume"])), ("AREA", 52.0, ("sound", [])),
            ("AREA", 26.0, ("broken", ["stated.area"])), (None, (1, 1.5, 2.01), ("sound", [])),
            (None, (1, 1.5, 4), ("broken", ["stated.centroid"])),
        ]:
            text = Parts()
            part = text.part("box", text.box())
            text.state(part, text.measure_representation_item(f"{kind}_MEASURE({value})", "#1") if kind
                       else text.plain("cartesian_point", "'centre point'", reals(value)))
            self.assertEqual(self.judged(text.text()), expected, (kind, value))

    def test_syntax_counts_by_its_harm(self):
        whole = box()
        end = "ENDSEC;\nEND-ISO"
        for text, verdict, rule in [
            (whole.replace("'','','');", "'','');"), "sound", "syntax.header"),
            (box(r"C:\parts"), "sound", "syntax.unusual"),
            (whole.replace(end, "#900=COLOUR_RGB('',1.,,0.);\n" + end), "doubtful", "syntax.error"),
            (whole.replace(end, "#900=FILL_AREA_STYLE('',(#901));\n" + end), "doubtful", "syntax.reference"),
            (whole.replace("POLY_LOOP(''", "POLY_LOOP('',", 1), "broken", "syntax.error"),
            (whole.replace(end, "#5=CARTESIAN_POINT('',(9.,9.,9.));\n" + end), "broken", "syntax.id_twice"),
            (whole[:whole.index(end)], "broken", "syntax.cut_short"),
            (whole[:len(whole) // 2], "broken", "syntax.cut_short"),
            ("A letter to the librarian\n", "broken", "file.unreadable"),
            ("", "broken", "file.unreadable"),
        ]:
            found, rules = self.judged(text)
            self.assertEqual((found, rules[:1]), (verdict, [rule]))

    def test_compressed_files_are_read(self):
        self.write("a.stp.gz", gzip.compress(box().encode()))
        with zipfile.ZipFile(self.dir / "b.stpz", "w") as archive:
            archive.writestr("b.stp", box())
        self.assertEqual([round(file["volume"], 9) for file in self.files(".", status=0)], [24, 24])

    def test_what_is_not_checked_never_passes(self):
        ifc = Parts(schema="IFC4")
        ifc.lines = ["#1=IFCCARTESIANPOINT((0.,0.,0.));"]
        procedural = Parts()
        procedural.part("ball", procedural.csg_solid(procedural.sphere(1.0, procedural.point(0, 0, 0))))
        self.write("a.ifc", ifc.text())
        self.write("b.stp", procedural.text())
        self.plib31("run", ROOT / "tools" / "bench" / "nut.f90", "D=10", "S=16", "M=8", "-o", "c.p21", "-o", "d.xml")
        for name, rule in {"a.ifc": "shape.unread", "b.stp": "shape.unread", "c.p21": "file.view", "d.xml": "file.view"}.items():
            file, = self.files(name, "--ignore", "*", status=1)
            self.assertEqual((file["verdict"], file["findings"][0]["rule"], file["volume"]), ("unchecked", rule, None))

    def test_views_in_a_folder_are_passed_over(self):
        (self.dir / "lib").mkdir()
        self.plib31("run", ROOT / "tools" / "bench" / "nut.f90", "D=10", "S=16", "M=8", "-o", "lib/a.p21", "-o", "lib/c.xml")
        self.assertIn("no STEP file to inspect", self.run_on("lib", status=2).stderr)
        self.write("lib/b.stp", box())
        done = self.run_on("lib", "--json", "--html", "page.html", "--junit", "cases.xml", status=0)
        self.assertEqual([file["path"] for file in json.loads(done.stdout)["files"]], ["lib/b.stp"])
        self.assertEqual(done.stderr.count("passed over 2 views"), 1)
        self.assertEqual(len(ET.parse(self.dir / "cases.xml").findall(".//testcase")), 1)
        page = (self.dir / "page.html").read_text()
        self.assertEqual(("a.p21" in page, "b.stp" in page), (False, True))

    def test_a_finding_on_a_body_has_its_line(self):
        text = box(sides=SIDES[1:])
        finding, = self.one(text)["findings"]
        self.assertTrue(text.splitlines()[finding["line"] - 1].startswith(f"#{finding['instance']}="))

    def test_like_findings_on_products_of_one_name_are_condensed(self):
        text = Parts()
        top = text.part("top")
        for name in ["sheet"] * 30 + ["lid"]:
            text.put(top, text.part(name, text.box(sides=SIDES[1:])))
        messages = [finding["message"] for finding in self.one(text.text())["findings"]]
        self.assertEqual([message.split("'")[1] for message in messages], ["sheet"] * 4 + ["lid"])
        self.assertIn("; 26 more like this under the same product name (#", messages[3])

    def test_exit_statuses(self):
        self.delivery()
        self.run_on("in/b.stp", status=0)
        self.run_on("in/b.stp", "--fail-on", "doubtful", status=1)
        self.run_on("in/b.stp", "--fail-on", "doubtful", "--ignore", "component", status=0)
        self.assertIn("drops no finding", self.run_on("in/a.stp", "--ignore", "edge.tinny", status=0).stderr)
        self.assertIn("3 files: 1 broken, 1 doubtful, 1 sound", self.run_on("in", status=1).stdout)
        result = self.run_on("absent.stp", "in/a.stp", status=2)
        self.assertIn("absent.stp", result.stderr)
        self.assertIn("a.stp: sound", result.stdout)
        for option in ("--html", "--junit"):
            self.run_on("in/b.stp", option, "in/a.stp", status=2)
        self.assertEqual(self.read("in/a.stp"), box())

    def test_components_may_lie_anywhere_in_the_folder_that_is_named(self):
        text = Parts()
        top, part = text.part("top"), text.part("block")
        text.put(top, part)
        text.refer(part, "../parts/block.stp")
        self.write("in/assemblies/top.stp", text.text())
        self.write("in/parts/block.stp", box())
        self.assertEqual([(file["verdict"], file["solids"]) for file in self.files("in")], [("sound", 1)] * 2)
        self.assertEqual(self.files("in/assemblies")[0]["findings"][0]["rule"], "external.outside")
        self.write("in/parts/block.stp", box(sides=SIDES[1:]))
        self.assertEqual([file["findings"][0]["message"].endswith("in the file block.stp") for file in self.files("in")],
                         [True, False])

    def test_junit_fails_what_fails_the_command(self):
        self.delivery()
        for words, failed in ([], [False, False, True]), (["--fail-on", "doubtful"], [False, True, True]):
            self.run_on("in", "--junit", "out.xml", *words, status=1)
            cases = ET.parse(self.dir / "out.xml").iter("testcase")
            self.assertEqual([case.find("failure") is not None for case in cases], failed)

    def test_the_page_stands_alone_with_the_worst_first(self):
        self.delivery()
        self.run_on(self.dir / "in", "--html", "one.html", "-j1", status=1)
        self.run_on(self.dir / "in", "--html", "two.html", "-j3", status=1)
        page = self.read("one.html")
        self.assertEqual(page, self.read("two.html"))
        self.assertEqual(re.findall(r"</span> (\S+)</h2>", page), ["c.stp", "b.stp", "a.stp"])
        self.assertIn("&lt;b&gt;&amp;lid", page)
        self.assertEqual([word for word in ("<b>&", "<script", str(self.dir)) if word in page], [])
        self.assertEqual({link[:5] for link in re.findall(r'(?:href|src)="(.*?)"', page)}, {"#file", "data:"})
        sections = page.split("<section")[1:]
        self.assertEqual([(each.count("<image"), each.count(">1</text>")) for each in sections], [(2, 2), (1, 0), (1, 0)])

    def test_progress_shows_on_a_terminal(self):
        self.delivery()
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        subprocess.run([PLIB31, "inspect", "-j1", self.dir / "in"], stdout=subprocess.DEVNULL, stderr=terminal, check=False)
        os.close(terminal)
        self.assertRegex(os.read(screen, 1000), rb"\d of 3 files")

    def test_the_manual_names_every_check(self):
        groups = ("loop|shell|edge|vertex|face|bounds|void|mesh|body|unit|shape|product|component|occurrence|external|"
                  "stated|syntax|file")
        sources = [*(ROOT / "src" / "inspect").glob("*.c"), *(ROOT / "src" / "step" / "read").glob("*.[ch]")]
        names = {name for path in sources for name in re.findall(rf'"((?:{groups})\.[a-z_]{{2,}})"', path.read_text())}
        manual = (ROOT / "docs" / "inspect.md").read_text()
        self.assertGreater(len(names), 50)
        self.assertEqual([name for name in sorted(names) if f"`{name}`" not in manual], [])
