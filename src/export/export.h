/** @file A finished scene in each format but STEP, and its measures. */
#ifndef P31_EXPORT_EXPORT_H
#define P31_EXPORT_EXPORT_H

#include "brep/mesh.h"
#include "plib31/summary.h"
#include "scene/bodies.h"

/** The most that one chord of a curve turns, so that small circles stay round. */
#define P31_CHORD_TURN (P31_PI / 12)

/** Writes the whole content and leaves the output open. The name is the scene's, not that of the options. */
typedef p31_status p31_scene_writer(const p31_scene *scene, const p31_export_options *options,
                                    p31_output *output, p31_error *error);

p31_scene_writer p31_export_svg, p31_export_dxf, p31_export_glb, p31_export_stl, p31_export_bimj3,
    p31_export_bimjzip, p31_export_png;
p31_scene_writer p31_export_picture;   /**< As p31_exporter_write_picture. */
p31_scene_writer p31_export_prototype; /**< As p31_bimdump_write_prototype. */

/** As p31_exporter_measure. */
p31_status p31_export_measures(p31_measures *measures, const p31_scene *scene, p31_error *error);

/** A body's triangles in its product's coordinates. */
typedef struct p31_body_triangles {
    const p31_mesh *mesh;
    const p31_brep_mesh *exact; /**< NULL if the body is only triangles. */
    const uint32_t *faces;      /**< The face of each triangle, or NULL. */
} p31_body_triangles;

/** `tolerance` is in the scene's unit. A face that cannot be meshed fails the call, unless the scene has
 *  `omissions`; `*triangles` is set even then. */
p31_status p31_export_triangles(p31_body_triangles *triangles, const p31_scene *scene,
                                const p31_placed_item *at, double tolerance, p31_error *error);

/** p31_placed_shape for an item that is no body. A B-spline curve becomes a polyline, within a ten-thousandth
 * of its size. */
p31_status p31_export_shape(const p31_shape **shape, p31_arena *arena, const p31_scene *scene,
                            const p31_placed_item *at, p31_error *error);

#endif
