/** @file The lines, arrows, text and dimensions that a sheet adds to its views. Places and sizes are in
 *  millimetres on paper, from the sheet's lower left corner. */
#ifndef P31_EXPORT_DRAWING_ANNOTATION_H
#define P31_EXPORT_DRAWING_ANNOTATION_H

#include "export/drawing/figure.h"

/** The sets that a sheet has after those of its scene. */
typedef enum p31_sheet_layer {
    P31_LAYER_FRAME,
    P31_LAYER_TITLE_BLOCK,
    P31_LAYER_CENTRE_LINES,
    P31_LAYER_DIMENSIONS,
    P31_LAYER_LABELS,
    P31_SHEET_LAYERS
} p31_sheet_layer;

#define P31_THIN_PEN "plain_solid_line_thin"
#define P31_MIDDLE_PEN "plain_solid_line_middle"
#define P31_THICK_PEN "plain_solid_line_thick"
#define P31_CENTRE_PEN "alternate_long_dash_dot_line_thin"

/** Once memory has run out, `failed` stays set. */
typedef struct p31_annotator {
    p31_drawing *drawing;
    p31_sheet_layer layer;
    p31_linear_dimension *dimension; /**< If set, it takes the marks in place of the drawing. */
    bool failed;
} p31_annotator;

void p31_annotate_line(p31_annotator *a, const char *pen, p31_vec2 from, p31_vec2 to);
void p31_annotate_rectangle(p31_annotator *a, const char *pen, p31_vec2 low, p31_vec2 high);
void p31_annotate_circle(p31_annotator *a, const char *pen, p31_vec2 centre, double radius);
/** `direction` is a unit vector. */
void p31_annotate_arrowhead(p31_annotator *a, p31_vec2 tip, p31_vec2 direction);

/** No less than the width of the text in the common sans-serif fonts. */
double p31_lettering_width(const char *text, double height);

/** `at` is on the base line. Text wider than `room` is set smaller, and at the least height is cut short. */
void p31_annotate_text(p31_annotator *a, p31_vec2 at, p31_lettering lettering, double room);

/** Dimensions the distance between two points along x, or along y if `upright`. The dimension line is at
 *  `level` on the other axis, which is below them or to their left. `prefix` is "", "Ø" or "SØ". */
void p31_annotate_dimension(p31_annotator *a, p31_vec2 from, p31_vec2 to, bool upright, double level,
                            const char *prefix);

/** Whether the mark is a straight centre line of the part's own. */
bool p31_mark_is_centre_line(const p31_mark *mark);

/** Centre lines and marks for the figure's axes, joined with the centre lines among its marks. `to_paper`
 * takes the figure to the sheet. */
void p31_annotate_axes(p31_annotator *a, const p31_flat_figure *figure, const p31_transform *to_paper,
                       bool hidden_too);

#endif
