/** @file The options that say how a file is read, for each command that reads one. */
#ifndef TOOL_COMMANDS_READING_OPTIONS_H
#define TOOL_COMMANDS_READING_OPTIONS_H

#include "support/arguments.h"

#include <plib31/validate.h>

/** `--schema`, `--encoding` and `--strict`. */
extern const option READING_OPTIONS[];

/** Takes the reading options and $PLIB31_SCHEMA_PATH. */
p31_validator_options validator_options_from(const arguments *given);

/** Warns of `--encoding` unless a Part 21 file or a schema was named. */
void warn_of_idle_encoding(const arguments *given, bool has_part21);

typedef exit_status models_user(const arguments *given, p31_validator *validator, p31_model *const *models);

/** Reads the first `count` operands whole and prints what reading found. Unless that failed, calls `use`.
 *  With `shape_only`, departures from the syntax that change nothing are not printed. */
exit_status with_models(const arguments *given, size_t count, bool shape_only, models_user *use);

#endif
