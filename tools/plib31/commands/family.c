#include "commands/commands.h"

#include "commands/export_options.h"
#include "commands/order_options.h"
#include "commands/program_options.h"
#include "support/progress.h"

#include <plib31/family.h>

#include <string.h>

typedef struct family_job {
    const arguments *given;
    const char *table;
    const char *folder;
    string_list formats;
    unsigned format_bits;
    p31_family_options options;
    p31_family_order order;
    exit_status status;
} family_job;

static void print_warning(void *context, const char *path, size_t line, const char *message) {
    (void)context;
    if (line > 0)
        print_line(stderr, "%s:%zu: warning: %s", path, line, message);
    else
        print_line(stderr, "%s: warning: %s", path, message);
}

static void print_row_finding(void *context, const p31_row_outcome *row, p31_severity severity,
                              const char *text) {
    const family_job *job = context;
    print_line(stderr, "%s:%zu: %s: %s: %s", job->table, row->line, p31_severity_name(severity), row->stem,
               text);
}

static void note_row(void *context, const p31_row_outcome *row) {
    family_job *job = context;
    job->status = worse(job->status, exit_status_of(row->status));
}

static void show_progress(void *context, size_t finished, size_t count) {
    (void)context;
    progress_show(finished, count, "parts");
}

static void read_formats(family_job *job) {
    string_list words = option_words(job->given, "format");
    if (words.count == 0)
        strings_split(&words, "p21 step", " ");
    for (size_t i = 0; i < words.count; i++) {
        char *path = format_text(".%s", words.items[i] + (words.items[i][0] == '.'));
        job->format_bits |= format_bit(format_of_output(job->given, path));
        strings_add_once(&job->formats, path + 1);
        free(path);
    }
    strings_free(&words);
    job->options.formats = (const char *const *)job->formats.items;
    job->options.format_count = job->formats.count;
}

static p31_table_options table_options_from(const arguments *given) {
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

static void read_options(family_job *job) {
    const arguments *given = job->given;
    job->order = order_from(given);
    job->folder = folder_from(given);
    read_formats(job);
    job->options.pictures = (p31_pictures)option_choice(given, "pictures", P31_PICTURES_AUTO);
    job->options.table = table_options_from(given);
    job->options.run = run_options_from(given);
    job->options.name_pattern = option_text(given, "name");
}

static p31_status make_parts(family_job *job, const p31_built_program *program, p31_error *error) {
    p31_family *family;
    p31_status status = p31_family_open(&family, program, job->table, &job->options, error);
    if (status != P31_OK)
        return status;
    const bool has_pictures = p31_family_has_pictures(family);
    const unsigned formats = job->format_bits | (has_pictures ? format_bit(P31_FORMAT_SVG) : 0);
    warn_of_idle_export_options(job->given, formats, false);
    p31_family_totals totals;
    status = p31_family_make(family, job->folder, &job->order, &totals, error);
    if (p31_family_is_2d(family))
        warn_of_options_idle_in_2d(job->given, formats);
    if (status == P31_OK)
        print_order_totals(job->folder, &totals,
                           has_pictures || option_given(job->given, "pictures")
                               ? ""
                               : "; --pictures yes adds pictures and volumes");
    p31_family_destroy(family);
    return status;
}

static exit_status make_family(const arguments *given) {
    family_job job = {.given = given,
                      .table = given->operands.items[1],
                      .options = {.context = &job,
                                  .on_warning = print_warning,
                                  .on_row_finding = print_row_finding,
                                  .on_row = note_row,
                                  .on_progress = show_progress}};
    read_options(&job);
    const p31_build_options building = build_options_from(given);
    p31_built_program *program = NULL;
    p31_error error;
    if (p31_program_build(&program, given->operands.items[0], &building, &error) != P31_OK ||
        make_parts(&job, program, &error) != P31_OK)
        job.status = worse(job.status, complain(&error));
    p31_built_program_free(program);
    strings_free(&job.formats);
    return job.status;
}

static const option OPTIONS[] = {
    {"format", "EXT,...", "the formats to write (default: p21,step)", 0},
    {"name", "PATTERN", "name the parts so, as in 'nut-{size}' (default: the first column)", 0},
    {"pictures", "auto|yes|no", "pictures and volumes in the catalogue (auto: up to 250 rows)", 0},
    {"sheet", "NAME", "the workbook's sheet, where it has several", 0},
    {"delimiter", "CHAR", "the table's delimiter, where it is ambiguous", 0},
    {"decimal", "point|comma", "its decimal mark, likewise", 0},
    {"encoding", "NAME", "the code page of the table and of the program, such as CP1251", 0},
    {0},
};

const command FAMILY_COMMAND = {
    .name = "family",
    .operands = "PROGRAM TABLE --out DIR",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Make one part for each row of a table, and a catalogue",
    .details =
        "TABLE is delimited text, .xlsx or .ods. Units in its headings and cells are converted.\n"
        "Columns match the program's parameters by name; the others become properties. A row that fails\n"
        "costs no other, and a rerun skips what is up to date.",
    .options = {ORDER_OPTIONS, OPTIONS, PROGRAM_OPTIONS, EXPORT_OPTIONS},
    .run = make_family,
};
