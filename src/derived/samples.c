/* Points on the pieces of a subject, and their centres. */
#include "derived/subject.h"

#include "shape/shape_box.h"

enum { STATIONS = 4 };

typedef struct sampler {
    p31_subject *subject;
    /* The centre of the last leaf that adds material. A tool may reach far past what it cuts, so some of its
     * samples are taken abreast of this. */
    p31_vec3 focus;
} sampler;

static bool add(const sampler *s, p31_vec3 point) {
    return P31_PUSH(&s->subject->samples, point);
}

/* The places along a length at which it is sampled: its ends, and two between them. */
static double station(int index, double length, double focus) {
    static const double shares[STATIONS] = {0, 0.37, 0.71, 1};
    return index == 1 && focus > 0 && focus < length ? focus : shares[index] * length;
}

/* The copies of a point along part of a turn. */
static bool add_turned(const sampler *s, const p31_axis *axis, p31_vec3 point, double angle) {
    const p31_vec3 arm = p31_v3_reject(p31_v3_sub(point, axis->origin), axis->direction);
    const p31_vec3 centre = p31_v3_sub(point, arm), side = p31_v3_cross(axis->direction, arm);
    const p31_vec3 toward = p31_v3_sub(s->focus, centre);
    const double focus = p31_v2_angle(p31_v2(p31_v3_dot(toward, arm), p31_v3_dot(toward, side)));
    bool ok = true;
    for (int i = 0; ok && i < STATIONS; i++) {
        const p31_vec2 turn = p31_cos_sin(station(i, angle, focus));
        ok = add(s, p31_v3_add_scaled(p31_v3_add_scaled(centre, arm, turn.x), side, turn.y));
    }
    return ok;
}

static bool add_ring(const sampler *s, const p31_axis *axis, double radius, double height) {
    const p31_frame frame =
        p31_frame_from_zx(axis->origin, axis->direction, p31_v3_sub(s->focus, axis->origin));
    return add_turned(s, axis, p31_frame_point(&frame, p31_v3(radius, 0, height)), 5);
}

static bool add_cone(const sampler *s, const p31_cone *cone) {
    bool ok = true;
    for (int i = 0; ok && i < STATIONS; i++) {
        const double height = station(i, cone->height, p31_meridian(&cone->axis, s->focus).y);
        const double radius = cone->radius + height * tan(cone->semi_angle);
        const bool is_end = i == 0 || i == STATIONS - 1;
        ok = add_ring(s, &cone->axis, radius, height) &&
             (!is_end || add_ring(s, &cone->axis, radius * 0.6, height));
    }
    return ok;
}

static bool add_torus(const sampler *s, const p31_torus *torus) {
    return add_ring(s, &torus->axis, torus->major + torus->minor, 0) &&
           add_ring(s, &torus->axis, torus->major - torus->minor, 0) &&
           add_ring(s, &torus->axis, torus->major, torus->minor) &&
           add_ring(s, &torus->axis, torus->major, -torus->minor);
}

/* Its corners, and a point on each edge and face. */
static bool add_block(const sampler *s, const p31_block_solid *block, double far_length) {
    static const int stations[] = {0, 1, STATIONS - 1};
    const p31_vec3 size = block->size, focus = p31_frame_local(&block->frame, s->focus);
    bool ok = true;
    for (int i = 0; ok && i < 27; i++) {
        const double y = station(stations[i % 3], size.y, focus.y),
                     z = station(stations[i / 9], size.z, focus.z);
        const double x = station(stations[i / 3 % 3], size.x + (far_length - size.x) * y / size.y, focus.x);
        ok = add(s, p31_frame_point(&block->frame, p31_v3(x, y, z)));
    }
    return ok;
}

static bool add_swept(const sampler *s, const p31_shape *shape, p31_vec3 point) {
    if (shape->kind == P31_SHAPE_REVOLUTION)
        return add_turned(s, &shape->revolution.axis, point, shape->revolution.angle);
    const p31_extrusion *extrusion = &shape->extrusion;
    const double focus = p31_v3_dot(p31_v3_sub(s->focus, point), extrusion->direction);
    bool ok = true;
    for (int i = 0; ok && i < STATIONS; i++)
        ok = add(s, p31_v3_add_scaled(point, extrusion->direction, station(i, extrusion->depth, focus)));
    return ok;
}

static bool add_sweep(const sampler *s, const p31_shape *shape, const p31_area *area) {
    bool ok = true;
    for (const p31_loop *loop = area->loops; loop != area->loops + area->count; loop++)
        for (const p31_curve *curve = loop->curves; ok && curve != loop->curves + loop->count; curve++)
            ok = add_swept(s, shape, p31_curve_start_point(curve)) &&
                 add_swept(s, shape, p31_curve_point(curve, 0.7 * curve->start + 0.3 * curve->end));
    return ok;
}

/* Points of its plane, near and far. */
static bool add_half_space(const sampler *s, const p31_frame *plane) {
    const p31_axis axis = {p31_frame_point2(plane, p31_frame_local2(plane, s->focus)), plane->z};
    bool ok = true;
    for (int i = 0; ok && i < STATIONS; i++)
        ok = add_ring(s, &axis, pow(5, i - 1), 0);
    return ok;
}

