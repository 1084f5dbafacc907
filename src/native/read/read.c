/* A population as a part: which instances are the view's items. */
#include "native/read/read.h"

#include "base/error.h"
#include "native/read/context.h"
#include "plib31/propositions.h"
#include "shape/transform.h"

/* Styled items, and mapped representations, nest no deeper. */
enum { NESTING_MAX = 16 };

/* An item of a representation, with all that its styled items say of it. */
typedef struct entry {
    uint32_t node;
    p31_styling styling;
    p31_hatchings hatchings;
    bool merged; /* into another entry */
} entry;

typedef struct entries {
    P31_ARRAY(entry) list;
    p31_map places; /* from an item to its index in the list */
} entries;

/* Where the items of a representation go. */
typedef struct setting {
    p31_styling styling;
    uint32_t set;
    p31_mapper *mapper; /* NULL for the view's own representation */
    int depth;
} setting;

static bool is_named(p31_field name, const char *mark) {
    return p31_value_is(name.value, P31_VALUE_STRING) &&
           strcmp(p31_value_string(name.value)->text, mark) == 0;
}

static void add_entry(p31_part_reader *r, entries *found, uint32_t node) {
    p31_source *source = &r->source;
    uint32_t styled[NESTING_MAX], count = 0;
    for (; p31_source_is(source, node, P31_IS_STYLED_ITEM) && count < NESTING_MAX; count++) {
        styled[count] = node;
        node = p31_read_link(source, P31_FIELD(source, node, STYLED_ITEM, item), P31_IS_REPRESENTATION_ITEM);
    }
    if (p31_source_is(source, node, P31_IS_STYLED_ITEM))
        p31_source_fail(source, P31_SOURCE_LIMIT, node, "styled items are nested more than %d deep",
                        NESTING_MAX);
    if (!p31_source_spend(source, node, 1))
        return;

    bool added = false;
    uint64_t *place = p31_map_insert(&found->places, node, &added);
    if (!p31_source_allocated(source, place && P31_RESERVE(&found->list, found->list.count + 1)))
        return;
    if (added) {
        *place = found->list.count++;
        found->list.items[*place] = (entry){.node = node};
    }
    if (count > 0 && is_named(P31_FIELD(source, styled[0], REPRESENTATION_ITEM, name), P31_FILL_ONLY_MARK))
        found->list.items[*place].styling.fill_only = true;
    /* The innermost style comes first, since a style does not change what is styled already. */
    while (count > 0)
        p31_read_styling(r, styled[--count], &found->list.items[*place].styling,
                         &found->list.items[*place].hatchings);
}

/* A csg_solid and its expression are one solid, even if both are listed. */
static void merge_expressions(const p31_source *source, entries *found) {
    for (size_t i = 0; i < found->list.count; i++) {
        entry *solid = &found->list.items[i];
        uint32_t root = p31_field_target(P31_FIELD(source, solid->node, CSG_SOLID, tree_root_expression));
        const uint64_t *place = root == P31_NO_INDEX ? NULL : p31_map_find(&found->places, root);
        if (!place || *place == i)
            continue;
        p31_styling_inherit(&solid->styling, &found->list.items[*place].styling);
        found->list.items[*place].merged = true;
    }
}

static void mark_used(bool *used, p31_value value) {
    if (p31_value_is(value, P31_VALUE_REFERENCE))
        used[p31_value_index(value)] = true;
    for (uint32_t i = 0; p31_value_is(value, P31_VALUE_LIST) && i < p31_value_count(value); i++)
        mark_used(used, p31_value_members(value)[i]);
}

/* Whether the instance helps to define another: clause 6.2 lets a file list those too, with the null style.
 */
