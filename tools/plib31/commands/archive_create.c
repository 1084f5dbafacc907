/* The bag is put together in a hidden folder beside its place, and takes its name when it is whole. */
#include "commands/commands.h"

#include "archive/inspect.h"
#include "archive/manifest.h"
#include "support/escape.h"
#include "support/files.h"
#include "support/parallel.h"
#include "support/progress.h"

#include <plib31/xsd.h>

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

typedef struct payload_file {
    char *source;
    char *path; /* In the bag. */
    digest sum;
    uint64_t size;
    p31_error *failure;
    inspection *inspected;
} payload_file;

typedef struct needed_schema {
    const p31_schema *schema;
    bool with_xsd;
} needed_schema;

typedef struct packing {
    validator checks;
    LIST(payload_file) files;
    LIST(needed_schema) schemas;
    string_list absent_schemas;
    char *folder;
    manifest payload;
    uint64_t bytes;
    exit_status status;
} packing;

/* A folder keeps its own name in the bag, also when it is given as `.` or with a slash at its end. */
static bool add_folder(packing *job, const char *folder, p31_error *error) {
    char *absolute = realpath(folder, NULL);
    char *inside = join_path(folder, "");
    char *place = join_path(BAG_PAYLOAD, base_name(absolute ? absolute : folder));
    string_list found = {0};
    const bool listed = list_files(&found, inside, true, error);
    for (size_t i = 0; i < found.count; i++) {
        const char *relative = found.items[i] + strlen(inside);
        APPEND(&job->files, (payload_file){.source = copy_text(found.items[i]),
                                           .path = join_path(place, relative + strspn(relative, "/"))});
    }
    strings_free(&found);
    free(place);
    free(inside);
    free(absolute);
    return listed;
}

static int compare_files(const void *a, const void *b) {
    return strcmp(((const payload_file *)a)->path, ((const payload_file *)b)->path);
}

static bool check_name(const payload_file *file, const payload_file *before, p31_error *error) {
    if (before && strcmp(before->path, file->path) == 0)
        return FAIL(error, P31_E_INPUT, "%s and %s would both be %s in the bag; give their folders instead",
                    before->source, file->source, file->path);
    if (strncmp(file->path, BAG_SCHEMAS "/", strlen(BAG_SCHEMAS "/")) == 0)
        return FAIL(error, P31_E_INPUT, "%s: the bag keeps its own schemas in " BAG_SCHEMAS, file->source);
    if (!is_utf8(file->path))
        return FAIL(error, P31_E_INPUT, "%s: a name in a bag must be UTF-8", file->source);
    if (strpbrk(file->path, MANIFEST_ENCODED))
        print_line(stderr,
                   "%s: warning: BagIt escapes a percent sign or line break in a name, so `sha256sum -c` "
                   "will not find this file",
                   file->source);
    return true;
}

static bool gather_files(packing *job, const arguments *given, p31_error *error) {
    for (size_t i = 1; i < given->operands.count; i++) {
        const char *source = given->operands.items[i];
        if (!is_folder(source))
            APPEND(&job->files, (payload_file){.source = copy_text(source),
                                               .path = join_path(BAG_PAYLOAD, base_name(source))});
        else if (!add_folder(job, source, error))
            return false;
    }
    if (job->files.count == 0)
        return FAIL(error, P31_E_INPUT, "there is no file to archive");
    qsort(job->files.items, job->files.count, sizeof(payload_file), compare_files);
    for (size_t i = 0; i < job->files.count; i++)
        if (!check_name(&job->files.items[i], i > 0 ? &job->files.items[i - 1] : NULL, error))
            return false;
    return true;
}

static bool open_in_bag(p31_output **output, const char *path, p31_error *error) {
    char *folder = folder_of(path);
    const bool opened = make_folders(folder, error) && p31_output_open(output, path, error) == P31_OK;
    free(folder);
    return opened;
}

