/** @file What the parts of the reader of scenes share. A lack of memory is a fault of the source that stays,
 * and ends every walk; any other fault is reported where it arises. */
#ifndef P31_STEP_READ_READING_H
#define P31_STEP_READ_READING_H

#include "step/read/geometry.h"
#include "step/read/links.h"
#include "step/read/scene.h"

/** A file and all that it refers to. */
typedef struct p31_delivery {
    p31_scene *scene;
    p31_scene_facts facts;
    p31_report *report;
    char *folder; /**< Without links; NULL if no file may be opened. */
    char *home;   /**< The folder of the first file, in the same form. */
    p31_dict
        files; /**< From a path without links to 1 more than its product's index, or 0 while it is read. */
    size_t faults; /**< How many findings so far are errors, or of what is not read. */
    int depth;     /**< Of files within files. */
} p31_delivery;

/** Bits that each instance has. */
enum {
    P31_MARK_REPORTED = 1,
    P31_MARK_REACHED = 2, /**< An item or a relationship that a product has taken. */
    P31_MARK_CHECKED = 4  /**< A context. */
};

/** One file. */
typedef struct p31_file_reading {
    p31_source source; /**< First, so that its listener finds the rest. */
    p31_delivery *delivery;
    const char *path;  /**< In the scene's arena, or NULL. */
    const char *shown; /**< How a finding names the file; NULL for the first. */
    p31_back_links links;
    uint8_t *marks;
    p31_product *product; /**< That is being read, or NULL. */
    p31_severity gravest; /**< Of a fault in what is being read. */
    p31_map products; /**< From a definition, or a shape without one, to 1 more than its product's index. */
    p31_map owners;   /**< From a representation to its product's definition. */
    p31_map bodies;   /**< From a body to its first product's index, and its place there. */
    p31_map taken;    /**< Pairs of a product's index and an instance that it has taken. */
    p31_dict layers;  /**< From a product's index and a name to a set. */
    p31_nodes faces;  /**< Of the last body. */
    uint64_t steps;   /**< That walks may still take. */
    bool past_limit;
} p31_file_reading;

/** Takes a step of a walk, so that no file makes walks within walks endless. */
bool p31_reading_step(p31_file_reading *r);

