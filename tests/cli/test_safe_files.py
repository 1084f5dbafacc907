"""Nothing is overwritten, left stale or blamed on the wrong party, and no option is ignored in silence."""

import json
import os
import shutil
import signal
import subprocess

from support.harness import PLIB31, PROGRAMS, CommandTest

BLOCK = PROGRAMS / "block.f"
LINE = PROGRAMS / "line.c"
LINES = "id,length\nA,1\nB,2\n"
BLOCKS = "id,a,b,c\nA,1,2,3\n"
SCHEMA = "SCHEMA s; ENTITY e; x : REAL; WHERE WR1 : x > 0; END_ENTITY; END_SCHEMA;\n"
FOREIGN = ("ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');"
           "FILE_SCHEMA(('S'));ENDSEC;DATA;#1=E(1.);ENDSEC;END-ISO-10303-21;\n")


class FilesTest(CommandTest):
    def family(self, program, table, *words, formats="p21", pictures="no", name="t.csv", **options):
        self.write(name, table)
        return self.plib31("family", program, name, "-o", "out", "--format", formats, "--pictures", pictures, *words, **options)

    def line(self, *words, **options):
        return self.plib31("run", LINE, "length=5", *words, **options)

    def contents(self):
        return {name: (self.dir / "out" / name).read_bytes() for name in self.names("out")}


class FamilyFolders(FilesTest):
    def test_another_family_is_refused_until_forced(self):
        self.family(LINE, LINES)
        before = self.contents()
        self.assertRegex(self.family(BLOCK, BLOCKS, status=2).stderr, "another family, that of line.c.*--force")
        self.assertIn("another family", self.family(LINE, "id,length\nX,1\n", name="pins.csv", status=2).stderr)
        namesake = self.write("line.f", BLOCK.read_text())
        self.assertIn("another family", self.family(namesake, BLOCKS, status=2).stderr)
        self.assertEqual(self.contents(), before)
        self.assertIn("out/B.p21: warning", self.family(BLOCK, BLOCKS, "--force").stderr)

    def test_a_family_may_be_edited_or_renamed(self):
        self.family(LINE, LINES)
        self.family(self.write("line.c", LINE.read_text() + "\n"), LINES)
        self.family(self.write("rod.c", LINE.read_text() + "\n"), LINES, name="new.csv")

    def test_the_users_files_are_not_replaced(self):
        for name in ("index.html", "index.json", "B.p21", "pictures/A.svg", "pictures/A.png", "parts/A.html", "line.bimj3"):
            with self.subTest(name):
                self.write(f"out/{name}", "mine")
                self.assertIn(f"out/{name}", self.family(LINE, LINES, formats="p21,bimj3", pictures="yes", status=2).stderr)
                self.assertEqual(self.contents(), {name: b"mine"})
                shutil.rmtree(self.dir / "out")
        self.write("out/notes.txt", "mine")
        self.assertEqual(self.family(LINE, LINES).stderr, "")
        self.write("out/index.html", "mine")
        self.family(LINE, LINES, status=2)
        self.family(LINE, LINES, "--force")

    def test_not_even_force_replaces_the_table(self):
        self.family(LINE, LINES)
        (self.dir / "out/A.p21").unlink()
        (self.dir / "out/A.p21").symlink_to("../t.csv")
        self.assertIn("the input t.csv", self.family(LINE, LINES, "--force", status=2).stderr)
        self.assertEqual(self.read("t.csv"), LINES)

    def test_stale_files_are_named_until_they_are_pruned(self):
        self.family(LINE, LINES, formats="p21,xml,bimj3", pictures="yes")
        self.write("out/B.xml", "edited")
        self.write("out/logo.svg", "mine")
        stale = ["A.xml", "B.p21", "B.xml", "line.bimj3", "pictures/A.svg", "pictures/B.svg",
                 "prototypes/A.prototype", "prototypes/B.prototype", "scripts/A.js", "scripts/B.js"]
        for _ in range(2):
            lines = self.family(LINE, "id,length\nA,3\n").stderr.splitlines()
            self.assertEqual([line.split(":")[0] for line in lines], [f"out/{name}" for name in stale])
        result = self.family(LINE, "id,length\nA,3\n", "--prune")
        self.assertIn("9 stale files removed", result.stdout)
        self.assertRegex(result.stderr, r"\Aout/B.xml: warning: .*leaves it.*\n\Z")
        self.assertEqual(sorted(os.listdir(self.dir / "out")), ["A.p21", "B.xml", "index.html", "index.json", "logo.svg"])

    def test_stale_files_that_the_index_has_forgotten_are_named_and_kept(self):
        self.family(LINE, LINES)
        self.line("-o", "out/A.dxf", "-o", "out/C.p21")
        lines = self.family(LINE, LINES, "--prune").stderr.splitlines()
        self.assertEqual([line.split(":")[0] for line in lines], ["out/A.dxf", "out/C.p21"])
        self.assertLessEqual({"A.dxf", "C.p21"}, set(self.names("out")))

    def test_a_fifo_in_the_place_of_a_part_is_refused(self):
        (self.dir / "out").mkdir()
        os.mkfifo(self.dir / "out/A.p21")
        self.assertIn("out/A.p21 is a pipe", self.family(LINE, LINES, "--force", status=2, timeout=60).stderr)

    def test_the_old_file_of_a_row_that_now_fails_is_stale(self):
        self.family(LINE, LINES)
        self.assertIn("out/B.p21: warning", self.family(LINE, "id,length\nA,1\nB,x\n", status=1).stderr)

    def test_a_shard_does_not_prune_the_rows_of_another(self):
        self.family(LINE, LINES, formats="p21,xml")
        self.assertIn("--prune has no effect", self.family(LINE, LINES, "--shard", "1/2", "--prune").stderr)
        self.assertIn("B.p21", self.names("out"))
        self.family(LINE, LINES, "--shard", "2/2", "--prune")
        self.assertEqual(self.names("out"), ["A.p21", "B.p21", "index.html", "index.json"])

    def test_an_index_cannot_prune_outside_its_folder(self):
        self.family(LINE, LINES)
        shutil.move(self.dir / "out/B.p21", self.dir)
        self.write("out/index.json", self.read("out/index.json").replace('"B.p21"', '"../B.p21"'))
        self.family(LINE, "id,length\nA,1\n", "--prune")
        self.assertIn("B.p21", self.names())

    def test_parts_are_made_again_when_the_solid_module_comes(self):
        for summary in ("1 made", "1 up to date"):
            result = self.family(BLOCK, BLOCKS, pictures="auto", env={"PLIB31_SOLID_MODULE": "/nonexistent"})
            self.assertIn(summary, result.stdout)
            self.assertRegex(result.stderr, "warning: no picture or volume for 1 part: .*module")
        result = self.family(BLOCK, BLOCKS, pictures="auto")
        self.assertEqual((result.stderr, "1 made" in result.stdout), ("", True))
        self.assertAlmostEqual(json.loads(self.read("out/index.json"))["parts"][0]["volume"], 6)


