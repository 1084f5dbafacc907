/** @file For a binding to another language: making a view's errors name the lines of its programs. */
#ifndef PLIB31_BINDING_H
#define PLIB31_BINDING_H

#include "view.h"

P31_BEGIN_DECLS

/** `mark` is called for each new solid and each error, and numbers the call under way: below 1 << 24, or 0
 * for no place. If that solid later fails, `describe` writes the place as one line of UTF-8, with its
 * terminator within `size`. Call it before the program runs. `context` must outlive the view. */
P31_API void p31_view_track_places(p31_view *view, uint32_t (*mark)(void *context),
                                   void (*describe)(void *context, uint32_t place, char *text, size_t size),
                                   void *context);

P31_END_DECLS

#endif
