/* Calls of functions and procedures, derived attributes and constants, with the memory of their results. */
#include "check/compile/compiler.h"
#include "check/machine/object.h"
#include "check/optimise/join.h"
#include "check/optimise/syntax.h"

enum {
    WORTH_REMEMBERING = 5,  /* steps */
    WORTH_PROJECTING = 100, /* steps */
    FIRST_CHECKPOINT = 32,  /* calls deep */
    CHECKPOINT_ARGUMENTS = 8,
    INLINE_HEIGHT = 4 /* of a constant made of constants */
};

/* A call in progress. One is taken at each depth that is a power of two, so that a recursion that comes back
 * to the same arguments meets one within three times the length of its cycle (Brent's method). */
struct p31_checkpoint {
    const p31_routine *routine;
    p31_datum arguments[CHECKPOINT_ARGUMENTS];
};

/* Whether two runs of values are sure to be alike; aggregates are opened `levels` deep. */
static bool are_alike(const p31_datum *a, const p31_datum *b, uint32_t count, int levels) {
    for (uint32_t i = 0; i < count; i++) {
        if (a[i].kind != b[i].kind || a[i].type != b[i].type || a[i].count != b[i].count)
            return false;
        if (a[i].as.integer != b[i].as.integer &&
            (levels == 0 || !p31_is_aggregate(a[i]) || p31_low_index(a[i]) != p31_low_index(b[i]) ||
             !are_alike(p31_elements(a[i]), p31_elements(b[i]), a[i].count, levels - 1)))
            return false;
    }
    return true;
}

__attribute__((noinline)) static p31_datum run_at_checkpoint(p31_machine *m, const p31_routine *routine,
                                                             p31_datum *frame) {
    p31_checkpoint checkpoint = {.routine = routine};
    memcpy(checkpoint.arguments, frame + routine->first_argument, routine->argument_count * sizeof *frame);
    const p31_checkpoint *outer = m->checkpoint;
    m->checkpoint = &checkpoint;
    p31_datum result = p31_run(routine->body, m, frame);
    m->checkpoint = outer;
    return result;
}

static inline p31_datum enter(p31_machine *m, const p31_routine *routine, p31_datum *frame) {
    if (m->depth >= m->limits.depth)
        return p31_abandon(m, P31_FAULT_DEPTH);
    if (m->checkpoint && m->checkpoint->routine == routine &&
        are_alike(m->checkpoint->arguments, frame + routine->first_argument, routine->argument_count, 1))
        return p31_abandon(m, P31_FAULT_ENDLESS);
    if (!p31_may_recurse(m))
        return P31_NONE;
    uint64_t depth = ++m->depth;
    bool at_checkpoint = depth >= FIRST_CHECKPOINT && (depth & (depth - 1)) == 0 && routine->pure &&
                         routine->argument_count <= CHECKPOINT_ARGUMENTS;
    p31_datum result =
        at_checkpoint ? run_at_checkpoint(m, routine, frame) : p31_run(routine->body, m, frame);
    m->depth--;
    return m->fault || result.kind == P31_D_GO_ON ? P31_NONE : result;
}

#define UNFIT UINT32_MAX

/* An argument in 32 bits: two for its sort and the rest for its value. UNFIT if it does not fit. */
static inline uint32_t encode(p31_datum argument) {
    enum { VALUE_BITS = 30 };
    uint64_t value = (uint64_t)argument.as.integer;
    uint32_t sort = argument.kind == P31_D_INTEGER ? 1 : argument.kind == P31_D_LOGICAL ? 2 : 0;
    if (argument.kind == P31_D_NONE || argument.kind == P31_D_PROBE) {
        sort = 3;
        value = argument.kind;
    } else if (sort == 0 && argument.kind != P31_D_INSTANCE) {
        return UNFIT;
    }
    return value >> VALUE_BITS == 0 && argument.type == 0 ? sort << VALUE_BITS | (uint32_t)value : UNFIT;
}

/* `frame` holds the arguments. */
static inline p31_datum invoke(p31_machine *m, const p31_routine *routine, p31_datum *frame) {
    if (m->fault)
        return P31_NONE;
    const p31_datum *arguments = frame + routine->first_argument;
    const uint32_t count = routine->argument_count;
    const p31_memo_key key = {routine->site, count > 0 ? encode(arguments[0]) : 0,
                              count > 1 ? encode(arguments[1]) : 0};
    const bool keyed =
        m->optimise && routine->pure && count <= 2 && key.first != UNFIT && key.second != UNFIT;
    const p31_memo_entry *known = keyed ? p31_memo_find(&m->memo, key) : NULL;
    if (known) {
        m->touched = true;
        return p31_memo_recall(m, known);
    }
    p31_arena_mark mark = p31_arena_save(&m->scratch);
    int64_t steps = m->steps;
    size_t first_singled = m->singled.count;
    p31_datum result = enter(m, routine, frame);
    if (m->singled.count > first_singled + 1)
        p31_sort_singled(m, first_singled);
    steps -= m->steps;
    /* A constructed entity is seldom asked for twice, and dear to copy. */
    bool remembered = keyed && (m->fault || steps >= (result.kind == P31_D_OBJECT ? 200 : WORTH_REMEMBERING));
    if (remembered)
        result = p31_memo_store(m, key, result, first_singled, steps);
    if (remembered || !p31_holds_memory(result))
        p31_arena_rewind(&m->scratch, mark);
    return result;
}

