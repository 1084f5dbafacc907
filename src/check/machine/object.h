/** @file Entity values, whether they are instances of the model or were constructed by a rule. A rule never
 *  changes one: an assignment to an attribute gives the variable a changed copy. */
#ifndef P31_CHECK_MACHINE_OBJECT_H
#define P31_CHECK_MACHINE_OBJECT_H

#include "check/machine/population.h"

/** An attribute in an expression: by its origin, or else by its name. */
typedef struct p31_attribute_key {
    const p31_attribute *origin;
    uint32_t name;
} p31_attribute_key;

bool p31_object_is_a(const p31_object *object, const p31_entity_decl *entity);

/** Whether a value is of this entity. It is a fault when the file does not say. */
static inline bool p31_is_a(p31_machine *m, p31_datum value, const p31_entity_decl *entity) {
    if (value.kind == P31_D_INSTANCE) {
        const p31_instance_type *type = p31_type_of_instance(m, value);
        if (type->known)
            return p31_decl_set_has(type->entity_set, entity->index);
    } else if (value.kind != P31_D_OPAQUE) {
        return value.kind == P31_D_OBJECT && p31_object_is_a(value.as.object, entity);
    }
    p31_abandon(m, P31_FAULT_BROKEN);
    return false;
}

/** The object's part for exactly this entity, or NULL. */
const p31_object_part *p31_object_part_of(const p31_object *object, const p31_entity_decl *entity);

/** A new object with a part for each of these entities, and `?` for every attribute. */
p31_datum p31_object_new(p31_machine *m, const p31_entity_decl *const *entities, uint32_t count);

/** An entity value as an object: the whole of it, or `only` that part. `?` for anything else. */
p31_datum p31_to_object(p31_machine *m, p31_datum value, const p31_entity_decl *only);

/** `left || right`. */
p31_datum p31_combine(p31_machine *m, p31_datum left, p31_datum right);

/** How an instance of this type has the attribute, or NULL. */
static inline const p31_type_attribute *p31_find_attribute(const p31_instance_type *type,
                                                           p31_attribute_key ref) {
    for (uint32_t i = 0; i < type->attribute_count; i++) {
        const p31_type_attribute *attribute = &type->attributes[i];
        if (ref.origin
                ? attribute->origin == ref.origin
                : attribute->origin->name->id == ref.name || attribute->effective->name->id == ref.name)
            return attribute;
    }
    return NULL;
}

/** The attribute's value, be it explicit, derived or inverse; `?` if the value has no such attribute. */
p31_datum p31_get_attribute(p31_machine *m, p31_datum value, p31_attribute_key ref);

/** A copy of an entity value with one explicit attribute changed; `?` for any other value. */
p31_datum p31_with_attribute(p31_machine *m, p31_datum value, p31_attribute_key ref, p31_datum attribute);

#endif
