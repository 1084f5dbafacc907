/** @file A flat picture of a scene, in the scene's length unit, from which each drawing format is written. */
#ifndef P31_EXPORT_DRAWING_DRAWING_H
#define P31_EXPORT_DRAWING_DRAWING_H

#include "export/export.h"

typedef enum p31_mark_kind {
    P31_MARK_STROKE,    /**< Of a curve, a polyline or a contour. */
    P31_MARK_MARKER,    /**< Of a point. */
    P31_MARK_FILL,      /**< Of a fill area. Hidden lines are gone by now, so a fill lies under every line. */
    P31_MARK_HATCH,     /**< Of a fill area or a cut. */
    P31_MARK_TEXT,      /**< At a point of its base line. */
    P31_MARK_ARROWHEAD, /**< A filled polyline of three points. */
    P31_MARK_DIMENSION  /**< At the point where its line meets the second extension line. */
} p31_mark_kind;

/** The values are those of DXF. */
typedef enum p31_align { P31_ALIGN_LEFT, P31_ALIGN_CENTRE, P31_ALIGN_RIGHT } p31_align;

typedef struct p31_lettering {
    const char *text; /**< One line. */
    double height;    /**< Of a capital, in millimetres on paper. */
    p31_align align;
    bool upright; /**< It reads upward. */
} p31_lettering;

typedef struct p31_mark {
    p31_mark_kind kind;
    uint32_t set;
    const p31_shape *shape; /**< In the xy plane. */
    const p31_pen *pen;     /**< Pens of one name have the same dashes, but for hatchings. */
    const p31_hatching *hatching;
    const p31_lettering *lettering;
    const struct p31_linear_dimension *dimension;
} p31_mark;

typedef P31_ARRAY(p31_mark) p31_marks;

/* The sizes of a dimension's parts, in millimetres on paper. */
#define P31_ARROW_LENGTH 3.0
#define P31_DIMENSION_HEIGHT 3.0
#define P31_DIMENSION_GAP 1.0
#define P31_EXTENSION_OVERSHOOT 2.0

#define P31_DIAMETER_SIGN "\xC3\x98"

enum { P31_DIMENSION_PARTS_MAX = 6, P31_DIMENSIONS_MAX = 3 };

/** The distance between two points along x, or along y if `upright`. */
typedef struct p31_linear_dimension {
    p31_vec2 from, to, text_middle;
    double length;
    const char *prefix;
    bool upright;
    p31_mark parts[P31_DIMENSION_PARTS_MAX]; /**< Its lines, arrowheads and text. */
    size_t part_count;
} p31_linear_dimension;

static inline int p31_dimension_decimals(p31_units units) {
    return units.length == P31_UNIT_M ? 6 : units.length == P31_UNIT_IN ? 4 : 3;
}

typedef struct p31_drawing {
    const p31_scene *scene;
    double millimetres; /**< Of paper, in one length unit. */
    bool picture;       /**< To be shown at any size, and not at true scale. */
    double zoom;        /**< By which the pens have been scaled to suit the drawing's size. */
    bool sheet;         /**< `box` is the edge of the paper. */
    p31_palette palette;
    p31_pen thickened; /**< For the thick parts of a chain line. */
    P31_ARRAY(p31_pen *) hatch_pens;
    struct {
        const p31_set *items;
        size_t count;
    } sets;          /**< The scene's, and then those of a sheet. */
    p31_marks marks; /**< In the order of sending. What the palette does not show is left out. */
    p31_box box;     /**< About the geometry, without the pens' widths; the origin if there is none. */
    p31_arena arena;
} p31_drawing;

typedef p31_status p31_drawing_writer(const p31_drawing *drawing, p31_output *output, p31_error *error);

/** Draws the scene, a 3D one from the options' viewpoint, and has `write` encode it. */
p31_status p31_drawing_export(const p31_scene *scene, const p31_export_options *options, bool picture,
                              p31_drawing_writer *write, p31_output *output, p31_error *error);

/** A pen that is scaled with the drawing's others; NULL if memory runs out. */
const p31_pen *p31_drawing_hatch_pen(p31_drawing *drawing, const p31_hatching *hatching);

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
