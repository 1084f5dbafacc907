#include "plib31/definition.h"

#include "access/lookup.h"
#include "base/arena.h"
#include "base/error.h"

#include <stdlib.h>

static p31_status list_names(const p31_schema *schema, bool entities, const char ***names, size_t *count,
                             p31_error *error) {
    *names = NULL;
    *count = 0;
    if (!schema)
        return p31_fail(error, P31_E_USAGE, "there is no schema to list");
    const uint32_t most = entities ? schema->entity_count : schema->type_count;
    *names = (const char **)calloc(most + (size_t)1, sizeof **names);
    if (!*names)
        return p31_fail_memory(error);
    /* The text may hold other schemas, whose declarations this one does not see. */
    for (uint32_t i = 0; i < most; i++) {
        const p31_name *name = entities ? schema->entities[i]->name : schema->types[i]->name;
        if (entities ? p31_schema_find_entity(schema, name->text, name->length) == schema->entities[i]
                     : p31_schema_find_type(schema, name->text, name->length) == schema->types[i])
            (*names)[(*count)++] = name->text;
    }
    return P31_OK;
}

p31_status p31_schema_list_entities(const p31_schema *schema, const char ***names, size_t *count,
                                    p31_error *error) {
    return list_names(schema, true, names, count, error);
}

p31_status p31_schema_list_types(const p31_schema *schema, const char ***names, size_t *count,
                                 p31_error *error) {
    return list_names(schema, false, names, count, error);
}

typedef struct description {
    p31_definition definition; /* first, so that a pointer to it is one to the whole */
    p31_arena arena;
} description;

static const char *type_text(p31_arena *arena, const p31_schema *schema, const p31_type *type) {
    if (type->kind == P31_TYPE_ENTITY || type->kind == P31_TYPE_DEFINED)
        return type->kind == P31_TYPE_ENTITY ? type->entity->name->text : type->decl->name->text;
    const size_t size = type->span.length + sizeof "...";
    char *text = p31_arena_alloc(arena, size);
    if (text)
        p31_schema_quote(schema, type->span, text, size);
    return text;
}

static const char *const *entity_names(p31_arena *arena, const p31_entity_decl *const *entities,
                                       uint32_t count) {
    const char **names = P31_NEW_ARRAY(arena, const char *, count);
    for (uint32_t i = 0; names && i < count; i++)
        names[i] = entities[i]->name->text;
    return names;
}

static bool describe_entity(description *d, const p31_schema *schema, const p31_entity_decl *entity) {
    p31_attribute_info *attributes = P31_NEW_ARRAY(&d->arena, p31_attribute_info, entity->use_count);
    d->definition = (p31_definition){.name = entity->name->text,
                                     .is_entity = true,
                                     .abstract = entity->abstract,
                                     .supertype_count = entity->supertype_count,
                                     .subtype_count = entity->subtype_count,
                                     .attributes = attributes,
                                     .attribute_count = entity->use_count,
                                     .value_count = entity->slot_count};
    d->definition.supertypes = entity_names(&d->arena, entity->supertypes, entity->supertype_count);
    d->definition.subtypes = entity_names(&d->arena, entity->subtypes, entity->subtype_count);
    for (uint32_t i = 0; attributes && i < entity->use_count; i++) {
        const p31_attribute *attribute = entity->uses[i].effective;
        attributes[i] = (p31_attribute_info){.name = attribute->name->text,
                                             .owner = attribute->origin->owner->name->text,
                                             .type = type_text(&d->arena, schema, attribute->type),
                                             .optional = attribute->optional,
                                             .derived = attribute->kind == P31_ATTRIBUTE_DERIVED,
                                             .inverse = attribute->kind == P31_ATTRIBUTE_INVERSE};
        if (!attributes[i].type)
            return false;
    }
    return attributes && d->definition.supertypes && d->definition.subtypes;
}

static bool describe_type(description *d, const p31_schema *schema, const p31_type_decl *type) {
    const bool is_select = type->base->kind == P31_TYPE_SELECT;
    const uint32_t count = is_select ? type->select_leaf_count : type->item_count;
    const char **choices = P31_NEW_ARRAY(&d->arena, const char *, count);
    for (uint32_t i = 0; choices && i < count; i++)
        choices[i] = is_select ? type_text(&d->arena, schema, type->select_leaves[i]) : type->items[i]->text;
    d->definition = (p31_definition){.name = type->name->text,
                                     .underlying = type_text(&d->arena, schema, type->underlying),
                                     .choices = choices,
                                     .choice_count = count};
    return choices && d->definition.underlying;
}

p31_status p31_schema_describe(const p31_schema *schema, const char *name, p31_definition **out,
                               p31_error *error) {
    *out = NULL;
    if (!schema || !name)
        return p31_fail(error, P31_E_USAGE, "a description needs a schema and a name");
    const p31_entity_decl *entity = p31_schema_find_entity(schema, name, strlen(name));
    const p31_type_decl *type = p31_schema_find_type(schema, name, strlen(name));
    if (!entity && !type) {
        p31_explain_unknown_name(schema, name, strlen(name), true, error);
        return P31_E_USAGE;
    }
    description *d = calloc(1, sizeof *d);
    if (!d)
        return p31_fail_memory(error);
    if (!(entity ? describe_entity(d, schema, entity) : describe_type(d, schema, type))) {
        p31_definition_free(&d->definition);
        return p31_fail_memory(error);
    }
    *out = &d->definition;
    return P31_OK;
}

void p31_definition_free(p31_definition *definition) {
    if (definition)
        p31_arena_free(&((description *)definition)->arena);
    free(definition);
}
