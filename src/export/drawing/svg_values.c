/* The values of SVG attributes: numbers, colours, text and path data. */
#include "export/drawing/svg.h"

#include "base/escape.h"
#include "base/number.h"
#include "geom/project.h"
#include "shape/member.h"

#include <string.h>

#define STEPS_PER_MILLIMETRE 1e6 /* numbers are rounded to these */
#define CUBIC_ERROR 1e-4         /* millimetres by which a hyperbola may stray */

enum { CUBICS_MAX = 1000 };

/* ---- Numbers and text ---- */

void p31_svg_number(const p31_svg *s, const char *before, double value) {
    char text[P31_REAL_DECIMAL_MAX];
    p31_output_puts(s->output, before);
    double rounded = fabs(value) < 1e9 ? round(value * STEPS_PER_MILLIMETRE) / STEPS_PER_MILLIMETRE : value;
    p31_output_write(s->output, text, p31_real_decimal(text, isfinite(rounded) ? rounded + 0.0 : 0));
}

void p31_svg_length(const p31_svg *s, const char *before, double length) {
    p31_svg_number(s, before, length * s->drawing->millimetres);
}

void p31_svg_coordinates(const p31_svg *s, const char *before, const char *between, p31_vec2 point) {
    p31_svg_length(s, before, point.x);
    p31_svg_length(s, between, -point.y);
}

void p31_svg_point(const p31_svg *s, const char *before, p31_vec2 point) {
    p31_svg_coordinates(s, before, " ", point);
}

void p31_svg_colour(const p31_svg *s, const char *attribute, const p31_pen *pen) {
    p31_output_printf(s->output, " %s=\"#%06x\"", attribute, (unsigned)p31_colour_code(pen->colour));
}

/* For content and for attributes. What XML cannot hold becomes U+FFFD. */
static bool spell(p31_output *output, const char *bytes, size_t size, uint32_t code) {
    if (size == 1 && strchr("&<>\"\t\n\r", *bytes))
        p31_output_printf(output, "&#%d;", *bytes);
    else if (size == 0 || code < ' ' || code == 0xFFFE || code == 0xFFFF)
        p31_output_puts(output, "\xEF\xBF\xBD");
    else
        return false;
    return true;
}

void p31_svg_text(const p31_svg *s, const char *before, const char *text) {
    p31_output_puts(s->output, before);
    p31_put_escaped(s->output, text, strlen(text), spell);
}

/* ---- Paths ---- */

double p31_svg_tilt(const p31_curve *conic) {
    return -atan2(conic->frame.x.y, conic->frame.x.x) * 180 / P31_PI;
}

/* An arc is given by its ends, which place the centre poorly near a half or a whole turn; those go in parts.
 */
static void put_arc(const p31_svg *s, const p31_curve *arc) {
    double span = arc->end - arc->start;
    int parts = 1 + (fabs(span) > 0.9 * P31_PI) + (fabs(span) > 1.7 * P31_PI);
    for (int i = 1; i <= parts; i++) {
        p31_svg_length(s, "A", arc->a);
        p31_svg_length(s, " ", arc->b);
        p31_svg_number(s, " ", arc->kind == P31_CURVE_CIRCLE ? 0 : p31_svg_tilt(arc));
        p31_svg_point(s, span > 0 ? " 0 0 " : " 0 1 ",
                      p31_planar_point(arc, i == parts ? arc->end : arc->start + span * i / parts));
    }
}

/* SVG has no rational curves. A cubic with the curve's own end tangents errs by the fourth derivative, which
 * for a hyperbola is the point itself, times the fourth power of the step over 384. */
static void put_hyperbola(const p31_svg *s, const p31_curve *curve) {
    double far = fmax(fabs(curve->start), fabs(curve->end)), span = curve->end - curve->start;
    double reach = p31_v2_length(p31_curve_local_point(curve, far)) * s->drawing->millimetres;
    int count =
        (int)fmin(1 + fabs(span) * sqrt(sqrt(reach / (384 * CUBIC_ERROR * s->drawing->zoom))), CUBICS_MAX);
    double step = span / count;
    for (int i = 0; i < count; i++) {
        double from = curve->start + step * i, to = from + step;
        p31_svg_point(s, "C",
                      p31_v3_xy(p31_v3_add_scaled(p31_curve_point(curve, from),
                                                  p31_curve_derivative(curve, from), step / 3)));
        p31_svg_point(s, " ",
                      p31_v3_xy(p31_v3_add_scaled(p31_curve_point(curve, to), p31_curve_derivative(curve, to),
                                                  -step / 3)));
        p31_svg_point(s, " ", p31_planar_point(curve, to));
    }
}

void p31_svg_stretch(const p31_svg *s, p31_curve curve, bool starts_path) {
    curve = p31_curve_face_up(curve);
    if (starts_path)
        p31_svg_point(s, "M", p31_planar_point(&curve, curve.start));
    if (curve.kind == P31_CURVE_LINE) {
        p31_svg_point(s, "L", p31_planar_point(&curve, curve.end));
    } else if (curve.kind == P31_CURVE_PARABOLA) {
        p31_bezier bezier = p31_bezier_of(&curve, 0);
        p31_svg_point(s, "Q", bezier.control);
        p31_svg_point(s, " ", bezier.to);
    } else if (curve.kind == P31_CURVE_HYPERBOLA) {
        put_hyperbola(s, &curve);
    } else {
        put_arc(s, &curve);
    }
}

void p31_svg_subpath(const p31_svg *s, const p31_shape *shape) {
    for (size_t i = 0, count = p31_stretch_count(shape); i < count; i++)
        p31_svg_stretch(s, p31_stretch(shape, i), i == 0);
    if (shape->kind == P31_SHAPE_CONTOUR)
        p31_output_putc(s->output, 'Z');
}
