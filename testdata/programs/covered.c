/* A centre line and a hatched plate under a hatched washer. plib31: power=1 */
#include <plib31.h>

static p31_entity point(p31_view *view, double x, double y) {
    return p31_pnt_cartesian_absolute(view, x, y, 0, P31_TDB);
}

static p31_entity ring(p31_view *view, double radius) {
    const p31_entity circle = p31_circle_rad_a2p(view, radius, p31_a2p_ref_sys(view, P31_TDB), true, P31_TDB);
    return p31_ctr_gen(view, 1, &circle, P31_TDB);
}

static void send_hatched(p31_view *view, p31_entity area, double angle) {
    p31_hatch_afa(view, p31_fsh_gen(view, point(view, 0, 0), 2, 0, angle), area, point(view, 0, 0));
    p31_fix_ent(view, 1, &area);
}

void p31_program(p31_view *view) {
    const double x[] = {0, 30, 30, 0, 0}, y[] = {-8, -8, 8, 8, -8};
    p31_set_hidden_line_aspect(view, p31_param_text_or(view, "aspect", "hidden_line_invisible"));
    p31_open_set(view, "line");
    p31_lin_2_pnt(view, point(view, -20, 0), point(view, 35, 0), P31_CAD);
    p31_close_set(view);

    p31_open_set(view, "plate");
    const p31_entity outline = p31_pln_cartesian_coordinate(view, 5, x, y, NULL, P31_TDB);
    send_hatched(view, p31_afa_gen(view, p31_ctr_gen(view, 1, &outline, P31_TDB), 0, NULL, P31_TDB), 135);
    p31_close_set(view);

    p31_set_relative_view_level(view, 1);
    const p31_entity bore = ring(view, 5);
    send_hatched(view, p31_afa_gen(view, ring(view, 15), 1, &bore, P31_TDB), 45);
}
