#include "family/feed.h"

#include "base/error.h"
#include "base/report.h"
#include "base/text.h"
#include "plib31/number.h"

#include <string.h>

enum { LIKE_LETTERS = 3 };

static const char *offer(p31_parameter_source *source, const char *name, bool as_text,
                         const char **number_text) {
    p31_feed *feed = (p31_feed *)source;
    size_t column;
    p31_error *failure = feed->failure.status == P31_OK ? &feed->failure : NULL;
    if (p31_table_find_column(feed->table, name, &column, failure) != P31_OK ||
        column == feed->table->columns.count)
        return NULL;
    p31_feed_column *used = &feed->columns[column];
    used->is_used = true;
    const char *text = p31_grid_at(feed->row, column).text;
    if (!*text || (!as_text && p31_is_placeholder(text)))
        return NULL;
    if (p31_table_number(&used->number, feed->table, feed->row, column, name, &feed->options, NULL) != P31_OK)
        used->number.text[0] = '\0';
    *number_text = used->number.text[0] ? used->number.text : NULL;
    return text;
}

p31_status p31_feed_begin(p31_feed *feed, p31_view *view, const p31_table *table, const p31_grid_row *row,
                          p31_error *error) {
    *feed = (p31_feed){.source = {offer},
                       .table = table,
                       .row = row,
                       .view = view,
                       .columns = calloc(table->columns.count, sizeof *feed->columns)};
    if (!feed->columns)
        return p31_fail_memory(error);
    p31_view_get_options(view, &feed->options);
    p31_view_set_source(view, &feed->source);
    return P31_OK;
}

p31_status p31_feed_fix(p31_feed *feed, const p31_assignment *fixed) {
    size_t column;
    if (p31_table_find_column(feed->table, fixed->name, &column, NULL) == P31_OK &&
        column < feed->table->columns.count)
        feed->columns[column].is_used = true;
    double value;
    p31_numeral number;
    const bool is_number = p31_quantity_read(&value, fixed->text, &feed->options);
    if (is_number)
        p31_real_text(number.text, value);
    return p31_view_set_parameter_as(feed->view, fixed->name, fixed->text, is_number ? number.text : NULL);
}

static bool is_numeric(const p31_parameter *parameter) {
    return parameter->type == P31_PARAMETER_REAL || parameter->type == P31_PARAMETER_INTEGER;
}

static p31_status check_cell(const p31_feed *feed, const p31_parameter *parameter, size_t column,
                             p31_error *error) {
    const p31_grid_cell cell = p31_grid_at(feed->row, column);
    const char *name = feed->table->columns.items[column].name;
    p31_numeral number;
    p31_status status = P31_OK;
    if (parameter->state == P31_PARAMETER_MISSING && !*cell.text)
        return p31_fail(error, P31_E_INPUT, "cell %s of the parameter %s is empty",
                        p31_cell_name_of(feed->row->line, column).text, name);
    if (parameter->state == P31_PARAMETER_MISSING)
        status = p31_fail(error, P31_E_INPUT, "gives no value, and the program has no default");
    else if ((parameter->state == P31_PARAMETER_MALFORMED && is_numeric(parameter)) ||
             cell.kind == P31_CELL_FORMULA)
        status =
            p31_table_number(&number, feed->table, feed->row, column, parameter->name, &feed->options, error);
    if (status != P31_OK)
        p31_error_prefix(error, "cell %s of the parameter %s is '%.100s', which ",
                         p31_cell_name_of(feed->row->line, column).text, name, cell.text);
    return status;
}

/* Words cannot have been meant for a number, nor the parts' names for a parameter with an unlike name. */
static bool may_be_meant_for(const p31_feed *feed, size_t column, const p31_parameter *parameter) {
    const char *text = p31_grid_at(feed->row, column).text;
    const char *name = feed->table->columns.items[column].name;
    if (feed->columns[column].is_used || !*text)
        return false;
    if (strlen(name) >= LIKE_LETTERS && strlen(parameter->name) >= LIKE_LETTERS &&
        p31_equal_nocase_n(name, parameter->name, LIKE_LETTERS))
        return true;
    return column != feed->table->first_named_column &&
           (!is_numeric(parameter) || p31_is_digit(*text) || p31_is_quantity(text));
}

static p31_status warn_of_default(const p31_feed *feed, const p31_parameter *parameter, p31_report *report) {
    p31_text unused = {0};
    size_t count = 0;
    for (size_t i = 0; i < feed->table->columns.count; i++)
        if (may_be_meant_for(feed, i, parameter))
            p31_text_printf(&unused, "%s'%s'", count++ > 0 ? ", " : "", feed->table->columns.items[i].name);
    p31_status status = unused.failed ? P31_E_MEMORY : P31_OK;
    if (status == P31_OK && count > 0)
        status = p31_report_add(
            report, (p31_finding){.severity = P31_SEVERITY_WARNING},
            "the parameter %s has no column and takes its default%s%s, while the column%s %s go%s unused",
            parameter->name, parameter->text && *parameter->text ? " of " : "",
            parameter->text ? parameter->text : "", count == 1 ? "" : "s", unused.bytes,
            count == 1 ? "es" : "");
    p31_text_free(&unused);
    return status;
}

p31_status p31_feed_end(p31_feed *feed, p31_report *report, p31_error *error) {
    const p31_table *table = feed->table;
    p31_view_set_source(feed->view, NULL);
    if (feed->failure.status != P31_OK)
        return p31_fail(error, feed->failure.status, "%s", feed->failure.message);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < p31_view_parameter_count(feed->view); i++) {
        const p31_parameter *parameter = p31_view_parameter(feed->view, i);
        size_t column;
        if (p31_table_find_column(table, parameter->name, &column, NULL) == P31_OK &&
            column < table->columns.count)
            status = check_cell(feed, parameter, column, error);
        else if (parameter->state == P31_PARAMETER_DEFAULTED &&
                 warn_of_default(feed, parameter, report) != P31_OK)
            status = p31_fail_memory(error);
    }
    for (size_t i = 0; status == P31_OK && i < table->columns.count; i++) {
        if (feed->columns[i].is_used)
            continue;
        const p31_table_cell cell = p31_table_cell_at(table, feed->row, i);
        if (*cell.text &&
            !p31_view_add_property(feed->view, table->columns.items[i].name, p31_table_cell_label(&cell)))
            status = p31_fail_memory(error);
    }
    return status;
}

void p31_feed_free(p31_feed *feed) {
    free(feed->columns);
    feed->columns = NULL;
}
