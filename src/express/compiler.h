/* What the lexer, the parser and the resolver share. All memory comes from the schema's arena, so the first
 * fault ends the compilation with a long jump and nothing needs unwinding. */
#ifndef P31_EXPRESS_COMPILER_H
#define P31_EXPRESS_COMPILER_H

#include <setjmp.h>
#include <string.h>

#include "base/arena.h"
#include "base/error.h"
#include "base/map.h"
#include "express/ast.h"

#define P31_EXPRESS_MAX_SOURCE ((size_t)64 << 20)
#define P31_EXPRESS_MAX_MEMORY ((size_t)1 << 30)
#define P31_EXPRESS_MAX_STEPS 200000000
#define P31_EXPRESS_MAX_NAME 255
#define P31_EXPRESS_MAX_DECLARATIONS 20000 /* of entities, and of types */

/** One spelling of an identifier. Every p31_name is the first member of one. */
typedef struct p31_spelling {
    p31_name name;
    struct p31_spelling *next;
} p31_spelling;

/** An identifier, whatever its letter case. */
typedef struct p31_identifier {
    p31_spelling first;
    uint32_t hash;
    uint8_t keyword; /* a p31_token_kind; 0 for none */
    uint8_t builtin; /* a p31_builtin plus one; 0 for none */
    bool ambiguous_item;
    bool bound_in_table;               /* it has bindings besides `binding` */
    const struct p31_binding *binding; /* in the first scope that has the name */
    const p31_type_decl *enumeration;  /* the first that declares it as an item */
    const p31_attribute **attributes;
    uint32_t attribute_count;
    const p31_attribute *sole_origin; /* when all of `attributes` have the same */
    struct p31_scope *schema;         /* the schema of this name */
    /* For an entity or type that the chosen schema reaches without naming it in an interface. */
    const p31_entity_decl *implicit_entity;
    const p31_type_decl *implicit_type;
} p31_identifier;

/** Bits, so that a look-up can ask for several. */
typedef enum p31_binding_kind {
    P31_BINDS_ENTITY = 1,
    P31_BINDS_TYPE = 2,
    P31_BINDS_CONSTANT = 4,
    P31_BINDS_ALGORITHM = 8,
    P31_BINDS_VARIABLE = 16,
    P31_BINDS_ANYTHING = 31
} p31_binding_kind;

typedef enum p31_provenance { P31_DECLARED, P31_USED, P31_REFERENCED } p31_provenance;

/** What a name means in a scope. */
typedef struct p31_binding {
    const p31_name *name;
    uint32_t scope_id;
    uint32_t line;
    p31_binding_kind kind;
    p31_provenance provenance;
    void *declaration;
} p31_binding;

/** A schema or an algorithm. */
typedef struct p31_scope {
    uint32_t id;
    struct p31_scope *parent;
    const p31_name *schema_name;
    p31_algorithm *algorithm; /* NULL for a schema */
    p31_binding **bindings;   /* of a schema, in the order in which they were made */
    uint32_t binding_count;
    bool interfaced; /* another schema uses or references it */
} p31_scope;

struct p31_schema_tables {
    p31_arena arena;
    p31_identifier **symbols;     /* by name id */
    p31_identifier **symbol_hash; /* open addressing, at most half full */
    uint32_t symbol_mask;
    p31_map bindings; /* those that no identifier holds, by the ids of scope and name */
    const p31_scope *chosen;
    bool several_schemas;
    struct p31_later_compiler *later; /* NULL when no code is deferred */
};

/** A name that the resolver has yet to bind. */
typedef struct p31_name_ref {
    const p31_name *name;
    uint32_t line;
} p31_name_ref;

typedef struct p31_name_refs {
    p31_name_ref *items;
    uint32_t count;
} p31_name_refs;

/** `name`, `entity.name` or `SELF\entity.name`. */
typedef struct p31_attribute_ref {
    p31_name_ref entity; /* its name may be NULL */
    p31_name_ref attribute;
} p31_attribute_ref;

/* Each `_source` extends a declaration with what only the resolver needs; the declaration is its first
 * member. */

