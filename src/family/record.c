#include "family/record.h"

#include "family/parse.h"
#include "plib31/number.h"
#include "validate/findings.h"

#include <math.h>
#include <string.h>

p31_sum p31_row_digest(const p31_family_run *run, size_t row) {
    const p31_table *sizes = run->family->sizes;
    p31_digest state = run->settings;
    p31_sum_add(&state, run->names.labels.items[row]);
    p31_sum_add(&state, run->names.stems.items[row]);
    p31_error fault;
    p31_sum_add(&state,
                p31_table_check_row(sizes, &sizes->rows[row], &fault) == P31_OK ? NULL : fault.message);
    for (size_t column = 0; column < sizes->columns.count; column++) {
        const p31_table_column *in = &sizes->columns.items[column];
        const p31_grid_cell cell = p31_grid_at(&sizes->rows[row], column);
        if (!*cell.text)
            continue;
        /* The decimal mark counts only where it decides. */
        const bool is_plain =
            cell.kind != P31_CELL_TEXT || !p31_numeral_is_ambiguous(p31_quantity_split(cell.text).amount);
        const char reading[] = {(char)('0' + cell.kind), (char)(is_plain ? '\0' : '0' + in->mark),
                                sizes->mark_is_given ? '!' : '?', '\0'};
        const char *const fields[] = {in->name, in->unit.symbol, in->unit_cell, cell.text, reading};
        for (size_t i = 0; i < P31_COUNT(fields); i++)
            p31_sum_add(&state, fields[i]);
    }
    return p31_sum_end(&state);
}

static bool is_given(const p31_parameter *parameter) {
    return parameter->state != P31_PARAMETER_UNUSED && parameter->text;
}

/* A parameter goes by its column's name, unless that says more, such as a unit. `taken` marks the columns. */
static void put_parameters(p31_json *json, const p31_feed *feed, bool *taken) {
    const p31_table *sizes = feed->table;
    for (size_t i = 0; i < p31_view_parameter_count(feed->view); i++) {
        const p31_parameter *parameter = p31_view_parameter(feed->view, i);
        if (!is_given(parameter))
            continue;
        const char *name = parameter->name;
        const char *number = parameter->text;
        size_t column;
        if (p31_table_find_column(sizes, name, &column, NULL) == P31_OK && column < sizes->columns.count) {
            const char *heading = sizes->columns.items[column].name;
            taken[column] = true;
            name = p31_equal_nocase(heading, name) ? heading : name;
            number = *feed->columns[column].number.text ? feed->columns[column].number.text : number;
        }
        for (column = 0; column < sizes->columns.count; column++)
            taken[column] = taken[column] || strcmp(sizes->columns.items[column].name, name) == 0;
        const bool is_number =
            parameter->type == P31_PARAMETER_REAL || parameter->type == P31_PARAMETER_INTEGER;
        double value;
        if (is_number && p31_real_parse(&value, number, strlen(number)))
            p31_json_real(json, name, value);
        else
            p31_json_text(json, name, parameter->text);
    }
}

/* Each cell is a property, unless the program asked for it. */
static void put_cells(p31_json *json, const p31_table *sizes, size_t row, const p31_feed *feed) {
    bool taken[P31_TABLE_MAX_COLUMNS] = {0};
    p31_json_object(json, "parameters");
    if (feed)
        put_parameters(json, feed, taken);
    p31_json_end(json);
    p31_json_object(json, "properties");
    for (size_t column = 0; column < sizes->columns.count; column++) {
        if (taken[column])
            continue;
        const p31_table_cell cell = p31_table_cell_at(sizes, &sizes->rows[row], column);
        if (*cell.text)
            p31_json_text(json, sizes->columns.items[column].name, p31_table_cell_label(&cell));
    }
    p31_json_end(json);
}

void p31_json_files(p31_json *json, const char *key, const p31_listed_files *files) {
    p31_json_array(json, key);
    for (size_t i = 0; i < files->count; i++) {
        const p31_listed_file *file = &files->items[i];
        p31_json_object(json, NULL);
        if (file->format)
            p31_json_text(json, "format", file->format);
        p31_json_text(json, "path", file->path);
        if (file->format)
            p31_json_count(json, "bytes", file->size);
        p31_json_text(json, "sha256", file->sha256);
        p31_json_end(json);
    }
    p31_json_end(json);
}

/* The illustrations come last, and are a member of their own. */
static void put_own_files(p31_json *json, const p31_listed_files *all) {
    size_t count = 0;
    while (count < all->count && !p31_is_illustration(all->items[count].format))
        count++;
    p31_json_files(json, "files", &(p31_listed_files){.items = all->items, .count = count});
    if (count < all->count)
        p31_json_files(json, "illustrations",
                       &(p31_listed_files){.items = all->items + count, .count = all->count - count});
}

/* A finding that is about no instance. `kind` may be NULL. */
static void put_message(p31_json *json, p31_severity severity, const char *kind, const char *message) {
    p31_json_object(json, NULL);
    p31_json_text(json, "severity", p31_severity_name(severity));
    if (kind)
        p31_json_text(json, "kind", kind);
    p31_json_text(json, "message", message);
    p31_json_end(json);
}

static void put_findings(p31_json *json, const p31_row_result *result) {
    p31_json_array(json, "findings");
    for (size_t i = 0; result->of_table && i < p31_report_count(result->of_table); i++) {
        const p31_finding *finding = p31_report_at(result->of_table, i);
        put_message(json, finding->severity, P31_TABLE_FINDING, finding->message);
    }
    for (size_t i = 0; result->of_view && i < p31_report_count(result->of_view); i++)
        p31_json_finding(json, p31_report_at(result->of_view, i));
    if (result->warning)
        put_message(json, P31_SEVERITY_WARNING, NULL, result->warning);
    if (result->failure)
        put_message(json, P31_SEVERITY_ERROR, NULL, result->failure);
    p31_json_end(json);
}

void p31_write_record(p31_text *record, const p31_family_run *run, size_t row, const p31_row_result *result) {
    const p31_table *sizes = run->family->sizes;
    p31_json json = {0};
    if (p31_output_open_memory(&json.output, NULL) != P31_OK) {
        record->failed = true;
        return;
    }
    p31_json_object(&json, NULL);
    p31_json_text(&json, "name", run->names.labels.items[row]);
    p31_json_count(&json, "line", sizes->rows[row].line);
    p31_json_text(&json, "status", result->failure ? "failed" : "ok");
    put_cells(&json, sizes, row, result->feed);
    p31_json_real(&json, "volume", result->has_volume ? result->volume : NAN);
    if (run->family->place.library)
        p31_json_real(&json, "mass", result->mass > 0 ? result->mass : NAN);
    p31_json_text(&json, "picture", result->picture);
    put_own_files(&json, &result->files);
    put_findings(&json, result);
    if (run->family->place.library)
        p31_json_text(&json, "stem", run->names.stems.items[row]);
    p31_json_text(&json, "digest", p31_row_digest(run, row).hex);
    p31_json_end(&json);
    const char *bytes = p31_output_bytes(json.output, NULL);
    p31_text_puts(record, bytes ? bytes : "");
    record->failed = record->failed || !bytes;
    p31_output_close(json.output);
}
