/* The mass of a whole boundary or mesh. */
#include "brep/mass.h"

#include "base/error.h"

p31_vec3 p31_brep_origin(const p31_brep *brep) {
    p31_vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < brep->vertex_count; i++)
        sum = p31_v3_add(sum, brep->vertices[i]);
    if (brep->vertex_count == 0)
        return brep->face_count > 0 ? brep->faces[0].surface.frame.origin : sum;
    return p31_v3_scale(sum, 1 / (double)brep->vertex_count);
}

static p31_mass mass_of(const p31_moments *sum, p31_vec3 origin, size_t solid_count) {
    p31_mass mass = {solid_count, sum->volume, sum->area, origin};
    if (fabs(sum->volume) > P31_ROUNDOFF * sum->area * sqrt(sum->area))
        mass.centroid = p31_v3_add_scaled(origin, sum->of_volume, 1 / sum->volume);
    else if (sum->area > 0)
        mass.centroid = p31_v3_add_scaled(origin, sum->of_area, 1 / sum->area);
    return mass;
}

p31_mass p31_shells_mass(const p31_brep *brep, const p31_moments *shells, p31_vec3 origin) {
    p31_moments sum = {0};
    size_t solid_count = 0;
    for (size_t i = 0; i < brep->shell_count; i++) {
        const p31_shell_role role = brep->shells[i].role;
        const double sign = role == P31_SHELL_OPEN                               ? 0
                            : (shells[i].volume < 0) == (role == P31_SHELL_VOID) ? 1
                                                                                 : -1;
        const p31_moments part = {sign * shells[i].volume, shells[i].area,
                                  p31_v3_scale(shells[i].of_volume, sign), shells[i].of_area};
        p31_moments_add(&sum, &part, 1);
        solid_count += role == P31_SHELL_OUTER;
    }
    return mass_of(&sum, origin, solid_count);
}

void p31_mass_add(p31_mass *sum, const p31_mass *more) {
    sum->solid_count += more->solid_count;
    sum->volume += more->volume;
    sum->area += more->area;
    if (sum->volume != 0)
        sum->centroid = p31_v3_lerp(sum->centroid, more->centroid, more->volume / sum->volume);
}

p31_status p31_face_moments(p31_moments *moments, p31_arena *arena, const p31_brep *brep, uint32_t face,
                            const p31_divided_edge *edges, p31_vec3 origin, p31_error *error) {
    const p31_arena_mark mark = p31_arena_save(arena);
    p31_chart chart;
    const p31_status status = p31_chart_make(&chart, arena, brep, face, edges, error);
    *moments = status == P31_OK ? p31_chart_moments(&chart, origin) : (p31_moments){0};
    p31_chart_free(&chart);
    p31_arena_rewind(arena, mark);
    return status;
}

p31_status p31_brep_mass(p31_mass *mass, double *shell_volumes, const p31_brep *brep, p31_error *error) {
    p31_arena arena = {0};
    const p31_vec3 origin = p31_brep_origin(brep);
    const p31_divided_edge *edges = p31_brep_divide(&arena, brep, INFINITY, P31_MASS_ANGLE);
    p31_moments *sums = P31_NEW_ARRAY(&arena, p31_moments, brep->shell_count);
    p31_status status = edges && sums ? P31_OK : p31_fail_memory(error);
    for (size_t i = 0; status == P31_OK && i < brep->shell_count; i++) {
        const p31_brep_shell *shell = &brep->shells[i];
        for (uint32_t k = 0; status == P31_OK && k < shell->face_count; k++) {
            p31_moments own;
            status = p31_face_moments(&own, &arena, brep, shell->first_face + k, edges, origin, error);
            p31_moments_add(&sums[i], &own, 1);
        }
        if (shell_volumes)
            shell_volumes[i] = sums[i].volume;
    }
    *mass = status == P31_OK ? p31_shells_mass(brep, sums, origin) : (p31_mass){0};
    p31_arena_free(&arena);
    return status;
}

static p31_mass mesh_mass(const p31_mesh *mesh, bool closed) {
    if (mesh->triangle_count == 0)
        return (p31_mass){0};
    const p31_vec3 origin = mesh->points[mesh->triangles[0].points[0]];
    p31_moments sum = {0};
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t *corners = mesh->triangles[i].points;
        const p31_vec3 a = p31_v3_sub(mesh->points[corners[0]], origin),
                       b = p31_v3_sub(mesh->points[corners[1]], origin),
                       c = p31_v3_sub(mesh->points[corners[2]], origin),
                       all = p31_v3_add(p31_v3_add(a, b), c);
        const p31_vec3 normal = p31_v3_cross(p31_v3_sub(b, a), p31_v3_sub(c, a));
        const double volume = closed ? p31_v3_dot(a, normal) / 6 : 0, area = p31_v3_length(normal) / 2;
        p31_moments_add(
            &sum, &(p31_moments){volume, area, p31_v3_scale(all, volume / 4), p31_v3_scale(all, area / 3)},
            1);
    }
    return mass_of(&sum, origin, closed);
}

p31_mass p31_mesh_mass(const p31_mesh *mesh) {
    return mesh_mass(mesh, true);
}

p31_mass p31_open_mesh_mass(const p31_mesh *mesh) {
    return mesh_mass(mesh, false);
}
