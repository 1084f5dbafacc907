#include "model/hash.h"

#include <float.h>
#include <math.h>

static uint64_t number_hash(p31_value value) {
    const double real = p31_value_real(value) + 0.0; /* minus zero is zero */
    const uint64_t hash = p31_hash_next(P31_VALUE_REAL, p31_finite_real(real).bits);
    const unsigned tag = p31_value_tag(value);
    /* Only where a double cannot tell two numbers apart that the schema's types can. */
    if ((tag != P31_TAG_LONG_INTEGER || fabs(real) < 0x1p53) &&
        (tag != P31_VALUE_REAL || fabs(real) < DBL_MAX))
        return hash;
    const p31_long_number *number = p31_value_pointer(value);
    return p31_hash_next(p31_hash_next(hash + (uint64_t)number->exponent, number->head),
                         p31_hash_bytes(number->tail, number->tail_count));
}

uint64_t p31_leaf_hash(p31_value value) {
    const p31_value_kind kind = p31_value_kind_of(value);
    switch (kind) {
    case P31_VALUE_INTEGER:
    case P31_VALUE_REAL:
        return number_hash(value);
    case P31_VALUE_STRING:
    case P31_VALUE_BINARY:
    case P31_VALUE_EXTERNAL:
        return p31_hash_next(p31_hash_bytes(p31_value_string(value)->text, p31_value_string(value)->length),
                             kind);
    case P31_VALUE_ENUMERATION:
        return p31_value_symbol(value)->hash;
    case P31_VALUE_DANGLING:
        return p31_hash_next(p31_hash_u64(p31_value_id(value)), kind);
    default:
        return p31_hash_u64(value.bits + 1);
    }
}

uint64_t p31_value_hash(p31_value value, const p31_type *type) {
    if (p31_value_is(value, P31_VALUE_TYPED)) {
        const p31_typed *typed = p31_value_typed(value);
        return p31_hash_next(typed->type->hash, p31_value_hash(typed->value, p31_typed_type(typed)));
    }
    if (!p31_value_is(value, P31_VALUE_LIST))
        return p31_leaf_hash(value);
    const bool unordered = p31_type_is_unordered(type);
    uint64_t hash = 0;
    for (uint32_t i = 0; i < p31_value_count(value); i++) {
        const uint64_t member = p31_value_hash(p31_value_members(value)[i], p31_member_type(type));
        hash = p31_hash_member(hash, member, unordered);
    }
    return p31_hash_next(hash, p31_value_count(value));
}
