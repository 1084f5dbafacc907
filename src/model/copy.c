#include "model/copy.h"

#include "model/store.h"

static const p31_symbol *copy_symbol(p31_model *model, const p31_symbol *symbol) {
    return p31_build_symbol(model, symbol->text, symbol->length);
}

static p31_value copy_long_number(p31_model *model, p31_value value) {
    const p31_long_number *number = p31_value_pointer(value);
    void *copy = p31_build_alloc(model, sizeof *number + number->tail_count);
    return copy
               ? p31_value_at(p31_value_tag(value), memcpy(copy, number, sizeof *number + number->tail_count))
               : P31_UNSET;
}

/* Replaces each value of the source by its copy. */
static void adopt_values(p31_model *model, const p31_model *source, p31_value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        values[i] = p31_copy_value(model, source, values[i]);
}

p31_value p31_copy_value(p31_model *model, const p31_model *source, p31_value value) {
    if (p31_model_failed(model))
        return P31_UNSET;
    switch (p31_value_tag(value)) {
    case P31_VALUE_REFERENCE:
        return p31_build_reference(model, source->instances[p31_value_index(value)].id);
    case P31_VALUE_DANGLING:
    case P31_TAG_LONG_ID:
        return p31_build_reference(model, p31_value_id(value));
    case P31_VALUE_STRING:
    case P31_VALUE_BINARY:
    case P31_VALUE_EXTERNAL:
        return p31_build_text(model, p31_value_kind_of(value), p31_value_string(value)->text,
                              p31_value_string(value)->length);
    case P31_VALUE_ENUMERATION:
        return p31_build_enumeration(model, p31_value_symbol(value)->text, p31_value_symbol(value)->length);
    case P31_VALUE_REAL:
    case P31_TAG_LONG_INTEGER:
        return copy_long_number(model, value);
    case P31_VALUE_TYPED: {
        const p31_symbol *type = copy_symbol(model, p31_value_typed(value)->type);
        return p31_build_typed(model, type, p31_copy_value(model, source, p31_value_typed(value)->value));
    }
    case P31_VALUE_LIST: {
        const p31_value list = p31_build_list(model, p31_value_members(value), p31_value_count(value));
        if (!p31_model_failed(model))
            adopt_values(model, source, p31_value_members(list), p31_value_count(list));
        return list;
    }
    default:
        return value;
    }
}

void p31_copy_instance(p31_model *model, const p31_model *source, uint32_t index) {
    const p31_instance *instance = &source->instances[index];
    const p31_instance_type *type = p31_model_type_of(source, index);
    p31_new_part parts[P31_MAX_PARTS];
    for (uint32_t i = 0; i < type->part_count; i++)
        parts[i] = (p31_new_part){copy_symbol(model, type->parts[i].name),
                                  instance->values + type->parts[i].first, type->parts[i].count};
    const p31_value copy =
        p31_build_instance(model, instance->id, instance->line, type->form, parts, type->part_count);
    if (p31_model_failed(model))
        return;
    p31_build_set_id(model, copy, instance->id); /* which may be 0 */
    adopt_values(model, source, model->instances[p31_value_index(copy)].values, type->value_count);
}

static void copy_entries(p31_model *model, p31_entries *to, const p31_model *source,
                         const p31_entries *from) {
    for (size_t i = 0; i < from->count; i++) {
        p31_entry entry = from->items[i];
        entry.name = entry.name ? copy_symbol(model, entry.name) : NULL;
        entry.values = p31_copy_value(model, source, entry.values);
        p31_build_entry(model, to, entry);
    }
}

void p31_copy_model(p31_model *model, const p31_model *source,
                    bool (*keeps)(const void *context, uint32_t index), const void *context) {
    if (p31_model_failed(model))
        return;
    model->encoding = source->encoding;
    copy_entries(model, &model->header, source, &source->header);
    copy_entries(model, &model->anchors, source, &source->anchors);
    copy_entries(model, &model->references, source, &source->references);
    for (uint32_t i = 0, section = 0; i <= source->instance_count && !p31_model_failed(model); i++) {
        for (; section < source->section_count && source->sections[section].first <= i; section++)
            p31_build_section(model, p31_copy_value(model, source, source->sections[section].parameters));
        if (i < source->instance_count && (!keeps || keeps(context, i)))
            p31_copy_instance(model, source, i);
    }
}
