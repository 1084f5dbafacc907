/** @file A library's index.json. docs/publishing.md describes the members. */
#ifndef P31_PUBLISH_INDEX_H
#define P31_PUBLISH_INDEX_H

#include "catalogue/listing.h"

/** `library` is a p31_listed_library. */
p31_status p31_put_library_index(p31_output *out, const void *library, p31_error *error);

bool p31_is_library_index(const char *path);

#endif
