/** @file Decoded copies of a program's files, for a compiler that cannot read them as they are saved. Each
 * starts with a line marker, so messages and debug information name the supplier's own file and line. */
#ifndef P31_PROGRAM_SOURCE_COPIES_H
#define P31_PROGRAM_SOURCE_COPIES_H

#include "program/source_text.h"

/** Writes them into `folder`. The markers put `base`, unless it is NULL, before relative paths. Lines of
 * fixed form are cut and padded to 72 characters, so the compiler must not cut them again. */
p31_status p31_write_source_copies(p31_pool *pool, const p31_source_text *source, const char *folder,
                                   const char *base, p31_error *error);

/** The path in `folder` of the copy of the source itself. */
char *p31_main_copy_path(p31_pool *pool, const char *folder);

bool p31_is_source_copy(const char *path);

#endif
