#include "check/machine/population.h"

#include "check/compile/program.h"
#include "check/machine/aggregate.h"
#include "check/machine/text.h"

enum {
    WORTH_REMEMBERING = 32, /* members of a list, or referrers */
    WORTH_SURVEYING = 500   /* instances of the model */
};

static p31_datum load_item(const p31_symbol *symbol, const p31_type *base) {
    if ((!base || base->kind != P31_TYPE_ENUMERATION) && symbol->length == 1) {
        char letter = symbol->text[0];
        if (letter == 'T' || letter == 'F' || letter == 'U')
            return p31_logical(letter == 'U' ? P31_TRUTH_UNKNOWN : p31_truth_from(letter == 'T'));
    }
    return symbol->name ? (p31_datum){.kind = P31_D_ENUM, .as.item = symbol->name} : P31_SIGNAL(P31_D_OPAQUE);
}

static p31_datum load_list(p31_machine *m, p31_value value, const p31_type *base, p31_datum self) {
    p31_datum_kind kind = base ? p31_aggregate_kind(base) : P31_D_NONE;
    const p31_type *declared = kind == P31_D_NONE ? NULL : base;
    uint32_t count = p31_value_count(value);
    p31_datum list = p31_aggregate_new(m, declared ? kind : P31_D_LIST, count);
    if (list.kind == P31_D_NONE || !p31_spend(m, count / 8))
        return P31_NONE;
    const p31_value *stored = p31_value_members(value);
    p31_members *members = list.as.members;
    for (uint32_t i = 0; i < count; i++)
        members->items[i] = p31_value_is(stored[i], P31_VALUE_REFERENCE)
                                ? p31_instance_datum(p31_value_index(stored[i]))
                                : p31_load(m, stored[i], declared ? declared->element : NULL, self);
    list.count = members->used = count;
    members->declared = declared;
    if (kind == P31_D_ARRAY && !p31_whole_number(p31_bound_value(m, &base->low, self), &members->low))
        members->low = 1;
    return list;
}

static p31_datum load_untagged(p31_machine *m, p31_value value, const p31_type *base, p31_datum self) {
    switch (p31_value_kind_of(value)) {
    case P31_VALUE_INTEGER:
        if (!base || base->kind != P31_TYPE_REAL)
            return p31_integer(p31_value_integer(value));
        return p31_real(p31_value_real(value));
    case P31_VALUE_REAL:
        return p31_real(p31_value_real(value));
    case P31_VALUE_STRING:
        return p31_string_datum(p31_value_string(value)->text, p31_value_string(value)->length);
    case P31_VALUE_BINARY:
        return (p31_datum){.kind = P31_D_BINARY,
                           .count = p31_value_string(value)->length,
                           .as.text = p31_value_string(value)->text};
    case P31_VALUE_ENUMERATION:
        return load_item(p31_value_symbol(value), base);
    case P31_VALUE_LIST:
        return load_list(m, value, base, self);
    case P31_VALUE_UNSET:
    case P31_VALUE_DERIVED:
        return P31_NONE;
    default:
        return P31_SIGNAL(P31_D_OPAQUE);
    }
}

p31_datum p31_load(p31_machine *m, p31_value value, const p31_type *type, p31_datum self) {
    while (p31_value_is(value, P31_VALUE_TYPED)) {
        const p31_typed *typed = p31_value_typed(value);
        if (!typed->type->type)
            return P31_SIGNAL(P31_D_OPAQUE);
        type = &typed->type->type->reference;
        value = typed->value;
    }
    if (p31_value_is(value, P31_VALUE_REFERENCE))
        return p31_instance_datum(p31_value_index(value));
    const p31_type *base = type ? p31_type_base(type) : NULL;
    p31_datum datum = load_untagged(m, value, base, self);
    if (type != base && !p31_is_indeterminate(datum))
        datum.type = (uint16_t)(type->decl->index + 1);
    return datum;
}

p31_datum p31_load_attribute(p31_machine *m, p31_datum instance, const p31_type_attribute *attribute) {
    if (attribute->slot == P31_NO_INDEX)
        return p31_abandon(m, P31_FAULT_BROKEN);
    m->touched = true;
    p31_value value = m->instances[instance.as.integer].values[attribute->slot];
    p31_value bare = p31_value_untyped(value);
    if (!m->optimise || !p31_value_is(bare, P31_VALUE_LIST) ||
        (p31_value_count(bare) < WORTH_REMEMBERING &&
         (p31_value_count(bare) == 0 || !p31_value_is(p31_value_members(bare)[0], P31_VALUE_LIST))))
        return p31_load(m, value, attribute->effective->type, instance);
    p31_memo_key key = {P31_SITE_ATTRIBUTE, (uint32_t)instance.as.integer, attribute->slot};
    const p31_memo_entry *known = p31_memo_find(&m->memo, key);
    if (known)
        return p31_memo_recall(m, known);
    if (m->fault)
        return P31_NONE;
    return p31_memo_store(m, key, p31_load(m, value, attribute->effective->type, instance), SIZE_MAX, 0);
}

