#include "family/family.h"

#include "family/container.h"
#include "family/shelf.h"
#include "program/parameters.h"

#include <string.h>

/* A picture takes about a hundred times as long as a native file. */
enum { MOST_ROWS_WITH_PICTURES = 250 };

/* `stp` is the one second extension of a format that stays as it is. */
static p31_status add_format(p31_family *family, const char *extension, p31_error *error) {
    const char *usual =
        p31_format_extension(p31_format_of_path(p31_pool_printf(&family->pool, ".%s", extension)));
    if (!usual)
        return p31_fail(error, P31_E_USAGE, "'%s' is the extension of no output format", extension);
    p31_strings_add_once(&family->pool, &family->formats, strcmp(extension, "stp") == 0 ? extension : usual);
    family->has_containers = family->has_containers || p31_is_container_format(usual);
    return P31_OK;
}

static bool needs_no_column(const p31_library_place *place, const char *parameter) {
    for (size_t i = 0; i < place->fixed_count; i++)
        if (p31_equal_nocase(place->fixed[i].name, parameter))
            return true;
    for (size_t i = 0; i < place->added_column_count; i++) {
        const p31_heading heading = p31_heading_read(place->added_columns[i]);
        if (p31_heading_matches(&heading, parameter) != P31_MATCH_NONE)
            return true;
    }
    return false;
}

static p31_status read_table(p31_family *family, const char *path, p31_error *error) {
    const p31_built_program *program = family->maker.program;
    p31_table_hints hints = {.stated = family->options.table,
                             .shares_encoding = program->needs_encoding,
                             .view = family->maker.view};
    p31_strings parameters = {0};
    p31_status status = p31_program_parameter_names(&family->pool, &parameters,
                                                    &hints.parameters_are_required, program, error);
    hints.parameters = parameters.items;
    for (size_t i = 0; i < parameters.count; i++)
        if (!needs_no_column(&family->place, parameters.items[i]))
            parameters.items[hints.parameter_count++] = parameters.items[i];
    p31_report *report = p31_report_create();
    if (status == P31_OK)
        status =
            report ? p31_table_read(&family->sizes, path, &hints, report, error) : p31_fail_memory(error);
    for (size_t i = 0; report && i < p31_report_count(report); i++)
        p31_family_warn(family, path, p31_report_at(report, i)->line, p31_report_at(report, i)->message);
    p31_report_destroy(report);
    return status;
}

static p31_status prepare(p31_family *family, const p31_built_program *program, const char *table_path,
                          p31_error *error) {
    const p31_family_options *options = &family->options;
    p31_status status = p31_part_maker_begin(&family->maker, program, &options->run, 1, error);
    if (family->maker.view.length_scale == 0)
        family->maker.view.length_scale = 1;
    for (size_t i = 0; status == P31_OK && i < options->format_count; i++)
        status = add_format(family, options->formats[i], error);
    if (options->format_count == 0)
        p31_strings_split(&family->pool, &family->formats, "p21 step", " ");
    if (status == P31_OK)
        status = read_table(family, table_path, error);
    if (status == P31_OK)
        family->columns = p31_list_columns(&family->pool, family->sizes);
    if (status == P31_OK && options->pictures == P31_PICTURES_AUTO)
        family->has_pictures = family->sizes->row_count <= MOST_ROWS_WITH_PICTURES ||
                               p31_strings_contain(&family->formats, "svg");
    else
        family->has_pictures = options->pictures == P31_PICTURES_YES;
    return p31_pool_status(&family->pool, status, error);
}

p31_status p31_family_open(p31_family **family, const p31_built_program *program, const char *table_path,
                           const p31_family_options *options, p31_error *error) {
    return p31_family_open_in(family, &(p31_library_place){0}, program, table_path, options, error);
}

p31_status p31_family_open_in(p31_family **family, const p31_library_place *place,
                              const p31_built_program *program, const char *table_path,
                              const p31_family_options *options, p31_error *error) {
    *family = calloc(1, sizeof **family);
    if (!*family)
        return p31_fail_memory(error);
    (*family)->place = *place;
    if (options)
        (*family)->options = *options;
    const p31_status status = prepare(*family, program, table_path, error);
    if (status != P31_OK) {
        p31_family_destroy(*family);
        *family = NULL;
    }
    return status;
}

void p31_family_destroy(p31_family *family) {
    if (!family)
        return;
    p31_table_destroy(family->sizes);
    p31_part_maker_free(&family->maker);
    p31_pool_free(&family->pool);
    free(family);
}

const p31_table *p31_family_table(const p31_family *family) {
    return family->sizes;
}

bool p31_family_has_pictures(const p31_family *family) {
    return family->has_pictures;
}
