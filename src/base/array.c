#include "base/array.h"

#include <stdint.h>

enum { FIRST_CAPACITY = 16 };

void *p31_array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size) {
    size_t grown = *capacity < FIRST_CAPACITY ? FIRST_CAPACITY : *capacity * 2;
    if (grown < wanted)
        grown = wanted;
    if (grown > PTRDIFF_MAX / item_size)
        return items;
    void *moved = realloc(items, grown * item_size);
    if (!moved)
        return items;
    *capacity = grown;
    return moved;
}
