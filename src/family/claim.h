/** @file Whether a family may write into its folder. */
#ifndef P31_FAMILY_CLAIM_H
#define P31_FAMILY_CLAIM_H

#include "family/family.h"

/** Fails with P31_E_USAGE when the run would replace one of its inputs; and unless it is forced, also when
 * the folder holds another family, or a file of the run's that no run has made. It changes nothing. */
p31_status p31_claim_folder(const p31_family_run *run, p31_error *error);

#endif
