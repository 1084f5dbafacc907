#include "scene/assembly.h"

#include "base/error.h"
#include "base/text.h"
#include "brep/likeness.h"
#include "scene/bodies.h"
#include "scene/element.h"
#include "scene/facts.h"

#include <string.h>

typedef struct set_role {
    bool component;    /* it, or a set about it, is said to hold components */
    p31_product *rest; /* of its solids, if they are no components */
    size_t solids, placed;
} set_role;

typedef struct kind {
    p31_likeness likeness;
    p31_product *product;
    uint32_t set; /* that it is named after */
} kind;

typedef struct assembling {
    const p31_scene *part;
    const p31_product *whole;
    p31_scene *scene;
    p31_product *top;
    set_role *roles;
    uint32_t *indexes; /* of each item of the whole that stays, among those of the top */
    P31_ARRAY(kind) kinds;
    p31_dict names; /* of products, each with the number of times that it was asked for again */
    p31_arena scratch;
} assembling;

/* Whether any solid is a component. */
static bool cast_roles(assembling *a) {
    for (size_t i = 0; i < a->whole->sets.count; i++) {
        const p31_set *set = &a->whole->sets.items[i];
        a->roles[i].component =
            a->roles[set->parent].component || p31_facts_name_component(a->part->facts, set->name);
    }
    bool any = false;
    for (size_t i = 0; i < a->whole->items.count; i++) {
        const p31_scene_item *item = &a->whole->items.items[i];
        a->roles[item->set].solids += item->kind == P31_ITEM_SOLID;
        any |= item->kind == P31_ITEM_SOLID && a->roles[item->set].component;
    }
    return any;
}

/* Keeps the text in the scene, and frees it. */
static const char *keep(assembling *a, p31_text *text) {
    const char *kept = text->failed ? NULL : p31_arena_strdup(&a->scene->arena, p31_text_string(text));
    p31_text_free(text);
    return kept;
}

/* The id has the part's, since the components of two sizes may meet in one design. */
static bool name_product(assembling *a, p31_product *product, const char *wanted) {
    p31_text name = {0}, id = {0};
    p31_text_puts(&name, wanted);
    bool is_new = false;
    p31_dict_entry *entry;
    while ((entry = p31_dict_insert(&a->names, p31_text_string(&name), name.length, &is_new)) && !is_new &&
           !name.failed)
        p31_text_printf(&name, " %zu", (size_t)++entry->value + 1);
    p31_text_printf(&id, "%s %s", a->whole->id, p31_text_string(&name));
    product->name = keep(a, &name);
    product->id = keep(a, &id);
    return entry && product->name && product->id;
}

static const char *name_of_set(const assembling *a, uint32_t set) {
    return set == P31_ROOT_SET ? "body" : a->whole->sets.items[set].name;
}

static p31_product *add_product(assembling *a, const p31_scene_item *solid) {
    p31_product *product = p31_scene_add_product(a->scene, "");
    if (!product || !name_product(a, product, name_of_set(a, solid->set)))
        return NULL;
    const p31_material material = p31_item_material(a->whole, solid);
    product->material = material.name;
    product->density = material.density;
    return product;
}

static bool add_solid(assembling *a, p31_product *product, p31_scene_item solid, const p31_mass *own) {
    p31_stated_mass *stated = &product->stated;
    stated->has_volume = stated->has_area = stated->has_centroid = true;
    p31_mass_add(&stated->mass, own);
    stated->kilograms = p31_kilograms(stated->mass.volume, a->scene->units, product->density);
    solid.set = P31_ROOT_SET;
    return p31_product_add(product, &solid);
}

static bool place(assembling *a, const p31_product *product, uint32_t set, const p31_transform *move) {
    set_role *role = &a->roles[set];
    p31_text text = {0};
    p31_text_puts(&text, name_of_set(a, set));
    if (role->component && role->solids > 1)
        p31_text_printf(&text, ":%zu", ++role->placed);
    const char *name = keep(a, &text);
    return name && p31_product_place(a->top, &(p31_occurrence){product, name, *move, .set = set});
}

static bool is_made_like(const assembling *a, const p31_product *product, const p31_scene_item *solid) {
    const p31_scene_item *first = product->items.items;
    const p31_material own = p31_item_material(a->whole, solid);
    return first->tint.given == solid->tint.given &&
           p31_colour_code(first->tint.colour) == p31_colour_code(solid->tint.colour) &&
           own.density == product->density &&
           strcmp(own.name ? own.name : "", product->material ? product->material : "") == 0;
}

static bool is_within(const assembling *a, uint32_t set, uint32_t outer) {
    while (set > outer)
        set = a->whole->sets.items[set].parent;
    return set == outer;
}

/* Bolts in the sets "first" and "second" are better named after a set "bolts" that holds both. */
static bool widen_name(assembling *a, kind *known, uint32_t set) {
    uint32_t common = known->set;
    while (!is_within(a, set, common))
        common = a->whole->sets.items[common].parent;
    if (common == known->set || common == P31_ROOT_SET)
        return true;
    known->set = common;
    return name_product(a, known->product, name_of_set(a, common));
}

