/** @file The styles of clause 6.2. */
#ifndef P31_SHAPE_STYLE_H
#define P31_SHAPE_STYLE_H

#include <stdbool.h>

#define P31_STANDARD_SOURCE "ISO_13584_31"

typedef enum p31_style_kind {
    P31_STYLE_POINT,
    P31_STYLE_CURVE,
    P31_STYLE_FILL_AREA,
    P31_STYLE_SURFACE,
    P31_STYLE_KINDS
} p31_style_kind;

/** An externally defined style. Within one part, equal styles are one object, so compare the pointers. */
typedef struct p31_style {
    p31_style_kind kind;
    const char *source, *id;
} p31_style;

/** The style of Tables 7 to 11 with this id, in any letter case, or NULL. */
const p31_style *p31_style_standard(p31_style_kind kind, const char *id);

const p31_style *p31_style_default(p31_style_kind kind);

/** What to draw: the style itself if it is the standard's, and the default for that of another protocol. */
const p31_style *p31_style_drawn(const p31_style *style);

typedef enum p31_aspect {
    P31_ASPECT_NONE, /**< No occlusion style: the entity takes no part in hidden-line removal. */
    P31_ASPECT_UNCHANGED,
    P31_ASPECT_DASHED,
    P31_ASPECT_INVISIBLE
} p31_aspect;

/** How an entity is shown. Directions, placements and half spaces have the null style: all zero. */
typedef struct p31_look {
    const p31_style *style; /**< A point, curve, fill area or surface style, as fits the shape. */
    const p31_style *edges; /**< The curve style of a solid; otherwise NULL. */
    double level;           /**< The view level, where there is an aspect. */
    p31_aspect aspect;
} p31_look;

typedef enum p31_hatch_width { P31_HATCH_THIN, P31_HATCH_MIDDLE, P31_HATCH_THICK } p31_hatch_width;

typedef enum p31_hatch_font {
    P31_HATCH_CONTINUOUS,
    P31_HATCH_DASHED,
    P31_HATCH_CHAIN,
    P31_HATCH_CHAIN_DOUBLE_DASH,
    P31_HATCH_DOTTED
} p31_hatch_font;

/** The one colour that hatching can have. */
#define P31_HATCH_COLOUR "hatch_line_colour"

/* The names that files carry. That of P31_ASPECT_NONE is empty. */
const char *p31_aspect_name(p31_aspect aspect);
const char *p31_hatch_width_name(p31_hatch_width width);
const char *p31_hatch_font_name(p31_hatch_font font);

/** The other name of a width, which Annex A uses. */
const char *p31_hatch_width_annex_name(p31_hatch_width width);

/* The reverse, in any letter case and in each spelling that the standard has. False for another name. */
bool p31_aspect_parse(p31_aspect *aspect, const char *name);
bool p31_hatch_width_parse(p31_hatch_width *width, const char *name);
bool p31_hatch_font_parse(p31_hatch_font *font, const char *name);

#endif
