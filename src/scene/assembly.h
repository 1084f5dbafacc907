/** @file A part whose sets hold components, as an assembly. */
#ifndef P31_SCENE_ASSEMBLY_H
#define P31_SCENE_ASSEMBLY_H

#include "scene/scene.h"

/** A finished scene that borrows from `part`, the scene of a view; or NULL if that has no solid in a set of
 *  components. Each such solid is an occurrence, and equal ones share a product. The other solids of a set
 *  make one product together, and all else stays with the assembly. Every product states its measures. */
p31_status p31_scene_assemble(p31_scene **assembly, const p31_scene *part, p31_error *error);

#endif
