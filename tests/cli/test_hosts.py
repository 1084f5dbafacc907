"""Programs that are linted, built and run by a caller of the library, and not by the command."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support.harness import BUILD, PROGRAMS, ROOT, SANITIZED, CommandTest

BLOCK = PROGRAMS / "block.f"
MOODS = PROGRAMS / "moods.c"
SIZES = ("A=1.5", "b=2", "C=1in")
SAME_TIME = {"SOURCE_DATE_EPOCH": 0}
INPUT, LIMIT, USAGE, UNAVAILABLE = 1, 2, 3, 6

LOADER = """
import ctypes, sys
library, program = ctypes.CDLL(sys.argv[1], ctypes.RTLD_LOCAL), ctypes.c_void_p()
order, error = ctypes.create_string_buffer(256), ctypes.create_string_buffer(2048)
library.p31_program_build(ctypes.byref(program), b"dot.f90", None, error)
print(library.p31_program_run(program, order, None, error), error.raw[4:].rstrip(bytes(1)).decode())
"""


class Hosts(CommandTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="plib31-test-")
        cls.addClassCleanup(folder.cleanup)
        # A static host finds the headers under its own prefix.
        prefix = Path(folder.name)
        shutil.copytree(ROOT / "include", prefix / "include")
        shutil.copy(BUILD / "plib31.mod", prefix / "include/plib31")
        cls.hosts = prefix / "bin"
        cls.hosts.mkdir()
        packages = ["pkg-config", "--libs", "libxml-2.0", "zlib", "libarchive", "json-c", "nettle", "yaml-0.1"]
        static = [BUILD / "libplib31.a", *subprocess.check_output(packages, text=True).split(), "-lunistring", "-lm", "-ldl"]
        ways = {"shared": [f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-lplib31"], "static": [*static, "-rdynamic"], "closed": static}
        compiler = ["cc", "-pthread", f"-I{ROOT / 'include'}", *(["-fsanitize=address,undefined"] if SANITIZED else [])]
        for name, flags in ways.items():
            subprocess.run([*compiler, PROGRAMS / "host.c", *flags, "-o", cls.hosts / name], check=True)

    def host(self, *words, way="shared", setting="plain", env=None):
        result = self.command(self.hosts / way, setting, *words, env={**SAME_TIME, **(env or {})})
        self.assertEqual(result.stderr, "")
        self.assertEqual([result.stdout.count(word) for word in ("begin\n", "goodbye\n")], [1, 1])
        return result.stdout

    def test_either_library_writes_what_the_command_does(self):
        for program, values, power in ((BLOCK, SIZES, 3), (MOODS, ("MOOD=talk", "X=2"), 1)):
            self.plib31("run", program, *values, "-o", "part.p21", env=SAME_TIME)
            expected = self.read("part.p21")
            for way in ("shared", "static"):
                (self.dir / "part.p21").unlink()
                said = self.host(program, "part.p21", *values, way=way, env={"PLIB31_CACHE": self.dir / "cache"})
                self.assertIn(f"power {power}\nstatus 0: fine\n", said)
                self.assertEqual(said.count("hello\n"), program == MOODS)
                self.assertEqual(self.read("part.p21"), expected)

    def test_a_static_host_that_exports_nothing_is_told_so(self):
        self.assertRegex(self.host(BLOCK, "b.p21", *SIZES, way="closed"), f"status {UNAVAILABLE}: .*-rdynamic")

    @unittest.skipIf(SANITIZED, "the interpreter is not built with the sanitizer")
    def test_a_library_that_was_loaded_privately_still_serves_the_program(self):
        self.write("dot.f90", "SUBROUTINE DOT\nUSE PLIB31\nN = PNT_CARTESIAN_ABSOLUTE(1D0, 2D0, 0D0, CAD)\nEND\n")
        self.assertEqual(self.command(sys.executable, "-c", LOADER, BUILD / "libplib31.so").stdout, "0 \n")

    def test_each_end_is_known_whatever_the_host_does_with_signals(self):
        ends = {
            "calm": "status 0: fine",
            "crash": rf"status {INPUT}: the program crashed with signal 11 .*moods.c:16",
            "exit": rf"status {INPUT}: the program stopped before its end, with status 0.*moods.c:18",
            "hang": rf"status {LIMIT}: the program timed out.*moods.c:(19|20)",
        }
        self.write("bad.c", "void p31_program(void) { nonsense; }\n")
        for setting in ("ignore", "reap", "block"):
            for mood, end in ends.items():
                with self.subTest(setting=setting, mood=mood):
                    env = {"HASTE": 1} if mood == "hang" else {}
                    self.assertRegex(self.host(MOODS, "m.p21", f"MOOD={mood}", "X=1", setting=setting, env=env), end)
            said = self.host("bad.c", "m.p21", setting=setting)
            self.assertRegex(said, rf"(?s)heard compiler: .*nonsense.*status {INPUT}: bad.c: compile error")

    def test_the_memory_of_the_host_is_not_counted_against_the_program(self):
        self.assertIn("timed out", self.host(MOODS, "m.p21", "MOOD=hang", "X=1", setting="large", env={"HASTE": 1}))
        self.assertIn("past the memory limit of 64 MiB", self.host(MOODS, "m.p21", "MOOD=greed", "X=1", setting="large"))

    def test_findings_and_wrong_orders_come_back(self):
        said = self.host(MOODS, "m.txt", "MOOD=calm", "X=1")
        self.assertRegex(said, r"heard \S*moods.c:8: the variable calls outlives a call")
        self.assertIn(f"status {USAGE}: the extension of m.txt names no output format", said)
        said = self.host(BLOCK, "b.p21", "A")
        self.assertIn("level 3 BLK_GEN", said)
        self.assertIn(f"status {USAGE}: the parameter at index 0 lacks", said)
        self.assertEqual(self.names(), [])
