/** @file From the resolved syntax tree to nodes. A compiling function does not fail: it jumps out to
 *  p31_compile. */
#ifndef P31_CHECK_COMPILE_COMPILER_H
#define P31_CHECK_COMPILE_COMPILER_H

#include "check/compile/program.h"

#include <setjmp.h>

/** A loop over members whose condition is being compiled. */
typedef struct p31_query_scope {
    struct p31_query_scope *outer;
    const p31_variable *variable;
    bool can_hoist;              /**< The loop clears `hoisted` when it starts. */
    struct p31_hoisted *hoisted; /**< What does not change within it. */
} p31_query_scope;

typedef struct p31_alias {
    const struct p31_alias *outer;
    const p31_variable *variable;
    const p31_expr *target;
} p31_alias;

/** What a piece of code is compiled within. */
typedef struct p31_code_scope {
    const p31_algorithm *algorithm; /**< NULL outside any. */
    uint32_t frame_size;
    bool fixed_frame; /**< No slot may be added. */
    p31_query_scope *query;
    const p31_alias *alias;
    p31_call_projection projection;
} p31_code_scope;

typedef struct p31_rule_compiler {
    p31_machine *m; /**< Folds constants, and takes the fault. */
    p31_rulebook *program;
    bool optimise;
    p31_code_scope scope;
    size_t size;     /**< Of what has been made, in bytes. */
    unsigned height; /**< Of the tree above the node being made. */
    unsigned joins;  /**< Those whose conjunct is being compiled a second time. */
    jmp_buf failed;
} p31_rule_compiler;

typedef const void *(*p31_compile_job)(p31_rule_compiler *c, const void *subject);

/** Runs `job` under the program's lock; NULL and a fault on failure. `key` is an address that stands for what
 *  is compiled, so that what is too large is tried only once. */
const void *p31_compile(p31_machine *m, p31_compile_job job, const void *subject, const void *key);

/** Jumps out if the machine has a fault, too little stack, or the tree has grown too high. */
void p31_compile_guard(p31_rule_compiler *c);

/** Zeroed memory that lasts as long as the program. */
void *p31_compile_alloc(p31_rule_compiler *c, size_t count, size_t size);

p31_code *p31_node_new(p31_rule_compiler *c, size_t size, p31_runner run);

#define P31_NODE(c, type, run) ((type *)p31_node_new((c), sizeof(type), (run)))

/** A number of its own under which a piece of code remembers results. */
uint32_t p31_new_site(p31_rule_compiler *c);

static inline uint32_t p31_slot_of(const p31_variable *variable) {
    return variable->slot + 1;
}

/* ---- expression.c ---- */

const p31_code *p31_compile_expr(p31_rule_compiler *c, const p31_expr *expr);

/** The same, but not hoisted out of the queries around it. */
const p31_code *p31_compile_in_place(p31_rule_compiler *c, const p31_expr *expr);

const p31_code **p31_compile_each(p31_rule_compiler *c, p31_expr *const *exprs, uint32_t count);

/** `node`, or its value as a constant if `foldable` and optimising. */
const p31_code *p31_fold(p31_rule_compiler *c, const p31_code *node, bool foldable);

/** The value of a node that is_constant. */
p31_datum p31_constant_of(const p31_code *node);

/** A read of the parameter of the scope's projection that does not set its flag. */
const p31_code *p31_compile_projected(p31_rule_compiler *c);

/** What an alias variable stands for; NULL for another variable. */
const p31_expr *p31_alias_target(const p31_rule_compiler *c, const p31_variable *variable);

/** How many links lead from the frame being compiled to that of `owner`. */
uint32_t p31_links_to(const p31_rule_compiler *c, const p31_algorithm *owner);

static inline p31_datum *p31_outer_frame(p31_datum *frame, uint32_t links) {
    for (; links > 0; links--)
        frame = frame[0].as.frame;
    return frame;
}

/* ---- access.c ---- */

