/* A circle of the xy plane, a line up its axis and a point, with no surface or solid. plib31: power=2 */
#include <plib31.h>

void p31_program(p31_view *view) {
    p31_circle_rad_a2p(view, 10, p31_a2p_ref_sys(view, P31_TDB), true, P31_CAD);
    p31_lin_2_pnt(view, p31_pnt_cartesian_absolute(view, 0, 0, 0, P31_TDB), p31_pnt_cartesian_absolute(view, 0, 0, 30, P31_TDB), P31_CAD);
    p31_pnt_cartesian_absolute(view, 1, 2, 3, P31_CAD);
}
