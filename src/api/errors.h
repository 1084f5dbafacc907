/** @file How a view's errors come to name the supplier's source line. */
#ifndef P31_API_ERRORS_H
#define P31_API_ERRORS_H

#include "base/locator.h"
#include "plib31/view.h"

/** Call it before the program runs. The locator's context must outlive the view. */
void p31_view_set_locator(p31_view *view, p31_locator locator);

/** Adds to `error` the place of the first error that the program cleared, if there is one. */
void p31_view_blame_first_reset(const p31_view *view, p31_error *error);

#endif
