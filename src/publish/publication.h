/** @file A library whose description has been checked. Its tables are read again when they are needed, so
 * that only one is in memory at a time. */
#ifndef P31_PUBLISH_PUBLICATION_H
#define P31_PUBLISH_PUBLICATION_H

#include "base/map.h"
#include "family/family.h"
#include "publish/description.h"

typedef struct p31_ready_family {
    p31_built_program *program;
    size_t parts;
    p31_strings series_columns;
} p31_ready_family;

struct p31_publication {
    p31_pool pool;
    p31_publication_options options;
    p31_mistakes mistakes;
    p31_said_library said;
    p31_map articles;        /**< The article numbers so far, while the families are checked. */
    p31_ready_family *ready; /**< One for each family. */
};

/** Opens one view of a family, with its series made. It has no callbacks. Destroy `*family` in any case. */
p31_status p31_open_view(p31_family **family, p31_publication *publication, size_t index, size_t view,
                         p31_error *error);

static inline void p31_publication_tell(const p31_publication *publication, const char *path, size_t line,
                                        p31_severity severity, const char *text) {
    if (publication->options.on_message)
        publication->options.on_message(publication->options.context, path, line, severity, text);
}

#endif
