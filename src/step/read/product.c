/* The products of a file, the shapes that belong to each, and those that belong to none. */
#include "step/read/reading.h"

#include "base/error.h"

#include <stdio.h>

uint32_t p31_reading_owner(const p31_file_reading *r, uint32_t representation) {
    const uint64_t *owner = p31_map_find(&r->owners, representation);
    return owner ? (uint32_t)*owner : P31_NO_INDEX;
}

/* ---- The representations of a product ---- */

/* The product definition of which a representation is the stated shape, or P31_NO_INDEX. */
static uint32_t stated_owner(p31_file_reading *r, uint32_t representation) {
    P31_EACH_LINK(use, r, MEANINGS, representation) {
        const uint32_t shape = P31_TARGET(r, use.node, PROPERTY_DEFINITION_REPRESENTATION, definition);
        const uint32_t definition = P31_TARGET(r, shape, PROPERTY_DEFINITION, definition);
        if (P31_IS(r, use.node, SHAPE_DEFINITION_REPRESENTATION) && P31_IS(r, definition, PRODUCT_DEFINITION))
            return definition;
    }
    return P31_NO_INDEX;
}

static void add_once(p31_file_reading *r, p31_nodes *list, p31_map *seen, uint32_t representation) {
    bool added = false;
    if (P31_IS(r, representation, REPRESENTATION) &&
        !P31_IS(r, representation, CONSTRUCTIVE_GEOMETRY_REPRESENTATION))
        p31_source_allocated(&r->source, p31_map_insert(seen, representation, &added) &&
                                             (!added || P31_PUSH(list, representation)));
}

/* A plain relationship says that two representations are parts of one shape. */
static void add_related(p31_file_reading *r, p31_nodes *list, p31_map *seen, uint32_t relationship,
                        uint32_t other) {
    if (P31_IS(r, relationship, SHAPE_REPRESENTATION_RELATIONSHIP) &&
        !P31_IS(r, relationship, REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION) &&
        p31_first_link(r, P31_LINK_PLACED_BY, relationship) == P31_NO_INDEX &&
        stated_owner(r, other) == P31_NO_INDEX)
        add_once(r, list, seen, other);
}

/* Those of a definition, or those that go with one representation. */
static p31_nodes find_representations(p31_file_reading *r, uint32_t node) {
    p31_nodes list = {0};
    p31_map seen = {0};
    add_once(r, &list, &seen, node);
    P31_EACH_LINK(shape, r, PROPERTIES, node)
        P31_EACH_LINK(use, r, VALUES, shape.node)
            if (P31_IS(r, use.node, SHAPE_DEFINITION_REPRESENTATION))
                add_once(r, &list, &seen,
                         P31_TARGET(r, use.node, PROPERTY_DEFINITION_REPRESENTATION, used_representation));
    for (size_t i = 0; i < list.count; i++) {
        P31_EACH_LINK(link, r, AS_FIRST, list.items[i])
            add_related(r, &list, &seen, link.node,
                        P31_TARGET(r, link.node, REPRESENTATION_RELATIONSHIP, rep_2));
        P31_EACH_LINK(link, r, AS_SECOND, list.items[i])
            add_related(r, &list, &seen, link.node,
                        P31_TARGET(r, link.node, REPRESENTATION_RELATIONSHIP, rep_1));
    }
    p31_map_free(&seen);
    return list;
}

/* ---- Making products ---- */

static bool has_usage(p31_file_reading *r, p31_link_kind kind, uint32_t definition) {
    for (p31_link_walk walk = p31_link_walk_start(&r->links, kind, definition); p31_link_walk_next(&walk);)
        if (P31_IS(r, walk.node, NEXT_ASSEMBLY_USAGE_OCCURRENCE))
            return true;
    return false;
}

static void remember(p31_file_reading *r, uint32_t node, const p31_product *product) {
    uint64_t *index = product ? p31_map_insert(&r->products, node, NULL) : NULL;
    p31_source_allocated(&r->source, index != NULL);
    if (index)
        *index = product->index + 1;
}

