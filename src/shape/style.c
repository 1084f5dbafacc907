#include "shape/style.h"

#include "base/error.h"
#include "base/text.h"

#include <string.h>

#define STANDARD(kind, id) \
    { P31_STYLE_##kind, P31_STANDARD_SOURCE, id }

/* The defaults come first, in the order of their kinds. */
static const p31_style standard_styles[] = {
    STANDARD(POINT, "asterisk_point"),
    STANDARD(CURVE, "plain_solid_line"),
    STANDARD(FILL_AREA, "opaque_fill_area"),
    STANDARD(SURFACE, "solid_surface"),
    STANDARD(POINT, "circle_point"),
    STANDARD(POINT, "dot_point"),
    STANDARD(POINT, "plus_point"),
    STANDARD(POINT, "square_point"),
    STANDARD(POINT, "triangle_point"),
    STANDARD(POINT, "x_point"),
    STANDARD(POINT, "virtual_point"),
    STANDARD(CURVE, "plain_solid_line_thick"),
    STANDARD(CURVE, "plain_solid_line_middle"),
    STANDARD(CURVE, "plain_solid_line_thin"),
    STANDARD(CURVE, "plain_dashed_line_thick"),
    STANDARD(CURVE, "plain_dashed_line_thin"),
    STANDARD(CURVE, "alternate_long_dash_dot_line_thick"),
    STANDARD(CURVE, "alternate_long_dash_dot_line_thin"),
    STANDARD(CURVE, "alternate_long_dash_double_dot_line_thin"),
    STANDARD(CURVE, "alternate_long_dash_dot_line_thin_thicken_parts"),
    STANDARD(CURVE, "virtual_line"),
    STANDARD(FILL_AREA, "empty_fill_area"),
};

const p31_style *p31_style_standard(p31_style_kind kind, const char *id) {
    for (size_t i = 0; i < P31_COUNT(standard_styles); i++)
        if (standard_styles[i].kind == kind && p31_equal_nocase(standard_styles[i].id, id))
            return &standard_styles[i];
    return NULL;
}

const p31_style *p31_style_default(p31_style_kind kind) {
    return &standard_styles[kind];
}

const p31_style *p31_style_drawn(const p31_style *style) {
    bool standard = strcmp(style->source, P31_STANDARD_SOURCE) == 0;
    const p31_style *known = standard ? p31_style_standard(style->kind, style->id) : NULL;
    return known ? known : p31_style_default(style->kind);
}

static const char *const aspects[] = {"", "hidden_line_no_changed", "hidden_line_dashed",
                                      "hidden_line_invisible"};
static const char *const fonts[] = {"continuous", "dashed", "chain", "chain_double_dash", "dotted"};
/* As the schema spells them, and then as Table 12 and Annex A do. */
enum { WIDTHS = 3 };
static const char *const widths[2 * WIDTHS] = {
    "thin_hatch_line",    "middle_thick_hatch_line",    "thick_hatch_line",
    "thin_hatching_line", "middle_thick_hatching_line", "thick_hatching_line"};

const char *p31_aspect_name(p31_aspect aspect) {
    return aspects[aspect];
}

const char *p31_hatch_width_name(p31_hatch_width width) {
    return widths[width];
}

const char *p31_hatch_width_annex_name(p31_hatch_width width) {
    return widths[WIDTHS + width];
}

const char *p31_hatch_font_name(p31_hatch_font font) {
    return fonts[font];
}

static int find(const char *const *names, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (p31_equal_nocase(names[i], name))
            return (int)i;
    return -1;
}

bool p31_aspect_parse(p31_aspect *aspect, const char *name) {
    int found = find(aspects, P31_COUNT(aspects), name);
    if (found > P31_ASPECT_NONE)
        *aspect = (p31_aspect)found;
    return found > P31_ASPECT_NONE;
}

bool p31_hatch_width_parse(p31_hatch_width *width, const char *name) {
    int found = find(widths, P31_COUNT(widths), name);
    if (found >= 0)
        *width = (p31_hatch_width)(found % WIDTHS);
    return found >= 0;
}

bool p31_hatch_font_parse(p31_hatch_font *font, const char *name) {
    int found = find(fonts, P31_COUNT(fonts), name);
    if (found >= 0)
        *font = (p31_hatch_font)found;
    return found >= 0;
}