class Outputs(FilesTest):
    def test_no_output_replaces_an_input(self):
        self.line("-o", "v.step", "--protocol", "native")
        self.write("a.exp", SCHEMA)
        self.write("f.stp", FOREIGN)
        self.write("pens.txt", "# none\n")
        self.write("own.h", "\n")
        self.write("p.c", '#include "own.h"\n' + LINE.read_text())
        cases = [("a.exp", ".xsd", ("xsd", "a.exp", "-o")),
                 ("v.step", ".step", ("convert", "v.step")),
                 ("a.exp", ".xml", ("convert", "--schema", "a.exp", "f.stp")),
                 ("pens.txt", ".svg", ("convert", "--style", "pens.txt", "v.step")),
                 ("a.exp", ".xml", ("validate", "f.stp", "--schema", "a.exp", "--junit")),
                 ("pens.txt", ".xml", ("validate", "f.stp", "pens.txt", "--junit")),
                 ("p.c", ".so", ("compile", "p.c", "-o")),
                 ("own.h", ".p21", ("run", "p.c", "length=1", "-o"))]
        for number, (source, extension, words) in enumerate(cases):
            before = self.read(source)
            for link in (os.symlink, os.link):
                with self.subTest(words=words, link=link.__name__):
                    name = f"{link.__name__}{number}{extension}"
                    link(self.dir / source, self.dir / name)
                    self.assertIn(f"would replace the input {source}", self.plib31(*words, name, status=2).stderr)
                    self.assertEqual(self.read(source), before)
        self.plib31("xsd", "a.exp", "-o", "a.exp", status=2)
        self.plib31("convert", "v.step", "./v.step", status=2)

    def test_a_file_may_be_written_again_in_its_own_encoding(self):
        self.write("f.stp", FOREIGN)
        self.write("copy.stp", FOREIGN)
        self.plib31("convert", "f.stp", "f.stp")
        self.plib31("diff", "f.stp", "copy.stp")
        self.plib31("convert", "f.stp", "f.stp", "--evaluate", status=2)

    def test_a_dangling_link_is_followed(self):
        (self.dir / "sub").mkdir()
        (self.dir / "first.p21").symlink_to("sub/second")
        (self.dir / "sub/second").symlink_to("real.p21")
        self.line("-o", "first.p21")
        self.assertTrue((self.dir / "first.p21").is_symlink() and (self.dir / "sub/second").is_symlink())
        self.assertIn("ISO-10303-21;", self.read("sub/real.p21"))
        (self.dir / "lost.p21").symlink_to("nowhere/x.p21")
        self.assertIn("nowhere/x.p21", self.line("-o", "lost.p21", status=2).stderr)

    def test_files_are_written_though_the_pipe_is_closed(self):
        self.line("-o", "v.p21")
        self.write("t.csv", "id,length\nA,x\nB,1\n")
        for words, made in ((("validate", "--json", *["v.p21"] * 200, "--junit", "r.xml"), "r.xml"),
                            (("family", LINE, "t.csv", "-o", "out", "--format", "p21"), "out/index.html")):
            reader, writer = os.pipe()
            os.close(reader)
            result = subprocess.run([PLIB31, *words], cwd=self.dir, stdout=writer, stderr=writer, timeout=100, check=False)
            os.close(writer)
            self.assertEqual(result.returncode, -signal.SIGPIPE)
            self.assertIn(made, self.names())