typedef struct p31_attribute_source {
    p31_attribute decl;
    p31_attribute_ref redeclares, inverse_of;
} p31_attribute_source;

typedef struct p31_unique_source {
    p31_attribute_ref *attributes;
} p31_unique_source;

typedef enum p31_progress { P31_NOT_STARTED, P31_STARTED, P31_FINISHED } p31_progress;

typedef struct p31_entity_source {
    p31_entity_decl decl;
    const p31_scope *scope;
    p31_name_refs supertypes;
    p31_unique_source *unique_rules;
    p31_progress progress;
} p31_entity_source;

typedef struct p31_type_source {
    p31_type_decl decl;
    const p31_scope *scope;
    p31_name_ref based_on;
    const p31_name **own_items;
    const p31_type **own_members;
    uint32_t own_count;
    struct p31_type_source **extensions;
    uint32_t extension_count;
} p31_type_source;

typedef struct p31_constant_source {
    p31_constant decl;
    const p31_scope *scope;
} p31_constant_source;

typedef struct p31_algorithm_source {
    p31_algorithm decl;
    p31_scope scope;
    p31_name_refs populations;
    bool deferred, needed; /* see express/deferred.h */
    p31_span body;         /* the first token of a deferred one */
    struct p31_algorithm_source *next_needed;
} p31_algorithm_source;

typedef struct p31_constraint_source {
    p31_subtype_constraint decl;
    const p31_scope *scope;
    p31_name_ref entity;
    bool abstract;
    p31_name_refs total_over;
} p31_constraint_source;

/** A whole schema, or one item, after USE FROM or REFERENCE FROM. */
typedef struct p31_interface {
    p31_scope *into;
    p31_provenance provenance;
    p31_name_ref schema;
    const p31_name *item, *alias; /* NULL for the whole schema */
    uint32_t taken; /* how many of the other schema's bindings have been looked at; 1 once an item is found */
} p31_interface;

/** A type with a name or a bound to resolve, and where it stands. */
typedef struct p31_pending_type {
    p31_type *type;
    const p31_scope *scope;
    const p31_type *self; /* the entity or type being declared, or NULL */
} p31_pending_type;

/** A word that the lexer has met lately, in exactly this spelling. */
typedef struct p31_recent_word {
    uint64_t head, tail; /* its first and last eight bytes */
    const p31_name *name;
    uint32_t length, keyword;
} p31_recent_word;

typedef struct p31_compiler {
    p31_schema *schema;
    struct p31_schema_tables *tables;
    const char *origin;
    p31_error *error;
    p31_status status;
    jmp_buf escape;
    size_t memory, steps;
    uint32_t scope_count;
    bool in_derivation;            /* whose calls are needed only when it is */
    bool defers;                   /* see express/deferred.h */
    p31_algorithm_source *needed;  /* the deferred functions that are to be compiled next */
    p31_recent_word *recent_words; /* by hash */
    unsigned recent_bits;          /* the logarithm of their number */

    p31_scope **schemas;
    p31_interface *interfaces;
    p31_pending_type *named_types, *bounded_types;
    p31_constraint_source **constraints;
    uint32_t schema_count, interface_count, named_type_count, bounded_type_count, constraint_count;
} p31_compiler;

/* ---- compiler.c ---- */

/** Ends the compilation with "origin:line: message". */
_Noreturn void p31_compile_stop(p31_compiler *c, p31_status status, uint32_t line, const char *format, ...)
    P31_PRINTF(4, 5);

#define p31_compile_fail(c, ...) p31_compile_stop(c, P31_E_INPUT, __VA_ARGS__)
#define p31_compile_refuse(c, ...) p31_compile_stop(c, P31_E_LIMIT, __VA_ARGS__)

/** Ends the compilation, for the limit on memory or for the system's refusal. */
_Noreturn void p31_compile_lack_memory(p31_compiler *c);

/** Zeroed memory that lives as long as the schema. */
static inline void *p31_compile_allocate(p31_compiler *c, size_t size) {
    c->memory += size;
    void *memory = c->memory > P31_EXPRESS_MAX_MEMORY ? NULL : p31_arena_alloc(&c->tables->arena, size);
    if (!memory)
        p31_compile_lack_memory(c);
    return memset(memory, 0, size);
}

