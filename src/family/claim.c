#include "family/claim.h"

#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "catalogue/page.h"
#include "family/container.h"
#include "family/files.h"
#include "family/kinship.h"
#include "family/ledger.h"

#include <sys/stat.h>

#define REMEDY "choose another folder, or write over it with --force"

static const char *const PICTURES[] = {P31_PICTURE_FORMAT, P31_SHADED_FORMAT, P31_SCRIPT_FORMAT,
                                       P31_SHEET_FORMAT};

typedef struct claim {
    const p31_family_run *run;
    const p31_family *family;
    p31_pool *pool;
    p31_ledger book;
    p31_strings inputs;
    P31_ARRAY(ino_t) input_nodes; /* So that most files need not be compared with each input. */
} claim;

/* The paths that the family's shards write between them. */
static p31_map planned_files(const claim *job) {
    const p31_family *family = job->family;
    p31_pool *pool = job->pool;
    p31_map planned = {0};
    const char *program = p31_stem(pool, family->maker.program->source);
    p31_name_set(pool, &planned, P31_FAMILY_INDEX, 0);
    p31_name_set(pool, &planned, P31_FAMILY_PAGE, 0);
    const p31_arena_mark mark = p31_arena_save(&pool->arena);
    for (size_t row = 0; row < family->sizes->row_count; row++) {
        const char *name = job->run->names.stems.items[row];
        for (size_t i = 0; i < family->formats.count; i++) {
            const char *format = family->formats.items[i];
            p31_name_set(pool, &planned,
                         p31_part_path(pool, p31_is_container_format(format) ? program : name, format), 0);
        }
        if (family->has_containers)
            p31_name_set(pool, &planned, p31_part_path(pool, name, P31_PROTOTYPE_FORMAT), 0);
        for (size_t i = 0; family->has_pictures && i < P31_COUNT(PICTURES); i++)
            p31_name_set(pool, &planned, p31_part_path(pool, name, PICTURES[i]), 0);
        if (p31_has_part_pages(family->place.library, family->has_pictures))
            p31_name_set(pool, &planned, p31_pool_printf(pool, P31_PART_PAGES "/%s.html", name), 0);
        p31_arena_rewind(&pool->arena, mark);
    }
    return planned;
}

/* A source and the library that was built from it are one program. */
static bool has_same_stem(p31_pool *pool, const char *recorded, const char *path) {
    return strcmp(p31_stem(pool, recorded), p31_stem(pool, p31_valid_text(pool, path))) == 0;
}

static bool keeps_most_parameters(const claim *job) {
    const p31_table *sizes = job->family->sizes;
    const p31_strings names = p31_parse_parameter_names(job->pool, job->book.sample ? job->book.sample : "");
    size_t kept = 0;
    for (size_t i = 0; i < names.count; i++) {
        size_t column;
        p31_table_find_column(sizes, names.items[i], &column, NULL);
        kept += column < sizes->columns.count;
    }
    return 2 * kept >= names.count;
}

/* A program or a table may be edited or renamed. One that changed its name and its content is another, and so
 * is a program of the same name that takes other parameters. */
static bool is_same_family(const claim *job) {
    const p31_index_heading *heading = &job->book.heading;
    const p31_built_program *program = job->family->maker.program;
    const bool same_program =
        strcmp(heading->program_digest, program->content.hex) == 0 ||
        (has_same_stem(job->pool, heading->program, program->source) && keeps_most_parameters(job));
    return same_program &&
           (!*heading->table || has_same_stem(job->pool, heading->table, job->family->sizes->path) ||
            p31_keeps_old_parts(job->pool, job->run, &job->book));
}

/* The ledger misses the files that a killed run had just written, and those that left an index from before
 * `program_digest`. */
static bool is_own_file(const p31_ledger *book, const char *name, const char *path) {
    if (strcmp(name, P31_FAMILY_INDEX) == 0)
        return book->has_index;
    if (strcmp(p31_extension(name), ".html") == 0)
        return p31_is_catalogue_page(path);
    return p31_has_name(&book->made.paths, name) || book->has_journal ||
           (book->has_index && !*book->heading.program_digest);
}

static p31_status claim_file(const claim *job, const char *name, p31_error *error) {
    const char *path = p31_join_path(job->pool, job->run->folder, name);
    struct stat info;
    if (stat(path, &info) != 0)
        return P31_OK;
    if (S_ISFIFO(info.st_mode))
        return p31_fail(error, P31_E_USAGE, "%s is a pipe, where the family needs a file", path);
    for (size_t i = 0; i < job->input_nodes.count; i++)
        if (job->input_nodes.items[i] == info.st_ino &&
            p31_spare_inputs(path, job->inputs.items, job->inputs.count, error) != P31_OK)
            return P31_E_USAGE;
    if (!job->run->order.force && S_ISREG(info.st_mode) && !is_own_file(&job->book, name, path))
        return p31_fail(error, P31_E_USAGE, "%s would be replaced, and is no file of this family; " REMEDY,
                        path);
    return P31_OK;
}

/* `path` may be NULL. */
static void add_input(claim *job, const char *path) {
    struct stat info;
    if (!path || stat(path, &info) != 0)
        return;
    p31_strings_add(job->pool, &job->inputs, path);
    P31_POOL_PUSH(job->pool, &job->input_nodes, info.st_ino);
}

p31_status p31_claim_folder(const p31_family_run *run, p31_error *error) {
    p31_pool pool = {0};
    const p31_family *family = run->family;
    /* Listed before the ledger is read, since another shard may be writing. */
    const p31_strings present = p31_find_present_files(&pool, run->folder);
    claim job = {.run = run, .family = family, .pool = &pool, .book = p31_ledger_read(&pool, run->folder)};
    for (size_t i = 0; i < family->maker.program->inputs.count; i++)
        add_input(&job, family->maker.program->inputs.items[i]);
    add_input(&job, family->sizes->path);
    add_input(&job, family->maker.export.style_file);
    const p31_index_heading *heading = &job.book.heading;
    p31_status status = P31_OK;
    if (!run->order.force && heading->program && !is_same_family(&job))
        status = p31_fail(error, P31_E_USAGE, "%s holds another family, that of %s%s%s; " REMEDY, run->folder,
                          heading->program, *heading->table ? " and " : "", heading->table);
    p31_map planned = present.count > 0 ? planned_files(&job) : (p31_map){0};
    const p31_arena_mark mark = p31_arena_save(&pool.arena);
    for (size_t i = 0; status == P31_OK && i < present.count; i++) {
        if (p31_has_name(&planned, present.items[i]))
            status = claim_file(&job, present.items[i], error);
        p31_arena_rewind(&pool.arena, mark);
    }
    status = p31_pool_status(&pool, status, error);
    p31_map_free(&planned);
    p31_ledger_free(&job.book);
    p31_pool_free(&pool);
    return status;
}
