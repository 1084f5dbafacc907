/** @file The temporary database: named entities in a tree of groups (5.3.4, 5.4.1).
 *
 *  Only p31_tdb_reserve allocates, so a call reserves first, and then makes changes that cannot fail. */
#ifndef P31_API_TDB_H
#define P31_API_TDB_H

#include "plib31/view.h"
#include "view/part.h"

/** A record's index. It is used again once the entity is gone; a name is not. */
typedef uint32_t p31_slot;

/** The root group is a member of none, so its slot also stands for "no member". */
enum { P31_ROOT_GROUP = 0 };

typedef struct p31_tdb_record {
    const p31_shape *shape; /**< NULL for a group. */
    p31_look look;
    p31_entity name;         /**< 0 for the root group and in a free slot. */
    p31_slot group;          /**< That it belongs to. */
    p31_slot previous, next; /**< The other members of that group, in a ring. */
    p31_slot first;          /**< Of a group's members. */
    bool open;               /**< A group on the stack. */
    bool marked;             /**< For use within one call, which leaves it false. */
} p31_tdb_record;

/** A page of the table from names to slots. It is freed when its last entity goes. */
typedef struct p31_name_page p31_name_page;

typedef struct p31_tdb {
    P31_ARRAY(p31_tdb_record) records;
    P31_ARRAY(p31_name_page *) pages;
    size_t first_page;               /**< The number of pages[0]. */
    P31_ARRAY(p31_slot) open_groups; /**< The stack, without the root. */
    p31_slot free_slot;              /**< The first of a list that `next` links, or 0. */
    p31_entity last_name;
    size_t count, group_count; /**< Of all entities, and of the groups among them; the root is in neither. */
} p31_tdb;

/** Makes room for `more` entities in a database that may be all zero. False when memory runs out. */
bool p31_tdb_reserve(p31_tdb *tdb, size_t more);

/** Removes every entity and frees all memory. Names that were given stay used. */
void p31_tdb_clear(p31_tdb *tdb);

/** The slot of an entity, or 0 if there is none of that name. */
p31_slot p31_tdb_find(const p31_tdb *tdb, p31_entity name);

static inline p31_tdb_record *p31_tdb_at(const p31_tdb *tdb, p31_slot slot) {
    return &tdb->records.items[slot];
}

static inline p31_slot p31_tdb_open_group(const p31_tdb *tdb) {
    return tdb->open_groups.count ? tdb->open_groups.items[tdb->open_groups.count - 1] : P31_ROOT_GROUP;
}

/** Adds an entity, named `last_name + 1`, as the last member of `group`. A NULL shape makes a group. */
p31_slot p31_tdb_add(p31_tdb *tdb, const p31_shape *shape, const p31_look *look, p31_slot group);

/** Makes an entity the last member of `group`. */
void p31_tdb_move(p31_tdb *tdb, p31_slot slot, p31_slot group);

/** Removes an entity, or a group without members. */
void p31_tdb_remove(p31_tdb *tdb, p31_slot slot);

/** The member that follows `slot` in its group, or 0. */
p31_slot p31_tdb_next_member(const p31_tdb *tdb, p31_slot slot);

/** The entity after `slot` in a walk that starts at `top` and takes each group before its members; 0 at the
 *  end. */
p31_slot p31_tdb_next(const p31_tdb *tdb, p31_slot top, p31_slot slot);

/** The same, but past the members of `slot`. */
p31_slot p31_tdb_skip(const p31_tdb *tdb, p31_slot top, p31_slot slot);

/** Whether `slot` is `group`, or lies in it at any depth. */
bool p31_tdb_contains(const p31_tdb *tdb, p31_slot group, p31_slot slot);

#endif
