/* What differs under a pairing, in words. */
#include "base/text.h"
#include "diff/comparison.h"
#include "model/hash.h"

#include <inttypes.h>

enum { SHOWN = 160, SHORT_LIST = 6 };

typedef struct lister {
    p31_comparison *c;
    p31_diff *diff; /* NULL while only counting */
    size_t count;
    p31_text text;
} lister;

static const char *const side_names[] = {"first", "second"};

/* Counts a difference, and tells whether it is to be put in words too. */
static bool begin(lister *l) {
    l->count++;
    p31_text_truncate(&l->text, 0);
    return l->diff != NULL;
}

static void finish(lister *l, p31_difference_kind kind, uint32_t first, uint32_t second) {
    const p31_instance none = {0};
    const p31_instance *a = first == P31_NO_INDEX ? &none : &l->c->sides[0].model->instances[first];
    const p31_instance *b = second == P31_NO_INDEX ? &none : &l->c->sides[1].model->instances[second];
    const char *message =
        l->text.failed ? NULL : p31_arena_strdup(&l->diff->messages, p31_text_string(&l->text));
    if (!message ||
        !P31_PUSH(&l->diff->differences, (p31_difference){kind, a->id, a->line, b->id, b->line, message}))
        l->c->out_of_memory = true;
}

static void put_value(lister *l, int side, p31_value value) {
    char shown[SHOWN];
    p31_text_puts(&l->text, p31_model_show_value(shown, sizeof shown, l->c->sides[side].model, value));
}

/* A long list is cut when shown, so this goes down to its first member that differs. */
static void narrow(lister *l, p31_value *first, p31_value *second, const p31_type *type) {
    while (p31_value_is(*first, P31_VALUE_LIST) && p31_value_is(*second, P31_VALUE_LIST) &&
           !p31_type_is_unordered(type)) {
        const p31_value *a = p31_value_members(*first), *b = p31_value_members(*second);
        const uint32_t count = p31_value_count(*first);
        if (count == 0 || count != p31_value_count(*second) ||
            (count <= SHORT_LIST && !p31_value_is(a[0], P31_VALUE_LIST)))
            return;
        type = p31_member_type(type);
        uint32_t i = 0;
        while (i + 1 < count && p31_content_equal(l->c, a[i], b[i], type))
            i++;
        p31_text_printf(&l->text, "[%" PRIu32 "]", i + 1);
        *first = a[i];
        *second = b[i];
    }
}

static void put_change(lister *l, p31_value first, p31_value second, const p31_type *type) {
    narrow(l, &first, &second, type);
    p31_text_puts(&l->text, ": ");
    put_value(l, 0, first);
    p31_text_puts(&l->text, " -> ");
    put_value(l, 1, second);
    if (p31_value_kind_of(first) != p31_value_kind_of(second))
        return;
    if (p31_value_is(first, P31_VALUE_REFERENCE)) {
        p31_text_puts(&l->text, " (another instance)");
    } else if (p31_value_is(first, P31_VALUE_LIST) && p31_value_count(first) != p31_value_count(second)) {
        p31_text_printf(&l->text, " (length %" PRIu32 " -> %" PRIu32 ")", p31_value_count(first),
                        p31_value_count(second));
    } else if (p31_value_is(first, P31_VALUE_STRING) && p31_value_string(first)->length > SHOWN / 2) {
        const p31_string *a = p31_value_string(first), *b = p31_value_string(second);
        uint32_t same = 0;
        while (same < a->length && same < b->length && a->text[same] == b->text[same])
            same++;
        p31_text_printf(&l->text, " (from byte %" PRIu32 ")", same + 1);
    }
}

static void put_field(lister *l, uint32_t first, uint32_t second, const p31_compared_slot *field) {
    const p31_model *model = l->c->sides[0].model;
    const p31_instance_type *type = p31_model_type_of(model, first);
    char name[SHOWN];
    p31_text_printf(&l->text, "#%" PRIu64 " -> #%" PRIu64 " ", model->instances[first].id,
                    l->c->sides[1].model->instances[second].id);
    if (field->attribute) {
        p31_text_printf(&l->text, "%s.%s", p31_instance_type_name(name, sizeof name, type),
                        field->attribute->name->text);
        return;
    }
    const p31_type_part *part = type->parts;
    while (field->slot >= part->first + part->count)
        part++;
    p31_text_printf(&l->text, "%.100s parameter %" PRIu32, part->name->text, field->slot - part->first + 1);
}

static void compare_values(lister *l, uint32_t first, uint32_t second) {
    const p31_side *a = &l->c->sides[0], *b = &l->c->sides[1];
    const p31_compared_slot *fields = p31_layout_of(a, first)->fields,
                            *others = p31_layout_of(b, second)->fields;
    for (uint32_t i = 0; i < p31_model_type_of(a->model, first)->value_count; i++) {
        const p31_value was = a->model->instances[first].values[fields[i].slot];
        const p31_value is = b->model->instances[second].values[others[i].slot];
        if (p31_content_equal(l->c, was, is, p31_compared_type(&fields[i])) || !begin(l))
            continue;
        put_field(l, first, second, &fields[i]);
        put_change(l, was, is, p31_compared_type(&fields[i]));
        finish(l, P31_DIFFERENCE_CHANGED, first, second);
    }
    const p31_value was = p31_resource_of(a, first), is = p31_resource_of(b, second);
    if (!p31_content_equal(l->c, was, is, NULL) && begin(l)) {
        p31_text_printf(&l->text, "#%" PRIu64 " -> #%" PRIu64 " external reference",
                        a->model->instances[first].id, b->model->instances[second].id);
        put_change(l, was, is, NULL);
        finish(l, P31_DIFFERENCE_CHANGED, first, second);
    }
}

