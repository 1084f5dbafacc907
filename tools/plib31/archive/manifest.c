#include "archive/manifest.h"

#include "support/files.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *const ESCAPES[] = {"%25", "%0D", "%0A"};

static int compare_entries(const void *left, const void *right) {
    const manifest_entry *a = left;
    const manifest_entry *b = right;
    return strcmp(a->path ? a->path : "", b->path ? b->path : "");
}

void manifest_sort(manifest *entries) {
    if (entries->count > 1)
        qsort(entries->items, entries->count, sizeof *entries->items, compare_entries);
}

const manifest_entry *manifest_find(const manifest *entries, const char *path) {
    const manifest_entry key = {.path = (char *)path};
    return entries->count > 0 ? bsearch(&key, entries->items, entries->count, sizeof key, compare_entries)
                              : NULL;
}

char *manifest_text(const manifest *entries) {
    static const char encoded[] = MANIFEST_ENCODED;
    text_builder text;
    FILE *out = text_open(&text);
    for (size_t i = 0; i < entries->count; i++) {
        fprintf(out, "%s  ", entries->items[i].sum.hex);
        for (const char *at = entries->items[i].path; *at; at++) {
            const char *special = strchr(encoded, *at);
            if (special)
                fputs(ESCAPES[special - encoded], out);
            else
                fputc(*at, out);
        }
        fputc('\n', out);
    }
    return text_close(&text);
}

static char *decode_path(const char *text) {
    char *path = copy_text(text);
    char *end = path;
    while (*text) {
        size_t escape = 0;
        while (escape < COUNT(ESCAPES) && strncasecmp(text, ESCAPES[escape], strlen(ESCAPES[escape])) != 0)
            escape++;
        *end++ = (char)(escape < COUNT(ESCAPES) ? MANIFEST_ENCODED[escape] : *text);
        text += escape < COUNT(ESCAPES) ? strlen(ESCAPES[escape]) : 1;
    }
    *end = '\0';
    return path;
}

static manifest_entry parse_line(const char *text, size_t line) {
    manifest_entry entry = {.line = line};
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    const size_t blanks = strspn(text + digits, " \t");
    const char *path = text + digits + blanks;
    path += *path == '*'; /* sha256sum marks binary mode so. */
    path += strncmp(path, "./", 2) == 0 ? 2 : 0;
    if (digits != sizeof entry.sum.hex - 1 || blanks == 0 || *path == '\0')
        return entry;
    for (size_t i = 0; i < digits; i++)
        entry.sum.hex[i] = (char)tolower((unsigned char)text[i]);
    entry.path = decode_path(path);
    return entry;
}

bool manifest_read(manifest *entries, const char *path, p31_error *error) {
    *entries = (manifest){0};
    char *text = read_file(path, TAG_FILE_LIMIT, NULL, error);
    if (!text)
        return false;
    size_t line = 1;
    for (char *at = text; *at; line++) {
        const size_t length = strcspn(at, "\r\n");
        char *next = at + length + (at[length] != '\0') + (at[length] == '\r' && at[length + 1] == '\n');
        at[length] = '\0';
        if (length > 0)
            APPEND(entries, parse_line(at, line));
        at = next;
    }
    manifest_sort(entries);
    free(text);
    return true;
}

void manifest_free(manifest *entries) {
    for (size_t i = 0; i < entries->count; i++)
        free(entries->items[i].path);
    free(entries->items);
    *entries = (manifest){0};
}
