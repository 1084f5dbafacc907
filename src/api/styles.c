/* A.10: the styles of points, curves, fill areas and surfaces. */
#include "plib31/interface/styles.h"

#include "api/core.h"
#include "base/text.h"

#include <string.h>

static const struct {
    const char *entity, *id, *noun; /* The first two are names of arguments. */
    unsigned types;
} kinds[P31_STYLE_KINDS] = {
    [P31_STYLE_POINT] = {"PNTNAM", "PNTSTY", "point", P31_PNT},
    [P31_STYLE_CURVE] = {"ENTNAM", "CURSTY", "curve", P31_CURVES | P31_SOLID_MODEL},
    [P31_STYLE_FILL_AREA] = {"AFANAM", "AFASTY", "fill area", P31_AFA},
    [P31_STYLE_SURFACE] = {"ENTNAM", "SURSTY", "surface", P31_APS | P31_SOLID_MODEL},
};

static const p31_style *standard_style(p31_view *view, p31_style_kind kind, const char *id) {
    const p31_style *style = p31_style_standard(kind, id);
    if (!style)
        p31_set_error(view, 402,
                      "%s is '%.200s', which is no %s style of " P31_STANDARD_SOURCE ", such as %s",
                      kinds[kind].id, id, kinds[kind].noun, p31_style_default(kind)->id);
    return style;
}

/* No view exchange protocol is implemented, so 5.3.6 puts the default in the place of any style of one. */
static const p31_style *protocol_style(p31_view *view, p31_style_kind kind, const char *source,
                                       const char *id) {
    static const char spelt[] = "ISO_13584-1nn";
    const size_t stem = sizeof spelt - 3;
    if (strlen(source) != stem + 2 || !p31_equal_nocase_n(source, spelt, stem) ||
        !p31_is_digit(source[stem]) || !p31_is_digit(source[stem + 1])) {
        p31_set_error(view, 401,
                      "EXTSOU is '%.200s', and must be " P31_STANDARD_SOURCE
                      " or ISO_13584-100 to ISO_13584-199",
                      source);
        return NULL;
    }
    if (!*id) {
        p31_set_error(view, 402, "%s is empty", kinds[kind].id);
        return NULL;
    }
    return p31_style_default(kind);
}

static const p31_style *find_style(p31_view *view, p31_style_kind kind, const char *source, const char *id) {
    if (!p31_check_string(view, "EXTSOU", &source) || !p31_check_string(view, kinds[kind].id, &id))
        return NULL;
    return p31_equal_nocase(source, P31_STANDARD_SOURCE) ? standard_style(view, kind, id)
                                                         : protocol_style(view, kind, source, id);
}

static const p31_style **style_of(p31_tdb_record *record, p31_style_kind kind) {
    return kind == P31_STYLE_CURVE && p31_shape_is_solid(record->shape) ? &record->look.edges
                                                                        : &record->look.style;
}

static void give(const p31_style *style, const char **source, const char **id) {
    P31_OUTPUT(source, style ? style->source : "");
    P31_OUTPUT(id, style ? style->id : "");
}

static void set(p31_view *view, p31_function function, p31_style_kind kind, const char *source,
                const char *id) {
    const p31_style *style = p31_enter(view, function) ? find_style(view, kind, source, id) : NULL;
    if (style)
        view->modal.styles[kind] = style;
}

static const p31_style *inquire(p31_view *view, p31_function function, p31_style_kind kind, bool *err) {
    return p31_inquire(view, function, err) ? view->modal.styles[kind] : NULL;
}

static void change(p31_view *view, p31_function function, p31_style_kind kind, p31_entity name,
                   const char *source, const char *id) {
    p31_operands operands;
    if (!p31_enter(view, function) ||
        !p31_operand_members(view, kinds[kind].entity, name, kinds[kind].types, &operands))
        return;
    const p31_style *style = find_style(view, kind, source, id);
    for (size_t i = 0; style && i < operands.count; i++)
        *style_of(p31_record_of(view, operands.names[i]), kind) = style;
}

