/* Bent tubes, which KIND names. tests/support/hard_solids.py has their volumes. */
#include "build.h"

#include <math.h>

/* Three turns of wire about a polygon of LEGS sides, ground down to the height of one. */
static p31_entity spring(void) {
    int legs = (int)p31_param_real_or(v, "legs", 8), count = 3 * legs + 1;
    p31_entity corners[100];
    for (int i = 0; i < count; i++)
        corners[i] = point(8 * cos(2 * acos(-1) * i / legs), 8 * sin(2 * acos(-1) * i / legs), 5.0 * i / legs);
    p31_entity start = p31_a2p_3_pnt(v, corners[0], corners[1], point(0, 0, 0), P31_TDB);
    p31_entity wire = face(LIST(contour(LIST(p31_circle_rad_a2p(v, 1, start, true, P31_TDB)))));
    return common(p31_sld_pipe(v, through(count, corners), wire, 6, P31_TDB), block(at(-20, -20, 5), 40, 40, 5));
}

/* An elbow with a solid leg of its own diameter, which it leaves at a tangent. TILT turns both about the leg. */
static p31_entity elbow(void) {
    double tilt = p31_param_real_or(v, "tilt", 0) * acos(-1) / 180, x = 76 * cos(tilt), y = 76 * sin(tilt);
    p31_entity bend = axis(point(0, 0, 0), towards(sin(tilt), -cos(tilt), 0));
    p31_entity outside = p31_sld_revolution(v, face(LIST(ring(x, y, 30.15))), 90, bend, P31_TDB);
    p31_entity bore = p31_sld_revolution(v, face(LIST(ring(x, y, 26.24))), 90, bend, P31_TDB);
    return minus(plus(outside, cylinder(upright(x, y, 0), 30.15, 114)), bore);
}

/* The leg is bored too. Turned like this, Open CASCADE's first valid result is a mere speck of it. */
static p31_entity branch(void) {
    p31_entity bored = minus(elbow(), cylinder(upright(76, 0, 0), 26.24, 114));
    p31_rotate_ent(v, bored, point(1, 2, 3), 50, 100, 17);
    return bored;
}

/* The outer half of an elliptic ring, in the middle of which the ellipse starts. */
static p31_entity tyre(void) {
    p31_entity section = face(LIST(contour(LIST(p31_ellipse_2_diameter_a2p(v, 2, 5, at(10, 0, 0), true, P31_TDB)))));
    p31_entity whole = p31_sld_revolution(v, section, 360, axis(point(0, 0, 0), towards(0, 1, 0)), P31_TDB);
    return minus(whole, cylinder(axis(point(0, -6, 0), towards(0, 1, 0)), 10, 12));
}

void p31_program(p31_view *view) {
    v = view;
    const char *kind = p31_param_text(view, "kind");
    send(strcmp(kind, "spring") == 0 ? spring() : strcmp(kind, "elbow") == 0 ? elbow() : strcmp(kind, "branch") == 0 ? branch() : tyre());
}
