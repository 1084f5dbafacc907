/** @file TYPEOF (ISO 10303-11, 15.25): as a set of strings, and as a test that needs no string. */
#ifndef P31_CHECK_MACHINE_TYPE_NAMES_H
#define P31_CHECK_MACHINE_TYPE_NAMES_H

#include "check/machine/object.h"

/** One string that TYPEOF may hold. At most one member is set; with none, it is never held. */
typedef struct p31_type_name {
    const p31_entity_decl *entity;
    const p31_type_decl *type;
    uint32_t simple; /**< A bit that stands for 'REAL', 'LIST' or the like. */
} p31_type_name;

p31_type_name p31_type_name_parse(const p31_schema *schema, const char *text, size_t length);

/** The slow path of p31_has_type_name. */
bool p31_has_other_type_name(p31_machine *m, p31_datum value, const p31_type_name *name);

/** `name IN TYPEOF(value)`. */
static inline bool p31_has_type_name(p31_machine *m, p31_datum value, const p31_type_name *name) {
    return name->entity ? p31_is_a(m, value, name->entity) : p31_has_other_type_name(m, value, name);
}

/** The names of its entities or its defined and simple types, and of every select that admits one of them. */
p31_datum p31_type_names(p31_machine *m, p31_datum value);

#endif
