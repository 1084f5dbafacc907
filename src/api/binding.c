#include "plib31/binding.h"

#include "api/errors.h"

void p31_view_track_places(p31_view *view, uint32_t (*mark)(void *context),
                           void (*describe)(void *context, uint32_t place, char *text, size_t size),
                           void *context) {
    p31_view_set_locator(view, (p31_locator){mark, describe, context});
}