static bool is_implicit(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    const p31_model *model = source->model;
    if (r->used)
        return r->used[node];
    r->used = calloc(model->instance_count, sizeof *r->used);
    if (!p31_source_allocated(source, r->used != NULL))
        return true;
    for (uint32_t i = 0; i < model->instance_count; i++) {
        if (p31_source_is(source, i, P31_IS_STYLED_ITEM))
            mark_used(r->used,
                      P31_FIELD(source, i, ANNOTATION_FILL_AREA_OCCURRENCE, fill_style_target).value);
        else if (!p31_source_is(source, i, P31_IS_REPRESENTATION) &&
                 !p31_source_is(source, i, P31_IS_GROUP_ASSIGNMENT))
            for (uint32_t slot = 0; slot < p31_model_type_of(model, i)->value_count; slot++)
                mark_used(r->used, model->instances[i].values[slot]);
    }
    return r->used[node];
}

static void place_shape(p31_part_reader *r, uint32_t node, const p31_shape *shape, const setting *where) {
    if (shape && where->mapper) {
        size_t before = p31_arena_size(&r->part->shapes);
        p31_source_allocated(&r->source, p31_mapper_map(where->mapper, shape, &shape) == P31_OK);
        p31_source_spend(&r->source, node, (p31_arena_size(&r->part->shapes) - before) / sizeof(p31_shape));
    }
    p31_reader_add_item(r, shape, &where->styling, where->set);
}

/* A direction, a vector, a point or a placement. False for anything else. */
static bool read_simple(p31_source *source, uint32_t node, p31_shape *shape) {
    if (p31_source_is(source, node, P31_IS_CARTESIAN_POINT)) {
        *shape = (p31_shape){P31_SHAPE_POINT, .point = p31_read_point(source, node)};
    } else if (p31_source_is(source, node, P31_IS_DIRECTION)) {
        *shape = (p31_shape){P31_SHAPE_DIRECTION, .direction = p31_read_ratios(source, node)};
    } else if (p31_source_is(source, node, P31_IS_VECTOR)) {
        *shape = (p31_shape){P31_SHAPE_DIRECTION, .direction = p31_read_vector(source, node)};
    } else if (p31_source_is(source, node, P31_IS_AXIS1_PLACEMENT)) {
        p31_frame frame = p31_read_placement(source, node);
        *shape = (p31_shape){P31_SHAPE_AXIS1, .axis = {frame.origin, frame.z}};
    } else if (p31_source_is(source, node, P31_IS_PLACEMENT)) {
        *shape = (p31_shape){P31_SHAPE_AXIS2, .frame = p31_read_placement(source, node)};
    } else {
        return false;
    }
    return true;
}

/* A derived element needs no bounds: a line is read as a stretch of itself, and a plane as its placement. */
static bool read_endless(p31_source *source, uint32_t node, p31_shape *shape) {
    if (p31_source_is(source, node, P31_IS_LINE)) {
        const p31_vec3 from = p31_read_point_at(source, P31_FIELD(source, node, LINE, pnt));
        const p31_vec3 way =
            p31_read_vector(source, p31_read_link(source, P31_FIELD(source, node, LINE, dir), P31_IS_VECTOR));
        const p31_vec3 to = p31_v3_add_scaled(from, p31_v3_unit(way), fmax(1, p31_v3_length(way)));
        if (p31_v3_coincide(from, to))
            return false;
        *shape = (p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_line(from, to)};
    } else if (p31_source_is(source, node, P31_IS_PLANE) && !source->planar) {
        *shape = (p31_shape){
            P31_SHAPE_AXIS2,
            .frame = p31_read_placement_at(source, P31_FIELD(source, node, ELEMENTARY_SURFACE, position))};
    } else {
        return false;
    }
    return true;
}

static bool has_extent(const p31_source *source, uint32_t node) {
    node = p31_curve_core(source, node);
    return p31_source_is(source, node, P31_IS_BOUNDED_CURVE) || p31_source_is(source, node, P31_IS_CIRCLE) ||
           p31_source_is(source, node, P31_IS_ELLIPSE);
}

