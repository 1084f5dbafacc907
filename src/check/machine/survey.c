#include "check/machine/survey.h"

#include <sys/resource.h>

enum {
    STACK_MARGIN = 4 << 20, /* for the tallest expression there can be, and for the C library */
    LEAST_STACK = 32 << 20,
    STACK_PER_INSTANCE = 4 << 10,
    MOST_STACK = 1 << 30
};

bool p31_survey_make(p31_survey *survey, const p31_model *model) {
    const uint32_t words = model->schema ? model->schema->entity_words : 0;
    *survey = (p31_survey){.model = model,
                           .present = calloc(words + (size_t)1, sizeof(uint64_t)),
                           .type_of = malloc((model->instance_count + (size_t)1) * sizeof(uint32_t)),
                           .intact = !model->damaged};
    if (!survey->present || !survey->type_of || p31_model_index_build(&survey->index, model, NULL) != P31_OK)
        return false;
    for (uint32_t i = 0; i < model->instance_count; i++)
        survey->type_of[i] = model->instances[i].type;
    for (uint32_t i = 0; i < model->type_count; i++) {
        uint32_t count;
        p31_model_instances_of(&survey->index, i, &count);
        survey->intact = survey->intact && (count == 0 || model->types[i]->sound);
        for (uint32_t word = 0; count > 0 && model->types[i]->entity_set && word < words; word++)
            survey->present[word] |= model->types[i]->entity_set[word];
    }
    return true;
}

void p31_survey_free(p31_survey *survey) {
    p31_model_index_free(&survey->index);
    free(survey->present);
    free(survey->type_of);
    survey->present = NULL;
    survey->type_of = NULL;
}

static uint64_t limit_or(uint64_t given, uint64_t usual) {
    const uint64_t most = UINT64_C(1) << 56; /* so that sums of limits cannot overflow */
    return given == 0 ? usual : given < most ? given : most;
}

bool p31_machine_start(p31_machine *m, p31_rulebook *program, const p31_survey *survey,
                       const p31_check_options *options) {
    const p31_model *model = survey->model;
    const uint64_t instances = model->instance_count;
    *m = (p31_machine){.optimise = !options->no_optimise,
                       .limits = {limit_or(options->max_steps, 20000000 + 200 * instances),
                                  limit_or(options->max_depth, 10000 + 8 * instances),
                                  limit_or(options->max_memory, (256 << 20) + 1024 * instances)},
                       .program = program,
                       .schema = model->schema,
                       .model = model,
                       .instances = model->instances,
                       .types = model->types,
                       .type_of = survey->type_of,
                       .intact = survey->intact,
                       .index = &survey->index,
                       .present = survey->present};
    /* With a chunk in each, going back to a mark never has one to release. */
    return p31_arena_alloc(&m->scratch, 1) && p31_arena_alloc(&m->frames, 1);
}

/* Only the pages of a stack that are used take memory, but all count against a limit on address space. */
static size_t stack_size(const p31_model *model, unsigned threads) {
    uint64_t size = LEAST_STACK + (uint64_t)STACK_PER_INSTANCE * model->instance_count;
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && size > space.rlim_cur / 4 / threads)
        size = space.rlim_cur / 4 / threads;
    return size < MOST_STACK ? (size_t)size : MOST_STACK;
}

bool p31_machine_thread_start(p31_thread *thread, size_t *stack, const p31_model *model, unsigned threads,
                              void *(*work)(void *), void *context) {
    for (size_t size = stack_size(model, threads); size > STACK_MARGIN; size /= 2) {
        *stack = size - STACK_MARGIN;
        if (p31_thread_start(thread, size, work, context))
            return true;
    }
    return false;
}
