/* Tests run in the order of their files, and this one must be the last. */
#include "calls.h"
#include "coverage.h"

#include <stdlib.h>

enum { NUMBERS = P31_ERROR_PARAMETER + 1 };
static bool covered[P31_FUNCTION_COUNT][NUMBERS], excused[P31_FUNCTION_COUNT][NUMBERS];

static const char *const listed_errors[] = {
#define FUNCTION(upper, lower, clause, level, least, greatest, errors, ...) errors,
#include "api/functions.def"
#undef FUNCTION
};

void test_cover(p31_function function, int number) {
    covered[function][number] = true;
}

void test_excuse(p31_function function, int number) {
    excused[function][number] = true;
}

bool test_lists_error(p31_function function, int number) {
    char *end = NULL;
    for (const char *next = listed_errors[function]; *next; next = end)
        if (strtol(next, &end, 10) == number)
            return true;
    return false;
}