static void read_geometry(p31_part_reader *r, const entry *item, const setting *where) {
    p31_source *source = &r->source;
    uint32_t node = item->node;
    bool is_surface = p31_source_is(source, node, P31_IS_CURVE_BOUNDED_SURFACE);
    p31_shape simple;
    if (read_simple(source, node, &simple) ||
        (r->part->sets.items[where->set].element && read_endless(source, node, &simple))) {
        place_shape(r, node, p31_reader_keep(r, &simple), where);
    } else if (has_extent(source, node)) {
        p31_read_curve_shapes(r, node);
        for (size_t i = 0; i < r->members.count && p31_source_ok(source); i++)
            place_shape(r, node, r->members.items[i], where);
    } else if (p31_source_is(source, node, P31_IS_ANNOTATION_FILL_AREA)) {
        place_shape(r, node, p31_read_fill_area(r, node, &item->hatchings), where);
    } else if (!is_surface && !p31_is_solid(source, node)) {
        /* An endless line or plane that is not shown is an aid to construction. */
        if (item->styling.visible &&
            (p31_source_is(source, node, P31_IS_CURVE) || p31_source_is(source, node, P31_IS_SURFACE)))
            p31_source_fail(source, P31_SOURCE_UNSUPPORTED, node,
                            "it has a style, but no bounds to be shown within");
    } else if (source->planar) {
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, node, "a 2D view has no surfaces or solids");
    } else {
        place_shape(r, node, is_surface ? p31_read_surface(r, node) : p31_read_solid(r, node), where);
    }
}

static void read_representation(p31_part_reader *r, uint32_t node, const setting *where);

static p31_frame read_anchor(p31_source *source, p31_field field) {
    if (p31_source_is(source, p31_field_target(field), P31_IS_CARTESIAN_POINT))
        return p31_frame_at(p31_read_point_at(source, field));
    return p31_read_placement_at(source, field);
}

static void read_mapped(p31_part_reader *r, uint32_t node, setting where) {
    p31_source *source = &r->source;
    uint32_t map = p31_read_link(source, P31_FIELD(source, node, MAPPED_ITEM, mapping_source),
                                 P31_IS_REPRESENTATION_MAP);
    uint32_t mapped = p31_read_link(source, P31_FIELD(source, map, REPRESENTATION_MAP, mapped_representation),
                                    P31_IS_REPRESENTATION);
    p31_frame origin = read_anchor(source, P31_FIELD(source, map, REPRESENTATION_MAP, mapping_origin));
    p31_frame target = read_anchor(source, P31_FIELD(source, node, MAPPED_ITEM, mapping_target));
    p31_units units = r->part->units;
    p31_read_view_units(source, p31_field_target(P31_FIELD(source, mapped, REPRESENTATION, context_of_items)),
                        &units);
    if (units.length != r->part->units.length || units.angle != r->part->units.angle ||
        p31_length_scale(units) != p31_length_scale(r->part->units))
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, mapped, "its units are not those of the view");
    if (++where.depth > NESTING_MAX)
        p31_source_fail(source, P31_SOURCE_LIMIT, node, "mapped items are nested more than %d deep",
                        NESTING_MAX);
    if (!p31_source_ok(source))
        return;

    p31_transform to_origin = p31_transform_to_frame(&origin),
                  from_target = p31_transform_from_frame(&target);
    p31_transform transform = p31_transform_then(&to_origin, &from_target);
    if (where.mapper)
        transform = p31_transform_then(&transform, &where.mapper->transform);
    p31_mapper mapper;
    p31_mapper_init(&mapper, &r->part->shapes, &transform, source->planar);
    where.mapper = &mapper;
    read_representation(r, mapped, &where);
    p31_mapper_free(&mapper);
}

static void read_entry(p31_part_reader *r, const entry *item, const setting *outer) {
    setting where = *outer;
    uint32_t set = p31_reader_set_of(r, item->node);
    if (set == P31_NO_INDEX && !item->styling.visible &&
        (p31_source_is(&r->source, item->node, P31_IS_HALF_SPACE_SOLID) || is_implicit(r, item->node)))
        return;
    where.set = set == P31_NO_INDEX ? outer->set : set;
    where.styling = item->styling;
    p31_styling_inherit(&where.styling, &outer->styling);
    if (p31_source_is(&r->source, item->node, P31_IS_MAPPED_ITEM))
        read_mapped(r, item->node, where);
    else
        read_geometry(r, item, &where);
}

