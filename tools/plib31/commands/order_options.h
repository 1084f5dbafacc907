/** @file The options with which `family` and `publish` go about their work, and their totals. */
#ifndef TOOL_COMMANDS_ORDER_OPTIONS_H
#define TOOL_COMMANDS_ORDER_OPTIONS_H

#include "support/arguments.h"

#include <plib31/family.h>

extern const option ORDER_OPTIONS[];

p31_family_order order_from(const arguments *given);

/** That of `--out`, which is required. */
const char *folder_from(const arguments *given);

/** `remark` ends the last line. */
void print_order_totals(const char *folder, const p31_family_totals *totals, const char *remark);

#endif
