/* A.5.3.1.1: lines. */
#include "plib31/interface/lines.h"

#include "api/figures.h"

p31_entity p31_lin_2_pnt(p31_view *view, p31_entity stapnt, p31_entity endpnt, p31_storage kfix) {
    p31_vec3 ends[2];
    if (!p31_enter_storing(view, P31_FN_LIN_2_PNT, kfix) ||
        !p31_operand_span(view, "STAPNT", stapnt, "ENDPNT", endpnt, ends))
        return 0;
    return p31_create_curve(view, p31_curve_line(ends[0], ends[1]), kfix);
}

p31_entity p31_lin_pnt_length_dir(p31_view *view, p31_entity stapnt, double len, p31_entity dirnam,
                                  p31_storage kfix) {
    p31_vec3 start, direction;
    if (!p31_enter_storing(view, P31_FN_LIN_PNT_LENGTH_DIR, kfix) ||
        !p31_operand_point(view, "STAPNT", stapnt, &start) || !p31_check_length(view, "LEN", len) ||
        !p31_operand_direction(view, "DIRNAM", dirnam, &direction))
        return 0;
    p31_frame frame = p31_frame_from_xz(start, direction, p31_global_z());
    return p31_create_curve(view, p31_curve_trimmed(P31_CURVE_LINE, &frame, 0, 0, 0, len, true), kfix);
}

/* `obstacle` is the cause to give if the figures have no common tangent. */
static p31_entity create_tangent(p31_view *view, const p31_figures *figures, const char *obstacle,
                                 p31_storage kfix) {
    p31_vec2 contacts[2];
    if (!p31_cycles_tangent(&figures->cycles[0], &figures->cycles[1], contacts))
        return p31_raise(view, 127, "%s: %s is at %s, and %s at %s with radius %s", obstacle,
                         figures->at[0].argument, p31_show_point(view, figures->at[0].point).text,
                         figures->at[1].argument, p31_show_point(view, figures->at[1].point).text,
                         P31_SHOW(fabs(figures->cycles[1].radius)));
    p31_vec3 ends[2];
    for (size_t i = 0; i < 2; i++) {
        ends[i] = p31_frame_point2(&figures->plane, contacts[i]);
        if (!p31_figure_check_holds(view, &figures->at[i], &ends[i]))
            return 0;
    }
    double length = p31_v3_distance(ends[0], ends[1]);
    if (!p31_size_in_range(length))
        return p31_raise(view, p31_is_short(length) ? 105 : 101,
                         "the tangent would be %s long, outside [EPS, MAX]%s", P31_SHOW(length),
                         p31_size_remedy(length));
    return p31_create_curve(view, p31_curve_line(ends[0], ends[1]), kfix);
}

p31_entity p31_lin_tangential_arc(p31_view *view, p31_entity stapnt, p31_entity arcnam, p31_storage kfix) {
    p31_figures figures = {0};
    if (!p31_enter_storing(view, P31_FN_LIN_TANGENTIAL_ARC, kfix) ||
        !p31_figures_add(view, &figures, "STAPNT", stapnt, P31_PNT) ||
        !p31_figures_add(view, &figures, "ARCNAM", arcnam, P31_ARC) || !p31_figures_flatten(view, &figures))
        return 0;
    return create_tangent(view, &figures, "the point is not outside the circle", kfix);
}

p31_entity p31_lin_tangential_2_arc(p31_view *view, p31_entity arcnm1, p31_entity arcnm2, p31_storage kfix) {
    p31_figures figures = {0};
    if (!p31_enter_storing(view, P31_FN_LIN_TANGENTIAL_2_ARC, kfix) ||
        !p31_figures_add(view, &figures, "ARCNM1", arcnm1, P31_ARC) ||
        !p31_figures_add(view, &figures, "ARCNM2", arcnm2, P31_ARC) || !p31_figures_flatten(view, &figures) ||
        !p31_figures_check_not_parallel(view, &figures, 118))
        return 0;
    return create_tangent(view, &figures, "the circles are too close for a tangent that runs the way of both",
                          kfix);
}

/* Where two lines that are not parallel meet, which must be on both (error 122). */
static bool find_corner(p31_view *view, const p31_figures *figures, p31_vec3 *corner) {
    p31_vec2 crossings[2] = {{0, 0}};
    p31_cycles_meet(&figures->cycles[0], &figures->cycles[1], crossings);
    *corner = p31_frame_point2(&figures->plane, crossings[0]);
    for (size_t i = 0; i < 2; i++) {
        p31_vec3 snapped = *corner;
        if (!p31_figure_holds(&figures->at[i], &snapped))
            return p31_raise(view, 122, "%s does not reach the corner at %s", figures->at[i].argument,
                             p31_show_point(view, *corner).text);
    }
    return true;
}

/* The point `length` before the corner on a line, which must start before it (error 120). */
static bool step_back(p31_view *view, const char *argument, double length, const p31_curve *line,
                      p31_vec3 corner, p31_vec3 *point) {
    double room = p31_length_up_to(line, corner);
    if (length >= room - P31_ZERO_VALUE)
        return p31_raise(view, 120, "%s is %s, but its line has only %s on that side of the corner", argument,
                         P31_SHOW(length), P31_SHOW(room));
    *point = p31_curve_point(line, p31_curve_parameter_at_length(line, room - length));
    return true;
}

p31_entity p31_lin_chamfer_2_lin(p31_view *view, double len1, double len2, p31_entity linnm1,
                                 p31_entity linnm2, p31_storage kfix) {
    p31_figures figures = {0};
    p31_vec3 corner, from, to;
    if (!p31_enter_storing(view, P31_FN_LIN_CHAMFER_2_LIN, kfix) || !p31_check_length(view, "LEN1", len1) ||
        !p31_check_length(view, "LEN2", len2) ||
        !p31_figures_add(view, &figures, "LINNM1", linnm1, P31_LIN) ||
        !p31_figures_add(view, &figures, "LINNM2", linnm2, P31_LIN) || !p31_figures_flatten(view, &figures) ||
        !p31_figures_check_not_parallel(view, &figures, 122) || !find_corner(view, &figures, &corner))
        return 0;
    p31_curve second = p31_curve_reversed(figures.at[1].curve);
    if (!step_back(view, "LEN1", len1, figures.at[0].curve, corner, &from) ||
        !step_back(view, "LEN2", len2, &second, corner, &to))
        return 0;
    if (!p31_size_in_range(p31_v3_distance(from, to)))
        return p31_raise(view, 111, "the chamfer would be %s long", P31_SHOW(p31_v3_distance(from, to)));
    p31_curve chamfer = p31_curve_line(from, to);
    return p31_create_joining(view, &figures, &chamfer, kfix);
}
