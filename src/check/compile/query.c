/* QUERY, tests of its size, and the hoisting of what does not change from one member to the next. */
#include "check/machine/aggregate.h"
#include "check/machine/compare.h"
#include "check/optimise/join.h"
#include "check/optimise/syntax.h"
#include "check/optimise/users.h"

/* Two slots from node.slot: the value, and whether it has been worked out. */
typedef struct p31_hoisted {
    p31_code node;
    const p31_code *value;
    const struct p31_hoisted *next;
} p31_hoisted;

/* node.slot is that of the query's variable. */
typedef struct query_node {
    p31_code node;
    const p31_code *source, *condition;
    const p31_hoisted *hoisted;
    const p31_join *join;
    p31_expr_kind relation; /* this and `limit`: of a test of the size */
    int64_t limit;
} query_node;

static inline p31_candidates begin(const query_node *self, p31_machine *m, p31_datum *frame,
                                   p31_datum source) {
    for (const p31_hoisted *hoisted = self->hoisted; hoisted; hoisted = hoisted->next)
        frame[hoisted->node.slot + 1] = P31_NONE;
    return self->join ? p31_join_candidates(self->join, m, frame, source)
                      : (p31_candidates){NULL, source.count};
}

static inline p31_datum candidate(p31_datum source, p31_candidates candidates, uint32_t i) {
    return p31_elements(source)[candidates.positions ? candidates.positions[i] : i];
}

static inline bool selects(const query_node *self, p31_machine *m, p31_datum *frame, p31_datum member) {
    p31_arena_mark mark = p31_arena_save(&m->scratch);
    uint64_t pins = m->pins;
    frame[self->node.slot] = member;
    bool selected = member.kind != P31_D_NONE && p31_is_true(p31_run(self->condition, m, frame));
    if (m->scratch.next != mark.next && m->pins == pins)
        p31_arena_rewind(&m->scratch, mark);
    return selected;
}

/* The result has the same bounds, with `?` for what is not selected. */
static p31_datum query_array(const query_node *self, p31_machine *m, p31_datum *frame, p31_datum source) {
    p31_datum result = p31_aggregate_copy(m, source, 0);
    for (uint32_t i = 0; i < source.count && p31_spend(m, 1); i++)
        if (!selects(self, m, frame, p31_elements(source)[i]))
            p31_elements(result)[i] = P31_NONE;
    return result;
}

static p31_datum run_query(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const query_node *self = (const query_node *)node;
    p31_datum source = p31_run(self->source, m, frame);
    if (!p31_is_aggregate(source) || source.count == 0)
        return p31_is_aggregate(source) ? source : P31_NONE;
    p31_candidates candidates = begin(self, m, frame, source);
    if (source.kind == P31_D_ARRAY)
        return query_array(self, m, frame, source);
    /* As long as every member is selected, the result shares those of the source. */
    p31_datum result = source;
    result.count = result.type = 0;
    for (uint32_t i = 0; i < candidates.count && p31_spend(m, 1); i++) {
        p31_datum member = candidate(source, candidates, i);
        if (!selects(self, m, frame, member))
            continue;
        if (!candidates.positions && result.count == i)
            result.count++;
        else
            result = p31_append(m, result, member);
    }
    return result;
}

static p31_datum judge(const query_node *self, p31_machine *m, int64_t selected, int64_t undecided,
                       p31_machine_fault fault) {
    int least = p31_order_of_integers(selected, self->limit);
    int most = p31_order_of_integers(selected + undecided, self->limit);
    bool holds = p31_order_satisfies(self->relation, least);
    for (int order = least + 1; order <= most; order++)
        if (p31_order_satisfies(self->relation, order) != holds)
            return p31_abandon(m, fault);
    return p31_boolean_datum(holds);
}

static p31_datum run_count_test(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const query_node *self = (const query_node *)node;
    p31_datum source = p31_run(self->source, m, frame);
    if (!p31_is_aggregate(source))
        return p31_logical(P31_TRUTH_UNKNOWN);
    if (source.count == 0 || source.kind == P31_D_ARRAY)
        return p31_boolean_datum(
            p31_order_satisfies(self->relation, p31_order_of_integers(source.count, self->limit)));
    p31_candidates candidates = begin(self, m, frame, source);
    int64_t selected = 0, undecided = 0;
    p31_machine_fault suspended = P31_FAULT_NONE;
    for (uint32_t i = 0; i < candidates.count && p31_spend(m, 1); i++) {
        bool is_selected = selects(self, m, frame, candidate(source, candidates, i));
        if (__builtin_expect(m->fault, 0)) {
            p31_machine_fault fault = p31_suspend_fault(m);
            suspended = fault > suspended ? fault : suspended;
            undecided++;
        } else if (is_selected && ++selected > self->limit && m->optimise) {
            break;
        }
    }
    return judge(self, m, selected, undecided, suspended);
}

