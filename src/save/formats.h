/** @file The output formats, and the writer of each. */
#ifndef P31_SAVE_FORMATS_H
#define P31_SAVE_FORMATS_H

#include "export/export.h"

/** NULL for a format that holds only populations. */
p31_scene_writer *p31_format_writer(p31_format format);

/** P31_E_USAGE for options that make no sense. */
p31_status p31_export_options_check(const p31_export_options *options, p31_error *error);

#endif
