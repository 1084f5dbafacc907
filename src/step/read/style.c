/* Colours and layers. A style that cannot be read is none, since it harms no shape. */
#include "step/read/reading.h"

#include "base/error.h"
#include "base/text.h"

static uint8_t to_byte(p31_field share) {
    const double value = p31_field_number(share);
    return value > 0 ? (uint8_t)lround(255 * fmin(value, 1)) : 0;
}

static void read_colour(p31_file_reading *r, p31_tint *tint, uint32_t node) {
    static const char *const by_bits[] = {"black", "blue",    "green",  "cyan",
                                          "red",   "magenta", "yellow", "white"};
    if (P31_IS(r, node, COLOUR_RGB)) {
        tint->given = true;
        tint->colour = (p31_colour){to_byte(P31_FIELD(&r->source, node, COLOUR_RGB, red)),
                                    to_byte(P31_FIELD(&r->source, node, COLOUR_RGB, green)),
                                    to_byte(P31_FIELD(&r->source, node, COLOUR_RGB, blue))};
    }
    for (size_t i = 0; i < P31_COUNT(by_bits) && P31_IS(r, node, PRE_DEFINED_ITEM); i++)
        if (p31_equal_nocase(P31_TEXT(r, node, PRE_DEFINED_ITEM, name), by_bits[i])) {
            tint->given = true;
            tint->colour = (p31_colour){i & 4 ? 255 : 0, i & 2 ? 255 : 0, i & 1 ? 255 : 0};
        }
}

/* The styles within a style, as a list or as one. */
static p31_field inner_styles(const p31_file_reading *r, uint32_t node, bool curves) {
    const p31_source *source = &r->source;
    const p31_field fields[] = {P31_FIELD(source, node, STYLED_ITEM, styles),
                                P31_FIELD(source, node, PRESENTATION_STYLE_ASSIGNMENT, styles),
                                P31_FIELD(source, node, SURFACE_STYLE_USAGE, style),
                                P31_FIELD(source, node, SURFACE_SIDE_STYLE, styles),
                                P31_FIELD(source, node, SURFACE_STYLE_FILL_AREA, fill_area),
                                P31_FIELD(source, node, FILL_AREA_STYLE, fill_styles),
                                P31_FIELD(source, node, SURFACE_STYLE_RENDERING_WITH_PROPERTIES, properties)};
    size_t i = 0;
    while (i + 1 < (curves ? 2 : P31_COUNT(fields)) && !p31_field_is_set(fields[i]))
        i++;
    return fields[i];
}

/* The first colour that it comes to holds. Styles that have a context count only as the one that is asked
 * for. */
/* NOLINTNEXTLINE(misc-no-recursion): `levels` bounds it. */
static void read_style(p31_file_reading *r, p31_tint *tint, uint32_t node, bool curves, int levels) {
    if (!tint->given && curves)
        read_colour(r, tint, P31_TARGET(r, node, CURVE_STYLE, curve_colour));
    if (!tint->given && !curves)
        read_colour(r, tint,
                    P31_IS(r, node, FILL_AREA_STYLE_COLOUR)
                        ? P31_TARGET(r, node, FILL_AREA_STYLE_COLOUR, fill_colour)
                        : P31_TARGET(r, node, SURFACE_STYLE_RENDERING, surface_colour));
    const double clear =
        p31_field_number(P31_FIELD(&r->source, node, SURFACE_STYLE_TRANSPARENT, transparency));
    if (clear > 0)
        tint->transparency = (float)fmin(clear, 1);
    const p31_field inner = inner_styles(r, node, curves);
    const uint32_t count = p31_field_count(inner);
    for (uint32_t i = 0; i < (count ? count : 1) && levels > 0 && p31_reading_step(r); i++) {
        const uint32_t style = p31_field_target(count ? p31_field_member(inner, i) : inner);
        if (style != P31_NO_INDEX && !P31_IS(r, style, PRESENTATION_STYLE_BY_CONTEXT))
            read_style(r, tint, style, curves, levels - 1);
    }
}

