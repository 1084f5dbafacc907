/* The space and the units that a population's view is in. */
#ifndef P31_NATIVE_READ_CONTEXT_H
#define P31_NATIVE_READ_CONTEXT_H

#include "step/read/placement.h"

/** The context of the first shape_representation, or else the first context; P31_NO_INDEX if there is
 *  none. */
uint32_t p31_view_context(const p31_source *source);

/** 2 or 3; 0 for any other dimension, and for what is no geometric context. */
int p31_context_dimension(const p31_source *source, uint32_t context);

/** Replaces each of `*units` that the context names. False, with a fault, if it names one that we do not
 *  have. */
bool p31_read_view_units(p31_source *source, uint32_t context, p31_units *units);

#endif
