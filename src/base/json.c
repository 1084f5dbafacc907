#include "base/json.h"

#include "base/number.h"
#include "base/output.h"
#include "base/utf8.h"

#include <math.h>
#include <string.h>

static size_t count_plain(const char *text) {
    size_t count = 0;
    while (text[count] >= ' ' && text[count] <= '~' && text[count] != '"' && text[count] != '\\')
        count++;
    return count;
}

/* A model's file and a report differ in how they spell what needs an escape. */
static void put_string(p31_output *output, const char *text, bool in_model) {
    enum { LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 }; /* Some readers of JSON5 refuse them. */
    static const char special[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";
    p31_output_putc(output, '"');
    for (const char *end = text + strlen(text); text < end;) {
        const size_t plain = count_plain(text);
        p31_output_write(output, text, plain);
        if ((text += plain) == end)
            break;
        uint32_t code = P31_REPLACEMENT_CHARACTER;
        const size_t size = p31_utf8_decode(text, (size_t)(end - text), &code);
        const char *lettered =
            code == '"' || code == '\\' || (code < ' ' && !in_model) ? strchr(special, *text) : NULL;
        if (lettered)
            p31_output_printf(output, "\\%c", letters[lettered - special]);
        else if (size == 0 && !in_model)
            p31_output_printf(output, "\\\\x%02X", (unsigned char)*text);
        else if (size == 0 || code < ' ' ||
                 (in_model && (code == LINE_SEPARATOR || code == PARAGRAPH_SEPARATOR)))
            p31_output_printf(output, "\\u%04x", (unsigned)code);
        else
            p31_output_write(output, text, size);
        text += size > 0 ? size : 1;
    }
    p31_output_putc(output, '"');
}

void p31_put_json_text(p31_output *output, const char *before, const char *text) {
    p31_output_puts(output, before);
    put_string(output, text, true);
}

void p31_put_json_real(p31_output *output, const char *before, double value) {
    p31_output_puts(output, before);
    char *at = p31_output_reserve(output, P31_REAL_MAX);
    p31_output_advance(output, at + p31_real_plain(at, value));
}

static void start_line(const p31_json *json) {
    if (!json->indented)
        return;
    p31_output_putc(json->output, '\n');
    for (unsigned i = 0; i < json->depth; i++)
        p31_output_puts(json->output, "  ");
}

static void start_value(p31_json *json, const char *key) {
    if (json->depth > 0 && json->has_members)
        p31_output_putc(json->output, ',');
    if (json->depth > 0)
        start_line(json);
    json->has_members = true;
    if (key) {
        put_string(json->output, key, false);
        p31_output_puts(json->output, json->indented ? ": " : ":");
    }
}

void p31_json_raw(p31_json *json, const char *key, const char *text) {
    start_value(json, key);
    p31_output_puts(json->output, text);
}

static void open_value(p31_json *json, const char *key, bool is_array) {
    p31_json_raw(json, key, is_array ? "[" : "{");
    json->arrays = json->arrays << 1 | is_array;
    json->depth++;
    json->has_members = false;
}

void p31_json_object(p31_json *json, const char *key) {
    open_value(json, key, false);
}

void p31_json_array(p31_json *json, const char *key) {
    open_value(json, key, true);
}

void p31_json_end(p31_json *json) {
    json->depth--;
    start_line(json);
    p31_output_putc(json->output, json->arrays & 1 ? ']' : '}');
    json->arrays >>= 1;
    json->has_members = true;
}

void p31_json_text(p31_json *json, const char *key, const char *text) {
    p31_json_raw(json, key, text ? "" : "null");
    if (text)
        put_string(json->output, text, false);
}

void p31_json_real(p31_json *json, const char *key, double value) {
    char text[P31_REAL_MAX];
    p31_json_raw(json, key, isfinite(value) ? p31_real_text(text, value) : "null");
}

void p31_json_reals(p31_json *json, const char *key, const double *values, size_t count) {
    p31_json_array(json, key);
    for (size_t i = 0; i < count; i++)
        p31_json_real(json, NULL, values[i]);
    p31_json_end(json);
}

void p31_json_count(p31_json *json, const char *key, uint64_t count) {
    char text[P31_INTEGER_MAX];
    p31_unsigned_text(text, count);
    p31_json_raw(json, key, text);
}

void p31_json_bool(p31_json *json, const char *key, bool value) {
    p31_json_raw(json, key, value ? "true" : "false");
}
