/* Where the components of an assembly are: by a relationship between shapes, or by a mapped item. */
#include "step/read/reading.h"

static p31_transform read_in(p31_file_reading *r, uint32_t representation, p31_field placement) {
    if (!p31_source_ok(&r->source))
        return p31_transform_identity();
    p31_reading_use_units(r, representation, false);
    const p31_transform transform = p31_read_transform_at(&r->source, placement);
    if (p31_source_ok(&r->source) && p31_v3_length(transform.shift) > 0)
        p31_reading_use_units(r, representation, true);
    return transform;
}

/* What takes a placement of one representation to a placement of another. */
static p31_transform between(p31_file_reading *r, uint32_t from, p31_field origin, uint32_t to,
                             p31_field target) {
    const p31_transform first = read_in(r, from, origin), second = read_in(r, to, target);
    const p31_transform back = p31_transform_inverse(&first);
    return p31_transform_then(&back, &second);
}

static bool holds(const p31_file_reading *r, uint32_t representation, p31_field item) {
    return p31_back_links_have(&r->links, P31_LINK_HOLDERS, p31_field_target(item), representation);
}

/* From the relationship's first representation to its second. */
static p31_transform read_relationship(p31_file_reading *r, uint32_t relationship) {
    p31_source *source = &r->source;
    const uint32_t first = p31_read_link(
        source, P31_NEED(source, relationship, REPRESENTATION_RELATIONSHIP, rep_1), P31_IS_REPRESENTATION);
    const uint32_t second = p31_read_link(
        source, P31_NEED(source, relationship, REPRESENTATION_RELATIONSHIP, rep_2), P31_IS_REPRESENTATION);
    if (!P31_IS(r, relationship, REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION))
        return p31_transform_identity();
    const p31_field how = P31_NEED(source, relationship, REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION,
                                   transformation_operator);
    const uint32_t pair = p31_field_target(how);
    if (!P31_IS(r, pair, ITEM_DEFINED_TRANSFORMATION))
        return read_in(r, second, how);
    const p31_field one = P31_NEED(source, pair, ITEM_DEFINED_TRANSFORMATION, transform_item_1);
    const p31_field other = P31_NEED(source, pair, ITEM_DEFINED_TRANSFORMATION, transform_item_2);
    const bool swapped =
        !(holds(r, first, one) && holds(r, second, other)) && holds(r, first, other) && holds(r, second, one);
    if (swapped)
        p31_reading_remark(r, P31_SEVERITY_NOTE, "occurrence.swapped", pair,
                           "the two placements of a component are in the wrong order");
    return between(r, first, swapped ? other : one, second, swapped ? one : other);
}

static uint32_t mapped_by(const p31_file_reading *r, uint32_t item) {
    return P31_TARGET(r, P31_TARGET(r, item, MAPPED_ITEM, mapping_source), REPRESENTATION_MAP,
                      mapped_representation);
}

static p31_transform read_mapping(p31_file_reading *r, uint32_t item, uint32_t representation) {
    p31_source *source = &r->source;
    const uint32_t map =
        p31_read_link(source, P31_NEED(source, item, MAPPED_ITEM, mapping_source), P31_IS_REPRESENTATION_MAP);
    const uint32_t mapped = p31_read_link(
        source, P31_NEED(source, map, REPRESENTATION_MAP, mapped_representation), P31_IS_REPRESENTATION);
    const p31_field origin = P31_NEED(source, map, REPRESENTATION_MAP, mapping_origin);
    return between(r, mapped, origin, representation, P31_NEED(source, item, MAPPED_ITEM, mapping_target));
}

/* One whose placement had a fault stays where it is. */
static void place(p31_file_reading *r, p31_occurrence occurrence, uint32_t node) {
    const p31_transform *t = &occurrence.transform;
    if (!(t->scale > 1e-12 && t->scale < 1e12))
        p31_source_invalid(&r->source, node, "its scale is out of range");
    if (!p31_reading_settle(r))
        occurrence.transform = p31_transform_identity();
    occurrence.instance = p31_source_id(&r->source, node);
    if (occurrence.product)
        p31_source_allocated(&r->source, p31_product_place(r->product, &occurrence));
}

static void take_tint(p31_tint *tint, p31_tint other) {
    *tint = tint->given ? *tint : other;
}

/* ---- Components ---- */

/* The mapped items of the assembly, each followed by its representation. */
typedef struct mappings {
    const p31_nodes *placed;
    p31_map place_of; /* From an item to 1 more than its place, or 0 once a component has it. */
    p31_map next_of;  /* From a component's definition to where the search for its next item starts. */
} mappings;

