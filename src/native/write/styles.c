/* Styles and hatching as instances. Equal styles and equal assignments are written once. */
#include "native/write/write.h"

#include <float.h>

typedef enum key_kind { KEY_STYLE, KEY_ASSIGNMENT, KEY_HATCH_LINE } key_kind;

/* It starts with a NUL, so it is never the name of a source, which is the other kind of key. */
typedef struct style_key {
    uint64_t zero, kind, words[5];
} style_key;

static p31_value recall(const p31_part_writer *w, const void *key, size_t size) {
    const p31_dict_entry *entry = p31_dict_find(&w->styles, key, size);
    return entry ? (p31_value){entry->value} : P31_UNSET;
}

static p31_value remember(p31_part_writer *w, const void *key, size_t size, p31_value value) {
    p31_dict_entry *entry = p31_dict_insert(&w->styles, key, size, NULL);
    if (entry)
        entry->value = value.bits;
    else
        p31_build_fail_memory(w->model);
    return value;
}

static bool is_known(p31_value value) {
    return !p31_value_is(value, P31_VALUE_UNSET);
}

static p31_value write_source(p31_part_writer *w, const char *source) {
    p31_value known = recall(w, source, strlen(source));
    if (is_known(known))
        return known;
    return remember(w, source, strlen(source),
                    p31_build(w->model, "EXTERNAL_SOURCE(IDENTIFIER(%s))", source));
}

static p31_value write_style(p31_part_writer *w, const p31_style *style) {
    static const char *const entities[] = {[P31_STYLE_POINT] = "API_EXTERNALLY_DEFINED_POINT_STYLE",
                                           [P31_STYLE_CURVE] = "API_EXTERNALLY_DEFINED_CURVE_STYLE",
                                           [P31_STYLE_FILL_AREA] = "API_EXTERNALLY_DEFINED_FILL_AREA_STYLE",
                                           [P31_STYLE_SURFACE] = "API_EXTERNALLY_DEFINED_SURFACE_STYLE"};
    style_key key = {.kind = KEY_STYLE, .words = {(uintptr_t)style}};
    p31_value known = recall(w, &key, sizeof key);
    if (is_known(known))
        return known;
    return remember(w, &key, sizeof key,
                    p31_build(w->model, "%n(IDENTIFIER(%s),%v)", entities[style->kind], style->id,
                              write_source(w, style->source)));
}

static p31_value write_assignment(p31_part_writer *w, const p31_item *item) {
    const p31_look *look = &item->look;
    double level = look->aspect == P31_ASPECT_NONE ? 0 : look->level + 0.0;
    style_key key = {.kind = KEY_ASSIGNMENT,
                     .words = {(uintptr_t)look->style, (uintptr_t)look->edges, look->aspect,
                               item->virtually_sent ? item->set + UINT64_C(1) : 0}};
    memcpy(&key.words[4], &level, sizeof level);
    p31_value known = recall(w, &key, sizeof key);
    if (is_known(known))
        return known;

    size_t base = w->step.stack.count;
    p31_step_stack(&w->step, look->style ? write_style(w, look->style)
                                         : p31_build_value(w->model, "NULL_STYLE(.NULL.)"));
    if (look->edges)
        p31_step_stack(&w->step, write_style(w, look->edges));
    if (look->aspect != P31_ASPECT_NONE)
        p31_step_stack(&w->step, p31_build(w->model, "API_PRE_DEFINED_OCCLUSION_STYLE(%s,%f)",
                                           p31_aspect_name(look->aspect), level));
    if (item->virtually_sent)
        p31_step_stack(&w->step,
                       p31_build(w->model, "API_PRE_DEFINED_VIRTUALLY_SENT_STYLE('virtually_sent',%s)",
                                 w->part->sets.items[item->set].name));
    return remember(
        w, &key, sizeof key,
        p31_build(w->model, "PRESENTATION_STYLE_ASSIGNMENT(%v)", p31_step_unstack(&w->step, base)));
}

static p31_value write_hatch_line(p31_part_writer *w, const p31_hatching *hatching) {
    style_key key = {.kind = KEY_HATCH_LINE, .words = {hatching->font, hatching->width}};
    p31_value known = recall(w, &key, sizeof key);
    if (is_known(known))
        return known;
    p31_value font =
        p31_build(w->model, "API_PRE_DEFINED_HATCH_CURVE_FONT(%s)", p31_hatch_font_name(hatching->font));
    p31_value width =
        p31_build(w->model, "API_PRE_DEFINED_HATCH_WIDTH(%s)", p31_hatch_width_name(hatching->width));
    p31_value colour = p31_build(w->model, "API_PRE_DEFINED_HATCH_COLOUR(%s)", P31_HATCH_COLOUR);
    return remember(w, &key, sizeof key,
                    p31_build(w->model, "CURVE_STYLE('',%v,%v,%v)", font, width, colour));
}

/* The distance that the supplier gave, without the noise of turning it, which could take it past EPS or MAX.
 */
static double spacing_of(p31_vec3 step) {
    double length = p31_v3_length(step), decimal = round(length * 1e9) / 1e9;
    double allowed = p31_clamp(length, P31_EPS, P31_MAX);
    if (allowed != length && fabs(allowed - length) <= P31_ZERO_VALUE)
        return allowed;
    return fabs(decimal - length) <= 8 * DBL_EPSILON * length ? decimal : length;
}

static p31_value write_occurrence(p31_part_writer *w, const p31_hatching *hatching, p31_value area) {
    p31_model *model = w->model;
    p31_value line = write_hatch_line(w, hatching);
    p31_value step = p31_step_vector(&w->step, p31_v3_unit(hatching->step), spacing_of(hatching->step));
    p31_value repeat = p31_build(model, "ONE_DIRECTION_REPEAT_FACTOR('',%v)", step);
    p31_value point = p31_step_point(&w->step, hatching->point);
    p31_value start = p31_step_point(&w->step, hatching->start);
    p31_value lines = p31_build(model, "FILL_AREA_STYLE_HATCHING('',%v,%v,%v,%v,%f)", line, repeat, point,
                                start, p31_step_angle(&w->step, hatching->angle));
    p31_value fill = p31_build(model, "FILL_AREA_STYLE('',(%v))", lines);
    return p31_build(
        model,
        "(ANNOTATION_FILL_AREA_OCCURRENCE(%v)ANNOTATION_OCCURRENCE()GEOMETRIC_REPRESENTATION_ITEM()"
        "REPRESENTATION_ITEM('')STYLED_ITEM((%v),%v))",
        point, p31_build(model, "PRESENTATION_STYLE_ASSIGNMENT((%v))", fill), area);
}

void p31_write_presentation(p31_part_writer *w, const p31_item *item, p31_value instance) {
    p31_step_stack(&w->step,
                   p31_build(w->model, "STYLED_ITEM(%s,(%v),%v)", item->fill_only ? P31_FILL_ONLY_MARK : "",
                             write_assignment(w, item), instance));
    if (item->shape->kind == P31_SHAPE_FILL_AREA)
        for (size_t i = 0; i < item->shape->area.hatching_count; i++)
            p31_step_stack(&w->step, write_occurrence(w, &item->shape->area.hatchings[i], instance));
}
