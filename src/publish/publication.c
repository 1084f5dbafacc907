#include "publish/publication.h"

#include "publish/columns.h"
#include "publish/designations.h"
#include "publish/series.h"
#include "publish/trial.h"

#include <string.h>
#include <unistd.h>

static void warn_of_table(void *context, const char *path, size_t line, const char *message) {
    const p31_publication *publication = context;
    if (!publication->mistakes.is_quiet)
        p31_publication_tell(publication, path, line, P31_SEVERITY_WARNING, message);
}

/* A row with a cell too many would pass its last one off as a series' value or an article number. */
static void check_rows(const p31_table *sizes, const p31_said_family *said, p31_mistakes *mistakes) {
    p31_error fault;
    for (size_t i = 0; (said->series.count > 0 || said->article.text) && i < sizes->row_count; i++)
        if (p31_table_check_row(sizes, &sizes->rows[i], &fault) != P31_OK)
            p31_mistake(mistakes, said->table.line, "%s:%zu: %s", sizes->path, sizes->rows[i].line,
                        fault.message);
}

static void amend_table(p31_family *family, const p31_said_family *said, p31_mistakes *mistakes) {
    const size_t before = mistakes->count;
    check_rows(family->sizes, said, mistakes);
    p31_settle_columns(family, said, mistakes);
    const bool has_designations =
        said->series.count > 0 && mistakes->count == before && p31_has_designations(family);
    for (size_t i = 0; i < said->series.count && mistakes->count == before && !family->pool.failed; i++)
        p31_multiply_rows(family, &said->series.items[i], mistakes);
    if (mistakes->count > before || family->pool.failed)
        return;
    if (has_designations)
        p31_renew_designations(family);
    p31_number_articles(family, said);
}

static p31_status open_table(p31_family **family, p31_publication *publication, size_t index, size_t view,
                             p31_error *error) {
    const p31_said_family *said = &publication->said.families.items[index];
    const p31_ready_family *ready = &publication->ready[index];
    const p31_said_view *own = &said->views.items[view];
    const p31_library_place place = {.library = &publication->said.heading,
                                     .id = said->id,
                                     .title = said->facts.description,
                                     .description = said->description,
                                     .views = said->listed_views.items,
                                     .view_count = said->views.count,
                                     .view = view,
                                     .fixed = own->fixed.items,
                                     .fixed_count = own->fixed.count,
                                     .added_columns = ready->series_columns.items,
                                     .added_column_count = ready->series_columns.count};
    p31_family_options options = said->options;
    options.run.view.power = own->power;
    options.run.exporting.facts = &said->facts;
    options.formats = own->formats.items;
    options.format_count = own->formats.count;
    options.context = publication;
    options.on_warning = warn_of_table;
    const p31_status status =
        p31_family_open_in(family, &place, ready->program, said->table.text, &options, error);
    if (status != P31_OK)
        return status;
    (*family)->options.on_warning = NULL;
    amend_table(*family, said, &publication->mistakes);
    return p31_pool_status(&(*family)->pool, P31_OK, error);
}

p31_status p31_open_view(p31_family **family, p31_publication *publication, size_t index, size_t view,
                         p31_error *error) {
    const p31_status status = open_table(family, publication, index, view, error);
    return status == P31_OK ? p31_mistakes_status(&publication->mistakes, error) : status;
}

/* What is wrong with a program or a table is a mistake at the line that names it. */
static p31_status blame(p31_mistakes *mistakes, size_t line, p31_status status, const p31_error *fault,
                        p31_error *error) {
    if (status == P31_E_INPUT || status == P31_E_USAGE || status == P31_E_LIMIT) {
        p31_mistake(mistakes, line, "%s", fault->message);
        return P31_OK;
    }
    if (status != P31_OK && error)
        *error = *fault;
    return status;
}

