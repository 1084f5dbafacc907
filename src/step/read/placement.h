/** @file Points, directions and placements, each with 0 for the coordinates that it lacks, and the lines and
 *  conics that they place. */
#ifndef P31_STEP_READ_PLACEMENT_H
#define P31_STEP_READ_PLACEMENT_H

#include "step/read/source.h"

p31_vec3 p31_read_point(p31_source *source, uint32_t node);
/** The ratios as they are written, unless they are out of range. */
p31_vec3 p31_read_ratios(p31_source *source, uint32_t node);
p31_vec3 p31_read_vector(p31_source *source, uint32_t node);
/** A unit vector. */
p31_vec3 p31_read_direction(p31_source *source, uint32_t node);
/** Any of the three placements, with the standard's defaults for the axes that it leaves out. */
p31_frame p31_read_placement(p31_source *source, uint32_t node);

/** The same for the instance that a field refers to. */
p31_vec3 p31_read_point_at(p31_source *source, p31_field field);
p31_vec3 p31_read_direction_at(p31_source *source, p31_field field);
p31_frame p31_read_placement_at(p31_source *source, p31_field field);
/** The position of a plane. */
p31_frame p31_read_plane_at(p31_source *source, p31_field field);
/** A vector's direction; `*magnitude` is scaled. */
p31_vec3 p31_read_vector_at(p31_source *source, p31_field field, double *magnitude);
/** A placement or a transformation operator, as the map from its coordinates. */
p31_transform p31_read_transform_at(p31_source *source, p31_field field);

/** The stretch of a line from the file's parameter 0 to 1. */
p31_curve p31_read_line(p31_source *source, uint32_t node);
/** A whole circle or ellipse, or a parabola or hyperbola with both trims at 0. */
p31_curve p31_read_conic(p31_source *source, uint32_t node);

#endif
