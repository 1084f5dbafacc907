/* exp:header, and the processing instructions that keep the rest of a Part 21 file's envelope (see
 * write_header.c). */
#include "model/store.h"
#include "part28/literal.h"
#include "part28/reader.h"

#define LAST_CHARACTER 0x10FFFF

static void start_field(p31_xml_reader *r, const p31_sax_element *element) {
    for (int field = 0; field < P31_XML_FIELD_COUNT; field++) {
        if (strcmp(element->name, p31_xml_field_names[field]) == 0) {
            p31_xml_push(r, P31_XML_HEADER_FIELD, element)->field = (p31_xml_field)field;
            return;
        }
    }
    p31_xml_reject(r, element);
}

void p31_xml_start_in_header(p31_xml_reader *r, p31_xml_frame *parent, const p31_sax_element *element) {
    bool in_person = parent->role == P31_XML_HEADER_FIELD && p31_xml_field_is_list(parent->field);
    if (parent->role == P31_XML_HEADER)
        start_field(r, element);
    else if (in_person && strcmp(element->name, "address") == 0)
        p31_xml_push(r, P31_XML_ADDRESS, element);
    else if (in_person ? strcmp(element->name, "name") == 0
                       : parent->role == P31_XML_ADDRESS && strcmp(element->name, "address_line") == 0)
        p31_xml_push(r, P31_XML_HEADER_LINE, element);
    else
        p31_xml_reject(r, element);
}

static void push_string(p31_xml_reader *r, p31_xml_slice text) {
    p31_xml_check_memory(r, P31_PUSH(&r->values, p31_build_string(r->model, text.text, text.length)));
}

static void push_lines(p31_xml_reader *r, p31_xml_slice text) {
    for (const char *end = NULL; (end = memchr(text.text, '\n', text.length)) != NULL;) {
        size_t length = (size_t)(end - text.text);
        push_string(r, (p31_xml_slice){text.text, length});
        text = (p31_xml_slice){end + 1, text.length - length - 1};
    }
    push_string(r, text);
}

void p31_xml_end_in_header(p31_xml_reader *r, p31_xml_frame *frame) {
    p31_xml_slice text = {p31_text_string(&r->text), r->text.length};
    if (frame->role == P31_XML_HEADER_LINE) {
        push_string(r, text);
        return;
    }
    if (frame->has_children)
        p31_xml_forbid_text(r, frame);
    else if (frame->field == P31_XML_DOCUMENTATION)
        push_lines(r, text);
    else if (text.length > 0)
        push_string(r, frame->field == P31_XML_TIME_STAMP ? p31_xml_trim(text) : text);
    size_t count = r->values.count - frame->first_value;
    bool is_list = frame->field == P31_XML_DOCUMENTATION || p31_xml_field_is_list(frame->field);
    r->values.count = frame->first_value;
    if (count > 0)
        r->fields[frame->field] = is_list
                                      ? p31_build_list(r->model, r->values.items + frame->first_value, count)
                                      : r->values.items[frame->first_value];
}

/* ---- Instructions. Each function returns whether its text was well formed. ---- */

static bool read_list(p31_xml_reader *r, const char *text, p31_entry *entry) {
    entry->line = p31_sax_line(&r->sax);
    return p31_literal_read(r->model, text, P31_MAX_VALUE_DEPTH + 1, &entry->values) &&
           p31_value_is(entry->values, P31_VALUE_LIST);
}

static bool read_character(p31_xml_reader *r, const char *text) {
    uint64_t code = 0;
    if (!p31_unsigned_parse(&code, text, strlen(text)) || code > LAST_CHARACTER || r->depth == 0)
        return false;
    if (r->frames[r->depth - 1].role != P31_XML_OUTLINE)
        p31_text_put_code(&r->text, (uint32_t)code);
    return true;
}

static bool read_header_entity(p31_xml_reader *r, const char *text) {
    size_t length = p31_literal_name_length(text);
    p31_entry entry = {0};
    if (length == 0 || !read_list(r, text + length, &entry))
        return false;
    entry.name = p31_build_symbol(r->model, text, length);
    return entry.name && p31_xml_check_memory(r, P31_PUSH(&r->header_entities, entry));
}

static bool read_section(p31_xml_reader *r, const char *text) {
    p31_entry entry = {0};
    if (strcmp(text, "$") != 0 && !read_list(r, text, &entry))
        return false;
    p31_build_section(r->model, entry.values);
    return true;
}

static bool is_token(p31_value value, char first) {
    return p31_value_is(value, P31_VALUE_EXTERNAL) && p31_value_string(value)->text[0] == first;
}

/* A string that a Part 21 writer may copy as it is: letters, digits and these `marks`. */
static bool is_bare_string(p31_value value, const char *marks) {
    if (!p31_value_is(value, P31_VALUE_STRING))
        return false;
    const p31_string *string = p31_value_string(value);
    for (const char *at = string->text; at < string->text + string->length; at++)
        if (!p31_is_letter(*at) && !p31_is_digit(*at) && (*at == '\0' || !strchr(marks, *at)))
            return false;
    return true;
}

