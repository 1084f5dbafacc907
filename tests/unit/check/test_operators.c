/* Operators and built-in functions, against the tables and examples of ISO 10303-11, clauses 12 and 15. */
#include "fixture.h"

static const char kinds[] =
    "FUNCTION set_of(a : SET OF GENERIC) : SET OF GENERIC; RETURN (a); END_FUNCTION;"
    "FUNCTION bag_of(a : BAG OF GENERIC) : BAG OF GENERIC; RETURN (a); END_FUNCTION;"
    "FUNCTION list_of(a : LIST OF GENERIC) : LIST OF GENERIC; RETURN (a); END_FUNCTION;"
    "FUNCTION array_of(a : LIST OF GENERIC; low : INTEGER) : ARRAY [low:?] OF GENERIC;"
    "RETURN (a); END_FUNCTION;"
    "FUNCTION ones(n : INTEGER) : LIST OF INTEGER; LOCAL l : LIST OF INTEGER := []; END_LOCAL;"
    "REPEAT i := 1 TO n; l := l + i; END_REPEAT; RETURN (l); END_FUNCTION;";

TEST(operators, logic_has_three_values) {
    ALL(IS_TRUE, "", "TRUE AND TRUE", "UNKNOWN OR TRUE", "? OR TRUE", "TRUE XOR FALSE", "NOT FALSE",
        "FALSE < UNKNOWN", "UNKNOWN < TRUE", "UNKNOWN = UNKNOWN");
    ALL(IS_FALSE, "", "UNKNOWN AND FALSE", "? AND FALSE", "FALSE OR FALSE", "TRUE XOR TRUE",
        "FALSE XOR FALSE");
    ALL(IS_UNKNOWN, "", "TRUE AND UNKNOWN", "FALSE OR ?", "UNKNOWN XOR TRUE", "NOT UNKNOWN", "?", "? = ?",
        "1 < ?", "? :=: ?", "? IN [1]", "1 IN ?", "{1 < ? < 3}", "{5 < 2 < ?}", "? LIKE 'a'", "1 < 'a'");
}

TEST(operators, arithmetic) {
    ALL(IS_TRUE, "", "1 + 2 * 3 = 7", "7 / 2 = 3.5", "7 DIV 2 = 3", "7 MOD 2 = 1", "-7 DIV 2 = -4",
        "-7 MOD 2 = 1", "7 MOD (-2) = -1", "7.9 DIV 2 = 3", "2 ** 10 = 1024", "2 ** (-1) = 0.5",
        "4 ** 0.5 = 2", "1 = 1.0", "3 ** 39 = 4052555153018976267", "3 ** 39 <> 4052555153018976266",
        "+1 - (-1) = 2", "9223372036854775807 + 1 > 9.2E18", "4294967296 * 4294967296 > 1.8E19",
        "{1 <= 1 < 2}", "0.0 = -0.0");
    ALL(IS_FALSE, "", "EXISTS(1 / 0)", "EXISTS(1 DIV 0)", "EXISTS(1 MOD 0)", "EXISTS(1 + ?)",
        "EXISTS(1.E308 * 10)", "EXISTS('a' * 2)", "{1 < 1 < 2}", "{1 <= 2 < 2}");
}

TEST(operators, numeric_functions) {
    ALL(IS_TRUE, "", "ABS(-3) = 3", "ABS(-2.5) = 2.5", "SQRT(121) = 11", "ABS(SIN(PI / 6) - 0.5) < 1.E-15",
        "ABS(COS(PI / 3) - 0.5) < 1.E-15", "ABS(TAN(PI / 4) - 1) < 1.E-15", "ASIN(1) = PI / 2",
        "ACOS(-1) = PI", "ATAN(1, 1) = PI / 4", "ATAN(1, -1) = -PI / 4", "ATAN(-5, 0) = -PI / 2",
        "EXP(0) = 1", "LOG(CONST_E) = 1", "LOG2(8) = 3", "LOG10(1000) = 3", "ODD(-3)", "NOT ODD(0)",
        "NVL(?, 2) = 2", "NVL(1, 2) = 1", "VALUE('20') = 20", "VALUE('1.5E1') = 15");
    ALL(IS_FALSE, "", "EXISTS(SQRT(-1))", "EXISTS(LOG(0))", "EXISTS(ACOS(2))", "EXISTS(ATAN(0, 0))",
        "EXISTS(VALUE('abc'))", "EXISTS(ABS(?))");
    ALL(IS_UNKNOWN, "", "ODD(?)");
}

