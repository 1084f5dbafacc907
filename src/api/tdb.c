#include "api/tdb.h"

enum { PAGE_NAMES = 512 };

struct p31_name_page {
    size_t live;
    p31_slot slots[PAGE_NAMES];
};

static p31_name_page **page_of(const p31_tdb *tdb, size_t name) {
    return &tdb->pages.items[name / PAGE_NAMES - tdb->first_page];
}

bool p31_tdb_reserve(p31_tdb *tdb, size_t more) {
    if (!P31_RESERVE(&tdb->records, 1 + tdb->count + more))
        return false;
    if (tdb->records.count == 0)
        tdb->records.items[tdb->records.count++] = (p31_tdb_record){.open = true};
    const size_t pages = ((size_t)tdb->last_name + more) / PAGE_NAMES + 1 - tdb->first_page;
    if (!P31_RESERVE(&tdb->pages, pages))
        return false;
    for (; tdb->pages.count < pages; tdb->pages.count++) {
        tdb->pages.items[tdb->pages.count] = calloc(1, sizeof(p31_name_page));
        if (!tdb->pages.items[tdb->pages.count])
            return false;
    }
    return true;
}

void p31_tdb_clear(p31_tdb *tdb) {
    for (size_t i = 0; i < tdb->pages.count; i++)
        free(tdb->pages.items[i]);
    P31_ARRAY_FREE(&tdb->pages);
    P31_ARRAY_FREE(&tdb->records);
    P31_ARRAY_FREE(&tdb->open_groups);
    *tdb = (p31_tdb){.last_name = tdb->last_name, .first_page = (size_t)tdb->last_name / PAGE_NAMES};
}

p31_slot p31_tdb_find(const p31_tdb *tdb, p31_entity name) {
    if (name <= 0 || (size_t)name / PAGE_NAMES - tdb->first_page >= tdb->pages.count)
        return 0;
    const p31_name_page *page = *page_of(tdb, (size_t)name);
    return page ? page->slots[name % PAGE_NAMES] : 0;
}

static void join(p31_tdb *tdb, p31_slot slot, p31_slot group) {
    p31_tdb_record *records = tdb->records.items;
    if (!records[group].first)
        records[group].first = records[slot].previous = slot;
    const p31_slot first = records[group].first, last = records[first].previous;
    records[slot].group = group;
    records[slot].previous = last;
    records[slot].next = first;
    records[last].next = records[first].previous = slot;
}

static void leave(p31_tdb *tdb, p31_slot slot) {
    p31_tdb_record *records = tdb->records.items;
    const p31_tdb_record *member = &records[slot];
    if (records[member->group].first == slot)
        records[member->group].first = member->next == slot ? 0 : member->next;
    records[member->previous].next = member->next;
    records[member->next].previous = member->previous;
}

p31_slot p31_tdb_add(p31_tdb *tdb, const p31_shape *shape, const p31_look *look, p31_slot group) {
    p31_slot slot = tdb->free_slot;
    if (slot)
        tdb->free_slot = p31_tdb_at(tdb, slot)->next;
    else
        slot = (p31_slot)tdb->records.count++;
    const p31_entity name = ++tdb->last_name;
    *p31_tdb_at(tdb, slot) = (p31_tdb_record){.shape = shape, .look = *look, .name = name};
    join(tdb, slot, group);
    p31_name_page *page = *page_of(tdb, (size_t)name);
    page->slots[name % PAGE_NAMES] = slot;
    page->live++;
    tdb->count++;
    tdb->group_count += !shape;
    return slot;
}

void p31_tdb_move(p31_tdb *tdb, p31_slot slot, p31_slot group) {
    leave(tdb, slot);
    join(tdb, slot, group);
}

void p31_tdb_remove(p31_tdb *tdb, p31_slot slot) {
    leave(tdb, slot);
    p31_tdb_record *record = p31_tdb_at(tdb, slot);
    p31_name_page **page = page_of(tdb, (size_t)record->name);
    (*page)->slots[record->name % PAGE_NAMES] = 0;
    const bool all_names_given = (record->name | (PAGE_NAMES - 1)) <= tdb->last_name;
    if (--(*page)->live == 0 && all_names_given) {
        free(*page);
        *page = NULL;
    }
    tdb->count--;
    tdb->group_count -= !record->shape;
    *record = (p31_tdb_record){.next = tdb->free_slot};
    tdb->free_slot = slot;
}

p31_slot p31_tdb_next_member(const p31_tdb *tdb, p31_slot slot) {
    const p31_tdb_record *record = p31_tdb_at(tdb, slot);
    return record->next == p31_tdb_at(tdb, record->group)->first ? 0 : record->next;
}

p31_slot p31_tdb_next(const p31_tdb *tdb, p31_slot top, p31_slot slot) {
    const p31_slot first = p31_tdb_at(tdb, slot)->first;
    return first ? first : p31_tdb_skip(tdb, top, slot);
}

p31_slot p31_tdb_skip(const p31_tdb *tdb, p31_slot top, p31_slot slot) {
    p31_slot next = 0;
    for (; !next && slot != top; slot = p31_tdb_at(tdb, slot)->group)
        next = p31_tdb_next_member(tdb, slot);
    return next;
}

bool p31_tdb_contains(const p31_tdb *tdb, p31_slot group, p31_slot slot) {
    if (!p31_tdb_at(tdb, group)->first)
        return slot == group;
    while (slot != group && slot != P31_ROOT_GROUP)
        slot = p31_tdb_at(tdb, slot)->group;
    return slot == group;
}
