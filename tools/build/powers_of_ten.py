#!/usr/bin/env python3
"""Prints src/base/number_powers.c: the leading 128 bits of each power of ten that a double can need."""

LOWEST, HIGHEST = -342, 324


def leading_bits(exponent: int) -> int:
    """10**exponent, scaled by a power of two to 128 bits and rounded down."""
    numerator, denominator = 10 ** max(exponent, 0), 10 ** max(-exponent, 0)
    scaled: int = (numerator << 2048) // denominator
    return scaled >> (scaled.bit_length() - 128)


def main() -> None:
    entries = [f"{{0x{bits >> 64:016X}, 0x{bits % 2**64:016X}}},"
               for bits in map(leading_bits, range(LOWEST, HIGHEST + 1))]
    print("/* Written by tools/build/powers_of_ten.py. */")
    print('#include "base/number_powers.h"\n')
    print("const p31_power_of_ten p31_powers_of_ten[P31_HIGHEST_POWER - P31_LOWEST_POWER + 1] = {")
    for first in range(0, len(entries), 2):
        print("    " + " ".join(entries[first:first + 2]))
    print("};")


if __name__ == "__main__":
    main()
