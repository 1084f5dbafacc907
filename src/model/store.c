/* The life of a model: its memory, its instances and its failure. */
#include "model/store.h"

#include "base/error.h"
#include "base/pages.h"

enum { WORTH_HUGE_PAGES = 2 * P31_HUGE_PAGE };

p31_model *p31_model_create(void) {
    struct whole {
        p31_model model;
        p31_model_store store;
    } *whole = calloc(1, sizeof *whole);
    if (!whole)
        return NULL;
    whole->model.store = &whole->store;
    return &whole->model;
}

void p31_model_free(p31_model *model) {
    if (!model)
        return;
    p31_model_store *store = model->store;
    for (size_t i = 0; i < store->adopted.count; i++)
        p31_arena_free(&store->adopted.items[i]);
    P31_ARRAY_FREE(&store->adopted);
    P31_ARRAY_FREE(&store->stack);
    p31_arena_free(&store->values);
    p31_arena_free(&store->names);
    p31_dict_free(&store->symbol_table);
    p31_dict_free(&store->type_table);
    free(store->ids.slots);
    free(model->header.items);
    free(model->anchors.items);
    free(model->references.items);
    free(model->signatures.items);
    free(model->sections);
    free(model->instances);
    free((void *)model->types);
    free((void *)model->symbols);
    free(model);
}

bool p31_model_failed(const p31_model *model) {
    return !model || model->store->status != P31_OK;
}

p31_value p31_build_fail(p31_model *model, p31_status status, const char *cause) {
    if (!p31_model_failed(model)) {
        model->store->status = status;
        model->store->cause = cause;
    }
    return P31_UNSET;
}

p31_value p31_build_fail_memory(p31_model *model) {
    return p31_build_fail(model, P31_E_MEMORY, "out of memory");
}

p31_status p31_model_finish(p31_model *model, const p31_schema *schema, p31_report *report,
                            p31_error *error) {
    if (!model)
        return p31_fail_memory(error);
    p31_model_store *store = model->store;
    if (store->undefined_count > 0)
        p31_build_fail(model, P31_E_USAGE, "a reserved instance was never defined");
    P31_ARRAY_FREE(&store->stack);
    if (store->status == P31_OK)
        p31_model_resolve(model, report);
    if (store->status == P31_OK && schema)
        p31_model_bind(model, schema);
    return store->status == P31_OK ? P31_OK : p31_fail(error, store->status, "%s", store->cause);
}

void p31_build_expect(p31_model *model, size_t instances, size_t value_bytes) {
    p31_model_store *store = model->store;
    if (value_bytes < WORTH_HUGE_PAGES)
        return;
    p31_arena_expect(&store->values, value_bytes);
    if (instances > store->instance_capacity)
        model->instances =
            p31_array_grow(model->instances, &store->instance_capacity, instances, sizeof(p31_instance));
    p31_ask_for_huge_pages(model->instances, store->instance_capacity * sizeof(p31_instance));
}

/* ---- Instances ---- */

bool p31_build_make_room(p31_model *model, size_t count) {
    size_t *capacity = &model->store->instance_capacity;
    const size_t wanted = model->instance_count + count;
    if (wanted > P31_MAX_INSTANCES) {
        p31_build_fail(model, P31_E_LIMIT, "more than 1,000,000,000 instances");
        return false;
    }
    if (wanted > *capacity)
        model->instances =
            p31_array_grow(model->instances, capacity, wanted < 64 ? 64 : wanted, sizeof(p31_instance));
    if (wanted > *capacity)
        p31_build_fail_memory(model);
    return wanted <= *capacity;
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const p31_new_part *)a)->name->text, ((const p31_new_part *)b)->name->text);
}

void p31_sort_parts(p31_new_part *parts, size_t count) {
    for (size_t i = 1; i < count; i++)
        for (size_t at = i; at > 0 && by_name(&parts[at - 1], &parts[at]) > 0; at--) {
            const p31_new_part moved = parts[at];
            parts[at] = parts[at - 1];
            parts[at - 1] = moved;
        }
}