static p31_product *add_product(p31_file_reading *r, uint32_t node, const char *name, const char *id) {
    char unnamed[32];
    snprintf(unnamed, sizeof unnamed, "#%llu", p31_source_id(&r->source, node));
    id = p31_reading_name(r, id);
    name = p31_reading_name(r, name);
    name = name ? name : id ? id : p31_reading_name(r, unnamed);
    p31_product *product = name ? p31_scene_add_product(r->delivery->scene, name) : NULL;
    remember(r, node, product);
    if (!product)
        return NULL;
    product->id = id ? id : name;
    product->file = r->path;
    product->instance = p31_source_id(&r->source, node);
    return product;
}

/* Notes the definition as the owner of its representations. True if any holds more than placements. */
static bool claim_representations(p31_file_reading *r, uint32_t definition, size_t *count) {
    p31_nodes list = find_representations(r, definition);
    bool filled = false;
    for (size_t i = 0; i < list.count; i++) {
        bool added = false;
        uint64_t *owner = p31_map_insert(&r->owners, list.items[i], &added);
        if (p31_source_allocated(&r->source, owner != NULL) && added)
            *owner = definition;
        const p31_field items = P31_FIELD(&r->source, list.items[i], REPRESENTATION, items);
        for (uint32_t k = 0; k < p31_field_count(items) && !filled && p31_reading_step(r); k++)
            filled = !P31_IS(r, p31_field_target(p31_field_member(items, k)), PLACEMENT);
    }
    *count = list.count;
    P31_ARRAY_FREE(&list);
    return filled;
}

/* One that has no shape and is in no assembly, such as a material or a document, is a product only if `any`.
 */
static void start_product(p31_file_reading *r, uint32_t definition, bool any, p31_nodes *own) {
    const uint32_t formation = P31_TARGET(r, definition, PRODUCT_DEFINITION, formation);
    const uint32_t named = P31_TARGET(r, formation, PRODUCT_DEFINITION_FORMATION, of_product);
    const char *name = P31_TEXT(r, named, PRODUCT, name), *id = P31_TEXT(r, named, PRODUCT, id);
    size_t count;
    const bool filled =
        claim_representations(r, definition, &count) || has_usage(r, P31_LINK_COMPONENTS, definition);
    p31_product *outside = NULL;
    const bool external =
        !filled && p31_reading_external(r, definition, name[strspn(name, " ")] ? name : id, &outside);
    if (outside)
        remember(r, definition, outside);
    else if ((any || filled || external || count > 0 || has_usage(r, P31_LINK_USAGES, definition)) &&
             add_product(r, definition, name, id))
        r->marks[definition] |= external ? P31_MARK_REPORTED : 0;
    else
        return;
    p31_source_allocated(&r->source, P31_PUSH(own, definition));
}

static p31_product *known_product(const p31_file_reading *r, uint32_t node) {
    const uint64_t *index = p31_map_find(&r->products, node);
    return index && *index ? r->delivery->scene->products.items[*index - 1] : NULL;
}

static void fill_product(p31_file_reading *r, p31_product *product, uint32_t node) {
    p31_product *around = r->product;
    p31_nodes representations = find_representations(r, node), placed = {0};
    r->product = product;
    if (P31_IS(r, node, SOLID_REPLICA))
        p31_source_allocated(&r->source, P31_PUSH(&placed, node) && P31_PUSH(&placed, P31_NO_INDEX));
    else if (P31_IS(r, node, SOLID_MODEL))
        p31_reading_item(r, node, P31_NO_INDEX);
    p31_reading_items(r, &representations, &placed);
    p31_reading_occurrences(r, node, &representations, &placed);
    r->product = around;
    P31_ARRAY_FREE(&representations);
    P31_ARRAY_FREE(&placed);
}

