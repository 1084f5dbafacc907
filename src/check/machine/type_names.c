#include "check/machine/type_names.h"

#include "base/error.h"
#include "check/compile/program.h"
#include "check/machine/aggregate.h"
#include "check/machine/text.h"

static const char *const simple_names[] = {"INTEGER", "REAL",  "NUMBER", "BOOLEAN", "LOGICAL", "STRING",
                                           "BINARY",  "ARRAY", "LIST",   "SET",     "BAG"};
enum {
    INTEGER = 1 << 0,
    REAL = 1 << 1,
    NUMBER = 1 << 2,
    BOOLEAN = 1 << 3,
    LOGICAL = 1 << 4,
    STRING = 1 << 5,
    BINARY = 1 << 6,
    ARRAY = 1 << 7,
    LIST = 1 << 8,
    SET = 1 << 9,
    BAG = 1 << 10,
    SIMPLE_BITS = 11
};

/* A type's own name, and the names of those that it is a specialisation of. */
static uint32_t simple_types_of(const p31_machine *m, p31_datum value) {
    static const uint32_t by_kind[P31_D_SET + 1] = {[P31_D_INTEGER] = INTEGER | REAL | NUMBER,
                                                    [P31_D_REAL] = REAL | NUMBER,
                                                    [P31_D_STRING] = STRING,
                                                    [P31_D_BINARY] = BINARY,
                                                    [P31_D_INITIALISER] = LIST,
                                                    [P31_D_ARRAY] = ARRAY,
                                                    [P31_D_LIST] = LIST,
                                                    [P31_D_SET] = SET | BAG,
                                                    [P31_D_BAG] = BAG};
    if (value.kind != P31_D_LOGICAL)
        return by_kind[value.kind];
    bool declared_logical = value.type && m->schema->types[value.type - 1]->base->kind == P31_TYPE_LOGICAL;
    return declared_logical || value.as.integer == P31_TRUTH_UNKNOWN ? LOGICAL : BOOLEAN | LOGICAL;
}

static bool spells(const char *text, size_t length, const p31_name *schema, const p31_name *name) {
    return length == (size_t)schema->length + 1 + name->length &&
           memcmp(text, schema->upper, schema->length) == 0 && text[schema->length] == '.' &&
           memcmp(text + schema->length + 1, name->upper, name->length) == 0;
}

p31_type_name p31_type_name_parse(const p31_schema *schema, const char *text, size_t length) {
    p31_type_name parsed = {0};
    for (size_t i = 0; i < P31_COUNT(simple_names); i++)
        if (strlen(simple_names[i]) == length && memcmp(simple_names[i], text, length) == 0)
            return (p31_type_name){.simple = 1U << i};
    p31_schema_find_qualified(schema, text, length, &parsed.entity, &parsed.type);
    if (!parsed.entity && !parsed.type)
        return parsed;
    const p31_name *name = parsed.entity ? parsed.entity->name : parsed.type->name;
    const p31_name *home = parsed.entity ? parsed.entity->schema_name : parsed.type->schema_name;
    const p31_name *declared = parsed.entity ? parsed.entity->declared_name : parsed.type->declared_name;
    return spells(text, length, home, declared) || spells(text, length, schema->name, name)
               ? parsed
               : (p31_type_name){0};
}

static bool select_admits_entity(const p31_machine *m, const p31_type_decl *select, p31_datum value) {
    if (value.kind == P31_D_OBJECT) {
        for (uint32_t i = 0; i < value.as.object->part_count; i++)
            if (p31_decl_set_has(select->select_entities, value.as.object->parts[i].entity->index))
                return true;
        return false;
    }
    const p31_instance_type *type = p31_type_of_instance(m, value);
    for (uint32_t i = 0; i < type->leaf_count; i++)
        if (p31_decl_set_has(select->select_entities, type->leaves[i]->index))
            return true;
    return false;
}

static bool has_defined_type(const p31_machine *m, p31_datum value, const p31_type_decl *wanted) {
    bool is_select = wanted->base->kind == P31_TYPE_SELECT;
    if (p31_is_entity(value))
        return is_select && select_admits_entity(m, wanted, value);
    if (!value.type)
        return false;
    const p31_type_decl *own = m->schema->types[value.type - 1];
    for (const p31_type *type = &own->reference; type->kind == P31_TYPE_DEFINED;
         type = type->decl->underlying)
        if (type->decl == wanted)
            return true;
    return is_select && p31_select_admits_type(wanted, own);
}

