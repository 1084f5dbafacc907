/* Questions to a finished schema. */
#include <string.h>

#include "base/utf8.h"
#include "express/lexer.h"

const char *p31_schema_name(const p31_schema *schema) {
    return schema->name->text;
}

int32_t p31_enumeration_position(const p31_type_decl *enumeration, uint32_t name_id) {
    for (uint32_t i = 0; i < enumeration->item_count; i++)
        if (enumeration->items[i]->id == name_id)
            return (int32_t)i;
    return -1;
}

bool p31_select_admits_type(const p31_type_decl *select, const p31_type_decl *type) {
    while (!p31_decl_set_has(select->select_types, type->index)) {
        if (type->underlying->kind != P31_TYPE_DEFINED)
            return false;
        type = type->underlying->decl;
    }
    return true;
}

bool p31_attribute_has_had_name(const p31_attribute *attribute, uint32_t name_id) {
    while (attribute && attribute->name->id != name_id)
        attribute = attribute->redeclares;
    return attribute != NULL;
}

const p31_attribute_use *p31_entity_find_attribute(const p31_entity_decl *entity, uint32_t name_id) {
    const p31_attribute_use *found = NULL;
    for (uint32_t i = 0; i < entity->use_count; i++) {
        const p31_attribute_use *use = &entity->uses[i];
        if (!p31_attribute_has_had_name(use->effective, name_id))
            continue;
        /* A subtype's attribute hides one of the same name in its supertype. */
        if (!found || use->effective->owner == entity ||
            p31_entity_is_a(use->origin->owner, found->origin->owner))
            found = use;
    }
    return found;
}

const p31_attribute_use *p31_entity_find_origin(const p31_entity_decl *entity, const p31_attribute *origin) {
    for (uint32_t i = 0; i < entity->use_count; i++)
        if (entity->uses[i].origin == origin)
            return &entity->uses[i];
    return NULL;
}

bool p31_attribute_overrides(const p31_attribute *candidate, const p31_attribute *current) {
    bool derived = candidate->kind == P31_ATTRIBUTE_DERIVED;
    if (derived != (current->kind == P31_ATTRIBUTE_DERIVED))
        return derived;
    return candidate != current && p31_entity_is_a(candidate->owner, current->owner);
}

static void *find_declaration(const p31_schema *schema, const p31_scope *scope, const p31_identifier *symbol,
                              p31_binding_kind kind) {
    const p31_binding *binding =
        symbol ? p31_scope_find(schema->tables, scope, symbol->first.name.id, kind) : NULL;
    return binding ? binding->declaration : NULL;
}

const p31_name *p31_schema_find_name(const p31_schema *schema, const char *text, size_t length) {
    const p31_identifier *symbol = p31_names_find(schema->tables, text, length);
    return symbol ? &symbol->first.name : NULL;
}

const p31_entity_decl *p31_schema_find_entity(const p31_schema *schema, const char *text, size_t length) {
    const p31_identifier *symbol = p31_names_find(schema->tables, text, length);
    const p31_entity_decl *entity =
        find_declaration(schema, schema->tables->chosen, symbol, P31_BINDS_ENTITY);
    return entity || !symbol ? entity : symbol->implicit_entity;
}

const p31_type_decl *p31_schema_find_type(const p31_schema *schema, const char *text, size_t length) {
    const p31_identifier *symbol = p31_names_find(schema->tables, text, length);
    const p31_type_decl *type = find_declaration(schema, schema->tables->chosen, symbol, P31_BINDS_TYPE);
    return type || !symbol ? type : symbol->implicit_type;
}

const p31_algorithm *p31_schema_find_algorithm(const p31_schema *schema, const char *text, size_t length) {
    return find_declaration(schema, schema->tables->chosen, p31_names_find(schema->tables, text, length),
                            P31_BINDS_ALGORITHM);
}

void p31_schema_find_qualified(const p31_schema *schema, const char *text, size_t length,
                               const p31_entity_decl **entity, const p31_type_decl **type) {
    *entity = NULL;
    *type = NULL;
    const char *dot = length ? memchr(text, '.', length) : NULL;
    const p31_identifier *qualifier = dot ? p31_names_find(schema->tables, text, (size_t)(dot - text)) : NULL;
    if (!qualifier || !qualifier->schema)
        return;
    const p31_identifier *symbol = p31_names_find(schema->tables, dot + 1, length - (size_t)(dot + 1 - text));
    *entity = find_declaration(schema, qualifier->schema, symbol, P31_BINDS_ENTITY);
    *type = find_declaration(schema, qualifier->schema, symbol, P31_BINDS_TYPE);
}

const p31_attribute *const *p31_schema_attributes_named(const p31_schema *schema, uint32_t name_id,
                                                        uint32_t *count) {
    const p31_identifier *symbol = schema->tables->symbols[name_id];
    *count = symbol->attribute_count;
    return symbol->attributes;
}

static size_t end_with_dots(char *buffer, size_t size) {
    size_t length = p31_utf8_fit(buffer, size, size - sizeof "...");
    memcpy(buffer + length, "...", sizeof "...");
    return length + strlen("...");
}

size_t p31_schema_quote(const p31_schema *schema, p31_span span, char *buffer, size_t size) {
    p31_lexer lexer = p31_lexer_start(schema->source + span.offset, span.length);
    size_t length = 0;
    while (lexer.at < lexer.end && length < size) {
        const char *start = lexer.at;
        if (p31_lexer_skip_space(&lexer) && lexer.at != start) {
            buffer[length++] = ' ';
            continue;
        }
        if (*start != '\'' || !p31_lexer_skip_string(&lexer))
            lexer.at++;
        for (; start < lexer.at && length < size; start++)
            buffer[length++] = (char)((unsigned char)*start < ' ' ? ' ' : *start);
    }
    if (length == size)
        return end_with_dots(buffer, size);
    buffer[length] = '\0';
    return length;
}
