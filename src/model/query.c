/* Questions to a finished model. */
#include "base/array.h"
#include "base/error.h"
#include "base/map.h"
#include "base/text.h"
#include "model/store.h"

const p31_type_attribute *p31_instance_type_find(const p31_instance_type *type, const p31_attribute *origin) {
    for (uint32_t i = 0; i < type->attribute_count; i++)
        if (type->attributes[i].origin == origin)
            return &type->attributes[i];
    return NULL;
}

const p31_type_part *p31_instance_type_part(const p31_instance_type *type, const char *name) {
    for (uint32_t i = 0; i < type->part_count; i++)
        if (strcmp(type->parts[i].name->text, name) == 0)
            return &type->parts[i];
    return NULL;
}

p31_value p31_model_attribute(const p31_model *model, uint32_t index, const p31_attribute *origin) {
    const p31_type_attribute *attribute = p31_instance_type_find(p31_model_type_of(model, index), origin);
    return attribute && attribute->slot != P31_NO_INDEX ? model->instances[index].values[attribute->slot]
                                                        : P31_UNSET;
}

p31_encoding p31_model_encoding(const p31_model *model) {
    return model->encoding;
}

const p31_schema *p31_model_schema(const p31_model *model) {
    return model->schema;
}

size_t p31_model_instance_count(const p31_model *model) {
    return model->instance_count - model->external_count;
}

/* ---- The header ---- */

p31_value p31_model_header_entity(const p31_model *model, const char *name) {
    for (size_t i = 0; i < model->header.count; i++)
        if (strcmp(model->header.items[i].name->text, name) == 0)
            return model->header.items[i].values;
    return P31_UNSET;
}

/* Takes any other value as a list of that one, since files mistake the two in their headers. */
static p31_value member(p31_value list, size_t index) {
    if (!p31_value_is(list, P31_VALUE_LIST))
        return index == 0 ? list : P31_UNSET;
    return index < p31_value_count(list) ? p31_value_members(list)[index] : P31_UNSET;
}

const char *p31_header_place(p31_header_field field, uint32_t *position) {
    *position = field;
    if (field < P31_HEADER_NAME)
        return "FILE_DESCRIPTION";
    *position -= field < P31_HEADER_SCHEMA ? P31_HEADER_NAME : P31_HEADER_SCHEMA;
    return field < P31_HEADER_SCHEMA ? "FILE_NAME" : "FILE_SCHEMA";
}

const char *p31_model_header(const p31_model *model, p31_header_field field, size_t index) {
    uint32_t position;
    const p31_value parameters = p31_model_header_entity(model, p31_header_place(field, &position));
    const p31_value value = member(member(parameters, position), index);
    return p31_value_is(value, P31_VALUE_STRING) ? p31_value_string(value)->text : NULL;
}

/* ---- Counts ---- */

static void put_count_name(p31_text *name, const p31_instance_type *type) {
    p31_text_truncate(name, 0);
    for (uint32_t i = 0; i < (type->known ? type->leaf_count : type->part_count); i++) {
        if (i > 0)
            p31_text_putc(name, '+');
        p31_text_puts(name, type->known ? type->leaves[i]->name->upper : type->parts[i].name->text);
    }
}

/* Types that differ only in their numbers of parameters share a name. */
static bool count_by_name(p31_dict *names, const p31_model *model) {
    size_t *counts = calloc((size_t)model->type_count + 1, sizeof *counts);
    if (!counts)
        return false;
    for (uint32_t i = 0; i < model->instance_count; i++)
        counts[model->instances[i].type]++;
    p31_text name = {0};
    bool fits = true;
    for (uint32_t i = 0; fits && i < model->type_count; i++) {
        if (model->types[i]->part_count == 0 || counts[i] == 0)
            continue;
        put_count_name(&name, model->types[i]);
        p31_dict_entry *entry = name.failed ? NULL : p31_dict_insert(names, name.bytes, name.length, NULL);
        fits = entry != NULL;
        if (entry)
            entry->value += counts[i];
    }
    p31_text_free(&name);
    free(counts);
    return fits;
}

static int by_frequency(const void *left, const void *right) {
    const p31_entity_count *a = left, *b = right;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return strcmp(a->name, b->name);
}

static p31_entity_count *list_counts(const p31_dict *names) {
    size_t size = (names->count + 1) * sizeof(p31_entity_count);
    for (size_t i = 0; i < names->capacity; i++)
        size += names->entries[i].key ? names->entries[i].length + 1 : 0;
    p31_entity_count *counts = malloc(size), *next = counts;
    if (!counts)
        return NULL;
    char *text = (char *)(counts + names->count);
    for (size_t i = 0; i < names->capacity; i++)
        if (names->entries[i].key) {
            *next++ = (p31_entity_count){text, names->entries[i].value};
            text = stpcpy(text, names->entries[i].key) + 1;
        }
    p31_sort(counts, names->count, sizeof *counts, by_frequency);
    return counts;
}

p31_status p31_model_count_entities(const p31_model *model, p31_entity_count **counts, size_t *count,
                                    p31_error *error) {
    p31_dict names = {0};
    *counts = count_by_name(&names, model) ? list_counts(&names) : NULL;
    *count = *counts ? names.count : 0;
    p31_dict_free(&names);
    return *counts ? P31_OK : p31_fail_memory(error);
}
