/* Solids and sheets that are given by their boundary. */
#include "step/read/brep_reader.h"

#include "base/error.h"

/* The plane of the polygons from `first_use` on, by Newell's method. */
static p31_surface plane_of_polygons(p31_brep_reader *reader, uint32_t owner, size_t first_use) {
    p31_vec3 origin = {0}, normal = {0};
    for (size_t i = first_use; i < reader->uses.count && p31_brep_reader_ok(reader); i++) {
        const p31_brep_edge *edge = &reader->edges.items[reader->uses.items[i].edge];
        const p31_vec3 start = reader->vertices.items[edge->start], end = reader->vertices.items[edge->end];
        if (i == first_use)
            origin = start;
        normal = p31_v3_add_scaled(normal, p31_v3_cross(p31_v3_sub(start, origin), p31_v3_sub(end, origin)),
                                   reader->uses.items[i].forward ? 1 : -1);
    }
    if (!(p31_v3_length(normal) > P31_ZERO_VALUE * P31_ZERO_VALUE)) {
        p31_source_invalid(reader->source, owner,
                           "a face without a surface has no corners that span a plane");
        return (p31_surface){0};
    }
    return (p31_surface){.kind = P31_SURFACE_PLANE,
                         .frame = p31_frame_from_zx(origin, normal, p31_v3(1, 0, 0))};
}

static void end_face(p31_brep_reader *reader, uint32_t owner, const p31_surface *surface, bool same_sense,
                     size_t first_loop) {
    P31_BREP_ADD_FROM(reader, owner, faces,
                      (p31_brep_face){*surface, same_sense, (uint32_t)first_loop,
                                      (uint32_t)(reader->loops.count - first_loop)});
    if (reader->face_nodes)
        p31_brep_reader_allocated(reader, P31_PUSH(reader->face_nodes, owner));
}

/* Some systems write a whole sphere or torus as a face without bounds. */
static bool is_closed(const p31_surface *surface) {
    p31_surface_finder finder = p31_surface_finder_start(surface, P31_ZERO_VALUE);
    const p31_surface_range u = finder.u, v = finder.v;
    p31_surface_finder_free(&finder);
    return (u.closed && (v.closed || (v.pole[0] && v.pole[1]))) || (v.closed && u.pole[0] && u.pole[1]);
}

static p31_vec3 heading(const p31_brep_reader *reader, p31_brep_use use) {
    const p31_path *path = &reader->edges.items[use.edge].path;
    p31_vec3 tangent;
    p31_path_point(path, use.forward ? path->curve.start : path->curve.end, &tangent, NULL);
    return p31_v3_scale(tangent, use.forward == (path->curve.start < path->curve.end) ? 1 : -1);
}

/* The two seams of a whole torus, each run there and back, have the face on both sides and join in either
 * order. Open CASCADE writes the order that turns against the face, so the other one is taken. */
static void order_seams(p31_brep_reader *reader, const p31_brep_face *face, const p31_brep_loop *loop) {
    if (loop->use_count != 4)
        return;
    p31_brep_use *uses = reader->uses.items + loop->first_use;
    for (int i = 0; i < 2; i++) {
        const p31_brep_edge *edge = &reader->edges.items[uses[i].edge];
        if (uses[i].edge != uses[i + 2].edge || uses[i].forward == uses[i + 2].forward ||
            edge->start != edge->end)
            return;
    }
    p31_surface_finder finder = p31_surface_finder_start(&face->surface, P31_ZERO_VALUE);
    const p31_vec3 corner = reader->vertices.items[reader->edges.items[uses[0].edge].start];
    const p31_vec3 normal = p31_surface_normal(&face->surface, p31_surface_find(&finder, corner, NULL, NULL));
    p31_surface_finder_free(&finder);
    const double turn = p31_v3_dot(p31_v3_cross(heading(reader, uses[0]), heading(reader, uses[1])), normal);
    if (face->same_sense ? turn < 0 : turn > 0) {
        uses[1].forward = !uses[1].forward;
        uses[3].forward = !uses[3].forward;
    }
}

