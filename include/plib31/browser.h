/** @file Reading the instances of a model of any schema.
 *
 *  Names may be in any letter case. An id or a name that does not exist, and a value of another kind than was
 *  asked for, are P31_E_USAGE, with a message that says what there is instead. After any failure the results
 *  are zero, and the browser can be used again. */
#ifndef PLIB31_BROWSER_H
#define PLIB31_BROWSER_H

#include "check.h"
#include "model.h"
#include "term.h"

P31_BEGIN_DECLS

/** Answers questions about one model, and owns the answers: they last until p31_browser_release or
 *  p31_browser_free. One thread uses it at a time; several browsers may share a model. */
typedef struct p31_browser p31_browser;

/** The model must outlive the browser. `limits` may be NULL; its `max_` members bound the evaluation of one
 *  derived attribute. */
P31_API p31_status p31_browser_create(p31_browser **out, const p31_model *model,
                                      const p31_check_options *limits, p31_error *error);

/** Frees all answers so far. Call it now and then in a long loop. */
P31_API void p31_browser_release(p31_browser *browser);

/** NULL is allowed. */
P31_API void p31_browser_free(p31_browser *browser);

/** Whether the model has an instance with this id. */
P31_API bool p31_browser_has(const p31_browser *browser, uint64_t id);

/** The ids of the instances of an entity and of its subtypes, in the order of the file; of all instances if
 *  `entity` is NULL. Without a schema, those in which the name is written. */
P31_API p31_status p31_browser_find(p31_browser *browser, const char *entity, const uint64_t **ids,
                                    size_t *count, p31_error *error);

/** Whether p31_browser_find would list the instance for this entity. */
P31_API p31_status p31_browser_is_a(p31_browser *browser, uint64_t id, const char *entity, bool *is,
                                    p31_error *error);

/** The ids of the instances that refer to this one, each once, in the order of the file. Needs no schema. */
P31_API p31_status p31_browser_referrers(p31_browser *browser, uint64_t id, const uint64_t **ids,
                                         size_t *count, p31_error *error);

/** A whole instance, as a P31_TERM_ENTITY with its values in the order of the file. The name of a complex
 *  instance is its leaf entities joined by '+'; without a schema it is all its entities, and the values have
 *  no names. An instance of another file, or one that could not be read, is P31_E_INPUT. */
P31_API p31_status p31_browser_instance(p31_browser *browser, uint64_t id, p31_term *out, p31_error *error);

/** The same as the file writes it: an aggregate of one P31_TERM_ENTITY for each part of a complex instance,
 * or of just one for any other. */
P31_API p31_status p31_browser_parts(p31_browser *browser, uint64_t id, p31_term *out, p31_error *error);

/** The value of an explicit, derived or inverse attribute. Where an instance has two of one name, write
 *  "entity.attribute". Needs a schema.
 *
 *  Unless `kind` is P31_TERM_ANY, the value must be of that kind: the type names of a SELECT are then taken
 * off it, and an integer passes as a real. An inverse attribute that is no aggregate is unset unless exactly
 * one instance refers.
 *
 *  P31_E_INPUT when a fault of the file leaves the value unknown; P31_E_LIMIT when a derivation runs into a
 *  limit. */
P31_API p31_status p31_browser_get(p31_browser *browser, uint64_t id, const char *attribute,
                                   p31_term_kind kind, p31_term *out, p31_error *error);

P31_END_DECLS

#endif
