/* A.5.2.2: points that other entities determine. */
#include "plib31/interface/points.h"

#include "api/figures.h"

static p31_entity create_end(p31_view *view, p31_function function, p31_entity entnam, p31_storage kfix) {
    const p31_shape *shape =
        p31_enter_storing(view, function, kfix) ? p31_operand(view, "ENTNAM", entnam, P31_CURVES) : NULL;
    if (!shape)
        return 0;
    bool at_start = function == P31_FN_PNT_BEGIN_ENT || shape->kind == P31_SHAPE_CONTOUR;
    if (shape->kind == P31_SHAPE_CONTOUR)
        shape = shape->contour.members[0];
    if (shape->kind == P31_SHAPE_POLYLINE)
        return p31_create_point(view, shape->polyline.points[at_start ? 0 : shape->polyline.count - 1], kfix);
    return p31_create_point(
        view, p31_curve_point(&shape->curve, at_start ? shape->curve.start : shape->curve.end), kfix);
}

p31_entity p31_pnt_begin_ent(p31_view *view, p31_entity entnam, p31_storage kfix) {
    return create_end(view, P31_FN_PNT_BEGIN_ENT, entnam, kfix);
}

p31_entity p31_pnt_end_ent(p31_view *view, p31_entity entnam, p31_storage kfix) {
    return create_end(view, P31_FN_PNT_END_ENT, entnam, kfix);
}

/* Whether a crossing of the untrimmed curves is on both trimmed ones. The nearest end within EPS replaces it.
 */
static bool both_hold(const p31_figures *figures, p31_vec3 *point) {
    p31_vec3 on_first = *point, on_second = *point;
    if (!p31_figure_holds(&figures->at[0], &on_first) || !p31_figure_holds(&figures->at[1], &on_second))
        return false;
    double first = p31_v3_distance(on_first, *point), second = p31_v3_distance(on_second, *point);
    *point = second == 0 || (first > 0 && first <= second) ? on_first : on_second;
    return true;
}

/* At a grazing angle an end can be on the other curve, within ZERO_VALUE, and yet far from any exact
 * crossing. */
static bool find_touching_end(const p31_figures *figures, p31_vec3 *point) {
    for (size_t i = 0; i < 4; i++) {
        const p31_curve *curve = figures->at[i / 2].curve;
        *point = p31_curve_point(curve, i % 2 ? curve->end : curve->start);
        if (p31_curve_distance(figures->at[1 - i / 2].curve, *point) <= P31_ZERO_VALUE)
            return true;
    }
    return false;
}

/* Whether the standard prefers the second of two crossings, which are in the order of p31_cycles_meet. */
static bool prefers_second(const p31_cycle cycles[2], const p31_vec2 crossings[2]) {
    if (!cycles[0].is_line && !cycles[1].is_line)
        return cycles[0].radius < 0;
    p31_vec2 start = cycles[cycles[0].is_line ? 0 : 1].at;
    return p31_v2_distance(start, crossings[1]) < p31_v2_distance(start, crossings[0]);
}

p31_entity p31_pnt_intersection_2_ent(p31_view *view, p31_entity entnm1, p31_entity entnm2,
                                      p31_storage kfix) {
    p31_figures figures = {0};
    if (!p31_enter_storing(view, P31_FN_PNT_INTERSECTION_2_ENT, kfix) ||
        !p31_figures_add(view, &figures, "ENTNM1", entnm1, P31_BASIC) ||
        !p31_figures_add(view, &figures, "ENTNM2", entnm2, P31_BASIC) ||
        !p31_figures_flatten(view, &figures) || !p31_figures_check_not_parallel(view, &figures, 118))
        return 0;
    p31_vec2 crossings[2];
    size_t count = p31_cycles_meet(&figures.cycles[0], &figures.cycles[1], crossings);
    if (count == 0)
        return p31_raise(view, 122, "ENTNM1 and ENTNM2 do not meet, however far they are extended");

    size_t preferred = count == 2 && prefers_second(figures.cycles, crossings) ? 1 : 0;
    p31_vec3 point;
    for (size_t i = 0; i < count; i++) {
        point = p31_frame_point2(&figures.plane, crossings[(preferred + i) % count]);
        if (both_hold(&figures, &point))
            return p31_create_point(view, point, kfix);
    }
    if (find_touching_end(&figures, &point))
        return p31_create_point(view, point, kfix);
    return p31_raise(view, 110, "ENTNM1 and ENTNM2 meet only when extended, at %s",
                     p31_show_point(view, p31_frame_point2(&figures.plane, crossings[preferred])).text);
}

static p31_vec3 on_circle(const p31_curve *arc, p31_vec3 outward) {
    return p31_v3_add_scaled(arc->frame.origin, p31_v3_unit(p31_v3_reject(outward, arc->frame.z)), arc->a);
}

