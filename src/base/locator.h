/** @file Places in a supplier's program, for messages. Whoever runs the program knows how to find them: the
 *  tracer for compiled code, or a language binding for its own. */
#ifndef P31_BASE_LOCATOR_H
#define P31_BASE_LOCATOR_H

#include "plib31/base.h"

/** A locator's number for a call and its callers. 0 is no place. */
typedef uint32_t p31_source_place;

enum { P31_SOURCE_PLACE_BITS = 24 };

/** A zeroed one knows no places. */
typedef struct p31_locator {
    /** The place of the interface call that is under way, below 1 << P31_SOURCE_PLACE_BITS. It is asked for
     *  each solid and each error, so it should leave all slow work to `describe`. */
    p31_source_place (*mark)(void *context);
    /** Writes one line of UTF-8, such as "nut.c:12 in hexagon, called from nut.c:30 in p31_program", or "".
     */
    void (*describe)(void *context, p31_source_place place, char *text, size_t size);
    void *context;
} p31_locator;

static inline p31_source_place p31_locator_mark(const p31_locator *locator) {
    return locator->mark ? locator->mark(locator->context) : 0;
}

/** Adds "; at " and the place to the message of `error`, which may be NULL, if the place can be named. */
void p31_locator_blame(const p31_locator *locator, p31_source_place place, p31_error *error);

#endif
