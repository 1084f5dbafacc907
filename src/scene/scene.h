/** @file What a part or an assembly is, wherever it came from: products, their items, and their placed
 *  occurrences.
 *
 *      p31_scene *scene = p31_scene_create("clamp", 3, (p31_units){0});
 *      p31_product *bolt = p31_scene_add_product(scene, "bolt");
 *      p31_product_add(bolt, &(p31_scene_item){P31_ITEM_SOLID, .mesh = mesh});
 *      p31_product_place(&scene->roots, &(p31_occurrence){bolt, .transform = p31_transform_identity()});
 *      p31_scene_finish(scene, error);
 *      for (p31_placed_item at = {0}; p31_scene_next(scene, &at);) ...
 *
 *  Read and set the members directly. Nothing that they point to is copied: keep it in the scene's arena, or
 *  let it outlive the scene. A function that returns false or NULL has run out of memory. Text is UTF-8.
 *  Each `instance` is the id of the instance that the thing was read from, or 0. */
#ifndef P31_SCENE_SCENE_H
#define P31_SCENE_SCENE_H

#include "base/array.h"
#include "base/map.h"
#include "brep/brep.h"
#include "plib31/facts.h"
#include "scene/palette.h"
#include "shape/labels.h"
#include "shape/units.h"

/** A colour of a thing's own, which goes before that of its look. */
typedef struct p31_tint {
    bool given;
    p31_colour colour;
    float transparency; /**< From 0, which is opaque, to 1. */
} p31_tint;

/** What sets a face apart from its body. Where a member is zero, the body's holds. */
typedef struct p31_face_style {
    const char *name;
    uint32_t set;
    p31_tint tint;
    p31_look look;
} p31_face_style;

/** What is known of a body's pieces. Each array is NULL, or runs beside that of the p31_brep or p31_mesh. */
typedef struct p31_body_notes {
    const p31_face_style *face_styles;
    const uint32_t *triangle_faces;                            /**< Of a mesh: the face of each triangle. */
    const uint64_t *vertices, *edges, *loops, *faces, *shells; /**< Instances. */
    uint32_t lost; /**< How many faces or triangles could not be read, and so are missing from it. */
} p31_body_notes;

typedef enum p31_item_kind {
    P31_ITEM_SHAPE,  /**< `shape`: a point, a curve, a placement, a fill area, or a derived surface. */
    P31_ITEM_SPLINE, /**< `path`. */
    P31_ITEM_SOLID,  /**< A body: `brep`, `mesh`, or `shape`, which is its procedural form. See bodies.h. */
    P31_ITEM_SHEET   /**< A body that is open. */
} p31_item_kind;

typedef struct p31_scene_item {
    p31_item_kind kind;
    uint32_t set; /**< Among its product's. A layer is a set. */
    const p31_shape *shape;
    const p31_path *path;
    const p31_brep *brep;
    const p31_mesh *mesh;
    const p31_body_notes *notes; /**< May be NULL. */
    const char *name;            /**< May be NULL. */
    p31_look look;
    p31_tint tint;
    bool fill_only; /**< A partly hidden fill area, whose visible lines are items of their own. */
    bool derived;   /**< The geometry of a derived element, and so no part of the product's shape. */
    uint32_t index; /**< Among its product's items; p31_product_add sets it. */
    uint64_t instance;
    const p31_material *material; /**< Of a solid; NULL takes its product's. */
} p31_scene_item;

static inline bool p31_item_is_body(const p31_scene_item *item) {
    return item->kind == P31_ITEM_SOLID || item->kind == P31_ITEM_SHEET;
}

typedef struct p31_product p31_product;

typedef struct p31_occurrence {
    const p31_product *product;
    const char *name; /**< NULL takes the product's. */
    /** From the product's coordinates to its parent's. It scales a product that has another length unit. */
    p31_transform transform;
    p31_tint tint; /**< Goes before the tints within it. */
    uint64_t instance;
    uint32_t set; /**< Among its parent's. */
} p31_occurrence;

/** What a file says of a product, in the product's coordinates. */
typedef struct p31_stated_mass {
    bool has_volume, has_area, has_centroid;
    p31_mass mass;
    double kilograms; /**< Or 0. */
} p31_stated_mass;