bool p31_role_parse(const p31_schema *schema, const char *text, size_t length, p31_role *role) {
    *role = (p31_role){0};
    if (length == 0)
        return true;
    const char *dot = memrchr(text, '.', length);
    if (!dot)
        return false;
    const p31_type_decl *type;
    p31_schema_find_qualified(schema, text, (size_t)(dot - text), &role->entity, &type);
    const p31_name *name = p31_schema_find_name(schema, dot + 1, (size_t)(text + length - dot - 1));
    const p31_attribute_use *use =
        role->entity && name ? p31_entity_find_attribute(role->entity, name->id) : NULL;
    role->origin = use ? use->origin : NULL;
    return use != NULL;
}

/* The attribute through which a referrer refers. If the file does not say, and it might be the role's, that
 * is a fault: else one misspelt name would make all that hangs from it look unused. */
static inline const p31_type_attribute *attribute_in_role(p31_machine *m, p31_referrer referrer,
                                                          p31_role role) {
    const p31_instance_type *type = m->types[m->type_of[referrer.instance]];
    if (role.entity && type->known && !p31_decl_set_has(type->entity_set, role.entity->index))
        return NULL;
    const p31_type_attribute *attribute = type->known ? type->slots[referrer.slot] : NULL;
    if (!attribute)
        p31_abandon(m, P31_FAULT_BROKEN);
    return attribute && (!role.entity || attribute->origin == role.origin) ? attribute : NULL;
}

static inline p31_datum collect_users(p31_machine *m, const p31_referrer *referrers, uint32_t count,
                                      p31_role role, bool repeats) {
    p31_datum users = p31_empty(P31_D_BAG);
    p31_spend(m, 1 + count / 4);
    for (uint32_t i = 0; i < count; i++) {
        /* An intact model has no referrer to doubt. */
        if ((role.entity || !m->intact) && !attribute_in_role(m, referrers[i], role))
            continue;
        if (!repeats && i > 0 && memcmp(&referrers[i], &referrers[i - 1], sizeof *referrers) == 0)
            continue;
        if (users.count == 0 && count - i < WORTH_REMEMBERING)
            users = p31_aggregate_new(m, P31_D_BAG, count - i);
        users = p31_append(m, users, p31_instance_datum(referrers[i].instance));
    }
    return users;
}

static p31_datum remembered_users(p31_machine *m, uint32_t target, p31_role role, bool repeats) {
    uint32_t entity = role.entity ? role.entity->index + 1 : 0, count;
    p31_memo_key key = {p31_users_site(entity, repeats), target, role.origin ? role.origin->index : 0};
    const p31_memo_entry *known = p31_memo_find(&m->memo, key);
    if (known)
        return p31_memo_recall(m, known);
    const p31_referrer *referrers = p31_model_referrers(m->index, target, &count);
    return p31_memo_store(m, key, collect_users(m, referrers, count, role, repeats), SIZE_MAX, count / 4);
}

static void mark_target_types(const p31_machine *m, p31_value value, bool *types) {
    value = p31_value_untyped(value);
    if (p31_value_is(value, P31_VALUE_REFERENCE))
        types[m->type_of[p31_value_index(value)]] = true;
    else if (p31_value_is(value, P31_VALUE_LIST))
        for (uint32_t i = 0; i < p31_value_count(value); i++)
            mark_target_types(m, p31_value_members(value)[i], types);
}

static const bool *find_target_types(p31_machine *m, const p31_attribute *origin) {
    bool *types = p31_take_from(m, &m->lasting, m->model->type_count * sizeof *types);
    if (!types)
        return NULL;
    memset(types, 0, m->model->type_count * sizeof *types);
    for (uint32_t type = 0; type < m->model->type_count; type++) {
        const p31_type_attribute *attribute = p31_instance_type_find(m->types[type], origin);
        uint32_t count;
        const uint32_t *instances = p31_model_instances_of(m->index, type, &count);
        for (uint32_t i = 0; attribute && attribute->slot != P31_NO_INDEX && i < count; i++)
            mark_target_types(m, m->instances[instances[i]].values[attribute->slot], types);
    }
    p31_lasting_store(m, P31_LASTING_ROLE_TARGETS, origin->index, types);
    return types;
}

/* Whether it is known that no instance of the target's type plays the role, so that asking touches nothing.
 * An evaluation that has touched something already does not start a survey. */
static bool type_never_plays(p31_machine *m, p31_datum target, p31_role role) {
    if (!role.origin || !m->intact || !m->optimise || m->model->instance_count < WORTH_SURVEYING)
        return false;
    const bool *types = p31_lasting_find(m, P31_LASTING_ROLE_TARGETS, role.origin->index);
    types = types || m->touched ? types : find_target_types(m, role.origin);
    return types && !types[m->type_of[target.as.integer]];
}