static const p31_style *retrieve(p31_view *view, p31_function function, p31_style_kind kind,
                                 p31_entity name) {
    p31_tdb_record *record = p31_enter(view, function)
                                 ? p31_operand_record(view, kinds[kind].entity, name, kinds[kind].types)
                                 : NULL;
    return record ? *style_of(record, kind) : NULL;
}

void p31_set_point_style(p31_view *view, const char *extsou, const char *pntsty) {
    set(view, P31_FN_SET_POINT_STYLE, P31_STYLE_POINT, extsou, pntsty);
}

void p31_inq_point_style(p31_view *view, const char **extsou, const char **pntsty, bool *err) {
    give(inquire(view, P31_FN_INQ_POINT_STYLE, P31_STYLE_POINT, err), extsou, pntsty);
}

void p31_chg_point_style(p31_view *view, p31_entity pntnam, const char *extsou, const char *pntsty) {
    change(view, P31_FN_CHG_POINT_STYLE, P31_STYLE_POINT, pntnam, extsou, pntsty);
}

void p31_retrieve_point_style(p31_view *view, p31_entity pntnam, const char **extsou, const char **pntsty) {
    give(retrieve(view, P31_FN_RETRIEVE_POINT_STYLE, P31_STYLE_POINT, pntnam), extsou, pntsty);
}

void p31_set_curve_style(p31_view *view, const char *extsou, const char *cursty) {
    set(view, P31_FN_SET_CURVE_STYLE, P31_STYLE_CURVE, extsou, cursty);
}

void p31_inq_curve_style(p31_view *view, const char **extsou, const char **cursty, bool *err) {
    give(inquire(view, P31_FN_INQ_CURVE_STYLE, P31_STYLE_CURVE, err), extsou, cursty);
}

void p31_chg_curve_style(p31_view *view, p31_entity entnam, const char *extsou, const char *cursty) {
    change(view, P31_FN_CHG_CURVE_STYLE, P31_STYLE_CURVE, entnam, extsou, cursty);
}

void p31_retrieve_curve_style(p31_view *view, p31_entity entnam, const char **extsou, const char **cursty) {
    give(retrieve(view, P31_FN_RETRIEVE_CURVE_STYLE, P31_STYLE_CURVE, entnam), extsou, cursty);
}

void p31_set_fill_area_style(p31_view *view, const char *extsou, const char *afasty) {
    set(view, P31_FN_SET_FILL_AREA_STYLE, P31_STYLE_FILL_AREA, extsou, afasty);
}

void p31_inq_fill_area_style(p31_view *view, const char **extsou, const char **afasty, bool *err) {
    give(inquire(view, P31_FN_INQ_FILL_AREA_STYLE, P31_STYLE_FILL_AREA, err), extsou, afasty);
}

void p31_chg_fill_area_style(p31_view *view, p31_entity afanam, const char *extsou, const char *afasty) {
    change(view, P31_FN_CHG_FILL_AREA_STYLE, P31_STYLE_FILL_AREA, afanam, extsou, afasty);
}

void p31_retrieve_fill_area_style(p31_view *view, p31_entity afanam, const char **extsou,
                                  const char **afasty) {
    give(retrieve(view, P31_FN_RETRIEVE_FILL_AREA_STYLE, P31_STYLE_FILL_AREA, afanam), extsou, afasty);
}

void p31_set_surface_style(p31_view *view, const char *extsou, const char *sursty) {
    set(view, P31_FN_SET_SURFACE_STYLE, P31_STYLE_SURFACE, extsou, sursty);
}

void p31_inq_surface_style(p31_view *view, const char **extsou, const char **sursty, bool *err) {
    give(inquire(view, P31_FN_INQ_SURFACE_STYLE, P31_STYLE_SURFACE, err), extsou, sursty);
}

void p31_chg_surface_style(p31_view *view, p31_entity entnam, const char *extsou, const char *sursty) {
    change(view, P31_FN_CHG_SURFACE_STYLE, P31_STYLE_SURFACE, entnam, extsou, sursty);
}

void p31_retrieve_surface_style(p31_view *view, p31_entity entnam, const char **extsou, const char **sursty) {
    give(retrieve(view, P31_FN_RETRIEVE_SURFACE_STYLE, P31_STYLE_SURFACE, entnam), extsou, sursty);
}
