/** @file A model's shape as separate solids and sheets, each at its place in millimetres. */
#ifndef P31_COMPARE_LUMPS_H
#define P31_COMPARE_LUMPS_H

#include "brep/mesh.h"
#include "inspect/inspection.h"

/** The kinds of face are the elementary kinds of surface, and this one for all others and for triangles. */
enum { P31_FACE_FREE_FORM = P31_SURFACE_TORUS + 1, P31_FACE_KIND_COUNT };

/** One solid with its voids, or one sheet, in its product's coordinates. */
typedef struct p31_lump {
    const p31_brep *brep;        /**< NULL for a body that has only triangles. */
    const p31_brep_mesh *meshed; /**< Of all of `brep`. */
    const p31_mesh *mesh;
    uint32_t first_face, face_count;
    p31_mass mass;
    double areas[P31_FACE_KIND_COUNT];
    double size;           /**< The diagonal of its body's box. */
    struct p31_skin *skin; /**< Made on first need. */
    /** The last lump that it was found to coincide with, and the way from its coordinates to that one's. */
    const struct p31_lump *twin;
    p31_transform to_twin;
    struct p31_lump *next; /**< Of the same body. */
} p31_lump;

typedef struct p31_placed_lump {
    p31_lump *lump;
    const char *product;
    uint64_t instance;
    p31_transform transform;
    p31_mass mass;
    double size;
    size_t order;
    bool paired;
} p31_placed_lump;

typedef struct p31_lumps {
    P31_ARRAY(p31_placed_lump) placed;
    P31_ARRAY(p31_lump *) bodies; /**< The first lump of each. */
    p31_dict known;               /**< From a body to its index in `bodies`. */
    p31_inquiry *inquiry;
    struct p31_view *view;
    p31_scene *view_scene;
    p31_arena arena;
} p31_lumps;

/** Reads a view or any STEP model. P31_E_INPUT, with the cause, if its shape is broken, empty or not all
 * read. Free `lumps` in any case. */
p31_status p31_lumps_read(p31_lumps *lumps, const p31_model *model, const char *path, p31_error *error);

void p31_lumps_free(p31_lumps *lumps);

static inline int p31_face_kind_of(const p31_lump *lump, uint32_t face) {
    const int kind = lump->brep ? (int)lump->brep->faces[face].surface.kind : P31_FACE_FREE_FORM;
    return kind < P31_FACE_FREE_FORM ? kind : P31_FACE_FREE_FORM;
}

#endif
