/* The outlines of a bare mesh: its borders, its creases, and where it turns away from the eye. */
#include "brep/project/projector.h"

#define CREASE_COSINE 0.85 /* a little over 30 degrees, so that a prism of twelve sides counts as round */
#define EDGE_ON 1e-6

bool p31_project_weld(p31_projector *p, p31_seen_body *subject) {
    const p31_mesh *mesh = &subject->mesh;
    p31_triangle *triangles = P31_NEW_ARRAY(&p->scratch, p31_triangle, mesh->triangle_count);
    uint32_t *first = P31_NEW_ARRAY(&p->scratch, uint32_t, mesh->point_count);
    p31_dict known = {0};
    bool ok = triangles && first;
    for (uint32_t i = 0; ok && i < mesh->point_count; i++) {
        const p31_vec3 point = p31_v3_add(mesh->points[i], p31_v3(0, 0, 0)); /* no negative zero */
        bool added;
        p31_dict_entry *entry = p31_dict_insert(&known, &point, sizeof point, &added);
        if ((ok = entry != NULL))
            first[i] = (uint32_t)(entry->value = added ? i : entry->value);
    }
    size_t count = 0;
    for (size_t i = 0; ok && i < mesh->triangle_count; i++) {
        const uint32_t *old = mesh->triangles[i].points, a = first[old[0]], b = first[old[1]],
                       c = first[old[2]];
        if (a != b && b != c && c != a)
            triangles[count++] = (p31_triangle){.points = {a, b, c}};
    }
    subject->mesh = (p31_mesh){mesh->points, NULL, triangles, mesh->point_count, 0, count};
    p31_dict_free(&known);
    return ok;
}

typedef struct side {
    uint32_t from, to, count;
    p31_vec3 normal; /* of its first triangle */
    bool drawn;
} side;

typedef P31_ARRAY(side) side_list;

static bool meet_side(side_list *sides, p31_map *known, const side *next, p31_vec3 toward) {
    bool added;
    uint64_t *slot = p31_map_insert(known,
                                    next->from < next->to ? p31_point_pair(next->from, next->to)
                                                          : p31_point_pair(next->to, next->from),
                                    &added);
    if (!slot)
        return false;
    if (added) {
        *slot = sides->count;
        return P31_PUSH(sides, *next);
    }
    side *own = &sides->items[*slot];
    const p31_vec3 normal = own->from == next->from ? p31_v3_neg(next->normal) : next->normal;
    const double one = p31_v3_dot(own->normal, toward), other = p31_v3_dot(normal, toward);
    own->drawn = ++own->count > 2 || p31_v3_dot(own->normal, normal) < CREASE_COSINE ||
                 (one > EDGE_ON) != (other > EDGE_ON) || (one < -EDGE_ON) != (other < -EDGE_ON);
    return true;
}

bool p31_project_creases(p31_projector *p, uint32_t body) {
    const p31_seen_body *subject = &p->subjects[body];
    const p31_vec3 *points = subject->mesh.points;
    side_list sides = {0};
    p31_map known = {0};
    bool ok = P31_RESERVE(&sides, subject->mesh.triangle_count + 1);
    for (size_t i = 0; ok && i < subject->mesh.triangle_count; i++) {
        const uint32_t *at = subject->mesh.triangles[i].points;
        const p31_vec3 normal = p31_v3_unit(
            p31_v3_cross(p31_v3_sub(points[at[1]], points[at[0]]), p31_v3_sub(points[at[2]], points[at[0]])));
        for (int k = 0; ok && k < 3; k++)
            ok = meet_side(&sides, &known, &(side){at[k], at[(k + 1) % 3], 1, normal, true}, subject->toward);
    }
    for (size_t i = 0; ok && i < sides.count; i++) {
        const side *own = &sides.items[i];
        if (own->drawn)
            ok = p31_outline_add(
                p, &(p31_outline){body, .path = {.curve = p31_curve_line(points[own->from], points[own->to])},
                                  .slack = p->tolerance / 4});
    }
    P31_ARRAY_FREE(&sides);
    p31_map_free(&known);
    return ok;
}
