#include "access/derive.h"

#include "base/error.h"
#include "base/text.h"
#include "check/machine/object.h"
#include "model/hash.h"

/* Values may share their members, and terms do not. Charging for each keeps their memory within reason. */
enum { STEPS_PER_TERM = 8 };

typedef struct derivation {
    p31_deriver *deriver;
    p31_machine *m;
    p31_arena *arena;
    uint32_t index;
    const p31_attribute *attribute;
    size_t stack;
    p31_term term;
    p31_machine_fault fault;
} derivation;

static void *need(const derivation *d, void *memory) {
    if (!memory)
        p31_abandon(d->m, P31_FAULT_NO_MEMORY);
    return memory;
}

static void convert(const derivation *d, p31_term *out, p31_datum value, const p31_type *type,
                    unsigned depth);

static bool has_subtype_in(const p31_object *object, const p31_entity_decl *entity) {
    for (uint32_t i = 0; i < object->part_count; i++)
        if (object->parts[i].entity != entity && p31_entity_is_a(object->parts[i].entity, entity))
            return true;
    return false;
}

static void convert_object(const derivation *d, p31_term *out, const p31_object *object, unsigned depth) {
    p31_text name = {0};
    size_t count = 0;
    for (uint32_t i = 0; i < object->part_count; i++) {
        const p31_entity_decl *entity = object->parts[i].entity;
        count += entity->own_explicit_count;
        if (!has_subtype_in(object, entity))
            p31_text_printf(&name, "%s%s", name.length ? "+" : "", entity->name->text);
    }
    p31_term *member = need(d, p31_term_open(out, d->arena, P31_TERM_ENTITY, count));
    out->text = need(d, name.failed ? NULL : p31_arena_strdup(d->arena, p31_text_string(&name)));
    p31_text_free(&name);
    for (const p31_object_part *part = object->parts; member && part < object->parts + object->part_count;
         part++)
        for (uint32_t i = 0; i < part->entity->own_explicit_count; i++, member++) {
            convert(d, member, part->values[i], part->entity->own_explicit[i]->type, depth);
            member->name = part->entity->own_explicit[i]->name->text;
        }
}

static p31_term leaf_term(const derivation *d, p31_datum value) {
    switch (value.kind) {
    case P31_D_NONE:
        return (p31_term){.kind = P31_TERM_UNSET};
    case P31_D_LOGICAL:
        return (p31_term){.kind = P31_TERM_LOGICAL,
                          .integer =
                              value.as.integer == P31_TRUTH_UNKNOWN ? P31_TERM_UNKNOWN : p31_is_true(value)};
    case P31_D_INTEGER:
        return (p31_term){
            .kind = P31_TERM_INTEGER, .integer = value.as.integer, .real = p31_number_of(value)};
    case P31_D_REAL:
        return (p31_term){.kind = P31_TERM_REAL, .real = value.as.real};
    case P31_D_ENUM:
        return (p31_term){
            .kind = P31_TERM_ENUMERATION, .text = value.as.item->upper, .count = value.as.item->length};
    case P31_D_INSTANCE:
        return (p31_term){.kind = P31_TERM_INSTANCE, .id = d->m->instances[value.as.integer].id};
    case P31_D_STRING:
    case P31_D_BINARY:
        p31_spend(d->m, value.count / sizeof(uint64_t));
        return (p31_term){
            .kind = value.kind == P31_D_STRING ? P31_TERM_STRING : P31_TERM_BINARY,
            .text = need(d, p31_arena_strndup(d->arena, value.count ? value.as.text : "", value.count)),
            .count = value.count};
    default:
        p31_abandon(d->m, P31_FAULT_BROKEN);
        return (p31_term){0};
    }
}

