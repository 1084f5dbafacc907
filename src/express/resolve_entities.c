/* Inheritance, and everything in an entity that names an attribute or a subtype (ISO 10303-11, 9.2). */
#include <string.h>

#include "express/compiler.h"

/* An entity with more attributes than this, inherited ones included, would make the search by name too slow.
 */
#define MAX_USES 1000

typedef struct inheritance {
    p31_compiler *c;
    /* Scratch for the entity being finished. */
    const p31_entity_decl **lineage;
    p31_attribute_use uses[MAX_USES];
    uint32_t use_count;
    uint16_t *use_of_origin; /* by attribute index; right only if uses[...] agrees */
} inheritance;

/* `within` is the entity to search when the reference names none. */
static const p31_attribute_use *find_attribute(p31_compiler *c, const p31_scope *scope,
                                               const p31_entity_decl *within, p31_attribute_ref ref) {
    const p31_entity_decl *entity = ref.entity.name ? p31_scope_entity(c, scope, ref.entity) : within;
    if (!p31_entity_is_a(within, entity))
        p31_compile_fail(c, ref.entity.line, "%s is not a supertype of %s", entity->name->text,
                         within->name->text);
    const p31_attribute_use *use = p31_entity_find_attribute(entity, ref.attribute.name->id);
    if (!use)
        p31_compile_fail(c, ref.attribute.line, "%s has no attribute %s", entity->name->text,
                         ref.attribute.name->text);
    p31_compile_charge(c, entity->use_count, ref.attribute.line);
    return use;
}

static void build_lineage(inheritance *work, p31_entity_decl *entity) {
    p31_compiler *c = work->c;
    uint64_t *set = p31_compile_allocate(c, c->schema->entity_words * sizeof *set);
    uint32_t count = 0;
    for (uint32_t i = 0; i < entity->supertype_count; i++) {
        const p31_entity_decl *supertype = entity->supertypes[i];
        p31_compile_charge(c, supertype->lineage_count + supertype->use_count, entity->span.line);
        for (uint32_t k = 0; k < supertype->lineage_count; k++) {
            if (!p31_decl_set_has(set, supertype->lineage[k]->index))
                work->lineage[count++] = supertype->lineage[k];
            p31_decl_set_add(set, supertype->lineage[k]->index);
        }
    }
    if (count > P31_EXPRESS_MAX_NESTING)
        p31_compile_refuse(c, entity->span.line, "%s has more than %d supertypes", entity->name->text,
                           P31_EXPRESS_MAX_NESTING);
    work->lineage[count++] = entity;
    p31_decl_set_add(set, entity->index);
    size_t size = count * sizeof(p31_entity_decl *);
    entity->lineage = memcpy(p31_compile_allocate(c, size), work->lineage, size);
    entity->lineage_count = count;
    entity->lineage_set = set;
}

static void bind_redeclaration(p31_compiler *c, const p31_entity_source *entity,
                               p31_attribute_source *source) {
    p31_attribute *attribute = &source->decl;
    const p31_attribute_use *use = find_attribute(c, entity->scope, &entity->decl, source->redeclares);
    p31_attribute *origin = c->schema->attributes[use->origin->index];
    bool stored_to_derived =
        use->effective->kind == P31_ATTRIBUTE_EXPLICIT && attribute->kind == P31_ATTRIBUTE_DERIVED;
    if (attribute->kind != use->effective->kind && !stored_to_derived)
        p31_compile_fail(c, attribute->span.line, "%s.%s cannot be redeclared as another kind of attribute",
                         use->effective->owner->name->text, use->effective->name->text);
    attribute->redeclares = use->effective;
    attribute->origin = origin;
    origin->redeclared = true;
    origin->redeclared_as_derived |= attribute->kind == P31_ATTRIBUTE_DERIVED;
}

static void publish_attribute(p31_compiler *c, const p31_attribute *attribute) {
    p31_identifier *symbol = p31_identifier_of(c, attribute->name);
    const p31_attribute *latest =
        symbol->attribute_count ? symbol->attributes[symbol->attribute_count - 1] : NULL;
    if (latest && latest->owner == attribute->owner && !latest->redeclares && !attribute->redeclares)
        p31_compile_fail(c, attribute->span.line, "%s has two attributes called %s",
                         attribute->owner->name->text, attribute->name->text);
    symbol->sole_origin = !latest || symbol->sole_origin == attribute->origin ? attribute->origin : NULL;
    P31_COMPILE_APPEND(c, symbol->attributes, symbol->attribute_count, attribute);
}

