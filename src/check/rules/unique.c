/* UNIQUE rules. Values are compared as `:=:` does, and an instance that leaves one unset is exempt. */
#include "check/machine/aggregate.h"
#include "check/machine/object.h"
#include "check/rules/explain.h"
#include "check/rules/worker.h"

/* The instance's values as one LIST; `?` if it is exempt. */
static p31_datum key_of(p31_machine *m, const p31_unique_rule *rule, p31_datum instance) {
    p31_datum key = p31_aggregate_new(m, P31_D_LIST, rule->attribute_count);
    for (uint32_t i = 0; i < rule->attribute_count; i++) {
        p31_datum value = p31_get_attribute(m, instance, (p31_attribute_key){rule->attributes[i], 0});
        if (p31_is_indeterminate(value))
            return P31_NONE;
        key = p31_append(m, key, value);
    }
    return key;
}

static void report_repeat(p31_worker *w, const p31_rule_subject *subject, p31_datum key, p31_datum earlier) {
    const p31_unique_rule *rule = subject->rule;
    for (uint32_t i = 0; i < key.count; i++) {
        p31_text_printf(&w->message, "%s%s (", i > 0 ? " with " : "", rule->attributes[i]->name->text);
        p31_show(&w->m, &w->message, p31_elements(key)[i]);
        p31_text_putc(&w->message, ')');
    }
    p31_text_puts(&w->message, " must be unique, but ");
    p31_show(&w->m, &w->message, earlier);
    p31_text_puts(&w->message, " has the same; rule: UNIQUE ");
    p31_show_source(&w->m, &w->message, rule->span, 200);
    p31_worker_report(w, P31_FINDING_UNIQUE, subject);
}

void p31_check_unique(p31_worker *w, const p31_entity_decl *entity, const p31_unique_rule *rule) {
    p31_machine *m = &w->m;
    p31_arena_mark mark = p31_arena_save(&m->scratch);
    p31_rule_subject subject = {rule, entity->name, rule->label, P31_NONE};
    p31_worker_begin(w, rule);
    /* Each key stands at the position of its instance, so that the index of the list finds the first to have
     * it. */
    p31_datum extent = p31_extent(m, entity), keys = p31_aggregate_new(m, P31_D_LIST, extent.count);
    p31_worker_end(w, &subject);
    for (uint32_t i = 0; i < extent.count && keys.kind == P31_D_LIST && !w->stopped; i++) {
        subject.instance = p31_elements(extent)[i];
        p31_worker_begin(w, rule);
        p31_datum key = key_of(m, rule, subject.instance);
        key = m->fault ? P31_NONE : key;
        int64_t earlier = key.kind == P31_D_NONE ? -1 : p31_find_member(m, keys, key);
        if (earlier >= 0 && !m->fault)
            report_repeat(w, &subject, key, p31_elements(extent)[earlier]);
        keys = p31_append(m, keys, key);
        p31_worker_end(w, &subject);
    }
    p31_arena_rewind(&m->scratch, mark);
}
