/* Interning: one symbol for each name, and one instance type for each combination of names and parameter
 * counts. */
#include "base/text.h"
#include "model/store.h"

enum { SHORT_NAME = 256 };

/* The text in upper case, in `room` if it fits and else in a block that the caller frees. */
static char *upper_copy(char room[SHORT_NAME], const char *text, size_t length) {
    room[0] = '\0';
    char *upper = length <= SHORT_NAME ? room : malloc(length);
    for (size_t i = 0; upper && i < length; i++)
        upper[i] = p31_upper(text[i]);
    return upper;
}

static p31_symbol *add_symbol(p31_model *model, const p31_dict_entry *entry) {
    p31_model_store *store = model->store;
    if (model->symbol_count == store->symbol_capacity)
        model->symbols = (p31_symbol **)p31_array_grow((void *)model->symbols, &store->symbol_capacity,
                                                       store->symbol_capacity + 64, sizeof(p31_symbol *));
    p31_symbol *symbol = p31_arena_alloc(&store->names, sizeof *symbol + entry->length + P31_SYMBOL_PADDING);
    if (!symbol || model->symbol_count == store->symbol_capacity)
        return NULL;
    *symbol =
        (p31_symbol){.hash = entry->hash, .index = model->symbol_count, .length = (uint32_t)entry->length};
    memcpy(symbol->text, entry->key, entry->length);
    memset(symbol->text + entry->length, 0, P31_SYMBOL_PADDING);
    model->symbols[model->symbol_count++] = symbol;
    return symbol;
}

const p31_symbol *p31_intern_symbol(p31_model *model, p31_model *builder, const char *text, size_t length) {
    char room[SHORT_NAME];
    char *upper = upper_copy(room, text, length);
    p31_dict_entry *entry = upper ? p31_dict_insert(&model->store->symbol_table, upper, length, NULL) : NULL;
    if (upper != room)
        free(upper);
    if (entry && entry->value == 0 && add_symbol(model, entry))
        entry->value = model->symbol_count;
    if (entry && entry->value != 0)
        return model->symbols[entry->value - 1];
    p31_build_fail_memory(builder);
    return NULL;
}

const p31_symbol *p31_build_symbol(p31_model *model, const char *text, size_t length) {
    return p31_model_failed(model) ? NULL : p31_intern_symbol(model, model, text, length);
}

const p31_symbol *p31_model_find_symbol(const p31_model *model, const char *text, size_t length) {
    char room[SHORT_NAME];
    char *upper = upper_copy(room, text, length);
    const p31_dict_entry *entry = upper ? p31_dict_find(&model->store->symbol_table, upper, length) : NULL;
    if (upper != room)
        free(upper);
    return entry && entry->value ? model->symbols[entry->value - 1] : NULL;
}

static bool add_type(p31_model *model, p31_instance_form form, const p31_new_part *parts, size_t count) {
    p31_model_store *store = model->store;
    if (model->type_count == store->type_capacity)
        model->types =
            (p31_instance_type **)p31_array_grow((void *)model->types, &store->type_capacity,
                                                 store->type_capacity + 64, sizeof(p31_instance_type *));
    p31_instance_type *type = p31_arena_alloc(&store->names, sizeof *type);
    p31_type_part *own = p31_arena_alloc(&store->names, count * sizeof *own);
    if (!type || !own || model->type_count == store->type_capacity)
        return false;
    *type = (p31_instance_type){
        .index = model->type_count, .form = form, .part_count = (uint32_t)count, .parts = own};
    for (size_t i = 0; i < count; i++) {
        own[i] = (p31_type_part){parts[i].name, type->value_count, (uint32_t)parts[i].count};
        type->value_count += own[i].count;
    }
    model->types[model->type_count++] = type;
    return true;
}

const p31_instance_type *p31_intern_type(p31_model *model, p31_model *builder, p31_instance_form form,
                                         const p31_new_part *parts, size_t count) {
    if (count > P31_MAX_PARTS) {
        p31_build_fail(builder, P31_E_LIMIT, "a complex instance has more than 256 parts");
        return NULL;
    }
    uint32_t key[1 + 2 * P31_MAX_PARTS];
    key[0] = form;
    for (size_t i = 0; i < count; i++) {
        key[1 + 2 * i] = parts[i].name->index;
        key[2 + 2 * i] = (uint32_t)parts[i].count;
    }
    p31_dict_entry *entry =
        p31_dict_insert(&model->store->type_table, key, (1 + 2 * count) * sizeof *key, NULL);
    if (entry && entry->value == 0) {
        if (model->type_count == P31_MAX_TYPES)
            p31_build_fail(builder, P31_E_LIMIT, "more than 100,000 different kinds of instance");
        else if (add_type(model, form, parts, count))
            entry->value = model->type_count;
    }
    if (entry && entry->value != 0)
        return model->types[entry->value - 1];
    p31_build_fail_memory(builder);
    return NULL;
}

void p31_model_order_types(p31_model *model) {
    if (p31_model_failed(model))
        return;
    p31_instance_type **ordered =
        (p31_instance_type **)malloc((model->type_count + 1) * sizeof(p31_instance_type *));
    if (!ordered) {
        p31_build_fail_memory(model);
        return;
    }
    for (uint32_t i = 0; i < model->type_count; i++)
        model->types[i]->index = P31_NO_INDEX;
    uint32_t count = 0;
    for (uint32_t i = 0; i < model->instance_count; i++) {
        p31_instance_type *type = model->types[model->instances[i].type];
        if (type->index == P31_NO_INDEX) {
            type->index = count;
            ordered[count++] = type;
        }
        model->instances[i].type = type->index;
    }
    free((void *)model->types);
    model->types = ordered;
    model->type_count = count;
}
