#include "solid/view_scene.h"

#include "base/error.h"
#include "derived/derived.h"
#include "scene/element.h"
#include "solid/engine.h"

static bool add_item(p31_product *product, const p31_part *part, const p31_item *item) {
    const bool derived = p31_item_is_derived(part, item);
    const p31_item_kind kind = p31_shape_is_solid(item->shape)                      ? P31_ITEM_SOLID
                               : item->shape->kind == P31_SHAPE_SURFACE && !derived ? P31_ITEM_SHEET
                                                                                    : P31_ITEM_SHAPE;
    return p31_product_add(product, &(p31_scene_item){kind, item->set, item->shape, .look = item->look,
                                                      .fill_only = item->fill_only, .derived = derived});
}

static bool keep_element(p31_element *element, p31_content *geometry, p31_arena *arena,
                         const p31_derivation *derivation) {
    *geometry = derivation->contents[element->set];
    element->name = p31_arena_strdup(arena, element->name);
    element->sources =
        p31_arena_copy(arena, element->sources, element->source_count * sizeof *element->sources);
    if (geometry->count > 0)
        geometry->items = p31_arena_copy(arena, geometry->items, geometry->count * sizeof *geometry->items);
    return element->name && element->sources && (geometry->count == 0 || geometry->items);
}

static const p31_derived_elements *keep_elements(p31_arena *arena, const p31_derivation *derivation) {
    const p31_part *part = derivation->part;
    const size_t count = derivation->elements.count;
    p31_element *elements = p31_arena_copy(arena, derivation->elements.items, count * sizeof *elements);
    p31_content *geometry = P31_NEW_ARRAY(arena, p31_content, count);
    bool *vacant = P31_NEW_ARRAY(arena, bool, part->sets.count), ok = elements && geometry && vacant;
    for (size_t i = 0; ok && i < count; i++)
        ok = keep_element(&elements[i], &geometry[i], arena, derivation);
    for (size_t set = 0; ok && set < part->sets.count; set++)
        vacant[set] = derivation->contents[set].count == 0 && part->sent.count == 0;
    const p31_derived_elements kept = {elements, geometry, count, vacant};
    return ok ? p31_arena_copy(arena, &kept, sizeof kept) : NULL;
}

/* A faulty declaration is only noted, since drawings and measures do without the elements. */
static bool add_elements(p31_scene *scene, p31_product *product, const p31_part *part) {
    p31_derivation derivation;
    p31_error error = {0};
    const p31_status status = p31_derivation_read_sound(&derivation, part, &error);
    const bool none = status == P31_OK && derivation.elements.count == 0;
    if (status == P31_E_INPUT)
        product->fault = p31_arena_strdup(&scene->arena, error.message);
    else if (status == P31_OK && !none)
        product->derived = keep_elements(&scene->arena, &derivation);
    p31_derivation_free(&derivation);
    return none || product->derived || product->fault;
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
    return ok && add_elements(scene, product, part) &&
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
