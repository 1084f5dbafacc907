#include "stage.h"

#include "api/construct.h"

static double radians_of(double degrees) {
    return degrees / 180 * P31_PI;
}

stage stage_at(int index) {
    p31_view_options options = {.power = index % 2 ? 2 + index / 2 % 2 : 1,
                                .length_unit = (p31_length_unit)(index / 4 % 3),
                                .angle_unit = (p31_angle_unit)(index / 2 % 3)};
    stage s = {index, test_view_with(&options), p31_frame_identity(), options.power > 1};
    test_random random = {(uint64_t)index};
    if (index >= 2)
        s.frame = test_random_frame(&random, 500);
    if (!s.is_3d)
        s.frame = p31_frame_from_zx(p31_v3_from_xy(p31_v3_xy(s.frame.origin)), p31_global_z(), s.frame.x);
    return s;
}

stage stage_raised(stage s) {
    s.frame.origin = p31_v3_add(s.frame.origin, s.frame.z);
    return s;
}

stage stage_flipped(stage s) {
    s.frame = p31_frame_flipped(&s.frame);
    return s;
}

double stage_angle(stage s, double degrees) {
    return degrees / 360 * p31_full_turn(s.view->part->units.angle);
}

static p31_entity create(stage s, p31_shape shape) {
    return p31_enter(s.view, P31_FN_DUP_ENT) ? p31_create(s.view, &shape, P31_TDB) : 0;
}

static p31_frame frame_at(stage s, double x, double y) {
    s.frame.origin = p31_frame_point2(&s.frame, p31_v2(x, y));
    return s.frame;
}

p31_entity stage_point3(stage s, double x, double y, double z) {
    return create(s, (p31_shape){P31_SHAPE_POINT, .point = p31_frame_point(&s.frame, p31_v3(x, y, z))});
}

p31_entity stage_point(stage s, double x, double y) {
    return stage_point3(s, x, y, 0);
}

p31_entity stage_direction(stage s, double x, double y, double z) {
    return create(s,
                  (p31_shape){P31_SHAPE_DIRECTION, .direction = p31_frame_vector(&s.frame, p31_v3(x, y, z))});
}

p31_entity stage_placement(stage s, double x, double y) {
    return create(s, (p31_shape){P31_SHAPE_AXIS2, .frame = frame_at(s, x, y)});
}

p31_entity stage_line(stage s, double x1, double y1, double x2, double y2) {
    return create(s, (p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_line(frame_at(s, x1, y1).origin,
                                                                          frame_at(s, x2, y2).origin)});
}

p31_entity stage_arc(stage s, double x, double y, double radius, double from_degrees, double to_degrees) {
    p31_frame frame = frame_at(s, x, y);
    p31_curve arc = p31_curve_trimmed(P31_CURVE_CIRCLE, &frame, fabs(radius), 0, radians_of(from_degrees),
                                      radians_of(to_degrees), radius > 0);
    return create(s, (p31_shape){P31_SHAPE_CURVE, .curve = arc});
}

p31_entity stage_circle(stage s, double x, double y, double radius) {
    return stage_arc(s, x, y, radius, 0, 360);
}

bool stage_check_point(stage s, p31_vec3 got, p31_vec3 expected, const char *file, int line) {
    test_check(s.is_3d || got.z == expected.z, file, line, "z is %g in 2D", got.z);
    return test_check_place(p31_frame_local(&s.frame, got), expected, STAGE_TOLERANCE, file, line);
}

bool stage_check_vector(stage s, p31_vec3 got, p31_vec3 expected, const char *file, int line) {
    s.frame.origin = p31_v3(0, 0, 0);
    return stage_check_point(s, got, expected, file, line);
}

const p31_curve *stage_check_ends(stage s, p31_entity name, const double ends[4], const char *file,
                                  int line) {
    const p31_curve *curve = &test_shape(s.view, name)->curve;
    stage_check_point(s, p31_curve_start_point(curve), p31_v3(ends[0], ends[1], 0), file, line);
    stage_check_point(s, p31_curve_end_point(curve), p31_v3(ends[2], ends[3], 0), file, line);
    test_check(s.is_3d || curve->frame.z.z == 1, file, line, "a 2D curve is seen from behind");
    return curve;
}

void stage_check_arc(stage s, const p31_curve *arc, const double expected[4], const char *file, int line) {
    bool anticlockwise = p31_curve_sense(arc) == (p31_v3_dot(arc->frame.z, s.frame.z) > 0);
    stage_check_point(s, arc->frame.origin, p31_v3(expected[0], expected[1], 0), file, line);
    test_check_near(anticlockwise ? arc->a : -arc->a, expected[2], STAGE_TOLERANCE, "radius", file, line);
    test_check_near(fabs(arc->end - arc->start), radians_of(expected[3]), STAGE_TOLERANCE, "sweep", file,
                    line);
}
