/** @file Applying a macro to each `(type, name)` argument of a function in functions.def. */
#ifndef P31_API_EACH_ARGUMENT_H
#define P31_API_EACH_ARGUMENT_H

/** Expands to `step##_##type(name)` for each of up to seven arguments, with nothing between them. */
#define P31_EACH(step, ...) P31_EACH_JOINED(step, P31_NO_JOINT, __VA_ARGS__)

/** The same, with commas between them. */
#define P31_EACH_LISTED(step, ...) P31_EACH_JOINED(step, P31_COMMA_JOINT, __VA_ARGS__)

#define P31_NO_JOINT()
#define P31_COMMA_JOINT() ,
#define P31_UNWRAP(type, name) type, name
#define P31_STEP(step, type, name) step##_##type(name)
#define P31_STEP_ON(...) P31_STEP(__VA_ARGS__)
#define P31_EIGHTH(a, b, c, d, e, f, g, eighth, ...) eighth
#define P31_EACH_JOINED(step, joint, ...)                                                           \
    P31_EIGHTH(__VA_ARGS__, P31_EACH_7, P31_EACH_6, P31_EACH_5, P31_EACH_4, P31_EACH_3, P31_EACH_2, \
               P31_EACH_1, )                                                                        \
    (step, joint, __VA_ARGS__)
#define P31_EACH_1(step, joint, first) P31_STEP_ON(step, P31_UNWRAP first)
#define P31_EACH_2(step, joint, first, ...) \
    P31_EACH_1(step, joint, first) joint() P31_EACH_1(step, joint, __VA_ARGS__)
#define P31_EACH_3(step, joint, first, ...) \
    P31_EACH_1(step, joint, first) joint() P31_EACH_2(step, joint, __VA_ARGS__)
#define P31_EACH_4(step, joint, first, ...) \
    P31_EACH_1(step, joint, first) joint() P31_EACH_3(step, joint, __VA_ARGS__)
#define P31_EACH_5(step, joint, first, ...) \
    P31_EACH_1(step, joint, first) joint() P31_EACH_4(step, joint, __VA_ARGS__)
#define P31_EACH_6(step, joint, first, ...) \
    P31_EACH_1(step, joint, first) joint() P31_EACH_5(step, joint, __VA_ARGS__)
#define P31_EACH_7(step, joint, first, ...) \
    P31_EACH_1(step, joint, first) joint() P31_EACH_6(step, joint, __VA_ARGS__)

#endif
