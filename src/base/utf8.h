/** @file UTF-8, the encoding of all text inside the library. */
#ifndef P31_BASE_UTF8_H
#define P31_BASE_UTF8_H

#include "plib31/base.h"

enum { P31_UTF8_MAX = 4, P31_REPLACEMENT_CHARACTER = 0xFFFD };

/** Reads one character from `size` bytes and returns its length, or 0 when the bytes are not UTF-8. */
size_t p31_utf8_decode(const char *text, size_t size, uint32_t *code);

/** Writes one character and returns its length. A surrogate or a code past U+10FFFF becomes U+FFFD. */
size_t p31_utf8_encode(char out[P31_UTF8_MAX], uint32_t code);

/** The longest length up to `room` at which `text` can be cut between characters. */
size_t p31_utf8_fit(const char *text, size_t size, size_t room);

/** The bytes that the first `count` characters take, or `size`. A stray byte counts as a character. */
size_t p31_utf8_skip(const char *text, size_t size, size_t count);

#endif
