/** @file Whether a table of another name is the one that a folder's parts were made from. */
#ifndef P31_FAMILY_KINSHIP_H
#define P31_FAMILY_KINSHIP_H

#include "family/family.h"
#include "family/ledger.h"

/** The table has most of the old parts, and gives the ledger's sample the same numbers. */
bool p31_keeps_old_parts(p31_pool *pool, const p31_family_run *run, const p31_ledger *book);

#endif