static p31_status add_component(assembling *a, const p31_scene_item *solid, p31_error *error) {
    const p31_arena_mark mark = p31_arena_save(&a->scratch);
    kind own = {.set = solid->set};
    const p31_status status = p31_likeness_make(&own.likeness, &a->scratch, solid->brep, error);
    if (status != P31_OK)
        return status;
    p31_transform move;
    for (size_t i = a->kinds.count; i-- > 0;) {
        kind *known = &a->kinds.items[i];
        if (is_made_like(a, known->product, solid) &&
            p31_likeness_find_move(&move, &known->likeness, &own.likeness)) {
            p31_arena_rewind(&a->scratch, mark);
            return widen_name(a, known, solid->set) && place(a, known->product, solid->set, &move)
                       ? P31_OK
                       : p31_fail_memory(error);
        }
    }
    p31_product *product = add_product(a, solid);
    own.product = product;
    move = p31_transform_identity();
    return product && add_solid(a, product, *solid, &own.likeness.mass) && P31_PUSH(&a->kinds, own) &&
                   place(a, product, solid->set, &move)
               ? P31_OK
               : p31_fail_memory(error);
}

/* Many CAD systems allow an assembly no solids of its own. */
static p31_status add_to_rest(assembling *a, const p31_scene_item *solid, p31_error *error) {
    p31_mass mass;
    const p31_status status = p31_brep_mass(&mass, NULL, solid->brep, error);
    if (status != P31_OK)
        return status;
    p31_product **rest = &a->roles[solid->set].rest;
    const p31_transform stay = p31_transform_identity();
    const bool placed = *rest || ((*rest = add_product(a, solid)) && place(a, *rest, solid->set, &stay));
    return placed && add_solid(a, *rest, *solid, &mass) ? P31_OK : p31_fail_memory(error);
}

static p31_status add_item(assembling *a, const p31_scene_item *original, p31_error *error) {
    p31_scene_item item = *original;
    const p31_status status =
        p31_item_is_body(&item) ? p31_body_brep(&item.brep, a->part, original, error) : P31_OK;
    if (status != P31_OK)
        return status;
    if (item.kind == P31_ITEM_SOLID)
        return a->roles[item.set].component ? add_component(a, &item, error) : add_to_rest(a, &item, error);
    a->indexes[item.index] = (uint32_t)a->top->items.count;
    return p31_product_add(a->top, &item) ? P31_OK : p31_fail_memory(error);
}

/* The geometry of an element holds no solid, so all of it has stayed. */
static bool keep_elements(assembling *a) {
    p31_arena *arena = &a->scene->arena;
    p31_derived_elements kept = *a->whole->derived;
    p31_content *geometry = p31_arena_copy(arena, kept.geometry, kept.count * sizeof *geometry);
    for (size_t i = 0; geometry && i < kept.count; i++) {
        uint32_t *items = P31_NEW_ARRAY(arena, uint32_t, geometry[i].count);
        if (!items)
            return false;
        for (size_t k = 0; k < geometry[i].count; k++)
            items[k] = a->indexes[geometry[i].items[k]];
        geometry[i].items = items;
    }
    kept.geometry = geometry;
    return geometry && (a->top->derived = p31_arena_copy(arena, &kept, sizeof kept));
}

static bool start_top(assembling *a) {
    const p31_product *whole = a->whole;
    a->scene = p31_scene_create(a->part->name, a->part->dimension, a->part->units);
    if (!a->scene || !(a->top = p31_scene_add_product(a->scene, whole->name)))
        return false;
    a->scene->facts = a->part->facts;
    a->top->material = whole->material;
    a->top->density = whole->density;
    bool ok =
        p31_product_place(&a->scene->roots, &(p31_occurrence){a->top, .transform = p31_transform_identity()});
    for (size_t i = 0; ok && i < whole->properties.count; i++)
        ok = P31_PUSH(&a->top->properties, whole->properties.items[i]);
    for (size_t i = P31_ROOT_SET + 1; ok && i < whole->sets.count; i++)
        ok = P31_PUSH(&a->top->sets, whole->sets.items[i]);
    return ok;
}

static p31_status assemble(assembling *a, p31_error *error) {
    p31_status status = p31_scene_check_elements(a->part, error);
    if (status != P31_OK)
        return status;
    if (!start_top(a))
        return p31_fail_memory(error);
    for (size_t i = 0; status == P31_OK && i < a->whole->items.count; i++)
        status = add_item(a, &a->whole->items.items[i], error);
    if (status == P31_OK && a->whole->derived && !keep_elements(a))
        status = p31_fail_memory(error);
    if (status == P31_OK)
        status = p31_scene_finish(a->scene, error);
    p31_stated_mass *stated = &a->top->stated;
    stated->has_volume = stated->has_area = stated->has_centroid = true;
    if (status == P31_OK)
        status = p31_scene_mass(&stated->mass, a->scene, error);
    return status == P31_OK ? p31_scene_weigh(&stated->kilograms, a->scene, error) : status;
}

p31_status p31_scene_assemble(p31_scene **assembly, const p31_scene *part, p31_error *error) {
    *assembly = NULL;
    if (!part->facts || part->placed.count > 1)
        return P31_OK;
    assembling a = {part, .whole = p31_scene_top(part)};
    a.roles = P31_NEW_ARRAY(&a.scratch, set_role, a.whole->sets.count);
    a.indexes = P31_NEW_ARRAY(&a.scratch, uint32_t, a.whole->items.count);
    const p31_status status = !a.roles || !a.indexes ? p31_fail_memory(error)
                              : cast_roles(&a)       ? assemble(&a, error)
                                                     : P31_OK;
    if (status == P31_OK)
        *assembly = a.scene;
    else
        p31_scene_free(a.scene);
    P31_ARRAY_FREE(&a.kinds);
    p31_dict_free(&a.names);
    p31_arena_free(&a.scratch);
    return status;
}
