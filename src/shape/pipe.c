#include "shape/pipe.h"

#include "shape/pipe_clash.h"
#include "shape/shape_box.h"
#include "shape/transform.h"

typedef struct bend {
    p31_axis axis;
    double angle;
    double cut; /* What it takes from each of its legs. */
} bend;

typedef struct sweep {
    p31_arena *arena;
    const p31_shape *profile;
    p31_transform placement; /* Of the profile, at the end of the body so far. */
    const p31_shape *body;
    p31_pipe_core core;
} sweep;

static p31_vec3 leg_direction(const p31_vec3 *from) {
    return p31_v3_unit(p31_v3_sub(from[1], from[0]));
}

static bool find_bend(bend *found, const p31_vec3 *corner, double radius) {
    const p31_vec3 in = leg_direction(corner - 1), out = leg_direction(corner),
                   normal = p31_v3_cross(in, out);
    if (p31_v3_parallel(in, out))
        return false;
    found->angle = atan2(p31_v3_length(normal), p31_v3_dot(in, out));
    found->cut = radius * p31_v3_distance(in, out) / p31_v3_length(p31_v3_add(in, out));
    found->axis.direction = p31_v3_unit(normal);
    const p31_vec3 start = p31_v3_add_scaled(*corner, in, -found->cut);
    found->axis.origin = p31_v3_add_scaled(start, p31_v3_cross(found->axis.direction, in), radius);
    return true;
}

static const p31_shape *placed_profile(const sweep *pipe) {
    return pipe->body ? p31_shape_transformed(pipe->arena, pipe->profile, &pipe->placement, false)
                      : pipe->profile;
}

static p31_pipe_fault add_piece(sweep *pipe, const p31_shape *piece, const p31_transform *motion) {
    const p31_shape *kept = p31_shape_child(piece, 0) ? p31_shape_keep(pipe->arena, piece) : NULL;
    if (kept && pipe->body)
        kept = p31_shape_keep(
            pipe->arena,
            &(p31_shape){P31_SHAPE_BOOLEAN,
                         .boolean = {.op = P31_BOOLEAN_UNION, .first = pipe->body, .second = kept}});
    if (!kept || !p31_pipe_core_follow(&pipe->core, piece))
        return P31_PIPE_NO_MEMORY;
    pipe->body = kept;
    pipe->placement = p31_transform_then(&pipe->placement, motion);
    return P31_PIPE_VALID;
}

static p31_pipe_fault add_leg(sweep *pipe, p31_vec3 direction, double length) {
    if (fabs(length) <= P31_ZERO_VALUE)
        return P31_PIPE_VALID;
    if (length < P31_EPS * (1 - P31_ZERO_VALUE))
        return P31_PIPE_SHORT;
    const p31_transform motion = p31_transform_shift(p31_v3_scale(direction, length));
    return add_piece(
        pipe, &(p31_shape){P31_SHAPE_EXTRUSION, .extrusion = {placed_profile(pipe), direction, length}},
        &motion);
}

static p31_pipe_fault add_bend(sweep *pipe, const bend *turn, p31_vec3 in) {
    const p31_shape *profile = placed_profile(pipe);
    if (!profile)
        return P31_PIPE_NO_MEMORY;
    const p31_axis *axis = &turn->axis;
    const p31_frame *plane = &profile->area.plane;
    if (!p31_v3_parallel(plane->z, in) || fabs(p31_frame_local(plane, axis->origin).z) > P31_ZERO_VALUE)
        return P31_PIPE_OBLIQUE;
    /* Its y axis points from the bend's axis to the path. */
    const p31_frame across = p31_frame_from_xz(axis->origin, axis->direction, in);
    if (p31_area_box_in(&profile->area, &across).min.y < -P31_ZERO_VALUE)
        return P31_PIPE_TIGHT;
    const p31_transform motion = p31_transform_rotation(axis->origin, axis->direction, turn->angle);
    return add_piece(pipe, &(p31_shape){P31_SHAPE_REVOLUTION, .revolution = {profile, *axis, turn->angle}},
                     &motion);
}

static p31_pipe_verdict sweep_along(sweep *pipe, const p31_polyline *path, double radius) {
    double cut_before = 0;
    for (size_t i = 1; i < path->count; i++) {
        const p31_vec3 *corner = &path->points[i];
        const bool last = i + 1 == path->count;
        bend turn = {0};
        pipe->core.vertex = i;
        if (!last && !find_bend(&turn, corner, radius))
            return (p31_pipe_verdict){P31_PIPE_NO_BEND, i};
        const p31_vec3 in = leg_direction(corner - 1);
        p31_pipe_fault fault =
            add_leg(pipe, in, p31_v3_distance(corner[-1], *corner) - cut_before - turn.cut);
        if (fault == P31_PIPE_VALID && !last)
            fault = add_bend(pipe, &turn, in);
        if (fault != P31_PIPE_VALID)
            return (p31_pipe_verdict){fault, i};
        cut_before = turn.cut;
    }
    return pipe->body ? p31_pipe_core_check(&pipe->core) : (p31_pipe_verdict){P31_PIPE_SHORT, 1};
}

static const p31_shape *keep_path(p31_arena *arena, const p31_polyline *path, p31_vec3 shift) {
    const p31_shape *kept = p31_shape_keep(arena, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = *path});
    const p31_transform slide = p31_transform_shift(shift);
    return kept && p31_v3_length(shift) > P31_ZERO_VALUE / 2
               ? p31_shape_transformed(arena, kept, &slide, false)
               : kept;
}

