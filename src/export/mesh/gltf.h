/** @file A scene as the meshes of glTF 2.0: one for each set, which all places of its product share, with
 * their data in one buffer. */
#ifndef P31_EXPORT_MESH_GLTF_H
#define P31_EXPORT_MESH_GLTF_H

#include "export/mesh/rounding.h"

typedef enum p31_gltf_mode { P31_GLTF_POINTS = 0, P31_GLTF_LINES = 1, P31_GLTF_TRIANGLES = 4 } p31_gltf_mode;

/** An accessor, with the buffer view of the same number. */
typedef struct p31_gltf_accessor {
    size_t offset, size, count;
    size_t index_size; /**< 2 or 4 for indices; 0 for vectors. */
    p31_box box;       /**< Of positions; otherwise empty. */
} p31_gltf_accessor;

typedef struct p31_gltf_primitive {
    p31_gltf_mode mode;
    uint32_t set;
    size_t material;
    size_t positions; /**< An accessor. For triangles, that of the normals follows it. */
    size_t indices;   /**< An accessor, for triangles. */
} p31_gltf_primitive;

typedef struct p31_gltf_material {
    uint32_t pen;
    bool two_sided;
    p31_tint tint; /**< Goes before the pen's colour. */
} p31_gltf_material;

typedef struct p31_gltf {
    const p31_exhibit *exhibit;
    p31_rounding rounding;
    P31_ARRAY(p31_gltf_primitive) primitives; /**< In the order of their sets. */
    P31_ARRAY(p31_gltf_accessor) accessors;
    P31_ARRAY(p31_gltf_material) materials;
    p31_dict known_materials;
    p31_output *buffer;
    size_t buffer_size; /**< A multiple of 4. */
} p31_gltf;

/** The caller frees `gltf`, also after a failure. */
p31_status p31_gltf_make(p31_gltf *gltf, const p31_exhibit *exhibit, p31_error *error);

void p31_gltf_free(p31_gltf *gltf);

#endif
