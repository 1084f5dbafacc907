/* The vertices, edges and loops of a boundary. */
#include "step/read/brep_reader.h"

static uint64_t pair(uint64_t high, uint64_t low) {
    return high << 32 | low;
}

static uint32_t vertex_at(p31_brep_reader *reader, p31_field field, p31_vec3 point) {
    /* Adding zero makes the two zeroes one key. */
    const double key[3] = {point.x + 0.0, point.y + 0.0, point.z + 0.0};
    bool added = false;
    p31_dict_entry *entry = p31_dict_insert(&reader->vertex_at, key, sizeof key, &added);
    if (!p31_brep_reader_allocated(reader, entry != NULL) || !entry)
        return 0;
    if (added && P31_BREP_ADD_FROM(reader, p31_field_target(field), vertices, point))
        entry->value = reader->vertices.count - 1;
    return (uint32_t)entry->value;
}

static uint32_t read_vertex(p31_brep_reader *reader, p31_field field) {
    if (!reader->face_nodes)
        return vertex_at(reader, field, p31_read_vertex_at(reader->source, field));
    const uint32_t node = p31_field_target(field);
    const uint64_t *known = p31_map_find(&reader->vertex_of, node);
    if (known)
        return (uint32_t)*known;
    const p31_vec3 point = p31_read_vertex_at(reader->source, field);
    uint64_t *vertex = p31_brep_reader_ok(reader) ? p31_map_insert(&reader->vertex_of, node, NULL) : NULL;
    if (!p31_brep_reader_allocated(reader, vertex != NULL) ||
        !P31_BREP_ADD_FROM(reader, node, vertices, point))
        return 0;
    return (uint32_t)(*vertex = reader->vertices.count - 1);
}

p31_brep_use p31_brep_reader_add_edge(p31_brep_reader *reader, uint32_t owner, uint32_t from, uint32_t to,
                                      p31_path path) {
    const bool rising = path.curve.end >= path.curve.start;
    p31_brep_edge edge = {.start = rising ? from : to, .end = rising ? to : from, .path = path};
    edge.path.curve.start = p31_curve_low(&path.curve);
    edge.path.curve.end = p31_curve_high(&path.curve);
    P31_BREP_ADD_FROM(reader, owner, edges, edge);
    return (p31_brep_use){(uint32_t)reader->edges.count - 1, rising};
}

void p31_brep_reader_add_polygon(p31_brep_reader *reader, uint32_t owner, const uint32_t *corners,
                                 size_t count) {
    for (size_t i = 0; i < count && p31_brep_reader_ok(reader); i++) {
        const uint32_t from = corners[i], to = corners[(i + 1) % count];
        const uint32_t low = from < to ? from : to, high = from < to ? to : from;
        const p31_vec3 start = reader->vertices.items[low], end = reader->vertices.items[high];
        if (from == to)
            continue;
        if (reader->face_nodes ? !(p31_v3_distance(start, end) > 1e-100) : p31_v3_coincide(start, end))
            p31_source_invalid(reader->source, owner, "two of its points are nearly one");
        bool added = false;
        uint64_t *edge = p31_map_insert(&reader->line_between, pair(low, high), &added);
        if (!p31_brep_reader_allocated(reader, edge != NULL) || !p31_brep_reader_ok(reader))
            return;
        if (added)
            *edge = p31_brep_reader_add_edge(reader, owner, low, high,
                                             (p31_path){p31_curve_line(start, end), NULL})
                        .edge;
        P31_BREP_ADD(reader, uses, (p31_brep_use){(uint32_t)*edge, from == low});
    }
}

const uint32_t *p31_brep_reader_corners(p31_brep_reader *reader, p31_field points, size_t count) {
    uint32_t *corners = p31_source_alloc(reader->source, count, sizeof *corners);
    for (size_t i = 0; corners && i < count && p31_brep_reader_ok(reader); i++) {
        p31_brep_reader_spend(reader, points.node);
        const p31_field corner = p31_field_member(points, i);
        corners[i] = vertex_at(reader, corner, p31_read_point_at(reader->source, corner));
    }
    return p31_brep_reader_ok(reader) ? corners : NULL;
}

/* For the solid module an edge of the file is several if its curve has several spans. Their inner vertices
 * are their own. */
