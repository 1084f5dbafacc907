/** @file A pool: an arena for the strings and lists of one job, which remembers that memory ran out.
 *
 *  After a failed allocation `failed` stays set, a function that makes a string gives "", and a list stops
 *  growing. So a job need not test each step: it asks p31_pool_status before it changes a file, and at its
 *  end. A zeroed pool is empty and ready. One thread uses it at a time. */
#ifndef P31_BASE_POOL_H
#define P31_BASE_POOL_H

#include "base/arena.h"
#include "base/array.h"
#include "base/text.h"
#include "plib31/output.h"

typedef struct p31_pool {
    p31_arena arena;
    bool failed;
    char nothing[1]; /**< The string that stands for one which could not be made. */
} p31_pool;

/** P31_E_MEMORY if an allocation has failed, and else `status`. */
p31_status p31_pool_status(const p31_pool *pool, p31_status status, p31_error *error);

void p31_pool_free(p31_pool *pool);

/** `count` zeroed items. Unlike a string, this is NULL after a failure. */
void *p31_pool_zero(p31_pool *pool, size_t count, size_t size);

char *p31_pool_copy(p31_pool *pool, const char *text);
char *p31_pool_span(p31_pool *pool, const char *text, size_t length);
char *p31_pool_printf(p31_pool *pool, const char *format, ...) P31_PRINTF(2, 3);

/** Moves `text` into the pool, and leaves it empty. */
char *p31_pool_take(p31_pool *pool, p31_text *text);

/** Moves the content of a memory output into the pool, and closes the output. NULL counts as a failure. */
char *p31_pool_take_output(p31_pool *pool, p31_output *output);

/** The slow path of P31_POOL_PUSH. */
void *p31_pool_grow(p31_pool *pool, void *items, size_t *capacity, size_t size);

/** Appends a value to a P31_ARRAY whose items live in the pool, and which is therefore never freed. */
#define P31_POOL_PUSH(pool, array, ...)                                                              \
    ((void)(((array)->count < (array)->capacity ||                                                   \
             ((array)->items =                                                                       \
                  p31_pool_grow((pool), (array)->items, &(array)->capacity, sizeof *(array)->items), \
              (array)->count < (array)->capacity)) &&                                                \
            ((array)->items[(array)->count] = (__VA_ARGS__), ++(array)->count)))

/** A list of strings in a pool. A zeroed one is empty. */
typedef P31_ARRAY(const char *) p31_strings;

/** Adds `text` itself, which must last as long as the list. */
void p31_strings_add(p31_pool *pool, p31_strings *list, const char *text);

/** Adds a copy of `text` unless the list has it. */
void p31_strings_add_once(p31_pool *pool, p31_strings *list, const char *text);

/** Adds the words of `text`, which may be NULL, that any of `separators` divide. */
void p31_strings_split(p31_pool *pool, p31_strings *list, const char *text, const char *separators);

char *p31_strings_join(p31_pool *pool, const p31_strings *list, const char *separator);
bool p31_strings_contain(const p31_strings *list, const char *text);

/** Sorts in byte order. */
void p31_strings_sort(p31_strings *list);

#endif
