/* A part as an AP214 or AP242 file that CAD imports. */
#include "export/job.h"

#include "base/error.h"
#include "solid/solid.h"
#include "step/write/derived.h"
#include "step/write/presentation.h"
#include "step/write/procedural.h"
#include "step/write/property.h"
#include "step/write/wireframe.h"

/* A part of one kind has the representation that is made for it. Solids with voids are a kind apart, in a
 * plain one: the faces of a void are derived as oriented faces, which rule WR3 of the advanced B-rep
 * representation forbids. */
enum { SOLIDS, HOLLOWS, SHEETS, WIRES, PLACEMENTS, KINDS };

typedef struct step_export {
    p31_step_writer step;
    p31_step_presentation presentation;
    p31_step_derived derived;
    const p31_part *part;
    const char *name;
    p31_solids *solids;
    size_t next_body;
    p31_values items[KINDS];
    p31_value shown, construction; /* the representations that hold them: the second has the placements */
    double uncertainty;
    p31_dict drawn;
    bool curves_noted; /* whether `drawn` has the curves that were sent */
} step_export;

static p31_status write_body(step_export *e, const p31_item *item, p31_error *error) {
    const p31_brep *brep;
    p31_status status = p31_solids_brep(&brep, e->solids, e->next_body++, error);
    if (status != P31_OK)
        return status;
    int kind = item->shape->kind == P31_SHAPE_SURFACE ? SHEETS : SOLIDS;
    for (size_t i = 0; i < brep->shell_count; i++)
        if (brep->shells[i].role == P31_SHELL_VOID)
            kind = HOLLOWS;
    size_t first = e->items[kind].count;
    p31_step_brep(&e->step, &e->items[kind], brep,
                  item->set == P31_ROOT_SET ? e->name : e->part->sets.items[item->set].name);
    for (size_t i = first; i < e->items[kind].count; i++)
        p31_step_present(&e->presentation, e->items[kind].items[i], &item->look, item->set);
    e->uncertainty = fmax(e->uncertainty, brep->tolerance);
    return P31_OK;
}

static void write_element(step_export *e, const p31_shape *shape, const p31_look *look, uint32_t set) {
    p31_value element = p31_step_shape(&e->step, shape);
    p31_step_push(&e->step, &e->items[WIRES], element);
    p31_step_present(&e->presentation, element, look, set);
}

/* The boundaries of a fill area are drawn, but not on top of curves that were sent too. */
static void write_boundaries(step_export *e, const p31_item *item) {
    const p31_items *items = &e->part->items;
    for (size_t i = 0; i < items->count && !e->curves_noted; i++)
        if (items->items[i].shape->kind >= P31_SHAPE_CURVE &&
            items->items[i].shape->kind <= P31_SHAPE_CONTOUR &&
            !p31_item_is_derived(e->part, &items->items[i]))
            p31_step_note_drawn(&e->step, &e->drawn, items->items[i].shape);
    e->curves_noted = true;
    const p31_area *area = &item->shape->area;
    for (size_t i = 0; i < area->count; i++)
        if (p31_step_note_drawn(&e->step, &e->drawn, area->contours[i]))
            write_element(e, area->contours[i], &(p31_look){.style = p31_style_default(P31_STYLE_CURVE)},
                          item->set);
}

static p31_status write_hatchings(step_export *e, const p31_item *item, p31_error *error) {
    const p31_area *area = &item->shape->area;
    for (const p31_hatching *hatching = area->hatchings; hatching != area->hatchings + area->hatching_count;
         hatching++) {
        size_t first = e->items[WIRES].count;
        p31_status status = p31_step_hatching(&e->step, &e->items[WIRES], area, hatching, error);
        if (status != P31_OK)
            return status;
        for (size_t i = first; i < e->items[WIRES].count; i++)
            p31_step_present_hatching(&e->presentation, e->items[WIRES].items[i], hatching, item->set);
    }
    return P31_OK;
}