static void bind_own_attributes(p31_compiler *c, p31_entity_source *source) {
    p31_entity_decl *entity = &source->decl;
    for (uint32_t i = 0; i < entity->attribute_count; i++) {
        p31_attribute *attribute = entity->attributes[i];
        attribute->origin = attribute;
        if (((p31_attribute_source *)attribute)->redeclares.entity.name) {
            bind_redeclaration(c, source, (p31_attribute_source *)attribute);
        } else if (attribute->kind == P31_ATTRIBUTE_EXPLICIT) {
            attribute->position = entity->own_explicit_count;
            P31_COMPILE_APPEND(c, entity->own_explicit, entity->own_explicit_count, attribute);
        }
        publish_attribute(c, attribute);
    }
}

static void merge_use(inheritance *work, const p31_entity_decl *entity, const p31_attribute *declaration) {
    uint16_t *position = &work->use_of_origin[declaration->origin->index];
    if (*position < work->use_count && work->uses[*position].origin == declaration->origin) {
        if (p31_attribute_overrides(declaration, work->uses[*position].effective))
            work->uses[*position].effective = declaration;
        return;
    }
    if (work->use_count == MAX_USES)
        p31_compile_refuse(work->c, entity->span.line, "%s has more than %d attributes", entity->name->text,
                           MAX_USES);
    *position = (uint16_t)work->use_count;
    work->uses[work->use_count++] = (p31_attribute_use){declaration->origin, declaration};
}

/* Walking the lineage gives the order of ISO 10303-21, 12.2.5.2. */
static void build_uses(inheritance *work, p31_entity_decl *entity) {
    work->use_count = 0;
    for (uint32_t i = 0; i < entity->lineage_count; i++) {
        p31_compile_charge(work->c, entity->lineage[i]->attribute_count, entity->span.line);
        for (uint32_t k = 0; k < entity->lineage[i]->attribute_count; k++)
            merge_use(work, entity, entity->lineage[i]->attributes[k]);
        entity->slot_count += entity->lineage[i]->own_explicit_count;
    }
    entity->uses = p31_compile_allocate(work->c, work->use_count * sizeof *entity->uses);
    entity->use_count = work->use_count;
    uint32_t slot = 0;
    uint32_t other = entity->slot_count;
    for (uint32_t i = 0; i < work->use_count; i++)
        entity->uses[work->uses[i].origin->kind == P31_ATTRIBUTE_EXPLICIT ? slot++ : other++] = work->uses[i];
}

static void inherit(inheritance *work, p31_entity_source *source, int depth) {
    p31_compiler *c = work->c;
    p31_entity_decl *entity = &source->decl;
    if (source->progress == P31_FINISHED)
        return;
    if (source->progress == P31_STARTED)
        p31_compile_fail(c, entity->span.line, "%s is a subtype of itself", entity->name->text);
    if (depth > P31_EXPRESS_MAX_NESTING)
        p31_compile_refuse(c, entity->span.line, "subtypes are nested more than %d deep",
                           P31_EXPRESS_MAX_NESTING);
    source->progress = P31_STARTED;
    for (uint32_t i = 0; i < entity->supertype_count; i++)
        inherit(work, p31_entity_source_of(c, entity->supertypes[i]), depth + 1);
    build_lineage(work, entity);
    bind_own_attributes(c, source);
    build_uses(work, entity);
    source->progress = P31_FINISHED;
}

static void bind_supertypes(p31_compiler *c, p31_entity_source *source) {
    p31_entity_decl *entity = &source->decl;
    for (uint32_t i = 0; i < source->supertypes.count; i++) {
        p31_entity_decl *supertype = p31_scope_entity(c, source->scope, source->supertypes.items[i]);
        if (supertype->subtype_count && supertype->subtypes[supertype->subtype_count - 1] == entity)
            p31_compile_fail(c, entity->span.line, "%s names the supertype %s twice", entity->name->text,
                             supertype->name->text);
        P31_COMPILE_APPEND(c, entity->supertypes, entity->supertype_count, supertype);
        P31_COMPILE_APPEND(c, supertype->subtypes, supertype->subtype_count, entity);
    }
}

