/** @file Files that lie in a family's folder as if they were its parts, but have left its catalogue. */
#ifndef P31_FAMILY_STALE_H
#define P31_FAMILY_STALE_H

#include "family/family.h"

/** Compares the folder with the records and containers, prunes it if that is asked for, and sets the run's
 * `stale` and `leftovers`. Files are named or removed only once every row is known. */
p31_status p31_settle_stale_files(p31_family_run *run, bool all_known, p31_error *error);

#endif
