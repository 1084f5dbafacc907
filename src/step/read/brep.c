/* Solids and sheets that are given by their boundary. */
#include "step/read/geometry.h"

#include "base/error.h"
#include "base/map.h"

typedef struct brep_reader {
    p31_source *source;
    p31_nodes *face_nodes; /* Set when the body is read exactly as it is written. */
    uint32_t lost;
    P31_ARRAY(p31_vec3) vertices;
    P31_ARRAY(p31_brep_edge) edges;
    P31_ARRAY(p31_brep_use) uses;
    P31_ARRAY(p31_brep_loop) loops;
    P31_ARRAY(p31_brep_face) faces;
    P31_ARRAY(p31_brep_shell) shells;
    P31_ARRAY(uint64_t) vertices_ids, edges_ids, loops_ids, faces_ids, shells_ids;
    P31_ARRAY(p31_brep_use) runs; /* The edges of each EDGE_CURVE that was read, from its start to its end. */
    p31_dict vertex_at;           /* From a point to its vertex. */
    p31_map vertex_of;            /* From a VERTEX_POINT to its vertex. */
    p31_map line_between;         /* From two vertices, the lower first, to a polygon's edge. */
    p31_map run_of;               /* From an EDGE_CURVE to its first place in `runs`, and their count. */
} brep_reader;

#define ADD(reader, array, ...) allocated((reader), P31_PUSH(&(reader)->array, __VA_ARGS__))