static void read_face(p31_brep_reader *reader, uint32_t face, bool forward) {
    p31_source *source = reader->source;
    if (p31_source_is(source, face, P31_IS_ORIENTED_FACE)) {
        forward = forward == p31_read_boolean(source, P31_NEED(source, face, ORIENTED_FACE, orientation));
        face = p31_read_link(source, P31_NEED(source, face, ORIENTED_FACE, face_element), P31_IS_FACE);
    }
    const size_t first_loop = reader->loops.count, first_use = reader->uses.count;
    const p31_field bounds = P31_NEED(source, face, FACE, bounds);
    for (size_t i = 0, count = p31_read_count(source, bounds, !reader->face_nodes);
         i < count && p31_brep_reader_ok(reader); i++)
        p31_brep_reader_bound(reader, p31_read_link(source, p31_field_member(bounds, i), P31_IS_FACE_BOUND),
                              forward);
    uint32_t whole = face;
    for (int i = 0; i < P31_SOURCE_DEPTH_MAX && p31_source_is(source, whole, P31_IS_SUBFACE); i++)
        whole = p31_read_link(source, P31_NEED(source, whole, SUBFACE, parent_face), P31_IS_FACE);
    if (!p31_source_is(source, whole, P31_IS_FACE_SURFACE)) {
        const p31_surface plane = plane_of_polygons(reader, face, first_use);
        if (p31_brep_reader_ok(reader))
            end_face(reader, face, &plane, true, first_loop);
        return;
    }
    const p31_carrier on = p31_read_carrier_at(source, P31_NEED(source, whole, FACE_SURFACE, face_geometry));
    const bool same_sense = p31_read_boolean(source, P31_NEED(source, whole, FACE_SURFACE, same_sense));
    if (p31_brep_reader_ok(reader) && reader->loops.count == first_loop && reader->face_nodes &&
        !is_closed(on.map.on))
        p31_source_invalid(source, face, "it has no bounds");
    if (on.map.on && p31_brep_reader_ok(reader))
        end_face(reader, face, on.map.on, (same_sense == forward) != on.reversed, first_loop);
    for (size_t i = first_loop; on.map.on && i < reader->loops.count && p31_brep_reader_ok(reader); i++)
        order_seams(reader, &reader->faces.items[reader->faces.count - 1], &reader->loops.items[i]);
}

/* A face that cannot be read is reported and left out, if there is one to hear of it. */
static void try_face(p31_brep_reader *reader, p31_field face, bool forward) {
    const size_t loops = reader->loops.count, uses = reader->uses.count;
    read_face(reader, p31_read_link(reader->source, face, P31_IS_FACE), forward);
    if (!reader->face_nodes)
        return;
    p31_source_release(reader->source);
    if (p31_brep_reader_ok(reader) || reader->source->budget == 0)
        return;
    if (reader->uses.count > uses && reader->uses.items[uses].edge < reader->edges.count) {
        const uint32_t vertex = reader->edges.items[reader->uses.items[uses].edge].start;
        reader->source->fault_place =
            vertex < reader->vertices.count ? &reader->vertices.items[vertex] : NULL;
    }
    reader->source->listener(reader->source, false);
    reader->source->fault_place = NULL;
    reader->loops.count = reader->loops_ids.count = loops;
    reader->uses.count = uses;
    reader->lost++;
}

static void end_shell(p31_brep_reader *reader, uint32_t owner, p31_shell_role role, size_t first_face) {
    P31_BREP_ADD_FROM(
        reader, owner, shells,
        (p31_brep_shell){role, (uint32_t)first_face, (uint32_t)(reader->faces.count - first_face)});
}

