#include "part28/literal.h"

#include "base/escape.h"
#include "base/text.h"
#include "base/utf8.h"
#include "model/store.h"

static void write_string(p31_output *output, const p31_string *string) {
    p31_output_putc(output, '\'');
    for (size_t i = 0; i < string->length;) {
        uint32_t code = 0;
        size_t length = p31_utf8_decode(string->text + i, string->length - i, &code);
        bool plain =
            length > 0 && code >= ' ' && p31_xml_allows(code) && (code > '>' || !strchr("%'&<>", (int)code));
        if (plain)
            p31_output_write(output, string->text + i, length);
        else
            p31_output_printf(output, "%%%02X", (unsigned char)string->text[i]);
        i += plain ? length : 1;
    }
    p31_output_putc(output, '\'');
}

void p31_literal_write_list(p31_xml_writer *w, const p31_value *members, uint32_t count) {
    p31_output_putc(w->output, '(');
    for (uint32_t i = 0; i < count; i++) {
        if (i > 0)
            p31_output_putc(w->output, ',');
        p31_literal_write(w, members[i]);
    }
    p31_output_putc(w->output, ')');
}

void p31_literal_write(p31_xml_writer *w, p31_value value) {
    switch (p31_value_kind_of(value)) {
    case P31_VALUE_UNSET:
    case P31_VALUE_DERIVED:
        p31_output_putc(w->output, p31_value_is(value, P31_VALUE_UNSET) ? '$' : '*');
        break;
    case P31_VALUE_REFERENCE:
    case P31_VALUE_DANGLING:
        p31_output_putc(w->output, '#');
        p31_xml_put_unsigned(w, p31_xml_target_id(w, value));
        break;
    case P31_VALUE_EXTERNAL:
    case P31_VALUE_STRING:
        p31_output_puts(w->output, p31_value_is(value, P31_VALUE_EXTERNAL) ? "@" : "");
        write_string(w->output, p31_value_string(value));
        break;
    case P31_VALUE_BINARY:
        p31_output_printf(w->output, "\"%s\"", p31_value_string(value)->text);
        break;
    case P31_VALUE_ENUMERATION:
        p31_output_printf(w->output, ".%s.", p31_value_symbol(value)->text);
        break;
    case P31_VALUE_LIST:
        p31_literal_write_list(w, p31_value_members(value), p31_value_count(value));
        break;
    case P31_VALUE_TYPED:
        p31_output_puts(w->output, p31_value_typed(value)->type->text);
        p31_literal_write_list(w, &p31_value_typed(value)->value, 1);
        break;
    case P31_VALUE_INTEGER:
    case P31_VALUE_REAL:
        p31_xml_put_number(w, value, P31_REAL_PART21);
        break;
    }
}

typedef struct literal_reader {
    p31_model *model;
    const char *at;
    p31_text text;
    P31_ARRAY(p31_value) members;
} literal_reader;

static bool read_value(literal_reader *l, unsigned depth, p31_value *out);

size_t p31_literal_name_length(const char *text) {
    const char *at = text + (*text == '!');
    if (!p31_is_letter(*at) && *at != '_')
        return 0;
    while (p31_is_letter(*at) || p31_is_digit(*at) || *at == '_')
        at++;
    return (size_t)(at - text);
}

static bool accept(literal_reader *l, char mark) {
    l->at += strspn(l->at, " \t\r\n");
    bool found = *l->at == mark;
    l->at += found;
    return found;
}

/* Leaves the text in l->text. */
static bool read_string(literal_reader *l) {
    p31_text_truncate(&l->text, 0);
    for (; *l->at != '\''; l->at++) {
        if (*l->at == '\0')
            return false;
        int byte = (unsigned char)*l->at;
        if (byte == '%') {
            if (p31_hex_value(l->at[1]) < 0 || p31_hex_value(l->at[2]) < 0)
                return false;
            byte = p31_hex_value(l->at[1]) * 16 + p31_hex_value(l->at[2]);
            l->at += 2;
        }
        p31_text_putc(&l->text, (char)byte);
    }
    l->at++;
    return p31_utf8_valid(p31_text_string(&l->text), l->text.length);
}

/* A Part 21 writer copies such a token as it is, so it must be one: #NAME, #12, the same with '@', or
 * <resource>. */