static bool use_mapping(p31_file_reading *r, mappings *all, uint32_t item, p31_occurrence *occurrence) {
    uint64_t *place = p31_map_find(&all->place_of, item);
    if (!place || *place == 0)
        return false;
    occurrence->transform = read_mapping(r, item, all->placed->items[*place]);
    take_tint(&occurrence->tint, p31_reading_tint(r, item, false));
    take_tint(&occurrence->tint, p31_reading_tint_within(r, item));
    *place = 0;
    return true;
}

static bool use_any_mapping(p31_file_reading *r, mappings *all, uint32_t component,
                            p31_occurrence *occurrence) {
    uint64_t *next = p31_map_insert(&all->next_of, component, NULL);
    for (;
         p31_source_allocated(&r->source, next != NULL) && *next < all->placed->count && p31_reading_step(r);
         *next += 2) {
        const uint32_t item = all->placed->items[*next];
        if (p31_reading_owner(r, mapped_by(r, item)) == component && use_mapping(r, all, item, occurrence))
            return true;
    }
    return false;
}

static bool use_relationship(p31_file_reading *r, uint32_t placing, uint32_t usage,
                             p31_occurrence *occurrence) {
    p31_source *source = &r->source;
    const uint32_t relationship = p31_read_link(
        source, P31_NEED(source, placing, CONTEXT_DEPENDENT_SHAPE_REPRESENTATION, representation_relation),
        P31_IS_REPRESENTATION_RELATIONSHIP);
    const uint32_t assembly =
        P31_TARGET(r, usage, PRODUCT_DEFINITION_RELATIONSHIP, relating_product_definition);
    const uint32_t component =
        P31_TARGET(r, usage, PRODUCT_DEFINITION_RELATIONSHIP, related_product_definition);
    const uint32_t first =
        p31_reading_owner(r, P31_TARGET(r, relationship, REPRESENTATION_RELATIONSHIP, rep_1));
    const uint32_t second =
        p31_reading_owner(r, P31_TARGET(r, relationship, REPRESENTATION_RELATIONSHIP, rep_2));
    occurrence->transform = read_relationship(r, relationship);
    if (first != component && second != assembly && (first == assembly || second == component))
        occurrence->transform = p31_transform_inverse(&occurrence->transform);
    else if (first != component && first != P31_NO_INDEX && P31_IS(r, component, PRODUCT_DEFINITION) &&
             p31_reading_product(r, first) != occurrence->product && p31_source_ok(source))
        p31_reading_remark(r, P31_SEVERITY_WARNING, "occurrence.mismatched", placing,
                           "the placement of the component '%s' is that of another product's shape",
                           occurrence->product->name);
    take_tint(&occurrence->tint, p31_reading_tint_within(r, relationship));
    take_tint(&occurrence->tint, p31_reading_tint_within(r, placing));
    return true;
}

/* The usage's own shape has a relationship, or a representation with a mapped item. */
static bool find_place(p31_file_reading *r, mappings *all, uint32_t usage, p31_occurrence *occurrence) {
    bool found = false;
    P31_EACH_LINK(shape, r, PROPERTIES, usage) {
        const uint32_t placing = p31_first_link(r, P31_LINK_PLACINGS, shape.node);
        found = found || (placing != P31_NO_INDEX && use_relationship(r, placing, usage, occurrence));
        P31_EACH_LINK(use, r, VALUES, shape.node) {
            const uint32_t representation =
                P31_TARGET(r, use.node, PROPERTY_DEFINITION_REPRESENTATION, used_representation);
            const p31_field items = P31_FIELD(&r->source, representation, REPRESENTATION, items);
            take_tint(&occurrence->tint, p31_reading_tint_within(r, representation));
            for (uint32_t i = 0; i < p31_field_count(items) && !found && p31_reading_step(r); i++) {
                const uint32_t item = p31_field_target(p31_field_member(items, i));
                if (p31_reading_owner(r, mapped_by(r, item)) !=
                    P31_TARGET(r, usage, PRODUCT_DEFINITION_RELATIONSHIP, related_product_definition))
                    continue;
                found = use_mapping(r, all, item, occurrence);
                if (!found && !p31_map_find(&all->place_of, item) && (found = true))
                    occurrence->transform = read_mapping(r, item, representation);
            }
        }
    }
    return found;
}

/* Whether a definition has a representation at all. One without is reported for that alone. */
static bool has_representation(p31_file_reading *r, uint32_t definition) {
    P31_EACH_LINK(shape, r, PROPERTIES, definition)
        if (P31_IS(r, p31_first_link(r, P31_LINK_VALUES, shape.node), SHAPE_DEFINITION_REPRESENTATION))
            return true;
    return false;
}

