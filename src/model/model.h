/* A population of any schema, or of none. It is made through model/build.h; once finished it does not change,
 * and any number of threads may read it. Instances are known by their index, which is their place in the
 * file. */
#ifndef P31_MODEL_MODEL_H
#define P31_MODEL_MODEL_H

#include "express/schema.h"
#include "model/value.h"
#include "plib31/model.h"

typedef struct p31_instance {
    uint64_t id;
    p31_value *values; /* those of each part of its type in turn: p31_instance_type.value_count in all */
    uint32_t type;     /* in p31_model.types */
    uint32_t line;     /* where it starts in the file; 0 if it was not read from one */
} p31_instance;

typedef enum p31_instance_form {
    P31_FORM_SIMPLE,   /* #1=A(...): one part */
    P31_FORM_COMPLEX,  /* #1=(A(...)B(...)): parts in the order of their names */
    P31_FORM_EXTERNAL, /* #1=<other.stp#name> in a REFERENCE section: no parts */
    P31_FORM_BROKEN    /* its id could be read but not the rest, which has been reported: no parts */
} p31_instance_form;

/** One name with its parameters, as written. */
typedef struct p31_type_part {
    const p31_symbol *name; /* name->entity is its declaration, if the schema has one */
    uint32_t first, count;  /* its share of the instance's values */
} p31_type_part;

/** An attribute as the instances of one type have it. */
typedef struct p31_type_attribute {
    const p31_attribute *origin, *effective; /* as in p31_attribute_use */
    /** Its place among the values. P31_NO_INDEX if its origin is derived or inverse, and also where the part
     *  that should hold it is missing or has the wrong number of parameters. */
    uint32_t slot;
} p31_type_attribute;

/** What all instances with the same names and the same numbers of parameters share. */
typedef struct p31_instance_type {
    uint32_t index; /* in p31_model.types */
    p31_instance_form form;
    uint32_t value_count;
    uint32_t part_count;
    const p31_type_part *parts;

    /* The rest is zero until a schema is bound, and stays so in a type none of whose names the schema knows.
     */
    bool known; /* the schema knows every name */
    bool sound; /* known, each supertype has its part, once, and each part has the right number of parameters
                 */
    p31_decl_set entity_set;          /* every entity that it is, supertypes included */
    const p31_entity_decl **entities; /* the same, supertypes before their subtypes */
    const p31_entity_decl **leaves;   /* those that are no supertype of another of them */
    uint32_t entity_count, leaf_count;
    const p31_type_attribute *attributes; /* explicit, derived and inverse; each origin once */
    uint32_t attribute_count;
    const p31_type_attribute *const
        *slots; /* for each value, its attribute; NULL for a value that has none */
} p31_instance_type;

/** An entity of the header section, an anchor, an entry of the REFERENCE section, or a signature. */
typedef struct p31_entry {
    const p31_symbol *name; /* of a header entity; else NULL */
    /** A list. Of a header entity: its parameters. Of an anchor: <name>, its value, then for each tag a
     *  string and a value. Of a reference: #id or @id, and <resource>. Of a signature: one string. */
    p31_value values;
    uint32_t line;
} p31_entry;

typedef struct p31_entries {
    p31_entry *items;
    size_t count, capacity;
} p31_entries;

/** A DATA section: the instances from `first` up to the next section's. */
typedef struct p31_section {
    p31_value parameters; /* a list, or `$` for a plain "DATA;" */
    uint32_t first;
} p31_section;

struct p31_model {
    const p31_schema *schema; /* NULL if none is bound */
    p31_instance *instances;
    uint32_t instance_count;
    uint32_t external_count; /* how many of them are P31_FORM_EXTERNAL */
    p31_instance_type **types;
    uint32_t type_count;
    p31_symbol **symbols;
    uint32_t symbol_count;

    p31_entries header, anchors, references, signatures;
    p31_section *sections; /* none means one plain section */
    uint32_t section_count;

    /** A reader had to leave something out. Such a model can be checked, but is neither written nor
     *  compared. */
    bool damaged;
    p31_encoding encoding;         /* of the file that it was read from */
    struct p31_model_store *store; /* private to src/model and src/part21 */
};

static inline const p31_instance_type *p31_model_type_of(const p31_model *model, uint32_t index) {
    return model->types[model->instances[index].type];
}

static inline bool p31_instance_type_is_a(const p31_instance_type *type, const p31_entity_decl *entity) {
    return type->entity_set && p31_decl_set_has(type->entity_set, entity->index);
}

/** How the type has the attribute with this origin, or NULL. A short linear search: keep the answer for a hot
 *  loop. */
const p31_type_attribute *p31_instance_type_find(const p31_instance_type *type, const p31_attribute *origin);

/** The part with this upper-case name, or NULL. Needs no schema. */
const p31_type_part *p31_instance_type_part(const p31_instance_type *type, const char *name);

/** The stored value of the attribute with this origin; `$` if the instance has none. */
p31_value p31_model_attribute(const p31_model *model, uint32_t index, const p31_attribute *origin);

/** Names a type for a message, NUL-terminated and cut to `size`: its leaves joined by '+', in the schema's
 *  spelling where there is one. Returns `text`. */
char *p31_instance_type_name(char *text, size_t size, const p31_instance_type *type);

/** The index of the first instance with this id in a finished model, or P31_NO_INDEX. Constant time. */
uint32_t p31_model_find(const p31_model *model, uint64_t id);

/** The symbol with this text, in any letter case; NULL if the model does not use it. */
const p31_symbol *p31_model_find_symbol(const p31_model *model, const char *text, size_t length);

/** The parameters, as a list, of the first header entity with this upper-case name; `$` if there is none. */
p31_value p31_model_header_entity(const p31_model *model, const char *name);

/** Writes a value for a message, as Part 21 would but with strings unescaped, NUL-terminated, and ending in
 *  "..." if it had to be cut to `size` (at least 8) bytes. Returns `text`. */
char *p31_model_show_value(char *text, size_t size, const p31_model *model, p31_value value);

/** The same for a whole instance: "#7=CIRCLE('',#6,5.)". */
char *p31_model_show_instance(char *text, size_t size, const p31_model *model, uint32_t index);

#endif
