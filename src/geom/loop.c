#include "geom/loop.h"

#include <stdlib.h>

#include "geom/index.h"
#include "geom/intersect.h"

#define DISC_RADIUS (P31_EPS / 2)

enum { SMALL_LOOP = 16, DISC_SAMPLES = 8, DISC_REFINEMENTS = 24 };

/* ---- Area ---- */

/* The area between a conic and its chord, positive where it runs anticlockwise in its own frame. */
static double area_beyond_chord(const p31_curve *curve) {
    double span = curve->end - curve->start;
    if (curve->kind == P31_CURVE_PARABOLA)
        return -curve->a * curve->a * span * span * span / 3;
    return curve->a * curve->b * (span - (curve->kind == P31_CURVE_HYPERBOLA ? sinh(span) : sin(span))) / 2;
}

p31_vec3 p31_loop_area(const p31_loop *loop) {
    p31_vec3 pole = p31_curve_start_point(loop->curves), from = {0, 0, 0}, area = {0, 0, 0};
    for (const p31_curve *curve = loop->curves; curve < loop->curves + loop->count; curve++) {
        p31_vec3 to = p31_v3_sub(p31_curve_end_point(curve), pole);
        area = p31_v3_add_scaled(area, p31_v3_cross(from, to), 0.5);
        if (curve->kind != P31_CURVE_LINE)
            area = p31_v3_add_scaled(area, curve->frame.z, area_beyond_chord(curve));
        from = to;
    }
    return area;
}

/* A loop in the xy plane, where it runs anticlockwise. */
typedef struct flat_loop {
    p31_curve *curves;
    size_t count;
    p31_index index;
    p31_vec2 crossing;
} flat_loop;

/* ---- Crossing ---- */

/* Whether `next`, which starts where the line `last` ends, is a line that does not run back along it. */
static bool is_plain_corner(const p31_curve *last, const p31_curve *next) {
    if (last->kind != P31_CURVE_LINE || next->kind != P31_CURVE_LINE)
        return false;
    p31_vec2 in = p31_v2_scale(p31_v3_xy(last->frame.x), last->end - last->start);
    p31_vec2 out = p31_v2_scale(p31_v3_xy(next->frame.x), next->end - next->start);
    return p31_v2_dot(in, out) > 0 || fabs(p31_v2_cross(in, out)) > P31_EPS * (fabs(last->end - last->start) +
                                                                               fabs(next->end - next->start));
}

static bool is_at_start(const p31_curve *curve, p31_vec2 point) {
    return p31_v2_distance(p31_planar_point(curve, curve->start), point) <= 4 * P31_ZERO_VALUE;
}

/* Two curves may meet only where one follows the other. */
static bool keep_apart(void *context, size_t i, size_t j) {
    flat_loop *loop = context;
    const p31_curve *a = &loop->curves[i], *b = &loop->curves[j];
    bool b_follows = j == (i + 1 == loop->count ? 0 : i + 1),
         a_follows = i == (j + 1 == loop->count ? 0 : j + 1);
    if (a_follows != b_follows && (b_follows ? is_plain_corner(a, b) : is_plain_corner(b, a)))
        return true;
    p31_contact contacts[P31_CONTACTS_MAX];
    for (size_t k = 0, count = p31_intersect(contacts, a, b); k < count; k++) {
        p31_vec2 point = p31_planar_point(a, (contacts[k].first[0] + contacts[k].first[1]) / 2);
        if (contacts[k].overlap ||
            !((b_follows && is_at_start(b, point)) || (a_follows && is_at_start(a, point)))) {
            loop->crossing = point;
            return false;
        }
    }
    return true;
}

/* A whole circle or ellipse returns to its start, and so touches whatever is joined to it. */
static bool is_simple(flat_loop *loop) {
    for (size_t i = 0; i < loop->count && loop->count > 1; i++) {
        if (p31_curve_is_closed(&loop->curves[i])) {
            loop->crossing = p31_planar_point(&loop->curves[i], loop->curves[i].start);
            return false;
        }
    }
    return p31_index_pairs(&loop->index, P31_ZERO_VALUE, keep_apart, loop);
}

/* ---- Room for a circle of diameter EPS ---- */

typedef struct disc {
    const flat_loop *loop;
    p31_vec3 centre;
    double clearance;
} disc;

static bool shrink_disc(void *context, size_t i) {
    disc *d = context;
    const p31_curve *curve = &d->loop->curves[i];
    double t = p31_curve_closest(curve, d->centre);
    p31_vec3 offset = p31_v3_sub(d->centre, p31_curve_point(curve, t));
    double distance = p31_v3_length(offset);
    /* At the tip of a sliver, the centre lies beyond the far side. */
    bool beyond = p31_v3_cross(p31_curve_tangent(curve, t), offset).z < -distance / 2;
    if (distance < DISC_RADIUS + P31_ZERO_VALUE)
        d->clearance = fmin(d->clearance, beyond ? -distance : distance);
    return true;
}

