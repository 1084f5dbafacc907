/* Every point, line and hatch style of the standard, and every kind of curve. plib31: power=1 */
#include <plib31.h>

#define SOURCE "ISO_13584_31"

static p31_entity point(p31_view *view, double x, double y) {
    return p31_pnt_cartesian_absolute(view, x, y, 0, P31_TDB);
}

static p31_entity place(p31_view *view, double x, double y, double rise) {
    return p31_a2p_2_dir_xy(view, point(view, x, y), p31_dir_component(view, 1, rise, 0, P31_TDB), p31_dir_component(view, -rise, 1, 0, P31_TDB), P31_TDB);
}

static void draw_points(p31_view *view) {
    const char *const styles[] = {"asterisk_point", "circle_point", "dot_point", "plus_point", "square_point", "triangle_point", "x_point", "virtual_point"};
    for (int i = 0; i < 8; i++) {
        p31_set_point_style(view, SOURCE, styles[i]);
        p31_pnt_cartesian_absolute(view, 1 + 6 * i, 0, 0, P31_CAD);
    }
}

static void draw_lines(p31_view *view) {
    const char *const styles[] = {"plain_solid_line_thick", "plain_solid_line_middle", "plain_solid_line_thin", "plain_dashed_line_thick", "plain_dashed_line_thin",
        "alternate_long_dash_dot_line_thick", "alternate_long_dash_dot_line_thin", "alternate_long_dash_double_dot_line_thin", "alternate_long_dash_dot_line_thin_thicken_parts", "virtual_line"};
    for (int i = 0; i < 10; i++) {
        const double x[] = {0, 25, 50}, y[] = {5 + 3 * i, 5 + 3 * i, 10 + 3 * i};
        p31_set_curve_style(view, SOURCE, styles[i]);
        p31_pln_cartesian_coordinate(view, 3, x, y, NULL, P31_CAD);
    }
    p31_set_curve_style(view, SOURCE, "plain_solid_line");
}

/* The arc and its chord. */
static p31_entity cap(p31_view *view, p31_entity arc) {
    const p31_entity members[] = {arc, p31_lin_2_pnt(view, p31_pnt_begin_ent(view, arc, P31_TDB), p31_pnt_end_ent(view, arc, P31_TDB), P31_TDB)};
    return p31_ctr_gen(view, 2, members, P31_TDB);
}

static void draw_areas(p31_view *view) {
    const char *const fonts[] = {"continuous", "dashed", "chain", "chain_double_dash", "dotted"};
    const char *const widths[] = {"thin_hatch_line", "middle_thick_hatch_line", "thick_hatch_line"};
    const p31_entity arcs[] = {p31_arc_rad_2_angle_a2p(view, 10, 200, 290, place(view, 70, 10, 0), false, P31_TDB),
        p31_elc_gen(view, 8, 12, 30, 300, place(view, 95, 10, 0.5), true, P31_TDB),
        p31_par_gen(view, 2, 50, 300, place(view, 112, 10, 0), P31_TDB),
        p31_hyp_gen(view, 4, 3, 48, 312, place(view, 58, 33, 0), P31_TDB),
        p31_elc_gen(view, 16, 8, 300, 10, place(view, 103, 33, -0.2), false, P31_TDB)};
    const double holes[][2] = {{70, 12}, {93, 10}, {117, 10}, {68, 33}, {100, 33}};
    for (int i = 0; i < 5; i++) {
        const p31_entity rim = i % 2 ? p31_ellipse_2_diameter_a2p(view, 3, 2, place(view, holes[i][0], holes[i][1], 1), true, P31_TDB)
                                     : p31_circle_rad_a2p(view, 2, place(view, holes[i][0], holes[i][1], 0), i == 0, P31_TDB);
        const p31_entity hole = p31_ctr_gen(view, 1, &rim, P31_TDB), area = p31_afa_gen(view, cap(view, arcs[i]), 1, &hole, P31_TDB);
        p31_set_hatching_curve_font(view, fonts[i]);
        p31_set_hatching_width(view, widths[i % 3]);
        p31_hatch_afa(view, p31_fsh_gen(view, point(view, 0, 0), 1.5, 1, 45), area, point(view, 0, 0));
        if (i == 0)
            p31_hatch_afa(view, p31_fsh_gen(view, point(view, 0, 0), 3, 0, 135), area, point(view, 1, 0));
        p31_fix_ent(view, 1, &area);
    }
}

void p31_program(p31_view *view) {
    p31_open_set(view, "strokes");
    draw_lines(view);
    p31_open_set(view, p31_param_text_or(view, "points", "points"));
    draw_points(view);
    p31_close_set(view);
    p31_close_set(view);
    p31_open_set(view, p31_param_text_or(view, "areas", "areas"));
    draw_areas(view);
    p31_close_set(view);
}
