/** @file The engine (scene/bodies.h) that makes bodies from their procedural form, by the solid module.
 *
 *  The module is loaded on first need; without it a call fails with P31_E_UNAVAILABLE. An empty, unbounded or
 *  invalid solid is P31_E_INPUT, with error 101 or 130 and the operation in the message. */
#ifndef P31_SOLID_ENGINE_H
#define P31_SOLID_ENGINE_H

#include "scene/bodies.h"

/** Gives the engine to a scene that has none. `locator` names the places of shapes, and must outlive the
 *  scene; it may be NULL. False if memory runs out. */
bool p31_solid_engine_attach(p31_scene *scene, const p31_locator *locator);

/* These two need a scene with this engine, and a body with a procedural form. */

/** P31_E_INPUT, as for a solid that cannot be made: it names the function, the entity and the source line. */
p31_status p31_solid_engine_refuse(const p31_scene *scene, const p31_scene_item *body, const char *cause,
                                   p31_error *error);

/** Adds to a message the source line that made the body, if that is known. */
void p31_solid_engine_locate(const p31_scene *scene, const p31_scene_item *body, p31_error *error);

#endif