static void read_usage(p31_file_reading *r, mappings *all, uint32_t usage) {
    const uint32_t component =
        P31_TARGET(r, usage, PRODUCT_DEFINITION_RELATIONSHIP, related_product_definition);
    p31_occurrence occurrence = {
        P31_IS(r, component, PRODUCT_DEFINITION) ? p31_reading_product(r, component) : NULL,
        p31_reading_name(r, P31_TEXT(r, usage, PRODUCT_DEFINITION_RELATIONSHIP, name)),
        p31_transform_identity(), .tint = p31_reading_tint_within(r, usage)};
    if (!occurrence.product)
        return;
    r->marks[usage] |= P31_MARK_REACHED;
    if (!find_place(r, all, usage, &occurrence) && !use_any_mapping(r, all, component, &occurrence) &&
        (has_representation(r, component) ||
         occurrence.product->items.count + occurrence.product->occurrences.count > 0))
        p31_reading_remark(r, P31_SEVERITY_ERROR, "occurrence.unplaced", usage,
                           "the component '%s' has no placement", occurrence.product->name);
    place(r, occurrence, usage);
}

/* ---- Shapes within shapes ---- */

static p31_product *product_of_shape(p31_file_reading *r, uint32_t node) {
    const uint32_t owner = p31_reading_owner(r, node);
    const p31_product *owning = owner == P31_NO_INDEX ? NULL : p31_reading_product(r, owner);
    return p31_reading_product(r, owning && owning != r->product ? owner : node);
}

static void read_unclaimed(p31_file_reading *r, mappings *all, uint32_t item, uint32_t representation) {
    p31_source *source = &r->source;
    p31_occurrence occurrence = {.name = p31_reading_name(r, P31_TEXT(r, item, REPRESENTATION_ITEM, name))};
    if (P31_IS(r, item, SOLID_REPLICA)) {
        p31_reading_use_units(r, representation, true);
        occurrence.transform =
            p31_read_transform_at(source, P31_NEED(source, item, SOLID_REPLICA, transformation));
        const uint32_t parent =
            p31_read_link(source, P31_NEED(source, item, SOLID_REPLICA, parent_solid), P31_IS_SOLID_MODEL);
        occurrence.product = p31_reading_settle(r) ? p31_reading_product(r, parent) : NULL;
        occurrence.tint = p31_reading_tint(r, item, false);
    } else if (use_mapping(r, all, item, &occurrence)) {
        occurrence.product = p31_reading_settle(r) ? product_of_shape(r, mapped_by(r, item)) : NULL;
    }
    if (occurrence.product)
        place(r, occurrence, item);
}

void p31_reading_occurrences(p31_file_reading *r, uint32_t definition, const p31_nodes *representations,
                             const p31_nodes *placed) {
    mappings all = {.placed = placed};
    for (size_t i = 0; i + 1 < placed->count; i += 2) {
        uint64_t *place = p31_map_insert(&all.place_of, placed->items[i], NULL);
        if (p31_source_allocated(&r->source, place != NULL))
            *place = i + 1;
    }
    P31_EACH_LINK(usage, r, COMPONENTS, definition)
        if (P31_IS(r, usage.node, NEXT_ASSEMBLY_USAGE_OCCURRENCE))
            read_usage(r, &all, usage.node);
    for (size_t i = 0; i + 1 < placed->count && p31_reading_step(r); i += 2)
        read_unclaimed(r, &all, placed->items[i], placed->items[i + 1]);
    for (size_t i = 0; i < representations->count; i++)
        P31_EACH_LINK(link, r, AS_SECOND, representations->items[i]) {
            const uint32_t inner = P31_TARGET(r, link.node, REPRESENTATION_RELATIONSHIP, rep_1);
            if (!P31_IS(r, link.node, REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION) ||
                !P31_IS(r, inner, REPRESENTATION) || P31_IS(r, inner, CONSTRUCTIVE_GEOMETRY_REPRESENTATION) ||
                p31_reading_owner(r, inner) != P31_NO_INDEX ||
                p31_first_link(r, P31_LINK_PLACED_BY, link.node) != P31_NO_INDEX)
                continue;
            const p31_product *product = p31_reading_product(r, inner);
            place(r, (p31_occurrence){product, .transform = read_relationship(r, link.node)}, link.node);
        }
    p31_map_free(&all.place_of);
    p31_map_free(&all.next_of);
}