static p31_tint tint_of_style(p31_file_reading *r, uint32_t style, bool curves) {
    enum { LEVELS = 7 };
    p31_tint tint = {0};
    read_style(r, &tint, style, curves, LEVELS);
    return tint;
}

p31_tint p31_reading_tint(p31_file_reading *r, uint32_t node, bool curves) {
    p31_tint tint = {0};
    P31_EACH_LINK(styled, r, STYLES, node) {
        if (P31_IS(r, styled.node, CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM) ||
            (tint.given && !P31_IS(r, styled.node, OVER_RIDING_STYLED_ITEM)))
            continue;
        const p31_tint found = tint_of_style(r, styled.node, curves);
        tint = found.given ? found : tint;
    }
    return tint;
}

p31_tint p31_reading_tint_within(p31_file_reading *r, uint32_t context) {
    p31_tint tint = {0};
    P31_EACH_LINK(style, r, STYLES_BY_CONTEXT, context)
        tint = tint.given ? tint : tint_of_style(r, style.node, false);
    P31_EACH_LINK(styled, r, STYLES_WITHIN, context) {
        const uint32_t item = P31_TARGET(r, styled.node, STYLED_ITEM, item);
        const p31_field path =
            P31_FIELD(&r->source, styled.node, CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM, style_context);
        if (!tint.given && p31_field_count(path) == 1 &&
            (p31_reading_is_body(r, item) || P31_IS(r, item, REPRESENTATION) || P31_IS(r, item, MAPPED_ITEM)))
            tint = tint_of_style(r, styled.node, false);
    }
    return tint;
}

uint32_t p31_reading_layer(p31_file_reading *r, uint32_t node) {
    uint32_t layer = p31_first_link(r, P31_LINK_LAYERS, node);
    if (layer == P31_NO_INDEX && r->links.of[P31_LINK_LAYERS].count > 0)
        layer = p31_first_link(r, P31_LINK_LAYERS, p31_first_link(r, P31_LINK_STYLES, node));
    const char *name = P31_TEXT(r, layer, PRESENTATION_LAYER_ASSIGNMENT, name);
    if (name[strspn(name, " ")] == '\0' || p31_equal_nocase(name, "NONE"))
        return P31_ROOT_SET;
    p31_text key = {0};
    p31_text_printf(&key, "%zu %s", r->product->index, name);
    p31_dict_entry *entry = key.failed ? NULL : p31_dict_insert(&r->layers, key.bytes, key.length, NULL);
    p31_text_free(&key);
    const char *kept = entry && entry->value == P31_ROOT_SET ? p31_reading_name(r, name) : NULL;
    if (kept &&
        p31_source_allocated(&r->source, P31_PUSH(&r->product->sets, (p31_set){kept, P31_ROOT_SET, 0})))
        entry->value = r->product->sets.count - 1;
    return p31_source_allocated(&r->source, entry != NULL) ? (uint32_t)entry->value : P31_ROOT_SET;
}

const p31_face_style *p31_reading_face_styles(p31_file_reading *r, const p31_scene_item *body) {
    p31_face_style *styles = NULL;
    for (size_t i = 0; i < r->faces.count && p31_source_ok(&r->source); i++) {
        const uint32_t face = r->faces.items[i];
        p31_face_style style = {p31_reading_name(r, P31_TEXT(r, face, REPRESENTATION_ITEM, name)),
                                p31_reading_layer(r, face), .tint = p31_reading_tint(r, face, false)};
        if (body->tint.given && p31_colour_code(style.tint.colour) == p31_colour_code(body->tint.colour) &&
            style.tint.transparency == body->tint.transparency)
            style.tint = (p31_tint){0};
        if (!styles &&
            (style.name || style.tint.given || (style.set != P31_ROOT_SET && style.set != body->set)))
            styles = p31_source_keep(&r->source, r->faces.count, sizeof *styles);
        if (styles)
            styles[i] = style;
    }
    return styles;
}
