/** @file The derived shape elements of a product. Their sets and items are the product's. */
#ifndef P31_SCENE_ELEMENT_H
#define P31_SCENE_ELEMENT_H

#include "shape/element.h"

typedef struct p31_derived_elements {
    const p31_element *items;    /**< None has a fault. */
    const p31_content *geometry; /**< That of each element. */
    size_t count;
    const bool *vacant; /**< For each set: whether nothing is, or ever was, in it. */
} p31_derived_elements;

#endif
