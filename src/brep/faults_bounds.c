/* How the loops of a face lie and run. A face that looks wrong is charted again with short chords, and only
 * what is still wrong then is a fault. */
#include "brep/chart_trace.h"
#include "brep/faults_border.h"
#include "brep/faults_check.h"

#define FINE_ANGLE 0.05 /* The most that a short chord turns, and so the least angle that is a crossing. */
#define FOLDED 0.95     /* The cosine beyond which two normals are taken to be along one line. */

typedef struct review {
    p31_brep_check *check;
    p31_arena *arena;
    p31_chart *chart;
    uint32_t face;
    double gap, sine;
    p31_border border;
    signed char *runs; /* For each ring: 1 if it runs as it should, -1 if not, 0 if that is not known. */
} review;

static p31_body_fault ring_fault(const review *r, p31_body_fault_kind kind, uint32_t ring) {
    const p31_border_side *side = &r->border.sides[r->border.rings[ring].first];
    const uint32_t loop = r->border.rings[ring].loop->loop;
    p31_body_fault fault = p31_fault_at(kind, side->start, p31_loop_length(r->check, loop));
    fault.face = r->face;
    fault.loop = loop;
    return fault;
}

/* Whether the ring holds so little that the gaps could turn it over. */
static bool is_thin(const review *r, const p31_border_ring *ring) {
    double stretch = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const p31_vec2 uv = ring->loop->corners[(size_t)i * ring->loop->count / 3].uv;
        const p31_surface_jet jet = p31_surface_evaluate(&r->chart->face->surface, uv);
        stretch += p31_v3_length(p31_v3_cross(jet.du, jet.dv)) / 3;
    }
    return !(2 * fabs(ring->area) * stretch > r->gap / 2 * p31_loop_length(r->check, ring->loop->loop));
}

/* ---- Faces that could be either side of their loops ---- */

static p31_vec3 outward(const p31_brep_face *face, p31_vec2 uv) {
    return p31_v3_scale(p31_surface_normal(&face->surface, uv), face->same_sense ? 1 : -1);
}

/* The cosine between the normals of the edge's two faces; 0 if it has not two that agree in its direction. */
static double cosine_across(review *r, uint32_t edge) {
    const p31_edge_tally *tally = &r->check->edges[edge].tally;
    if (tally->forward != 1 || tally->backward != 1 || tally->faces[0] == tally->faces[1])
        return 0;
    const p31_brep_face *other = &r->check->brep->faces[tally->faces[tally->faces[0] == r->face]];
    const p31_vec3 middle = p31_edge_middle(&r->check->brep->edges[edge]);
    p31_surface_finder finder = p31_face_finder(r->check->brep, other);
    const p31_vec3 theirs = outward(other, p31_surface_find(&finder, middle, NULL, NULL));
    p31_surface_finder_free(&finder);
    return p31_v3_dot(theirs,
                      outward(r->chart->face, p31_surface_find(&r->chart->finder, middle, NULL, NULL)));
}

/* A loop parts a sphere or a torus in two, and either part may be the face. But where a face is tangent to
 * its neighbours, as a blend is, the wrong part folds back on them. */
static bool folds_back(review *r) {
    enum { EDGES_MAX = 16 };
    const p31_brep *brep = r->check->brep;
    int folded = 0, smooth = 0, left = EDGES_MAX;
    for (uint32_t i = 0; i < r->border.ring_count; i++) {
        const p31_brep_loop *loop = &brep->loops[r->border.rings[i].loop->loop];
        for (uint32_t j = 0; j < loop->use_count && smooth == 0 && left > 0; j++, left--) {
            const double cosine = cosine_across(r, brep->uses[loop->first_use + j].edge);
            folded += cosine < -FOLDED;
            smooth += cosine > FOLDED;
        }
    }
    return folded > 0 && smooth == 0;
}

/* A loop of one or two edges may oppose a single neighbour, which is as likely to be the one at fault. */
static bool is_outvoted(const review *r, uint32_t ring) {
    const uint32_t loop = r->border.rings[ring].loop->loop;
    return r->check->brep->loops[loop].use_count > 2 && p31_loop_opposes_neighbours(r->check, loop);
}

/* ---- The way that each ring runs ---- */

/* Where no ring goes round, the largest is the outer one, whatever the file calls it. Returns that ring, or
 * P31_NO_PIECE if the face is a whole surface with holes. */
static uint32_t judge_outer(review *r) {
    const p31_border_ring *rings = r->border.rings;
    uint32_t outer = 0;
    for (uint32_t i = 1; i < r->border.ring_count; i++)
        if (fabs(rings[i].area) > fabs(rings[outer].area))
            outer = i;
    if (r->chart->whole && !is_outvoted(r, outer) && !folds_back(r))
        return P31_NO_PIECE;
    if (rings[outer].area > 0)
        r->runs[outer] = 1;
    else if (!is_thin(r, &rings[outer]))
        r->runs[outer] = -1;
    return outer;
}