/* The copy is what is inspected, so the bag holds what was checked. */
static void pack_file(void *context, size_t index) {
    packing *job = context;
    payload_file *file = &job->files.items[index];
    char *copy = join_path(job->folder, file->path);
    p31_output *output = NULL;
    p31_error error;
    if (!open_in_bag(&output, copy, &error) ||
        !digest_file(&file->sum, &file->size, file->source, output, &error) ||
        p31_output_commit(output, &error) != P31_OK)
        *(file->failure = allocate(1, sizeof error)) = error;
    else
        file->inspected = inspect_file(&job->checks, copy);
    p31_output_close(output);
    free(copy);
}

static void note_schema(packing *job, const inspection *file) {
    if (!file->schema) {
        if (file->schema_name)
            strings_add_once(&job->absent_schemas, file->schema_name);
        return;
    }
    size_t at = 0;
    while (at < job->schemas.count && job->schemas.items[at].schema != file->schema)
        at++;
    if (at == job->schemas.count)
        APPEND(&job->schemas, (needed_schema){.schema = file->schema});
    job->schemas.items[at].with_xsd |= file->is_view || file->is_xml;
}

static void note_file(void *context, size_t index) {
    packing *job = context;
    payload_file *file = &job->files.items[index];
    APPEND(&job->payload, (manifest_entry){.path = copy_text(file->path), .sum = file->sum});
    job->bytes += file->size;
    if (file->failure)
        job->status = worse(job->status, complain(file->failure));
    if (file->inspected) {
        note_schema(job, file->inspected);
        job->status = worse(job->status, inspection_end(file->inspected, file->source));
    }
}

static bool add_made_file(packing *job, manifest *to, const char *path, const char *bytes, size_t size,
                          p31_error *error) {
    char *place = join_path(job->folder, path);
    char *folder = folder_of(place);
    const bool written = make_folders(folder, error) && write_file(place, bytes, size, error);
    APPEND(to, (manifest_entry){.path = copy_text(path), .sum = digest_of(bytes, size)});
    job->bytes += to == &job->payload ? size : 0;
    free(folder);
    free(place);
    return written;
}

/* Adds the XSD of a schema, or for NULL the base that each imports. */
static bool add_xsd(packing *job, const p31_schema *schema, p31_error *error) {
    char *path = schema ? format_text(BAG_SCHEMAS "/%s.xsd", p31_schema_name(schema))
                        : copy_text(BAG_SCHEMAS "/" P31_XSD_BASE_NAME);
    p31_output *output = NULL;
    bool added =
        p31_output_open_memory(&output, error) == P31_OK &&
        (schema ? p31_xsd_write(schema, output, error) : p31_xsd_write_base(output, error)) == P31_OK &&
        p31_output_finish(output, error) == P31_OK;
    if (added) {
        size_t size;
        const char *bytes = p31_output_bytes(output, &size);
        added = add_made_file(job, &job->payload, path, bytes, size, error);
    }
    p31_output_close(output);
    free(path);
    return added;
}

static bool add_schemas(packing *job, p31_error *error) {
    bool added = true;
    bool any_xsd = false;
    for (size_t i = 0; added && i < job->schemas.count; i++) {
        const needed_schema *each = &job->schemas.items[i];
        char *path = format_text(BAG_SCHEMAS "/%s.exp", p31_schema_name(each->schema));
        size_t size;
        const char *text = p31_schema_text(each->schema, &size);
        added = add_made_file(job, &job->payload, path, text, size, error) &&
                (!each->with_xsd || add_xsd(job, each->schema, error));
        any_xsd = any_xsd || each->with_xsd;
        free(path);
    }
    for (size_t i = 0; i < job->absent_schemas.count; i++)
        print_line(
            stderr,
            "plib31: warning: the bag lacks the schema %s, which is in no folder of PLIB31_SCHEMA_PATH",
            job->absent_schemas.items[i]);
    return added && (!any_xsd || add_xsd(job, NULL, error));
}

static char *bag_info(const packing *job) {
    const time_t now = (time_t)p31_clock_seconds();
    struct tm utc;
    char date[32];
    strftime(date, sizeof date, "%Y-%m-%d", gmtime_r(&now, &utc));
    return format_text("Bag-Software-Agent: plib31 %s\nBagging-Date: %s\nPayload-Oxum: %" PRIu64 ".%zu\n",
                       p31_version(), date, job->bytes, job->payload.count);
}

