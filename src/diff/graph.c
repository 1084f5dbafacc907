/* A model as a graph: instances with their own content, joined by labelled links in both directions. */
#include "diff/comparison.h"
#include "model/hash.h"

/* Counts a link or, once there is a table, places it; link_starts ends as it should, as in model/index.c. */
static void add_link(p31_side *side, uint32_t node, p31_link link) {
    if (side->links)
        side->links[side->link_starts[node + 1]++] = link;
    else
        side->link_starts[node + 2]++;
}

static void link_value(p31_side *side, uint32_t node, p31_value value, const p31_type *type, uint64_t place) {
    if (p31_value_is(value, P31_VALUE_REFERENCE)) {
        const uint32_t label = (uint32_t)p31_hash_u64(place) << 1;
        add_link(side, node, (p31_link){p31_value_index(value), label});
        add_link(side, p31_value_index(value), (p31_link){node, label | 1});
    } else if (p31_value_is(value, P31_VALUE_TYPED)) {
        const p31_typed *typed = p31_value_typed(value);
        link_value(side, node, typed->value, side->typed ? p31_typed_type(typed) : NULL,
                   place + typed->type->hash);
    } else if (p31_value_is(value, P31_VALUE_LIST)) {
        const bool unordered = p31_type_is_unordered(type);
        for (uint32_t i = 0; i < p31_value_count(value); i++)
            link_value(side, node, p31_value_members(value)[i], p31_member_type(type),
                       p31_hash_next(place, unordered ? 0 : i));
    }
}

static void link_instances(p31_side *side) {
    for (uint32_t node = 0; node < side->model->instance_count; node++) {
        const p31_compared_slot *fields = p31_layout_of(side, node)->fields;
        for (uint32_t i = 0; i < p31_model_type_of(side->model, node)->value_count; i++)
            link_value(side, node, side->model->instances[node].values[fields[i].slot],
                       p31_compared_type(&fields[i]), i + 1);
    }
}

static void describe_instance(const p31_comparison *c, int which, uint32_t node) {
    const p31_side *side = &c->sides[which];
    const p31_layout *layout = p31_layout_of(side, node);
    uint64_t content = layout->hash + p31_leaf_hash(p31_resource_of(side, node));
    double weight = 0;
    for (uint32_t i = 0; i < p31_model_type_of(side->model, node)->value_count; i++) {
        const p31_value value = side->model->instances[node].values[layout->fields[i].slot];
        const p31_type *type = p31_compared_type(&layout->fields[i]);
        content = p31_hash_next(content, p31_content_hash(c, which, value, type, false));
        weight += p31_content_weight(value, type) * (1 + i / 8.0);
    }
    side->content[node] = content;
    side->weight[node] = weight;
}

/* An anchor tells its instance from others like it. */
static void mark_anchored(p31_side *side, p31_value value, uint64_t place) {
    value = p31_value_untyped(value);
    if (p31_value_is(value, P31_VALUE_REFERENCE))
        side->content[p31_value_index(value)] += place;
    else if (p31_value_is(value, P31_VALUE_LIST))
        for (uint32_t i = 0; i < p31_value_count(value); i++)
            mark_anchored(side, p31_value_members(value)[i], p31_hash_next(place, i));
}

void p31_comparison_link(p31_comparison *c) {
    for (int which = 0; which < 2; which++) {
        p31_side *side = &c->sides[which];
        const size_t count = side->model->instance_count;
        side->content = p31_comparison_alloc(c, count, sizeof *side->content);
        side->weight = p31_comparison_alloc(c, count, sizeof *side->weight);
        side->link_starts = p31_comparison_alloc(c, count + 2, sizeof *side->link_starts);
        if (c->out_of_memory)
            return;
        for (uint32_t node = 0; node < count; node++)
            describe_instance(c, which, node);
        for (size_t i = 0; i < side->model->anchors.count; i++) {
            const p31_value anchor = side->model->anchors.items[i].values;
            mark_anchored(side, anchor, p31_leaf_hash(p31_value_members(anchor)[0]));
        }
        link_instances(side);
        for (size_t i = 2; i < count + 2; i++)
            side->link_starts[i] += side->link_starts[i - 1];
        side->links = p31_comparison_alloc(c, side->link_starts[count + 1], sizeof *side->links);
        if (side->links)
            link_instances(side);
    }
}
