/** @file The solids of a part as they were made: the swept solids of ISO 10303-523, and CSG for the rest. */
#ifndef P31_STEP_WRITE_PROCEDURAL_H
#define P31_STEP_WRITE_PROCEDURAL_H

#include "scene/scene.h"
#include "step/write/writer.h"

/** The name of a procedural representation that describes the same solids as the B-rep beside it. */
#define P31_STEP_DESIGN_INTENT "procedural form of the B-rep"

/** Adds the representations to the product, which must have its context. */
void p31_step_procedural(p31_step_writer *writer, const p31_product *product);

#endif
