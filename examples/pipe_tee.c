/* Equal pipe tee with square ends. The run lies along x, and the branch points up. */
#include "shapes.h"

static p31_entity tee(p31_view *view, double radius, double reach) {
    const p31_entity run = p31_a1p_2_pnt(view, at(view, -reach, 0), at(view, 0, 0), P31_TDB);
    const p31_entity branch = p31_a1p_2_pnt(view, at(view, 0, 0), at(view, 0, 1), P31_TDB);
    return p31_union_sld(view, p31_cyl_gen(view, radius, 2 * reach, run, P31_TDB),
                         p31_cyl_gen(view, radius, reach, branch, P31_TDB), P31_TDB);
}

void p31_program(p31_view *view) {
    const double radius = p31_param_real(view, "outside_dia") / 2;
    const double wall = p31_param_real(view, "wall");
    const double reach = p31_param_real(view, "centre_to_end");
    const p31_entity body =
        p31_difference_sld(view, tee(view, radius, reach), tee(view, radius - wall, 2 * reach), P31_TDB);
    send_set(view, "body", &body, 1);
}
