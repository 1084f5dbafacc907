/** @file What the rest of the library sees of a p31_view. */
#ifndef P31_API_VIEW_H
#define P31_API_VIEW_H

#include "plib31/view.h"
#include "view/part.h"

/** What has been sent. It is complete once the view is finished. */
const p31_part *p31_view_part(const p31_view *view);

/** Makes a finished view of `part`, which it takes over, also when it fails. */
p31_status p31_view_from_part(p31_view **view, p31_part *part, p31_error *error);

/** This thread's current view, or NULL. */
p31_view *p31_view_current(void);

#endif
