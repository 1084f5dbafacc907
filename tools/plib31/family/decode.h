/** @file A table's bytes as UTF-8, however a spreadsheet saved them. */
#ifndef TOOL_FAMILY_DECODE_H
#define TOOL_FAMILY_DECODE_H

#include <plib31/base.h>

/** Reads a text file; NULL on failure. A byte-order mark decides the encoding, then `encoding`, which may be
 *  NULL. Else it is UTF-16 or UTF-8 where the bytes show that, and otherwise Windows-1252, with a warning. */
char *read_as_utf8(const char *path, const char *encoding, p31_error *error);

#endif
