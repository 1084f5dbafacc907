#include "step/write/content.h"

#include "base/error.h"
#include "scene/bodies.h"
#include "step/write/derived.h"
#include "step/write/procedural.h"
#include "step/write/property.h"
#include "step/write/wireframe.h"

/* A part of one kind has the representation that is made for it. Solids with voids are a kind apart, in a
 * plain one: the faces of a void are derived as oriented faces, which rule WR3 of the advanced B-rep
 * representation forbids. */
enum { SOLIDS, HOLLOWS, SHEETS, WIRES, PLACEMENTS, KINDS };

typedef struct content {
    p31_step_writer *step;
    p31_step_presentation presentation;
    p31_step_derived derived;
    const p31_scene *scene;
    const p31_product *product;
    p31_values items[KINDS];
    p31_value shown, construction; /* the representations that hold them: the second has the placements */
    double uncertainty;
    p31_dict drawn;
    bool curves_noted; /* whether `drawn` has the curves that were sent */
} content;

static p31_status write_body(content *e, const p31_scene_item *item, p31_error *error) {
    if (!item->brep && !item->shape)
        return p31_fail(error, P31_E_INPUT,
                        "item %zu of the product '%s' is only a mesh, which is not written as STEP",
                        (size_t)item->index + 1, e->product->name);
    const p31_brep *brep;
    p31_status status = p31_body_brep(&brep, e->scene, item, error);
    if (status != P31_OK)
        return status;
    int kind = item->kind == P31_ITEM_SHEET ? SHEETS : SOLIDS;
    for (size_t i = 0; i < brep->shell_count; i++)
        if (brep->shells[i].role == P31_SHELL_VOID)
            kind = HOLLOWS;
    size_t first = e->items[kind].count;
    const char *owner = item->set == P31_ROOT_SET ? e->product->name : e->product->sets.items[item->set].name;
    p31_step_brep(e->step, &e->items[kind], brep, item->name ? item->name : owner);
    for (size_t i = first; i < e->items[kind].count; i++)
        p31_step_present(&e->presentation, e->items[kind].items[i], item);
    p31_step_present_faces(&e->presentation, item);
    e->uncertainty = fmax(e->uncertainty, brep->tolerance);
    return P31_OK;
}

static void add_wire(content *e, p31_value wire, const p31_scene_item *item) {
    p31_step_push(e->step, &e->items[WIRES], wire);
    p31_step_present(&e->presentation, wire, item);
}

static p31_value write_spline(content *e, const p31_path *path) {
    return p31_build(e->step->model,
                     "TRIMMED_CURVE('',%v,(PARAMETER_VALUE(%f)),(PARAMETER_VALUE(%f)),%b,.PARAMETER.)",
                     p31_step_basis(e->step, path), path->curve.start, path->curve.end,
                     path->curve.start < path->curve.end);
}

/* The boundaries of a fill area are drawn, but not on top of curves that were sent too. */
static void write_boundaries(content *e, const p31_scene_item *item) {
    for (size_t i = 0; i < e->product->items.count && !e->curves_noted; i++) {
        const p31_scene_item *other = &e->product->items.items[i];
        if (other->kind == P31_ITEM_SHAPE && !other->derived && other->shape->kind >= P31_SHAPE_CURVE &&
            other->shape->kind <= P31_SHAPE_CONTOUR)
            p31_step_note_drawn(e->step, &e->drawn, other->shape);
    }
    e->curves_noted = true;
    const p31_area *area = &item->shape->area;
    for (size_t i = 0; i < area->count; i++)
        if (p31_step_note_drawn(e->step, &e->drawn, area->contours[i]))
            add_wire(e, p31_step_shape(e->step, area->contours[i]),
                     &(p31_scene_item){.set = item->set, .look.style = p31_style_default(P31_STYLE_CURVE)});
}

static p31_status write_hatchings(content *e, const p31_scene_item *item, p31_error *error) {
    const p31_area *area = &item->shape->area;
    for (const p31_hatching *hatching = area->hatchings; hatching != area->hatchings + area->hatching_count;
         hatching++) {
        size_t first = e->items[WIRES].count;
        p31_status status = p31_step_hatching(e->step, &e->items[WIRES], area, hatching, error);
        if (status != P31_OK)
            return status;
        for (size_t i = first; i < e->items[WIRES].count; i++)
            p31_step_present_hatching(&e->presentation, e->items[WIRES].items[i], hatching, item->set);
    }
    return P31_OK;
}

static void write_placement(content *e, const p31_scene_item *item) {
    const p31_shape *shape = item->shape;
    p31_frame frame = shape->kind == P31_SHAPE_AXIS2
                          ? shape->frame
                          : p31_frame_from_zx(shape->axis.origin, shape->axis.direction, p31_v3(1, 0, 0));
    p31_value placement = p31_step_placement(e->step, &frame);
    p31_step_push(e->step, &e->items[PLACEMENTS], placement);
    p31_step_present(&e->presentation, placement, item);
}

