/* Simple values, and lists of them, from text. */
#include "base/escape.h"
#include "part28/literal.h"
#include "part28/reader.h"

static bool is_word(p31_xml_slice text, const char *word) {
    return text.length == strlen(word) && p31_equal_nocase_n(text.text, word, text.length);
}

/* A real where an integer belongs is read as it is, for the structure check to report. */
static bool parse_number(p31_model *model, p31_type_kind kind, p31_xml_slice text, p31_value *out) {
    return (kind != P31_TYPE_REAL &&
            p31_build_number(model, out, P31_VALUE_INTEGER, text.text, text.length)) ||
           p31_build_number(model, out, P31_VALUE_REAL, text.text, text.length);
}

static bool parse_truth(p31_model *model, p31_xml_slice text, p31_value *out) {
    const char *item = NULL;
    if (is_word(text, "true") || is_word(text, "1"))
        item = "T";
    else if (is_word(text, "false") || is_word(text, "0"))
        item = "F";
    else if (is_word(text, "unknown"))
        item = "U";
    if (item)
        *out = p31_build_enumeration(model, item, 1);
    return item != NULL;
}

static bool parse_item(p31_model *model, p31_xml_slice text, p31_value *out) {
    for (size_t i = 0; i < text.length; i++)
        if (!p31_is_letter(text.text[i]) && text.text[i] != '_' && (i == 0 || !p31_is_digit(text.text[i])))
            return false;
    if (text.length > 0)
        *out = p31_build_enumeration(model, text.text, text.length);
    return text.length > 0;
}

static bool parse_binary(p31_xml_reader *r, uint32_t extra_bits, p31_xml_slice text, p31_value *out) {
    p31_text *bits = &r->scratch;
    p31_text_truncate(bits, 0);
    for (size_t i = 0; i < text.length; i++) {
        int digit = p31_hex_value(text.text[i]);
        if (digit < 0)
            return false;
        for (int bit = 3; bit >= 0; bit--)
            p31_text_putc(bits, digit >> bit & 1 ? '1' : '0');
    }
    if (text.length % 2 != 0 || extra_bits > 7 || extra_bits > bits->length)
        return bits->failed;
    *out = p31_build_binary(r->model, p31_text_string(bits), bits->length - extra_bits);
    return true;
}

static p31_value parse_simple(p31_xml_reader *r, const p31_xml_frame *frame, p31_type_kind kind,
                              p31_xml_slice text) {
    if (kind == P31_TYPE_STRING)
        return p31_build_string(r->model, text.text, text.length);
    text = p31_xml_trim(text);
    p31_value value = P31_UNSET;
    const char *wanted = NULL;
    if (kind <= P31_TYPE_NUMBER)
        wanted = parse_number(r->model, kind, text, &value) ? NULL : "a finite number";
    else if (kind <= P31_TYPE_LOGICAL)
        wanted = parse_truth(r->model, text, &value) ? NULL
                 : kind == P31_TYPE_BOOLEAN          ? "true or false"
                                                     : "true, false or unknown";
    else if (kind == P31_TYPE_ENUMERATION)
        wanted = parse_item(r->model, text, &value) ? NULL : "an enumeration item";
    else if (kind == P31_TYPE_BINARY)
        wanted = parse_binary(r, frame->extra_bits, text, &value)
                     ? NULL
                     : "whole bytes in hexadecimal, with 0 to 7 extraBits";
    else
        wanted = "an element that names an entity or a type";
    if (wanted)
        p31_xml_fault(r, P31_FINDING_SYNTAX, "%s: expected %s, found \"%.*s\"", frame->name, wanted,
                      p31_xml_shown(text), text.text);
    return wanted ? P31_UNSET : value;
}

p31_value p31_xml_parse_text(p31_xml_reader *r, const p31_xml_frame *frame, p31_xml_slice text) {
    const p31_type *leaf = p31_type_base(frame->type);
    unsigned levels = 0;
    for (; p31_xml_is_aggregate(leaf); leaf = p31_type_base(leaf->element))
        levels++;
    if (levels == 0)
        return parse_simple(r, frame, leaf->kind, text);
    for (p31_xml_slice word = p31_xml_next_word(&text); word.length > 0; word = p31_xml_next_word(&text)) {
        p31_xml_member member = {.value = parse_simple(r, frame, leaf->kind, word)};
        if (p31_value_is(member.value, P31_VALUE_UNSET) ||
            !p31_xml_check_memory(r, P31_PUSH(&r->members, member))) {
            r->members.count = frame->first_member;
            return P31_UNSET;
        }
    }
    return p31_xml_build_aggregate(r, frame, levels);
}