p31_product *p31_reading_product(p31_file_reading *r, uint32_t node) {
    p31_product *product = known_product(r, node);
    if (product || node == P31_NO_INDEX || P31_IS(r, node, PRODUCT_DEFINITION))
        return product;
    if (p31_source_enter(&r->source, node)) {
        product = add_product(r, node, P31_TEXT(r, node, REPRESENTATION, name),
                              P31_TEXT(r, node, REPRESENTATION_ITEM, name));
        if (product)
            fill_product(r, product, node);
        r->source.depth--;
    }
    p31_reading_settle(r);
    return product;
}

/* ---- What is left over ---- */

static bool has_shape(const p31_product *product) {
    for (size_t i = 0; i < product->items.count; i++)
        if (!product->items.items[i].shape || product->items.items[i].shape->kind != P31_SHAPE_POINT)
            return true;
    return product->occurrences.count > 0;
}

/* The product of which an aspect has the representation for its shape. */
static p31_product *product_by_aspect(p31_file_reading *r, uint32_t representation) {
    const uint32_t use = p31_first_link(r, P31_LINK_MEANINGS, representation);
    const uint32_t aspect = P31_TARGET(r, P31_TARGET(r, use, PROPERTY_DEFINITION_REPRESENTATION, definition),
                                       PROPERTY_DEFINITION, definition);
    p31_product *product = known_product(
        r, P31_TARGET(r, P31_TARGET(r, aspect, SHAPE_ASPECT, of_shape), PROPERTY_DEFINITION, definition));
    return product && product->file == r->path ? product : NULL;
}

/* A body in no product is shown only where there is nothing else, in a product of its own that joins `own`.
 */
static bool read_stray(p31_file_reading *r, uint32_t body, bool nothing_else, p31_nodes *own) {
    uint32_t holder = P31_NO_INDEX;
    P31_EACH_LINK(link, r, HOLDERS, body) {
        if (P31_IS(r, link.node, CONSTRUCTIVE_GEOMETRY_REPRESENTATION))
            return false;
        r->product = product_by_aspect(r, link.node);
        if (r->product && (P31_IS(r, body, SOLID_MODEL) || !has_shape(r->product))) {
            p31_reading_use_units(r, link.node, true);
            p31_reading_item(r, body, link.node);
        }
        if (r->product)
            return false;
        holder = holder == P31_NO_INDEX ? link.node : holder;
    }
    const bool solid = P31_IS(r, body, SOLID_MODEL) || P31_IS(r, body, TESSELLATED_SOLID);
    if (holder == P31_NO_INDEX && !P31_IS(r, body, MANIFOLD_SOLID_BREP) &&
        !P31_IS(r, body, TESSELLATED_SOLID) && !nothing_else)
        return false;
    p31_reading_remark(r, solid || nothing_else ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING,
                       "shape.no_product", body, "a %s belongs to no product, so an import leaves it out",
                       solid ? "solid" : "surface model");
    if (nothing_else) {
        p31_reading_use_units(r, holder, holder != P31_NO_INDEX);
        const uint32_t whole = holder != P31_NO_INDEX ? holder : body;
        if (!known_product(r, whole) && p31_reading_product(r, whole))
            p31_source_allocated(&r->source, P31_PUSH(own, whole));
    }
    return true;
}

static void report_usage(p31_file_reading *r, uint32_t usage) {
    const p31_field component =
        P31_FIELD(&r->source, usage, PRODUCT_DEFINITION_RELATIONSHIP, related_product_definition);
    r->product =
        known_product(r, P31_TARGET(r, usage, PRODUCT_DEFINITION_RELATIONSHIP, relating_product_definition));
    const uint32_t target = p31_field_target(component);
    char shown[64];
    p31_model_show_value(shown, sizeof shown, r->source.model, component.value);
    if (r->product && target != P31_NO_INDEX &&
        p31_model_type_of(r->source.model, target)->form == P31_FORM_EXTERNAL)
        p31_reading_remark(r, P31_SEVERITY_WARNING, P31_RULE_UNREAD, usage,
                           "the component %s is an anchor of another file", shown);
    else if (r->product)
        p31_reading_remark(r, P31_SEVERITY_ERROR, "occurrence.dangling", usage,
                           "the component %s is no product of the file", shown);
    else
        p31_reading_remark(r, P31_SEVERITY_ERROR, "occurrence.dangling", usage,
                           "the assembly of a component is no product of the file");
}

