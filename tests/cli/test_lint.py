import re

from support.harness import PROGRAMS, CommandTest


class Lint(CommandTest):
    def check(self, name, marked):
        """Each line of `marked` is source, or `source @ severity word` where a finding is due."""
        lines = [line.split(" @ ") for line in marked.splitlines()]
        self.write(name, "".join(line[0] + "\n" for line in lines))
        due = {number: line[1].split(" ", 1) for number, line in enumerate(lines, 1) if len(line) > 1}
        errors = self.plib31("lint", name, status=int(any(severity == "error" for severity, _ in due.values()))).stderr
        self.assertEqual(sorted(int(n) for n in re.findall(rf"^{name}:(\d+):", errors, re.MULTILINE)), sorted(due), errors)
        for number, (severity, word) in due.items():
            self.assertRegex(errors, f"{name}:{number}: {severity}: .*{word}")

    def test_clean_programs_and_their_level(self):
        for name, level in (("block.f", "3, for BLK_GEN"), ("line.c", "1")):
            result = self.plib31("lint", PROGRAMS / name)
            self.assertIn(f"needs interface level {level}; 0 errors, 0 warnings", result.stdout)

    def test_a_logical_for_an_enumeration(self):
        self.check("p.f", """\
      SUBROUTINE P(X, CW)
      IMPLICIT NONE
      INTEGER A, N, ARC_RAD_2_ANGLE_A2P, A2P_REF_SYS
      DOUBLE PRECISION X
      LOGICAL*4 FLAGS(2,2), CW
      A = ARC_RAD_2_ANGLE_A2P(5D0, 0D0, MAX(X, 9D0), A2P_REF_SYS(0), @ warning SENSE of ARC_RAD_2_ANGLE_A2P.*means FALSE
     &    .TRUE., 1)
      A = ARC_RAD_2_ANGLE_A2P(5D0, 0D0, X, A, MERGE(0, 1, X > 1), 1)
      A = ARC_RAD_2_ANGLE_A2P(5D0, 0D0, X, A, (X .GT. 1), 1) @ warning SENSE
      A = ARC_RAD_2_ANGLE_A2P(X, X, X, A2P_REF_SYS(CW), 0, 1) @ warning KFIX of A2P_REF_SYS
      IF (CW) CALL INQ_HIDDEN_LINE_INVOLVEMENT(FLAGS(1,2), N) @ warning HLI
      END
      SUBROUTINE Q(CW)
      INTEGER CW
      CALL SET_HIDDEN_LINE_INVOLVEMENT(CW)
      END
      SUBROUTINE R(M)
      IMPLICIT LOGICAL (B, L-N)
      CALL INQ_LEVEL(I, M) @ warning ERR
      END
""")

    def test_run_warns_of_a_logical_each_time(self):
        self.write("p.f90", "subroutine p\ninteger pnt_cartesian_absolute\nlogical, parameter :: fix = .true.\n"
                            "i = pnt_cartesian_absolute(1d0, 2d0, 3d0, fix)\nend\n")
        for _ in range(2):
            self.assertIn("p.f90:4: warning: KFIX of", self.plib31("run", "p.f90", "-o", "p.p21").stderr)

    def test_fixed_form(self):
        self.check("p.f", """\
      SUBROUTINE P(X)
      IMPLICIT NONE
      REAL X, Y, Z, W, STOPS, DATAX(2), READY
      REAL V /1.0/ @ error DATA
      INTEGER I
      COMMON /C/ Y @ error COMMON
      EQUIVALENCE (Z, W) @ error EQUIVALENCE
      SAVE STOPS @ error SAVE
      DATA READY /2.0/ @ error DATA
C     STOP
      STOPS = SIN(X) ** Y                                               STOP
      DATAX(1) = 2 ! WRITE(*,*)
      IF (X .GT. 1) S T @ error STOP
     &  O P
      WRITE (6, 10) X @ error WRITE
   10 FORMAT (F5.1) @ error FORMAT
\tREWIND 3 @ error REWIND
      IF (X) 20, 20, 20 @ warning arithmetic IF
   20 DO 30 I = 1, 2 @ warning CONTINUE
   30 X = X + 1
      CALL SYSTEM('it''s; STOP') @ error SYSTEM
      CALL ELSEWHERE @ error ELSEWHERE
      CALL OWN(2H'!) @ warning Hollerith
      ENTRY Q(X) @ error ENTRY
      END
      SUBROUTINE OWN(I)
      END
""")

    def test_free_form(self):
        self.check("p.f90", """\
subroutine p(x)
  implicit none
  real :: x, print(2), m(2, 2)
  real, parameter :: half = 1.0 / 2
  real, dimension(2), save :: kept @ error SAVE
  integer :: calls = 0 @ error initial value
  type point
    real :: u = 0
  end type
  character(len=20) :: text
  print(1) = atan2(x, half); m = matmul(m, m)
  text = trim('stop &
    &here') // '!'
  x = 1; print *, x @ error PRINT
  if (x > 2) error & @ error STOP
    stop
  print *, x >= 1 @ error PRINT
  write (*, *) x == 1 @ error WRITE
  open (unit=3, file='x') @ error OPEN
  call random_number(x) @ error RANDOM
end subroutine
""")

    def test_module_variables_and_a_main_program_without_a_name(self):
        self.check("p.f90", """\
module m
  implicit none
  real, parameter :: table(2) = [1, 2]
  type point
    real :: u = 0
  end type
  real :: kept @ error kept
contains
  subroutine p()
  end subroutine
end module
call abs_of(1) @ error PROGRAM
end
subroutine abs_of(i)
end
""")
        self.assertIn("no SUBROUTINE", self.plib31("lint", self.write("empty.f", ""), status=1).stderr)

    def test_an_included_file_is_named(self):
        self.write("bad.inc", "\nSTOP\n")
        self.write("p.f90", "SUBROUTINE P()\nINCLUDE 'bad.inc'\nEND\n")
        errors = self.plib31("lint", "p.f90", status=1).stderr
        self.assertIn("bad.inc:2: error: STOP", errors)
        self.assertIn("p.f90: warning: IMPLICIT NONE", errors)

    def test_c(self):
        self.check("p.c", """\
#include <math.h>
#include <plib31.h>
#include <stdio.h>
#include <stdlib.h>
static const char *const NAMES[] = {"a", "b"};
int shared; @ error shared
void p31_program(p31_view *view) {
    /* system("x"); */
    shared = (int)hypot(p31_param_real(view, NAMES[shared]), sqrtf((float)shared));
    printf("x\\n"); @ error printf
    if (system("true")) @ error system
        exit(1); @ error exit
}
""")

    def test_a_built_program(self):
        self.plib31("compile", PROGRAMS / "moods.c", "-o", "m.so")
        self.assertIn("m.so: error: calls exit", self.plib31("lint", "m.so", status=1).stderr)