/* The points of a surface's plane may lie outside it, so its edges stand for it. */
static bool add_features(const sampler *s, const p31_piece *piece) {
    bool ok = true;
    for (size_t i = piece->features.first + (piece->shape->kind == P31_SHAPE_SURFACE);
         i < piece->features.end; i++) {
        p31_vec3 points[P31_FEATURE_POINTS];
        p31_feature_points(points, &s->subject->features.items[i]);
        for (size_t k = 0; ok && k < P31_FEATURE_POINTS; k++)
            ok = add(s, points[k]);
    }
    return ok;
}

static bool add_piece(const sampler *s, const p31_piece *piece) {
    const p31_shape *shape = piece->shape;
    switch (shape->kind) {
    case P31_SHAPE_SPHERE:
        return add_torus(s, &(p31_torus){{shape->sphere.centre, p31_v3(0, 0, 1)}, 0, shape->sphere.radius});
    case P31_SHAPE_TORUS:
        return add_torus(s, &shape->torus);
    case P31_SHAPE_CONE:
        return add_cone(s, &shape->cone);
    case P31_SHAPE_CYLINDER:
        return add_cone(s,
                        &(p31_cone){shape->cylinder.axis, shape->cylinder.height, shape->cylinder.radius, 0});
    case P31_SHAPE_BLOCK:
        return add_block(s, &shape->block, shape->block.size.x);
    case P31_SHAPE_WEDGE:
        return add_block(s, &shape->block, shape->block.ltx);
    case P31_SHAPE_EXTRUSION:
        return add_sweep(s, shape, &shape->extrusion.profile->area);
    case P31_SHAPE_REVOLUTION:
        return add_sweep(s, shape, &shape->revolution.profile->area);
    case P31_SHAPE_HALF_SPACE:
        return add_half_space(s, &shape->half_space.plane);
    default:
        return add_features(s, piece);
    }
}

bool p31_subject_sample(p31_subject *subject) {
    if (subject->samples.count > 0)
        return true;
    sampler s = {.subject = subject};
    for (size_t i = 0; i < subject->pieces.count; i++) {
        p31_piece *piece = &subject->pieces.items[i];
        piece->samples.first = subject->samples.count;
        if (!add_piece(&s, piece))
            return false;
        piece->samples.end = subject->samples.count;
        if (piece->material && p31_piece_is_leaf(piece) && piece->shape->kind != P31_SHAPE_HALF_SPACE)
            s.focus = p31_piece_centre(subject, piece);
    }
    return true;
}

/* ---- Centres ---- */

/* The centre of mass of wire, which does not depend on where an outline is divided. */
typedef struct wire {
    p31_vec3 moment;
    double length;
} wire;

static void add_wire(wire *sum, const p31_curve *curve) {
    const double half = fabs(curve->end - curve->start) / 2, length = p31_curve_length(curve);
    p31_vec3 centre = p31_curve_point(curve, (curve->start + curve->end) / 2);
    if (p31_curve_is_periodic(curve))
        centre = p31_v3_lerp(curve->frame.origin, centre, sin(half) / half);
    sum->moment = p31_v3_add_scaled(sum->moment, centre, length);
    sum->length += length;
}

static p31_vec3 extrusion_centre(const p31_extrusion *extrusion) {
    const p31_loop *outline = extrusion->profile->area.loops;
    wire sum = {{0, 0, 0}, 0};
    for (size_t i = 0; i < outline->count; i++)
        add_wire(&sum, &outline->curves[i]);
    return p31_v3_add_scaled(p31_v3_scale(sum.moment, 1 / sum.length), extrusion->direction,
                             extrusion->depth / 2);
}

static p31_vec3 wire_centre(const p31_subject *subject, const p31_piece *leaf) {
    wire sum = {{0, 0, 0}, 0};
    for (size_t i = leaf->features.first; i < leaf->features.end; i++)
        if (p31_feature_is_curve(&subject->features.items[i]))
            add_wire(&sum, &subject->features.items[i].curve);
    return sum.length > 0 ? p31_v3_scale(sum.moment, 1 / sum.length)
                          : subject->features.items[leaf->features.first].axis.origin;
}

p31_vec3 p31_piece_centre(const p31_subject *subject, const p31_piece *leaf) {
    const p31_shape *shape = leaf->shape;
    switch (shape->kind) {
    case P31_SHAPE_CONE:
        return p31_v3_add_scaled(shape->cone.axis.origin, shape->cone.axis.direction, shape->cone.height / 2);
    case P31_SHAPE_CYLINDER:
        return p31_v3_add_scaled(shape->cylinder.axis.origin, shape->cylinder.axis.direction,
                                 shape->cylinder.height / 2);
    case P31_SHAPE_BLOCK:
    case P31_SHAPE_WEDGE:
        return p31_frame_point(&shape->block.frame, p31_v3_scale(shape->block.size, 0.5));
    case P31_SHAPE_EXTRUSION:
        return extrusion_centre(&shape->extrusion);
    case P31_SHAPE_REVOLUTION: {
        const p31_box box = p31_area_box_in(&shape->revolution.profile->area, &leaf->plane);
        return p31_frame_point2(&leaf->plane, p31_v2(0, (box.min.y + box.max.y) / 2));
    }
    default:
        return wire_centre(subject, leaf);
    }
}
