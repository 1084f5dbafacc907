import hashlib
import json
import shutil
import signal
import subprocess
import time

from support.harness import PLIB31, PROGRAMS, TESTDATA, CommandTest

BLOCK = PROGRAMS / "block.f"
LINE = PROGRAMS / "line.c"
MOODS = PROGRAMS / "moods.c"
QUICK = ("--format", "p21", "--pictures", "no")
EPOCH = {"SOURCE_DATE_EPOCH": 0}


class FamilyTest(CommandTest):
    def family(self, program, table, *words, out="out", **options):
        options.setdefault("env", EPOCH)
        return self.plib31("family", program, self.write("t.csv", table).name, "--out", out, *words, **options)

    def parts(self, out="out"):
        return json.loads(self.read(f"{out}/index.json"))["parts"]

    def contents(self, out):
        return {name: (self.dir / out / name).read_bytes() for name in self.names(out)}


class Tables(FamilyTest):
    PLAIN = "size,a,B,c,note\nM1.6,1.5,2,1234.5,Größe\nM2,2,0.25,3,\n"

    def test_tables_as_spreadsheets_save_them(self):
        german = "size;a;B;c;note\r\nM1.6;1,5;2;1234,5;Größe\r\nM2;2;0,25;3;\r\n"
        variants = [
            german.encode("cp1252"),
            german.encode("utf-8-sig"),
            german.replace(";", "\t").encode("utf-16"),
            german.encode("utf-16-be"),
            "sep=;\n" + german,
            self.PLAIN.replace("\n", "\r") + "\x1a",
            "Blocks, 2026;;;;\nRevision;3;;;\n\n" + german.replace("\r\n", "\n;;;;\n"),
            self.PLAIN.replace(",", " , ").replace("\n", ",,\n"),
            self.PLAIN.replace("1.5", '"1,5"').replace("size", '"size"'),
        ]
        self.family(BLOCK, self.PLAIN, *QUICK, out="plain")
        first = self.parts("plain")[0]
        self.assertEqual(first["parameters"], {"a": 1.5, "B": 2, "c": 1234.5})
        self.assertEqual(first["properties"], {"size": "M1.6", "note": "Größe"})
        self.assertEqual(self.info("plain/M1.6.p21")["parameters"]["note"], "Größe")
        for variant in variants:
            with self.subTest(variant):
                self.family(BLOCK, variant, *QUICK, "--force")
                for name in ("M1.6.p21", "M2.p21"):
                    self.assertEqual(self.read(f"out/{name}"), self.read(f"plain/{name}"))

    def test_a_wordy_title_is_not_the_header_of_a_c_program(self):
        for title in ("Maker;Acme", "Lines, thin, straight, 2nd edition"):
            self.family(LINE, f"{title}\nid;length\nx;1,5\n", *QUICK)
            self.assertEqual([(part["name"], part["parameters"]) for part in self.parts()], [("x", {"length": 1.5, "height": 0})])

    def test_a_row_of_totals_is_no_part(self):
        result = self.family(LINE, "id,length\nsum,1\nb,2\nTOTAL:,3\n", *QUICK)
        self.assertRegex(result.stderr, "^t.csv:4: warning: .*totals")
        self.assertEqual([part["name"] for part in self.parts()], ["sum", "b"])

    def test_numbers(self):
        cases = [
            ("1.234,5", "1", (), 1234.5),
            ("1 234", "1", (), 1234),
            ("1,234", "0,5", (), 1.234),
            ("1.234", "0.5", (), 1.234),
            ("1.234", "1", ("--decimal", "comma"), 1234),
            ("1,234", "1", ("--decimal", "comma"), 1.234),
        ]
        for cell, other, words, value in cases:
            self.family(LINE, f"Title\nid;length;height\nx;{cell};{other}\n", *QUICK, *words)
            self.assertEqual(self.parts()[0]["parameters"]["length"], value, cell)

    def test_what_only_looks_like_a_number_stays_text(self):
        self.family(MOODS, "id;mood;x;article;pitch\nx;1,50;1,5;1.234.567;0,35\n", *QUICK)
        self.assertEqual(self.parts()[0]["parameters"], {"mood": "1,50", "x": 1.5})
        self.assertEqual(self.parts()[0]["properties"], {"id": "x", "article": "1.234.567", "pitch": "0.35"})

    def test_a_code_page_is_not_guessed_in_silence(self):
        table = "id,length\nГайка,5\n".encode("cp1251")
        self.assertRegex(self.family(LINE, table, *QUICK).stderr, "t.csv:2: warning: .*--encoding")
        self.assertEqual(self.family(LINE, table, *QUICK, "--encoding", "CP1251", "--prune").stderr, "")
        self.assertEqual(self.parts()[0]["files"][0]["path"], "Гайка.p21")

    def test_a_fault_names_its_line_and_cause(self):
        cases = {
            "n;a;b;c\nx;1.234;0,5;1\n": "t.csv:2: .*'1.234', which is ambiguous.*--decimal",
            "n;a;b;c\nx;1,234;2;1\n": "t.csv:2: .*ambiguous",
            "n,a,b,c\nx,1,5,2,3\n": "t.csv:2: .*5 cells and the header 4",
            "n,a,b,c,note\nx,1,2,3,\ny,1,2,3,5,\n": "t.csv:3: .*6 cells and the header 5",
            "n,a,b,c\n\nx,1,,3\n": "t.csv:3: .*parameter b is empty",
            "n,a,b,c\nx,1,2 or 3,3\n": "t.csv:2: .*cell C2 .*'2 or 3', which is not a number",
            "n,a,b\nx,1,2\n": "t.csv:1: no column for the parameter C; the program takes A, B, C",
            "n,a,b,c,A\nx,1,2,3,4\n": "columns 2 and 5 are both named",
            'n,a,b,c\n"x,1,2,3\n': "t.csv:2: a quotation mark",
            "n,a,b,c\n": "no rows",
            "n,a,b,c\nGröße,1,2,3\nx".encode() + b"\xe9,1,2,3\n": "t.csv:3: this is not UTF-8",
            "": "empty",
            "PK\3\4": "save the sheet as CSV",
        }
        for table, message in cases.items():
            self.assertRegex(self.family(BLOCK, table, *QUICK, status=1).stderr, message)
        self.assertIn("--delimiter", self.family(LINE, "length,m;length\n2,y;1\n", *QUICK, status=1).stderr)


