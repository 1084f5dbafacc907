#include "shape/member.h"

p31_chain_ends p31_member_ends(const p31_shape *member) {
    if (member->kind == P31_SHAPE_POLYLINE)
        return (p31_chain_ends){
            {member->polyline.points[0], member->polyline.points[member->polyline.count - 1]}};
    return (p31_chain_ends){{p31_curve_start_point(&member->curve), p31_curve_end_point(&member->curve)}};
}

size_t p31_stretch_count(const p31_shape *shape) {
    if (shape->kind == P31_SHAPE_CONTOUR)
        return shape->contour.loop.count;
    return shape->kind == P31_SHAPE_POLYLINE ? shape->polyline.count - 1 : 1;
}

p31_curve p31_stretch(const p31_shape *shape, size_t index) {
    if (shape->kind == P31_SHAPE_POLYLINE)
        return p31_curve_line(shape->polyline.points[index], shape->polyline.points[index + 1]);
    return shape->kind == P31_SHAPE_CONTOUR ? shape->contour.loop.curves[index] : shape->curve;
}

double p31_member_distance(const p31_shape *member, p31_vec3 point) {
    double least = INFINITY;
    for (size_t i = 0; i < p31_stretch_count(member); i++) {
        p31_curve stretch = p31_stretch(member, i);
        least = fmin(least, p31_curve_distance(&stretch, point));
    }
    return least;
}

/* Five points settle a conic. */
static bool lies_on(const p31_curve *a, const p31_curve *b) {
    for (int i = 0; i <= 5; i++)
        if (p31_curve_distance(b, p31_curve_point(a, a->start + (a->end - a->start) * i / 5)) >
            P31_ZERO_VALUE)
            return false;
    return true;
}

static bool match_stretches(const p31_shape *a, const p31_shape *b, bool reversed) {
    for (size_t i = 0, count = p31_stretch_count(a); i < count; i++) {
        p31_curve first = p31_stretch(a, i), second = p31_stretch(b, reversed ? count - 1 - i : i);
        if (!lies_on(&first, &second) || !lies_on(&second, &first))
            return false;
    }
    return true;
}

bool p31_members_coincide(const p31_shape *a, const p31_shape *b) {
    return p31_stretch_count(a) == p31_stretch_count(b) &&
           (match_stretches(a, b, false) || match_stretches(a, b, true));
}

/* ---- Closing gaps ---- */

/* How little the rest of a member moves with one of its ends: 1 if it is straight there, 0 if it is closed.
 */
static double pliancy(const p31_shape *member) {
    if (member->kind == P31_SHAPE_POLYLINE || member->curve.kind == P31_CURVE_LINE)
        return 1;
    p31_chain_ends ends = p31_member_ends(member);
    return p31_v3_distance(ends.point[0], ends.point[1]) / p31_curve_length(&member->curve);
}

/* Turns and scales the curve about one end, so that the other lands on `target`. */
static p31_curve swung(const p31_curve *curve, p31_vec3 fixed, p31_vec3 loose, p31_vec3 target) {
    p31_vec3 from = p31_v3_sub(loose, fixed), to = p31_v3_sub(target, fixed), axis = p31_v3_cross(from, to);
    p31_transform move = p31_transform_homothety(fixed, p31_v3_length(to) / p31_v3_length(from));
    if (p31_v3_length(axis) > 0) {
        p31_transform turn =
            p31_transform_rotation(fixed, axis, atan2(p31_v3_length(axis), p31_v3_dot(from, to)));
        move = p31_transform_then(&move, &turn);
    }
    p31_curve image = p31_curve_transformed(curve, &move);
    /* A turn within the curve's plane must keep the normal to the last bit, as a 2D view needs. */
    if (p31_v3_distance(image.frame.z, curve->frame.z) <= P31_ROUNDOFF)
        image.frame.z = curve->frame.z;
    return image;
}

static bool has_legal_size(const p31_curve *curve) {
    double length = p31_curve_length(curve);
    if (curve->kind == P31_CURVE_LINE)
        return length >= P31_EPS && length <= P31_MAX;
    double b = curve->kind == P31_CURVE_PARABOLA ? curve->a : curve->b;
    return fmin(length, fmin(fabs(curve->a), fabs(b))) >= P31_EPS && fmax(fabs(curve->a), fabs(b)) <= P31_MAX;
}

/* The member with its start (0) or end (1) at `target`; the member itself if it cannot go there. */
static const p31_shape *with_end_at(p31_arena *arena, const p31_shape *member, int end, p31_vec3 target) {
    p31_curve last = p31_stretch(member, end ? p31_stretch_count(member) - 1 : 0);
    p31_vec3 ends[] = {p31_curve_start_point(&last), p31_curve_end_point(&last)};
    p31_shape copy = *member;
    last = last.kind == P31_CURVE_LINE ? p31_curve_line(end ? ends[0] : target, end ? target : ends[1])
                                       : swung(&last, ends[!end], ends[end], target);
    if (!has_legal_size(&last))
        return member;
    if (member->kind == P31_SHAPE_CURVE) {
        copy.curve = last;
        return p31_shape_keep(arena, &copy);
    }
    p31_vec3 *points = p31_arena_copy(arena, copy.polyline.points, copy.polyline.count * sizeof *points);
    if (!points)
        return NULL;
    points[end ? copy.polyline.count - 1 : 0] = target;
    copy.polyline.points = points;
    return p31_arena_copy(arena, &copy, sizeof copy);
}

static const p31_shape *made_whole(p31_arena *arena, const p31_shape *arc) {
    p31_shape whole = *arc;
    whole.curve.end = whole.curve.start + (p31_curve_sense(&arc->curve) ? P31_TWO_PI : -P31_TWO_PI);
    return p31_shape_keep(arena, &whole);
}

bool p31_members_close_gaps(p31_arena *arena, const p31_shape **members, size_t count, bool *moved) {
    const double least_pliancy = 0.01;
    for (size_t i = 0; i < count; i++) {
        const p31_shape **before = &members[i], **after = &members[i + 1 < count ? i + 1 : 0];
        p31_vec3 end = p31_member_ends(*before).point[1], start = p31_member_ends(*after).point[0];
        if (p31_v3_distance(end, start) <= P31_ROUNDOFF * (1 + p31_v3_length(end)))
            continue;
        /* The first member keeps its start where the last can give way as well. */
        bool move_after =
            after == members ? pliancy(*after) > pliancy(*before) : pliancy(*after) >= pliancy(*before);
        const p31_shape **chosen = move_after ? after : before, *changed = *chosen;
        if (count == 1 && changed->kind == P31_SHAPE_CURVE && p31_curve_is_periodic(&changed->curve))
            changed = made_whole(arena, changed);
        else if (pliancy(changed) >= least_pliancy)
            changed = with_end_at(arena, changed, !move_after, move_after ? end : start);
        if (!changed)
            return false;
        *moved = *moved || changed != *chosen;
        *chosen = changed;
    }
    return true;
}
