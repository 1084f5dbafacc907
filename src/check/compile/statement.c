/* The statements that steer an algorithm (ISO 10303-11, clause 13). */
#include "check/machine/aggregate.h"
#include "check/machine/compare.h"
#include "check/optimise/closure.h"
#include "check/optimise/syntax.h"

typedef struct sequence_node {
    p31_code node;
    uint32_t count;
    const p31_code *const *statements;
} sequence_node;

static p31_datum run_sequence(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const sequence_node *self = (const sequence_node *)node;
    for (uint32_t i = 0; i < self->count; i++) {
        p31_datum signal = p31_run(self->statements[i], m, frame);
        if (signal.kind != P31_D_GO_ON)
            return signal;
    }
    return P31_SIGNAL(P31_D_GO_ON);
}

const p31_code *p31_compile_sequence(p31_rule_compiler *c, const p31_code **nodes, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (nodes[i])
            nodes[kept++] = nodes[i];
    if (kept == 1)
        return nodes[0];
    sequence_node *self = P31_NODE(c, sequence_node, run_sequence);
    self->count = kept;
    self->statements = nodes;
    return &self->node;
}

typedef struct if_node {
    p31_code node;
    const p31_code *test, *body, *otherwise;
} if_node;

static p31_datum run_if(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const if_node *self = (const if_node *)node;
    const p31_code *chosen = p31_is_true(p31_peek(self->test, m, frame)) ? self->body : self->otherwise;
    return chosen ? p31_run(chosen, m, frame) : P31_SIGNAL(P31_D_GO_ON);
}

static const p31_code *compile_if(p31_rule_compiler *c, const p31_stmt *stmt) {
    if_node *self = P31_NODE(c, if_node, run_if);
    self->test = p31_compile_condition(c, stmt->value);
    self->body = p31_compile_block(c, stmt->body);
    self->otherwise = stmt->otherwise.count > 0 ? p31_compile_block(c, stmt->otherwise) : NULL;
    return &self->node;
}

typedef struct case_node {
    p31_code node;
    const p31_code *selector, *otherwise;
    uint32_t count;
    struct case_action {
        const p31_code **labels;
        uint32_t label_count;
        const p31_code *body;
    } actions[];
} case_node;

static p31_datum run_case(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const case_node *self = (const case_node *)node;
    p31_datum selector = p31_peek(self->selector, m, frame);
    for (uint32_t i = 0; i < self->count; i++)
        for (uint32_t k = 0; k < self->actions[i].label_count; k++)
            if (p31_equal(m, selector, p31_peek(self->actions[i].labels[k], m, frame)) == P31_TRUTH_TRUE)
                return p31_run(self->actions[i].body, m, frame);
    return p31_run(self->otherwise, m, frame);
}

static const p31_code *compile_case(p31_rule_compiler *c, const p31_stmt *stmt) {
    uint32_t count = stmt->as.cases.count;
    case_node *self = (case_node *)p31_node_new(c, sizeof *self + count * sizeof *self->actions, run_case);
    self->selector = p31_compile_expr(c, stmt->value);
    self->count = count;
    for (uint32_t i = 0; i < count; i++) {
        const p31_case_action *action = &stmt->as.cases.actions[i];
        self->actions[i].labels = p31_compile_each(c, action->labels, action->label_count);
        self->actions[i].label_count = action->label_count;
        self->actions[i].body = p31_compile_block(c, action->body);
    }
    self->otherwise = p31_compile_block(c, stmt->otherwise);
    return &self->node;
}

/* node.slot is that of the loop's variable. Any but `body` may be NULL. */
typedef struct repeat_node {
    p31_code node;
    const p31_code *from, *to, *step, *while_test, *until_test, *body;
} repeat_node;

/* One turn. P31_D_ESCAPE ends the loop. */
static inline p31_datum turn(const repeat_node *self, p31_machine *m, p31_datum *frame) {
    if (!p31_spend(m, 1) || (self->while_test && !p31_is_true(p31_peek(self->while_test, m, frame))))
        return P31_SIGNAL(P31_D_ESCAPE);
    p31_datum signal = p31_run(self->body, m, frame);
    if (signal.kind != P31_D_GO_ON && signal.kind != P31_D_SKIP)
        return signal;
    bool done = self->until_test && p31_is_true(p31_peek(self->until_test, m, frame));
    return P31_SIGNAL(done ? P31_D_ESCAPE : P31_D_GO_ON);
}

