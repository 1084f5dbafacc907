#include "check/compile/compiler.h"
#include "express/deferred.h"

/* Far more than any one routine needs, unless its aliases multiply. */
enum { MAX_CODE_BYTES = 64 << 20, MAX_HEIGHT = 2 * P31_EXPRESS_MAX_HEIGHT };

bool p31_rulebook_init(p31_rulebook *program, const p31_schema *schema) {
    program->schema = schema;
    program->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    program->site_count = p31_users_site(schema->entity_count + 1, false);
    size_t routines = (size_t)schema->algorithm_count + schema->attribute_count + schema->constant_count;
    program->routines = p31_arena_zero(&program->arena, routines, sizeof *program->routines);
    return program->routines != NULL;
}

void p31_rulebook_free(p31_rulebook *program) {
    pthread_mutex_destroy(&program->lock);
    p31_map_free(&program->fragments);
    p31_map_free(&program->too_large);
    p31_arena_free(&program->arena);
}

static const void *run_job(p31_rule_compiler *c, p31_compile_job job, const void *subject) {
    if (setjmp(c->failed) != 0)
        return NULL;
    return job(c, subject);
}

static const void *try_job(p31_rule_compiler *c, p31_compile_job job, const void *subject, const void *key) {
    p31_rulebook *program = c->program;
    if (p31_map_find(&program->too_large, (uintptr_t)key)) {
        p31_abandon(c->m, P31_FAULT_CODE);
        return NULL;
    }
    p31_arena_mark mark = p31_arena_save(&program->arena);
    const void *result = run_job(c, job, subject);
    if (!result)
        p31_arena_rewind(&program->arena, mark);
    if (c->m->fault == P31_FAULT_CODE && !p31_map_insert(&program->too_large, (uintptr_t)key, NULL))
        p31_abandon(c->m, P31_FAULT_NO_MEMORY);
    return result;
}

const void *p31_compile(p31_machine *m, p31_compile_job job, const void *subject, const void *key) {
    if (m->fault)
        return NULL;
    p31_rule_compiler c = {.m = m, .program = m->program, .optimise = m->optimise};
    /* Which rule happens to be first to need a function must not change what it is charged. */
    int64_t steps = m->steps;
    uint64_t memory = m->limits.memory;
    m->steps = INT64_MAX;
    m->limits.memory = memory + ((uint64_t)16 * MAX_CODE_BYTES);
    pthread_mutex_lock(&m->program->lock);
    const void *result = try_job(&c, job, subject, key);
    pthread_mutex_unlock(&m->program->lock);
    m->steps = steps;
    m->limits.memory = memory;
    return result;
}

void p31_compile_guard(p31_rule_compiler *c) {
    if (c->height > MAX_HEIGHT)
        p31_abandon(c->m, P31_FAULT_CODE);
    if (!p31_may_recurse(c->m))
        longjmp(c->failed, 1);
}

void *p31_compile_alloc(p31_rule_compiler *c, size_t count, size_t size) {
    c->size += count * size;
    void *bytes = c->size > MAX_CODE_BYTES ? NULL : p31_arena_zero(&c->program->arena, count, size);
    if (bytes)
        return bytes;
    p31_abandon(c->m, c->size > MAX_CODE_BYTES ? P31_FAULT_CODE : P31_FAULT_NO_MEMORY);
    longjmp(c->failed, 1);
}

p31_code *p31_node_new(p31_rule_compiler *c, size_t size, p31_runner run) {
    p31_code *node = p31_compile_alloc(c, 1, size);
    node->run = run;
    return node;
}

uint32_t p31_new_site(p31_rule_compiler *c) {
    return c->program->site_count++;
}

/* The type's computed bounds run in the formula's frame. */
static void compile_formula(p31_rule_compiler *c, p31_routine *routine, p31_formula formula,
                            const p31_type *type) {
    uint32_t size = formula.frame_size;
    for (const p31_type *level = type; level && p31_type_is_aggregate(level); level = level->element) {
        size = level->low.formula.frame_size > size ? level->low.formula.frame_size : size;
        size = level->high.formula.frame_size > size ? level->high.formula.frame_size : size;
    }
    c->scope.frame_size = size + 1;
    routine->body = p31_compile_coerced(c, p31_compile_expr(c, formula.expr), type, true);
    routine->pure = true;
}