/* Adds a piece of the boundary, with the instance that it comes from. */
#define ADD_FROM(reader, node, array, ...)                         \
    allocated((reader), P31_PUSH(&(reader)->array, __VA_ARGS__) && \
                            (!(reader)->face_nodes ||              \
                             P31_PUSH(&(reader)->array##_ids, p31_source_id((reader)->source, node))))

static bool is_well(const brep_reader *reader) {
    return p31_source_ok(reader->source);
}

static bool allocated(brep_reader *reader, bool done) {
    if (!done)
        p31_source_fail_memory(reader->source);
    return done;
}

static uint64_t pair(uint64_t high, uint64_t low) {
    return high << 32 | low;
}

/* A file may use one face or loop again and again, so each use counts. */
static void spend(brep_reader *reader, uint32_t owner) {
    if (reader->face_nodes)
        p31_source_spend(reader->source, owner, 1);
    else if (reader->source->budget == 0)
        p31_source_fail(reader->source, P31_SOURCE_LIMIT, owner,
                        "the boundary of its solid has more than a million parts");
    else
        reader->source->budget--;
}

/* ---- Vertices, edges and loops ---- */

static uint32_t vertex_at(brep_reader *reader, p31_field field, p31_vec3 point) {
    /* Adding zero makes the two zeroes one key. */
    const double key[3] = {point.x + 0.0, point.y + 0.0, point.z + 0.0};
    bool added = false;
    p31_dict_entry *entry = p31_dict_insert(&reader->vertex_at, key, sizeof key, &added);
    if (!allocated(reader, entry != NULL))
        return 0;
    if (added && ADD_FROM(reader, p31_field_target(field), vertices, point))
        entry->value = reader->vertices.count - 1;
    return (uint32_t)entry->value;
}

static uint32_t read_vertex(brep_reader *reader, p31_field field) {
    if (!reader->face_nodes)
        return vertex_at(reader, field, p31_read_vertex_at(reader->source, field));
    const uint32_t node = p31_field_target(field);
    const uint64_t *known = p31_map_find(&reader->vertex_of, node);
    if (known)
        return (uint32_t)*known;
    const p31_vec3 point = p31_read_vertex_at(reader->source, field);
    uint64_t *vertex = is_well(reader) ? p31_map_insert(&reader->vertex_of, node, NULL) : NULL;
    if (!allocated(reader, vertex != NULL) || !ADD_FROM(reader, node, vertices, point))
        return 0;
    return (uint32_t)(*vertex = reader->vertices.count - 1);
}

/* The path runs from `from` to `to`. */
static p31_brep_use add_edge(brep_reader *reader, uint32_t owner, uint32_t from, uint32_t to, p31_path path) {
    const bool rising = path.curve.end >= path.curve.start;
    p31_brep_edge edge = {.start = rising ? from : to, .end = rising ? to : from, .path = path};
    edge.path.curve.start = p31_curve_low(&path.curve);
    edge.path.curve.end = p31_curve_high(&path.curve);
    ADD_FROM(reader, owner, edges, edge);
    return (p31_brep_use){(uint32_t)reader->edges.count - 1, rising};
}

static void add_polygon(brep_reader *reader, uint32_t owner, const uint32_t *corners, size_t count) {
    for (size_t i = 0; i < count && is_well(reader); i++) {
        const uint32_t from = corners[i], to = corners[(i + 1) % count];
        const uint32_t low = from < to ? from : to, high = from < to ? to : from;
        const p31_vec3 start = reader->vertices.items[low], end = reader->vertices.items[high];
        if (from == to)
            continue;
        if (reader->face_nodes ? !(p31_v3_distance(start, end) > 1e-100) : p31_v3_coincide(start, end))
            p31_source_invalid(reader->source, owner, "two of its points are nearly one");
        bool added = false;
        uint64_t *edge = p31_map_insert(&reader->line_between, pair(low, high), &added);
        if (!allocated(reader, edge != NULL) || !is_well(reader))
            return;
        if (added)
            *edge = add_edge(reader, owner, low, high, (p31_path){p31_curve_line(start, end), NULL}).edge;
        ADD(reader, uses, (p31_brep_use){(uint32_t)*edge, from == low});
    }
}

/* NULL after a failure. */
static const uint32_t *read_corners(brep_reader *reader, p31_field points, size_t count) {
    uint32_t *corners = p31_source_alloc(reader->source, count, sizeof *corners);
    for (size_t i = 0; corners && i < count && is_well(reader); i++) {
        spend(reader, points.node);
        const p31_field corner = p31_field_member(points, i);
        corners[i] = vertex_at(reader, corner, p31_read_point_at(reader->source, corner));
    }
    return is_well(reader) ? corners : NULL;
}

/* For the solid module an edge of the file is several if its curve has several spans. Their inner vertices
 * are their own. */
static uint64_t read_run(brep_reader *reader, uint32_t edge) {
    p31_source *source = reader->source;
    p31_curve_span whole = {0};
    if (reader->face_nodes)
        whole.leg.path = p31_read_edge_path(source, edge);
    const p31_spans curve =
        reader->face_nodes ? (p31_spans){&whole, .count = 1} : p31_read_edge(source, edge);
    const size_t first = reader->runs.count;
    uint32_t from = read_vertex(reader, P31_NEED(source, edge, EDGE, edge_start));
    const uint32_t last = read_vertex(reader, P31_NEED(source, edge, EDGE, edge_end));
    for (size_t i = 0; i < curve.count && is_well(reader); i++) {
        if (curve.items[i].leg.on)
            p31_source_fail(source, P31_SOURCE_UNSUPPORTED, edge,
                            "its curve is given only on a curved surface");
        const bool is_last = i + 1 == curve.count;
        if (!is_last)
            ADD_FROM(reader, edge, vertices, p31_v3(NAN, NAN, NAN));
        const uint32_t to = is_last ? last : (uint32_t)reader->vertices.count - 1;
        const p31_brep_use use = add_edge(reader, edge, from, to, curve.items[i].leg.path);
        ADD(reader, runs, use);
        from = to;
    }
    return pair(first, reader->runs.count - first);
}

static void read_oriented_edge(brep_reader *reader, uint32_t oriented) {
    p31_source *source = reader->source;
    bool forward;
    const uint32_t edge = p31_read_oriented_edge(source, oriented, &forward);
    uint64_t *run = is_well(reader) ? p31_map_insert(&reader->run_of, edge, NULL) : NULL;
    if (!allocated(reader, run != NULL))
        return;
    if ((*run & UINT32_MAX) == 0)
        *run = read_run(reader, edge);
    const size_t first = *run >> 32, count = *run & UINT32_MAX;
    for (size_t i = 0; i < count && is_well(reader); i++) {
        const p31_brep_use use = reader->runs.items[first + (forward ? i : count - 1 - i)];
        spend(reader, oriented);
        ADD(reader, uses, (p31_brep_use){use.edge, use.forward == forward});
    }
}

/* Makes a loop of the uses from `first` on, if there are any. */
static void end_loop(brep_reader *reader, uint32_t owner, size_t first, bool forward) {
    const size_t count = reader->uses.count - first;
    for (size_t i = 0; !forward && 2 * i < count; i++) {
        p31_brep_use *near = &reader->uses.items[first + i],
                     *far = &reader->uses.items[first + count - 1 - i];
        const p31_brep_use from_near = {near->edge, !near->forward}, from_far = {far->edge, !far->forward};
        *near = from_far;
        *far = from_near;
    }
    if (count > 0)
        ADD_FROM(reader, owner, loops,
                 (p31_brep_loop){.first_use = (uint32_t)first, .use_count = (uint32_t)count});
}

/* A loop of one vertex marks an apex or a pole, which the solid module finds for itself. */
static void read_bound(brep_reader *reader, uint32_t bound, bool forward) {
    p31_source *source = reader->source;
    const uint32_t loop = p31_read_link(source, P31_NEED(source, bound, FACE_BOUND, bound), P31_IS_ANY);
    const size_t first = reader->uses.count, place = reader->loops.count;
    spend(reader, bound);
    if (p31_source_is(source, loop, P31_IS_POLY_LOOP)) {
        const p31_field points = P31_NEED(source, loop, POLY_LOOP, polygon);
        const size_t count = p31_read_count(source, points, 3);
        const uint32_t *corners = read_corners(reader, points, count);
        if (corners)
            add_polygon(reader, loop, corners, count);
    } else if (!p31_source_is(source, loop, P31_IS_VERTEX_LOOP)) {
        const p31_field edges = P31_NEED(source, loop, PATH, edge_list);
        for (size_t i = 0, count = p31_read_count(source, edges, 1); i < count && is_well(reader); i++)
            read_oriented_edge(reader,
                               p31_read_link(source, p31_field_member(edges, i), P31_IS_ORIENTED_EDGE));
    } else if (reader->face_nodes) {
        const uint32_t vertex = read_vertex(reader, P31_NEED(source, loop, VERTEX_LOOP, loop_vertex));
        ADD_FROM(reader, loop, loops, (p31_brep_loop){.first_use = (uint32_t)first, .vertex = vertex});
    }
    end_loop(reader, loop, first,
             p31_read_boolean(source, P31_NEED(source, bound, FACE_BOUND, orientation)) == forward);
    if (reader->face_nodes && place < reader->loops.count)
        reader->loops.items[place].outer = p31_source_is(source, bound, P31_IS_FACE_OUTER_BOUND);
}

/* ---- Faces and shells ---- */

/* The plane of the polygons from `first_use` on, by Newell's method. */
static p31_surface plane_of_polygons(brep_reader *reader, uint32_t owner, size_t first_use) {
    p31_vec3 origin = {0}, normal = {0};
    for (size_t i = first_use; i < reader->uses.count && is_well(reader); i++) {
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

static void end_face(brep_reader *reader, uint32_t owner, const p31_surface *surface, bool same_sense,
                     size_t first_loop) {
    ADD_FROM(reader, owner, faces,
             (p31_brep_face){*surface, same_sense, (uint32_t)first_loop,
                             (uint32_t)(reader->loops.count - first_loop)});
    if (reader->face_nodes)
        allocated(reader, P31_PUSH(reader->face_nodes, owner));
}

static void read_face(brep_reader *reader, uint32_t face, bool forward) {
    p31_source *source = reader->source;
    if (p31_source_is(source, face, P31_IS_ORIENTED_FACE)) {
        forward = forward == p31_read_boolean(source, P31_NEED(source, face, ORIENTED_FACE, orientation));
        face = p31_read_link(source, P31_NEED(source, face, ORIENTED_FACE, face_element), P31_IS_FACE);
    }
    const size_t first_loop = reader->loops.count, first_use = reader->uses.count;
    const p31_field bounds = P31_NEED(source, face, FACE, bounds);
    for (size_t i = 0, count = p31_read_count(source, bounds, 1); i < count && is_well(reader); i++)
        read_bound(reader, p31_read_link(source, p31_field_member(bounds, i), P31_IS_FACE_BOUND), forward);
    uint32_t whole = face;
    for (int i = 0; i < P31_SOURCE_DEPTH_MAX && p31_source_is(source, whole, P31_IS_SUBFACE); i++)
        whole = p31_read_link(source, P31_NEED(source, whole, SUBFACE, parent_face), P31_IS_FACE);
    if (!p31_source_is(source, whole, P31_IS_FACE_SURFACE)) {
        const p31_surface plane = plane_of_polygons(reader, face, first_use);
        if (is_well(reader))
            end_face(reader, face, &plane, true, first_loop);
        return;
    }
    const p31_carrier on = p31_read_carrier_at(source, P31_NEED(source, whole, FACE_SURFACE, face_geometry));
    const bool same_sense = p31_read_boolean(source, P31_NEED(source, whole, FACE_SURFACE, same_sense));
    if (on.map.on && is_well(reader))
        end_face(reader, face, on.map.on, (same_sense == forward) != on.reversed, first_loop);
}

/* A face that cannot be read is reported and left out, if there is one to hear of it. */
static void try_face(brep_reader *reader, p31_field face, bool forward) {
    const size_t loops = reader->loops.count, uses = reader->uses.count;
    read_face(reader, p31_read_link(reader->source, face, P31_IS_FACE), forward);
    if (!reader->face_nodes)
        return;
    p31_source_release(reader->source);
    if (is_well(reader) || reader->source->budget == 0)
        return;
    reader->source->listener(reader->source, false);
    reader->loops.count = reader->loops_ids.count = loops;
    reader->uses.count = uses;
    reader->lost++;
}

static void end_shell(brep_reader *reader, uint32_t owner, p31_shell_role role, size_t first_face) {
    ADD_FROM(reader, owner, shells,
             (p31_brep_shell){role, (uint32_t)first_face, (uint32_t)(reader->faces.count - first_face)});
}

/* For the solid module, which way a whole shell is turned follows from its role. */
static void read_shell(brep_reader *reader, p31_field field, p31_shell_role role) {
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
    for (size_t i = 0, count = p31_read_count(source, faces, 1); i < count && is_well(reader); i++) {
        spend(reader, shell);
        try_face(reader, p31_field_member(faces, i), forward || !as_written);
    }
    if (reader->faces.count > first_face)
        end_shell(reader, shell, role, first_face);
}

static void read_shells(brep_reader *reader, uint32_t solid) {
    p31_source *source = reader->source;
    read_shell(reader, P31_NEED(source, solid, MANIFOLD_SOLID_BREP, outer), P31_SHELL_OUTER);
    if (!p31_source_is(source, solid, P31_IS_BREP_WITH_VOIDS) || reader->shells.count == 0)
        return;
    const p31_field voids = P31_NEED(source, solid, BREP_WITH_VOIDS, voids);
    for (size_t i = 0, count = p31_read_count(source, voids, !reader->face_nodes);
         i < count && is_well(reader); i++) {
        read_shell(reader, p31_field_member(voids, i), P31_SHELL_VOID);
        if (reader->face_nodes && !is_well(reader) && source->budget > 0) {
            source->listener(source, false);
            reader->lost++;
        }
    }
}

/* A bounded surface has no topology, so each of its bounds gets a vertex between each two spans. */
static void read_patch(brep_reader *reader, p31_field patch) {
    p31_source *source = reader->source;
    const uint32_t node = p31_field_target(patch);
    const p31_carrier on = p31_read_carrier_at(source, patch);
    p31_spans *bounds = NULL;
    for (size_t i = 0, count = p31_read_patch_bounds(source, node, &bounds); i < count && is_well(reader);
         i++) {
        const size_t first = reader->vertices.count, first_use = reader->uses.count;
        for (size_t j = 0; j < bounds[i].count && is_well(reader); j++) {
            const p31_path *path = &bounds[i].items[j].leg.path;
            ADD_FROM(reader, node, vertices, p31_path_point(path, path->curve.start, NULL, NULL));
            const p31_brep_use use = add_edge(reader, node, (uint32_t)(first + j),
                                              (uint32_t)(first + (j + 1) % bounds[i].count), *path);
            ADD(reader, uses, use);
        }
        end_loop(reader, node, first_use, true);
    }
    if (on.map.on && is_well(reader))
        end_face(reader, node, on.map.on, !on.reversed, 0);
}

static void read_faceted_primitive(brep_reader *reader, uint32_t solid) {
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
    const uint32_t *corners = read_corners(reader, points, wanted);
    for (size_t i = 0; corners && i < (has_four ? P31_COUNT(tetrahedron) : P31_COUNT(hexahedron)); i++) {
        const uint8_t *face = has_four ? tetrahedron[i] : hexahedron[i];
        const size_t first_loop = reader->loops.count, first_use = reader->uses.count;
        add_polygon(reader, solid,
                    (uint32_t[]){corners[face[0]], corners[face[1]], corners[face[2]], corners[face[3]]}, 4);
        end_loop(reader, solid, first_use, true);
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

static const p31_brep *finish(brep_reader *r, p31_body_notes *notes) {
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
                           notes ? fmax(0, source->units.gap * source->units.scale) : 0};
    if (notes)
        *notes = (p31_body_notes){.vertices = KEEP(vertices_ids),
                                  .edges = KEEP(edges_ids),
                                  .loops = KEEP(loops_ids),
                                  .faces = KEEP(faces_ids),
                                  .shells = KEEP(shells_ids),
                                  .lost = r->lost};
    return read.face_count > 0 ? p31_source_keep_copy(source, &read, 1, sizeof read) : NULL;
}

static void read_solid(brep_reader *reader, uint32_t solid) {
    if (p31_source_is(reader->source, solid, P31_IS_FACETED_PRIMITIVE))
        read_faceted_primitive(reader, solid);
    else
        read_shells(reader, solid);
}

const p31_brep *p31_read_brep(p31_source *source, uint32_t solid) {
    brep_reader reader = {.source = source};
    source->in_space = true;
    read_solid(&reader, solid);
    return finish(&reader, NULL);
}

const p31_brep *p31_read_body(p31_source *source, uint32_t body, p31_body_notes *notes,
                              p31_nodes *face_nodes) {
    brep_reader reader = {.source = source, .face_nodes = face_nodes};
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
    return finish(&reader, notes);
}
