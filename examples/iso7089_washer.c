/* ISO 7089 plain washer, which has no chamfer. It lies on z = 0. */
#include "shapes.h"

void p31_program(p31_view *view) {
    const double inner = p31_param_real(view, "bore") / 2;
    const double outer = p31_param_real(view, "outside_dia") / 2;
    const double thickness = p31_param_real(view, "thickness");

    const corner corners[] = {
        {.r = inner}, {.r = outer}, {.r = outer, .z = thickness}, {.r = inner, .z = thickness}};
    const p31_entity washer = turned(view, section(view, corners, COUNT(corners)));
    send_set(view, "body", &washer, 1);
    send_axis(view, 0, thickness);
    send_centre_plane(view, "middle=centre_plane(body)", thickness / 2, true);
}