static p31_datum count_in_reals(const repeat_node *self, p31_machine *m, p31_datum *frame, double from,
                                double to, double step) {
    p31_datum signal = P31_SIGNAL(P31_D_GO_ON);
    for (int64_t turns = 0; signal.kind == P31_D_GO_ON && step != 0; turns++) {
        double at = from + (double)turns * step;
        if (step > 0 ? at > to : at < to)
            break;
        frame[self->node.slot] = p31_real(at);
        signal = turn(self, m, frame);
    }
    return signal;
}

static p31_datum count(const repeat_node *self, p31_machine *m, p31_datum *frame) {
    p31_datum from = p31_peek(self->from, m, frame), to = p31_peek(self->to, m, frame);
    p31_datum step = self->step ? p31_peek(self->step, m, frame) : p31_integer(1);
    p31_datum signal = P31_SIGNAL(P31_D_GO_ON);
    if (!p31_is_number(from) || !p31_is_number(to) || !p31_is_number(step))
        return signal;
    if (from.kind == P31_D_REAL || to.kind == P31_D_REAL || step.kind == P31_D_REAL)
        return count_in_reals(self, m, frame, p31_number_of(from), p31_number_of(to), p31_number_of(step));
    int64_t at = from.as.integer, last = to.as.integer, by = step.as.integer;
    while (by > 0 ? at <= last : by < 0 && at >= last) {
        frame[self->node.slot] = p31_integer(at);
        signal = turn(self, m, frame);
        if (signal.kind != P31_D_GO_ON || __builtin_add_overflow(at, by, &at))
            break;
    }
    return signal;
}

static p31_datum run_repeat(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const repeat_node *self = (const repeat_node *)node;
    p31_datum signal = self->from ? count(self, m, frame) : P31_SIGNAL(P31_D_GO_ON);
    while (!self->from && signal.kind == P31_D_GO_ON)
        signal = turn(self, m, frame);
    return signal.kind == P31_D_ESCAPE ? P31_SIGNAL(P31_D_GO_ON) : signal;
}

static const p31_code *compile_optional(p31_rule_compiler *c, const p31_expr *expr) {
    return expr ? p31_compile_expr(c, expr) : NULL;
}

static const p31_code *compile_repeat(p31_rule_compiler *c, const p31_stmt *stmt) {
    repeat_node *self = P31_NODE(c, repeat_node, run_repeat);
    self->node.slot = stmt->variable ? p31_slot_of(stmt->variable) : 0;
    self->from = compile_optional(c, stmt->as.repeat.from);
    self->to = compile_optional(c, stmt->as.repeat.to);
    self->step = compile_optional(c, stmt->as.repeat.step);
    self->while_test = compile_optional(c, stmt->as.repeat.while_test);
    self->until_test = compile_optional(c, stmt->as.repeat.until_test);
    self->body = p31_compile_block(c, stmt->body);
    return &self->node;
}

/* A loop that adds each member of one variable to another, which is node.slot. */
typedef struct add_all_node {
    p31_code node;
    uint32_t source;
    const p31_code *loop;
} add_all_node;

static p31_datum run_add_all(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const add_all_node *self = (const add_all_node *)node;
    p31_datum total = frame[node->slot], source = frame[self->source];
    if (total.kind < P31_D_LIST || total.type || total.owned || !p31_is_instance_list(source) || source.owned)
        return p31_run(self->loop, m, frame);
    if (source.count > 0)
        frame[node->slot] =
            p31_union(m, total, total.count == 0 && total.kind == P31_D_SET ? p31_to_set(m, source) : source);
    return P31_SIGNAL(P31_D_GO_ON);
}

