#include "base/parallel.h"

#include <sched.h>
#include <stdlib.h>

unsigned p31_thread_count(unsigned wanted) {
    cpu_set_t cores;
    if (wanted > 0)
        return wanted;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

bool p31_thread_start(p31_thread *thread, size_t stack, void *(*work)(void *), void *context) {
    pthread_attr_t attributes;
    thread->running = false;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    thread->running = (stack == 0 || pthread_attr_setstacksize(&attributes, stack) == 0) &&
                      pthread_create(&thread->handle, &attributes, work, context) == 0;
    pthread_attr_destroy(&attributes);
    return thread->running;
}

void p31_thread_join(p31_thread *thread) {
    if (thread->running)
        pthread_join(thread->handle, NULL);
    thread->running = false;
}

typedef struct schedule {
    const p31_parallel_job *job;
    pthread_mutex_t lock;
    size_t started;
    size_t finished;
    size_t delivered;
    bool *ready; /* NULL when one thread does all, and so in order. */
} schedule;

static void note_finished(schedule *plan, size_t index) {
    const p31_parallel_job *job = plan->job;
    plan->finished++;
    if (plan->ready)
        plan->ready[index] = true;
    while (job->deliver && plan->delivered < plan->finished && (!plan->ready || plan->ready[plan->delivered]))
        job->deliver(job->context, plan->delivered++);
}

static void *take_work(void *shared) {
    schedule *plan = shared;
    const p31_parallel_job *job = plan->job;
    pthread_mutex_lock(&plan->lock);
    for (;;) {
        if (job->progress)
            job->progress(job->context, plan->finished, job->count);
        if (plan->started == job->count)
            break;
        const size_t index = plan->started++;
        pthread_mutex_unlock(&plan->lock);
        job->work(job->context, index);
        pthread_mutex_lock(&plan->lock);
        note_finished(plan, index);
    }
    pthread_mutex_unlock(&plan->lock);
    return NULL;
}

void p31_run_in_parallel(const p31_parallel_job *job) {
    const size_t allowed = p31_thread_count(job->threads),
                 threads = allowed < job->count ? allowed : job->count;
    schedule plan = {.job = job, .lock = PTHREAD_MUTEX_INITIALIZER};
    plan.ready = threads > 1 ? calloc(job->count, sizeof *plan.ready) : NULL;
    p31_thread *others = plan.ready ? calloc(threads - 1, sizeof *others) : NULL;
    size_t count = 0;
    /* When a thread cannot be started, the others take its share. */
    while (others && count + 1 < threads && p31_thread_start(&others[count], 0, take_work, &plan))
        count++;
    take_work(&plan);
    while (count > 0)
        p31_thread_join(&others[--count]);
    free(others);
    free(plan.ready);
}
