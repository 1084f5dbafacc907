/** @file The shape of any STEP file or view: its bodies at their places, their triangles, and its pictures.
 *  A single part is an assembly of one product. One thread uses an assembly at a time.
 *
 *  Lengths are millimetres, but a view keeps its own unit. */
#ifndef PLIB31_ASSEMBLY_H
#define PLIB31_ASSEMBLY_H

#include "convert.h"
#include "summary.h"

P31_BEGIN_DECLS

typedef struct p31_assembly p31_assembly;

/** Reads a STEP file with the component files in its folder tree, or a view's file. It needs no schema.
 *  Of `options`, which may be NULL, it heeds `evaluate` and `partial`: without `partial`, a shape that cannot
 *  be read whole is P31_E_INPUT. The findings go to `report`, which must outlive the assembly, since with
 *  `partial` it also gets each face that cannot be meshed. */
P31_API p31_status p31_assembly_open(p31_assembly **assembly, const char *path,
                                     const p31_convert_options *options, p31_report *report,
                                     p31_error *error);

/** The same for a model, which must outlive the assembly. It also heeds the option `source`. */
P31_API p31_status p31_assembly_from_model(p31_assembly **assembly, const p31_model *model,
                                           const p31_convert_options *options, p31_report *report,
                                           p31_error *error);

/** Finishes `view`, which must outlive the assembly. A view in the error state is P31_E_INPUT. */
P31_API p31_status p31_assembly_from_view(p31_assembly **assembly, struct p31_view *view, p31_error *error);

/** NULL is allowed. */
P31_API void p31_assembly_free(p31_assembly *assembly);

/** A solid or a sheet at one of its places. It lives as long as its assembly. */
typedef struct p31_assembly_body {
    const char *name;    /**< Its own, or else that of its set or its product. */
    const char *product; /**< The name of its product. */
    /** The names of the occurrences and sets that it lies in, the outermost first. */
    const char *const *path;
    size_t path_count;
    size_t shape; /**< The index of the first body that is the same one, placed elsewhere; or its own. */
    bool solid;   /**< False for a sheet. */
    bool has_colour;
    double colour[4];       /**< Red, green and blue in sRGB, and opacity, each from 0 to 1. */
    double transform[4][4]; /**< By rows, from its product's coordinates. The last column is the shift. */
    P31_RESERVED;
} p31_assembly_body;

P31_API size_t p31_assembly_body_count(const p31_assembly *assembly);

/** The bodies, depth first; NULL past the last. */
P31_API const p31_assembly_body *p31_assembly_body_at(const p31_assembly *assembly, size_t index);

/** In place of a body's index: all of them together. */
#define P31_ALL_BODIES SIZE_MAX

/** Measures a body at its place, or with P31_ALL_BODIES the whole. A sheet has its area only by itself. */
P31_API p31_status p31_assembly_measure(p31_assembly *assembly, size_t body, p31_measures *measures,
                                        p31_error *error);

/** All zero, or a NULL pointer, gives the defaults. */
typedef struct p31_mesh_options {
    double tolerance; /**< How far triangles may stray; 0 is a thousandth of the whole's diagonal. */
    bool welded;      /**< Faces share the points of their edges, so a solid is closed. It has no normals. */
    bool unplaced;    /**< In the product's coordinates, without the body's transform. */
    P31_RESERVED;
} p31_mesh_options;

typedef struct p31_assembly_mesh {
    double (*points)[3];
    double (*normals)[3];     /**< A unit vector for each point, from the exact surface; NULL if welded. */
    uint32_t (*triangles)[3]; /**< Indexes of points, anticlockwise as seen from outside. */
    size_t point_count, triangle_count;
    P31_RESERVED;
} p31_assembly_mesh;

/** The triangles of a body, or of P31_ALL_BODIES. They do not need the assembly. The caller frees *mesh, and
 *  all that it points to, with one free(). */
P31_API p31_status p31_assembly_triangulate(p31_assembly *assembly, size_t body,
                                            const p31_mesh_options *options, p31_assembly_mesh **mesh,
                                            p31_error *error);

/** Writes a drawing, a mesh or a picture to `output`, which the caller then commits. A format of ISO 10303 is
 *  P31_E_USAGE. `options` may be NULL. */
P31_API p31_status p31_assembly_write(p31_assembly *assembly, p31_format format,
                                      const p31_export_options *options, p31_output *output,
                                      p31_error *error);

/** Replaces `path` with the assembly in the format of the extension, which may be any. A file's own STEP
 *  instances are written as they were read. `options` may be NULL. */
P31_API p31_status p31_assembly_save(p31_assembly *assembly, const char *path,
                                     const p31_export_options *options, p31_error *error);

P31_END_DECLS

#endif
