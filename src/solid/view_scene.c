#include "solid/view_scene.h"

#include "base/error.h"
#include "derived/derived.h"
#include "solid/engine.h"

static bool add_item(p31_product *product, const p31_part *part, const p31_item *item) {
    const bool derived = p31_item_is_derived(part, item);
    const p31_item_kind kind = p31_shape_is_solid(item->shape)                      ? P31_ITEM_SOLID
                               : item->shape->kind == P31_SHAPE_SURFACE && !derived ? P31_ITEM_SHEET
                                                                                    : P31_ITEM_SHAPE;
    return p31_product_add(product, &(p31_scene_item){kind, item->set, item->shape, .look = item->look,
                                                      .fill_only = item->fill_only, .derived = derived});
}

static bool add_fault(p31_scene *scene, p31_product *product, const p31_part *part) {
    p31_derivation derivation;
    p31_error error = {0};
    const p31_status status = p31_derivation_read_sound(&derivation, part, &error);
    p31_derivation_free(&derivation);
    if (status == P31_E_INPUT)
        product->fault = p31_arena_strdup(&scene->arena, error.message);
    return status == P31_OK || product->fault;
}

static bool add_part(p31_scene *scene, const p31_part *part) {
    p31_product *product = p31_scene_add_product(scene, scene->name);
    bool ok = product && P31_RESERVE(&product->items, part->items.count);
    for (size_t i = 0; ok && i < part->parameters.count; i++)
        ok = P31_PUSH(&product->properties, part->parameters.items[i]);
    for (size_t i = P31_ROOT_SET + 1; ok && i < part->sets.count; i++)
        ok = P31_PUSH(&product->sets, part->sets.items[i]);
    for (size_t i = 0; ok && i < part->items.count; i++)
        ok = add_item(product, part, &part->items.items[i]);
    return ok && add_fault(scene, product, part) &&
           p31_product_place(&scene->roots,
                             &(p31_occurrence){product, .transform = p31_transform_identity()});
}

p31_status p31_scene_of_part(p31_scene **scene, const p31_part *part, const char *name, p31_error *error) {
    *scene = p31_scene_create(name, p31_part_dimension(part), part->units);
    const p31_status status =
        *scene && add_part(*scene, part) && p31_solid_engine_attach(*scene, &part->locator)
            ? p31_scene_finish(*scene, error)
            : p31_fail_memory(error);
    if (status != P31_OK) {
        p31_scene_free(*scene);
        *scene = NULL;
    }
    return status;
}
