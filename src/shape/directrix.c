#include "shape/directrix.h"

bool p31_area_is_disk(const p31_area *area, p31_vec3 *centre, double *radius, double *inner) {
    double radii[2] = {0, 0};
    *centre = area->loops[0].curves[0].frame.origin;
    for (size_t i = 0; i < area->count && i < 2; i++) {
        const p31_loop *loop = &area->loops[i];
        radii[i] = loop->curves[0].a;
        for (const p31_curve *curve = loop->curves; curve < loop->curves + loop->count; curve++)
            if (curve->kind != P31_CURVE_CIRCLE || fabs(curve->a - radii[i]) > P31_ROUNDOFF * radii[i] ||
                p31_v3_distance(curve->frame.origin, *centre) > P31_ROUNDOFF * P31_MAX)
                return false;
    }
    *radius = radii[0];
    *inner = radii[1];
    return area->count <= 2;
}

/* The path that a piece of a pipe takes `from` along. False if that is not normal to the piece's profile. */
static bool follow_piece(p31_curve *path, const p31_shape *piece, p31_vec3 from) {
    if (piece->kind == P31_SHAPE_EXTRUSION) {
        const p31_extrusion *extrusion = &piece->extrusion;
        *path = (p31_curve){P31_CURVE_LINE, p31_frame_from_xz(from, extrusion->direction, p31_v3(0, 0, 1)),
                            .end = extrusion->depth};
        return p31_v3_length(p31_v3_cross(extrusion->direction, extrusion->profile->area.plane.z)) <=
               1e3 * P31_ROUNDOFF;
    }
    if (piece->kind != P31_SHAPE_REVOLUTION)
        return false;
    const p31_axis *axis = &piece->revolution.axis;
    p31_vec3 radial = p31_v3_reject(p31_v3_sub(from, axis->origin), axis->direction);
    p31_frame frame = p31_frame_from_zx(p31_v3_sub(from, radial), axis->direction, radial);
    double radius = p31_v3_length(radial);
    *path = (p31_curve){P31_CURVE_CIRCLE, frame, radius, radius, .end = piece->revolution.angle};
    return radius > P31_ZERO_VALUE && p31_v3_parallel(frame.y, piece->revolution.profile->area.plane.z);
}

static bool is_smooth(const p31_curve *before, const p31_curve *after) {
    return p31_v3_distance(p31_curve_tangent(before, before->end), p31_curve_tangent(after, after->start)) <=
           P31_ZERO_VALUE;
}

bool p31_pipe_directrix(p31_directrix *directrix, p31_arena *arena, const p31_pipe *pipe) {
    size_t count = 1;
    const p31_shape *rest = pipe->body;
    for (; rest->kind == P31_SHAPE_BOOLEAN; rest = rest->boolean.first)
        count++;
    const p31_shape **pieces = P31_NEW_ARRAY(arena, const p31_shape *, count);
    p31_curve *curves = P31_NEW_ARRAY(arena, p31_curve, count);
    *directrix = (p31_directrix){curves, 0};
    if (!pieces || !curves)
        return false;
    pieces[0] = rest;
    rest = pipe->body;
    for (size_t i = count - 1; i > 0; i--, rest = rest->boolean.first)
        pieces[i] = rest->boolean.second;

    p31_vec3 point;
    double radius, inner;
    if (!p31_area_is_disk(&pipe->profile->area, &point, &radius, &inner))
        point = pipe->path->polyline.points[0];
    for (size_t i = 0; i < count; i++) {
        if (!follow_piece(&curves[i], pieces[i], point) || (i > 0 && !is_smooth(&curves[i - 1], &curves[i])))
            return true;
        point = p31_curve_end_point(&curves[i]);
    }
    directrix->count = count;
    return true;
}
