#include "check/machine/machine.h"

#include "check/machine/aggregate.h"

void *p31_lasting_look_up(p31_machine *m, uint64_t key) {
    const uint64_t *found = p31_map_find(&m->tables, key);
    void *value = found ? (void *)(uintptr_t)*found : NULL; /* NOLINT(performance-no-int-to-ptr) */
    m->recent[key % P31_RECENT_TABLES] = (struct p31_recent_table){key, value};
    return value;
}

void p31_lasting_store(p31_machine *m, p31_lasting_kind table, uint32_t key, const void *value) {
    uint64_t *place = p31_map_insert(&m->tables, (uint64_t)table << 32 | key, NULL);
    if (place)
        *place = (uintptr_t)value;
    else
        p31_abandon(m, P31_FAULT_NO_MEMORY);
}

uint8_t *p31_type_notes_new(p31_machine *m, uint32_t site) {
    uint8_t *notes = p31_take_from(m, &m->lasting, m->model->type_count);
    if (notes)
        p31_lasting_store(m, P31_LASTING_TYPE_NOTES, site, memset(notes, 0, m->model->type_count));
    return notes;
}

void p31_machine_free(p31_machine *m) {
    p31_arena_free(&m->scratch);
    p31_arena_free(&m->frames);
    p31_arena_free(&m->lasting);
    p31_map_free(&m->tables);
    p31_map_free(&m->quotes);
    p31_map_free(&m->fragments);
    p31_memo_free(&m->memo);
    P31_ARRAY_FREE(&m->singled);
}

void *p31_take_chunk(p31_machine *m, p31_arena *arena, size_t size) {
    if (size > m->limits.memory || p31_arena_size(arena) > m->limits.memory - size) {
        p31_abandon(m, P31_FAULT_VALUES);
        return NULL;
    }
    void *bytes = p31_arena_alloc(arena, size);
    if (!bytes)
        p31_abandon(m, P31_FAULT_NO_MEMORY);
    return bytes;
}

static bool preserve_all(p31_machine *m, p31_arena *arena, p31_datum *to, const p31_datum *from,
                         uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        to[i] = p31_holds_memory(from[i]) ? p31_preserve(m, arena, from[i]) : from[i];
        if (m->fault)
            return false;
    }
    return true;
}

static p31_datum preserve_object(p31_machine *m, p31_arena *arena, p31_datum value) {
    const p31_object *object = value.as.object;
    p31_object *copy = p31_take_from(m, arena, sizeof *copy + object->part_count * sizeof *copy->parts);
    if (!copy)
        return P31_NONE;
    *copy = *object;
    for (uint32_t i = 0; i < object->part_count; i++) {
        const p31_object_part *part = &object->parts[i];
        uint32_t count = part->entity->own_explicit_count;
        p31_datum *values = p31_take_from(m, arena, count * sizeof *values);
        if (!values || !preserve_all(m, arena, values, part->values, count))
            return P31_NONE;
        copy->parts[i] = (p31_object_part){part->entity, values};
    }
    value.as.object = copy;
    return value;
}

static p31_datum preserve_aggregate(p31_machine *m, p31_arena *arena, p31_datum value) {
    p31_members *copy = p31_members_new(m, arena, value.count);
    if (!copy || !preserve_all(m, arena, copy->items, p31_elements(value), value.count))
        return P31_NONE;
    copy->used = value.count;
    copy->preserved = arena != &m->scratch;
    copy->low = value.as.members->low;
    copy->declared = value.as.members->declared;
    value.as.members = copy;
    p31_index_members(m, value);
    return value;
}

p31_datum p31_preserve(p31_machine *m, p31_arena *arena, p31_datum value) {
    if (!p31_holds_memory(value))
        return value;
    if (!p31_may_recurse(m))
        return P31_NONE;
    if (p31_is_aggregate(value))
        return preserve_aggregate(m, arena, value);
    if (value.kind == P31_D_OBJECT)
        return preserve_object(m, arena, value);
    char *text = p31_take_from(m, arena, value.count);
    if (!text)
        return P31_NONE;
    value.as.text = memcpy(text, value.as.text, value.count);
    return value;
}
