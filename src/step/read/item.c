/* The items of a product's representations: bodies, curves and points. */
#include "step/read/reading.h"

#include "base/error.h"

static bool is_exact_solid(const p31_file_reading *r, uint32_t node) {
    return P31_IS(r, node, MANIFOLD_SOLID_BREP) || P31_IS(r, node, FACETED_PRIMITIVE);
}

static bool is_mesh(const p31_file_reading *r, uint32_t node) {
    return P31_IS(r, node, TESSELLATED_SOLID) || P31_IS(r, node, TESSELLATED_SHELL) ||
           P31_IS(r, node, TESSELLATED_FACE) || P31_IS(r, node, TESSELLATED_SURFACE_SET);
}

bool p31_reading_is_body(const p31_file_reading *r, uint32_t node) {
    return P31_IS(r, node, SOLID_MODEL) || P31_IS(r, node, SHELL_BASED_SURFACE_MODEL) ||
           P31_IS(r, node, FACE_BASED_SURFACE_MODEL) || P31_IS(r, node, TESSELLATED_SOLID) ||
           P31_IS(r, node, TESSELLATED_SHELL);
}

/* Whether the name of its entity shows it to be an annotation, a value or an aid to construction. */
static bool is_no_shape(const p31_file_reading *r, uint32_t node) {
    static const char *const words[] = {"ANNOTATION",           "CALLOUT",    "CAMERA", "LIGHT_SOURCE",
                                        "_REPRESENTATION_ITEM", "PLANAR_",    "TEXT",   "POINT",
                                        "TESSELLATED_VERTEX",   "STYLED_ITEM"};
    if (P31_IS(r, node, PLACEMENT) || P31_IS(r, node, DIRECTION) || P31_IS(r, node, VECTOR) ||
        P31_IS(r, node, CARTESIAN_TRANSFORMATION_OPERATOR) || P31_IS(r, node, ELEMENTARY_SURFACE) ||
        P31_IS(r, node, SWEPT_SURFACE) || P31_IS(r, node, COORDINATES_LIST))
        return true;
    const p31_instance_type *type = p31_model_type_of(r->source.model, node);
    for (uint32_t part = 0; part < type->part_count; part++)
        for (size_t i = 0; i < P31_COUNT(words); i++)
            if (strstr(type->parts[part].name->text, words[i]) &&
                !strstr(type->parts[part].name->text, "GEOMETRIC_REP") &&
                !strstr(type->parts[part].name->text, "TOPOLOGICAL_REP"))
                return true;
    return false;
}

/* What an item takes from the collections around it. */
typedef struct surround {
    const char *name;
    p31_tint surfaces, curves;
    uint32_t set;
} surround;

static surround within(p31_file_reading *r, surround around, uint32_t node) {
    const char *name = p31_reading_name(r, P31_TEXT(r, node, REPRESENTATION_ITEM, name));
    const p31_tint surfaces = p31_reading_tint(r, node, false), curves = p31_reading_tint(r, node, true);
    const uint32_t set = p31_reading_layer(r, node);
    return (surround){name ? name : around.name, surfaces.given ? surfaces : around.surfaces,
                      curves.given ? curves : around.curves, set != P31_ROOT_SET ? set : around.set};
}

static void add(p31_file_reading *r, p31_scene_item item, uint32_t node, const surround *around) {
    item.name = around->name;
    item.set = around->set;
    item.tint = p31_item_is_body(&item) ? around->surfaces : around->curves;
    item.instance = p31_source_id(&r->source, node);
    p31_source_allocated(&r->source, p31_product_add(r->product, &item));
}

/* A body that another product has already is not read again. Its faces keep their colours and lose their
 * layers. */
static bool share_body(p31_file_reading *r, uint32_t node, const surround *around) {
    const uint64_t *known = p31_map_find(&r->bodies, node);
    if (!known)
        return false;
    const p31_product *first = r->delivery->scene->products.items[*known >> 32];
    if (first->sets.count > 1)
        return false;
    add(r, first->items.items[*known & UINT32_MAX], node, around);
    return true;
}

