#include "check/machine/object.h"

#include "check/compile/program.h"
#include "check/machine/aggregate.h"

bool p31_object_is_a(const p31_object *object, const p31_entity_decl *entity) {
    for (uint32_t i = 0; i < object->part_count; i++)
        if (p31_entity_is_a(object->parts[i].entity, entity))
            return true;
    return false;
}

const p31_object_part *p31_object_part_of(const p31_object *object, const p31_entity_decl *entity) {
    for (uint32_t i = 0; i < object->part_count; i++)
        if (object->parts[i].entity == entity)
            return &object->parts[i];
    return NULL;
}

static p31_datum object_datum(const p31_object *object) {
    return object ? (p31_datum){.kind = P31_D_OBJECT, .as.object = object} : P31_NONE;
}

/* A new identity for the parts of `from`, which may be NULL, with room for `extra` more. */
static p31_object *allocate(p31_machine *m, const p31_object *from, uint32_t extra) {
    uint32_t count = from ? from->part_count : 0;
    p31_object *object = p31_take(m, sizeof *object + ((size_t)count + extra) * sizeof *object->parts);
    if (!object)
        return NULL;
    *object = (p31_object){++m->identity, count};
    for (uint32_t i = 0; i < count; i++)
        object->parts[i] = from->parts[i];
    return object;
}

/* Gives a part values of its own: those that it had, or `?`. */
static bool own_values(p31_machine *m, p31_object_part *part) {
    uint32_t count = part->entity->own_explicit_count;
    p31_datum *values = p31_take(m, count * sizeof *values);
    for (uint32_t i = 0; values && i < count; i++)
        values[i] = part->values ? part->values[i] : P31_NONE;
    part->values = values;
    return values != NULL;
}

p31_datum p31_object_new(p31_machine *m, const p31_entity_decl *const *entities, uint32_t count) {
    p31_object *object = allocate(m, NULL, count);
    for (uint32_t i = 0; object && i < count; i++) {
        p31_object_part *part = &object->parts[object->part_count++];
        *part = (p31_object_part){entities[i], NULL};
        if (!own_values(m, part))
            return P31_NONE;
    }
    return object_datum(object);
}

p31_datum p31_to_object(p31_machine *m, p31_datum value, const p31_entity_decl *only) {
    if (value.kind == P31_D_OBJECT && !only)
        return value;
    if (value.kind == P31_D_OPAQUE ||
        (value.kind == P31_D_INSTANCE && !p31_type_of_instance(m, value)->known))
        return p31_abandon(m, P31_FAULT_BROKEN);
    if (only ? !p31_is_a(m, value, only) : value.kind != P31_D_INSTANCE)
        return P31_NONE;
    p31_datum object = only ? p31_object_new(m, &only, 1)
                            : p31_object_new(m, p31_type_of_instance(m, value)->entities,
                                             p31_type_of_instance(m, value)->entity_count);
    for (uint32_t i = 0; !m->fault && i < object.as.object->part_count; i++) {
        const p31_object_part *part = &object.as.object->parts[i];
        for (uint32_t k = 0; k < part->entity->own_explicit_count; k++)
            part->values[k] =
                p31_get_attribute(m, value, (p31_attribute_key){part->entity->own_explicit[k], 0});
    }
    return m->fault ? P31_NONE : object;
}

p31_datum p31_combine(p31_machine *m, p31_datum left, p31_datum right) {
    left = p31_to_object(m, left, NULL);
    right = p31_to_object(m, right, NULL);
    if (left.kind != P31_D_OBJECT || right.kind != P31_D_OBJECT)
        return P31_NONE;
    const p31_object *more = right.as.object;
    p31_object *object = allocate(m, left.as.object, more->part_count);
    for (uint32_t i = 0; object && i < more->part_count; i++)
        if (!p31_object_part_of(left.as.object, more->parts[i].entity))
            object->parts[object->part_count++] = more->parts[i];
    return object_datum(object);
}

/* The declaration that the object goes by, or NULL. */
static const p31_attribute *effective_attribute(const p31_object *object, p31_attribute_key ref) {
    if (ref.origin && !ref.origin->redeclared)
        return p31_object_is_a(object, ref.origin->owner) ? ref.origin : NULL;
    const p31_attribute *effective = NULL;
    for (uint32_t i = object->part_count; i-- > 0;) {
        const p31_entity_decl *entity = object->parts[i].entity;
        const p31_attribute_use *use = ref.origin ? p31_entity_find_origin(entity, ref.origin)
                                                  : p31_entity_find_attribute(entity, ref.name);
        if (use && (!effective || p31_attribute_overrides(use->effective, effective))) {
            effective = use->effective;
            ref.origin = use->origin;
        }
    }
    return effective;
}

static p31_datum computed_attribute(p31_machine *m, p31_datum value, const p31_attribute *effective) {
    if (effective->kind == P31_ATTRIBUTE_DERIVED)
        return p31_derive(m, effective, value);
    p31_datum users = p31_inverse_members(m, value, effective);
    if (p31_type_is_aggregate(p31_type_base(effective->type)))
        return users;
    return users.count == 1 ? p31_elements(users)[0] : P31_NONE;
}

static p31_datum object_attribute(p31_machine *m, p31_datum value, p31_attribute_key ref) {
    const p31_attribute *effective = effective_attribute(value.as.object, ref);
    if (!effective)
        return P31_NONE;
    if (effective->kind != P31_ATTRIBUTE_EXPLICIT)
        return computed_attribute(m, value, effective);
    const p31_object_part *part = p31_object_part_of(value.as.object, effective->origin->owner);
    return part ? part->values[effective->origin->position] : P31_NONE;
}

p31_datum p31_get_attribute(p31_machine *m, p31_datum value, p31_attribute_key ref) {
    if (value.kind == P31_D_OBJECT)
        return object_attribute(m, value, ref);
    if (value.kind == P31_D_PROBE)
        return (p31_datum){.kind = P31_D_PROBE_INVERSE, .as.inverse = ref.origin};
    if (value.kind != P31_D_INSTANCE)
        return value.kind == P31_D_OPAQUE ? p31_abandon(m, P31_FAULT_BROKEN) : P31_NONE;
    const p31_instance_type *type = p31_type_of_instance(m, value);
    const p31_type_attribute *attribute = p31_find_attribute(type, ref);
    if (!attribute)
        return type->known ? P31_NONE : p31_abandon(m, P31_FAULT_BROKEN);
    if (attribute->effective->kind == P31_ATTRIBUTE_EXPLICIT)
        return p31_load_attribute(m, value, attribute);
    return computed_attribute(m, value, attribute->effective);
}

p31_datum p31_with_attribute(p31_machine *m, p31_datum value, p31_attribute_key ref, p31_datum attribute) {
    value = p31_to_object(m, value, NULL);
    const p31_attribute *effective =
        value.kind == P31_D_OBJECT ? effective_attribute(value.as.object, ref) : NULL;
    if (!effective || effective->kind != P31_ATTRIBUTE_EXPLICIT)
        return value;
    p31_object *copy = allocate(m, value.as.object, 1);
    if (!copy)
        return P31_NONE;
    copy->identity = value.as.object->identity;
    const p31_entity_decl *owner = effective->origin->owner;
    uint32_t at = 0;
    while (at < copy->part_count && copy->parts[at].entity != owner)
        at++;
    if (at == copy->part_count)
        copy->parts[copy->part_count++] = (p31_object_part){owner, NULL};
    if (!own_values(m, &copy->parts[at]))
        return P31_NONE;
    copy->parts[at].values[effective->origin->position] = attribute;
    return object_datum(copy);
}
