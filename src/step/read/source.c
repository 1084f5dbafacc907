#include "step/read/source.h"

#include "base/error.h"
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>

enum { BUDGET_FLOOR = 1 << 20, BUDGET_PER_INSTANCE = 32 };

/* Far beyond any part, and far enough from overflow for products of such numbers. */
#define PROTOCOL_RANGE 1e30

bool p31_source_open(p31_source *source, const p31_model *model, p31_dialect dialect) {
    *source = (p31_source){.model = model,
                           .layouts = p31_source_layouts(model, dialect == P31_DIALECT_NATIVE),
                           .native = dialect == P31_DIALECT_NATIVE,
                           .units = P31_DEFAULT_FILE_UNITS,
                           .budget = BUDGET_FLOOR + (uint64_t)BUDGET_PER_INSTANCE * model->instance_count};
    return p31_source_allocated(source, source->layouts != NULL);
}

void p31_source_close(p31_source *source) {
    free(source->layouts);
    p31_map_free(&source->splines);
    p31_arena_free(&source->arena);
}

void *p31_source_alloc(p31_source *source, size_t count, size_t size) {
    void *room = p31_source_ok(source) ? p31_arena_zero(&source->arena, count, size) : NULL;
    if (!room)
        p31_source_fail_memory(source);
    return room;
}

static p31_arena *store_of(p31_source *source) {
    return source->store ? source->store : &source->arena;
}

void *p31_source_keep(p31_source *source, size_t count, size_t size) {
    void *room = p31_source_ok(source) ? p31_arena_zero(store_of(source), count, size) : NULL;
    if (!room)
        p31_source_fail_memory(source);
    return room;
}

void *p31_source_keep_copy(p31_source *source, const void *items, size_t count, size_t size) {
    void *copy = p31_source_ok(source) ? p31_arena_copy(store_of(source), items, count * size) : NULL;
    if (!copy)
        p31_source_fail_memory(source);
    return copy;
}

void p31_source_release(p31_source *source) {
    source->last_surface.map.on = NULL;
    p31_arena_reset(&source->arena);
}

/* "#12 circle (line 30)" */
static const char *describe(char text[P31_MESSAGE_MAX / 4], const p31_source *source, uint32_t node) {
    char name[P31_MESSAGE_MAX / 6];
    const unsigned long line = source->model->instances[node].line;
    p31_instance_type_name(name, sizeof name, p31_model_type_of(source->model, node));
    for (char *letter = name; *letter; letter++)
        *letter = p31_lower(*letter);
    int length = snprintf(text, P31_MESSAGE_MAX / 4, "#%llu %s", p31_source_id(source, node), name);
    if (line > 0)
        snprintf(text + length, P31_MESSAGE_MAX / 4 - (size_t)length, " (line %lu)", line);
    return text;
}

