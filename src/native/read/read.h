/* What the files of the view reader share. Failure is sticky, as in step/read/source.h. */
#ifndef P31_NATIVE_READ_READ_H
#define P31_NATIVE_READ_READ_H

#include "native/population.h"
#include "native/read/area.h"

typedef P31_ARRAY(p31_hatching) p31_hatchings;

typedef struct p31_part_reader {
    p31_source source;
    p31_part *part;
    p31_map shapes;  /* from a contour, a surface or a solid to its shape */
    p31_map holders; /* from a member of a set to that api_set */
    p31_map sets;    /* from an api_set to its index in the part */
    bool *used;      /* for each instance, whether geometry refers to it; NULL until it is needed */

    /* Scratch space. */
    p31_route path;
    p31_outlines outlines;
    P31_ARRAY(p31_vec3) points;
    P31_ARRAY(const p31_shape *) members, contours;
} p31_part_reader;

/** Keeps the shape unless there has been a fault. NULL, here and below, means that there is one. */
const p31_shape *p31_reader_keep(p31_part_reader *r, const p31_shape *shape);

/** The shape that p31_reader_remember has for the instance; NULL, without a fault, if there is none. */
const p31_shape *p31_reader_recall(const p31_part_reader *r, uint32_t node);
const p31_shape *p31_reader_remember(p31_part_reader *r, uint32_t node, const p31_shape *shape);

/* shapes.c */

/** A bounded curve, as a shape in `r->members` or, for a stretch of a composite curve, as several. */
bool p31_read_curve_shapes(p31_part_reader *r, uint32_t node);
const p31_shape *p31_read_surface(p31_part_reader *r, uint32_t node);
/** In a 3D view, the result is a surface, without the hatchings. */
const p31_shape *p31_read_fill_area(p31_part_reader *r, uint32_t node, const p31_hatchings *hatchings);

/* solids.c */

bool p31_is_solid(const p31_source *source, uint32_t node);
const p31_shape *p31_read_solid(p31_part_reader *r, uint32_t node);

/* styles.c */

/** The styles that an item has been given; all zero for none. The first of each kind counts. */
typedef struct p31_styling {
    const p31_style *styles[P31_STYLE_KINDS];
    const p31_style *untyped; /* a plain externally_defined_style, whose kind is that of the item */
    p31_aspect aspect;
    double level;
    const char *sent_to; /* the set of a virtually sent style */
    bool fill_only;
    bool visible; /* there is some style other than the null style */
} p31_styling;

/** Adds the styles of a styled_item to `styling`, and its hatchings, moved to their target, to
 *  `hatchings`. */
void p31_read_styling(p31_part_reader *r, uint32_t styled, p31_styling *styling, p31_hatchings *hatchings);

/** Gives `styling` each kind of style that it lacks and `outer` has. */
void p31_styling_inherit(p31_styling *styling, const p31_styling *outer);

/** Adds an item with the styles that fit its shape, and the defaults for the rest. */
void p31_reader_add_item(p31_part_reader *r, const p31_shape *shape, const p31_styling *styling,
                         uint32_t set);

/* sets.c */

void p31_read_sets(p31_part_reader *r);
/** The part's index of the first set that holds the instance, or P31_NO_INDEX. */
uint32_t p31_reader_set_of(const p31_part_reader *r, uint32_t node);

/* header.c */

/** The name, the parameters and, in a file of our own, the power. */
void p31_read_header(p31_part_reader *r, uint32_t view);

#endif