static void read_body(p31_file_reading *r, uint32_t node, surround around) {
    p31_source *source = &r->source;
    if (!around.surfaces.given)
        around.surfaces = p31_reading_tint(r, P31_TARGET(r, node, MANIFOLD_SOLID_BREP, outer), false);
    if (share_body(r, node, &around))
        return;
    const bool solid = is_exact_solid(r, node) || P31_IS(r, node, TESSELLATED_SOLID);
    p31_scene_item item = {solid ? P31_ITEM_SOLID : P31_ITEM_SHEET, around.set, .tint = around.surfaces};
    p31_body_notes notes;
    r->faces.count = 0;
    if (is_mesh(r, node))
        item.mesh = p31_read_mesh(source, node, &notes, &r->faces);
    else
        item.brep = p31_read_body(source, node, &notes, &r->faces);
    if (!p31_reading_settle(r) || !(item.mesh || item.brep))
        return;
    notes.face_styles = p31_reading_face_styles(r, &item);
    item.notes = p31_source_keep_copy(source, &notes, 1, sizeof notes);
    uint64_t *known = p31_map_insert(&r->bodies, node, NULL);
    if (p31_source_allocated(source, known != NULL))
        *known = (uint64_t)r->product->index << 32 | r->product->items.count;
    add(r, item, node, &around);
}

static void add_shape(p31_file_reading *r, p31_shape shape, uint32_t node, const surround *around) {
    const p31_shape *kept =
        p31_source_ok(&r->source) ? p31_shape_keep(&r->delivery->scene->arena, &shape) : NULL;
    if (kept)
        add(r, (p31_scene_item){P31_ITEM_SHAPE, .shape = kept}, node, around);
    else
        p31_source_fail_memory(&r->source);
}

static void add_path(p31_file_reading *r, p31_path path, uint32_t node, const surround *around) {
    const p31_path *kept = path.spline ? p31_source_keep_copy(&r->source, &path, 1, sizeof path) : NULL;
    if (kept)
        add(r, (p31_scene_item){P31_ITEM_SPLINE, .path = kept}, node, around);
    else if (path.curve.start != path.curve.end)
        add_shape(r, (p31_shape){P31_SHAPE_CURVE, .curve = path.curve}, node, around);
}

/* A line without ends is construction geometry. */
static void read_curve(p31_file_reading *r, uint32_t node, const surround *around) {
    p31_source *source = &r->source;
    source->in_space = true;
    if (P31_IS(r, node, EDGE)) {
        const uint32_t edge =
            P31_IS(r, node, ORIENTED_EDGE) ? p31_read_oriented_edge(source, node, &(bool){0}) : node;
        add_path(r, p31_read_edge_path(source, edge), node, around);
    } else {
        const p31_spans curve = p31_read_curve_at(source, (p31_field){node, "", p31_reference_to(node)});
        for (size_t i = 0; i < curve.count && !curve.unbounded; i++) {
            p31_span_into_space(source, node, &curve.items[i]);
            add_path(r, curve.items[i].leg.path, node, around);
        }
    }
    source->in_space = false;
}

static void read_point(p31_file_reading *r, uint32_t node, const surround *around) {
    const p31_vec3 point = p31_read_any_point_at(&r->source, (p31_field){node, "", p31_reference_to(node)});
    if (p31_source_ok(&r->source))
        add_shape(r, (p31_shape){P31_SHAPE_POINT, .point = point}, node, around);
}

static void read_strip(p31_file_reading *r, uint32_t list, p31_field strip, const surround *around) {
    const uint32_t count = p31_read_count(&r->source, strip, 2);
    p31_source_spend(&r->source, strip.node, count);
    p31_vec3 *points = p31_source_keep(&r->source, count, sizeof *points);
    size_t kept = 0;
    for (uint32_t i = 0; points && i < count; i++) {
        points[kept] = p31_read_listed_point(&r->source, list, p31_field_member(strip, i));
        kept += kept == 0 || !p31_v3_coincide(points[kept - 1], points[kept]);
    }
    if (kept > 1)
        add_shape(r, (p31_shape){P31_SHAPE_POLYLINE, .polyline = {points, kept}}, strip.node, around);
}

