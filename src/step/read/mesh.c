/* Tessellated solids, shells and faces. */
#include "step/read/geometry.h"

#include "base/number.h"

typedef struct mesh_reader {
    p31_source *source;
    P31_ARRAY(p31_vec3) points, normals;
    P31_ARRAY(p31_triangle) triangles;
    P31_ARRAY(uint32_t) triangle_faces;
    P31_ARRAY(uint64_t) face_ids;
    p31_map point_at; /* From the hash of a point, or the next free number, to the point. */
    p31_nodes *face_nodes;
    uint32_t lost;
} mesh_reader;

/* A face's numbers stand for places in `pnindex` or, if that is empty, in the list of coordinates. */
typedef struct face {
    uint32_t node, list;
    p31_fields normals, pnindex;
    p31_map corners; /* From a number to its point, and above that 1 more than its normal. */
} face;

/* Counted from 0. */
static uint32_t read_index(p31_source *source, p31_field field, uint32_t count) {
    const double index = p31_read_number(source, field);
    if (index >= 1 && index <= count && index == floor(index))
        return (uint32_t)index - 1;
    p31_source_invalid(source, field.node, "it has the index %.15g in a list of %lu points", index,
                       (unsigned long)count);
    return 0;
}

static p31_vec3 read_triple(p31_source *source, p31_field triple) {
    if (p31_read_count(source, triple, 3) == 0)
        return p31_v3(0, 0, 0);
    const double x = p31_read_real(source, p31_field_member(triple, 0));
    const double y = p31_read_real(source, p31_field_member(triple, 1));
    /* Adding zero makes the two zeroes one key. */
    return p31_v3(x + 0.0, y + 0.0, p31_read_real(source, p31_field_member(triple, 2)) + 0.0);
}

p31_vec3 p31_read_listed_point(p31_source *source, uint32_t list, p31_field index) {
    const p31_fields points =
        p31_read_list(source, P31_NEED(source, list, COORDINATES_LIST, position_coords), 1);
    const uint32_t place = read_index(source, index, points.count);
    return p31_source_ok(source)
               ? p31_v3_scale(read_triple(source, p31_field_member(points.of, place)), source->units.scale)
               : p31_v3(0, 0, 0);
}

static uint32_t point_at(mesh_reader *m, p31_vec3 point) {
    for (uint64_t key = p31_hash_bytes(&point, sizeof point) >> 1; p31_source_ok(m->source); key++) {
        bool added = false;
        uint64_t *index = p31_map_insert(&m->point_at, key, &added);
        if (!p31_source_allocated(m->source, index && (!added || P31_PUSH(&m->points, point))))
            break;
        if (added)
            *index = m->points.count - 1;
        const p31_vec3 known = m->points.items[*index];
        if (known.x == point.x && known.y == point.y && known.z == point.z)
            return (uint32_t)*index;
    }
    return 0;
}

static uint64_t add_normal(mesh_reader *m, p31_vec3 normal) {
    return p31_source_allocated(m->source, P31_PUSH(&m->normals, p31_v3_unit(normal))) ? m->normals.count : 0;
}

/* As in `face.corners`. */
static uint64_t read_corner(mesh_reader *m, face *f, p31_field number) {
    p31_source *source = m->source;
    const uint32_t place = read_index(source, number, f->pnindex.count ? f->pnindex.count : UINT32_MAX);
    const uint64_t *known = p31_map_find(&f->corners, place);
    if (known || !p31_source_ok(source))
        return known ? *known : 0;
    const p31_field index = f->pnindex.count ? p31_field_member(f->pnindex.of, place) : number;
    uint64_t corner = point_at(m, p31_read_listed_point(source, f->list, index));
    if (f->normals.count == 1 || place < f->normals.count) {
        const p31_vec3 normal =
            read_triple(source, p31_field_member(f->normals.of, f->normals.count == 1 ? 0 : place));
        corner |= p31_v3_length(normal) > 1e-100 ? add_normal(m, normal) << 32 : 0;
    }
    uint64_t *kept = p31_source_ok(source) ? p31_map_insert(&f->corners, place, NULL) : NULL;
    if (!kept)
        p31_source_fail_memory(source);
    return kept ? (*kept = corner) : 0;
}

/* One that has a point twice, as where strips are joined, is no triangle. */
static void add_triangle(mesh_reader *m, face *f, p31_field list, const size_t *places) {
    p31_source *source = m->source;
    uint64_t corners[3];
    p31_triangle triangle;
    for (int i = 0; i < 3; i++)
        triangle.points[i] = (uint32_t)(corners[i] = read_corner(m, f, p31_field_member(list, places[i])));
    if (!p31_source_ok(source)) {
        source->listener(source, false);
        m->lost++;
        return;
    }
    const uint32_t *at = triangle.points;
    if (at[0] == at[1] || at[1] == at[2] || at[2] == at[0])
        return;
    const p31_vec3 *points = m->points.items;
    p31_vec3 flat =
        p31_v3_cross(p31_v3_sub(points[at[1]], points[at[0]]), p31_v3_sub(points[at[2]], points[at[0]]));
    if (!(p31_v3_length(flat) > 1e-100))
        flat = p31_v3(0, 0, 1);
    for (int i = 0; i < 3; i++)
        triangle.normals[i] = (uint32_t)(corners[i] >> 32 ? corners[i] >> 32 : add_normal(m, flat)) - 1;
    p31_source_allocated(source, P31_PUSH(&m->triangles, triangle) &&
                                     P31_PUSH(&m->triangle_faces, (uint32_t)m->face_ids.count));
}

