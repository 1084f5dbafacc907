import json
import os
import pty
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

from support.harness import PLIB31, PROGRAMS, TESTDATA, CommandTest

BLOCK = PROGRAMS / "block.f"
EPOCH = {"SOURCE_DATE_EPOCH": 0}
BME = {"": "http://www.bmecat.org/bmecat/2005.2"}
TABLE = "size,a,b,least,most\nS,1,2,10,20\nL,3,4,20,\n"
LIBRARY = """title: Blocks & <bars>
supplier: {name: Example Works}
families:
  - id: block
    program: block.f
    table: t.csv
    name: "{size}x{c}"
    series:
      c: {values: [5, 10, 20, 30], min: least, max: most}
    material: {name: Steel, density: 7850}
    columns:
      a: {label: Width, unit: mm, id: EW-001}
      least: {hidden: true}
    views:
      solid: {}
      thin: {b: 0.5, formats: [p21]}
"""
QUICK = LIBRARY + "    pictures: false\n    formats: [p21]\n"


class PublishTest(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copy(BLOCK, self.dir)
        self.write("t.csv", TABLE)

    def publish(self, library, *words, out="out", **options):
        return self.plib31("publish", self.write("l.yaml", library).name, "--out", out, *words, env=EPOCH, **options)

    def parts(self, out="out"):
        return json.loads(self.read(f"{out}/index.json"))["families"][0]["parts"]

    def files(self, out="out"):
        return {str(path.relative_to(self.dir / out)): path for path in (self.dir / out).rglob("*") if path.is_file()}

    def contents(self, out):
        return {name: path.read_bytes() for name, path in self.files(out).items()}


class Parts(PublishTest):
    def test_a_series_in_two_views(self):
        self.assertEqual(self.publish(LIBRARY).stdout, "out/index.html: 4 made, 0 up to date, 0 failed\n")
        volumes = {"Sx10": 20, "Sx20": 40, "Lx20": 240, "Lx30": 360}
        self.assertEqual([part["name"] for part in self.parts()], list(volumes))
        for part in self.parts():
            self.assertAlmostEqual(part["volume"], volumes[part["name"]])
            self.assertAlmostEqual(part["mass"], volumes[part["name"]] * 7850e-9, places=12)
            paths = [file["path"] for view in part["views"] for file in view["files"]]
            self.assertLessEqual({f"block/{part['name']}.step", f"block/views/thin/{part['name']}.p21"}, set(paths))
            self.assertLessEqual(set(paths), set(self.files()))
        thin = json.loads(self.read("out/block/views/thin/index.json"))["parts"]
        self.assertEqual([round(part["volume"], 6) for part in thin], [5, 10, 30, 45])

        catalogue = ElementTree.parse(self.dir / "out/bmecat.xml")
        self.assertEqual(catalogue.findtext(".//CATALOG_NAME", namespaces=BME), "Blocks & <bars>")
        product = catalogue.findall(".//PRODUCT", BME)[3]
        self.assertEqual(product.findtext("SUPPLIER_PID", namespaces=BME), "block/Lx30")
        width = product.find(".//FEATURE[FTEMPLATE]", BME)
        self.assertEqual(list(width.itertext()), ["EW-001", "Width", "3", "MMT", "3 mm"])
        self.assertEqual(float(product.findtext(".//WEIGHT", namespaces=BME)), 0.002826)
        self.assertNotIn("least", self.read("out/bmecat.xml"))

    def test_series_multiply_and_units_convert(self):
        self.write("t.csv", "size,a,most (mm)\nS,1,25.4\n")
        self.publish(
            "families:\n- {id: block, program: block.f, table: t.csv, pictures: no, formats: [p21], columns: {c: {unit: in}},\n"
            "   series: {b: [1.125, 2], c: {values: [0.25, 1/2, 1, 2], min: 0.5, max: most}}}\n"
        )
        parts = json.loads(self.read("out/block/index.json"))["parts"]
        self.assertEqual([part["name"] for part in parts], ["S-1.125-1/2", "S-1.125-1", "S-2-1/2", "S-2-1"])
        self.assertEqual([list(part["parameters"].values())[1:] for part in parts[:2]], [[1.125, 12.7], [1.125, 25.4]])

    def test_a_failed_part_costs_no_other(self):
        self.write("t.csv", TABLE.replace("L,3", "L,wide"))
        result = self.publish(QUICK, status=1)
        self.assertIn("t.csv:3: error: block/views/thin/Lx20: ", result.stderr)
        self.assertEqual([part["status"] for part in self.parts()], ["ok", "ok", "failed", "failed"])
        self.assertEqual(self.read("out/bmecat.xml").count("<PRODUCT>"), 2)


class Runs(PublishTest):
    def test_a_rerun_makes_only_what_changed(self):
        self.publish(QUICK)
        times = {name: path.stat().st_mtime_ns for name, path in self.files().items()}
        self.assertIn("0 made, 4 up to date", self.publish("# A remark\n" + QUICK).stdout)
        self.assertEqual({name: path.stat().st_mtime_ns for name, path in self.files().items()}, times)
        self.assertIn("1 made, 4 up to date", self.publish(QUICK.replace("30]", "30, 40]")).stdout)
        for old, new in (("0.5", "0.25"), ("7850", "2700"), ("Width", "Breadth")):
            self.publish(QUICK)
            self.assertIn("4 made", self.publish(QUICK.replace(old, new)).stdout)
        self.assertIn("4 made", self.publish(QUICK.replace("Width", "Breadth"), "--force").stdout)

    def test_four_shards_give_the_site_of_one_run(self):
        self.write("t.csv", TABLE + "".join(f"N{i},{i},2,,\n" for i in range(1, 80)))
        library = QUICK + "  - {id: few, program: block.f, table: few.csv}\n"
        self.write("few.csv", "size,a,b,c\nA,1,2,3\nB,2,3,4\n")
        self.publish(library, out="one")
        self.command("parallel", "-j4", PLIB31, "publish l.yaml --out four --jobs 1 --shard {}/4", ":::", 1, 2, 3, 4, env=EPOCH)
        self.assertEqual(len(self.parts("one")), 320)
        self.assertTrue(self.contents("four") == self.contents("one"))

    def test_prune_removes_what_left_the_description(self):
        self.publish(QUICK + "  - {id: old, program: block.f, table: t.csv, series: {c: [1]}, views: {x: {}, y: {}}}\n")
        self.write("out/old/S-1.step", "My own work")
        less = QUICK.replace(", 30]", "]").replace("      thin: {b: 0.5, formats: [p21]}\n", "")
        warned = self.publish(less).stderr
        for stale in ("out/old: ", "out/block/views/thin: ", "out/block/Lx30.p21: "):
            self.assertIn(stale + "warning: this stale", warned)
        self.publish(less, "--prune")
        self.publish(less, out="fresh")
        self.assertEqual(self.contents("out"), self.contents("fresh") | {"old/S-1.step": b"My own work"})

    def test_files_of_others_stay(self):
        for name in ("index.html", "index.json", "bmecat.xml"):
            self.write(f"{name}.d/{name}", "mine")
            self.assertIn("would be replaced", self.publish(QUICK, out=f"{name}.d", status=2).stderr)
            self.assertEqual(self.contents(f"{name}.d"), {name: b"mine"})
        self.publish(QUICK, "--force", out="bmecat.xml.d")

    def test_a_terminal_shows_progress(self):
        self.write("l.yaml", LIBRARY)
        ours, theirs = pty.openpty()
        subprocess.run([PLIB31, "publish", "l.yaml", "-o", "out"], cwd=self.dir, stdout=theirs, stderr=theirs, check=True)
        self.assertIn(b" of 8 views of parts", os.read(ours, 65536))
        os.close(ours)
        os.close(theirs)

    def test_a_folder_of_version_1_is_still_its_own(self):
        shutil.copytree(TESTDATA / "formats" / "v1-library", self.dir / "old")
        before = self.parts("old/site")
        self.assert_no_findings(*(self.dir / "old").rglob("*.p21"))
        shutil.copy(BLOCK, self.dir / "old")
        self.assertEqual(self.plib31("publish", "old/library.yaml", "--out", "old/site").stderr, "")
        self.assertEqual([part["values"] for part in self.parts("old/site")], [part["values"] for part in before])


class Mistakes(PublishTest):
    def test_each_has_its_line(self):
        cases = [
            ("title:", "titel:", 1, "the nearest is 'title'"),
            ("program:", "progam:", 5, "the nearest is 'program'"),
            ("    table: t.csv\n", "", 4, "needs the key 'table'"),
            ("t.csv", "none.csv", 6, "cannot read none.csv"),
            ("id: block", "id: ../block", 4, "names a folder"),
            ("{size}", "{sise}", 7, "the nearest is 'size'"),
            ('"{size}x{c}"', "{size}x{c}", 7, "not YAML"),
            ("min: least", "min: laest", 9, "the nearest is 'least'"),
            ("5, 10", "10, 10", 9, "twice"),
            ("5, 10", "five, 10", 9, "is no number"),
            ("5, 10, 20, 30", "1", 9, "no part"),
            ("7850", "heavy", 10, "a number above 0"),
            ("least: {", "lest: {", 13, "the nearest is 'least'"),
            ("least: {", "a: {", 13, "given twice"),
            ("solid: {}", "solid: {powr: 1}", 15, "the nearest is 'power'"),
            ("solid: {}", "solid: {power: 4}", 15, "one of 1, 2, 3"),
            ("solid: {}", "solid: {detail: 1}", 15, "no parameter of the program"),
            ("solid: {}", "solid: *other", 15, "names no anchor"),
            ("[p21]", "[setp]", 16, "the nearest is 'step'"),
            ("    views:", "    sets: {body: {color: red}}\n    views:", 14, "the nearest is 'colour'"),
            ("    views:", "    sets:\n      body:\n        colour: #fff\n    views:", 16, "quotation marks"),
        ]
        for old, new, line, words in cases:
            with self.subTest(new):
                self.assertRegex(self.publish(LIBRARY.replace(old, new, 1), status=1).stderr, f"l.yaml:{line}: .*{words}")
                self.assertFalse((self.dir / "out").exists())

    def test_all_are_told_at_once(self):
        told = self.publish(LIBRARY.replace("label", "lable").replace("density", "densty"), status=1).stderr
        self.assertRegex(told, r"(?s):10: error: .*:12: error: .*has 2 mistakes")

    def test_an_unknown_set_is_doubted(self):
        self.assertRegex(self.publish(QUICK + "    sets: {bdy: {component: yes}}\n").stderr, "l.yaml:19: warning: .*'bdy'")

    def test_limits(self):
        doubling = "shared:\n- &a0 [x, x]\n" + "".join(f"- &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
        thousand = list(range(1, 1002))
        cases = {
            "aliases stand for more": doubling + LIBRARY,
            "nested more than 32": "families: " + "[" * 100000,
            "4 MiB|4194304": "#" * (5 << 20),
            "more than 1000000 parts": LIBRARY.replace("series:", f"series:\n      x: {thousand}\n      y: {thousand}"),
            "is empty": "",
            "second document": LIBRARY + "---\n" + LIBRARY,
        }
        for words, text in cases.items():
            self.assertRegex(self.publish(text, status=1).stderr, words)

    def test_aliases_and_text_as_editors_save_it(self):
        text = "shared: [&all {program: block.f, table: none.csv, pictures: no, formats: [p21], series: {c: [1]}}]\n"
        text += "title: Größen\nfamilies:\n- {<<: *all, id: block, table: t.csv}\n"
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.publish(text.replace("\n", "\r\n").encode(encoding))
            self.assertEqual(json.loads(self.read("out/index.json"))["title"], "Größen")
