/* The edges of a boundary as chords. */
#include "brep/chart_trace.h"

static bool divide_edge(p31_divided_edge *divided, p31_arena *arena, const p31_brep *brep,
                        const p31_brep_edge *edge, const p31_parameters *parameters) {
    const size_t count = parameters->count;
    p31_vec3 *points = p31_arena_alloc(arena, count * sizeof *points);
    *divided = (p31_divided_edge){p31_arena_copy(arena, parameters->items, count * sizeof(double)), points,
                                  (uint32_t)count};
    if (!points || !divided->parameters)
        return false;
    points[0] = brep->vertices[edge->start];
    for (size_t i = 1; i + 1 < count; i++)
        points[i] = p31_path_point(&edge->path, parameters->items[i], NULL, NULL);
    points[count - 1] = brep->vertices[edge->end];
    return true;
}

/* Where a chord's stretch of the path comes much nearer to the pole than its ends do; NAN if it does not. */
static double passing(const p31_path *path, const p31_divided_edge *edge, uint32_t chord, p31_vec3 pole) {
    const p31_vec3 *ends = edge->points + chord;
    const double length = p31_v3_distance(ends[0], ends[1]);
    const double first = p31_v3_distance(ends[0], pole), second = p31_v3_distance(ends[1], pole);
    if (!(first + second < 1.5 * length) || fmin(first, second) <= P31_POLE_SHARE * length)
        return NAN;
    const p31_path part = {p31_curve_part(&path->curve, edge->parameters[chord], edge->parameters[chord + 1]),
                           path->spline};
    const double t = p31_path_closest(&part, pole);
    const bool nearer =
        p31_v3_distance(p31_path_point(path, t, NULL, NULL), pole) < 0.7 * fmin(first, second);
    return nearer && t > part.curve.start && t < part.curve.end ? t : NAN;
}

/* The parameter round a pole swings by half a turn there, and only a point tells to which side. */
static bool divide_at_pole(p31_divided_edge *divided, p31_arena *arena, const p31_brep *brep,
                           const p31_brep_edge *edge, p31_vec3 pole, p31_parameters *parameters) {
    parameters->count = 0;
    for (uint32_t i = 0; i < divided->count; i++) {
        const double t = i + 1 < divided->count ? passing(&edge->path, divided, i, pole) : NAN;
        if (!P31_PUSH(parameters, divided->parameters[i]) || (!isnan(t) && !P31_PUSH(parameters, t)))
            return false;
    }
    return parameters->count == divided->count || divide_edge(divided, arena, brep, edge, parameters);
}

static bool divide_at_poles(p31_divided_edge *edges, p31_arena *arena, const p31_brep *brep,
                            const p31_brep_face *face, p31_parameters *parameters) {
    p31_surface_finder finder = p31_face_finder(brep, face);
    p31_pole poles[P31_POLES_MAX];
    const size_t count = p31_surface_poles(poles, &finder);
    p31_surface_finder_free(&finder);
    for (size_t pole = 0; pole < count; pole++)
        for (uint32_t i = 0; i < face->loop_count; i++) {
            const p31_brep_loop *loop = &brep->loops[face->first_loop + i];
            for (uint32_t k = 0; k < loop->use_count; k++) {
                const uint32_t edge = brep->uses[loop->first_use + k].edge;
                if (!divide_at_pole(&edges[edge], arena, brep, &brep->edges[edge], poles[pole].point,
                                    parameters))
                    return false;
            }
        }
    return true;
}

/* `stride` is 0 for one tolerance, and 1 for one to each edge. */
static p31_divided_edge *divide(p31_arena *arena, const p31_brep *brep, const double *tolerances,
                                size_t stride, double angle) {
    p31_divided_edge *edges = P31_NEW_ARRAY(arena, p31_divided_edge, brep->edge_count);
    p31_parameters parameters = {0};
    bool ok = edges != NULL;
    for (size_t i = 0; ok && i < brep->edge_count; i++) {
        parameters.count = 0;
        ok = p31_path_divide(&parameters, &brep->edges[i].path, tolerances[i * stride], angle) &&
             divide_edge(&edges[i], arena, brep, &brep->edges[i], &parameters);
    }
    for (size_t i = 0; ok && i < brep->face_count; i++) {
        const p31_surface_kind kind = brep->faces[i].surface.kind;
        if (kind != P31_SURFACE_PLANE && kind != P31_SURFACE_CYLINDER && kind != P31_SURFACE_CONE &&
            kind != P31_SURFACE_EXTRUSION)
            ok = divide_at_poles(edges, arena, brep, &brep->faces[i], &parameters);
    }
    P31_ARRAY_FREE(&parameters);
    return ok ? edges : NULL;
}

p31_divided_edge *p31_brep_divide(p31_arena *arena, const p31_brep *brep, double tolerance, double angle) {
    return divide(arena, brep, &tolerance, 0, angle);
}

p31_divided_edge *p31_brep_divide_each(p31_arena *arena, const p31_brep *brep, const double *tolerances,
                                       double angle) {
    return divide(arena, brep, tolerances, 1, angle);
}
