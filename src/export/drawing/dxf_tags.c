#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/output.h"
#include "base/text.h"
#include "base/utf8.h"
#include "export/drawing/dxf.h"

enum { CODE_WIDTH = 3, NAME_BYTES_MAX = 230, SUFFIX_MAX = 24 }; /* a name may have 255 bytes */

static void put_code(const p31_dxf *dxf, const char *code, size_t length) {
    p31_output_write(dxf->output, "   ", length < CODE_WIDTH ? CODE_WIDTH - length : 0);
    p31_output_write(dxf->output, code, length);
    p31_output_putc(dxf->output, '\n');
}

void p31_dxf_text(const p31_dxf *dxf, int code, const char *text) {
    char digits[P31_INTEGER_MAX];
    put_code(dxf, digits, p31_integer_text(digits, code));
    p31_output_puts(dxf->output, text);
    p31_output_putc(dxf->output, '\n');
}

void p31_dxf_integer(const p31_dxf *dxf, int code, int64_t value) {
    char text[P31_INTEGER_MAX];
    p31_integer_text(text, value);
    p31_dxf_text(dxf, code, text);
}

/* A whole number keeps its point. FreeCAD takes any line `0` in what it passes over for the start of an
 * entity, and then misses the true start if that comes next. */
void p31_dxf_real(const p31_dxf *dxf, int code, double value) {
    char text[P31_REAL_MAX + sizeof ".0"];
    const size_t length = strlen(p31_real_text(text, value + 0.0));
    if (!strpbrk(text, ".eE"))
        memcpy(text + length, ".0", sizeof ".0");
    p31_dxf_text(dxf, code, text);
}

void p31_dxf_handle(const p31_dxf *dxf, int code, size_t handle) {
    char text[P31_INTEGER_MAX];
    snprintf(text, sizeof text, "%zX", handle);
    p31_dxf_text(dxf, code, text);
}

void p31_dxf_length(const p31_dxf *dxf, int code, double length) {
    p31_dxf_real(dxf, code, length * p31_length_scale(dxf->drawing->scene->units));
}

void p31_dxf_xy(const p31_dxf *dxf, int code, p31_vec2 point) {
    p31_dxf_length(dxf, code, point.x);
    p31_dxf_length(dxf, code + 10, point.y);
}

void p31_dxf_point(const p31_dxf *dxf, int code, p31_vec2 point) {
    p31_dxf_xy(dxf, code, point);
    p31_dxf_real(dxf, code + 20, 0);
}

void p31_dxf_tags(const p31_dxf *dxf, const char *tags) {
    for (bool is_code = true; *tags; is_code = !is_code) {
        size_t length = strcspn(tags, "|");
        if (is_code) {
            put_code(dxf, tags, length);
        } else {
            p31_output_write(dxf->output, tags, length);
            p31_output_putc(dxf->output, '\n');
        }
        tags += length + 1;
    }
}

void p31_dxf_dashes(const p31_dxf *dxf, const p31_pen *pen, const char *tags) {
    for (size_t i = 0; i < p31_pen_dash_count(pen); i++) {
        p31_dxf_length(dxf, 49, (i % 2 ? -pen->dashes[i] : pen->dashes[i]) / dxf->drawing->millimetres);
        p31_dxf_tags(dxf, tags);
    }
}

/* ---- Layer names ---- */

/* One case for the letters of the Latin, Greek and Cyrillic alphabets. To fold too much only costs a suffix.
 */
static uint32_t folded(uint32_t code) {
    if (code < 0x80)
        return (unsigned char)p31_lower((char)code);
    if ((code >= 0xC0 && code <= 0xDE) || (code >= 0x391 && code <= 0x3AB) ||
        (code >= 0x410 && code <= 0x42F))
        return code + 0x20;
    if (code >= 0x400 && code <= 0x40F)
        return code + 0x50;
    if ((code >= 0x139 && code <= 0x148) || (code >= 0x179 && code <= 0x17E))
        return code + code % 2;
    return (code >= 0x100 && code <= 0x177) || (code >= 0x460 && code <= 0x52F) ||
                   (code >= 0x1E00 && code <= 0x1EFF)
               ? code | 1
               : code;
}

static bool is_legal(uint32_t code) {
    if (code < 0x80)
        return code >= ' ' && code != 0x7F && !strchr("<>/\\\":;?*|=`,^", (int)code);
    return code >= 0xA0 && code != 0x2028 && code != 0x2029;
}

/* Appends the legal form of `text` to `name`, and the same in one letter case to `key`. */
static void spell(p31_text *name, p31_text *key, const char *text) {
    for (size_t left = p31_utf8_fit(text, strlen(text), NAME_BYTES_MAX), length; left > 0;
         left -= length, text += length) {
        uint32_t code = 0;
        length = p31_utf8_decode(text, left, &code);
        bool blank_at_an_end = code == ' ' && (name->length == 0 || left == 1);
        code = length == 0 || !is_legal(code) || blank_at_an_end ? '_' : code;
        length += length == 0;
        p31_text_put_code(name, code);
        p31_text_put_code(key, folded(code));
    }
}

/* A name that is taken gets a number. The count kept with it spares trying the same numbers again. */
static const char *unique_name(p31_arena *arena, p31_dict *taken, const char *wanted) {
    p31_text name = {0}, key = {0};
    spell(&name, &key, *wanted ? wanted : "_");
    size_t name_length = name.length, key_length = key.length;
    bool added = false;
    while (!name.failed && !key.failed && p31_dict_insert(taken, key.bytes, key.length, &added) && !added) {
        p31_dict_entry *plain = p31_dict_find(taken, key.bytes, key_length);
        char suffix[SUFFIX_MAX];
        snprintf(suffix, sizeof suffix, "_%zu", (size_t)++plain->value + 1);
        p31_text_truncate(&name, name_length);
        p31_text_truncate(&key, key_length);
        spell(&name, &key, suffix);
    }
    const char *kept = added ? p31_arena_strdup(arena, name.bytes) : NULL;
    p31_text_free(&name);
    p31_text_free(&key);
    return kept;
}

const char *const *p31_dxf_layer_names(p31_arena *arena, const p31_drawing *drawing) {
    const char **names = P31_NEW_ARRAY(arena, const char *, drawing->sets.count);
    p31_dict taken = {0};
    /* CAD systems keep the layer Defpoints for themselves, and never print it. */
    bool ok = names && unique_name(arena, &taken, "Defpoints");
    for (size_t i = 0; ok && i < drawing->sets.count; i++) {
        names[i] = unique_name(arena, &taken, i == P31_ROOT_SET ? "0" : drawing->sets.items[i].name);
        ok = names[i] != NULL;
    }
    p31_dict_free(&taken);
    return ok ? names : NULL;
}
