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

p31_status p31_scene_evaluate(const p31_scene *scene, p31_error *error) {
    p31_status status = P31_OK;
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);)
        if (at.item->kind == P31_ITEM_SOLID && !at.item->brep && !at.item->mesh)
            status = scene->engine ? scene->engine->evaluate(scene->engine_state, at.item, error)
                                   : no_engine(error);
    return status;
}
