/** @file Making a model of any schema, or an edited copy of one.
 *
 *  Names may be in any letter case, and all text is copied. A wrong id, name or value is P31_E_USAGE, with a
 *  message that says what was expected, and changes nothing. After P31_E_MEMORY or P31_E_LIMIT the builder is
 *  good only for p31_builder_free.
 *
 *  With a schema, each value is checked against its attribute's type as it is given. An integer may stand for
 *  a REAL, and a string for an enumeration item. An attribute may stay unset, and a reference may be to an id
 *  that comes later: p31_check judges those, and every rule, on the finished model. */
#ifndef PLIB31_BUILDER_H
#define PLIB31_BUILDER_H

#include "model.h"
#include "term.h"

P31_BEGIN_DECLS

/** One thread uses it at a time. */
typedef struct p31_builder p31_builder;

/** Starts an empty population, whose header names the schema and the time. The schema must outlive the
 * builder and its models. It may be NULL: values then go by position, and only their syntax is checked. */
P31_API p31_status p31_builder_create(p31_builder **out, const p31_schema *schema, p31_error *error);

/** Starts from a copy of `model`, with its schema, ids and digits; `model` may be freed afterwards.
 * Signatures are left out, since an edit voids them. P31_E_INPUT if part of the model could not be read, or
 * if it uses an id twice. */
P31_API p31_status p31_builder_copy(p31_builder **out, const p31_model *model, p31_error *error);

/** NULL is allowed. */
P31_API void p31_builder_free(p31_builder *builder);

/** Adds an instance of `entity`, or a complex one of several joined by '+', whose supertypes are implied.
 *  `*id` is the id that it is to have, or 0 for one more than the highest so far, which is then stored there.
 *  `id` may be NULL.
 *
 *  A value with a `name` goes to that attribute, and one without goes to the place that it has in `values`,
 *  counted as in p31_browser_instance. The other attributes are unset. Without a schema, a complex instance
 *  names all its parts, and takes one aggregate of values for each. */
P31_API p31_status p31_builder_add(p31_builder *builder, const char *entity, const p31_term *values,
                                   size_t count, uint64_t *id, p31_error *error);

/** Gives an explicit attribute, named as for p31_browser_get, a new value. Needs a schema. */
P31_API p31_status p31_builder_set(p31_builder *builder, uint64_t id, const char *attribute,
                                   const p31_term *value, p31_error *error);

/** The same by its place, from 0, among the values of p31_browser_instance. */
P31_API p31_status p31_builder_set_at(p31_builder *builder, uint64_t id, size_t position,
                                      const p31_term *value, p31_error *error);

/** Removes an instance. Before p31_builder_finish, change or remove those that refer to it, or add another
 *  with its id. */
P31_API p31_status p31_builder_remove(p31_builder *builder, uint64_t id, p31_error *error);

/** Replaces a header field. One that is a list takes one string or more, and any other exactly one. Part 21
 *  allows 256 characters in a string, and 1024 in the name of a schema. */
P31_API p31_status p31_builder_set_header(p31_builder *builder, p31_header_field field,
                                          const char *const *strings, size_t count, p31_error *error);

/** Makes a model of the population as it now is, which the caller frees. The builder can go on.
 *
 *  References to missing instances go to `report` and are no failure, as when a file is read. When `report`
 * is NULL the first fails the call with P31_E_INPUT. */
P31_API p31_status p31_builder_finish(p31_builder *builder, p31_model **model, p31_report *report,
                                      p31_error *error);

P31_END_DECLS

#endif
