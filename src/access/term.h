/* Between the terms of the public interface and the values of a model. */
#ifndef P31_ACCESS_TERM_H
#define P31_ACCESS_TERM_H

#include "base/arena.h"
#include "model/model.h"
#include "plib31/term.h"

/** Gives `term` this kind and `count` zeroed members, which it returns; NULL when memory runs out. */
p31_term *p31_term_open(p31_term *term, p31_arena *arena, p31_term_kind kind, size_t count);

/** `type` is the declared one, or NULL. Text stays in the model. False when memory runs out. */
bool p31_term_from_value(p31_term *out, p31_arena *arena, const p31_model *model, p31_value value,
                         const p31_type *type);

/** The kind for a message: "a string". */
const char *p31_term_kind_name(p31_term_kind kind);

#endif
