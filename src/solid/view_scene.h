/** @file A view as a scene. */
#ifndef P31_SOLID_VIEW_SCENE_H
#define P31_SOLID_VIEW_SCENE_H

#include "scene/scene.h"
#include "view/part.h"

/** A finished scene of one product, which has the part's sets and items under the same indexes. `part` and
 *  `name` must outlive it. No solid is evaluated yet: see solid/engine.h. */
p31_status p31_scene_of_part(p31_scene **scene, const p31_part *part, const char *name, p31_error *error);

#endif
