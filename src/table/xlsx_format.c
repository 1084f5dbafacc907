#include "table/xlsx_format.h"

#include "base/map.h"
#include "base/number.h"
#include "table/unit.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum {
    DAYS_1900_TO_1970 = 25569,
    DAYS_1904_TO_1970 = 24107,
    DAYS_TO_10000 = 2958466,
    SECONDS_PER_DAY = 86400,
    MOST_ZEROS = 20
};

typedef struct style_reader {
    p31_sax sax;
    p31_book *book;
    p31_xlsx_formats *formats;
    p31_xlsx_formats custom;
    p31_map custom_by_id;
    const char *section; /* The open child of the root. */
} style_reader;

/* Only the first section of a code matters: it is that of positive numbers. */
static p31_xlsx_format read_code(p31_sax *sax, const char *code) {
    const size_t zeros = strspn(code, "0");
    p31_xlsx_format format = {.least_digits = !code[zeros] && zeros <= MOST_ZEROS ? (int)zeros : 0};
    p31_text suffix = {0};
    for (const char *at = code; *at && *at != ';'; at += *at != '\0') {
        if (*at == '"') {
            const size_t length = strcspn(++at, "\"");
            p31_text_append(&suffix, at, length);
            at += length;
        } else if (*at == '[') {
            at += strcspn(at, "]");
        } else if (strchr("\\_*", *at) && at[1]) {
            p31_text_append(&suffix, at + 1, *at == '\\');
            at++;
        } else if (strchr("0#?", *at)) {
            p31_text_truncate(&suffix, 0);
        } else if (strchr("dmyhs", p31_lower(*at))) {
            format.is_date = true;
        } else if ((unsigned char)*at > '~') {
            p31_text_putc(&suffix, *at);
        }
    }
    p31_book_check(sax, !suffix.failed);
    format.unit = p31_unit_find(p31_text_string(&suffix), suffix.length).symbol;
    p31_text_free(&suffix);
    return format;
}

/* With those that East Asian versions add. */
static bool is_builtin_date(size_t id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

static void on_start(p31_sax *sax, const p31_sax_element *element) {
    style_reader *in = (style_reader *)sax;
    in->section = sax->depth == 2 ? element->name : in->section;
    const size_t id = p31_book_count(element, "numFmtId", 0);
    if (strcmp(in->section, "numFmts") == 0 && strcmp(element->name, "numFmt") == 0) {
        const p31_xlsx_format format =
            read_code(sax, p31_book_keep_attribute(in->book, sax, element, "formatCode"));
        uint64_t *index = P31_PUSH(&in->custom, format) ? p31_map_insert(&in->custom_by_id, id, NULL) : NULL;
        if (index)
            *index = in->custom.count - 1;
        p31_book_check(sax, index != NULL);
    } else if (strcmp(in->section, "cellXfs") == 0 && strcmp(element->name, "xf") == 0) {
        const uint64_t *index = p31_map_find(&in->custom_by_id, id);
        const p31_xlsx_format format =
            index ? in->custom.items[*index] : (p31_xlsx_format){.is_date = is_builtin_date(id)};
        p31_book_check(sax, P31_PUSH(in->formats, format));
    }
}

p31_status p31_xlsx_read_formats(p31_xlsx_formats *formats, p31_book *book, const char *member,
                                 p31_error *error) {
    style_reader in = {.sax = {.start = on_start}, .book = book, .formats = formats, .section = ""};
    const p31_status status = p31_book_parse(book, member, &in.sax, error);
    P31_ARRAY_FREE(&in.custom);
    p31_map_free(&in.custom_by_id);
    return status;
}

static p31_grid_cell date_cell(p31_book *book, p31_sax *sax, double days, bool from_1904) {
    const time_t seconds =
        (time_t)llround((days - (from_1904 ? DAYS_1904_TO_1970 : DAYS_1900_TO_1970)) * SECONDS_PER_DAY);
    struct tm date = {0};
    gmtime_r(&seconds, &date);
    p31_text text = {0};
    if (days >= 1)
        p31_text_printf(&text, "%04d-%02d-%02d", date.tm_year + 1900, date.tm_mon + 1, date.tm_mday);
    if (days < 1 || seconds % SECONDS_PER_DAY != 0)
        p31_text_printf(&text, "%s%02d:%02d:%02d", days >= 1 ? "T" : "", date.tm_hour, date.tm_min,
                        date.tm_sec);
    const p31_grid_cell cell = {.text = p31_book_keep(book, sax, &text), .kind = P31_CELL_DATE};
    p31_text_free(&text);
    return cell;
}

p31_grid_cell p31_xlsx_number(p31_book *book, p31_sax *sax, const p31_text *stored, p31_xlsx_format format,
                              bool from_1904) {
    char shown[P31_NUMERAL_MAX] = "";
    double value = -1;
    if (format.is_date || format.least_digits > 1)
        p31_real_parse(&value, p31_text_string(stored), stored->length);
    if (format.is_date && value >= 0 && value < DAYS_TO_10000)
        return date_cell(book, sax, value, from_1904);
    if (format.unit)
        (void)snprintf(shown, sizeof shown, "1 %s", format.unit);
    else if (value >= 0)
        (void)snprintf(shown, sizeof shown, "%0*.0f", format.least_digits, value);
    return p31_book_number(book, sax, p31_text_string(stored), stored->length, shown);
}
