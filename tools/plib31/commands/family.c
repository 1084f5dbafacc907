#include "commands/commands.h"

#include "commands/export_options.h"
#include "family/claim.h"
#include "family/container.h"
#include "family/index.h"
#include "family/record.h"
#include "family/row.h"
#include "family/sizes.h"
#include "solid/module.h"
#include "support/files.h"

#include <string.h>

/* A picture takes about a hundred times as long as a native file. */
enum { MOST_ROWS_WITH_PICTURES = 250 };

typedef enum picture_choice { PICTURES_AUTO, PICTURES_YES, PICTURES_NO } picture_choice;

typedef struct family_job {
    family parts;
    LIST(size_t) due; /* The rows to make. */
    FILE *journal;
    size_t up_to_date;
    size_t failed;
    size_t lacking_module; /* Parts that are left without a picture. */
    exit_status status;
} family_job;

static void read_formats(family *parts, const arguments *given) {
    string_list words = option_words(given, "format");
    if (words.count == 0)
        strings_split(&words, "p21 step", " ");
    for (size_t i = 0; i < words.count; i++) {
        char *path = format_text(".%s", words.items[i] + (words.items[i][0] == '.'));
        const p31_format format = format_of_output(given, path);
        strings_add_once(&parts->formats, strcmp(path, ".stp") == 0 ? "stp" : p31_format_extension(format));
        parts->has_containers = parts->has_containers || is_container_format(p31_format_extension(format));
        free(path);
    }
    strings_free(&words);
}

static void read_shard(family *parts, const arguments *given) {
    const char *text = option_given(given, "shard") ? option_text(given, "shard") : "1/1";
    char *end;
    const long number = strtol(text, &end, 10);
    const long count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || number < 1 || number > count)
        wrong_usage(given, "--shard takes K/N, with K from 1 to N, not '%s'", text);
    parts->shard = (size_t)number - 1;
    parts->shards = (size_t)count;
}

static bool digest_settings(family *parts, p31_error *error) {
    const p31_view_options *view = &parts->maker.view;
    const p31_export_options *export = &parts->maker.export;
    digest style = {""};
    if (export->style_file && !digest_file(&style, NULL, export->style_file, NULL, error))
        return false;
    char *options =
        format_text("%d %d %d %d %d %d %a %d %a %d", view->power, view->length_unit, view->angle_unit,
                    export->protocol, export->procedural, export->viewpoint, export->tolerance,
                    parts->illustrated, view->length_scale, view->hidden_line_off != 0);
    const char *const fields[] = {p31_version(), view->name, parts->maker.program.content.hex,
                                  options,       style.hex,  getenv("SOURCE_DATE_EPOCH")};
    parts->settings = digest_begin();
    for (size_t i = 0; i < COUNT(fields); i++)
        digest_add(&parts->settings, fields[i]);
    for (size_t i = 0; i < parts->formats.count; i++)
        digest_add(&parts->settings, parts->formats.items[i]);
    free(options);
    return true;
}

static unsigned formats_written(const family *parts) {
    unsigned formats = parts->illustrated ? format_bit(P31_FORMAT_SVG) : 0;
    for (size_t i = 0; i < parts->formats.count; i++) {
        char *path = format_text(".%s", parts->formats.items[i]);
        formats |= format_bit(p31_format_of_path(path));
        free(path);
    }
    return formats;
}

static bool claim(const family *parts, const arguments *given, p31_error *error) {
    string_list inputs = {0};
    for (size_t i = 0; i < parts->maker.program.inputs.count; i++)
        strings_add_once(&inputs, parts->maker.program.inputs.items[i]);
    strings_add_once(&inputs, parts->sizes->path);
    if (parts->maker.export.style_file)
        strings_add_once(&inputs, parts->maker.export.style_file);
    const bool claimed = claim_folder(parts, &inputs, option_given(given, "force"), error);
    strings_free(&inputs);
    return claimed;
}

