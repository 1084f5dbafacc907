/** @file Reading the geometry of an AP203, AP214 or AP242 model by the places of its attributes, which all
 *  three share, so that no schema is needed.
 *
 *  Failure is sticky: the first is recorded with the instance at fault, and later calls give harmless
 *  values. */
#ifndef P31_EVALUATE_SOURCE_H
#define P31_EVALUATE_SOURCE_H

#include "base/arena.h"
#include "base/array.h"
#include "model/model.h"
#include "solid/kernel.h"

/** Each entity that is read: its name, the supertype that its attributes follow, and how many it adds. */
#define P31_STEP_ENTITIES(X)                                                      \
    X(REPRESENTATION_ITEM, NONE, 1)                                               \
    X(CARTESIAN_POINT, REPRESENTATION_ITEM, 1)                                    \
    X(DIRECTION, REPRESENTATION_ITEM, 1)                                          \
    X(VECTOR, REPRESENTATION_ITEM, 2)                                             \
    X(PLACEMENT, REPRESENTATION_ITEM, 1)                                          \
    X(AXIS1_PLACEMENT, PLACEMENT, 1)                                              \
    X(AXIS2_PLACEMENT_2D, PLACEMENT, 1)                                           \
    X(AXIS2_PLACEMENT_3D, PLACEMENT, 2)                                           \
    X(FUNCTIONALLY_DEFINED_TRANSFORMATION, REPRESENTATION_ITEM, 2)                \
    X(CARTESIAN_TRANSFORMATION_OPERATOR, FUNCTIONALLY_DEFINED_TRANSFORMATION, 4)  \
    X(CARTESIAN_TRANSFORMATION_OPERATOR_3D, CARTESIAN_TRANSFORMATION_OPERATOR, 1) \
    X(LINE, REPRESENTATION_ITEM, 2)                                               \
    X(CONIC, REPRESENTATION_ITEM, 1)                                              \
    X(CIRCLE, CONIC, 1)                                                           \
    X(ELLIPSE, CONIC, 2)                                                          \
    X(HYPERBOLA, CONIC, 2)                                                        \
    X(PARABOLA, CONIC, 1)                                                         \
    X(POLYLINE, REPRESENTATION_ITEM, 1)                                           \
    X(B_SPLINE_CURVE, REPRESENTATION_ITEM, 5)                                     \
    X(B_SPLINE_CURVE_WITH_KNOTS, B_SPLINE_CURVE, 3)                               \
    X(BEZIER_CURVE, B_SPLINE_CURVE, 0)                                            \
    X(UNIFORM_CURVE, B_SPLINE_CURVE, 0)                                           \
    X(QUASI_UNIFORM_CURVE, B_SPLINE_CURVE, 0)                                     \
    X(RATIONAL_B_SPLINE_CURVE, B_SPLINE_CURVE, 1)                                 \
    X(TRIMMED_CURVE, REPRESENTATION_ITEM, 5)                                      \
    X(COMPOSITE_CURVE, REPRESENTATION_ITEM, 2)                                    \
    X(COMPOSITE_CURVE_ON_SURFACE, COMPOSITE_CURVE, 0)                             \
    X(BOUNDARY_CURVE, COMPOSITE_CURVE_ON_SURFACE, 0)                              \
    X(OUTER_BOUNDARY_CURVE, BOUNDARY_CURVE, 0)                                    \
    X(COMPOSITE_CURVE_SEGMENT, NONE, 3)                                           \
    X(REPARAMETRISED_COMPOSITE_CURVE_SEGMENT, COMPOSITE_CURVE_SEGMENT, 1)         \
    X(PCURVE, REPRESENTATION_ITEM, 2)                                             \
    X(BOUNDED_PCURVE, PCURVE, 0)                                                  \
    X(SURFACE_CURVE, REPRESENTATION_ITEM, 3)                                      \
    X(BOUNDED_SURFACE_CURVE, SURFACE_CURVE, 0)                                    \
    X(INTERSECTION_CURVE, SURFACE_CURVE, 0)                                       \
    X(SEAM_CURVE, SURFACE_CURVE, 0)                                               \
    X(ELEMENTARY_SURFACE, REPRESENTATION_ITEM, 1)                                 \
    X(PLANE, ELEMENTARY_SURFACE, 0)                                               \
    X(CYLINDRICAL_SURFACE, ELEMENTARY_SURFACE, 1)                                 \
    X(CONICAL_SURFACE, ELEMENTARY_SURFACE, 2)                                     \
    X(SPHERICAL_SURFACE, ELEMENTARY_SURFACE, 1)                                   \
    X(TOROIDAL_SURFACE, ELEMENTARY_SURFACE, 2)                                    \
    X(DEGENERATE_TOROIDAL_SURFACE, TOROIDAL_SURFACE, 1)                           \
    X(SWEPT_SURFACE, REPRESENTATION_ITEM, 1)                                      \
    X(SURFACE_OF_LINEAR_EXTRUSION, SWEPT_SURFACE, 1)                              \
    X(SURFACE_OF_REVOLUTION, SWEPT_SURFACE, 1)                                    \
    X(B_SPLINE_SURFACE, REPRESENTATION_ITEM, 7)                                   \
    X(B_SPLINE_SURFACE_WITH_KNOTS, B_SPLINE_SURFACE, 5)                           \
    X(BEZIER_SURFACE, B_SPLINE_SURFACE, 0)                                        \
    X(UNIFORM_SURFACE, B_SPLINE_SURFACE, 0)                                       \
    X(QUASI_UNIFORM_SURFACE, B_SPLINE_SURFACE, 0)                                 \
    X(RATIONAL_B_SPLINE_SURFACE, B_SPLINE_SURFACE, 1)                             \
    X(CURVE_BOUNDED_SURFACE, REPRESENTATION_ITEM, 3)                              \
    X(VERTEX_POINT, REPRESENTATION_ITEM, 1)                                       \
    X(EDGE, REPRESENTATION_ITEM, 2)                                               \
    X(EDGE_CURVE, EDGE, 2)                                                        \
    X(ORIENTED_EDGE, EDGE, 2)                                                     \
    X(PATH, REPRESENTATION_ITEM, 1)                                               \
    X(EDGE_LOOP, PATH, 0)                                                         \
    X(POLY_LOOP, REPRESENTATION_ITEM, 1)                                          \
    X(VERTEX_LOOP, REPRESENTATION_ITEM, 1)                                        \
    X(FACE_BOUND, REPRESENTATION_ITEM, 2)                                         \
    X(FACE_OUTER_BOUND, FACE_BOUND, 0)                                            \
    X(FACE, REPRESENTATION_ITEM, 1)                                               \
    X(FACE_SURFACE, FACE, 2)                                                      \
    X(ADVANCED_FACE, FACE_SURFACE, 0)                                             \
    X(ORIENTED_FACE, FACE, 2)                                                     \
    X(CONNECTED_FACE_SET, REPRESENTATION_ITEM, 1)                                 \
    X(CLOSED_SHELL, CONNECTED_FACE_SET, 0)                                        \
    X(ORIENTED_CLOSED_SHELL, CLOSED_SHELL, 2)                                     \
    X(MANIFOLD_SOLID_BREP, REPRESENTATION_ITEM, 1)                                \
    X(BREP_WITH_VOIDS, MANIFOLD_SOLID_BREP, 1)                                    \
    X(FACETED_BREP, MANIFOLD_SOLID_BREP, 0)                                       \
    X(CSG_SOLID, REPRESENTATION_ITEM, 1)                                          \
    X(BOOLEAN_RESULT, REPRESENTATION_ITEM, 3)                                     \
    X(SOLID_REPLICA, REPRESENTATION_ITEM, 2)                                      \
    X(SPHERE, REPRESENTATION_ITEM, 2)                                             \
    X(BLOCK, REPRESENTATION_ITEM, 4)                                              \
    X(RIGHT_ANGULAR_WEDGE, REPRESENTATION_ITEM, 5)                                \
    X(RECTANGULAR_PYRAMID, REPRESENTATION_ITEM, 4)                                \
    X(ELLIPSOID, REPRESENTATION_ITEM, 4)                                          \
    X(ECCENTRIC_CONE, REPRESENTATION_ITEM, 7)                                     \
    X(FACETED_PRIMITIVE, REPRESENTATION_ITEM, 1)                                  \
    X(TETRAHEDRON, FACETED_PRIMITIVE, 0)                                          \
    X(CONVEX_HEXAHEDRON, FACETED_PRIMITIVE, 0)                                    \
    X(TORUS, REPRESENTATION_ITEM, 3)                                              \
    X(RIGHT_CIRCULAR_CONE, REPRESENTATION_ITEM, 4)                                \
    X(RIGHT_CIRCULAR_CYLINDER, REPRESENTATION_ITEM, 3)                            \
    X(HALF_SPACE_SOLID, REPRESENTATION_ITEM, 2)                                   \
    X(BOXED_HALF_SPACE, HALF_SPACE_SOLID, 1)                                      \
    X(SWEPT_AREA_SOLID, REPRESENTATION_ITEM, 1)                                   \
    X(EXTRUDED_AREA_SOLID, SWEPT_AREA_SOLID, 2)                                   \
    X(REVOLVED_AREA_SOLID, SWEPT_AREA_SOLID, 2)                                   \
    X(SURFACE_CURVE_SWEPT_AREA_SOLID, SWEPT_AREA_SOLID, 4)                        \
    X(RULED_SURFACE_SWEPT_AREA_SOLID, SURFACE_CURVE_SWEPT_AREA_SOLID, 0)          \
    X(SWEPT_FACE_SOLID, REPRESENTATION_ITEM, 1)                                   \
    X(EXTRUDED_FACE_SOLID, SWEPT_FACE_SOLID, 2)                                   \
    X(REVOLVED_FACE_SOLID, SWEPT_FACE_SOLID, 2)                                   \
    X(SWEPT_DISK_SOLID, REPRESENTATION_ITEM, 5)                                   \
    X(MAPPED_ITEM, REPRESENTATION_ITEM, 2)                                        \
    X(STYLED_ITEM, REPRESENTATION_ITEM, 2)                                        \
    X(REPRESENTATION, NONE, 3)                                                    \
    X(REPRESENTATION_MAP, NONE, 2)                                                \
    X(PROPERTY_DEFINITION_REPRESENTATION, NONE, 2)                                \
    X(SHAPE_DEFINITION_REPRESENTATION, PROPERTY_DEFINITION_REPRESENTATION, 0)     \
    X(REPRESENTATION_CONTEXT, NONE, 2)                                            \
    X(GLOBAL_UNIT_ASSIGNED_CONTEXT, REPRESENTATION_CONTEXT, 1)                    \
    X(GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT, REPRESENTATION_CONTEXT, 1)             \
    X(NAMED_UNIT, NONE, 1)                                                        \
    X(LENGTH_UNIT, NAMED_UNIT, 0)                                                 \
    X(PLANE_ANGLE_UNIT, NAMED_UNIT, 0)                                            \
    X(SI_UNIT, NAMED_UNIT, 2)                                                     \
    X(CONVERSION_BASED_UNIT, NAMED_UNIT, 2)                                       \
    X(MEASURE_WITH_UNIT, NONE, 2)                                                 \
    X(LENGTH_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, 0)                             \
    X(PLANE_ANGLE_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, 0)                        \
    X(UNCERTAINTY_MEASURE_WITH_UNIT, MEASURE_WITH_UNIT, 2)

