/* A resolved EXPRESS schema (ISO 10303-11). Only src/express writes to these structures: once loaded, a
 * schema is immutable, but for the code that express/deferred.h compiles on first need, and any number of
 * threads may read it. Everything in it lives as long as the schema does. */
#ifndef P31_EXPRESS_SCHEMA_H
#define P31_EXPRESS_SCHEMA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "plib31/schema.h"

typedef struct p31_type p31_type;
typedef struct p31_type_decl p31_type_decl;
typedef struct p31_entity_decl p31_entity_decl;
typedef struct p31_attribute p31_attribute;
typedef struct p31_constant p31_constant;
typedef struct p31_algorithm p31_algorithm; /* these three are in express/ast.h */
typedef struct p31_expr p31_expr;
typedef struct p31_variable p31_variable;

/** An identifier in one spelling. Names that differ only in letter case share `id` and the `upper`
 *  pointer. */
typedef struct p31_name {
    const char *text;  /* as written at that place; NUL-terminated */
    const char *upper; /* NUL-terminated */
    uint32_t length;
    uint32_t id; /* dense, below p31_schema.name_count */
} p31_name;

/** A piece of p31_schema.source; `line` is where it starts, from 1. */
typedef struct p31_span {
    uint32_t offset, length, line;
} p31_span;

/** A set of entities or of defined types, by index. Never NULL. */
typedef const uint64_t *p31_decl_set;

static inline bool p31_decl_set_has(p31_decl_set set, uint32_t index) {
    return (set[index >> 6] >> (index & 63)) & 1;
}

/** An expression that stands outside any algorithm, with the number of slots that its query variables
 *  need. */
typedef struct p31_formula {
    p31_expr *expr;
    uint32_t frame_size;
} p31_formula;

/* ---- Types ---- */

typedef enum p31_type_kind {
    P31_TYPE_INTEGER,
    P31_TYPE_REAL,
    P31_TYPE_NUMBER,
    P31_TYPE_BOOLEAN,
    P31_TYPE_LOGICAL,
    P31_TYPE_STRING,
    P31_TYPE_BINARY,
    P31_TYPE_ENTITY,      /* entity */
    P31_TYPE_DEFINED,     /* decl: a reference to a TYPE declaration */
    P31_TYPE_ENUMERATION, /* decl: the declaration whose underlying type this is, which holds the items */
    P31_TYPE_SELECT,      /* decl: likewise, and it holds the members */
    P31_TYPE_ARRAY,       /* element, low, high, for this and the next four */
    P31_TYPE_LIST,
    P31_TYPE_SET,
    P31_TYPE_BAG,
    P31_TYPE_AGGREGATE, /* this and the next two: in algorithms and abstract entities only */
    P31_TYPE_GENERIC,
    P31_TYPE_GENERIC_ENTITY
} p31_type_kind;

typedef enum p31_bound_kind {
    P31_BOUND_NONE,    /* not given, or `?` */
    P31_BOUND_FIXED,   /* value */
    P31_BOUND_COMPUTED /* formula: of SELF in an entity or type; in an algorithm it runs in the algorithm's
                          frame */
} p31_bound_kind;

typedef struct p31_bound {
    p31_bound_kind kind;
    int64_t value;
    p31_formula formula;
} p31_bound;

struct p31_type {
    p31_type_kind kind;
    bool optional; /* ARRAY OF OPTIONAL */
    bool unique;   /* ARRAY or LIST OF UNIQUE */
    bool fixed;    /* STRING or BINARY (width) FIXED */
    p31_span span;
    const p31_entity_decl *entity;
    const p31_type_decl *decl;
    const p31_type *element;
    /** Bounds of an aggregate; a LIST, SET or BAG without any has [0:?]. `high` is also the width of a STRING
     *  or BINARY and the precision of a REAL. */
    p31_bound low, high;
    const p31_name *name; /* the reference as written, or the label of a generic type; else NULL */
};

/** A domain rule, or one clause of a global rule's WHERE. */
typedef struct p31_where_rule {
    const p31_name *label; /* never NULL: an unlabelled rule is named by its position, "1", "2", ... */
    uint32_t index;        /* dense over the schema, below p31_schema.where_rule_count */
    p31_formula test;      /* test.expr->span is the rule's text */
} p31_where_rule;

struct p31_type_decl {
    const p31_name *name;
    const p31_name *schema_name;   /* of the schema that declares it */
    const p31_name *declared_name; /* there; `name` differs if the governing schema renames it with AS */
    uint32_t index;                /* in p31_schema.types */
    p31_span span;
    const p31_type *underlying; /* as declared */
    const p31_type *base;       /* `underlying` followed through defined types: never P31_TYPE_DEFINED */
    p31_type reference;         /* the P31_TYPE_DEFINED that refers to this declaration */
    p31_where_rule *rules;      /* its own; those of `underlying->decl` apply too */
    uint32_t rule_count;

