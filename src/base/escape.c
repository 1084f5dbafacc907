#include "base/escape.h"

#include "base/output.h"
#include "base/utf8.h"

#include <string.h>

/* C0, DEL, C1, and U+FFFE and U+FFFF, which XML does not allow. */
static bool is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
}

char *p31_valid_text(p31_pool *pool, const char *text) {
    p31_text copy = {0};
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code;
        const size_t size = p31_utf8_decode(text, (size_t)(end - text), &code);
        if (size == 0) {
            p31_text_printf(&copy, "\\x%02X", (unsigned char)*text++);
        } else {
            p31_text_append(&copy, text, size);
            text += size;
        }
    }
    return p31_pool_take(pool, &copy);
}

static bool is_plain(char c) {
    return c > '>' ? c < 0x7F : c >= ' ' && c != '&' && c != '<' && c != '>' && c != '"' && c != '\'';
}

void p31_put_escaped(p31_output *output, const char *text, size_t length, p31_markup_spelling *spell) {
    for (const char *end = text + length; text < end;) {
        const char *run = text;
        while (text < end && is_plain(*text))
            text++;
        p31_output_write(output, run, (size_t)(text - run));
        if (text == end)
            break;
        uint32_t code = (unsigned char)*text;
        const size_t size = p31_utf8_decode(text, (size_t)(end - text), &code);
        if (!spell(output, text, size, code))
            p31_output_write(output, text, size);
        text += size > 0 ? size : 1;
    }
}

static bool spell_printably(p31_output *output, const char *bytes, size_t size, uint32_t code) {
    if (size > 0 && !is_control(code))
        return false;
    for (size_t i = 0; i == 0 || i < size; i++)
        p31_output_printf(output, "\\x%02X", (unsigned char)bytes[i]);
    return true;
}

void p31_output_printable(p31_output *output, const char *text) {
    p31_put_escaped(output, text, strlen(text), spell_printably);
}

static bool spell_markup(p31_output *output, const char *bytes, size_t size, uint32_t code) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    const char *found = strchr(special, *bytes);
    if (found)
        p31_output_puts(output, entities[found - special]);
    return found || spell_printably(output, bytes, size, code);
}

void p31_put_markup(p31_output *output, const char *text) {
    p31_put_escaped(output, text, strlen(text), spell_markup);
}

void p31_put_url(p31_output *output, const char *path) {
    for (; *path; path++) {
        if (p31_is_letter(*path) || p31_is_digit(*path) || strchr("-._~/", *path))
            p31_output_putc(output, *path);
        else
            p31_output_printf(output, "%%%02X", (unsigned char)*path);
    }
}