static bool is_external_token(const char *text, size_t length) {
    if (length < 2)
        return false;
    if (*text != '<') {
        size_t rest = p31_is_letter(text[1]) || text[1] == '_' ? p31_literal_name_length(text + 1)
                                                               : strspn(text + 1, "0123456789");
        return (*text == '#' || *text == '@') && rest == length - 1;
    }
    for (size_t i = 1; i < length - 1; i++)
        if ((unsigned char)text[i] <= ' ' || (unsigned char)text[i] > '~' || strchr("<>\"\\", text[i]))
            return false;
    return text[length - 1] == '>';
}

static bool read_text(literal_reader *l, p31_value_kind kind, p31_value *out) {
    if (!read_string(l) || (kind == P31_VALUE_EXTERNAL && !is_external_token(l->text.bytes, l->text.length)))
        return false;
    *out = p31_build_text(l->model, kind, p31_text_string(&l->text), l->text.length);
    return true;
}

/* Moves past `length` bytes, and returns them. */
static const char *take(literal_reader *l, size_t length) {
    l->at += length;
    return l->at - length;
}

static bool read_list(literal_reader *l, unsigned depth, p31_value *out) {
    size_t base = l->members.count;
    if (!accept(l, ')')) {
        do {
            p31_value member;
            if (!read_value(l, depth, &member))
                return false;
            l->text.failed |= !P31_PUSH(&l->members, member);
        } while (accept(l, ','));
        if (!accept(l, ')'))
            return false;
    }
    size_t count = l->members.count - base;
    *out = p31_build_list(l->model, count ? l->members.items + base : NULL, count);
    l->members.count = base;
    return true;
}

static bool read_typed(literal_reader *l, unsigned depth, p31_value *out) {
    size_t length = p31_literal_name_length(l->at);
    const p31_symbol *type = p31_build_symbol(l->model, take(l, length), length);
    if (!accept(l, '(') || !read_value(l, depth, out) || !accept(l, ')'))
        return false;
    *out = p31_build_typed(l->model, type, *out);
    return true;
}

static bool read_token(literal_reader *l, p31_value *out) {
    if (accept(l, '"')) {
        size_t length = strspn(l->at, "01");
        *out = p31_build_binary(l->model, take(l, length), length);
        return accept(l, '"');
    }
    if (accept(l, '.')) {
        size_t length = *l->at == '!' ? 0 : p31_literal_name_length(l->at);
        *out = length ? p31_build_enumeration(l->model, take(l, length), length) : P31_UNSET;
        return length > 0 && accept(l, '.');
    }
    bool reference = accept(l, '#');
    size_t length = strspn(l->at, "+-.0123456789Ee");
    const char *number = take(l, length);
    if (!reference)
        return p31_build_number(
            l->model, out, memchr(number, '.', length) ? P31_VALUE_REAL : P31_VALUE_INTEGER, number, length);
    uint64_t id = 0;
    bool valid = p31_unsigned_parse(&id, number, length);
    *out = p31_build_reference(l->model, id);
    return valid;
}

static bool read_value(literal_reader *l, unsigned depth, p31_value *out) {
    if (accept(l, '$') || accept(l, '*')) {
        *out = l->at[-1] == '$' ? P31_UNSET : P31_DERIVED;
        return true;
    }
    if (accept(l, '\''))
        return read_text(l, P31_VALUE_STRING, out);
    if (accept(l, '@'))
        return accept(l, '\'') && read_text(l, P31_VALUE_EXTERNAL, out);
    if (accept(l, '('))
        return depth > 0 && read_list(l, depth - 1, out);
    if (p31_literal_name_length(l->at) > 0)
        return depth > 0 && read_typed(l, depth - 1, out);
    return read_token(l, out);
}

bool p31_literal_read(p31_model *model, const char *text, unsigned depth, p31_value *out) {
    literal_reader l = {.model = model, .at = text};
    bool valid = read_value(&l, depth, out) && accept(&l, '\0');
    if (l.text.failed)
        p31_build_fail_memory(model);
    p31_text_free(&l.text);
    P31_ARRAY_FREE(&l.members);
    return valid && !p31_model_failed(model);
}
