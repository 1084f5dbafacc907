/** @file The files that a solid part's page shows, beside the picture that every part has. */
#ifndef P31_CATALOGUE_ILLUSTRATION_H
#define P31_CATALOGUE_ILLUSTRATION_H

#include "plib31/export.h"

/** Writes the file of a format for which p31_is_illustration holds. */
p31_status p31_write_illustration(p31_exporter *exporter, const char *format, p31_output *output,
                                  p31_error *error);

#endif
