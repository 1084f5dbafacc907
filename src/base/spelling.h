/** @file How far one word is from another, for telling what a misspelt name meant. */
#ifndef P31_BASE_SPELLING_H
#define P31_BASE_SPELLING_H

#include <stddef.h>

/** The letters to add, drop, change or swap with a neighbour to get from one word to the other, whatever
 * their case. Only the first 128 bytes of each are compared. */
size_t p31_slips_between(const char *a, size_t a_length, const char *b, size_t b_length);

#endif
