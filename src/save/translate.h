/** @file The two halves of converting a STEP file's shape. */
#ifndef P31_SAVE_TRANSLATE_H
#define P31_SAVE_TRANSLATE_H

#include "plib31/convert.h"
#include "scene/scene.h"

/** p31_scene_read, but P31_E_INPUT if there is no shape, or without the option `partial` if some of it is
 *  missing. The caller frees *scene in any case, and `report` must outlive it. */
p31_status p31_scene_admit(p31_scene **scene, const p31_model *model, const p31_convert_options *options,
                           p31_report *report, p31_error *error);

/** Replaces `path`, whose format must have a p31_format_writer. */
p31_status p31_scene_save(const p31_scene *scene, const char *path, const p31_export_options *options,
                          p31_error *error);

#endif
