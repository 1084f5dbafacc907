/* One run: which rows are due, making them in workers, and telling the caller. */
#include "base/escape.h"
#include "base/folder.h"
#include "base/parallel.h"
#include "family/claim.h"
#include "family/files.h"
#include "family/index.h"
#include "family/lookup.h"
#include "family/parse.h"
#include "family/record.h"
#include "family/row.h"
#include "family/settings.h"
#include "solid/module.h"

typedef struct family_job {
    p31_family_run run;
    P31_ARRAY(size_t) due; /* The rows to make. */
    FILE *journal;
    p31_dict told;         /* The warnings about the whole table that have been given. */
    size_t lacking_module; /* Parts that are left without a picture. */
} family_job;

static void tell_row(family_job *job, size_t row, p31_status status, bool up_to_date,
                     const p31_listed_part *part) {
    const p31_family_run *run = &job->run;
    const p31_family_options *options = &run->family->options;
    const p31_table *sizes = run->family->sizes;
    const p31_row_outcome outcome = {
        row,       sizes->rows[row].line, run->names.labels.items[row], run->names.stems.items[row], status,
        up_to_date};
    for (size_t i = 0; i < part->findings.count; i++) {
        const p31_listed_finding *finding = &part->findings.items[i];
        if (finding->is_about_table && !p31_lookup(&job->told, finding->text)) {
            p31_family_warn(run->family, sizes->path, sizes->header->line, finding->text);
            p31_lookup_set(run->pool, &job->told, finding->text, "");
        } else if (!finding->is_about_table && options->on_row_finding) {
            options->on_row_finding(options->context, &outcome, finding->severity, finding->text);
        }
    }
    if (options->on_row)
        options->on_row(options->context, &outcome);
}

static bool has_solid_module(p31_error *error) {
    const p31_kernel *kernel;
    return p31_kernel_load(&kernel, error) == P31_OK;
}

/* Whether a part has no picture because the solid module was missing. Any other failure to draw leaves a
 * finding. */
static bool lacks_module(const p31_family *family, const p31_listed_part *part) {
    if (!family->has_pictures || !part->is_made || *part->picture)
        return false;
    for (size_t i = 0; i < part->findings.count; i++)
        if (strstr(part->findings.items[i].text, P31_NO_PICTURE))
            return false;
    return true;
}

static bool is_up_to_date(family_job *job, const p31_listed_part *part) {
    if (!part->is_made || !p31_files_are_as_listed(job->run.pool, &part->files, job->run.folder, true))
        return false;
    if (!lacks_module(job->run.family, part))
        return true;
    if (job->lacking_module == 0 && has_solid_module(NULL))
        return false;
    job->lacking_module++;
    return true;
}

/* Other shards' rows are recalled again at the end, when more is known of them. */
static void choose_rows(family_job *job) {
    p31_family_run *run = &job->run;
    p31_recall_records(run);
    const p31_arena_mark mark = p31_arena_save(&run->pool->arena);
    for (size_t row = 0; !run->pool->failed && row < run->family->sizes->row_count; row++) {
        const bool is_own = row % run->order.shards == run->order.shard;
        p31_row_record record;
        if (is_own && !run->order.force &&
            p31_parse_record(&record, run->pool, p31_records_get(&run->records, run->pool, row)) &&
            is_up_to_date(job, &record.part)) {
            tell_row(job, row, P31_OK, true, &record.part);
            run->totals.up_to_date++;
        } else {
            p31_records_set(&run->records, run->pool, row, NULL);
            run->pool->failed = run->pool->failed || (is_own && !P31_PUSH(&job->due, row));
        }
        p31_arena_rewind(&run->pool->arena, mark);
    }
}

/* The result is the record, one byte with the power, and one with the status. */
static void work(void *context, size_t index, p31_program_worker *self, p31_text *result) {
    const family_job *job = context;
    const p31_status status = p31_make_row(&job->run, job->due.items[index], self, result);
    p31_text_putc(result, (char)job->run.family->maker.view.power);
    p31_text_putc(result, (char)status);
}

/* Most records need not be parsed, since they have nothing to tell. */
static void take_record(family_job *job, size_t row, p31_status status, const p31_text *text) {
    p31_family_run *run = &job->run;
    run->pool->failed = run->pool->failed || text->failed;
    if (text->failed)
        return;
    p31_records_set(&run->records, run->pool, row, text->bytes);
    fprintf(job->journal, "%s\n", text->bytes);
    fflush(job->journal);
    run->totals.made += status == P31_OK;
    run->totals.failed += status != P31_OK;
    const p31_arena_mark mark = p31_arena_save(&run->pool->arena);
    p31_row_record record = {0};
    if (run->family->has_pictures || !strstr(text->bytes, "\"findings\":[]"))
        p31_parse_record(&record, run->pool, text->bytes);
    job->lacking_module += lacks_module(run->family, &record.part);
    tell_row(job, row, status, false, &record.part);
    p31_arena_rewind(&run->pool->arena, mark);
}