static bool read_anchor(p31_xml_reader *r, const char *text) {
    p31_entry entry = {0};
    uint32_t count = read_list(r, text, &entry) ? p31_value_count(entry.values) : 0;
    if (count == 0 || count % 2 != 0 || !is_token(p31_value_members(entry.values)[0], '<'))
        return false;
    for (uint32_t i = 2; i < count; i += 2)
        if (!is_bare_string(p31_value_members(entry.values)[i], "_"))
            return false;
    p31_build_entry(r->model, &r->model->anchors, entry);
    return true;
}

static bool read_reference(p31_xml_reader *r, const char *text) {
    p31_entry entry = {0};
    if (!read_list(r, text, &entry) || p31_value_count(entry.values) != 2 ||
        !is_token(p31_value_members(entry.values)[1], '<'))
        return false;
    p31_value name = p31_value_members(entry.values)[0];
    const p31_string *token = is_token(name, '#') || is_token(name, '@') ? p31_value_string(name) : NULL;
    uint64_t id = 0;
    if (!token || !p31_unsigned_parse(&id, token->text + 1, token->length - 1) || id == 0)
        return false;
    if (is_token(name, '#'))
        p31_build_instance(r->model, id, entry.line, P31_FORM_EXTERNAL, NULL, 0);
    p31_build_entry(r->model, &r->model->references, entry);
    return true;
}

static bool read_signature(p31_xml_reader *r, const char *text) {
    p31_entry entry = {0};
    if (!read_list(r, text, &entry) || p31_value_count(entry.values) != 1 ||
        !is_bare_string(p31_value_members(entry.values)[0], "+/= \r\n"))
        return false;
    p31_build_entry(r->model, &r->model->signatures, entry);
    return true;
}

void p31_xml_read_instruction(p31_xml_reader *r, const char *data) {
    static const struct {
        const char *word;
        bool (*read)(p31_xml_reader *, const char *);
    } instructions[] = {
        {"character ", read_character}, {"header ", read_header_entity}, {"section ", read_section},
        {"anchor ", read_anchor},       {"reference ", read_reference},  {"signature ", read_signature},
    };
    for (size_t i = 0; i < sizeof instructions / sizeof *instructions; i++) {
        size_t length = strlen(instructions[i].word);
        if (strncmp(data, instructions[i].word, length) == 0 && instructions[i].read(r, data + length))
            return;
    }
    p31_xml_fault(r, P31_FINDING_SYNTAX, "<?" P31_XML_OWN_TARGET " %.*s?> is malformed",
                  p31_xml_shown((p31_xml_slice){data, strlen(data)}), data);
}

/* ---- The header entities ---- */

static p31_value field_value(p31_xml_reader *r, p31_xml_field field) {
    if (!p31_value_is(r->fields[field], P31_VALUE_UNSET))
        return r->fields[field];
    return p31_build_value(r->model,
                           field == P31_XML_DOCUMENTATION || p31_xml_field_is_list(field) ? "('')" : "''");
}

static const char *declared_name(const p31_xml_reader *r) {
    if (r->schema)
        return r->schema->name->upper;
    return r->named_schema ? r->named_schema : "";
}

static p31_value implied_parameters(p31_xml_reader *r, int entity) {
    if (entity == P31_XML_FILE_SCHEMA)
        return p31_build_value(r->model, "((%s))", declared_name(r));
    if (entity == P31_XML_FILE_DESCRIPTION)
        return p31_build_value(r->model, "(%v,%s)", field_value(r, P31_XML_DOCUMENTATION),
                               P31_XML_USUAL_LEVEL);
    p31_value parameters[P31_XML_DOCUMENTATION];
    for (int field = 0; field < P31_XML_DOCUMENTATION; field++)
        parameters[field] = field_value(r, (p31_xml_field)field);
    return p31_build_list(r->model, parameters, P31_XML_DOCUMENTATION);
}

static void build_usual_entity(p31_xml_reader *r, int entity) {
    const char *text = p31_xml_header_entities[entity];
    const p31_symbol *name = p31_build_symbol(r->model, text, strlen(text));
    for (size_t i = 0; name && i < r->header_entities.count; i++) {
        p31_entry *entry = &r->header_entities.items[i];
        if (entry->name == name) {
            p31_build_header_entity(r->model, name, entry->values, entry->line);
            entry->name = NULL;
            return;
        }
    }
    p31_build_header_entity(r->model, name, implied_parameters(r, entity), 0);
}

void p31_xml_build_header(p31_xml_reader *r) {
    for (int entity = 0; entity < P31_XML_HEADER_ENTITY_COUNT; entity++)
        build_usual_entity(r, entity);
    for (size_t i = 0; i < r->header_entities.count; i++) {
        const p31_entry *entry = &r->header_entities.items[i];
        if (entry->name)
            p31_build_header_entity(r->model, entry->name, entry->values, entry->line);
    }
}