/* Whether it is a curve or a point. A fault of one leaves the part itself as it is. */
static bool read_wire(p31_file_reading *r, uint32_t node, const surround *around) {
    p31_source *source = &r->source;
    const p31_field strips = P31_FIELD(source, node, TESSELLATED_CURVE_SET, line_strips);
    r->gravest = P31_SEVERITY_WARNING;
    bool known = true;
    if (P31_IS(r, node, CURVE) || P31_IS(r, node, EDGE))
        read_curve(r, node, around);
    else if (p31_source_is_point(source, node))
        read_point(r, node, around);
    else if (P31_IS(r, node, TESSELLATED_EDGE))
        read_strip(r, P31_TARGET(r, node, TESSELLATED_EDGE, coordinates),
                   P31_NEED(source, node, TESSELLATED_EDGE, line_strip), around);
    else
        known = P31_IS(r, node, TESSELLATED_CURVE_SET);
    for (uint32_t i = 0; i < p31_field_count(strips); i++)
        read_strip(r, P31_TARGET(r, node, TESSELLATED_CURVE_SET, coordinates), p31_field_member(strips, i),
                   around);
    p31_reading_settle(r);
    r->gravest = P31_SEVERITY_ERROR;
    return known;
}

static p31_field members_of(const p31_source *source, uint32_t node) {
    const p31_field fields[] = {P31_FIELD(source, node, SHELL_BASED_SURFACE_MODEL, sbsm_boundary),
                                P31_FIELD(source, node, FACE_BASED_SURFACE_MODEL, fbsm_faces),
                                P31_FIELD(source, node, GEOMETRIC_SET, elements),
                                P31_FIELD(source, node, SHELL_BASED_WIREFRAME_MODEL, sbwm_boundary),
                                P31_FIELD(source, node, EDGE_BASED_WIREFRAME_MODEL, ebwm_boundary),
                                P31_FIELD(source, node, CONNECTED_EDGE_SET, ces_edges),
                                P31_FIELD(source, node, WIRE_SHELL, wire_shell_extent),
                                P31_FIELD(source, node, PATH, edge_list),
                                P31_FIELD(source, node, TESSELLATED_WIRE, items),
                                P31_FIELD(source, node, TESSELLATED_GEOMETRIC_SET, children)};
    size_t i = 0;
    while (i + 1 < P31_COUNT(fields) && !p31_field_is_set(fields[i]))
        i++;
    return fields[i];
}

static const p31_vec3 *moved_points(p31_source *source, const p31_vec3 *points, size_t count,
                                    const p31_transform *move, bool as_directions) {
    p31_source_spend(source, P31_NO_INDEX, count);
    p31_vec3 *moved = points ? p31_source_keep(source, count, sizeof *moved) : NULL;
    for (size_t i = 0; moved && i < count; i++)
        moved[i] =
            as_directions ? p31_transform_direction(move, points[i]) : p31_transform_point(move, points[i]);
    return moved ? moved : points;
}

/* Moves the product's tessellated items from `first` on. Each gets a copy, since a mesh may be shared. */
static void reposition(p31_file_reading *r, uint32_t node, size_t first) {
    p31_source *source = &r->source;
    const p31_frame frame =
        p31_read_placement_at(source, P31_NEED(source, node, REPOSITIONED_TESSELLATED_ITEM, location));
    const p31_transform move = p31_transform_from_frame(&frame);
    for (size_t i = first; i < r->product->items.count && p31_source_ok(source); i++) {
        p31_scene_item *item = &r->product->items.items[i];
        p31_mesh *mesh = item->mesh ? p31_source_keep_copy(source, item->mesh, 1, sizeof *mesh) : NULL;
        const bool is_strip = item->shape && item->shape->kind == P31_SHAPE_POLYLINE;
        p31_shape *strip = is_strip ? p31_source_keep_copy(source, item->shape, 1, sizeof *strip) : NULL;
        if (mesh) {
            mesh->points = moved_points(source, mesh->points, mesh->point_count, &move, false);
            mesh->normals = moved_points(source, mesh->normals, mesh->normal_count, &move, true);
            item->mesh = mesh;
        } else if (strip) {
            strip->polyline.points =
                moved_points(source, strip->polyline.points, strip->polyline.count, &move, false);
            item->shape = strip;
        }
    }
    p31_map_free(&r->bodies); /* It leads to these items, which are no longer as the file has them. */
}

