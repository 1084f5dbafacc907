/** @file Operands for tests, made in the temporary database through the interface. */
#ifndef TESTS_INTERFACE_FIGURES_H
#define TESTS_INTERFACE_FIGURES_H

#include "calls.h"

/** In the view's unit. */
static inline double angle_of(const p31_view *view, double degrees) {
    return degrees / 360 * p31_full_turn(view->part->units.angle);
}

static inline p31_entity point_at(p31_view *view, double x, double y, double z) {
    return p31_pnt_cartesian_absolute(view, x, y, z, P31_TDB);
}

static inline p31_entity frame_at(p31_view *view, double x, double y, double z) {
    return p31_a2p_position_relative(view, (double[]){0, 0, 0, x, y, z}, P31_TDB);
}

static inline p31_entity axis_at(p31_view *view, double x, double y, double z, p31_vec3 along) {
    const p31_entity origin = point_at(view, x, y, z);
    return p31_a1p_gen(view, origin, p31_dir_component(view, along.x, along.y, along.z, P31_TDB), P31_TDB);
}

static inline p31_entity line_from(p31_view *view, double x1, double y1, double x2, double y2) {
    const p31_entity start = point_at(view, x1, y1, 0);
    return p31_lin_2_pnt(view, start, point_at(view, x2, y2, 0), P31_TDB);
}

/* Contours of the xy plane, anticlockwise. */
static inline p31_entity rectangle(p31_view *view, double x1, double y1, double x2, double y2) {
    const p31_entity sides = p31_pln_cartesian_coordinate(
        view, 5, (double[]){x1, x2, x2, x1, x1}, (double[]){y1, y1, y2, y2, y1}, (double[5]){0}, P31_TDB);
    return p31_ctr_gen(view, 1, &sides, P31_TDB);
}

static inline p31_entity disc(p31_view *view, double x, double y, double radius) {
    const p31_entity circle = p31_circle_rad_a2p(view, radius, frame_at(view, x, y, 0), true, P31_TDB);
    return p31_ctr_gen(view, 1, &circle, P31_TDB);
}

static inline p31_entity surface_in(p31_view *view, p31_entity outline) {
    return p31_aps_gen(view, outline, 0, NULL, P31_TDB);
}

static inline const char *type_of(p31_view *view, p31_entity name) {
    const char *type = NULL;
    p31_retrieve_type_ent(view, name, &type);
    p31_reset_error_state(view);
    return type;
}

/** The shape's box has these two corners. */
#define CHECK_BOX(view, name, ...) \
    check_box(test_shape((view), (name)), (const double[]){__VA_ARGS__}, __FILE__, __LINE__)

static inline void check_box(const p31_shape *shape, const double corners[6], const char *file, int line) {
    const p31_box box = p31_shape_box(shape);
    test_check_place(box.min, p31_v3(corners[0], corners[1], corners[2]), 1e-9, file, line);
    test_check_place(box.max, p31_v3(corners[3], corners[4], corners[5]), 1e-9, file, line);
}

#endif