static uint64_t read_run(p31_brep_reader *reader, uint32_t edge) {
    p31_source *source = reader->source;
    p31_curve_span whole = {0};
    if (reader->face_nodes)
        whole.leg.path = p31_read_edge_path(source, edge);
    const p31_spans curve =
        reader->face_nodes ? (p31_spans){&whole, .count = 1} : p31_read_edge(source, edge);
    const size_t first = reader->runs.count;
    uint32_t from = read_vertex(reader, P31_NEED(source, edge, EDGE, edge_start));
    const uint32_t last = read_vertex(reader, P31_NEED(source, edge, EDGE, edge_end));
    for (size_t i = 0; i < curve.count && p31_brep_reader_ok(reader); i++) {
        if (curve.items[i].leg.on)
            p31_source_fail(source, P31_SOURCE_UNSUPPORTED, edge,
                            "its curve is given only on a curved surface");
        const bool is_last = i + 1 == curve.count;
        if (!is_last)
            P31_BREP_ADD_FROM(reader, edge, vertices, p31_v3(NAN, NAN, NAN));
        const uint32_t to = is_last ? last : (uint32_t)reader->vertices.count - 1;
        const p31_brep_use use = p31_brep_reader_add_edge(reader, edge, from, to, curve.items[i].leg.path);
        P31_BREP_ADD(reader, runs, use);
        from = to;
    }
    return pair(first, reader->runs.count - first);
}

static void read_oriented_edge(p31_brep_reader *reader, uint32_t oriented) {
    p31_source *source = reader->source;
    bool forward;
    const uint32_t edge = p31_read_oriented_edge(source, oriented, &forward);
    uint64_t *run = p31_brep_reader_ok(reader) ? p31_map_insert(&reader->run_of, edge, NULL) : NULL;
    if (!p31_brep_reader_allocated(reader, run != NULL))
        return;
    if ((*run & UINT32_MAX) == 0)
        *run = read_run(reader, edge);
    const size_t first = *run >> 32, count = *run & UINT32_MAX;
    for (size_t i = 0; i < count && p31_brep_reader_ok(reader); i++) {
        const p31_brep_use use = reader->runs.items[first + (forward ? i : count - 1 - i)];
        p31_brep_reader_spend(reader, oriented);
        P31_BREP_ADD(reader, uses, (p31_brep_use){use.edge, use.forward == forward});
    }
}

void p31_brep_reader_end_loop(p31_brep_reader *reader, uint32_t owner, size_t first, bool forward) {
    const size_t count = reader->uses.count - first;
    for (size_t i = 0; !forward && 2 * i < count; i++) {
        p31_brep_use *near = &reader->uses.items[first + i],
                     *far = &reader->uses.items[first + count - 1 - i];
        const p31_brep_use from_near = {near->edge, !near->forward}, from_far = {far->edge, !far->forward};
        *near = from_far;
        *far = from_near;
    }
    if (count > 0)
        P31_BREP_ADD_FROM(reader, owner, loops,
                          (p31_brep_loop){.first_use = (uint32_t)first, .use_count = (uint32_t)count});
}

/* A loop of one vertex marks an apex or a pole, which the solid module finds for itself. */
void p31_brep_reader_bound(p31_brep_reader *reader, uint32_t bound, bool forward) {
    p31_source *source = reader->source;
    const uint32_t loop = p31_read_link(source, P31_NEED(source, bound, FACE_BOUND, bound), P31_IS_ANY);
    const size_t first = reader->uses.count, place = reader->loops.count;
    p31_brep_reader_spend(reader, bound);
    if (p31_source_is(source, loop, P31_IS_POLY_LOOP)) {
        const p31_field points = P31_NEED(source, loop, POLY_LOOP, polygon);
        const size_t count = p31_read_count(source, points, 3);
        const uint32_t *corners = p31_brep_reader_corners(reader, points, count);
        if (corners)
            p31_brep_reader_add_polygon(reader, loop, corners, count);
    } else if (!p31_source_is(source, loop, P31_IS_VERTEX_LOOP)) {
        const p31_field edges = P31_NEED(source, loop, PATH, edge_list);
        for (size_t i = 0, count = p31_read_count(source, edges, 1); i < count && p31_brep_reader_ok(reader);
             i++)
            read_oriented_edge(reader,
                               p31_read_link(source, p31_field_member(edges, i), P31_IS_ORIENTED_EDGE));
    } else if (reader->face_nodes) {
        const uint32_t vertex = read_vertex(reader, P31_NEED(source, loop, VERTEX_LOOP, loop_vertex));
        P31_BREP_ADD_FROM(reader, loop, loops,
                          (p31_brep_loop){.first_use = (uint32_t)first, .vertex = vertex});
    }
    p31_brep_reader_end_loop(reader, loop, first,
                             p31_read_boolean(source, P31_NEED(source, bound, FACE_BOUND, orientation)) ==
                                 forward);
    if (reader->face_nodes && place < reader->loops.count)
        reader->loops.items[place].outer = p31_source_is(source, bound, P31_IS_FACE_OUTER_BOUND);
}
