#include "family/index.h"

#include "base/path.h"
#include "base/update.h"
#include "base/utf8.h"
#include "family/container.h"
#include "family/files.h"
#include "family/ledger.h"
#include "family/record.h"
#include "family/shelf.h"
#include "family/stale.h"

#define LINE_KEY "\"line\":"

enum { INDEX_VERSION = 1 };

typedef struct recall {
    p31_family_run *run;
    p31_map rows; /* Those without a record, by their digest. */
} recall;

/* The record of a row that may have moved in the table, without what follows it on its line. The key cannot
 * stand in the name before it, where quotation marks are escaped. */
static char *with_line(p31_pool *pool, const char *record, size_t line) {
    const char *key = strstr(record, LINE_KEY);
    const char *end = strrchr(record, '}');
    if (!key || !end || end < key)
        return NULL;
    const char *rest = key + strlen(LINE_KEY) + strspn(key + strlen(LINE_KEY), " 0123456789");
    return p31_pool_printf(pool, "%.*s" LINE_KEY "%zu%.*s", (int)(key - record), record, line,
                           (int)(end + 1 - rest), rest);
}

/* Both the index and a journal have one record on each line. */
static void take_record(void *context, const char *line) {
    const recall *job = context;
    p31_family_run *run = job->run;
    p31_pool *pool = run->pool;
    const p31_arena_mark mark = p31_arena_save(&pool->arena);
    const uint64_t *row = p31_map_find(&job->rows, p31_name_key(p31_parse_last_text(pool, line, "digest")));
    p31_row_record record;
    if (row && p31_parse_record(&record, pool, line) && p31_utf8_valid(line, strlen(line)) &&
        (record.part.is_made ? p31_files_are_as_listed(pool, &record.part.files, run->folder, false)
                             : !p31_records_have(&run->records, *row)))
        p31_records_set(&run->records, pool, *row,
                        with_line(pool, line, run->family->sizes->rows[*row].line));
    p31_arena_rewind(&pool->arena, mark);
}

void p31_recall_records(p31_family_run *run) {
    const p31_table *sizes = run->family->sizes;
    if (run->records.known == sizes->row_count)
        return;
    recall job = {.run = run};
    for (size_t row = 0; row < sizes->row_count; row++)
        if (!p31_records_have(&run->records, row))
            p31_name_set(run->pool, &job.rows, p31_row_digest(run, row).hex, row);
    p31_strings paths = p31_find_journals(run->pool, run->folder);
    p31_strings_add(run->pool, &paths, p31_join_path(run->pool, run->folder, P31_FAMILY_INDEX));
    for (size_t i = 0; i < paths.count; i++)
        p31_take_lines(run->pool, paths.items[i], take_record, &job);
    p31_map_free(&job.rows);
}

static void put_member(p31_output *out, const char *key, const char *text) {
    p31_output_printf(out, ", \"%s\": ", key);
    p31_json_text(&(p31_json){.output = out}, NULL, text);
}

/* The index's first line, which in a journal says whose it is. */
static void put_heading(p31_output *out, const p31_family *family) {
    const p31_view_options *view = &family->maker.view;
    char unit[P31_UNIT_TEXT_MAX];
    p31_output_printf(out, "{\"format\": \"" P31_INDEX_FORMAT "\", \"version\": %d", INDEX_VERSION);
    put_member(out, "program", p31_base_name(family->maker.program->source));
    put_member(out, "program_digest", family->maker.program->content.hex);
    put_member(out, "table", p31_base_name(family->sizes->path));
    if (family->place.library)
        put_member(out, "view", family->place.views[family->place.view].name);
    put_member(out, "length_unit", p31_scaled_unit_name(unit, view->length_unit, view->length_scale));
    p31_output_printf(out, ", \"rows\": %zu,\n", family->sizes->row_count);
}

p31_status p31_open_journal(FILE **journal, const p31_family_run *run, p31_error *error) {
    const char *path = p31_pool_printf(run->pool, "%s/" P31_JOURNAL_PREFIX "%zu-of-%zu", run->folder,
                                       run->order.shard + 1, run->order.shards);
    p31_output *out = NULL;
    if (p31_output_open_memory(&out, NULL) == P31_OK)
        put_heading(out, run->family);
    const char *heading = p31_pool_take_output(run->pool, out);
    if (run->pool->failed)
        return p31_fail_memory(error);
    *journal = fopen(path, "ae");
    if (*journal && fprintf(*journal, "\n%s", heading) > 0 && fflush(*journal) == 0)
        return P31_OK;
    p31_error_set_errno(error, "cannot write %s", path);
    if (*journal)
        fclose(*journal);
    return P31_E_SYSTEM;
}

static void put_files_line(p31_output *out, const char *key, const p31_listed_files *files) {
    p31_output_printf(out, "\"%s\": ", key);
    p31_json_files(&(p31_json){.output = out}, NULL, files);
    p31_output_puts(out, ",\n");
}

static p31_status put_index(p31_output *out, const void *context, p31_error *error) {
    const p31_family_run *run = context;
    put_heading(out, run->family);
    put_files_line(out, "containers", &run->containers);
    if (run->stale.count > 0)
        put_files_line(out, "stale", &run->stale);
    p31_output_puts(out, "\"parts\": [");
    const char *separator = "\n";
    const p31_arena_mark mark = p31_arena_save(&run->pool->arena);
    for (size_t row = 0; row < run->family->sizes->row_count; row++) {
        const char *record = p31_records_get(&run->records, run->pool, row);
        if (record) {
            p31_output_puts(out, separator);
            p31_output_puts(out, record);
            separator = ",\n";
        }
        p31_arena_rewind(&run->pool->arena, mark);
    }
    p31_output_puts(out, "\n]}\n");
    return p31_pool_status(run->pool, P31_OK, error);
}

static p31_status write_pages(const p31_family_run *run, p31_error *error) {
    p31_shelf shelf;
    p31_status status = p31_shelf_of_run(&shelf, run, error);
    if (status == P31_OK)
        status = p31_catalogue_write(run->folder, &shelf.catalogue, error);
    p31_shelf_free(&shelf);
    return status;
}

p31_status p31_write_index(p31_family_run *run, p31_error *error) {
    /* Where the file system has no locks, the last shard may miss another's rows; a rerun mends that. */
    const int lock = p31_lock_folder(run->folder);
    p31_recall_records(run);
    p31_status status = p31_write_containers(run, error);
    const bool all_known = run->records.known == run->family->sizes->row_count;
    if (status == P31_OK)
        status = p31_settle_stale_files(run, all_known, error);
    if (status == P31_OK)
        status = p31_file_update(run->folder, P31_FAMILY_INDEX, put_index, run, error);
    if (status == P31_OK && run->family->place.view == 0)
        status = write_pages(run, error);
    if (status == P31_OK && all_known)
        p31_remove_journals(run->pool, run->folder);
    p31_unlock_folder(lock);
    return status;
}
