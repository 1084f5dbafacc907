#include "family/ledger.h"

#include "base/folder.h"
#include "base/path.h"
#include "family/files.h"
#include "plib31/family.h"

#include <unistd.h>

p31_strings p31_find_journals(p31_pool *pool, const char *folder) {
    p31_strings names = {0};
    p31_strings paths = {0};
    p31_list_names(pool, &names, folder);
    for (size_t i = 0; i < names.count; i++)
        if (strncmp(names.items[i], P31_JOURNAL_PREFIX, strlen(P31_JOURNAL_PREFIX)) == 0)
            p31_strings_add(pool, &paths, p31_join_path(pool, folder, names.items[i]));
    return paths;
}

void p31_remove_journals(p31_pool *pool, const char *folder) {
    const p31_strings journals = p31_find_journals(pool, folder);
    for (size_t i = 0; i < journals.count; i++)
        unlink(journals.items[i]);
}

void p31_file_set_add(p31_pool *pool, p31_file_set *files, const p31_listed_files *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        if (!p31_is_part_path(entries->items[i].path))
            continue;
        p31_name_set(pool, &files->paths, entries->items[i].path, 0);
        p31_name_set(pool, &files->stems, p31_stem(pool, entries->items[i].path), 0);
    }
}

void p31_file_set_free(p31_file_set *files) {
    p31_map_free(&files->paths);
    p31_map_free(&files->stems);
}

static void add_sums(p31_pool *pool, p31_dict *sums, const p31_listed_files *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        const p31_listed_file *file = &entries->items[i];
        const char *known = p31_lookup(sums, file->path);
        if (known && !strstr(known, file->sha256))
            p31_lookup_set(pool, sums, file->path, p31_pool_printf(pool, "%s %s", known, file->sha256));
    }
}

typedef struct reading {
    p31_pool *pool;
    p31_ledger book;
    bool in_index;
    p31_dict *sums; /* Where it is not NULL, these are gathered in place of the sets. */
} reading;

static void take_line(void *context, const char *line) {
    reading *job = context;
    p31_ledger *book = &job->book;
    if (p31_parse_heading(&book->heading, job->pool, line)) {
        book->has_index = job->in_index;
        return;
    }
    if (job->in_index && !book->has_index)
        return;
    const p31_arena_mark mark = p31_arena_save(&job->pool->arena);
    const p31_listed_files files = p31_parse_files(job->pool, line);
    if (job->sums)
        add_sums(job->pool, job->sums, &files);
    else
        p31_file_set_add(job->pool, &book->made, &files);
    if (!job->sums && job->in_index && !p31_is_stale_line(line))
        p31_file_set_add(job->pool, &book->listed, &files);
    p31_row_record record;
    const bool is_sample = !book->sample && files.count > 0 && p31_parse_record(&record, job->pool, line);
    p31_arena_rewind(&job->pool->arena, mark);
    if (is_sample)
        book->sample = p31_pool_copy(job->pool, line);
}

/* A journal is removed only after the index has taken its content, so this order misses nothing. */
static p31_ledger read_folder(p31_pool *pool, const char *folder, p31_dict *sums) {
    const p31_strings journals = p31_find_journals(pool, folder);
    reading job = {.pool = pool, .book = {.has_journal = journals.count > 0}, .sums = sums};
    for (size_t i = 0; i < journals.count; i++)
        p31_take_lines(pool, journals.items[i], take_line, &job);
    job.in_index = true;
    p31_take_lines(pool, p31_join_path(pool, folder, P31_FAMILY_INDEX), take_line, &job);
    return job.book;
}

p31_ledger p31_ledger_read(p31_pool *pool, const char *folder) {
    return read_folder(pool, folder, NULL);
}

p31_dict p31_ledger_sums(p31_pool *pool, const char *folder, const p31_strings *paths) {
    p31_dict sums = {0};
    for (size_t i = 0; i < paths->count; i++)
        p31_lookup_set(pool, &sums, paths->items[i], "");
    if (paths->count > 0)
        read_folder(pool, folder, &sums);
    return sums;
}

void p31_ledger_free(p31_ledger *book) {
    p31_file_set_free(&book->listed);
    p31_file_set_free(&book->made);
}