TEST(operators, strings_and_binaries) {
    const char *t = "; s : STRING; b : BINARY;", *data = "#1=T('a\\X2\\00E920AC\\X0\\z',\"1A\");";
    TRUTHS(IS_TRUE, "", t, data, "LENGTH(s) = 4", "s[2] = \"000000E9\"", "s[3:4] = \"000020AC\" + 'z'",
           "'ab' < 'b'", "'a' < 'ab'", "'a' <> 'A'", "s > 'az'", "BLENGTH(b) = 3", "b = %010", "b[2] = %1",
           "b + %11 = %01011", "b[1:2] < %1", "s LIKE 'a??z'");
    TRUTHS(IS_FALSE, "", t, data, "EXISTS(s[5])", "EXISTS(s[0])", "EXISTS(s[3:2])", "EXISTS(b[4])");
}

TEST(operators, like) {
    ALL(IS_TRUE, "", "'Ab3' LIKE '^@#'", "'' LIKE '*'", "'abcabd' LIKE '*ab?'", "'a.b' LIKE '*.*'",
        "'abc' LIKE 'a&'", "'The quick red fox' LIKE '$ $ $ $'", "'a*' LIKE 'a\\*'",
        "'\\AAAA' LIKE '\\\\A?AA'", "'ab' LIKE 'a!#'", "'ba' LIKE '!a!b'");
    ALL(IS_FALSE, "", "'a' LIKE '^'", "'3' LIKE '@'", "'ab' LIKE 'a'", "'a' LIKE 'a?'", "'ab' LIKE 'a\\*'",
        "'a3' LIKE 'a!#'", "'a b' LIKE '$'", "'abc' LIKE 'ABC'",
        "'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa' LIKE '*a*a*a*a*a*a*a*a*a*a*a*a*a*a*b'");
}

TEST(operators, format) {
    ALL(IS_TRUE, "", "FORMAT(10, '+7I') = '    +10'", "FORMAT(10, '+07I') = '+000010'",
        "FORMAT(10, '10.3E') = ' 1.000E+01'", "FORMAT(123.456789, '8.2F') = '  123.46'",
        "FORMAT(123.456789, '8.2E') = '1.23E+02'", "FORMAT(123.456789, '08.2E') = '0.12E+03'",
        "FORMAT(9.876E123, '8.2E') = '9.88E+123'", "FORMAT(32.777, '6I') = '    33'",
        "FORMAT(-0.5, '5.2F') = '-0.50'", "FORMAT(99.96, '1.1F') = '100.0'", "FORMAT(0.004, '4.2F') = '0.00'",
        "FORMAT(0, '2I') = ' 0'", "FORMAT(10, '###') = ' 10'", "FORMAT(10, '(###)') = '  10 '",
        "FORMAT(-10, '(###)') = '( 10)'", "FORMAT(7123.456, '###,###.##') = '  7,123.46'",
        "FORMAT(7123.456, '###.###,##') = '  7.123,46'", "FORMAT(-5, '###') = ' -5'",
        "FORMAT(12345, '##') = '12345'", "FORMAT(12, '') = '     12'", "FORMAT(1.5, '') = ' 1.500E+00'",
        "NOT EXISTS(FORMAT(1, 'what'))");
}

TEST(operators, union_difference_intersection) {
    ALL(IS_TRUE, kinds, "SIZEOF(set_of([1, 2, 1])) = 2", "SIZEOF(set_of([1, 2]) + 2.0) = 2",
        "SIZEOF(bag_of([1, 2]) + 2) = 3", "list_of([1, 2]) + 3 = [1, 2, 3]",
        "0 + list_of([1, 2]) = [0, 1, 2]", "list_of([1]) + list_of([1]) = [1, 1]",
        "set_of([1, 2]) + bag_of([2, 3, 3]) = [3, 2, 1]", "bag_of([1, 1, 2]) - 1 = [2, 1]",
        "bag_of([1, 1, 2]) - bag_of([1, 2, 2]) = [1]", "set_of([1, 2, 3]) - [2, 4] = [1, 3]",
        "bag_of([1, 1, 1, 2]) * bag_of([1, 1, 3]) = [1, 1]", "bag_of([1, 1, 2]) * set_of([1, 3]) = [1]",
        "SIZEOF(list_of([[1], [2]]) + [3]) = 3", "[0:3] = [0, 0, 0]", "SIZEOF([1, 2:0]) = 1",
        "set_of([1]) <= set_of([1, 2])", "bag_of([1, 1, 2]) >= bag_of([1, 1])",
        "NOT (bag_of([1, 1]) <= bag_of([1, 2]))", "NOT EXISTS(set_of([1]) + ?)");
}

