#include "scene/bodies.h"

#include "base/error.h"
#include "base/number.h"

p31_status p31_tolerance_choose(double *tolerance, double share, double size, p31_error *error) {
    if (*tolerance == 0)
        *tolerance = share * size;
    if (!(*tolerance >= P31_FINEST_SHARE * size))
        return p31_fail(error, P31_E_LIMIT,
                        "a tolerance of %s is below the limit of %s, a millionth of the part's size",
                        p31_real_show(*tolerance).text, p31_real_show(P31_FINEST_SHARE * size).text);
    *tolerance = fmin(*tolerance, size);
    return P31_OK;
}

static p31_status no_engine(p31_error *error) {
    return p31_fail(error, P31_E_USAGE, "the scene has no engine to work on its bodies");
}

p31_status p31_body_brep(const p31_brep **brep, const p31_scene *scene, const p31_scene_item *body,
                         p31_error *error) {
    if ((*brep = body->brep) != NULL)
        return P31_OK;
    return scene->engine ? scene->engine->brep(brep, scene->engine_state, body, error) : no_engine(error);
}

p31_status p31_body_mass(p31_mass *mass, const p31_scene *scene, const p31_scene_item *body,
                         p31_error *error) {
    return scene->engine ? scene->engine->mass(mass, scene->engine_state, body, error) : no_engine(error);
}

p31_status p31_body_mesh(const p31_mesh **mesh, const p31_scene *scene, const p31_scene_item *body,
                         double tolerance, p31_error *error) {
    if ((*mesh = body->mesh) != NULL)
        return P31_OK;
    return scene->engine ? scene->engine->mesh(mesh, scene->engine_state, body, tolerance, error)
                         : no_engine(error);
}

p31_status p31_scene_evaluate(const p31_scene *scene, p31_error *error) {
    p31_status status = P31_OK;
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);)
        if (at.item->kind == P31_ITEM_SOLID && !at.item->brep && !at.item->mesh)
            status = scene->engine ? scene->engine->evaluate(scene->engine_state, at.item, error)
                                   : no_engine(error);
    return status;
}

p31_status p31_scene_mass(p31_mass *mass, const p31_scene *scene, p31_error *error) {
    *mass = (p31_mass){0};
    p31_status status = p31_scene_evaluate(scene, error);
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);) {
        p31_mass own = {0};
        if (at.item->kind != P31_ITEM_SOLID ||
            (status = p31_body_mass(&own, scene, at.item, error)) != P31_OK)
            continue;
        const double scale = at.in->transform.scale, volume = own.volume * scale * scale * scale;
        if (at.in->moved)
            own.centroid = p31_transform_point(&at.in->transform, own.centroid);
        mass->solid_count += own.solid_count;
        mass->volume += volume;
        mass->area += own.area * scale * scale;
        mass->centroid = p31_v3_lerp(mass->centroid, own.centroid, volume / mass->volume);
    }
    return status;
}

p31_status p31_scene_box(p31_box *box, const p31_scene *scene, p31_error *error) {
    *box = p31_box_empty();
    p31_status status = p31_scene_evaluate(scene, error);
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);) {
        if (!p31_item_is_body(at.item))
            continue;
        const p31_mesh *mesh = at.item->mesh;
        p31_box own = p31_box_empty();
        for (size_t i = 0; mesh && i < mesh->point_count; i++)
            p31_box_add_point(&own, p31_transform_point(&at.in->transform, mesh->points[i]));
        if (!mesh)
            status =
                scene->engine ? scene->engine->box(&own, scene->engine_state, &at, error) : no_engine(error);
        p31_box_add_box(box, &own);
    }
    return status;
}