static void write_placement(step_export *e, const p31_item *item) {
    const p31_shape *shape = item->shape;
    p31_frame frame = shape->kind == P31_SHAPE_AXIS2
                          ? shape->frame
                          : p31_frame_from_zx(shape->axis.origin, shape->axis.direction, p31_v3(1, 0, 0));
    p31_value placement = p31_step_placement(&e->step, &frame);
    p31_step_push(&e->step, &e->items[PLACEMENTS], placement);
    p31_step_present(&e->presentation, placement, &item->look, item->set);
}

static p31_status write_item(step_export *e, const p31_item *item, p31_error *error) {
    switch (item->shape->kind) {
    case P31_SHAPE_DIRECTION:
    case P31_SHAPE_HATCHING:
        return P31_OK;
    case P31_SHAPE_AXIS1:
    case P31_SHAPE_AXIS2:
        write_placement(e, item);
        return P31_OK;
    case P31_SHAPE_POINT:
    case P31_SHAPE_CURVE:
    case P31_SHAPE_POLYLINE:
    case P31_SHAPE_CONTOUR:
        write_element(e, item->shape, &item->look, item->set);
        return P31_OK;
    case P31_SHAPE_FILL_AREA:
        if (!item->fill_only)
            write_boundaries(e, item);
        return write_hatchings(e, item, error);
    default:
        return write_body(e, item, error);
    }
}

/* Writes an item of the part's shape, and notes what it became for the elements that derive from it. */
static p31_status write_member(step_export *e, const p31_item *item, p31_error *error) {
    size_t first[KINDS];
    for (int kind = 0; kind < KINDS; kind++)
        first[kind] = e->items[kind].count;
    p31_status status = write_item(e, item, error);
    for (int kind = 0; kind < KINDS; kind++)
        for (size_t i = first[kind]; i < e->items[kind].count; i++)
            p31_step_derived_note(&e->derived, item->set, e->items[kind].items[i],
                                  kind == PLACEMENTS ? &e->construction : &e->shown);
    return status;
}

static const char PLAIN[] = "SHAPE_REPRESENTATION";

/* NULL if there is nothing to show. */
static const char *representation_entity(const step_export *e) {
    static const char *const entities[] = {[SOLIDS] = "ADVANCED_BREP_SHAPE_REPRESENTATION",
                                           [HOLLOWS] = PLAIN,
                                           [SHEETS] = "MANIFOLD_SURFACE_SHAPE_REPRESENTATION",
                                           [WIRES] = "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION"};
    const char *entity = NULL;
    for (int kind = 0; kind < PLACEMENTS; kind++)
        if (e->items[kind].count > 0)
            entity = entity ? PLAIN : entities[kind];
    return entity;
}

/* All that CAD shows stands in one representation, since readers take several for an assembly. Its only
 * placement is the origin, by which an assembly places the part: Open CASCADE moves the part to any other. */
static p31_value write_shown(step_export *e, p31_value origin) {
    const p31_values *wires = &e->items[WIRES];
    p31_values all = {0};
    p31_step_push(&e->step, &all, origin);
    for (int kind = 0; kind < WIRES; kind++)
        for (size_t i = 0; i < e->items[kind].count; i++)
            p31_step_push(&e->step, &all, e->items[kind].items[i]);
    if (wires->count > 0)
        p31_step_push(&e->step, &all,
                      p31_build(e->step.model, "GEOMETRIC_CURVE_SET('',%V)", wires->items, wires->count));
    const p31_value shown = p31_build(e->step.model, "%n(%s,%V,%v)", representation_entity(e), e->name,
                                      all.items, all.count, e->step.context);
    P31_ARRAY_FREE(&all);
    return shown;
}

/* By AP242's rule subtype_mandatory_shape_representation, a product's own plain representation holds only
 * placements. */
