/* Numbers to text. */
#include "base/number.h"
#include "base/number_powers.h"

#include <endian.h>
#include <math.h>
#include <string.h>

/* Between these places of the point, a number is written without an exponent. */
enum { LOWEST_FIXED_POINT = -3, HIGHEST_FIXED_POINT = 16, FARTHEST_DECIMAL_POINT = 330 };

#define EIGHT_DIGITS UINT64_C(100000000)
#define ASCII_ZEROS UINT64_C(0x3030303030303030)

/* The eight digits of a value below 10^8, one a byte, the first in the lowest. Each step halves every group
 * at once. */
static inline uint64_t spread_digits(uint64_t value) {
    const uint64_t fours = value / 10000 | value % 10000 << 32;
    const uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007F0000007F);
    const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000F000F000F000F);
    return tens | (twos - 10 * tens) << 8;
}

static inline void store_digits(char *text, uint64_t spread) {
    spread = htole64(spread + ASCII_ZEROS);
    memcpy(text, &spread, sizeof spread);
}

static inline size_t put_leading_group(char *text, uint64_t value) {
    const uint64_t spread = spread_digits(value);
    const unsigned zeros = (unsigned)__builtin_ctzll(spread | UINT64_C(1) << 56) / 8;
    store_digits(text, spread >> 8 * zeros);
    return 8 - zeros;
}

size_t p31_unsigned_text(char text[P31_INTEGER_MAX], uint64_t value) {
    size_t length;
    if (value < EIGHT_DIGITS) {
        length = put_leading_group(text, value);
    } else {
        const uint64_t high = value / EIGHT_DIGITS;
        if (high < EIGHT_DIGITS) {
            length = put_leading_group(text, high);
        } else {
            length = put_leading_group(text, high / EIGHT_DIGITS) + 8;
            store_digits(text + length - 8, spread_digits(high % EIGHT_DIGITS));
        }
        store_digits(text + length, spread_digits(value % EIGHT_DIGITS));
        length += 8;
    }
    text[length] = '\0';
    return length;
}

size_t p31_integer_text(char text[P31_INTEGER_MAX], int64_t value) {
    if (value >= 0)
        return p31_unsigned_text(text, (uint64_t)value);
    char digits[P31_INTEGER_MAX] = "";
    const size_t count = p31_unsigned_text(digits, 0 - (uint64_t)value);
    text[0] = '-';
    memcpy(text + 1, digits, P31_INTEGER_MAX - 1);
    return count + 1;
}

/* ---- Layout ---- */

static char *put_bytes(char *at, const char *bytes, size_t count) {
    return count ? (char *)memcpy(at, bytes, count) + count : at;
}

static char *put_zeros(char *at, size_t count) {
    return count ? (char *)memset(at, '0', count) + count : at;
}

static char *put_fixed(char *at, const p31_decimal *decimal, p31_real_style style) {
    if (decimal->point <= 0 && decimal->count > 0) {
        at = put_zeros(put_bytes(at, "0.", 2), (size_t)-decimal->point);
        return put_bytes(at, decimal->digits, decimal->count);
    }
    const size_t whole = decimal->count ? (size_t)decimal->point : 1;
    if (whole < decimal->count) {
        at = put_bytes(at, decimal->digits, whole);
        *at++ = '.';
        return put_bytes(at, decimal->digits + whole, decimal->count - whole);
    }
    at = put_zeros(put_bytes(at, decimal->digits, decimal->count), whole - decimal->count);
    if (style == P31_REAL_PART21)
        *at++ = '.';
    return at;
}

static char *put_scientific(char *at, const p31_decimal *decimal, p31_real_style style) {
    *at++ = decimal->digits[0];
    if (decimal->count > 1 || style == P31_REAL_PART21)
        *at++ = '.';
    at = put_bytes(at, decimal->digits + 1, decimal->count - 1);
    *at++ = style == P31_REAL_PART21 ? 'E' : 'e';
    const int64_t exponent = (int64_t)decimal->point - 1;
    *at++ = exponent < 0 ? '-' : '+';
    char text[P31_INTEGER_MAX];
    return put_bytes(at, text, p31_unsigned_text(text, (uint64_t)(exponent < 0 ? -exponent : exponent)));
}

size_t p31_decimal_text(char *text, const p31_decimal *decimal, p31_real_style style) {
    const int lowest = style == P31_REAL_DECIMAL ? -FARTHEST_DECIMAL_POINT : LOWEST_FIXED_POINT;
    const int highest = style == P31_REAL_DECIMAL ? FARTHEST_DECIMAL_POINT : HIGHEST_FIXED_POINT;
    char *at = text;
    *at = '-';
    at += decimal->negative;
    if (decimal->count == 0 || (decimal->point >= lowest && decimal->point <= highest))
        at = put_fixed(at, decimal, style);
    else
        at = put_scientific(at, decimal, style);
    *at = '\0';
    return (size_t)(at - text);
}

/* ---- The shortest digits, by Giulietti's method ("The Schubfach way to render doubles") ---- */

