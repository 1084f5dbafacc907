/* Functions, procedures and their statements (ISO 10303-11, clauses 9.5 and 13). */
#include "fixture.h"

TEST(algorithms, if_and_case) {
    ALL(IS_TRUE,
        "FUNCTION pick(c : LOGICAL) : INTEGER; IF c THEN RETURN (1); ELSE RETURN (2); END_IF; END_FUNCTION;"
        "FUNCTION sort(x : GENERIC) : STRING; CASE x OF 1, 2 : RETURN ('low'); 2, 'a' : BEGIN RETURN "
        "('odd'); END;"
        "OTHERWISE : RETURN ('other'); END_CASE; END_FUNCTION;"
        "FUNCTION silent : INTEGER; IF FALSE THEN RETURN (1); END_IF; END_FUNCTION;",
        "pick(TRUE) = 1", "pick(UNKNOWN) = 2", "pick(?) = 2", "sort(2) = 'low'", "sort('a') = 'odd'",
        "sort(3) = 'other'", "sort(?) = 'other'", "NOT EXISTS(silent)");
}

TEST(algorithms, repeat) {
    ALL(IS_TRUE,
        "FUNCTION steps(a, b, c : NUMBER) : LIST OF NUMBER; LOCAL l : LIST OF NUMBER := []; END_LOCAL;"
        "REPEAT i := a TO b BY c; l := l + i; b := 0; END_REPEAT; RETURN (l); END_FUNCTION;"
        "FUNCTION picky(w, u : INTEGER) : LIST OF INTEGER; LOCAL l : LIST OF INTEGER := []; END_LOCAL;"
        "REPEAT i := 1 TO 9 WHILE i < w UNTIL i >= u; IF i = 2 THEN SKIP; END_IF; IF i = 6 THEN ESCAPE; "
        "END_IF;"
        "REPEAT UNTIL TRUE; l := l + i; ESCAPE; END_REPEAT; END_REPEAT; RETURN (l); END_FUNCTION;",
        "steps(1, 3, 1) = [1, 2, 3]", "steps(5, 1, -2) = [5, 3, 1]", "steps(2, 1, 1) = []",
        "steps(1, ?, 1) = []", "steps(1, 2, 0) = []", "steps(0, 1, 0.5) = [0, 0.5, 1]",
        "SIZEOF(steps(9223372036854775806, 9223372036854775807, 1)) = 2", "picky(99, 99) = [1, 3, 4, 5]",
        "picky(4, 99) = [1, 3]", "picky(99, 2) = [1]", "picky(?, 99) = []", "picky(99, ?) = [1, 3, 4, 5]");
}

TEST(algorithms, recursion) {
    ALL(IS_TRUE,
        "FUNCTION fib(n : INTEGER) : INTEGER; IF n < 2 THEN RETURN (n); END_IF; RETURN (fib(n - 1) + fib(n - "
        "2)); END_FUNCTION;"
        "FUNCTION down(n : INTEGER) : INTEGER; IF n = 0 THEN RETURN (0); END_IF; RETURN (1 + down(n - 1)); "
        "END_FUNCTION;",
        "fib(15) = 610", "down(9000) = 9000");
}

TEST(algorithms, assignment_leaves_other_holders_alone) {
    ALL(IS_TRUE,
        "FUNCTION copies : LIST OF LIST OF INTEGER; LOCAL a, b, c, d : LIST OF INTEGER; END_LOCAL;"
        "a := [1, 2]; a[1] := 3; b := a; a[2] := 4; c := a + 5; d := a + 6; a[1] := 7; c[1] := 8;"
        "RETURN ([a, b, c, d]); END_FUNCTION;"
        "FUNCTION grid : GENERIC; LOCAL g : ARRAY [0:1] OF ARRAY [2:3] OF INTEGER := [[0:2]:2]; END_LOCAL;"
        "g[0][3] := 1; g[1][2] := 2; g[5][2] := 9; RETURN ([g[0][2], g[0][3], g[1][2], g[1][3]]); "
        "END_FUNCTION;"
        "FUNCTION unset(n : INTEGER) : GENERIC; LOCAL a : ARRAY [0:n] OF INTEGER; l : LIST OF INTEGER; "
        "END_LOCAL;"
        "a[n] := 5; l[1] := 6; l[2] := 7; RETURN ([SIZEOF(a), a[n], l[1], l[2]]); END_FUNCTION;"
        "FUNCTION found : BOOLEAN; LOCAL l : LIST OF INTEGER := [0:40]; END_LOCAL;"
        "l[1] := 1; IF 2 IN l THEN RETURN (FALSE); END_IF; l[30] := 2; RETURN (2 IN l); END_FUNCTION;",
        "copies = [[7, 4], [3, 2], [8, 4, 5], [3, 4, 6]]", "grid = [0, 1, 2, 0]", "unset(3) = [4, 5, 6, 7]",
        "found");
}

