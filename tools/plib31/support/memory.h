/** @file Allocation for the command. When memory runs out it ends with status 2; no file is half written,
 *  since a file takes its name only when it is whole. */
#ifndef TOOL_SUPPORT_MEMORY_H
#define TOOL_SUPPORT_MEMORY_H

#include <plib31/base.h>

#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/** Returns `block`, the result of an allocation, unless it is NULL. */
void *must(void *block) __attribute__((returns_nonnull));

/** `count` zeroed items. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));

char *copy_span(const char *text, size_t length) __attribute__((returns_nonnull));
char *format_text(const char *format, ...) P31_PRINTF(1, 2) __attribute__((returns_nonnull));

/** A growable list; a zeroed one is empty. Free `items`. */
#define LIST(type)       \
    struct {             \
        type *items;     \
        size_t count;    \
        size_t capacity; \
    }

void *list_make_room(void *items, size_t count, size_t *capacity, size_t size)
    __attribute__((returns_nonnull));

#define APPEND(list, ...)                                                                                    \
    ((list)->items = list_make_room((list)->items, (list)->count, &(list)->capacity, sizeof *(list)->items), \
     (list)->items[(list)->count] = (__VA_ARGS__), (void)(list)->count++)

/** A list that owns its strings. */
typedef LIST(char *) string_list;

/** Adds a copy of `text` unless the list has it. */
void strings_add_once(string_list *list, const char *text);

/** Adds the words of `text`, which may be NULL, that any of `separators` divide. */
void strings_split(string_list *list, const char *text, const char *separators);

void strings_free(string_list *list);

#endif
