/* A line of a given length along the x axis. plib31: power=1 */
#include <plib31.h>

void p31_program(p31_view *view) {
    const double length = p31_param_real(view, "length");
    const double height = p31_param_real_or(view, "height", 0);
    const p31_entity start = p31_pnt_cartesian_absolute(view, 0, height, 0, P31_TDB);
    const p31_entity end = p31_pnt_cartesian_absolute(view, length, height, 0, P31_TDB);
    p31_lin_2_pnt(view, start, end, P31_CAD);
}
