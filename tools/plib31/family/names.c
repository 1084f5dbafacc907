#include "family/names.h"

#include "support/escape.h"
#include "support/json.h"
#include "support/message.h"

#include <ctype.h>
#include <fnmatch.h>
#include <libxml/xmlstring.h>
#include <locale.h>
#include <string.h>
#include <wctype.h>

enum { LONGEST_STEM = 120 };

static void put_cell(FILE *out, const p31_table *sizes, const p31_grid_row *row, size_t column) {
    const p31_table_cell cell = p31_table_cell_at(sizes, row, column);
    fputs(p31_table_cell_label(&cell), out);
}

static bool put_pattern(FILE *out, const char *pattern, const p31_table *sizes, const p31_grid_row *row,
                        p31_error *error) {
    for (const char *at = pattern; *at; at++) {
        if (*at != '{') {
            fputc(*at, out);
            continue;
        }
        const size_t length = strcspn(++at, "}");
        char *name = copy_span(at, length);
        size_t column = 0;
        while (column < sizes->columns.count && strcmp(sizes->columns.items[column].name, name) != 0)
            column++;
        const bool is_clear =
            column < sizes->columns.count || p31_table_find_column(sizes, name, &column, error) == P31_OK;
        free(name);
        if (at[length] != '}')
            return FAIL(error, P31_E_USAGE, "--name: a { in '%s' is not closed", pattern);
        if (!is_clear)
            return FAIL(error, P31_E_USAGE, "--name: %s", error->message);
        if (column == sizes->columns.count)
            return FAIL(error, P31_E_USAGE, "--name: %s has no column '%.*s'", sizes->path, (int)length, at);
        put_cell(out, sizes, row, column);
        at += length;
    }
    return true;
}

/* Letters of any script stay. What is invisible or turns the direction of text does not. */
static bool is_safe_character(const char *at) {
    const unsigned char *byte = (const unsigned char *)at;
    if (byte[0] < 0x80)
        return isalnum(byte[0]) || strchr("._-", byte[0]);
    const bool is_punctuation_block = byte[0] == 0xE2 && (byte[1] == 0x80 || byte[1] == 0x81);
    return character_length(at) > 0 && !is_punctuation_block && !(byte[0] == 0xC2 && byte[1] <= 0xA0);
}

static bool is_windows_device(const char *stem) {
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com[0-9]", "lpt[0-9]"};
    const size_t length = strcspn(stem, ".");
    char start[5] = {0};
    if (length < 3 || length >= sizeof start)
        return false;
    memcpy(start, stem, length);
    for (size_t i = 0; i < COUNT(devices); i++)
        if (fnmatch(devices[i], start, FNM_CASEFOLD) == 0)
            return true;
    return false;
}

static char *safe_stem(const char *label) {
    char stem[LONGEST_STEM + 8] = {0};
    size_t length = 0;
    while (*label && length < LONGEST_STEM) {
        const size_t size = character_length(label) > 0 ? character_length(label) : 1;
        const bool hides_or_climbs =
            *label == '.' && (length == 0 || stem[length - 1] == '_' || label[1] == '.' || label[1] == '\0');
        if (is_safe_character(label) && !hides_or_climbs && !(*label == '-' && length == 0)) {
            memcpy(stem + length, label, size);
            length += size;
        } else if (length == 0 || stem[length - 1] != '_') {
            stem[length++] = '_';
        }
        label += size;
    }
    return format_text("%s%s", is_windows_device(stem) ? "_" : "", length > 0 ? stem : "part");
}

/* The same text for names that differ only in letter case. Without `unicode`, only ASCII has cases. */
static char *folded(const char *stem, locale_t unicode) {
    char *key = allocate(strlen(stem) + 1, sizeof "10FFFF");
    for (char *end = key; *stem; stem += character_length(stem)) {
        int length = (int)character_length(stem);
        const wint_t code = (wint_t)xmlGetUTF8Char((const unsigned char *)stem, &length);
        if (code < 0x80)
            *end++ = (char)tolower((int)code);
        else
            end += sprintf(end, "<%X>", unicode ? towupper_l(code, unicode) : code);
    }
    return key;
}

/* Counts one more use of a name, in any letter case, and returns its uses so far. */
static int use_name(json_object *uses, const char *stem, locale_t unicode) {
    char *key = folded(stem, unicode);
    const int count = json_object_get_int(json_member(uses, key)) + 1;
    json_set(uses, key, json_count((uint64_t)count));
    free(key);
    return count;
}

/* The first row with a name keeps it, and a suffix never takes the name that another row has by itself. */
static void number_repeats(string_list *stems) {
    const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    json_object *uses = json_new_object();
    bool *repeats = allocate(stems->count, sizeof *repeats);
    json_object *suffixes = json_new_object();
    for (size_t i = 0; i < stems->count; i++)
        repeats[i] = use_name(uses, stems->items[i], unicode) > 1;
    for (size_t i = 0; i < stems->count; i++) {
        while (repeats[i]) {
            char *numbered =
                format_text("%s-%d", stems->items[i], use_name(suffixes, stems->items[i], unicode) + 1);
            repeats[i] = use_name(uses, numbered, unicode) > 1;
            free(repeats[i] ? numbered : stems->items[i]);
            if (!repeats[i])
                stems->items[i] = numbered;
        }
    }
    json_object_put(suffixes);
    json_object_put(uses);
    free(repeats);
    if (unicode)
        freelocale(unicode);
}

bool name_parts(part_names *names, const p31_table *sizes, const char *pattern, p31_error *error) {
    *names = (part_names){0};
    bool named = true;
    for (size_t i = 0; named && i < sizes->row_count; i++) {
        text_builder label;
        FILE *out = text_open(&label);
        if (pattern)
            named = put_pattern(out, pattern, sizes, &sizes->rows[i], error);
        else
            put_cell(out, sizes, &sizes->rows[i], sizes->first_named_column);
        APPEND(&names->labels, text_close(&label));
        APPEND(&names->stems, safe_stem(label.bytes));
    }
    number_repeats(&names->stems);
    return named;
}

void part_names_free(part_names *names) {
    strings_free(&names->labels);
    strings_free(&names->stems);
}