static void write_shape(step_export *e) {
    p31_step_writer *step = &e->step;
    const p31_frame identity = p31_frame_identity();
    const p31_value origin = p31_step_placement(step, &identity);
    step->representation = e->shown = write_shown(e, origin);
    if (step->protocol == P31_PROTOCOL_AP242 && representation_entity(e) == PLAIN) {
        step->representation =
            p31_build(step->model, "%n(%s,(%v),%v)", PLAIN, e->name, origin, step->context);
        p31_build(step->model, "SHAPE_REPRESENTATION_RELATIONSHIP('','',%v,%v)", step->representation,
                  e->shown);
    }
    p31_step_represent(step, step->representation);
    if (e->items[PLACEMENTS].count > 0)
        e->construction = p31_step_construction(step, "placements", &e->items[PLACEMENTS]);
}

static p31_status write_properties(step_export *e, p31_error *error) {
    for (size_t i = 0; i < e->part->parameters.count; i++)
        p31_step_parameter(&e->step, &e->part->parameters.items[i]);
    p31_mass mass;
    p31_status status = p31_solids_total_mass(&mass, e->solids, error);
    if (status == P31_OK && mass.solid_count > 0)
        p31_step_validation(&e->step, &mass);
    return status;
}

/* The least of 1, 2 and 5 times a power of ten that is not below `value`. */
static double round_up(double value) {
    static const uint64_t steps[] = {1, 2, 5};
    for (int32_t exponent = -9;; exponent++)
        for (size_t i = 0; i < P31_COUNT(steps); i++)
            if (!(p31_real_compose(steps[i], exponent) < value))
                return p31_real_compose(steps[i], exponent);
}

static p31_status write_part(step_export *e, bool procedural, p31_error *error) {
    const char *description = "a view of a part, made through the interface of ISO 13584-31";
    p31_build_header(e->step.model,
                     &(p31_new_header){&description, 1, .name = e->name, .originating_system = "plib31",
                                       .schema = p31_step_schema(e->step.protocol)});
    p31_step_product(&e->step, e->name);
    for (size_t i = 0; i < e->part->items.count; i++) {
        const p31_item *item = &e->part->items.items[i];
        p31_status status = p31_item_is_derived(e->part, item) ? P31_OK : write_member(e, item, error);
        if (status != P31_OK)
            return status;
    }
    if (p31_model_failed(e->step.model))
        return P31_OK;
    if (!representation_entity(e))
        return p31_fail(error, P31_E_INPUT,
                        "the view has no solid, surface, curve, point or hatching for CAD to show");
    p31_step_context(&e->step, e->part->units, round_up(e->uncertainty));
    write_shape(e);
    if (procedural)
        p31_step_procedural(&e->step, e->part);
    p31_step_derived_finish(&e->derived);
    p31_step_presentation_finish(&e->presentation);
    return write_properties(e, error);
}

p31_status p31_export_step(p31_export_job *job, p31_output *output, p31_error *error) {
    if (job->options.procedural && job->options.protocol != P31_PROTOCOL_AP242)
        return p31_fail(error, P31_E_USAGE, "procedural solids need the protocol AP242");
    step_export e = {.part = job->part, .name = job->options.name, .uncertainty = P31_ZERO_VALUE};
    p31_status status = p31_export_job_solids(job, &e.solids, error);
    if (status != P31_OK)
        return status;
    e.step = p31_step_writer_start(p31_model_create(), job->options.protocol);
    status = p31_step_presentation_start(&e.presentation, &e.step, job, error);
    if (status == P31_OK)
        status = p31_step_derived_start(&e.derived, &e.presentation, error);
    if (status == P31_OK)
        status = write_part(&e, job->options.procedural, error);
    if (status == P31_OK)
        status = p31_model_finish(e.step.model, NULL, NULL, error);
    if (status == P31_OK)
        status = p31_model_write(e.step.model, P31_ENCODING_PART21, output, error);
    for (int kind = 0; kind < KINDS; kind++)
        P31_ARRAY_FREE(&e.items[kind]);
    p31_step_derived_free(&e.derived);
    p31_step_presentation_free(&e.presentation);
    p31_dict_free(&e.drawn);
    p31_model_free(e.step.model);
    p31_step_writer_free(&e.step);
    return status;
}
