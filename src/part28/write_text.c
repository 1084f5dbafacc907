/* Strings, numbers and binaries as XML text. */
#include <stdlib.h>

#include "base/utf8.h"
#include "part28/writer.h"

static bool is_plain(char c) {
    return c > '>' ? c < 0x7F : c >= ' ' && c != '&' && c != '<' && c != '>';
}

/* Returns the number of bytes that the character took. */
static size_t put_special(p31_xml_writer *w, const char *text, size_t length) {
    uint32_t code = 0;
    size_t size = p31_utf8_decode(text, length, &code);
    if (size == 0) /* not UTF-8: the byte stands for itself, as in ISO 8859-1 */
        code = (unsigned char)*text;
    if (code == '&')
        P31_XML_PUT(w, "&amp;");
    else if (code == '<')
        P31_XML_PUT(w, "&lt;");
    else if (code == '>')
        P31_XML_PUT(w, "&gt;");
    else if (!p31_xml_allows(code))
        p31_output_printf(w->output, "<?" P31_XML_OWN_TARGET " character %u?>", code);
    else if (code < 0xA0 || size == 0)
        p31_output_printf(w->output, "&#%u;", code);
    else
        p31_xml_put_bytes(w, text, size);
    return size ? size : 1;
}

void p31_xml_put_text(p31_xml_writer *w, const char *text, size_t length) {
    for (const char *end = text + length; text < end;) {
        const char *run = text;
        while (text < end && is_plain(*text))
            text++;
        p31_output_write(w->output, run, (size_t)(text - run));
        if (text < end)
            text += put_special(w, text, (size_t)(end - text));
    }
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
