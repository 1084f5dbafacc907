#include "base/pool.h"

#include "base/error.h"

#include <string.h>

p31_status p31_pool_status(const p31_pool *pool, p31_status status, p31_error *error) {
    return pool->failed ? p31_fail_memory(error) : status;
}

void p31_pool_free(p31_pool *pool) {
    p31_arena_free(&pool->arena);
    pool->failed = false;
}

void *p31_pool_zero(p31_pool *pool, size_t count, size_t size) {
    void *items = p31_arena_zero(&pool->arena, count, size);
    pool->failed |= !items;
    return items;
}

char *p31_pool_span(p31_pool *pool, const char *text, size_t length) {
    char *copy = pool->failed ? NULL : p31_arena_strndup(&pool->arena, text, length);
    pool->failed = !copy;
    return copy ? copy : pool->nothing;
}

char *p31_pool_copy(p31_pool *pool, const char *text) {
    return p31_pool_span(pool, text, strlen(text));
}

char *p31_pool_take(p31_pool *pool, p31_text *text) {
    pool->failed |= text->failed;
    char *copy = p31_pool_span(pool, p31_text_string(text), text->length);
    p31_text_free(text);
    return copy;
}

char *p31_pool_take_output(p31_pool *pool, p31_output *output) {
    size_t size = 0;
    const char *bytes = output ? p31_output_bytes(output, &size) : NULL;
    pool->failed |= !bytes;
    char *copy = p31_pool_span(pool, bytes ? bytes : "", size);
    p31_output_close(output);
    return copy;
}

char *p31_pool_printf(p31_pool *pool, const char *format, ...) {
    p31_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    p31_text_vprintf(&text, format, arguments);
    va_end(arguments);
    return p31_pool_take(pool, &text);
}

void *p31_pool_grow(p31_pool *pool, void *items, size_t *capacity, size_t size) {
    const size_t wanted = *capacity > 0 ? *capacity * 2 : 8;
    void *moved = p31_pool_zero(pool, wanted, size);
    if (!moved)
        return items;
    if (items)
        memcpy(moved, items, *capacity * size);
    *capacity = wanted;
    return moved;
}

void p31_strings_add(p31_pool *pool, p31_strings *list, const char *text) {
    P31_POOL_PUSH(pool, list, text);
}

bool p31_strings_contain(const p31_strings *list, const char *text) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return true;
    return false;
}

void p31_strings_add_once(p31_pool *pool, p31_strings *list, const char *text) {
    if (!p31_strings_contain(list, text))
        p31_strings_add(pool, list, p31_pool_copy(pool, text));
}

void p31_strings_split(p31_pool *pool, p31_strings *list, const char *text, const char *separators) {
    while (text && *(text += strspn(text, separators))) {
        const size_t length = strcspn(text, separators);
        p31_strings_add(pool, list, p31_pool_span(pool, text, length));
        text += length;
    }
}

char *p31_strings_join(p31_pool *pool, const p31_strings *list, const char *separator) {
    p31_text joined = {0};
    for (size_t i = 0; i < list->count; i++)
        p31_text_printf(&joined, "%s%s", i > 0 ? separator : "", list->items[i]);
    return p31_pool_take(pool, &joined);
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void p31_strings_sort(p31_strings *list) {
    p31_sort(list->items, list->count, sizeof *list->items, compare_strings);
}
