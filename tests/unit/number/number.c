/* Number text against the C library, which runs here in the C locale. */
#include "base/number.h"
#include "base/error.h"
#include "support/random.h"
#include "support/test.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool same_bits(double a, double b) {
    return a == b && signbit(a) == signbit(b);
}

static bool parses_as_strtod(const char *text) {
    const double expected = strtod(text, NULL);
    double got = 0;
    return p31_real_parse(&got, text, strlen(text)) ? same_bits(got, expected) : isinf(expected);
}

/* Any finite double, or one of the few digits that drawings have. */
static double seeded_double(test_random *random) {
    if (test_random_int(random, 0, 3) == 0)
        return test_random_int(random, -99999999, 99999999) / pow(10, test_random_int(random, 0, 12));
    for (;;) {
        const uint64_t bits = test_random_bits(random);
        double value;
        memcpy(&value, &bits, sizeof value);
        if (isfinite(value))
            return value;
    }
}

static bool reads_back(double value) {
    char text[P31_REAL_MAX];
    double got = 0;
    const size_t length = p31_real_part21(text, value);
    return same_bits(strtod(text, NULL), value) && p31_real_parse(&got, text, length) &&
           same_bits(got, value);
}

/* One digit fewer does not read back, and of as many digits none is nearer. */
static bool is_shortest(double value) {
    char text[P31_REAL_MAX], digits[P31_REAL_MAX], rounded[64], rounded_digits[64];
    p31_decimal ours, nearest;
    p31_decimal_parse(&ours, digits, text, p31_real_plain(text, value));
    snprintf(rounded, sizeof rounded, "%.*e", (int)ours.count - 2, value);
    if (ours.count > 1 && strtod(rounded, NULL) == value)
        return false;
    snprintf(rounded, sizeof rounded, "%.*e", (int)ours.count - 1, value);
    p31_decimal_parse(&nearest, rounded_digits, rounded, strlen(rounded));
    return strtod(rounded, NULL) != value ||
           (nearest.count == ours.count && memcmp(digits, rounded_digits, ours.count) == 0);
}

TEST(number, writes_each_form) {
    static const struct {
        double value;
        const char *part21, *plain;
    } cases[] = {{0, "0.", "0"},
                 {-0.0, "-0.", "-0"},
                 {4, "4.", "4"},
                 {1200, "1200.", "1200"},
                 {-1234.5, "-1234.5", "-1234.5"},
                 {0.0001, "0.0001", "0.0001"},
                 {1e-7, "1.E-7", "1e-7"},
                 {3e-9, "3.E-9", "3e-9"},
                 {2.5e-8, "2.5E-8", "2.5e-8"},
                 {7e20, "7.E+20", "7e+20"},
                 {1e23, "1.E+23", "1e+23"},
                 {0.1 + 0.2, "0.30000000000000004", "0.30000000000000004"},
                 {-DBL_MAX, "-1.7976931348623157E+308", "-1.7976931348623157e+308"},
                 {DBL_TRUE_MIN, "5.E-324", "5e-324"}};
    char text[P31_REAL_DECIMAL_MAX];
    for (size_t i = 0; i < P31_COUNT(cases); i++) {
        CHECK_INT(p31_real_part21(text, cases[i].value), strlen(cases[i].part21));
        CHECK_TEXT(text, cases[i].part21);
        CHECK_TEXT(p31_real_text(text, cases[i].value), cases[i].plain);
        p31_real_decimal(text, cases[i].value);
        CHECK(!strchr(text, 'e') && same_bits(strtod(text, NULL), cases[i].value));
    }
    CHECK_TEXT(p31_real_show(-INFINITY).text, "-inf");
    CHECK_TEXT(p31_real_show(NAN).text, "nan");
}

TEST(number, rounds_to_significant_digits) {
    char text[P31_REAL_MAX];
    p31_real_rounded(text, 0.1 + 0.2, 12);
    CHECK_TEXT(text, "0.3");
    p31_real_rounded(text, -99.96, 3);
    CHECK_TEXT(text, "-100");
    p31_real_rounded(text, 2.0 / 3, 4);
    CHECK_TEXT(text, "0.6667");
}

