/* The sheets of an Office Open XML workbook. Names are taken without their namespace, which differs between
 * the strict and the transitional form. */
#include "base/error.h"
#include "base/number.h"
#include "table/xlsx_format.h"

#include <string.h>

enum { LETTERS = 26, MOST_LETTERS = 3, ESCAPE_DIGITS = 4 };

typedef struct relation {
    const char *id, *type, *target;
} relation;

typedef enum stored_as { STORED_NUMBER, STORED_SHARED, STORED_TEXT, STORED_BOOLEAN, STORED_DATE } stored_as;

typedef struct xlsx_reader {
    p31_sax sax;
    p31_book *book;
    P31_ARRAY(relation) relations;
    P31_ARRAY(const char *) sheet_ids; /* For each of the book's sheets. */
    P31_ARRAY(const char *) strings;
    p31_xlsx_formats formats;
    bool from_1904;
    /* The depths of the open elements of each kind, or 0. An item is a cell or a shared string. */
    unsigned row, item, content, phonetic;
    p31_sheet *sheet; /* NULL while the shared strings are read. */
    size_t first_row, line, column, style;
    stored_as stored;
    bool has_formula, has_content;
    p31_text text;
} xlsx_reader;

static void start_in_workbook(p31_sax *sax, const p31_sax_element *element) {
    xlsx_reader *in = (xlsx_reader *)sax;
    p31_book *book = in->book;
    if (strcmp(element->name, "Relationship") == 0) {
        const relation found = {p31_book_keep_attribute(book, sax, element, "Id"),
                                p31_book_keep_attribute(book, sax, element, "Type"),
                                p31_book_keep_attribute(book, sax, element, "Target")};
        p31_book_check(sax, P31_PUSH(&in->relations, found));
    } else if (strcmp(element->name, "sheet") == 0) {
        const bool is_hidden = p31_book_attribute_is(element, "state", "hidden") ||
                               p31_book_attribute_is(element, "state", "veryHidden");
        p31_book_add_sheet(book, sax, p31_book_keep_attribute(book, sax, element, "name"), is_hidden);
        p31_book_check(sax, P31_PUSH(&in->sheet_ids, p31_book_keep_attribute(book, sax, element, "id")));
    } else if (strcmp(element->name, "workbookPr") == 0 && sax->depth == 2) {
        in->from_1904 = p31_book_attribute_is(element, "date1904", "1") ||
                        p31_book_attribute_is(element, "date1904", "true");
    }
}

/* Reads a name such as AB12. */
static bool read_cell_name(const char *text, size_t length, size_t *line, size_t *column) {
    size_t letters = 0;
    size_t number = 0;
    for (; letters < length && letters < MOST_LETTERS && p31_is_letter(text[letters]); letters++)
        number = number * LETTERS + (size_t)(p31_upper(text[letters]) - 'A' + 1);
    uint64_t digits;
    if (letters == 0 || !p31_unsigned_parse(&digits, text + letters, length - letters) || digits > UINT32_MAX)
        return false;
    *line = (size_t)digits;
    *column = number - 1;
    return true;
}

static void add_merge(xlsx_reader *in, p31_sax_attribute name) {
    const char *colon = memchr(name.value, ':', name.length);
    const size_t first = colon ? (size_t)(colon - name.value) : 0;
    p31_cell_range range;
    size_t line;
    size_t column;
    if (!read_cell_name(name.value, first, &range.line, &range.column) ||
        !read_cell_name(name.value + first + 1, name.length - first - 1, &line, &column) ||
        line < range.line || column < range.column)
        return;
    range.lines = line - range.line + 1;
    range.columns = column - range.column + 1;
    p31_book_check(&in->sax, P31_PUSH(&in->book->merges, range));
}

