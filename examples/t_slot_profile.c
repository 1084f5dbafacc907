/* Square profile with a T-slot in each side, and a bore along its axis. */
#include "shapes.h"

enum { SIDES = 4, CORNERS = 9 };

void p31_program(p31_view *view) {
    const double half = p31_param_real(view, "side") / 2;
    const double slot = p31_param_real(view, "slot_width") / 2;
    const double cavity = p31_param_real(view, "cavity_width") / 2;
    const double lip = half - p31_param_real(view, "lip");
    const double core = half - p31_param_real(view, "slot_depth");
    const double bore = p31_param_real(view, "bore");
    const double length = p31_param_real(view, "length");
    double corners[CORNERS][2] = {{half, -half}, {half, -slot}, {lip, -slot}, {lip, -cavity}, {core, -slot},
                                  {core, slot},  {lip, cavity}, {lip, slot},  {half, slot}};
    p31_entity points[SIDES * CORNERS];
    p31_entity lines[SIDES * CORNERS];
    for (int i = 0; i < COUNT(points); i++) {
        double *place = corners[i % CORNERS];
        const double x = place[0];
        points[i] = p31_pnt_cartesian_absolute(view, x, place[1], 0, P31_TDB);
        place[0] = -place[1]; /* A quarter turn, for the next side. */
        place[1] = x;
    }
    for (int i = 0; i < COUNT(points); i++)
        lines[i] = p31_lin_2_pnt(view, points[i], points[(i + 1) % COUNT(points)], P31_TDB);
    const p31_entity body = bored_bar(view, p31_ctr_gen(view, COUNT(lines), lines, P31_TDB), bore, length);
    send_set(view, "body", &body, 1);
    send_axis(view, 0, length);
}