static const void *routine_job(p31_rule_compiler *c, const void *subject) {
    uint32_t id = *(const uint32_t *)subject;
    const p31_routine *ready = atomic_load_explicit(&c->program->routines[id], memory_order_relaxed);
    if (ready)
        return ready;
    const p31_schema *schema = c->program->schema;
    p31_routine *routine = p31_compile_alloc(c, 1, sizeof *routine);
    if (id < schema->algorithm_count) {
        const p31_algorithm *algorithm = schema->algorithms[id];
        c->scope = (p31_code_scope){.algorithm = algorithm, .frame_size = algorithm->frame_size + 1};
        p31_plan_projection(c);
        routine->body = p31_compile_body(c);
        routine->projection = c->scope.projection;
        routine->first_argument = 1;
        routine->argument_count = algorithm->parameter_count;
        routine->pure = algorithm->kind == P31_ALGORITHM_FUNCTION && !algorithm->parent;
    } else if (id - schema->algorithm_count < schema->attribute_count) {
        const p31_attribute *attribute = schema->attributes[id - schema->algorithm_count];
        if (!p31_schema_complete_derivation(schema, attribute)) {
            p31_abandon(c->m, P31_FAULT_NO_MEMORY);
            longjmp(c->failed, 1);
        }
        compile_formula(c, routine, attribute->derivation, attribute->type);
        routine->argument_count = 1;
    } else {
        const p31_constant *constant =
            schema->constants[id - schema->algorithm_count - schema->attribute_count];
        compile_formula(c, routine, constant->value, constant->type);
    }
    routine->frame_size = c->scope.frame_size;
    routine->site = p31_new_site(c);
    atomic_store_explicit(&c->program->routines[id], routine, memory_order_release);
    return routine;
}

const p31_routine *p31_compile_routine(p31_machine *m, uint32_t id) {
    return p31_compile(m, routine_job, &id, &m->program->routines[id]);
}

typedef struct fragment {
    const p31_expr *expr;
    const p31_algorithm *algorithm;
} fragment;

static const void *fragment_job(p31_rule_compiler *c, const void *subject) {
    const fragment *wanted = subject;
    uint64_t *known = p31_map_insert(&c->program->fragments, (uintptr_t)wanted->expr, NULL);
    if (!known) {
        p31_abandon(c->m, P31_FAULT_NO_MEMORY);
        return NULL;
    }
    c->scope = (p31_code_scope){.algorithm = wanted->algorithm, .fixed_frame = true};
    if (*known == 0)
        *known = (uintptr_t)p31_compile_expr(c, wanted->expr);
    return (const void *)(uintptr_t)*known; /* NOLINT(performance-no-int-to-ptr) */
}

p31_datum p31_evaluate_fragment(p31_machine *m, const p31_expr *expr, const p31_algorithm *algorithm,
                                p31_datum *frame) {
    uint64_t *known = m->fault ? NULL : p31_map_insert(&m->fragments, (uintptr_t)expr, NULL);
    if (!known)
        return m->fault ? P31_NONE : p31_abandon(m, P31_FAULT_NO_MEMORY);
    const p31_code *node = (const p31_code *)(uintptr_t)*known; /* NOLINT(performance-no-int-to-ptr) */
    if (!node) {
        node = p31_compile(m, fragment_job, &(fragment){expr, algorithm}, expr);
        *known = (uintptr_t)node;
    }
    return node ? p31_run(node, m, frame) : P31_NONE;
}

p31_datum p31_bound_value(p31_machine *m, const p31_bound *bound, p31_datum self) {
    if (bound->kind != P31_BOUND_COMPUTED)
        return bound->kind == P31_BOUND_FIXED ? p31_integer(bound->value) : P31_NONE;
    if (!p31_may_recurse(m))
        return P31_NONE;
    p31_arena_mark mark = p31_arena_save(&m->frames);
    p31_datum *frame = p31_new_frame(m, bound->formula.frame_size + 1), value = P31_NONE;
    if (frame) {
        frame[0] = self;
        value = p31_evaluate_fragment(m, bound->formula.expr, NULL, frame);
    }
    p31_arena_rewind(&m->frames, mark);
    return value;
}