static void start_item(xlsx_reader *in, const p31_sax_element *element) {
    static const struct {
        const char *type;
        stored_as stored;
    } types[] = {{"", STORED_NUMBER},
                 {"n", STORED_NUMBER},
                 {"s", STORED_SHARED},
                 {"b", STORED_BOOLEAN},
                 {"d", STORED_DATE}};
    in->stored = STORED_TEXT;
    for (size_t i = 0; i < P31_COUNT(types); i++)
        if (p31_book_attribute_is(element, "t", types[i].type))
            in->stored = types[i].stored;
    const p31_sax_attribute name = p31_book_attribute(element, "r");
    size_t line;
    read_cell_name(name.value, name.length, &line, &in->column);
    in->style = p31_book_count(element, "s", 0);
    in->item = in->sax.depth;
    in->has_formula = in->has_content = false;
    p31_text_truncate(&in->text, 0);
}

static void start_in_sheet(p31_sax *sax, const p31_sax_element *element) {
    xlsx_reader *in = (xlsx_reader *)sax;
    const char *name = element->name;
    if (in->item) {
        in->has_formula = in->has_formula || strcmp(name, "f") == 0;
        if (strcmp(name, "rPh") == 0)
            in->phonetic = sax->depth;
        if (!in->phonetic && (strcmp(name, "v") == 0 || strcmp(name, "t") == 0)) {
            in->content = sax->depth;
            in->has_content = true;
        }
    } else if (in->sheet ? in->row && strcmp(name, "c") == 0 : strcmp(name, "si") == 0) {
        start_item(in, element);
    } else if (in->sheet && strcmp(name, "row") == 0) {
        in->row = sax->depth;
        in->line = p31_book_count(element, "r", in->line + 1);
        in->column = 0;
    } else if (in->sheet && strcmp(name, "mergeCell") == 0) {
        add_merge(in, p31_book_attribute(element, "ref"));
    }
}

/* A character that XML cannot hold is written as in _x000D_. */
static const char *keep_unescaped(xlsx_reader *in) {
    if (!strstr(p31_text_string(&in->text), "_x"))
        return p31_book_keep(in->book, &in->sax, &in->text);
    p31_text plain = {.failed = in->text.failed};
    for (const char *at = in->text.bytes; *at; at++) {
        if (strncmp(at, "_x", 2) != 0 || strspn(at + 2, "0123456789abcdefABCDEF") != ESCAPE_DIGITS ||
            at[2 + ESCAPE_DIGITS] != '_') {
            p31_text_putc(&plain, *at);
            continue;
        }
        const uint32_t code = (uint32_t)strtoul(at + 2, NULL, 16);
        if (code != '\0' && code != '\r')
            p31_text_put_code(&plain, code);
        at += 2 + ESCAPE_DIGITS;
    }
    const char *kept = p31_book_keep(in->book, &in->sax, &plain);
    p31_text_free(&plain);
    return kept;
}

static p31_grid_cell finish_cell(xlsx_reader *in) {
    const char *text = p31_text_string(&in->text);
    p31_book_check(&in->sax, !in->text.failed);
    if (in->has_formula && !*text && !(in->has_content && in->stored == STORED_TEXT))
        return (p31_grid_cell){.text = "=", .kind = P31_CELL_FORMULA};
    if (!*text || in->stored == STORED_TEXT || in->stored == STORED_DATE)
        return (p31_grid_cell){.text = keep_unescaped(in),
                               .kind = in->stored == STORED_DATE ? P31_CELL_DATE : P31_CELL_TEXT};
    if (in->stored == STORED_BOOLEAN)
        return (p31_grid_cell){.text = *text == '1' || *text == 't' ? "true" : "false"};
    if (in->stored == STORED_NUMBER)
        return p31_xlsx_number(in->book, &in->sax, &in->text,
                               in->style < in->formats.count ? in->formats.items[in->style]
                                                             : (p31_xlsx_format){0},
                               in->from_1904);
    uint64_t index;
    if (p31_unsigned_parse(&index, text, in->text.length) && index < in->strings.count)
        return (p31_grid_cell){.text = in->strings.items[index]};
    p31_sax_stop(&in->sax, P31_E_INPUT, "cell %s refers to a text that the workbook lacks",
                 p31_cell_name_of(in->line, in->column).text);
    return (p31_grid_cell){.text = ""};
}

