#include "api/figures.h"

static bool is_arc(const p31_operand_figure *figure) {
    return figure->curve && figure->curve->kind == P31_CURVE_CIRCLE;
}

static bool is_line(const p31_operand_figure *figure) {
    return figure->curve && figure->curve->kind == P31_CURVE_LINE;
}

static p31_vec3 point_at_fraction(const p31_curve *curve, double fraction) {
    return p31_curve_point(curve, curve->start + fraction * (curve->end - curve->start));
}

static bool are_identical(const p31_operand_figure *a, const p31_operand_figure *b) {
    if (!p31_v3_coincide(a->point, b->point) || is_line(a) != is_line(b) || is_arc(a) != is_arc(b))
        return false;
    for (int third = 0; a->curve && third <= 3; third++)
        if (!p31_v3_coincide(point_at_fraction(a->curve, third / 3.0),
                             point_at_fraction(b->curve, third / 3.0)))
            return false;
    return true;
}

bool p31_figures_add(p31_view *view, p31_figures *figures, const char *argument, p31_entity name,
                     unsigned types) {
    const p31_shape *shape = p31_operand(view, argument, name, types);
    if (!shape)
        return false;
    p31_operand_figure figure = {.argument = argument, .name = name};
    if (shape->kind == P31_SHAPE_POINT) {
        figure.point = shape->point;
    } else {
        figure.curve = &shape->curve;
        figure.point = is_line(&figure) ? p31_curve_start_point(figure.curve) : figure.curve->frame.origin;
    }
    for (size_t i = 0; i < figures->count; i++)
        if (are_identical(&figures->at[i], &figure))
            return p31_raise(view, 115, "%s and %s are the same %s, at %s", figures->at[i].argument, argument,
                             is_line(&figure)  ? "line"
                             : is_arc(&figure) ? "arc"
                                               : "point",
                             p31_show_point(view, figure.point).text);
    figures->at[figures->count++] = figure;
    return true;
}

/* ---- The common plane ---- */

/* The ends of the lines, and then the points. Returns their number. */
static size_t list_corners(const p31_figures *figures, p31_vec3 corners[2 * P31_MAX_FIGURES]) {
    size_t count = 0;
    for (size_t i = 0; i < figures->count; i++) {
        if (!is_line(&figures->at[i]))
            continue;
        corners[count++] = figures->at[i].point;
        corners[count++] = p31_curve_end_point(figures->at[i].curve);
    }
    for (size_t i = 0; i < figures->count; i++)
        if (!figures->at[i].curve)
            corners[count++] = figures->at[i].point;
    return count;
}

/* The standard takes the plane through the first corner that is off the leading line. That corner gives only
 * the side here, and the farthest gives the plane, which a corner just off the line would tilt. */
static void span_plane(p31_figures *figures) {
    p31_vec3 corners[2 * P31_MAX_FIGURES] = {{0, 0, 0}}, side = {0, 0, 0}, normal = {0, 0, 0};
    size_t count = list_corners(figures, corners);
    p31_vec3 along = p31_v3_unit(p31_v3_sub(corners[1], corners[0]));
    figures->in_a_line = true;
    for (size_t i = 2; i < count; i++) {
        p31_vec3 across = p31_v3_cross(along, p31_v3_sub(corners[i], corners[0]));
        if (p31_v3_length(across) > p31_v3_length(normal))
            normal = across;
        if (figures->in_a_line && p31_v3_length(across) > P31_ZERO_VALUE) {
            figures->in_a_line = false;
            side = across;
        }
    }
    figures->plane =
        p31_frame_from_xz(corners[0], along, p31_v3_dot(side, normal) < 0 ? p31_v3_neg(normal) : normal);
}

static void choose_plane(const p31_view *view, p31_figures *figures) {
    if (p31_is_2d(view)) {
        figures->plane = view->reference;
        figures->plane.origin = p31_v3(0, 0, 0);
        return;
    }
    for (size_t i = 0; i < figures->count; i++) {
        if (is_arc(&figures->at[i])) {
            figures->plane = figures->at[i].curve->frame;
            return;
        }
    }
    span_plane(figures);
}

/* The greatest distance of a figure, or of an arc's whole circle, from a plane. */
static double distance_from(const p31_frame *plane, const p31_operand_figure *figure) {
    double distance = fabs(p31_frame_local(plane, figure->point).z);
    if (is_line(figure))
        return fmax(distance, fabs(p31_frame_local(plane, p31_curve_end_point(figure->curve)).z));
    if (is_arc(figure))
        distance += figure->curve->a * p31_v3_length(p31_v3_cross(plane->z, figure->curve->frame.z));
    return distance;
}

static p31_cycle cycle_in(const p31_frame *plane, const p31_operand_figure *figure) {
    const p31_curve *curve = figure->curve;
    p31_vec2 at = p31_frame_local2(plane, figure->point);
    if (!curve)
        return p31_cycle_circle(at, 0);
    if (is_line(figure))
        return p31_cycle_line(
            at, p31_v2_unit(p31_frame_local_vector2(plane, p31_curve_tangent(curve, curve->start))));
    bool anticlockwise = p31_curve_sense(curve) == (p31_v3_dot(curve->frame.z, plane->z) > 0);
    return p31_cycle_circle(at, anticlockwise ? curve->a : -curve->a);
}

