#include "step/write/derived.h"

#include "model/store.h"

typedef struct p31_step_aspect {
    bool wanted;                        /* its set is an ordinary source, or within one */
    size_t last_member;                 /* plus 1 */
    uint32_t first_child, next_sibling; /* among the sets that have been written; the root marks the end */
    p31_value written;
    p31_value geometry; /* an element's representation */
} aspect;

bool p31_step_derived_start(p31_step_derived *derived, p31_step_presentation *presentation, int dimension) {
    const p31_product *product = presentation->product;
    *derived = (p31_step_derived){presentation, .dimension = dimension};
    if (!product->derived)
        return true;
    aspect *aspects = derived->aspects = calloc(product->sets.count, sizeof *aspects);
    if (!aspects)
        return false;
    for (size_t i = 0; i < product->derived->count; i++) {
        const p31_element *element = &product->derived->items[i];
        for (size_t k = 0; k < element->source_count; k++)
            aspects[element->sources[k]].wanted = true;
    }
    for (size_t set = P31_ROOT_SET + 1; set < product->sets.count; set++)
        aspects[set].wanted = product->sets.items[set].element != set &&
                              (aspects[set].wanted || aspects[product->sets.items[set].parent].wanted);
    return true;
}

void p31_step_derived_free(p31_step_derived *derived) {
    free(derived->aspects);
    P31_ARRAY_FREE(&derived->members);
    P31_ARRAY_FREE(&derived->scratch);
}

void p31_step_derived_note(p31_step_derived *derived, uint32_t set, p31_value item,
                           const p31_value *representation) {
    if (!derived->aspects || !derived->aspects[set].wanted)
        return;
    if (P31_PUSH(&derived->members,
                 (p31_step_member){item, representation, derived->aspects[set].last_member}))
        derived->aspects[set].last_member = derived->members.count;
    else
        p31_build_fail_memory(derived->presentation->step->model);
}

static void tie(p31_model *model, p31_value shape_aspect, p31_value representation, p31_value item) {
    p31_build(model, "GEOMETRIC_ITEM_SPECIFIC_USAGE('','',%v,%v,%v)", shape_aspect, representation, item);
}

/* ---- Construction geometry ---- */

static void add_figure(p31_step_derived *derived, p31_value figure, const p31_scene_item *item) {
    const uint32_t element = derived->presentation->product->sets.items[item->set].element;
    p31_step_writer *step = derived->presentation->step;
    p31_step_push(step, &derived->scratch, figure);
    p31_step_derived_note(derived, item->set, figure, &derived->aspects[element].geometry);
    /* In AP214 any style breaks a rule, which a declaration is not to bring about. */
    p31_step_present(derived->presentation, figure,
                     step->protocol == P31_PROTOCOL_AP242 ? item : &(p31_scene_item){.set = item->set});
}

/* A face would be both a FACE and a FACE_SURFACE, which the representation's WR2 forbids. */
static void add_plane(p31_step_derived *derived, const p31_frame *frame, const p31_scene_item *item) {
    add_figure(derived, p31_step_plane(derived->presentation->step, frame), item);
}

static void add_item(p31_step_derived *derived, const p31_element *element, const p31_scene_item *item) {
    p31_step_writer *step = derived->presentation->step;
    const p31_shape *shape = item->shape;
    if (shape->kind == P31_SHAPE_AXIS1 || shape->kind == P31_SHAPE_AXIS2) {
        const p31_frame frame =
            shape->kind == P31_SHAPE_AXIS2
                ? shape->frame
                : p31_frame_from_zx(shape->axis.origin, shape->axis.direction, p31_v3(1, 0, 0));
        if (element->type->forms == P31_FORM_PLANE && derived->dimension == 3)
            add_plane(derived, &frame, item);
        else
            add_figure(derived, p31_step_placement(step, &frame), item);
    } else if (shape->kind == P31_SHAPE_SURFACE) {
        add_plane(derived, &shape->area.plane, item);
    } else if (shape->kind == P31_SHAPE_FILL_AREA) {
        for (size_t i = 0; i < shape->area.count; i++)
            add_figure(derived, p31_step_shape(step, shape->area.contours[i]),
                       &(p31_scene_item){.set = item->set});
    } else if (shape->kind >= P31_SHAPE_POINT && shape->kind <= P31_SHAPE_CONTOUR) {
        add_figure(derived, p31_step_shape(step, shape), item);
    }
}

/* Leaves its items in the scratch list. */
static p31_value write_geometry(p31_step_derived *derived, const p31_element *element) {
    p31_step_writer *step = derived->presentation->step;
    const p31_product *product = derived->presentation->product;
    const p31_content *content = &product->derived->geometry[element - product->derived->items];
    derived->scratch.count = 0;
    for (size_t i = 0; i < content->count; i++) {
        const p31_scene_item *item = &product->items.items[content->items[i]];
        if (item->shape && !item->fill_only)
            add_item(derived, element, item);
    }
    return derived->scratch.count > 0 ? p31_step_construction(step, element->name, &derived->scratch)
                                      : P31_UNSET;
}

/* ---- Shape aspects ---- */

