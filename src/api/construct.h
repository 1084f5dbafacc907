/** @file Checks and results that the constructions of A.5.1 to A.5.3.2 share. Conventions are those of
 *  core.h. */
#ifndef P31_API_CONSTRUCT_H
#define P31_API_CONSTRUCT_H

#include "api/core.h"

/** Whether a size is below EPS by more than rounding. */
static inline bool p31_is_short(double size) {
    return size < P31_EPS && !p31_size_in_range(size);
}

static inline p31_vec3 p31_global_z(void) {
    return p31_v3(0, 0, 1);
}

/** The points of two operands, whose distance must be in [EPS, MAX] (error 103). */
bool p31_operand_span(p31_view *view, const char *from_argument, p31_entity from, const char *to_argument,
                      p31_entity to, p31_vec3 points[2]);

/** Error 117 if two unit directions are parallel. `arguments` names both: "AXSDIR and REFDIR". */
bool p31_check_not_parallel(p31_view *view, const char *arguments, p31_vec3 first, p31_vec3 second);

/** Checks three coordinates (error 3), but for z in a 2D view. */
bool p31_check_coordinates(p31_view *view, const char *const arguments[3], p31_vec3 *coordinates);

/** The same, but that a displacement shorter than EPS becomes none. */
bool p31_check_displacement(p31_view *view, const char *const arguments[3], p31_vec3 *displacement);

/** Error 112 for an arc of a length below EPS. */
bool p31_check_arc_length(p31_view *view, double length);

/** Error 101 for a computed radius that is not in [EPS, MAX]. */
bool p31_check_computed_radius(p31_view *view, double radius);

/** Creates an arc of a circle or an ellipse from the arguments STAANG, ENDANG and A2PNAM. */
p31_entity p31_create_between_angles(p31_view *view, p31_curve_kind kind, p31_vec2 semi_axes, double staang,
                                     double endang, p31_entity a2pnam, bool sense, p31_storage kfix);

static inline p31_entity p31_create_point(p31_view *view, p31_vec3 point, p31_storage kfix) {
    return p31_create(view, &(p31_shape){P31_SHAPE_POINT, .point = point}, kfix);
}
static inline p31_entity p31_create_direction(p31_view *view, p31_vec3 direction, p31_storage kfix) {
    return p31_create(view, &(p31_shape){P31_SHAPE_DIRECTION, .direction = direction}, kfix);
}
static inline p31_entity p31_create_placement(p31_view *view, const p31_frame *frame, p31_storage kfix) {
    return p31_create(view, &(p31_shape){P31_SHAPE_AXIS2, .frame = *frame}, kfix);
}
static inline p31_entity p31_create_curve(p31_view *view, p31_curve curve, p31_storage kfix) {
    return p31_create(view, &(p31_shape){P31_SHAPE_CURVE, .curve = curve}, kfix);
}

#endif