static bool prepare(family *parts, const arguments *given, p31_error *error) {
    parts->folder = option_text(given, "out");
    if (!parts->folder)
        wrong_usage(given, "name the output folder with --out");
    read_formats(parts, given);
    read_shard(parts, given);
    parts->prune = option_given(given, "prune");
    const int pictures = option_choice(given, "pictures", PICTURES_AUTO);
    p31_table_hints reading = {.stated = table_options_from(given)};
    if (!part_maker_begin(&parts->maker, given, error))
        return false;
    reading.shares_encoding = parts->maker.program.needs_encoding;
    parts->maker.checks.checking.threads = 1;
    parts->told = json_new_object();
    if (!read_sizes(&parts->sizes, given->operands.items[1], reading, &parts->maker, error))
        return false;
    parts->records = allocate(parts->sizes->row_count, sizeof *parts->records);
    parts->illustrated = pictures == PICTURES_AUTO ? parts->sizes->row_count <= MOST_ROWS_WITH_PICTURES ||
                                                         strings_contain(&parts->formats, "svg")
                                                   : pictures == PICTURES_YES;
    warn_of_idle_export_options(given, formats_written(parts), false);
    return name_parts(&parts->names, parts->sizes, option_text(given, "name"), error) &&
           digest_settings(parts, error) && claim(parts, given, error) && make_folders(parts->folder, error);
}

static void print_row_findings(const family *parts, size_t row, const json_object *record) {
    const json_object *findings = json_member(record, "findings");
    for (size_t i = 0; i < json_length(findings); i++) {
        const json_object *finding = json_object_array_get_idx(findings, i);
        if (strcmp(json_member_text(finding, "kind"), TABLE_FINDING) == 0) {
            const char *message = json_member_text(finding, "message");
            if (!json_member(parts->told, message))
                print_line(stderr, "%s:%zu: warning: %s", parts->sizes->path, parts->sizes->header->line,
                           message);
            json_set(parts->told, message, json_count(1));
            continue;
        }
        char *text = record_finding_text(finding);
        print_line(stderr, "%s:%zu: %s: %s: %s", parts->sizes->path, parts->sizes->rows[row].line,
                   json_member_text(finding, "severity"), parts->names.stems.items[row], text);
        free(text);
    }
}

static bool has_solid_module(p31_error *error) {
    const p31_kernel *kernel;
    return p31_kernel_load(&kernel, error) == P31_OK;
}

static bool is_up_to_date(family_job *job, const json_object *record) {
    if (!record_is_ok(record) || !record_files_match(record, job->parts.folder, true))
        return false;
    if (!job->parts.illustrated || !record_lacks_module(record))
        return true;
    if (job->lacking_module == 0 && has_solid_module(NULL))
        return false;
    job->lacking_module++;
    return true;
}

/* Other shards' rows are recalled again at the end, when more is known of them. */
static void choose_rows(family_job *job, bool force) {
    family *parts = &job->parts;
    recall_records(parts);
    for (size_t row = 0; row < parts->sizes->row_count; row++) {
        const bool is_own = row % parts->shards == parts->shard;
        json_object *record =
            is_own && !force && parts->records[row] ? json_tokener_parse(parts->records[row]) : NULL;
        if (is_up_to_date(job, record)) {
            print_row_findings(parts, row, record);
            job->up_to_date++;
        } else {
            free(parts->records[row]);
            parts->records[row] = NULL;
            if (is_own)
                APPEND(&job->due, row);
        }
        json_object_put(record);
    }
}

/* The result is the exit status, `!` or a blank for whether there are findings, and the record. */
static char *result_of(json_object *record, exit_status status) {
    char *result = format_text("%d%c%s", status, json_length(json_member(record, "findings")) > 0 ? '!' : ' ',
                               json_line(record));
    json_object_put(record);
    return result;
}

static char *work(void *context, size_t index, worker *self) {
    family_job *job = context;
    exit_status status;
    json_object *record = make_row(&job->parts, job->due.items[index], self, &status);
    return result_of(record, status);
}

static void leave(void *context) {
    unload_program(&((family_job *)context)->parts.maker.loaded);
}

static void take_result(family_job *job, size_t row, const char *result) {
    const exit_status status = (exit_status)(result[0] - '0');
    job->status = worse(job->status, status);
    job->failed += status != EXIT_FINE;
    job->parts.records[row] = copy_text(result + 2);
    fprintf(job->journal, "%s\n", result + 2);
    fflush(job->journal);
    if (result[1] == '!' || job->parts.illustrated) {
        json_object *record = json_tokener_parse(result + 2);
        print_row_findings(&job->parts, row, record);
        job->lacking_module += job->parts.illustrated && record_lacks_module(record);
        json_object_put(record);
    }
}

