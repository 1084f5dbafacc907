/** @file Loading the solid module. */
#ifndef P31_SOLID_MODULE_H
#define P31_SOLID_MODULE_H

#include "solid/kernel.h"

/** Finds `plib31-solid.so`: at $PLIB31_SOLID_MODULE if that is set; else beside the file that holds this
 *  code, in ../lib/plib31 or plib31 from there, or where it was built to be installed. The module stays
 *  loaded. Fails with P31_E_UNAVAILABLE, and says what to install. */
p31_status p31_kernel_load(const p31_kernel **kernel, p31_error *error);

#endif
