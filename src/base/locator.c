#include "base/locator.h"

#include <stdio.h>
#include <string.h>

void p31_locator_blame(const p31_locator *locator, p31_source_place place, p31_error *error) {
    static const char lead[] = "; at ";
    if (!error || place == 0 || !locator->describe)
        return;
    const size_t length = strlen(error->message), room = sizeof error->message - length;
    if (room <= sizeof lead)
        return;
    char text[P31_MESSAGE_MAX] = "";
    locator->describe(locator->context, place, text, room - strlen(lead));
    if (*text)
        snprintf(error->message + length, room, "%s%s", lead, text);
}
