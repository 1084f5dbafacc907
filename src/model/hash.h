/* Hashing values by content, for finding equal ones. */
#ifndef P31_MODEL_HASH_H
#define P31_MODEL_HASH_H

#include "base/map.h"
#include "model/value.h"

/** Of any value but a list or a typed value. Equal numbers hash alike, whether integer or real, and the
 *  result does not depend on the model, except that of a reference, which is of its index. */
uint64_t p31_leaf_hash(p31_value value);

/** Whether an aggregate of this type, which may be NULL, has no order. */
static inline bool p31_type_is_unordered(const p31_type *type) {
    return type && (p31_type_base(type)->kind == P31_TYPE_SET || p31_type_base(type)->kind == P31_TYPE_BAG);
}

/** The type of an aggregate's members; NULL if `type` is NULL or no aggregate. */
static inline const p31_type *p31_member_type(const p31_type *type) {
    return type && p31_type_is_aggregate(p31_type_base(type)) ? p31_type_base(type)->element : NULL;
}

/** The type of what a typed value holds; NULL if the schema does not know its name. */
static inline const p31_type *p31_typed_type(const p31_typed *typed) {
    return typed->type->type ? typed->type->type->underlying : NULL;
}

/** The hash of an aggregate's members so far, given one more. */
static inline uint64_t p31_hash_member(uint64_t hash, uint64_t member, bool unordered) {
    return unordered ? hash + member : p31_hash_next(hash, member);
}

/** Of any value. `type`, which may be NULL, tells which aggregates have no order. */
uint64_t p31_value_hash(p31_value value, const p31_type *type);

#endif