#define P31_STEP_ENUMERATOR(name, supertype, count) STEP_##name,
typedef enum p31_step_entity {
    STEP_NONE,
    P31_STEP_ENTITIES(P31_STEP_ENUMERATOR) STEP_ENTITY_COUNT
} p31_step_entity;

/** What the instances of one type are. */
typedef struct p31_foreign_type {
    int16_t
        first[STEP_ENTITY_COUNT]; /**< Where each entity's own attributes start; negative if it is not one. */
    bool malformed;               /**< It has too many or too few values. */
} p31_foreign_type;

/** What a representation's numbers mean. */
typedef struct p31_foreign_units {
    double metres, radians; /**< The size of the file's units. */
    double scale;           /**< From the file's lengths to those that are evaluated. */
    p31_value uncertainty;  /**< The instance that states it, or `$`. */
    double gap;             /**< Its value in the file's length unit, or 0. */
} p31_foreign_units;

/** Curves, surfaces and mapped items nest no deeper than this. Booleans have no limit. */
enum { P31_FOREIGN_DEPTH_MAX = 32 };

typedef struct p31_foreign {
    const p31_model *model;
    const p31_kernel *kernel; /**< Loaded by the caller, before geometry is read. */
    p31_foreign_type *types;
    p31_foreign_units units;
    p31_arena arena; /**< Holds the geometry of the solid being read. */
    size_t budget;   /**< How many more curve spans that solid may have. */
    int depth;
    bool in_space; /**< A surface curve is then read as its curve in space. */
    /* The pcurves of a directrix nearly always share one surface, which is read once. */
    uint32_t last_surface_instance;
    p31_leg last_surface;
    p31_status status;
    p31_error *error;
} p31_foreign;