bool p31_source_fail(p31_source *source, p31_source_fault fault, uint32_t node, const char *format, ...) {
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

void p31_source_reject_kind(p31_source *source, uint32_t node, const char *kind) {
    const bool wrong =
        p31_source_is(source, node, P31_IS_REPRESENTATION_ITEM) ||
        (node != P31_NO_INDEX && p31_model_type_of(source->model, node)->form == P31_FORM_BROKEN);
    p31_source_fail(source, wrong ? P31_SOURCE_INVALID : P31_SOURCE_UNSUPPORTED, node,
                    "it is not a kind of %s that can be evaluated", kind);
}

p31_status p31_source_status(const p31_source *source, p31_error *error) {
    if (p31_source_ok(source))
        return P31_OK;
    if (source->fault == P31_SOURCE_MEMORY)
        return p31_fail_memory(error);

    p31_status status = source->native && source->fault == P31_SOURCE_LIMIT ? P31_E_LIMIT : P31_E_INPUT;
    p31_error_set(error, status, "%s", source->fault_text);
    if (source->fault_node == P31_NO_INDEX)
        return status;
    if (!source->native) {
        char place[P31_MESSAGE_MAX / 4];
        p31_error_prefix(error, "%s: ", describe(place, source, source->fault_node));
        return status;
    }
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
        return p31_source_fail(source, P31_SOURCE_LIMIT, node,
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

bool p31_source_enter(p31_source *source, uint32_t node) {
    if (source->depth == P31_SOURCE_DEPTH_MAX)
        p31_source_fail(source, P31_SOURCE_LIMIT, node, "it is part of itself, or nested more than %d deep",
                        P31_SOURCE_DEPTH_MAX);
    if (!p31_source_ok(source))
        return false;
    source->depth++;
    return true;
}

/* ---- Attributes ---- */

p31_field p31_source_need(p31_source *source, uint32_t node, p31_source_entity entity, size_t place,
                          const char *name) {
    const int first = p31_source_first(source, node, entity);
    if (first == P31_ATTRIBUTES_LOST && !source->native)
        p31_source_invalid(source, node, "it has the wrong number of attributes");
    else if (first == P31_NOT_OF_ENTITY && !source->native)
        p31_source_invalid(source, node, "it should be a %s", p31_entity_row_of(entity)->name);
    return p31_source_ok(source) ? p31_source_field(source, node, entity, place, name)
                                 : (p31_field){node, name, P31_UNSET};
}

static void reject(p31_source *source, p31_field field, p31_source_fault fault, const char *expected) {
    if (!p31_source_ok(source))
        return;
    char shown[P31_MESSAGE_MAX / 4];
    if (!source->native && p31_field_target(field) != P31_NO_INDEX)
        describe(shown, source, p31_field_target(field));
    else
        p31_model_show_value(shown, 64, source->model, field.value);
    if (source->native)
        p31_source_fail(source, fault, field.node, "%s is %s, which is not %s", field.name, shown, expected);
    else
        p31_source_fail(source, fault, field.node, "it has %s where it needs %s", shown, expected);
}

static void reject_link(p31_source *source, p31_field field, p31_source_entity entity) {
    const p31_entity_row *row = p31_entity_row_of(entity);
    const uint32_t target = p31_field_target(field);
    if (!source->native) {
        reject(source, field, P31_SOURCE_INVALID,
               entity == P31_IS_ANY ? "an instance of the file" : row->name);
    } else if (target != P31_NO_INDEX &&
               p31_model_type_of(source->model, target)->form == P31_FORM_EXTERNAL) {
        reject(source, field, P31_SOURCE_UNSUPPORTED, "in this file");
    } else {
        const p31_entity_decl *declaration = p31_entity_row_find(row, source->model->schema);
        char expected[80];
        snprintf(expected, sizeof expected, "an instance of %s",
                 declaration ? declaration->name->text : row->name);
        reject(source, field, P31_SOURCE_INVALID, expected);
    }
}

uint32_t p31_read_link(p31_source *source, p31_field field, p31_source_entity entity) {
    const uint32_t target = p31_field_target(field);
    if (entity == P31_IS_ANY ? target == P31_NO_INDEX : !p31_source_is(source, target, entity))
        reject_link(source, field, entity);
    return p31_source_ok(source) ? target : P31_NO_INDEX;
}

uint32_t p31_read_count(p31_source *source, p31_field field, size_t least) {
    if (!p31_value_is(field.value, P31_VALUE_LIST))
        reject(source, field, P31_SOURCE_INVALID, "a list");
    else if (p31_value_count(field.value) < least)
        reject(source, field, P31_SOURCE_INVALID, source->native ? "long enough" : "a longer list");
    return p31_source_ok(source) ? p31_value_count(field.value) : 0;
}

double p31_read_number(p31_source *source, p31_field field) {
    p31_value value = p31_value_untyped(field.value);
    if (p31_value_is(value, P31_VALUE_REAL) || p31_value_is(value, P31_VALUE_INTEGER))
        return p31_value_real(value);
    reject(source, field, P31_SOURCE_INVALID, "a number");
    return 1;
}

double p31_read_real(p31_source *source, p31_field field) {
    double value = p31_read_number(source, field);
    if (fabs(value) <= (source->native ? P31_SOURCE_RANGE : PROTOCOL_RANGE))
        return value;
    reject(source, field, P31_SOURCE_UNSUPPORTED,
           source->native ? "within 1e12 of zero" : "a number below 1e30");
    return 1;
}

double p31_read_size(p31_source *source, p31_field field) {
    const double size = p31_read_real(source, field) * source->units.scale;
    if (size >= (source->native ? 1 / P31_SOURCE_RANGE : P31_ZERO_VALUE))
        return size;
    const char *native = size > 0 ? "1e-12 or more" : "positive";
    reject(source, field, size > 0 ? P31_SOURCE_UNSUPPORTED : P31_SOURCE_INVALID,
           source->native ? native : "a number of 1e-6 or more");
    return 1;
}

double p31_read_angle(p31_source *source, p31_field field) {
    const double angle = p31_read_real(source, field);
    return source->native ? p31_angle_to_radians(source->view_units.angle, angle)
                          : angle * source->units.radians;
}

bool p31_read_boolean(p31_source *source, p31_field field) {
    const char *item = source->native ? p31_read_item(source, field) : p31_field_item(field);
    if (strcmp(item, "T") != 0 && strcmp(item, "F") != 0)
        reject(source, field, P31_SOURCE_INVALID, ".T. or .F.");
    return item[0] == 'T';
}

const char *p31_read_text(p31_source *source, p31_field field) {
    p31_value value = p31_value_untyped(field.value);
    if (p31_value_is(value, P31_VALUE_STRING))
        return p31_value_string(value)->text;
    reject(source, field, P31_SOURCE_INVALID, "a string");
    return "";
}

const char *p31_read_item(p31_source *source, p31_field field) {
    p31_value value = p31_value_untyped(field.value);
    if (p31_value_is(value, P31_VALUE_ENUMERATION))
        return p31_value_symbol(value)->text;
    reject(source, field, P31_SOURCE_INVALID, "an enumeration item");
    return "";
}