/** A copy of `size` bytes, with as many zeros after it. */
void *p31_compile_double(p31_compiler *c, const void *array, size_t size);

/** Makes room for one more element in an array that only this function has grown; `count` implies its
 *  capacity: 2, 4, 8, ... */
static inline void *p31_compile_grow(p31_compiler *c, void *array, uint32_t count, size_t element_size) {
    if (count == 0)
        return p31_compile_allocate(c, 2 * element_size);
    const bool full = count != 1 && (count & (count - 1)) == 0;
    return full ? p31_compile_double(c, array, count * element_size) : array;
}

/** Counts work that is not linear in the text, and fails once there has been too much. */
void p31_compile_charge(p31_compiler *c, size_t steps, uint32_t line);

#define P31_COMPILE_NEW(c, type) ((type *)p31_compile_allocate(c, sizeof(type)))

/** `item` is evaluated after the array has grown, so it must not append to the same array. */
#define P31_COMPILE_APPEND(c, array, count, item)                                  \
    do {                                                                           \
        (array) = p31_compile_grow(c, array, count, sizeof(__typeof__(*(array)))); \
        (array)[count] = (item);                                                   \
        (count)++;                                                                 \
    } while (0)

static inline void p31_decl_set_add(uint64_t *set, uint32_t index) {
    set[index >> 6] |= (uint64_t)1 << (index & 63);
}

static inline p31_entity_source *p31_entity_source_of(const p31_compiler *c, const p31_entity_decl *entity) {
    return (p31_entity_source *)c->schema->entities[entity->index];
}

static inline p31_type_source *p31_type_source_of(const p31_compiler *c, const p31_type_decl *type) {
    return (p31_type_source *)c->schema->types[type->index];
}

/* ---- names.c ---- */

/** Sets up the table of symbols, with the reserved words in it. */
void p31_names_start(p31_compiler *c);
const p31_name *p31_names_intern(p31_compiler *c, const char *text, size_t length);
const p31_identifier *p31_names_find(const struct p31_schema_tables *tables, const char *text, size_t length);

static inline p31_identifier *p31_identifier_of(const p31_compiler *c, const p31_name *name) {
    return c->tables->symbols[name->id];
}

/* ---- scope.c ---- */

/** Fails if the scope already has the name. */
void p31_scope_declare(p31_compiler *c, p31_scope *scope, p31_name_ref name, p31_binding_kind kind,
                       void *declaration);

/** The innermost binding of one of these kinds, or NULL. */
const p31_binding *p31_scope_find(const struct p31_schema_tables *tables, const p31_scope *scope,
                                  uint32_t name_id, unsigned kinds);

/** Fails unless the name means an entity. */
p31_entity_decl *p31_scope_entity(p31_compiler *c, const p31_scope *scope, p31_name_ref name);

/** Carries out every USE FROM and REFERENCE FROM. */
void p31_resolve_interfaces(p31_compiler *c);

/* ---- The other passes, in the order in which they run ---- */

void p31_parse_schemas(p31_compiler *c);
/** Binds type names and finds each defined type's base. */
void p31_resolve_types(p31_compiler *c);
/** Inheritance, redeclarations, inverse attributes, uniqueness rules and subtype constraints. */
void p31_resolve_entities(p31_compiler *c);
/** The items of enumerations and the members of selects. */
void p31_resolve_constructed_types(p31_compiler *c);
/** Every expression and statement, and the bounds of types. */
void p31_resolve_code(p31_compiler *c);
/** Two parts of that, which deferred code needs later. */
void p31_resolve_formula(p31_compiler *c, const p31_scope *scope, const p31_type *self, p31_formula *formula);
void p31_resolve_algorithm(p31_compiler *c, p31_algorithm_source *source);
/** Picks the schema called `name` (NULL: the first that no other uses) and works out what it can reach. */
void p31_choose_schema(p31_compiler *c, const char *name);

#endif
