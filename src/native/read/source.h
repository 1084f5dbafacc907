/* Typed access to a population of api_abstract_schema that anyone may have written. The view reader and the
 * informal propositions share it.
 *
 * A node is an instance's index, or P31_NO_INDEX. Failure is sticky: an accessor that does not find what it
 * expects records the first fault and gives a harmless value, and every accessor takes P31_NO_INDEX. */
#ifndef P31_NATIVE_READ_SOURCE_H
#define P31_NATIVE_READ_SOURCE_H

#include "geom/frame.h"
#include "model/model.h"
#include "shape/units.h"

// clang-format off
#define P31_SOURCE_ENTITIES(X) \
    X(ANNOTATION_FILL_AREA) X(ANNOTATION_FILL_AREA_OCCURRENCE) X(API_CIRCULAR_ARC) X(API_CONTOUR) \
    X(API_ELLIPTICAL_ARC) X(API_EXTERNALLY_DEFINED_CURVE_STYLE) X(API_EXTERNALLY_DEFINED_FILL_AREA_STYLE) \
    X(API_EXTERNALLY_DEFINED_SURFACE_STYLE) X(API_HYPERBOLIC_ARC) X(API_LINE) X(API_PARABOLIC_ARC) \
    X(API_PLANAR_SURFACE) X(API_PRE_DEFINED_OCCLUSION_STYLE) X(API_SET) X(API_SET_ASSIGNMENT) \
    X(AXIS1_PLACEMENT) X(AXIS2_PLACEMENT_2D) X(AXIS2_PLACEMENT_3D) X(BLOCK) X(BOOLEAN_RESULT) \
    X(BOUNDED_CURVE) X(CARTESIAN_POINT) X(CIRCLE) X(COMPOSITE_CURVE) X(COMPOSITE_CURVE_ON_SURFACE) \
    X(COMPOSITE_CURVE_SEGMENT) X(CONIC) X(CSG_SOLID) X(CURVE) X(CURVE_STYLE) X(DIRECTION) \
    X(ELEMENTARY_SURFACE) X(ELLIPSE) X(EXTERNALLY_DEFINED_ITEM) X(EXTERNAL_SOURCE) X(EXTRUDED_AREA_SOLID) \
    X(FILL_AREA_STYLE) X(FILL_AREA_STYLE_HATCHING) X(GEOMETRIC_REPRESENTATION_CONTEXT) X(GROUP) \
    X(GROUP_ASSIGNMENT) X(HALF_SPACE_SOLID) X(HYPERBOLA) X(LINE) X(MAPPED_ITEM) \
    X(ONE_DIRECTION_REPEAT_FACTOR) X(OUTER_BOUNDARY_CURVE) X(PARABOLA) X(PLACEMENT) X(PLANE) X(POLYLINE) \
    X(PRESENTATION_STYLE_ASSIGNMENT) X(PRE_DEFINED_ITEM) X(REPRESENTATION) X(REPRESENTATION_CONTEXT) \
    X(REPRESENTATION_ITEM) X(REPRESENTATION_MAP) X(REVOLVED_AREA_SOLID) X(RIGHT_ANGULAR_WEDGE) \
    X(RIGHT_CIRCULAR_CONE) X(RIGHT_CIRCULAR_CYLINDER) X(SHAPE_REPRESENTATION) X(SOLID_MODEL) X(SPHERE) \
    X(STYLED_ITEM) X(SURFACE) X(SURFACE_CURVE) X(SWEPT_AREA_SOLID) X(TORUS) X(TRIMMED_CURVE) X(VECTOR) \
    X(API_EXTERNALLY_DEFINED_POINT_STYLE) X(API_PRE_DEFINED_VIRTUALLY_SENT_STYLE) X(BOUNDED_SURFACE) \
    X(CURVE_BOUNDED_SURFACE)
// clang-format on

typedef enum p31_source_entity {
#define P31_SOURCE_ENUMERATOR(name) P31_IS_##name,
    P31_SOURCE_ENTITIES(P31_SOURCE_ENUMERATOR)
#undef P31_SOURCE_ENUMERATOR
        P31_SOURCE_ENTITY_COUNT
} p31_source_entity;

/** An attribute of one instance. */
typedef struct p31_field {
    uint32_t node;
    const char *name;
    p31_value value; /* `$` if the instance is not of the entity, or lacks the attribute */
} p31_field;

typedef struct p31_fields {
    p31_field of; /* the aggregate */
    const p31_value *members;
    uint32_t count;
} p31_fields;

typedef enum p31_fault {
    P31_FAULT_NONE,
    P31_FAULT_INVALID, /* a rule, a proposition or the structure is broken, and has a finding of its own */
    P31_FAULT_UNSUPPORTED, /* the schema allows it, but it has no geometry that we can work with */
    P31_FAULT_CYCLE,       /* the instance is a part of itself */
    P31_FAULT_LIMIT,
    P31_FAULT_MEMORY
} p31_fault;

/** No coordinate or size is read that is larger, and no size that is smaller than its inverse. */
#define P31_SOURCE_RANGE 1e12

typedef struct p31_source {
    const p31_model *model;
    const p31_entity_decl *entities[P31_SOURCE_ENTITY_COUNT];
    p31_units units;
    bool planar;     /* whether geometry that leaves the xy plane is a fault */
    uint64_t budget; /* the work that is left; see p31_source_spend */

    p31_fault fault;
    uint32_t fault_node;
    char fault_text[P31_MESSAGE_MAX / 2];
} p31_source;

