/** @file Parameters that are looked up only when the program asks for them, as those of a table are. */
#ifndef P31_API_PARAMETERS_H
#define P31_API_PARAMETERS_H

#include "plib31/view.h"

/** The first member of the source's own state. */
typedef struct p31_parameter_source {
    /** The text for `name`, or NULL when it has none. It sets what a number is read from, or leaves NULL
     * there. `as_text` tells that the program wants text. */
    const char *(*offer)(struct p31_parameter_source *source, const char *name, bool as_text,
                         const char **number_text);
} p31_parameter_source;

/** `source`, which may be NULL, is asked for each parameter that has not been given. */
void p31_view_set_source(p31_view *view, p31_parameter_source *source);

/** Adds text for the part to record, which the program cannot ask for, so that its name may differ from
 *  another in letter case alone. False when memory runs out. */
bool p31_view_add_property(p31_view *view, const char *name, const char *text);

#endif
