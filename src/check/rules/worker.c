#include "check/rules/worker.h"

#include "check/rules/explain.h"

#include <inttypes.h>

/* A rule that never ends would cost its full limit on each of a million instances. So one that has run into a
 * limit STRIKES times gets a sixteenth, and so on down to LEAST_STEPS. Once the steps for the whole model are
 * spent, every rule starts three cuts down. */
enum { STRIKES = 2, CUT_BITS = 4, LEAST_STEPS = 500, RULE_TEXT_ROOM = 400 };

static uint64_t cut(uint64_t limit, uint64_t strikes) {
    uint64_t bits = strikes / STRIKES * CUT_BITS, rest = bits < 64 ? limit >> bits : 0;
    return rest > LEAST_STEPS ? rest : limit < LEAST_STEPS ? limit : LEAST_STEPS;
}

void p31_worker_cut_limits(p31_worker *w, const void *rule) {
    const uint64_t *found = p31_map_find(&w->strikes, (uintptr_t)rule);
    uint64_t strikes = found ? *found : 0;
    w->m.steps = w->allowance = (int64_t)cut(w->limits.steps, strikes + (w->budget == 0 ? 3 * STRIKES : 0));
}

static void describe_fault(p31_worker *w, p31_machine_fault fault) {
    p31_text *out = &w->message;
    p31_text_truncate(out, 0);
    p31_text_puts(out, "not evaluated: ");
    if (fault == P31_FAULT_ENDLESS)
        p31_text_puts(out, "its functions call themselves without end; look for a cycle of references");
    else if (fault == P31_FAULT_STEPS)
        p31_text_puts(out, "it takes more steps than the limit allows");
    else if (fault == P31_FAULT_DEPTH)
        p31_text_printf(out, "its calls nest deeper than the limit of %" PRIu64, w->limits.depth);
    else if (fault == P31_FAULT_STACK)
        p31_text_puts(out, "its calls nest deeper than the stack allows");
    else if (fault == P31_FAULT_VALUES)
        p31_text_printf(out, "its values take more than the limit of %" PRIu64 " bytes", w->limits.memory);
    else
        p31_text_puts(out, "it is too large to compile");
}

void p31_worker_settle_fault(p31_worker *w, const p31_rule_subject *subject) {
    p31_machine_fault fault = w->m.fault;
    w->m.fault = P31_FAULT_NONE;
    if (fault == P31_FAULT_NO_MEMORY || (fault == P31_FAULT_STACK && w->small_stack)) {
        w->stopped = fault > w->stopped ? fault : w->stopped;
        return;
    }
    if (fault == P31_FAULT_BROKEN)
        return;
    if (fault != P31_FAULT_ENDLESS) {
        uint64_t *strikes = p31_map_insert(&w->strikes, (uintptr_t)subject->rule, NULL);
        if (strikes)
            ++*strikes;
        else
            w->stopped = P31_FAULT_NO_MEMORY;
    }
    describe_fault(w, fault);
    p31_worker_report(w, P31_FINDING_UNEVALUATED, subject);
}

void p31_worker_report(p31_worker *w, p31_finding_kind kind, const p31_rule_subject *subject) {
    /* The name follows the message, so that one buffer serves for both. */
    size_t length = w->message.length;
    p31_text_putc(&w->message, '\0');
    p31_text_puts(&w->message, subject->owner->text);
    p31_text_putc(&w->message, '.');
    p31_text_puts(&w->message, subject->label->text);
    p31_finding finding = {.severity = P31_SEVERITY_ERROR, .kind = kind};
    if (subject->instance.kind == P31_D_INSTANCE) {
        const p31_instance *instance = &w->m.instances[subject->instance.as.integer];
        finding.has_instance = true;
        finding.instance = instance->id;
        finding.line = instance->line;
    }
    finding.rule = w->message.failed ? NULL : w->message.bytes + length + 1;
    if (!finding.rule || p31_report_add(w->report, finding, "%s", w->message.bytes) != P31_OK)
        w->stopped = P31_FAULT_NO_MEMORY;
    p31_text_truncate(&w->message, 0);
}

void p31_worker_report_rule(p31_worker *w, const p31_rule *rule, p31_datum *frame, p31_datum instance) {
    w->m.steps = w->allowance; /* the reason gets as many steps as the rule had */
    p31_datum culprit = p31_explain(&w->m, &w->message, rule, frame);
    if (!w->small_stack && w->m.fault == P31_FAULT_STACK)
        w->m.fault = P31_FAULT_NONE;
    p31_text_puts(&w->message, "; rule: ");
    p31_show_source(&w->m, &w->message, rule->declared->test.expr->span, RULE_TEXT_ROOM);
    p31_rule_subject subject = {NULL, rule->owner, rule->declared->label, instance.kind ? instance : culprit};
    p31_worker_report(w, rule->global ? P31_FINDING_GLOBAL : P31_FINDING_WHERE, &subject);
}

void p31_worker_free(p31_worker *w) {
    p31_machine_free(&w->m);
    p31_report_destroy(w->report);
    p31_text_free(&w->message);
    p31_map_free(&w->strikes);
}