p31_datum p31_derive(p31_machine *m, const p31_attribute *attribute, p31_datum self) {
    const p31_routine *routine = p31_routine_at(m, p31_attribute_routine(m->schema, attribute));
    p31_arena_mark mark = p31_arena_save(&m->frames);
    p31_datum *frame = routine ? p31_new_frame(m, routine->frame_size) : NULL;
    if (!frame)
        return P31_NONE;
    frame[0] = self;
    p31_datum result = invoke(m, routine, frame);
    p31_arena_rewind(&m->frames, mark);
    return result;
}

typedef struct call_node {
    p31_code node;
    uint32_t routine;
    uint32_t site; /* if the first argument is the only one that can vary; else 0 */
    bool nested;
    uint32_t links; /* to the frame of the algorithm that a nested one is declared in */
    const p31_code **arguments;
    const p31_place **results; /* of a procedure: where each VAR parameter goes, else NULL */
} call_node;

static inline p31_datum *frame_for(const call_node *self, const p31_routine *routine, p31_machine *m,
                                   p31_datum *frame) {
    p31_datum *callee = routine ? p31_new_frame(m, routine->frame_size) : NULL;
    if (!callee)
        return NULL;
    if (self->nested)
        callee[0].as.frame = p31_outer_frame(frame, self->links);
    for (uint32_t i = 0; i < routine->argument_count; i++)
        callee[i + 1] = p31_run(self->arguments[i], m, frame);
    return callee;
}

static bool project(const p31_call_projection *projection, p31_machine *m, p31_datum argument,
                    p31_memo_key *key) {
    if (argument.kind != P31_D_INSTANCE || !p31_type_of_instance(m, argument)->sound)
        return false;
    uint32_t *codes[] = {&key->first, &key->second};
    for (int i = 0; i < 2 && projection->origins[i]; i++) {
        *codes[i] = encode(p31_get_attribute(m, argument, (p31_attribute_key){projection->origins[i], 0}));
        if (*codes[i] == UNFIT)
            return false;
    }
    return true;
}

__attribute__((noinline)) static p31_datum invoke_projected(uint32_t site, p31_machine *m,
                                                            const p31_routine *routine, p31_datum *frame) {
    const p31_call_projection *projection = &routine->projection;
    p31_memo_key key = {site, 0, 0};
    p31_datum argument = frame[1];
    if (m->fault)
        return P31_NONE;
    if (p31_memo_has_site(&m->memo, site) && project(projection, m, argument, &key)) {
        const p31_memo_entry *known = p31_memo_find(&m->memo, key);
        if (known)
            return p31_memo_recall(m, known);
    }
    int64_t steps = m->steps;
    p31_datum result = invoke(m, routine, frame);
    steps -= m->steps;
    /* A call that was itself recalled has set no flag, but has taken no steps either. */
    if (steps < WORTH_PROJECTING || m->fault || frame[projection->flag].kind != P31_D_NONE ||
        !project(projection, m, argument, &key))
        return result;
    return p31_memo_store(m, key, result, SIZE_MAX, steps);
}

static p31_datum run_function(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const call_node *self = (const call_node *)node;
    const p31_routine *routine = p31_routine_at(m, self->routine);
    p31_arena_mark mark = p31_arena_save(&m->frames);
    p31_datum *callee = frame_for(self, routine, m, frame);
    p31_datum result = !callee ? P31_NONE
                       : routine->projection.parameter && !routine->projection.changed && self->site
                           ? invoke_projected(self->site, m, routine, callee)
                           : invoke(m, routine, callee);
    p31_arena_rewind(&m->frames, mark);
    return result;
}

static p31_datum run_procedure(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const call_node *self = (const call_node *)node;
    const p31_routine *routine = p31_routine_at(m, self->routine);
    p31_arena_mark mark = p31_arena_save(&m->frames);
    p31_datum *callee = frame_for(self, routine, m, frame);
    if (callee && !m->fault)
        enter(m, routine, callee);
    for (uint32_t i = 0; callee && !m->fault && i < routine->argument_count; i++) {
        callee[i + 1].owned = false;
        if (self->results[i])
            p31_assign(self->results[i], m, frame, callee[i + 1]);
    }
    p31_arena_rewind(&m->frames, mark);
    return P31_SIGNAL(P31_D_GO_ON);
}