static void bind_inverse(p31_compiler *c, p31_attribute_source *source) {
    p31_attribute *attribute = &source->decl;
    const p31_type *type = attribute->type;
    if (type->kind == P31_TYPE_SET || type->kind == P31_TYPE_BAG)
        type = type->element;
    if (type->kind != P31_TYPE_ENTITY)
        p31_compile_fail(c, attribute->span.line,
                         "the inverse attribute %s must be an entity, or a SET or BAG of one",
                         attribute->name->text);
    const p31_scope *scope = p31_entity_source_of(c, attribute->owner)->scope;
    attribute->inverse_entity = type->entity;
    attribute->inverse_of = find_attribute(c, scope, type->entity, source->inverse_of)->origin;
    if (attribute->inverse_of->kind != P31_ATTRIBUTE_EXPLICIT)
        p31_compile_fail(c, attribute->span.line,
                         "%s is the inverse of %s, which is not an explicit attribute", attribute->name->text,
                         attribute->inverse_of->name->text);
}

static void bind_unique_rules(p31_compiler *c, const p31_entity_source *source) {
    for (uint32_t i = 0; i < source->decl.unique_rule_count; i++) {
        p31_unique_rule *rule = &source->decl.unique_rules[i];
        rule->attributes = p31_compile_allocate(c, rule->attribute_count * sizeof(p31_attribute *));
        for (uint32_t k = 0; k < rule->attribute_count; k++)
            rule->attributes[k] =
                find_attribute(c, source->scope, &source->decl, source->unique_rules[i].attributes[k])
                    ->origin;
    }
}

static void bind_supertype_expr(p31_compiler *c, const p31_scope *scope, p31_supertype_expr *expr) {
    if (expr->kind == P31_SUPERTYPE_ENTITY)
        expr->entity = p31_scope_entity(c, scope, (p31_name_ref){expr->name, expr->span.line});
    for (uint32_t i = 0; i < expr->operand_count; i++)
        bind_supertype_expr(c, scope, expr->operands[i]);
}

static void bind_constraint(p31_compiler *c, p31_constraint_source *source) {
    p31_subtype_constraint *constraint = &source->decl;
    p31_entity_decl *entity = p31_scope_entity(c, source->scope, source->entity);
    entity->abstract |= source->abstract;
    if (constraint->expr)
        bind_supertype_expr(c, source->scope, constraint->expr);
    for (uint32_t i = 0; i < source->total_over.count; i++)
        P31_COMPILE_APPEND(c, constraint->total_over, constraint->total_over_count,
                           p31_scope_entity(c, source->scope, source->total_over.items[i]));
    P31_COMPILE_APPEND(c, entity->constraints, entity->constraint_count, constraint);
}

void p31_resolve_entities(p31_compiler *c) {
    const p31_schema *schema = c->schema;
    inheritance work;
    work.c = c;
    work.lineage = p31_compile_allocate(c, schema->entity_count * sizeof(p31_entity_decl *));
    work.use_of_origin = p31_compile_allocate(c, schema->attribute_count * sizeof(uint16_t));
    for (uint32_t i = 0; i < schema->entity_count; i++)
        bind_supertypes(c, p31_entity_source_of(c, schema->entities[i]));
    for (uint32_t i = 0; i < schema->entity_count; i++)
        inherit(&work, p31_entity_source_of(c, schema->entities[i]), 0);
    for (uint32_t i = 0; i < schema->attribute_count; i++)
        if (schema->attributes[i]->kind == P31_ATTRIBUTE_INVERSE)
            bind_inverse(c, (p31_attribute_source *)schema->attributes[i]);
    for (uint32_t i = 0; i < schema->entity_count; i++)
        bind_unique_rules(c, p31_entity_source_of(c, schema->entities[i]));
    for (uint32_t i = 0; i < c->constraint_count; i++)
        bind_constraint(c, c->constraints[i]);
}