/* For the solid module, which way a whole shell is turned follows from its role. */
static void read_shell(p31_brep_reader *reader, p31_field field, p31_shell_role role) {
    p31_source *source = reader->source;
    const bool as_written = reader->face_nodes != NULL;
    uint32_t shell =
        p31_read_link(source, field, as_written ? P31_IS_CONNECTED_FACE_SET : P31_IS_CLOSED_SHELL);
    bool forward = role != P31_SHELL_VOID;
    if (p31_source_is(source, shell, P31_IS_ORIENTED_CLOSED_SHELL)) {
        forward =
            forward == p31_read_boolean(source, P31_NEED(source, shell, ORIENTED_CLOSED_SHELL, orientation));
        shell = p31_read_link(source, P31_NEED(source, shell, ORIENTED_CLOSED_SHELL, closed_shell_element),
                              P31_IS_CLOSED_SHELL);
    } else if (p31_source_is(source, shell, P31_IS_ORIENTED_OPEN_SHELL)) {
        forward =
            forward == p31_read_boolean(source, P31_NEED(source, shell, ORIENTED_OPEN_SHELL, orientation));
        shell = p31_read_link(source, P31_NEED(source, shell, ORIENTED_OPEN_SHELL, open_shell_element),
                              P31_IS_OPEN_SHELL);
    }
    const size_t first_face = reader->faces.count;
    const p31_field faces = P31_NEED(source, shell, CONNECTED_FACE_SET, cfs_faces);
    for (size_t i = 0, count = p31_read_count(source, faces, 1); i < count && p31_brep_reader_ok(reader);
         i++) {
        p31_brep_reader_spend(reader, shell);
        try_face(reader, p31_field_member(faces, i), forward || !as_written);
    }
    if (reader->faces.count > first_face)
        end_shell(reader, shell, role, first_face);
}

static void read_shells(p31_brep_reader *reader, uint32_t solid) {
    p31_source *source = reader->source;
    read_shell(reader, P31_NEED(source, solid, MANIFOLD_SOLID_BREP, outer), P31_SHELL_OUTER);
    if (!p31_source_is(source, solid, P31_IS_BREP_WITH_VOIDS) || reader->shells.count == 0)
        return;
    const p31_field voids = P31_NEED(source, solid, BREP_WITH_VOIDS, voids);
    for (size_t i = 0, count = p31_read_count(source, voids, !reader->face_nodes);
         i < count && p31_brep_reader_ok(reader); i++) {
        read_shell(reader, p31_field_member(voids, i), P31_SHELL_VOID);
        if (reader->face_nodes && !p31_brep_reader_ok(reader) && source->budget > 0) {
            source->listener(source, false);
            reader->lost++;
        }
    }
}

/* A bounded surface has no topology, so each of its bounds gets a vertex between each two spans. */
static void read_patch(p31_brep_reader *reader, p31_field patch) {
    p31_source *source = reader->source;
    const uint32_t node = p31_field_target(patch);
    const p31_carrier on = p31_read_carrier_at(source, patch);
    p31_spans *bounds = NULL;
    for (size_t i = 0, count = p31_read_patch_bounds(source, node, &bounds);
         i < count && p31_brep_reader_ok(reader); i++) {
        const size_t first = reader->vertices.count, first_use = reader->uses.count;
        for (size_t j = 0; j < bounds[i].count && p31_brep_reader_ok(reader); j++) {
            const p31_path *path = &bounds[i].items[j].leg.path;
            P31_BREP_ADD_FROM(reader, node, vertices, p31_path_point(path, path->curve.start, NULL, NULL));
            const p31_brep_use use = p31_brep_reader_add_edge(
                reader, node, (uint32_t)(first + j), (uint32_t)(first + (j + 1) % bounds[i].count), *path);
            P31_BREP_ADD(reader, uses, use);
        }
        p31_brep_reader_end_loop(reader, node, first_use, true);
    }
    if (on.map.on && p31_brep_reader_ok(reader))
        end_face(reader, node, on.map.on, !on.reversed, 0);
}

