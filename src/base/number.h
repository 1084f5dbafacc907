/* Numbers to text and back: exact, shortest, and independent of the locale. Each writer ends its text with a
 * NUL and returns the length without it. */
#ifndef P31_BASE_NUMBER_H
#define P31_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "plib31/number.h"

enum {
    P31_INTEGER_MAX = 24,      /* room for any 64-bit integer */
    P31_REAL_DECIMAL_MAX = 352 /* room for any real without an exponent */
};

/** The shortest text that reads back as `value`, which must be finite, in Part 21: "10.", "0.5", "1.E-7",
 *  "7.E+20". */
size_t p31_real_part21(char text[P31_REAL_MAX], double value);

/** The same in the form of p31_real_text: "10", "0.5", "1e-7". */
size_t p31_real_plain(char text[P31_REAL_MAX], double value);

/** The same with no exponent, as xs:decimal wants it: "0.0000001". */
size_t p31_real_decimal(char text[P31_REAL_DECIMAL_MAX], double value);

/** The plain form of `value` rounded to 1 to 17 significant digits, without trailing zeros. */
size_t p31_real_rounded(char text[P31_REAL_MAX], double value, int digits);

/** The plain form for a message: `p31_fail(..., "radius %s", p31_real_show(r).text)`. The text lasts to the
 *  end of the full expression. */
typedef struct p31_real_shown {
    char text[P31_REAL_MAX];
} p31_real_shown;
p31_real_shown p31_real_show(double value);

size_t p31_integer_text(char text[P31_INTEGER_MAX], int64_t value);
size_t p31_unsigned_text(char text[P31_INTEGER_MAX], uint64_t value);

/** Reads an optional sign and digits. False, with *out unchanged, for any other text and for a value out of
 *  range. */
bool p31_integer_parse(int64_t *out, const char *text, size_t length);
/** The same for digits alone. */
bool p31_unsigned_parse(uint64_t *out, const char *text, size_t length);

/* ---- For readers and writers that keep more digits than a double holds ---- */

typedef enum p31_real_style { P31_REAL_PART21, P31_REAL_PLAIN, P31_REAL_DECIMAL } p31_real_style;

/** A decimal number: 0.DIGITS times ten to the power `point`. The first and last digits are not '0'; zero has
 *  none. */
typedef struct p31_decimal {
    const char *digits;
    size_t count;
    int32_t point;
    bool negative;
} p31_decimal;

/** Splits text of the form that p31_real_parse takes; false for any other. `digits` has room for `length`
 *  bytes and becomes out->digits. A `point` beyond a thousand million is cut to that. */
bool p31_decimal_parse(p31_decimal *out, char *digits, const char *text, size_t length);

/** The nearest double; infinite if the number is too large. */
double p31_decimal_value(const p31_decimal *decimal);

/** The nearest double to `digits` times ten to the power `exponent`; infinite if that is too large. */
double p31_real_compose(uint64_t digits, int32_t exponent);

/** The room that p31_decimal_text needs. P31_REAL_DECIMAL falls back on an exponent far outside the range of
 *  a double. */
static inline size_t p31_decimal_room(const p31_decimal *decimal, p31_real_style style) {
    return decimal->count + (style == P31_REAL_DECIMAL ? P31_REAL_DECIMAL_MAX : P31_REAL_MAX);
}

size_t p31_decimal_text(char *text, const p31_decimal *decimal, p31_real_style style);

#endif
