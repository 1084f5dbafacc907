#include "native/read/source.h"

#include "base/error.h"
#include "base/text.h"

#include <stdio.h>

enum { BUDGET_FLOOR = 1 << 20, BUDGET_PER_INSTANCE = 32 };

static const char *const entity_names[] = {
#define NAME_OF(name) #name,
    P31_SOURCE_ENTITIES(NAME_OF)
#undef NAME_OF
};

void p31_source_open(p31_source *source, const p31_model *model) {
    *source = (p31_source){.model = model,
                           .budget = BUDGET_FLOOR + (uint64_t)BUDGET_PER_INSTANCE * model->instance_count};
    for (size_t i = 0; i < P31_COUNT(entity_names); i++)
        source->entities[i] = p31_schema_find_entity(model->schema, entity_names[i], strlen(entity_names[i]));
}

bool p31_source_fail(p31_source *source, p31_fault fault, uint32_t node, const char *format, ...) {
    if (!p31_source_ok(source))
        return false;
    source->fault = fault;
    source->fault_node = node;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(source->fault_text, sizeof source->fault_text, format, arguments);
    va_end(arguments);
    return false;
}

p31_status p31_source_status(const p31_source *source, p31_error *error) {
    if (p31_source_ok(source))
        return P31_OK;
    if (source->fault == P31_FAULT_MEMORY)
        return p31_fail_memory(error);

    p31_status status = source->fault == P31_FAULT_LIMIT ? P31_E_LIMIT : P31_E_INPUT;
    p31_error_set(error, status, "%s", source->fault_text);
    if (source->fault_node == P31_NO_INDEX)
        return status;
    char name[128];
    uint32_t line = source->model->instances[source->fault_node].line;
    p31_error_prefix(
        error, "#%llu %s: ", p31_source_id(source, source->fault_node),
        p31_instance_type_name(name, sizeof name, p31_model_type_of(source->model, source->fault_node)));
    if (line)
        p31_error_prefix(error, "line %lu: ", (unsigned long)line);
    return status;
}

bool p31_source_spend(p31_source *source, uint32_t node, uint64_t steps) {
    if (steps > source->budget)
        return p31_source_fail(source, P31_FAULT_LIMIT, node,
                               "the file repeats its geometry more than %d times over", BUDGET_PER_INSTANCE);
    source->budget -= steps;
    return p31_source_ok(source);
}

uint32_t p31_source_next(const p31_source *source, p31_source_entity entity, uint32_t from) {
    for (uint32_t node = from; node < source->model->instance_count; node++)
        if (p31_source_is(source, node, entity))
            return node;
    return P31_NO_INDEX;
}

p31_field p31_source_field(const p31_source *source, uint32_t node, p31_source_entity entity,
                           const char *name) {
    p31_field field = {node, name, P31_UNSET};
    if (!p31_source_is(source, node, entity))
        return field;
    const p31_entity_decl *owner = source->entities[entity];
    for (uint32_t i = 0; i < owner->own_explicit_count; i++) {
        const p31_attribute *attribute = owner->own_explicit[i];
        if (strcmp(attribute->name->text, name) == 0 || p31_equal_nocase(attribute->name->text, name)) {
            field.value = p31_model_attribute(source->model, node, attribute);
            break;
        }
    }
    return field;
}

static void reject(p31_source *source, p31_field field, p31_fault fault, const char *expected) {
    if (!p31_source_ok(source))
        return;
    char shown[64];
    p31_source_fail(source, fault, field.node, "%s is %s, which is not %s", field.name,
                    p31_model_show_value(shown, sizeof shown, source->model, field.value), expected);
}

uint32_t p31_read_link(p31_source *source, p31_field field, p31_source_entity entity) {
    uint32_t target = p31_field_target(field);
    if (p31_source_is(source, target, entity))
        return target;
    char expected[80];
    snprintf(expected, sizeof expected, "an instance of %s",
             source->entities[entity] ? source->entities[entity]->name->text : entity_names[entity]);
    bool elsewhere =
        target != P31_NO_INDEX && p31_model_type_of(source->model, target)->form == P31_FORM_EXTERNAL;
    reject(source, field, elsewhere ? P31_FAULT_UNSUPPORTED : P31_FAULT_INVALID,
           elsewhere ? "in this file" : expected);
    return P31_NO_INDEX;
}

p31_fields p31_read_list(p31_source *source, p31_field field, uint32_t least) {
    if (!p31_value_is(field.value, P31_VALUE_LIST))
        reject(source, field, P31_FAULT_INVALID, "a list");
    else if (p31_value_count(field.value) < least)
        reject(source, field, P31_FAULT_INVALID, "long enough");
    if (!p31_source_ok(source))
        return (p31_fields){field, NULL, 0};
    return (p31_fields){field, p31_value_members(field.value), p31_value_count(field.value)};
}

double p31_read_number(p31_source *source, p31_field field) {
    p31_value value = p31_value_untyped(field.value);
    if (p31_value_is(value, P31_VALUE_REAL) || p31_value_is(value, P31_VALUE_INTEGER))
        return p31_value_real(value);
    reject(source, field, P31_FAULT_INVALID, "a number");
    return 1;
}

double p31_read_real(p31_source *source, p31_field field) {
    double value = p31_read_number(source, field);
    if (fabs(value) <= P31_SOURCE_RANGE)
        return value;
    reject(source, field, P31_FAULT_UNSUPPORTED, "within 1e12 of zero");
    return 1;
}

double p31_read_size(p31_source *source, p31_field field) {
    double value = p31_read_real(source, field);
    if (value >= 1 / P31_SOURCE_RANGE)
        return value;
    reject(source, field, value > 0 ? P31_FAULT_UNSUPPORTED : P31_FAULT_INVALID,
           value > 0 ? "1e-12 or more" : "positive");
    return 1;
}

double p31_read_angle(p31_source *source, p31_field field) {
    return p31_angle_to_radians(source->units.angle, p31_read_real(source, field));
}

bool p31_read_boolean(p31_source *source, p31_field field) {
    const char *item = p31_read_item(source, field);
    if (strcmp(item, "T") != 0 && strcmp(item, "F") != 0)
        reject(source, field, P31_FAULT_INVALID, ".T. or .F.");
    return item[0] == 'T';
}

const char *p31_read_text(p31_source *source, p31_field field) {
    p31_value value = p31_value_untyped(field.value);
    if (p31_value_is(value, P31_VALUE_STRING))
        return p31_value_string(value)->text;
    reject(source, field, P31_FAULT_INVALID, "a string");
    return "";
}

const char *p31_read_item(p31_source *source, p31_field field) {
    p31_value value = p31_value_untyped(field.value);
    if (p31_value_is(value, P31_VALUE_ENUMERATION))
        return p31_value_symbol(value)->text;
    reject(source, field, P31_FAULT_INVALID, "an enumeration item");
    return "";
}
