/* A.5.3.1.2.1 to A.5.3.1.2.5: circular arcs from points and placements. */
#include "plib31/interface/arcs.h"

#include "api/figures.h"

p31_entity p31_circle_rad_a2p(p31_view *view, double rad, p31_entity a2pnam, bool sense, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_CIRCLE_RAD_A2P, kfix) || !p31_check_length(view, "RAD", rad))
        return 0;
    return p31_create_between_angles(view, P31_CURVE_CIRCLE, p31_v2(rad, rad), 0, 0, a2pnam, sense, kfix);
}

p31_entity p31_arc_rad_2_angle_a2p(p31_view *view, double rad, double staang, double endang,
                                   p31_entity a2pnam, bool sense, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_ARC_RAD_2_ANGLE_A2P, kfix) || !p31_check_length(view, "RAD", rad))
        return 0;
    return p31_create_between_angles(view, P31_CURVE_CIRCLE, p31_v2(rad, rad), staang, endang, a2pnam, sense,
                                     kfix);
}

/* The ends of an arc and a third point of its plane. */
typedef struct triangle {
    p31_vec3 start, end, third;
    p31_vec3 normal; /* The side from which start, end and third are anticlockwise. */
} triangle;

static bool read_triangle(p31_view *view, p31_entity stapnt, p31_entity endpnt, const char *argument,
                          p31_entity third, triangle *corners) {
    p31_figures points = {0};
    if (!p31_figures_add(view, &points, "STAPNT", stapnt, P31_PNT) ||
        !p31_figures_add(view, &points, "ENDPNT", endpnt, P31_PNT) ||
        !p31_figures_add(view, &points, argument, third, P31_PNT))
        return false;
    for (size_t i = 0; i < 3; i++) {
        const p31_operand_figure *from = &points.at[i], *to = &points.at[(i + 1) % 3];
        double distance = p31_v3_distance(from->point, to->point);
        if (p31_is_short(distance))
            return p31_raise(view, 105, "%s and %s are only %s apart", from->argument, to->argument,
                             P31_SHOW(distance));
    }
    *corners =
        (triangle){.start = points.at[0].point, .end = points.at[1].point, .third = points.at[2].point};
    p31_vec3 chord = p31_v3_sub(corners->end, corners->start);
    corners->normal = p31_v3_cross(chord, p31_v3_sub(corners->third, corners->start));
    const double height = p31_v3_length(corners->normal) / p31_v3_length(chord);
    if (p31_is_short(height))
        return p31_raise(view, 116, "%s %s is %s the line through STAPNT %s and ENDPNT %s%s", argument,
                         p31_show_point(view, corners->third).text,
                         height > P31_ZERO_VALUE ? "within EPS of" : "on",
                         p31_show_point(view, corners->start).text, p31_show_point(view, corners->end).text,
                         p31_size_remedy(height));
    return true;
}

/* The arc between the triangle's ends that the ray from the centre through its third point meets. */
static p31_curve arc_past_third(const p31_view *view, const triangle *corners, p31_vec3 centre, double radius,
                                p31_vec3 axis) {
    p31_frame frame = p31_frame_from_zx(centre, p31_is_2d(view) ? p31_global_z() : axis,
                                        p31_v3_sub(corners->start, centre));
    bool sense = p31_v2_angle(p31_frame_local2(&frame, corners->third)) <
                 p31_v2_angle(p31_frame_local2(&frame, corners->end));
    return p31_curve_arc(&frame, radius, corners->start, corners->end, sense);
}

p31_entity p31_arc_3_pnt(p31_view *view, p31_entity stapnt, p31_entity intpnt, p31_entity endpnt,
                         p31_storage kfix) {
    triangle corners;
    if (!p31_enter_storing(view, P31_FN_ARC_3_PNT, kfix) ||
        !read_triangle(view, stapnt, endpnt, "INTPNT", intpnt, &corners))
        return 0;
    p31_vec3 a = p31_v3_sub(corners.end, corners.start), b = p31_v3_sub(corners.third, corners.start),
             n = corners.normal;
    p31_vec3 scaled =
        p31_v3_cross(p31_v3_sub(p31_v3_scale(b, p31_v3_dot(a, a)), p31_v3_scale(a, p31_v3_dot(b, b))), n);
    double scale = 2 * p31_v3_dot(n, n);
    p31_vec3 to_centre = p31_v3(scaled.x / scale, scaled.y / scale, scaled.z / scale);
    double radius = p31_v3_length(to_centre);
    if (!p31_check_computed_radius(view, radius))
        return 0;
    return p31_create_curve(
        view, arc_past_third(view, &corners, p31_v3_add(corners.start, to_centre), radius, p31_v3_neg(n)),
        kfix);
}

