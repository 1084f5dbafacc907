/** @file Decoded copies of a program's files, for a compiler that cannot read them as they are saved. Each
 * starts with a line marker, so messages and debug information name the supplier's own file and line. */
#ifndef TOOL_PROGRAM_SOURCE_COPIES_H
#define TOOL_PROGRAM_SOURCE_COPIES_H

#include "program/source_text.h"

/** Writes them into `folder`. The markers put `base`, unless it is NULL, before relative paths. Lines of
 * fixed form are cut and padded to 72 characters, so the compiler must not cut them again. */
bool write_source_copies(const source_text *source, const char *folder, const char *base, p31_error *error);

/** The path in `folder` of the copy of the source itself. */
char *main_copy_path(const char *folder);

bool is_source_copy(const char *path);

#endif
