"""Installed copies work with the checkout out of reach."""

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
        self.assertEqual(exported - fortran, declared)

    def test_the_man_page(self):
        page = self.command("man", "--warnings", "-l", self.prefix / "share/man/man1/plib31.1", env={"MANWIDTH": 200})
        self.assertEqual(page.stderr, "")
        for text in ("archive verify BAG", "--shard K/N", "--view iso|front", "PLIB31_SCHEMA_PATH"):
            self.assertIn(text, page.stdout)

    def test_completion(self):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _plib31; echo "${COMPREPLY[*]}"'
        cases = {("va",): "validate", ("archive", ""): "create verify", ("family", "--sh"): "--shard",
                 ("run", "--protocol", "ap"): "ap214 ap242", ("run", "x"): ""}  # fmt: skip
        for words, completed in cases.items():
            completion = self.prefix / "share/bash-completion/completions/plib31"
            self.assertEqual(
                self.command("bash", "-c", script, completion, self.prefix / "bin/plib31", *words).stdout.strip(), completed
            )


class Packages(InstalledTest):
    def test_the_solid_module_is_a_package_of_its_own(self):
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
