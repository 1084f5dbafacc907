/** @file CUnit tests that register themselves.
 *
 *      TEST(arena, rewinds_to_a_mark) {
 *          REQUIRE(bytes != NULL);
 *          CHECK_NEAR(length, 5.0, 1e-9);
 *      }
 *
 *  A test program runs from the project's root. With an argument it runs the tests whose `suite.name`
 * contains it. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include "plib31/base.h"

#include <CUnit/CUnit.h>

void test_register(const char *suite, const char *name, void (*run)(void));

#define TEST(suite, name)                                                      \
    static void test_##suite##_##name(void);                                   \
    __attribute__((constructor)) static void register_##suite##_##name(void) { \
        test_register(#suite, #name, test_##suite##_##name);                   \
    }                                                                          \
    static void test_##suite##_##name(void)

/** Makes one CUnit assertion, with a formatted message for when it fails. Returns `holds`. */
bool test_check(bool holds, const char *file, int line, const char *format, ...) P31_PRINTF(4, 5);
bool test_check_int(long long got, long long expected, const char *what, const char *file, int line);
bool test_check_near(double got, double expected, double tolerance, const char *what, const char *file,
                     int line);
bool test_check_text(const char *got, const char *expected, bool whole, const char *what, const char *file,
                     int line);
_Noreturn void test_stop(const char *what, const char *file, int line);

/* A failed CHECK shows the values, and the test goes on. Each yields whether it held. */
#define CHECK(condition) test_check((condition), __FILE__, __LINE__, "%s", #condition)
#define CHECK_THAT(condition, ...) test_check((condition), __FILE__, __LINE__, __VA_ARGS__)
#define CHECK_INT(got, expected) \
    test_check_int((long long)(got), (long long)(expected), #got, __FILE__, __LINE__)
#define CHECK_NEAR(got, expected, tolerance) \
    test_check_near((got), (expected), (tolerance), #got, __FILE__, __LINE__)
#define CHECK_TEXT(got, expected) test_check_text((got), (expected), true, #got, __FILE__, __LINE__)
#define CHECK_CONTAINS(got, part) test_check_text((got), (part), false, #got, __FILE__, __LINE__)

/** Ends the test when the condition is false. */
#define REQUIRE(condition) ((condition) ? (void)CHECK(true) : test_stop(#condition, __FILE__, __LINE__))

/** The path of `name` in a folder that is removed when the program ends. It is valid until then. */
const char *test_path(const char *name);

/** Writes `text` to test_path(name), and returns that path. */
const char *test_write_file(const char *name, const char *text);

/** The content of a file, valid until the program ends; NULL when it cannot be read. `size` may be NULL. */
const char *test_read_file(const char *path, size_t *size);

#endif
