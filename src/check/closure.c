#include "check/closure.h"

#include "check/aggregate.h"
#include "check/shape.h"

/* ---- Recognising a closure ---- */

enum { MAX_LOCALS = 8 };

typedef struct closure_shape {
    const p31_algorithm *function;
    const p31_expr *values[MAX_LOCALS]; /* by slot: what each local holds when the loop starts */
    p31_loop_shape loop;
} closure_shape;

static bool is_set(const p31_type *type) {
    return type && type->kind == P31_TYPE_SET;
}

static bool is_empty_initialiser(const p31_expr *expr) {
    return expr && expr->kind == P31_EXPR_AGGREGATE && expr->operand_count == 0;
}

static const p31_expr *value_of(const closure_shape *shape, const p31_variable *variable) {
    return variable && variable->kind == P31_VARIABLE_LOCAL ? shape->values[variable->slot] : NULL;
}

/* seen + x */
static bool is_path(const closure_shape *shape, const p31_expr *expr) {
    const p31_variable *local = p31_as_variable(expr);
    if (local)
        expr = is_set(local->type) ? value_of(shape, local) : NULL;
    return expr && expr->kind == P31_EXPR_ADD &&
           p31_is_variable(expr->operands[0], shape->function->variables[1]) &&
           p31_is_variable(expr->operands[1], shape->function->variables[0]);
}

/* result + next[i] + reach(next[i], seen + x) */
static bool is_descent(const closure_shape *shape, const p31_expr *sum, const p31_variable *result) {
    if (sum->kind != P31_EXPR_ADD || sum->operands[0]->kind != P31_EXPR_ADD)
        return false;
    const p31_expr *start = sum->operands[0], *call = sum->operands[1];
    return p31_is_variable(start->operands[0], result) &&
           p31_is_loop_member(start->operands[1], &shape->loop) && call->kind == P31_EXPR_CALL &&
           call->as.algorithm == shape->function && p31_is_loop_member(call->operands[0], &shape->loop) &&
           is_path(shape, call->operands[1]);
}

static bool is_guarded_descent(const closure_shape *shape, const p31_variable *result) {
    const p31_stmt *guard = shape->loop.body.count == 1 ? shape->loop.body.statements[0] : NULL;
    if (!guard || guard->kind != P31_STMT_IF || guard->body.count != 1 || guard->otherwise.count != 0 ||
        guard->value->kind != P31_EXPR_NOT || guard->value->operands[0]->kind != P31_EXPR_IN)
        return false;
    const p31_expr *test = guard->value->operands[0];
    const p31_stmt *step = guard->body.statements[0];
    return p31_is_loop_member(test->operands[0], &shape->loop) && is_path(shape, test->operands[1]) &&
           step->kind == P31_STMT_ASSIGN && p31_is_variable(step->target, result) &&
           is_descent(shape, step->value, result);
}

static bool match_closure(const p31_algorithm *function, closure_shape *shape) {
    p31_block body = function->body;
    if (function->kind != P31_ALGORITHM_FUNCTION || function->parent || function->parameter_count != 2 ||
        function->variable_count > MAX_LOCALS || body.count < 2 || !is_set(function->result) ||
        !is_set(function->variables[1]->type))
        return false;
    *shape = (closure_shape){.function = function};
    for (uint32_t i = 2; i < function->variable_count; i++)
        shape->values[i] = function->variables[i]->initial;
    for (uint32_t i = 0; i < body.count - 2; i++) {
        const p31_stmt *stmt = body.statements[i];
        const p31_variable *local = stmt->kind == P31_STMT_ASSIGN ? p31_as_variable(stmt->target) : NULL;
        if (!local || local->kind != P31_VARIABLE_LOCAL)
            return false;
        shape->values[local->slot] = stmt->value;
    }
    const p31_stmt *last = body.statements[body.count - 1];
    if (last->kind != P31_STMT_RETURN || !last->value ||
        !p31_match_member_loop(body.statements[body.count - 2], &shape->loop))
        return false;
    const p31_variable *result = p31_as_variable(last->value);
    const p31_expr *next = value_of(shape, shape->loop.source);
    return result && result != shape->loop.source && is_set(result->type) &&
           is_empty_initialiser(value_of(shape, result)) && next &&
           p31_aggregate_kind(shape->loop.source->type) > P31_D_ARRAY &&
           p31_depends_only_on(next, function->variables[0]) && is_guarded_descent(shape, result);
}

/* ---- One step ---- */