static bool add_tag_files(packing *job, p31_error *error) {
    static const char *const names[] = {BAG_INFO, BAG_DECLARATION, BAG_MANIFEST, BAG_TAG_MANIFEST};
    manifest_sort(&job->payload);
    char *texts[] = {bag_info(job), copy_text("BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"),
                     manifest_text(&job->payload), NULL};
    manifest tags = {0};
    bool added = true;
    for (size_t i = 0; i < COUNT(names); i++) {
        char *text = texts[i] ? texts[i] : manifest_text(&tags);
        added = added && add_made_file(job, &tags, names[i], text, strlen(text), error);
        free(text);
    }
    manifest_free(&tags);
    return added;
}

static bool begin_bag(packing *job, const char *bag, p31_error *error) {
    string_list held = {0};
    const bool is_free =
        access(bag, F_OK) != 0 || (is_folder(bag) && list_files(&held, bag, true, error) && held.count == 0);
    strings_free(&held);
    if (!is_free)
        return FAIL(error, P31_E_USAGE, "%s exists; a sealed bag is never changed, so choose a new name",
                    bag);
    char *parent = folder_of(bag);
    /* A run that was killed leaves its folder, and in a container the next run has the same process id. */
    char *folder =
        format_text("%s/.plib31-bag-%ld-%lx", parent, (long)getpid(), (unsigned long)(seconds_now() * 1e6));
    const bool begun =
        make_folders(parent, error) && (mkdir(folder, 0777) == 0 || FAIL_SYSTEM(error, "create", bag));
    job->folder = begun ? copy_text(folder) : NULL;
    free(folder);
    free(parent);
    return begun;
}

static bool seal_bag(packing *job, const char *bag, p31_error *error) {
    if (job->status != EXIT_FINE)
        return FAIL(error, P31_E_INPUT, "%s was not created, because of the errors above", bag);
    if (!add_schemas(job, error) || !add_tag_files(job, error))
        return false;
    const int fd = open(job->folder, O_RDONLY | O_CLOEXEC);
    const bool sealed = (fd >= 0 && (syncfs(fd) == 0 || errno == ENOSYS) && rename(job->folder, bag) == 0) ||
                        FAIL_SYSTEM(error, "create", bag);
    if (fd >= 0)
        close(fd);
    return sealed;
}

static void packing_free(packing *job) {
    for (size_t i = 0; i < job->files.count; i++) {
        free(job->files.items[i].source);
        free(job->files.items[i].path);
        free(job->files.items[i].failure);
    }
    free(job->files.items);
    free(job->schemas.items);
    free(job->folder);
    strings_free(&job->absent_schemas);
    manifest_free(&job->payload);
    validator_free(&job->checks);
}

static exit_status create(const arguments *given) {
    const unsigned jobs = option_jobs(given);
    char *bag = copy_text(given->operands.items[0]);
    for (size_t end = strlen(bag); end > 1 && bag[end - 1] == '/';)
        bag[--end] = '\0';
    packing job = {0};
    p31_error error;
    const bool begun = validator_begin(&job.checks, given, &error) && gather_files(&job, given, &error) &&
                       begin_bag(&job, bag, &error);
    if (begun)
        run_in_parallel(&(parallel_job){job.files.count, jobs, "files", &job, pack_file, note_file});
    if (begun && seal_bag(&job, bag, &error)) {
        print_line(stdout, "%s: %zu file%s, %" PRIu64 " bytes", bag, job.payload.count,
                   plural(job.payload.count), job.bytes);
    } else {
        job.status = worse(job.status, complain(&error));
        if (begun)
            remove_tree(job.folder);
    }
    packing_free(&job);
    free(bag);
    return job.status;
}

static const option OPTIONS[] = {{"jobs", "N", "use N cores (default: all)", 'j'}, {0}};

const command ARCHIVE_CREATE_COMMAND = {
    .name = "archive create",
    .operands = "BAG FILE|FOLDER...",
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .summary = "Seal files in a BagIt bag, with the schemas that they need",
    .details = "BAG is a new folder. Each view is validated first, and one with an error stops the bag.",
    .options = {OPTIONS},
    .run = create,
};