p31_pipe_verdict p31_pipe_make(p31_pipe *pipe, p31_arena *arena, const p31_polyline *path,
                               const p31_shape *profile, double radius) {
    const p31_frame *plane = &profile->area.plane;
    const p31_vec3 first = leg_direction(path->points);
    const double sine = p31_v3_dot(first, plane->z);
    if (fabs(sine) < P31_EPS)
        return (p31_pipe_verdict){P31_PIPE_FLAT, 0};
    const p31_shape *slid =
        keep_path(arena, path, p31_v3_scale(first, -p31_frame_local(plane, path->points[0]).z / sine));
    sweep swept = {.arena = arena, .profile = profile, .placement = p31_transform_identity()};
    p31_pipe_verdict verdict = {P31_PIPE_NO_MEMORY, 0};
    if (slid && p31_pipe_core_start(&swept.core, &profile->area))
        verdict = sweep_along(&swept, &slid->polyline, radius);
    p31_pipe_core_free(&swept.core);
    if (verdict.fault == P31_PIPE_VALID)
        *pipe = (p31_pipe){swept.body, slid, profile, radius};
    return verdict;
}

static bool is_union(const p31_shape *shape) {
    return shape->kind == P31_SHAPE_BOOLEAN && shape->boolean.op == P31_BOOLEAN_UNION;
}

typedef struct pieces {
    const p31_shape **items;
    size_t count;
} pieces;

static p31_status list_pieces(pieces *list, p31_arena *scratch, const p31_shape *body) {
    list->count = 1;
    for (const p31_shape *shape = body; is_union(shape); shape = shape->boolean.first)
        list->count++;
    list->items = p31_arena_alloc(scratch, list->count * sizeof(const p31_shape *));
    if (!list->items)
        return P31_E_MEMORY;
    for (size_t i = list->count; i-- > 0;) {
        list->items[i] = i > 0 ? body->boolean.second : body;
        if (list->items[i]->kind != P31_SHAPE_EXTRUSION && list->items[i]->kind != P31_SHAPE_REVOLUTION)
            return P31_E_INPUT;
        body = i > 0 ? body->boolean.first : body;
    }
    return P31_OK;
}

/* `points` has room for two more than there are pieces. */
static p31_polyline trace_path(p31_vec3 *points, const pieces *list, p31_vec3 at, double radius) {
    size_t count = 0;
    points[count++] = at;
    for (size_t i = 0; i < list->count; i++) {
        const p31_shape *piece = list->items[i];
        if (piece->kind == P31_SHAPE_EXTRUSION) {
            at = p31_v3_add_scaled(at, piece->extrusion.direction, piece->extrusion.depth);
            continue;
        }
        const p31_axis *axis = &piece->revolution.axis;
        const p31_vec3 in = p31_v3_unit(p31_v3_cross(axis->direction, p31_v3_sub(at, axis->origin)));
        points[count++] = p31_v3_add_scaled(at, in, radius * tan(piece->revolution.angle / 2));
        const p31_transform turn =
            p31_transform_rotation(axis->origin, axis->direction, piece->revolution.angle);
        at = p31_transform_point(&turn, at);
    }
    points[count++] = at;
    return (p31_polyline){points, count};
}

static bool same_box(p31_box a, p31_box b) {
    return p31_v3_coincide(a.min, b.min) && p31_v3_coincide(a.max, b.max);
}

static bool same_piece(const p31_shape *a, const p31_shape *b) {
    const p31_area *first = &p31_shape_child(a, 0)->area, *second = &p31_shape_child(b, 0)->area;
    bool same =
        a->kind == b->kind && first->count == second->count && same_box(p31_shape_box(a), p31_shape_box(b));
    for (size_t i = 0; same && i < first->count; i++)
        same = p31_v3_distance(p31_loop_area(&first->loops[i]), p31_loop_area(&second->loops[i])) <=
               P31_ZERO_VALUE * p31_box_diagonal(&first->box);
    return same;
}

static p31_status recover(p31_pipe *pipe, p31_arena *scratch, const p31_shape *body, p31_vec3 start,
                          double radius) {
    pieces given, remade;
    p31_status status = list_pieces(&given, scratch, body);
    if (status != P31_OK)
        return status;
    p31_vec3 *points = p31_arena_alloc(scratch, (given.count + 2) * sizeof *points);
    if (!points)
        return P31_E_MEMORY;
    const p31_polyline path = trace_path(points, &given, start, radius);
    for (size_t i = 0; i < path.count; i++)
        if (!p31_v3_is_finite(points[i]))
            return P31_E_INPUT;
    const p31_pipe_fault fault =
        p31_pipe_make(pipe, scratch, &path, p31_shape_child(given.items[0], 0), radius).fault;
    if (fault != P31_PIPE_VALID)
        return fault == P31_PIPE_NO_MEMORY ? P31_E_MEMORY : P31_E_INPUT;
    status = list_pieces(&remade, scratch, pipe->body);
    for (size_t i = 0; status == P31_OK && i < given.count; i++)
        if (remade.count != given.count || !same_piece(given.items[i], remade.items[i]))
            return P31_E_INPUT;
    return status;
}

p31_status p31_pipe_from_body(p31_pipe *pipe, p31_arena *arena, const p31_shape *body, p31_vec3 start,
                              double radius) {
    p31_arena scratch = {0};
    p31_pipe remade = {0};
    p31_status status =
        radius > 0 && isfinite(radius) ? recover(&remade, &scratch, body, start, radius) : P31_E_INPUT;
    if (status == P31_OK) {
        *pipe = (p31_pipe){body, p31_shape_keep(arena, remade.path), remade.profile, radius};
        status = pipe->path ? P31_OK : P31_E_MEMORY;
    }
    p31_arena_free(&scratch);
    return status;
}
