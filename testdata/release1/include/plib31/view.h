/** @file A view: one run of a supplier's program against the ISO 13584-31 interface.
 *
 *  One thread uses a view at a time; separate views may run on separate threads. */
#ifndef PLIB31_VIEW_H
#define PLIB31_VIEW_H

#include "base.h"
#include "units.h"

P31_BEGIN_DECLS

struct p31_model;
struct p31_schema;

typedef struct p31_view p31_view;

/** The name of an entity in the temporary database: positive, and never used twice in a view.
 *  A call that fails gives 0; one that creates its result in CAD gives P31_UNKNOWN_ENTITY. */
typedef int32_t p31_entity;

enum { P31_UNKNOWN_ENTITY = -1 };

/** Where a new entity goes: the standard's KFIX. Only what reaches CAD is written. */
typedef enum p31_storage { P31_TDB = 0, P31_CAD = 1 } p31_storage;

/** Asks for the standard's power 0, at which nothing can be created. */
enum { P31_POWER_NONE = -1 };

/** All-zero gives the defaults: power 3, millimetres, degrees, no name. */
typedef struct p31_view_options {
    int power; /**< 1 for 2D, 2 for 3D curves and surfaces, 3 for solids. */
    p31_length_unit length_unit;
    p31_angle_unit angle_unit;
    const char *name; /**< Of the part, in UTF-8. It is copied. */
    P31_RESERVED;
} p31_view_options;

/** `options` may be NULL. */
P31_API p31_status p31_view_create(p31_view **view, const p31_view_options *options, p31_error *error);

/** NULL is allowed. If it is this thread's current view, the thread then has none. */
P31_API void p31_view_destroy(p31_view *view);

/** The options in force. `name` is never NULL, and lives as long as the view. */
P31_API void p31_view_get_options(const p31_view *view, p31_view_options *options);

/** Makes `view`, or NULL, the one that FORTRAN calls on this thread work on. Returns the one before. */
P31_API p31_view *p31_view_make_current(p31_view *view);

/** Closes the view: removes hidden lines and drops the temporary database. Calling it again does nothing, and
 *  interface calls that follow fail with error 202. It fails as p31_view_status does. */
P31_API p31_status p31_view_finish(p31_view *view, p31_error *error);

/** Whether nothing has been sent to CAD. */
P31_API bool p31_view_is_empty(const p31_view *view);

/** Finishes the view and builds its population of `schema`, the built-in one, which must outlive the
 *  model. */
P31_API p31_status p31_view_to_model(struct p31_model **model, p31_view *view,
                                     const struct p31_schema *schema, p31_error *error);

/** Reads a population of the built-in schema into a finished view that does not depend on the model. */
P31_API p31_status p31_view_from_model(p31_view **view, const struct p31_model *model, p31_error *error);

/* ---- The error state (5.7) ---- */

/** Numbers of our own, in the range that the standard leaves to language bindings. */
enum { P31_ERROR_PARAMETER = 1100 };

typedef struct p31_interface_error {
    int number;           /**< Of Tables 1 to 6. */
    const char *function; /**< The FORTRAN name, such as "SLD_EXTRUSION". */
    const char *text;     /**< What the number means. */
    const char *cause;    /**< What was wrong in this call, with the values. */
    const char *message;  /**< All four on one line. */
} p31_interface_error;

/** The pending error, valid until it is reset; NULL when the view is not in the error state. */
P31_API const p31_interface_error *p31_view_error(const p31_view *view);

/** P31_OK, or P31_E_INPUT with the message of the pending error, or of a parameter that is missing or
 *  malformed. P31_E_MEMORY if the pending error came from a failed allocation. */
P31_API p31_status p31_view_status(const p31_view *view, p31_error *error);

/** How many errors the program has cleared with Reset_Error_State. */
P31_API size_t p31_view_reset_count(const p31_view *view);

/** One of those, or NULL: only the first 100 are kept. It lives as long as the view. */
P31_API const p31_interface_error *p31_view_reset_error(const p31_view *view, size_t index);

/* ---- Parameters. Names are any text, and match in any ASCII letter case. ---- */

