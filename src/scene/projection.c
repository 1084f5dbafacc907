#include "base/error.h"
#include "scene/bodies.h"
#include "scene/meshes.h"

/* Shares of the diagonal of the scene's box. */
#define POLYLINE_SHARE 1e-4
#define SCREEN_SHARE 4e-4

static p31_status prepare(p31_sighted_body *body, const p31_scene *scene, const p31_placed_item *at,
                          double size, p31_error *error) {
    *body = (p31_sighted_body){.transform = at->in->transform, .solid = at->item->kind == P31_ITEM_SOLID};
    if (at->item->mesh && !at->item->brep) {
        body->mesh = at->item->mesh;
        return P31_OK;
    }
    p31_status status = p31_body_brep(&body->brep, scene, at->item, error);
    if (status == P31_OK)
        status = p31_body_meshed(&body->meshed, scene, at->item, SCREEN_SHARE * size / body->transform.scale,
                                 error);
    /* A face without triangles would hide nothing. */
    return status != P31_OK ? status : p31_body_note_unmeshed(body->meshed, scene, at->item, error);
}

p31_status p31_scene_project(p31_projection *projection, p31_arena *arena, const p31_scene *scene,
                             const p31_placed_item *bodies, size_t count, const p31_sight *sight,
                             p31_error *error) {
    p31_box box;
    p31_sighted_body *prepared = P31_NEW_ARRAY(arena, p31_sighted_body, count);
    p31_status status = prepared ? p31_scene_box(&box, scene, error) : p31_fail_memory(error);
    if (status != P31_OK)
        return status;
    const double size = fmax(p31_box_diagonal(&box), P31_ZERO_VALUE);
    for (size_t i = 0; status == P31_OK && i < count; i++)
        status = prepare(&prepared[i], scene, &bodies[i], size, error);
    return status != P31_OK
               ? status
               : p31_project(projection, arena, prepared, count, sight, POLYLINE_SHARE * size, error);
}
