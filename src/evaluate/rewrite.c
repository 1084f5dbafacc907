#include "evaluate/rewrite.h"

#include "model/store.h"

typedef P31_ARRAY(uint32_t) indices;

/* Counts or, given `orphans`, uncounts the references in a value, and collects the instances that lose their
 * last. */
static void count_references(p31_rewrite *rewrite, p31_value value, indices *orphans) {
    value = p31_value_untyped(value);
    if (p31_value_is(value, P31_VALUE_LIST))
        for (uint32_t i = 0; i < p31_value_count(value); i++)
            count_references(rewrite, p31_value_members(value)[i], orphans);
    if (!p31_value_is(value, P31_VALUE_REFERENCE))
        return;
    p31_rewritten *target = &rewrite->instances[p31_value_index(value)];
    if (!orphans) {
        target->referrers++;
    } else if (--target->referrers == 0) {
        if (target->fate == P31_FATE_KEPT && !P31_PUSH(orphans, p31_value_index(value)))
            p31_source_fail_memory(rewrite->source);
        target->fate = P31_FATE_DROPPED;
    }
}

static void count_instance(p31_rewrite *rewrite, uint32_t instance, indices *orphans) {
    const p31_model *model = rewrite->source->model;
    for (uint32_t i = 0; i < p31_model_type_of(model, instance)->value_count; i++)
        count_references(rewrite, model->instances[instance].values[i], orphans);
}

void p31_rewrite_start(p31_rewrite *rewrite, p31_source *source, p31_step_writer *writer) {
    uint32_t count = source->model->instance_count;
    *rewrite = (p31_rewrite){source, writer, calloc((size_t)count + 1, sizeof *rewrite->instances), {0}};
    if (!rewrite->instances)
        p31_source_fail_memory(source);
    for (uint32_t i = 0; i < count && rewrite->instances; i++)
        count_instance(rewrite, i, NULL);
}

void p31_rewrite_free(p31_rewrite *rewrite) {
    free(rewrite->instances);
    P31_ARRAY_FREE(&rewrite->stand_ins);
}

void p31_rewrite_replace(p31_rewrite *rewrite, uint32_t instance) {
    indices orphans = {0};
    rewrite->instances[instance].fate = P31_FATE_REPLACED;
    count_instance(rewrite, instance, &orphans);
    while (orphans.count > 0)
        count_instance(rewrite, orphans.items[--orphans.count], &orphans);
    P31_ARRAY_FREE(&orphans);
}

void p31_rewrite_reserve(p31_rewrite *rewrite) {
    const p31_model *old = rewrite->source->model;
    for (uint32_t i = 0; i < old->instance_count; i++) {
        p31_rewritten *state = &rewrite->instances[i];
        if (state->fate != P31_FATE_KEPT)
            continue;
        p31_value reserved = p31_build_reserve(rewrite->writer->model);
        p31_build_set_id(rewrite->writer->model, reserved, old->instances[i].id);
        state->first = (uint32_t)rewrite->stand_ins.count;
        state->count = 1;
        p31_step_push(rewrite->writer, &rewrite->stand_ins, reserved);
    }
}

static p31_value copy_value(p31_rewrite *rewrite, p31_value value, uint32_t lump);

static const p31_symbol *copy_symbol(p31_rewrite *rewrite, const p31_symbol *symbol) {
    return p31_build_symbol(rewrite->writer->model, symbol->text, symbol->length);
}

/* In a list, an instance gives way to all that stands for it. */
static p31_value copy_list(p31_rewrite *rewrite, p31_value list) {
    p31_values members = {0};
    for (uint32_t i = 0; i < p31_value_count(list); i++) {
        p31_value member = p31_value_members(list)[i];
        uint32_t count =
            p31_value_is(member, P31_VALUE_REFERENCE) ? rewrite->instances[p31_value_index(member)].count : 1;
        for (uint32_t lump = 0; lump < count; lump++)
            p31_step_push(rewrite->writer, &members, copy_value(rewrite, member, lump));
    }
    p31_value copy = p31_build_list(rewrite->writer->model, members.items, members.count);
    P31_ARRAY_FREE(&members);
    return copy;
}

/* By way of its text, which has every digit. */
static p31_value copy_number(p31_model *model, p31_value number) {
    char brief[2 * P31_REAL_MAX];
    size_t room = p31_value_number_room(number, P31_REAL_PART21);
    char *text = room <= sizeof brief ? brief : malloc(room);
    p31_value copy = P31_UNSET;
    if (text)
        p31_build_number(model, &copy, p31_value_kind_of(number), text,
                         p31_value_number_text(text, number, P31_REAL_PART21));
    else
        p31_build_fail_memory(model);
    if (text != brief)
        free(text);
    return copy;
}

/* `lump` chooses among what stands for an instance that the value refers to. */
static p31_value copy_value(p31_rewrite *rewrite, p31_value value, uint32_t lump) {
    p31_model *model = rewrite->writer->model;
    if (p31_model_failed(model))
        return P31_UNSET;
    switch (p31_value_kind_of(value)) {
    case P31_VALUE_REFERENCE: {
        const p31_rewritten *target = &rewrite->instances[p31_value_index(value)];
        return rewrite->stand_ins.items[target->first + (lump < target->count ? lump : 0)];
    }
    case P31_VALUE_STRING:
        return p31_build_string(model, p31_value_string(value)->text, p31_value_string(value)->length);
    case P31_VALUE_BINARY:
        return p31_build_binary(model, p31_value_string(value)->text, p31_value_string(value)->length);
    case P31_VALUE_ENUMERATION:
        return p31_build_enumeration(model, p31_value_symbol(value)->text, p31_value_symbol(value)->length);
    case P31_VALUE_LIST:
        return copy_list(rewrite, value);
    case P31_VALUE_TYPED:
        return p31_build_typed(model, copy_symbol(rewrite, p31_value_typed(value)->type),
                               copy_value(rewrite, p31_value_typed(value)->value, lump));
    case P31_VALUE_INTEGER:
    case P31_VALUE_REAL:
        return copy_number(model, value);
    case P31_VALUE_DERIVED:
        return P31_DERIVED;
    default:
        return P31_UNSET;
    }
}