static void convert(const derivation *d, p31_term *out, p31_datum value, const p31_type *type,
                    unsigned depth) {
    if (depth > P31_MAX_VALUE_DEPTH)
        p31_abandon(d->m, P31_FAULT_VALUES);
    if (!p31_spend(d->m, STEPS_PER_TERM))
        return;
    const p31_type_decl *own =
        value.type && !p31_is_entity(value) ? d->m->schema->types[value.type - 1] : NULL;
    if (own && own->base->kind != P31_TYPE_SELECT && type && p31_type_base(type)->kind == P31_TYPE_SELECT) {
        p31_term *member = need(d, p31_term_open(out, d->arena, P31_TERM_TYPED, 1));
        out->text = own->name->upper;
        if (member)
            convert(d, member, value, own->base, depth + 1);
    } else if (p31_is_aggregate(value)) {
        p31_term *members = need(d, p31_term_open(out, d->arena, P31_TERM_AGGREGATE, value.count));
        for (uint32_t i = 0; members && i < value.count; i++)
            convert(d, &members[i], p31_elements(value)[i], p31_member_type(type), depth + 1);
    } else if (value.kind == P31_D_OBJECT) {
        convert_object(d, out, value.as.object, depth + 1);
    } else {
        *out = leaf_term(d, value);
    }
}

static void *evaluate(void *context) {
    derivation *d = context;
    p31_deriver *deriver = d->deriver;
    p31_machine *m = d->m;
    if (!m->model && !p31_machine_start(m, &deriver->program, &deriver->survey, &deriver->options))
        p31_abandon(m, P31_FAULT_NO_MEMORY);
    if (!m->fault) {
        const p31_arena_mark mark = p31_arena_save(&m->scratch);
        m->stack_floor = (uintptr_t)__builtin_frame_address(0) - d->stack;
        m->steps = (int64_t)m->limits.steps;
        const p31_datum value =
            p31_get_attribute(m, p31_instance_datum(d->index), (p31_attribute_key){d->attribute->origin, 0});
        convert(d, &d->term, value, d->attribute->type, 0);
        p31_arena_rewind(&m->scratch, mark);
        p31_memo_age(&m->memo);
    }
    d->fault = m->fault;
    if (m->fault) { /* so that nothing half done shapes a later answer */
        p31_machine_free(m);
        *m = (p31_machine){0};
    }
    return NULL;
}

static p31_status explain(p31_machine_fault fault, const char *name, p31_error *error) {
    if (fault == P31_FAULT_NO_MEMORY)
        return p31_fail_memory(error);
    if (fault == P31_FAULT_BROKEN)
        return p31_fail(error, P31_E_INPUT, "%s depends on something that is missing or malformed", name);
    if (fault == P31_FAULT_ENDLESS)
        return p31_fail(error, P31_E_INPUT, "%s depends on itself; look for a cycle of references", name);
    return p31_fail(error, P31_E_LIMIT, "%s runs into the limit on %s", name,
                    fault == P31_FAULT_STEPS                               ? "steps"
                    : fault == P31_FAULT_DEPTH || fault == P31_FAULT_STACK ? "nested calls"
                                                                           : "memory");
}

bool p31_deriver_survey(p31_deriver *deriver) {
    if (!deriver->surveyed) {
        p31_survey_free(&deriver->survey);
        deriver->surveyed = p31_survey_make(&deriver->survey, deriver->model);
    }
    return deriver->surveyed;
}

static bool prepare(p31_deriver *deriver) {
    if (!deriver->program.schema && !p31_rulebook_init(&deriver->program, deriver->model->schema)) {
        p31_rulebook_free(&deriver->program);
        deriver->program = (p31_rulebook){0};
        return false;
    }
    return p31_deriver_survey(deriver);
}

p31_status p31_deriver_get(p31_deriver *deriver, p31_term *out, p31_arena *arena, uint32_t index,
                           const p31_attribute *attribute, p31_error *error) {
    if (deriver->model->schema->type_count > P31_MAX_DEFINED_TYPES)
        return p31_fail(error, P31_E_LIMIT, "the schema has more than %d types", P31_MAX_DEFINED_TYPES);
    if (!prepare(deriver))
        return p31_fail_memory(error);
    derivation d = {deriver, &deriver->machine, arena, index, attribute, .stack = P31_BORROWED_STACK};
    evaluate(&d);
    p31_thread thread = {0};
    if (d.fault == P31_FAULT_STACK &&
        p31_machine_thread_start(&thread, &d.stack, deriver->model, 1, evaluate, &d))
        p31_thread_join(&thread);
    if (d.fault)
        return explain(d.fault, attribute->name->text, error);
    *out = d.term;
    return P31_OK;
}

void p31_deriver_free(p31_deriver *deriver) {
    p31_machine_free(&deriver->machine);
    if (deriver->program.schema)
        p31_rulebook_free(&deriver->program);
    p31_survey_free(&deriver->survey);
}