p31_value *p31_build_values(p31_model *model, const p31_new_part *parts, size_t count) {
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += parts[i].count;
    p31_value *values = p31_build_alloc(model, total * sizeof *values);
    if (!values)
        return NULL;
    p31_value *next = values;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < parts[i].count; k++)
            *next++ = parts[i].values[k];
    return values;
}

static p31_value append_instance(p31_model *model, uint64_t id, uint32_t line) {
    if (p31_model_failed(model) || !p31_build_make_room(model, 1))
        return P31_UNSET;
    const p31_value reference = p31_reference_to(model->instance_count++);
    model->instances[p31_value_index(reference)] = (p31_instance){.type = P31_NO_INDEX, .line = line};
    p31_build_set_id(model, reference, id ? id : model->store->highest_id + 1);
    return reference;
}

p31_value p31_build_reserve(p31_model *model) {
    const p31_value reference = append_instance(model, 0, 0);
    if (!p31_model_failed(model))
        model->store->undefined_count++;
    return reference;
}

void p31_build_define(p31_model *model, p31_value reserved, p31_instance_form form, p31_new_part *parts,
                      size_t count) {
    if (p31_model_failed(model))
        return;
    if (!p31_value_is(reserved, P31_VALUE_REFERENCE) ||
        model->instances[p31_value_index(reserved)].type != P31_NO_INDEX) {
        p31_build_fail(model, P31_E_USAGE, "only a reserved instance can be defined");
        return;
    }
    if (count <= P31_MAX_PARTS)
        p31_sort_parts(parts, count);
    const p31_instance_type *type = p31_intern_type(model, model, form, parts, count);
    if (!type)
        return;
    p31_instance *instance = &model->instances[p31_value_index(reserved)];
    instance->type = type->index;
    instance->values = p31_build_values(model, parts, count);
    model->store->undefined_count--;
    model->external_count += form == P31_FORM_EXTERNAL;
    model->damaged |= form == P31_FORM_BROKEN;
}

p31_value p31_build_instance(p31_model *model, uint64_t id, uint32_t line, p31_instance_form form,
                             p31_new_part *parts, size_t part_count) {
    const p31_value reference = append_instance(model, id, line);
    if (p31_model_failed(model))
        return P31_UNSET;
    model->store->undefined_count++;
    p31_build_define(model, reference, form, parts, part_count);
    return p31_model_failed(model) ? P31_UNSET : reference;
}

void p31_build_set_id(p31_model *model, p31_value instance, uint64_t id) {
    if (p31_model_failed(model))
        return;
    model->instances[p31_value_index(instance)].id = id;
    if (id > model->store->highest_id)
        model->store->highest_id = id;
}

void p31_build_section(p31_model *model, p31_value parameters) {
    if (p31_model_failed(model))
        return;
    size_t *capacity = &model->store->section_capacity;
    if (model->section_count == *capacity)
        model->sections = p31_array_grow(model->sections, capacity, *capacity + 1, sizeof(p31_section));
    if (model->section_count == *capacity)
        p31_build_fail_memory(model);
    else
        model->sections[model->section_count++] = (p31_section){parameters, model->instance_count};
}

void p31_build_entry(p31_model *model, p31_entries *entries, p31_entry entry) {
    if (!p31_model_failed(model) && !P31_PUSH(entries, entry))
        p31_build_fail_memory(model);
}

void p31_model_adopt(p31_model *model, p31_model *piece, uint32_t line_offset) {
    if (p31_model_failed(piece))
        p31_build_fail(model, piece->store->status, piece->store->cause);
    if (p31_model_failed(model) || !p31_build_make_room(model, piece->instance_count))
        return;
    if (!P31_PUSH(&model->store->adopted, piece->store->values)) {
        p31_build_fail_memory(model);
        return;
    }
    piece->store->values = (p31_arena){0};
    for (uint32_t i = 0; i < piece->instance_count; i++) {
        p31_instance instance = piece->instances[i];
        instance.line += line_offset;
        model->instances[model->instance_count++] = instance;
    }
    model->damaged |= piece->damaged;
}
