/** @file A family's table, as the command line asks for it. */
#ifndef TOOL_FAMILY_SIZES_H
#define TOOL_FAMILY_SIZES_H

#include "program/part.h"
#include "table/table.h"

/** What the options say of the table. */
p31_table_options table_options_from(const arguments *given);

/** Reads the table for the maker's program, and prints its warnings. Always free the result. */
bool read_sizes(p31_table **sizes, const char *path, p31_table_hints options, const part_maker *maker,
                p31_error *error);

#endif
