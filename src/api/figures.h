/** @file The points, lines and arcs that a construction works from, brought into their common plane.
 *  Conventions are those of core.h. */
#ifndef P31_API_FIGURES_H
#define P31_API_FIGURES_H

#include "api/construct.h"
#include "geom/tangency.h"

enum { P31_MAX_FIGURES = 3 };

typedef struct p31_operand_figure {
    const char *argument;
    p31_entity name;
    const p31_curve *curve; /**< NULL for a point. */
    p31_vec3 point;         /**< The point itself, a line's start, or an arc's centre. */
} p31_operand_figure;

/** Zero it, add each operand, and then flatten it. */
typedef struct p31_figures {
    p31_operand_figure at[P31_MAX_FIGURES];
    size_t count;
    p31_frame plane; /**< Its axes are those that A.5.3.1.2.9 gives a new arc. */
    bool in_a_line;  /**< In 3D, the figures fix no plane, and `plane` is any that holds them. */
    p31_cycle cycles[P31_MAX_FIGURES]; /**< Each figure in the plane's coordinates. */
} p31_figures;

/** `types` are among P31_PNT and P31_BASIC. Error 115 if the operand is identical to an earlier one. */
bool p31_figures_add(p31_view *view, p31_figures *figures, const char *argument, p31_entity name,
                     unsigned types);

/** Fills in the plane and the cycles, or raises error 119. */
bool p31_figures_flatten(p31_view *view, p31_figures *figures);

/** Raises `error` if two flattened figures are parallel or concentric. */
bool p31_figures_check_not_parallel(p31_view *view, const p31_figures *figures, int error);

/** Whether a point of a figure's untrimmed curve is between its ends, or within EPS of one; it then becomes
 *  that end. */
bool p31_figure_holds(const p31_operand_figure *figure, p31_vec3 *point);

/** The same, or error 110. */
bool p31_figure_check_holds(p31_view *view, const p31_operand_figure *figure, p31_vec3 *point);

/** How far a line or an arc runs from its start to a point of its untrimmed curve. On a line it may be
 *  negative. */
double p31_length_up_to(const p31_curve *curve, p31_vec3 point);

/** The lengths that two curves would have if the first ended at ends[0], and the second started at
 *  ends[1]. */
p31_vec2 p31_figures_trimmed_lengths(const p31_figures *figures, const p31_vec3 ends[2]);

/** Whether a line or an arc may be trimmed to this length. */
bool p31_figure_can_have_length(const p31_operand_figure *figure, double length);

/** Creates a curve that joins two others, and trims them to its ends. Error 108 if one cannot have that
 *  length. */
p31_entity p31_create_joining(p31_view *view, const p31_figures *figures, const p31_curve *joint,
                              p31_storage kfix);

#endif
