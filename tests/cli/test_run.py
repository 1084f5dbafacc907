import os
import shutil

from support.harness import PROGRAMS, CommandTest

BLOCK = PROGRAMS / "block.f"
LINE = PROGRAMS / "line.c"
MOODS = PROGRAMS / "moods.c"
SIZES = ("A=1.5", "b=2", "C=3D0")


def fortran(body, arguments=""):
    """A program that does `body` and then sends a point."""
    return f"""SUBROUTINE PART({arguments})
  USE PLIB31
  {body}
  NAME = PNT_CARTESIAN_ABSOLUTE(1D0, 2D0, 0D0, CAD)
END SUBROUTINE
"""


class Writing(CommandTest):
    def test_writes_valid_files_that_explain_themselves(self):
        result = self.plib31("run", BLOCK, *SIZES, "--length-unit", "in", "-o", "b.p21", "-o", "b.xml")
        self.assertEqual(result.stdout + result.stderr, "")
        self.assert_no_findings("b.p21", "b.xml")
        for name in ("b.p21", "b.xml"):
            facts = self.info(name)
            self.assertEqual((facts["name"], facts["units"]), ("block", {"length": "in", "angle": "deg"}))
            self.assertEqual(facts["parameters"], {"A": 1.5, "B": 2, "C": 3})

    def test_xml_and_back_gives_the_same_bytes(self):
        self.plib31("run", BLOCK, *SIZES, "-o", "b.p21")
        self.plib31("convert", "b.p21", "b.xml")
        self.plib31("convert", "b.xml", "back.p21")
        self.assertEqual(self.read("back.p21"), self.read("b.p21"))

    def test_a_decimal_comma_locale_changes_no_byte(self):
        self.command("localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.dir / "de_DE")
        source = LINE.read_text().replace("    const double length", '    setlocale(LC_ALL, "");\n    const double length')
        program = self.write("line.c", "#include <locale.h>\n" + source)
        german = {"LOCPATH": self.dir, "LC_ALL": "de_DE"}
        self.assertEqual(self.command("locale", "decimal_point", env=german).stdout, ",\n")
        formats = ("p21", "xml", "step", "svg", "dxf")
        for name, env in (("plain", {}), ("german", german)):
            outputs = [f"-o{name}.{extension}" for extension in formats]
            self.plib31("run", program, "length=1234.5", *outputs, env={"SOURCE_DATE_EPOCH": 86400, **env})
        for extension in formats:
            self.assertEqual(self.read(f"german.{extension}"), self.read(f"plain.{extension}"))
        self.assertIn("1970-01-02T00:00:00", self.read("plain.p21"))

    def test_a_failure_leaves_earlier_files_as_they_were(self):
        self.write("b.p21", "earlier")
        result = self.plib31("run", BLOCK, "A=1", "B=2", "C=-7", "-o", "b.p21", "-o", "b.xml", status=1)
        self.assertRegex(result.stderr, r"BLK_GEN.*-7")
        self.assertRegex(result.stderr, r"error 3\b")
        result = self.plib31("run", BLOCK, *SIZES, "-o", "b.p21", "-o", "absent/b.xml", status=2)
        self.assertIn("absent/b.xml: No such file", result.stderr)
        self.assertEqual((self.names(), self.read("b.p21")), (["b.p21"], "earlier"))

    def test_the_option_overrides_the_power_comment(self):
        self.plib31("run", LINE, "length=5", "-o", "flat.p21")
        self.plib31("run", LINE, "length=5", "--power", "2", "-o", "space.p21")
        self.assertEqual([self.info(name)["dimension"] for name in ("flat.p21", "space.p21")], [2, 3])
        program = self.write("p.f90", "\n! plib31: power=7\n" + fortran(""))
        self.assertIn("p.f90:2: ", self.plib31("run", program, "-o", "a.p21", status=1).stderr)


class Parameters(CommandTest):
    def test_a_bad_parameter_is_named_with_the_list(self):
        cases = {
            ("A=1", "B=2"): "missing parameter C",
            (*SIZES, "Q=1"): "unknown parameter Q",
            ("A=1", "B=2", "C=1,5"): "malformed parameter C='1,5'",
            ("A=1", "B=2", "C=nan"): "malformed parameter C",
        }
        for words, message in cases.items():
            error = self.plib31("run", BLOCK, *words, "-o", "b.p21", status=1).stderr
            self.assertIn(message, error)
            self.assertIn("takes A (real), B (real), C (real)", error)
        error = self.plib31("run", LINE, "lenght=5", "-o", "b.p21", status=1).stderr
        self.assertIn("unknown parameter lenght; missing parameter length; the program takes length (real), height", error)

    def test_fortran_arguments_of_each_type(self):
        body = """REAL R; INTEGER(2) N; LOGICAL L; CHARACTER(LEN=*) T; CHARACTER(LEN=4) F
  DOUBLE PRECISION, VALUE :: V
  DOUBLE PRECISION, OPTIONAL :: O
  INTEGER, INTENT(OUT) :: NAME
  PRINT '(F4.2,I3,L2,5A,F4.1,L2)', R, N, L, '[', T, '][', F, ']', V, PRESENT(O)"""
        program = self.write("types.f90", fortran(body, "R, N, L, T, F, V, O, NAME"))
        given = ["r=0.25", "n=12", "l=yes", "t=it's $(x)", "f=ab", "v=2.5"]
        self.assertEqual(self.plib31("run", program, *given, "-o", "a.p21").stdout, "0.25 12 T[it's $(x)][ab  ] 2.5 F\n")
        self.assertTrue(self.plib31("run", program, *given, "o=1", "-o", "a.p21").stdout.endswith("T\n"))
        for index, bad in ((0, "r=1e39"), (1, "n=1.5"), (1, "n=70000"), (4, "f=abcde")):
            words = given[:index] + [bad] + given[index + 1:]
            self.assertIn("malformed parameter", self.plib31("run", program, *words, "-o", "a.p21", status=1).stderr)

    def test_old_fixed_form(self):
        lines = [
            "      BLOCK DATA", "      COMMON /C/ X", "      DATA X /2./", "      END",
            "      function twice(y)", "      twice = 2 * y", "      end",
            "\tsub routine p(a,", "\t1 n)", "      integer pnt_cartesian_absolute", "      common /c/ x",
            "      print '(F3.1,I2)', twice(a) + x, n".ljust(72) + "00000120",
            "      entry q(b)", "      k = pnt_cartesian_absolute(1d0, 2d0, 0d0, 1)", "      end", "",
        ]  # fmt: skip
        program = self.write("old.f", "\r\n".join(lines))
        self.assertEqual(self.plib31("run", program, "A=1.5", "N=3", "-o", "a.p21").stdout, "5.0 3\n")

    def test_an_array_cannot_be_a_parameter(self):
        program = self.write("array.f90", fortran("REAL SIDES(3)", "SIDES"))
        self.assertRegex(self.plib31("run", program, "-o", "a.p21", status=1).stderr, r"array.f90:1: .*SIDES")

    def test_the_entry_is_the_first_subroutine_that_is_no_helper_in_a_module(self):
        helper = "MODULE HELP\nCONTAINS\n" + fortran("PRINT '(A)', 'module'").replace("PART", "INSIDE") + "END MODULE\n"
        first = fortran("PRINT '(A)', 'first'").replace("PART", "ZED")
        user = first.replace("USE PLIB31", "USE PLIB31; USE :: HELP, ONLY: INSIDE")
        generic = "MODULE NAMES\nINTERFACE ANY\nSUBROUTINE PART()\nEND\nEND INTERFACE ANY\nEND\n"
        cases = {
            helper + user + fortran(""): "first\n",
            helper + f"MODULE MAIN\nCONTAINS\n{user}END MODULE\n": "first\n",
            generic + first + fortran(""): "first\n",
            helper + first: "module\n",
            f"MODULE M\nPRIVATE\nPUBLIC ZED\nCONTAINS\n{fortran('')}{first}END\n": "first\n",
            f"MODULE M\nTYPE T\nPRIVATE\nREAL X\nEND TYPE\nCONTAINS\n{first}END\n": "first\n",
            helper + "PROGRAM TRY\nUSE HELP\nEND\n": "module\n",
        }
        for source, printed in cases.items():
            self.assertEqual(self.plib31("run", self.write("p.f90", source), "-o", "a.p21").stdout, printed)


class Misbehaviour(CommandTest):
    def test_each_way_of_ending_badly_is_told_apart(self):
        cases = {
            "crash": "crashed with signal 11",
            "exit": "stopped before its end",
            "hang": "time limit of 0.3 s",
            "greed": "memory limit of 200 MiB",
            "idle": "sent nothing to CAD",
        }
        for mood, message in cases.items():
            limit = ("--time-limit", "0.3") if mood == "hang" else ("--memory-limit", "200")
            result = self.plib31("run", MOODS, f"MOOD={mood}", "X=1", *limit, "-o", "a.p21", status=1)
            self.assertIn(message, result.stderr)
        self.assertEqual(self.names(), [])

    def test_a_kill_is_not_blamed_on_the_program(self):
        source = LINE.read_text().replace('p31_param_real(view, "length")', "raise(SIGKILL)")
        program = self.write("killed.c", "#include <signal.h>\n" + source)
        self.assertIn("ended from outside by signal 9", self.plib31("run", program, "-o", "a.p21", status=2).stderr)

    def test_what_was_printed_before_a_stop_is_passed_on(self):
        program = self.write("stop.f90", fortran("PRINT '(A)', 'so far'\n  STOP"))
        result = self.plib31("run", program, "-o", "a.p21", status=1)
        self.assertEqual(result.stdout, "so far\n")
        self.assertIn("STOP", result.stderr)

    def test_what_a_program_starts_ends_with_it(self):
        """A process that lived on would hold the pipes open, and print."""
        waits = self.write("waits.f90", fortran("CALL SYSTEM('sleep 20; echo late')"))
        self.assertEqual(self.plib31("run", waits, "--time-limit", "0.3", "-o", "a.p21", status=1).stdout, "")
        source = LINE.read_text().replace('p31_param_real(view, "length")', "fork() ? (wait(NULL), 5) : -1e9")
        forks = self.write("forks.c", "#include <sys/wait.h>\n#include <unistd.h>\n" + source)
        self.assertEqual(self.plib31("run", forks, "-o", "a.p21").stderr, "")

    def test_compile_and_link_errors(self):
        cases = {
            ("bad.f90", fortran("X = = 1")): r"(?s)bad.f90:3.*does not compile",
            ("bad.c", "void p31_program(void) { p31_no_such(); }"): r"(?s)bad.c:1.*does not compile",
            ("typo.f90", fortran("CALL LIN_2_PNTS()")): "calls LIN_2_PNTS",
            ("main.f90", "PROGRAM P\nEND\n"): "has no subroutine",
            ("none.c", "int other(void) { return 0; }"): "p31_program",
            ("self.f90", "INCLUDE 'self.f90'\n"): "include itself",
            ("junk.so", "junk"): "cannot be loaded",
        }
        for (name, source), message in cases.items():
            self.assertRegex(self.plib31("run", self.write(name, source), "-o", "a.p21", status=1).stderr, message)


class Building(CommandTest):
    def check_cache(self, program, included, text):
        """The compiler is needed again only when the included file has changed."""
        env = {"PLIB31_CACHE": self.dir / "cache"}
        no_compiler = {**env, "PATH": self.dir}
        self.write(included, text % 1)
        self.assertEqual(self.plib31("run", program, "-o", "a.p21", env=env).stdout, "1\n")
        self.assertEqual(self.plib31("run", program, "-o", "a.p21", env=no_compiler).stdout, "1\n")
        before = (self.dir / included).stat()
        os.utime(self.write(included, text % 2), ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertIn("not installed", self.plib31("run", program, "-o", "a.p21", env=no_compiler, status=2).stderr)
        self.assertEqual(self.plib31("run", program, "-o", "a.p21", env=env).stdout, "2\n")

    def test_fortran_is_rebuilt_when_a_nested_include_changes(self):
        self.write("a b/outer.inc", 'include "inner.inc"\n')
        self.write("a b/p;$(x).f90", fortran("INCLUDE 'outer.inc'"))
        self.check_cache("a b/p;$(x).f90", "a b/inner.inc", "PRINT '(I1)', %d\n")

    def test_c_is_rebuilt_when_a_header_changes(self):
        source = '#include <stdio.h>\n#include "n $#.h"\n' + LINE.read_text().replace(
            'p31_param_real(view, "length")', 'printf("%d\\n", N)'
        )
        self.write("@a b/-p.c", source)
        self.check_cache("@a b/-p.c", "@a b/n $#.h", "#define N %d\n")

    def test_a_stale_module_file_is_not_used(self):
        source = "MODULE SIZES\nINTEGER, PARAMETER :: N = %d\nEND\n"
        self.command("gfortran", "-c", self.write("old.f90", source % 1))
        self.write("p.f90", source % 2 + fortran("USE SIZES\nPRINT '(I1)', N"))
        self.assertEqual(self.plib31("run", "p.f90", "-o", "a.p21", env={"PLIB31_CACHE": "cache"}).stdout, "2\n")

    def test_runs_without_a_cache(self):
        (self.dir / "tmp").mkdir()
        self.plib31("run", LINE, "length=5", "-o", "a.p21", env={"PLIB31_CACHE": "/dev/null/x", "TMPDIR": self.dir / "tmp"})
        self.assertEqual(self.names(), ["a.p21"])

    def test_a_compiled_program_keeps_its_parameters_and_power(self):
        for source, words in ((BLOCK, SIZES), (LINE, ("length=5",))):
            library = f"{source.stem}.so"
            self.plib31("compile", source, "-o", library)
            self.plib31("run", source, *words, "-o", "source.p21")
            self.plib31("run", library, *words, "-o", "built.p21", env={"PATH": self.dir})
            self.plib31("diff", "source.p21", "built.p21")

    def test_a_slip_in_the_arguments_costs_no_input(self):
        source = shutil.copy(LINE, self.dir)
        self.plib31("compile", source, "-o", source, status=2)
        self.plib31("run", source, "length=5", "-o", "a.p21", "-o", "b.p21")
        self.assertIn("would replace", self.plib31("validate", "--junit", "a.p21", "b.p21", status=2).stderr)
        self.assertEqual(self.read("a.p21"), self.read("b.p21"))

    def test_upper_case_extensions(self):
        shutil.copy(BLOCK, self.dir / "BLOCK.FOR")
        self.plib31("run", "BLOCK.FOR", *SIZES, "-o", "B.P21")
        self.assert_no_findings("B.P21")
