#include "family/index.h"

#include "family/container.h"
#include "family/ledger.h"
#include "family/page.h"
#include "family/record.h"
#include "family/stale.h"
#include "support/files.h"

#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { INDEX_VERSION = 1 };

/* Both the index and a journal have one record on each line. A line that a kill cut short does not parse. */
static void read_records(json_object *by_digest, const char *path, const char *folder) {
    FILE *file = is_file(path) ? fopen(path, "re") : NULL;
    if (!file)
        return;
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, file) > 0;) {
        json_object *record = json_tokener_parse(line);
        const char *key = json_member_text(record, "digest");
        const bool is_ok = record_is_ok(record);
        if (*key && (is_ok ? record_files_match(record, folder, false) : !json_member(by_digest, key)))
            json_set(by_digest, key, json_text(json_line(record)));
        json_object_put(record);
    }
    free(line);
    fclose(file);
}

bool all_known(const family *parts) {
    for (size_t row = 0; row < parts->sizes->row_count; row++)
        if (!parts->records[row])
            return false;
    return true;
}

void recall_records(family *parts) {
    if (all_known(parts))
        return;
    json_object *by_digest = json_new_object();
    string_list paths = find_journals(parts->folder);
    APPEND(&paths, join_path(parts->folder, INDEX_FILE));
    for (size_t i = 0; i < paths.count; i++)
        read_records(by_digest, paths.items[i], parts->folder);
    for (size_t row = 0; json_object_object_length(by_digest) > 0 && row < parts->sizes->row_count; row++) {
        const digest key = row_digest(parts, row);
        json_object *record =
            parts->records[row] ? NULL : json_tokener_parse(json_member_text(by_digest, key.hex));
        if (record) {
            record_set_line(record, parts->sizes->rows[row].line);
            parts->records[row] = copy_text(json_line(record));
        }
        json_object_put(record);
    }
    strings_free(&paths);
    json_object_put(by_digest);
}

/* The index's first line, which in a journal says whose it is. */
static void put_heading(FILE *out, const family *parts) {
    char unit[P31_UNIT_TEXT_MAX];
    json_object *program = json_text(base_name(parts->maker.program.source));
    json_object *sizes = json_text(base_name(parts->sizes->path));
    fprintf(out,
            "{\"format\": \"" INDEX_FORMAT
            "\", \"version\": %d, \"program\": %s, \"program_digest\": \"%s\", "
            "\"table\": %s, \"length_unit\": \"%s\", \"rows\": %zu,\n",
            INDEX_VERSION, json_line(program), parts->maker.program.content.hex, json_line(sizes),
            p31_scaled_unit_name(unit, parts->maker.view.length_unit, parts->maker.view.length_scale),
            parts->sizes->row_count);
    json_object_put(program);
    json_object_put(sizes);
}

FILE *open_journal(const family *parts, p31_error *error) {
    char *path =
        format_text("%s/" JOURNAL_PREFIX "%zu-of-%zu", parts->folder, parts->shard + 1, parts->shards);
    FILE *journal = fopen(path, "ae");
    if (journal) {
        fputc('\n', journal);
        put_heading(journal, parts);
    }
    if (!journal || fflush(journal) != 0) {
        set_system_error(error, "write", path);
        if (journal)
            fclose(journal);
        journal = NULL;
    }
    free(path);
    return journal;
}

static void put_index(FILE *out, const family *parts) {
    put_heading(out, parts);
    fprintf(out, "\"containers\": %s,\n", json_line(parts->containers));
    if (json_length(parts->stale) > 0)
        fprintf(out, "\"stale\": %s,\n", json_line(parts->stale));
    fputs("\"parts\": [", out);
    const char *separator = "\n";
    for (size_t row = 0; row < parts->sizes->row_count; row++) {
        if (!parts->records[row])
            continue;
        fputs(separator, out);
        fputs(parts->records[row], out);
        separator = ",\n";
    }
    fputs("\n]}\n", out);
}

static bool publish(const family *parts, const char *name, void (*put)(FILE *, const family *),
                    p31_error *error) {
    text_builder content;
    put(text_open(&content), parts);
    char *text = text_close(&content);
    char *path = join_path(parts->folder, name);
    const bool written = update_file(path, text, content.size, error);
    free(path);
    free(text);
    return written;
}

bool publish_index(family *parts, p31_error *error) {
    /* Where the file system has no locks, the last shard may miss another's rows; a rerun mends that. */
    const int lock = open(parts->folder, O_RDONLY | O_CLOEXEC);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    recall_records(parts);
    const bool published =
        publish_containers(parts, error) && settle_stale_files(parts, all_known(parts), error) &&
        publish(parts, INDEX_FILE, put_index, error) && publish(parts, PAGE_FILE, put_page, error);
    if (published && all_known(parts)) {
        string_list journals = find_journals(parts->folder);
        for (size_t i = 0; i < journals.count; i++)
            unlink(journals.items[i]);
        strings_free(&journals);
    }
    if (lock >= 0)
        close(lock);
    return published;
}
