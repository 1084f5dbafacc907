/** @file Text of real numbers that is exact and the same in every locale. */
#ifndef PLIB31_NUMBER_H
#define PLIB31_NUMBER_H

#include "base.h"

P31_BEGIN_DECLS

/** Room for the text of any real, with its NUL. */
#define P31_REAL_MAX 32

/** Writes the shortest text that reads back as `value`, valid in JSON, XML and C: "10", "0.5", "1e-7",
 *  "7e+20". What is not finite gives "nan", "inf" or "-inf". Returns `text`. */
P31_API char *p31_real_text(char text[P31_REAL_MAX], double value);

/** Reads a decimal number, such as "-1", ".5", "2." or "1E-7", to the nearest double. False, with *out
 *  unchanged, when the `length` bytes are anything more or less than that, or the number is too large for a
 *  double. */
P31_API bool p31_real_parse(double *out, const char *text, size_t length);

P31_END_DECLS

#endif
