#include "brep/project/trace.h"

#define ZERO_SINE 1e-7
#define SPLINE_SINE 1e-3 /* of a normal, above all at a pole; the image moves only by its square */
#define NO_STEP SIZE_MAX

enum { ROOT_ROUNDS = 40, DEPTH_MAX = 7 };

/* The way of the curve through one triangle. Each side that it passes is a corner above zero and one below.
 */
typedef struct p31_level_step {
    uint32_t triangle;
    int sides[2][2];
    size_t next;
    bool follows, done;
} step;

typedef struct spot {
    p31_vec3 point;
    p31_vec2 uv;
} spot;

static const p31_seen_body *subject_of(const p31_level_tracer *t) {
    return &t->projector->subjects[t->body];
}

static const p31_surface *surface_of(const p31_level_tracer *t, const step *s) {
    const p31_seen_body *subject = subject_of(t);
    return subject->brep ? &subject->brep->faces[subject->meshed->triangle_faces[s->triangle]].surface : NULL;
}

static double zero_of(const p31_level_tracer *t) {
    return t->level.kind == P31_LEVEL_PLANE ? t->projector->tiny / subject_of(t)->to_eye.scale : ZERO_SINE;
}

static double noise_of(const p31_level_tracer *t, const step *s) {
    return t->level.kind == P31_LEVEL_FACING && surface_of(t, s)->kind >= P31_SURFACE_SPLINE ? SPLINE_SINE
                                                                                             : zero_of(t);
}

static double level_at(const p31_level *level, p31_vec3 point, p31_vec3 normal) {
    const p31_vec3 offset = p31_v3_sub(point, level->origin);
    if (level->kind == P31_LEVEL_RADIAL)
        return p31_v3_dot(normal, p31_v3_unit(p31_v3_reject(offset, level->direction)));
    return p31_v3_dot(level->kind == P31_LEVEL_PLANE ? offset : normal, level->direction);
}

static double level_at_corner(const p31_level_tracer *t, const p31_triangle *triangle, int corner) {
    const p31_mesh *mesh = &subject_of(t)->mesh;
    return level_at(&t->level, mesh->points[triangle->points[corner]],
                    t->level.kind == P31_LEVEL_PLANE ? t->level.direction
                                                     : mesh->normals[triangle->normals[corner]]);
}

/* ---- Roots along a line of parameters, or along an edge ---- */

typedef struct track {
    const p31_level *level;
    const p31_surface *surface;
    p31_vec2 uv, by;
    const p31_path *edge; /* NULL for a line of parameters */
    double from, to;
    p31_surface_finder *finder;
    p31_vec3 outward; /* roughly the normal that the mesh has there */
    spot at;          /* the last place that was looked at */
} track;

static double level_along(track *k, double share) {
    const bool plane = k->level->kind == P31_LEVEL_PLANE;
    k->at.uv = p31_v2_add_scaled(k->uv, k->by, share);
    if (k->edge)
        k->at.point = p31_path_point(k->edge, k->from + (k->to - k->from) * share, NULL, NULL);
    if (k->edge && !plane) {
        const p31_vec2 near = k->at.uv;
        k->at.uv = p31_surface_find(k->finder, k->at.point, &near, NULL);
    }
    if (!k->edge || !plane)
        k->at.point = p31_surface_point(k->surface, k->at.uv);
    const p31_vec3 normal = plane ? k->outward : p31_surface_normal(k->surface, k->at.uv);
    return level_at(k->level, k->at.point, p31_v3_dot(normal, k->outward) < 0 ? p31_v3_neg(normal) : normal);
}

/* The Illinois rule, between the shares 0 and 1, whose levels have opposite signs. */
static void close_in(track *k, double at_0, double at_1, double enough) {
    double a = 0, b = 1;
    for (int i = 0; i < ROOT_ROUNDS; i++) {
        const double share = (a * at_1 - b * at_0) / (at_1 - at_0), value = level_along(k, share);
        if (!(fabs(value) > enough) || fabs(b - a) < P31_ROUNDOFF)
            return;
        if ((value > 0) == (at_1 > 0)) {
            at_0 /= 2;
        } else {
            a = b;
            at_0 = at_1;
        }
        b = share;
        at_1 = value;
    }
}

static void follow_edge(track *k, const p31_level_tracer *t, uint32_t from, uint32_t to) {
    const uint64_t *forward = p31_map_find(&t->chords, p31_point_pair(from, to)),
                   *found = forward ? forward : p31_map_find(&t->chords, p31_point_pair(to, from));
    if (!found)
        return;
    const double *parameters = subject_of(t)->meshed->edges[*found >> 32].parameters + (uint32_t)*found;
    k->edge = &subject_of(t)->brep->edges[*found >> 32].path;
    k->from = parameters[forward ? 0 : 1];
    k->to = parameters[forward ? 1 : 0];
}

