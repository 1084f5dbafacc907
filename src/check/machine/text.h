/** @file Strings and binaries. A string is UTF-8, and is counted and indexed by character, from 1. */
#ifndef P31_CHECK_MACHINE_TEXT_H
#define P31_CHECK_MACHINE_TEXT_H

#include "check/machine/machine.h"

/** `left + right`, of two strings or two binaries; else `?`. */
p31_datum p31_concatenate(p31_machine *m, p31_datum left, p31_datum right);

/** 'SCHEMA.NAME'. */
p31_datum p31_qualified_name(p31_machine *m, const char *schema, const p31_name *name);

int64_t p31_character_count(p31_machine *m, p31_datum string);

/** `text[first:last]`, of a string or a binary; `?` when that is out of range. */
p31_datum p31_substring(p31_machine *m, p31_datum text, int64_t first, int64_t last);

/** `text` with `text[first:last]` replaced by `part`, of any length; unchanged when that is out of range. */
p31_datum p31_replace_substring(p31_machine *m, p31_datum text, int64_t first, int64_t last, p31_datum part);

/** `text LIKE pattern` (ISO 10303-11, 12.2.5). */
p31_truth p31_like(p31_machine *m, p31_datum text, p31_datum pattern);

/** VALUE: the number that a string spells, or `?`. */
p31_datum p31_parse_number(p31_datum string);

/** FORMAT (ISO 10303-11, 15.9). */
p31_datum p31_format_number(p31_machine *m, p31_datum number, p31_datum format);

#endif
