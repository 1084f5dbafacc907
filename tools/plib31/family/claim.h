/** @file Whether a family may write into its folder. */
#ifndef TOOL_FAMILY_CLAIM_H
#define TOOL_FAMILY_CLAIM_H

#include "family/family.h"

/** Fails with P31_E_USAGE when the run would replace one of `inputs`; and unless `force`, also when the
 * folder holds another family, or a file of the run's that no run has made. It changes nothing. */
bool claim_folder(const family *parts, const string_list *inputs, bool force, p31_error *error);

#endif