/** Starts on a model for which p31_model_is_native holds. Angles are degrees until the caller says
 *  otherwise. */
void p31_source_open(p31_source *source, const p31_model *model);

static inline bool p31_source_ok(const p31_source *source) {
    return source->fault == P31_FAULT_NONE;
}

/** Records a fault of `node`, unless there is one already. Returns false. */
bool p31_source_fail(p31_source *source, p31_fault fault, uint32_t node, const char *format, ...)
    P31_PRINTF(4, 5);

/** Records a lack of memory unless `allocated`, and returns that. */
static inline bool p31_source_allocated(p31_source *source, bool allocated) {
    if (!allocated)
        source->fault = P31_FAULT_MEMORY;
    return allocated;
}

/** The fault as an error that names the instance; P31_OK if there is none. */
p31_status p31_source_status(const p31_source *source, p31_error *error);

/** Takes `steps` from a budget in proportion to the model's size, so that a small file which uses its
 *  instances over and over cannot ask for endless work. False, with a fault, once it is spent. */
bool p31_source_spend(p31_source *source, uint32_t node, uint64_t steps);

static inline bool p31_source_is(const p31_source *source, uint32_t node, p31_source_entity entity) {
    return node != P31_NO_INDEX && source->entities[entity] &&
           p31_instance_type_is_a(p31_model_type_of(source->model, node), source->entities[entity]);
}

/** The id, for a message. */
static inline unsigned long long p31_source_id(const p31_source *source, uint32_t node) {
    return node == P31_NO_INDEX ? 0 : source->model->instances[node].id;
}

/** The next instance of the entity from index `from` on, or P31_NO_INDEX. */
uint32_t p31_source_next(const p31_source *source, p31_source_entity entity, uint32_t from);

/** The explicit attribute that `entity` itself declares under this lower-case name. */
p31_field p31_source_field(const p31_source *source, uint32_t node, p31_source_entity entity,
                           const char *name);
#define P31_FIELD(source, node, entity, name) p31_source_field((source), (node), P31_IS_##entity, #name)

static inline bool p31_field_is_set(p31_field field) {
    return !p31_value_is(field.value, P31_VALUE_UNSET);
}

/** The instance that the field refers to, or P31_NO_INDEX without a fault. */
static inline uint32_t p31_field_target(p31_field field) {
    return p31_value_is(field.value, P31_VALUE_REFERENCE) ? p31_value_index(field.value) : P31_NO_INDEX;
}

static inline p31_field p31_fields_at(const p31_fields *list, uint32_t index) {
    return (p31_field){list->of.node, list->of.name, list->members[index]};
}

/** The instance of `entity` that the field refers to. */
uint32_t p31_read_link(p31_source *source, p31_field field, p31_source_entity entity);
/** An aggregate of `least` members or more; none after a fault. */
p31_fields p31_read_list(p31_source *source, p31_field field, uint32_t least);
/** A number of any size. */
double p31_read_number(p31_source *source, p31_field field);
/** A number within P31_SOURCE_RANGE. */
double p31_read_real(p31_source *source, p31_field field);
/** A positive length. */
double p31_read_size(p31_source *source, p31_field field);
/** An angle in radians. */
double p31_read_angle(p31_source *source, p31_field field);
bool p31_read_boolean(p31_source *source, p31_field field);
/** A string, which lives as long as the model. */
const char *p31_read_text(p31_source *source, p31_field field);
/** An enumeration item in upper case. */
const char *p31_read_item(p31_source *source, p31_field field);

/* ---- Points, directions and placements, each with 0 for the coordinates that it lacks ---- */

p31_vec3 p31_read_point(p31_source *source, uint32_t node);
/** The ratios as they are written, unless they are out of range. */
p31_vec3 p31_read_ratios(p31_source *source, uint32_t node);
p31_vec3 p31_read_vector(p31_source *source, uint32_t node);
/** A unit vector. */
p31_vec3 p31_read_direction(p31_source *source, uint32_t node);
/** Any of the three placements, with the standard's defaults for the axes that it leaves out. */
p31_frame p31_read_placement(p31_source *source, uint32_t node);

/** The same for the instance that a field refers to. */
p31_vec3 p31_read_point_at(p31_source *source, p31_field field);
p31_vec3 p31_read_direction_at(p31_source *source, p31_field field);
p31_frame p31_read_placement_at(p31_source *source, p31_field field);
/** The position of a plane. */
p31_frame p31_read_plane_at(p31_source *source, p31_field field);

/* ---- What the reader and the propositions both ask ---- */

/** Whether two points that a file computed separately are one. */
static inline bool p31_same_place(p31_vec3 a, p31_vec3 b) {
    return p31_v3_distance(a, b) <= P31_ZERO_VALUE + P31_ROUNDOFF * p31_v3_length(a);
}

/** Con_Gen allows an angle of 0, which makes a cylinder of a cone that has a radius. */
static inline bool p31_is_cone_angle(double radians, double radius) {
    return (radians > P31_ROUNDOFF || (radians >= 0 && radius > 0)) &&
           radians < P31_HALF_PI * (1 - P31_ROUNDOFF);
}

static inline bool p31_is_revolution_angle(double radians) {
    return radians > P31_ROUNDOFF && radians <= P31_TWO_PI + P31_ZERO_VALUE;
}

#endif
