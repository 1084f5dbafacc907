/** @file Scripts of testdata/derived/scene.h, with what the check is to say of each. */
#ifndef TESTS_UNIT_DERIVED_CASES_H
#define TESTS_UNIT_DERIVED_CASES_H

#include "base/error.h"
#include "plib31/report.h"
#include "plib31/view.h"
#include "support/test.h"

typedef struct test_case {
    const char *script;
    const char *fault; /**< A part of the only finding's message; NULL if there is to be none. */
} test_case;

/** A view that the caller destroys. Unless `seed` is 0, its reference system is turned and moved by it. */
p31_view *view_of(int power, const char *script, unsigned seed);

/** The findings of the informal propositions, which the caller destroys. */
p31_report *findings_of(p31_view *view);

/** Checks each case after `start`, as it is and in other reference systems. */
void check_cases(int power, const char *start, const test_case *cases, size_t count);
#define CHECK_CASES(power, start, ...)                      \
    do {                                                    \
        static const test_case cases[] = {__VA_ARGS__};     \
        check_cases(power, start, cases, P31_COUNT(cases)); \
    } while (0)

#define Z_AXIS " 0 0 -3 p 0 0 30 p "
#define CYLINDER " {s} 0 0 0 p 0 0 20 p 5 cylinder ; "
#define BLOCK " {s} 0 0 0 p 30 20 10 block ; "
#define HEXAGON " 0 8 0 polar 60 8 0 polar 120 8 0 polar 180 8 0 polar 240 8 0 polar 300 8 0 polar 6 polygon "

/** A triangle in the plane at height z. */
#define LEVEL(z) " 0 0 " #z " p 9 0 " #z " p 0 9 " #z " p 3 polygon surface "
/** The plane x = constant, as a placement. */
#define WALL(x) " " #x " 0 0 p 99 0 0 p frame "

#endif
