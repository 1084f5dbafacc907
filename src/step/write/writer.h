/** @file The one writer of ISO 10303-42, for AP214, AP242 and native populations. As in model/build.h,
 *  failure is sticky: a call that fails gives `$`, and p31_model_finish reports it. */
#ifndef P31_STEP_WRITE_WRITER_H
#define P31_STEP_WRITE_WRITER_H

#include "base/array.h"
#include "base/map.h"
#include "brep/brep.h"
#include "model/build.h"
#include "plib31/export.h"
#include "shape/directrix.h"
#include "shape/units.h"

typedef P31_ARRAY(p31_value) p31_values;

typedef struct p31_step_writer {
    p31_model *model;
    p31_protocol protocol;
    double length_scale, angle_scale; /**< From the caller's lengths and radians to the file's units. */
    /** The population is of api_abstract_schema, which has subtypes and rules of its own, and from which each
     *  shape must be read back as it was given. */
    bool native;
    p31_angle_unit angle_unit; /**< Of a native population. */
    size_t dimension;

    const char *supplier;    /**< Who owns the ids of products; may be NULL. */
    const char *description; /**< Of the next product; may be NULL. */

    /* What p31_step_product makes. */
    p31_value product, definition, shape;
    p31_value application, discipline, stage; /**< The contexts that all products share. */
    /* What p31_step_context makes: the context of every shape, and its unit. */
    p31_value context, length_unit;
    /** The representation that CAD imports, to which all others of the shape are related. */
    p31_value representation;

    p31_value parametric_context; /**< Of all pcurves; `$` until the first. */
    p31_dict directions;          /**< Those written, by their ratios. */
    p31_dict units;               /**< Those of properties, by their symbols. */
    p31_values faces;             /**< Those of the last B-rep, in its order. */
    p31_values stack;             /**< The members of the lists that are being made. */
    p31_map operands;             /**< The solids that later Booleans share, from their shapes. */
    /** All else that a native population shares; `$` until it is written. */
    struct p31_step_shared {
        p31_value axes[3][2]; /**< The directions along each axis and against it. */
        p31_value last_point;
        p31_vec3 last_place;
    } shared;
} p31_step_writer;

/** A writer in 3D that keeps lengths as they are, and angles in radians. It does not own `model`. */
p31_step_writer p31_step_writer_start(p31_model *model, p31_protocol protocol);
void p31_step_writer_free(p31_step_writer *writer);

/** Appends to a list; lack of memory fails the model. */
void p31_step_push(p31_step_writer *writer, p31_values *values, p31_value value);

/** Adds a member to the list that is being made. */
static inline void p31_step_stack(p31_step_writer *writer, p31_value value) {
    p31_step_push(writer, &writer->stack, value);
}

/** Takes the values from `base` up off the stack, as a list. */
p31_value p31_step_unstack(p31_step_writer *writer, size_t base);

/** An angle in the file's unit. */
double p31_step_angle(const p31_step_writer *writer, double radians);

/* ---- placement.c ---- */

/* These two are instances of their own. */
p31_value p31_step_new_point(p31_step_writer *writer, p31_vec3 point);
p31_value p31_step_new_direction(p31_step_writer *writer, p31_vec3 ratios);
/* These two may have been given before. */
p31_value p31_step_point(p31_step_writer *writer, p31_vec3 point);
p31_value p31_step_direction(p31_step_writer *writer, p31_vec3 ratios);

p31_value p31_step_vector(p31_step_writer *writer, p31_vec3 direction, double magnitude);
p31_value p31_step_axis(p31_step_writer *writer, p31_vec3 origin, p31_vec3 direction);
p31_value p31_step_placement(p31_step_writer *writer, const p31_frame *frame);

/* ---- geometry.c ---- */

/** The untrimmed curve of a path. */
p31_value p31_step_basis(p31_step_writer *writer, const p31_path *path);
/** A trimmed curve, with points and parameters. */
p31_value p31_step_trimmed(p31_step_writer *writer, const p31_curve *curve);
p31_value p31_step_plane(p31_step_writer *writer, const p31_frame *frame);
p31_value p31_step_surface(p31_step_writer *writer, const p31_surface *surface);
/** A B-spline in the parameters of `surface`, which has been written as `written`. */
p31_value p31_step_pcurve(p31_step_writer *writer, const p31_spline *spline, const p31_surface *surface,
                          p31_value written);

/* ---- shapes.c ---- */

/** A new instance for any shape but a solid or a hatching. */
p31_value p31_step_shape(p31_step_writer *writer, const p31_shape *shape);
/** A COMPOSITE_CURVE of curves that run head to tail. */
p31_value p31_step_composite(p31_step_writer *writer, const p31_curve *curves, size_t count, bool closed);
p31_value p31_step_curve_on(p31_step_writer *writer, p31_value curve, p31_value surface);
/** A bounded plane. With `local`, it is given in that frame's coordinates, in whose xy plane it lies. */
p31_value p31_step_area(p31_step_writer *writer, const p31_area *area, const p31_frame *local);

/* ---- solids.c, sweep.c ---- */

/** A new instance for a solid, as it was made. Operands that are in `operands` are shared. */
p31_value p31_step_solid(p31_step_writer *writer, const p31_shape *shape);
/** Whether that instance is a swept solid, and so neither a primitive nor a Boolean result. */
bool p31_step_is_swept(p31_step_writer *writer, const p31_shape *shape);
/** A pipe that has a directrix, as a swept solid of ISO 10303-523. */
p31_value p31_step_sweep(p31_step_writer *writer, const p31_pipe *pipe);

/* ---- brep.c ---- */

/** Appends a MANIFOLD_SOLID_BREP or BREP_WITH_VOIDS for each solid, and a SHELL_BASED_SURFACE_MODEL for each
 *  sheet. */
void p31_step_brep(p31_step_writer *writer, p31_values *items, const p31_brep *brep, const char *name);

/* ---- product.c ---- */

/** The FILE_SCHEMA of a protocol. */
const char *p31_step_schema(p31_protocol which);

/** A NULL `id` takes the name. */
void p31_step_product(p31_step_writer *writer, const char *id, const char *name);

/** Angles are in radians. */
void p31_step_context(p31_step_writer *writer, p31_units units, double uncertainty);

/** Makes `representation` one of the product's shapes. */
void p31_step_represent(p31_step_writer *writer, p31_value representation);

/** A representation of construction geometry, related to the one that CAD imports. */
p31_value p31_step_construction(p31_step_writer *writer, const char *name, const p31_values *items);

#endif
