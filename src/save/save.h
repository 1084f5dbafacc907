/** @file Checking a view and then writing it, for every job that does. */
#ifndef P31_SAVE_SAVE_H
#define P31_SAVE_SAVE_H

#include "plib31/export.h"
#include "plib31/validate.h"

/** Appends the findings on a view's population to `report`, which must not be NULL. An error among them is
 *  P31_E_INPUT. */
p31_status p31_admit_view(p31_validator *validator, const p31_model *model, p31_report *report,
                          p31_error *error);

const p31_export_options *p31_exporter_options(const p31_exporter *exporter);

/** Writes a drawing, a mesh or a picture under other options, from the solids that the exporter has. */
p31_status p31_exporter_write_with(p31_exporter *exporter, const p31_export_options *options,
                                   p31_format format, p31_output *output, p31_error *error);

/** The warnings on the next STEP file go to `report`, which must last until then. */
void p31_exporter_warn_in(p31_exporter *exporter, p31_report *report);

/** Writes each file in the format of its extension, or, on a failure before they take their names, none. */
p31_status p31_exporter_write_files(p31_exporter *exporter, const char *const *paths, size_t count,
                                    p31_error *error);

/** The three above, on the exporter's own population. With no paths it only checks. The exporter's schema
 * must outlive the validator. */
p31_status p31_exporter_save(p31_exporter *exporter, p31_validator *validator, const char *const *paths,
                             size_t count, p31_report *report, p31_error *error);

#endif
