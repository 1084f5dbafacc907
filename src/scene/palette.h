/** @file The colours, widths and dashes that the standard leaves to the user (4.4), and the file that sets
 *  them. */
#ifndef P31_SCENE_PALETTE_H
#define P31_SCENE_PALETTE_H

#include "base/array.h"
#include "plib31/facts.h"
#include "shape/shape.h"

typedef struct p31_colour {
    uint8_t red, green, blue;
} p31_colour;

static inline uint32_t p31_colour_code(p31_colour colour) {
    return (uint32_t)colour.red << 16 | (uint32_t)colour.green << 8 | colour.blue;
}

typedef enum p31_marker {
    P31_MARKER_NONE,
    P31_MARKER_ASTERISK,
    P31_MARKER_CIRCLE,
    P31_MARKER_DOT,
    P31_MARKER_PLUS,
    P31_MARKER_SQUARE,
    P31_MARKER_TRIANGLE,
    P31_MARKER_X
} p31_marker;

enum { P31_DASHES_MAX = 8, P31_PENS = 27 };

/** How one style is shown. Lengths are millimetres on paper. */
typedef struct p31_pen {
    const char *name;
    double width;
    double dashes[P31_DASHES_MAX]; /**< Dash, gap, dash, gap ..., and then zeros. */
    p31_marker marker;             /**< Of a point style. */
    double size;                   /**< Of the marker. */
    p31_colour colour;
    bool coloured; /**< The user chose the colour. */
    bool unseen;
    uint8_t chosen; /**< Which of the lengths the user chose, for p31_pen_scale. */
} p31_pen;

size_t p31_pen_dash_count(const p31_pen *pen);
/** The length after which the dashes repeat; 0 for a solid line. */
double p31_pen_period(const p31_pen *pen);

/** The predefined font that is nearest to the pen's dashes. */
static inline p31_hatch_font p31_pen_font(const p31_pen *pen) {
    size_t dashes = p31_pen_dash_count(pen) / 2;
    if (dashes == 1)
        return pen->dashes[0] > pen->dashes[1] ? P31_HATCH_DASHED : P31_HATCH_DOTTED;
    return dashes == 0 ? P31_HATCH_CONTINUOUS : dashes == 2 ? P31_HATCH_CHAIN : P31_HATCH_CHAIN_DOUBLE_DASH;
}

/** Multiplies the width, dashes and size; those that the user chose only if `all`. */
void p31_pen_scale(p31_pen *pen, double factor, bool all);

/** The lines of a style file that speak of sets, in their order. The caller frees `lines`. */
typedef struct p31_set_styles {
    p31_arena *arena; /**< For their text. */
    P31_ARRAY(p31_set_facts) lines;
} p31_set_styles;

/** A pen for each style of the standard, and for `background` and `tangent_edge`. */
typedef struct p31_palette {
    p31_pen pens[P31_PENS];
    p31_set_styles *sets; /**< With NULL, the lines on sets are only checked. */
} p31_palette;

/** The defaults, changed by the style file at `path` unless that is NULL. A fault in the file is P31_E_INPUT,
 *  with its line in the message. */
p31_status p31_palette_load(p31_palette *palette, const char *path, p31_error *error);

/** Appends what the style file says of sets. */
p31_status p31_set_styles_load(p31_set_styles *sets, const char *path, p31_error *error);

/** Applies the content of such a file, however it was saved. */
p31_status p31_palette_apply(p31_palette *palette, const char *bytes, size_t size, const char *path,
                             p31_error *error);

/** NULL if there is no pen of that name. */
const p31_pen *p31_palette_find(const p31_palette *palette, const char *name);

/** The pen of any style, another protocol's included. */
const p31_pen *p31_palette_pen(const p31_palette *palette, const p31_style *style);

/** The pen for a hatching's width, font and colour. The standard fixes its dashes, so they count as
 *  chosen. */
p31_pen p31_palette_hatch_pen(const p31_palette *palette, const p31_hatching *hatching);

#endif
