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

char *copy_text(const char *text) __attribute__((returns_nonnull));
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

bool strings_contain(const string_list *list, const char *text);
void strings_sort(string_list *list);
char *strings_join(const string_list *list, const char *separator);
void strings_free(string_list *list);

/** Text that is built with the stdio functions. The struct must stay where it is until text_close. */
typedef struct text_builder {
    FILE *stream;
    char *bytes;
    size_t size;
} text_builder;

FILE *text_open(text_builder *builder);

/** Returns the text, which the caller frees; `builder->size` is its length. */
char *text_close(text_builder *builder) __attribute__((returns_nonnull));

#endif
