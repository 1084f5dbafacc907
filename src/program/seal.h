/** @file Telling a whole library from a damaged one, which would crash the process that loads it. */
#ifndef P31_PROGRAM_SEAL_H
#define P31_PROGRAM_SEAL_H

#include "plib31/base.h"

/** Appends the file's SHA-256 sum to it, where the loader does not look. So the two are replaced together. */
p31_status p31_seal_library(const char *path, p31_error *error);

/** Whether a file ends with the sum of all that precedes. */
bool p31_is_sealed_library(const char *path);

/** Whether an ELF file of this machine ends before its table of sections does. */
bool p31_is_cut_library(const char *path);

#endif