/** An attribute, group or index qualifier. */
const p31_code *p31_compile_access(p31_rule_compiler *c, const p31_expr *expr);

/** The number of members of `aggregate`: SIZEOF, or with `as_index` HIINDEX. */
const p31_code *p31_compile_size(p31_rule_compiler *c, const p31_expr *aggregate, bool as_index);

/** An entity constructor or `||`. */
const p31_code *p31_compile_construction(p31_rule_compiler *c, const p31_expr *expr);

/** An operand of `||` or `=`, where `x\entity` means only that part of x. */
const p31_code *p31_compile_partial(p31_rule_compiler *c, const p31_expr *expr);

/* ---- arithmetic.c, logic.c, builtin.c, call.c, query.c ---- */

const p31_code *p31_compile_arithmetic(p31_rule_compiler *c, const p31_expr *expr);

/** NOT, AND, OR, XOR, a comparison, an interval, IN or LIKE. */
const p31_code *p31_compile_logic(p31_rule_compiler *c, const p31_expr *expr);

/** An expression of which it matters only whether it is TRUE. */
const p31_code *p31_compile_condition(p31_rule_compiler *c, const p31_expr *expr);

const p31_code *p31_compile_builtin(p31_rule_compiler *c, const p31_expr *expr);

/** A call of a function, or a constant. */
const p31_code *p31_compile_call(p31_rule_compiler *c, const p31_expr *expr);
const p31_code *p31_compile_procedure_call(p31_rule_compiler *c, const p31_stmt *stmt);

/** Gives the scope of a function its projection, if it has one. */
void p31_plan_projection(p31_rule_compiler *c);

const p31_code *p31_compile_query(p31_rule_compiler *c, const p31_expr *query);

/** `SIZEOF(query) relation limit`, which often need not visit every member. */
const p31_code *p31_compile_count_test(p31_rule_compiler *c, const p31_expr *query, p31_expr_kind relation,
                                       int64_t limit);

/** A node that works out `expr` once for all turns of the queries around it; NULL if that is no gain. */
const p31_code *p31_compile_hoisted(p31_rule_compiler *c, const p31_expr *expr);

/* ---- assignment.c ---- */

typedef struct p31_coercion p31_coercion;
typedef struct p31_place p31_place;

/** What makes a value one of `type`: a bag a set, an integer a real. NULL if nothing is needed. Computed
 *  bounds are used only `with_bounds`, which says that they belong to the scope being compiled. */
const p31_coercion *p31_compile_coercion(p31_rule_compiler *c, const p31_type *type, bool with_bounds);

/** `self` is not NULL. */
p31_datum p31_coerce(const p31_coercion *self, p31_machine *m, p31_datum *frame, p31_datum value);

/** `value`, made one of `type`. */
const p31_code *p31_compile_coerced(p31_rule_compiler *c, const p31_code *value, const p31_type *type,
                                    bool with_bounds);

/** A variable, or a part of one, to assign to. NULL if the expression is nothing of the kind. */
const p31_place *p31_compile_place(p31_rule_compiler *c, const p31_expr *target);
void p31_assign(const p31_place *place, p31_machine *m, p31_datum *frame, p31_datum value);

/** `variable := value`, for one of the frame being compiled. Without a value it only coerces, or gives
 *  NULL. */
const p31_code *p31_compile_initialisation(p31_rule_compiler *c, const p31_variable *variable,
                                           const p31_expr *value);

/** An assignment, INSERT or REMOVE. */
const p31_code *p31_compile_assignment(p31_rule_compiler *c, const p31_stmt *stmt);

/* ---- statement.c ---- */

/** Runs the nodes in turn; those that are NULL are dropped from the array. */
const p31_code *p31_compile_sequence(p31_rule_compiler *c, const p31_code **nodes, uint32_t count);
const p31_code *p31_compile_block(p31_rule_compiler *c, p31_statements block);

/** The coercion of parameters, the local variables and the statements of the algorithm in scope. */
const p31_code *p31_compile_body(p31_rule_compiler *c);

#endif
