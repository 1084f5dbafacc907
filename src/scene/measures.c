/* The masses and boxes of a scene. A body that an assembly repeats is measured once, and its box found once
 * for each way that it is turned. */
#include "base/error.h"
#include "base/map.h"
#include "brep/mass.h"
#include "scene/bodies.h"
#include "scene/facts.h"

#include <string.h>

typedef struct measured {
    p31_mass mass;
    p31_box box;
} measured;

typedef struct memory {
    p31_dict known; /* From a key to an index. */
    P31_ARRAY(measured) results;
} memory;

/* The result for a body that is turned as `turn` is, which may be NULL. NULL if memory runs out. */
static measured *recall(memory *from, const p31_scene_item *body, const p31_transform *turn, bool *is_new) {
    const void *const shape = body->brep ? (const void *)body->brep : body;
    char key[sizeof shape + sizeof *turn];
    memcpy(key, (const void *)&shape, sizeof shape);
    if (turn)
        memcpy(key + sizeof shape, turn, sizeof *turn);
    p31_dict_entry *entry = p31_dict_insert(&from->known, key, turn ? sizeof key : sizeof shape, is_new);
    if (!entry || (*is_new && !P31_PUSH(&from->results, (measured){.box = p31_box_empty()})))
        return NULL;
    if (*is_new)
        entry->value = from->results.count - 1;
    return &from->results.items[entry->value];
}

static void forget(memory *all) {
    p31_dict_free(&all->known);
    P31_ARRAY_FREE(&all->results);
}

p31_status p31_body_mass(p31_mass *mass, const p31_scene *scene, const p31_scene_item *body,
                         p31_error *error) {
    if (body->brep || !body->mesh) {
        const p31_brep *brep;
        const p31_status status = p31_body_brep(&brep, scene, body, error);
        return status == P31_OK ? p31_brep_mass(mass, NULL, brep, error) : status;
    }
    *mass = body->kind == P31_ITEM_SOLID ? p31_mesh_mass(body->mesh) : p31_open_mesh_mass(body->mesh);
    mass->volume = fabs(mass->volume);
    return P31_OK;
}

p31_status p31_body_box(p31_box *box, const p31_scene *scene, const p31_scene_item *body,
                        const p31_transform *transform, p31_error *error) {
    *box = p31_box_empty();
    if (body->brep || !body->mesh) {
        const p31_brep *brep;
        const p31_status status = p31_body_brep(&brep, scene, body, error);
        return status == P31_OK ? p31_brep_box(box, brep, transform, error) : status;
    }
    const p31_vec3 *points = body->mesh->points;
    for (size_t i = 0; i < body->mesh->point_count; i++)
        p31_box_add_point(box, transform ? p31_transform_point(transform, points[i]) : points[i]);
    return P31_OK;
}

static void add_mass(p31_mass *sum, const p31_mass *own, const p31_placed_product *in) {
    const double scale = in->transform.scale, volume = own->volume * scale * scale * scale;
    const p31_vec3 centroid = in->moved ? p31_transform_point(&in->transform, own->centroid) : own->centroid;
    p31_mass_add(sum, &(p31_mass){own->solid_count, volume, own->area * scale * scale, centroid});
}

static double density_of(const p31_placed_item *at) {
    return p31_item_material(at->in->product, at->item).density;
}

static p31_status sum_solids(p31_mass *mass, double *kilograms, const p31_scene *scene, p31_error *error) {
    *mass = (p31_mass){0};
    *kilograms = 0;
    memory seen = {0};
    p31_status status = p31_scene_evaluate(scene, error);
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);) {
        if (at.item->kind != P31_ITEM_SOLID)
            continue;
        bool is_new;
        measured *own = recall(&seen, at.item, NULL, &is_new);
        if (!own)
            status = p31_fail_memory(error);
        else if (!is_new || (status = p31_body_mass(&own->mass, scene, at.item, error)) == P31_OK) {
            add_mass(mass, &own->mass, at.in);
            *kilograms += p31_kilograms(own->mass.volume * pow(at.in->transform.scale, 3), scene->units,
                                        density_of(&at));
        }
    }
    forget(&seen);
    return status;
}

p31_status p31_scene_mass(p31_mass *mass, const p31_scene *scene, p31_error *error) {
    return sum_solids(mass, &(double){0}, scene, error);
}

p31_status p31_scene_weigh(double *kilograms, const p31_scene *scene, p31_error *error) {
    *kilograms = 0;
    for (p31_placed_item at = {0}; p31_scene_next(scene, &at);)
        if (at.item->kind == P31_ITEM_SOLID && !(density_of(&at) > 0))
            return P31_OK;
    return sum_solids(&(p31_mass){0}, kilograms, scene, error);
}

static p31_status add_body(p31_box *box, memory *seen, const p31_scene *scene, const p31_placed_item *at,
                           p31_error *error) {
    p31_transform turn = at->in->transform;
    const p31_vec3 shift = turn.shift;
    turn.shift = p31_v3(0, 0, 0);
    bool is_new;
    measured *own = recall(seen, at->item, &turn, &is_new);
    if (!own)
        return p31_fail_memory(error);
    const p31_status status =
        is_new ? p31_body_box(&own->box, scene, at->item, at->in->moved ? &turn : NULL, error) : P31_OK;
    if (!p31_box_is_empty(&own->box))
        p31_box_add_box(box, &(p31_box){p31_v3_add(own->box.min, shift), p31_v3_add(own->box.max, shift)});
    return status;
}

p31_status p31_scene_box(p31_box *box, const p31_scene *scene, p31_error *error) {
    *box = p31_box_empty();
    memory seen = {0};
    p31_status status = p31_scene_evaluate(scene, error);
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);)
        if (p31_item_is_body(at.item))
            status = add_body(box, &seen, scene, &at, error);
    forget(&seen);
    return status;
}

p31_status p31_scene_curves_box(p31_box *box, const p31_scene *scene, p31_error *error) {
    *box = p31_box_empty();
    p31_arena arena = {0};
    p31_status status = P31_OK;
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at); p31_arena_reset(&arena)) {
        if (at.item->derived || p31_item_is_body(at.item))
            continue;
        p31_box own = p31_box_empty();
        if (at.item->kind == P31_ITEM_SPLINE) {
            own = p31_path_box(at.item->path, &at.in->transform);
        } else {
            const p31_shape *shape = p31_placed_shape(&arena, scene, &at);
            if (shape)
                own = p31_shape_box(shape);
            else
                status = p31_fail_memory(error);
        }
        p31_box_add_box(box, &own);
    }
    p31_arena_free(&arena);
    return status;
}
