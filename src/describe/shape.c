#include "describe/shape.h"

#include "inspect/inspection.h"

#include <inttypes.h>

/* A finished scene nests no deeper than P31_NESTING_MAX. */
static void add_products(p31_fact *parent, const char *key, const p31_product_node *nodes, size_t count) {
    p31_fact *list = p31_fact_add(parent, key, P31_FACT_TREE);
    for (size_t i = 0; list && i < count; i++) {
        p31_fact *node = p31_fact_add(list, NULL, P31_FACT_OBJECT);
        p31_fact_text(node, "name", nodes[i].name);
        p31_fact_count(node, "count", nodes[i].count);
        add_products(node, "children", nodes[i].children, nodes[i].child_count);
    }
}

static void add_measures(p31_fact *facts, const p31_inspection *shape) {
    if (isfinite(shape->box_min[0])) {
        p31_fact *box = p31_fact_add(facts, "bounding_box", P31_FACT_OBJECT);
        p31_fact_point(box, "min", shape->box_min);
        p31_fact_point(box, "max", shape->box_max);
        double size[3];
        for (int axis = 0; axis < 3; axis++)
            size[axis] = shape->box_max[axis] - shape->box_min[axis];
        p31_fact_point(facts, "size", size);
        p31_fact_set_unit(facts, "mm");
    }
    p31_fact_count(facts, "solids", shape->solids);
    p31_fact_count(facts, "sheets", shape->sheets);
    p31_fact_count(facts, "faces", shape->faces);
    if (!shape->measured || shape->faces == 0)
        return;
    p31_fact_real(facts, "volume", shape->volume);
    p31_fact_set_unit(facts, "mm3");
    p31_fact_real(facts, "area", shape->area);
    p31_fact_set_unit(facts, "mm2");
    if (isfinite(shape->centroid[0])) {
        p31_fact_point(facts, "centroid", shape->centroid);
        p31_fact_set_unit(facts, "mm");
    }
}

static void add_colour(p31_fact *list, p31_dict *seen, p31_tint tint) {
    const uint32_t code = p31_colour_code(tint.colour);
    bool is_new = false;
    if (tint.given)
        list->pool->failed |= !p31_dict_insert(seen, &code, sizeof code, &is_new);
    if (is_new)
        p31_fact_text(list, NULL, p31_pool_printf(list->pool, "#%06" PRIx32, code));
}

static uint32_t styled_faces(const p31_scene_item *item) {
    if (!item->notes || !item->notes->face_styles)
        return 0;
    return (uint32_t)(item->brep ? item->brep->face_count : item->mesh ? item->mesh->triangle_count : 0);
}

static void add_item_colours(p31_fact *list, p31_dict *seen, const p31_placed_item *at) {
    const uint32_t count = styled_faces(at->item);
    if (count == 0)
        add_colour(list, seen, p31_placed_tint(at, NULL));
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *of_triangles = at->item->brep ? NULL : at->item->notes->triangle_faces;
        add_colour(list, seen,
                   p31_placed_tint(at, at->item->brep ? &i
                                       : of_triangles ? of_triangles + i
                                                      : NULL));
    }
}

/* Those that are seen, in the order in which they are met. A repeated product is looked at once. */
static void add_colours(p31_fact *facts, const p31_scene *scene) {
    p31_fact *list = p31_fact_add(facts, "colours", P31_FACT_LIST);
    bool *done = p31_pool_zero(facts->pool, scene->products.count + 1, sizeof *done);
    p31_dict seen = {0};
    for (size_t i = 0; list && done && i < scene->placed.count; i++) {
        const p31_placed_product *in = &scene->placed.items[i];
        if (in->product->items.count == 0)
            continue;
        add_colour(list, &seen, in->tint);
        if (in->tint.given || done[in->product->index])
            continue;
        done[in->product->index] = true;
        for (size_t k = 0; k < in->product->items.count; k++)
            add_item_colours(list, &seen, &(p31_placed_item){&in->product->items.items[k], in, 0});
    }
    p31_dict_free(&seen);
}

void p31_facts_add_shape(p31_fact *facts, const p31_model *model, const char *path) {
    p31_inquiry *inquiry = p31_inquiry_of_model(model, path);
    facts->pool->failed |= !inquiry;
    if (!inquiry)
        return;
    const p31_inspection *shape = &inquiry->result;
    const bool has_shape = inquiry->scene && (shape->product_count > 0 || shape->faces > 0);
    if (has_shape) {
        add_products(facts, "products", shape->products, shape->product_count);
        p31_fact_text(facts, "length_unit", shape->length_unit);
        add_measures(facts, shape);
        add_colours(facts, inquiry->scene);
    }
    if ((has_shape || !inquiry->scene) && p31_inquiry_doubt(inquiry))
        p31_fact_text(facts, "shape_fault", p31_inquiry_doubt(inquiry));
    p31_inspection_free(&inquiry->result);
}