/* `loop` is what the statement compiles to as it stands. */
static const p31_code *speed_up_loop(p31_rule_compiler *c, const p31_stmt *stmt, const p31_code *loop) {
    p31_loop_shape shape;
    if (!c->optimise || !p31_match_member_loop(stmt, &shape) || shape.body.count != 1)
        return loop;
    const p31_variable *total;
    const p31_expr *added = p31_match_addition(shape.body.statements[0], &total);
    if (!added || !p31_is_loop_member(added, &shape) || total == shape.source ||
        total->kind > P31_VARIABLE_LOCAL || total->owner != c->scope.algorithm ||
        shape.source->owner != c->scope.algorithm)
        return loop;
    add_all_node *self = P31_NODE(c, add_all_node, run_add_all);
    self->node.slot = p31_slot_of(total);
    self->source = p31_slot_of(shape.source);
    self->loop = loop;
    return &self->node;
}

static p31_datum run_signal(const p31_code *node, p31_machine *m, p31_datum *frame) {
    (void)m, (void)frame;
    return P31_SIGNAL((uint8_t)node->slot);
}

static const p31_code *compile_signal(p31_rule_compiler *c, p31_datum_kind kind) {
    p31_code *node = p31_node_new(c, sizeof *node, run_signal);
    node->slot = kind;
    return node;
}

static const p31_code *compile_alias(p31_rule_compiler *c, const p31_stmt *stmt) {
    p31_alias alias = {c->scope.alias, stmt->variable, stmt->target};
    c->scope.alias = &alias;
    const p31_code *body = p31_compile_block(c, stmt->body);
    c->scope.alias = alias.outer;
    return body;
}

static const p31_code *compile_statement(p31_rule_compiler *c, const p31_stmt *stmt) {
    p31_compile_guard(c);
    switch (stmt->kind) {
    case P31_STMT_IF:
        return speed_up_loop(c, stmt, compile_if(c, stmt));
    case P31_STMT_REPEAT:
        return speed_up_loop(c, stmt, compile_repeat(c, stmt));
    case P31_STMT_CASE:
        return compile_case(c, stmt);
    case P31_STMT_RETURN: /* any value leaves every block */
        return stmt->value ? p31_compile_coerced(c, p31_compile_expr(c, stmt->value),
                                                 c->scope.algorithm->result, true)
                           : compile_signal(c, P31_D_NONE);
    case P31_STMT_ALIAS:
        return compile_alias(c, stmt);
    case P31_STMT_COMPOUND:
        return p31_compile_block(c, stmt->body);
    case P31_STMT_CALL:
        return p31_compile_procedure_call(c, stmt);
    case P31_STMT_ESCAPE:
    case P31_STMT_SKIP:
        return compile_signal(c, stmt->kind == P31_STMT_SKIP ? P31_D_SKIP : P31_D_ESCAPE);
    default:
        return p31_compile_assignment(c, stmt);
    }
}

const p31_code *p31_compile_block(p31_rule_compiler *c, p31_statements block) {
    const p31_code **nodes = p31_compile_alloc(c, block.count, sizeof *nodes);
    for (uint32_t i = 0; i < block.count; i++)
        nodes[i] = compile_statement(c, block.statements[i]);
    return p31_compile_sequence(c, nodes, block.count);
}

const p31_code *p31_compile_body(p31_rule_compiler *c) {
    const p31_algorithm *algorithm = c->scope.algorithm;
    uint32_t count = 0;
    const p31_code **nodes =
        p31_compile_alloc(c, (size_t)algorithm->variable_count + algorithm->body.count, sizeof *nodes);
    for (uint32_t i = 0; i < algorithm->variable_count; i++)
        if (i < algorithm->parameter_count || algorithm->variables[i]->initial)
            nodes[count++] =
                p31_compile_initialisation(c, algorithm->variables[i], algorithm->variables[i]->initial);
    for (uint32_t i = 0; i < algorithm->body.count; i++) {
        const p31_code *gather = c->optimise ? p31_compile_gather(c, i) : NULL;
        nodes[count++] = gather ? gather : compile_statement(c, algorithm->body.statements[i]);
        i += gather != NULL;
    }
    const p31_code *body = p31_compile_sequence(c, nodes, count);
    return c->optimise ? p31_compile_closure(c, body) : body;
}