static spot cross_side(const p31_level_tracer *t, const step *s, int side) {
    const p31_seen_body *subject = subject_of(t);
    const p31_triangle *triangle = &subject->mesh.triangles[s->triangle];
    const int above = s->sides[side][0], below = s->sides[side][1];
    const double high = level_at_corner(t, triangle, above), low = level_at_corner(t, triangle, below);
    const p31_vec3 from = subject->mesh.points[triangle->points[above]];
    if (!subject->brep)
        return (spot){.point = p31_v3_lerp(from, subject->mesh.points[triangle->points[below]],
                                           fmax(high, 0) / (high - low))};
    const uint32_t first = triangle->normals[above], second = triangle->normals[below];
    const p31_vec2 *uv = subject->meshed->uv;
    if (high <= noise_of(t, s))
        return (spot){from, uv[first]};
    track k = {&t->level, surface_of(t, s), uv[first], p31_v2_sub(uv[second], uv[first]),
               .outward = p31_v3_add(subject->mesh.normals[first], subject->mesh.normals[second])};
    follow_edge(&k, t, triangle->points[above], triangle->points[below]);
    p31_surface_finder finder = {0};
    if (k.edge && t->level.kind != P31_LEVEL_PLANE) {
        finder = p31_surface_finder_start(k.surface, subject->brep->tolerance);
        k.finder = &finder;
    }
    close_in(&k, high, low, 1e-6 * zero_of(t));
    if (k.finder)
        p31_surface_finder_free(&finder);
    return k.at;
}

/* ---- Points between the sides ---- */

/* Searches across the chord, by secants. False if the curve is not there. */
static bool find_middle(spot *middle, const p31_level_tracer *t, const p31_surface *surface, spot a, spot b) {
    const p31_vec2 uv = p31_v2_scale(p31_v2_add(a.uv, b.uv), 0.5);
    const p31_surface_jet jet = p31_surface_evaluate(surface, uv);
    const p31_vec3 normal = p31_v3_cross(jet.du, jet.dv), chord = p31_v3_sub(b.point, a.point);
    const double area = p31_v3_length(normal);
    if (!(area > 0))
        return false;
    track k = {&t->level, surface, uv,
               p31_v2(-p31_v3_dot(chord, jet.dv) / area, p31_v3_dot(chord, jet.du) / area),
               .outward = normal};
    double before = 0.01, was = level_along(&k, before), share = 0;
    for (int i = 0; i < ROOT_ROUNDS / 4 && fabs(share) <= 1; i++) {
        const double value = level_along(&k, share);
        if (fabs(value) <= 1e-4 * zero_of(t) || (value == was && fabs(value) <= zero_of(t))) {
            *middle = k.at;
            const double length = p31_v3_length(chord);
            return p31_v3_distance(k.at.point, a.point) < length &&
                   p31_v3_distance(k.at.point, b.point) < length;
        }
        if (value == was)
            break;
        const double next = share - value * (share - before) / (value - was);
        before = share;
        was = value;
        share = next;
    }
    return false;
}

/* Adds the points after `a`, up to `b`. Below depth 0 it divides in any case. */
static bool add_points(p31_level_tracer *t, const p31_surface *surface, spot a, spot b, int depth) {
    const double scale = subject_of(t)->to_eye.scale, tiny = t->projector->tiny / scale;
    spot middle;
    if (surface && surface->kind != P31_SURFACE_PLANE && depth < DEPTH_MAX &&
        p31_v3_distance(a.point, b.point) > 100 * tiny && find_middle(&middle, t, surface, a, b)) {
        const p31_vec3 off =
            p31_v3_reject(p31_v3_sub(middle.point, a.point), p31_v3_unit(p31_v3_sub(b.point, a.point)));
        if (depth < 0 || p31_v3_length(off) > t->projector->tolerance / scale / 2)
            return add_points(t, surface, a, middle, depth + 1) &&
                   add_points(t, surface, middle, b, depth + 1);
    }
    return p31_v3_distance(b.point, t->points.items[t->points.count - 1]) <= tiny ||
           P31_PUSH(&t->points, b.point);
}

/* ---- Chains ---- */

static uint64_t side_key(const p31_level_tracer *t, const step *s, int side) {
    const uint32_t *points = subject_of(t)->mesh.triangles[s->triangle].points;
    return p31_point_pair(points[s->sides[side][0]], points[s->sides[side][1]]);
}

