/** @file What the functions of the interface are written with.
 *
 *      p31_entity p31_sph_gen(p31_view *view, double rad, p31_entity cntpnt, p31_storage kfix) {
 *          p31_shape shape = {P31_SHAPE_SPHERE, .sphere.radius = rad};
 *          if (!p31_enter_storing(view, P31_FN_SPH_GEN, kfix) || !p31_check_length(view, "RAD", rad) ||
 *              !p31_operand_point(view, "CNTPNT", cntpnt, &shape.sphere.centre))
 *              return 0;
 *          return p31_create(view, &shape, kfix);
 *      }
 *
 *  A helper that returns false, NULL or 0 has raised the error. A function changes the view only in its last
 *  step, so a failed call changes nothing. `argument` is the FORTRAN name of the argument, for the message.
 *
 *  A function takes the view and then the arguments that functions.def lists, as these C types:
 *
 *      NAME   p31_entity    NAMES  const p31_entity *    KFIX   p31_storage    TEXT  const char *
 *      REAL   double        REALS  const double *        TRUTH  bool           INT   int
 *
 *  An OUT_ type is a pointer to the same. It may be NULL, and gets 0, false or "" when the call fails. */
#ifndef P31_API_CORE_H
#define P31_API_CORE_H

#include "api/session.h"
#include "base/number.h"

/** The text of a real for a "%s" in p31_raise. */
#define P31_SHOW(value) (p31_real_show(value).text)

typedef struct p31_point_shown {
    char text[3 * P31_REAL_MAX + 8];
} p31_point_shown;

/** "(x, y)" or "(x, y, z)" in the current reference system, for a message: `p31_show_point(view, p).text`. */
p31_point_shown p31_show_point(const p31_view *view, p31_vec3 point);

/* ---- Calls and errors ---- */

/** Starts a call, and empties `view->scratch`. False for a NULL view, in the error state, and with error
 *  204. */
bool p31_enter(p31_view *view, p31_function function);

/** The same, and checks KFIX (1001). */
bool p31_enter_storing(p31_view *view, p31_function function, p31_storage kfix);

/** Starts an inquiry, which also works in the error state. False, with `*err` set, for a NULL view. */
bool p31_inquire(p31_view *view, p31_function function, bool *err);

/** Enters the error state, unless the view is in it. The format gives the cause, with the values. */
void p31_set_error(p31_view *view, int number, const char *format, ...) P31_PRINTF(3, 4);

/** Error 201, for an allocation that failed. */
void p31_set_memory_error(p31_view *view);

/* The same as expressions that give 0, for `return p31_raise(...)` of a name or a bool. */
#define p31_raise(view, ...) (p31_set_error((view), __VA_ARGS__), 0)
#define p31_raise_memory(view) (p31_set_memory_error(view), 0)

/** Stores an output, unless the caller gave NULL for it. */
#define P31_OUTPUT(pointer, value) ((pointer) ? (void)(*(pointer) = (value)) : (void)0)

/* ---- Operands: errors 1 and 2. A shape is valid until the call ends. ---- */

/** The types of Tables 17 and 18, as bits. */
enum {
    P31_DIR = 1 << 0,
    P31_A1P = 1 << 1,
    P31_A2P = 1 << 2,
    P31_PNT = 1 << 3,
    P31_LIN = 1 << 4,
    P31_ARC = 1 << 5,
    P31_ELC = 1 << 6,
    P31_HYP = 1 << 7,
    P31_PAR = 1 << 8,
    P31_PLN = 1 << 9,
    P31_CTR = 1 << 10,
    P31_AFA = 1 << 11,
    P31_FSH = 1 << 12,
    P31_APS = 1 << 13,
    P31_SOLID_MODEL = 1 << 14,
    P31_HSS = 1 << 15,
    P31_GRP = 1 << 16,
    P31_BASIC = P31_LIN | P31_ARC,
    P31_CONIC_ARC = P31_ELC | P31_HYP | P31_PAR,
    P31_CURVES = P31_BASIC | P31_CONIC_ARC | P31_PLN | P31_CTR,
    P31_ANY_TYPE = (P31_GRP << 1) - 1
};

/** The bit of a shape's type. NULL stands for a group. */
unsigned p31_type_of(const p31_shape *shape);

/** The entity, if its type is among `types`. The record moves when an entity is created. */
p31_tdb_record *p31_operand_record(p31_view *view, const char *argument, p31_entity name, unsigned types);

/** Its shape. `types` must not have P31_GRP. */
const p31_shape *p31_operand(p31_view *view, const char *argument, p31_entity name, unsigned types);

/** `types` are among P31_BASIC and P31_CONIC_ARC. */
const p31_curve *p31_operand_curve(p31_view *view, const char *argument, p31_entity name, unsigned types);

bool p31_operand_point(p31_view *view, const char *argument, p31_entity name, p31_vec3 *point);
bool p31_operand_direction(p31_view *view, const char *argument, p31_entity name, p31_vec3 *unit);
bool p31_operand_axis(p31_view *view, const char *argument, p31_entity name, p31_axis *axis);
bool p31_operand_frame(p31_view *view, const char *argument, p31_entity name, p31_frame *frame);

/** Whether each name of a list is that of an entity of one of the `types`. */
bool p31_check_list(p31_view *view, const char *argument, int n, const p31_entity *names, unsigned types);

