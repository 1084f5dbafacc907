#include "family/index.h"

#include "base/path.h"
#include "base/utf8.h"
#include "catalogue/page.h"
#include "family/container.h"
#include "family/files.h"
#include "family/ledger.h"
#include "family/record.h"
#include "family/stale.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#define LINE_KEY "\"line\":"

enum { INDEX_VERSION = 1 };

typedef struct recall {
    const p31_family_run *run;
    p31_dict by_digest;
} recall;

/* Both the index and a journal have one record on each line. */
static void take_record(void *context, const char *line) {
    recall *job = context;
    p31_pool *pool = job->run->pool;
    const p31_arena_mark mark = p31_arena_save(&pool->arena);
    p31_row_record record;
    if (p31_parse_record(&record, pool, line) && p31_utf8_valid(line, strlen(line)) &&
        (record.part.is_made ? p31_files_are_as_listed(pool, &record.part.files, job->run->folder, false)
                             : !p31_lookup(&job->by_digest, record.digest)))
        p31_lookup_set(pool, &job->by_digest, record.digest, line);
    p31_arena_rewind(&pool->arena, mark);
}

/* The record of a row that may have moved in the table, without what follows it on its line. The key cannot
 * stand in the name before it, where quotation marks are escaped. */
static char *with_line(p31_pool *pool, const char *record, size_t line) {
    const char *key = strstr(record, LINE_KEY);
    const char *end = strrchr(record, '}');
    if (!key || !end || end < key)
        return NULL;
    const char *rest = key + strlen(LINE_KEY) + strspn(key + strlen(LINE_KEY), " 0123456789");
    p31_text text = {0};
    p31_text_append(&text, record, (size_t)(key - record));
    p31_text_printf(&text, LINE_KEY "%zu", line);
    p31_text_append(&text, rest, (size_t)(end + 1 - rest));
    pool->failed = pool->failed || text.failed;
    return text.bytes;
}

size_t p31_count_records(const p31_family_run *run) {
    size_t count = 0;
    for (size_t row = 0; row < run->family->sizes->row_count; row++)
        count += run->records[row] != NULL;
    return count;
}

void p31_recall_records(p31_family_run *run) {
    const p31_table *sizes = run->family->sizes;
    if (p31_count_records(run) == sizes->row_count)
        return;
    recall job = {.run = run};
    p31_strings paths = p31_find_journals(run->pool, run->folder);
    p31_strings_add(run->pool, &paths, p31_join_path(run->pool, run->folder, P31_FAMILY_INDEX));
    for (size_t i = 0; i < paths.count; i++)
        p31_take_lines(run->pool, paths.items[i], take_record, &job);
    for (size_t row = 0; job.by_digest.count > 0 && row < sizes->row_count; row++) {
        const char *record =
            run->records[row] ? NULL : p31_lookup(&job.by_digest, p31_row_digest(run, row).hex);
        if (record)
            run->records[row] = with_line(run->pool, record, sizes->rows[row].line);
    }
    p31_dict_free(&job.by_digest);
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

static void put_index(p31_output *out, const p31_family_run *run) {
    put_heading(out, run->family);
    put_files_line(out, "containers", &run->containers);
    if (run->stale.count > 0)
        put_files_line(out, "stale", &run->stale);
    p31_output_puts(out, "\"parts\": [");
    const char *separator = "\n";
    for (size_t row = 0; row < run->family->sizes->row_count; row++) {
        if (!run->records[row])
            continue;
        p31_output_puts(out, separator);
        p31_output_puts(out, run->records[row]);
        separator = ",\n";
    }
    p31_output_puts(out, "\n]}\n");
}

static bool part_at(const void *context, size_t row, p31_pool *pool, p31_listed_part *part) {
    const p31_family_run *run = context;
    p31_row_record record;
    const bool is_known = p31_parse_record(&record, pool, run->records[row]);
    *part = record.part;
    return is_known;
}

static void put_page(p31_output *out, const p31_family_run *run) {
    const p31_family *family = run->family;
    const p31_catalogue catalogue = {.title = p31_stem(run->pool, family->maker.program->source),
                                     .index = P31_FAMILY_INDEX,
                                     .table = family->sizes,
                                     .names = run->names.labels.items,
                                     .view = &family->maker.view,
                                     .has_pictures = family->has_pictures,
                                     .containers = run->containers,
                                     .listed = p31_count_records(run),
                                     .context = run,
                                     .part_at = part_at};
    p31_catalogue_write(out, run->pool, &catalogue);
}

static p31_status update(const p31_family_run *run, const char *name,
                         void (*put)(p31_output *, const p31_family_run *), p31_error *error) {
    p31_output *content = NULL;
    p31_status status = p31_output_open_memory(&content, error);
    if (status == P31_OK) {
        put(content, run);
        status = p31_update_file(run->pool, run->folder, name, content, error);
    }
    p31_output_close(content);
    return status;
}

p31_status p31_write_index(p31_family_run *run, p31_error *error) {
    /* Where the file system has no locks, the last shard may miss another's rows; a rerun mends that. */
    const int lock = open(run->folder, O_RDONLY | O_CLOEXEC);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    p31_recall_records(run);
    p31_status status = p31_write_containers(run, error);
    const bool all_known = p31_count_records(run) == run->family->sizes->row_count;
    if (status == P31_OK)
        status = p31_settle_stale_files(run, all_known, error);
    if (status == P31_OK)
        status = update(run, P31_FAMILY_INDEX, put_index, error);
    if (status == P31_OK)
        status = update(run, P31_FAMILY_PAGE, put_page, error);
    if (status == P31_OK && all_known) {
        const p31_strings journals = p31_find_journals(run->pool, run->folder);
        for (size_t i = 0; i < journals.count; i++)
            unlink(journals.items[i]);
    }
    if (lock >= 0)
        close(lock);
    return status;
}
