/* Finding the attributes of instances, and naming the instance at fault. */
#include "evaluate/source.h"

#include "base/error.h"
#include "base/text.h"

#include <inttypes.h>
#include <stdio.h>

#define ROW(name, supertype, count) {#name, STEP_##supertype, count},
static const struct {
    const char *name;
    p31_step_entity supertype;
    uint32_t count;
} entities[] = {{"", STEP_NONE, 0}, P31_STEP_ENTITIES(ROW)};

static p31_step_entity entity_named(const p31_symbol *name) {
    for (int i = 1; i < STEP_ENTITY_COUNT; i++)
        if (strcmp(entities[i].name, name->text) == 0)
            return (p31_step_entity)i;
    return STEP_NONE;
}

/* The subtypes of representation are many, and those that hold shapes add no attribute. */
static bool is_representation(const p31_type_part *part) {
    return part->count == entities[STEP_REPRESENTATION].count && strstr(part->name->text, "REPRESENTATION") &&
           !strstr(part->name->text, "_ITEM") && !strstr(part->name->text, "_CONTEXT");
}

static void study_simple(p31_foreign_type *known, const p31_type_part *part) {
    p31_step_entity leaf = entity_named(part->name);
    if (leaf == STEP_NONE && is_representation(part))
        leaf = STEP_REPRESENTATION;
    uint32_t total = 0;
    for (p31_step_entity entity = leaf; entity != STEP_NONE; entity = entities[entity].supertype)
        total += entities[entity].count;
    /* Writers disagree on how many names an operator inherits; its own attributes come last in any case. */
    if (leaf == STEP_CARTESIAN_TRANSFORMATION_OPERATOR_3D && part->count < total && part->count >= total - 2)
        total = part->count;
    known->malformed = leaf != STEP_NONE && total != part->count;
    for (p31_step_entity entity = leaf; entity != STEP_NONE && total >= entities[entity].count;
         entity = entities[entity].supertype) {
        total -= entities[entity].count;
        known->first[entity] = (int16_t)total;
    }
}

static void study(p31_foreign_type *known, const p31_instance_type *type) {
    memset(known->first, -1, sizeof known->first);
    if (type->part_count == 1 && type->form == P31_FORM_SIMPLE) {
        study_simple(known, &type->parts[0]);
        return;
    }
    for (uint32_t i = 0; i < type->part_count; i++) {
        const p31_type_part *part = &type->parts[i];
        p31_step_entity entity = entity_named(part->name);
        if (entity == STEP_NONE)
            continue;
        bool sound = part->count == entities[entity].count && part->first <= INT16_MAX;
        known->first[entity] = (int16_t)(sound ? part->first : 0);
        known->malformed = known->malformed || !sound;
    }
}

p31_status p31_foreign_open(p31_foreign *source, const p31_model *model, p31_error *error) {
    *source =
        (p31_foreign){.model = model, .error = error, .units = {.metres = 1e-3, .radians = 1, .scale = 1}};
    source->types = calloc((size_t)model->type_count + 1, sizeof *source->types);
    if (!source->types)
        return p31_fail_memory(error);
    for (uint32_t i = 0; i < model->type_count; i++)
        study(&source->types[i], model->types[i]);
    return P31_OK;
}

void p31_foreign_close(p31_foreign *source) {
    free(source->types);
    p31_arena_free(&source->arena);
}

/* "#12 CIRCLE (line 30)" */
static const char *describe(char text[P31_MESSAGE_MAX / 4], const p31_model *model, uint32_t index) {
    char name[P31_MESSAGE_MAX / 6];
    const p31_instance *instance = &model->instances[index];
    p31_instance_type_name(name, sizeof name, p31_model_type_of(model, index));
    for (char *letter = name; *letter; letter++)
        *letter = p31_lower(*letter);
    int length = snprintf(text, P31_MESSAGE_MAX / 4, "#%" PRIu64 " %s", instance->id, name);
    if (instance->line > 0)
        snprintf(text + length, P31_MESSAGE_MAX / 4 - (size_t)length, " (line %" PRIu32 ")", instance->line);
    return text;
}