static bool find_steps(p31_level_tracer *t, size_t first, size_t count) {
    for (size_t i = first; i < first + count; i++) {
        step s = {(uint32_t)i, .next = NO_STEP};
        const double zero = noise_of(t, &s);
        bool above[3];
        for (int k = 0; k < 3; k++)
            above[k] = level_at_corner(t, &subject_of(t)->mesh.triangles[i], k) >= -zero;
        if (above[0] == above[1] && above[1] == above[2])
            continue;
        for (int k = 0; k < 3; k++) {
            const int next = (k + 1) % 3;
            if (above[k] != above[next]) {
                s.sides[above[next]][above[next]] = k;
                s.sides[above[next]][above[k]] = next;
            }
        }
        if (!P31_PUSH(&t->steps, s))
            return false;
    }
    return true;
}

static bool link_steps(p31_level_tracer *t) {
    p31_map entered = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < t->steps.count; i++) {
        uint64_t *slot = p31_map_insert(&entered, side_key(t, &t->steps.items[i], 0), NULL);
        if ((ok = slot != NULL))
            *slot = i;
    }
    for (size_t i = 0; ok && i < t->steps.count; i++) {
        const uint64_t *slot = p31_map_find(&entered, side_key(t, &t->steps.items[i], 1));
        if (slot && !t->steps.items[*slot].follows) {
            t->steps.items[i].next = *slot;
            t->steps.items[*slot].follows = true;
        }
    }
    p31_map_free(&entered);
    return ok;
}

/* Follows the steps from `*at` for as long as they stay on one face. A run gets five points at least, from
 * which an arc can be told. */
static bool add_run(p31_level_tracer *t, size_t *at) {
    step *steps = t->steps.items;
    p31_level_run run = {surface_of(t, &steps[*at]), .first = t->points.count};
    const size_t start = *at;
    for (; *at != NO_STEP && !steps[*at].done && surface_of(t, &steps[*at]) == run.surface;
         *at = steps[*at].next) {
        const spot from = cross_side(t, &steps[*at], 0), to = cross_side(t, &steps[*at], 1);
        if (*at == start && !P31_PUSH(&t->points, from.point))
            return false;
        if (!add_points(t, run.surface, from, to, t->points.count - run.first < 5 ? -2 : 0))
            return false;
        steps[*at].done = true;
        if (!run.surface) {
            *at = steps[*at].next;
            break;
        }
    }
    run.count = t->points.count - run.first;
    run.closes_chain = *at != NO_STEP && steps[*at].done;
    run.ends_chain = *at == NO_STEP || run.closes_chain;
    return P31_PUSH(&t->runs, run);
}

static bool add_chain(p31_level_tracer *t, size_t at) {
    while (at != NO_STEP && !t->steps.items[at].done)
        if (!add_run(t, &at))
            return false;
    return true;
}

static bool index_chords(p31_level_tracer *t) {
    const p31_seen_body *subject = subject_of(t);
    t->has_chords = true;
    for (uint32_t i = 0; subject->brep && i < subject->brep->edge_count; i++) {
        const p31_meshed_edge *edge = &subject->meshed->edges[i];
        for (uint32_t k = 0; k + 1 < edge->count; k++) {
            uint64_t *slot =
                p31_map_insert(&t->chords, p31_point_pair(edge->points[k], edge->points[k + 1]), NULL);
            if (!slot)
                return false;
            *slot = p31_point_pair(i, k);
        }
    }
    return true;
}

bool p31_trace_level(p31_level_tracer *tracer, const p31_level *level, size_t first, size_t count) {
    tracer->level = *level;
    tracer->points.count = tracer->runs.count = tracer->steps.count = 0;
    bool ok = find_steps(tracer, first, count) && link_steps(tracer) &&
              (tracer->has_chords || tracer->steps.count == 0 || index_chords(tracer));
    const step *steps = tracer->steps.items;
    /* Open chains from their starts; closed ones from where they enter a face, if they do. */
    for (size_t i = 0; ok && i < tracer->steps.count; i++)
        ok = steps[i].follows || add_chain(tracer, i);
    for (size_t i = 0; ok && i < tracer->steps.count; i++)
        if (!steps[i].done && surface_of(tracer, &steps[i]) != surface_of(tracer, &steps[steps[i].next]))
            ok = add_chain(tracer, steps[i].next);
    for (size_t i = 0; ok && i < tracer->steps.count; i++)
        ok = add_chain(tracer, i);
    return ok;
}

void p31_level_tracer_free(p31_level_tracer *tracer) {
    P31_ARRAY_FREE(&tracer->points);
    P31_ARRAY_FREE(&tracer->runs);
    P31_ARRAY_FREE(&tracer->steps);
    p31_map_free(&tracer->chords);
}
