/** @file The options that say how a program is built and run, for each command that takes one. */
#ifndef TOOL_COMMANDS_PROGRAM_OPTIONS_H
#define TOOL_COMMANDS_PROGRAM_OPTIONS_H

#include "support/arguments.h"

#include <plib31/program.h>

/** `--encoding`, for a command that reads nothing but programs. */
extern const option SOURCE_OPTIONS[];

/** Power, units and limits. */
extern const option PROGRAM_OPTIONS[];

/** Its callbacks print to standard error. */
p31_build_options build_options_from(const arguments *given);

/** Takes the export options too. */
p31_run_options run_options_from(const arguments *given);

void warn_of_idle_source_encoding(const arguments *given);

#endif
