/* Scopes, and the interfaces between schemas (ISO 10303-11, clauses 10 and 11). */
#include "express/compiler.h"

#define FIRST_TABLE_SIZE 1024

static p31_binding **find_entry(const struct p31_schema_tables *tables, uint32_t scope_id, uint32_t name_id) {
    uint64_t key = (uint64_t)scope_id << 32 | name_id;
    for (uint32_t i = (uint32_t)((key * 0x9E3779B97F4A7C15u) >> 37);; i++) {
        p31_binding **entry = &tables->binding_hash[i & tables->binding_mask];
        if (!*entry || ((*entry)->name->id == name_id && (*entry)->scope_id == scope_id))
            return entry;
    }
}

void p31_scopes_start(p31_compiler *c) {
    c->tables->binding_hash = p31_compile_allocate(c, FIRST_TABLE_SIZE * sizeof(p31_binding *));
    c->tables->binding_mask = FIRST_TABLE_SIZE - 1;
}

static void grow_table(p31_compiler *c) {
    struct p31_schema_tables *tables = c->tables;
    p31_binding **old = tables->binding_hash;
    uint32_t size = tables->binding_mask + 1;
    tables->binding_hash = p31_compile_allocate(c, (size_t)size * 4 * sizeof(p31_binding *));
    tables->binding_mask = size * 4 - 1;
    for (uint32_t i = 0; i < size; i++)
        if (old[i])
            *find_entry(tables, old[i]->scope_id, old[i]->name->id) = old[i];
}

static void bind(p31_compiler *c, p31_scope *scope, p31_binding binding) {
    if (++c->tables->binding_count > c->tables->binding_mask / 2)
        grow_table(c);
    p31_binding *stored = P31_COMPILE_NEW(c, p31_binding);
    *stored = binding;
    stored->scope_id = scope->id;
    *find_entry(c->tables, scope->id, binding.name->id) = stored;
    if (!scope->algorithm)
        P31_COMPILE_APPEND(c, scope->bindings, scope->binding_count, stored);
}

void p31_scope_declare(p31_compiler *c, p31_scope *scope, p31_name_ref name, p31_binding_kind kind,
                       void *declaration) {
    const p31_binding *earlier = *find_entry(c->tables, scope->id, name.name->id);
    if (earlier)
        p31_compile_fail(c, name.line, "%s is already declared, in line %u", name.name->text, earlier->line);
    bind(c, scope,
         (p31_binding){.name = name.name, .line = name.line, .kind = kind, .declaration = declaration});
}

const p31_binding *p31_scope_find(const struct p31_schema_tables *tables, const p31_scope *scope,
                                  uint32_t name_id, unsigned kinds) {
    for (; scope; scope = scope->parent) {
        const p31_binding *binding = *find_entry(tables, scope->id, name_id);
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
    const p31_binding *earlier = *find_entry(c->tables, interface->into->id, binding.name->id);
    if (earlier && earlier->declaration != binding.declaration)
        p31_compile_fail(c, binding.line, "%s from %s clashes with the %s of line %u", binding.name->text,
                         interface->schema.name->text, earlier->name->text, earlier->line);
    if (!earlier || earlier->provenance > binding.provenance)
        bind(c, interface->into, binding);
}

/* Returns whether the interface had anything new to look at. */
static bool advance_interface(p31_compiler *c, p31_interface *interface) {
    const p31_scope *from = p31_symbol_of(c, interface->schema.name)->schema;
    uint32_t before = interface->taken;
    if (!interface->item) {
        for (; interface->taken < from->binding_count; interface->taken++)
            if (can_take(interface, from->bindings[interface->taken]))
                take(c, interface, *from->bindings[interface->taken]);
    } else if (!interface->taken) {
        const p31_binding *binding = *find_entry(c->tables, from->id, interface->item->id);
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
        p31_scope *from = p31_symbol_of(c, name.name)->schema;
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
