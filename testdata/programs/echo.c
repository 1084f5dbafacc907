/* A point, whatever the parameters are: it only reads them. plib31: power=1 */
#include <plib31.h>

void p31_program(p31_view *view) {
    p31_param_real(view, "d");
    p31_param_real_or(view, "length", 10);
    if (p31_param_given(view, "ACROSS_FLATS"))
        p31_param_real(view, "ACROSS_FLATS");
    p31_pnt_cartesian_absolute(view, 0, 0, 0, P31_CAD);
}
