#include "family/shelf.h"

#include "base/path.h"
#include "family/lookup.h"
#include "family/parse.h"
#include "plib31/number.h"
#include "table/cell.h"

#include <math.h>

p31_listed_column *p31_list_columns(p31_pool *pool, const p31_table *sizes) {
    p31_listed_column *columns = p31_pool_zero(pool, sizes->columns.count, sizeof *columns);
    for (size_t i = 0; columns && i < sizes->columns.count; i++) {
        const p31_table_column *column = &sizes->columns.items[i];
        columns[i] =
            (p31_listed_column){.name = column->name, .label = column->label, .unit = column->unit.symbol};
    }
    return columns;
}

/* A column is hidden when it is empty or only repeats the parts' names. */
static void weigh_column(const p31_shelf *shelf, size_t index, p31_listed_column *column) {
    const p31_table *sizes = shelf->family->sizes;
    bool says_more = false;
    column->is_number = true;
    for (size_t row = 0; row < sizes->row_count && (column->is_number || !says_more); row++) {
        const p31_table_cell cell = p31_table_cell_at(sizes, &sizes->rows[row], index);
        if (!*cell.text)
            continue;
        says_more = says_more || index != sizes->first_named_column ||
                    strcmp(p31_table_cell_label(&cell), shelf->names.labels.items[row]) != 0;
        column->is_number = column->is_number && (cell.number.text[0] || p31_is_quantity(cell.text) ||
                                                  p31_is_placeholder(cell.text));
    }
    column->is_hidden = column->is_hidden || !says_more;
}

static p31_listed_value value_at(const p31_family *family, p31_pool *pool, size_t row, size_t index) {
    const p31_table *sizes = family->sizes;
    const p31_table_column *column = &sizes->columns.items[index];
    const p31_table_cell cell = p31_table_cell_at(sizes, &sizes->rows[row], index);
    p31_listed_value value = {p31_pool_copy(pool, p31_table_cell_label(&cell)), NAN};
    if (cell.number.text[0] && p31_real_parse(&value.number, cell.number.text, strlen(cell.number.text)))
        return value;
    p31_numeral number;
    if (!*cell.text ||
        p31_table_number(&number, sizes, &sizes->rows[row], index, column->label, &family->maker.view,
                         NULL) != P31_OK ||
        !p31_real_parse(&value.number, number.text, strlen(number.text)))
        return (p31_listed_value){value.text, NAN};
    if (column->unit.dimension != P31_DIMENSION_OTHER)
        value.number = p31_unit_convert(
            value.number, p31_unit_of_view(&family->maker.view, column->unit.dimension), column->unit);
    return value;
}

static void put_in_folder(p31_pool *pool, p31_listed_files *files, const char *folder) {
    for (size_t i = 0; *folder && i < files->count; i++)
        files->items[i].path = p31_join_path(pool, folder, files->items[i].path);
}

static p31_listed_part other_view(const p31_shelf *shelf, p31_pool *pool, size_t view, size_t row) {
    const char *folder = shelf->catalogue.views[view].folder;
    p31_row_record record;
    p31_parse_record(&record, pool, p31_records_get(&shelf->read[view], pool, row));
    put_in_folder(pool, &record.part.files, folder);
    if (*record.part.picture)
        record.part.picture = p31_join_path(pool, folder, record.part.picture);
    record.part.stem = shelf->names.stems.items[row];
    return record.part;
}

static bool part_at(const void *context, size_t row, p31_pool *pool, p31_listed_part *part) {
    const p31_shelf *shelf = context;
    const p31_catalogue *catalogue = &shelf->catalogue;
    p31_row_record record;
    if (!p31_parse_record(&record, pool, p31_records_get(shelf->first, pool, row)))
        return false;
    p31_listed_value *values = p31_pool_zero(pool, catalogue->column_count, sizeof *values);
    p31_listed_part *others = p31_pool_zero(pool, catalogue->view_count, sizeof *others);
    if (!values || !others)
        return false;
    for (size_t i = 0; i < catalogue->column_count; i++)
        values[i] = value_at(shelf->family, pool, row, i);
    for (size_t i = 1; i < catalogue->view_count; i++)
        others[i - 1] = other_view(shelf, pool, i, row);
    *part = record.part;
    part->stem = shelf->names.stems.items[row];
    part->values = values;
    part->other_views = others;
    return !pool->failed;
}

typedef struct index_reading {
    p31_pool *pool;
    const p31_map *rows; /* By the hash of their stem. */
    p31_records *records;
    p31_listed_view *view;
} index_reading;

