/** @file A drawing sheet: its views, where they go, and what is written about them. Places on it are in
 *  millimetres from its lower left corner. */
#ifndef P31_EXPORT_DRAWING_SHEET_H
#define P31_EXPORT_DRAWING_SHEET_H

#include "base/text.h"
#include "export/drawing/annotation.h"

/* The borders of ISO 5457, and the title block of ISO 7200. */
#define P31_SHEET_BORDER 10.0
#define P31_SHEET_FILING_BORDER 20.0
#define P31_TITLE_BLOCK_WIDTH 180.0

/** The views. A 2D scene has only the first. The last is isometric, or shows a slanted section. */
enum { P31_PANEL_FRONT, P31_PANEL_TOP, P31_PANEL_SIDE, P31_PANEL_EXTRA, P31_PANELS };

typedef struct p31_panel {
    p31_frame eye;
    p31_flat_figure figure;
    p31_box box;      /**< In the eye's coordinates. Views that are aligned have the same range. */
    p31_box measured; /**< What its dimensions span. */
    bool round;       /**< The outline of the whole part is a circle. */
    bool cut;         /**< It shows the section. */
    bool traced;      /**< It shows where the section's plane runs. */
    /** The prefix of its dimension along x and along y; NULL where it has none. */
    const char *dimensions[2];
    p31_vec2 before, after; /**< The paper that it needs to the left and below, and to the right and above. */
    int scale;              /**< See p31_sheet_ratio. */
    p31_transform to_paper;
} p31_panel;

typedef struct p31_drawing_sheet {
    const p31_scene *scene;
    const p31_export_options *options;
    p31_panel panels[P31_PANELS];
    size_t panel_count;
    p31_frame section; /**< Its z points to the eye that sees the cut. */
    double kilograms;  /**< 0 if that is not known. */
    p31_paper paper;
    p31_vec2 size;
} p31_drawing_sheet;

/** Fills the drawing with the sheet of its scene. */
p31_status p31_sheet_draw(p31_drawing *drawing, const p31_export_options *options, p31_error *error);

/** The scales of ISO 5455 by number: 0 is 1:1, 1 is 2:1, 2 is 5:1, -1 is 1:2, and so on. */
double p31_sheet_ratio(int scale);

/** Appends such as "1:2". */
void p31_sheet_spell_scale(p31_text *text, int scale);

/** Chooses the paper, and each panel's scale and place. */
void p31_sheet_lay_out(p31_drawing_sheet *sheet);

/** Sets the panel's `measured`, if no body has given it, and `round`. `whole` is its figure without a cut. */
void p31_panel_measure(p31_panel *panel, const p31_flat_figure *whole);

/** Chooses the panel of each overall dimension, and widens its margins. */
void p31_sheet_plan_dimensions(p31_drawing_sheet *sheet);
void p31_sheet_draw_dimensions(p31_annotator *a, const p31_drawing_sheet *sheet, const p31_panel *panel);

/** With the table of properties above it. */
double p31_title_block_height(const p31_drawing_sheet *sheet);
void p31_title_block_draw(p31_annotator *a, const p31_drawing_sheet *sheet);

#endif