p31_entity p31_pnt_tangential_arc(p31_view *view, p31_entity arcnam, p31_entity linnam, p31_storage kfix) {
    p31_figures figures = {0};
    if (!p31_enter_storing(view, P31_FN_PNT_TANGENTIAL_ARC, kfix) ||
        !p31_figures_add(view, &figures, "ARCNAM", arcnam, P31_ARC) ||
        !p31_figures_add(view, &figures, "LINNAM", linnam, P31_LIN) || !p31_figures_flatten(view, &figures))
        return 0;
    const p31_cycle *line = &figures.cycles[1];
    p31_vec2 left = p31_v2_perp(line->direction);
    double offset = p31_v2_dot(p31_v2_sub(line->at, figures.cycles[0].at), left);
    if (fabs(offset) <= P31_ZERO_VALUE)
        return p31_raise(view, 127, "LINNAM points through the centre of ARCNAM, %s",
                         p31_show_point(view, figures.at[0].point).text);
    p31_vec3 point = on_circle(figures.at[0].curve,
                               p31_frame_vector2(&figures.plane, offset > 0 ? left : p31_v2_neg(left)));
    return p31_figure_check_holds(view, &figures.at[0], &point) ? p31_create_point(view, point, kfix) : 0;
}

p31_entity p31_pnt_center_arc(p31_view *view, p31_entity arcnam, p31_storage kfix) {
    const p31_curve *arc = p31_enter_storing(view, P31_FN_PNT_CENTER_ARC, kfix)
                               ? p31_operand_curve(view, "ARCNAM", arcnam, P31_ARC | P31_ELC | P31_HYP)
                               : NULL;
    return arc ? p31_create_point(view, arc->frame.origin, kfix) : 0;
}

p31_entity p31_pnt_middle_ent(p31_view *view, p31_entity entnam, p31_storage kfix) {
    const p31_curve *curve = p31_enter_storing(view, P31_FN_PNT_MIDDLE_ENT, kfix)
                                 ? p31_operand_curve(view, "ENTNAM", entnam, P31_BASIC)
                                 : NULL;
    if (!curve)
        return 0;
    p31_vec3 start = p31_curve_start_point(curve);
    p31_vec3 middle = curve->kind == P31_CURVE_LINE ? p31_v3_lerp(start, p31_curve_end_point(curve), 0.5)
                                                    : p31_curve_point(curve, (curve->start + curve->end) / 2);
    if (p31_v3_distance(start, middle) <= P31_EPS)
        return p31_raise(view, 110, "the middle of ENTNAM is only %s from its ends",
                         P31_SHOW(p31_v3_distance(start, middle)));
    return p31_create_point(view, middle, kfix);
}

p31_entity p31_pnt_projection_ent(p31_view *view, p31_entity pntnam, p31_entity entnam, p31_storage kfix) {
    p31_figures figures = {0};
    if (!p31_enter_storing(view, P31_FN_PNT_PROJECTION_ENT, kfix) ||
        !p31_figures_add(view, &figures, "PNTNAM", pntnam, P31_PNT) ||
        !p31_figures_add(view, &figures, "ENTNAM", entnam, P31_BASIC) ||
        !p31_figures_flatten(view, &figures) || !p31_figures_check_not_parallel(view, &figures, 127))
        return 0;
    const p31_operand_figure *target = &figures.at[1];
    p31_vec3 foot, outward = p31_v3_sub(figures.at[0].point, target->point);
    if (target->curve->kind == P31_CURVE_LINE) {
        foot = p31_curve_point(target->curve, p31_curve_parameter(target->curve, figures.at[0].point));
    } else {
        p31_vec3 opposite = on_circle(target->curve, p31_v3_neg(outward));
        foot = on_circle(target->curve, outward);
        if (!p31_figure_holds(target, &foot) && p31_figure_holds(target, &opposite))
            foot = opposite;
    }
    return p31_figure_check_holds(view, target, &foot) ? p31_create_point(view, foot, kfix) : 0;
}

p31_entity p31_pnt_projection_a2p(p31_view *view, p31_entity pntnam, p31_entity a2pnam, p31_storage kfix) {
    p31_vec3 point;
    p31_frame plane;
    if (!p31_enter_storing(view, P31_FN_PNT_PROJECTION_A2P, kfix) ||
        !p31_operand_point(view, "PNTNAM", pntnam, &point) ||
        !p31_operand_frame(view, "A2PNAM", a2pnam, &plane))
        return 0;
    return p31_create_point(view, p31_v3_add_scaled(point, plane.z, -p31_frame_local(&plane, point).z), kfix);
}
