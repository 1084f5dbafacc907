#include "export/export.h"

#include "base/error.h"
#include "scene/meshes.h"

#define SPLINE_SHARE 1e-4

static const p31_shape *polyline_of(p31_arena *arena, const p31_path *path, const p31_transform *transform) {
    const p31_box box = p31_path_box(path, NULL);
    p31_parameters steps = {0};
    const bool divided =
        p31_path_divide(&steps, path, SPLINE_SHARE * fmax(p31_box_diagonal(&box), P31_EPS), P31_CHORD_TURN);
    p31_vec3 *points = divided ? P31_NEW_ARRAY(arena, p31_vec3, steps.count) : NULL;
    for (size_t i = 0; points && i < steps.count; i++)
        points[i] = p31_transform_point(transform, p31_path_point(path, steps.items[i], NULL, NULL));
    const p31_shape polyline = {.kind = P31_SHAPE_POLYLINE, .polyline = {points, steps.count}};
    P31_ARRAY_FREE(&steps);
    return points ? p31_shape_keep(arena, &polyline) : NULL;
}

p31_status p31_export_shape(const p31_shape **shape, p31_arena *arena, const p31_scene *scene,
                            const p31_placed_item *at, p31_error *error) {
    *shape = at->item->kind == P31_ITEM_SPLINE ? polyline_of(arena, at->item->path, &at->in->transform)
                                               : p31_placed_shape(arena, scene, at);
    return *shape ? P31_OK : p31_fail_memory(error);
}

p31_status p31_export_triangles(p31_body_triangles *triangles, const p31_scene *scene,
                                const p31_placed_item *at, double tolerance, p31_error *error) {
    const p31_scene_item *body = at->item;
    *triangles = (p31_body_triangles){body->mesh, .faces = body->notes ? body->notes->triangle_faces : NULL};
    if (body->mesh)
        return P31_OK;
    const p31_brep_mesh *exact;
    const p31_status status =
        p31_body_meshed(&exact, scene, body, tolerance / at->in->transform.scale, error);
    if (status != P31_OK)
        return status;
    *triangles = (p31_body_triangles){&exact->mesh, exact, exact->triangle_faces};
    return p31_body_note_unmeshed(exact, scene, body, error);
}

static void put_point(double coordinates[3], p31_vec3 point) {
    coordinates[0] = point.x;
    coordinates[1] = point.y;
    coordinates[2] = point.z;
}

p31_status p31_export_measures(p31_measures *measures, const p31_scene *scene, p31_error *error) {
    *measures = (p31_measures){0};
    p31_mass mass;
    p31_box box, bodies;
    p31_status status = p31_scene_curves_box(&box, scene, error);
    if (status == P31_OK)
        status = p31_scene_mass(&mass, scene, error);
    if (status != P31_OK || (status = p31_scene_box(&bodies, scene, error)) != P31_OK)
        return status;
    p31_box_add_box(&box, &bodies);
    *measures = (p31_measures){!p31_box_is_empty(&box), .solids = mass.solid_count, .volume = mass.volume,
                               .area = mass.area};
    put_point(measures->centroid, mass.centroid);
    if (measures->has_box) {
        put_point(measures->low, box.min);
        put_point(measures->high, box.max);
    }
    return p31_scene_weigh(&measures->mass, scene, error);
}
