/** @file The labels, units and identifiers of one part's properties, from its family's columns. */
#ifndef P31_FAMILY_LABELS_H
#define P31_FAMILY_LABELS_H

#include "family/family.h"
#include "family/feed.h"

/** The family's facts, with those of the parameters and properties that `feed` gave its view. It lives in the
 *  pool. */
const p31_part_facts *p31_facts_of_row(p31_pool *pool, const p31_family *family, const p31_feed *feed);

#endif
