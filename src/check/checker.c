/* A check of one model: its division into tasks, and the threads that do them. */
#include "plib31/check.h"

#include "base/error.h"
#include "check/machine/survey.h"
#include "check/rules/worker.h"
#include "check/structure/structure.h"

enum { TASK_INSTANCES = 4096, MAX_THREADS = 64 };

struct p31_checker {
    p31_check_options options;
    p31_rulebook program;
    p31_rule_book book;
};

/* A global rule, a UNIQUE rule, or else a range of instances. */
typedef struct task {
    const p31_rule *global;
    const p31_entity_decl *entity;
    const p31_unique_rule *unique;
    uint32_t first;
} task;

typedef struct job {
    p31_checker *checker;
    const p31_model *model;
    p31_survey survey;
    /* By instance. Threads only mark faults of structure, so that which are listed does not depend on them.
     */
    uint8_t *malformed;
    P31_ARRAY(task) tasks;
    atomic_size_t next_task;
    atomic_bool lacked_memory;
} job;

typedef struct share {
    job *job;
    p31_worker worker;
    size_t stack; /* how much it may use */
    p31_thread thread;
} share;

p31_status p31_checker_create(p31_checker **out, const p31_schema *schema, const p31_check_options *options,
                              p31_error *error) {
    *out = NULL;
    if (!schema)
        return p31_fail(error, P31_E_USAGE, "a checker needs a schema");
    if (schema->type_count > P31_MAX_DEFINED_TYPES)
        return p31_fail(error, P31_E_LIMIT, "schema %s has more than %d types", schema->name->text,
                        P31_MAX_DEFINED_TYPES);
    p31_checker *checker = calloc(1, sizeof *checker);
    if (!checker)
        return p31_fail_memory(error);
    if (options)
        checker->options = *options;
    if (!p31_rulebook_init(&checker->program, schema) ||
        !p31_rule_book_init(&checker->book, schema, &checker->program.arena)) {
        p31_checker_free(checker);
        return p31_fail_memory(error);
    }
    *out = checker;
    return P31_OK;
}

void p31_checker_free(p31_checker *checker) {
    if (checker)
        p31_rulebook_free(&checker->program);
    free(checker);
}

/* The tasks that cannot be divided come first, so that none is left running alone at the end. */
static bool list_tasks(job *j) {
    const p31_schema *schema = j->model->schema;
    bool room = true;
    const p31_algorithm *last = NULL;
    for (const p31_rule *rule = j->checker->book.whole; rule; last = rule->global, rule = rule->next)
        if (rule->global != last)
            room = room && P31_PUSH(&j->tasks, (task){.global = rule});
    for (uint32_t word = 0; word < schema->entity_words; word++)
        for (uint64_t bits = j->survey.present[word]; bits; bits &= bits - 1) {
            const p31_entity_decl *entity = schema->entities[word * 64 + (uint32_t)__builtin_ctzll(bits)];
            for (uint32_t i = 0; i < entity->unique_rule_count; i++)
                room =
                    room && P31_PUSH(&j->tasks, (task){.entity = entity, .unique = &entity->unique_rules[i]});
        }
    for (uint64_t first = 0; first < j->model->instance_count; first += TASK_INSTANCES)
        room = room && P31_PUSH(&j->tasks, (task){.first = (uint32_t)first});
    return room;
}

static unsigned count_threads(const job *j) {
    unsigned threads = p31_thread_count(j->checker->options.threads);
    const unsigned useful = 1 + j->model->instance_count / TASK_INSTANCES;
    threads = threads < useful ? threads : useful;
    return threads < MAX_THREADS ? threads : MAX_THREADS;
}

static uint32_t end_of_range(const p31_model *model, uint32_t first) {
    return model->instance_count - first > TASK_INSTANCES ? first + TASK_INSTANCES : model->instance_count;
}

/* The survey is one thread's work. Meanwhile the others check the structure, which does not need it. */
static void prepare_part(void *context, size_t part) {
    job *j = context;
    const uint32_t first = part == 0 ? 0 : (uint32_t)(part - 1) * TASK_INSTANCES;
    if (part == 0
            ? !p31_survey_make(&j->survey, j->model)
            : p31_mark_structure(j->model, first, end_of_range(j->model, first), j->malformed) != P31_OK)
        atomic_store(&j->lacked_memory, true);
}

