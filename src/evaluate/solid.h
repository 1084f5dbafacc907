/** @file The procedural solids of a file, as the solid module evaluates them. */
#ifndef P31_EVALUATE_SOLID_H
#define P31_EVALUATE_SOLID_H

#include "solid/kernel.h"
#include "step/read/geometry.h"

/** A CURVE_BOUNDED_SURFACE or a FACE_SURFACE on a plane. With `local`, it is given in the xy plane: as it is
 *  if it lies there, and else in the coordinates of its plane. NULL after a failure. */
const p31_profile *p31_read_profile_at(p31_source *source, p31_field field, bool local);

/** A disk about the origin of the xy plane; a ring if `inner` is not 0. */
const p31_profile *p31_disk_profile(p31_source *source, double radius, double inner);

/** Whether the instance is a solid that is no B-rep, whether or not it can be evaluated. */
bool p31_is_procedural(const p31_source *source, uint32_t instance);

/** Evaluates a solid, under `transform` if that is not NULL. NULL after a failure. */
p31_body *p31_evaluate_solid(p31_source *source, const p31_kernel *kernel, uint32_t solid,
                             const p31_transform *transform);

#endif
