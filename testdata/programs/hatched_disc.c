/* plib31: power=1
 * An opaque, hatched disc of radius 10, and then a line 25 long in each of four styles with dashes. */
#include <plib31.h>

static p31_entity at(p31_view *v, double x, double y) { return p31_pnt_cartesian_absolute(v, x, y, 0, P31_TDB); }

void p31_program(p31_view *v) {
    static const char *const styles[] = {"plain_dashed_line_thin", "plain_dashed_line_thick", "alternate_long_dash_dot_line_thin",
                                         "alternate_long_dash_double_dot_line_thin"};
    p31_entity rim = p31_circle_rad_a2p(v, 10, p31_a2p_ref_sys(v, P31_TDB), true, P31_TDB);
    p31_set_fill_area_style(v, "ISO_13584_31", "opaque_fill_area");
    p31_entity area = p31_afa_gen(v, p31_ctr_gen(v, 1, &rim, P31_TDB), 0, NULL, P31_TDB);
    p31_hatch_afa(v, p31_fsh_gen(v, at(v, 0, 0), 2, 0, p31_param_real_or(v, "angle", 30)), area, at(v, 0, 0));
    p31_fix_ent(v, 1, &area);
    for (int i = 0; i < 4; i++) {
        p31_set_curve_style(v, "ISO_13584_31", styles[i]);
        p31_lin_2_pnt(v, at(v, 15, 3 * i), at(v, 40, 3 * i), P31_CAD);
    }
}
