/* A.10: the predefined styles of hatching and of hidden lines. */
#include "api/core.h"
#include "base/text.h"
#include "plib31/interface/styles.h"

static bool refuse_name(p31_view *view, const char *argument, const char *name, const char *allowed) {
    return p31_raise(view, 6, "%s is '%.200s', and must be %s", argument, name ? name : "", allowed);
}

static bool check_width(p31_view *view, const char *name, p31_spelt_width *width) {
    if (!name || !p31_hatch_width_parse(&width->value, name))
        return refuse_name(view, "WIDTH", name,
                           "thin_hatching_line, middle_thick_hatching_line or thick_hatching_line");
    width->by_annex_name = p31_equal_nocase(name, p31_hatch_width_annex_name(width->value));
    return true;
}

static const char *width_name(p31_spelt_width width) {
    return width.by_annex_name ? p31_hatch_width_annex_name(width.value) : p31_hatch_width_name(width.value);
}

static p31_spelt_width width_of(const p31_hatching *hatching) {
    return (p31_spelt_width){hatching->width, hatching->width_by_annex_name};
}

static bool check_font(p31_view *view, const char *name, p31_hatch_font *font) {
    return (name && p31_hatch_font_parse(font, name)) ||
           refuse_name(view, "FONT", name, "continuous, dashed, chain, chain_double_dash or dotted");
}

static bool check_colour(p31_view *view, const char *name) {
    return (name && p31_equal_nocase(name, P31_HATCH_COLOUR)) ||
           refuse_name(view, "COLOUR", name, P31_HATCH_COLOUR);
}

static bool check_aspect(p31_view *view, const char *name, p31_aspect *aspect) {
    return (name && p31_aspect_parse(aspect, name)) ||
           refuse_name(view, "HIDSTY", name,
                       "hidden_line_no_changed, hidden_line_dashed or hidden_line_invisible");
}

static bool check_level(p31_view *view, double level, double *checked) {
    if (!isfinite(level) || (fabs(level) > P31_ZERO_VALUE && p31_below_eps(fabs(level))))
        return p31_raise(view, 7, "RVL is %s, and must be 0 or, without its sign, at least 0.001",
                         P31_SHOW(level));
    *checked = fabs(level) > P31_ZERO_VALUE ? level : 0;
    return true;
}

void p31_set_hatching_width(p31_view *view, const char *width) {
    if (p31_enter(view, P31_FN_SET_HATCHING_WIDTH))
        check_width(view, width, &view->modal.hatch_width);
}

void p31_set_hatching_curve_font(p31_view *view, const char *font) {
    if (p31_enter(view, P31_FN_SET_HATCHING_CURVE_FONT))
        check_font(view, font, &view->modal.hatch_font);
}

void p31_set_hatching_colour(p31_view *view, const char *colour) {
    if (p31_enter(view, P31_FN_SET_HATCHING_COLOUR))
        check_colour(view, colour);
}

void p31_set_hidden_line_aspect(p31_view *view, const char *hidsty) {
    if (p31_enter(view, P31_FN_SET_HIDDEN_LINE_ASPECT))
        check_aspect(view, hidsty, &view->modal.aspect);
}

void p31_set_relative_view_level(p31_view *view, double rvl) {
    if (p31_enter(view, P31_FN_SET_RELATIVE_VIEW_LEVEL))
        check_level(view, rvl, &view->modal.level);
}

void p31_inq_hatching_width(p31_view *view, const char **width, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_HATCHING_WIDTH, err);
    P31_OUTPUT(width, known ? width_name(view->modal.hatch_width) : "");
}

void p31_inq_hatching_curve_font(p31_view *view, const char **font, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_HATCHING_CURVE_FONT, err);
    P31_OUTPUT(font, known ? p31_hatch_font_name(view->modal.hatch_font) : "");
}

void p31_inq_hatching_colour(p31_view *view, const char **colour, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_HATCHING_COLOUR, err);
    P31_OUTPUT(colour, known ? P31_HATCH_COLOUR : "");
}

void p31_inq_hidden_line_aspect(p31_view *view, const char **hidsty, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_HIDDEN_LINE_ASPECT, err);
    P31_OUTPUT(hidsty, known ? p31_aspect_name(view->modal.aspect) : "");
}

void p31_inq_relative_view_level(p31_view *view, double *rvl, bool *err) {
    const bool known = p31_inquire(view, P31_FN_INQ_RELATIVE_VIEW_LEVEL, err);
    P31_OUTPUT(rvl, known ? view->modal.level : 0);
}

static bool enter_on_hatchings(p31_view *view, p31_function function, p31_entity name,
                               p31_operands *hatchings) {
    return p31_enter(view, function) && p31_operand_members(view, "FSHNAM", name, P31_FSH, hatchings);
}

/* What is NULL stays as it is. */
static void restyle(p31_view *view, const p31_operands *hatchings, const p31_spelt_width *width,
                    const p31_hatch_font *font) {
    for (size_t i = 0; i < hatchings->count; i++) {
        p31_shape shape = {P31_SHAPE_HATCHING, .hatching = hatchings->shapes[i]->hatching};
        if (width) {
            shape.hatching.width = width->value;
            shape.hatching.width_by_annex_name = width->by_annex_name;
        }
        shape.hatching.font = font ? *font : shape.hatching.font;
        hatchings->shapes[i] = p31_keep(view, &shape);
        if (!hatchings->shapes[i])
            return;
    }
    for (size_t i = 0; i < hatchings->count; i++)
        p31_record_of(view, hatchings->names[i])->shape = hatchings->shapes[i];
    p31_view_note_waste(view);
}

