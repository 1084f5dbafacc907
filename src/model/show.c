/* Values and types as short text for messages. */
#include "base/utf8.h"
#include "model/model.h"

enum { LONGEST_NUMBER = 512 };

typedef struct line {
    char *text;
    size_t size, length;
    bool cut;
} line;

static line start_line(char *text, size_t size) {
    text[0] = '\0';
    return (line){.text = text, .size = size};
}

static void put(line *out, const char *bytes, size_t count) {
    if (out->cut)
        return;
    out->cut = count > out->size - 1 - out->length;
    count = out->cut ? out->size - 1 - out->length : count;
    for (size_t i = 0; i < count; i++)
        out->text[out->length++] = (char)((unsigned char)bytes[i] < ' ' || bytes[i] == 0x7F ? ' ' : bytes[i]);
}

static void put_text(line *out, const char *text) {
    put(out, text, strlen(text));
}

static char *end_line(line *out) {
    if (out->cut && out->size >= 4) {
        out->length = p31_utf8_fit(out->text, out->length, out->size - 4);
        out->cut = false;
        put_text(out, "...");
    }
    out->text[out->length] = '\0';
    return out->text;
}

static void put_between(line *out, const char *before, const char *bytes, size_t count, const char *after) {
    put_text(out, before);
    put(out, bytes, count);
    put_text(out, after);
}

static void put_number(line *out, p31_value value) {
    char text[LONGEST_NUMBER];
    if (p31_value_number_room(value, P31_REAL_PART21) > sizeof text)
        value = p31_finite_real(p31_value_real(value));
    put(out, text, p31_value_number_text(text, value, P31_REAL_PART21));
}

static void put_id(line *out, uint64_t id) {
    char text[P31_INTEGER_MAX];
    put_between(out, "#", text, p31_unsigned_text(text, id), "");
}

static void put_string(line *out, const char *before, p31_value value, const char *after) {
    put_between(out, before, p31_value_string(value)->text, p31_value_string(value)->length, after);
}

static void put_value(line *out, const p31_model *model, p31_value value);

static void put_members(line *out, const p31_model *model, const p31_value *members, uint32_t count) {
    put_text(out, "(");
    for (uint32_t i = 0; i < count && !out->cut; i++) {
        put_text(out, i ? "," : "");
        put_value(out, model, members[i]);
    }
    put_text(out, ")");
}

static void put_value(line *out, const p31_model *model, p31_value value) {
    switch (p31_value_kind_of(value)) {
    case P31_VALUE_UNSET:
        put_text(out, "$");
        break;
    case P31_VALUE_DERIVED:
        put_text(out, "*");
        break;
    case P31_VALUE_REFERENCE:
        put_id(out, model->instances[p31_value_index(value)].id);
        break;
    case P31_VALUE_DANGLING:
        put_id(out, p31_value_id(value));
        break;
    case P31_VALUE_STRING:
        put_string(out, "'", value, "'");
        break;
    case P31_VALUE_BINARY:
        put_string(out, "%", value, "");
        break;
    case P31_VALUE_EXTERNAL:
        put_string(out, "", value, "");
        break;
    case P31_VALUE_ENUMERATION:
        put_between(out, ".", p31_value_symbol(value)->text, p31_value_symbol(value)->length, ".");
        break;
    case P31_VALUE_LIST:
        put_members(out, model, p31_value_members(value), p31_value_count(value));
        break;
    case P31_VALUE_TYPED:
        put_text(out, p31_value_typed(value)->type->text);
        put_members(out, model, &p31_value_typed(value)->value, 1);
        break;
    case P31_VALUE_INTEGER:
    case P31_VALUE_REAL:
        put_number(out, value);
        break;
    }
}

char *p31_model_show_value(char *text, size_t size, const p31_model *model, p31_value value) {
    line out = start_line(text, size);
    put_value(&out, model, value);
    return end_line(&out);
}

char *p31_model_show_instance(char *text, size_t size, const p31_model *model, uint32_t index) {
    line out = start_line(text, size);
    const p31_instance_type *type = p31_model_type_of(model, index);
    put_id(&out, model->instances[index].id);
    put_text(&out, type->form == P31_FORM_SIMPLE ? "=" : "=(");
    for (const p31_type_part *part = type->parts; part < type->parts + type->part_count; part++) {
        put_text(&out, part->name->text);
        put_members(&out, model, model->instances[index].values + part->first, part->count);
    }
    put_text(&out, type->form == P31_FORM_SIMPLE ? "" : ")");
    return end_line(&out);
}

char *p31_instance_type_name(char *text, size_t size, const p31_instance_type *type) {
    line out = start_line(text, size);
    if (type->part_count == 0)
        put_text(&out, type->form == P31_FORM_EXTERNAL ? "external instance" : "unreadable instance");
    for (uint32_t i = 0; i < (type->known ? type->leaf_count : type->part_count); i++) {
        put_text(&out, i ? "+" : "");
        put_text(&out, type->known ? type->leaves[i]->name->text : type->parts[i].name->text);
    }
    return end_line(&out);
}
