/* What a builder holds, and how a caller's terms become its values. */
#ifndef P31_ACCESS_DRAFT_H
#define P31_ACCESS_DRAFT_H

#include "model/store.h"
#include "plib31/builder.h"

struct p31_builder {
    const p31_schema *schema;
    /** Never finished, but bound as it grows. A removed instance stays in it, and is known by `places`. */
    p31_model *draft;
    p31_map places; /**< By id: the index of the instance plus 1, or 0 once it is removed. */
};

/** The index of the instance with this id, or P31_NO_INDEX. */
uint32_t p31_draft_find(const p31_builder *builder, uint64_t id);

/** Gives new names and types their meaning, and returns the draft's failure, if it has had one. */
p31_status p31_draft_settle(p31_builder *builder, p31_error *error);

/** The symbol of a name that a file can hold. That of an entity or type may start with '!'. */
p31_status p31_draft_symbol(const p31_symbol **out, p31_builder *builder, const char *text, size_t length,
                            bool is_item, p31_error *error);

/** A value that fits `attribute`, which may be NULL. The message names the attribute but no instance. */
p31_status p31_draft_value(p31_value *out, p31_builder *builder, const p31_term *term,
                           const p31_type_attribute *attribute, p31_error *error);

#endif
