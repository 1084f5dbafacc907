#include "support/parallel.h"

#include "support/memory.h"
#include "support/progress.h"

#include <pthread.h>

typedef struct schedule {
    const parallel_job *job;
    pthread_mutex_t lock;
    size_t started;
    size_t finished;
    size_t delivered;
    bool *ready;
} schedule;

static void *take_work(void *shared) {
    schedule *plan = shared;
    const parallel_job *job = plan->job;
    pthread_mutex_lock(&plan->lock);
    while (plan->started < job->count) {
        const size_t index = plan->started++;
        progress_show(plan->finished, job->count, job->noun);
        pthread_mutex_unlock(&plan->lock);
        job->work(job->context, index);
        pthread_mutex_lock(&plan->lock);
        plan->ready[index] = true;
        plan->finished++;
        while (plan->delivered < job->count && plan->ready[plan->delivered])
            job->deliver(job->context, plan->delivered++);
    }
    progress_show(plan->finished, job->count, job->noun);
    pthread_mutex_unlock(&plan->lock);
    return NULL;
}

void run_in_parallel(const parallel_job *job) {
    schedule plan = {
        .job = job, .lock = PTHREAD_MUTEX_INITIALIZER, .ready = allocate(job->count, sizeof(bool))};
    pthread_t *others = allocate(job->threads, sizeof *others);
    size_t count = 0;
    /* When a thread cannot be started, the others take its share. */
    while (count + 1 < job->threads && count + 1 < job->count &&
           pthread_create(&others[count], NULL, take_work, &plan) == 0)
        count++;
    take_work(&plan);
    while (count > 0)
        pthread_join(others[--count], NULL);
    progress_hide();
    free(others);
    free(plan.ready);
}
