/** @file A family's page: its heading, and the table of its parts. */
#ifndef P31_CATALOGUE_FAMILY_PAGE_H
#define P31_CATALOGUE_FAMILY_PAGE_H

#include "catalogue/listing.h"

/** What the table's head must know of all its rows. All-zero is that of no part. */
typedef struct p31_family_survey {
    const p31_catalogue *family;
    double greatest_mass;
    bool has_volume;
} p31_family_survey;

void p31_survey_part(p31_family_survey *survey, const p31_listed_part *part);

/** A p31_content_writer, whose context is the survey of all parts. */
p31_status p31_put_family_page(p31_output *out, const void *context, p31_error *error);

#endif
