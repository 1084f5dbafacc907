#include "api/construct.h"

bool p31_operand_span(p31_view *view, const char *from_argument, p31_entity from, const char *to_argument,
                      p31_entity to, p31_vec3 points[2]) {
    if (!p31_operand_point(view, from_argument, from, &points[0]) ||
        !p31_operand_point(view, to_argument, to, &points[1]))
        return false;
    double distance = p31_v3_distance(points[0], points[1]);
    return p31_size_in_range(distance) ||
           p31_raise(view, 103, "%s %s and %s %s are %s apart%s", from_argument,
                     p31_show_point(view, points[0]).text, to_argument, p31_show_point(view, points[1]).text,
                     P31_SHOW(distance), p31_size_remedy(distance));
}

bool p31_check_not_parallel(p31_view *view, const char *arguments, p31_vec3 first, p31_vec3 second) {
    if (!p31_v3_parallel(first, second))
        return true;
    p31_vec3 shown = p31_vector_to_reference(view, first);
    return p31_raise(view, 117, "%s both lie along (%s, %s, %s)", arguments, P31_SHOW(shown.x),
                     P31_SHOW(shown.y), P31_SHOW(shown.z));
}

bool p31_check_coordinates(p31_view *view, const char *const arguments[3], p31_vec3 *coordinates) {
    return p31_check_coordinate(view, arguments[0], &coordinates->x) &&
           p31_check_coordinate(view, arguments[1], &coordinates->y) &&
           (p31_is_2d(view) || p31_check_coordinate(view, arguments[2], &coordinates->z));
}

bool p31_check_displacement(p31_view *view, const char *const arguments[3], p31_vec3 *displacement) {
    if (p31_is_short(p31_v3_length(p31_vector_from_reference(view, *displacement))))
        *displacement = p31_v3(0, 0, 0);
    return p31_check_coordinates(view, arguments, displacement);
}

bool p31_check_arc_length(p31_view *view, double length) {
    return !p31_is_short(length) ||
           p31_raise(view, 112, "the arc would be %s long%s", P31_SHOW(length), p31_size_remedy(length));
}

bool p31_check_computed_radius(p31_view *view, double radius) {
    return p31_size_in_range(radius) || p31_raise(view, 101, "the radius would be %s, outside [EPS, MAX]%s",
                                                  P31_SHOW(radius), p31_size_remedy(radius));
}

p31_entity p31_create_between_angles(p31_view *view, p31_curve_kind kind, p31_vec2 semi_axes, double staang,
                                     double endang, p31_entity a2pnam, bool sense, p31_storage kfix) {
    p31_frame frame;
    double start, end;
    if (!p31_check_angle(view, "STAANG", staang, 0, 360, &start) ||
        !p31_check_angle(view, "ENDANG", endang, 0, 360, &end) ||
        !p31_operand_frame(view, "A2PNAM", a2pnam, &frame))
        return 0;
    p31_curve arc = p31_curve_trimmed(kind, &frame, semi_axes.x, semi_axes.y, start, end, sense);
    if (p31_is_short(p31_v2_distance(p31_curve_local_point(&arc, start), p31_curve_local_point(&arc, end))))
        arc = p31_curve_trimmed(kind, &frame, semi_axes.x, semi_axes.y, start, start, sense);
    return p31_create_curve(view, arc, kfix);
}
