/* Spur gear with a pressure angle of 20 degrees. Each flank is the arc through three points of the tooth: at
 * its root, on the pitch circle and at its tip. With detail=0 it is the blank, up to the tips. */
#include "shapes.h"

#include <math.h>

enum { MOST_TEETH = 100, ARCS = 4 };

/* Half of the angle that an involute tooth fills at a radius, in degrees. */
static double half_angle(double radius, double pitch_radius, int teeth) {
    const double degree = acos(-1) / 180;
    const double pressure = acos(fmin(1, pitch_radius * cos(20 * degree) / radius));
    return 90.0 / teeth + (tan(20 * degree) - 20 * degree - tan(pressure) + pressure) / degree;
}

static p31_entity toothed(p31_view *view, double module, int teeth) {
    const double pitch = module * teeth / 2;
    const double root = pitch - 1.25 * module;
    const double tip = pitch + module;
    const double radii[2 * ARCS] = {root, pitch, tip, tip, tip, pitch, root, root};
    double angles[2 * ARCS] = {[7] = 180.0 / teeth};
    for (int i = 0; i < 3; i++) {
        angles[6 - i] = half_angle(radii[i], pitch, teeth);
        angles[i] = -angles[6 - i];
    }
    p31_entity points[2 * ARCS * MOST_TEETH] = {0};
    p31_entity arcs[ARCS * MOST_TEETH] = {0};
    const int count = 2 * ARCS * teeth;
    for (int i = 0; i < count; i++) {
        const int tooth = i / (2 * ARCS);
        const double angle = fmod(angles[i % (2 * ARCS)] + 360.0 * tooth / teeth + 360, 360);
        points[i] = p31_pnt_polar_absolute(view, angle, 0, radii[i % (2 * ARCS)], P31_TDB);
    }
    for (int i = 0; i < count; i += 2)
        arcs[i / 2] = p31_arc_3_pnt(view, points[i], points[i + 1], points[(i + 2) % count], P31_TDB);
    return p31_ctr_gen(view, ARCS * teeth, arcs, P31_TDB);
}

void p31_program(p31_view *view) {
    const double module = p31_param_real(view, "module");
    const int teeth = p31_param_integer(view, "teeth");
    const double width = p31_param_real(view, "width");
    const double bore = p31_param_real(view, "bore");
    const bool has_teeth = p31_param_integer_or(view, "detail", 1) > 0;
    if (teeth < 17 || teeth > MOST_TEETH)
        p31_param_refuse(view, "teeth", "it must be from 17, below which teeth are undercut, to 100");
    if (p31_view_error(view))
        return;
    const p31_entity outline = has_teeth ? toothed(view, module, teeth) : disc(view, module * (teeth + 2));
    const p31_entity body = bored_bar(view, outline, bore, width);
    send_set(view, "body", &body, 1);
    send_axis(view, 0, width);
}
