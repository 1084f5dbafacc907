/** @file The checks of `inspect`, on the STEP files that we make, before they are written. */
#ifndef P31_SAVE_PROOFREAD_H
#define P31_SAVE_PROOFREAD_H

#include "plib31/export.h"
#include "plib31/model.h"
#include "plib31/report.h"
#include "scene/scene.h"

/** Reads back a model that was made of `scene`. P31_E_INPUT names its worst fault if it is broken, and the
 *  supplier's source line if one solid is to blame. Warnings go to `warnings`, which may be NULL. */
p31_status p31_step_proofread(const p31_model *model, const p31_scene *scene, p31_report *warnings,
                              p31_error *error);

/** Writes the model of p31_step_model if p31_step_proofread passes it, and leaves the output open. */
p31_status p31_step_write_and_warn(const p31_scene *scene, const p31_export_options *options,
                                   p31_output *output, p31_report *warnings, p31_error *error);

/** The same without warnings. */
p31_status p31_step_write(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error);

/** Sets `fault` to the message of a body's first error when it is surveyed alone, or to "". */
p31_status p31_body_first_error(char fault[P31_MESSAGE_MAX], const p31_scene *scene,
                                const p31_product *product, p31_scene_item body, p31_error *error);

#endif