static bool holds(p31_value value, p31_value_kind kind) {
    value = p31_value_untyped(value);
    for (uint32_t i = 0; p31_value_is(value, P31_VALUE_LIST) && i < p31_value_count(value); i++)
        if (holds(p31_value_members(value)[i], kind))
            return true;
    return p31_value_is(value, kind);
}

static bool names_procedural_shape(const p31_symbol *name) {
    return strcmp(name->text, "CSG_SHAPE_REPRESENTATION") == 0 ||
           strcmp(name->text, "CURVE_SWEPT_SOLID_SHAPE_REPRESENTATION") == 0;
}

static p31_value *copy_values(p31_rewrite *rewrite, uint32_t instance, uint32_t lump) {
    p31_source *source = rewrite->source;
    const p31_value *old = source->model->instances[instance].values;
    uint32_t count = p31_model_type_of(source->model, instance)->value_count;
    p31_value *values = p31_source_alloc(source, count, sizeof *values);
    for (uint32_t i = 0; i < count && values; i++) {
        if (holds(old[i], P31_VALUE_DANGLING) || holds(old[i], P31_VALUE_EXTERNAL))
            p31_source_invalid(source, instance, "it refers to something that is not in the file");
        values[i] = copy_value(rewrite, old[i], lump);
    }
    double factor = rewrite->instances[instance].factor;
    if (factor > 0 && values) {
        int at = p31_source_first(source, instance, P31_IS_MEASURE_WITH_UNIT);
        values[at] = p31_build_value(rewrite->writer->model, "LENGTH_MEASURE(%f)",
                                     factor * p31_value_real(p31_value_untyped(old[at])));
    }
    return values;
}

static void copy_instance(p31_rewrite *rewrite, uint32_t instance, uint32_t lump) {
    p31_model *model = rewrite->writer->model;
    const p31_rewritten *state = &rewrite->instances[instance];
    const p31_instance_type *type = p31_model_type_of(rewrite->source->model, instance);
    const p31_value *values = copy_values(rewrite, instance, lump);
    p31_new_part *parts = p31_source_alloc(rewrite->source, type->part_count, sizeof *parts);
    if (!parts || p31_model_failed(model))
        return;
    size_t count = 0;
    for (const p31_type_part *part = type->parts; part < type->parts + type->part_count; part++) {
        bool simple = type->form == P31_FORM_SIMPLE,
             renamed = state->new_name && (simple || names_procedural_shape(part->name));
        const char *name = renamed ? state->new_name : part->name->text;
        if (!renamed || simple || !p31_instance_type_part(type, name))
            parts[count++] = (p31_new_part){p31_build_symbol(model, name, strlen(name)), values + part->first,
                                            part->count};
    }
    p31_build_define(model, rewrite->stand_ins.items[state->first + lump], type->form, parts, count);
    p31_source_release(rewrite->source);
}

/* A solid may fall into several lumps, each of which needs its own styled item. */
static void multiply_styled_item(p31_rewrite *rewrite, uint32_t styled) {
    p31_rewritten *state = &rewrite->instances[styled];
    p31_value item = P31_NEED(rewrite->source, styled, STYLED_ITEM, item).value;
    if (!p31_value_is(item, P31_VALUE_REFERENCE) ||
        rewrite->instances[p31_value_index(item)].fate != P31_FATE_REPLACED)
        return;
    p31_value own = rewrite->stand_ins.items[state->first];
    state->first = (uint32_t)rewrite->stand_ins.count;
    state->count = rewrite->instances[p31_value_index(item)].count;
    for (uint32_t lump = 0; lump < state->count; lump++)
        p31_step_push(rewrite->writer, &rewrite->stand_ins,
                      lump == 0 ? own : p31_build_reserve(rewrite->writer->model));
}

static bool is_well(const p31_rewrite *rewrite) {
    return p31_source_ok(rewrite->source) && !p31_model_failed(rewrite->writer->model);
}

void p31_rewrite_finish(p31_rewrite *rewrite) {
    uint32_t count = rewrite->source->model->instance_count;
    for (uint32_t i = 0; i < count && is_well(rewrite); i++)
        if (rewrite->instances[i].fate == P31_FATE_KEPT &&
            p31_source_is(rewrite->source, i, P31_IS_STYLED_ITEM))
            multiply_styled_item(rewrite, i);
    for (uint32_t i = 0; i < count && is_well(rewrite); i++)
        for (uint32_t lump = 0;
             rewrite->instances[i].fate == P31_FATE_KEPT && lump < rewrite->instances[i].count; lump++)
            copy_instance(rewrite, i, lump);
}

void p31_rewrite_header(p31_rewrite *rewrite, const char *schema) {
    p31_model *model = rewrite->writer->model;
    const p31_entries *header = &rewrite->source->model->header;
    for (const p31_entry *entry = header->items; entry < header->items + header->count; entry++) {
        bool replaced = schema && strcmp(entry->name->text, "FILE_SCHEMA") == 0;
        if (!holds(entry->values, P31_VALUE_REFERENCE))
            p31_build_header_entity(
                model, copy_symbol(rewrite, entry->name),
                replaced ? p31_build_value(model, "((%s))", schema) : copy_list(rewrite, entry->values), 0);
    }
}
