/** @file Which results and errors of the interface have been tested. */
#ifndef TESTS_INTERFACE_COVERAGE_H
#define TESTS_INTERFACE_COVERAGE_H

#include "api/session.h"

/** Records a test of an error, or with 0 of a result. */
void test_cover(p31_function function, int number);

/** Whether the standard lists the error for the function. */
bool test_lists_error(p31_function function, int number);

#endif