static bool is_readable(p31_machine *m, p31_datum value) {
    if (value.kind == P31_D_OPAQUE ||
        (value.kind == P31_D_INSTANCE && !p31_type_of_instance(m, value)->known))
        p31_abandon(m, P31_FAULT_BROKEN);
    return !m->fault;
}

bool p31_has_other_type_name(p31_machine *m, p31_datum value, const p31_type_name *name) {
    if (!is_readable(m, value))
        return false;
    return name->type ? has_defined_type(m, value, name->type)
                      : (simple_types_of(m, value) & name->simple) != 0;
}

/* A declaration goes by its own schema's name, and by the name of the schema that brings it in. */
static p31_datum add_name(p31_machine *m, p31_datum names, const p31_name *home, const p31_name *declared,
                          const p31_name *name) {
    names = p31_append(m, names, p31_qualified_name(m, home->upper, declared));
    if (home->id == m->schema->name->id)
        return names;
    p31_datum other = p31_qualified_name(m, m->schema->name->upper, name);
    if (m->fault)
        return P31_NONE;
    p31_type_name visible = p31_type_name_parse(m->schema, other.as.text, other.count);
    const p31_name *found = visible.entity ? visible.entity->name : visible.type ? visible.type->name : NULL;
    return found == name ? p31_append(m, names, other) : names;
}

static p31_datum collect_names(p31_machine *m, p31_datum value) {
    const p31_schema *schema = m->schema;
    p31_datum names = p31_empty(P31_D_SET);
    p31_spend(m, (schema->entity_count + schema->type_count) / 16);
    for (uint32_t i = 0; p31_is_entity(value) && i < schema->entity_count; i++)
        if (p31_is_a(m, value, schema->entities[i]))
            names = add_name(m, names, schema->entities[i]->schema_name, schema->entities[i]->declared_name,
                             schema->entities[i]->name);
    for (uint32_t i = 0; i < schema->type_count; i++)
        if (has_defined_type(m, value, schema->types[i]))
            names = add_name(m, names, schema->types[i]->schema_name, schema->types[i]->declared_name,
                             schema->types[i]->name);
    for (size_t i = 0; i < P31_COUNT(simple_names); i++)
        if (simple_types_of(m, value) >> i & 1)
            names = p31_append(m, names, p31_string_datum(simple_names[i], strlen(simple_names[i])));
    return names;
}

/* Objects with the same parts have the same names. The key holds two parts, beside their supertypes. */
static p31_datum object_names(p31_machine *m, p31_datum value) {
    const p31_object *object = value.as.object;
    uint32_t leaves[2] = {0, 0}, count = 0;
    for (uint32_t i = 0; i < object->part_count; i++) {
        bool is_leaf = true;
        for (uint32_t k = 0; k < object->part_count && is_leaf; k++)
            is_leaf = k == i || !p31_entity_is_a(object->parts[k].entity, object->parts[i].entity);
        if (is_leaf && count == 2)
            return collect_names(m, value);
        if (is_leaf)
            leaves[count++] = object->parts[i].entity->index + 1;
    }
    p31_memo_key key = {P31_SITE_OBJECT_NAMES, leaves[0], leaves[1]};
    const p31_memo_entry *known = p31_memo_find(&m->memo, key);
    return known ? p31_memo_recall(m, known) : p31_memo_store(m, key, collect_names(m, value), SIZE_MAX, 0);
}

p31_datum p31_type_names(p31_machine *m, p31_datum value) {
    if (!is_readable(m, value))
        return P31_NONE;
    if (value.kind == P31_D_OBJECT)
        return object_names(m, value);
    bool stored = value.kind == P31_D_INSTANCE;
    p31_lasting_kind table = stored ? P31_LASTING_TYPE_NAMES : P31_LASTING_VALUE_NAMES;
    uint32_t key = stored ? p31_type_of_instance(m, value)->index
                          : (uint32_t)value.type << SIMPLE_BITS | simple_types_of(m, value);
    const p31_members *members = p31_lasting_find(m, table, key);
    if (members)
        return (p31_datum){.kind = P31_D_SET, .count = members->used, .as.members = (p31_members *)members};
    p31_datum names = p31_preserve(m, &m->lasting, collect_names(m, value));
    if (!m->fault)
        p31_lasting_store(m, table, key, names.as.members);
    return names;
}