/* The lower of two rings that go round runs forward, and the upper one back. One alone needs a pole. */
static void judge_rims(review *r) {
    const p31_border *border = &r->border;
    const p31_border_ring *rings = border->rings;
    uint32_t low = P31_NO_PIECE, high = P31_NO_PIECE, count = 0;
    for (uint32_t i = 0; i < border->ring_count; i++)
        if (rings[i].way) {
            low = count == 0 || rings[i].area < rings[low].area ? i : low;
            high = count++ == 0 || rings[i].area >= rings[high].area ? i : high;
        }
    if (count == 0)
        return;
    const bool paired = count > 1 && rings[low].way != rings[high].way;
    if (count == 1 && (border->y_closed || (!border->capped[0] && !border->capped[1]))) {
        p31_check_add(r->check, ring_fault(r, P31_FAULT_FACE_UNBOUNDED, low));
    } else if (count == 1 ? border->capped[0] && border->capped[1] : border->y_closed && paired) {
        const bool wrong = folds_back(r) || (is_outvoted(r, low) && is_outvoted(r, high));
        r->runs[low] = r->runs[high] = wrong ? -1 : 1;
    } else if (border->y_closed) {
        const bool low_wrong = p31_loop_opposes_neighbours(r->check, rings[low].loop->loop);
        r->runs[low_wrong ? high : low] = 1;
        r->runs[low_wrong ? low : high] = count == 2 ? -1 : 0;
    } else if (count == 1) {
        r->runs[low] = border->capped[rings[low].way > 0] ? 1 : -1;
    } else if (rings[high].area - rings[low].area > 1e-9) {
        r->runs[low] = (signed char)rings[low].way;
        r->runs[high] = (signed char)-rings[high].way;
    }
}

/* Whether the face has the place where a hole is, once each other ring is taken to run as it should. */
static bool lies_inside(const review *r, uint32_t ring, uint32_t outer, const p31_border_side **top) {
    const p31_border *border = &r->border;
    const p31_border_side *above = p31_border_above(border, ring, top);
    if (!above)
        return outer == P31_NO_PIECE && (border->period == 0 || border->y_closed || border->capped[1]);
    const p31_border_ring *other = &border->rings[above->ring];
    const bool turned = other->way || above->ring == outer ? r->runs[above->ring] < 0 : other->area > 0;
    return (above->to.x < above->from.x) != turned;
}

static void judge_holes(review *r, uint32_t outer) {
    for (uint32_t i = 0; i < r->border.ring_count; i++) {
        const p31_border_ring *ring = &r->border.rings[i];
        const p31_border_side *top;
        if (ring->way || i == outer)
            continue;
        const bool inside = lies_inside(r, i, outer, &top);
        if (inside && ring->area < 0) {
            r->runs[i] = 1;
        } else if (is_thin(r, ring)) {
            continue;
        } else if (inside) {
            r->runs[i] = -1;
        } else {
            p31_body_fault fault = ring_fault(r, P31_FAULT_HOLE_OUTSIDE, i);
            fault.place = top->start;
            fault.variant = ring->area > 0;
            p31_check_add(r->check, fault);
        }
    }
}

/* Loops that all run wrongly, yet suit their neighbours, are right: it is the normal that is wrong. */
static void report_runs(review *r) {
    p31_body_fault normal = ring_fault(r, P31_FAULT_FACE_NORMAL, 0);
    bool any_right = false;
    normal.size = 0;
    for (uint32_t i = 0; i < r->border.ring_count; i++)
        any_right |= r->runs[i] > 0;
    for (uint32_t i = 0; i < r->border.ring_count; i++) {
        if (r->runs[i] >= 0)
            continue;
        p31_body_fault fault = ring_fault(r, P31_FAULT_LOOP_REVERSED, i);
        fault.variant = p31_loop_opposes_neighbours(r->check, fault.loop);
        if (any_right || fault.variant)
            p31_check_add(r->check, fault);
        else
            normal.size += fault.size;
    }
    if (normal.size > 0)
        p31_check_add(r->check, normal);
}

/* ---- One face ---- */

static void add_unchecked(review *r, const char *reason) {
    p31_body_fault fault = ring_fault(r, P31_FAULT_UNCHECKED, 0);
    fault.reason = reason;
    p31_check_add(r->check, fault);
}