static p31_value write_aspect(const p31_step_writer *step, const char *entity, const char *name,
                              bool on_part) {
    return p31_build(step->model, "%n(%s,$,%v,%b)", entity, name, step->shape, on_part);
}

/* An aspect made of those in the scratch list. A composite one needs two. */
static p31_value write_whole(p31_step_derived *derived, const char *name, bool on_part) {
    const p31_step_writer *step = derived->presentation->step;
    const p31_values *parts = &derived->scratch;
    const p31_value whole =
        write_aspect(step, parts->count > 1 ? "COMPOSITE_SHAPE_ASPECT" : "SHAPE_ASPECT", name, on_part);
    for (size_t i = 0; i < parts->count; i++)
        p31_build(step->model, "SHAPE_ASPECT_RELATIONSHIP('',$,%v,%v)", whole, parts->items[i]);
    return whole;
}

/* An aspect can be tied to one item only, so a set of more is made of an aspect for each, and of its sets. */
static p31_value write_source(p31_step_derived *derived, const aspect *own, const p31_set *set) {
    p31_step_writer *step = derived->presentation->step;
    derived->scratch.count = 0;
    for (size_t at = own->last_member; at > 0; at = derived->members.items[at - 1].previous) {
        const p31_step_member *member = &derived->members.items[at - 1];
        const bool alone =
            at == own->last_member && member->previous == 0 && own->first_child == P31_ROOT_SET;
        const p31_value written = write_aspect(step, "SHAPE_ASPECT", alone ? set->name : "", !set->element);
        tie(step->model, written, *member->representation, member->item);
        if (alone)
            return written;
        p31_step_push(step, &derived->scratch, written);
    }
    for (uint32_t child = own->first_child; child != P31_ROOT_SET;
         child = derived->aspects[child].next_sibling)
        p31_step_push(step, &derived->scratch, derived->aspects[child].written);
    return write_whole(derived, set->name, !set->element);
}

static void write_sources(p31_step_derived *derived) {
    const p31_product *product = derived->presentation->product;
    for (uint32_t set = (uint32_t)product->sets.count; set-- > 0;) {
        aspect *own = &derived->aspects[set], *parent = &derived->aspects[product->sets.items[set].parent];
        if (!own->wanted || product->derived->vacant[set])
            continue;
        own->written = write_source(derived, own, &product->sets.items[set]);
        own->next_sibling = parent->first_child;
        parent->first_child = set;
    }
}

static void write_element(p31_step_derived *derived, const p31_element *element) {
    const p31_step_writer *step = derived->presentation->step;
    const p31_element_type *type = element->type;
    const p31_value geometry = derived->aspects[element->set].geometry = write_geometry(derived, element);
    if (step->protocol != P31_PROTOCOL_AP242)
        return;
    p31_value *written = &derived->aspects[element->set].written;
    if (p31_element_has_distance(type))
        *written = p31_build(step->model, "%n(%s,$,%v,.F.,%v)", type->entity, element->name, step->shape,
                             p31_build(step->model, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%f),%v)",
                                       element->distance + 0.0, step->length_unit));
    else if (type->description)
        *written = p31_build(step->model, "%n(%s,%s,%v,.F.)", type->entity, element->name, type->description,
                             step->shape);
    else
        *written = write_aspect(step, type->entity, element->name, false);
    if (derived->scratch.count == 1)
        tie(step->model, *written, geometry, derived->scratch.items[0]);
    else if (derived->scratch.count > 1)
        p31_build(step->model, "PROPERTY_DEFINITION_REPRESENTATION(%v,%v)",
                  p31_build(step->model, "PROPERTY_DEFINITION('',$,%v)", *written), geometry);
}

/* An offset_shape_element may have several sources, but the parallel_offset that it maps to has one. */
static void relate(p31_step_derived *derived, const p31_element *element) {
    p31_step_writer *step = derived->presentation->step;
    p31_values *sources = &derived->scratch;
    bool on_part = true;
    sources->count = 0;
    for (size_t i = 0; i < element->source_count; i++) {
        p31_step_push(step, sources, derived->aspects[element->sources[i]].written);
        on_part = on_part && !derived->presentation->product->sets.items[element->sources[i]].element;
    }
    if (p31_element_has_distance(element->type) && sources->count > 1) {
        sources->items[0] = write_whole(derived, "", on_part);
        sources->count = 1;
    }
    for (size_t i = 0; i < sources->count; i++)
        p31_build(step->model, "SHAPE_ASPECT_DERIVING_RELATIONSHIP('',$,%v,%v)",
                  derived->aspects[element->set].written, sources->items[i]);
}

void p31_step_derived_finish(p31_step_derived *derived) {
    const p31_derived_elements *elements = derived->presentation->product->derived;
    const size_t count = elements ? elements->count : 0;
    for (size_t i = 0; i < count; i++)
        write_element(derived, &elements->items[i]);
    if (count == 0 || derived->presentation->step->protocol != P31_PROTOCOL_AP242)
        return;
    write_sources(derived);
    for (size_t i = 0; i < count; i++)
        relate(derived, &elements->items[i]);
}