typedef struct p31_operands {
    const p31_shape **shapes;
    p31_entity *names;
    size_t count;
} p31_operands;

/** The entities of a list, in `view->scratch`. With P31_GRP in `types`, a group stands for its members of the
 *  other `types`, at any depth. A NULL list of positive length is error 5. */
bool p31_operand_list(p31_view *view, const char *argument, int n, const p31_entity *names, unsigned types,
                      p31_operands *operands);

/** The entity, if it is of one of the `types`, or those among a group's members that are. */
bool p31_operand_members(p31_view *view, const char *argument, p31_entity name, unsigned types,
                         p31_operands *operands);

/** The record of an operand that has been checked. */
static inline p31_tdb_record *p31_record_of(const p31_view *view, p31_entity name) {
    return p31_tdb_at(&view->tdb, p31_tdb_find(&view->tdb, name));
}

/* ---- Ranges. NaN is in none. A value that misses a limit by rounding alone passes. ---- */

/** Whether EPS <= size <= MAX. It raises nothing. */
static inline bool p31_size_in_range(double size) {
    return size >= P31_EPS * (1 - 1e-9) && size <= P31_MAX + P31_ZERO_VALUE / 2;
}

static inline bool p31_below_eps(double size) {
    return size < 1 && !p31_size_in_range(size);
}

/** The end of a message about a size past MAX or below EPS, which names the remedy; "" for any other size. */
const char *p31_size_remedy(double size);

/** EPS <= length <= MAX, or error 3. */
bool p31_check_length(p31_view *view, const char *argument, double length);

/** The same, or 0. A length within ZERO_VALUE of 0 becomes 0. */
bool p31_check_length_or_zero(p31_view *view, const char *argument, double *length);

/** The same for the absolute value: a coordinate or a displacement. */
bool p31_check_coordinate(p31_view *view, const char *argument, double *coordinate);

/** Converts an angle from the view's unit, if it is within limits that are in degrees; otherwise error 4. */
bool p31_check_angle(p31_view *view, const char *argument, double angle, double low, double high,
                     double *radians);

/** Error 5 below `least`, and error `overflow` above `most`. */
bool p31_check_count(p31_view *view, const char *argument, int count, int least, int most, int overflow);

/** Makes a string UTF-8, in `view->scratch` if need be. Error 6 for NULL; error 209 if it is too long. */
bool p31_check_string(p31_view *view, const char *argument, const char **string);

static inline double p31_view_angle(const p31_view *view, double radians) {
    return p31_angle_from_radians(view->part->units.angle, radians);
}

/* ---- The current reference system is `view->reference`, which a function sets directly. ---- */

static inline bool p31_is_2d(const p31_view *view) {
    return view->part->power < 2;
}

/* From its coordinates to the view's, in which all shapes are, and back. A 2D view ignores the z given. */
static inline p31_vec3 p31_vector_from_reference(const p31_view *view, p31_vec3 local) {
    return p31_frame_vector(&view->reference, p31_v3(local.x, local.y, p31_is_2d(view) ? 0 : local.z));
}
static inline p31_vec3 p31_point_from_reference(const p31_view *view, p31_vec3 local) {
    return p31_v3_add(view->reference.origin, p31_vector_from_reference(view, local));
}
static inline p31_vec3 p31_vector_to_reference(const p31_view *view, p31_vec3 vector) {
    return p31_frame_local_vector(&view->reference, vector);
}
static inline p31_vec3 p31_point_to_reference(const p31_view *view, p31_vec3 point) {
    return p31_frame_local(&view->reference, point);
}

/* ---- Results: errors 201 and 202. Each takes a shape on the stack, whose arrays it copies. ---- */

/** Keeps a shape that a result is to refer to, such as a reversed member of a contour. */
const p31_shape *p31_keep(p31_view *view, const p31_shape *shape);

/** Keeps a shape for the entity that has this name, or is about to get it. */
const p31_shape *p31_keep_named(p31_view *view, const p31_shape *shape, p31_entity name);

/** Creates an entity with the current styles, in the open group or the open set, and returns its name. */
p31_entity p31_create(p31_view *view, const p31_shape *shape, p31_storage kfix);

/** Gives an operand a new shape. Its name, styles and group stay. */
bool p31_replace(p31_view *view, p31_entity name, const p31_shape *shape);

/** Whether there is room for so many more entities in the database (201), groups among them (208), and
 *  entities in CAD (202). Adding them then cannot fail. */
bool p31_make_room(p31_view *view, size_t entities, size_t groups, size_t sent);

/** Whether the shape can only be in the temporary database: a hatching or a half space. */
static inline bool p31_is_temporary(const p31_shape *shape) {
    return shape->kind == P31_SHAPE_HATCHING || shape->kind == P31_SHAPE_HALF_SPACE;
}

/** Puts a kept shape, for which there is room, in the open group or the open set, and returns its name. */
p31_entity p31_store(p31_view *view, const p31_shape *shape, const p31_look *look, p31_storage kfix);

typedef struct p31_replacement {
    p31_entity name;
    p31_shape shape;
} p31_replacement;

/** Does both, or neither. */
p31_entity p31_create_replacing(p31_view *view, const p31_shape *shape, p31_storage kfix,
                                const p31_replacement *replacements, size_t count);

#endif
