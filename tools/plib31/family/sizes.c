#include "family/sizes.h"

#include <inttypes.h>
#include <string.h>

p31_table_options table_options_from(const arguments *given) {
    const char *delimiter = option_text(given, "delimiter");
    if (delimiter && (strcmp(delimiter, "tab") == 0 || strcmp(delimiter, "\\t") == 0))
        delimiter = "\t";
    if (delimiter && (strlen(delimiter) != 1 || strchr("\"\r\n", *delimiter)))
        wrong_usage(given, "--delimiter takes one character, or the word tab");
    return (p31_table_options){.encoding = option_text(given, "encoding"),
                               .sheet = option_text(given, "sheet"),
                               .delimiter = (char)(delimiter ? *delimiter : '\0'),
                               .decimal = (p31_decimal_mark)(option_choice(given, "decimal", -1) + 1)};
}

bool read_sizes(p31_table **sizes, const char *path, p31_table_hints options, const part_maker *maker,
                p31_error *error) {
    string_list parameters = required_parameters(&maker->program);
    options.parameters_are_required = parameters.count > 0;
    if (!options.parameters_are_required) {
        strings_free(&parameters);
        parameters = mentioned_parameters(&maker->program);
    }
    options.parameters = (const char *const *)parameters.items;
    options.parameter_count = parameters.count;
    options.view = maker->view;
    p31_report *report = must(p31_report_create());
    const bool read = p31_table_read(sizes, path, &options, report, error) == P31_OK;
    for (size_t i = 0; i < p31_report_count(report); i++) {
        const p31_finding *each = p31_report_at(report, i);
        if (each->line > 0)
            print_line(stderr, "%s:%" PRIu64 ": warning: %s", path, each->line, each->message);
        else
            print_line(stderr, "%s: warning: %s", path, each->message);
    }
    p31_report_destroy(report);
    strings_free(&parameters);
    return read;
}
