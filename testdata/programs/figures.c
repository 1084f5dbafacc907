/* A hatched square of side 10 with a round hole, a centre line, one of each other conic, a point and a line
 * that is not shown. plib31: power=1 */
#include <plib31.h>

static p31_entity point(p31_view *view, double x, double y) {
    return p31_pnt_cartesian_absolute(view, x, y, 0, P31_TDB);
}

static p31_entity contour(p31_view *view, p31_entity member) {
    return p31_ctr_gen(view, 1, &member, P31_TDB);
}

static void send_plate(p31_view *view, p31_entity origin) {
    const double x[] = {-5, 5, 5, -5, -5}, y[] = {-5, -5, 5, 5, -5}, z[5] = {0};
    const p31_entity outline = contour(view, p31_pln_cartesian_coordinate(view, 5, x, y, z, P31_TDB));
    const p31_entity hole =
        contour(view, p31_circle_rad_a2p(view, p31_param_real_or(view, "hole", 2), origin, true, P31_TDB));
    p31_set_fill_area_style(view, "ISO_13584_31", "opaque_fill_area");
    const p31_entity area = p31_afa_gen(view, outline, 1, &hole, P31_TDB);
    p31_hatch_afa(view, p31_fsh_gen(view, point(view, 0, 0), 1, 0, 0), area, point(view, 0, 0.5));
    p31_fix_ent(view, 1, &area);
}

void p31_program(p31_view *view) {
    const p31_entity origin = p31_a2p_ref_sys(view, P31_TDB);
    p31_open_set(view, "plate");
    send_plate(view, origin);
    p31_open_set(view, "centre");
    p31_set_curve_style(view, "ISO_13584_31", "alternate_long_dash_dot_line_thin");
    p31_lin_2_pnt(view, point(view, -7, 0), point(view, 7, 0), P31_CAD);
    p31_close_set(view);
    p31_close_set(view);
    p31_open_set(view, "conics");
    p31_set_curve_style(view, "ISO_13584_31", "plain_solid_line_thick");
    p31_ellipse_2_diameter_a2p(view, 12, 9, origin, false, P31_CAD);
    p31_hyp_gen(view, 3, 2, 60, 300, origin, P31_CAD);
    p31_par_gen(view, 2, 90, 270, origin, P31_CAD);
    p31_close_set(view);
    p31_pnt_cartesian_absolute(view, 6, 6, 0, P31_CAD);
    p31_set_curve_style(view, "ISO_13584_31", "virtual_line");
    p31_lin_2_pnt(view, point(view, 0, 0), point(view, 50, 50), P31_CAD);
}
