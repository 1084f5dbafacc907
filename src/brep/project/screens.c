/* Whether a point is hidden. A triangle hides it if it is behind the triangle's plane by more than the
 * triangle can be off its face; where that is in doubt, the exact surface decides. Measuring along the
 * normal, and not along the line of sight, keeps a face from hiding its own silhouette. */
#include "brep/project/projector.h"

enum { NEWTON_ROUNDS = 20 };

static const p31_surface *curved_surface(const p31_seen_body *subject, uint32_t triangle) {
    const p31_surface *surface =
        subject->brep ? &subject->brep->faces[subject->meshed->triangle_faces[triangle]].surface : NULL;
    return surface && surface->kind != P31_SURFACE_PLANE ? surface : NULL;
}

/* False if the triangle is seen on edge. */
static bool make_entry(p31_index_entry *entry, const p31_projector *p, const p31_seen_body *subject,
                       uint32_t triangle) {
    const uint32_t *at = subject->mesh.triangles[triangle].points;
    p31_vec2 from = {0, 0}, base = {0, 0}, tip = {0, 0};
    entry->level = -INFINITY;
    for (int k = 0; k < 3; k++) {
        const p31_vec3 corner = subject->seen[at[k]];
        const p31_vec2 side = p31_v3_xy(p31_v3_sub(subject->seen[at[(k + 1) % 3]], corner));
        entry->level = corner.z > entry->level ? corner.z : entry->level;
        if (p31_v2_dot(side, side) > p31_v2_dot(base, base)) {
            from = p31_v3_xy(corner);
            base = side;
            tip = p31_v3_xy(p31_v3_sub(subject->seen[at[(k + 2) % 3]], corner));
        }
    }
    const p31_vec2 axis = p31_v2_unit(base);
    const double height = p31_v2_cross(axis, tip), margin = p->tiny + P31_ZERO_VALUE;
    entry->level += curved_surface(subject, triangle) ? subject->deviation : 0;
    entry->hull =
        (p31_hull){p31_v2_add_scaled(p31_v2_add_scaled(from, base, 0.5), p31_v2_perp(axis), height / 2), axis,
                   .along = p31_v2_length(base) / 2 + margin, .across = fabs(height) / 2 + margin};
    return fabs(height) > 1e-3 * p->tiny;
}

bool p31_project_screens(p31_projector *p) {
    size_t most = 0;
    for (size_t i = 0; i < p->subject_count; i++)
        most += p->subjects[i].mesh.triangle_count;
    p31_index_entry *entries = p31_arena_alloc(&p->scratch, most * sizeof *entries);
    if (!entries || !P31_RESERVE(&p->screens, most + 1))
        return false;
    for (uint32_t body = 0; body < p->subject_count; body++)
        for (uint32_t i = 0; i < p->subjects[body].mesh.triangle_count; i++)
            if (make_entry(&entries[p->screens.count], p, &p->subjects[body], i)) {
                entries[p->screens.count].item = p->screens.count;
                p->screens.items[p->screens.count++] = (p31_screen){body, i};
            }
    return p31_index_build(&p->screen_index, entries, p->screens.count);
}

typedef struct gaze {
    const p31_projector *p;
    p31_vec3 point;
    double bias;
    int depth; /* in how many solids the line of sight is where it meets the plane of the section */
} gaze;

/* Where the line of sight meets a triangle. */
typedef struct hit {
    double weights[3], z;
    double facing; /* the z of the unit normal */
    bool inside;   /* and not just on its border, for a line that is moved aside by a hair */
} hit;

static bool meet_triangle(hit *h, const gaze *g, const p31_vec3 corners[3]) {
    const p31_vec3 normal =
        p31_v3_cross(p31_v3_sub(corners[1], corners[0]), p31_v3_sub(corners[2], corners[0]));
    const double sign = normal.z < 0 ? -1 : 1, tiny = g->p->tiny;
    double sum = 0;
    h->inside = true;
    h->z = 0;
    for (int k = 0; k < 3; k++) {
        const p31_vec3 from = corners[(k + 1) % 3];
        const p31_vec2 side = p31_v2_scale(p31_v3_xy(p31_v3_sub(corners[(k + 2) % 3], from)), sign);
        const double area = p31_v2_cross(side, p31_v3_xy(p31_v3_sub(g->point, from)));
        if (area < 0 && area * area > tiny * tiny * p31_v2_dot(side, side))
            return false;
        h->inside = h->inside && area + tiny * p31_v2_cross(side, p31_v2(0.4142, 0.7321)) > 0;
        sum += h->weights[k] = area > 0 ? area : 0;
    }
    for (int k = 0; k < 3; k++)
        h->z += (h->weights[k] /= sum) * corners[k].z;
    h->facing = normal.z / p31_v3_length(normal);
    return true;
}

