#include "shape/units.h"

#include "base/number.h"
#include "geom/vec.h"

#include <float.h>
#include <stdio.h>

double p31_millimetres_per(p31_units units) {
    return p31_length_scale(units) * (units.length == P31_UNIT_M    ? 1000
                                      : units.length == P31_UNIT_IN ? 25.4
                                                                    : 1);
}

const char *p31_length_unit_name(p31_length_unit unit) {
    return unit == P31_UNIT_M ? "m" : unit == P31_UNIT_IN ? "in" : "mm";
}

const char *p31_scaled_unit_name(char text[P31_UNIT_TEXT_MAX], p31_length_unit unit, double scale) {
    const bool plain = scale == 0 || scale == 1;
    snprintf(text, P31_UNIT_TEXT_MAX, "%s%s%s", plain ? "" : p31_real_show(scale).text, plain ? "" : " ",
             p31_length_unit_name(unit));
    return text;
}

p31_unit_shown p31_show_length_unit(p31_units units) {
    p31_unit_shown shown;
    p31_scaled_unit_name(shown.text, units.length, units.scale);
    return shown;
}

const char *p31_angle_unit_name(p31_angle_unit unit) {
    return unit == P31_UNIT_RAD ? "rad" : unit == P31_UNIT_GRAD ? "grad" : "deg";
}

double p31_full_turn(p31_angle_unit unit) {
    return unit == P31_UNIT_RAD ? P31_TWO_PI : unit == P31_UNIT_GRAD ? 400 : 360;
}

double p31_angle_to_radians(p31_angle_unit unit, double angle) {
    return unit == P31_UNIT_RAD ? angle : angle / p31_full_turn(unit) * P31_TWO_PI;
}

double p31_angle_from_radians(p31_angle_unit unit, double radians) {
    if (unit == P31_UNIT_RAD)
        return radians;
    double angle = radians / P31_TWO_PI * p31_full_turn(unit);
    double decimal = round(angle * 1e9) / 1e9 + 0.0;
    /* Angles come from sums and differences of up to two turns, so the noise does not shrink with the angle.
     */
    return fabs(decimal - angle) <= 4 * DBL_EPSILON * p31_full_turn(unit) ? decimal : angle;
}
