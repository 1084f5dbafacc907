/** @file Growable arrays of any type. A zeroed array is empty and ready.
 *
 *      P31_ARRAY(double) cuts = {0};
 *      if (!P31_PUSH(&cuts, 0.5)) ...out of memory...
 *      P31_ARRAY_FREE(&cuts);
 *
 *  The macros evaluate `array` more than once. */
#ifndef P31_BASE_ARRAY_H
#define P31_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define P31_ARRAY(...)      \
    struct {                \
        __VA_ARGS__ *items; \
        size_t count;       \
        size_t capacity;    \
    }

/** Returns `items` moved to a block for at least `wanted` items, and updates `*capacity`.
 *  When memory runs out it returns `items` and leaves `*capacity` as it was. */
void *p31_array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

/** Makes room for `wanted` items in all. False when memory runs out; the array is then unchanged. */
#define P31_RESERVE(array, wanted)                                                                           \
    (((array)->items != NULL && (size_t)(wanted) <= (array)->capacity) ||                                    \
     ((array)->items = p31_array_grow((array)->items, &(array)->capacity, (wanted), sizeof *(array)->items), \
      (array)->items != NULL && (size_t)(wanted) <= (array)->capacity))

/** Appends a value, which may be a compound literal. False when memory runs out. */
#define P31_PUSH(array, ...)                   \
    (P31_RESERVE(array, (array)->count + 1) && \
     ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, true))

#define P31_ARRAY_FREE(array) \
    (free((array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)

/** qsort, which may also be given an empty array that has no block. */
static inline void p31_sort(void *items, size_t count, size_t size,
                            int (*compare)(const void *, const void *)) {
    if (count > 1)
        qsort(items, count, size, compare);
}

#endif
