/** @file Making each row of a table in each value of a series. */
#ifndef P31_PUBLISH_SERIES_H
#define P31_PUBLISH_SERIES_H

#include "family/family.h"
#include "publish/description.h"

/** Replaces the rows of the family's table, which has the series' column, by one for each value within their
 *  bounds. They keep their lines. */
void p31_multiply_rows(p31_family *family, const p31_said_series *series, p31_mistakes *mistakes);

#endif
