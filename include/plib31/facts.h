/** @file What a supplier says about a part beyond its geometry, for the formats that can carry it.
 *
 *  All text is UTF-8, and NULL where nothing is said. All-zero says nothing. */
#ifndef PLIB31_FACTS_H
#define PLIB31_FACTS_H

#include "base.h"

P31_BEGIN_DECLS

typedef struct p31_material {
    const char *name;
    double density; /**< In kg/m3, or 0. */
} p31_material;

/** Applies to each set of the name, in any ASCII letter case, and to the sets within it. */
typedef struct p31_set_facts {
    const char *name;
    bool has_colour;
    double colour[3];      /**< Red, green and blue of sRGB, from 0 to 1. */
    p31_material material; /**< In place of the part's. */
    bool component;        /**< The set's solids are components of an assembly. */
    P31_RESERVED;
} p31_set_facts;

/** Applies to the parameter or property of the name, in any ASCII letter case. */
typedef struct p31_property_facts {
    const char *name;
    const char *label; /**< For people: "Thread diameter". */
    const char *unit;  /**< That of the value as the part records it: "mm", "deg", "kN". */
    const char *id;    /**< In the supplier's own dictionary. */
    P31_RESERVED;
} p31_property_facts;

typedef struct p31_part_facts {
    const char *supplier;
    const char *description; /**< The family's title: "ISO 4014 hexagon head bolt". */
    const char *class_name;  /**< The kind of part, for BimDump. */
    p31_material material;
    const p31_set_facts *sets;
    size_t set_count;
    const p31_property_facts *properties;
    size_t property_count;
    P31_RESERVED;
} p31_part_facts;

P31_END_DECLS

#endif
