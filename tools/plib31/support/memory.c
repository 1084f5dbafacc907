#include "support/memory.h"

#include "support/message.h"

#include <stdarg.h>
#include <string.h>
#include <unistd.h>

void *must(void *block) {
    if (!block) {
        fputs("plib31: out of memory\n", stderr);
        _exit(EXIT_TROUBLE);
    }
    return block;
}

void *allocate(size_t count, size_t size) {
    return must(calloc(count > 0 ? count : 1, size));
}

char *copy_span(const char *text, size_t length) {
    return must(strndup(text, length));
}

char *format_text(const char *format, ...) {
    char *text;
    va_list values;
    va_start(values, format);
    const int length = vasprintf(&text, format, values);
    va_end(values);
    return must(length < 0 ? NULL : text);
}

void *list_make_room(void *items, size_t count, size_t *capacity, size_t size) {
    if (items && count < *capacity)
        return items;
    *capacity = count > 0 ? count * 2 : 8;
    return must(reallocarray(items, *capacity, size));
}

void strings_add_once(string_list *list, const char *text) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return;
    APPEND(list, copy_span(text, strlen(text)));
}

void strings_split(string_list *list, const char *text, const char *separators) {
    while (text && *(text += strspn(text, separators))) {
        const size_t length = strcspn(text, separators);
        APPEND(list, copy_span(text, length));
        text += length;
    }
}

void strings_free(string_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (string_list){0};
}