static void read_representation(p31_part_reader *r, uint32_t node, const setting *where) {
    p31_source *source = &r->source;
    p31_fields items = p31_read_list(source, P31_FIELD(source, node, REPRESENTATION, items), 1);
    entries found = {0};
    for (uint32_t i = 0; i < items.count && p31_source_ok(source); i++)
        add_entry(r, &found,
                  p31_read_link(source, p31_field_member(items.of, i), P31_IS_REPRESENTATION_ITEM));
    merge_expressions(source, &found);
    p31_map_free(&found.places);
    for (size_t i = 0; i < found.list.count; i++) {
        if (p31_source_ok(source) && !found.list.items[i].merged)
            read_entry(r, &found.list.items[i], where);
        P31_ARRAY_FREE(&found.list.items[i].hatchings);
    }
    P31_ARRAY_FREE(&found.list);
}

static void read_sent(p31_part_reader *r, uint32_t view) {
    p31_source *source = &r->source;
    uint32_t node = 0;
    for (; (node = p31_source_next(source, P31_IS_REPRESENTATION, node)) != P31_NO_INDEX; node++)
        if (node != view && is_named(P31_FIELD(source, node, REPRESENTATION, name), P31_SENT_MARK))
            break;
    if (node == P31_NO_INDEX || !source->planar)
        return;
    const p31_items shown = r->part->items;
    r->part->items = r->part->sent;
    read_representation(r, node, &(setting){.set = P31_ROOT_SET});
    r->part->sent = r->part->items;
    r->part->items = shown;
}

/* Makes the empty part, and gives the shape_representation. */
static uint32_t open_view(p31_part_reader *r) {
    p31_source *source = &r->source;
    uint32_t view = p31_source_next(source, P31_IS_SHAPE_REPRESENTATION, 0);
    if (view == P31_NO_INDEX) {
        p31_source_invalid(source, view, "there is no shape_representation");
        return view;
    }
    uint32_t second = p31_source_next(source, P31_IS_SHAPE_REPRESENTATION, view + 1);
    if (second != P31_NO_INDEX)
        p31_source_invalid(source, second, "a view has only one shape_representation");
    uint32_t context = p31_read_link(source, P31_FIELD(source, view, REPRESENTATION, context_of_items),
                                     P31_IS_GEOMETRIC_REPRESENTATION_CONTEXT);
    int dimension = p31_context_dimension(source, context);
    if (dimension == 0)
        p31_source_fail(source, P31_SOURCE_UNSUPPORTED, context, "coordinate_space_dimension is not 2 or 3");
    if (!p31_read_view_units(source, context, &source->view_units))
        return view;
    source->planar = dimension == 2;
    r->part = p31_part_create(source->planar ? 1 : 3, source->view_units);
    p31_source_allocated(source, r->part != NULL);
    return view;
}

p31_status p31_part_from_model(p31_part **out, const p31_model *model, p31_error *error) {
    *out = NULL;
    if (!p31_model_is_native(model))
        return p31_fail(error, P31_E_INPUT, "the file is not a population of api_abstract_schema");
    if (model->damaged)
        return p31_fail(error, P31_E_INPUT, "a part of the file could not be read");

    p31_part_reader r = {.part = NULL};
    if (!p31_source_open(&r.source, model, P31_DIALECT_NATIVE))
        return p31_fail_memory(error);
    uint32_t view = open_view(&r);
    if (r.part) {
        p31_read_header(&r, view);
        p31_read_sets(&r);
        read_representation(&r, view, &(setting){.set = P31_ROOT_SET});
        read_sent(&r, view);
    }
    if (p31_source_ok(&r.source))
        *out = r.part;
    else
        p31_part_destroy(r.part);
    p31_map_free(&r.shapes);
    p31_map_free(&r.holders);
    p31_map_free(&r.sets);
    free(r.used);
    p31_route_free(&r.path);
    p31_outlines_free(&r.outlines);
    P31_ARRAY_FREE(&r.points);
    P31_ARRAY_FREE(&r.members);
    P31_ARRAY_FREE(&r.contours);
    const p31_status status = p31_source_status(&r.source, error);
    p31_source_close(&r.source);
    return status;
}
