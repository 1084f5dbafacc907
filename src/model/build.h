/* Making a model. Failure is sticky: after the first one every call does nothing and gives `$`, and
 * p31_model_finish reports it, so callers need not test each step.
 *
 *     p31_model *model = p31_model_create();
 *     p31_build_header(model, &(p31_new_header){.name = "nut", .schema = "AUTOMOTIVE_DESIGN"});
 *     p31_value origin = p31_build(model, "CARTESIAN_POINT('',(%f,%f,%f))", x, y, z);
 *     p31_build(model, "VERTEX_POINT(%s,%v)", name, origin);
 *     p31_build(model, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
 *     status = p31_model_finish(model, schema_or_null, NULL, error);
 *
 * Names may be given in any letter case. Text is copied. */
#ifndef P31_MODEL_BUILD_H
#define P31_MODEL_BUILD_H

#include <stdarg.h>

#include "model/model.h"

/** An empty model, to be freed with p31_model_free. NULL, for lack of memory, counts as a model that has
 *  failed: every function here takes it. */
p31_model *p31_model_create(void);

/** Whether a call has failed, so that a long loop can stop. */
bool p31_model_failed(const p31_model *model);

/** Ends the building: turns references by id into references by index, and binds `schema`, which may be NULL.
 *  Ids used twice and references to missing ids go to `report`, if that is not NULL, and are no failure.
 *  Returns the first failure of any call; the model is then good only for p31_model_free. */
p31_status p31_model_finish(p31_model *model, const p31_schema *schema, p31_report *report, p31_error *error);

/* ---- From a pattern ----
 *
 * The `text` of a pattern is Part 21 without escapes in its strings, in which these stand for arguments:
 *
 *     %v  p31_value                         %V  const p31_value *, size_t: a list
 *     %f  double, which must be finite      %F  const double *, size_t: a list
 *     %d  int                               %D  const int *, size_t: a list
 *     %s  const char *: UTF-8; NULL is `$`  %e  const char *: an enumeration item, without dots; NULL is `$`
 *     %b  bool or int: .T. or .F.           %n  const char *: in place of an entity's or a type's name
 *
 * The parts of a complex instance may come in any order. */

/** Adds an instance with the next id, from 1, and gives a reference to it. */
p31_value p31_build(p31_model *model, const char *text, ...);
p31_value p31_build_v(p31_model *model, const char *text, va_list arguments);

/** Takes the next id for an instance that others must refer to before p31_build_at can define it. */
p31_value p31_build_reserve(p31_model *model);
void p31_build_at(p31_model *model, p31_value reserved, const char *text, ...);

/** Makes one value, such as "LENGTH_MEASURE(%f)" or "(%v,%v)". */
p31_value p31_build_value(p31_model *model, const char *text, ...);

/* ---- The header ---- */

/** Any member may be NULL, for an empty string or the stated default. */
typedef struct p31_new_header {
    const char *const *description;
    size_t description_count;
    const char *name;
    const char *time_stamp; /* default: now, or SOURCE_DATE_EPOCH */
    const char *author, *organization;
    const char *preprocessor; /* default: plib31 and its version */
    const char *originating_system, *authorization;
    const char *schema;
} p31_new_header;

/** The most characters that Part 21 allows in a string of FILE_DESCRIPTION or FILE_NAME. */
enum { P31_HEADER_WIDTH = 256 };

/** Starts a string of FILE_DESCRIPTION that continues the one before it. */
#define P31_CONTINUATION_MARK "\\+"

/** Adds FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA. A name that is too long is cut, and a description is
 *  continued. */
void p31_build_header(p31_model *model, const p31_new_header *header);

/** Adds one header entity; `parameters` is a list. */
void p31_build_header_entity(p31_model *model, const p31_symbol *name, p31_value parameters, uint32_t line);

/* ---- Piece by piece, for readers ---- */

/** NULL after a failure, which the functions that take a symbol accept. */
const p31_symbol *p31_build_symbol(p31_model *model, const char *text, size_t length);

p31_value p31_build_integer(p31_model *model, int64_t integer);
p31_value p31_build_real(p31_model *model, double real);
p31_value p31_build_string(p31_model *model, const char *utf8, size_t length);
/** `bits` holds a '0' or '1' for each bit. */
p31_value p31_build_binary(p31_model *model, const char *bits, size_t count);
p31_value p31_build_enumeration(p31_model *model, const char *item, size_t length);
/** The caller keeps the nesting of these two within P31_MAX_VALUE_DEPTH. */
p31_value p31_build_list(p31_model *model, const p31_value *members, size_t count);
p31_value p31_build_typed(p31_model *model, const p31_symbol *type, p31_value value);
/** A reference to the instance with this id, which may come later. A value that holds one is used only
 *  once. */
p31_value p31_build_reference(p31_model *model, uint64_t id);

/** A number from its text, keeping every digit. `kind` is P31_VALUE_INTEGER, for a sign and digits, or
 *  P31_VALUE_REAL, for anything of the form that p31_real_parse takes. False if the text is not that, which
 *  does not fail the model. */
bool p31_build_number(p31_model *model, p31_value *out, p31_value_kind kind, const char *text, size_t length);

typedef struct p31_new_part {
    const p31_symbol *name;
    const p31_value *values;
    size_t count;
} p31_new_part;

/** Adds an instance and gives a reference to it. An id of 0 means one more than the highest so far. The parts
 *  of a complex instance are sorted in place; P31_FORM_BROKEN takes none and marks the model as damaged. */
p31_value p31_build_instance(p31_model *model, uint64_t id, uint32_t line, p31_instance_form form,
                             p31_new_part *parts, size_t part_count);

/** Gives an instance that has been added another id; for a reader that knows the free ids only at the end. */
void p31_build_set_id(p31_model *model, p31_value instance, uint64_t id);

/** Starts a DATA section; `parameters` is as in p31_section. */
void p31_build_section(p31_model *model, p31_value parameters);

#endif