/* How far from the loop the centre of the disc is that rests, from inside, on `share` of the way along
 * `curve`. */
static double clearance_at(const flat_loop *loop, const p31_curve *curve, double share) {
    double t = curve->start + (curve->end - curve->start) * p31_clamp(share, 0, 1);
    p31_vec2 inward = p31_v2_perp(p31_v3_xy(p31_curve_tangent(curve, t)));
    p31_hull centre = p31_hull_of_point(p31_v2_add_scaled(p31_planar_point(curve, t), inward, DISC_RADIUS));
    disc d = {loop, p31_v3_from_xy(centre.centre), DISC_RADIUS};
    p31_index_search(&loop->index, &centre, DISC_RADIUS + P31_ZERO_VALUE, shrink_disc, &d);
    return d.clearance;
}

/* Rolls the disc along the curve to a few places, and then toward more room from the best of them. */
static bool disc_fits_along(const flat_loop *loop, const p31_curve *curve) {
    const double enough = DISC_RADIUS - P31_ZERO_VALUE / 2;
    double best = -1, best_share = 0, step = 1.0 / DISC_SAMPLES;
    for (int i = 0; i < DISC_SAMPLES + 2 * DISC_REFINEMENTS && best < enough; i++) {
        double share = (i + 0.5) * step;
        if (i >= DISC_SAMPLES) {
            step /= i % 2 == 0 ? 2 : 1;
            share = best_share + (i % 2 == 0 ? step : -step);
        }
        double clearance = clearance_at(loop, curve, share);
        if (clearance > best) {
            best = clearance;
            best_share = share;
        }
    }
    return best >= enough;
}

/* The largest circle inside has a radius of the area over the perimeter at least, which settles all but
 * slivers. */
static bool has_room(const flat_loop *loop, double area) {
    double perimeter = 0; /* no less than the true one: a convex curve is shorter than a rectangle round it */
    for (size_t i = 0; i < loop->count; i++)
        perimeter += 4 * (loop->index.entries[i].hull.along + loop->index.entries[i].hull.across);
    if (area >= perimeter * DISC_RADIUS)
        return true;
    for (size_t i = 0; i < loop->count && area >= 3 * DISC_RADIUS * DISC_RADIUS; i++)
        if (disc_fits_along(loop, &loop->curves[i]))
            return true;
    return false;
}

/* ---- The verdict ---- */

static bool find_gap(p31_vec3 *place, const p31_loop *loop) {
    for (size_t i = 0; i < loop->count; i++) {
        *place = p31_curve_end_point(&loop->curves[i]);
        if (!p31_v3_coincide(*place, p31_curve_start_point(&loop->curves[i + 1 == loop->count ? 0 : i + 1])))
            return true;
    }
    return false;
}

static p31_loop_fault check_in_plane(p31_loop_verdict *verdict, const p31_loop *loop, p31_curve *curves,
                                     p31_index_entry *entries) {
    flat_loop flat = {.curves = curves, .count = loop->count};
    for (size_t i = 0; i < loop->count; i++) {
        curves[i] = p31_planar_flatten(&loop->curves[i], &verdict->plane);
        entries[i] = (p31_index_entry){p31_hull_of_curve(&curves[i]), 0, i};
    }
    p31_loop_fault fault = P31_LOOP_VALID;
    if (!p31_index_build(&flat.index, entries, loop->count))
        fault = P31_LOOP_NO_MEMORY;
    else if (!is_simple(&flat))
        fault = P31_LOOP_CROSSES;
    else if (!has_room(&flat, verdict->area))
        fault = P31_LOOP_THIN;
    verdict->place = p31_frame_point2(&verdict->plane, flat.crossing);
    p31_index_free(&flat.index);
    return fault;
}

p31_loop_verdict p31_loop_check(const p31_loop *loop) {
    p31_loop_verdict verdict = {.fault = P31_LOOP_OPEN};
    if (find_gap(&verdict.place, loop))
        return verdict;
    verdict.fault = P31_LOOP_NOT_PLANAR;
    if (!p31_planar_fit(&verdict.plane, loop->curves, loop->count))
        return verdict;
    double area = p31_v3_dot(p31_loop_area(loop), verdict.plane.z);
    verdict.area = fabs(area);
    if (area < 0)
        verdict.plane = p31_frame_flipped(&verdict.plane);

    if (loop->count <= SMALL_LOOP) {
        p31_curve curves[SMALL_LOOP];
        p31_index_entry entries[SMALL_LOOP];
        verdict.fault = check_in_plane(&verdict, loop, curves, entries);
        return verdict;
    }
    p31_curve *curves = malloc(loop->count * sizeof *curves);
    p31_index_entry *entries = malloc(loop->count * sizeof *entries);
    verdict.fault = curves && entries ? check_in_plane(&verdict, loop, curves, entries) : P31_LOOP_NO_MEMORY;
    free(curves);
    free(entries);
    return verdict;
}
