/** @file One BimDump file for a whole family, with a prototype for each size.
 *
 *  Each size is written to a file of its own, by any process at any time, and the files are then joined.
 *  For a single view, use p31_exporter_write. */
#ifndef PLIB31_BIMDUMP_H
#define PLIB31_BIMDUMP_H

#include "export.h"

P31_BEGIN_DECLS

/** Writes the view as a prototype, in a form that only p31_bimdump_join of this version reads. */
P31_API p31_status p31_bimdump_write_prototype(p31_exporter *exporter, p31_output *output, p31_error *error);

/** Writes one model called `name`, as P31_FORMAT_BIMJ3 or P31_FORMAT_BIMJZIP, from `count` files of
 *  prototypes; the caller then commits `output`. P31_E_INPUT if a file is damaged or differs from the first
 *  in its dimension or styles; P31_E_LIMIT past 500,000 files; P31_E_USAGE for none. */
P31_API p31_status p31_bimdump_join(const char *const *paths, size_t count, const char *name,
                                    p31_format format, p31_output *output, p31_error *error);

P31_END_DECLS

#endif