class Options(FilesTest):
    def idle(self, *words):
        lines = self.plib31(*words).stderr.splitlines()
        return sorted(line.split("warning: ")[1].split(" has no effect")[0] for line in lines if "has no effect" in line)

    def test_an_option_without_effect_says_so(self):
        self.line("-o", "v.p21", "-o", "v.xml")
        self.write("f.stp", FOREIGN)
        self.write("s", "# none\n")
        self.write("t.csv", LINES)
        run = ("run", LINE, "length=1", "-o")
        every = ("--name", "n", "--style", "s", "--view", "top", "--tolerance", "1", "--protocol", "ap242")
        cases = {
            ("convert", "v.p21", "w.xml", "--evaluate", *every): "evaluate name protocol style tolerance view",
            ("convert", "f.stp", "g.stp", *every): "name protocol style tolerance view",
            ("convert", "v.p21", "w.step", *every): "tolerance view",
            ("convert", "v.p21", "w.step", "--protocol", "native", "--name", "n"): "name",
            (*run, "w.glb", *every): "protocol view",
            (*run, "w.glb", "-o", "w.step", "-o", "w.svg", "--power", "2", *every): "",
            (*run, "w.dxf", "--power", "1", *every): "name protocol tolerance view",
            ("family", LINE, "t.csv", "-o", "o", "--format", "p21", "--pictures", "no", "--style", "s"): "style",
            ("info", "v.xml", "--encoding", "CP1251"): "encoding",
            ("validate", "v.p21", "--json", "--all", "--syntax-only", "--no-optimise"): "all no-optimise",
        }
        for words, names in cases.items():
            with self.subTest(words):
                self.assertEqual(self.idle(*words), [f"--{name}" for name in names.split()])
        self.assertEqual(self.idle("xsd", "-o", "a.xsd", "-o", "b.xsd"), ["--output a.xsd"])

    def test_an_ignore_that_matches_no_rule(self):
        self.line("-o", "v.p21")
        known = "torus,TORUS.wr1,*.api_WR?,trimmed_curve.IP1,circle.radius,derived_shape_element"
        self.assertEqual(self.idle("validate", "v.p21", "--ignore", known, "--ignore", "tourus,torus.WR9"),
                         ["--ignore torus.WR9", "--ignore tourus"])


class Faults(FilesTest):
    def test_a_damaged_cache_entry_is_built_again(self):
        cache = {"PLIB31_CACHE": self.dir / "cache"}
        self.line("-o", "v.p21", env=cache)
        (entry,) = (self.dir / "cache").glob("*.so")
        whole = entry.read_bytes()
        for damaged in (whole[:5000], b"", whole[:4096] + bytes(len(whole) - 4096)):
            entry.write_bytes(damaged)
            self.assertEqual(self.line("-o", "v.p21", env=cache).stderr, "")
        inode = entry.stat().st_ino
        self.line("-o", "v.p21", env=cache)
        self.assertEqual(entry.stat().st_ino, inode)
        self.assertIn("cut short", self.plib31("run", self.write("cut.so", whole[:5000]), "-o", "v.p21", status=1).stderr)

    def test_a_full_disk_is_no_compile_error(self):
        full = self.write("full-cc", "#!/bin/sh\necho 'int x;' | cc -x c -S - -o /dev/fd/3 3>/dev/full\n")
        full.chmod(0o755)
        message = self.line("-o", "v.p21", env={"CC": full, "PLIB31_CACHE": self.dir}, status=2).stderr
        self.assertIn("No space left on device", message)
        self.assertNotIn("compile error", message)
        quoting = self.write("p.c", '#error No space left on device\nint f(void) { return "No space left on device" 1; }\n')
        self.assertIn("compile error", self.plib31("run", quoting, "-o", "v.p21", status=1).stderr)

    def test_a_fifo_in_a_folder_is_passed_over(self):
        self.line("-o", "v.p21")
        for name in ("pipe.p21", "pipe.xml", "pipe"):
            os.mkfifo(self.dir / name)
        self.assertEqual([file["path"] for file in self.validate(".", status=0, timeout=60)], ["./v.p21"])

    def test_a_later_format_is_not_called_valid(self):
        self.line("-o", "v.p21")
        self.write("v.p21", self.read("v.p21").replace("format 1", "format 2"))
        for words in (("validate", "v.p21"), ("convert", "v.p21", "v.svg")):
            self.assertIn("of a later release", self.plib31(*words, status=1).stderr)