bool p31_figures_flatten(p31_view *view, p31_figures *figures) {
    choose_plane(view, figures);
    for (size_t i = 0; i < figures->count; i++) {
        double distance = distance_from(&figures->plane, &figures->at[i]);
        if (distance > P31_ZERO_VALUE)
            return p31_raise(view, 119, "%s leaves the plane of the construction by %s",
                             figures->at[i].argument, P31_SHOW(distance));
        figures->cycles[i] = cycle_in(&figures->plane, &figures->at[i]);
    }
    return true;
}

static bool are_parallel(const p31_cycle *a, const p31_cycle *b) {
    if (a->is_line != b->is_line)
        return false;
    return (a->is_line ? fabs(p31_v2_cross(a->direction, b->direction)) : p31_v2_distance(a->at, b->at)) <=
           P31_ZERO_VALUE;
}

bool p31_figures_check_not_parallel(p31_view *view, const p31_figures *figures, int error) {
    for (size_t i = 0; i < figures->count; i++)
        for (size_t k = i + 1; k < figures->count; k++)
            if (are_parallel(&figures->cycles[i], &figures->cycles[k]))
                return p31_raise(view, error, "%s and %s are %s", figures->at[i].argument,
                                 figures->at[k].argument,
                                 figures->cycles[i].is_line ? "parallel" : "concentric");
    return true;
}

/* ---- Ranges and trimming ---- */

bool p31_figure_holds(const p31_operand_figure *figure, p31_vec3 *point) {
    const p31_curve *curve = figure->curve;
    if (!curve) {
        *point = figure->point;
        return true;
    }
    p31_vec3 start = p31_curve_start_point(curve), end = p31_curve_end_point(curve);
    p31_vec3 nearer = p31_v3_distance(start, *point) <= p31_v3_distance(end, *point) ? start : end;
    if (p31_v3_distance(nearer, *point) <= P31_EPS) {
        *point = nearer;
        return true;
    }
    double t = p31_curve_parameter(curve, *point);
    return t >= p31_curve_low(curve) && t <= p31_curve_high(curve);
}

bool p31_figure_check_holds(p31_view *view, const p31_operand_figure *figure, p31_vec3 *point) {
    return p31_figure_holds(figure, point) ||
           p31_raise(view, 110, "%s is not between the ends of %s, %s and %s",
                     p31_show_point(view, *point).text, figure->argument,
                     p31_show_point(view, p31_curve_start_point(figure->curve)).text,
                     p31_show_point(view, p31_curve_end_point(figure->curve)).text);
}

double p31_length_up_to(const p31_curve *curve, p31_vec3 point) {
    double advance = (p31_curve_parameter(curve, point) - curve->start) * (p31_curve_sense(curve) ? 1 : -1);
    if (curve->kind == P31_CURVE_LINE)
        return advance;
    return p31_v3_coincide(point, p31_curve_start_point(curve)) ? 0 : curve->a * p31_angle_wrap(advance);
}

/* A point at the end of a whole circle leaves it whole. One in the gap of an arc, and nearer its start than
 * its end, is behind the start, and gives a negative length as on a line. */
static double trimmed_length(const p31_curve *curve, p31_vec3 end) {
    bool stays_closed = p31_curve_is_closed(curve) && p31_v3_coincide(end, p31_curve_end_point(curve));
    if (stays_closed)
        return p31_curve_length(curve);
    const double length = p31_length_up_to(curve, end);
    if (curve->kind == P31_CURVE_LINE)
        return length;
    const double behind = P31_TWO_PI * curve->a - length;
    return behind < length - p31_curve_length(curve) - P31_ZERO_VALUE ? -behind : length;
}

p31_vec2 p31_figures_trimmed_lengths(const p31_figures *figures, const p31_vec3 ends[2]) {
    p31_curve second = p31_curve_reversed(figures->at[1].curve);
    return p31_v2(trimmed_length(figures->at[0].curve, ends[0]), trimmed_length(&second, ends[1]));
}

bool p31_figure_can_have_length(const p31_operand_figure *figure, double length) {
    return length > P31_EPS && (is_arc(figure) || p31_size_in_range(length));
}

static p31_curve ending_at(const p31_curve *curve, p31_vec3 end) {
    p31_curve part =
        p31_curve_part(curve, curve->start, p31_curve_parameter_at_length(curve, trimmed_length(curve, end)));
    part.ends[1] = end;
    return part;
}

p31_entity p31_create_joining(p31_view *view, const p31_figures *figures, const p31_curve *joint,
                              p31_storage kfix) {
    p31_vec3 ends[] = {p31_curve_start_point(joint), p31_curve_end_point(joint)};
    p31_vec2 lengths = p31_figures_trimmed_lengths(figures, ends);
    for (size_t i = 0; i < 2; i++) {
        double length = i == 0 ? lengths.x : lengths.y;
        if (!p31_figure_can_have_length(&figures->at[i], length))
            return p31_raise(view, 108, "trimming %s at %s would leave it a length of %s",
                             figures->at[i].argument, p31_show_point(view, ends[i]).text, P31_SHOW(length));
    }
    p31_curve backward = p31_curve_reversed(figures->at[1].curve);
    backward = ending_at(&backward, ends[1]);
    p31_replacement trimmed[] = {
        {figures->at[0].name, {P31_SHAPE_CURVE, .curve = ending_at(figures->at[0].curve, ends[0])}},
        {figures->at[1].name, {P31_SHAPE_CURVE, .curve = p31_curve_reversed(&backward)}}};
    return p31_create_replacing(view, &(p31_shape){P31_SHAPE_CURVE, .curve = *joint}, kfix, trimmed, 2);
}