static void done(void *context, size_t index, const char *result, const p31_error *failure) {
    family_job *job = context;
    const size_t row = job->due.items[index];
    if (result) {
        take_result(job, row, result);
        return;
    }
    json_object *record = record_create(&job->parts, row);
    record_add_message(record, P31_SEVERITY_ERROR, failure->message);
    char *made = result_of(record, exit_status_of(failure->status));
    take_result(job, row, made);
    free(made);
}

static bool make_rows(family_job *job, unsigned processes, p31_error *error) {
    if (job->due.count == 0)
        return true;
    job->journal = open_journal(&job->parts, error);
    if (!job->journal)
        return false;
    job->parts.program_keeps_to_itself = keeps_to_itself(&job->parts.maker.program);
    const bool ran = run_tasks(
        &(task_list){job->due.count, processes, job->parts.maker.limits, "parts", job, work, leave, done},
        error);
    fclose(job->journal);
    return ran;
}

static void family_free(family *parts) {
    for (size_t row = 0; parts->records && row < parts->sizes->row_count; row++)
        free(parts->records[row]);
    free(parts->records);
    json_object_put(parts->containers);
    json_object_put(parts->told);
    json_object_put(parts->stale);
    for (size_t i = 0; i < parts->leftovers.count; i++)
        free(parts->leftovers.items[i].path);
    free(parts->leftovers.items);
    strings_free(&parts->formats);
    part_names_free(&parts->names);
    p31_table_destroy(parts->sizes);
    part_maker_free(&parts->maker);
}

static void print_warnings(const family_job *job) {
    const family *parts = &job->parts;
    p31_error error;
    if (job->lacking_module > 0 && !has_solid_module(&error))
        print_line(stderr, "%s: warning: no picture or volume for %zu part%s: %s", parts->folder,
                   job->lacking_module, plural(job->lacking_module), error.message);
    for (size_t i = 0; i < parts->leftovers.count; i++)
        print_line(stderr, "%s: warning: this stale file is not in the catalogue; %s",
                   parts->leftovers.items[i].path,
                   parts->leftovers.items[i].as_made ? "--prune removes it"
                                                     : "--prune leaves it, since it may hold your own work");
    if (parts->prune && !all_known(parts))
        print_line(stderr, "%s: warning: --prune has no effect until every shard has run", parts->folder);
    if (parts->pruned > 0)
        print_line(stdout, "%s: %zu stale file%s removed", parts->folder, parts->pruned,
                   plural(parts->pruned));
}

static exit_status make_family(const arguments *given) {
    const unsigned processes = option_jobs(given);
    family_job job = {0};
    p31_error error;
    const bool prepared = prepare(&job.parts, given, &error);
    if (prepared)
        choose_rows(&job, option_given(given, "force"));
    if (prepared && make_rows(&job, processes, &error) && publish_index(&job.parts, &error)) {
        print_warnings(&job);
        char *page = join_path(job.parts.folder, PAGE_FILE);
        print_line(stdout, "%s: %zu made, %zu up to date, %zu failed%s", page, job.due.count - job.failed,
                   job.up_to_date, job.failed,
                   job.parts.illustrated || option_given(given, "pictures")
                       ? ""
                       : "; --pictures yes adds pictures and volumes");
        free(page);
    } else {
        job.status = worse(job.status, complain(&error));
    }
    family_free(&job.parts);
    free(job.due.items);
    return job.status;
}

static const option OPTIONS[] = {
    {"out", "DIR", "the folder for the parts and their catalogue", 'o'},
    {"format", "EXT,...", "the formats to write (default: p21,step)", 0},
    {"name", "PATTERN", "name the parts so, as in 'nut-{size}' (default: the first column)", 0},
    {"jobs", "N", "use N cores (default: all)", 'j'},
    {"shard", "K/N", "make only the Kth of every N rows", 0},
    {"force", NULL, "also make what is up to date, and write over files of others", 0},
    {"prune", NULL, "remove the files that earlier runs made and this one does not", 0},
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
    .options = {OPTIONS, PROGRAM_OPTIONS, EXPORT_OPTIONS},
    .run = make_family,
};