    /* The rest is filled in whenever `base` is an enumeration or a select, also through `TYPE a = b`. */
    bool extensible, generic_entity;
    const p31_type_decl *based_on;
    const p31_name *
        *items; /* enumeration: in order; with those of the types that it extends and that extend it */
    uint32_t item_count;
    const p31_type **members; /* select: its direct members (ENTITY or DEFINED), extensions applied */
    uint32_t member_count;
    /* A select, flattened through nested selects. */
    p31_decl_set select_entities; /* the entities that it admits, their subtypes included */
    p31_decl_set select_types;    /* the defined types that it lists at any depth, nested selects included */
    const p31_type *
        *select_leaves; /* each entity and each defined type other than a select that it lists, once */
    uint32_t select_leaf_count;
};

/** `type`, followed through defined types: never P31_TYPE_DEFINED. */
static inline const p31_type *p31_type_base(const p31_type *type) {
    return type->kind == P31_TYPE_DEFINED ? type->decl->base : type;
}

static inline bool p31_type_is_aggregate(const p31_type *base) {
    return base->kind >= P31_TYPE_ARRAY && base->kind <= P31_TYPE_AGGREGATE;
}

/** The position of the item with this name id in an enumeration, or -1. */
int32_t p31_enumeration_position(const p31_type_decl *enumeration, uint32_t name_id);

/** Whether a value tagged `type` may stand in `select`: the select lists it, or a type that it is defined
 *  from. */
bool p31_select_admits_type(const p31_type_decl *select, const p31_type_decl *type);

/* ---- Entities ---- */

typedef enum p31_attribute_kind {
    P31_ATTRIBUTE_EXPLICIT,
    P31_ATTRIBUTE_DERIVED,
    P31_ATTRIBUTE_INVERSE
} p31_attribute_kind;

/** One declaration of an attribute. A redeclaration (`SELF\e.a`) is a p31_attribute of its own, with the same
 *  origin. */
struct p31_attribute {
    const p31_name *name; /* the new name, if RENAMED */
    p31_attribute_kind kind;
    uint32_t index; /* in p31_schema.attributes */
    p31_span span;
    const p31_entity_decl *owner;
    const p31_type *type;
    bool optional;
    const p31_attribute *redeclares; /* NULL in a first declaration */
    const p31_attribute
        *origin;     /* the first declaration, which stands for the attribute; itself if it is that */
    bool redeclared; /* of an origin: some subtype redeclares it */
    bool redeclared_as_derived; /* of an origin: some subtype redeclares it under DERIVE */
    uint32_t position;          /* of an explicit origin: its place in owner->own_explicit */
    p31_formula derivation;     /* DERIVE */
    const p31_entity_decl
        *inverse_entity; /* INVERSE: the referrers' entity (`type` is it, or a SET or BAG of it) */
    const p31_attribute *inverse_of; /* INVERSE: the origin of the attribute after FOR */
};

/** Whether this declaration, or one that it redeclares, has this name id. */
bool p31_attribute_has_had_name(const p31_attribute *attribute, uint32_t name_id);

/** An attribute as one entity has it. */
typedef struct p31_attribute_use {
    const p31_attribute *origin;
    /** The most specific declaration (see p31_attribute_overrides). An explicit origin with a derived
     *  `effective` is written `*` in Part 21. */
    const p31_attribute *effective;
} p31_attribute_use;

typedef struct p31_unique_rule {
    const p31_name *label; /* never NULL, as in p31_where_rule */
    p31_span span;
    const p31_attribute **attributes; /* origins, of any kind */
    uint32_t attribute_count;
} p31_unique_rule;

typedef enum p31_supertype_kind {
    P31_SUPERTYPE_ENTITY,
    P31_SUPERTYPE_ONEOF,
    P31_SUPERTYPE_AND,
    P31_SUPERTYPE_ANDOR
} p31_supertype_kind;

typedef struct p31_supertype_expr {
    p31_supertype_kind kind;
    p31_span span;
    const p31_name *name; /* P31_SUPERTYPE_ENTITY */
    const p31_entity_decl *entity;
    struct p31_supertype_expr **operands; /* the others: one or more */
    uint32_t operand_count;
} p31_supertype_expr;

/** A SUPERTYPE OF clause or a SUBTYPE_CONSTRAINT. ABSTRACT in either is folded into the entity. */
typedef struct p31_subtype_constraint {
    const p31_name *name; /* NULL for SUPERTYPE OF */
    p31_span span;
    p31_supertype_expr *expr; /* may be NULL */
    const p31_entity_decl **total_over;
    uint32_t total_over_count;
} p31_subtype_constraint;

struct p31_entity_decl {
    const p31_name *name;
    const p31_name *schema_name;   /* of the schema that declares it */
    const p31_name *declared_name; /* there; `name` differs if the governing schema renames it with AS */
    uint32_t index;                /* in p31_schema.entities */
    p31_span span;
    bool abstract;
    p31_type reference; /* the P31_TYPE_ENTITY that refers to this declaration */

