#include "check/optimise/join.h"

#include "check/machine/aggregate.h"
#include "check/machine/compare.h"
#include "check/machine/object.h"
#include "check/optimise/syntax.h"

enum {
    WORTH_JOINING = 4,    /* members */
    NESTED_JOINS = 2,     /* each doubles the code within it */
    ANALYSIS_BUDGET = 32, /* functions that a probe is followed into */
};

struct p31_join {
    uint32_t slot; /* of the query's variable */
    uint32_t site;
    const p31_code *probed; /* the conjunct, or NULL to go by key */
    const p31_code *key, *sought;
    p31_expr_kind relation;
};

/* ---- By key ---- */

typedef struct key_entry {
    uint64_t hash;
    uint32_t position;
} key_entry;

/* Sorted. The members whose key could not be worked out are under UNREADABLE, and always candidates. */
typedef struct key_index {
    size_t count;
    key_entry entries[];
} key_index;

typedef P31_ARRAY(key_entry) key_entries;

enum { UNREADABLE = 0 };

static int by_hash(const void *a, const void *b) {
    const key_entry *x = a, *y = b;
    return x->hash != y->hash ? (x->hash > y->hash) - (x->hash < y->hash)
                              : p31_order_of_integers(x->position, y->position);
}

static int by_number(const void *a, const void *b) {
    return p31_order_of_integers(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* Sorts, drops the repeats, and returns the new count. */
static size_t sort_numbers(uint32_t *numbers, size_t count) {
    size_t kept = count > 0, i = 1;
    while (i < count && numbers[i - 1] <= numbers[i])
        i++;
    if (i < count)
        p31_sort(numbers, count, sizeof *numbers, by_number);
    for (i = 1; i < count; i++)
        if (numbers[i] != numbers[kept - 1])
            numbers[kept++] = numbers[i];
    return kept;
}

/* Work done on speculation may fail where the rule itself would not. Returns whether it did. */
static bool forgive(p31_machine *m) {
    bool failed = m->fault != P31_FAULT_NONE;
    if (m->fault <= P31_FAULT_ENDLESS)
        m->fault = P31_FAULT_NONE;
    return failed;
}

static uint64_t hash_key(const p31_join *join, p31_machine *m, p31_datum key) {
    return (join->relation == P31_EXPR_EQUAL ? p31_hash_equal(m, key) : p31_hash_same(key)) | 1;
}

static void add_keys(const p31_join *join, p31_machine *m, p31_datum *frame, key_entries *entries,
                     uint32_t position) {
    p31_datum key = p31_run(join->key, m, frame);
    bool many = join->relation == P31_EXPR_IN, room = true;
    uint32_t count = many ? (p31_is_aggregate(key) ? key.count : 0) : !p31_is_indeterminate(key);
    for (uint32_t i = 0; i < count && room && !m->fault; i++) {
        uint64_t hash = hash_key(join, m, many ? p31_elements(key)[i] : key);
        room = P31_PUSH(entries, (key_entry){hash, position});
    }
    if (!room || (forgive(m) && !P31_PUSH(entries, (key_entry){UNREADABLE, position})))
        p31_abandon(m, P31_FAULT_NO_MEMORY);
}

static const key_index *build_index(const p31_join *join, p31_machine *m, p31_datum *frame,
                                    p31_datum source) {
    key_entries entries = {0};
    int64_t steps = m->steps; /* the rule that happens to be first does not pay for all */
    for (uint32_t i = 0; i < source.count && !m->fault; i++, m->steps = steps) {
        p31_arena_mark mark = p31_arena_save(&m->scratch);
        frame[join->slot] = p31_elements(source)[i];
        add_keys(join, m, frame, &entries, i);
        p31_arena_rewind(&m->scratch, mark);
    }
    size_t size = entries.count * sizeof *entries.items;
    key_index *index = m->fault ? NULL : p31_take_from(m, &m->lasting, sizeof *index + size);
    if (index) {
        p31_sort(entries.items, entries.count, sizeof *entries.items, by_hash);
        index->count = entries.count;
        if (entries.items)
            memcpy(index->entries, entries.items, size);
        p31_lasting_store(m, P31_LASTING_JOIN, join->site, index);
    }
    P31_ARRAY_FREE(&entries);
    return index;
}

/* The number of entries whose hash is at most this one. */
static size_t count_up_to(const key_index *index, uint64_t hash) {
    size_t low = 0, high = index->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (index->entries[middle].hash <= hash)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool find_by_key(const p31_join *join, p31_machine *m, p31_datum *frame, p31_datum source,
                        p31_candidates *found) {
    p31_datum sought = p31_run(join->sought, m, frame);
    uint64_t hash = hash_key(join, m, sought);
    if (forgive(m))
        return false;
    const key_index *index = p31_lasting_find(m, P31_LASTING_JOIN, join->site);
    if (!index && (index = build_index(join, m, frame, source)) == NULL)
        return false;
    size_t unreadable = count_up_to(index, UNREADABLE), first = count_up_to(index, hash - 1);
    size_t count = unreadable + count_up_to(index, hash) - first;
    uint32_t *positions = p31_take(m, count * sizeof *positions);
    if (!positions || !p31_spend(m, count / 8))
        return false;
    for (size_t i = 0; i < count; i++)
        positions[i] = index->entries[i < unreadable ? i : first + i - unreadable].position;
    *found = (p31_candidates){positions, (uint32_t)sort_numbers(positions, count)};
    return true;
}

/* ---- By probe ---- */

static void single_out(p31_machine *m, uint32_t instance) {
    if (!P31_PUSH(&m->singled, instance))
        p31_abandon(m, P31_FAULT_NO_MEMORY);
}

static void single_out_targets(p31_machine *m, p31_value value) {
    value = p31_value_untyped(value);
    if (p31_value_is(value, P31_VALUE_REFERENCE))
        single_out(m, p31_value_index(value));
    else if (p31_value_is(value, P31_VALUE_LIST) && p31_spend(m, p31_value_count(value)))
        for (uint32_t i = 0; i < p31_value_count(value); i++)
            single_out_targets(m, p31_value_members(value)[i]);
}

/* `other` is compared with the probe, or with the members of an inverse attribute of it. */
static void meet_one(p31_machine *m, p31_datum probe, p31_datum other) {
    if (other.kind != P31_D_INSTANCE)
        return;
    m->touched = true;
    uint32_t instance = (uint32_t)other.as.integer;
    if (probe.kind == P31_D_PROBE)
        single_out(m, instance);
    else if (p31_is_a(m, other, probe.as.inverse->inverse_entity))
        single_out_targets(m, p31_model_attribute(m->model, instance, probe.as.inverse->inverse_of));
}

static void meet(p31_machine *m, p31_datum *probe, p31_datum other) {
    if (probe->kind != P31_D_PROBE && probe->kind != P31_D_PROBE_INVERSE)
        return;
    meet_one(m, *probe, other);
    for (uint32_t i = 0; p31_is_aggregate(other) && i < other.count && p31_spend(m, 1); i++)
        meet_one(m, *probe, p31_elements(other)[i]);
    if (probe->kind == P31_D_PROBE_INVERSE)
        *probe = p31_empty(P31_D_SET);
}

void p31_probe_operands(p31_machine *m, p31_datum *left, p31_datum *right) {
    meet(m, left, *right);
    meet(m, right, *left);
}

void p31_sort_singled(p31_machine *m, size_t first) {
    if (m->singled.count > first)
        m->singled.count = first + sort_numbers(m->singled.items + first, m->singled.count - first);
}

/* The source is an extent, so the order of instances is that of positions. */
static bool find_by_probe(const p31_join *join, p31_machine *m, p31_datum *frame, p31_datum source,
                          p31_candidates *found) {
    size_t first = m->singled.count;
    frame[join->slot] = P31_SIGNAL(P31_D_PROBE);
    m->probing = true;
    bool selects_probe = p31_is_true(p31_run(join->probed, m, frame));
    m->probing = false;
    p31_sort_singled(m, first);
    size_t end = m->singled.count;
    m->singled.count = first;
    uint32_t *positions = forgive(m) || selects_probe ? NULL : p31_take(m, (end - first) * sizeof *positions);
    if (!positions)
        return false;
    *found = (p31_candidates){positions, 0};
    for (size_t i = first; i < end; i++) {
        int64_t at = p31_find_member(m, source, p31_instance_datum(m->singled.items[i]));
        if (at >= 0)
            positions[found->count++] = (uint32_t)at;
    }
    return true;
}

p31_candidates p31_join_candidates(const p31_join *join, p31_machine *m, p31_datum *frame, p31_datum source) {
    p31_candidates found;
    if (source.count >= WORTH_JOINING && source.kind != P31_D_ARRAY && !m->probing && !m->fault &&
        (join->probed ? find_by_probe : find_by_key)(join, m, frame, source, &found))
        return found;
    return (p31_candidates){NULL, source.count};
}

/* ---- Which conjuncts allow a probe ---- */

typedef struct analysis {
    const p31_schema *schema;
    const p31_entity_decl *entity; /* what the probe is an instance of */
    const p31_variable *probe;     /* the variable that holds it, in the code being looked at */
    const p31_variable *followed[ANALYSIS_BUDGET];
    unsigned followed_count;
} analysis;

static bool allows_probe(const p31_expr *expr, void *context);

static bool bounds_mention(const p31_type *type, const p31_variable *variable) {
    for (; type && p31_type_is_aggregate(type); type = type->element)
        if ((type->low.kind == P31_BOUND_COMPUTED && p31_mentions(type->low.formula.expr, variable)) ||
            (type->high.kind == P31_BOUND_COMPUTED && p31_mentions(type->high.formula.expr, variable)))
            return true;
    return false;
}

static bool parameter_allows_probe(analysis *a, const p31_algorithm *function,
                                   const p31_variable *parameter) {
    for (unsigned i = 0; i < a->followed_count; i++)
        if (a->followed[i] == parameter)
            return true;
    if (a->followed_count == ANALYSIS_BUDGET || p31_has_nested(a->schema, function))
        return false;
    const p31_variable *outer = a->probe;
    a->probe = a->followed[a->followed_count++] = parameter;
    bool allowed =
        !bounds_mention(function->result, parameter) && p31_block_satisfies(function->body, allows_probe, a);
    for (uint32_t i = 0; i < function->variable_count && allowed; i++) {
        const p31_variable *local = function->variables[i];
        allowed =
            !bounds_mention(local->type, parameter) && (!local->initial || allows_probe(local->initial, a));
    }
    a->probe = outer;
    return allowed;
}

static bool is_probe_inverse(const analysis *a, const p31_expr *expr) {
    const p31_attribute *origin = expr->kind == P31_EXPR_ATTRIBUTE ? expr->as.attribute.origin : NULL;
    return origin && p31_is_variable(expr->operands[0], a->probe) && origin->kind == P31_ATTRIBUTE_INVERSE &&
           !origin->redeclared && origin->type->kind == P31_TYPE_SET &&
           p31_entity_is_a(a->entity, origin->owner);
}

/* Whether p31_probe_operands knows what to do with this operand. */
static bool meets_probe(const analysis *a, const p31_expr *expr, uint32_t side) {
    const p31_expr *operand = expr->operands[side];
    bool is_probe = p31_is_variable(operand, a->probe), known;
    if (expr->kind == P31_EXPR_SAME || expr->kind == P31_EXPR_NOT_SAME)
        known = is_probe;
    else if (expr->kind == P31_EXPR_IN)
        known = side == 0 ? is_probe && !p31_argument_of(expr->operands[1], P31_BUILTIN_TYPEOF)
                          : is_probe_inverse(a, operand);
    else
        known = expr->kind == P31_EXPR_MULTIPLY && is_probe_inverse(a, operand);
    return known && !p31_mentions(expr->operands[!side], a->probe);
}

static bool allows_probe(const p31_expr *expr, void *context) {
    analysis *a = context;
    const p31_algorithm *function = expr->kind == P31_EXPR_CALL ? expr->as.algorithm : NULL;
    if (p31_is_variable(expr, a->probe) || (function && function->parent))
        return false;
    for (uint32_t i = 0; i < expr->operand_count; i++) {
        const p31_expr *operand = expr->operands[i];
        bool passed_on = function && p31_is_variable(operand, a->probe);
        if (passed_on ? !parameter_allows_probe(a, function, function->variables[i])
                      : !meets_probe(a, expr, i) && !allows_probe(operand, a))
            return false;
    }
    return true;
}

/* ---- Choosing the conjunct ---- */

static bool plan_by_key(p31_rule_compiler *c, p31_join *join, const p31_expr *query,
                        const p31_expr *conjunct) {
    const p31_variable *member = query->as.variable;
    if (conjunct->kind != P31_EXPR_EQUAL && conjunct->kind != P31_EXPR_SAME && conjunct->kind != P31_EXPR_IN)
        return false;
    for (int side = conjunct->kind == P31_EXPR_IN; side < 2; side++) {
        const p31_expr *key = conjunct->operands[side], *sought = conjunct->operands[!side];
        if (p31_mentions(key, member) && p31_depends_only_on(key, member) && !p31_mentions(sought, member) &&
            !p31_depends_only_on(sought, NULL) && key->kind != P31_EXPR_GROUP) {
            join->relation = conjunct->kind;
            join->key = p31_compile_expr(c, key);
            join->sought = p31_compile_expr(c, sought);
            return true;
        }
    }
    return false;
}

static bool plan_by_probe(p31_rule_compiler *c, p31_join *join, const p31_expr *query,
                          const p31_expr *conjunct) {
    const p31_expr *source = query->operands[0];
    if (source->kind != P31_EXPR_POPULATION || !p31_mentions(conjunct, query->as.variable))
        return false;
    analysis a = {.schema = c->program->schema, .entity = source->as.entity, .probe = query->as.variable};
    if (allows_probe(conjunct, &a))
        join->probed = p31_compile_expr(c, conjunct);
    return join->probed != NULL;
}

typedef bool (*planner)(p31_rule_compiler *c, p31_join *join, const p31_expr *query,
                        const p31_expr *conjunct);

static bool plan(p31_rule_compiler *c, p31_join *join, const p31_expr *query, const p31_expr *expr,
                 planner way) {
    if (expr->kind != P31_EXPR_AND)
        return way(c, join, query, expr);
    return plan(c, join, query, expr->operands[0], way) || plan(c, join, query, expr->operands[1], way);
}

const p31_join *p31_compile_join(p31_rule_compiler *c, const p31_expr *query) {
    const p31_expr *source = query->operands[0], *condition = query->operands[1];
    if (c->joins == NESTED_JOINS || !p31_contains(source, P31_EXPR_POPULATION) ||
        !p31_depends_only_on(source, NULL))
        return NULL;
    p31_join *join = p31_compile_alloc(c, 1, sizeof *join);
    join->slot = p31_slot_of(query->as.variable);
    join->site = p31_new_site(c);
    /* The index is built in a loop of its own, so nothing may be hoisted out to this one. */
    p31_query_scope *scope = c->scope.query;
    c->scope.query = NULL;
    c->joins++;
    bool planned =
        plan(c, join, query, condition, plan_by_key) || plan(c, join, query, condition, plan_by_probe);
    c->joins--;
    c->scope.query = scope;
    return planned ? join : NULL;
}
