/** @file A part view as typed shapes, styles and sets: what a supplier's program has sent to CAD.
 *
 *      p31_part *part = p31_part_create(3, (p31_units){0});
 *      const p31_shape *ball = p31_part_keep(part, &(p31_shape){P31_SHAPE_SPHERE, .sphere = {.radius = 5}});
 *      p31_part_add_shape(part, ball);
 *
 *  Read the members directly. A function that returns false or NULL has run out of memory, and changed
 * nothing. */
#ifndef P31_VIEW_PART_H
#define P31_VIEW_PART_H

#include "base/array.h"
#include "shape/labels.h"
#include "shape/shape.h"
#include "shape/units.h"

/** An entity that has been sent. */
typedef struct p31_item {
    const p31_shape *shape;
    p31_look look;
    uint32_t set;
    bool virtually_sent; /**< It waits for hidden-line removal, which clears this. */
    bool fill_only;      /**< A partly hidden fill area, whose visible lines are items of their own. */
} p31_item;

typedef P31_ARRAY(p31_item) p31_items;

typedef struct p31_part {
    int power; /**< 0 to 3. */
    p31_units units;
    const char *name; /**< Never NULL; all text is UTF-8. */
    P31_ARRAY(p31_property) parameters;
    p31_items items; /**< In the order of sending. */
    p31_items sent;  /**< In a view with derived elements: all that was sent to each set that has lost hidden
                        lines. */
    P31_ARRAY(p31_set) sets; /**< The root, and then the others in the order of opening. */
    p31_arena shapes;        /**< Kept shapes, and nothing else. */
    p31_arena text;          /**< Names and styles. */
    p31_dict set_names;      /**< To the index of the first set with the name, the root apart. */
    p31_dict styles;
    p31_locator locator; /**< Names the places of its shapes. */
} p31_part;

/** An empty part with the root set. */
p31_part *p31_part_create(int power, p31_units units);

/** NULL is allowed. */
void p31_part_destroy(p31_part *part);

/** Whether the item is the geometry of a derived element, and so no part of the part's shape. */
static inline bool p31_item_is_derived(const p31_part *part, const p31_item *item) {
    return part->sets.items[item->set].element != 0 && !p31_shape_is_solid(item->shape);
}

/** 2 or 3. */
static inline int p31_part_dimension(const p31_part *part) {
    return part->power >= 2 ? 3 : 2;
}

static inline const p31_shape *p31_part_keep(p31_part *part, const p31_shape *shape) {
    return p31_shape_keep(&part->shapes, shape);
}

bool p31_part_add(p31_part *part, const p31_item *item);

/** Adds a kept shape to the root set with the default styles. A NULL shape gives false. */
bool p31_part_add_shape(p31_part *part, const p31_shape *shape);

/** Adds a set at the end of `sets`. It does not refuse a name that is in use. */
bool p31_part_add_set(p31_part *part, const char *name, uint32_t parent);

bool p31_part_has_set(const p31_part *part, const char *name);

/** The part's one object for this style, which may be any source's. */
const p31_style *p31_part_style(p31_part *part, p31_style_kind kind, const char *source, const char *id);

/* These copy the text. */
bool p31_part_set_name(p31_part *part, const char *name);
bool p31_part_add_parameter(p31_part *part, const p31_property *parameter);

#endif
