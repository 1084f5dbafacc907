/** @file A library as a new catalogue in BMEcat 2005.2. */
#ifndef P31_PUBLISH_BMECAT_H
#define P31_PUBLISH_BMECAT_H

#include "catalogue/listing.h"

#define P31_ARTICLE_COLUMN "supplier_pid"

enum { P31_BMECAT_PRODUCT_ID = 32 };

/** `library` is a p31_listed_library. Parts that failed are left out. */
p31_status p31_put_bmecat(p31_output *out, const void *library, p31_error *error);

bool p31_is_own_bmecat(const char *path);

#endif