static query_node *compile_loop(p31_rule_compiler *c, const p31_expr *query, p31_runner run) {
    query_node *self = P31_NODE(c, query_node, run);
    self->node.slot = p31_slot_of(query->as.variable);
    self->source = p31_compile_expr(c, query->operands[0]);
    p31_query_scope scope = {c->scope.query, query->as.variable, !c->scope.fixed_frame, NULL};
    c->scope.query = &scope;
    self->condition = p31_compile_condition(c, query->operands[1]);
    self->join = c->optimise ? p31_compile_join(c, query) : NULL;
    self->hoisted = scope.hoisted;
    c->scope.query = scope.outer;
    return self;
}

const p31_code *p31_compile_query(p31_rule_compiler *c, const p31_expr *query) {
    const query_node *self = compile_loop(c, query, run_query);
    const p31_code *users =
        c->optimise ? p31_compile_users_query(c, query, &self->node, self->condition) : NULL;
    return users ? users : &self->node;
}

const p31_code *p31_compile_count_test(p31_rule_compiler *c, const p31_expr *query, p31_expr_kind relation,
                                       int64_t limit) {
    query_node *self = compile_loop(c, query, run_count_test);
    self->relation = relation;
    self->limit = limit;
    return &self->node;
}

static p31_datum run_hoisted(const p31_code *node, p31_machine *m, p31_datum *frame) {
    p31_datum *slots = frame + node->slot;
    if (slots[1].kind == P31_D_NONE) {
        slots[0] = p31_run(((const p31_hoisted *)node)->value, m, frame);
        slots[1] = m->fault ? P31_NONE : p31_boolean_datum(true);
        m->pins += p31_holds_memory(slots[0]);
    }
    return slots[0];
}

/* What is the same throughout the model; node.slot is its site. */
static p31_datum run_once(const p31_code *node, p31_machine *m, p31_datum *frame) {
    if (m->fault)
        return P31_NONE;
    m->touched = true;
    p31_memo_key key = {node->slot, 0, 0};
    const p31_memo_entry *known = p31_memo_find(&m->memo, key);
    if (known)
        return p31_memo_recall(m, known);
    int64_t steps = m->steps;
    p31_datum value = p31_run(((const p31_hoisted *)node)->value, m, frame);
    return p31_memo_store(m, key, value, SIZE_MAX, steps - m->steps);
}

static bool is_worth_hoisting(const p31_expr *expr) {
    if (expr->kind == P31_EXPR_CALL || expr->kind == P31_EXPR_QUERY ||
        (expr->kind == P31_EXPR_BUILTIN && expr->as.builtin == P31_BUILTIN_USEDIN))
        return true;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (expr->operands[i]->kind == P31_EXPR_POPULATION || is_worth_hoisting(expr->operands[i]))
            return true;
    return false;
}

const p31_code *p31_compile_hoisted(p31_rule_compiler *c, const p31_expr *expr) {
    p31_query_scope *inner = c->scope.query, *outermost = NULL;
    if (expr->operand_count == 0 || p31_mentions(expr, inner->variable) || !is_worth_hoisting(expr))
        return NULL;
    bool once = p31_depends_only_on(expr, NULL) && p31_contains(expr, P31_EXPR_POPULATION);
    for (p31_query_scope *at = inner; at && at->can_hoist && !p31_mentions(expr, at->variable);
         at = at->outer)
        outermost = at;
    if (!once && !outermost)
        return NULL;
    p31_hoisted *self = P31_NODE(c, p31_hoisted, once ? run_once : run_hoisted);
    c->scope.query = once ? NULL : outermost->outer;
    self->value = p31_compile_in_place(c, expr);
    c->scope.query = inner;
    if (once) {
        self->node.slot = p31_new_site(c);
    } else {
        self->node.slot = c->scope.frame_size;
        c->scope.frame_size += 2;
        self->next = outermost->hoisted;
        outermost->hoisted = self;
    }
    return &self->node;
}
