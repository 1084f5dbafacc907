#include "family/claim.h"

#include "family/container.h"
#include "family/ledger.h"
#include "family/page.h"
#include "support/files.h"

#include <string.h>
#include <sys/stat.h>

#define REMEDY "choose another folder, or write over it with --force"

/* Takes over `name`. */
static void plan(json_object *planned, char *name) {
    json_set(planned, name, json_count(1));
    free(name);
}

/* The paths that the family's shards write between them. */
static json_object *planned_files(const family *parts) {
    json_object *planned = json_new_object();
    char *program = stem(parts->maker.program.source);
    plan(planned, copy_text(INDEX_FILE));
    plan(planned, copy_text(PAGE_FILE));
    for (size_t row = 0; row < parts->sizes->row_count; row++) {
        const char *name = parts->names.stems.items[row];
        for (size_t i = 0; i < parts->formats.count; i++) {
            const char *format = parts->formats.items[i];
            plan(planned, format_text("%s.%s", is_container_format(format) ? program : name, format));
        }
        if (parts->has_containers)
            plan(planned, format_text(PROTOTYPE_FOLDER "/%s." PROTOTYPE_FORMAT, name));
        if (parts->illustrated)
            plan(planned, format_text(PICTURE_FOLDER "/%s.svg", name));
    }
    free(program);
    return planned;
}

/* A source and the library that was built from it are one program. */
static bool has_same_stem(const char *recorded, const char *path) {
    json_object *name = json_text(base_name(path));
    char *first = stem(recorded);
    char *second = stem(json_object_get_string(name));
    const bool same = strcmp(first, second) == 0;
    free(first);
    free(second);
    json_object_put(name);
    return same;
}

static bool keeps_most_parameters(const family *parts, const json_object *record) {
    json_object *parameters = json_member(record, "parameters");
    if (!json_object_is_type(parameters, json_type_object))
        return true;
    int kept = 0;
    json_object_object_foreach(parameters, name, value) {
        (void)value;
        size_t column;
        p31_table_find_column(parts->sizes, name, &column, NULL);
        kept += column < parts->sizes->columns.count;
    }
    return 2 * kept >= json_object_object_length(parameters);
}

static bool shares_a_part(const family *parts, json_object *made) {
    json_object *stems = ledger_stems(made);
    bool shares = json_object_object_length(stems) == 0;
    for (size_t row = 0; !shares && row < parts->sizes->row_count; row++)
        shares = json_member(stems, parts->names.stems.items[row]) != NULL;
    json_object_put(stems);
    return shares;
}

/* A program or a table may be edited or renamed. One that changed its name and its content is another, and so
 * is a program of the same name that takes other parameters. */
static bool is_same_family(const family *parts, const ledger *book) {
    const char *content = json_member_text(book->heading, "program_digest");
    const char *sizes = json_member_text(book->heading, "table");
    const bool same_program =
        strcmp(content, parts->maker.program.content.hex) == 0 ||
        (has_same_stem(json_member_text(book->heading, "program"), parts->maker.program.source) &&
         keeps_most_parameters(parts, book->sample));
    return same_program &&
           (!*sizes || has_same_stem(sizes, parts->sizes->path) || shares_a_part(parts, book->made));
}

/* The ledger misses the files that a killed run had just written, and those that left an index from before
 * `program_digest`. */
static bool is_own_file(const ledger *book, const char *name, const char *path) {
    if (strcmp(name, INDEX_FILE) == 0)
        return book->has_index;
    if (strcmp(name, PAGE_FILE) == 0)
        return is_catalogue_page(path);
    return json_member(book->made, name) || book->has_journal ||
           (book->has_index && !json_member(book->heading, "program_digest"));
}

typedef struct claim {
    const family *parts;
    const string_list *inputs;
    LIST(ino_t) input_nodes; /* So that most files need not be compared with each input. */
    const ledger *book;
    bool force;
} claim;

static bool claim_file(const claim *job, const char *name, p31_error *error) {
    char *path = join_path(job->parts->folder, name);
    struct stat info;
    if (stat(path, &info) != 0)
        info = (struct stat){0};
    bool claimed = !S_ISFIFO(info.st_mode) ||
                   FAIL(error, P31_E_USAGE, "%s is a pipe, where the family needs a file", path);
    for (size_t i = 0; claimed && i < job->input_nodes.count; i++)
        claimed = job->input_nodes.items[i] != info.st_ino || spares_inputs(path, job->inputs, error);
    if (claimed && !job->force && S_ISREG(info.st_mode) && !is_own_file(job->book, name, path))
        claimed =
            FAIL(error, P31_E_USAGE, "%s would be replaced, and is no file of this family; " REMEDY, path);
    free(path);
    return claimed;
}

bool claim_folder(const family *parts, const string_list *inputs, bool force, p31_error *error) {
    /* Listed before the ledger is read, since another shard may be writing. */
    string_list present = find_present_files(parts->folder);
    ledger book = ledger_read(parts->folder);
    json_object *planned = present.count > 0 ? planned_files(parts) : NULL;
    const char *sizes = json_member_text(book.heading, "table");
    bool claimed = force || !book.heading || is_same_family(parts, &book) ||
                   FAIL(error, P31_E_USAGE, "%s holds another family, that of %s%s%s; " REMEDY, parts->folder,
                        json_member_text(book.heading, "program"), *sizes ? " and " : "", sizes);
    claim job = {.parts = parts, .inputs = inputs, .book = &book, .force = force};
    struct stat info;
    for (size_t i = 0; i < inputs->count; i++)
        if (stat(inputs->items[i], &info) == 0)
            APPEND(&job.input_nodes, info.st_ino);
    for (size_t i = 0; claimed && i < present.count; i++)
        claimed = !json_member(planned, present.items[i]) || claim_file(&job, present.items[i], error);
    free(job.input_nodes.items);
    json_object_put(planned);
    ledger_free(&book);
    strings_free(&present);
    return claimed;
}
