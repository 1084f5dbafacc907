/** @file What each type of argument in functions.def is in FORTRAN, and how it crosses to C and back.
 *
 *  DUMMY declares it, and LENGTH the length that gfortran adds at the end for a string. BEFORE runs before
 *  the C function, which gets PASS. After it, every MEASURE runs, and then every GIVE. */
#ifndef P31_FORTRAN_ARGUMENTS_H
#define P31_FORTRAN_ARGUMENTS_H

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses): each x is a plain name, often in a declaration. */

#define DUMMY_NOTHING(x) void
#define LENGTH_NOTHING(x)
#define BEFORE_NOTHING(x)
#define PASS_NOTHING(x)
#define MEASURE_NOTHING(x)
#define GIVE_NOTHING(x)

#define DUMMY_NAME(x) const p31_entity *x
#define LENGTH_NAME(x)
#define BEFORE_NAME(x)
#define PASS_NAME(x) , *x
#define MEASURE_NAME(x)
#define GIVE_NAME(x)

#define DUMMY_NAMES(x) const p31_entity *x
#define LENGTH_NAMES(x)
#define BEFORE_NAMES(x)
#define PASS_NAMES(x) , x
#define MEASURE_NAMES(x)
#define GIVE_NAMES(x)

#define DUMMY_REAL(x) const double *x
#define LENGTH_REAL(x)
#define BEFORE_REAL(x)
#define PASS_REAL(x) , *x
#define MEASURE_REAL(x)
#define GIVE_REAL(x)

#define DUMMY_REALS(x) const double *x
#define LENGTH_REALS(x)
#define BEFORE_REALS(x)
#define PASS_REALS(x) , x
#define MEASURE_REALS(x)
#define GIVE_REALS(x)

#define DUMMY_INT(x) const int *x
#define LENGTH_INT(x)
#define BEFORE_INT(x)
#define PASS_INT(x) , *x
#define MEASURE_INT(x)
#define GIVE_INT(x)

#define DUMMY_KFIX(x) const int *x
#define LENGTH_KFIX(x)
#define BEFORE_KFIX(x)
#define PASS_KFIX(x) , (p31_storage)*x
#define MEASURE_KFIX(x)
#define GIVE_KFIX(x)

#define DUMMY_TRUTH(x) const int *x
#define LENGTH_TRUTH(x)
#define BEFORE_TRUTH(x) check_truth(&call, #x, *x);
#define PASS_TRUTH(x) , *x == FORTRAN_TRUE
#define MEASURE_TRUTH(x)
#define GIVE_TRUTH(x)

#define DUMMY_TEXT(x) const char *x
#define LENGTH_TEXT(x) , size_t x##_length
#define BEFORE_TEXT(x) string x##_copy;
#define PASS_TEXT(x) , trimmed(&x##_copy, x, x##_length)
#define MEASURE_TEXT(x)
#define GIVE_TEXT(x)

#define DUMMY_OUT_NAME(x) p31_entity *x
#define LENGTH_OUT_NAME(x)
#define BEFORE_OUT_NAME(x)
#define PASS_OUT_NAME(x) , x
#define MEASURE_OUT_NAME(x)
#define GIVE_OUT_NAME(x)

#define DUMMY_OUT_NAMES(x) p31_entity *x
#define LENGTH_OUT_NAMES(x)
#define BEFORE_OUT_NAMES(x)
#define PASS_OUT_NAMES(x) , x
#define MEASURE_OUT_NAMES(x)
#define GIVE_OUT_NAMES(x)

#define DUMMY_OUT_REAL(x) double *x
#define LENGTH_OUT_REAL(x)
#define BEFORE_OUT_REAL(x)
#define PASS_OUT_REAL(x) , x
#define MEASURE_OUT_REAL(x)
#define GIVE_OUT_REAL(x)

#define DUMMY_OUT_INT(x) int *x
#define LENGTH_OUT_INT(x)
#define BEFORE_OUT_INT(x)
#define PASS_OUT_INT(x) , x
#define MEASURE_OUT_INT(x)
#define GIVE_OUT_INT(x)

#define DUMMY_OUT_INTS(x) int *x
#define LENGTH_OUT_INTS(x)
#define BEFORE_OUT_INTS(x)
#define PASS_OUT_INTS(x) , x
#define MEASURE_OUT_INTS(x)
#define GIVE_OUT_INTS(x)

#define DUMMY_OUT_TRUTH(x) int *x
#define LENGTH_OUT_TRUTH(x)
#define BEFORE_OUT_TRUTH(x) bool x##_value = false;
#define PASS_OUT_TRUTH(x) , &x##_value
#define MEASURE_OUT_TRUTH(x)
#define GIVE_OUT_TRUTH(x) *x = truth_number(&call, x##_value);

#define DUMMY_OUT_SWITCH(x) int *x
#define LENGTH_OUT_SWITCH(x)
#define BEFORE_OUT_SWITCH(x) bool x##_value = false;
#define PASS_OUT_SWITCH(x) , &x##_value
#define MEASURE_OUT_SWITCH(x)
#define GIVE_OUT_SWITCH(x) *x = x##_value;

#define DUMMY_OUT_LENGTH_UNIT(x) int *x
#define LENGTH_OUT_LENGTH_UNIT(x)
#define BEFORE_OUT_LENGTH_UNIT(x) p31_length_unit x##_value = P31_UNIT_M;
#define PASS_OUT_LENGTH_UNIT(x) , &x##_value
#define MEASURE_OUT_LENGTH_UNIT(x)
#define GIVE_OUT_LENGTH_UNIT(x) *x = x##_value == P31_UNIT_IN;

#define DUMMY_OUT_ANGLE_UNIT(x) int *x
#define LENGTH_OUT_ANGLE_UNIT(x)
#define BEFORE_OUT_ANGLE_UNIT(x) p31_angle_unit x##_value = P31_UNIT_DEG;
#define PASS_OUT_ANGLE_UNIT(x) , &x##_value
#define MEASURE_OUT_ANGLE_UNIT(x)
#define GIVE_OUT_ANGLE_UNIT(x) *x = angle_unit_number(x##_value);

#define DUMMY_OUT_TEXT(x) char *x
#define LENGTH_OUT_TEXT(x) , size_t x##_length
#define BEFORE_OUT_TEXT(x) const char *x##_value = "";
#define PASS_OUT_TEXT(x) , &x##_value
#define MEASURE_OUT_TEXT(x) check_room(&call, #x, x##_value, x##_length);
#define GIVE_OUT_TEXT(x) give_text(&call, x, x##_length, x##_value);

#define DUMMY_OUT_TEXTS(x) char *x
#define LENGTH_OUT_TEXTS(x) , size_t x##_length
#define BEFORE_OUT_TEXTS(x) const char *x##_value[P31_CONTOUR_TYPES];
#define PASS_OUT_TEXTS(x) , x##_value
#define MEASURE_OUT_TEXTS(x) check_room(&call, #x, x##_value[0], x##_length);
#define GIVE_OUT_TEXTS(x) give_texts(&call, x, x##_length, x##_value);

#define DUMMY_ERR(x) int *x
#define LENGTH_ERR(x)
#define BEFORE_ERR(x) bool x##_value = false;
#define PASS_ERR(x) , &x##_value
#define MEASURE_ERR(x)
#define GIVE_ERR(x) *x = x##_value || call.truncated;

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

#endif
