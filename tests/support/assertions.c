#include "support/test.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool test_check(bool holds, const char *file, int line, const char *format, ...) {
    char message[4096];
    message[0] = '\0';
    if (!holds) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
    }
    CU_assertImplementation(holds, (unsigned)line, message, file, "", CU_FALSE);
    return holds;
}

bool test_check_int(long long got, long long expected, const char *what, const char *file, int line) {
    return test_check(got == expected, file, line, "%s is %lld, expected %lld", what, got, expected);
}

bool test_check_near(double got, double expected, double tolerance, const char *what, const char *file,
                     int line) {
    return test_check(fabs(got - expected) <= tolerance, file, line, "%s is %.17g, expected %.17g within %g",
                      what, got, expected, tolerance);
}

bool test_check_text(const char *got, const char *expected, bool whole, const char *what, const char *file,
                     int line) {
    const bool holds = got && (whole ? strcmp(got, expected) == 0 : strstr(got, expected) != NULL);
    return test_check(holds, file, line, "%s is \"%.1500s\", expected %s\"%.1500s\"", what,
                      got ? got : "(null)", whole ? "" : "it to contain ", expected);
}

void test_stop(const char *what, const char *file, int line) {
    CU_assertImplementation(CU_FALSE, (unsigned)line, what, file, "", CU_TRUE);
    abort(); /* Not reached: a fatal assertion jumps out of the test. */
}