TEST(algorithms, assignment_to_attributes_never_changes_the_model) {
    TRUTHS(IS_TRUE,
           "ENTITY arrow; ratios : LIST OF REAL; DERIVE first : REAL := ratios[1]; END_ENTITY;"
           "ENTITY pointer; way : arrow; END_ENTITY;"
           "FUNCTION flipped(p : pointer) : pointer; p.way.ratios[1] := -p.way.ratios[1]; RETURN (p); "
           "END_FUNCTION;"
           "FUNCTION fresh : arrow; LOCAL a : arrow; END_LOCAL; a.ratios := [4]; a\\arrow.ratios[2] := 5; "
           "RETURN (a); END_FUNCTION;",
           "; p : pointer;", "#1=T(#2);#2=POINTER(#3);#3=ARROW((1.,2.));", "flipped(p).way.ratios = [-1, 2]",
           "flipped(p).way.first = -1", "flipped(flipped(p)) = p", "p.way.first = 1",
           "fresh.ratios = [4, 5]");
}

TEST(algorithms, procedures_and_aliases) {
    ALL(IS_TRUE,
        "PROCEDURE swap(VAR a, b : INTEGER; c : INTEGER); c := a; a := b; b := c; RETURN; a := 0; "
        "END_PROCEDURE;"
        "FUNCTION swapped : GENERIC; LOCAL l : LIST OF INTEGER := [1, 2, 3]; END_LOCAL;"
        "swap(l[1], l[3], l[2]); RETURN (l); END_FUNCTION;"
        "FUNCTION spliced(l : LIST OF INTEGER) : GENERIC; LOCAL old : LIST OF INTEGER := l; END_LOCAL;"
        "INSERT(l, 0, 0); INSERT(l, 9, 3); INSERT(l, 5, 2); REMOVE(l, 2); REMOVE(l, 99); RETURN (l + old); "
        "END_FUNCTION;"
        "FUNCTION aliased : GENERIC; LOCAL g : LIST OF LIST OF INTEGER := [[1, 2], [3]]; END_LOCAL;"
        "ALIAS row FOR g[1]; ALIAS cell FOR row[2]; cell := cell + 5; g[2][1] := row[2]; END_ALIAS; "
        "END_ALIAS;"
        "RETURN (g); END_FUNCTION;",
        "swapped = [3, 2, 1]", "spliced([1, 2]) = [0, 5, 2, 9, 1, 2]", "aliased = [[1, 7], [7]]");
}

TEST(algorithms, nested_ones_see_the_variables_around_them) {
    ALL(IS_TRUE,
        "FUNCTION outer(n : INTEGER) : GENERIC;"
        "FUNCTION scaled(x : INTEGER) : INTEGER; IF x > 9 THEN RETURN (scaled(x - 9)); END_IF; RETURN (x * "
        "n); END_FUNCTION;"
        "FUNCTION note(x : INTEGER) : BOOLEAN; seen := seen + FORMAT(scaled(x), '1I'); RETURN (TRUE); "
        "END_FUNCTION;"
        "CONSTANT ten : INTEGER := 10; END_CONSTANT; LOCAL seen : LIST OF STRING := []; END_LOCAL;"
        "IF note(1) THEN n := n + 1; END_IF; IF note(ten) THEN RETURN (seen); END_IF; END_FUNCTION;",
        "outer(2) = ['2', '3']", "outer(5) = ['5', '6']");
}

TEST(algorithms, assignment_into_strings_and_binaries) {
    ALL(IS_TRUE,
        "FUNCTION put(s, part : GENERIC; a, b : INTEGER) : GENERIC; s[a:b] := part; RETURN (s); END_FUNCTION;"
        "FUNCTION second(l : LIST OF STRING) : GENERIC; l[1][2] := 'X'; RETURN (l); END_FUNCTION;",
        "put('abcd', 'XYZ', 2, 3) = 'aXYZd'", "put('abc', '', 1, 1) = 'bc'", "put('abc', 'X', 3, 4) = 'abc'",
        "put(\"000000E9000020AC\" + 'z', 'X', 2, 2) = \"000000E9\" + 'Xz'", "put(%0000, %11, 2, 3) = %0110",
        "NOT EXISTS(put('abc', ?, 1, 1))", "second(['abc', 'd']) = ['aXc', 'd']");
}