static inline p31_datum users_of(p31_machine *m, p31_datum target, const p31_role *wanted, bool repeats) {
    const p31_role role = *wanted;
    if (role.entity && !p31_decl_set_has(m->present, role.entity->index))
        return p31_empty(P31_D_BAG);
    if (target.kind != P31_D_INSTANCE)
        return target.kind == P31_D_OPAQUE ? p31_abandon(m, P31_FAULT_BROKEN) : p31_empty(P31_D_BAG);
    if (type_never_plays(m, target, role))
        return p31_empty(P31_D_BAG);
    m->touched = true;
    uint32_t count;
    const p31_referrer *referrers = p31_model_referrers(m->index, (uint32_t)target.as.integer, &count);
    if (count == 0 && m->model->damaged) /* its user may be what the reader had to leave out */
        return p31_abandon(m, P31_FAULT_BROKEN);
    if (count < WORTH_REMEMBERING || !m->optimise || m->fault)
        return collect_users(m, referrers, count, role, repeats);
    return remembered_users(m, (uint32_t)target.as.integer, role, repeats);
}

p31_datum p31_used_in(p31_machine *m, p31_datum target, const p31_role *role) {
    return users_of(m, target, role, false);
}

p31_datum p31_inverse_members(p31_machine *m, p31_datum target, const p31_attribute *inverse) {
    bool is_bag = p31_type_base(inverse->type)->kind == P31_TYPE_BAG;
    p31_datum users = users_of(m, target, &(p31_role){inverse->inverse_entity, inverse->inverse_of}, is_bag);
    if (users.kind == P31_D_BAG && !is_bag)
        users.kind = P31_D_SET;
    return users;
}

p31_datum p31_roles_of(p31_machine *m, p31_datum target) {
    if (target.kind == P31_D_OPAQUE)
        return p31_abandon(m, P31_FAULT_BROKEN);
    if (target.kind != P31_D_INSTANCE)
        return target.kind == P31_D_NONE ? P31_NONE : p31_empty(P31_D_SET);
    m->touched = true;
    uint32_t count;
    const p31_referrer *referrers = p31_model_referrers(m->index, (uint32_t)target.as.integer, &count);
    p31_datum roles = p31_empty(P31_D_SET);
    const p31_attribute *last = NULL;
    for (uint32_t i = 0; i < count && p31_spend(m, 1); i++) {
        const p31_type_attribute *attribute = attribute_in_role(m, referrers[i], (p31_role){0});
        if (!attribute || attribute->origin == last)
            continue;
        last = attribute->origin;
        p31_datum entity = p31_qualified_name(m, last->owner->schema_name->upper, last->owner->declared_name);
        p31_datum name = p31_concatenate(m, p31_string_datum(".", 1),
                                         p31_string_datum(last->name->upper, last->name->length));
        roles = p31_add_member(m, roles, p31_concatenate(m, entity, name));
    }
    return roles;
}

static int by_index(const void *a, const void *b) {
    int64_t x = ((const p31_datum *)a)->as.integer, y = ((const p31_datum *)b)->as.integer;
    return (x > y) - (x < y);
}

static const p31_members *build_extent(p31_machine *m, const p31_entity_decl *entity) {
    uint32_t total = 0, count, runs = 0;
    for (uint32_t type = 0; type < m->model->type_count; type++)
        if (p31_instance_type_is_a(m->model->types[type], entity)) {
            p31_model_instances_of(m->index, type, &count);
            total += count;
            runs++;
        }
    p31_members *members = p31_members_new(m, &m->lasting, total);
    if (!members)
        return NULL;
    for (uint32_t type = 0; type < m->model->type_count; type++)
        if (p31_instance_type_is_a(m->model->types[type], entity)) {
            const uint32_t *instances = p31_model_instances_of(m->index, type, &count);
            for (uint32_t i = 0; i < count; i++)
                members->items[members->used++] = p31_instance_datum(instances[i]);
        }
    if (runs > 1)
        p31_sort(members->items, total, sizeof *members->items, by_index);
    p31_lasting_store(m, P31_LASTING_EXTENT, entity->index, members);
    return members;
}

p31_datum p31_extent(p31_machine *m, const p31_entity_decl *entity) {
    if (!p31_decl_set_has(m->present, entity->index))
        return p31_empty(P31_D_SET);
    m->touched = true;
    const p31_members *members = p31_lasting_find(m, P31_LASTING_EXTENT, entity->index);
    if (!members && (members = build_extent(m, entity)) == NULL)
        return P31_NONE;
    return (p31_datum){.kind = P31_D_SET, .count = members->used, .as.members = (p31_members *)members};
}
