#include "family/ledger.h"

#include "family/family.h"
#include "support/files.h"

#include <dirent.h>
#include <string.h>

static const char *const PLACES[] = {"", PICTURE_FOLDER "/", PROTOTYPE_FOLDER "/"};

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Adds `prefix` and the name of each entry of `folder` that starts with `start`. */
static void add_names(string_list *paths, const char *folder, const char *start, const char *prefix) {
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing)) != NULL;)
        if (starts_with(entry->d_name, start) && entry->d_name[strspn(entry->d_name, ".")] != '\0')
            APPEND(paths, join_path(prefix, entry->d_name));
    if (listing)
        closedir(listing);
}

string_list find_journals(const char *folder) {
    string_list paths = {0};
    add_names(&paths, folder, JOURNAL_PREFIX, folder);
    strings_sort(&paths);
    return paths;
}

string_list find_present_files(const char *folder) {
    string_list paths = {0};
    for (size_t i = 0; i < COUNT(PLACES); i++) {
        char *place = join_path(folder, PLACES[i]);
        add_names(&paths, place, "", PLACES[i]);
        free(place);
    }
    strings_sort(&paths);
    return paths;
}

static bool is_in_place(const char *path) {
    const size_t length = (size_t)(base_name(path) - path);
    for (size_t i = 0; i < COUNT(PLACES); i++)
        if (strlen(PLACES[i]) == length && starts_with(path, PLACES[i]))
            return path[length] != '\0';
    return false;
}

void ledger_add_entries(json_object *files, const json_object *entries) {
    for (size_t i = 0; i < json_length(entries); i++) {
        const json_object *entry = json_object_array_get_idx(entries, i);
        const char *path = json_member_text(entry, "path");
        const char *sum = json_member_text(entry, "sha256");
        const char *known = json_member_text(files, path);
        if (!is_in_place(path) || strstr(known, sum))
            continue;
        char *sums = format_text("%s%s%s", known, *known ? " " : "", sum);
        json_set(files, path, json_text(sums));
        free(sums);
    }
}

json_object *ledger_stems(json_object *files) {
    json_object *stems = json_new_object();
    json_object_object_foreach(files, path, sums) {
        (void)sums;
        char *name = stem(path);
        json_set(stems, name, json_count(1));
        free(name);
    }
    return stems;
}

/* Parses only the value after the last `key`, which is several times quicker than the whole line. A cell's
 * column may have the same name, but comes earlier. */
static json_object *last_member(const char *line, const char *key) {
    const char *value = NULL;
    for (const char *at = line; (at = strstr(at, key)) != NULL;)
        value = at += strlen(key);
    return value ? json_tokener_parse(value) : NULL;
}

void ledger_add_record(json_object *files, const char *record) {
    json_object *entries = last_member(record, "\"files\":");
    ledger_add_entries(files, entries);
    json_object_put(entries);
}

/* The first line of an index is an object that is still open. That of a journal's run is the same. */
static bool read_heading(ledger *book, const char *line) {
    char *closed = format_text("%s\"end\": null}", line);
    json_object *heading = json_tokener_parse(closed);
    free(closed);
    const bool is_heading = strcmp(json_member_text(heading, "format"), INDEX_FORMAT) == 0;
    if (is_heading) {
        json_object_put(book->heading);
        book->heading = json_object_get(heading);
    }
    json_object_put(heading);
    return is_heading;
}

static void read_line(ledger *book, const char *line, bool in_index) {
    const bool is_stale = starts_with(line, "\"stale\":");
    json_object *entries = is_stale || starts_with(line, "\"containers\":")
                               ? json_tokener_parse(strchr(line, ':') + 1)
                               : last_member(line, "\"files\":");
    ledger_add_entries(book->made, entries);
    if (in_index && !is_stale)
        ledger_add_entries(book->listed, entries);
    if (!book->sample && line[0] == '{' && json_length(entries) > 0)
        book->sample = json_tokener_parse(line);
    json_object_put(entries);
}

/* Returns whether the file has a heading. */
static bool read_lines(ledger *book, const char *path, bool is_index) {
    FILE *file = is_file(path) ? fopen(path, "re") : NULL;
    bool has_heading = false;
    char *line = NULL;
    for (size_t capacity = 0; file && getline(&line, &capacity, file) > 0;) {
        if (starts_with(line, "{\"format\":") && read_heading(book, line))
            has_heading = true;
        else if (has_heading || !is_index)
            read_line(book, line, is_index);
    }
    free(line);
    if (file)
        fclose(file);
    return has_heading;
}

/* A journal is removed only after the index has taken its content, so this order misses nothing. */
ledger ledger_read(const char *folder) {
    ledger book = {.listed = json_new_object(), .made = json_new_object()};
    string_list journals = find_journals(folder);
    book.has_journal = journals.count > 0;
    for (size_t i = 0; i < journals.count; i++)
        read_lines(&book, journals.items[i], false);
    char *index = join_path(folder, INDEX_FILE);
    book.has_index = read_lines(&book, index, true);
    free(index);
    strings_free(&journals);
    return book;
}

void ledger_free(ledger *book) {
    json_object_put(book->heading);
    json_object_put(book->sample);
    json_object_put(book->listed);
    json_object_put(book->made);
}
