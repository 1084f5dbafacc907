/* Named types, and the domains of enumerations and selects (ISO 10303-11, 8.3 and 8.4). */
#include "express/compiler.h"

static void bind_named_type(p31_compiler *c, const p31_pending_type *pending) {
    p31_type *type = pending->type;
    const p31_binding *binding =
        p31_scope_find(c->tables, pending->scope, type->name->id, P31_BINDS_ENTITY | P31_BINDS_TYPE);
    if (!binding)
        p31_compile_fail(c, type->span.line, "no entity or type is called %s", type->name->text);
    if (binding->kind == P31_BINDS_ENTITY) {
        type->kind = P31_TYPE_ENTITY;
        type->entity = binding->declaration;
    } else {
        type->decl = binding->declaration;
    }
}

/* Follows the type through defined types and aggregates to its end, which proves that it is no cycle. */
static void find_base(p31_compiler *c, p31_type_decl *decl) {
    const p31_type *type = decl->underlying;
    for (int depth = 0; type; depth++) {
        if (type->kind == P31_TYPE_DEFINED && type->decl == decl)
            p31_compile_fail(c, decl->span.line, "type %s is defined in terms of itself", decl->name->text);
        if (depth > P31_EXPRESS_MAX_NESTING)
            p31_compile_refuse(c, decl->span.line, "type %s is circular or nested more than %d deep",
                               decl->name->text, P31_EXPRESS_MAX_NESTING);
        if (!decl->base && type->kind != P31_TYPE_DEFINED)
            decl->base = type;
        type = type->kind == P31_TYPE_DEFINED ? type->decl->underlying : type->element;
    }
    if (decl->base && (decl->base->kind == P31_TYPE_ENTITY || decl->base->kind >= P31_TYPE_AGGREGATE))
        p31_compile_fail(c, decl->span.line, "type %s cannot be defined as an entity or a generic type",
                         decl->name->text);
}

static void bind_extension(p31_compiler *c, p31_type_source *source) {
    p31_name_ref name = source->based_on;
    const p31_binding *binding = p31_scope_find(c->tables, source->scope, name.name->id, P31_BINDS_TYPE);
    const p31_type *base = binding ? ((const p31_type_decl *)binding->declaration)->base : NULL;
    if (!base || base->kind != source->decl.base->kind || !base->decl->extensible)
        p31_compile_fail(c, name.line, "%s is not an EXTENSIBLE %s", name.name->text,
                         source->decl.base->kind == P31_TYPE_SELECT ? "SELECT" : "ENUMERATION");
    p31_type_source *extended = p31_type_source_of(c, base->decl);
    source->decl.based_on = &extended->decl;
    P31_COMPILE_APPEND(c, extended->extensions, extended->extension_count, source);
}

static void check_extension_depth(p31_compiler *c, const p31_type_decl *decl) {
    int depth = 0;
    for (const p31_type_decl *base = decl->based_on; base; base = base->based_on)
        if (++depth > P31_EXPRESS_MAX_NESTING)
            p31_compile_refuse(c, decl->span.line, "type %s is based on itself, or on more than %d others",
                               decl->name->text, P31_EXPRESS_MAX_NESTING);
}

void p31_resolve_types(p31_compiler *c) {
    p31_schema *schema = c->schema;
    schema->entity_words = schema->entity_count / 64 + 1;
    schema->type_words = schema->type_count / 64 + 1;
    for (uint32_t i = 0; i < c->named_type_count; i++)
        bind_named_type(c, &c->named_types[i]);
    for (uint32_t i = 0; i < schema->type_count; i++)
        find_base(c, schema->types[i]);
    for (uint32_t i = 0; i < schema->type_count; i++)
        if (p31_type_source_of(c, schema->types[i])->based_on.name)
            bind_extension(c, p31_type_source_of(c, schema->types[i]));
    for (uint32_t i = 0; i < schema->type_count; i++)
        check_extension_depth(c, schema->types[i]);
}

/* Scratch for one type at a time. A mark equal to the type's index plus one means "already seen for this
 * type". */
typedef struct domain_builder {
    p31_compiler *c;
    p31_type_decl *decl;
    uint32_t *name_marks, *entity_marks;
    const p31_type_decl **selects;    /* a stack */
    const p31_entity_decl **entities; /* a stack */
} domain_builder;

static bool mark(const domain_builder *b, uint32_t *entry) {
    bool fresh = *entry != b->decl->index + 1;
    *entry = b->decl->index + 1;
    return fresh;
}

static void add_own_choices(domain_builder *b, const p31_type_source *from) {
    p31_type_decl *decl = b->decl;
    p31_compile_charge(b->c, from->own_count + 1, decl->span.line);
    for (uint32_t i = 0; i < from->own_count; i++) {
        if (from->own_members)
            P31_COMPILE_APPEND(b->c, decl->members, decl->member_count, from->own_members[i]);
        else if (mark(b, &b->name_marks[from->own_items[i]->id]))
            P31_COMPILE_APPEND(b->c, decl->items, decl->item_count, from->own_items[i]);
    }
}

