/** @file All that a family's files depend on, apart from their row. */
#ifndef P31_FAMILY_SETTINGS_H
#define P31_FAMILY_SETTINGS_H

#include "family/family.h"

/** Sets the run's `settings`. */
p31_status p31_digest_settings(p31_family_run *run, p31_error *error);

#endif
