#include "scene/scene.h"

#include "base/error.h"
#include "scene/bodies.h"
#include "shape/transform.h"

static bool start_product(p31_product *product, const char *name, size_t index) {
    *product = (p31_product){name, name, .index = index};
    return P31_PUSH(&product->sets, (p31_set){P31_ROOT_SET_NAME, P31_ROOT_SET, 0});
}

static void free_product(p31_product *product) {
    P31_ARRAY_FREE(&product->properties);
    P31_ARRAY_FREE(&product->sets);
    P31_ARRAY_FREE(&product->items);
    P31_ARRAY_FREE(&product->occurrences);
}

p31_scene *p31_scene_create(const char *name, int dimension, p31_units units) {
    p31_scene *scene = malloc(sizeof *scene);
    if (!scene)
        return NULL;
    *scene = (p31_scene){name, dimension, .units = units};
    if ((scene->store = P31_NEW(&scene->arena, p31_scene_store)) && start_product(&scene->roots, name, 0))
        return scene;
    p31_arena_free(&scene->arena);
    free(scene);
    return NULL;
}

void p31_scene_free(p31_scene *scene) {
    if (!scene)
        return;
    if (scene->engine)
        scene->engine->free(scene->engine_state);
    for (size_t i = 0; i < scene->products.count; i++)
        free_product(scene->products.items[i]);
    free_product(&scene->roots);
    P31_ARRAY_FREE(&scene->products);
    P31_ARRAY_FREE(&scene->placed);
    P31_ARRAY_FREE(&scene->sets);
    P31_ARRAY_FREE(&scene->store->meshes);
    p31_dict_free(&scene->store->known);
    p31_arena_free(&scene->store->arena);
    p31_arena_free(&scene->arena);
    free(scene);
}

p31_product *p31_scene_add_product(p31_scene *scene, const char *name) {
    p31_product *product = P31_NEW(&scene->arena, p31_product);
    return product && P31_PUSH(&scene->products, product) &&
                   start_product(product, name, scene->products.count - 1)
               ? product
               : NULL;
}

bool p31_product_add(p31_product *product, const p31_scene_item *item) {
    p31_scene_item copy = *item; /* It may lie in the array that grows. */
    copy.index = (uint32_t)product->items.count;
    return P31_PUSH(&product->items, copy);
}

p31_status p31_scene_check_elements(const p31_scene *scene, p31_error *error) {
    for (size_t i = 0; i < scene->products.count; i++)
        if (scene->products.items[i]->fault)
            return p31_fail(error, P31_E_INPUT, "%s", scene->products.items[i]->fault);
    return P31_OK;
}

/* ---- Placing ---- */

/* What lies within a product, when all of it is placed. */
typedef struct extent {
    size_t sets, levels;
    bool entered, left;
} extent;

/* NOLINTNEXTLINE(misc-no-recursion): P31_NESTING_MAX bounds it. */
static p31_status find_extent(extent *own, extent *all, const p31_product *product, size_t depth,
                              p31_error *error) {
    own->entered = true;
    for (size_t i = 0; i < product->occurrences.count; i++) {
        const p31_product *child = product->occurrences.items[i].product;
        extent *within = &all[child->index];
        if (within->entered && !within->left)
            return p31_fail(error, P31_E_INPUT, "the product '%s' contains itself", child->name);
        if (depth + within->levels >= P31_NESTING_MAX)
            return p31_fail(error, P31_E_LIMIT, "the product '%s' lies in more than %d levels of assemblies",
                            child->name, P31_NESTING_MAX);
        const p31_status status = within->left ? P31_OK : find_extent(within, all, child, depth + 1, error);
        if (status != P31_OK)
            return status;
        own->levels = within->levels < own->levels ? own->levels : within->levels + 1;
        own->sets += child->sets.count + within->sets;
        if (own->sets > P31_PLACED_SETS_MAX)
            return p31_fail(error, P31_E_LIMIT, "the assembly '%s' places more than %d products and sets",
                            product->name, P31_PLACED_SETS_MAX);
    }
    own->left = true;
    return P31_OK;
}

bool p31_transform_moves(const p31_transform *t) {
    return t->x.x != 1 || t->y.y != 1 || t->z.z != 1 || t->x.y != 0 || t->x.z != 0 || t->y.z != 0 ||
           t->scale != 1 || p31_v3_length(t->shift) != 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): find_extent has bounded it. */
static bool place(p31_scene *scene, const p31_occurrence *occurrence, size_t parent) {
    const p31_product *product = occurrence->product;
    const size_t index = scene->placed.count;
    const uint32_t first = (uint32_t)scene->sets.count;
    p31_placed_product placed = {
        product, occurrence, parent, occurrence->transform, .tint = occurrence->tint, .first_set = first};
    bool ok = P31_RESERVE(&scene->sets, first + product->sets.count);
    for (const p31_set *set = product->sets.items; ok && set != product->sets.items + product->sets.count;
         set++)
        scene->sets.items[scene->sets.count++] =
            (p31_set){set->name, first + set->parent, set->element ? first + set->element : 0};
    if (ok && index > 0) {
        const p31_placed_product *around = &scene->placed.items[parent];
        placed.transform = p31_transform_then(&occurrence->transform, &around->transform);
        placed.tint = around->tint.given ? around->tint : placed.tint;
        scene->sets.items[first] = (p31_set){occurrence->name ? occurrence->name : product->name,
                                             around->first_set + occurrence->set, 0};
    }
    placed.moved = p31_transform_moves(&placed.transform);
    ok = ok && P31_PUSH(&scene->placed, placed);
    for (size_t i = 0; ok && i < product->occurrences.count; i++)
        ok = place(scene, &product->occurrences.items[i], index);
    return ok;
}

p31_status p31_scene_finish(p31_scene *scene, p31_error *error) {
    const p31_occurrence all = {&scene->roots, .transform = p31_transform_identity()};
    const p31_occurrence *top = scene->roots.occurrences.count == 1
                                    ? scene->roots.occurrences.items
                                    : p31_arena_copy(&scene->arena, &all, sizeof all);
    extent *extents = P31_NEW_ARRAY(&scene->arena, extent, scene->products.count);
    if (!top || !extents)
        return p31_fail_memory(error);
    scene->placed.count = scene->sets.count = 0;
    const p31_status status = find_extent(&(extent){0}, extents, top->product, 0, error);
    return status != P31_OK || place(scene, top, 0) ? status : p31_fail_memory(error);
}

bool p31_scene_next(const p31_scene *scene, p31_placed_item *at) {
    size_t index = at->in ? at->item->index + 1 : 0;
    for (size_t i = at->in ? (size_t)(at->in - scene->placed.items) : 0; i < scene->placed.count;
         i++, index = 0) {
        const p31_placed_product *in = &scene->placed.items[i];
        if (index < in->product->items.count) {
            const p31_scene_item *item = &in->product->items.items[index];
            *at = (p31_placed_item){item, in, in->first_set + item->set};
            return true;
        }
    }
    return false;
}

const p31_shape *p31_placed_shape(p31_arena *arena, const p31_scene *scene, const p31_placed_item *at) {
    return at->in->moved
               ? p31_shape_transformed(arena, at->item->shape, &at->in->transform, scene->dimension == 2)
               : at->item->shape;
}

p31_tint p31_placed_tint(const p31_placed_item *at, const uint32_t *face) {
    const p31_body_notes *notes = at->item->notes;
    if (at->in->tint.given)
        return at->in->tint;
    if (face && notes && notes->face_styles && notes->face_styles[*face].tint.given)
        return notes->face_styles[*face].tint;
    return at->item->tint;
}