static void done(void *context, size_t index, const char *result, size_t size, const p31_error *failure) {
    family_job *job = context;
    const size_t row = job->due.items[index];
    p31_text record = {0};
    job->run.family->maker.made_2d |= result && result[size - 2] == 1;
    if (result)
        p31_text_append(&record, result, size - 2);
    else
        p31_write_record(&record, &job->run, row, &(p31_row_result){.failure = failure->message});
    take_record(job, row, result ? (p31_status)result[size - 1] : failure->status, &record);
    p31_text_free(&record);
}

static void progress(void *context, size_t finished, size_t count) {
    const p31_family_options *options = &((const family_job *)context)->run.family->options;
    if (options->on_progress)
        options->on_progress(options->context, finished, count);
}

static p31_status make_rows(family_job *job, p31_error *error) {
    choose_rows(job);
    if (job->due.count == 0 || job->run.pool->failed)
        return p31_pool_status(job->run.pool, P31_OK, error);
    p31_status status = p31_open_journal(&job->journal, &job->run, error);
    if (status != P31_OK)
        return status;
    const p31_task_list tasks = {job->due.count, p31_thread_count(job->run.order.processes), job, work, done,
                                 progress};
    status = p31_part_maker_run(&job->run.family->maker, &tasks, error);
    fclose(job->journal);
    return p31_pool_status(job->run.pool, status, error);
}

static void give_warnings(const family_job *job) {
    const p31_family_run *run = &job->run;
    p31_error error;
    if (job->lacking_module > 0 && !has_solid_module(&error)) {
        p31_error_prefix(&error, P31_NO_PICTURE " for %zu part%s: ", job->lacking_module,
                         p31_plural(job->lacking_module));
        p31_family_warn(run->family, run->folder, 0, error.message);
    }
    for (size_t i = 0; i < run->leftovers.count; i++)
        p31_family_warn(run->family, run->leftovers.items[i].path, 0,
                        run->leftovers.items[i].as_made
                            ? "this stale file is not in the catalogue; --prune removes it"
                            : "this stale file is not in the catalogue; --prune leaves it, since it may hold "
                              "your own work");
    if (run->order.prune && run->records.known < run->family->sizes->row_count)
        p31_family_warn(run->family, run->folder, 0, "--prune has no effect until every shard has run");
}

p31_status p31_settle_order(p31_family_order *order, p31_error *error) {
    if (order->shards == 0)
        order->shards = 1;
    return order->shard < order->shards
               ? P31_OK
               : p31_fail(error, P31_E_USAGE, "there is no shard %zu of %zu; they count from 0", order->shard,
                          order->shards);
}

static p31_status prepare(p31_family_run *run, p31_error *error) {
    const p31_family *family = run->family;
    if (p31_settle_order(&run->order, error) != P31_OK)
        return P31_E_USAGE;
    p31_records_begin(&run->records, run->pool, family->sizes->row_count, run->folder);
    p31_status status =
        p31_name_parts(&run->names, run->pool, family->sizes, family->options.name_pattern, error);
    if (status == P31_OK)
        status = p31_digest_settings(run, error);
    if (status == P31_OK)
        status = p31_claim_folder(run, error);
    return status == P31_OK ? p31_make_folders(run->folder, error) : status;
}

p31_status p31_family_make(p31_family *family, const char *folder, const p31_family_order *order,
                           p31_family_totals *totals, p31_error *error) {
    p31_pool pool = {0};
    family_job job = {.run = {.family = family,
                              .folder = folder,
                              .order = order ? *order : (p31_family_order){0},
                              .pool = &pool}};
    p31_status status = prepare(&job.run, error);
    if (status == P31_OK)
        status = make_rows(&job, error);
    if (status == P31_OK)
        status = p31_pool_status(&pool, p31_write_index(&job.run, error), error);
    if (status == P31_OK)
        give_warnings(&job);
    if (totals)
        *totals = job.run.totals;
    p31_records_free(&job.run.records);
    P31_ARRAY_FREE(&job.due);
    p31_dict_free(&job.told);
    p31_pool_free(&pool);
    return status;
}

bool p31_family_is_2d(const p31_family *family) {
    return family->maker.view.power == 1 || family->maker.made_2d;
}
