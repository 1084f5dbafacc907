/* Which edges of a boundary are drawn, and which of those are smooth. */
#include "brep/project/projector.h"

#define SMOOTH_SINE 0.01
#define GRAZING_SINE 1e-3

enum { PROBES = 3 };

/* What the faces of an edge have shown so far. */
typedef struct sides {
    const p31_surface *surface; /* of the first */
    p31_vec3 normals[PROBES];
    uint32_t count;
    bool sharp;
    bool meant; /* it is more than a seam, or a split of one surface such as systems make for themselves */
    double gap;
} sides;

static bool is_one_surface(const p31_surface *a, const p31_surface *b, double tiny) {
    if (a->kind == P31_SURFACE_SPLINE && b->kind == a->kind && a->spline == b->spline)
        return true;
    if (a->kind != b->kind || a->kind > P31_SURFACE_TORUS)
        return false;
    /* They are known to be tangent along the edge, which leaves little to ask. */
    const p31_vec3 apart = p31_v3_sub(a->frame.origin, b->frame.origin);
    const bool parallel = p31_v3_parallel(a->frame.z, b->frame.z);
    if (a->kind == P31_SURFACE_PLANE)
        return parallel;
    if (a->kind == P31_SURFACE_CYLINDER || a->kind == P31_SURFACE_CONE)
        return parallel && p31_v3_length(p31_v3_reject(apart, a->frame.z)) <= tiny;
    return p31_v3_length(apart) <= tiny && fabs(a->a - b->a) <= tiny &&
           (parallel || a->kind == P31_SURFACE_SPHERE);
}

/* Systems split planes, cylinders and cones along lines. A curve is a designer's, such as the end of a
 * thread. */
static bool is_marking(const p31_brep_face *face, const p31_brep_edge *edge) {
    return face->surface.kind <= P31_SURFACE_CONE &&
           (edge->path.spline ? edge->path.spline->u.degree > 1 : edge->path.curve.kind != P31_CURVE_LINE);
}

/* `corners` gives each point of the face's triangles its normal's index plus 1. */
static void probe_use(sides *own, const p31_seen_body *subject, p31_surface_finder *finder, uint32_t edge,
                      const uint32_t *corners) {
    const p31_meshed_edge *meshed = &subject->meshed->edges[edge];
    const p31_path *path = &subject->brep->edges[edge].path;
    /* A spline is mostly fitted to its faces, and strays from them by turns. */
    for (uint32_t i = 0; corners && i < meshed->count; i++) {
        const uint32_t point = meshed->points[i];
        if (path->spline && corners[point] > 0)
            own->gap = fmax(
                own->gap,
                p31_v3_distance(subject->mesh.points[point],
                                p31_surface_point(finder->surface, subject->meshed->uv[corners[point] - 1])));
    }
    uint32_t near = 0;
    for (int i = 0; i < PROBES; i++) {
        const double t = path->curve.start + (path->curve.end - path->curve.start) * (0.13 + 0.35 * i);
        while (near + 2 < meshed->count && meshed->parameters[near] < t)
            near++;
        const uint32_t corner = corners && meshed->count > 2 ? corners[meshed->points[near]] : 0;
        double gap;
        const p31_vec2 uv = p31_surface_find(finder, p31_path_point(path, t, NULL, NULL),
                                             corner ? &subject->meshed->uv[corner - 1] : NULL, &gap);
        const p31_vec3 normal = p31_surface_normal(finder->surface, uv);
        own->gap = fmax(own->gap, gap);
        if (own->count == 0)
            own->normals[i] = normal;
        else if (p31_v3_length(p31_v3_cross(normal, own->normals[i])) > SMOOTH_SINE)
            own->sharp = true;
    }
}

static void probe_face(sides *all, const p31_projector *p, const p31_seen_body *subject, uint32_t index,
                       uint32_t *corners) {
    const p31_brep *brep = subject->brep;
    const p31_brep_face *face = &brep->faces[index];
    const p31_meshed_face *meshed = &subject->meshed->faces[index];
    const p31_triangle *triangles = subject->mesh.triangles + meshed->first_triangle;
    for (uint32_t i = 0; i < meshed->triangle_count; i++)
        for (int k = 0; k < 3; k++)
            corners[triangles[i].points[k]] = triangles[i].normals[k] + 1;
    const double tiny = 10 * p->tiny / subject->to_eye.scale;
    p31_surface_finder finder = p31_surface_finder_start(&face->surface, brep->tolerance);
    for (uint32_t i = 0; i < face->loop_count; i++) {
        const p31_brep_loop *loop = &brep->loops[face->first_loop + i];
        for (uint32_t k = 0; k < loop->use_count; k++) {
            const uint32_t edge = brep->uses[loop->first_use + k].edge;
            sides *own = &all[edge];
            probe_use(own, subject, &finder, edge, meshed->triangle_count > 0 ? corners : NULL);
            if (own->count++ == 0)
                own->surface = &face->surface;
            else if (own->surface != &face->surface)
                own->meant |= !is_one_surface(own->surface, &face->surface, tiny) ||
                              is_marking(face, &brep->edges[edge]);
            own->meant |= face->surface.kind == P31_SURFACE_PLANE && face->loop_count > 1 && !loop->outer;
        }
    }
    p31_surface_finder_free(&finder);
}

static bool is_silhouette(const sides *own, p31_vec3 toward) {
    for (int i = 0; i < PROBES; i++)
        if (fabs(p31_v3_dot(own->normals[i], toward)) > GRAZING_SINE)
            return false;
    return true;
}

bool p31_project_edges(p31_projector *p, uint32_t body) {
    const p31_seen_body *subject = &p->subjects[body];
    const p31_brep *brep = subject->brep;
    const p31_arena_mark mark = p31_arena_save(&p->scratch);
    sides *all = P31_NEW_ARRAY(&p->scratch, sides, brep->edge_count);
    uint32_t *corners = P31_NEW_ARRAY(&p->scratch, uint32_t, subject->mesh.point_count);
    bool ok = all && corners;
    for (uint32_t i = 0; ok && i < brep->face_count; i++)
        probe_face(all, p, subject, i, corners);
    for (size_t i = 0; ok && i < brep->edge_count; i++) {
        const bool smooth = all[i].count == 2 && !all[i].sharp && !is_silhouette(&all[i], subject->toward);
        const double least = brep->edges[i].path.spline ? p->tolerance / 4 : 0;
        const double slack = p31_clamp(all[i].gap * subject->to_eye.scale, least, subject->deviation);
        if (!smooth || all[i].meant)
            ok = p31_outline_add(p, &(p31_outline){body, smooth, brep->edges[i].path, .slack = slack});
    }
    p31_arena_rewind(&p->scratch, mark);
    return ok;
}
