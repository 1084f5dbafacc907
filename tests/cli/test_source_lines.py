"""An error names the supplier's own line. Each expected line is found by a mark in the source."""

import json

from support.harness import CommandTest

SHAPES = """#include <plib31.h>
static inline p31_entity ball(p31_view *view, double x, double radius) {
    const p31_entity centre = p31_pnt_cartesian_absolute(view, x, x, 0, P31_TDB);
    return p31_sph_gen(view, radius, centre, P31_TDB); // SPHERE
}
"""
C = """#include "shapes.h"
#include <stdlib.h>
#include <string.h>
static int *volatile nowhere;
static volatile int always = 1;
static int deeper(int n) { volatile int a[9] = {n}; return always ? deeper(n + 1) + a[1] : 0; } // RECURSION
__attribute__((noinline)) static p31_entity lens(p31_view *view, double x) {
    const p31_entity shell = p31_difference_sld(view, ball(view, 0, 5), ball(view, 0, 3), P31_TDB);
    return p31_intersection_sld(view, shell, ball(view, x, 2), P31_TDB); // COMMON
}
static void misbehave(const char *mood) {
    if (strcmp(mood, "crash") == 0)
        *nowhere = 1; // crash
    if (strcmp(mood, "library") == 0)
        always = (int)strlen((char *)nowhere); // library
    if (strcmp(mood, "abort") == 0)
        abort(); // abort
    if (strcmp(mood, "exit") == 0)
        exit(0); // exit
    if (strcmp(mood, "deep") == 0)
        always = deeper(0); // deep
    if (strcmp(mood, "hang") == 0) while (always) continue; // hang
}
void p31_program(p31_view *view) {
    const double radius = p31_param_real_or(view, "R", 1), a = p31_param_real_or(view, "A", 2);
    const double b = p31_param_real_or(view, "B", 2);
    misbehave(p31_param_text_or(view, "MOOD", "")); // MOOD
    p31_entity all[3];
    all[0] = ball(view, 50, radius); // BALL
    all[1] = lens(view, a); // FIRST
    all[2] = lens(view, b); // SECOND
    p31_fix_ent(view, 3, all);
}
"""
FORTRAN = """MODULE HELP
CONTAINS
SUBROUTINE BALL(R)
  USE PLIB31
  DOUBLE PRECISION R
  INTEGER, VOLATILE :: LIST(9)
  IF (R == 2) LIST(INT(R * 1D12, 8)) = 1 ! CRASH
  IF (R == 3) STOP ! HALT
  N = SPH_GEN(R, PNT_CARTESIAN_ABSOLUTE(0D0, 0D0, 0D0, TDB), CAD) ! SPHERE
END SUBROUTINE
END MODULE
SUBROUTINE PART(R)
  USE HELP
  DOUBLE PRECISION R
  CALL INNER ! OUTER
CONTAINS
  SUBROUTINE INNER
    CALL BALL(R) ! INSIDE
  END SUBROUTINE
END SUBROUTINE
"""


class SourceLines(CommandTest):
    def setUp(self):
        super().setUp()
        for name, text in (("shapes.h", SHAPES), ("p.c", C), ("p.f90", FORTRAN)):
            self.write(name, text)

    def place(self, *calls):
        """How a message ends, given each call as "FILE MARK FUNCTION"."""
        named = []
        for name, mark, function in map(str.split, calls):
            [line] = [n for n, text in enumerate(self.read(name).splitlines(), 1) if text.endswith(f" {mark}")]
            named.append(f"{name}:{line} in {function}")
        return "; at " + ", called from ".join(named) + "\n"

    def failure(self, *words, output="a.p21"):
        return self.plib31("run", *words, "-o", output, status=1).stderr

    def test_an_interface_error_in_a_function_that_was_inlined(self):
        place = self.place("shapes.h SPHERE ball", "p.c BALL p31_program")
        self.assertIn(place, self.failure("p.c", "R=-1"))

    def test_a_solid_that_fails_at_export(self):
        """A ball in the hollow of a shell has nothing in common with it. Both lenses are made at the same depth of the stack."""
        for word, mark in (("A=0", "FIRST"), ("B=0", "SECOND")):
            self.plib31("run", "p.c", word, "-o", "a.p21")
            place = self.place("p.c COMMON lens", f"p.c {mark} p31_program")
            self.assertIn(place, self.failure("p.c", word, output="a.step"))

    def test_each_way_of_ending_badly(self):
        for mood in ("crash", "library", "abort", "exit", "hang"):
            message = self.failure("p.c", f"MOOD={mood}", *(("--time-limit", "0.5") if mood == "hang" else ()))
            self.assertIn(self.place(f"p.c {mood} misbehave", "p.c MOOD p31_program"), message)
            self.assertNotIn("overflow", message)

    def test_a_stack_overflow(self):
        message = self.failure("p.c", "MOOD=deep")
        self.assertIn("the stack overflowed", message)
        recursion = ("p.c RECURSION deeper",) * 2  # Where it was, and the call that recurs.
        self.assertIn(self.place(*recursion, "p.c deep misbehave", "p.c MOOD p31_program"), message)

    def test_fortran(self):
        for radius, mark in ((-1, "SPHERE"), (2, "CRASH"), (3, "HALT")):
            place = self.place(f"p.f90 {mark} BALL", "p.f90 INSIDE INNER", "p.f90 OUTER PART")
            self.assertIn(place, self.failure("p.f90", f"R={radius}"))

    def test_fixed_form_and_an_error_that_was_cleared(self):
        lines = ("SUBROUTINE P", "USE PLIB31", "N = SPH_GEN(1D0, 77, CAD) ! BAD", "CALL RESET_ERROR_STATE", "END")
        self.write("old.f", "".join(f"      {line}\n" for line in lines))
        self.assertIn(self.place("old.f BAD P"), self.failure("old.f"))

    def test_each_row_of_a_family_has_its_own_place(self):
        self.write("t.csv", "name,R,A,B,MOOD\ngood,1,2,2,\nr,-1,2,2,\na,1,0,2,\nb,1,2,0,\nc,1,2,2,crash\n")
        result = self.plib31("family", "p.c", "t.csv", "--out", "out", "--format", "step", "--jobs", "1", status=1)
        places = (
            self.place("shapes.h SPHERE ball", "p.c BALL p31_program"),
            self.place("p.c COMMON lens", "p.c FIRST p31_program"),
            self.place("p.c COMMON lens", "p.c SECOND p31_program"),
            self.place("p.c crash misbehave", "p.c MOOD p31_program"),
        )
        for line, place in enumerate(places, 3):
            [message] = [each for each in result.stderr.splitlines(True) if each.startswith(f"t.csv:{line}: error")]
            self.assertIn(place, message)
            self.assertIn(json.dumps(place.strip())[1:], self.read("out/index.json"))

    def test_a_built_program_names_its_lines_until_it_is_stripped(self):
        for name in ("a.so", "b.so"):
            self.plib31("compile", "p.f90", "-o", name, env={"PLIB31_CACHE": self.dir / f"cache-{name}"})
        self.assertEqual((self.dir / "a.so").read_bytes(), (self.dir / "b.so").read_bytes())
        self.assertIn("; at p.f90:", self.failure("a.so", "R=-1"))
        self.command("strip", "--strip-debug", "a.so")
        self.assertRegex(self.failure("a.so", "R=-1"), r"SPH_GEN: error 3 [^;]*$")
