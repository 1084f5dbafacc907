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

typedef enum models_purpose {
    FOR_CONTENT, /**< Any fault of syntax is an error. */
    FOR_FACTS,   /**< One that does no harm to the shape is a warning. */
    FOR_SHAPE    /**< Such a fault is not even printed. */
} models_purpose;

/** Reads the first `count` operands whole and prints what reading found. Unless that failed, calls `use`. */
exit_status with_models(const arguments *given, size_t count, models_purpose purpose, models_user *use);

#endif
