/* Property sets (clause 6.4). */
#include "base/error.h"
#include "base/text.h"
#include "base/utf8.h"
#include "export/bimdump/writer.h"
#include "export/mesh/encode.h"
#include "scene/facts.h"

#include <string.h>

/* Spaces of every width, controls, and the marks that take no room. */
static bool is_invisible(uint32_t code) {
    return code <= ' ' || (code >= 0x7F && code <= 0xA0) || code == 0xAD ||
           (code >= 0x2000 && code <= 0x200F) || (code >= 0x2028 && code <= 0x202F) ||
           (code >= 0x205F && code <= 0x206F) || code == 0x3000 || code == 0xFEFF;
}

static void put_words(p31_text *name, const char *text) {
    bool gap = false;
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code;
        const size_t length = p31_utf8_decode(text, (size_t)(end - text), &code);
        text += length > 0 ? length : 1;
        if (length > 0 && is_invisible(code)) {
            gap = name->length > 0;
            continue;
        }
        p31_text_puts(name, gap ? " " : "");
        p31_text_put_code(name, length > 0 ? code : P31_REPLACEMENT_CHARACTER);
        gap = false;
    }
}

/* A whole number would be an index into $PropertyName, and '@' starts the names of the set's own. */
static bool is_reserved(const char *name) {
    const char *digits = name + (*name == '-' || *name == '+');
    return *name == '\0' || *name == '@' || (*digits && digits[strspn(digits, "0123456789")] == '\0');
}

typedef struct namer {
    p31_text name, key;
    p31_dict taken; /* Keys, each with the number of times that it was asked for again. */
} namer;

/* Names are equal when they differ only in spaces, points and underscores. NULL if memory runs out. */
static p31_dict_entry *claim(namer *n, bool *is_new) {
    p31_text_truncate(&n->key, 0);
    for (const char *c = p31_text_string(&n->name); *c; c++)
        p31_text_putc(&n->key, (char)(*c == ' ' || *c == '.' ? '_' : *c));
    return n->name.failed || n->key.failed ? NULL
                                           : p31_dict_insert(&n->taken, n->key.bytes, n->key.length, is_new);
}

/* Makes `name` a name that clause 6.4.1 allows and that the set does not have yet. */
static bool choose_name(namer *n, const char *wanted) {
    p31_text_truncate(&n->name, 0);
    put_words(&n->name, wanted);
    if (is_reserved(p31_text_string(&n->name))) {
        p31_text_truncate(&n->name, 0);
        p31_text_putc(&n->name, '_');
        put_words(&n->name, wanted);
    }
    for (;;) {
        bool is_new;
        p31_dict_entry *entry = claim(n, &is_new);
        if (!entry || is_new)
            return entry != NULL;
        p31_text_printf(&n->name, " (%zu)", (size_t)++entry->value + 1);
    }
}

p31_status p31_bim_put_parameters(p31_output *output, const p31_scene *scene, const char *separator,
                                  p31_error *error) {
    namer n = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < p31_scene_top(scene)->properties.count; i++) {
        const p31_property *parameter = &p31_scene_top(scene)->properties.items[i];
        ok = choose_name(&n, parameter->name);
        p31_output_puts(output, i == 0 ? separator : ",");
        p31_put_json_text(output, "[", p31_text_string(&n.name));
        if ((parameter->type == P31_PROPERTY_REAL || parameter->type == P31_PROPERTY_INTEGER) &&
            isfinite(parameter->number)) {
            /* Without the 0, a whole number is an index into $PropertyValue. */
            p31_put_json_real(output, ",", parameter->number);
            p31_output_puts(output, ",0");
        } else {
            p31_put_json_text(output, ",", parameter->text);
        }
        p31_output_putc(output, ']');
    }
    p31_text_free(&n.name);
    p31_text_free(&n.key);
    p31_dict_free(&n.taken);
    return ok ? P31_OK : p31_fail_memory(error);
}

static void put_text(p31_bim_writer *writer, const char *name, const char *text) {
    if (!text)
        return;
    p31_put_json_text(writer->output, ",[", name);
    p31_put_json_text(writer->output, ",", text);
    p31_output_putc(writer->output, ']');
    writer->tally.properties[P31_BIM_NAMES]++;
}

static void put_amount(p31_bim_writer *writer, const char *name, double amount) {
    if (!(amount > 0 && isfinite(amount)))
        return;
    p31_put_json_text(writer->output, ",[", name);
    p31_put_json_real(writer->output, ",", amount);
    p31_output_puts(writer->output, ",0]");
    writer->tally.properties[P31_BIM_NAMES]++;
}

static void put_facts(p31_bim_writer *writer, const p31_figure *solid) {
    const p31_scene *scene = writer->exhibit->scene;
    const p31_product *top = p31_scene_top(scene);
    const p31_material material = solid ? p31_item_material(solid->at.in->product, solid->at.item)
                                        : (p31_material){top->material, top->density};
    put_text(writer, "Description", scene->facts ? scene->facts->description : NULL);
    put_text(writer, "Supplier", scene->facts ? scene->facts->supplier : NULL);
    put_text(writer, "Class", p31_bim_class(writer));
    put_text(writer, "Material", material.name);
    put_amount(writer, P31_BIM_DENSITY, material.density);
    put_amount(writer, "Mass (kg)", solid ? 0 : writer->kilograms);
}

p31_status p31_bim_put_properties(p31_bim_writer *writer, const p31_figure *solid, p31_error *error) {
    const p31_scene *scene = writer->exhibit->scene;
    p31_output *output = writer->output;
    if (p31_bim_class(writer)) {
        p31_put_json_text(output, ",\"TT\":[", p31_bim_class(writer));
        p31_output_putc(output, ']');
    }
    p31_output_puts(output, ",\"P1\":[[\"@name\",\"Parameters\"]");
    const p31_status status = p31_bim_put_parameters(output, scene, ",", error);
    p31_put_json_text(output, "],\"P2\":[[\"@name\",\"Part\"],[\"Name\",", writer->exhibit->scene->name);
    p31_put_json_text(output, "],[\"Length unit\",", p31_show_length_unit(scene->units).text);
    p31_put_json_text(output, "],[\"Angle unit\",", p31_angle_unit_name(scene->units.angle));
    p31_output_putc(output, ']');
    put_facts(writer, solid);
    p31_output_putc(output, ']');
    writer->tally.properties[P31_BIM_PARAMETERS] += p31_scene_top(scene)->properties.count;
    writer->tally.properties[P31_BIM_NAMES] += 3;
    return status;
}
