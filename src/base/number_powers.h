/* What reading and writing reals share: powers of ten as 128-bit binary fractions, and the fields of a
 * double. */
#ifndef P31_BASE_NUMBER_POWERS_H
#define P31_BASE_NUMBER_POWERS_H

#include <stdint.h>

enum {
    P31_LOWEST_POWER = -342,
    P31_HIGHEST_POWER = 324,
    P31_HIGHEST_EXACT_POWER = 55, /* from 10^0 to this, the table loses no bit */
    P31_EXACT_POWER = 22,         /* the highest that a double holds exactly */
    P31_FRACTION_BITS = 52,
    P31_EXPONENT_BIAS = 1023
};

typedef __uint128_t p31_u128;

/** The leading 128 bits, rounded down. */
typedef struct p31_power_of_ten {
    uint64_t high, low;
} p31_power_of_ten;

extern const p31_power_of_ten p31_powers_of_ten[P31_HIGHEST_POWER - P31_LOWEST_POWER + 1];

/** One product or quotient of such a power and a whole number of up to 53 bits is correctly rounded. */
extern const double p31_exact_powers[P31_EXACT_POWER + 1];

/** floor(log2(10^exponent)), for an exponent in the table. */
static inline int p31_log2_of_power(int exponent) {
    return (exponent * 1741647) >> 19;
}

/** The leading 128 of the 192 bits of the product. */
static inline p31_u128 p31_times_power(uint64_t factor, p31_power_of_ten power) {
    return (p31_u128)factor * power.high + ((p31_u128)factor * power.low >> 64);
}

#endif