typedef struct stepper {
    const p31_node *next;
    uint32_t frame_size;
} stepper;

/* Repeats among the neighbours change nothing, so they are left in. */
static stepper compile_stepper(p31_compiler *c, const closure_shape *shape) {
    p31_scope outer = c->scope;
    c->scope = (p31_scope){.algorithm = shape->function, .frame_size = shape->function->frame_size + 1};
    const p31_node *next = p31_compile_expr(c, value_of(shape, shape->loop.source));
    stepper result = {next, c->scope.frame_size};
    c->scope = outer;
    return result;
}

/* Raises P31_FAULT_ENDLESS, which here means "do it as written", unless they are all instances. */
static p31_datum neighbours(const stepper *self, p31_machine *m, p31_datum instance) {
    p31_arena_mark mark = p31_arena_save(&m->frames);
    p31_datum *frame = p31_may_recurse(m) ? p31_new_frame(m, self->frame_size) : NULL;
    if (!frame)
        return P31_NONE;
    frame[1] = instance;
    p31_datum next = p31_run(self->next, m, frame);
    p31_arena_rewind(&m->frames, mark);
    return m->fault ? P31_NONE : p31_is_instance_list(next) ? next : p31_raise(m, P31_FAULT_ENDLESS);
}

static bool gave_up(p31_machine *m) {
    if (m->fault != P31_FAULT_ENDLESS)
        return false;
    m->fault = P31_FAULT_NONE;
    return true;
}

/* ---- The search ---- */

typedef struct closure_node {
    p31_node node;
    stepper stepper;
    const p31_node *as_written;
} closure_node;

typedef struct search {
    p31_datum start, seen, found;
} search;

static void visit(const closure_node *self, p31_machine *m, search *s, p31_datum instance) {
    p31_datum next = neighbours(&self->stepper, m, instance);
    for (uint32_t i = 0; i < next.count && p31_spend(m, 1); i++) {
        p31_datum item = p31_items(next)[i];
        if (item.as.integer == s->start.as.integer || p31_find_member(m, s->seen, item) >= 0 ||
            p31_find_member(m, s->found, item) >= 0)
            continue;
        s->found = p31_append(m, s->found, item);
        visit(self, m, s, item);
    }
}

static p31_datum run_closure(const p31_node *node, p31_machine *m, p31_datum *frame) {
    const closure_node *self = (const closure_node *)node;
    search s = {frame[1], frame[2], p31_empty(P31_D_SET)};
    if (s.start.kind != P31_D_INSTANCE || !p31_is_aggregate(s.seen))
        return p31_run(self->as_written, m, frame);
    visit(self, m, &s, s.start);
    return gave_up(m) ? p31_run(self->as_written, m, frame) : s.found;
}

const p31_node *p31_compile_closure(p31_compiler *c, const p31_node *body) {
    closure_shape shape;
    if (!match_closure(c->scope.algorithm, &shape))
        return body;
    c->scope.projection.parameter = NULL; /* the search looks at the whole argument */
    closure_node *self = P31_NODE(c, closure_node, run_closure);
    self->stepper = compile_stepper(c, &shape);
    self->as_written = body;
    return &self->node;
}

/* ---- Recognising a loop that gathers ---- */

typedef struct gather_shape {
    p31_loop_shape loop;
    const p31_variable *total;
    p31_block rest;       /* the statements after the loop */
    uint64_t temporaries; /* by slot: the variables that this turn has assigned so far */
} gather_shape;

static bool reads_only_member(const gather_shape *g, const p31_expr *expr) {
    const p31_variable *variable = p31_as_variable(expr);
    if (variable && variable->kind != P31_VARIABLE_QUERY)
        return variable->slot < 64 && (g->temporaries >> variable->slot & 1);
    if (p31_is_loop_member(expr, &g->loop))
        return true;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (!reads_only_member(g, expr->operands[i]))
            return false;
    return true;
}

static bool only_gathers(gather_shape *g, p31_block block);

static bool assignment_gathers(gather_shape *g, const p31_stmt *stmt) {
    const p31_variable *target = p31_as_variable(stmt->target), *total;
    if (!target || target->kind != P31_VARIABLE_LOCAL || target == g->loop.source || target->slot >= 64)
        return false;
    const p31_expr *added = p31_match_addition(stmt, &total);
    if (added && !(g->temporaries >> target->slot & 1)) {
        g->total = g->total ? g->total : total;
        return total == g->total && is_set(total->type) && reads_only_member(g, added);
    }
    if (target == g->total || p31_block_mentions(g->rest, target) || !reads_only_member(g, stmt->value))
        return false;
    g->temporaries |= UINT64_C(1) << target->slot;
    return true;
}

