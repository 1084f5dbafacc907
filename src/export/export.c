#include "export/export.h"

#include "base/error.h"

p31_status p31_export_shape(const p31_shape **shape, p31_arena *arena, const p31_scene *scene,
                            const p31_placed_item *at, p31_error *error) {
    *shape = NULL;
    if (at->item->kind == P31_ITEM_SPLINE)
        return p31_fail(error, P31_E_INPUT, "item %zu of '%s' is a B-spline curve, which cannot be drawn",
                        (size_t)at->item->index + 1, at->in->product->name);
    *shape = p31_placed_shape(arena, scene, at);
    return *shape ? P31_OK : p31_fail_memory(error);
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
    return P31_OK;
}
