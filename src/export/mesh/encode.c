#include "export/mesh/encode.h"

#include "base/number.h"
#include "base/utf8.h"

#include <string.h>

void p31_put_word(p31_output *output, uint32_t value, size_t size) {
    char *at = p31_output_reserve(output, size);
    for (size_t i = 0; i < size; i++)
        *at++ = (char)(value >> 8 * i);
    p31_output_advance(output, at);
}

void p31_put_singles(p31_output *output, p31_vec3 vector) {
    const float singles[3] = {(float)vector.x, (float)vector.y, (float)vector.z};
    uint32_t words[3];
    memcpy(words, singles, sizeof words);
    for (size_t i = 0; i < 3; i++)
        p31_put_word(output, words[i], sizeof *words);
}

void p31_put_json_text(p31_output *output, const char *before, const char *text) {
    enum { LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 }; /* Some readers of JSON5 refuse them. */
    p31_output_puts(output, before);
    p31_output_putc(output, '"');
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code;
        const size_t length = p31_utf8_decode(text, (size_t)(end - text), &code);
        if (length == 0)
            p31_output_puts(output, "\\ufffd");
        else if (code == '"' || code == '\\')
            p31_output_printf(output, "\\%c", *text);
        else if (code < ' ' || code == LINE_SEPARATOR || code == PARAGRAPH_SEPARATOR)
            p31_output_printf(output, "\\u%04x", (unsigned)code);
        else
            p31_output_write(output, text, length);
        text += length > 0 ? length : 1;
    }
    p31_output_putc(output, '"');
}

void p31_put_json_real(p31_output *output, const char *before, double value) {
    p31_output_puts(output, before);
    char *at = p31_output_reserve(output, P31_REAL_MAX);
    p31_output_advance(output, at + p31_real_plain(at, value));
}

void p31_put_json_point(p31_output *output, const char *before, p31_vec3 point, int dimension) {
    p31_output_puts(output, before);
    p31_put_json_real(output, "[", point.x);
    p31_put_json_real(output, ",", point.y);
    if (dimension == 3)
        p31_put_json_real(output, ",", point.z);
    p31_output_putc(output, ']');
}

p31_status p31_put_memory(p31_output *output, p31_output *from, p31_error *error) {
    const p31_status status = p31_output_finish(from, error);
    if (status != P31_OK)
        return status;
    size_t size;
    const char *bytes = p31_output_bytes(from, &size);
    p31_output_write(output, bytes, size);
    return p31_output_status(output, error);
}