    const p31_entity_decl **supertypes, **subtypes; /* the direct ones */
    uint32_t supertype_count, subtype_count;
    const p31_entity_decl **lineage; /* every supertype once, in Part 21 order, and last the entity itself */
    uint32_t lineage_count;
    p31_decl_set lineage_set; /* the same, as p31_schema.entity_words words */

    p31_attribute **attributes; /* all that it declares, in order, redeclarations included */
    uint32_t attribute_count;
    const p31_attribute **own_explicit; /* its explicit origins: its part of a complex instance in Part 21 */
    uint32_t own_explicit_count;
    /** Every attribute that it has, inherited ones included, each origin once. The first `slot_count` have
     *  explicit origins and are the parameters of a Part 21 instance, in order; the derived and inverse ones
     *  follow. */
    p31_attribute_use *uses;
    uint32_t slot_count, use_count;

    p31_where_rule *rules; /* its own, as are the next two; walk `lineage` for all that apply */
    uint32_t rule_count;
    p31_unique_rule *unique_rules;
    uint32_t unique_rule_count;
    p31_subtype_constraint **constraints;
    uint32_t constraint_count;
};

/** Whether `entity` is `supertype` or one of its subtypes. */
static inline bool p31_entity_is_a(const p31_entity_decl *entity, const p31_entity_decl *supertype) {
    return p31_decl_set_has(entity->lineage_set, supertype->index);
}

/** The attribute of any kind that `entity` has under this name id (its first name or a RENAMED one), or NULL.
 *  Where two share the name, a subtype's wins, then the first. `use - entity->uses` is the slot, if below
 *  slot_count. */
const p31_attribute_use *p31_entity_find_attribute(const p31_entity_decl *entity, uint32_t name_id);

/** How `entity` has the attribute with this origin, or NULL if it has not. */
const p31_attribute_use *p31_entity_find_origin(const p31_entity_decl *entity, const p31_attribute *origin);

/** Of two declarations with one origin, whether `candidate` is the one to go by: a derivation beats a stored
 *  value, and a subtype's beats its supertype's. For merging the `uses` of the leaves of a complex
 *  instance. */
bool p31_attribute_overrides(const p31_attribute *candidate, const p31_attribute *current);

/* ---- The schema ---- */

struct p31_constant {
    const p31_name *name;
    uint32_t index; /* in p31_schema.constants */
    p31_span span;
    const p31_type *type;
    p31_formula value; /* may use other constants; the evaluator must guard against a cycle */
};

/** When the text holds several schemas, the arrays hold the declarations of all of them, and the look-ups and
 *  `global_rules` are those of the one that `name` names. */
struct p31_schema {
    const p31_name *name;
    const char *source; /* the EXPRESS text; not NUL-terminated */
    size_t source_size;
    uint32_t name_count;
    uint32_t where_rule_count;
    uint32_t entity_words, type_words; /* the lengths of a p31_decl_set of entities and of types */

    p31_entity_decl **entities;
    uint32_t entity_count;
    p31_type_decl **types;
    uint32_t type_count;
    p31_attribute **attributes;
    uint32_t attribute_count;
    p31_constant **constants;
    uint32_t constant_count;
    p31_algorithm **algorithms; /* functions, procedures and rules, nested ones included */
    uint32_t algorithm_count;
    p31_algorithm **global_rules;
    uint32_t global_rule_count;

    struct p31_schema_tables *tables; /* private to src/express */
};

/* The look-ups take text in any letter case, not necessarily NUL-terminated, and give NULL when nothing
 * matches. */

/** Some spelling of an identifier that occurs in the schema: the way from text to a name id. */
const p31_name *p31_schema_find_name(const p31_schema *schema, const char *text, size_t length);
const p31_entity_decl *p31_schema_find_entity(const p31_schema *schema, const char *text, size_t length);
const p31_type_decl *p31_schema_find_type(const p31_schema *schema, const char *text, size_t length);
/** A function, procedure or rule declared at the top level. */
const p31_algorithm *p31_schema_find_algorithm(const p31_schema *schema, const char *text, size_t length);

/** What "SCHEMA.NAME" means, as TYPEOF and USEDIN spell it; SCHEMA is any schema of the text in which NAME is
 *  visible. Sets at most one of *entity and *type, and the other, or both, to NULL. */
void p31_schema_find_qualified(const p31_schema *schema, const char *text, size_t length,
                               const p31_entity_decl **entity, const p31_type_decl **type);

/** Every attribute declaration with this name id, redeclarations included; *count may be 0. */
const p31_attribute *const *p31_schema_attributes_named(const p31_schema *schema, uint32_t name_id,
                                                        uint32_t *count);

/** Writes the text of `span` on one line, without remarks and with single blanks, NUL-terminated, ending in
 *  "..." if it had to be cut to `size` (at least 4) bytes. Returns its length. */
size_t p31_schema_quote(const p31_schema *schema, p31_span span, char *buffer, size_t size);

#endif