static bool prepare(job *j) {
    const size_t instances = j->model->instance_count,
                 ranges = (instances + TASK_INSTANCES - 1) / TASK_INSTANCES;
    j->malformed = calloc(instances + 1, 1);
    if (!j->malformed)
        return false;
    p31_run_in_parallel(&(p31_parallel_job){
        .count = 1 + ranges, .threads = count_threads(j), .context = j, .work = prepare_part});
    return !atomic_load(&j->lacked_memory) && list_tasks(j);
}

static void start_worker(p31_worker *w, const job *j) {
    const p31_check_options *options = &j->checker->options;
    const uint64_t instances = j->model->instance_count;
    const bool started = p31_machine_start(&w->m, &j->checker->program, &j->survey, options);
    w->limits = w->m.limits;
    w->budget = options->no_optimise ? UINT64_MAX : 10 * w->limits.steps + 1000 * instances;
    w->book = &j->checker->book;
    w->report = p31_report_create();
    w->plans = P31_NEW_ARRAY(&w->m.lasting, p31_type_plan *, j->model->type_count);
    if (!started || !w->report || !w->plans)
        w->stopped = P31_FAULT_NO_MEMORY;
}

static void do_task(p31_worker *w, const task *t) {
    if (t->global)
        p31_check_global_rule(w, t->global);
    else if (t->unique)
        p31_check_unique(w, t->entity, t->unique);
    else
        p31_check_instances(w, t->first, end_of_range(w->m.model, t->first));
}

static void *do_share(void *argument) {
    share *s = argument;
    job *j = s->job;
    start_worker(&s->worker, j);
    s->worker.m.stack_floor = (uintptr_t)__builtin_frame_address(0) - s->stack;
    for (size_t next; !s->worker.stopped && (next = atomic_fetch_add(&j->next_task, 1)) < j->tasks.count;)
        do_task(&s->worker, &j->tasks.items[next]);
    if (s->worker.stopped)
        atomic_store(&j->next_task, j->tasks.count);
    return NULL;
}

/* Moves a share's findings to the report, and frees it. Returns why it stopped. */
static p31_machine_fault collect(share *s, p31_report *report) {
    p31_machine_fault stopped = s->worker.stopped;
    if (!stopped && p31_report_move(report, s->worker.report) != P31_OK)
        stopped = P31_FAULT_NO_MEMORY;
    p31_worker_free(&s->worker);
    return stopped;
}

static p31_machine_fault run_here(job *j, p31_report *report, bool may_start_again) {
    share s = {.job = j, .worker.small_stack = may_start_again, .stack = P31_BORROWED_STACK};
    atomic_store(&j->next_task, 0);
    do_share(&s);
    return collect(&s, report);
}

static p31_machine_fault run_on_threads(job *j, p31_report *report) {
    unsigned wanted = count_threads(j), started = 0;
    share *shares = calloc(wanted, sizeof *shares);
    if (!shares)
        return P31_FAULT_NO_MEMORY;
    atomic_store(&j->next_task, 0);
    for (; started < wanted; started++) {
        share *s = &shares[started];
        s->job = j;
        if (!p31_machine_thread_start(&s->thread, &s->stack, j->model, wanted, do_share, s))
            break;
    }
    p31_machine_fault stopped = started == 0 ? run_here(j, report, false) : P31_FAULT_NONE;
    for (unsigned i = 0; i < started; i++) {
        p31_thread_join(&shares[i].thread);
        if (collect(&shares[i], report) != P31_FAULT_NONE)
            stopped = P31_FAULT_NO_MEMORY;
    }
    free(shares);
    return stopped;
}

p31_status p31_check(p31_checker *checker, const p31_model *model, p31_report *report, p31_error *error) {
    if (!checker || !model || !report || model->schema != checker->program.schema)
        return p31_fail(error, P31_E_USAGE,
                        "a check needs a report, and a model that is bound to the checker's schema");
    size_t first = p31_report_count(report);
    job j = {.checker = checker, .model = model};
    p31_machine_fault stopped = P31_FAULT_NO_MEMORY;
    if (prepare(&j))
        stopped = model->instance_count < TASK_INSTANCES ? run_here(&j, report, true) : P31_FAULT_STACK;
    if (stopped == P31_FAULT_STACK)
        stopped = run_on_threads(&j, report);
    if (!stopped && memchr(j.malformed, 1, model->instance_count) &&
        p31_report_structure(model, j.malformed, P31_MOST_STRUCTURE_FINDINGS, report) != P31_OK)
        stopped = P31_FAULT_NO_MEMORY;
    p31_report_sort(report, first);
    p31_survey_free(&j.survey);
    P31_ARRAY_FREE(&j.tasks);
    free(j.malformed);
    return stopped ? p31_fail_memory(error) : P31_OK;
}
