/* The lines that hatch the part of the xy plane which loops bound. */
#ifndef P31_GEOM_HATCH_H
#define P31_GEOM_HATCH_H

#include "geom/loop.h"

/** Parallel lines through origin + k step, for every whole k. A line's dash pattern starts at that point. */
typedef struct p31_hatch_pattern {
    p31_vec2 origin, step;
    p31_vec2 direction; /* a unit vector */
} p31_hatch_pattern;

typedef struct p31_hatch_line {
    p31_vec2 from, to; /* along the pattern's direction */
    double phase;      /* signed distance from the start of the line's dash pattern to `from` */
} p31_hatch_line;

/** The most lines that one hatching of one area may have. */
#define P31_HATCH_LINES_MAX 2000000

typedef enum p31_hatch_result { P31_HATCH_DONE, P31_HATCH_TOO_MANY, P31_HATCH_NO_MEMORY } p31_hatch_result;

/** Returns false if memory runs out. */
typedef bool p31_hatch_sink(void *context, const p31_hatch_line *line);

/** Gives each stretch of the pattern's lines that an odd number of the closed loops surround, line by line.
 * Stretches along a loop, and those shorter than EPS, are left out. P31_HATCH_TOO_MANY comes at once, before
 * any line. */
p31_hatch_result p31_hatch_lines(const p31_loop *loops, size_t count, const p31_hatch_pattern *pattern,
                                 p31_hatch_sink *sink, void *context);

#endif