/* Error 127 unless the help point singles out one way round the circle. */
static bool check_help_point(p31_view *view, const triangle *corners, p31_vec3 centre, double radius) {
    p31_vec3 outward = p31_v3_sub(corners->third, centre);
    p31_vec3 on_circle = p31_v3_add_scaled(centre, p31_v3_unit(outward), radius);
    const char *fault = NULL;
    if (p31_is_short(p31_v3_length(outward)))
        fault = "at the centre";
    else if (p31_v3_coincide(on_circle, corners->third))
        fault = "on the circle";
    else if (p31_v3_coincide(on_circle, corners->start) || p31_v3_coincide(on_circle, corners->end))
        fault = "on the ray from the centre through an end";
    return !fault || p31_raise(view, 127, "HLPPNT %s is %s, so it picks no arc",
                               p31_show_point(view, corners->third).text, fault);
}

p31_entity p31_arc_rad_3_pnt(p31_view *view, double rad, p31_entity stapnt, p31_entity endpnt,
                             p31_entity hlppnt, p31_storage kfix) {
    triangle corners;
    if (!p31_enter_storing(view, P31_FN_ARC_RAD_3_PNT, kfix) || !p31_check_length(view, "RAD", rad) ||
        !read_triangle(view, stapnt, endpnt, "HLPPNT", hlppnt, &corners))
        return 0;
    double chord = p31_v3_distance(corners.start, corners.end);
    if (chord > 2 * rad + P31_ZERO_VALUE)
        return p31_raise(view, 127, "RAD is %s, but STAPNT and ENDPNT are %s apart", P31_SHOW(rad),
                         P31_SHOW(chord));
    p31_frame plane =
        p31_frame_from_xz(corners.start, p31_v3_sub(corners.end, corners.start), corners.normal);
    p31_cycle circle =
        p31_circle_through(p31_v2(0, 0), p31_v2(chord, 0), rad, p31_frame_local2(&plane, corners.third));
    p31_vec3 centre = p31_frame_point2(&plane, circle.at);
    if (!check_help_point(view, &corners, centre, circle.radius))
        return 0;
    return p31_create_curve(view, arc_past_third(view, &corners, centre, circle.radius, corners.normal),
                            kfix);
}

/* The unit direction, in a placement's plane, from its origin to a point. */
static bool read_ray(p31_view *view, const p31_frame *frame, const char *argument, p31_vec3 point,
                     p31_vec2 *ray) {
    p31_vec3 local = p31_frame_local(frame, point);
    if (fabs(local.z) > P31_ZERO_VALUE)
        return p31_raise(view, 119, "%s is %s from the plane of A2PNAM", argument, P31_SHOW(fabs(local.z)));
    if (p31_is_short(p31_v3_length(local)))
        return p31_raise(view, 105, "%s is only %s from the centre", argument,
                         P31_SHOW(p31_v3_length(local)));
    *ray = p31_v2_unit(p31_v3_xy(local));
    return true;
}

p31_entity p31_arc_rad_2_pnt_a2p(p31_view *view, double rad, p31_entity pntnm1, p31_entity pntnm2,
                                 p31_entity a2pnam, bool sense, p31_storage kfix) {
    p31_vec3 from, to;
    p31_vec2 from_ray, to_ray;
    p31_frame frame;
    if (!p31_enter_storing(view, P31_FN_ARC_RAD_2_PNT_A2P, kfix) || !p31_check_length(view, "RAD", rad) ||
        !p31_operand_point(view, "PNTNM1", pntnm1, &from) ||
        !p31_operand_point(view, "PNTNM2", pntnm2, &to) ||
        !p31_operand_frame(view, "A2PNAM", a2pnam, &frame) ||
        !read_ray(view, &frame, "PNTNM1", from, &from_ray) || !read_ray(view, &frame, "PNTNM2", to, &to_ray))
        return 0;
    if (p31_is_short(p31_v3_distance(from, to)))
        return p31_raise(view, 101, "PNTNM1 and PNTNM2 are only %s apart",
                         P31_SHOW(p31_v3_distance(from, to)));
    bool is_whole = p31_is_short(p31_v2_distance(from_ray, to_ray) * fmax(1, rad));
    p31_curve arc = p31_curve_arc(&frame, rad, from, is_whole ? from : to, sense);
    return p31_check_arc_length(view, p31_curve_length(&arc)) ? p31_create_curve(view, arc, kfix) : 0;
}
