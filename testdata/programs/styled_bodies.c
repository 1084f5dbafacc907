/* A centre line, and then three cubes of SIZE, 10 apart: thick, dashed and thick again. */
#include <plib31.h>

static p31_entity at(p31_view *v, double x, double y, double z) { return p31_pnt_cartesian_absolute(v, x, y, z, P31_TDB); }

void p31_program(p31_view *v) {
    const double size = p31_param_real(v, "size");
    p31_set_curve_style(v, "ISO_13584_31", "alternate_long_dash_dot_line_thin");
    p31_lin_2_pnt(v, at(v, 0, 0, 0), at(v, 0, 0, 30), P31_CAD);
    for (int x = 0; x <= 20; x += 10) {
        p31_set_curve_style(v, "ISO_13584_31", x == 10 ? "plain_dashed_line_thin" : "plain_solid_line_thick");
        p31_blk_gen(v, size, size, size, p31_a2p_3_pnt(v, at(v, x, 0, 0), at(v, x, 0, 1), at(v, x + 1, 0, 0), P31_TDB), P31_CAD);
    }
}
