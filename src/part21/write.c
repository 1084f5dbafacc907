/* Each function takes the place in the output's buffer at which to write, and returns the place after what it
 * wrote. */
#include "base/error.h"
#include "base/output.h"
#include "base/utf8.h"
#include "part21/part21.h"

#include <stdlib.h>

/* Any token but a string, a name or a very long number fits this, with the punctuation around it. */
enum { TOKEN_ROOM = 256, BLOCK = 16 };

typedef struct writer {
    const p31_model *model;
    p31_output *output;
    char *limit; /* up to here, TOKEN_ROOM bytes are free */
    bool out_of_memory;
} writer;

static const char hex_digits[] = "0123456789ABCDEF";

static char *resume(writer *w) {
    char *at = p31_output_reserve(w->output, 2 * (size_t)TOKEN_ROOM);
    w->limit = ((const p31_output_window *)w->output)->end - TOKEN_ROOM;
    return at;
}

static inline char *make_room(writer *w, char *at) {
    if (at <= w->limit)
        return at;
    p31_output_advance(w->output, at);
    return resume(w);
}

static char *put_bytes(writer *w, char *at, const char *bytes, size_t size) {
    p31_output_advance(w->output, at);
    p31_output_write(w->output, bytes, size);
    return resume(w);
}

static char *put_text(writer *w, char *at, const char *text) {
    return put_bytes(w, at, text, strlen(text));
}

static inline char *put_symbol(writer *w, char *at, const p31_symbol *symbol) {
    const size_t length = symbol->length;
    if (length > TOKEN_ROOM / 2)
        return put_bytes(w, at, symbol->text, length);
    for (size_t i = 0; i < length; i += BLOCK)
        memcpy(at + i, symbol->text + i, BLOCK);
    return at + length;
}

static inline char *put_id(char *at, uint64_t id) {
    *at++ = '#';
    return at + p31_unsigned_text(at, id);
}

static char *put_hex(char *at, uint32_t code, int digits) {
    while (digits-- > 0)
        *at++ = hex_digits[code >> 4 * digits & 15];
    return at;
}

/* ---- Strings ---- */

/* Ends one run of \X2\ or \X4\ and starts another; a width is 0, 4 or 8 hex digits. */
static char *change_width(char *at, int from, int to) {
    if (from != to && from != 0)
        at = stpcpy(at, "\\X0\\");
    if (from != to && to != 0)
        at = stpcpy(at, to == 4 ? "\\X2\\" : "\\X4\\");
    return at;
}

/* Open CASCADE ends a string at any apostrophe before a comma or a closing bracket. */
static bool looks_like_the_end(const char *rest) {
    rest += strspn(rest, " ");
    return *rest == ',' || *rest == ')';
}

static char *put_narrow(char *at, uint32_t code, const char *rest) {
    if (code < ' ' || code == 0x7F || (code == '\'' && looks_like_the_end(rest)))
        return put_hex(stpcpy(at, "\\X\\"), code, 2);
    if (code == '\'' || code == '\\')
        *at++ = (char)code;
    *at++ = (char)code;
    return at;
}

static char *put_string(writer *w, char *at, const p31_string *string) {
    const char *text = string->text, *end = text + string->length;
    int width = 0;
    *at++ = '\'';
    while (text < end) {
        at = make_room(w, at);
        uint32_t code = (unsigned char)*text;
        if (code >= ' ' && code < 0x7F && code != '\'' && code != '\\' && width == 0) {
            *at++ = *text++;
            continue;
        }
        const size_t length = p31_utf8_decode(text, (size_t)(end - text), &code);
        if (length == 0) /* not UTF-8: the byte stands for itself, as in ISO 8859-1 */
            code = (unsigned char)*text;
        text += length ? length : 1;
        const int wanted = code < 0x80 ? 0 : code < 0x10000 ? 4 : 8;
        at = change_width(at, width, wanted);
        width = wanted;
        at = width ? put_hex(at, code, width) : put_narrow(at, code, text);
    }
    at = change_width(at, width, 0);
    *at++ = '\'';
    return at;
}

static char *put_binary(writer *w, char *at, const p31_string *bits) {
    unsigned filled = (4 - bits->length % 4) % 4, digit = 0;
    *at++ = '"';
    *at++ = (char)('0' + filled);
    for (uint32_t i = 0; i < bits->length; i++) {
        digit = digit << 1 | (bits->text[i] == '1');
        if (++filled % 4 == 0)
            at = put_hex(make_room(w, at), digit, 1);
    }
    *at++ = '"';
    return at;
}

/* ---- Values ---- */

static char *put_long_number(writer *w, char *at, p31_value value) {
    const size_t room = p31_value_number_room(value, P31_REAL_PART21);
    if (room <= TOKEN_ROOM / 2)
        return at + p31_value_number_text(at, value, P31_REAL_PART21);
    char *text = malloc(room);
    w->out_of_memory |= !text;
    if (text)
        at = put_bytes(w, at, text, p31_value_number_text(text, value, P31_REAL_PART21));
    free(text);
    return at;
}

static char *put_members(writer *w, char *at, const p31_value *members, uint32_t count);

