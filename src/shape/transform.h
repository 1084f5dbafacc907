/** @file Images of shapes under similarities. */
#ifndef P31_SHAPE_TRANSFORM_H
#define P31_SHAPE_TRANSFORM_H

#include "shape/shape.h"

/** Maps any number of kept shapes by one transform. What they share, their images share. */
typedef struct p31_mapper {
    p31_arena *arena;
    p31_transform transform;
    bool planar; /**< A 2D view: frames keep the global z axis, so a mirror changes a conic's sense. */
    bool moves;  /**< False for a plain copy. */
    size_t room; /**< How many more shapes it may make. */
    /** Optional: sees each new image, and ends the mapping with any status but P31_OK. */
    p31_status (*inspect)(void *context, const p31_shape *image);
    void *context;
    double least,
        greatest; /**< Of the sizes in the images so far: radii, depths, lengths of lines and arcs. */
    p31_shape_walk walk;
} p31_mapper;

/** Images go to `arena`. A NULL `transform` makes exact copies. The mapper must then stay where it is. */
void p31_mapper_init(p31_mapper *mapper, p31_arena *arena, const p31_transform *transform, bool planar);

/** Returns P31_OK, P31_E_MEMORY, P31_E_LIMIT when there is no room left, or what `inspect` returned. */
p31_status p31_mapper_map(p31_mapper *mapper, const p31_shape *shape, const p31_shape **image);

void p31_mapper_free(p31_mapper *mapper);

/** The image of one shape, kept in the arena; NULL when memory runs out. */
const p31_shape *p31_shape_transformed(p31_arena *arena, const p31_shape *shape,
                                       const p31_transform *transform, bool planar);

/** A curve, polyline or contour that runs the other way, kept in the arena; NULL when memory runs out. */
const p31_shape *p31_shape_reversed(p31_arena *arena, const p31_shape *shape);

#endif