/* The whole part of a scaled bound, made odd if it has a fraction, which is all that the comparisons need. */
static inline uint64_t scale(uint64_t bound, p31_power_of_ten power) {
    const p31_u128 product = p31_times_power(bound, power);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

/* The decimal that is shortest, and then nearest, of those that round to significand * 2^binary. */
static uint64_t shortest_digits(int *exponent, uint64_t significand, int binary, bool narrow_below) {
    const int tens = (binary * 1262611 - (narrow_below ? 524031 : 0)) >> 22;
    const int shift = binary + p31_log2_of_power(-tens) + 1;
    p31_power_of_ten power = p31_powers_of_ten[-tens - P31_LOWEST_POWER];
    power.low += tens > 0 || -tens > P31_HIGHEST_EXACT_POWER;

    /* In quarters of 10^tens. The ends belong to the interval when the significand is even. */
    const uint64_t low = scale((4 * significand - 2 + narrow_below) << shift, power) + significand % 2;
    const uint64_t middle = scale(4 * significand << shift, power);
    const uint64_t high = scale((4 * significand + 2) << shift, power) - significand % 2;

    const uint64_t fine = middle / 4, coarse = fine / 10;
    *exponent = tens + 1;
    if (coarse > 0 && (low <= 40 * coarse) != (40 * coarse + 40 <= high))
        return coarse + (low > 40 * coarse);
    *exponent = tens;
    if ((low <= 4 * fine) != (4 * fine + 4 <= high))
        return fine + (low > 4 * fine);
    return fine + (middle + fine % 2 > 4 * fine + 2);
}

static size_t without_trailing_zeros(const char *digits, size_t count) {
    for (; count > 8 && memcmp(digits + count - 8, "00000000", 8) == 0;)
        count -= 8;
    while (count > 0 && digits[count - 1] == '0')
        count--;
    return count;
}

static p31_decimal shortest_decimal(char digits[P31_INTEGER_MAX], double value) {
    p31_decimal decimal = {.digits = digits, .negative = signbit(value) != 0};
    const double size = fabs(value);
    int exponent = 0;
    uint64_t number = size < 1e15 ? (uint64_t)(int64_t)size : 0;
    if ((double)(int64_t)number != size) {
        uint64_t bits;
        memcpy(&bits, &size, sizeof bits);
        const uint64_t hidden = UINT64_C(1) << P31_FRACTION_BITS, fraction = bits & (hidden - 1);
        const int biased = (int)(bits >> P31_FRACTION_BITS);
        number = shortest_digits(&exponent, biased ? hidden | fraction : fraction,
                                 (biased ? biased : 1) - P31_EXPONENT_BIAS - P31_FRACTION_BITS,
                                 fraction == 0 && biased > 1);
    }
    const size_t count = p31_unsigned_text(digits, number);
    decimal.point = exponent + (int32_t)count;
    decimal.count = without_trailing_zeros(digits, count);
    return decimal;
}

static size_t real_text(char *text, double value, p31_real_style style) {
    if (!isfinite(value))
        return (size_t)(stpcpy(text, isnan(value) ? "nan" : value < 0 ? "-inf" : "inf") - text);
    const double size = fabs(value);
    if (size < (double)EIGHT_DIGITS && size == (int32_t)size) { /* most coordinates of most parts */
        const bool negative = signbit(value) != 0;
        text[0] = '-';
        size_t length = negative + put_leading_group(text + negative, (uint64_t)(int32_t)size);
        text[length] = '.';
        length += style == P31_REAL_PART21;
        text[length] = '\0';
        return length;
    }
    char digits[P31_INTEGER_MAX];
    const p31_decimal decimal = shortest_decimal(digits, value);
    return p31_decimal_text(text, &decimal, style);
}

size_t p31_real_part21(char text[P31_REAL_MAX], double value) {
    return real_text(text, value, P31_REAL_PART21);
}

size_t p31_real_plain(char text[P31_REAL_MAX], double value) {
    return real_text(text, value, P31_REAL_PLAIN);
}

size_t p31_real_decimal(char text[P31_REAL_DECIMAL_MAX], double value) {
    return real_text(text, value, P31_REAL_DECIMAL);
}

size_t p31_real_rounded(char text[P31_REAL_MAX], double value, int digits) {
    if (!isfinite(value))
        return p31_real_plain(text, value);
    char kept[P31_INTEGER_MAX];
    p31_decimal decimal = shortest_decimal(kept, value);
    size_t count = digits < 1 ? 1 : (size_t)digits;
    if (count < decimal.count) {
        if (kept[count] >= '5') {
            while (count > 0 && kept[count - 1] == '9')
                count--;
            if (count == 0) {
                kept[count++] = '0';
                decimal.point++;
            }
            kept[count - 1]++;
        }
        decimal.count = without_trailing_zeros(kept, count);
    }
    return p31_decimal_text(text, &decimal, P31_REAL_PLAIN);
}

char *p31_real_text(char text[P31_REAL_MAX], double value) {
    p31_real_plain(text, value);
    return text;
}

p31_real_shown p31_real_show(double value) {
    p31_real_shown shown;
    p31_real_plain(shown.text, value);
    return shown;
}
