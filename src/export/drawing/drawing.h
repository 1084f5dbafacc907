/** @file A flat picture of a scene, in the scene's length unit, from which each drawing format is written. */
#ifndef P31_EXPORT_DRAWING_DRAWING_H
#define P31_EXPORT_DRAWING_DRAWING_H

#include "export/export.h"

typedef enum p31_mark_kind {
    P31_MARK_STROKE, /**< Of a curve, a polyline or a contour. */
    P31_MARK_MARKER, /**< Of a point. */
    P31_MARK_FILL,   /**< Of a fill area. Hidden lines are gone by now, so a fill lies under every line. */
    P31_MARK_HATCH   /**< Of a fill area. */
} p31_mark_kind;

typedef struct p31_mark {
    p31_mark_kind kind;
    uint32_t set;
    const p31_shape *shape; /**< In the xy plane. */
    const p31_pen *pen;     /**< Pens of one name have the same dashes, but for hatchings. */
    const p31_hatching *hatching;
} p31_mark;

typedef struct p31_drawing {
    const p31_scene *scene;
    double millimetres; /**< In one length unit. */
    bool picture;       /**< To be shown at any size, and not at true scale. */
    double zoom;        /**< By which the pens have been scaled to suit the drawing's size. */
    p31_palette palette;
    P31_ARRAY(p31_mark) marks; /**< In the order of sending. What the palette does not show is left out. */
    p31_box box; /**< About the geometry, without the pens' widths; the origin if there is none. */
    p31_arena arena;
} p31_drawing;

typedef p31_status p31_drawing_writer(const p31_drawing *drawing, p31_output *output, p31_error *error);

/** Draws the scene, a 3D one from the options' viewpoint, and has `write` encode it. */
p31_status p31_drawing_export(const p31_scene *scene, const p31_export_options *options, bool picture,
                              p31_drawing_writer *write, p31_output *output, p31_error *error);

enum { P31_MARKER_CURVES_MAX = 4 };

/** Gives the lines or the circle of a point's marker, `size` across, and returns their number. A dot is to be
 *  filled. */
size_t p31_marker_curves(p31_curve curves[P31_MARKER_CURVES_MAX], p31_marker marker, p31_vec3 centre,
                         double size);

/** The same curve, with +z for its normal. */
static inline p31_curve p31_curve_face_up(p31_curve curve) {
    return curve.frame.z.z < 0 ? p31_curve_flipped(&curve) : curve;
}

#endif
