#include "check/optimise/closure.h"

#include "check/machine/aggregate.h"
#include "check/optimise/closure_shape.h"

/* ---- One step ---- */

typedef struct stepper {
    const p31_code *next;
    uint32_t frame_size;
} stepper;

/* Repeats among the neighbours change nothing, so they are left in. */
static stepper compile_stepper(p31_rule_compiler *c, const p31_closure_shape *shape) {
    p31_code_scope outer = c->scope;
    c->scope = (p31_code_scope){.algorithm = shape->function, .frame_size = shape->function->frame_size + 1};
    const p31_code *next = p31_compile_expr(c, shape->values[shape->loop.source->slot]);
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
    return m->fault ? P31_NONE : p31_is_instance_list(next) ? next : p31_abandon(m, P31_FAULT_ENDLESS);
}

static bool gave_up(p31_machine *m) {
    if (m->fault != P31_FAULT_ENDLESS)
        return false;
    m->fault = P31_FAULT_NONE;
    return true;
}

/* ---- The search ---- */

typedef struct closure_node {
    p31_code node;
    stepper stepper;
    const p31_code *as_written;
} closure_node;

typedef struct search {
    p31_datum start, seen, found;
} search;

static void visit(const closure_node *self, p31_machine *m, search *s, p31_datum instance) {
    p31_datum next = neighbours(&self->stepper, m, instance);
    for (uint32_t i = 0; i < next.count && p31_spend(m, 1); i++) {
        p31_datum item = p31_elements(next)[i];
        if (item.as.integer == s->start.as.integer || p31_find_member(m, s->seen, item) >= 0 ||
            p31_find_member(m, s->found, item) >= 0)
            continue;
        s->found = p31_append(m, s->found, item);
        visit(self, m, s, item);
    }
}

static p31_datum run_closure(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const closure_node *self = (const closure_node *)node;
    search s = {frame[1], frame[2], p31_empty(P31_D_SET)};
    if (s.start.kind != P31_D_INSTANCE || !p31_is_aggregate(s.seen))
        return p31_run(self->as_written, m, frame);
    visit(self, m, &s, s.start);
    return gave_up(m) ? p31_run(self->as_written, m, frame) : s.found;
}

const p31_code *p31_compile_closure(p31_rule_compiler *c, const p31_code *body) {
    p31_closure_shape shape;
    if (!p31_match_closure(c->scope.algorithm, &shape))
        return body;
    c->scope.projection.parameter = NULL; /* the search looks at the whole argument */
    closure_node *self = P31_NODE(c, closure_node, run_closure);
    self->stepper = compile_stepper(c, &shape);
    self->as_written = body;
    return &self->node;
}

/* ---- Gathering ---- */

typedef struct gather_node {
    p31_code node;
    stepper stepper;
    uint32_t site, source, index, total; /* the last three are slots */
    const p31_code *start, *turn, *as_written;
} gather_node;

/* Instances on one cycle all reach the same ones, so they are settled together (Tarjan's components). Until
 * then each is remembered as an INTEGER: the number that it got when it was first met. */
typedef struct gathering {
    const gather_node *node;
    p31_machine *m;
    p31_datum *frame;
    uint8_t *barren; /* by instance type; may be NULL */
    int64_t first;   /* the numbers below this are another gathering's */
    int64_t lowest;  /* of the unsettled instances met from the one in hand */
    int64_t giving;  /* the highest number of an unsettled instance that adds something itself */
    P31_ARRAY(uint32_t) waiting;
} gathering;

static p31_datum gather_beyond(gathering *g, p31_datum instance);

/* One turn of the loop, on a list of one. A turn that touches nothing and adds nothing stands for its type.
 */
static p31_datum gather_at(const gathering *g, p31_datum instance) {
    const gather_node *self = g->node;
    const uint32_t type = g->m->type_of[instance.as.integer];
    if (g->barren && g->barren[type])
        return p31_empty(P31_D_SET);
    p31_datum *frame = g->frame;
    frame[self->source] = p31_append(g->m, p31_empty(P31_D_SET), instance);
    frame[self->index] = p31_integer(1);
    frame[self->total] = p31_empty(P31_D_SET);
    g->m->touched = false;
    p31_run(self->turn, g->m, frame);
    if (g->barren && !g->m->touched && !g->m->fault)
        g->barren[type] = frame[self->total].kind == P31_D_SET && frame[self->total].count == 0;
    g->m->touched = true;
    return p31_is_instance_list(frame[self->total]) ? frame[self->total]
                                                    : p31_abandon(g->m, P31_FAULT_ENDLESS);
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
            p31_abandon(m, P31_FAULT_NO_MEMORY);
        g->lowest = lowest < g->lowest ? lowest : g->lowest;
        return all;
    }
    if (g->lowest == number && all.count > 1) /* on a cycle, their order depends on where one starts */
        p31_abandon(m, P31_FAULT_ENDLESS);
    m->cycle_gives = m->cycle_gives || (g->lowest == number && g->giving >= number);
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
        return met < g->first ? p31_abandon(m, P31_FAULT_ENDLESS) : p31_empty(P31_D_SET);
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
        p31_datum more = gather_from(g, p31_elements(next)[i]);
        if (!m->fault && (more.as.members != all.as.members || more.count > all.count))
            all = p31_union(m, all, more);
    }
    return all;
}

/* A closure leaves out its start, but a cycle through the start has gathered from it too. That is harmless if
 * the total already has as much; else this raises P31_FAULT_ENDLESS. */
static void require_own_share(const gathering *g, p31_datum start, p31_datum total) {
    p31_datum own = gather_at(g, start);
    if (g->m->fault || !p31_is_subset(g->m, own, total))
        p31_abandon(g->m, P31_FAULT_ENDLESS);
}

static p31_datum run_gather(const p31_code *node, p31_machine *m, p31_datum *frame) {
    const gather_node *self = (const gather_node *)node;
    p31_datum start = p31_peek(self->start, m, frame), total = frame[self->total];
    if (m->fault || start.kind != P31_D_INSTANCE || total.kind != P31_D_SET || total.owned)
        return p31_run(self->as_written, m, frame);
    m->touched = true;
    gathering g = {.node = self,
                   .m = m,
                   .frame = frame,
                   .barren = p31_type_notes(m, self->site),
                   .first = (int64_t)m->identity + 1,
                   .lowest = INT64_MAX};
    p31_datum more = gather_beyond(&g, start);
    if (m->cycle_gives && !m->fault)
        require_own_share(&g, start, total);
    if (g.waiting.items)
        P31_ARRAY_FREE(&g.waiting);
    frame[self->total] = m->fault ? total : p31_union(m, total, more);
    return gave_up(m) ? p31_run(self->as_written, m, frame) : P31_SIGNAL(P31_D_GO_ON);
}

const p31_code *p31_compile_gather(p31_rule_compiler *c, uint32_t first) {
    p31_gather_shape shape;
    p31_closure_shape closure;
    if (!p31_match_gather(c->program->schema, c->scope.algorithm, first, &shape, &closure))
        return NULL;
    p31_statements both = {c->scope.algorithm->body.statements + first, 2};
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