class Names(FamilyTest):
    def test_names_are_safe_and_distinct(self):
        names = {
            "M1.6": "M1.6", "../x": "_x", "<script>": "_script_", "=1+1": "_1_1", "m1.6": "m1.6-3", "M1.6-2": "M1.6-2",
            "": "part", "-rf": "_rf", "NUL": "_NUL", "a/b": "a_b", "a\\b": "a_b-2", "x" * 300: "x" * 120,
            "Ä": "Ä", "ä": "ä-2",
        }  # fmt: skip
        self.family(LINE, "id,length\n" + "".join(f"{name},5\n" for name in names), *QUICK)
        self.assertEqual(
            {part["name"]: part["files"][0]["path"] for part in self.parts()}, {k: f"{v}.p21" for k, v in names.items()}
        )
        self.assertEqual(len(self.names()), len(names) + 3)
        self.assertIn("&lt;script&gt;", self.read("out/index.html"))
        self.assertEqual(self.read("out/index.html").count("<script>"), 1)

    def test_the_first_column_names_parts_though_it_has_no_heading(self):
        self.family(LINE, ",,length\n,a,1\n,b,2\n", *QUICK)
        self.assertEqual([part["name"] for part in self.parts()], ["a", "b"])

    def test_a_pattern_names_files_and_products(self):
        self.family(LINE, "id;length\nM8;1,5\n", "--format", "stp", "--name", "pin {ID}x{length}")
        self.assertIn("PRODUCT('pin M8x1.5'", self.read("out/pin_M8x1.5.stp"))
        self.assertIn("no column 'd'", self.family(LINE, "id,length\nx,1\n", "--name", "{d}", status=2).stderr)


