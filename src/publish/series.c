#include "publish/series.h"

#include "plib31/number.h"
#include "publish/columns.h"
#include "table/cell.h"

#include <math.h>
#include <string.h>

enum { MOST_PARTS = 1000000 };

/* A bound and a value in different units still meet. */
static const double ROUNDING = 1e-12;

typedef struct multiplying {
    p31_family *family;
    const p31_said_series *series;
    p31_mistakes *mistakes;
    size_t column;
    size_t bound_columns[2]; /* SIZE_MAX where the bound is the same for all rows. */
    double bounds[2];        /* These and the values are in the view's units. */
    double *values;
} multiplying;

/* A number that states no unit has that of the series. */
static double in_series_unit(const multiplying *job, double value, const char *text) {
    const p31_unit unit = job->family->sizes->columns.items[job->column].unit;
    if (unit.dimension == P31_DIMENSION_OTHER || p31_quantity_split(text).unit.symbol)
        return value;
    return p31_unit_convert(value, unit, p31_unit_of_view(&job->family->maker.view, unit.dimension));
}

static bool read_said(const multiplying *job, double *value, const char *text) {
    if (!p31_quantity_read(value, text, &job->family->maker.view))
        return false;
    *value = in_series_unit(job, *value, text);
    return true;
}

static void prepare(multiplying *job) {
    const p31_said_series *series = job->series;
    for (size_t i = 0; i < 2; i++) {
        const p31_said_text bound = series->bounds[i];
        job->bound_columns[i] = bound.text ? p31_column_called(job->family->sizes, bound.text) : SIZE_MAX;
        if (bound.text && job->bound_columns[i] == SIZE_MAX && !read_said(job, &job->bounds[i], bound.text))
            p31_miss_column(job->mistakes, job->family->sizes, bound);
    }
    for (size_t i = 0; (series->bounds[0].text || series->bounds[1].text) && i < series->values.count; i++)
        if (!read_said(job, &job->values[i], series->values.items[i].text))
            p31_mistake(job->mistakes, series->values.items[i].line,
                        "'%.100s' is no number, and the series has bounds", series->values.items[i].text);
}

/* An empty cell sets no bound. */
static double bound_of(const multiplying *job, const p31_grid_row *row, size_t side) {
    const p31_table *sizes = job->family->sizes;
    const size_t column = job->bound_columns[side];
    const char *text = p31_grid_at(row, column).text;
    double value = job->bounds[side];
    if (!*text || p31_is_placeholder(text))
        return value;
    const p31_table_column *in = &sizes->columns.items[column];
    p31_numeral number;
    p31_error fault;
    if (p31_table_number(&number, sizes, row, column, in->label, &job->family->maker.view, &fault) == P31_OK)
        p31_real_parse(&value, number.text, strlen(number.text));
    else
        p31_mistake(job->mistakes, job->series->bounds[side].line,
                    "%s:%zu: the bound %s is '%.100s', which %s", sizes->path, row->line, in->name, text,
                    fault.message);
    return in->unit.symbol ? value : in_series_unit(job, value, text);
}

static p31_grid_row with_value(const multiplying *job, const p31_grid_row *row, const char *text) {
    const bool is_number = p31_is_quantity(text) && !strchr(text, ',');
    return p31_row_with_cell(
        job->family, row, job->column,
        (p31_grid_cell){.text = text, .kind = is_number ? P31_CELL_NUMBER : P31_CELL_TEXT});
}

/* Returns the number of rows that `row` gives, and writes them unless `made` is NULL. */
static size_t multiply(const multiplying *job, const p31_grid_row *row, p31_grid_row *made) {
    const double least = bound_of(job, row, 0);
    const double greatest = bound_of(job, row, 1);
    size_t count = 0;
    for (size_t i = 0; i < job->series->values.count; i++) {
        const double value = job->values[i];
        if (value + ROUNDING * fabs(value) < least || value - ROUNDING * fabs(value) > greatest)
            continue;
        if (made)
            made[count] = with_value(job, row, job->series->values.items[i].text);
        count++;
    }
    return count;
}

static size_t count_rows(const multiplying *job) {
    const p31_table *sizes = job->family->sizes;
    const p31_said_text name = job->series->column;
    size_t count = 0;
    for (size_t i = 0; i < sizes->row_count && count <= MOST_PARTS; i++) {
        const size_t more = multiply(job, &sizes->rows[i], NULL);
        if (more == 0)
            p31_doubt(job->mistakes, name.line,
                      "%s:%zu gives no part: no value of '%.100s' is within its bounds", sizes->path,
                      sizes->rows[i].line, name.text);
        count += more;
    }
    if (count == 0)
        p31_mistake(job->mistakes, name.line, "the series '%.100s' leaves the family no part", name.text);
    if (count > MOST_PARTS)
        p31_mistake(job->mistakes, name.line, "the series '%.100s' gives the family more than %d parts",
                    name.text, MOST_PARTS);
    return count;
}

void p31_multiply_rows(p31_family *family, const p31_said_series *series, p31_mistakes *mistakes) {
    p31_table *sizes = family->sizes;
    multiplying job = {.family = family,
                       .series = series,
                       .mistakes = mistakes,
                       .column = p31_column_called(sizes, series->column.text),
                       .bounds = {-INFINITY, INFINITY},
                       .values = p31_pool_zero(&family->pool, series->values.count, sizeof *job.values)};
    const size_t before = mistakes->count;
    if (job.column == SIZE_MAX || !job.values)
        return;
    prepare(&job);
    const size_t count = mistakes->count == before ? count_rows(&job) : 0;
    p31_grid_row *rows = mistakes->count == before ? p31_pool_zero(&family->pool, count, sizeof *rows) : NULL;
    if (!rows)
        return;
    for (size_t i = 0, made = 0; i < sizes->row_count; i++)
        made += multiply(&job, &sizes->rows[i], rows + made);
    sizes->rows = rows;
    sizes->row_count = count;
}
