/** @file What the files of the DXF writer share. A DXF file is a list of tags: a group code and a value, a
 *  line each. */
#ifndef P31_EXPORT_DRAWING_DXF_H
#define P31_EXPORT_DRAWING_DXF_H

#include "export/drawing/drawing.h"

typedef struct p31_dxf {
    const p31_drawing *drawing;
    p31_output *output;
    size_t next_handle;
    size_t owner;       /**< The handle of the table or block that is being filled. */
    const char *layer;  /**< Of the entities that follow. */
    const p31_pen *pen; /**< Theirs too; NULL inside a block, where they take after the insertion. */
    const char *linetypes[P31_PENS]; /**< For each pen of the palette that is used and has dashes. */
    size_t dimensions_written;
} p31_dxf;

/** The place of a mark's pen in the palette. */
static inline size_t p31_dxf_pen_index(const p31_dxf *dxf, const p31_pen *pen) {
    const p31_palette *palette = &dxf->drawing->palette;
    return (size_t)(p31_palette_find(palette, pen->name) - palette->pens);
}

void p31_dxf_text(const p31_dxf *dxf, int code, const char *text);
void p31_dxf_integer(const p31_dxf *dxf, int code, int64_t value);
void p31_dxf_real(const p31_dxf *dxf, int code, double value);
void p31_dxf_handle(const p31_dxf *dxf, int code, size_t handle);
/** x under `code` and y under `code` + 10. */
/** Lengths and points are multiplied by the view's length scale, which a DXF file cannot state. */
void p31_dxf_length(const p31_dxf *dxf, int code, double length);
void p31_dxf_xy(const p31_dxf *dxf, int code, p31_vec2 point);
/** The same, and a z of 0. */
void p31_dxf_point(const p31_dxf *dxf, int code, p31_vec2 point);
/** Tags that never change, with `|` after each code and each value. */
void p31_dxf_tags(const p31_dxf *dxf, const char *tags);
/** The pen's dashes in the drawing's unit, gaps negative, each followed by `tags`. */
void p31_dxf_dashes(const p31_dxf *dxf, const p31_pen *pen, const char *tags);

/** Starts an entity with the next handle and the current owner, layer and pen. */
void p31_dxf_entity(p31_dxf *dxf, const char *type, const char *subclass);

/** An angle as DXF has it: from 0 up to 360. */
static inline double p31_dxf_degrees(double radians) {
    return p31_angle_from_radians(P31_UNIT_DEG, p31_angle_wrap(radians));
}

/** The angle of a conic's x axis. */
static inline double p31_dxf_turn(const p31_curve *conic) {
    return atan2(conic->frame.x.y, conic->frame.x.x);
}

/** Whether the curve is elliptical, and not too slim for DXF. */
bool p31_dxf_has_ellipse(const p31_curve *curve);

/** A conic as a rational quadratic B-spline, from the counts on: for a SPLINE, or for an edge of a HATCH. */
void p31_dxf_spline(const p31_dxf *dxf, const p31_curve *conic, bool in_hatch);

/** A HATCH entity. A NULL hatching fills the loops. */
void p31_dxf_hatch(p31_dxf *dxf, const p31_loop *loops, size_t count, const p31_hatching *hatching);

/** The entities of a mark: no more than p31_dxf_entity_limit. A point is an insertion of the block named as
 *  its pen. */
void p31_dxf_mark(p31_dxf *dxf, const p31_mark *mark);
size_t p31_dxf_entity_limit(const p31_mark *mark);

/** The content of a point style's block: no more than P31_MARKER_CURVES_MAX entities. */
void p31_dxf_marker(p31_dxf *dxf, const p31_pen *pen);

/** The name of a sheet's text style, and of its dimension style. */
#define P31_DXF_SHEET_STYLE "ISO"

enum { P31_DXF_BLOCK_NAME_MAX = 24 };

void p31_dxf_lettering(p31_dxf *dxf, const p31_mark *mark);
void p31_dxf_arrowhead(p31_dxf *dxf, const p31_mark *mark);
void p31_dxf_dimension(p31_dxf *dxf, const p31_mark *mark);

/** The name of the block that shows the drawing's dimension of this number, from 0. Returns `name`. */
const char *p31_dxf_dimension_block(char name[P31_DXF_BLOCK_NAME_MAX], size_t index);

/** The settings with which a CAD system draws a dimension again as it is here. `text_style` is a handle. */
void p31_dxf_dimension_style(const p31_dxf *dxf, size_t text_style);

/** A legal layer name for each set of the drawing, no two alike in any letter case; NULL when memory runs
 *  out. */
const char *const *p31_dxf_layer_names(p31_arena *arena, const p31_drawing *drawing);

#endif