static void take_line(void *context, const char *line) {
    const index_reading *job = context;
    if (p31_is_containers_line(line)) {
        job->view->containers = p31_parse_files(job->pool, line);
        put_in_folder(job->pool, &job->view->containers, job->view->folder);
        return;
    }
    const p31_arena_mark mark = p31_arena_save(&job->pool->arena);
    const char *stem = p31_parse_last_text(job->pool, line, "stem");
    const uint64_t *row = *stem ? p31_map_find(job->rows, p31_name_key(stem)) : NULL;
    if (row)
        p31_records_set(job->records, job->pool, (size_t)*row, line);
    p31_arena_rewind(&job->pool->arena, mark);
}

static void read_indexes(p31_shelf *shelf, p31_listed_view *views, size_t first, const char *folder) {
    p31_pool *pool = &shelf->pool;
    const size_t count = shelf->catalogue.row_count;
    p31_map rows = {0};
    for (size_t row = 0; first < shelf->catalogue.view_count && row < count; row++)
        p31_name_set(pool, &rows, shelf->names.stems.items[row], row);
    for (size_t i = first; i < shelf->catalogue.view_count; i++) {
        p31_records_begin(&shelf->read[i], pool, count, folder);
        index_reading job = {pool, &rows, &shelf->read[i], &views[i]};
        if (!pool->failed)
            p31_take_lines(pool, p31_pool_printf(pool, "%s/%s/" P31_FAMILY_INDEX, folder, views[i].folder),
                           take_line, &job);
    }
    p31_map_free(&rows);
}

/* Returns the views, or NULL when memory runs out. */
static p31_listed_view *describe(p31_shelf *shelf) {
    const p31_family *family = shelf->family;
    const p31_library_place *place = &family->place;
    const size_t view_count = place->view_count > 0 ? place->view_count : 1;
    const size_t column_count = family->sizes->columns.count;
    p31_listed_view *views = p31_pool_zero(&shelf->pool, view_count, sizeof *views);
    p31_listed_column *columns = p31_pool_zero(&shelf->pool, column_count, sizeof *columns);
    shelf->read = p31_pool_zero(&shelf->pool, view_count, sizeof *shelf->read);
    if (shelf->pool.failed)
        return NULL;
    for (size_t i = 0; i < view_count; i++)
        views[i] = place->views ? place->views[i] : (p31_listed_view){.name = "", .title = "", .folder = ""};
    for (size_t i = 0; i < column_count; i++) {
        columns[i] = family->columns[i];
        weigh_column(shelf, i, &columns[i]);
    }
    const p31_part_facts *facts = family->maker.export.facts;
    shelf->catalogue = (p31_catalogue){
        .library = place->library,
        .id = place->id,
        .title = place->title ? place->title : p31_stem(&shelf->pool, family->maker.program->source),
        .description = place->description,
        .material = facts ? facts->material : (p31_material){0},
        .index = P31_FAMILY_INDEX,
        .units = &family->maker.view,
        .has_pictures = family->has_pictures,
        .columns = columns,
        .column_count = column_count,
        .views = views,
        .view_count = view_count,
        .row_count = family->sizes->row_count,
        .context = shelf,
        .part_at = part_at};
    return views;
}

p31_status p31_shelf_of_run(p31_shelf *shelf, const p31_family_run *run, p31_error *error) {
    *shelf = (p31_shelf){.family = run->family, .names = run->names, .first = &run->records};
    p31_listed_view *views = describe(shelf);
    if (views) {
        views[0].containers = run->containers;
        read_indexes(shelf, views, 1, run->folder);
        shelf->catalogue.listed = run->records.known;
    }
    return p31_pool_status(&shelf->pool, P31_OK, error);
}

p31_status p31_shelf_of_folder(p31_shelf *shelf, const p31_family *family, const char *folder,
                               p31_error *error) {
    *shelf = (p31_shelf){.family = family};
    const p31_status status =
        p31_name_parts(&shelf->names, &shelf->pool, family->sizes, family->options.name_pattern, error);
    p31_listed_view *views = status == P31_OK ? describe(shelf) : NULL;
    if (views) {
        read_indexes(shelf, views, 0, p31_pool_copy(&shelf->pool, folder));
        shelf->first = &shelf->read[0];
        shelf->catalogue.listed = shelf->first->known;
    }
    return p31_pool_status(&shelf->pool, status, error);
}

void p31_shelf_free(p31_shelf *shelf) {
    for (size_t i = 0; i < shelf->catalogue.view_count; i++)
        p31_records_free(&shelf->read[i]);
    p31_pool_free(&shelf->pool);
    *shelf = (p31_shelf){0};
}
