/** @file What listing, adding and fetching schemas share. */
#ifndef P31_SCHEMAS_STORE_H
#define P31_SCHEMAS_STORE_H

#include "base/pool.h"
#include "express/editions.h"
#include "plib31/schema_store.h"

/** Makes the store's folder if it is missing, and gives its path. */
p31_status p31_store_open(p31_pool *pool, const char **folder, p31_error *error);

/** The published text that a file is, byte for byte; or NULL. */
const p31_edition *p31_edition_of_file(const char *path);

p31_schema_record p31_record_of_edition(const p31_edition *edition, p31_schema_state state, const char *path);

#endif