/** A value, with the instance that holds it, which is to blame for a fault. */
typedef struct p31_field {
    uint32_t owner;
    p31_value value;
} p31_field;

/* ---- source.c ---- */

p31_status p31_foreign_open(p31_foreign *source, const p31_model *model, p31_error *error);
void p31_foreign_close(p31_foreign *source);

/** Records P31_E_INPUT: the instance's line, id and name, then the text. */
void p31_foreign_fail(p31_foreign *source, uint32_t instance, const char *format, ...) P31_PRINTF(3, 4);
void p31_foreign_fail_memory(p31_foreign *source);

/** Zeroed room in the arena; NULL after any failure. */
void *p31_foreign_alloc(p31_foreign *source, size_t count, size_t size);

/** `instance` may be P31_NO_INDEX, here and below. */
static inline bool p31_foreign_is(const p31_foreign *source, uint32_t instance, p31_step_entity entity) {
    return instance != P31_NO_INDEX &&
           source->types[source->model->instances[instance].type].first[entity] >= 0;
}

/** Attribute `index` of those that `entity` declares; `$` if the instance is not one, which is a fault. */
p31_field p31_foreign_field(p31_foreign *source, uint32_t instance, p31_step_entity entity, unsigned index);

static inline bool p31_field_is_set(p31_field field) {
    return !p31_value_is(field.value, P31_VALUE_UNSET);
}