void p31_foreign_fail(p31_foreign *source, uint32_t instance, const char *format, ...) {
    if (source->status != P31_OK)
        return;
    char place[P31_MESSAGE_MAX / 4], cause[P31_MESSAGE_MAX / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    source->status =
        p31_fail(source->error, P31_E_INPUT, "%s: %s", describe(place, source->model, instance), cause);
}

void p31_foreign_fail_memory(p31_foreign *source) {
    if (source->status == P31_OK)
        source->status = p31_fail_memory(source->error);
}

void *p31_foreign_alloc(p31_foreign *source, size_t count, size_t size) {
    void *room = source->status == P31_OK ? p31_arena_zero(&source->arena, count, size) : NULL;
    if (!room)
        p31_foreign_fail_memory(source);
    return room;
}

p31_field p31_foreign_field(p31_foreign *source, uint32_t instance, p31_step_entity entity, unsigned index) {
    if (source->status != P31_OK)
        return (p31_field){instance, P31_UNSET};
    const p31_instance *record = &source->model->instances[instance];
    const p31_foreign_type *type = &source->types[record->type];
    if (type->malformed)
        p31_foreign_fail(source, instance, "it has the wrong number of attributes");
    else if (type->first[entity] < 0)
        p31_foreign_fail(source, instance, "it should be a %s", entities[entity].name);
    else
        return (p31_field){instance, record->values[(unsigned)type->first[entity] + index]};
    return (p31_field){instance, P31_UNSET};
}

static void fail_expected(p31_foreign *source, p31_field field, const char *expected) {
    char shown[P31_MESSAGE_MAX / 4];
    if (source->status != P31_OK)
        return;
    if (p31_value_is(field.value, P31_VALUE_REFERENCE))
        describe(shown, source->model, p31_value_index(field.value));
    else
        p31_model_show_value(shown, 64, source->model, field.value);
    p31_foreign_fail(source, field.owner, "it has %s where it needs %s", shown, expected);
}

uint32_t p31_foreign_instance(p31_foreign *source, p31_field field, p31_step_entity entity) {
    uint32_t instance =
        p31_value_is(field.value, P31_VALUE_REFERENCE) ? p31_value_index(field.value) : P31_NO_INDEX;
    if (entity == STEP_NONE ? instance == P31_NO_INDEX : !p31_foreign_is(source, instance, entity))
        fail_expected(source, field, entity == STEP_NONE ? "an instance of the file" : entities[entity].name);
    return source->status == P31_OK ? instance : P31_NO_INDEX;
}

double p31_foreign_real(p31_foreign *source, p31_field field) {
    /* Far beyond any part, and far enough from overflow for products of such numbers. */
    const double largest = 1e30;
    p31_value value = p31_value_untyped(field.value);
    bool number = p31_value_is(value, P31_VALUE_REAL) || p31_value_is(value, P31_VALUE_INTEGER);
    if (number && fabs(p31_value_real(value)) <= largest)
        return p31_value_real(value);
    fail_expected(source, field, number ? "a number below 1e30" : "a number");
    return 1;
}

double p31_foreign_size(p31_foreign *source, p31_field field) {
    double size = p31_foreign_real(source, field) * source->units.scale;
    if (size >= P31_ZERO_VALUE)
        return size;
    fail_expected(source, field, "a number of 1e-6 or more");
    return 1;
}

const char *p31_field_item(p31_field field) {
    return p31_value_is(field.value, P31_VALUE_ENUMERATION) ? p31_value_symbol(field.value)->text : "";
}

bool p31_foreign_boolean(p31_foreign *source, p31_field field) {
    bool truth = strcmp(p31_field_item(field), "T") == 0;
    if (!truth && strcmp(p31_field_item(field), "F") != 0)
        fail_expected(source, field, ".T. or .F.");
    return truth;
}

size_t p31_foreign_count(p31_foreign *source, p31_field list, size_t least) {
    if (!p31_value_is(list.value, P31_VALUE_LIST))
        fail_expected(source, list, "a list");
    else if (p31_value_count(list.value) < least)
        fail_expected(source, list, "a longer list");
    return source->status == P31_OK ? p31_value_count(list.value) : 0;
}

bool p31_foreign_enter(p31_foreign *source, uint32_t instance) {
    if (source->depth == P31_FOREIGN_DEPTH_MAX)
        p31_foreign_fail(source, instance, "it is part of itself, or nested more than %d deep",
                         P31_FOREIGN_DEPTH_MAX);
    if (source->status != P31_OK)
        return false;
    source->depth++;
    return true;
}