static bool is_untangled(review *r) {
    p31_body_fault fault;
    const p31_crossing_result result = p31_border_index(&r->border, r->arena)
                                           ? p31_border_crossing(&fault, &r->border, r->gap, r->sine)
                                           : P31_CROSSING_NO_MEMORY;
    if (result == P31_CROSSING_FOUND) {
        fault.face = r->face;
        p31_check_add(r->check, fault);
    } else if (result == P31_CROSSING_TOO_DENSE) {
        add_unchecked(r, "too many of its edges lie on each other to tell whether they cross");
    }
    r->check->diagnosis->failed |= result == P31_CROSSING_NO_MEMORY;
    return result == P31_CROSSING_NONE;
}

static void review_chart(review r, const p31_divided_edge *edges) {
    r.runs = P31_NEW_ARRAY(r.arena, signed char, r.chart->loop_count);
    if (!r.runs || !p31_border_make(&r.border, r.arena, r.check->brep, r.chart, edges)) {
        r.check->diagnosis->failed = true;
        return;
    }
    if (r.border.ring_count == 0)
        return;
    if (r.border.tangled) {
        add_unchecked(&r, "its bounds go round its surface in both directions");
    } else if (p31_border_is_convex(&r.border) || is_untangled(&r)) {
        if (r.border.period > 0)
            judge_rims(&r);
        judge_holes(&r, r.border.period > 0 ? P31_NO_PIECE : judge_outer(&r));
        report_runs(&r);
    }
    p31_index_free(&r.border.index);
}

/* The first points are kept, since some of them mark where the edge passes a pole. */
static bool divide_edge_finely(p31_brep_check *check, uint32_t edge, p31_parameters *parameters) {
    const p31_divided_edge *coarse = &check->divided[edge];
    const p31_path *path = &check->brep->edges[edge].path;
    parameters->count = 0;
    for (uint32_t i = 0; i + 1 < coarse->count; i++) {
        const p31_path part = {p31_curve_part(&path->curve, coarse->parameters[i], coarse->parameters[i + 1]),
                               path->spline};
        parameters->count -= i > 0;
        if (!p31_path_divide(parameters, &part, check->fine_tolerance, FINE_ANGLE))
            return false;
    }
    const size_t count = parameters->count;
    const double *kept = p31_arena_copy(&check->arena, parameters->items, count * sizeof *kept);
    p31_vec3 *points = P31_NEW_ARRAY(&check->arena, p31_vec3, count);
    if (!kept || !points)
        return false;
    for (size_t i = 1; i + 1 < count; i++)
        points[i] = p31_path_point(path, kept[i], NULL, NULL);
    points[0] = coarse->points[0];
    points[count - 1] = coarse->points[coarse->count - 1];
    check->fine[edge] = (p31_divided_edge){kept, points, (uint32_t)count};
    return true;
}

static bool divide_finely(p31_brep_check *check, const p31_brep_face *face) {
    const p31_brep *brep = check->brep;
    p31_parameters parameters = {0};
    if (!check->fine)
        check->fine = P31_NEW_ARRAY(&check->arena, p31_divided_edge, brep->edge_count);
    bool ok = check->fine != NULL;
    for (uint32_t i = 0; i < face->loop_count; i++) {
        const p31_brep_loop *loop = &brep->loops[face->first_loop + i];
        for (uint32_t j = 0; ok && j < loop->use_count; j++) {
            const uint32_t edge = brep->uses[loop->first_use + j].edge;
            ok = check->fine[edge].count > 0 || divide_edge_finely(check, edge, &parameters);
        }
    }
    P31_ARRAY_FREE(&parameters);
    return ok;
}

void p31_check_bounds(p31_brep_check *check, p31_chart *chart, uint32_t face, double gap) {
    p31_diagnosis *diagnosis = check->diagnosis;
    const size_t first = diagnosis->faults.count;
    review r = {check, &check->scratch, chart, face, fmax(check->limits->gap, 2 * gap), .sine = 0};
    review_chart(r, check->divided);
    if (diagnosis->faults.count == first)
        return;
    p31_chart fine = {0};
    const p31_status status = divide_finely(check, chart->face)
                                  ? p31_chart_make(&fine, r.arena, check->brep, face, check->fine, NULL)
                                  : P31_E_MEMORY;
    diagnosis->failed |= status == P31_E_MEMORY;
    if (status == P31_OK) {
        diagnosis->faults.count = first;
        r.chart = &fine;
        r.gap = fmax(r.gap, 2 * check->fine_tolerance);
        r.sine = FINE_ANGLE;
        review_chart(r, check->fine);
    }
    p31_chart_free(&fine);
    for (const p31_body_fault *fault = diagnosis->faults.items + first;
         fault < diagnosis->faults.items + diagnosis->faults.count; fault++)
        if (fault->kind == P31_FAULT_LOOP_REVERSED && fault->variant)
            check->reversed_loops[fault->loop] = true;
}
