#include "family/names.h"

#include "base/error.h"
#include "base/map.h"
#include "base/utf8.h"
#include "table/cell.h"

#include <fnmatch.h>
#include <locale.h>
#include <string.h>
#include <wctype.h>

enum { LONGEST_STEM = 120 };

static void put_cell(p31_text *out, const p31_table *sizes, const p31_grid_row *row, size_t column) {
    const p31_table_cell cell = p31_table_cell_at(sizes, row, column);
    p31_text_puts(out, p31_table_cell_label(&cell));
}

static p31_status put_pattern(p31_text *out, p31_pool *pool, const char *pattern, const p31_table *sizes,
                              const p31_grid_row *row, p31_error *error) {
    for (const char *at = pattern; *at; at++) {
        if (*at != '{') {
            p31_text_putc(out, *at);
            continue;
        }
        const size_t length = strcspn(++at, "}");
        if (at[length] != '}')
            return p31_fail(error, P31_E_USAGE, "--name: a { in '%s' is not closed", pattern);
        const char *name = p31_pool_span(pool, at, length);
        size_t column = 0;
        while (column < sizes->columns.count && strcmp(sizes->columns.items[column].name, name) != 0)
            column++;
        p31_error doubt;
        if (column == sizes->columns.count && p31_table_find_column(sizes, name, &column, &doubt) != P31_OK)
            return p31_fail(error, P31_E_USAGE, "--name: %s", doubt.message);
        if (column == sizes->columns.count)
            return p31_fail(error, P31_E_USAGE, "--name: %s has no column '%s'", sizes->path, name);
        put_cell(out, sizes, row, column);
        at += length;
    }
    return P31_OK;
}

/* Letters of any script stay. What is invisible or turns the direction of text does not. */
static bool is_safe_character(uint32_t code) {
    if (code < 0x80)
        return p31_is_letter((char)code) || p31_is_digit((char)code) || strchr("._-", (int)code);
    return code > 0xA0 && (code < 0x2000 || code > 0x207F);
}

static bool is_windows_device(const char *stem) {
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com[0-9]", "lpt[0-9]"};
    const size_t length = strcspn(stem, ".");
    char start[5] = {0};
    if (length < 3 || length >= sizeof start)
        return false;
    memcpy(start, stem, length);
    for (size_t i = 0; i < P31_COUNT(devices); i++)
        if (fnmatch(devices[i], start, FNM_CASEFOLD) == 0)
            return true;
    return false;
}

static char *safe_stem(p31_pool *pool, const char *label) {
    char stem[LONGEST_STEM + 8] = {0};
    size_t length = 0;
    while (*label && length < LONGEST_STEM) {
        uint32_t code;
        const size_t size = p31_utf8_decode(label, strnlen(label, P31_UTF8_MAX), &code);
        const bool hides_or_climbs =
            *label == '.' && (length == 0 || stem[length - 1] == '_' || label[1] == '.' || label[1] == '\0');
        if (size > 0 && is_safe_character(code) && !hides_or_climbs && !(*label == '-' && length == 0)) {
            memcpy(stem + length, label, size);
            length += size;
        } else if (length == 0 || stem[length - 1] != '_') {
            stem[length++] = '_';
        }
        label += size > 0 ? size : 1;
    }
    return p31_pool_printf(pool, "%s%s", is_windows_device(stem) ? "_" : "", length > 0 ? stem : "part");
}

/* Counts one more use of a stem, in any letter case, and returns its uses so far. Without `unicode`, only
 * ASCII has cases. */
static uint64_t use_name(p31_pool *pool, p31_dict *uses, const char *stem, locale_t unicode) {
    p31_text key = {0};
    uint32_t code;
    for (size_t size; *stem && (size = p31_utf8_decode(stem, strnlen(stem, P31_UTF8_MAX), &code)) > 0;
         stem += size)
        if (code < 0x80)
            p31_text_putc(&key, p31_lower((char)code));
        else
            p31_text_put_code(&key, unicode ? towupper_l(code, unicode) : code);
    p31_dict_entry *entry =
        key.failed ? NULL : p31_dict_insert(uses, p31_text_string(&key), key.length, NULL);
    p31_text_free(&key);
    pool->failed = pool->failed || !entry;
    return entry ? ++entry->value : 1;
}

/* The first row with a name keeps it, and a suffix never takes the name that another row has by itself. */
static void number_repeats(p31_pool *pool, p31_strings *stems) {
    const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    p31_dict uses = {0};
    p31_dict suffixes = {0};
    bool *repeats = p31_pool_zero(pool, stems->count, sizeof *repeats);
    for (size_t i = 0; repeats && i < stems->count; i++)
        repeats[i] = use_name(pool, &uses, stems->items[i], unicode) > 1;
    for (size_t i = 0; repeats && i < stems->count; i++) {
        const char *stem = stems->items[i];
        while (repeats[i] && !pool->failed) {
            const size_t suffix = use_name(pool, &suffixes, stem, unicode) + 1;
            stems->items[i] = p31_pool_printf(pool, "%s-%zu", stem, suffix);
            repeats[i] = use_name(pool, &uses, stems->items[i], unicode) > 1;
        }
    }
    p31_dict_free(&suffixes);
    p31_dict_free(&uses);
    if (unicode)
        freelocale(unicode);
}

p31_status p31_name_parts(p31_part_names *names, p31_pool *pool, const p31_table *sizes, const char *pattern,
                          p31_error *error) {
    *names = (p31_part_names){0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < sizes->row_count; i++) {
        p31_text text = {0};
        if (pattern)
            status = put_pattern(&text, pool, pattern, sizes, &sizes->rows[i], error);
        else
            put_cell(&text, sizes, &sizes->rows[i], sizes->first_named_column);
        const char *label = p31_pool_take(pool, &text);
        p31_strings_add(pool, &names->labels, label);
        p31_strings_add(pool, &names->stems, safe_stem(pool, label));
    }
    number_repeats(pool, &names->stems);
    return p31_pool_status(pool, status, error);
}
