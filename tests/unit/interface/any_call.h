/** @file Calling any function of the interface, in either language, with arguments chosen at random. */
#ifndef TESTS_INTERFACE_ANY_CALL_H
#define TESTS_INTERFACE_ANY_CALL_H

#include "calls.h"

enum { LIST_ROOM = 16, TEXT_ROOM = 64, MOST_ARGUMENTS = 7 };

/** The value of an input, or the place for an output. A single value is the first of its list. */
typedef struct any_argument {
    const char *type, *name; /**< As functions.def has them. */
    int integers[LIST_ROOM];
    double reals[LIST_ROOM];
    char text[TEXT_ROOM * P31_CONTOUR_TYPES];
    size_t length; /**< Of `text`, for FORTRAN. */
    const char *texts[P31_CONTOUR_TYPES];
    bool truth;
    p31_length_unit length_unit;
    p31_angle_unit angle_unit;
} any_argument;

typedef struct any_call {
    p31_function function;
    any_argument arguments[MOST_ARGUMENTS];
    int count;
    bool null_outputs; /**< In C. */
} any_call;

static inline bool argument_is(const any_argument *argument, const char *type) {
    return __builtin_strcmp(argument->type, type) == 0;
}

/** A call whose arguments are all zero. */
any_call blank_call(p31_function function);

/** A call with operands from the view, mostly of the right types, and mostly round numbers. */
any_call random_call(const p31_view *view, p31_function function, test_random *random);

/* Each returns the function's result, or 0. */
double call_in_c(p31_view *view, any_call *call);
double call_in_fortran(p31_view *view, any_call *call);

/** Fills an empty view of power 1 or 3 with entities of every type that it can have, always under the same
 *  names. */
void set_scene(p31_view *view);

/** The power, 1 or 3, at which a function is tested. */
int power_for(p31_function function);

/** A call that succeeds in the scene. */
any_call valid_call(p31_function function);

#endif
