/* WHERE rules and global rules. */
#include "check/machine/population.h"
#include "check/rules/worker.h"

enum { LOOK_AHEAD = 8 }; /* instances, whose values are fetched into the cache before their turn */

typedef struct planned_rule {
    p31_rule rule;
    const p31_rule_code *code; /* NULL until it is first run */
} planned_rule;

/* What there is to check on each instance of one type. */
struct p31_type_plan {
    const p31_type_attribute **attributes;
    uint32_t attribute_count, rule_count;
    planned_rule rules[];
};

/* Counts the rules of a type, and lists them unless `rules` is NULL. */
static uint32_t list_rules(const p31_worker *w, const p31_instance_type *type, planned_rule *rules) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < type->entity_count; i++) {
        const p31_entity_decl *entity = type->entities[i];
        for (uint32_t k = 0; k < entity->rule_count; k++, count++)
            if (rules)
                rules[count] = (planned_rule){p31_where_rule_of(entity->name, &entity->rules[k]), NULL};
        for (const p31_rule *rule = w->book->by_entity[entity->index]; rule; rule = rule->next, count++)
            if (rules)
                rules[count] = (planned_rule){*rule, NULL};
    }
    return count;
}

static p31_type_plan *make_plan(p31_worker *w, const p31_instance_type *type) {
    uint32_t count = list_rules(w, type, NULL);
    p31_type_plan *plan = p31_arena_alloc(&w->m.lasting, sizeof *plan + count * sizeof *plan->rules);
    const p31_type_attribute **attributes =
        p31_arena_alloc(&w->m.lasting, type->attribute_count * sizeof *attributes);
    if (!plan || !attributes)
        return NULL;
    *plan = (p31_type_plan){attributes, 0, count};
    list_rules(w, type, plan->rules);
    for (uint32_t i = 0; i < type->attribute_count; i++)
        if (p31_attribute_has_checks(w, &type->attributes[i]))
            attributes[plan->attribute_count++] = &type->attributes[i];
    return plan;
}

/* Returns whether the rule holds of every instance of this type. */
static inline bool check_rule(p31_worker *w, planned_rule *planned, p31_datum instance) {
    p31_machine *m = &w->m;
    const p31_rule *rule = &planned->rule;
    p31_worker_begin(w, rule->declared);
    if (!planned->code)
        planned->code = p31_rule_code_of(m, w->book, rule);
    p31_arena_mark mark = p31_arena_save(&m->scratch);
    /* A rule has no variable that it does not set first. */
    p31_datum *frame = planned->code ? p31_take(m, planned->code->frame_size * sizeof *frame) : NULL;
    bool broken = frame && p31_rule_is_broken(rule, planned->code, m, frame, instance);
    bool settled = !broken && !m->touched && !m->fault && m->optimise;
    if (broken && !m->fault)
        p31_worker_report_rule(w, rule, frame, instance);
    p31_arena_rewind(&m->scratch, mark);
    p31_worker_charge(w);
    if (m->fault)
        p31_worker_settle_fault(
            w, &(p31_rule_subject){rule->declared, rule->owner, rule->declared->label, instance});
    return settled;
}

void p31_check_instances(p31_worker *w, uint32_t first, uint32_t end) {
    for (uint32_t index = first; index < end && !w->stopped; index++) {
        if (end - index > LOOK_AHEAD)
            __builtin_prefetch(w->m.instances[index + LOOK_AHEAD].values);
        p31_datum instance = p31_instance_datum(index);
        const p31_instance_type *type = p31_type_of_instance(&w->m, instance);
        if (!type->known)
            continue;
        p31_type_plan *plan = w->plans[type->index];
        if (!plan && (plan = w->plans[type->index] = make_plan(w, type)) == NULL) {
            w->stopped = P31_FAULT_NO_MEMORY;
            return;
        }
        for (uint32_t i = 0; i < plan->attribute_count; i++)
            p31_check_attribute(w, instance, plan->attributes[i]);
        for (uint32_t i = 0; i < plan->rule_count;)
            if (check_rule(w, &plan->rules[i], instance))
                plan->rules[i] = plan->rules[--plan->rule_count];
            else
                i++;
        p31_memo_age(&w->m.memo);
    }
}

/* `variables` is the frame as the rule's statements left it. */
static void check_clause(p31_worker *w, const p31_rule *rule, const p31_datum *variables) {
    p31_machine *m = &w->m;
    const p31_rule_code *code = p31_rule_code_of(m, w->book, rule);
    p31_datum *frame = code ? p31_take(m, code->frame_size * sizeof *frame) : NULL;
    if (!frame)
        return;
    for (uint32_t slot = 0; slot <= rule->global->frame_size; slot++) {
        frame[slot] = variables[slot];
        frame[slot].owned = false;
    }
    if (p31_rule_is_broken(rule, code, m, frame, P31_NONE) && !m->fault)
        p31_worker_report_rule(w, rule, frame, P31_NONE);
}

void p31_check_global_rule(p31_worker *w, const p31_rule *first) {
    p31_machine *m = &w->m;
    p31_arena_mark frames = p31_arena_save(&m->frames), scratch = p31_arena_save(&m->scratch);
    p31_worker_begin(w, first->global);
    const p31_routine *routine = p31_routine_at(m, first->global->index);
    p31_datum *variables = routine ? p31_new_frame(m, routine->frame_size) : NULL;
    if (variables)
        p31_run(routine->body, m, variables);
    p31_machine_fault fault = m->fault;
    for (const p31_rule *rule = first; rule && rule->global == first->global; rule = rule->next) {
        p31_worker_begin(w, rule->declared);
        m->fault = fault;
        if (variables && !fault)
            check_clause(w, rule, variables);
        p31_worker_end(w, &(p31_rule_subject){rule->declared, rule->owner, rule->declared->label, P31_NONE});
    }
    p31_arena_rewind(&m->scratch, scratch);
    p31_arena_rewind(&m->frames, frames);
}
