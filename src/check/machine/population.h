/** @file The model as rules see it: stored values, referrers and extents. */
#ifndef P31_CHECK_MACHINE_POPULATION_H
#define P31_CHECK_MACHINE_POPULATION_H

#include "check/machine/machine.h"

/** What USEDIN selects by. With no entity it is every role. */
typedef struct p31_role {
    const p31_entity_decl *entity;
    const p31_attribute *origin; /**< NULL, with an entity, for a role that does not exist. */
} p31_role;

static inline const p31_instance_type *p31_type_of_instance(const p31_machine *m, p31_datum instance) {
    return m->types[m->type_of[instance.as.integer]];
}

/** A stored value of the declared `type`, which may be NULL. `self` is the instance that holds it. */
p31_datum p31_load(p31_machine *m, p31_value value, const p31_type *type, p31_datum self);

/** The stored value of an explicit attribute of an instance, which is a fault if the instance has lost it. */
p31_datum p31_load_attribute(p31_machine *m, p31_datum instance, const p31_type_attribute *attribute);

/** Reads 'SCHEMA.ENTITY.ATTRIBUTE'. False if no such role exists. The empty string is every role. */
bool p31_role_parse(const p31_schema *schema, const char *text, size_t length, p31_role *role);

/** A BAG with each user of `target` once for each attribute in which it plays the role. */
p31_datum p31_used_in(p31_machine *m, p31_datum target, const p31_role *role);

/** The referrers that an inverse attribute counts, as a SET or BAG even if the attribute is a single one. */
p31_datum p31_inverse_members(p31_machine *m, p31_datum target, const p31_attribute *inverse);

p31_datum p31_roles_of(p31_machine *m, p31_datum target);

/** The SET of all instances of an entity, in the order of the file. */
p31_datum p31_extent(p31_machine *m, const p31_entity_decl *entity);

#endif