void p31_chg_hatching_width(p31_view *view, p31_entity fshnam, const char *width) {
    p31_operands hatchings;
    p31_spelt_width value = {0};
    if (enter_on_hatchings(view, P31_FN_CHG_HATCHING_WIDTH, fshnam, &hatchings) &&
        check_width(view, width, &value))
        restyle(view, &hatchings, &value, NULL);
}

void p31_chg_hatching_curve_font(p31_view *view, p31_entity fshnam, const char *font) {
    p31_operands hatchings;
    p31_hatch_font value = P31_HATCH_CONTINUOUS;
    if (enter_on_hatchings(view, P31_FN_CHG_HATCHING_CURVE_FONT, fshnam, &hatchings) &&
        check_font(view, font, &value))
        restyle(view, &hatchings, NULL, &value);
}

void p31_chg_hatching_colour(p31_view *view, p31_entity fshnam, const char *colour) {
    p31_operands hatchings;
    if (enter_on_hatchings(view, P31_FN_CHG_HATCHING_COLOUR, fshnam, &hatchings))
        check_colour(view, colour);
}

enum { OCCLUDABLE = P31_PNT | P31_CURVES | P31_AFA };

/* What is NULL stays as it is. A group's members that take no part in hidden-line removal are passed over. */
static void change_occlusion(p31_view *view, p31_entity name, const p31_operands *operands,
                             const p31_aspect *aspect, const double *level) {
    for (size_t i = 0; i < operands->count; i++) {
        p31_look *look = &p31_record_of(view, operands->names[i])->look;
        if (look->aspect != P31_ASPECT_NONE) {
            look->aspect = aspect ? *aspect : look->aspect;
            look->level = level ? *level : look->level;
        } else if (operands->names[i] == name && operands->shapes[i]->kind != P31_SHAPE_POINT) {
            p31_set_error(view, 404, "ENTNAM (entity %d) was created %s", name,
                          p31_view_hides_lines(view) ? "while hidden-line involvement was off"
                          : p31_is_2d(view)          ? "in a view with hidden_line OFF"
                                                     : "in a 3D view");
        }
    }
}

void p31_chg_hidden_line_aspect(p31_view *view, p31_entity entnam, const char *hidsty) {
    p31_operands operands;
    p31_aspect aspect = P31_ASPECT_NONE;
    if (p31_enter(view, P31_FN_CHG_HIDDEN_LINE_ASPECT) &&
        p31_operand_members(view, "ENTNAM", entnam, OCCLUDABLE, &operands) &&
        check_aspect(view, hidsty, &aspect))
        change_occlusion(view, entnam, &operands, &aspect, NULL);
}

void p31_chg_relative_view_level(p31_view *view, p31_entity entnam, double rvl) {
    p31_operands operands;
    if (p31_enter(view, P31_FN_CHG_RELATIVE_VIEW_LEVEL) &&
        p31_operand_members(view, "ENTNAM", entnam, OCCLUDABLE, &operands) && check_level(view, rvl, &rvl))
        change_occlusion(view, entnam, &operands, NULL, &rvl);
}

static const p31_shape *hatching_of(p31_view *view, p31_function function, p31_entity name) {
    return p31_enter(view, function) ? p31_operand(view, "FSHNAM", name, P31_FSH) : NULL;
}

void p31_retrieve_hatching_width(p31_view *view, p31_entity fshnam, const char **width) {
    const p31_shape *shape = hatching_of(view, P31_FN_RETRIEVE_HATCHING_WIDTH, fshnam);
    P31_OUTPUT(width, shape ? width_name(width_of(&shape->hatching)) : "");
}

void p31_retrieve_hatching_curve_font(p31_view *view, p31_entity fshnam, const char **font) {
    const p31_shape *shape = hatching_of(view, P31_FN_RETRIEVE_HATCHING_CURVE_FONT, fshnam);
    P31_OUTPUT(font, shape ? p31_hatch_font_name(shape->hatching.font) : "");
}

void p31_retrieve_hatching_colour(p31_view *view, p31_entity fshnam, const char **colour) {
    const p31_shape *shape = hatching_of(view, P31_FN_RETRIEVE_HATCHING_COLOUR, fshnam);
    P31_OUTPUT(colour, shape ? P31_HATCH_COLOUR : "");
}

static p31_look occlusion_of(p31_view *view, p31_function function, p31_entity name) {
    const p31_tdb_record *record =
        p31_enter(view, function) ? p31_operand_record(view, "ENTNAM", name, OCCLUDABLE) : NULL;
    return record ? record->look : (p31_look){0};
}

void p31_retrieve_hidden_line_aspect(p31_view *view, p31_entity entnam, const char **hidsty) {
    const p31_look look = occlusion_of(view, P31_FN_RETRIEVE_HIDDEN_LINE_ASPECT, entnam);
    P31_OUTPUT(hidsty, p31_aspect_name(look.aspect));
}

void p31_retrieve_relative_view_level(p31_view *view, p31_entity entnam, double *rvl) {
    const p31_look look = occlusion_of(view, P31_FN_RETRIEVE_RELATIVE_VIEW_LEVEL, entnam);
    P31_OUTPUT(rvl, look.level);
}
