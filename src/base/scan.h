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