static p31_status write_item(content *e, const p31_scene_item *item, p31_error *error) {
    if (item->kind == P31_ITEM_SPLINE) {
        add_wire(e, write_spline(e, item->path), item);
        return P31_OK;
    }
    switch (p31_item_is_body(item) ? P31_SHAPE_SURFACE : item->shape->kind) {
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
        add_wire(e, p31_step_shape(e->step, item->shape), item);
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
static p31_status write_member(content *e, const p31_scene_item *item, p31_error *error) {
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
static const char *representation_entity(const content *e) {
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
static p31_value write_shown(content *e, p31_value origin) {
    const p31_values *wires = &e->items[WIRES];
    p31_values all = {0};
    p31_step_push(e->step, &all, origin);
    for (int kind = 0; kind < WIRES; kind++)
        for (size_t i = 0; i < e->items[kind].count; i++)
            p31_step_push(e->step, &all, e->items[kind].items[i]);
    if (wires->count > 0)
        p31_step_push(e->step, &all,
                      p31_build(e->step->model, "GEOMETRIC_CURVE_SET('',%V)", wires->items, wires->count));
    const p31_value shown = p31_build(e->step->model, "%n(%s,%V,%v)", representation_entity(e),
                                      e->product->name, all.items, all.count, e->step->context);
    P31_ARRAY_FREE(&all);
    return shown;
}

/* By AP242's rule subtype_mandatory_shape_representation, a product's own plain representation holds only
 * placements. Those of an assembly's components stand there too, apart from what it shows itself. */
static p31_value write_shape(content *e, const p31_values *placements) {
    p31_step_writer *step = e->step;
    const p31_frame identity = p31_frame_identity();
    const p31_value origin = p31_step_placement(step, &identity);
    const char *entity = representation_entity(e);
    if (entity)
        step->representation = e->shown = write_shown(e, origin);
    if (!entity || placements->count > 0 || (step->protocol == P31_PROTOCOL_AP242 && entity == PLAIN)) {
        const size_t base = step->stack.count;
        for (size_t i = 0; i <= placements->count; i++)
            p31_step_stack(step, i == 0 ? origin : placements->items[i - 1]);
        step->representation = p31_build(step->model, "%n(%s,%v,%v)", PLAIN, e->product->name,
                                         p31_step_unstack(step, base), step->context);
        if (entity)
            p31_build(step->model, "SHAPE_REPRESENTATION_RELATIONSHIP('','',%v,%v)", step->representation,
                      e->shown);
    }
    p31_step_represent(step, step->representation);
    if (e->items[PLACEMENTS].count > 0)
        e->construction = p31_step_construction(step, "placements", &e->items[PLACEMENTS]);
    return origin;
}

/* A part that is the whole scene is measured if all its solids are procedural. Others keep what they state.
 */
static p31_status write_properties(content *e, p31_error *error) {
    const p31_product *product = e->product;
    bool measured =
        e->scene->placed.count == 1 && !e->scene->placed.items[0].moved && product->occurrences.count == 0;
    for (size_t i = 0; i < product->items.count; i++)
        measured =
            measured && (product->items.items[i].kind != P31_ITEM_SOLID || product->items.items[i].shape);
    p31_stated_mass stated = product->stated;
    p31_status status = P31_OK;
    if (measured) {
        stated.has_volume = stated.has_area = stated.has_centroid = true;
        if ((status = p31_scene_mass(&stated.mass, e->scene, error)) == P31_OK)
            status = p31_scene_weigh(&stated.kilograms, e->scene, error);
    }
    if (status == P31_OK)
        p31_step_properties(e->step, e->scene, product, &stated);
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

static p31_status write_product(p31_value *origin, content *e, const p31_values *placements, bool procedural,
                                p31_error *error) {
    const p31_part_facts *facts = e->scene->facts;
    e->step->description = facts && e->product == p31_scene_top(e->scene) ? facts->description : NULL;
    p31_step_product(e->step, e->product->id, e->product->name);
    for (size_t i = 0; i < e->product->items.count; i++) {
        const p31_scene_item *item = &e->product->items.items[i];
        p31_status status = item->derived ? P31_OK : write_member(e, item, error);
        if (status != P31_OK)
            return status;
    }
    if (p31_model_failed(e->step->model))
        return P31_OK;
    if (!representation_entity(e) && e->scene->placed.count == 1 && placements->count == 0)
        return p31_fail(error, P31_E_INPUT,
                        "the view has no solid, surface, curve, point or hatching for CAD to show");
    p31_step_context(e->step, e->presentation.units, round_up(e->uncertainty));
    *origin = write_shape(e, placements);
    /* A component stands in the assembly's shape as its placement. */
    for (size_t i = 0; i < placements->count; i++)
        p31_step_derived_note(&e->derived, e->product->occurrences.items[i].set, placements->items[i],
                              &e->step->representation);
    if (procedural)
        p31_step_procedural(e->step, e->product);
    p31_step_derived_finish(&e->derived);
    p31_step_presentation_finish(&e->presentation);
    return write_properties(e, error);
}

p31_status p31_step_content(p31_value *origin, const p31_step_presentation *presentation,
                            const p31_scene *scene, const p31_values *placements, bool procedural,
                            p31_error *error) {
    content e = {presentation->step, *presentation, .scene = scene, .product = presentation->product,
                 .uncertainty = P31_ZERO_VALUE};
    const p31_status status = p31_step_presentation_start(&e.presentation) &&
                                      p31_step_derived_start(&e.derived, &e.presentation, scene->dimension)
                                  ? write_product(origin, &e, placements, procedural, error)
                                  : p31_fail_memory(error);
    for (int kind = 0; kind < KINDS; kind++)
        P31_ARRAY_FREE(&e.items[kind]);
    p31_step_derived_free(&e.derived);
    p31_step_presentation_free(&e.presentation);
    p31_dict_free(&e.drawn);
    return status;
}
