/* Compression spring with open ends. The interface has no helix, so the wire follows a rising polygon whose
 * corners are rounded until little is left of its sides. */
#include "shapes.h"

#include <math.h>

enum { LEGS = 6, MOST_COILS = 20 };

void p31_program(p31_view *view) {
    const double wire = p31_param_real(view, "wire_dia");
    const double radius = p31_param_real(view, "mean_dia") / 2;
    const double length = p31_param_real(view, "free_length");
    const int coils = p31_param_integer(view, "coils");
    if (coils < 1 || coils > MOST_COILS || length - wire <= coils * wire)
        p31_param_refuse(view, "coils", "there must be from 1 to 20, and they must not touch");
    if (p31_view_error(view))
        return;
    const int legs = LEGS * coils;
    p31_entity corners[LEGS * MOST_COILS + 1] = {0};
    for (int i = 0; i <= legs; i++)
        corners[i] = p31_pnt_cylinder_absolute(view, 360.0 * (i % LEGS) / LEGS, radius / cos(acos(-1) / LEGS),
                                               wire / 2 + (length - wire) * i / legs, P31_TDB);
    /* The wire starts and ends in the middle of a side, on the mean diameter. */
    corners[0] = p31_pnt_middle_ent(view, p31_lin_2_pnt(view, corners[0], corners[1], P31_TDB), P31_TDB);
    corners[legs] =
        p31_pnt_middle_ent(view, p31_lin_2_pnt(view, corners[legs - 1], corners[legs], P31_TDB), P31_TDB);
    const p31_entity start = p31_a2p_3_pnt(view, corners[0], corners[1], at(view, 0, 0), P31_TDB);
    const p31_entity circle = p31_circle_rad_a2p(view, wire / 2, start, true, P31_TDB);
    const p31_entity face = p31_aps_gen(view, p31_ctr_gen(view, 1, &circle, P31_TDB), 0, NULL, P31_TDB);
    const p31_entity path = p31_pln_pnt_list(view, legs + 1, corners, P31_TDB);
    const p31_entity body = p31_sld_pipe(view, path, face, 0.97 * radius, P31_TDB);
    send_set(view, "body", &body, 1);
}
