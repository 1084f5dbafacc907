/** @file What a view or a product says of its shapes: the sets that group them, and properties. */
#ifndef P31_SHAPE_LABELS_H
#define P31_SHAPE_LABELS_H

#include <stdint.h>

enum { P31_ROOT_SET = 0 };
#define P31_ROOT_SET_NAME "VIEW"

typedef struct p31_set {
    const char *name;
    uint32_t parent;  /**< An earlier set. The root is its own parent. */
    uint32_t element; /**< The nearest set, from itself upwards, that declares a derived element; or 0. */
} p31_set;

typedef enum p31_property_type {
    P31_PROPERTY_TEXT,
    P31_PROPERTY_REAL,
    P31_PROPERTY_INTEGER,
    P31_PROPERTY_LOGICAL
} p31_property_type;

/** A named value, such as a parameter with which a part was made. */
typedef struct p31_property {
    const char *name;
    p31_property_type type;
    const char *text; /**< For any type: "M10", "8.4", "6", "true". */
    double number;    /**< Of the types other than text; 1 or 0 for a logical. */
    const char *unit; /**< Such as "mm", or NULL. */
} p31_property;

#endif