/** The instance referred to. Unless `entity` is STEP_NONE, it must be one. */
uint32_t p31_foreign_instance(p31_foreign *source, p31_field field, p31_step_entity entity);
double p31_foreign_real(p31_foreign *source, p31_field field);
/** A length, scaled, that is not too small to tell from zero. */
double p31_foreign_size(p31_foreign *source, p31_field field);
bool p31_foreign_boolean(p31_foreign *source, p31_field field);
/** An enumeration's item, or "" for any other value. */
const char *p31_field_item(p31_field field);
/** The length of a list, which must be `least` or more; else 0. */
size_t p31_foreign_count(p31_foreign *source, p31_field list, size_t least);

static inline p31_field p31_field_member(p31_field list, size_t index) {
    return (p31_field){list.owner, p31_value_members(list.value)[index]};
}

/** False, and a fault, if nesting is too deep. After true, the caller lowers `depth` again. */
bool p31_foreign_enter(p31_foreign *source, uint32_t instance);

/* ---- placement.c ---- */

/** The units of a representation's context; millimetres and radians where it has none. The scale is 1. */
p31_foreign_units p31_foreign_units_of(p31_foreign *source, uint32_t representation);

/** A point in two dimensions has a z of 0. */
p31_vec3 p31_foreign_point(p31_foreign *source, p31_field field);
p31_vec3 p31_foreign_direction(p31_foreign *source, p31_field field);
/** A VECTOR's direction; `*magnitude` is scaled. */
p31_vec3 p31_foreign_vector(p31_foreign *source, p31_field field, double *magnitude);
/** Any of the three placements. */
p31_frame p31_foreign_frame(p31_foreign *source, p31_field field);
/** A placement or a transformation operator, as the map from its coordinates. */
p31_transform p31_foreign_transform(p31_foreign *source, p31_field field);

