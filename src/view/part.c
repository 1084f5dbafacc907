#include "view/part.h"

#include "base/text.h"
#include "shape/element_name.h"

#include <string.h>

p31_part *p31_part_create(int power, p31_units units) {
    p31_part *part = malloc(sizeof *part);
    if (!part)
        return NULL;
    *part = (p31_part){.power = power, .units = units, .name = ""};
    if (!P31_PUSH(&part->sets, (p31_set){P31_ROOT_SET_NAME, P31_ROOT_SET, 0})) {
        free(part);
        return NULL;
    }
    return part;
}

void p31_part_destroy(p31_part *part) {
    if (!part)
        return;
    P31_ARRAY_FREE(&part->parameters);
    P31_ARRAY_FREE(&part->items);
    P31_ARRAY_FREE(&part->sent);
    P31_ARRAY_FREE(&part->sets);
    p31_arena_free(&part->shapes);
    p31_arena_free(&part->text);
    p31_dict_free(&part->set_names);
    p31_dict_free(&part->styles);
    free(part);
}

bool p31_part_add(p31_part *part, const p31_item *item) {
    p31_item copy = *item; /* It may lie in the array that grows. */
    return P31_PUSH(&part->items, copy);
}

bool p31_part_add_shape(p31_part *part, const p31_shape *shape) {
    return shape && p31_part_add(part, &(p31_item){.shape = shape, .look = p31_shape_default_look(shape)});
}

bool p31_part_add_set(p31_part *part, const char *name, uint32_t parent) {
    if (part->sets.count >= UINT32_MAX || !P31_RESERVE(&part->sets, part->sets.count + 1))
        return false;
    bool added = false;
    p31_dict_entry *entry = p31_dict_insert(&part->set_names, name, strlen(name), &added);
    if (!entry)
        return false;
    if (added)
        entry->value = part->sets.count;
    p31_declaration said;
    const uint32_t element =
        p31_declaration_read(&said, name) ? (uint32_t)part->sets.count : part->sets.items[parent].element;
    part->sets.items[part->sets.count++] = (p31_set){entry->key, parent, element};
    return true;
}

bool p31_part_has_set(const p31_part *part, const char *name) {
    return strcmp(name, P31_ROOT_SET_NAME) == 0 || p31_dict_find(&part->set_names, name, strlen(name));
}

/* The key is the kind, the source, a NUL and the id, so the style's two strings can point into it. */
static const p31_style *intern_style(p31_part *part, p31_style_kind kind, const p31_text *key) {
    const p31_dict_entry *known = p31_dict_find(&part->styles, key->bytes, key->length);
    if (known) /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        return (const p31_style *)(uintptr_t)known->value;
    p31_style *style = P31_NEW(&part->text, p31_style);
    p31_dict_entry *entry = style ? p31_dict_insert(&part->styles, key->bytes, key->length, NULL) : NULL;
    if (!entry)
        return NULL;
    const char *source = entry->key + 1;
    *style = (p31_style){kind, source, source + strlen(source) + 1};
    entry->value = (uintptr_t)style;
    return style;
}

const p31_style *p31_part_style(p31_part *part, p31_style_kind kind, const char *source, const char *id) {
    const p31_style *style = p31_style_standard(kind, id);
    if (style && strcmp(source, style->source) == 0 && strcmp(id, style->id) == 0)
        return style;
    p31_text key = {0};
    p31_text_putc(&key, (char)('0' + kind));
    p31_text_append(&key, source, strlen(source) + 1);
    p31_text_puts(&key, id);
    style = key.failed ? NULL : intern_style(part, kind, &key);
    p31_text_free(&key);
    return style;
}

bool p31_part_set_name(p31_part *part, const char *name) {
    const char *copy = p31_arena_strdup(&part->text, name);
    if (copy)
        part->name = copy;
    return copy != NULL;
}

bool p31_part_add_parameter(p31_part *part, const p31_property *parameter) {
    p31_property copy = *parameter;
    copy.name = p31_arena_strdup(&part->text, parameter->name);
    copy.text = p31_arena_strdup(&part->text, parameter->text);
    return copy.name && copy.text && P31_PUSH(&part->parameters, copy);
}
