/* One parameter of an instance, in eight bytes. A value means something only in the model that made it, and
 * what it points to lives as long as that model. Each accessor is for values of its own kind only. */
#ifndef P31_MODEL_VALUE_H
#define P31_MODEL_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "base/number.h"
#include "express/schema.h"

/** No instance, slot or section. */
#define P31_NO_INDEX UINT32_MAX

/** Lists and typed values nest no deeper than this in any model, so code may recurse on a value. */
enum { P31_MAX_VALUE_DEPTH = 64 };

/** A real is its IEEE bits plus 2^52. That moves the negative NaNs, which no file can hold, to the words
 *  whose top twelve bits are clear; there, four bits of tag and 48 of payload hold every other kind. All zero
 *  is `$`. */
typedef struct p31_value {
    uint64_t bits;
} p31_value;

typedef enum p31_value_kind {
    P31_VALUE_UNSET,     /* $ */
    P31_VALUE_DERIVED,   /* * */
    P31_VALUE_REFERENCE, /* to an instance of the model, by index */
    P31_VALUE_STRING,
    P31_VALUE_ENUMERATION, /* also BOOLEAN and LOGICAL: the items T, F and U */
    P31_VALUE_LIST,        /* any aggregate */
    P31_VALUE_TYPED,       /* LENGTH_MEASURE(2.) */
    P31_VALUE_BINARY,
    P31_VALUE_INTEGER,
    P31_VALUE_REAL,
    P31_VALUE_DANGLING, /* a reference by id: in a finished model, to an id that no instance has */
    P31_VALUE_EXTERNAL  /* edition 3: @12, #CONSTANT, @CONSTANT or <resource>, whose value is not in the file
                         */
} p31_value_kind;

/* The tags that are not kinds. A value with the tag of P31_VALUE_REAL points to a p31_long_number. */
enum { P31_TAG_LONG_INTEGER = 12, P31_TAG_LONG_ID = 13, P31_TAG_COUNT = 16, P31_TAG_SHIFT = 48 };
#define P31_PAYLOAD_MASK ((UINT64_C(1) << P31_TAG_SHIFT) - 1)
#define P31_REAL_BIAS (UINT64_C(1) << 52)

/** The NUL bytes after the text of a symbol, so that it can be copied and compared in whole blocks. */
enum { P31_SYMBOL_PADDING = 16 };

/** The upper-case name of an entity, a type or an enumeration item; one for each spelling in a model. */
typedef struct p31_symbol {
    /* What the bound schema means by it; each may be NULL. */
    const p31_name *name;
    const p31_entity_decl *entity;
    const p31_type_decl *type;
    uint64_t hash;
    uint32_t index; /* dense, below p31_model.symbol_count */
    uint32_t length;
    char text[]; /* NUL-terminated; a user-defined name starts with '!' */
} p31_symbol;

typedef struct p31_string {
    uint32_t length; /* in bytes; the text may hold NUL */
    char text[];     /* NUL-terminated */
} p31_string;

typedef struct p31_typed {
    const p31_symbol *type;
    p31_value value;
} p31_typed;

/** A number with more digits than its machine form is sure to give back: `head`, then `tail`, times
 *  10^exponent. */
typedef struct p31_long_number {
    double value; /* the nearest finite one; it also holds the sign */
    uint64_t head;
    int32_t exponent;
    uint32_t tail_count;
    char tail[];
} p31_long_number;

static inline p31_value p31_value_box(unsigned tag, uint64_t payload) {
    return (p31_value){(uint64_t)tag << P31_TAG_SHIFT | payload};
}

static inline unsigned p31_value_tag(p31_value value) {
    return (unsigned)(value.bits >> P31_TAG_SHIFT);
}

static inline void *p31_value_pointer(p31_value value) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    return (void *)(uintptr_t)(value.bits & P31_PAYLOAD_MASK & ~UINT64_C(7));
}

