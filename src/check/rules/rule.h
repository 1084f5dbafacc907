/** @file The rules of a schema, sorted by what they are evaluated on, and their code. */
#ifndef P31_CHECK_RULES_RULE_H
#define P31_CHECK_RULES_RULE_H

#include "check/compile/program.h"

/** A WHERE rule of an entity or a type, or a clause of a global rule. */
typedef struct p31_rule {
    const p31_name *owner;
    const p31_where_rule *declared;
    const p31_algorithm *global; /**< NULL for a WHERE rule. */
    /** Where a global rule says that no instance of an entity is selected by a query, which may in turn be
     *  over a query: that query. Each instance is then tested on its own. */
    const p31_expr *query;
    uint32_t code; /**< Its place in p31_rule_book.codes. */
    const struct p31_rule *next;
} p31_rule;

typedef struct p31_rule_code {
    uint32_t frame_size;
    uint32_t count;
    /** The rule's one test; or the conditions of `query`, innermost first, each with the slot of its
     *  variable. */
    struct p31_rule_stage {
        const p31_code *test;
        uint32_t slot;
    } stages[];
} p31_rule_code;

typedef struct p31_rule_book {
    const p31_rule **by_entity; /**< The lists of the clauses with a `query`. */
    const p31_rule *whole;      /**< The other clauses; those of one global rule stand together. */
    _Atomic(const p31_rule_code *) *codes;
    _Atomic(uint8_t) *type_has_checks; /**< By defined type: 0 until known, then 1 plus the answer. */
} p31_rule_book;

/** False when memory runs out. */
bool p31_rule_book_init(p31_rule_book *book, const p31_schema *schema, p31_arena *arena);

static inline p31_rule p31_where_rule_of(const p31_name *owner, const p31_where_rule *declared) {
    return (p31_rule){.owner = owner, .declared = declared, .code = declared->index};
}

/** NULL and a fault if it cannot be compiled. */
const p31_rule_code *p31_rule_code_of(p31_machine *m, const p31_rule_book *book, const p31_rule *rule);

/** Whether the rule is broken; not to be relied on after a fault. `subject` is SELF, or the instance to
 *  test. */
static inline bool p31_rule_is_broken(const p31_rule *rule, const p31_rule_code *code, p31_machine *m,
                                      p31_datum *frame, p31_datum subject) {
    for (uint32_t i = 0; i < code->count; i++) {
        frame[code->stages[i].slot] = subject;
        if (p31_truth_of(p31_run(code->stages[i].test, m, frame)) != p31_truth_from(rule->query != NULL))
            return false;
    }
    return true;
}

#endif
