/* Nearly all the time of reading is spent on tokens, so the common spellings of each have a quick path, which
 * gives NULL to leave the token to the careful one. None of them moves the window or makes a finding. */
#ifndef P31_PART21_QUICK_H
#define P31_PART21_QUICK_H

#include "base/number_powers.h"
#include "part21/reader.h"

#include <math.h>

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

enum { SHARED_STRING = 16, SAFE_EXPONENT = 250 };

static inline bool ends_value(char c) {
    return c == ',' || c == ')' || c == ' ';
}

/* The number of bytes before the first whose top bit is set in `marks`. */
static inline unsigned bytes_before(uint64_t marks) {
    return marks ? (unsigned)__builtin_ctzll(marks) / 8 : 8;
}

static const uint32_t digit_powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};

/* The value of eight digits from 0 to 9, of which the first is the lowest byte. */
static inline uint64_t eight_digits(uint64_t word) {
    word = (word * 0x0A01 >> 8) & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * 0x00640001 >> 16) & UINT64_C(0x0000FFFF0000FFFF);
    return word * UINT64_C(0x0000271000000001) >> 32;
}

/* Sets the top bit of the first byte that is above 9, and of none before it. */
static inline uint64_t above_nine(uint64_t word) {
    return ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
}

/* Appends a run of digits to *number, eight at a time. The result is right only while it fits. */
static inline const char *take_digits(const char *at, uint64_t *number) {
    for (;;) {
        uint64_t word = p31_load_word(at) ^ EACH_BYTE('0');
        const unsigned count = bytes_before(above_nine(word));
        if (count == 0)
            return at;
        *number = *number * digit_powers[count] + eight_digits(word << (64 - 8 * count));
        at += count;
        if (count < 8)
            return at;
    }
}

/* The digits after '#', if they are few enough for a value to hold. */
static inline const char *quick_id(const char *at, uint64_t *id) {
    *id = 0;
    const char *end = take_digits(at + 1, id);
    return end > at + 1 && end <= at + P31_SURE_DIGITS ? end : NULL;
}

static inline const char *quick_exponent(const char *at, int32_t *exponent) {
    const bool negative = at[1] == '-';
    const char *digits = at + 1 + (negative || at[1] == '+');
    uint64_t size = 0;
    at = take_digits(digits, &size);
    if (at == digits || at > digits + 4 || size > SAFE_EXPONENT)
        return NULL;
    *exponent += negative ? -(int32_t)size : (int32_t)size;
    return at;
}

static inline const char *quick_number(p31_reader *r, const char *at, p31_value *value) {
    const char *start = at;
    const bool negative = *at == '-';
    uint64_t digits = 0;
    const char *point = take_digits(at += negative, &digits);
    ptrdiff_t count = point - at;
    if (count == 0 || count >= P31_WORD_DIGITS)
        return NULL;
    if (*point != '.') {
        *value = p31_build_integer(r->model, negative ? -(int64_t)digits : (int64_t)digits);
        return ends_value(*point) ? point : NULL;
    }
    const char *significant = point + 1;
    if (digits == 0)
        for (count = 0; *significant == '0';)
            significant++;
    at = take_digits(significant, &digits);
    count += at - significant;
    if (at - point > P31_WINDOW_PADDING)
        return NULL;
    int32_t exponent = (int32_t)(point + 1 - at);
    if (*at == 'E')
        at = quick_exponent(at, &exponent);
    if (!at || !ends_value(*at))
        return NULL;
    if (count <= P31_SURE_DIGITS && exponent >= -P31_EXACT_POWER && exponent <= 0)
        *value = p31_finite_real(copysign((double)(int64_t)digits / p31_exact_powers[-exponent], -negative));
    else if (count <= P31_WORD_DIGITS)
        *value = p31_build_scaled_real(r->model, negative, digits, exponent);
    else
        p31_build_number(r->model, value, P31_VALUE_REAL, start, (size_t)(at - start));
    return at;
}

static inline const char *quick_string(p31_reader *r, const char *at, p31_value *value) {
    const char *text = ++at;
    while (*at >= ' ' && *at < 0x7F && *at != '\'' && *at != '\\')
        at++;
    if (*at != '\'' || !ends_value(at[1]))
        return NULL;
    /* Most strings of a large file are '' or 'NONE', over and over. */
    const size_t length = (size_t)(at - text);
    const p31_string *last = p31_value_string(r->last_string);
    if (last && last->length == length && (length == 0 || memcmp(last->text, text, length) == 0)) {
        *value = r->last_string;
    } else {
        *value = p31_build_string(r->model, text, length);
        if (length < SHARED_STRING)
            r->last_string = *value;
    }
    return at + 1;
}

/* A name that has been met before. `*end` is set to the character after it. */
static inline p31_keyword *quick_name(p31_reader *r, const char *at, const char **end) {
    const char *next = p31_pass_word(at, r->end);
    *end = next;
    p31_keyword *keyword = p31_reader_keyword_slot(r, at, (size_t)(next - at));
    return keyword->symbol ? keyword : NULL;
}

/* An enumeration item, '$' or '*'. */
static inline const char *quick_mark(p31_reader *r, const char *at, p31_value *value) {
    if (*at == '.') {
        const p31_keyword *item = quick_name(r, at + 1, &at);
        if (!item || *at != '.' || !ends_value(at[1]))
            return NULL;
        *value = p31_value_at(P31_VALUE_ENUMERATION, item->symbol);
        return at + 1;
    }
    *value = *at == '$' ? P31_UNSET : P31_DERIVED;
    return *at == '$' || *at == '*' ? at + 1 : NULL;
}

static inline const char *quick_value(p31_reader *r, const char *at, p31_value *value) {
    if (*at == '#') {
        uint64_t id;
        at = quick_id(at, &id);
        *value = p31_value_box(P31_VALUE_DANGLING, id);
        return at && ends_value(*at) ? at : NULL;
    }
    if (*at == '\'')
        return quick_string(r, at, value);
    if (*at == '-' || p31_is_digit(*at))
        return quick_number(r, at, value);
    return quick_mark(r, at, value);
}

#endif
