/* Of the schemas in one text, the one that governs the data, and what it takes from the others without naming
 * it (implicit interfaces, ISO 10303-11, 11.4). */
#include <string.h>

#include "express/compiler.h"

typedef struct reach {
    p31_compiler *c;
    uint64_t *entities, *types;
    const p31_type **queue; /* the `reference` of each declaration reached */
    uint32_t count;
} reach;

static p31_scope *find_schema(p31_compiler *c, const char *name) {
    if (name) {
        const p31_identifier *symbol = p31_names_find(c->tables, name, strlen(name));
        if (!symbol || !symbol->schema)
            p31_compile_fail(c, 0, "no schema is called %.*s", P31_EXPRESS_MAX_NAME, name);
        return symbol->schema;
    }
    for (uint32_t i = 0; i < c->schema_count; i++)
        if (!c->schemas[i]->interfaced)
            return c->schemas[i];
    return c->schemas[0];
}

static void reach_type(reach *r, const p31_type *type) {
    while (type->element)
        type = type->element;
    if (type->kind == P31_TYPE_ENTITY && !p31_decl_set_has(r->entities, type->entity->index)) {
        p31_decl_set_add(r->entities, type->entity->index);
        p31_identifier_of(r->c, type->entity->name)->implicit_entity = type->entity;
        r->queue[r->count++] = type;
    } else if (type->kind == P31_TYPE_DEFINED && !p31_decl_set_has(r->types, type->decl->index)) {
        p31_decl_set_add(r->types, type->decl->index);
        p31_identifier_of(r->c, type->decl->name)->implicit_type = type->decl;
        r->queue[r->count++] = type;
    }
}

static void reach_parts(reach *r, const p31_type *type) {
    if (type->kind == P31_TYPE_DEFINED) {
        reach_type(r, type->decl->underlying);
        for (uint32_t i = 0; i < type->decl->member_count; i++)
            reach_type(r, type->decl->members[i]);
        return;
    }
    for (uint32_t i = 0; i < type->entity->supertype_count; i++)
        reach_type(r, &type->entity->supertypes[i]->reference);
    for (uint32_t i = 0; i < type->entity->attribute_count; i++)
        reach_type(r, type->entity->attributes[i]->type);
}

/* Data files call what was interfaced with AS by its new name. */
static void adopt_name(const p31_scope *chosen, const p31_binding *binding, const p31_name **name,
                       const p31_name *declared, const p31_name *home) {
    if (binding->name->id != declared->id && *name == declared && home != chosen->schema_name)
        *name = binding->name;
}

static void reach_from(reach *r, const p31_scope *chosen) {
    for (uint32_t i = 0; i < chosen->binding_count; i++) {
        const p31_binding *binding = chosen->bindings[i];
        if (binding->kind == P31_BINDS_ENTITY) {
            p31_entity_decl *entity = binding->declaration;
            adopt_name(chosen, binding, &entity->name, entity->declared_name, entity->schema_name);
            reach_type(r, &entity->reference);
        } else if (binding->kind == P31_BINDS_TYPE) {
            p31_type_decl *type = binding->declaration;
            adopt_name(chosen, binding, &type->name, type->declared_name, type->schema_name);
            reach_type(r, &type->reference);
        }
    }
    for (uint32_t i = 0; i < r->count; i++)
        reach_parts(r, r->queue[i]);
}

/* A rule applies wherever all the entities in its header are in reach. */
static bool rule_applies(const reach *r, const p31_algorithm *rule) {
    for (uint32_t i = 0; i < rule->population_count; i++)
        if (!p31_decl_set_has(r->entities, rule->populations[i]->index))
            return false;
    return true;
}

void p31_choose_schema(p31_compiler *c, const char *name) {
    p31_schema *schema = c->schema;
    const p31_scope *chosen = find_schema(c, name);
    c->tables->chosen = chosen;
    c->tables->several_schemas = c->schema_count > 1;
    schema->name = chosen->schema_name;
    reach r = {
        .c = c,
        .entities = p31_compile_allocate(c, schema->entity_words * sizeof(uint64_t)),
        .types = p31_compile_allocate(c, schema->type_words * sizeof(uint64_t)),
        .queue =
            p31_compile_allocate(c, ((size_t)schema->entity_count + schema->type_count) * sizeof(p31_type *)),
    };
    reach_from(&r, chosen);
    for (uint32_t i = 0; i < schema->algorithm_count; i++)
        if (schema->algorithms[i]->kind == P31_ALGORITHM_RULE && rule_applies(&r, schema->algorithms[i]))
            P31_COMPILE_APPEND(c, schema->global_rules, schema->global_rule_count, schema->algorithms[i]);
}