static bool statement_gathers(gather_shape *g, const p31_stmt *stmt) {
    if (stmt->kind == P31_STMT_ASSIGN)
        return assignment_gathers(g, stmt);
    if (stmt->kind == P31_STMT_IF)
        return reads_only_member(g, stmt->value) && only_gathers(g, stmt->body) &&
               only_gathers(g, stmt->otherwise);
    p31_loop_shape inner;
    if (!p31_match_member_loop(stmt, &inner) || inner.index->slot >= 64 ||
        !reads_only_member(g, stmt->as.repeat.to))
        return false;
    g->temporaries |= UINT64_C(1) << inner.index->slot;
    return only_gathers(g, inner.body);
}

/* What a block assigns does not count as assigned after it, since it may not have run. */
static bool only_gathers(gather_shape *g, p31_block block) {
    uint64_t before = g->temporaries;
    bool gathers = true;
    for (uint32_t i = 0; i < block.count && gathers; i++)
        gathers = statement_gathers(g, block.statements[i]);
    g->temporaries = before;
    return gathers;
}

static bool match_gather(const p31_compiler *c, uint32_t first, gather_shape *g, closure_shape *closure) {
    const p31_algorithm *function = c->scope.algorithm;
    p31_block body = function->body;
    const p31_stmt *assignment = body.statements[first];
    if (function->kind != P31_ALGORITHM_FUNCTION || function->parent || first + 1 == body.count ||
        assignment->kind != P31_STMT_ASSIGN || assignment->value->kind != P31_EXPR_CALL)
        return false;
    const p31_expr *call = assignment->value;
    *g = (gather_shape){.rest = {body.statements + first + 2, body.count - first - 2}};
    return p31_match_member_loop(body.statements[first + 1], &g->loop) &&
           p31_is_variable(assignment->target, g->loop.source) && is_set(g->loop.source->type) &&
           match_closure(call->as.algorithm, closure) && is_empty_initialiser(call->operands[1]) &&
           !p31_block_mentions(g->rest, g->loop.source) && only_gathers(g, g->loop.body) && g->total &&
           !p31_has_nested(c->program->schema, function);
}

/* ---- Gathering ---- */

typedef struct gather_node {
    p31_node node;
    stepper stepper;
    uint32_t site, source, index, total; /* the last three are slots */
    const p31_node *start, *turn, *as_written;
} gather_node;

/* Instances on one cycle all reach the same ones, so they are settled together (Tarjan's components). Until
 * then each is remembered as an INTEGER: the number that it got when it was first met. */
typedef struct gathering {
    const gather_node *node;
    p31_machine *m;
    p31_datum *frame;
    int64_t first;  /* the numbers below this are another gathering's */
    int64_t lowest; /* of the unsettled instances met from the one in hand */
    int64_t giving; /* the highest number of an unsettled instance that adds something itself */
    P31_ARRAY(uint32_t) waiting;
} gathering;

static p31_datum gather_beyond(gathering *g, p31_datum instance);

/* One turn of the loop, on a list of one. */
static p31_datum gather_at(const gathering *g, p31_datum instance) {
    const gather_node *self = g->node;
    p31_datum *frame = g->frame;
    frame[self->source] = p31_append(g->m, p31_empty(P31_D_SET), instance);
    frame[self->index] = p31_integer(1);
    frame[self->total] = p31_empty(P31_D_SET);
    p31_run(self->turn, g->m, frame);
    return p31_is_instance_list(frame[self->total]) ? frame[self->total] : p31_raise(g->m, P31_FAULT_ENDLESS);
}

/* Remembers the result or the fault, even a limit, for an instance and for those waiting from `first` on. */
static p31_datum settle(gathering *g, uint32_t instance, size_t first, p31_datum all) {
    p31_machine *m = g->m;
    for (;; instance = g->waiting.items[--g->waiting.count]) {
        p31_memo_key key = {g->node->site, instance, 0};
        all = p31_memo_store(m, key, all, SIZE_MAX, 0);
        p31_memo_entry *entry = m->fault > P31_FAULT_ENDLESS ? p31_memo_place(m, key) : NULL;
        if (entry)
            entry->fault = m->fault;
        if (g->waiting.count == first)
            return all;
    }
}

