/** @file What tells a family's parts apart once its series are made: their names and article numbers. */
#ifndef P31_PUBLISH_DESIGNATIONS_H
#define P31_PUBLISH_DESIGNATIONS_H

#include "base/map.h"
#include "family/family.h"
#include "publish/description.h"

/** Whether the first column spells each row as the pattern of names does, as `M10x50` for `{size}x{length}`.
 *  Ask before the series are made. */
bool p31_has_designations(p31_family *family);

/** Spells that column again, for the rows that the series have made. */
void p31_renew_designations(p31_family *family);

/** Fills the column of article numbers from the family's pattern, if it has one. */
void p31_number_articles(p31_family *family, const p31_said_family *said);

/** Tells of parts that share a name, and of article numbers that are empty, too long or in `articles`
 *  already. It adds the family's to those. */
void p31_check_designations(p31_family *family, const p31_said_family *said, p31_map *articles,
                            p31_mistakes *mistakes);

#endif