/* NOLINTNEXTLINE(misc-no-recursion): p31_source_enter bounds it. */
static void read_item(p31_file_reading *r, uint32_t node, surround around) {
    p31_source *source = &r->source;
    if (!p31_reading_take(r, node) || (!p31_source_is_point(source, node) && is_no_shape(r, node)))
        return;
    around = within(r, around, node);
    const p31_field members = members_of(source, node);
    const size_t first = r->product->items.count;
    if (p31_field_is_set(members) && p31_source_enter(source, node)) {
        for (uint32_t i = 0, count = p31_read_count(source, members, 0); i < count && p31_reading_step(r);
             i++) {
            const uint32_t member = p31_read_link(source, p31_field_member(members, i), P31_IS_ANY);
            if (p31_reading_settle(r))
                read_item(r, member, around);
        }
        source->depth--;
    } else if (is_exact_solid(r, node) || is_mesh(r, node) || P31_IS(r, node, CONNECTED_FACE_SET) ||
               P31_IS(r, node, FACE) || P31_IS(r, node, SURFACE)) {
        read_body(r, node, around);
    } else if (p31_source_ok(source) && !read_wire(r, node, &around)) {
        const bool broken = p31_model_type_of(source->model, node)->form == P31_FORM_BROKEN ||
                            p31_source_first(source, node, P31_IS_REPRESENTATION_ITEM) == P31_ATTRIBUTES_LOST;
        p31_source_fail(source, broken ? P31_SOURCE_INVALID : P31_SOURCE_UNSUPPORTED, node, "%s",
                        broken ? "it is not written as its entity requires"
                               : "only boundaries, meshes and curves are");
    }
    if (p31_reading_settle(r) && P31_IS(r, node, REPOSITIONED_TESSELLATED_ITEM))
        reposition(r, node, first);
    p31_reading_settle(r);
    p31_source_release(source);
}

void p31_reading_item(p31_file_reading *r, uint32_t item, uint32_t representation) {
    read_item(r, item, within(r, (surround){0}, representation));
}

/* ---- Representations ---- */

static bool has_exact_solid(p31_file_reading *r, uint32_t representation) {
    const p31_field items = P31_FIELD(&r->source, representation, REPRESENTATION, items);
    for (uint32_t i = 0; i < p31_field_count(items) && p31_reading_step(r); i++)
        if (is_exact_solid(r, p31_field_target(p31_field_member(items, i))))
            return true;
    return false;
}

/* A mesh or a recipe beside the exact solid is the same solid again. A mesh is still read, for its faults. */
static void pass_over(p31_file_reading *r, uint32_t item) {
    if (!p31_reading_take(r, item))
        return;
    if (!is_mesh(r, item)) {
        p31_reading_remark(r, P31_SEVERITY_NOTE, "shape.procedural", item,
                           "a procedural form beside the boundary is not checked");
        return;
    }
    const p31_arena_mark mark = p31_arena_save(r->source.store);
    p31_read_mesh(&r->source, item, &(p31_body_notes){0}, &r->faces);
    p31_arena_rewind(r->source.store, mark);
    p31_reading_settle(r);
}

static void read_representation(p31_file_reading *r, uint32_t representation, bool beside_exact,
                                p31_nodes *placed) {
    p31_source *source = &r->source;
    const p31_fields items =
        p31_read_list(source, P31_NEED(source, representation, REPRESENTATION, items), 0);
    p31_reading_settle(r);
    bool has_units = false;
    for (uint32_t i = 0; i < items.count && p31_reading_step(r); i++) {
        const uint32_t item = p31_read_link(source, p31_field_member(items.of, i), P31_IS_ANY);
        if (!p31_reading_settle(r) || P31_IS(r, item, PLACEMENT) || is_no_shape(r, item))
            continue;
        if (!has_units)
            p31_reading_use_units(r, representation, true);
        has_units = true;
        const bool linked =
            P31_TARGET(r, item, TESSELLATED_SOLID, geometric_link) != P31_NO_INDEX &&
            p31_back_links_have(&r->links, P31_LINK_HOLDERS,
                                P31_TARGET(r, item, TESSELLATED_SOLID, geometric_link), representation);
        if (P31_IS(r, item, MAPPED_ITEM) || P31_IS(r, item, SOLID_REPLICA))
            p31_source_allocated(source, !p31_reading_take(r, item) ||
                                             (P31_PUSH(placed, item) && P31_PUSH(placed, representation)));
        else if (linked || (beside_exact && (is_mesh(r, item) || P31_IS(r, item, SOLID_MODEL))))
            pass_over(r, item);
        else
            p31_reading_item(r, item, representation);
    }
}

void p31_reading_items(p31_file_reading *r, const p31_nodes *representations, p31_nodes *placed) {
    bool exact = false;
    for (size_t i = 0; i < representations->count; i++)
        exact = exact || has_exact_solid(r, representations->items[i]);
    for (size_t i = 0; i < representations->count; i++)
        read_representation(r, representations->items[i],
                            exact && !has_exact_solid(r, representations->items[i]), placed);
}