static void end_in_sheet(p31_sax *sax) {
    xlsx_reader *in = (xlsx_reader *)sax;
    const unsigned depth = sax->depth + 1;
    if (depth == in->content) {
        in->content = 0;
    } else if (depth == in->phonetic) {
        in->phonetic = 0;
    } else if (depth == in->item) {
        in->item = 0;
        if (in->sheet)
            p31_book_put(in->book, sax, in->column, 1, finish_cell(in));
        else
            p31_book_check(sax, P31_PUSH(&in->strings, keep_unescaped(in)));
        in->column++;
    } else if (depth == in->row) {
        in->row = 0;
        p31_book_end_row(in->book, sax, in->line, 1);
    } else if (depth == 1 && in->sheet) {
        p31_book_end_sheet(in->book, sax, in->sheet, in->first_row);
    }
}

static void on_text(p31_sax *sax, const char *text, size_t length) {
    xlsx_reader *in = (xlsx_reader *)sax;
    if (in->content)
        p31_text_append(&in->text, text, length);
}

static p31_status parse_outline(xlsx_reader *in, const char *member, p31_error *error) {
    in->sax = (p31_sax){.start = start_in_workbook};
    return p31_book_parse(in->book, member, &in->sax, error);
}

/* Reads the styles, or else the shared strings or the sheet. */
static p31_status parse_target(xlsx_reader *in, const char *target, bool is_styles, p31_error *error) {
    p31_text member = {0};
    p31_text_printf(&member, "%s%s", *target == '/' ? "" : "xl/", target + (*target == '/'));
    in->sax = (p31_sax){.start = start_in_sheet, .end = end_in_sheet, .text = on_text};
    in->first_row = in->book->grid->rows.count;
    in->line = 0;
    p31_status status;
    if (member.failed)
        status = p31_fail_memory(error);
    else if (is_styles)
        status = p31_xlsx_read_formats(&in->formats, in->book, member.bytes, error);
    else
        status = p31_book_parse(in->book, member.bytes, &in->sax, error);
    p31_text_free(&member);
    return status;
}

/* The target of the first relation with this id, or whose type ends in this; or NULL. */
static const char *find_target(const xlsx_reader *in, const char *id, const char *type) {
    for (size_t i = 0; i < in->relations.count; i++) {
        const relation *each = &in->relations.items[i];
        const char *end = strrchr(each->type, '/');
        if (id ? strcmp(each->id, id) == 0 : end && strcmp(end + 1, type) == 0)
            return each->target;
    }
    return NULL;
}

static p31_status read_members(xlsx_reader *in, p31_error *error) {
    p31_status status = parse_outline(in, "xl/_rels/workbook.xml.rels", error);
    if (status == P31_OK)
        status = parse_outline(in, "xl/workbook.xml", error);
    const char *styles = find_target(in, NULL, "styles");
    const char *strings = find_target(in, NULL, "sharedStrings");
    if (status == P31_OK && styles)
        status = parse_target(in, styles, true, error);
    if (status == P31_OK && strings)
        status = parse_target(in, strings, false, error);
    for (size_t i = 0; status == P31_OK && i < in->sheet_ids.count; i++) {
        in->sheet = &in->book->sheets.items[i];
        if (!in->sheet->is_wanted)
            continue;
        const size_t unpacked = in->book->unpacked;
        const char *target = find_target(in, in->sheet_ids.items[i], NULL);
        status = target ? parse_target(in, target, false, error) : P31_OK;
        if (status == P31_OK && in->book->unpacked == unpacked)
            status = p31_fail(error, P31_E_INPUT, "the workbook is damaged: it lacks its sheet '%s'",
                              in->sheet->name);
    }
    return status;
}

p31_status p31_xlsx_read(p31_book *book, p31_error *error) {
    xlsx_reader in = {.book = book};
    const p31_status status = read_members(&in, error);
    P31_ARRAY_FREE(&in.relations);
    P31_ARRAY_FREE(&in.sheet_ids);
    P31_ARRAY_FREE(&in.strings);
    P31_ARRAY_FREE(&in.formats);
    p31_text_free(&in.text);
    return status;
}
