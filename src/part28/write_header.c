/* exp:header has no place for much of what a Part 21 file may hold around its data. Each header entity that a
 * reader could not rebuild from the fields is also written whole, in a processing instruction, which XML
 * Schema ignores. */
#include "base/text.h"
#include "part28/literal.h"

static bool is_string(p31_value value) {
    return p31_value_is(value, P31_VALUE_STRING);
}

static bool is_text(p31_value value, const char *text) {
    return is_string(value) && p31_value_string(value)->length == strlen(text) &&
           strcmp(p31_value_string(value)->text, text) == 0;
}

/* 0 for what is no list. */
static uint32_t count_of(p31_value value) {
    return p31_value_is(value, P31_VALUE_LIST) ? p31_value_count(value) : 0;
}

static p31_value member(p31_value list, uint32_t index) {
    return index < count_of(list) ? p31_value_members(list)[index] : P31_UNSET;
}

static bool is_string_list(p31_value value) {
    for (uint32_t i = 0; i < count_of(value); i++)
        if (!is_string(member(value, i)))
            return false;
    return count_of(value) > 0;
}

/* Moves past `digits` digits whose value is in the range, and the mark after them unless that is 0. -1 on a
 * mismatch. */
static int take_number(const char **at, int digits, int lowest, int highest, char mark) {
    int value = 0;
    for (; digits > 0 && p31_is_digit(**at); digits--)
        value = value * 10 + *(*at)++ - '0';
    if (digits > 0 || value < lowest || value > highest || (mark && **at != mark))
        return -1;
    *at += mark != 0;
    return value;
}

static bool take_date(const char **at) {
    int year = take_number(at, 4, 1, 9999, '-');
    int month = year < 0 ? -1 : take_number(at, 2, 1, 12, '-');
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    int days = month == 2 ? 28 + leap : 30 + (month + month / 8) % 2;
    return month > 0 && take_number(at, 2, 1, days, 'T') > 0;
}

/* Whether it is an xs:dateTime. */
static bool is_date_time(const p31_string *stamp) {
    const char *at = stamp->text;
    if (!take_date(&at) || take_number(&at, 2, 0, 23, ':') < 0 || take_number(&at, 2, 0, 59, ':') < 0 ||
        take_number(&at, 2, 0, 59, 0) < 0)
        return false;
    if (*at == '.' && p31_is_digit(at[1]))
        at += 1 + strspn(at + 1, "0123456789");
    if (*at == '+' || *at == '-') {
        at++;
        if (take_number(&at, 2, 0, 13, ':') < 0 || take_number(&at, 2, 0, 59, 0) < 0)
            return false;
    } else {
        at += *at == 'Z';
    }
    return at == stamp->text + stamp->length;
}

static void put_element(p31_xml_writer *w, const char *name, p31_value string) {
    p31_output_printf(w->output, "<%s>", name);
    p31_xml_put_text(w, p31_value_string(string)->text, p31_value_string(string)->length);
    p31_output_printf(w->output, "</%s>", name);
}

/* The first string is the name, and the others are the lines of the address. */
static void put_name_and_address(p31_xml_writer *w, const char *field, p31_value strings) {
    p31_output_printf(w->output, "  <%s>", field);
    put_element(w, "name", member(strings, 0));
    P31_XML_PUT(w, "<address>");
    for (uint32_t i = 1; i < count_of(strings); i++)
        put_element(w, "address_line", member(strings, i));
    p31_output_printf(w->output, "</address></%s>\n", field);
}

/* This and the next two return whether a reader gets the same back. */
static bool put_field(p31_xml_writer *w, p31_xml_field field, p31_value value) {
    if (p31_xml_field_is_list(field)) {
        if (is_string_list(value) && (count_of(value) > 1 || !is_text(member(value, 0), "")))
            put_name_and_address(w, p31_xml_field_names[field], value);
        return is_string_list(value);
    }
    if (!is_string(value) || is_text(value, ""))
        return is_string(value);
    if (field == P31_XML_TIME_STAMP && !is_date_time(p31_value_string(value)))
        return false;
    P31_XML_PUT(w, "  ");
    put_element(w, p31_xml_field_names[field], value);
    P31_XML_PUT(w, "\n");
    return true;
}

static bool put_file_name(p31_xml_writer *w, p31_value parameters) {
    bool exact = count_of(parameters) == P31_XML_DOCUMENTATION;
    for (uint32_t field = 0; field < P31_XML_DOCUMENTATION; field++)
        exact &= put_field(w, (p31_xml_field)field, member(parameters, field));
    return exact;
}

/* A line for each string. */
static bool put_description(p31_xml_writer *w, p31_value parameters) {
    p31_value lines = member(parameters, 0);
    if (!is_string_list(lines))
        return false;
    bool exact = count_of(parameters) == 2 && is_text(member(parameters, 1), P31_XML_USUAL_LEVEL);
    P31_XML_PUT(w, "  <documentation>");
    for (uint32_t i = 0; i < count_of(lines); i++) {
        const p31_string *line = p31_value_string(member(lines, i));
        exact &= !memchr(line->text, '\n', line->length);
        p31_xml_put_bytes(w, "\n", i > 0);
        p31_xml_put_text(w, line->text, line->length);
    }
    P31_XML_PUT(w, "</documentation>\n");
    return exact;
}

static bool names_only_the_schema(const p31_model *model, p31_value parameters) {
    p31_value names = member(parameters, 0);
    return count_of(parameters) == 1 && count_of(names) == 1 &&
           is_text(member(names, 0), model->schema->name->upper);
}

void p31_xml_put_instruction(p31_xml_writer *w, const char *word, const p31_symbol *name, p31_value value) {
    p31_output_printf(w->output, " <?" P31_XML_OWN_TARGET " %s %s", word, name ? name->text : "");
    p31_literal_write(w, value);
    P31_XML_PUT(w, "?>\n");
}

static void put_entries(p31_xml_writer *w, const char *word, const p31_entries *entries) {
    for (size_t i = 0; i < entries->count; i++)
        p31_xml_put_instruction(w, word, NULL, entries->items[i].values);
}

static bool occurs_once(const p31_entries *header, const p31_symbol *name) {
    size_t count = 0;
    for (size_t i = 0; i < header->count && count < 2; i++)
        count += header->items[i].name == name;
    return count == 1;
}

void p31_xml_put_header(p31_xml_writer *w) {
    const p31_model *model = w->model;
    bool exact[P31_XML_HEADER_ENTITY_COUNT];
    P31_XML_PUT(w, " <exp:header>\n");
    exact[P31_XML_FILE_NAME] = put_file_name(w, p31_model_header_entity(model, "FILE_NAME"));
    exact[P31_XML_FILE_DESCRIPTION] = put_description(w, p31_model_header_entity(model, "FILE_DESCRIPTION"));
    exact[P31_XML_FILE_SCHEMA] = names_only_the_schema(model, p31_model_header_entity(model, "FILE_SCHEMA"));
    P31_XML_PUT(w, " </exp:header>\n");
    for (size_t i = 0; i < model->header.count; i++) {
        const p31_entry *entry = &model->header.items[i];
        bool implied = i < P31_XML_HEADER_ENTITY_COUNT && exact[i] &&
                       strcmp(entry->name->text, p31_xml_header_entities[i]) == 0 &&
                       occurs_once(&model->header, entry->name);
        if (!implied)
            p31_xml_put_instruction(w, "header", entry->name, entry->values);
    }
    put_entries(w, "anchor", &model->anchors);
    put_entries(w, "reference", &model->references);
    put_entries(w, "signature", &model->signatures);
}
