#include "publish/trial.h"

#include "family/row.h"
#include "plib31/summary.h"
#include "publish/columns.h"

#include <string.h>

/* The first, the middle and the last. */
enum { TRIED_ROWS = 3 };

typedef struct trying {
    p31_program_trial *trial;
    p31_family *family;
    p31_pool *pool;
    p31_strings asked; /* In this view. */
    bool has_run;
} trying;

static void put_name(p31_text *result, char kind, const char *name) {
    p31_text_putc(result, kind);
    p31_text_append(result, name, strlen(name) + 1);
}

/* The result is empty for a row that fails, which is told when it is made. */
static void work(void *context, size_t index, p31_program_worker *self, p31_text *result) {
    const trying *job = context;
    const size_t row = index * (job->family->sizes->row_count - 1) / (TRIED_ROWS - 1);
    p31_view *view = NULL;
    p31_feed feed = {0};
    p31_set_summary *sets = NULL;
    size_t count = 0;
    if (p31_call_on_row(job->family, row, self, &view, &feed, NULL) == P31_OK &&
        p31_view_finish(view, NULL) == P31_OK && p31_view_list_sets(view, &sets, &count, NULL) == P31_OK) {
        for (size_t i = 0; i < count; i++)
            put_name(result, 's', sets[i].name);
        for (size_t i = 0; i < p31_view_parameter_count(view); i++)
            if (p31_view_parameter(view, i)->state != P31_PARAMETER_UNUSED)
                put_name(result, 'p', p31_view_parameter(view, i)->name);
    }
    free(sets);
    p31_view_destroy(view);
    p31_feed_free(&feed);
}

static void done(void *context, size_t index, const char *result, size_t size, const p31_error *failure) {
    (void)index, (void)failure;
    trying *job = context;
    for (size_t at = 0; result && at < size; at += strlen(result + at) + 1) {
        job->has_run = job->trial->has_run = true;
        p31_strings_add_once(job->pool, result[at] == 's' ? &job->trial->sets : &job->asked, result + at + 1);
    }
}

static bool has_word(const p31_strings *words, const char *word) {
    return p31_equal_nocase(p31_nearest_word(word, words), word);
}

static void check_fixed(const trying *job, const p31_said_view *view, p31_mistakes *mistakes) {
    for (size_t i = 0; job->has_run && i < view->fixed.count; i++) {
        const char *name = view->fixed.items[i].name;
        if (has_word(&job->asked, name))
            continue;
        p31_strings known = {0};
        p31_strings_split(job->pool, &known, P31_VIEW_KEYS, " ");
        for (size_t k = 0; k < job->asked.count; k++)
            p31_strings_add(job->pool, &known, job->asked.items[k]);
        p31_mistake(mistakes, view->fixed_lines.items[i],
                    "'%.100s' is no key of a view, and no parameter of the program; the nearest is '%s'",
                    name, p31_nearest_word(name, &known));
    }
}

/* Another row may have the set, so that is only doubted. */
static void check_names(const p31_program_trial *trial, const p31_table *sizes, const p31_said_family *said,
                        p31_mistakes *mistakes) {
    for (size_t i = 0; trial->has_run && i < said->facts.set_count; i++) {
        const char *name = said->facts.sets[i].name;
        if (!has_word(&trial->sets, name))
            p31_doubt(mistakes, said->set_lines[i],
                      "the first, middle and last parts have no set '%.100s'; the nearest is '%s'", name,
                      p31_nearest_word(name, &trial->sets));
    }
    for (size_t i = 0; i < said->columns.count; i++) {
        const p31_said_text name = {said->columns.items[i].facts.name, said->columns.items[i].line};
        if (p31_column_called(sizes, name.text) == SIZE_MAX && !has_word(&trial->parameters, name.text))
            p31_miss_column(mistakes, sizes, name);
    }
}

static bool has_open_names(const p31_program_trial *trial, const p31_table *sizes,
                           const p31_said_family *said) {
    for (size_t i = 0; i < said->facts.set_count; i++)
        if (!has_word(&trial->sets, said->facts.sets[i].name))
            return true;
    for (size_t i = 0; i < said->columns.count; i++)
        if (p31_column_called(sizes, said->columns.items[i].facts.name) == SIZE_MAX)
            return true;
    return false;
}

p31_status p31_try_view(p31_program_trial *trial, p31_family *family, const p31_said_family *said,
                        p31_mistakes *mistakes, p31_error *error) {
    const p31_said_view *view = &said->views.items[family->place.view];
    trying job = {.trial = trial, .family = family, .pool = mistakes->pool};
    const p31_task_list tasks = {
        .count = TRIED_ROWS, .processes = 1, .context = &job, .work = work, .done = done};
    const p31_status status = view->fixed.count > 0 || has_open_names(trial, family->sizes, said)
                                  ? p31_part_maker_run(&family->maker, &tasks, error)
                                  : P31_OK;
    if (status != P31_OK)
        return status;
    check_fixed(&job, view, mistakes);
    for (size_t i = 0; i < job.asked.count; i++)
        p31_strings_add_once(job.pool, &trial->parameters, job.asked.items[i]);
    if (family->place.view + 1 == said->views.count)
        check_names(trial, family->sizes, said, mistakes);
    return P31_OK;
}
