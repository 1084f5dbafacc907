/** @file What a schema declares: its entities, their attributes, and its defined types. Names have the
 * schema's spelling, and the schema must outlive every result. */
#ifndef PLIB31_DEFINITION_H
#define PLIB31_DEFINITION_H

#include "schema.h"

P31_BEGIN_DECLS

/** The names of the entities, in the order of the text. The caller frees *names with free(). */
P31_API p31_status p31_schema_list_entities(const p31_schema *schema, const char ***names, size_t *count,
                                            p31_error *error);

/** The same for the defined types. */
P31_API p31_status p31_schema_list_types(const p31_schema *schema, const char ***names, size_t *count,
                                         p31_error *error);

/** An attribute as one entity has it, after any redeclaration. */
typedef struct p31_attribute_info {
    const char *name;
    const char *owner; /**< The entity that first declares it. */
    const char *type;  /**< In EXPRESS, on one line: "LIST [1:3] OF length_measure". */
    bool optional, derived, inverse;
    P31_RESERVED;
} p31_attribute_info;

/** An entity or a defined type. The members that are for the other are zero. */
typedef struct p31_definition {
    const char *name;
    bool is_entity, abstract;
    const char *const *supertypes; /**< The direct ones, as are the subtypes. */
    size_t supertype_count;
    const char *const *subtypes;
    size_t subtype_count;
    /** Inherited ones included. The first `value_count` are the values of an instance in a file, in order. */
    const p31_attribute_info *attributes;
    size_t attribute_count, value_count;

    const char *underlying; /**< What a type is defined as, in EXPRESS on one line. */
    /** The items of an enumeration, or the entities and types that a select admits, through nested selects.
     */
    const char *const *choices;
    size_t choice_count;
    P31_RESERVED;
} p31_definition;

/** Describes the entity or type with this name, in any letter case. The caller frees *out with
 *  p31_definition_free. An unknown name is P31_E_USAGE, and the message has the nearest. */
P31_API p31_status p31_schema_describe(const p31_schema *schema, const char *name, p31_definition **out,
                                       p31_error *error);

/** NULL is allowed. */
P31_API void p31_definition_free(p31_definition *definition);

P31_END_DECLS

#endif
