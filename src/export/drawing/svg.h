/** @file What the parts of the SVG writer share. The user unit is the millimetre and y is negated, so the
 * page needs no transform. */
#ifndef P31_EXPORT_DRAWING_SVG_H
#define P31_EXPORT_DRAWING_SVG_H

#include "base/output.h"
#include "export/drawing/drawing.h"

typedef struct p31_svg {
    const p31_drawing *drawing;
    p31_output *output;
    const p31_pen *pen; /**< Of the group that is open, if one is. */
} p31_svg;

/* ---- svg_values.c. `before` and `between` are written as they are. ---- */

void p31_svg_number(const p31_svg *s, const char *before, double value);
void p31_svg_length(const p31_svg *s, const char *before, double length);
void p31_svg_coordinates(const p31_svg *s, const char *before, const char *between, p31_vec2 point);
void p31_svg_point(const p31_svg *s, const char *before, p31_vec2 point);
void p31_svg_colour(const p31_svg *s, const char *attribute, const p31_pen *pen);
void p31_svg_text(const p31_svg *s, const char *before, const char *text);
double p31_svg_tilt(const p31_curve *conic);
void p31_svg_stretch(const p31_svg *s, p31_curve curve, bool starts_path);
void p31_svg_subpath(const p31_svg *s, const p31_shape *shape);

/* ---- svg_marks.c ---- */

void p31_svg_close_element(const p31_svg *s);
/** Marks that follow each other with one pen share a group. NULL only closes the group. */
void p31_svg_take_pen(p31_svg *s, const p31_pen *pen);
p31_status p31_svg_mark(p31_svg *s, const p31_mark *mark, p31_error *error);
void p31_svg_fills(const p31_svg *s);

#endif
