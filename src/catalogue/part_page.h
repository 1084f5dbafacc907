/** @file A part's page: its views, downloads, properties and drawing sheet. */
#ifndef P31_CATALOGUE_PART_PAGE_H
#define P31_CATALOGUE_PART_PAGE_H

#include "catalogue/listing.h"

/** `previous` and `next` are its neighbours in the table, or NULL. */
void p31_put_part_page(p31_output *out, const p31_catalogue *family, const p31_listed_part *part,
                       const p31_listed_part *previous, const p31_listed_part *next);

#endif