/* A plain triangle is a strip of three. */
static void read_runs(mesh_reader *m, face *f, p31_field runs, bool fans) {
    p31_source *source = m->source;
    for (size_t i = 0, count = p31_field_is_set(runs) ? p31_read_count(source, runs, 0) : 0; i < count; i++) {
        const p31_field run = p31_field_member(runs, i);
        const size_t length = p31_read_count(source, run, 3);
        for (size_t k = 2; k < length && p31_source_ok(source); k++)
            add_triangle(m, f, run,
                         fans ? (size_t[]){0, k - 1, k} : (size_t[]){k - 2 + k % 2, k - 1 - k % 2, k});
    }
}

static p31_field either(p31_field first, p31_field second) {
    return p31_field_is_set(first) ? first : second;
}

#define OF_FACE_OR_SET(kind, name) \
    either(P31_FIELD(source, node, kind##_FACE, name), P31_FIELD(source, node, kind##_SURFACE_SET, name))

static p31_fields read_optional_list(p31_source *source, p31_field field) {
    return p31_field_is_set(field) ? p31_read_list(source, field, 0) : (p31_fields){0};
}

/* Whether it is one of the edges or vertices that may stand among the faces. */
static bool is_outline(const p31_source *source, uint32_t node) {
    const p31_instance_type *type = p31_model_type_of(source->model, node);
    return p31_source_is(source, node, P31_IS_TESSELLATED_EDGE) ||
           p31_instance_type_part(type, "TESSELLATED_VERTEX") ||
           p31_instance_type_part(type, "TESSELLATED_CONNECTING_EDGE");
}

static void read_face(mesh_reader *m, p31_field field) {
    p31_source *source = m->source;
    const uint32_t node = p31_read_link(source, field, P31_IS_ANY);
    if (p31_source_ok(source) && is_outline(source, node))
        return;
    if (!p31_source_is(source, node, P31_IS_TESSELLATED_FACE) &&
        !p31_source_is(source, node, P31_IS_TESSELLATED_SURFACE_SET))
        p31_source_reject_kind(source, node, "tessellated face");
    face f = {node, .list = p31_read_link(source, OF_FACE_OR_SET(TESSELLATED, coordinates),
                                          P31_IS_COORDINATES_LIST)};
    f.normals = read_optional_list(source, OF_FACE_OR_SET(TESSELLATED, normals));
    f.pnindex = read_optional_list(
        source, either(OF_FACE_OR_SET(TRIANGULATED, pnindex), OF_FACE_OR_SET(COMPLEX_TRIANGULATED, pnindex)));
    const size_t before = m->triangles.count + m->lost;
    read_runs(m, &f, OF_FACE_OR_SET(TRIANGULATED, triangles), false);
    read_runs(m, &f, OF_FACE_OR_SET(COMPLEX_TRIANGULATED, triangle_strips), false);
    read_runs(m, &f, OF_FACE_OR_SET(COMPLEX_TRIANGULATED, triangle_fans), true);
    p31_map_free(&f.corners);
    p31_source_spend(source, node, 1 + m->triangles.count + m->lost - before);
    if (!P31_PUSH(&m->face_ids, p31_source_id(source, node)) || !P31_PUSH(m->face_nodes, node))
        p31_source_allocated(source, false);
    if (!p31_source_ok(source) && source->fault != P31_SOURCE_LIMIT) {
        source->listener(source, false);
        m->lost++;
    }
}

#define KEEP(array) p31_source_keep_copy(source, m.array.items, m.array.count, sizeof *m.array.items)

const p31_mesh *p31_read_mesh(p31_source *source, uint32_t body, p31_body_notes *notes,
                              p31_nodes *face_nodes) {
    mesh_reader m = {source, .face_nodes = face_nodes};
    if (p31_source_is(source, body, P31_IS_TESSELLATED_SOLID) ||
        p31_source_is(source, body, P31_IS_TESSELLATED_SHELL)) {
        const p31_fields faces = p31_read_list(source,
                                               either(P31_FIELD(source, body, TESSELLATED_SOLID, items),
                                                      P31_FIELD(source, body, TESSELLATED_SHELL, items)),
                                               1);
        for (uint32_t i = 0; i < faces.count && p31_source_ok(source); i++)
            read_face(&m, p31_field_member(faces.of, i));
    } else {
        read_face(&m, (p31_field){body, "", p31_reference_to(body)});
    }
    p31_map_free(&m.point_at);
    if (m.triangles.count + m.lost == 0)
        p31_source_invalid(source, body, "it has no triangles");
    const p31_mesh mesh = {KEEP(points),   KEEP(normals),   KEEP(triangles),
                           m.points.count, m.normals.count, m.triangles.count};
    *notes =
        (p31_body_notes){.triangle_faces = KEEP(triangle_faces), .faces = KEEP(face_ids), .lost = m.lost};
    P31_ARRAY_FREE(&m.points);
    P31_ARRAY_FREE(&m.normals);
    P31_ARRAY_FREE(&m.triangles);
    P31_ARRAY_FREE(&m.triangle_faces);
    P31_ARRAY_FREE(&m.face_ids);
    return mesh.triangle_count > 0 ? p31_source_keep_copy(source, &mesh, 1, sizeof mesh) : NULL;
}