/* Remembered in either mode, since an entity that is a constant is always the same instance. */
static p31_datum run_constant(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const p31_routine *routine = p31_routine_at(m, ((const call_node *)node)->routine);
    if (!routine || m->fault)
        return P31_NONE;
    p31_memo_key key = {routine->site, 1, 0};
    const p31_memo_entry *known = p31_memo_find(&m->memo, key);
    return known ? p31_memo_recall(m, known)
                 : p31_memo_store(m, key, run_function(node, m, frame), SIZE_MAX, 0);
}

static call_node *compile_invocation(p31_rule_compiler *c, const p31_algorithm *algorithm,
                                     p31_expr *const *arguments, p31_runner run) {
    call_node *self = P31_NODE(c, call_node, run);
    self->routine = algorithm->index;
    self->nested = algorithm->parent != NULL;
    self->links = p31_links_to(c, algorithm->parent);
    self->arguments = p31_compile_each(c, arguments, algorithm->parameter_count);
    bool others_fixed = algorithm->parameter_count > 0;
    for (uint32_t i = 1; i < algorithm->parameter_count; i++)
        others_fixed = others_fixed && self->arguments[i]->is_constant;
    self->site = others_fixed ? p31_new_site(c) : 0;
    return self;
}

static bool find_projected(const p31_expr *expr, void *context) {
    p31_call_projection *projection = context;
    const p31_attribute *origin = expr->kind == P31_EXPR_ATTRIBUTE ? expr->as.attribute.origin : NULL;
    if (origin && p31_is_variable(expr->operands[0], projection->parameter) &&
        origin->kind == P31_ATTRIBUTE_EXPLICIT && !origin->redeclared_as_derived &&
        origin->type->kind == P31_TYPE_ENTITY && origin != projection->origins[0] && !projection->origins[1])
        projection->origins[projection->origins[0] != NULL] = origin;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        find_projected(expr->operands[i], context);
    return true;
}

void p31_plan_projection(p31_rule_compiler *c) {
    const p31_algorithm *function = c->scope.algorithm;
    if (!c->optimise || function->kind != P31_ALGORITHM_FUNCTION || function->parent ||
        function->parameter_count == 0)
        return;
    p31_call_projection projection = {.parameter = function->variables[0], .flag = c->scope.frame_size};
    p31_block_satisfies(function->body, find_projected, &projection);
    if (!projection.origins[0] || p31_has_nested(c->program->schema, function))
        return;
    c->scope.projection = projection;
    c->scope.frame_size++;
}

static bool folds(const p31_expr *expr, unsigned height) {
    if (expr->kind == P31_EXPR_CONSTANT)
        return height > 0 && folds(expr->as.constant->value.expr, height - 1);
    if (expr->operand_count > 0 &&
        (expr->kind < P31_EXPR_NOT || expr->kind > P31_EXPR_POWER || expr->height > 4))
        return false;
    for (uint32_t i = 0; i < expr->operand_count; i++)
        if (!folds(expr->operands[i], height))
            return false;
    return expr->operand_count > 0 || expr->kind <= P31_EXPR_ENUM_ITEM;
}

const p31_code *p31_compile_call(p31_rule_compiler *c, const p31_expr *expr) {
    if (expr->kind == P31_EXPR_CALL)
        return &compile_invocation(c, expr->as.algorithm, expr->operands, run_function)->node;
    const p31_constant *constant = expr->as.constant;
    if (c->optimise && folds(expr, INLINE_HEIGHT))
        return p31_compile_coerced(c, p31_compile_in_place(c, constant->value.expr), constant->type, false);
    call_node *self = P31_NODE(c, call_node, run_constant);
    self->routine = p31_constant_routine(c->program->schema, constant);
    return &self->node;
}

const p31_code *p31_compile_procedure_call(p31_rule_compiler *c, const p31_stmt *stmt) {
    const p31_algorithm *procedure = stmt->as.call.procedure;
    call_node *self = compile_invocation(c, procedure, stmt->as.call.arguments, run_procedure);
    self->results = p31_compile_alloc(c, procedure->parameter_count, sizeof *self->results);
    for (uint32_t i = 0; i < procedure->parameter_count; i++)
        if (procedure->variables[i]->kind == P31_VARIABLE_VAR_PARAMETER)
            self->results[i] = p31_compile_place(c, stmt->as.call.arguments[i]);
    return &self->node;
}
