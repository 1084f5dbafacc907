"""The Python package as pip installs it, and the examples of its manual page."""

import os
import re
import shutil
import sys
import time

from support.harness import BUILD, ROOT, CommandTest


def examples_of(page):
    return "\n".join(re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE))


class Python(CommandTest):
    def setUp(self):
        super().setUp()
        for name in ("PLIB31_SOLID_MODULE", "PYTHONPATH"):
            os.environ.pop(name, None)

    def install(self, source, **env):
        self.command(sys.executable, "-m", "venv", "--without-pip", "venv")
        self.command(sys.executable, "-m", "pip", "--python", "venv/bin/python", "install", "--no-index", "--no-cache-dir",
                     source, env=env, timeout=1800)

    def check_the_readme(self):
        listing = "\nprint(open('/proc/self/maps').read())"
        loaded = self.command("venv/bin/python", self.write("example.py", examples_of("README.md") + listing)).stdout
        self.assertIn("MANIFOLD_SOLID_BREP", self.read("pin.step"))
        for name in ("libplib31.so.1", "plib31-solid.so"):
            self.assertIn(f"site-packages/plib31/{name}", loaded)

    def test_the_manual_page(self):
        page = self.write("page.py", examples_of("docs/python.md"))
        self.command(sys.executable, page, env={"PYTHONPATH": BUILD / "python"})
        self.plib31("run", page, "d=6", "-o", "pin.step", env={"PLIB31_PYTHON": sys.executable})
        self.assertIn("MANIFOLD_SOLID_BREP", self.read("pin.step"))

    def test_the_wheel(self):
        self.command(sys.executable, ROOT / "tools/build/wheel_backend.py", "wheel", env={"BUILD": os.path.relpath(BUILD, ROOT)},
                     timeout=1800)
        [wheel] = self.dir.glob("wheel/*.whl")
        self.install(wheel)
        self.check_the_readme()

    def test_a_git_url(self):
        shutil.copytree(ROOT, self.dir / "source", ignore=lambda folder, _: ("build", ".git") if folder == str(ROOT) else ())
        self.command("sh", "-ec", "git init -q; git add .; git -c user.name=t -c user.email=t@example.invalid commit -qm t",
                     cwd=self.dir / "source")
        # The objects are brought up to date with the sources. Dated after pip's clone, they are not compiled once more.
        self.command("make", "-s", "python", f"BUILD={os.path.relpath(BUILD, ROOT)}", cwd=ROOT, timeout=1800)
        for name in ("generated", "obj"):
            shutil.copytree(BUILD / name, self.dir / "objects" / name)
        for path in (self.dir / "objects").rglob("*"):
            os.utime(path, (time.time() + 3600,) * 2 if path.suffix == ".o" else None)
        self.install("git+" + (self.dir / "source").as_uri(), BUILD=self.dir / "objects")
        for name in ("source", "objects"):
            shutil.rmtree(self.dir / name)
        self.check_the_readme()

    def test_a_program_imports_from_its_virtual_environment(self):
        self.command(sys.executable, "-m", "venv", "--without-pip", "venv")
        [packages] = self.dir.glob("venv/lib/*/site-packages")
        (packages / "sizes.py").write_text("RADIUS = 2\n")
        self.write("p.py", "import sizes\ndef part(v):\n"
                           "    v.fix_ent(v.sph_gen(sizes.RADIUS, v.pnt_cartesian_absolute(0, 0, 0)))\n")
        self.plib31("run", "p.py", "-o", "p.p21", env={"PATH": f"{self.dir}/venv/bin:{os.environ['PATH']}"})
        self.assertIn("SPHERE(", self.read("p.p21"))
