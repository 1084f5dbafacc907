/* Runs the registered tests with CUnit. */
#include "support/test.h"

#include <CUnit/Basic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TESTS = 4096 };

static struct registered_test {
    const char *suite;
    const char *name;
    void (*run)(void);
} tests[MOST_TESTS];
static size_t test_count;

void test_register(const char *suite, const char *name, void (*run)(void)) {
    if (test_count == MOST_TESTS)
        abort();
    tests[test_count++] = (struct registered_test){suite, name, run};
}

static bool add_test(const struct registered_test *test) {
    CU_pSuite suite = CU_get_suite(test->suite);
    if (!suite)
        suite = CU_add_suite(test->suite, NULL, NULL);
    return suite && CU_add_test(suite, test->name, test->run);
}

int main(int argc, char **argv) {
    setvbuf(stdout, NULL, _IONBF, 0);
    if (CU_initialize_registry() != CUE_SUCCESS)
        return 2;
    for (size_t i = 0; i < test_count; i++) {
        char name[256];
        snprintf(name, sizeof name, "%s.%s", tests[i].suite, tests[i].name);
        if ((argc < 2 || strstr(name, argv[1])) && !add_test(&tests[i]))
            return 2;
    }
    CU_basic_set_mode(CU_BRM_NORMAL);
    CU_basic_run_tests();
    const unsigned run = CU_get_number_of_tests_run();
    const unsigned failed = CU_get_number_of_tests_failed();
    printf("%u passed, %u failed\n", run - failed, failed);
    CU_cleanup_registry();
    return failed > 0 || run == 0;
}
