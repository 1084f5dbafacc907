/** @file The values that rules compute with. A datum is passed by value and never changes once it is
 *  shared. */
#ifndef P31_CHECK_MACHINE_DATUM_H
#define P31_CHECK_MACHINE_DATUM_H

#include "express/ast.h"

typedef struct p31_machine p31_machine;
typedef struct p31_members p31_members;
typedef struct p31_object p31_object;

typedef enum p31_datum_kind {
    P31_D_NONE,   /**< `?` */
    P31_D_OPAQUE, /**< Something is there, but the file does not say what: a dangling reference, say. */
    P31_D_LOGICAL,
    P31_D_INTEGER,
    P31_D_REAL,
    P31_D_ENUM,
    P31_D_INSTANCE,
    P31_D_PROBE,         /**< Any instance that has not been singled out; see check/optimise/join.h. */
    P31_D_PROBE_INVERSE, /**< An inverse attribute of that. */
    /* From here to the aggregates, a datum points to memory that may be released. */
    P31_D_STRING,
    P31_D_BINARY,
    P31_D_OBJECT, /**< An entity value that a rule constructed. */
    /* What a statement yields unless it returns a value. */
    P31_D_GO_ON,
    P31_D_ESCAPE,
    P31_D_SKIP,
    /* The aggregates, of which the first three are ordered. */
    P31_D_INITIALISER, /**< `[a, b]`, which takes the kind of whatever it meets. */
    P31_D_ARRAY,
    P31_D_LIST,
    P31_D_BAG,
    P31_D_SET
} p31_datum_kind;

typedef struct p31_datum {
    uint8_t kind;
    bool owned;     /**< Only in a variable: nothing else sees these members, so they may be overwritten. */
    uint16_t type;  /**< One more than the index of its defined type, or 0. */
    uint32_t count; /**< The members of an aggregate, or the bytes of a string or binary. */
    union {
        int64_t integer; /**< Also a p31_truth, and the index of an instance. */
        double real;
        const char *text;     /**< Not terminated. A binary has '0' or '1' for each bit. */
        const p31_name *item; /**< Of an enumeration. */
        const p31_attribute *inverse;
        const p31_object *object;
        p31_members *members;
        struct p31_datum *frame; /**< In slot 0 of a nested algorithm: the frame of the one around it. */
    } as;
} p31_datum;

enum { P31_MAX_DEFINED_TYPES = UINT16_MAX - 1 };

/** Aggregates share members: each sees the first `count`, and the one that sees all `used` may append in
 *  place. That makes `s := s + x` take constant time. A large block is followed by a hash index, filled on
 *  demand. */
struct p31_members {
    uint32_t used, capacity;
    uint32_t indexed;
    unsigned index_size : 31;
    unsigned preserved : 1;   /**< It outlives the evaluation, and so do its members. */
    int64_t low;              /**< The first index of an ARRAY. */
    const p31_type *declared; /**< The aggregate type of the attribute that it came from, or NULL. */
    p31_datum items[];
};

typedef struct p31_object_part {
    const p31_entity_decl *entity;
    p31_datum *values; /**< One for each of entity->own_explicit. */
} p31_object_part;

struct p31_object {
    uint64_t identity;
    uint32_t part_count;
    p31_object_part parts[];
};

#define P31_NONE ((p31_datum){0})
#define P31_SIGNAL(which) ((p31_datum){.kind = (which)})

static inline p31_datum p31_logical(p31_truth truth) {
    return (p31_datum){.kind = P31_D_LOGICAL, .as.integer = truth};
}

static inline p31_truth p31_truth_from(bool holds) {
    return holds ? P31_TRUTH_TRUE : P31_TRUTH_FALSE;
}

static inline p31_truth p31_truth_not(p31_truth truth) {
    return (p31_truth)(P31_TRUTH_TRUE - truth);
}

static inline p31_datum p31_boolean_datum(bool holds) {
    return p31_logical(p31_truth_from(holds));
}

static inline p31_datum p31_integer(int64_t integer) {
    return (p31_datum){.kind = P31_D_INTEGER, .as.integer = integer};
}

/** `?` unless the number is finite. */
static inline p31_datum p31_real(double real) {
    return __builtin_isfinite(real) ? (p31_datum){.kind = P31_D_REAL, .as.real = real} : P31_NONE;
}

static inline p31_datum p31_instance_datum(uint32_t index) {
    return (p31_datum){.kind = P31_D_INSTANCE, .as.integer = index};
}

static inline p31_datum p31_string_datum(const char *text, size_t length) {
    return (p31_datum){.kind = P31_D_STRING, .count = (uint32_t)length, .as.text = text};
}

/** UNKNOWN for anything that is not a LOGICAL. */
static inline p31_truth p31_truth_of(p31_datum d) {
    return d.kind == P31_D_LOGICAL ? (p31_truth)d.as.integer : P31_TRUTH_UNKNOWN;
}

static inline bool p31_is_true(p31_datum d) {
    return d.kind == P31_D_LOGICAL && d.as.integer == P31_TRUTH_TRUE;
}

static inline bool p31_is_indeterminate(p31_datum d) {
    return d.kind <= P31_D_OPAQUE;
}

static inline bool p31_is_number(p31_datum d) {
    return d.kind == P31_D_INTEGER || d.kind == P31_D_REAL;
}

static inline bool p31_is_entity(p31_datum d) {
    return d.kind == P31_D_INSTANCE || d.kind == P31_D_OBJECT;
}

static inline bool p31_is_aggregate(p31_datum d) {
    return d.kind >= P31_D_INITIALISER;
}

static inline bool p31_holds_memory(p31_datum d) {
    return d.kind >= P31_D_STRING;
}

static inline double p31_number_of(p31_datum d) {
    return d.kind == P31_D_REAL ? d.as.real : (double)d.as.integer;
}

/** An INTEGER, or a REAL with a whole value, as an integer. False for anything else. */
static inline bool p31_whole_number(p31_datum d, int64_t *out) {
    if (d.kind == P31_D_INTEGER) {
        *out = d.as.integer;
        return true;
    }
    if (d.kind != P31_D_REAL || !(d.as.real > -0x1p63 && d.as.real < 0x1p63))
        return false;
    *out = (int64_t)d.as.real;
    return (double)*out == d.as.real;
}

static inline p31_datum *p31_elements(p31_datum aggregate) {
    return aggregate.as.members->items;
}

static inline int64_t p31_low_index(p31_datum aggregate) {
    return aggregate.kind == P31_D_ARRAY ? aggregate.as.members->low : 1;
}

/** The kind of the values of an ARRAY, LIST, SET or BAG type; else P31_D_NONE. */
static inline p31_datum_kind p31_aggregate_kind(const p31_type *base) {
    return base->kind == P31_TYPE_LIST    ? P31_D_LIST
           : base->kind == P31_TYPE_SET   ? P31_D_SET
           : base->kind == P31_TYPE_BAG   ? P31_D_BAG
           : base->kind == P31_TYPE_ARRAY ? P31_D_ARRAY
                                          : P31_D_NONE;
}

#endif
