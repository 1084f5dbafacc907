/** @file What is shown of a scene in space, with its bodies as triangles. Lengths are in the scene's unit. */
#ifndef P31_EXPORT_MESH_FIGURES_H
#define P31_EXPORT_MESH_FIGURES_H

#include "export/export.h"

typedef enum p31_figure_kind {
    P31_FIGURE_SOLID,
    P31_FIGURE_SHEET, /**< A planar surface. */
    P31_FIGURE_FILL,  /**< The inside of a fill area. */
    P31_FIGURE_HATCH, /**< One hatching of a fill area. */
    P31_FIGURE_WIRE,  /**< A curve, a polyline or a contour. */
    P31_FIGURE_POINT
} p31_figure_kind;

typedef struct p31_figure {
    p31_figure_kind kind;
    uint32_t set;           /**< Among the scene's. */
    uint32_t pen;           /**< Among those of the p31_exhibit. */
    uint32_t edge_pen;      /**< Of a body. */
    const p31_shape *shape; /**< Of all but a body. */
    const p31_mesh *mesh;   /**< Of a body: a solid or a sheet. */
    const p31_hatching *hatching;
    p31_placed_item at;             /**< What it shows. */
    const uint32_t *triangle_faces; /**< Of a body: the face of each triangle, or NULL. */
} p31_figure;

enum {
    P31_HATCH_FONTS = P31_HATCH_DOTTED + 1,
    P31_FIGURE_PENS = P31_PENS + (P31_HATCH_THICK + 1) * P31_HATCH_FONTS
};

typedef struct p31_exhibit {
    const p31_scene *scene;
    double millimetres; /**< In one length unit. */
    p31_palette palette;
    p31_pen pens[P31_FIGURE_PENS]; /**< The palette's, and then one for each width and font of hatching. */
    P31_ARRAY(p31_figure) figures; /**< The bodies and then the rest, each in the order of sending. */
    p31_box box;                   /**< About the bodies, or about all figures where there is no body. */
    double tolerance;              /**< How far triangles may stray. */
    double wire_tolerance;         /**< How far the chords of curves may stray. */
    /** NULL, or for each placed product the first place that looks the same. Only those have figures, which
     * are in their product's coordinates. */
    const size_t *twins;
    p31_arena arena; /**< The shapes and meshes that have moved. */
} p31_exhibit;

typedef p31_status p31_exhibit_writer(const p31_exhibit *exhibit, p31_output *output, p31_error *error);

/** Triangulates the scene and has `write` encode it. What the palette does not show is left out. */
p31_status p31_exhibit_export(const p31_scene *scene, const p31_export_options *options,
                              p31_exhibit_writer *write, p31_output *output, p31_error *error);

/** The same for a format that places products itself: the exhibit has `twins`. */
p31_status p31_exhibit_export_unplaced(const p31_scene *scene, const p31_export_options *options,
                                       p31_exhibit_writer *write, p31_output *output, p31_error *error);

/** The number of chords, over equal steps of the parameter, that stay within `tolerance` of the curve. */
size_t p31_chord_count(const p31_curve *curve, double tolerance);

/** The parameter after `step` of `steps` equal steps along the curve. */
double p31_parameter_after(const p31_curve *curve, size_t step, size_t steps);

/** The greatest distance of a conic's points from the origin of its frame, or a bound of it. */
double p31_conic_reach(const p31_curve *conic);

/** Takes the next point of a line, or the first of a new one. False if memory runs out. */
typedef bool p31_trace_sink(void *context, p31_vec3 point, bool starts);

/** Gives a wire or a hatching as lines through points. */
p31_status p31_figure_trace(const p31_exhibit *exhibit, const p31_figure *figure, p31_trace_sink *sink,
                            void *context, p31_error *error);

#endif
