#include "export/mesh/rounding.h"

#include "base/error.h"
#include "base/number.h"

#include <float.h>

#define DROPPED UINT32_MAX

p31_vec3 p31_rounding_turn(const p31_rounding *rounding, p31_vec3 direction) {
    return rounding->y_up ? p31_v3(direction.x, direction.z, 0.0 - direction.y) : direction;
}

static double round_one(const p31_rounding *rounding, double value) {
    value *= rounding->scale;
    return 0.0 +
           (rounding->steps > 0 ? round(value * rounding->steps) / rounding->steps : (double)(float)value);
}

p31_vec3 p31_rounding_point(const p31_rounding *rounding, p31_vec3 point) {
    point = p31_rounding_turn(rounding, p31_v3_sub(point, rounding->origin));
    return p31_v3(round_one(rounding, point.x), round_one(rounding, point.y), round_one(rounding, point.z));
}

p31_status p31_rounding_check_single(const p31_exhibit *exhibit, p31_vec3 origin, p31_error *error) {
    const p31_vec3 low = p31_v3_sub(origin, exhibit->box.min), high = p31_v3_sub(exhibit->box.max, origin);
    const double reach = p31_v3_length(p31_v3(fmax(low.x, high.x), fmax(low.y, high.y), fmax(low.z, high.z)));
    /* Rounding moves a point by half of FLT_EPSILON of its distance, and may take a quarter of the tolerance.
     */
    const double finest = 2 * FLT_EPSILON * reach;
    if (exhibit->tolerance >= finest)
        return P31_OK;
    char text[P31_REAL_MAX];
    p31_real_rounded(text, finest * 1.05, 2);
    return p31_fail(error, P31_E_LIMIT,
                    "the part lies too far from the origin for 32-bit coordinates; move it nearer, or give a "
                    "tolerance of %s or more",
                    text);
}

/* Gives each point the number of the first with its coordinates, and counts the distinct ones. */
static bool weld(uint32_t *welded, size_t *distinct, const p31_rounded_mesh *rounded) {
    p31_dict places = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < rounded->points.count; i++) {
        bool added;
        p31_dict_entry *place = p31_dict_insert(&places, &rounded->points.items[i], sizeof(p31_vec3), &added);
        ok = place != NULL;
        if (ok && added)
            place->value = i;
        welded[i] = ok ? (uint32_t)place->value : 0;
    }
    *distinct = places.count;
    p31_dict_free(&places);
    return ok;
}

/* `unpaired` maps corners, the lowest first, to their triangle's index plus 1. */
static bool drop_if_flat(p31_triangle *triangles, size_t index, const uint32_t *welded, p31_dict *unpaired) {
    uint32_t *points = triangles[index].points;
    const uint32_t at[3] = {welded[points[0]], welded[points[1]], welded[points[2]]};
    if (at[0] == at[1] || at[1] == at[2] || at[2] == at[0]) {
        points[0] = DROPPED;
        return true;
    }
    const size_t low = at[0] < at[1] && at[0] < at[2] ? 0 : at[1] < at[2] ? 1 : 2;
    const uint32_t front[3] = {at[low], at[(low + 1) % 3], at[(low + 2) % 3]};
    const uint32_t back[3] = {front[0], front[2], front[1]};
    p31_dict_entry *entry = p31_dict_find(unpaired, back, sizeof back);
    if (entry && entry->value > 0) {
        points[0] = triangles[entry->value - 1].points[0] = DROPPED;
        entry->value = 0;
        return true;
    }
    entry = p31_dict_insert(unpaired, front, sizeof front, NULL);
    if (entry)
        entry->value = index + 1;
    return entry != NULL;
}

static bool drop_flat_triangles(p31_rounded_mesh *rounded, const uint32_t *welded) {
    p31_triangle *triangles = rounded->triangles.items;
    p31_dict unpaired = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < rounded->triangles.count; i++)
        ok = drop_if_flat(triangles, i, welded, &unpaired);
    p31_dict_free(&unpaired);
    size_t kept = 0;
    for (size_t i = 0; i < rounded->triangles.count; i++)
        if (triangles[i].points[0] != DROPPED) {
            rounded->sources.items[kept] = (uint32_t)i;
            triangles[kept++] = triangles[i];
        }
    rounded->triangles.count = rounded->sources.count = kept;
    return ok;
}

p31_status p31_mesh_round(p31_rounded_mesh *rounded, const p31_mesh *mesh, const p31_rounding *rounding,
                          p31_error *error) {
    if (!P31_RESERVE(&rounded->points, mesh->point_count) ||
        !P31_RESERVE(&rounded->triangles, mesh->triangle_count) ||
        !P31_RESERVE(&rounded->sources, mesh->triangle_count))
        return p31_fail_memory(error);
    rounded->points.count = mesh->point_count;
    for (size_t i = 0; i < mesh->point_count; i++)
        rounded->points.items[i] = p31_rounding_point(rounding, mesh->points[i]);
    rounded->triangles.count = rounded->sources.count = mesh->triangle_count;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        rounded->triangles.items[i] = mesh->triangles[i];
        rounded->sources.items[i] = (uint32_t)i;
    }

    uint32_t *welded = calloc(mesh->point_count + 1, sizeof *welded);
    size_t distinct = 0;
    const bool ok = welded && weld(welded, &distinct, rounded) &&
                    (distinct == mesh->point_count || drop_flat_triangles(rounded, welded));
    free(welded);
    if (!ok)
        return p31_fail_memory(error);
    if (rounded->triangles.count == 0)
        return p31_fail(error, P31_E_LIMIT,
                        "a body is so thin that it vanishes when its coordinates are rounded");
    return P31_OK;
}

void p31_rounded_mesh_free(p31_rounded_mesh *rounded) {
    P31_ARRAY_FREE(&rounded->points);
    P31_ARRAY_FREE(&rounded->triangles);
    P31_ARRAY_FREE(&rounded->sources);
}
