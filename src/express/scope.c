/* Scopes, and the interfaces between schemas (ISO 10303-11, clauses 10 and 11). */
#include "express/compiler.h"

static const p31_binding *find_binding(const struct p31_schema_tables *tables, uint32_t scope_id,
                                       uint32_t name_id) {
    const p31_identifier *symbol = tables->symbols[name_id];
    if (symbol->binding && symbol->binding->scope_id == scope_id)
        return symbol->binding;
    if (!symbol->bound_in_table)
        return NULL;
    const uint64_t *found = p31_map_find(&tables->bindings, (uint64_t)scope_id << 32 | name_id);
    return found ? (const p31_binding *)(uintptr_t)*found : NULL; /* NOLINT(performance-no-int-to-ptr) */
}

static void bind(p31_compiler *c, p31_scope *scope, p31_binding binding) {
    p31_binding *stored = P31_COMPILE_NEW(c, p31_binding);
    *stored = binding;
    stored->scope_id = scope->id;
    p31_identifier *symbol = p31_identifier_of(c, binding.name);
    if (!symbol->binding || symbol->binding->scope_id == scope->id) {
        symbol->binding = stored;
    } else {
        uint64_t *place =
            p31_map_insert(&c->tables->bindings, (uint64_t)scope->id << 32 | binding.name->id, NULL);
        if (!place)
            p31_compile_lack_memory(c);
        *place = (uintptr_t)stored;
        symbol->bound_in_table = true;
    }
    if (!scope->algorithm)
        P31_COMPILE_APPEND(c, scope->bindings, scope->binding_count, stored);
}

void p31_scope_declare(p31_compiler *c, p31_scope *scope, p31_name_ref name, p31_binding_kind kind,
                       void *declaration) {
    const p31_binding *earlier = find_binding(c->tables, scope->id, name.name->id);
    if (earlier)
        p31_compile_fail(c, name.line, "%s is already declared, in line %u", name.name->text, earlier->line);
    bind(c, scope,
         (p31_binding){.name = name.name, .line = name.line, .kind = kind, .declaration = declaration});
}

const p31_binding *p31_scope_find(const struct p31_schema_tables *tables, const p31_scope *scope,
                                  uint32_t name_id, unsigned kinds) {
    for (; scope; scope = scope->parent) {
        const p31_binding *binding = find_binding(tables, scope->id, name_id);
        if (binding && (binding->kind & kinds))
            return binding;
    }
    return NULL;
}

p31_entity_decl *p31_scope_entity(p31_compiler *c, const p31_scope *scope, p31_name_ref name) {
    const p31_binding *binding = p31_scope_find(c->tables, scope, name.name->id, P31_BINDS_ENTITY);
    if (!binding)
        p31_compile_fail(c, name.line, "no entity is called %s", name.name->text);
    return binding->declaration;
}

/* USE takes entities and types only. Neither form takes a rule, or what the other schema merely references.
 */
static bool can_take(const p31_interface *interface, const p31_binding *binding) {
    if (binding->provenance == P31_REFERENCED)
        return false;
    if (interface->provenance == P31_USED)
        return binding->kind & (P31_BINDS_ENTITY | P31_BINDS_TYPE);
    return binding->kind != P31_BINDS_ALGORITHM ||
           ((const p31_algorithm *)binding->declaration)->kind != P31_ALGORITHM_RULE;
}

static void take(p31_compiler *c, const p31_interface *interface, p31_binding binding) {
    binding.name = interface->alias ? interface->alias : binding.name;
    binding.line = interface->schema.line;
    binding.provenance = interface->provenance;
    const p31_binding *earlier = find_binding(c->tables, interface->into->id, binding.name->id);
    if (earlier && earlier->declaration != binding.declaration)
        p31_compile_fail(c, binding.line, "%s from %s clashes with the %s of line %u", binding.name->text,
                         interface->schema.name->text, earlier->name->text, earlier->line);
    if (!earlier || earlier->provenance > binding.provenance)
        bind(c, interface->into, binding);
}

/* Returns whether the interface had anything new to look at. */
static bool advance_interface(p31_compiler *c, p31_interface *interface) {
    const p31_scope *from = p31_identifier_of(c, interface->schema.name)->schema;
    uint32_t before = interface->taken;
    if (!interface->item) {
        for (; interface->taken < from->binding_count; interface->taken++)
            if (can_take(interface, from->bindings[interface->taken]))
                take(c, interface, *from->bindings[interface->taken]);
    } else if (!interface->taken) {
        const p31_binding *binding = find_binding(c->tables, from->id, interface->item->id);
        if (binding && can_take(interface, binding)) {
            take(c, interface, *binding);
            interface->taken = 1;
        }
    }
    p31_compile_charge(c, 4 * (size_t)(1 + interface->taken - before), interface->schema.line);
    return interface->taken != before;
}

void p31_resolve_interfaces(p31_compiler *c) {
    for (uint32_t i = 0; i < c->interface_count; i++) {
        p31_name_ref name = c->interfaces[i].schema;
        p31_scope *from = p31_identifier_of(c, name.name)->schema;
        if (!from)
            p31_compile_fail(
                c, name.line,
                "schema %s is not in this file; use a long form, or put all the schemas in one file",
                name.name->text);
        from->interfaced |= from != c->interfaces[i].into;
    }
    /* A used item can be used again from there, and schemas may use each other, so go round until nothing
     * moves. */
    for (bool moved = true; moved;) {
        moved = false;
        for (uint32_t i = 0; i < c->interface_count; i++)
            moved |= advance_interface(c, &c->interfaces[i]);
    }
    for (uint32_t i = 0; i < c->interface_count; i++) {
        const p31_interface *interface = &c->interfaces[i];
        if (interface->item && !interface->taken)
            p31_compile_fail(c, interface->schema.line, "schema %s has no %s to %s",
                             interface->schema.name->text, interface->item->text,
                             interface->provenance == P31_USED ? "USE" : "REFERENCE");
    }
}
