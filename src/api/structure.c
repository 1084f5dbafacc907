/* A.6: groups and sets. A.8.2: types and members. */
#include "plib31/interface/structure.h"

#include "api/core.h"

static const p31_look no_look = {0};

static p31_slot operand_slot(p31_view *view, const char *argument, p31_entity name, unsigned types) {
    const p31_tdb_record *record = p31_operand_record(view, argument, name, types);
    return record ? (p31_slot)(record - view->tdb.records.items) : 0;
}

static bool can_open_group(p31_view *view) {
    p31_tdb *tdb = &view->tdb;
    if (tdb->open_groups.count >= P31_MAX_GROUP_DEPTH)
        return p31_raise(view, 210, "%d groups are open, and no more can be", P31_MAX_GROUP_DEPTH);
    return P31_RESERVE(&tdb->open_groups, tdb->open_groups.count + 1) || p31_raise_memory(view);
}

static void open_group(p31_tdb *tdb, p31_slot group) {
    p31_tdb_at(tdb, group)->open = true;
    tdb->open_groups.items[tdb->open_groups.count++] = group;
}

p31_entity p31_create_grp(p31_view *view) {
    if (!p31_enter(view, P31_FN_CREATE_GRP) || !can_open_group(view) || !p31_make_room(view, 1, 1, 0))
        return 0;
    p31_tdb *tdb = &view->tdb;
    open_group(tdb, p31_tdb_add(tdb, NULL, &no_look, p31_tdb_open_group(tdb)));
    return tdb->last_name;
}

void p31_close_grp(p31_view *view) {
    if (!p31_enter(view, P31_FN_CLOSE_GRP))
        return;
    p31_tdb *tdb = &view->tdb;
    if (tdb->open_groups.count == 0)
        p31_set_error(view, 301, "no other group is open");
    else
        p31_tdb_at(tdb, tdb->open_groups.items[--tdb->open_groups.count])->open = false;
}

void p31_reopen_grp(p31_view *view, p31_entity grpnam) {
    const p31_slot group =
        p31_enter(view, P31_FN_REOPEN_GRP) ? operand_slot(view, "GRPNAM", grpnam, P31_GRP) : 0;
    if (group && p31_tdb_at(&view->tdb, group)->open)
        p31_set_error(view, 302, "GRPNAM (entity %d) has not been closed", grpnam);
    else if (group && can_open_group(view))
        open_group(&view->tdb, group);
}

void p31_remove_ent_grp(p31_view *view, p31_entity entnam) {
    const p31_slot slot =
        p31_enter(view, P31_FN_REMOVE_ENT_GRP) ? operand_slot(view, "ENTNAM", entnam, P31_ANY_TYPE) : 0;
    if (slot && p31_tdb_at(&view->tdb, slot)->group == P31_ROOT_GROUP)
        p31_set_error(view, 303, "ENTNAM (entity %d) is in no group from which it could be removed", entnam);
    else if (slot)
        p31_tdb_move(&view->tdb, slot, P31_ROOT_GROUP);
}

static void mark_open_group_and_above(const p31_tdb *tdb, bool mark) {
    for (p31_slot slot = p31_tdb_open_group(tdb); slot != P31_ROOT_GROUP; slot = p31_tdb_at(tdb, slot)->group)
        p31_tdb_at(tdb, slot)->marked = mark;
}

static bool none_holds_open_group(p31_view *view, int n, const p31_entity *names) {
    const p31_tdb *tdb = &view->tdb;
    int i = 0;
    while (i < n && p31_tdb_at(tdb, p31_tdb_find(tdb, names[i]))->shape)
        i++;
    if (i == n)
        return true;
    mark_open_group_and_above(tdb, true);
    while (i < n && !p31_tdb_at(tdb, p31_tdb_find(tdb, names[i]))->marked)
        i++;
    mark_open_group_and_above(tdb, false);
    return i == n || p31_raise(view, 304, "entity %d is or holds the open group, entity %d", names[i],
                               p31_tdb_at(tdb, p31_tdb_open_group(tdb))->name);
}

p31_entity p31_gather_ent_grp(p31_view *view, int n, const p31_entity *entlst) {
    if (!p31_enter(view, P31_FN_GATHER_ENT_GRP) || !p31_check_count(view, "N", n, 1, P31_MAX_ENTITIES, 5) ||
        !p31_check_list(view, "ENTLST", n, entlst, P31_ANY_TYPE) || !none_holds_open_group(view, n, entlst) ||
        !can_open_group(view) || !p31_make_room(view, 1, 1, 0))
        return 0;
    p31_tdb *tdb = &view->tdb;
    const p31_slot group = p31_tdb_add(tdb, NULL, &no_look, p31_tdb_open_group(tdb));
    for (int i = 0; i < n; i++)
        p31_tdb_move(tdb, p31_tdb_find(tdb, entlst[i]), group);
    return tdb->last_name;
}

void p31_add_ent_grp(p31_view *view, p31_entity grpnam, p31_entity entnam) {
    const p31_slot group =
        p31_enter(view, P31_FN_ADD_ENT_GRP) ? operand_slot(view, "GRPNAM", grpnam, P31_GRP) : 0;
    const p31_slot slot = group ? operand_slot(view, "ENTNAM", entnam, P31_ANY_TYPE) : 0;
    if (slot && p31_tdb_contains(&view->tdb, slot, group))
        p31_set_error(view, 305, "ENTNAM (entity %d) is or holds GRPNAM (entity %d)", entnam, grpnam);
    else if (slot && none_holds_open_group(view, 1, &entnam))
        p31_tdb_move(&view->tdb, slot, group);
}

