/* Strings, numbers and binaries as XML text. */
#include <stdlib.h>

#include "base/escape.h"
#include "part28/writer.h"

/* A byte that is not UTF-8 stands for itself, as in ISO 8859-1. */
static bool spell(p31_output *output, const char *bytes, size_t size, uint32_t code) {
    (void)bytes;
    if (code == '&' || code == '<' || code == '>')
        p31_output_puts(output, code == '&' ? "&amp;" : code == '<' ? "&lt;" : "&gt;");
    else if (!p31_xml_allows(code))
        p31_output_printf(output, "<?" P31_XML_OWN_TARGET " character %u?>", code);
    else if (size == 0 || (code < 0xA0 && code != '"' && code != '\''))
        p31_output_printf(output, "&#%u;", code);
    else
        return false;
    return true;
}

void p31_xml_put_text(p31_xml_writer *w, const char *text, size_t length) {
    p31_put_escaped(w->output, text, length, spell);
}

static size_t number_text(char *text, p31_value value, p31_real_style style) {
    size_t length = p31_value_number_text(text, value, style);
    if (style == P31_REAL_DECIMAL && p31_value_is(value, P31_VALUE_REAL) && !strpbrk(text, ".eE"))
        length = (size_t)(stpcpy(text + length, ".0") - text);
    return length;
}

void p31_xml_put_number(p31_xml_writer *w, p31_value value, p31_real_style style) {
    size_t room = p31_value_number_room(value, style) + sizeof ".0";
    if (room <= P31_OUTPUT_BUFFER) {
        char *at = p31_output_reserve(w->output, room);
        p31_output_advance(w->output, at + number_text(at, value, style));
        return;
    }
    char *text = malloc(room);
    if (text)
        p31_output_write(w->output, text, number_text(text, value, style));
    w->out_of_memory |= !text;
    free(text);
}

void p31_xml_put_binary(p31_xml_writer *w, const p31_string *bits) {
    unsigned padding = (8 - bits->length % 8) % 8;
    if (padding > 0)
        p31_output_printf(w->output, " extraBits=\"%u\"", padding);
    p31_output_putc(w->output, '>');
    unsigned digit = 0;
    for (uint32_t i = 0; i < bits->length + padding; i++) {
        digit = (digit << 1 | (i < bits->length && bits->text[i] == '1')) & 15;
        if (i % 4 == 3)
            p31_output_putc(w->output, "0123456789ABCDEF"[digit]);
    }
}
