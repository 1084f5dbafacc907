/** @file Building an AP214 or AP242 model. As in model/build.h, failure is sticky: a call that fails gives
 *  `$`, and p31_model_finish reports it. */
#ifndef P31_STEP_WRITE_WRITER_H
#define P31_STEP_WRITE_WRITER_H

#include "base/array.h"
#include "base/map.h"
#include "brep/brep.h"
#include "model/build.h"
#include "plib31/export.h"
#include "shape/units.h"

typedef P31_ARRAY(p31_value) p31_values;

typedef struct p31_step_writer {
    p31_model *model;
    p31_protocol protocol;
    double length_scale, angle_scale; /**< From the caller's lengths and radians to the file's units. */

    /* What p31_step_product makes. */
    p31_value product, definition, shape;
    /* What p31_step_context makes: the context of every shape, and its unit. */
    p31_value context, length_unit;
    /** The representation that CAD imports, to which all others of the shape are related. */
    p31_value representation;

    p31_value parametric_context; /**< Of all pcurves; `$` until the first. */
    p31_dict directions;          /**< Those written, by their ratios. */
} p31_step_writer;

/** A writer that keeps lengths as they are, and angles in radians. It does not own `model`. */
p31_step_writer p31_step_writer_start(p31_model *model, p31_protocol protocol);
void p31_step_writer_free(p31_step_writer *writer);

/** Appends to a list; lack of memory fails the model. */
void p31_step_push(p31_step_writer *writer, p31_values *values, p31_value value);

/* ---- geometry.c ---- */

p31_value p31_step_point(p31_step_writer *writer, p31_vec3 point);
p31_value p31_step_direction(p31_step_writer *writer, p31_vec3 direction);
p31_value p31_step_placement(p31_step_writer *writer, const p31_frame *frame);
/** The AXIS1_PLACEMENT of a frame's z axis. */
p31_value p31_step_axis(p31_step_writer *writer, const p31_frame *frame);

/** The untrimmed curve of a path. */
p31_value p31_step_basis(p31_step_writer *writer, const p31_path *path);
/** A TRIMMED_CURVE, with points and parameters. */
p31_value p31_step_trimmed(p31_step_writer *writer, const p31_curve *curve);
/** A COMPOSITE_CURVE of curves that run head to tail. */
p31_value p31_step_composite(p31_step_writer *writer, const p31_curve *curves, size_t count, bool closed);
p31_value p31_step_surface(p31_step_writer *writer, const p31_surface *surface);
/** A B-spline in the parameters of `surface`, which has been written as `written`. */
p31_value p31_step_pcurve(p31_step_writer *writer, const p31_spline *spline, const p31_surface *surface,
                          p31_value written);

/* ---- brep.c ---- */

/** Appends a MANIFOLD_SOLID_BREP or BREP_WITH_VOIDS for each solid, and a SHELL_BASED_SURFACE_MODEL for each
 *  sheet. */
void p31_step_brep(p31_step_writer *writer, p31_values *items, const p31_brep *brep, const char *name);

/* ---- product.c ---- */

/** The FILE_SCHEMA of a protocol. */
const char *p31_step_schema(p31_protocol which);

void p31_step_product(p31_step_writer *writer, const char *name);

/** Angles are in radians. */
void p31_step_context(p31_step_writer *writer, p31_units units, double uncertainty);

/** Makes `representation` one of the product's shapes. */
void p31_step_represent(p31_step_writer *writer, p31_value representation);

/** A representation of construction geometry, related to the one that CAD imports. */
p31_value p31_step_construction(p31_step_writer *writer, const char *name, const p31_values *items);

#endif