static void read_faceted_primitive(p31_brep_reader *reader, uint32_t solid) {
    /* Each face has four corners; a triangle's last is there twice. */
    static const uint8_t tetrahedron[][4] = {{0, 2, 1, 1}, {0, 1, 3, 3}, {1, 2, 3, 3}, {2, 0, 3, 3}};
    static const uint8_t hexahedron[][4] = {{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4},
                                            {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}};
    p31_source *source = reader->source;
    const bool has_four = p31_source_is(source, solid, P31_IS_TETRAHEDRON);
    const size_t wanted = has_four ? 4 : 8;
    const p31_field points = P31_NEED(source, solid, FACETED_PRIMITIVE, points);
    if (p31_read_count(source, points, 1) != wanted)
        p31_source_invalid(source, solid, "it does not have %zu points", wanted);
    const uint32_t *corners = p31_brep_reader_corners(reader, points, wanted);
    for (size_t i = 0; corners && i < (has_four ? P31_COUNT(tetrahedron) : P31_COUNT(hexahedron)); i++) {
        const uint8_t *face = has_four ? tetrahedron[i] : hexahedron[i];
        const size_t first_loop = reader->loops.count, first_use = reader->uses.count;
        p31_brep_reader_add_polygon(
            reader, solid,
            (uint32_t[]){corners[face[0]], corners[face[1]], corners[face[2]], corners[face[3]]}, 4);
        p31_brep_reader_end_loop(reader, solid, first_use, true);
        const p31_surface plane = plane_of_polygons(reader, solid, first_use);
        end_face(reader, solid, &plane, true, first_loop);
    }
    end_shell(reader, solid, P31_SHELL_OUTER, 0);
}

/* Moves an array's items to the store. */
static const void *keep(p31_source *source, void *items, size_t count, size_t size) {
    const void *kept = p31_source_keep_copy(source, items, count, size);
    free(items);
    return kept;
}

#define KEEP(array) keep(source, r->array.items, r->array.count, sizeof *r->array.items)

static const p31_brep *finish(p31_brep_reader *r, p31_body_notes *notes, bool closed) {
    p31_source *source = r->source;
    source->in_space = false;
    P31_ARRAY_FREE(&r->runs);
    p31_dict_free(&r->vertex_at);
    p31_map_free(&r->vertex_of);
    p31_map_free(&r->line_between);
    p31_map_free(&r->run_of);
    const p31_brep read = {KEEP(vertices),
                           KEEP(edges),
                           KEEP(uses),
                           KEEP(loops),
                           KEEP(faces),
                           KEEP(shells),
                           r->vertices.count,
                           r->edges.count,
                           r->uses.count,
                           r->loops.count,
                           r->faces.count,
                           r->shells.count,
                           notes ? fmax(0, source->units.gap * source->units.scale) : 0,
                           closed};
    if (notes)
        *notes = (p31_body_notes){.vertices = KEEP(vertices_ids),
                                  .edges = KEEP(edges_ids),
                                  .loops = KEEP(loops_ids),
                                  .faces = KEEP(faces_ids),
                                  .shells = KEEP(shells_ids),
                                  .lost = r->lost};
    return read.face_count > 0 ? p31_source_keep_copy(source, &read, 1, sizeof read) : NULL;
}

static void read_solid(p31_brep_reader *reader, uint32_t solid) {
    if (p31_source_is(reader->source, solid, P31_IS_FACETED_PRIMITIVE))
        read_faceted_primitive(reader, solid);
    else
        read_shells(reader, solid);
}

const p31_brep *p31_read_brep(p31_source *source, uint32_t solid) {
    p31_brep_reader reader = {.source = source};
    source->in_space = true;
    read_solid(&reader, solid);
    return finish(&reader, NULL, false);
}

const p31_brep *p31_read_body(p31_source *source, uint32_t body, p31_body_notes *notes,
                              p31_nodes *face_nodes) {
    p31_brep_reader reader = {.source = source, .face_nodes = face_nodes};
    const p31_field field = {body, "", p31_reference_to(body)};
    source->in_space = true;
    if (p31_source_is(source, body, P31_IS_CONNECTED_FACE_SET))
        read_shell(&reader, field, P31_SHELL_OPEN);
    else if (p31_source_is(source, body, P31_IS_FACE))
        try_face(&reader, field, true);
    else if (p31_source_is(source, body, P31_IS_SURFACE))
        read_patch(&reader, field);
    else
        read_solid(&reader, body);
    if (reader.shells.count == 0)
        end_shell(&reader, body, P31_SHELL_OPEN, 0);
    return finish(&reader, notes, p31_source_is(source, body, P31_IS_CLOSED_SHELL));
}
