/** @file The files that a part's page needs, beside the picture that every part has. */
#ifndef P31_CATALOGUE_ILLUSTRATION_H
#define P31_CATALOGUE_ILLUSTRATION_H

#include "plib31/export.h"

/** Writes a solid's P31_SHADED_FORMAT or P31_SHEET_FORMAT. */
p31_status p31_write_illustration(p31_exporter *exporter, const char *format, p31_output *output,
                                  p31_error *error);

/** Adds the content of a memory output to a part's script, in gzip and base64.
 *
 *  A page that is opened from disk may load scripts, but can neither read another file nor make the browser
 * save it. So its model and its downloads reach it in this way. `format` is an extension. */
p31_status p31_pack_file(p31_output *script, const char *format, p31_output *content, p31_error *error);

/** Adds the GLB file for the 3D view. */
p31_status p31_pack_model(p31_output *script, p31_exporter *exporter, p31_error *error);

#endif
