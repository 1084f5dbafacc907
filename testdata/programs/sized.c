/* A plate of 40 by 20 by 10 mm, in a view whose unit is MM millimetres. At power 1 it is hatched and has a
 * round hole. */
#include <plib31.h>

void p31_program(p31_view *view) {
    const double k = 1 / p31_param_real(view, "mm");
    int power;
    p31_inq_geometrical_power(view, &power, 0);
    if (power == 3) {
        p31_blk_gen(view, 40 * k, 20 * k, 10 * k, p31_a2p_ref_sys(view, P31_TDB), P31_CAD);
        return;
    }
    const double x[] = {-20 * k, 20 * k, 20 * k, -20 * k, -20 * k},
                 y[] = {-10 * k, -10 * k, 10 * k, 10 * k, -10 * k}, z[5] = {0};
    const p31_entity rim = p31_pln_cartesian_coordinate(view, 5, x, y, z, P31_TDB);
    const p31_entity ring = p31_circle_rad_a2p(view, 5 * k, p31_a2p_ref_sys(view, P31_TDB), true, P31_TDB);
    const p31_entity hole = p31_ctr_gen(view, 1, &ring, P31_TDB);
    const p31_entity area = p31_afa_gen(view, p31_ctr_gen(view, 1, &rim, P31_TDB), 1, &hole, P31_TDB);
    const p31_entity point = p31_pnt_cartesian_absolute(view, k, k, 0, P31_TDB);
    p31_hatch_afa(view, p31_fsh_gen(view, point, 3 * k, 0, 45), area, point);
    p31_fix_ent(view, 2, (p31_entity[]){area, point});
}