static inline p31_value_kind p31_value_kind_of(p31_value value) {
    unsigned tag = p31_value_tag(value);
    if (tag < P31_TAG_LONG_INTEGER)
        return (p31_value_kind)tag;
    if (tag >= P31_TAG_COUNT)
        return P31_VALUE_REAL;
    return tag == P31_TAG_LONG_INTEGER ? P31_VALUE_INTEGER : P31_VALUE_DANGLING;
}

static inline bool p31_value_is(p31_value value, p31_value_kind kind) {
    return kind < P31_VALUE_INTEGER ? p31_value_tag(value) == (unsigned)kind
                                    : p31_value_kind_of(value) == kind;
}

/* ---- Values that need no memory; the others are made in model/build.h ---- */

#define P31_UNSET ((p31_value){0})
#define P31_DERIVED ((p31_value){(uint64_t)P31_VALUE_DERIVED << P31_TAG_SHIFT})

static inline p31_value p31_reference_to(uint32_t index) {
    return p31_value_box(P31_VALUE_REFERENCE, index);
}

/** `real` must be finite; p31_build_real checks that. */
static inline p31_value p31_finite_real(double real) {
    p31_value value;
    memcpy(&value.bits, &real, sizeof real);
    value.bits += P31_REAL_BIAS;
    return value;
}

/* ---- Accessors ---- */

/** REFERENCE: the instance's index. */
static inline uint32_t p31_value_index(p31_value value) {
    return (uint32_t)value.bits;
}

/** DANGLING: the id. */
static inline uint64_t p31_value_id(p31_value value) {
    if (p31_value_tag(value) == P31_TAG_LONG_ID)
        return *(const uint64_t *)p31_value_pointer(value);
    return value.bits & P31_PAYLOAD_MASK;
}

int64_t p31_long_integer_value(const p31_long_number *number);

/** INTEGER. One beyond 64 bits gives the nearest that fits. */
static inline int64_t p31_value_integer(p31_value value) {
    const int64_t sign = INT64_C(1) << (P31_TAG_SHIFT - 1);
    if (p31_value_tag(value) == P31_TAG_LONG_INTEGER)
        return p31_long_integer_value(p31_value_pointer(value));
    return ((int64_t)(value.bits & P31_PAYLOAD_MASK) ^ sign) - sign;
}

/** REAL or INTEGER. Always finite. */
static inline double p31_value_real(p31_value value) {
    unsigned tag = p31_value_tag(value);
    if (tag == P31_VALUE_INTEGER)
        return (double)p31_value_integer(value);
    if (tag < P31_TAG_COUNT)
        return ((const p31_long_number *)p31_value_pointer(value))->value;
    double real;
    value.bits -= P31_REAL_BIAS;
    memcpy(&real, &value.bits, sizeof real);
    return real;
}

/** STRING: its characters in UTF-8. BINARY: one '0' or '1' for each bit. EXTERNAL: the token as written. */
static inline const p31_string *p31_value_string(p31_value value) {
    return p31_value_pointer(value);
}

/** ENUMERATION: the item. */
static inline const p31_symbol *p31_value_symbol(p31_value value) {
    return p31_value_pointer(value);
}

static inline const p31_typed *p31_value_typed(p31_value value) {
    return p31_value_pointer(value);
}

/** Any value, without the type names around it. */
static inline p31_value p31_value_untyped(p31_value value) {
    while (p31_value_is(value, P31_VALUE_TYPED))
        value = p31_value_typed(value)->value;
    return value;
}

/** LIST: its members. */
static inline p31_value *p31_value_members(p31_value value) {
    return p31_value_pointer(value);
}

/** LIST: their number. From one to seven it stands in the low bits of the pointer, else in the word before
 *  the members. */
static inline uint32_t p31_value_count(p31_value value) {
    uint32_t count = (uint32_t)value.bits & 7;
    return count ? count : (uint32_t)p31_value_members(value)[-1].bits;
}

/** REAL or INTEGER: the room that p31_value_number_text needs. */
size_t p31_value_number_room(p31_value value, p31_real_style style);

/** REAL or INTEGER: writes it, NUL-terminated, with every digit that it was read with; returns the length. An
 *  integer is digits in any style. */
size_t p31_value_number_text(char *text, p31_value value, p31_real_style style);

#endif
