/** @file The options that say how a view is written, for each command that writes one. */
#ifndef TOOL_COMMANDS_EXPORT_OPTIONS_H
#define TOOL_COMMANDS_EXPORT_OPTIONS_H

#include "support/arguments.h"

#include <plib31/export.h>

extern const option EXPORT_OPTIONS[];

/** Takes `--name` too. */
p31_export_options export_options_from(const arguments *given);

/** The format of an output path. One that has none is wrong usage. */
p31_format format_of_output(const arguments *given, const char *path);

/** The member of a set of formats. */
static inline unsigned format_bit(p31_format format) {
    return 1U << format;
}

/** Warns of each export option that none of the `formats` takes. `--name` counts when it `names_product`. */
void warn_of_idle_export_options(const arguments *given, unsigned formats, bool names_product);

/** The same for the options that a view does not take once it has turned out to be 2D. */
void warn_of_options_idle_in_2d(const arguments *given, unsigned formats);

#endif
