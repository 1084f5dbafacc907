#include "step/read/links.h"

#define ROW(name, entity, attribute) {P31_ATTRIBUTE_OF(entity, attribute)},
static const struct {
    p31_source_entity entity;
    size_t place;
    const char *name;
} rows[] = {P31_BACK_LINKS(ROW)};

static int compare_links(const void *left, const void *right) {
    const p31_back_link *a = left, *b = right;
    return a->target != b->target ? (a->target < b->target ? -1 : 1)
                                  : (a->node > b->node) - (a->node < b->node);
}

static bool add_links(p31_back_links *links, const p31_source *source, uint32_t node, int kind) {
    const p31_field field =
        p31_source_field(source, node, rows[kind].entity, rows[kind].place, rows[kind].name);
    const bool is_list = p31_value_is(field.value, P31_VALUE_LIST);
    for (uint32_t i = 0, count = is_list ? p31_value_count(field.value) : 1; i < count; i++) {
        const uint32_t target = p31_field_target(is_list ? p31_field_member(field, i) : field);
        if (target != P31_NO_INDEX && !P31_PUSH(&links->of[kind], (p31_back_link){target, node}))
            return false;
    }
    return true;
}

bool p31_back_links_make(p31_back_links *links, const p31_source *source) {
    const p31_model *model = source->model;
    uint32_t *kinds_of_type = calloc((size_t)model->type_count + 1, sizeof *kinds_of_type);
    bool ok = kinds_of_type != NULL;
    for (uint32_t type = 0; ok && type < model->type_count; type++)
        for (int kind = 0; kind < P31_LINK_KIND_COUNT; kind++)
            kinds_of_type[type] |= (uint32_t)(source->layouts[type].first[rows[kind].entity] >= 0) << kind;
    for (uint32_t node = 0; ok && node < model->instance_count; node++)
        for (uint32_t kinds = kinds_of_type[model->instances[node].type], kind = 0; ok && kinds;
             kinds >>= 1, kind++)
            ok = !(kinds & 1) || add_links(links, source, node, (int)kind);
    for (int kind = 0; kind < P31_LINK_KIND_COUNT; kind++)
        p31_sort(links->of[kind].items, links->of[kind].count, sizeof(p31_back_link), compare_links);
    free(kinds_of_type);
    return ok;
}

void p31_back_links_free(p31_back_links *links) {
    for (int kind = 0; kind < P31_LINK_KIND_COUNT; kind++)
        P31_ARRAY_FREE(&links->of[kind]);
}

static p31_link_walk walk_from(const p31_back_links *links, p31_link_kind kind, p31_back_link first) {
    const p31_back_link *items = links->of[kind].items;
    size_t low = 0;
    for (size_t high = links->of[kind].count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (compare_links(&items[middle], &first) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return (p31_link_walk){items ? items + low : NULL, links->of[kind].count - low, first.target,
                           P31_NO_INDEX};
}

p31_link_walk p31_link_walk_start(const p31_back_links *links, p31_link_kind kind, uint32_t target) {
    return walk_from(links, kind, (p31_back_link){target, 0});
}

bool p31_back_links_have(const p31_back_links *links, p31_link_kind kind, uint32_t target, uint32_t node) {
    p31_link_walk walk = walk_from(links, kind, (p31_back_link){target, node});
    return p31_link_walk_next(&walk) && walk.node == node;
}
