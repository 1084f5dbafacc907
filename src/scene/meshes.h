/** @file The triangles of a scene's exact bodies, with their faces and edges. p31_body_mesh in bodies.h gives
 *  the triangles alone, of any body. */
#ifndef P31_SCENE_MESHES_H
#define P31_SCENE_MESHES_H

#include "brep/mesh.h"
#include "scene/scene.h"

/** The mesh of a body's p31_body_brep, made once for each tolerance and kept as long as the scene. It
 * succeeds even if some faces could not be meshed. */
p31_status p31_body_meshed(const p31_brep_mesh **mesh, const p31_scene *scene, const p31_scene_item *body,
                           double tolerance, p31_error *error);

/** P31_E_INPUT if a face of the body could not be meshed. The message names the first few and their causes.
 */
p31_status p31_body_check_mesh(const p31_brep_mesh *mesh, const p31_scene *scene, const p31_scene_item *body,
                               p31_error *error);

/** The same, but that a scene with `omissions` gets a warning there, and goes on. */
p31_status p31_body_note_unmeshed(const p31_brep_mesh *mesh, const p31_scene *scene,
                                  const p31_scene_item *body, p31_error *error);

#endif