static void list_unpaired(lister *l, int side, uint32_t index) {
    if (!begin(l))
        return;
    const p31_side *s = &l->c->sides[side];
    const p31_value resource = p31_resource_of(s, index);
    char shown[SHOWN];
    p31_text_printf(&l->text, "only in the %s: ", side_names[side]);
    if (p31_value_is(resource, P31_VALUE_UNSET)) {
        p31_text_puts(&l->text, p31_model_show_instance(shown, sizeof shown, s->model, index));
    } else {
        p31_text_printf(&l->text, "#%" PRIu64 "=", s->model->instances[index].id);
        put_value(l, side, resource);
    }
    if (side == 0)
        finish(l, P31_DIFFERENCE_REMOVED, index, P31_NO_INDEX);
    else
        finish(l, P31_DIFFERENCE_ADDED, P31_NO_INDEX, index);
}

/* ---- Anchors ---- */

static const p31_string *anchor_name(const p31_entry *anchor) {
    return p31_value_string(p31_value_members(anchor->values)[0]);
}

/* Each anchor of `side` against the one with its name on the other. */
static void compare_anchors(lister *l, int side) {
    const p31_entries *own = &l->c->sides[side].model->anchors,
                      *other = &l->c->sides[1 - side].model->anchors;
    p31_dict names = {0};
    for (size_t i = 0; i < other->count; i++) {
        p31_dict_entry *entry = p31_dict_insert(&names, anchor_name(&other->items[i])->text,
                                                anchor_name(&other->items[i])->length, NULL);
        l->c->out_of_memory |= !entry;
        if (entry)
            entry->value = other->items[i].values.bits;
    }
    for (size_t i = 0; i < own->count; i++) {
        const p31_string *name = anchor_name(&own->items[i]);
        const p31_dict_entry *entry = p31_dict_find(&names, name->text, name->length);
        if ((entry &&
             (side == 1 || p31_content_equal(l->c, own->items[i].values, (p31_value){entry->value}, NULL))) ||
            !begin(l))
            continue;
        if (entry) {
            p31_text_puts(&l->text, "anchor");
            put_change(l, own->items[i].values, (p31_value){entry->value}, NULL);
        } else {
            p31_text_printf(&l->text, "only in the %s: anchor %.100s", side_names[side], name->text);
        }
        finish(l, P31_DIFFERENCE_FILE, P31_NO_INDEX, P31_NO_INDEX);
    }
    p31_dict_free(&names);
}

/* A pairing goes by hashes, so it may be wrong even about the type. */
static bool has_counterpart(const p31_comparison *c, int side, uint32_t index) {
    const uint32_t partner = c->sides[side].partner[index];
    return partner != P31_NO_INDEX &&
           p31_layout_of(&c->sides[side], index)->hash == p31_layout_of(&c->sides[1 - side], partner)->hash;
}

size_t p31_find_differences(p31_comparison *c, p31_diff *diff, size_t limit) {
    lister l = {.c = c, .diff = diff};
    for (int side = 0; side < 2; side++)
        compare_anchors(&l, side);
    for (int side = 0; side < 2; side++)
        for (uint32_t i = 0; i < c->sides[side].model->instance_count && l.count < limit && !c->out_of_memory;
             i++)
            if (!has_counterpart(c, side, i))
                list_unpaired(&l, side, i);
            else if (side == 0)
                compare_values(&l, i, c->sides[0].partner[i]);
    p31_text_free(&l.text);
    return l.count;
}

/* ---- Schemas ---- */

/* Of the names alone, in any order and letter case. */
static uint64_t hash_schema_names(const p31_model *model) {
    uint64_t sum = 0;
    const char *name;
    for (size_t i = 0; (name = p31_model_header(model, P31_HEADER_SCHEMA, i)) != NULL; i++) {
        uint64_t hash = 0;
        for (; *name && *name != '{'; name++)
            hash = *name == ' ' ? hash : p31_hash_next(hash, (unsigned char)p31_upper(*name));
        sum += hash;
    }
    return sum;
}

void p31_compare_schemas(p31_comparison *c, p31_diff *diff) {
    const p31_model *first = c->sides[0].model, *second = c->sides[1].model;
    /* XML has no list of schemas: it is known by the one that it was read with. */
    const bool xml = first->encoding == P31_ENCODING_PART28 || second->encoding == P31_ENCODING_PART28;
    if ((xml && c->sides[0].typed) || hash_schema_names(first) == hash_schema_names(second))
        return;
    lister l = {.c = c, .diff = diff};
    for (int side = 0; side < 2; side++) {
        p31_value names = p31_model_header_entity(c->sides[side].model, "FILE_SCHEMA");
        while (p31_value_is(names, P31_VALUE_LIST) && p31_value_count(names) == 1)
            names = p31_value_members(names)[0];
        p31_text_puts(&l.text, side == 0 ? "schema: " : " -> ");
        put_value(&l, side, names);
    }
    finish(&l, P31_DIFFERENCE_FILE, P31_NO_INDEX, P31_NO_INDEX);
    p31_text_free(&l.text);
}
