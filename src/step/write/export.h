/** @file A scene as an AP214 or AP242 file that CAD imports. */
#ifndef P31_STEP_WRITE_EXPORT_H
#define P31_STEP_WRITE_EXPORT_H

#include "plib31/export.h"
#include "plib31/model.h"
#include "scene/scene.h"

/** Makes the model of a finished scene with sound options; free it whatever the result. A view with
 * components is an assembly. A product is written once for each size and tint with which it is placed.
 * P31_E_INPUT for a mirrored occurrence, and for a body that is only a mesh. */
p31_status p31_step_model(p31_model **model, const p31_scene *scene, const p31_export_options *options,
                          p31_error *error);

#endif
