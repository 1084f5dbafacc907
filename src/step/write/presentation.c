#include "step/write/presentation.h"

#include "model/store.h"

/* What a style comes to. Its bytes are a key, so it has no padding. */
typedef struct appearance {
    double size;         /* a line's width or a marker's size, in millimetres */
    double transparency; /* of a surface */
    uint32_t ink;        /* their colour */
    uint32_t fill;       /* a surface's colour */
    uint16_t has_surface, has_line;
    uint16_t font;   /* a p31_hatch_font, whose values are those that STEP predefines */
    uint16_t marker; /* a p31_marker */
} appearance;

static p31_value write_colour(p31_model *model, uint32_t code) {
    return p31_build(model, "COLOUR_RGB('',%f,%f,%f)", (code >> 16) / 255.0, (code >> 8 & 255) / 255.0,
                     (code & 255) / 255.0);
}

/* Transparency has the form that CAD reads, though two rules of each protocol are so worded that it breaks
 * them. */
static p31_value write_surface_style(p31_model *model, const appearance *look) {
    const p31_value rgb = write_colour(model, look->fill);
    const p31_value colour = p31_build(model, "FILL_AREA_STYLE_COLOUR('',%v)", rgb);
    p31_value styles[2] = {p31_build(model, "SURFACE_STYLE_FILL_AREA(%v)",
                                     p31_build(model, "FILL_AREA_STYLE('',(%v))", colour))};
    size_t count = 1;
    if (look->transparency > 0)
        styles[count++] =
            p31_build(model, "SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,%v,(%v))", rgb,
                      p31_build(model, "SURFACE_STYLE_TRANSPARENT(%f)", look->transparency));
    return p31_build(model, "SURFACE_STYLE_USAGE(.BOTH.,%v)",
                     p31_build(model, "SURFACE_SIDE_STYLE('',%V)", styles, count));
}

static p31_value write_assignment(const p31_step_presentation *presentation, const appearance *look) {
    static const char *const fonts[] = {[P31_HATCH_CONTINUOUS] = "continuous",
                                        [P31_HATCH_DASHED] = "dashed",
                                        [P31_HATCH_CHAIN] = "chain",
                                        [P31_HATCH_CHAIN_DOUBLE_DASH] = "chain double dash",
                                        [P31_HATCH_DOTTED] = "dotted"};
    static const char *const markers[] = {[P31_MARKER_ASTERISK] = "ASTERISK",
                                          [P31_MARKER_CIRCLE] = "RING",
                                          [P31_MARKER_DOT] = "DOT",
                                          [P31_MARKER_PLUS] = "PLUS",
                                          [P31_MARKER_SQUARE] = "SQUARE",
                                          [P31_MARKER_TRIANGLE] = "TRIANGLE",
                                          [P31_MARKER_X] = "X"};
    p31_model *model = presentation->step->model;
    double size = look->size / p31_millimetres_per(presentation->units);
    p31_value styles[2];
    size_t count = 0;
    if (look->has_surface)
        styles[count++] = write_surface_style(model, look);
    if (look->has_line) {
        p31_value font = p31_build(model, "DRAUGHTING_PRE_DEFINED_CURVE_FONT(%s)", fonts[look->font]);
        styles[count++] = p31_build(model, "CURVE_STYLE('',%v,POSITIVE_LENGTH_MEASURE(%f),%v)", font, size,
                                    write_colour(model, look->ink));
    } else if (look->marker != P31_MARKER_NONE) {
        styles[count++] = p31_build(model, "POINT_STYLE('',MARKER_TYPE(%e),POSITIVE_LENGTH_MEASURE(%f),%v)",
                                    markers[look->marker], size, write_colour(model, look->ink));
    }
    return p31_build(model, "PRESENTATION_STYLE_ASSIGNMENT(%V)", styles, count);
}

static appearance line_of(const p31_pen *pen) {
    return (appearance){.size = pen->width,
                        .ink = p31_colour_code(pen->colour),
                        .has_line = 1,
                        .font = (uint16_t)p31_pen_font(pen)};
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

/* The style that carries a tint where the look has none. */
static const p31_style *plain_style(const p31_scene_item *item) {
    if (p31_item_is_body(item) || !item->shape)
        return p31_style_default(p31_item_is_body(item) ? P31_STYLE_SURFACE : P31_STYLE_CURVE);
    return p31_shape_default_look(item->shape).style;
}

void p31_step_present(p31_step_presentation *presentation, p31_value written, const p31_scene_item *item) {
    const p31_tint *tint = presentation->tint.given ? &presentation->tint : &item->tint;
    const p31_style *style = item->look.style || !tint->given ? item->look.style : plain_style(item);
    const p31_style *edges = item->look.edges;
    put_on_layer(presentation, written, item->set);
    if (!style)
        return;
    const p31_pen *pen = p31_palette_pen(presentation->palette, style);
    const uint32_t colour = p31_colour_code(tint->given ? tint->colour : pen->colour);
    appearance seen = {0};
    if (style->kind == P31_STYLE_POINT) {
        seen = (appearance){.size = pen->size, .ink = colour, .marker = (uint16_t)pen->marker};
    } else if (style->kind == P31_STYLE_CURVE) {
        seen = line_of(pen);
        seen.ink = colour;
    } else {
        if (edges)
            seen = line_of(p31_palette_pen(presentation->palette, edges));
        seen.has_surface = 1;
        seen.fill = colour;
        seen.transparency = tint->given ? (double)tint->transparency : 0;
    }
    style_item(presentation, written, &seen, !pen->unseen);
}

void p31_step_present_faces(p31_step_presentation *presentation, const p31_scene_item *body) {
    const p31_values *faces = &presentation->step->faces;
    for (size_t i = 0; body->notes && body->notes->face_styles && i < faces->count; i++) {
        const p31_face_style *own = &body->notes->face_styles[i];
        const p31_scene_item face = {body->kind, own->set, .look = own->look.style ? own->look : body->look,
                                     .tint = own->tint.given ? own->tint : body->tint};
        if (own->tint.given || own->look.style)
            p31_step_present(presentation, faces->items[i], &face);
        else
            put_on_layer(presentation, faces->items[i], own->set);
    }
}

void p31_step_present_hatching(p31_step_presentation *presentation, p31_value line,
                               const p31_hatching *hatching, uint32_t set) {
    put_on_layer(presentation, line, set);
    p31_pen pen = p31_palette_hatch_pen(presentation->palette, hatching);
    appearance seen = line_of(&pen);
    style_item(presentation, line, &seen, !pen.unseen);
}

bool p31_step_presentation_start(p31_step_presentation *presentation) {
    presentation->layers = calloc(presentation->product->sets.count, sizeof *presentation->layers);
    return presentation->layers != NULL;
}

void p31_step_presentation_finish(p31_step_presentation *presentation) {
    p31_model *model = presentation->step->model;
    const p31_set *sets = presentation->product->sets.items;
    for (size_t i = 0; i < presentation->product->sets.count; i++) {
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
    for (size_t i = 0; presentation->layers && i < presentation->product->sets.count; i++)
        P31_ARRAY_FREE(&presentation->layers[i]);
    free(presentation->layers);
    p31_dict_free(&presentation->styles);
    P31_ARRAY_FREE(&presentation->styled);
    P31_ARRAY_FREE(&presentation->invisible);
}
