"""A supplier's program in Python, under `run`, `family`, `publish` and `lint`."""

import json
import sys
import textwrap

from support.harness import PLIB31, PROGRAMS, CommandTest

BLOCK = "view.blk_gen({}, 2, 3, view.a2p_ref_sys(), plib31.CAD)"


class PythonPrograms(CommandTest):
    def plib31(self, *words, env=None, **options):
        return super().plib31(*words, env={"PLIB31_PYTHON": sys.executable, **(env or {})}, **options)

    def program(self, body, signature="", top=""):
        """The body starts on line 4."""
        self.write("p.py", f"import plib31\n{top}\ndef part(view, {signature}):\n{textwrap.indent(body, '    ')}\n")

    def failure(self, *words):
        message = self.plib31("run", "p.py", *words, "-o", "p.step", status=1).stderr
        self.assertFalse((self.dir / "p.step").exists())
        return message

    def family(self, **options):
        result = self.plib31("family", "p.py", "t.csv", "--out", "out", "--format", "p21", "--jobs", "1", **options)
        return result, json.loads(self.read("out/index.json"))["parts"]

    def test_the_same_part_from_three_languages_has_no_diff(self):
        self.write("block.py", "import plib31\ndef part(view, A: float, B: float, C: float):\n"
                               "    view.blk_gen(A, B, C, view.a2p_ref_sys(), plib31.CAD)\n")
        self.write("block.c", '#include <plib31.h>\nvoid p31_program(p31_view *v) { double a = p31_param_real(v, "A"), '
                              'b = p31_param_real(v, "B"), c = p31_param_real(v, "C");\n'
                              "p31_blk_gen(v, a, b, c, p31_a2p_ref_sys(v, P31_TDB), P31_CAD); }\n")
        for name, program in {"py": "block.py", "c": "block.c", "f": PROGRAMS / "block.f"}.items():
            self.plib31("run", program, "a=1.5", "b=0.5in", "c=3", "-o", f"{name}.p21")
        self.plib31("diff", "py.p21", "c.p21")
        self.plib31("diff", "py.p21", "f.p21")

    def test_the_signature_gives_types_and_defaults(self):
        signature = 'a, n: int, on: bool, s: "str", k: Literal["A", "B"] = "A", *, o: Optional[int] = None, w=30'
        self.program("print(repr((a, n, on, s, k, o, w)))\n" + BLOCK.format(1), signature, "from typing import Literal, Optional")
        words = ("run", "p.py", "a=1/4", "n=3", "on=yes", "s=é", "-o", "p.p21")
        self.assertIn("(0.25, 3, True, 'é', 'A', None, 30.0)", self.plib31(*words).stdout)
        self.assertIn("'B', 4, 2.5)", self.plib31(*words, "k=B", "o=4", "w=2.5").stdout)
        message = self.failure("n=1.5", "k=C", "z=1")
        for fault in ("missing parameter a", "malformed parameter n='1.5'", "none of A, B", "unknown parameter z"):
            self.assertIn(fault, message)

    def test_errors_name_their_line(self):
        self.write("helper.py", "def ratio(a):\n    return 1 / a\n")
        cases = {
            BLOCK.format(-1): r"BLK_GEN: error 3 .*; at p.py:4 in part$",
            "import helper\nhelper.ratio(0)": r"ZeroDivisionError: .*; at helper.py:2 in ratio, called from p.py:5 in part$",
            "raise SystemExit(0)": r"stopped before its end.*; at p.py:4 in part$",
            "import os\nos._exit(0)": r"stopped before its end",
            "import os\nos.abort()": r"crashed with signal 6",
            "x = (": r"p.py:4: SyntaxError",
            "pass": r"the view is empty",
            "a = view.sph_gen(1, view.pnt_cartesian_absolute(0, 0, 0))\n"
            "b = view.sph_gen(2, view.pnt_cartesian_absolute(0, 0, 0))\n"
            "c = a - b\nview.fix_ent(c)": r"; at p.py:6 in part$",
        }
        for body, expected in cases.items():
            with self.subTest(body):
                self.program(body)
                self.assertRegex(self.failure(), expected)
        self.program("pass", "sizes: list")
        self.assertRegex(self.failure(), "sizes has the type list.*p.py:3")
        self.write("p.py", "x = 1\n")
        self.assertIn("has no entry", self.failure())

    def test_limits(self):
        self.program("while True: pass")
        self.assertRegex(self.failure("--time-limit", "2"), "timed out.*p.py:4 in part")
        self.program("kept = []\nwhile True: kept.append(b'x' * 100000)")
        self.assertRegex(self.failure("--memory-limit", "100"), "memory limit.*p.py:5 in part")
        self.program("kept = [0] * 10**8")
        self.assertIn("memory limit", self.failure("--memory-limit", "100"))

    def test_rows_share_an_interpreter_and_no_state(self):
        self.write("helper.py", "seen = []\n")
        self.write("t.csv", "name,a\nr1,1\nr2,2\nr3,3\nr4,4\n")
        self.program("helper.seen.append(a); math.pi += 1\nprint('row', len(helper.seen), int(math.pi), random.random())\n"
                     "if a == 3: os.abort()\n" + BLOCK.format("a"), "a",
                     "import helper, math, os, random; random.seed(1); print('loaded')")
        result, _ = self.family(status=1)
        self.assertEqual(result.stdout.count("row 1 4 0.13436424411240122"), 4)
        self.assertEqual(result.stdout.count("loaded"), 2, "once, and once more after the crash")
        self.assertEqual(sorted(path.stem for path in self.dir.glob("out/*.p21")), ["r1", "r2", "r4"])

    def test_a_changed_sibling_module_makes_a_rerun(self):
        self.write("lib/__init__.py", "from .sizes import WIDTH\n")
        self.write("t.csv", "name,a\nr1,1\n")
        self.program("import lib\nprint('ran')\n" + BLOCK.format("lib.WIDTH"), "a")
        for width, runs in ((5, 1), (5, 0), (7, 1)):
            self.write("lib/sizes.py", f"WIDTH = {width}\n")
            result, [part] = self.family()
            self.assertEqual(result.stdout.splitlines().count("ran"), runs)
            self.assertAlmostEqual(part["volume"], width * 6)
        self.assertEqual(list(self.dir.rglob("__pycache__")), [])

    def test_publish_with_a_series_and_two_views(self):
        self.program("with view.open_set('body'):\n    view.blk_gen(a, b, c, view.a2p_ref_sys(), plib31.CAD)",
                     "a: float, c: int, b: float = 2")
        self.write("t.csv", "size,a\nS,1\nL,3\n")
        self.write("l.yaml", "families:\n  - {id: f, program: p.py, table: t.csv, name: '{size}x{c}', formats: [step],\n"
                             "     series: {c: {values: [5, 10]}}, views: {solid: {}, thin: {b: 0.5}}}\n")
        self.assertIn("4 made", self.plib31("publish", "l.yaml", "--out", "out").stdout)
        parts = json.loads(self.read("out/index.json"))["families"][0]["parts"]
        self.assertEqual([round(part["volume"], 6) for part in parts], [10, 20, 30, 60])
        self.assertIn("4 up to date", self.plib31("publish", "l.yaml", "--out", "out").stdout)
        self.program("assert a < 3\n" + BLOCK.format("a"), "a: float, c: int, b: float = 2")
        failed = self.plib31("publish", "l.yaml", "--out", "out", status=1)
        self.assertIn("p.py:4 in part", failed.stdout + failed.stderr)

    def test_power_comment_lint_and_compile(self):
        self.program("print('power', view.inq_geometrical_power())\nview.pnt_cartesian_absolute(1, 2, 0, plib31.CAD)",
                     top="# plib31: power=1")
        self.assertIn("power 1", self.plib31("run", "p.py", "-o", "p.p21").stdout)
        self.program(BLOCK.format(1))
        self.assertIn("level 3", self.plib31("lint", "p.py").stdout)
        self.assertIn("is not compiled", self.plib31("compile", "p.py", "-o", "p.so", status=2).stderr)

    def test_python_is_needed_only_for_python(self):
        self.assertNotIn("python", self.command("readelf", "-d", PLIB31).stdout)
        self.program("pass")
        result = self.plib31("run", "p.py", "-o", "p.p21", env={"PLIB31_PYTHON": self.dir / "absent"}, status=2)
        self.assertIn("absent is needed and is not installed", result.stderr)