static p31_status check_views(p31_publication *publication, size_t index, p31_error *error) {
    const p31_said_family *said = &publication->said.families.items[index];
    p31_mistakes *mistakes = &publication->mistakes;
    const size_t before = mistakes->count;
    p31_program_trial trial = {0};
    p31_status status = P31_OK;
    for (size_t view = 0; status == P31_OK && mistakes->count == before && view < said->views.count; view++) {
        p31_family *family;
        p31_error fault;
        mistakes->is_quiet = view > 0;
        status = open_table(&family, publication, index, view, &fault);
        mistakes->is_quiet = false;
        if (status == P31_OK && mistakes->count == before && view == 0)
            p31_check_designations(family, said, &publication->articles, mistakes);
        if (status == P31_OK && mistakes->count == before) {
            publication->ready[index].parts = family->sizes->row_count;
            status = p31_try_view(&trial, family, said, mistakes, &fault);
        }
        p31_family_destroy(family);
        status = blame(mistakes, said->table.line, status, &fault, error);
    }
    return status;
}

static bool is_readable(p31_mistakes *mistakes, p31_said_text path) {
    if (!path.text || access(path.text, R_OK) == 0)
        return true;
    p31_error fault;
    p31_error_set_errno(&fault, "cannot read %s", path.text);
    p31_mistake(mistakes, path.line, "%s", fault.message);
    return false;
}

/* A column's facts reach the parts through their family; these are for the parameters that have no column. */
static void list_properties(p31_pool *pool, p31_said_family *said) {
    p31_property_facts *properties = p31_pool_zero(pool, said->columns.count, sizeof *properties);
    for (size_t i = 0; properties && i < said->columns.count; i++)
        properties[i] = said->columns.items[i].facts;
    said->facts.properties = properties;
    said->facts.property_count = properties ? said->columns.count : 0;
}

static p31_status check_family(p31_publication *publication, size_t index, p31_error *error) {
    p31_said_family *said = &publication->said.families.items[index];
    p31_ready_family *ready = &publication->ready[index];
    p31_mistakes *mistakes = &publication->mistakes;
    bool has_files = is_readable(mistakes, said->program);
    has_files = is_readable(mistakes, said->table) && has_files;
    if (!is_readable(mistakes, (p31_said_text){said->options.run.exporting.style_file, said->style_line}) ||
        !has_files)
        return P31_OK;
    list_properties(&publication->pool, said);
    for (size_t i = 0; i < said->series.count; i++)
        p31_strings_add(&publication->pool, &ready->series_columns, said->series.items[i].column.text);
    p31_build_options building = publication->options.building;
    if (said->options.table.encoding)
        building.encoding = said->options.table.encoding;
    p31_error fault;
    const p31_status status = p31_program_build(&ready->program, said->program.text, &building, &fault);
    return status == P31_OK ? check_views(publication, index, error)
                            : blame(mistakes, said->program.line, status, &fault, error);
}

static p31_status prepare(p31_publication *publication, const char *path, p31_error *error) {
    p31_pool *pool = &publication->pool;
    publication->mistakes =
        (p31_mistakes){.options = &publication->options, .path = p31_pool_copy(pool, path), .pool = pool};
    p31_status status = p31_pool_status(pool, P31_OK, error);
    if (status == P31_OK)
        status = p31_read_description(&publication->said, &publication->mistakes, error);
    if (status != P31_OK)
        return status;
    publication->ready = p31_pool_zero(pool, publication->said.families.count, sizeof *publication->ready);
    for (size_t i = 0; status == P31_OK && !pool->failed && i < publication->said.families.count; i++)
        status = check_family(publication, i, error);
    p31_map_free(&publication->articles);
    publication->mistakes.is_quiet = true;
    return status == P31_OK ? p31_mistakes_status(&publication->mistakes, error) : status;
}

p31_status p31_publication_open(p31_publication **publication, const char *path,
                                const p31_publication_options *options, p31_error *error) {
    *publication = calloc(1, sizeof **publication);
    if (!*publication)
        return p31_fail_memory(error);
    if (options)
        (*publication)->options = *options;
    const p31_status status = prepare(*publication, path, error);
    if (status != P31_OK) {
        p31_publication_destroy(*publication);
        *publication = NULL;
    }
    return status;
}

void p31_publication_destroy(p31_publication *publication) {
    if (!publication)
        return;
    for (size_t i = 0; publication->ready && i < publication->said.families.count; i++)
        p31_built_program_free(publication->ready[i].program);
    p31_pool_free(&publication->pool);
    free(publication);
}
