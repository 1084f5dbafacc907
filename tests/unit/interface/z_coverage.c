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

TEST(z_coverage, each_function_has_a_test_of_its_result_and_of_each_error) {
    for (p31_function function = 0; function < P31_FUNCTION_COUNT; function++) {
        const char *name = p31_functions[function].name;
        CHECK_THAT(covered[function][0], "%s has no test of its result", name);
        for (int number = 1; number < NUMBERS; number++) {
            /* Error 203 is for interfaces of a lower level. */
            if (number != 203 && !covered[function][number] && !excused[function][number])
                CHECK_THAT(!test_lists_error(function, number), "%s has no test of error %d", name, number);
        }
    }
}