static p31_datum gather_afresh(gathering *g, p31_datum instance, int64_t number) {
    p31_machine *m = g->m;
    p31_arena_mark mark = p31_arena_save(&m->scratch);
    size_t first_waiting = g->waiting.count;
    int64_t lowest = g->lowest, giving = g->giving;
    g->lowest = INT64_MAX;
    p31_datum own = gather_at(g, instance);
    g->giving = own.count > 0 ? number : giving;
    p31_datum beyond = gather_beyond(g, instance), all = m->fault ? P31_NONE : p31_union(m, own, beyond);
    if (g->lowest < number && !m->fault) {
        if (!P31_PUSH(&g->waiting, (uint32_t)instance.as.integer))
            p31_raise(m, P31_FAULT_NO_MEMORY);
        g->lowest = lowest < g->lowest ? lowest : g->lowest;
        return all;
    }
    /* On a cycle, the order of two members depends on where one starts, and the start leaves out its own. */
    if (g->lowest == number && (all.count > 1 || g->giving >= number))
        p31_raise(m, P31_FAULT_ENDLESS);
    g->lowest = lowest;
    g->giving = giving;
    all = settle(g, (uint32_t)instance.as.integer, first_waiting, all);
    p31_arena_rewind(&m->scratch, mark);
    return all;
}

/* What is gathered from an instance and from all beyond it. */
static p31_datum gather_from(gathering *g, p31_datum instance) {
    p31_machine *m = g->m;
    p31_memo_key key = {g->node->site, (uint32_t)instance.as.integer, 0};
    const p31_memo_entry *known = p31_memo_find(&m->memo, key);
    if (known && known->value.kind == P31_D_INTEGER) {
        int64_t met = known->value.as.integer;
        g->lowest = met < g->lowest ? met : g->lowest;
        return met < g->first ? p31_raise(m, P31_FAULT_ENDLESS) : p31_empty(P31_D_SET);
    }
    if (known && known->fault <= P31_FAULT_ENDLESS)
        return p31_memo_recall(m, known);
    p31_memo_entry *entry = p31_memo_place(m, key);
    if (!entry)
        return P31_NONE;
    entry->value = p31_integer((int64_t)++m->identity);
    return gather_afresh(g, instance, entry->value.as.integer);
}

static p31_datum gather_beyond(gathering *g, p31_datum instance) {
    p31_machine *m = g->m;
    p31_datum next = neighbours(&g->node->stepper, m, instance), all = p31_empty(P31_D_SET);
    for (uint32_t i = 0; i < next.count && p31_spend(m, 1); i++) {
        p31_datum more = gather_from(g, p31_items(next)[i]);
        if (!m->fault && (more.as.members != all.as.members || more.count > all.count))
            all = p31_union(m, all, more);
    }
    return all;
}

static p31_datum run_gather(const p31_node *node, p31_machine *m, p31_datum *frame) {
    const gather_node *self = (const gather_node *)node;
    p31_datum start = p31_peek(self->start, m, frame), total = frame[self->total];
    if (m->fault || start.kind != P31_D_INSTANCE || total.kind != P31_D_SET || total.owned)
        return p31_run(self->as_written, m, frame);
    m->touched = true;
    gathering g = {
        .node = self, .m = m, .frame = frame, .first = (int64_t)m->identity + 1, .lowest = INT64_MAX};
    p31_datum more = gather_beyond(&g, start);
    if (g.waiting.items)
        P31_ARRAY_FREE(&g.waiting);
    frame[self->total] = m->fault ? total : p31_union(m, total, more);
    return gave_up(m) ? p31_run(self->as_written, m, frame) : P31_SIGNAL(P31_D_GO_ON);
}

const p31_node *p31_compile_gather(p31_compiler *c, uint32_t first) {
    gather_shape shape;
    closure_shape closure;
    if (!match_gather(c, first, &shape, &closure))
        return NULL;
    p31_block both = {c->scope.algorithm->body.statements + first, 2};
    gather_node *self = P31_NODE(c, gather_node, run_gather);
    self->stepper = compile_stepper(c, &closure);
    self->site = p31_new_site(c);
    self->source = p31_slot_of(shape.loop.source);
    self->index = p31_slot_of(shape.loop.index);
    self->total = p31_slot_of(shape.total);
    self->start = p31_compile_expr(c, both.statements[0]->value->operands[0]);
    self->turn = p31_compile_block(c, shape.loop.body);
    self->as_written = p31_compile_block(c, both);
    return &self->node;
}
