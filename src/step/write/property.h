/** @file The properties of a product that has its context. */
#ifndef P31_STEP_WRITE_PROPERTY_H
#define P31_STEP_WRITE_PROPERTY_H

#include "scene/scene.h"
#include "step/write/writer.h"

/** Writes the product's properties, what the scene's facts add to them, and its material. `stated` has its
 * mass, and the volume, area and centroid against which a receiver can check its import. */
void p31_step_properties(p31_step_writer *writer, const p31_scene *scene, const p31_product *product,
                         const p31_stated_mass *stated);

#endif