/** Runs a statement with `walk.node` as each instance that refers to `target`. */
#define P31_EACH_LINK(walk, r, kind, target)                                               \
    for (p31_link_walk walk = p31_link_walk_start(&(r)->links, P31_LINK_##kind, (target)); \
         p31_link_walk_next(&(walk)) && p31_reading_step(r);)

static inline uint32_t p31_first_link(const p31_file_reading *r, p31_link_kind kind, uint32_t target) {
    p31_link_walk walk = p31_link_walk_start(&r->links, kind, target);
    p31_link_walk_next(&walk);
    return walk.node;
}

/* These three are never a fault. */
#define P31_TARGET(r, node, entity, name) p31_field_target(P31_FIELD(&(r)->source, node, entity, name))
#define P31_TEXT(r, node, entity, name) p31_field_text(P31_FIELD(&(r)->source, node, entity, name))
#define P31_IS(r, node, entity) p31_source_is(&(r)->source, (node), P31_IS_##entity)

/** A string, or "". */
static inline const char *p31_field_text(p31_field field) {
    const p31_value value = p31_value_untyped(field.value);
    return p31_value_is(value, P31_VALUE_STRING) ? p31_value_string(value)->text : "";
}

/** The size of an aggregate, or 0. */
static inline uint32_t p31_field_count(p31_field field) {
    return p31_value_is(field.value, P31_VALUE_LIST) ? p31_value_count(field.value) : 0;
}

/** A number, or NAN. */
static inline double p31_field_number(p31_field field) {
    const p31_value value = p31_value_untyped(field.value);
    return p31_value_is(value, P31_VALUE_REAL) || p31_value_is(value, P31_VALUE_INTEGER)
               ? p31_value_real(value)
               : NAN;
}

/* ---- remark.c ---- */

/** Adds a finding about `node`, which may be P31_NO_INDEX. It names the product and the file. */
void p31_reading_remark(p31_file_reading *r, p31_severity severity, const char *rule, uint32_t node,
                        const char *format, ...) P31_PRINTF(5, 6);

/** Reports the source's fault, once for each instance, and recovers. */
p31_fault_listener p31_reading_listen;

/** True if there was no fault; else as p31_reading_listen. */
bool p31_reading_settle(p31_file_reading *r);

/** A copy in the scene; NULL for text that is blank or stands for nothing, such as "NONE". */
const char *p31_reading_name(p31_file_reading *r, const char *text);

/** Whether the product takes the instance for the first time. */
bool p31_reading_take(p31_file_reading *r, uint32_t node);

/* ---- context.c ---- */

/** Gives the source the units of a representation, scaled to millimetres. With `judge`, faults of its context
 * are reported, once. */
void p31_reading_use_units(p31_file_reading *r, uint32_t representation, bool judge);

/* ---- style.c ---- */

/** Of an item or a representation: the colour of its surfaces, or with `curves` that of its curves. */
p31_tint p31_reading_tint(p31_file_reading *r, uint32_t node, bool curves);

/** The colour that an occurrence gets through an instance that stands for it. */
p31_tint p31_reading_tint_within(p31_file_reading *r, uint32_t context);

/** The product's set for the layer of an instance, or the root. */
uint32_t p31_reading_layer(p31_file_reading *r, uint32_t node);

/** NULL if none of `r->faces` differs from the body. */
const p31_face_style *p31_reading_face_styles(p31_file_reading *r, const p31_scene_item *body);

/* ---- property.c ---- */

/** Gives the product, whose items have been read, its material, properties and stated measures. */
void p31_reading_properties(p31_file_reading *r, uint32_t definition);

/* ---- item.c ---- */

/** Adds the items of some representations to the product, but for mapped items and replicas, each of which
 * joins `placed` with its representation after it.
 */
void p31_reading_items(p31_file_reading *r, const p31_nodes *representations, p31_nodes *placed);

/** Adds one, in the source's units. */
void p31_reading_item(p31_file_reading *r, uint32_t item, uint32_t representation);

/** Whether it is a solid, a surface model or a tessellated one, of any kind. */
bool p31_reading_is_body(const p31_file_reading *r, uint32_t node);

/* ---- product.c ---- */

/** Reads every product of the file, and gives `roots` an occurrence of each that is in no other. */
void p31_reading_products(p31_file_reading *r, p31_product *roots);

/** The product of a definition; or that of a representation or a solid which has none, read on first need.
 * NULL if there is none. */
p31_product *p31_reading_product(p31_file_reading *r, uint32_t node);

/** The definition of a representation's product, or P31_NO_INDEX. */
uint32_t p31_reading_owner(const p31_file_reading *r, uint32_t representation);

/* ---- occurrence.c ---- */

/** Places the product's components, and what its representations and their items `placed` hold. */
void p31_reading_occurrences(p31_file_reading *r, uint32_t definition, const p31_nodes *representations,
                             const p31_nodes *placed);

/* ---- roots.c ---- */

/** Drops the occurrences that close a cycle, and places in `roots` those products of `own` that are in no
 * other. */
void p31_reading_find_roots(p31_file_reading *r, const p31_nodes *own, p31_product *roots);

/* ---- external.c ---- */

/** Lets the delivery open files from `folder` down, as p31_scene_read_within says. False if memory runs out.
 */
bool p31_delivery_open(p31_delivery *delivery, const char *path, const char *folder);

/** Whether a definition names a file that holds its shape. `*product` is then what the file holds, or NULL
 * after a finding. */
bool p31_reading_external(p31_file_reading *r, uint32_t definition, const char *name, p31_product **product);

/* ---- scene.c ---- */

/** Reads one model of a delivery, as p31_reading_products does. False if memory runs out. */
bool p31_delivery_read(p31_delivery *delivery, const p31_model *model, const char *path, const char *shown,
                       p31_product *roots);

#endif
