/** @file A scene as an AP214 or AP242 file that CAD imports. */
#ifndef P31_STEP_WRITE_EXPORT_H
#define P31_STEP_WRITE_EXPORT_H

#include "plib31/export.h"
#include "scene/scene.h"

/** Writes a finished scene with sound options, and leaves the output open. A view with components is an
 * assembly. A product is written once for each size and tint with which it is placed. P31_E_INPUT for a
 * mirrored occurrence, and for a body that is only a mesh. */
p31_status p31_step_write(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error);

#endif
