/** @file The compiled form of a schema's expressions: trees of nodes that each carry the function that runs
 *  them. Everything is compiled on first need, under a lock, and never changes after that. */
#ifndef P31_CHECK_COMPILE_PROGRAM_H
#define P31_CHECK_COMPILE_PROGRAM_H

#include "check/machine/machine.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct p31_code p31_code;

/** Slot 0 of a frame holds SELF; a variable is at its own slot plus 1; hoisted values come last. */
typedef p31_datum (*p31_runner)(const p31_code *node, p31_machine *m, p31_datum *frame);

/** The first member of every kind of node. A statement yields P31_D_GO_ON unless it leaves its block. */
struct p31_code {
    p31_runner run;
    uint32_t slot; /**< Of a node that only reads a slot. */
    bool is_variable, is_constant;
};

static inline p31_datum p31_run(const p31_code *node, p31_machine *m, p31_datum *frame) {
    return node->run(node, m, frame);
}

/** p31_run for a caller that keeps no hold on an aggregate, so that a variable stays the owner of its own. */
static inline p31_datum p31_peek(const p31_code *node, p31_machine *m, p31_datum *frame) {
    return node->is_variable ? frame[node->slot] : node->run(node, m, frame);
}

/** A function may look at its first argument mostly through two of its attributes, as at the two ends of a
 *  relationship. A call that looks at nothing else of it has the same result for all with the same two. */
typedef struct p31_call_projection {
    const p31_variable *parameter;   /**< NULL if the function is not of that sort. */
    const p31_attribute *origins[2]; /**< The second may be NULL. */
    bool changed;  /**< The function assigns to the parameter, which rules it out after all. */
    uint32_t flag; /**< The slot that any other look at the argument sets. */
} p31_call_projection;

/** A function, a procedure, the derivation of an attribute or the value of a constant. */
typedef struct p31_routine {
    const p31_code *body;
    uint32_t frame_size;
    uint32_t first_argument, argument_count; /**< Their slots. */
    uint32_t site;
    p31_call_projection projection;
    bool pure; /**< Its result depends on its arguments alone, and it changes nothing. */
} p31_routine;

struct p31_rulebook {
    const p31_schema *schema;
    _Atomic(const p31_routine *) *routines; /**< Those of algorithms, then attributes, then constants. */

    pthread_mutex_t lock; /**< Guards the rest. */
    p31_arena arena;
    p31_map fragments, too_large;
    uint32_t site_count;
};

/** `program` starts out zeroed, and is to be freed either way. False when memory runs out. */
bool p31_rulebook_init(p31_rulebook *program, const p31_schema *schema);
void p31_rulebook_free(p31_rulebook *program);

/* The sites of p31_memo_key: these, then two for the users of each entity, then those from p31_new_site. */
enum { P31_SITE_ATTRIBUTE = 1, P31_SITE_OBJECT_NAMES, P31_SITE_USERS };

/** `entity` is its index plus 1, or 0 for any. */
static inline uint32_t p31_users_site(uint32_t entity, bool repeats) {
    return P31_SITE_USERS + 2 * entity + repeats;
}

/** The routine with this place in p31_rulebook.routines; NULL and a fault if it cannot be compiled. */
const p31_routine *p31_compile_routine(p31_machine *m, uint32_t id);

static inline const p31_routine *p31_routine_at(p31_machine *m, uint32_t id) {
    const p31_routine *routine = atomic_load_explicit(&m->program->routines[id], memory_order_acquire);
    return routine ? routine : p31_compile_routine(m, id);
}

static inline uint32_t p31_attribute_routine(const p31_schema *schema, const p31_attribute *attribute) {
    return schema->algorithm_count + attribute->index;
}

static inline uint32_t p31_constant_routine(const p31_schema *schema, const p31_constant *constant) {
    return schema->algorithm_count + schema->attribute_count + constant->index;
}

/** The value of a derived attribute. */
p31_datum p31_derive(p31_machine *m, const p31_attribute *attribute, p31_datum self);

/** Evaluates any part of an expression on its own, in a frame of `algorithm`, which is NULL outside any. */
p31_datum p31_evaluate_fragment(p31_machine *m, const p31_expr *expr, const p31_algorithm *algorithm,
                                p31_datum *frame);

/** A bound of the type of an attribute of `self`; `?` if there is none. */
p31_datum p31_bound_value(p31_machine *m, const p31_bound *bound, p31_datum self);

#endif
