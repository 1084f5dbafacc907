/** @file The text of schema/api_abstract_schema.exp, which the build embeds. */
#ifndef P31_EXPRESS_BUILTIN_TEXT_H
#define P31_EXPRESS_BUILTIN_TEXT_H

#include <stddef.h>

/** Followed by a NUL that the size does not count. */
extern const char p31_builtin_schema_text[];
extern const size_t p31_builtin_schema_size;

#endif
