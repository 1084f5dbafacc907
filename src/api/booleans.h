/** @file What sending a solid must know about Booleans. */
#ifndef P31_API_BOOLEANS_H
#define P31_API_BOOLEANS_H

#include "api/core.h"

/** The half space that leaves a Boolean result unbounded, where that is certain without evaluating it.
 *  NULL for any other shape, and for none. */
const p31_shape *p31_unbounded_by(const p31_shape *solid);

/** Raises error 130 and returns false if there is such a half space. */
bool p31_check_bounded(p31_view *view, const p31_shape *solid);

#endif
