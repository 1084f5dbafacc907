/* A gear of 24 teeth and module 2, with a bore. Each flank is three arcs along its involute. With a chamfer,
 * its tips are turned off at both ends, so that two cones cut every tooth. */
#include "../../examples/shapes.h"

#include <math.h>

enum { TEETH = 24, FLANK = 7, POINTS = 2 * FLANK + 2 };

static const double root = 21.5, pitch = 24, tip = 26, width = 20;

/* Half of the angle that a tooth fills at a radius, in degrees. */
static double half_angle(double radius) {
    const double degree = acos(-1) / 180;
    const double pressure = acos(fmin(1, pitch * cos(20 * degree) / radius));
    return 90.0 / TEETH + (tan(20 * degree) - 20 * degree - tan(pressure) + pressure) / degree;
}

/* The points of a tooth go up one flank, over the tip, down the other, and to the middle of the gap. */
static p31_entity outline_point(p31_view *view, int index) {
    const int tooth = index / POINTS % TEETH, i = index % POINTS;
    double radius = i == FLANK ? tip : root, angle = i == FLANK ? 0 : 180.0 / TEETH;
    if (i != FLANK && i != POINTS - 1) {
        radius = root + (tip - root) * (i < FLANK ? i : 2 * FLANK - i) / (FLANK - 1);
        angle = i < FLANK ? -half_angle(radius) : half_angle(radius);
    }
    return p31_pnt_polar_absolute(view, angle + 360.0 * (tooth + 0.4) / TEETH, 0, radius, P31_TDB);
}

void p31_program(p31_view *view) {
    const double chamfer = p31_param_real(view, "chamfer");
    p31_entity arcs[TEETH * POINTS / 2];
    for (int i = 0; i < COUNT(arcs); i++)
        arcs[i] = p31_arc_3_pnt(view, outline_point(view, 2 * i), outline_point(view, 2 * i + 1),
                                outline_point(view, 2 * i + 2), P31_TDB);
    p31_entity body = bored_bar(view, p31_ctr_gen(view, COUNT(arcs), arcs, P31_TDB), 12, width);
    if (chamfer > 0) {
        const corner blank[] = {{.r = 0, .z = 0},
                                {.r = tip - chamfer, .z = 0},
                                {.r = tip, .z = chamfer},
                                {.r = tip, .z = width - chamfer},
                                {.r = tip - chamfer, .z = width},
                                {.r = 0, .z = width}};
        body = p31_intersection_sld(view, body, turned(view, section(view, blank, COUNT(blank))), P31_TDB);
    }
    send_set(view, "body", &body, 1);
}
