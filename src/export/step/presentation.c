#include "export/step/presentation.h"

#include "base/error.h"
#include "model/store.h"

/* What a style comes to. It has no padding, since its bytes are a key. */
typedef struct pen {
    double size; /* a line's width or a marker's size, in millimetres */
    double colour[3];
    char pattern[24]; /* a font or a marker, as STEP names it; empty if the pen is not used */
} pen;

typedef struct appearance {
    pen point, curve, surface;
} appearance;

static const char *const fonts[] = {[P31_HATCH_CONTINUOUS] = "continuous",
                                    [P31_HATCH_DASHED] = "dashed",
                                    [P31_HATCH_CHAIN] = "chain",
                                    [P31_HATCH_CHAIN_DOUBLE_DASH] = "chain double dash",
                                    [P31_HATCH_DOTTED] = "dotted"};

static pen make_pen(const char *pattern, double size, double grey) {
    pen made = {size, {grey, grey, grey}, {0}};
    strncpy(made.pattern, pattern, sizeof made.pattern - 1);
    return made;
}

static pen pen_of(const p31_style *style) {
    const char *id = style->id;
    if (style->kind == P31_STYLE_SURFACE)
        return make_pen("BOTH", 0, 0.7);
    if (style->kind == P31_STYLE_POINT)
        return make_pen("ASTERISK", 2, 0);
    return make_pen(fonts[strstr(id, "double_dot") ? 3
                          : strstr(id, "dash_dot") ? 2
                          : strstr(id, "dashed")   ? 1
                                                   : 0],
                    0.35, 0);
}

static p31_value write_colour(p31_model *model, const pen *used) {
    return p31_build(model, "COLOUR_RGB('',%f,%f,%f)", used->colour[0], used->colour[1], used->colour[2]);
}

static p31_value write_surface_style(p31_model *model, const pen *used) {
    p31_value colour = p31_build(model, "FILL_AREA_STYLE_COLOUR('',%v)", write_colour(model, used));
    p31_value fill =
        p31_build(model, "SURFACE_STYLE_FILL_AREA(%v)", p31_build(model, "FILL_AREA_STYLE('',(%v))", colour));
    return p31_build(model, "SURFACE_STYLE_USAGE(.BOTH.,%v)",
                     p31_build(model, "SURFACE_SIDE_STYLE('',(%v))", fill));
}

static p31_value write_assignment(const p31_step_presentation *presentation, const appearance *look) {
    p31_model *model = presentation->step->model;
    double millimetres = p31_millimetres_per(presentation->part->units.length);
    p31_value styles[3];
    size_t count = 0;
    if (look->surface.pattern[0])
        styles[count++] = write_surface_style(model, &look->surface);
    if (look->curve.pattern[0]) {
        p31_value font = p31_build(model, "DRAUGHTING_PRE_DEFINED_CURVE_FONT(%s)", look->curve.pattern);
        styles[count++] = p31_build(model, "CURVE_STYLE('',%v,POSITIVE_LENGTH_MEASURE(%f),%v)", font,
                                    look->curve.size / millimetres, write_colour(model, &look->curve));
    }
    if (look->point.pattern[0])
        styles[count++] =
            p31_build(model, "POINT_STYLE('',MARKER_TYPE(%e),POSITIVE_LENGTH_MEASURE(%f),%v)",
                      look->point.pattern, look->point.size / millimetres, write_colour(model, &look->point));
    return p31_build(model, "PRESENTATION_STYLE_ASSIGNMENT(%V)", styles, count);
}

static void style_item(p31_step_presentation *presentation, p31_value item, const appearance *look,
                       bool visible) {
    p31_step_writer *step = presentation->step;
    bool added = false;
    p31_dict_entry *known = p31_dict_insert(&presentation->styles, look, sizeof *look, &added);
    if (!known) {
        p31_build_fail_memory(step->model);
        return;
    }
    if (added)
        known->value = write_assignment(presentation, look).bits;
    p31_value styled = p31_build(step->model, "STYLED_ITEM('',(%v),%v)", (p31_value){known->value}, item);
    p31_step_push(step, &presentation->styled, styled);
    if (!visible)
        p31_step_push(step, &presentation->invisible, styled);
}

static void put_on_layer(p31_step_presentation *presentation, p31_value item, uint32_t set) {
    if (set != P31_ROOT_SET)
        p31_step_push(presentation->step, &presentation->layers[set], item);
}

void p31_step_present(p31_step_presentation *presentation, p31_value item, const p31_look *look,
                      uint32_t set) {
    put_on_layer(presentation, item, set);
    if (!look->style)
        return;
    const p31_style *style = p31_style_drawn(look->style);
    appearance seen = {0};
    *(style->kind == P31_STYLE_POINT   ? &seen.point
      : style->kind == P31_STYLE_CURVE ? &seen.curve
                                       : &seen.surface) = pen_of(style);
    if (look->edges)
        seen.curve = pen_of(p31_style_drawn(look->edges));
    style_item(presentation, item, &seen, strncmp(style->id, "virtual_", strlen("virtual_")) != 0);
}

void p31_step_present_hatching(p31_step_presentation *presentation, p31_value line,
                               const p31_hatching *hatching, uint32_t set) {
    put_on_layer(presentation, line, set);
    style_item(presentation, line, &(appearance){.curve = make_pen(fonts[hatching->font], 0.18, 0)}, true);
}

p31_status p31_step_presentation_start(p31_step_presentation *presentation, p31_step_writer *writer,
                                       const p31_export_job *job, p31_error *error) {
    *presentation = (p31_step_presentation){.step = writer, .part = job->part};
    presentation->layers = calloc(job->part->sets.count, sizeof *presentation->layers);
    return presentation->layers ? P31_OK : p31_fail_memory(error);
}

void p31_step_presentation_finish(p31_step_presentation *presentation) {
    p31_model *model = presentation->step->model;
    const p31_set *sets = presentation->part->sets.items;
    for (size_t i = 0; i < presentation->part->sets.count; i++) {
        const p31_values *layer = &presentation->layers[i];
        if (layer->count > 0)
            p31_build(model, "PRESENTATION_LAYER_ASSIGNMENT(%s,%s,%V)", sets[i].name,
                      sets[i].parent == P31_ROOT_SET ? "" : sets[sets[i].parent].name, layer->items,
                      layer->count);
    }
    if (presentation->styled.count > 0)
        p31_build(model, "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',%V,%v)",
                  presentation->styled.items, presentation->styled.count, presentation->step->context);
    if (presentation->invisible.count > 0)
        p31_build(model, "INVISIBILITY(%V)", presentation->invisible.items, presentation->invisible.count);
}

void p31_step_presentation_free(p31_step_presentation *presentation) {
    for (size_t i = 0; presentation->layers && i < presentation->part->sets.count; i++)
        P31_ARRAY_FREE(&presentation->layers[i]);
    free(presentation->layers);
    p31_dict_free(&presentation->styles);
    P31_ARRAY_FREE(&presentation->styled);
    P31_ARRAY_FREE(&presentation->invisible);
}