static bool surface_hides(const gaze *g, const p31_seen_body *subject, uint32_t triangle, const hit *h) {
    const p31_surface *surface = curved_surface(subject, triangle);
    const p31_transform *to_eye = &subject->to_eye;
    /* A spline is mostly a fit, and may bulge a little beyond the faces that it continues. */
    const double bias = g->bias + (surface->kind >= P31_SURFACE_SPLINE ? 2 * g->p->tolerance : 0);
    p31_vec2 uv = {0, 0};
    for (int k = 0; k < 3; k++)
        uv = p31_v2_add_scaled(uv, subject->meshed->uv[subject->mesh.triangles[triangle].normals[k]],
                               h->weights[k]);
    for (int i = 0; i < NEWTON_ROUNDS; i++) {
        const p31_surface_jet jet = p31_surface_evaluate(surface, uv);
        const p31_vec3 at = p31_transform_point(to_eye, jet.point),
                       du = p31_transform_direction(to_eye, jet.du),
                       dv = p31_transform_direction(to_eye, jet.dv), normal = p31_v3_cross(du, dv);
        const p31_vec2 miss = p31_v3_xy(p31_v3_sub(g->point, at));
        const double facing = fabs(normal.z) / p31_v3_length(normal);
        if (!(facing > P31_ZERO_VALUE))
            return false;
        if (p31_v2_length(miss) <= g->p->tiny / 8)
            return (at.z - g->point.z) * facing > bias &&
                   fabs(at.z - h->z) * facing < 3 * subject->deviation && p31_section_height(g->p, at) < 0;
        uv.x += p31_v2_cross(miss, p31_v3_xy(dv)) / (normal.z * to_eye->scale);
        uv.y += p31_v2_cross(p31_v3_xy(du), miss) / (normal.z * to_eye->scale);
        if (!isfinite(uv.x + uv.y))
            return false;
    }
    return false;
}

static bool lets_through(void *context, size_t item) {
    gaze *g = context;
    const p31_screen screen = g->p->screens.items[item];
    const p31_seen_body *subject = &g->p->subjects[screen.body];
    const p31_triangle *triangle = &subject->mesh.triangles[screen.triangle];
    const p31_vec3 corners[3] = {subject->seen[triangle->points[0]], subject->seen[triangle->points[1]],
                                 subject->seen[triangle->points[2]]};
    hit h;
    if (!meet_triangle(&h, g, corners))
        return true;
    if (p31_section_height(g->p, p31_v3(g->point.x, g->point.y, h.z)) >= -g->p->tiny) {
        if (h.inside && subject->closed)
            g->depth += (h.facing > 0) != p31_transform_mirrors(&subject->to_eye) ? 1 : -1;
        return true;
    }
    const double rise = (h.z - g->point.z) * fabs(h.facing);
    if (!curved_surface(subject, screen.triangle))
        return !(rise > g->bias);
    if (rise > 3 * subject->deviation + g->bias)
        return false;
    return rise < -subject->deviation || !surface_hides(g, subject, screen.triangle, &h);
}

bool p31_project_hides(const p31_projector *p, p31_vec3 point, double slack) {
    const bool capped = p->sectioned && p->section.z.z > P31_ZERO_VALUE;
    gaze g = {p, point, 3 * slack + 4 * p->tiny, 0};
    if (capped && p31_section_height(p, point) >= -2 * p->tiny)
        return false;
    const p31_hull hull = p31_hull_of_point(p31_v3_xy(point));
    return !p31_index_search_above(&p->screen_index, &hull, point.z + g.bias, 0, lets_through, &g) ||
           (capped && g.depth != 0);
}