static void add_inherited_choices(domain_builder *b, const p31_type_decl *base) {
    if (!base)
        return;
    add_inherited_choices(b, base->based_on);
    add_own_choices(b, p31_type_source_of(b->c, base));
    b->decl->generic_entity |= base->generic_entity;
}

static void add_extended_choices(domain_builder *b, const p31_type_source *from) {
    add_own_choices(b, from);
    for (uint32_t i = 0; i < from->extension_count; i++)
        add_extended_choices(b, from->extensions[i]);
}

static void publish_items(p31_compiler *c, const p31_type_source *source) {
    for (uint32_t i = 0; source->own_items && i < source->own_count; i++) {
        p31_identifier *symbol = p31_identifier_of(c, source->own_items[i]);
        symbol->ambiguous_item = symbol->enumeration != NULL;
        if (!symbol->enumeration)
            symbol->enumeration = &source->decl;
    }
}

static void admit_with_subtypes(domain_builder *b, uint64_t *admitted, const p31_entity_decl *root) {
    uint32_t count = 0;
    if (!p31_decl_set_has(admitted, root->index))
        b->entities[count++] = root;
    p31_decl_set_add(admitted, root->index);
    while (count > 0) {
        const p31_entity_decl *entity = b->entities[--count];
        p31_compile_charge(b->c, entity->subtype_count, b->decl->span.line);
        for (uint32_t i = 0; i < entity->subtype_count; i++) {
            if (!p31_decl_set_has(admitted, entity->subtypes[i]->index))
                b->entities[count++] = entity->subtypes[i];
            p31_decl_set_add(admitted, entity->subtypes[i]->index);
        }
    }
}

static void flatten_select(domain_builder *b) {
    p31_compiler *c = b->c;
    p31_type_decl *decl = b->decl;
    uint64_t *entities = p31_compile_allocate(c, c->schema->entity_words * sizeof *entities);
    uint64_t *types = p31_compile_allocate(c, c->schema->type_words * sizeof *types);
    uint32_t count = 0;
    b->selects[count++] = decl;
    for (uint32_t next = 0; next < count; next++) {
        const p31_type_decl *select = b->selects[next];
        p31_compile_charge(c, select->member_count, decl->span.line);
        for (uint32_t i = 0; i < select->member_count; i++) {
            const p31_type *member = select->members[i];
            if (member->kind == P31_TYPE_ENTITY) {
                if (!mark(b, &b->entity_marks[member->entity->index]))
                    continue;
                admit_with_subtypes(b, entities, member->entity);
            } else if (p31_decl_set_has(types, member->decl->index)) {
                continue;
            } else {
                p31_decl_set_add(types, member->decl->index);
            }
            if (p31_type_base(member)->kind == P31_TYPE_SELECT)
                b->selects[count++] = p31_type_base(member)->decl;
            else
                P31_COMPILE_APPEND(c, decl->select_leaves, decl->select_leaf_count, member);
        }
    }
    decl->select_entities = entities;
    decl->select_types = types;
}

static void share_domain(p31_type_decl *alias, const p31_type_decl *original) {
    alias->extensible = original->extensible;
    alias->generic_entity = original->generic_entity;
    alias->based_on = original->based_on;
    alias->items = original->items;
    alias->item_count = original->item_count;
    alias->members = original->members;
    alias->member_count = original->member_count;
    alias->select_entities = original->select_entities;
    alias->select_types = original->select_types;
    alias->select_leaves = original->select_leaves;
    alias->select_leaf_count = original->select_leaf_count;
}

void p31_resolve_constructed_types(p31_compiler *c) {
    const p31_schema *schema = c->schema;
    domain_builder b = {
        .c = c,
        .name_marks = p31_compile_allocate(c, schema->name_count * sizeof(uint32_t)),
        .entity_marks = p31_compile_allocate(c, schema->entity_count * sizeof(uint32_t)),
        .selects = p31_compile_allocate(c, (schema->type_count + 1) * sizeof(p31_type_decl *)),
        .entities = p31_compile_allocate(c, schema->entity_count * sizeof(p31_entity_decl *)),
    };
    for (uint32_t i = 0; i < schema->type_count; i++) {
        b.decl = schema->types[i];
        add_inherited_choices(&b, b.decl->based_on);
        add_extended_choices(&b, p31_type_source_of(c, b.decl));
        publish_items(c, p31_type_source_of(c, b.decl));
    }
    for (uint32_t i = 0; i < schema->type_count; i++) {
        b.decl = schema->types[i];
        if (b.decl->underlying->kind == P31_TYPE_SELECT)
            flatten_select(&b);
    }
    for (uint32_t i = 0; i < schema->type_count; i++) {
        p31_type_decl *decl = schema->types[i];
        if (decl->underlying->kind == P31_TYPE_DEFINED && decl->base->decl)
            share_domain(decl, decl->base->decl);
    }
}
