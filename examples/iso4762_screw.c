/* ISO 4762 hexagon socket head cap screw, without its thread. The head stands on z = 0. */
#include "shapes.h"

#include <math.h>

static p31_entity hexagon_bar(p31_view *view, double flats, double low, double length) {
    p31_entity corners[6];
    p31_entity sides[6];
    for (int i = 0; i < 6; i++)
        corners[i] = p31_pnt_cylinder_absolute(view, 60.0 * i, flats / sqrt(3), low, P31_TDB);
    for (int i = 0; i < 6; i++)
        sides[i] = p31_lin_2_pnt(view, corners[i], corners[(i + 1) % 6], P31_TDB);
    const p31_entity face = p31_aps_gen(view, p31_ctr_gen(view, 6, sides, P31_TDB), 0, NULL, P31_TDB);
    return p31_sld_extrusion(view, face, p31_dir_component(view, 0, 0, 1, P31_TDB), length, P31_TDB);
}

void p31_program(p31_view *view) {
    const double d = p31_param_real(view, "d");
    const double point = 0.6 * p31_param_real(view, "pitch");
    const double length = p31_param_real(view, "length");
    const double head = p31_param_real(view, "head_dia") / 2;
    const double height = p31_param_real(view, "head_height");
    const double flats = p31_param_real(view, "socket_flats");
    const double depth = p31_param_real(view, "socket_depth");
    const double fillet = p31_param_real(view, "underhead_radius");

    const corner corners[] = {
        {.r = 0, .z = -length},
        {.r = d / 2 - point, .z = -length},
        {.r = d / 2, .z = point - length},
        {.r = d / 2, .z = 0, .fillet = fillet},
        {.r = head, .z = 0},
        {.r = head, .z = height, .fillet = d / 10},
        {.r = 0, .z = height},
    };
    const p31_entity blank = turned(view, section(view, corners, COUNT(corners)));
    const p31_entity screw =
        p31_difference_sld(view, blank, hexagon_bar(view, flats, height - depth, 2 * depth), P31_TDB);
    send_set(view, "body", &screw, 1);
    send_axis(view, -length, height);
    send_centre_plane(view, "flats=centre_plane(body)", 0, false);
}