class Running(FamilyTest):
    def test_the_index_has_picture_volume_and_sums(self):
        self.family(BLOCK, "id,a,b,c\nsmall,2,3,4\n")
        [part] = self.parts()
        self.assertAlmostEqual(part["volume"], 24)
        self.assertIn("<svg", self.read(f"out/{part['picture']}"))
        self.assertEqual([file["path"] for file in part["files"]], ["small.p21", "small.step", "pictures/small.svg"])
        for file in part["files"]:
            self.assertEqual(file["sha256"], hashlib.sha256((self.dir / "out" / file["path"]).read_bytes()).hexdigest())

    def test_a_bad_row_costs_no_other(self):
        moods = ["calm", "crash", "calm", "hang", "exit", "talk", "idle", "calm"]
        table = "id,mood,x\n" + "".join(f"r{i},{mood},1\n" for i, mood in enumerate(moods))
        result = self.family(MOODS, table, *QUICK, "--time-limit", "1", status=1)
        for line, cause in ((3, "crashed"), (5, "timed out"), (6, "stopped"), (8, "sent nothing")):
            self.assertRegex(result.stderr, f"t.csv:{line}: error: r{line - 2}: .*{cause}")
        self.assertIn("hello\n", result.stdout)
        self.assertEqual(self.names("out"), ["index.html", "index.json", "r0.p21", "r2.p21", "r5.p21", "r7.p21"])
        self.assertEqual([part["status"] == "ok" for part in self.parts()], [m in ("calm", "talk") for m in moods])

    def test_no_row_sees_the_state_of_another(self):
        with_library_state = self.write("random.c", MOODS.read_text().replace("++calls", "rand() % 1000"))
        for program in (MOODS, with_library_state):
            self.family(program, "id,mood,x\na,calm,1\nb,calm,1\nc,calm,1\n", *QUICK, "--jobs", "1", "--force")
            self.plib31("diff", "out/a.p21", "out/c.p21")

    def test_a_rerun_makes_only_what_is_out_of_date(self):
        program = shutil.copy(LINE, self.dir)
        table = "id,length\na,1\nb,2\nc,3\n"
        self.assertIn("3 made, 0 up to date", self.family(program, table, *QUICK).stdout)
        self.assertIn("0 made, 3 up to date", self.family(program, "Title\n" + table, *QUICK).stdout)
        self.assertEqual([part["line"] for part in self.parts()], [3, 4, 5])
        whole = self.read("out/a.p21")
        self.write("out/a.p21", whole.replace("1.", "7."))
        (self.dir / "out/b.p21").unlink()
        self.assertIn("2 made, 1 up to date", self.family(program, table, *QUICK).stdout)
        self.assertEqual(self.read("out/a.p21"), whole)
        self.assertIn("1 made", self.family(program, table.replace("c,3", "c,4"), *QUICK).stdout)
        self.assertIn("3 made", self.family(program, table, *QUICK, "--length-unit", "in").stdout)
        self.write("line.c", LINE.read_text() + "\n")
        self.assertIn("3 made", self.family(program, table, *QUICK, "--length-unit", "in").stdout)

    def test_a_folder_of_format_version_1_is_carried_on(self):
        shutil.copytree(TESTDATA / "formats/v1-family", self.dir / "out")
        before = json.loads(self.read("out/index.json"))
        self.family(BLOCK, self.read("out/sizes.csv"), "--format", "p21,bimj3", status=1, env={"SOURCE_DATE_EPOCH": 1797724800})
        self.assertLessEqual(before.keys(), json.loads(self.read("out/index.json")).keys())
        for old, new in zip(before["parts"], self.parts(), strict=True):
            self.assertLessEqual(old.keys(), new.keys())
            for member in ("name", "line", "status", "parameters", "properties", "picture"):
                self.assertEqual(new[member], old[member])
            self.assertEqual([file["path"] for file in new["files"]], [file["path"] for file in old["files"]])

    def test_a_killed_run_leaves_whole_files_and_is_resumed(self):
        table = "id,mood,x\na,calm,1\nb,calm,2\nc,hang,3\n"
        words = [PLIB31, "family", MOODS, self.write("t.csv", table), "--out", "out", *QUICK, "--jobs", "1"]
        journal = self.dir / "out/.plib31-journal-1-of-1"
        with subprocess.Popen(words, cwd=self.dir) as process:
            while process.poll() is None and not (journal.exists() and journal.read_text().count('"ok"') == 2):
                time.sleep(0.01)
            process.send_signal(signal.SIGKILL)
        self.assertEqual(self.names("out"), [journal.name, "a.p21", "b.p21"])
        self.assert_no_findings("out")
        self.assertIn("1 made, 2 up to date", self.family(MOODS, table.replace("hang", "calm"), *QUICK, env={}).stdout)


class Shards(FamilyTest):
    TABLE = "id,length\n" + "".join(f"p{i % 7},{i + 1}\n" for i in range(11))

    def test_shards_under_gnu_parallel_equal_one_run(self):
        self.family(LINE, self.TABLE, "--format", "p21,svg", out="whole")
        words = [PLIB31, "family", LINE, "t.csv", "--out", "out", "--format", "p21,svg", "--shard", "{}/3"]
        self.command("parallel", "--will-cite", "--quote", "-j3", *words, ":::", 1, 2, 3, env={**EPOCH, "HOME": self.dir})
        self.assertEqual(self.contents("out"), self.contents("whole"))

    def test_shards_in_folders_of_their_own_can_be_joined(self):
        self.family(LINE, self.TABLE, *QUICK, out="whole")
        for shard, rows in ((1, 6), (2, 5)):
            self.family(LINE, self.TABLE, *QUICK, "--shard", f"{shard}/2", out=f"s{shard}")
            self.assertEqual(len(self.parts(f"s{shard}")), rows)
            shutil.copytree(self.dir / f"s{shard}", self.dir / "out", dirs_exist_ok=True)
        self.assertIn("0 made, 11 up to date", self.family(LINE, self.TABLE, *QUICK).stdout)
        self.assertEqual(self.contents("out"), self.contents("whole"))
