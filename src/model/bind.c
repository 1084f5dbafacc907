/* Giving symbols and instance types their meaning in a schema. */
#include "model/store.h"

static void add_to_set(uint64_t *set, const p31_entity_decl *entity) {
    set[entity->index >> 6] |= UINT64_C(1) << (entity->index & 63);
}

static bool is_leaf(const p31_instance_type *type, const p31_entity_decl *entity) {
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_entity_decl *other = type->parts[i].name->entity;
        if (other && other != entity && p31_entity_is_a(other, entity))
            return false;
    }
    return true;
}

static bool gather_entities(p31_arena *arena, const p31_schema *schema, p31_instance_type *type,
                            size_t most) {
    uint64_t *set = P31_NEW_ARRAY(arena, uint64_t, schema->entity_words);
    type->entities = P31_NEW_ARRAY(arena, const p31_entity_decl *, most);
    type->leaves = P31_NEW_ARRAY(arena, const p31_entity_decl *, type->part_count);
    if (!set || !type->entities || !type->leaves)
        return false;
    type->entity_set = set;
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_entity_decl *entity = type->parts[i].name->entity;
        if (!entity || p31_decl_set_has(set, entity->index) || !is_leaf(type, entity))
            continue;
        type->leaves[type->leaf_count++] = entity;
        for (uint32_t k = 0; k < entity->lineage_count; k++)
            if (!p31_decl_set_has(set, entity->lineage[k]->index)) {
                add_to_set(set, entity->lineage[k]);
                type->entities[type->entity_count++] = entity->lineage[k];
            }
    }
    return true;
}

static uint32_t slot_in_parts(const p31_instance_type *type, const p31_attribute *origin) {
    if (origin->kind != P31_ATTRIBUTE_EXPLICIT)
        return P31_NO_INDEX;
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_type_part *part = &type->parts[i];
        if (part->name->entity == origin->owner)
            return part->count == origin->owner->own_explicit_count ? part->first + origin->position
                                                                    : P31_NO_INDEX;
    }
    return P31_NO_INDEX;
}

static void merge_attributes(p31_instance_type *type, p31_type_attribute *attributes,
                             const p31_entity_decl *leaf) {
    const uint32_t earlier = type->attribute_count;
    for (uint32_t i = 0; i < leaf->use_count; i++) {
        const p31_attribute_use *use = &leaf->uses[i];
        uint32_t at = 0;
        while (at < earlier && attributes[at].origin != use->origin)
            at++;
        if (at < earlier) {
            if (p31_attribute_overrides(use->effective, attributes[at].effective))
                attributes[at].effective = use->effective;
            continue;
        }
        uint32_t slot = i < leaf->slot_count && leaf->slot_count == type->value_count ? i : P31_NO_INDEX;
        if (type->form == P31_FORM_COMPLEX)
            slot = slot_in_parts(type, use->origin);
        attributes[type->attribute_count++] = (p31_type_attribute){use->origin, use->effective, slot};
    }
}

static bool gather_attributes(p31_arena *arena, p31_instance_type *type) {
    size_t most = 0;
    for (uint32_t i = 0; i < type->leaf_count; i++)
        most += type->leaves[i]->use_count;
    p31_type_attribute *attributes = p31_arena_alloc(arena, most * sizeof *attributes);
    const p31_type_attribute **slots = P31_NEW_ARRAY(arena, const p31_type_attribute *, type->value_count);
    if (!attributes || !slots)
        return false;
    for (uint32_t i = 0; i < type->leaf_count; i++)
        merge_attributes(type, attributes, type->leaves[i]);
    for (uint32_t i = 0; i < type->attribute_count; i++)
        if (attributes[i].slot != P31_NO_INDEX)
            slots[attributes[i].slot] = &attributes[i];
    type->attributes = attributes;
    type->slots = slots;
    return true;
}

static bool is_sound(const p31_instance_type *type) {
    if (type->form == P31_FORM_SIMPLE)
        return type->value_count == type->leaves[0]->slot_count;
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_type_part *part = &type->parts[i];
        if (part->count != part->name->entity->own_explicit_count || (i > 0 && part[-1].name == part->name))
            return false;
    }
    return type->part_count == type->entity_count;
}

static bool bind_type(p31_arena *arena, const p31_schema *schema, p31_instance_type *type) {
    size_t most_entities = 0;
    bool known = true;
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_entity_decl *entity = type->parts[i].name->entity;
        most_entities += entity ? entity->lineage_count : 0;
        known = known && entity;
    }
    if (most_entities == 0)
        return true;
    if (!gather_entities(arena, schema, type, most_entities) || !gather_attributes(arena, type))
        return false;
    type->known = known;
    type->sound = known && is_sound(type);
    return true;
}

void p31_model_bind(p31_model *model, const p31_schema *schema) {
    p31_model_store *store = model->store;
    if (schema != model->schema)
        store->bound_symbols = store->bound_types = 0;
    model->schema = schema;
    for (; store->bound_symbols < model->symbol_count; store->bound_symbols++) {
        p31_symbol *symbol = model->symbols[store->bound_symbols];
        symbol->name = p31_schema_find_name(schema, symbol->text, symbol->length);
        symbol->entity = symbol->name ? p31_schema_find_entity(schema, symbol->text, symbol->length) : NULL;
        if (symbol->name && !symbol->entity)
            symbol->type = p31_schema_find_type(schema, symbol->text, symbol->length);
    }
    for (; store->bound_types < model->type_count; store->bound_types++)
        if (!bind_type(&store->names, schema, model->types[store->bound_types])) {
            p31_build_fail_memory(model);
            return;
        }
}
