#include "publish/columns.h"

#include "family/shelf.h"
#include "publish/bmecat.h"

#include <string.h>

static size_t column_named(const p31_table *sizes, const char *name) {
    size_t column = 0;
    while (column < sizes->columns.count && strcmp(sizes->columns.items[column].name, name) != 0)
        column++;
    return column;
}

size_t p31_article_column(const p31_table *sizes) {
    const size_t column = column_named(sizes, P31_ARTICLE_COLUMN);
    return column < sizes->columns.count ? column : SIZE_MAX;
}

size_t p31_column_called(const p31_table *sizes, const char *name) {
    size_t column = column_named(sizes, name);
    if (column == sizes->columns.count && p31_table_find_column(sizes, name, &column, NULL) != P31_OK)
        return SIZE_MAX;
    return column < sizes->columns.count ? column : SIZE_MAX;
}

p31_strings p31_column_names(p31_pool *pool, const p31_table *sizes) {
    p31_strings names = {0};
    for (size_t i = 0; i < sizes->columns.count; i++)
        p31_strings_add(pool, &names, sizes->columns.items[i].name);
    return names;
}

void p31_miss_column(p31_mistakes *mistakes, const p31_table *sizes, p31_said_text name) {
    const p31_strings names = p31_column_names(mistakes->pool, sizes);
    p31_mistake(mistakes, name.line, "%s has no column '%.100s'; the nearest is '%s'", sizes->path, name.text,
                p31_nearest_word(name.text, &names));
}

p31_grid_row p31_row_with_cell(p31_family *family, const p31_grid_row *row, size_t column,
                               p31_grid_cell cell) {
    const size_t count = family->sizes->columns.count;
    p31_grid_cell *cells = p31_pool_zero(&family->pool, count, sizeof *cells);
    if (!cells)
        return *row;
    for (size_t i = 0; i < count; i++)
        cells[i] = i == column ? cell : p31_grid_at(row, i);
    return (p31_grid_row){row->line, cells, count, row->filled > column ? row->filled : column + 1};
}

static void push_column(p31_family *family, p31_table_column column, size_t line, p31_mistakes *mistakes) {
    if (family->sizes->columns.count == P31_TABLE_MAX_COLUMNS)
        p31_mistake(mistakes, line, "with '%.100s' the table has more than %d columns", column.name,
                    P31_TABLE_MAX_COLUMNS);
    else if (!P31_PUSH(&family->sizes->columns, column))
        family->pool.failed = true;
}

static void add_column(p31_family *family, p31_said_text name, p31_mistakes *mistakes) {
    p31_table *sizes = family->sizes;
    if (p31_column_called(sizes, name.text) != SIZE_MAX)
        return;
    const p31_strings names = p31_column_names(&family->pool, sizes);
    const char *nearest = p31_nearest_word(name.text, &names);
    if (p31_is_slip_for(name.text, nearest))
        p31_doubt(mistakes, name.line, "the series '%.100s' adds a column beside the table's '%s'", name.text,
                  nearest);
    const p31_heading heading = p31_heading_read(name.text);
    const p31_table_column column = {
        .name = name.text,
        .label =
            heading.unit.symbol ? p31_pool_span(&family->pool, name.text, heading.label_length) : name.text,
        .heading = heading,
        .unit = heading.unit,
        .mark = P31_MARK_POINT};
    push_column(family, column, name.line, mistakes);
}

static void add_article_column(p31_family *family, size_t line, p31_mistakes *mistakes) {
    const p31_table_column column = {.name = P31_ARTICLE_COLUMN,
                                     .label = "Article number",
                                     .heading = p31_heading_read(P31_ARTICLE_COLUMN)};
    if (p31_article_column(family->sizes) == SIZE_MAX)
        push_column(family, column, line, mistakes);
}

/* A length or an angle then counts as if the heading had stated its unit. */
static void state_unit(p31_table_column *column, const p31_said_column *said, p31_mistakes *mistakes) {
    const p31_unit unit = p31_unit_find(said->facts.unit, strlen(said->facts.unit));
    if (!column->unit.symbol && unit.dimension != P31_DIMENSION_OTHER)
        column->unit = unit;
    if (column->unit.symbol && strcmp(column->unit.symbol, unit.symbol ? unit.symbol : said->facts.unit) != 0)
        p31_mistake(mistakes, said->line, "the table gives '%s' in %s, and not in %s", column->name,
                    column->unit.symbol, said->facts.unit);
}

static void describe_column(p31_family *family, const p31_said_column *said, p31_mistakes *mistakes) {
    const size_t index = p31_column_called(family->sizes, said->facts.name);
    if (index == SIZE_MAX)
        return;
    p31_listed_column *column = &family->columns[index];
    if (said->facts.unit) {
        state_unit(&family->sizes->columns.items[index], said, mistakes);
        const char *usual = family->sizes->columns.items[index].unit.symbol;
        column->unit = usual ? usual : said->facts.unit;
    }
    column->label = said->facts.label ? said->facts.label : column->label;
    column->id = said->facts.id;
    column->is_hidden = said->is_hidden;
}

static void check_pattern(p31_family *family, p31_said_text name, p31_mistakes *mistakes) {
    for (const char *at = name.text; (at = strchr(at, '{')) != NULL;) {
        const size_t length = strcspn(++at, "}");
        const char *column = p31_pool_span(&family->pool, at, length);
        if (!at[length])
            p31_mistake(mistakes, name.line, "a { in the name is not closed");
        else if (p31_column_called(family->sizes, column) == SIZE_MAX)
            p31_miss_column(mistakes, family->sizes, (p31_said_text){column, name.line});
        at += length;
    }
}

/* The first column, and then each series. */
static const char *usual_name(p31_family *family, const p31_said_family *said) {
    const p31_table *sizes = family->sizes;
    p31_text pattern = {0};
    p31_text_printf(&pattern, "{%s}", sizes->columns.items[sizes->first_named_column].name);
    for (size_t i = 0; i < said->series.count; i++)
        if (p31_column_called(sizes, said->series.items[i].column.text) != sizes->first_named_column)
            p31_text_printf(&pattern, "-{%s}", said->series.items[i].column.text);
    return p31_pool_take(&family->pool, &pattern);
}

void p31_settle_columns(p31_family *family, const p31_said_family *said, p31_mistakes *mistakes) {
    for (size_t i = 0; i < said->series.count; i++)
        add_column(family, said->series.items[i].column, mistakes);
    if (said->article.text) {
        check_pattern(family, said->article, mistakes);
        add_article_column(family, said->article.line, mistakes);
    }
    family->columns = p31_list_columns(&family->pool, family->sizes);
    for (size_t i = 0; family->columns && i < said->columns.count; i++)
        describe_column(family, &said->columns.items[i], mistakes);
    family->options.name_pattern = said->name.text;
    if (said->name.text)
        check_pattern(family, said->name, mistakes);
    else if (said->series.count > 0)
        family->options.name_pattern = usual_name(family, said);
}
