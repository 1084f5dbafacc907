/* The calls of any_call.h, made from the table of functions. */
#include "any_call.h"
#include "api/each_argument.h"
#include "fortran/arguments.h"

#include <string.h>

/* C is what the C function gets, F what the FORTRAN symbol gets, and L the length that follows. */
/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define OUT(place) call->null_outputs ? NULL : place
#define C_NOTHING(x)
#define F_NOTHING(x)
#define L_NOTHING(x)
#define C_NAME(x) , x->integers[0]
#define F_NAME(x) x->integers
#define L_NAME(x)
#define C_NAMES(x) , x->integers
#define F_NAMES(x) x->integers
#define L_NAMES(x)
#define C_REAL(x) , x->reals[0]
#define F_REAL(x) x->reals
#define L_REAL(x)
#define C_REALS(x) , x->reals
#define F_REALS(x) x->reals
#define L_REALS(x)
#define C_INT(x) , x->integers[0]
#define F_INT(x) x->integers
#define L_INT(x)
#define C_KFIX(x) , (p31_storage)x->integers[0]
#define F_KFIX(x) x->integers
#define L_KFIX(x)
#define C_TRUTH(x) , x->integers[0] == 0
#define F_TRUTH(x) x->integers
#define L_TRUTH(x)
#define C_TEXT(x) , x->text
#define F_TEXT(x) x->text
#define L_TEXT(x) , x->length
#define C_OUT_NAME(x) , OUT(x->integers)
#define F_OUT_NAME(x) x->integers
#define L_OUT_NAME(x)
#define C_OUT_NAMES(x) , OUT(x->integers)
#define F_OUT_NAMES(x) x->integers
#define L_OUT_NAMES(x)
#define C_OUT_REAL(x) , OUT(x->reals)
#define F_OUT_REAL(x) x->reals
#define L_OUT_REAL(x)
#define C_OUT_INT(x) , OUT(x->integers)
#define F_OUT_INT(x) x->integers
#define L_OUT_INT(x)
#define C_OUT_INTS(x) , OUT(x->integers)
#define F_OUT_INTS(x) x->integers
#define L_OUT_INTS(x)
#define C_OUT_TRUTH(x) , OUT(&x->truth)
#define F_OUT_TRUTH(x) x->integers
#define L_OUT_TRUTH(x)
#define C_OUT_SWITCH(x) , OUT(&x->truth)
#define F_OUT_SWITCH(x) x->integers
#define L_OUT_SWITCH(x)
#define C_OUT_LENGTH_UNIT(x) , OUT(&x->length_unit)
#define F_OUT_LENGTH_UNIT(x) x->integers
#define L_OUT_LENGTH_UNIT(x)
#define C_OUT_ANGLE_UNIT(x) , OUT(&x->angle_unit)
#define F_OUT_ANGLE_UNIT(x) x->integers
#define L_OUT_ANGLE_UNIT(x)
#define C_OUT_TEXT(x) , OUT(x->texts)
#define F_OUT_TEXT(x) x->text
#define L_OUT_TEXT(x) , x->length
#define C_OUT_TEXTS(x) , OUT(x->texts)
#define F_OUT_TEXTS(x) x->text
#define L_OUT_TEXTS(x) , x->length
#define C_ERR(x) , OUT(&x->truth)
#define F_ERR(x) x->integers
#define L_ERR(x)
/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

#define BIND_ONE(type, name) __attribute__((unused)) any_argument *(name) = next++;
#define BIND(pair) BIND_ONE pair
#define SPELL_ONE(type, name) {#type, #name},
#define SPELL(pair) SPELL_ONE pair
#define FIRST_SEVEN(step, a, b, c, d, e, f, g, ...) step(a) step(b) step(c) step(d) step(e) step(f) step(g)
#define PADDED(step, ...)                                                                      \
    FIRST_SEVEN(step, __VA_ARGS__, (NOTHING, u1), (NOTHING, u2), (NOTHING, u3), (NOTHING, u4), \
                (NOTHING, u5), (NOTHING, u6), )

#define TYPE_NAME p31_entity
#define TYPE_REAL double
#define TYPE_NONE void
#define VALUE_NAME(...) (__VA_ARGS__)
#define VALUE_REAL(...) (__VA_ARGS__)
#define VALUE_NONE(...) ((__VA_ARGS__), 0)

#define FUNCTION(upper, lower, clause, level, least, greatest, errors, result, ...)                         \
    TYPE_##result lower##_(P31_EACH_LISTED(DUMMY, __VA_ARGS__) P31_EACH(LENGTH, __VA_ARGS__));              \
    static double call_##lower(p31_view *view, any_call *call, bool fortran) {                              \
        any_argument *next = call->arguments;                                                               \
        PADDED(BIND, __VA_ARGS__)                                                                           \
        return fortran ? VALUE_##result(lower##_(P31_EACH_LISTED(F, __VA_ARGS__) P31_EACH(L, __VA_ARGS__))) \
                       : VALUE_##result(p31_##lower(view P31_EACH(C, __VA_ARGS__)));                        \
    }
#include "api/functions.def"
#undef FUNCTION

static const struct {
    double (*call)(p31_view *view, any_call *call, bool fortran);
    const char *arguments[MOST_ARGUMENTS][2];
} functions[] = {
#define FUNCTION(upper, lower, clause, level, least, greatest, errors, result, ...) \
    {call_##lower, {PADDED(SPELL, __VA_ARGS__)}},
#include "api/functions.def"
#undef FUNCTION
};

any_call blank_call(p31_function function) {
    any_call call = {.function = function};
    for (int i = 0; i < MOST_ARGUMENTS; i++) {
        any_argument *argument = &call.arguments[i];
        argument->type = functions[function].arguments[i][0];
        argument->name = functions[function].arguments[i][1];
        argument->length = TEXT_ROOM;
        call.count += !argument_is(argument, "NOTHING");
    }
    return call;
}

double call_in_c(p31_view *view, any_call *call) {
    return functions[call->function].call(view, call, false);
}

double call_in_fortran(p31_view *view, any_call *call) {
    for (int i = 0; i < call->count; i++) {
        char *text = call->arguments[i].text;
        for (size_t at = strnlen(text, TEXT_ROOM); at < TEXT_ROOM; at++)
            text[at] = ' ';
    }
    p31_view_make_current(view);
    const double result = functions[call->function].call(view, call, true);
    p31_view_make_current(NULL);
    return result;
}
