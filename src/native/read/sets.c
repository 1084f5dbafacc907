/* The tree of sets. */
#include "native/read/read.h"

/* In `sets`, a set whose parents are being looked for. */
#define WAITING UINT64_MAX

static void note_members(p31_part_reader *r, uint32_t assignment) {
    p31_source *source = &r->source;
    uint32_t set = p31_read_link(source, P31_FIELD(source, assignment, GROUP_ASSIGNMENT, assigned_group),
                                 P31_IS_API_SET);
    p31_fields items = p31_read_list(source, P31_FIELD(source, assignment, API_SET_ASSIGNMENT, items), 0);
    for (uint32_t i = 0; i < items.count && p31_source_ok(source); i++) {
        p31_field item = p31_field_member(items.of, i);
        uint32_t member = p31_field_target(item);
        if (!p31_source_is(source, member, P31_IS_API_SET))
            member = p31_read_link(source, item, P31_IS_REPRESENTATION_ITEM);
        bool added = false;
        uint64_t *holder = p31_map_insert(&r->holders, member, &added);
        if (p31_source_allocated(source, holder != NULL) && added)
            *holder = set;
    }
}

static uint32_t holder_of(const p31_part_reader *r, uint32_t node) {
    const uint64_t *holder = p31_map_find(&r->holders, node);
    return holder ? (uint32_t)*holder : P31_NO_INDEX;
}

uint32_t p31_reader_set_of(const p31_part_reader *r, uint32_t node) {
    const uint64_t *index = p31_map_find(&r->sets, holder_of(r, node));
    return index ? (uint32_t)*index : P31_NO_INDEX;
}

/* Adds a set whose parent has been added. One without a parent is the root or goes under it. */
static void add_set(p31_part_reader *r, uint32_t node) {
    const char *name = p31_read_text(&r->source, P31_FIELD(&r->source, node, GROUP, name));
    uint32_t parent = p31_reader_set_of(r, node);
    bool is_root = parent == P31_NO_INDEX && strcmp(name, P31_ROOT_SET_NAME) == 0;
    *p31_map_find(&r->sets, node) = is_root ? P31_ROOT_SET : r->part->sets.count;
    if (!is_root)
        p31_source_allocated(&r->source,
                             p31_part_add_set(r->part, name, parent == P31_NO_INDEX ? P31_ROOT_SET : parent));
}

void p31_read_sets(p31_part_reader *r) {
    p31_source *source = &r->source;
    for (uint32_t node = 0; (node = p31_source_next(source, P31_IS_API_SET_ASSIGNMENT, node)) != P31_NO_INDEX;
         node++)
        note_members(r, node);

    P31_ARRAY(uint32_t) waiting = {0};
    for (uint32_t node = 0; (node = p31_source_next(source, P31_IS_API_SET, node)) != P31_NO_INDEX; node++) {
        for (uint32_t set = node; set != P31_NO_INDEX && p31_source_ok(source); set = holder_of(r, set)) {
            bool added = false;
            uint64_t *index = p31_map_insert(&r->sets, set, &added);
            if (!p31_source_allocated(source, index != NULL))
                break;
            if (!added && *index == WAITING)
                p31_source_fail(source, P31_SOURCE_CYCLE, set, "the set is a member of itself");
            if (!added)
                break;
            *index = WAITING;
            p31_source_allocated(source, P31_PUSH(&waiting, set));
        }
        while (waiting.count > 0 && p31_source_ok(source))
            add_set(r, waiting.items[--waiting.count]);
    }
    P31_ARRAY_FREE(&waiting);
}
