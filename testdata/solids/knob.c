/* A disc of radius 20 and height 10 with round grooves in its rim. One end has a chamfer, and the other is
 * turned off along an arc of radius 5. Both reach 2 inwards. */
#include "../../examples/shapes.h"

#include <math.h>

enum { MOST_GROOVES = 12 };

void p31_program(p31_view *view) {
    const int grooves = p31_param_integer(view, "grooves");
    const double radius = p31_param_real(view, "radius"); /* of a groove, whose centre is on the rim */
    const double start = p31_param_real(view, "start");
    const double half = 2 * asin(radius / 40) * 180 / acos(-1), step = 360.0 / grooves;
    if (grooves > MOST_GROOVES) {
        p31_param_refuse(view, "grooves", "there are too many");
        return;
    }
    p31_entity arcs[2 * MOST_GROOVES];
    for (int i = 0; i < grooves; i++) {
        const double angles[] = {-half, 0, half, step / 2, step - half};
        p31_entity points[5];
        for (int k = 0; k < 5; k++)
            points[k] = p31_pnt_polar_absolute(view, fmod(start + i * step + angles[k] + 360, 360), 0,
                                               k == 1 ? 20 - radius : 20, P31_TDB);
        arcs[2 * i] = p31_arc_3_pnt(view, points[0], points[1], points[2], P31_TDB);
        arcs[2 * i + 1] = p31_arc_3_pnt(view, points[2], points[3], points[4], P31_TDB);
    }
    /* The arc's centre is at r = 16, z = 10 - sqrt(21). */
    const double centre = 10 - sqrt(21);
    const corner blank[] = {{.r = 0, .z = 0},
                            {.r = 18, .z = 0},
                            {.r = 20, .z = 2},
                            {.r = 20, .z = centre + 3},
                            {.r = 19, .z = centre + 4, .on_arc = true},
                            {.r = 18, .z = 10},
                            {.r = 0, .z = 10}};
    const p31_entity bar = bored_bar(view, p31_ctr_gen(view, 2 * grooves, arcs, P31_TDB), 8, 10);
    const p31_entity body =
        p31_intersection_sld(view, bar, turned(view, section(view, blank, COUNT(blank))), P31_TDB);
    send_set(view, "body", &body, 1);
}