/** The entry of a supplier's program in C. The program defines it; the library does not. */
P31_API void p31_program(p31_view *view);

/** Gives a parameter its value as text, which is read as the type that the program asks for: 8.4, -.5 or
 *  1D-3; 4 or 4.0; true, false, yes, no, on, off, t, f, .TRUE., 1 or 0. Setting a name again replaces its
 *  value in place. Returns P31_OK, P31_E_MEMORY, or P31_E_USAGE for NULL or a finished view. */
P31_API p31_status p31_view_set_parameter(p31_view *view, const char *name, const char *text);

/** The same, but that a number is read from `number_text`, where NULL stands for no number. */
P31_API p31_status p31_view_set_parameter_as(p31_view *view, const char *name, const char *text,
                                             const char *number_text);

P31_API p31_status p31_view_set_real(p31_view *view, const char *name, double value);
P31_API p31_status p31_view_set_integer(p31_view *view, const char *name, int value);
P31_API p31_status p31_view_set_logical(p31_view *view, const char *name, bool value);

/** Read a parameter, also in the error state. One that is missing or malformed gives 0, false or "", and
 *  raises P31_ERROR_PARAMETER. Text lives as long as the view. */
P31_API double p31_param_real(p31_view *view, const char *name);
P31_API int p31_param_integer(p31_view *view, const char *name);
P31_API bool p31_param_logical(p31_view *view, const char *name);
P31_API const char *p31_param_text(p31_view *view, const char *name);

/** The same, but that a missing parameter takes the value `otherwise`. */
P31_API double p31_param_real_or(p31_view *view, const char *name, double otherwise);
P31_API int p31_param_integer_or(p31_view *view, const char *name, int otherwise);
P31_API bool p31_param_logical_or(p31_view *view, const char *name, bool otherwise);
P31_API const char *p31_param_text_or(p31_view *view, const char *name, const char *otherwise);

/** Whether a parameter has been given. One that has not counts as optional, and the part does not record
 *  it. */
P31_API bool p31_param_given(p31_view *view, const char *name);

/** Rejects a parameter's value, as malformed, and raises P31_ERROR_PARAMETER. `reason` is a clause, such as
 *  "the standard has no such size". */
P31_API void p31_param_refuse(p31_view *view, const char *name, const char *reason);

typedef enum p31_parameter_type {
    P31_PARAMETER_TEXT,
    P31_PARAMETER_REAL,
    P31_PARAMETER_INTEGER,
    P31_PARAMETER_LOGICAL
} p31_parameter_type;

typedef enum p31_parameter_state {
    P31_PARAMETER_UNUSED, /**< Given, and not asked for. The part still records it. */
    P31_PARAMETER_READ,
    P31_PARAMETER_DEFAULTED,
    P31_PARAMETER_MISSING,
    P31_PARAMETER_MALFORMED
} p31_parameter_state;

typedef struct p31_parameter {
    const char *name;        /**< As the program spells it, or else as it was first given. */
    const char *text;        /**< The value as given, or the default; NULL without either. */
    p31_parameter_type type; /**< As the program asked for it. */
    p31_parameter_state state;
    bool optional;     /**< The program has a default for it. */
    const char *fault; /**< Why it is malformed, such as "it is not an integer"; otherwise NULL. */
} p31_parameter;

/** The number of parameters that were given or asked for. */
P31_API size_t p31_view_parameter_count(const p31_view *view);

/** One of them, in the order of first mention, or NULL. It is valid until a parameter is set or read. */
P31_API const p31_parameter *p31_view_parameter(const p31_view *view, size_t index);

/* ---- The functions of the interface ---- */

typedef struct p31_function_info {
    const char *name;   /**< In FORTRAN, such as "LIN_2_PNT". */
    const char *clause; /**< Of Annex A. */
    int level;          /**< The least interface level that has it. */
    int least_power, greatest_power;
} p31_function_info;

/** The function with this FORTRAN name, in any letter case, or NULL. */
P31_API const p31_function_info *p31_function_find(const char *name);

/** The functions in the order of Annex A; NULL past the last. */
P31_API const p31_function_info *p31_function_at(size_t index);

P31_END_DECLS

#endif