/* Whether any body was in no product. */
static bool report_leftovers(p31_file_reading *r, bool nothing_else, p31_nodes *own) {
    bool stray = false;
    for (uint32_t node = 0; node < r->source.model->instance_count && !r->past_limit; node++) {
        if ((r->marks[node] & P31_MARK_REACHED) || !p31_source_ok(&r->source))
            continue;
        if (P31_IS(r, node, NEXT_ASSEMBLY_USAGE_OCCURRENCE))
            report_usage(r, node);
        else if (p31_reading_is_body(r, node) && !r->delivery->facts.unread)
            stray |= read_stray(r, node, nothing_else, own);
        r->product = NULL;
    }
    return stray;
}

static void report_empty(p31_file_reading *r, uint32_t definition, bool nothing_else) {
    const char *name = known_product(r, definition)->name;
    if (has_usage(r, P31_LINK_USAGES, definition))
        p31_reading_remark(r, nothing_else ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING, "component.no_shape",
                           definition, "the component '%s' has no shape", name);
    else
        p31_reading_remark(r, nothing_else ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING, "product.no_shape",
                           definition, "the product '%s' has no geometry", name);
}

/* Gives the definitions that have a product. */
static p31_nodes start_products(p31_file_reading *r) {
    p31_nodes own = {0};
    for (int any = 0; any < 2 && own.count == 0; any++)
        for (uint32_t node = 0;
             (node = p31_source_next(&r->source, P31_IS_PRODUCT_DEFINITION, node)) != P31_NO_INDEX; node++)
            start_product(r, node, any, &own);
    return own;
}

void p31_reading_products(p31_file_reading *r, p31_product *roots) {
    const size_t first = r->delivery->scene->products.count;
    p31_nodes own = start_products(r);
    const size_t defined = own.count;
    for (size_t i = 0; i < defined; i++) {
        p31_product *product = known_product(r, own.items[i]);
        const size_t faults = r->delivery->faults;
        if (!product || product->file != r->path || (r->marks[own.items[i]] & P31_MARK_REPORTED))
            continue;
        fill_product(r, product, own.items[i]);
        r->marks[own.items[i]] |= r->delivery->faults > faults ? P31_MARK_REPORTED : 0;
    }
    bool nothing_else = true;
    for (size_t i = first; i < r->delivery->scene->products.count; i++)
        nothing_else &= r->delivery->scene->products.items[i]->items.count == 0;
    for (size_t i = 0; i < defined && p31_source_ok(&r->source); i++)
        nothing_else &=
            known_product(r, own.items[i])->file == r->path && !(r->marks[own.items[i]] & P31_MARK_REPORTED);
    const bool stray = report_leftovers(r, nothing_else, &own);
    for (size_t i = 0; i < own.count && p31_source_ok(&r->source); i++) {
        const uint32_t node = own.items[i];
        p31_product *product = known_product(r, node);
        if (i < defined && product->file == r->path) {
            if (!has_shape(product) && !(r->marks[node] & P31_MARK_REPORTED) && !(stray && nothing_else) &&
                !r->past_limit)
                report_empty(r, node, nothing_else);
            r->product = product;
            p31_reading_properties(r, node);
            r->product = NULL;
        }
    }
    if (own.count == 0 && !r->delivery->facts.unread && !stray)
        p31_reading_remark(r, P31_SEVERITY_ERROR, "product.none", P31_NO_INDEX,
                           "the file has no product and no shape");
    p31_reading_find_roots(r, &own, roots);
    P31_ARRAY_FREE(&own);
}
