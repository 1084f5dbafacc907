/** @file The boundaries, measures, meshes and outlines of a finished scene's bodies, each made on first need.
 *  What a call gives lives as long as the scene, which one thread uses at a time. */
#ifndef P31_SCENE_BODIES_H
#define P31_SCENE_BODIES_H

#include "brep/project.h"
#include "scene/scene.h"

/** Works out what a body does not hold. Each function is as its namesake below. */
typedef struct p31_engine {
    p31_status (*evaluate)(void *state, const p31_scene_item *body, p31_error *error);
    p31_status (*brep)(const p31_brep **brep, void *state, const p31_scene_item *body, p31_error *error);
    void (*free)(void *state);
} p31_engine;

/* Shares of the diagonal of a scene's box. */
#define P31_MESH_SHARE 1e-3
#define P31_FINEST_SHARE 1e-6

/** Replaces a `*tolerance` of 0 by `share` of `size`, and cuts it down to `size`. P31_E_LIMIT if it is below
 *  P31_FINEST_SHARE of that. */
p31_status p31_tolerance_choose(double *tolerance, double share, double size, p31_error *error);

/* ---- One body, in its product's coordinates ---- */

p31_status p31_body_brep(const p31_brep **brep, const p31_scene *scene, const p31_scene_item *body,
                         p31_error *error);

p31_status p31_body_mass(p31_mass *mass, const p31_scene *scene, const p31_scene_item *body,
                         p31_error *error);

/** The least box, after `transform` unless that is NULL. */
p31_status p31_body_box(p31_box *box, const p31_scene *scene, const p31_scene_item *body,
                        const p31_transform *transform, p31_error *error);

/** The body's own mesh, or triangles within `tolerance` of it. P31_E_INPUT names faces that could not be
 * meshed. */
p31_status p31_body_mesh(const p31_mesh **mesh, const p31_scene *scene, const p31_scene_item *body,
                         double tolerance, p31_error *error);

/* ---- All bodies, at all their places ---- */

/** Makes each solid that has only its procedural form, and fails at the first that is not sound. */
p31_status p31_scene_evaluate(const p31_scene *scene, p31_error *error);

/** The sum over all solids, without sheets. Solids that overlap each count in full. */
p31_status p31_scene_mass(p31_mass *mass, const p31_scene *scene, p31_error *error);

/** The mass of all solids, each of its own material; 0 if one of them has no density. */
p31_status p31_scene_weigh(double *kilograms, const p31_scene *scene, p31_error *error);

/** The least box about all bodies; empty if there are none. */
p31_status p31_scene_box(p31_box *box, const p31_scene *scene, p31_error *error);

/** The same about all other items that are not derived: points, curves, B-splines and fill areas. */
p31_status p31_scene_curves_box(p31_box *box, const p31_scene *scene, p31_error *error);

/** What is seen of some of the bodies, in `arena`. Lines, circles and ellipses are exact; polylines are
 * within a ten-thousandth of the size of p31_scene_box. */
p31_status p31_scene_project(p31_projection *projection, p31_arena *arena, const p31_scene *scene,
                             const p31_placed_item *bodies, size_t count, const p31_sight *sight,
                             p31_error *error);

#endif
