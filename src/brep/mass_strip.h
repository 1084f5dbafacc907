/* The inner integral of Green's theorem: the moments of a thin strip of a surface, from a base line to a
 * point. */
#ifndef P31_BREP_MASS_STRIP_H
#define P31_BREP_MASS_STRIP_H

#include "brep/mass.h"

/** How to integrate along one parameter of a surface. */
typedef struct p31_strip_rule {
    const p31_knots *knots; /**< Where to cut; or NULL, and then no piece is longer than `step`. */
    double step;            /**< With knots, the mean span. */
    int nodes;              /**< For a whole piece. */
} p31_strip_rule;

/** The end of the piece that starts at `t`. */
double p31_strip_rule_next(const p31_strip_rule *rule, double t);
/** The nodes that a stretch of this length within one piece needs. */
int p31_strip_rule_nodes(const p31_strip_rule *rule, double length);

typedef struct p31_strip_span {
    double to;
    int nodes;
    size_t first_pole, first_factor;
} p31_strip_span;

typedef struct p31_strips {
    const p31_surface *surface;
    p31_vec3 origin;
    bool in_v; /**< The strips run along v, or else along u. */
    double base;
    const p31_surface_range *across; /**< That of the other parameter. */
    p31_strip_rule rules[2];         /**< For u and v. */
    /* Of an elementary surface's meridian, from the base to `reached`: see mass_strip.c. */
    double reached;
    p31_vec3 meridian[3];
    /* Of a B-spline: the whole spans that strips have crossed, from the base on, and the basis at their
     * nodes. */
    P31_ARRAY(p31_strip_span) spans;
    P31_ARRAY(double) factors;
} p31_strips;

p31_strips p31_strips_start(const p31_chart *chart, p31_vec3 origin);
void p31_strips_free(p31_strips *strips);

/** The moments, for the normal du x dv, of the strip of unit width that ends at `uv`. */
p31_moments p31_strip_to(p31_strips *strips, p31_vec2 uv);

#endif