TEST(operators, large_aggregates_behave_as_small_ones) {
    ALL(IS_TRUE, kinds, "SIZEOF(set_of(ones(300) + ones(400))) = 400", "250 IN ones(300)",
        "NOT (301 IN ones(300))", "SIZEOF(set_of(ones(300)) * set_of(ones(40))) = 40",
        "SIZEOF(bag_of(ones(90) + ones(90)) - ones(50)) = 130", "set_of(ones(100)) = set_of(100 + ones(99))",
        "ones(100) <> 100 + ones(99)", "VALUE_UNIQUE(ones(200))", "NOT VALUE_UNIQUE(ones(200) + 17.0)");
}

TEST(operators, aggregate_equality_and_membership) {
    ALL(IS_TRUE, kinds, "set_of([1, 2]) = set_of([2, 1])", "list_of([1, 2]) <> list_of([2, 1])",
        "bag_of([1, 1, 2]) <> bag_of([1, 2, 2])", "array_of([1], 0) <> array_of([1], 1)", "[1, ?] <> [2, ?]",
        "[1, 2] IN [[3], [1, 2]]", "1 IN [?, 1]", "VALUE_IN([1, 2], 2.0)", "NOT VALUE_IN([], 2)");
    ALL(IS_UNKNOWN, kinds, "[1, ?] = [1, 2]", "2 IN [?, 1]", "VALUE_UNIQUE([1, ?])", "VALUE_IN([1, ?], 2)");
}

TEST(operators, indexes_and_bounds) {
    TRUTHS(IS_TRUE, kinds,
           "; n : INTEGER; l : LIST [2:5] OF INTEGER; a : ARRAY [-1:n] OF OPTIONAL INTEGER; s : SET [n:?] OF "
           "INTEGER;",
           "#1=T(1,(7,8,9),(4,$,6),(1,2));", "l[1] = 7", "NOT EXISTS(l[0])", "NOT EXISTS(l[4])",
           "LOINDEX(l) = 1", "HIINDEX(l) = 3", "LOBOUND(l) = 2", "HIBOUND(l) = 5", "a[-1] = 4",
           "NOT EXISTS(a[0])", "a[1] = 6", "SIZEOF(a) = 3", "LOINDEX(a) = -1", "HIINDEX(a) = 1",
           "LOBOUND(a) = -1", "HIBOUND(a) = 1", "LOBOUND(s) = 1", "NOT EXISTS(HIBOUND(s))",
           "NOT EXISTS(SIZEOF(?))", "array_of([5, 6], 10)[11] = 6", "SIZEOF(QUERY(x <* a | x > 4)) = 3",
           "NOT EXISTS(QUERY(x <* a | x > 4)[-1])", "QUERY(x <* a | x > 4)[1] = 6");
}

TEST(operators, query_selects_only_on_true) {
    ALL(IS_TRUE, kinds, "QUERY(x <* [1, 2, 3, 4] | ODD(x)) = [1, 3]",
        "QUERY(x <* [1, 2, 3] | x < 3) + 9 = [1, 2, 9]", "SIZEOF(QUERY(x <* [1, 2] | x > ?)) = 0",
        "SIZEOF(QUERY(x <* [1, 2, 3] | x > 1)) = 2", "2 > SIZEOF(QUERY(x <* [1, 2, 3] | x > 2))",
        "NOT EXISTS(QUERY(x <* ? | TRUE))",
        "QUERY(x <* ones(4) | SIZEOF(QUERY(y <* ones(x) | y IN ones(2) + x)) = 3) = [3, 4]");
    ALL(IS_UNKNOWN, "", "SIZEOF(QUERY(x <* ? | TRUE)) = 0");
}

TEST(operators, enumerations) {
    TRUTHS(IS_TRUE,
           "TYPE size = ENUMERATION OF (small, t, large); END_TYPE; TYPE cup = ENUMERATION OF (large, tall); "
           "END_TYPE;",
           "; e, f : size; b : BOOLEAN; l : LOGICAL;", "#1=T(.SMALL.,.T.,.T.,.U.);", "e = small",
           "e <> size.large", "e < size.large", "e < f", "f = size.t", "b", "l = UNKNOWN",
           "e IN [tall, small]");
}
