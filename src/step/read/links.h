/** @file Who refers to an instance, through the few attributes that the reader of scenes follows backwards.
 */
#ifndef P31_STEP_READ_LINKS_H
#define P31_STEP_READ_LINKS_H

#include "base/array.h"
#include "step/read/source.h"

// clang-format off
#define P31_BACK_LINKS(LINK) \
    LINK(COMPONENTS, PRODUCT_DEFINITION_RELATIONSHIP, relating_product_definition) \
    LINK(USAGES, PRODUCT_DEFINITION_RELATIONSHIP, related_product_definition) \
    LINK(PROPERTIES, PROPERTY_DEFINITION, definition) \
    LINK(ASPECTS, SHAPE_ASPECT, of_shape) \
    LINK(VALUES, PROPERTY_DEFINITION_REPRESENTATION, definition) \
    LINK(MEANINGS, PROPERTY_DEFINITION_REPRESENTATION, used_representation) \
    LINK(AS_FIRST, REPRESENTATION_RELATIONSHIP, rep_1) \
    LINK(AS_SECOND, REPRESENTATION_RELATIONSHIP, rep_2) \
    LINK(PLACINGS, CONTEXT_DEPENDENT_SHAPE_REPRESENTATION, represented_product_relation) \
    LINK(PLACED_BY, CONTEXT_DEPENDENT_SHAPE_REPRESENTATION, representation_relation) \
    LINK(HOLDERS, REPRESENTATION, items) \
    LINK(STYLES, STYLED_ITEM, item) \
    LINK(STYLES_WITHIN, CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM, style_context) \
    LINK(STYLES_BY_CONTEXT, PRESENTATION_STYLE_BY_CONTEXT, style_context) \
    LINK(LAYERS, PRESENTATION_LAYER_ASSIGNMENT, assigned_items) \
    LINK(DOCUMENTS, APPLIED_DOCUMENT_REFERENCE, items) \
    LINK(FILE_NAMES, APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT, items) \
    LINK(MATERIALS, MATERIAL_DESIGNATION, definitions)
// clang-format on

#define P31_LINK_ENUMERATOR(name, ...) P31_LINK_##name,
typedef enum p31_link_kind { P31_BACK_LINKS(P31_LINK_ENUMERATOR) P31_LINK_KIND_COUNT } p31_link_kind;

typedef struct p31_back_link {
    uint32_t target, node;
} p31_back_link;

typedef struct p31_back_links {
    P31_ARRAY(p31_back_link) of[P31_LINK_KIND_COUNT]; /**< Sorted. */
} p31_back_links;

/** Fills zeroed links. False if memory runs out. */
bool p31_back_links_make(p31_back_links *links, const p31_source *source);
void p31_back_links_free(p31_back_links *links);

/** A walk over those who refer to one instance, in the order of the file. */
typedef struct p31_link_walk {
    const p31_back_link *next;
    size_t left;
    uint32_t target, node;
} p31_link_walk;

p31_link_walk p31_link_walk_start(const p31_back_links *links, p31_link_kind kind, uint32_t target);

/** Steps `node` on. At the end it is P31_NO_INDEX. */
static inline bool p31_link_walk_next(p31_link_walk *walk) {
    const bool more = walk->left > 0 && walk->next->target == walk->target;
    walk->node = more ? walk->next++->node : P31_NO_INDEX;
    walk->left -= more;
    return more;
}

bool p31_back_links_have(const p31_back_links *links, p31_link_kind kind, uint32_t target, uint32_t node);

#endif