struct p31_product {
    const char *name, *id; /**< Never NULL. */
    const char *file;      /**< That it was read from, to which its instances belong; or NULL. */
    const char *material;  /**< May be NULL. */
    double density;        /**< In kg/m3, or 0. */
    p31_stated_mass stated;
    P31_ARRAY(p31_property) properties;
    P31_ARRAY(p31_set) sets; /**< The root, and then the others, each after its parent. */
    P31_ARRAY(p31_scene_item) items;
    P31_ARRAY(p31_occurrence) occurrences;
    const struct p31_derived_elements *derived; /**< NULL if it has none. */
    const char *fault; /**< What is wrong with the declarations of its derived elements, or NULL. */
    size_t index;      /**< Among the scene's products. */
    uint64_t instance;
};

/** A product at one of its places in the whole. */
typedef struct p31_placed_product {
    const p31_product *product;
    const p31_occurrence *occurrence;
    size_t parent;           /**< An earlier one. The first is its own parent. */
    p31_transform transform; /**< To the scene's coordinates. */
    bool moved;              /**< Whether that is not the identity. */
    p31_tint tint;           /**< Of the outermost occurrence that has one. */
    uint32_t first_set;      /**< Where its sets start among the scene's. */
} p31_placed_product;

typedef struct p31_placed_item {
    const p31_scene_item *item;
    const p31_placed_product *in;
    uint32_t set; /**< Among the scene's. */
} p31_placed_item;

/** What is made on first need, even for a constant scene. See meshes.h. */
typedef struct p31_scene_store {
    P31_ARRAY(const struct p31_brep_mesh *) meshes;
    p31_dict known; /**< From a body and a tolerance to the index of its mesh, plus 1. */
    p31_arena arena;
} p31_scene_store;

typedef struct p31_scene {
    const char *name;
    int dimension; /**< 2 or 3. */
    p31_units units;
    P31_ARRAY(p31_product *) products;
    p31_product roots;               /**< Only has the occurrences that are in no product. */
    const struct p31_engine *engine; /**< See bodies.h. May be NULL. */
    void *engine_state;
    /** With a report, an export warns there of a face that it cannot mesh, and goes on. */
    struct p31_report *omissions;
    const p31_part_facts *facts; /**< What the supplier says of the whole, or NULL. See facts.h. */
    p31_scene_store *store;
    p31_arena arena;
    /* p31_scene_finish makes the rest. */
    P31_ARRAY(p31_placed_product) placed; /**< Depth first, from the only root or else from `roots`. */
    /** Those of each placed product, whose root set has the occurrence's name and lies in its parent's. */
    P31_ARRAY(p31_set) sets;
} p31_scene;

enum { P31_NESTING_MAX = 256, P31_PLACED_SETS_MAX = 2000000 };

p31_scene *p31_scene_create(const char *name, int dimension, p31_units units);

/** NULL is allowed. */
void p31_scene_free(p31_scene *scene);

/** An empty product with the root set, and the name for its id. */
p31_product *p31_scene_add_product(p31_scene *scene, const char *name);

bool p31_product_add(p31_product *product, const p31_scene_item *item);

static inline bool p31_product_place(p31_product *parent, const p31_occurrence *occurrence) {
    return P31_PUSH(&parent->occurrences, *occurrence);
}

/** Places the products, which must not change after that. P31_E_INPUT if one contains itself. P31_E_LIMIT,
 *  before any is placed, past P31_NESTING_MAX levels or where assemblies place more than P31_PLACED_SETS_MAX
 *  products and sets. */
p31_status p31_scene_finish(p31_scene *scene, p31_error *error);

/** Whether a transform is other than the identity. */
bool p31_transform_moves(const p31_transform *t);

/** The product that stands for the whole of a finished scene. */
static inline const p31_product *p31_scene_top(const p31_scene *scene) {
    return scene->placed.items[0].product;
}

/** Steps to the next item of a finished scene, at each of its places. Zero `at` to start. */
bool p31_scene_next(const p31_scene *scene, p31_placed_item *at);

/** The colour that an item has at this place; or that of one of its faces, unless `face` is NULL. */
p31_tint p31_placed_tint(const p31_placed_item *at, const uint32_t *face);

/** The item's shape in the scene's coordinates, kept in `arena` if it has moved. */
const p31_shape *p31_placed_shape(p31_arena *arena, const p31_scene *scene, const p31_placed_item *at);

/** P31_E_INPUT for the first product that has a `fault`. */
p31_status p31_scene_check_elements(const p31_scene *scene, p31_error *error);

#endif
