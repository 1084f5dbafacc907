/** @file Calls of the interface that count as its tests.
 *
 *      p31_view *view = test_view(1);
 *      p31_entity line = GIVES(view, p31_lin_2_pnt(view, a, b, P31_TDB));
 *      FAILS(view, 103, p31_lin_2_pnt(view, a, a, P31_TDB));
 *
 *  The last test of the program fails unless every function has been through GIVES or DOES, and through FAILS
 * with each error that functions.def lists for it. */
#ifndef TESTS_INTERFACE_CALLS_H
#define TESTS_INTERFACE_CALLS_H

#include "api/session.h"
#include "plib31/interface.h"
#include "support/space.h"

/** A new view. It is destroyed for the test, eight views later or when the program ends. */
p31_view *test_view(int power);
p31_view *test_view_with(const p31_view_options *options);

/** The shape of an entity in the temporary database. Without one the test ends. */
const p31_shape *test_shape(const p31_view *view, p31_entity name);

/** A hash of all that a call can change, but for the error state. */
uint64_t test_fingerprint(const p31_view *view);

void test_succeeded(p31_view *view, const char *file, int line);
p31_entity test_gave(p31_view *view, p31_entity name, const char *file, int line);
void test_watch(p31_view *view);
void test_failed(p31_view *view, int number, const char *file, int line);

/** The call must raise no error. */
#define DOES(view, ...) ((void)(__VA_ARGS__), test_succeeded((view), __FILE__, __LINE__))

/** The same, and it must return a name other than 0, which this yields. */
#define GIVES(view, ...) test_gave((view), (__VA_ARGS__), __FILE__, __LINE__)

/** The call must raise the error and change nothing. Operands may be made among its arguments. The error is
 *  reset. */
#define FAILS(view, number, ...)                           \
    do {                                                   \
        test_watch(view);                                  \
        (void)(__VA_ARGS__);                               \
        test_failed((view), (number), __FILE__, __LINE__); \
    } while (0)

void test_excuse(p31_function function, int number);

/** At file level: says why no caller can provoke an error that the standard lists for a function. */
#define UNPROVOKABLE(function, number, why)                                       \
    __attribute__((constructor)) static void excuse_##function##_##number(void) { \
        test_excuse(P31_FN_##function, number);                                   \
    }                                                                             \
    _Static_assert(sizeof(why) > 1, "give the reason")

#endif
