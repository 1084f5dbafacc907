/* Text to numbers. */
#include "base/number.h"
#include "base/number_powers.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORD_DIGITS = 19, /* as many as always fit 64 bits */
    DECIDING_DIGITS =
        780, /* a midpoint of two doubles has fewer; of any later digit it matters only that it is there */
    FARTHEST_POINT = 1000000000
};

const double p31_exact_powers[P31_EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* Decides what the quick ways cannot. Text without a decimal point means the same to strtod in every locale.
 */
static double nearest_by_library(const char *digits, size_t count, int64_t point) {
    char text[DECIDING_DIGITS + 1 + P31_INTEGER_MAX];
    size_t kept = count < DECIDING_DIGITS ? count : DECIDING_DIGITS;
    memcpy(text, digits, kept);
    if (kept < count)
        text[kept - 1] = '1';
    text[kept] = 'e';
    p31_integer_text(text + kept + 1, point - (int64_t)kept);
    return strtod(text, NULL);
}

/* After Eisel and Lemire: the product with a truncated power falls short by less than two in its last place,
 * so it rounds as the true value does unless it lies that close to a midpoint. */
static bool nearest_by_table(double *out, uint64_t digits, int exponent) {
    const int zeros = __builtin_clzll(digits);
    p31_u128 product = p31_times_power(digits << zeros, p31_powers_of_ten[exponent - P31_LOWEST_POWER]);
    const int carry = (int)(product >> 127);
    product <<= !carry;
    const int biased = p31_log2_of_power(exponent) + 63 - zeros + carry + P31_EXPONENT_BIAS;
    const p31_u128 half = (p31_u128)1 << (126 - P31_FRACTION_BITS);
    const p31_u128 rest = product & (2 * half - 1);
    if (biased <= 0 || biased >= 2 * P31_EXPONENT_BIAS || half - rest <= 4)
        return false;
    /* The leading bit, and any carry of the rounding, add to the exponent. */
    uint64_t bits = (uint64_t)(product >> (127 - P31_FRACTION_BITS)) + (rest > half);
    bits += (uint64_t)(biased - 1) << P31_FRACTION_BITS;
    memcpy(out, &bits, sizeof bits);
    return true;
}

double p31_real_compose(uint64_t digits, int32_t exponent) {
    if (digits >> (P31_FRACTION_BITS + 1) == 0 && exponent >= -P31_EXACT_POWER && exponent <= P31_EXACT_POWER)
        return exponent < 0 ? (double)(int64_t)digits / p31_exact_powers[-exponent]
                            : (double)(int64_t)digits * p31_exact_powers[exponent];
    if (digits == 0 || exponent < P31_LOWEST_POWER)
        return 0;
    if (exponent > P31_HIGHEST_POWER)
        return INFINITY;
    double value;
    if (nearest_by_table(&value, digits, exponent))
        return value;
    char text[P31_INTEGER_MAX];
    const size_t count = p31_unsigned_text(text, digits);
    return nearest_by_library(text, count, exponent + (int64_t)count);
}

double p31_decimal_value(const p31_decimal *decimal) {
    const size_t count = decimal->count < WORD_DIGITS ? decimal->count : WORD_DIGITS;
    const int32_t exponent = decimal->point - (int32_t)count;
    uint64_t head = 0;
    for (size_t i = 0; i < count; i++)
        head = head * 10 + (uint64_t)(decimal->digits[i] - '0');
    double value = p31_real_compose(head, exponent);
    if (count < decimal->count && value != p31_real_compose(head + 1, exponent))
        value = nearest_by_library(decimal->digits, decimal->count, decimal->point);
    return decimal->negative ? -value : value;
}

static bool skip_sign(const char **at, const char *end) {
    if (*at == end || (**at != '-' && **at != '+'))
        return false;
    return *(*at)++ == '-';
}

static bool parse_exponent(int64_t *out, const char *at, const char *end) {
    *out = 0;
    if (at == end)
        return true;
    if (p31_upper(*at++) != 'E')
        return false;
    const bool negative = skip_sign(&at, end);
    if (at == end)
        return false;
    for (; at < end; at++) {
        if (!p31_is_digit(*at))
            return false;
        if (*out < INT64_MAX / 100)
            *out = *out * 10 + (*at - '0');
    }
    *out = negative ? -*out : *out;
    return true;
}

/* Keeps at most `room` digits, the last of them not zero if any were left out. */
static bool split(p31_decimal *out, char *digits, size_t room, const char *at, const char *end) {
    *out = (p31_decimal){.digits = digits, .negative = skip_sign(&at, end)};
    int64_t point = 0, exponent;
    size_t kept = 0;
    bool seen_point = false, seen_digit = false;
    for (; at < end && (p31_is_digit(*at) || (*at == '.' && !seen_point)); at++) {
        if (*at == '.') {
            seen_point = true;
            continue;
        }
        seen_digit = true;
        if (kept == 0 && *at == '0') {
            point -= seen_point;
            continue;
        }
        point += !seen_point;
        if (kept < room)
            digits[kept++] = *at;
        else if (*at != '0')
            digits[kept - 1] = *at;
        if (*at != '0')
            out->count = kept;
    }
    if (!seen_digit || !parse_exponent(&exponent, at, end))
        return false;
    point = out->count ? point + exponent : 0;
    out->point = (int32_t)(point > FARTHEST_POINT    ? FARTHEST_POINT
                           : point < -FARTHEST_POINT ? -FARTHEST_POINT
                                                     : point);
    return true;
}

bool p31_decimal_parse(p31_decimal *out, char *digits, const char *text, size_t length) {
    return split(out, digits, length, text, text + length);
}

bool p31_real_parse(double *out, const char *text, size_t length) {
    char digits[DECIDING_DIGITS];
    p31_decimal decimal;
    if (length == 0 || !split(&decimal, digits, sizeof digits, text, text + length))
        return false;
    const double value = p31_decimal_value(&decimal);
    if (isinf(value))
        return false;
    *out = value;
    return true;
}

bool p31_unsigned_parse(uint64_t *out, const char *text, size_t length) {
    uint64_t value = 0;
    for (size_t i = 0; i < length; i++)
        if (!p31_is_digit(text[i]) || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, text[i] - '0', &value))
            return false;
    if (length > 0)
        *out = value;
    return length > 0;
}

bool p31_integer_parse(int64_t *out, const char *text, size_t length) {
    if (length == 0)
        return false;
    const char *end = text + length;
    const bool negative = skip_sign(&text, end);
    uint64_t size;
    if (!p31_unsigned_parse(&size, text, (size_t)(end - text)) || size > (uint64_t)INT64_MAX + negative)
        return false;
    *out = (int64_t)(negative ? 0 - size : size);
    return true;
}