/* ---- spline.c ---- */

/** NULL after a failure. */
const p31_spline *p31_foreign_spline_curve(p31_foreign *source, uint32_t instance);
const p31_spline *p31_foreign_spline_surface(p31_foreign *source, uint32_t instance);

/** The first and last parameter. */
p31_vec2 p31_knots_domain(const p31_knots *knots);

/* ---- curve.c ---- */

/** A leg, and the file's parameters at its start and end, which rise. */
typedef struct p31_curve_span {
    p31_leg leg;
    double from, to;
} p31_curve_span;

/** A curve as spans that follow each other. */
typedef struct p31_spans {
    p31_curve_span *items; /**< In the arena. */
    size_t count;          /**< 0 only after a failure. */
    bool unbounded;        /**< A line, a parabola or a hyperbola: its one span goes on both ways. */
    bool closed;           /**< A circle, an ellipse, or a B-spline that ends where it starts. */
} p31_spans;

p31_spans p31_foreign_curve(p31_foreign *source, p31_field field);

/** The part from one parameter of the file to another, with parameters from 0. On a closed curve `sense` says
 *  which way round. `owner` is to blame for parameters that the curve does not have. */
p31_spans p31_foreign_trim(p31_foreign *source, uint32_t owner, p31_spans curve, double from, double to,
                           bool sense);

/** The file's parameter of the point of the curve that is nearest to `point`. */
double p31_foreign_locate(p31_foreign *source, uint32_t owner, p31_spans curve, p31_vec3 point);

/** The same points, run the other way. It changes the spans in place. */
p31_spans p31_spans_reversed(p31_spans curve);

/** The lines through a list of points, and back to the first if `closed`. */
p31_spans p31_foreign_polyline(p31_foreign *source, p31_field points, bool closed);

void p31_foreign_move_path(p31_foreign *source, p31_path *path, const p31_transform *transform);

/* ---- surface.c ---- */

/** A surface, with the map from the file's parameters to its own, as a leg without a path. */
p31_leg p31_foreign_surface(p31_foreign *source, p31_field field);

/* ---- profile.c ---- */

p31_vec3 p31_foreign_vertex(p31_foreign *source, p31_field field);

/** The EDGE_CURVE of an ORIENTED_EDGE, and whether that runs along it. */
uint32_t p31_foreign_oriented_edge(p31_foreign *source, uint32_t use, bool *forward);

/** An EDGE_CURVE's curve, from its start to its end. */
p31_spans p31_foreign_edge(p31_foreign *source, uint32_t edge);

/** A CURVE_BOUNDED_SURFACE or a FACE_SURFACE on a plane. With `local`, it is given in the xy plane: as it is
 *  if it lies there, and else in the coordinates of its plane. NULL after a failure. */
const p31_profile *p31_foreign_profile(p31_foreign *source, p31_field field, bool local);

/** A disk about the origin of the xy plane; a ring if `inner` is not 0. */
const p31_profile *p31_foreign_disk(p31_foreign *source, double radius, double inner);

/* ---- brep.c ---- */

/** A MANIFOLD_SOLID_BREP, a TETRAHEDRON or a CONVEX_HEXAHEDRON, as P31_NODE_BREP has it. NULL after a
 * failure. */
const p31_brep *p31_foreign_brep(p31_foreign *source, uint32_t solid);

/* ---- solid.c ---- */

/** Whether the instance is a solid that is no B-rep, whether or not it can be evaluated. */
bool p31_foreign_is_procedural(const p31_foreign *source, uint32_t instance);

/** Evaluates a solid, under `transform` if that is not NULL. NULL after a failure. */
p31_body *p31_foreign_evaluate(p31_foreign *source, uint32_t solid, const p31_transform *transform);

#endif
