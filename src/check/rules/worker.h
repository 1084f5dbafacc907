/** @file One thread's share of a check: a machine, the limits that it runs under, and what it has found. */
#ifndef P31_CHECK_RULES_WORKER_H
#define P31_CHECK_RULES_WORKER_H

#include "base/report.h"
#include "base/text.h"
#include "check/rules/rule.h"

typedef struct p31_type_plan p31_type_plan;

typedef struct p31_worker {
    p31_machine m;
    const p31_rule_book *book;
    p31_report *report;
    p31_text message;
    p31_type_plan **plans; /**< By instance type; each made on first need. */

    int64_t allowance; /**< The steps that the evaluation in progress started with. */
    uint64_t budget;   /**< The steps left for all evaluations together. */
    p31_limits limits; /**< Of one evaluation, before any cut. */
    p31_map strikes;   /**< By rule: how often it has run into a limit. */

    bool small_stack; /**< A larger one is to be had. */
    /** Why it stopped: P31_FAULT_NO_MEMORY, or P31_FAULT_STACK if the stack is small. */
    p31_machine_fault stopped;
} p31_worker;

/** The slow path of p31_worker_begin. */
void p31_worker_cut_limits(p31_worker *w, const void *rule);

/** Starts an evaluation. `rule` is any address that stands for it. */
static inline void p31_worker_begin(p31_worker *w, const void *rule) {
    w->m.touched = false;
    w->m.steps = w->allowance = (int64_t)w->limits.steps;
    if (w->strikes.count > 0 || w->budget == 0)
        p31_worker_cut_limits(w, rule);
}

/** What an evaluation is about, for its findings. */
typedef struct p31_rule_subject {
    const void *rule;
    const p31_name *owner, *label;
    p31_datum instance; /**< Or `?`. */
} p31_rule_subject;

/** The slow path of p31_worker_end. */
void p31_worker_settle_fault(p31_worker *w, const p31_rule_subject *subject);

/** Takes the steps of an evaluation from the budget. */
static inline void p31_worker_charge(p31_worker *w) {
    uint64_t spent = (uint64_t)(w->allowance - w->m.steps);
    w->budget -= spent < w->budget ? spent : w->budget;
}

/** Ends an evaluation: reports it as unevaluated if it ran into a limit, and clears the fault. */
static inline void p31_worker_end(p31_worker *w, const p31_rule_subject *subject) {
    p31_worker_charge(w);
    if (w->m.fault)
        p31_worker_settle_fault(w, subject);
}

/** Reports w->message, and empties it. */
void p31_worker_report(p31_worker *w, p31_finding_kind kind, const p31_rule_subject *subject);

/** Reports a rule that is broken in `frame`: what w->message holds, then why, then the rule's text. */
void p31_worker_report_rule(p31_worker *w, const p31_rule *rule, p31_datum *frame, p31_datum instance);

void p31_worker_free(p31_worker *w);

/* ---- The checks ---- */

/** The rules of each instance from `first` up to `end`; in instances.c. */
void p31_check_instances(p31_worker *w, uint32_t first, uint32_t end);

/** The clauses that stand together from `first` on, which are those of one global rule; in instances.c. */
void p31_check_global_rule(p31_worker *w, const p31_rule *first);

/** Whether an attribute has anything for p31_check_attribute to do; in attributes.c. */
bool p31_attribute_has_checks(const p31_worker *w, const p31_type_attribute *attribute);

/** The bounds of an inverse attribute; the rules of an explicit one's types, and their computed bounds. */
void p31_check_attribute(p31_worker *w, p31_datum instance, const p31_type_attribute *attribute);

/** In unique.c. */
void p31_check_unique(p31_worker *w, const p31_entity_decl *entity, const p31_unique_rule *rule);

#endif