/* Every rule about what a set may be called belongs here. */
static bool check_set_name(p31_view *view, const char *name) {
    return !p31_part_has_set(view->part, name) ||
           p31_raise(view, 306, "there is already a set named '%s'", name);
}

void p31_open_set(p31_view *view, const char *setnam) {
    if (!p31_enter(view, P31_FN_OPEN_SET) || !p31_check_string(view, "SETNAM", &setnam) ||
        !check_set_name(view, setnam))
        return;
    if (view->set_depth >= P31_MAX_SET_DEPTH) {
        p31_set_error(view, 211, "%d sets are open, and no more can be", P31_MAX_SET_DEPTH);
    } else if (p31_part_add_set(view->part, setnam, view->open_set)) {
        view->open_set = (uint32_t)view->part->sets.count - 1;
        view->set_depth++;
    } else {
        p31_set_memory_error(view);
    }
}

void p31_close_set(p31_view *view) {
    if (!p31_enter(view, P31_FN_CLOSE_SET))
        return;
    if (view->set_depth == 0) {
        p31_set_error(view, 307, "no other set is open");
        return;
    }
    view->open_set = view->part->sets.items[view->open_set].parent;
    view->set_depth--;
}

void p31_retrieve_type_ent(p31_view *view, p31_entity entnam, const char **type) {
    const p31_tdb_record *record = p31_enter(view, P31_FN_RETRIEVE_TYPE_ENT)
                                       ? p31_operand_record(view, "ENTNAM", entnam, P31_ANY_TYPE)
                                       : NULL;
    P31_OUTPUT(type, !record ? "***" : record->shape ? p31_shape_type_name(record->shape) : "grp");
}

static bool list_fits(p31_view *view, size_t count, int dimlst) {
    return (dimlst >= 1 && count <= (size_t)dimlst) ||
           p31_raise(view, 1002, "DIMLST is %d, and must be at least %zu", dimlst, count ? count : 1);
}

void p31_retrieve_member_grp(p31_view *view, p31_entity grpnam, int dimlst, int *n, p31_entity *entlst) {
    P31_OUTPUT(n, 0);
    const p31_slot group =
        p31_enter(view, P31_FN_RETRIEVE_MEMBER_GRP) ? operand_slot(view, "GRPNAM", grpnam, P31_GRP) : 0;
    if (!group)
        return;
    const p31_tdb *tdb = &view->tdb;
    const p31_slot first = p31_tdb_at(tdb, group)->first;
    size_t count = 0;
    for (p31_slot slot = first; slot; slot = p31_tdb_next_member(tdb, slot))
        count++;
    if (!list_fits(view, count, dimlst))
        return;
    P31_OUTPUT(n, (int)count);
    for (p31_slot slot = first; entlst && slot; slot = p31_tdb_next_member(tdb, slot))
        *entlst++ = p31_tdb_at(tdb, slot)->name;
}

static bool still_has_its_name(const p31_tdb *tdb, const p31_shape *member) {
    const p31_slot slot = p31_tdb_find(tdb, member->entity);
    return slot && p31_tdb_at(tdb, slot)->shape == member;
}

/* The members, with a copy under a name to come for each that has lost its own; NULL on failure. */
static const p31_shape **name_members(p31_view *view, const p31_contour *contour) {
    size_t nameless = 0;
    for (size_t i = 0; i < contour->count; i++)
        nameless += !still_has_its_name(&view->tdb, contour->members[i]);
    const p31_shape **named =
        p31_arena_copy(&view->scratch, contour->members, contour->count * sizeof(const p31_shape *));
    if (!named)
        p31_set_memory_error(view);
    if (!named || !p31_make_room(view, nameless, 0, 0))
        return NULL;
    p31_entity name = view->tdb.last_name;
    for (size_t i = 0; i < contour->count; i++) {
        if (!still_has_its_name(&view->tdb, named[i]))
            named[i] = p31_keep_named(view, named[i], ++name);
        if (!named[i])
            return NULL;
    }
    return named;
}

void p31_retrieve_ent_ctr(p31_view *view, p31_entity ctrnam, int dimlst, int *n, p31_entity *entlst) {
    P31_OUTPUT(n, 0);
    const p31_tdb_record *record =
        p31_enter(view, P31_FN_RETRIEVE_ENT_CTR) ? p31_operand_record(view, "CTRNAM", ctrnam, P31_CTR) : NULL;
    if (!record || !list_fits(view, record->shape->contour.count, dimlst))
        return;
    const p31_contour *contour = &record->shape->contour;
    const p31_look look = record->look;
    const p31_shape **named = entlst ? name_members(view, contour) : NULL;
    if (entlst && !named)
        return;
    P31_OUTPUT(n, (int)contour->count);
    for (size_t i = 0; named && i < contour->count; i++)
        entlst[i] =
            named[i] == contour->members[i] ? named[i]->entity : p31_store(view, named[i], &look, P31_TDB);
}
