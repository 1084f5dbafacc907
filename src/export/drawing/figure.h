/** @file What is seen of a scene from one side, before it has its place in a drawing. */
#ifndef P31_EXPORT_DRAWING_FIGURE_H
#define P31_EXPORT_DRAWING_FIGURE_H

#include "export/drawing/drawing.h"

typedef struct p31_flat_figure {
    p31_marks marks;   /**< In the x and y of the eye. */
    size_t first_edge; /**< The marks from here on are the edges of bodies; 0 if there is no body. */
    p31_box box;
    P31_ARRAY(p31_placed_item) bodies;
    p31_projection projection;
} p31_flat_figure;

/** Shapes and pens are the drawing's. Free the figure whatever the result. */
p31_status p31_flat_figure_paint(p31_flat_figure *figure, p31_drawing *drawing, const p31_sight *sight,
                                 p31_error *error);

void p31_flat_figure_free(p31_flat_figure *figure);

/** Adds the hatching of the figure's cuts to the drawing, moved by `place`. Bodies that are near each other
 *  are hatched differently. `unit` is the length in the drawing that counts as a millimetre of paper. False
 *  if memory runs out. */
bool p31_flat_figure_hatch_cuts(const p31_flat_figure *figure, p31_drawing *drawing,
                                const p31_transform *place, double unit);

#endif
