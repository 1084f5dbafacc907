/** @file Looking at several bytes of a text at once. */
#ifndef P31_BASE_SCAN_H
#define P31_BASE_SCAN_H

#include "base/text.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/** Eight bytes, with the first as the lowest. */
static inline uint64_t p31_load_word(const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return le64toh(word);
}

#ifdef __SSE2__
/** All ones for each byte from `low` to `high`, which are ASCII. */
static inline __m128i p31_bytes_within(__m128i bytes, char low, char high) {
    return _mm_cmplt_epi8(_mm_add_epi8(bytes, _mm_set1_epi8((char)(0x80 - low))),
                          _mm_set1_epi8((char)(0x81 + high - low)));
}
#endif

/** A bit for each of the 32 bytes at `at`, from the lowest, that is no digit. */
static inline uint32_t p31_non_digits(const char *at) {
#ifdef __SSE2__
    const int low = _mm_movemask_epi8(p31_bytes_within(_mm_loadu_si128((const void *)at), '0', '9'));
    const int high = _mm_movemask_epi8(p31_bytes_within(_mm_loadu_si128((const void *)(at + 16)), '0', '9'));
    return ~((uint32_t)low | (uint32_t)high << 16);
#else
    const uint64_t each = UINT64_C(0x0101010101010101);
    uint32_t bits = 0;
    for (unsigned i = 0; i < 32; i += 8) {
        const uint64_t word = p31_load_word(at + i) ^ each * '0';
        const uint64_t marks = (((word & each * 0x7F) + each * 0x76) | word) & each * 0x80;
        bits |= (uint32_t)(marks * UINT64_C(0x0002040810204081) >> 56) << i;
    }
    return bits;
#endif
}

/** The end of the run of letters, digits and underscores that starts at `at`. */
static inline const char *p31_pass_word(const char *at, const char *end) {
#ifdef __SSE2__
    for (; end - at >= 16; at += 16) {
        const __m128i bytes = _mm_loadu_si128((const void *)at);
        const __m128i letters = p31_bytes_within(_mm_or_si128(bytes, _mm_set1_epi8(0x20)), 'a', 'z');
        const __m128i others =
            _mm_or_si128(p31_bytes_within(bytes, '0', '9'), _mm_cmpeq_epi8(bytes, _mm_set1_epi8('_')));
        const int stops = _mm_movemask_epi8(_mm_or_si128(letters, others)) ^ 0xFFFF;
        if (stops)
            return at + __builtin_ctz((unsigned)stops);
    }
#endif
    while (at < end && (p31_is_letter(*at) || *at == '_' || p31_is_digit(*at)))
        at++;
    return at;
}

/** The end of the run of printable ASCII, other than `stop`, that starts at `at`. */
static inline const char *p31_pass_printable(const char *at, const char *end, char stop) {
#ifdef __SSE2__
    for (; end - at >= 16; at += 16) {
        const __m128i bytes = _mm_loadu_si128((const void *)at);
        const __m128i passed =
            _mm_andnot_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(stop)), p31_bytes_within(bytes, ' ', '~'));
        const int stops = _mm_movemask_epi8(passed) ^ 0xFFFF;
        if (stops)
            return at + __builtin_ctz((unsigned)stops);
    }
#endif
    while (at < end && *at >= ' ' && *at <= '~' && *at != stop)
        at++;
    return at;
}

#endif