static inline char *put_value(writer *w, char *at, p31_value value) {
    switch (p31_value_tag(value)) {
    case P31_VALUE_UNSET:
    case P31_VALUE_DERIVED:
        *at = value.bits ? '*' : '$';
        return at + 1;
    case P31_VALUE_REFERENCE:
        return put_id(at, w->model->instances[p31_value_index(value)].id);
    case P31_VALUE_DANGLING:
    case P31_TAG_LONG_ID:
        return put_id(at, p31_value_id(value));
    case P31_VALUE_STRING:
        return put_string(w, at, p31_value_string(value));
    case P31_VALUE_BINARY:
        return put_binary(w, at, p31_value_string(value));
    case P31_VALUE_EXTERNAL:
        return put_text(w, at, p31_value_string(value)->text);
    case P31_VALUE_ENUMERATION:
        *at = '.';
        at = put_symbol(w, at + 1, p31_value_symbol(value));
        *at = '.';
        return at + 1;
    case P31_VALUE_LIST:
        return put_members(w, at, p31_value_members(value), p31_value_count(value));
    case P31_VALUE_TYPED:
        return put_members(w, put_symbol(w, at, p31_value_typed(value)->type), &p31_value_typed(value)->value,
                           1);
    case P31_VALUE_INTEGER:
        return at + p31_integer_text(at, p31_value_integer(value));
    case P31_VALUE_REAL:
    case P31_TAG_LONG_INTEGER:
        return put_long_number(w, at, value);
    default:
        return at + p31_real_part21(at, p31_value_real(value));
    }
}

static char *put_members(writer *w, char *at, const p31_value *members, uint32_t count) {
    *at++ = '(';
    for (uint32_t i = 0; i < count; i++) {
        at = put_value(w, make_room(w, at), members[i]);
        *at++ = ',';
    }
    at -= count > 0;
    *at++ = ')';
    return make_room(w, at);
}

/* ---- Sections ---- */

static char *put_instance(writer *w, char *at, const p31_instance *instance) {
    const p31_instance_type *type = w->model->types[instance->type];
    if (type->part_count == 0)
        return at;
    at = put_id(make_room(w, at), instance->id);
    *at++ = '=';
    if (type->form == P31_FORM_COMPLEX)
        *at++ = '(';
    for (const p31_type_part *part = type->parts; part < type->parts + type->part_count; part++)
        at = put_members(w, put_symbol(w, at, part->name), instance->values + part->first, part->count);
    if (type->form == P31_FORM_COMPLEX)
        *at++ = ')';
    *at++ = ';';
    *at++ = '\n';
    return at;
}

static char *put_data(writer *w, char *at) {
    const p31_model *model = w->model;
    uint32_t next = 0;
    for (uint32_t i = 0; i == 0 || i < model->section_count; i++) {
        at = put_text(w, at, "DATA");
        if (i < model->section_count && p31_value_is(model->sections[i].parameters, P31_VALUE_LIST))
            at = put_value(w, at, model->sections[i].parameters);
        at = put_text(w, at, ";\n");
        for (const uint32_t end = i + 1 < model->section_count ? model->sections[i + 1].first
                                                               : model->instance_count;
             next < end; next++)
            at = put_instance(w, at, &model->instances[next]);
        at = put_text(w, at, "ENDSEC;\n");
    }
    return at;
}

/* A section of `name=value{tag:value}...;` */
static char *put_named_values(writer *w, char *at, const char *keyword, const p31_entries *entries) {
    if (entries->count == 0)
        return at;
    at = put_text(w, at, keyword);
    for (size_t i = 0; i < entries->count; i++) {
        const p31_value *values = p31_value_members(entries->items[i].values);
        at = put_value(w, put_text(w, put_value(w, at, values[0]), "="), values[1]);
        for (uint32_t k = 2; k < p31_value_count(entries->items[i].values); k += 2) {
            at = put_text(w, put_text(w, at, "{"), p31_value_string(values[k])->text);
            at = put_text(w, put_value(w, put_text(w, at, ":"), values[k + 1]), "}");
        }
        at = put_text(w, at, ";\n");
    }
    return put_text(w, at, "ENDSEC;\n");
}

p31_status p31_part21_write(const p31_model *model, p31_output *output, p31_error *error) {
    writer w = {.model = model, .output = output};
    char *at = put_text(&w, resume(&w), "ISO-10303-21;\nHEADER;\n");
    for (size_t i = 0; i < model->header.count; i++) {
        at = put_symbol(&w, at, model->header.items[i].name);
        at = put_text(&w, put_value(&w, at, model->header.items[i].values), ";\n");
    }
    at = put_text(&w, at, "ENDSEC;\n");
    at = put_named_values(&w, at, "ANCHOR;\n", &model->anchors);
    at = put_named_values(&w, at, "REFERENCE;\n", &model->references);
    at = put_text(&w, put_data(&w, at), "END-ISO-10303-21;\n");
    for (size_t i = 0; i < model->signatures.count; i++) {
        at = put_text(&w, at, "SIGNATURE\n");
        at =
            put_text(&w, at, p31_value_string(p31_value_members(model->signatures.items[i].values)[0])->text);
        at = put_text(&w, at, "\nENDSEC;\n");
    }
    return w.out_of_memory ? p31_fail_memory(error) : p31_output_status(output, error);
}
