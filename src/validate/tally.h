/** @file Counting the findings of many files by rule. */
#ifndef P31_VALIDATE_TALLY_H
#define P31_VALIDATE_TALLY_H

#include "base/map.h"
#include "base/pool.h"
#include "plib31/validation.h"

/** A zeroed one is empty. The rows live in the pool; the owner frees `known`. */
typedef struct p31_rule_tally {
    P31_ARRAY(p31_rule_count) rows;
    P31_ARRAY(size_t) last_files; /**< For each row, the number of the last file that it counted. */
    p31_dict known;
    size_t files;
} p31_rule_tally;

/** Counts one file's findings. Schemas spell one rule in different letter cases, which share a row. */
void p31_rule_tally_add(p31_pool *pool, p31_rule_tally *tally, const p31_report *findings);

/** Puts errors first, and then what most files have. Nothing may be added afterwards. */
void p31_rule_tally_sort(p31_rule_tally *tally);

#endif