TEST(number, two_million_doubles_read_back) {
    test_random random = {21};
    int wrong = 0;
    for (int i = 0; i < 2000000; i++)
        wrong += !reads_back(seeded_double(&random));
    CHECK_INT(wrong, 0);
}

TEST(number, text_is_shortest_and_nearest) {
    test_random random = {28};
    int wrong = 0;
    for (int i = 0; i < 50000; i++) {
        const double value = seeded_double(&random);
        wrong += value != 0 && !is_shortest(value);
    }
    for (int exponent = -1073; exponent < 1024; exponent++) {
        const double power = ldexp(1, exponent), below = nextafter(power, 0);
        wrong += !reads_back(power) || !is_shortest(power) || !reads_back(below) || !is_shortest(below);
    }
    CHECK_INT(wrong, 0);
}

TEST(number, seeded_text_reads_as_strtod) {
    test_random random = {31};
    char text[128];
    int wrong = 0;
    for (int i = 0; i < 200000; i++) {
        size_t length = p31_unsigned_text(text, test_random_bits(&random) >> test_random_int(&random, 0, 63));
        text[length++] = '.';
        if (i % 2)
            length += p31_unsigned_text(text + length,
                                        test_random_bits(&random) >> test_random_int(&random, 0, 63));
        text[length++] = 'E';
        p31_integer_text(text + length, test_random_int(&random, -360, 320));
        wrong += !parses_as_strtod(text);
    }
    CHECK_INT(wrong, 0);
}

TEST(number, midpoints_read_as_strtod) {
    test_random random = {11};
    char text[1200];
    int wrong = 0;
    for (int i = 0; i < 2000; i++) {
        const double value = seeded_double(&random);
        snprintf(text, sizeof text, "%.1000Le", ((long double)value + nextafter(value, 0)) / 2);
        wrong += !parses_as_strtod(text);
        strchr(text, 'e')[-1] = '1';
        wrong += !parses_as_strtod(text);
        snprintf(text, sizeof text, "%" PRIu64,
                 (test_random_bits(&random) >> 10 | UINT64_C(1) << 53 | 1) << i % 10);
        wrong += !parses_as_strtod(text);
    }
    CHECK_INT(wrong, 0);
}

TEST(number, refuses_what_is_no_number) {
    static const char *const bad[] = {"",    "-",      ".",     "1e",   "1e+",
                                      "1,5", "7E+20.", " 1",    "1 ",   "nan",
                                      "inf", "0x1",    "1e999", "1..2", "1e99999999999999999999999"};
    double value = 7;
    for (size_t i = 0; i < P31_COUNT(bad); i++)
        CHECK_THAT(!p31_real_parse(&value, bad[i], strlen(bad[i])) && value == 7, "%s", bad[i]);
    CHECK(parses_as_strtod(".5") && parses_as_strtod("+2.") && parses_as_strtod("1e-99999999999999999999"));
}

TEST(number, integers_to_their_limits) {
    test_random random = {5};
    char text[P31_INTEGER_MAX], expected[P31_INTEGER_MAX];
    int64_t got = 0;
    int wrong = 0;
    for (int i = 0; i < 20000; i++) {
        const int64_t value = i ? (int64_t)test_random_bits(&random) >> i % 64 : INT64_MIN;
        const size_t length = p31_integer_text(text, value);
        snprintf(expected, sizeof expected, "%" PRId64, value);
        wrong += strcmp(text, expected) != 0 || !p31_integer_parse(&got, text, length) || got != value;
    }
    CHECK_INT(wrong, 0);
    CHECK(!p31_integer_parse(&got, "9223372036854775808", 19) && !p31_integer_parse(&got, "-", 1));
    p31_unsigned_text(text, UINT64_MAX);
    CHECK_TEXT(text, "18446744073709551615");
}
