/** @file A derived shape element of ISO/TS 10303-1130, as a view and a scene hold it. */
#ifndef P31_SHAPE_ELEMENT_H
#define P31_SHAPE_ELEMENT_H

#include "shape/element_name.h"

#include <stdint.h>

typedef struct p31_element {
    const p31_element_type *type;
    const char *name;
    uint32_t set;
    uint32_t *sources; /**< Sets, each once. */
    size_t source_count;
    double distance;   /**< Of an offset. */
    const char *fault; /**< What is wrong with the declaration, or NULL. The sources may then be too few. */
} p31_element;

/** The items of a set and of the ordinary sets in it. */
typedef struct p31_content {
    const uint32_t *items; /**< Indexes of the part's items. */
    size_t count;
} p31_content;

#endif
