"""Installed copies work with the checkout out of reach."""

import json
import math
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

from support.harness import BUILD, ROOT, CommandTest

NUT = ("D=10", "PITCH=1.5", "ACROSS_FLATS=16", "HEIGHT=8.4")
WASHER = ("BORE=10.5", "OUTSIDE_DIA=20", "THICKNESS=2")
KEY = ("WIDTH=8", "HEIGHT=7", "LENGTH=40")

SPACER = """SUBROUTINE SPACER(BORE, OUTSIDE, LENGTH)
  USE PLIB31
  DOUBLE PRECISION BORE, OUTSIDE, LENGTH
  INTEGER AXIS, BODY
  AXIS = A1P_GEN(PNT_CARTESIAN_ABSOLUTE(0D0, 0D0, 0D0, TDB), DIR_COMPONENT(0D0, 0D0, 1D0, TDB), TDB)
  BODY = DIFFERENCE_SLD(CYL_GEN(OUTSIDE / 2, LENGTH, AXIS, TDB), CYL_GEN(BORE / 2, LENGTH, AXIS, TDB), CAD)
END SUBROUTINE
"""
SPACERS = {"M4": (4.3, 8, 10), "M6": (6.4, 12, 20)}


class InstalledTest(CommandTest):
    def setUp(self):
        super().setUp()
        os.environ.pop("PLIB31_SOLID_MODULE", None)
        os.environ["PLIB31_CACHE"] = str(self.dir / "cache")

    def check_examples(self, prefix):
        command, examples = prefix / "bin/plib31", prefix / "share/doc/plib31/examples"
        for program, words in (("iso4032_nut.f90", NUT), ("iso7089_washer.c", WASHER), ("din6885_key.py", KEY)):
            self.command(command, "run", examples / program, *words, "-o", "a.p21", "-o", "a.step")
            self.command(command, "validate", "a.p21")
            self.assertIn("MANIFOLD_SOLID_BREP", self.read("a.step"))
        [package] = prefix.glob("lib/python3*/*-packages/plib31")
        self.command(sys.executable, "-c", "import plib31; plib31.read('a.p21').write('b.p21')",
                     env={"PYTHONPATH": package.parent})
        self.command(command, "diff", "a.p21", "b.p21")

    def check_publishing(self, command):
        self.write("own/spacer.f90", SPACER)
        rows = "".join(f"{name},{bore},{outside},{length}\n" for name, (bore, outside, length) in SPACERS.items())
        self.write("own/spacers.csv", "name,bore,outside,length\n" + rows)
        self.write("own/library.yaml", "families:\n  - {id: spacer, program: spacer.f90, table: spacers.csv}\n")
        self.command(command, "publish", "own/library.yaml", "--out", "site")
        [family] = json.loads(self.read("site/index.json"))["families"]
        volumes = {part["name"]: part["volume"] for part in family["parts"]}
        for name, (bore, outside, length) in SPACERS.items():
            self.assertAlmostEqual(volumes[name], math.pi / 4 * (outside**2 - bore**2) * length, places=2)
            self.assertIn("MANIFOLD_SOLID_BREP", self.read(f"site/spacer/{name}.step"))
        self.assertIn("spacer/index.html", self.read("site/index.html"))

    def check_inspecting(self, command, delivery):
        result = self.command(command, "inspect", delivery, "--json", "--html", "report.html", status=1)
        verdicts = {Path(file["path"]).name: file["verdict"] for file in json.loads(result.stdout)["files"]}
        self.assertEqual(verdicts, {"key.stp": "broken", "spacer.stp": "doubtful", "washer.stp": "sound"})
        self.assertIn("shell.open", self.read("report.html"))

    def check_archiving(self, command, delivery):
        self.command(command, "archive", "create", "bag", "site", "own", delivery)
        self.command(command, "archive", "verify", "bag")
        self.command("sha256sum", "--check", "manifest-sha256.txt", cwd=self.dir / "bag")
        shapes = self.read("bag/plib31-shapes.txt")
        self.assertIn("File: data/site/spacer/M6.step\nVerdict: sound\n", shapes)
        self.assertIn("File: data/delivery/key.stp\nVerdict: broken\n", shapes)
        self.write("bag/data/site/spacer/M6.step", self.read("site/spacer/M4.step"))
        result = self.command(command, "archive", "verify", "bag", status=1)
        self.assertIn("M6.step", result.stdout + result.stderr)

    def check_three_jobs(self, prefix):
        command, delivery = prefix / "bin/plib31", prefix / "share/doc/plib31/examples/delivery"
        self.check_publishing(command)
        self.check_inspecting(command, delivery)
        self.check_archiving(command, delivery)

    def check_manual(self, prefix):
        manual = prefix / "share/doc/plib31"
        self.assertTrue((manual / "README.md").is_file())
        for page in manual.rglob("*.md"):
            for target in re.findall(r'(?:\]\(|src=")(?!https?:|#)([^)#"]+)', page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")


class MakeInstall(InstalledTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="plib31-test-")
        cls.addClassCleanup(folder.cleanup)
        maker = CommandTest()
        maker.dir = Path(folder.name)
        cls.prefix = maker.dir / "prefix"
        maker.command("git", "clone", "--quiet", ROOT.as_uri(), "clone")
        # The objects of the same sources save compiling them once more.
        if not maker.command("git", "status", "--porcelain", cwd=ROOT).stdout:
            for name in ("generated", "obj"):
                shutil.copytree(BUILD / name, maker.dir / "clone/build" / name, copy_function=shutil.copy)
        maker.command("make", "-C", "clone", "install", f"PREFIX={cls.prefix}", timeout=1800)
        shutil.rmtree(maker.dir / "clone")

    def test_the_examples_run(self):
        self.check_examples(self.prefix)

    def test_publishing_inspecting_and_archiving(self):
        self.check_three_jobs(self.prefix)

    def test_the_readme_program_builds_with_pkg_config(self):
        [source] = re.findall(r"```c\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
        self.write("pin.c", source)
        env = {"PKG_CONFIG_PATH": self.prefix / "lib/pkgconfig", "LD_LIBRARY_PATH": self.prefix / "lib"}
        self.command("sh", "-ec", "cc -std=c11 -Wall -Werror pin.c $(pkg-config --cflags --libs plib31) -o pin; ./pin", env=env)
        self.assert_no_findings("pin.p21")
        self.assertIn("MANIFOLD_SOLID_BREP", self.read("pin.step"))

    def test_the_static_library_links_with_pkg_config(self):
        [source] = re.findall(r"```c\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
        self.write("pin.c", source)
        env = {"PKG_CONFIG_PATH": self.prefix / "lib/pkgconfig"}
        flags = self.command("pkg-config", "--static", "--cflags", "--libs", "plib31", env=env).stdout.split()
        self.command("cc", "pin.c", *("-l:libplib31.a" if flag == "-lplib31" else flag for flag in flags), "-o", "pin")
        self.assertNotIn("libplib31", self.command("readelf", "-d", "pin").stdout)
        self.command("./pin")
        self.assert_no_findings("pin.p21")

    def test_the_library_exports_only_what_the_headers_declare(self):
        library = self.prefix / "lib/libplib31.so"
        self.assertIn("[libplib31.so.1]", self.command("readelf", "-d", library).stdout)
        self.assertNotIn("libTK", self.command("ldd", library, self.prefix / "bin/plib31").stdout)
        headers = "".join(path.read_text() for path in (self.prefix / "include").rglob("*.h"))
        declared = set(re.findall(r"^P31_API [^(;]*?(p31_\w+)\(", headers, re.MULTILINE)) - {"p31_program"}
        exported = set(self.command("nm", "-D", "--defined-only", "--format=just-symbols", library).stdout.split())
        fortran = {name for name in exported if name.endswith("_") and f"p31_{name[:-1]}" in declared}
        self.assertEqual(len(fortran), 154)
        # The FORTRAN bindings as the standard prints them, and the two forms of SET_HATCHING_WIDTH.
        printed = {"hyper_gen_", "pnt_retrieve_component_", "p31_set_hatching_width_plain_", "set_hatching_width_err_"}
        self.assertEqual(exported - fortran, declared | printed)

    def test_the_man_page(self):
        page = self.command("man", "--warnings", "-l", self.prefix / "share/man/man1/plib31.1", env={"MANWIDTH": 200})
        self.assertEqual(page.stderr, "")
        for text in ("archive verify BAG", "--shard K/N", "--view iso|front", "PLIB31_SCHEMA_PATH"):
            self.assertIn(text, page.stdout)

    def test_completion(self):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _plib31; echo "${COMPREPLY[*]}"'
        cases = {("va",): "validate", ("archive", ""): "create verify", ("family", "--sh"): "--shard --sheet",
                 ("run", "--protocol", "ap"): "ap214 ap242", ("run", "x"): ""}  # fmt: skip
        for words, completed in cases.items():
            completion = self.prefix / "share/bash-completion/completions/plib31"
            self.assertEqual(
                self.command("bash", "-c", script, completion, self.prefix / "bin/plib31", *words).stdout.strip(), completed
            )


class Packages(InstalledTest):
    def test_the_packages_hold_all_that_each_job_needs(self):
        self.command("make", "-C", ROOT, "deb", timeout=1800)
        packages = {path.name.split("_")[0]: path for path in (BUILD / "deb").glob("*.deb")}
        self.assertEqual(set(packages), {"plib31", "plib31-solid", "libplib31-1", "libplib31-dev", "python3-plib31"})
        version = self.plib31("--version").stdout.split()[1]
        for name, path in packages.items():
            self.assertEqual(self.command("dpkg-deb", "-f", path, "Version").stdout.strip(), version)
            self.assertEqual("libocct" in self.command("dpkg-deb", "-f", path, "Depends").stdout, name == "plib31-solid")
            self.command("dpkg-deb", "-x", path, "root")
            self.assertIn("No licence", self.read(f"root/usr/share/doc/{name}/copyright"))
        self.check_examples(self.dir / "root/usr")
        self.check_three_jobs(self.dir / "root/usr")
        self.check_manual(self.dir / "root/usr")
