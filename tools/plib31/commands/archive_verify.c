/* Only files that a walk of the bag finds are opened, and no link is followed, so a manifest cannot lead
 * outside. */
#include "commands/commands.h"

#include "archive/inspect.h"
#include "archive/manifest.h"
#include "findings/show.h"
#include "support/files.h"
#include "support/parallel.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

typedef struct held_file {
    const char *place;
    const char *path; /* Relative to the bag. */
    const manifest_entry *listed;
    digest sum;
    uint64_t size;
    char *failure;
    inspection *inspected;
} held_file;

typedef struct verification {
    const char *bag;
    validator checks;
    manifest payload;
    manifest tags;
    string_list places;
    held_file *files;
    size_t payload_count;
    uint64_t payload_bytes;
    size_t views;
    size_t faults;
    exit_status status;
} verification;

P31_PRINTF(4, 5)
static void fault(verification *job, const char *path, size_t line, const char *format, ...) {
    char message[P31_MESSAGE_MAX];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    char *place = join_path(job->bag, path);
    p31_finding finding = {.line = line, .message = message};
    print_findings(place, &(finding_list){.items = &finding, .count = 1}, false);
    free(place);
    job->faults++;
}

static bool is_regular(const char *place) {
    struct stat info;
    return lstat(place, &info) == 0 && S_ISREG(info.st_mode);
}

static bool in_payload(const char *path) {
    return strncmp(path, BAG_PAYLOAD, strlen(BAG_PAYLOAD)) == 0;
}

/* The value of a tag in one of the bag's tag files, or NULL. */
static char *read_tag(const verification *job, const char *file, const char *label) {
    char *place = join_path(job->bag, file);
    p31_error ignored;
    char *text = is_regular(place) ? read_file(place, TAG_FILE_LIMIT, NULL, &ignored) : NULL;
    char *value = NULL;
    const size_t length = strlen(label);
    for (char *rest = text, *line; !value && (line = strsep(&rest, "\r\n")) != NULL;)
        if (strncasecmp(line, label, length) == 0 && line[length] == ':')
            value = copy_text(line + length + 1 + strspn(line + length + 1, " \t"));
    free(text);
    free(place);
    return value;
}

static void check_declaration(verification *job) {
    char *version = read_tag(job, BAG_DECLARATION, "BagIt-Version");
    char *encoding = read_tag(job, BAG_DECLARATION, "Tag-File-Character-Encoding");
    if (!version || !encoding)
        fault(job, BAG_DECLARATION, 0, "missing, or it does not declare a BagIt version and an encoding");
    else if (strcasecmp(encoding, "UTF-8") != 0)
        fault(job, BAG_DECLARATION, 0, "the tag files are in %s, and only UTF-8 is read", encoding);
    free(version);
    free(encoding);
}

static int compare_paths(const void *path, const void *file) {
    return strcmp(path, ((const held_file *)file)->path);
}

static void check_entry(verification *job, const char *name, const manifest_entry *entry,
                        const manifest_entry *before) {
    if (!entry->path)
        fault(job, name, entry->line, "expected a SHA-256 sum and a path");
    else if (entry->path[0] == '/' || strncmp(entry->path, "../", 3) == 0 || strstr(entry->path, "/../"))
        fault(job, name, entry->line, "the path %s leads outside the bag", entry->path);
    else if (in_payload(entry->path) != (strcmp(name, BAG_MANIFEST) == 0))
        fault(job, name, entry->line, "the path %s does not belong in this manifest", entry->path);
    else if (before && before->path && strcmp(before->path, entry->path) == 0)
        fault(job, name, entry->line, "%s is listed twice", entry->path);
    else if (!bsearch(entry->path, job->files, job->places.count, sizeof(held_file), compare_paths))
        fault(job, entry->path, 0, "missing: %s lists it, and the bag does not hold it", name);
}

/* False when the manifest is absent or cannot be read. */
static bool load_manifest(verification *job, manifest *entries, const char *name, bool required) {
    char *place = join_path(job->bag, name);
    p31_error error = {.message = "missing"};
    const bool present = is_regular(place);
    const bool read = present && manifest_read(entries, place, &error);
    if (!read && (present || required))
        fault(job, name, 0, "%s", error.message);
    for (size_t i = 0; i < entries->count; i++)
        check_entry(job, name, &entries->items[i], i > 0 ? &entries->items[i - 1] : NULL);
    free(place);
    return read;
}

static void examine_file(void *context, size_t index) {
    verification *job = context;
    held_file *file = &job->files[index];
    file->listed = manifest_find(in_payload(file->path) ? &job->payload : &job->tags, file->path);
    p31_error error;
    if (!file->listed)
        return;
    if (!is_regular(file->place))
        file->failure = copy_text("a link or a special file stands in place of the file");
    else if (!digest_file(&file->sum, &file->size, file->place, NULL, &error))
        file->failure = copy_text(error.message);
    else if (in_payload(file->path))
        file->inspected = inspect_file(&job->checks, file->place);
}

static void judge_file(void *context, size_t index) {
    verification *job = context;
    held_file *file = &job->files[index];
    job->payload_count += in_payload(file->path);
    job->payload_bytes += in_payload(file->path) ? file->size : 0;
    if (file->failure)
        fault(job, file->path, 0, "%s", file->failure);
    else if (file->listed && strcmp(file->sum.hex, file->listed->sum.hex) != 0)
        fault(job, file->path, 0, "changed: its SHA-256 checksum is %s, and the manifest has %s",
              file->sum.hex, file->listed->sum.hex);
    else if (!file->listed && in_payload(file->path))
        fault(job, file->path, 0, "extra: the bag holds it, and " BAG_MANIFEST " does not list it");
    else if (!file->listed && job->tags.count > 0 && fnmatch("tagmanifest-*.txt", file->path, 0) != 0)
        print_line(stderr, "%s: warning: extra: this file is outside the payload and in no manifest",
                   file->place);
    if (file->inspected) {
        job->views += file->inspected->is_view;
        const exit_status status = inspection_end(file->inspected, file->place);
        job->faults += status != EXIT_FINE;
        job->status = worse(job->status, status);
    }
    free(file->failure);
}

static void check_payload_size(verification *job) {
    char *stated = read_tag(job, BAG_INFO, "Payload-Oxum");
    char *found = format_text("%" PRIu64 ".%zu", job->payload_bytes, job->payload_count);
    if (stated && strcmp(stated, found) != 0)
        fault(job, BAG_INFO, 0, "Payload-Oxum is %s, and the payload's bytes and files are %s", stated,
              found);
    free(found);
    free(stated);
}

static void verify_content(verification *job, size_t prefix, unsigned jobs) {
    strings_sort(&job->places);
    job->files = allocate(job->places.count, sizeof(held_file));
    for (size_t i = 0; i < job->places.count; i++) {
        const char *path = job->places.items[i] + prefix;
        job->files[i] = (held_file){.place = job->places.items[i], .path = path + strspn(path, "/")};
    }
    check_declaration(job);
    load_manifest(job, &job->tags, BAG_TAG_MANIFEST, false);
    if (load_manifest(job, &job->payload, BAG_MANIFEST, true))
        run_in_parallel(&(parallel_job){job->places.count, jobs, "files", job, examine_file, judge_file});
    if (job->faults == 0)
        check_payload_size(job);
    if (job->faults > 0)
        print_line(stdout, "%s: %zu fault%s", job->bag, job->faults, plural(job->faults));
    else
        print_line(stdout, "%s: intact (%zu file%s, %zu view%s revalidated)", job->bag, job->payload_count,
                   plural(job->payload_count), job->views, plural(job->views));
    job->status = worse(job->status, job->faults > 0 ? EXIT_FAULTY : EXIT_FINE);
}

static exit_status verify(const arguments *given) {
    const unsigned jobs = option_jobs(given);
    verification job = {.bag = given->operands.items[0]};
    char *inside = join_path(job.bag, "");
    char *schemas = join_path(job.bag, BAG_SCHEMAS);
    p31_error error;
    if (validator_begin(&job.checks, given, &error) &&
        (is_folder(job.bag) || FAIL(&error, P31_E_USAGE, "%s is no folder, so it is no bag", job.bag)) &&
        p31_schema_set_add_path(job.checks.reading.schemas, schemas, &error) == P31_OK &&
        list_files(&job.places, inside, true, &error))
        verify_content(&job, strlen(inside), jobs);
    else
        job.status = complain(&error);
    manifest_free(&job.payload);
    manifest_free(&job.tags);
    strings_free(&job.places);
    validator_free(&job.checks);
    free(job.files);
    free(schemas);
    free(inside);
    return job.status;
}

static const option OPTIONS[] = {{"jobs", "N", "use N cores (default: all)", 'j'}, {0}};

const command ARCHIVE_VERIFY_COMMAND = {
    .name = "archive verify",
    .operands = "BAG",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Check that a bag is whole and that its views are valid",
    .details = "It names each file that is changed, missing or extra, and validates each view again.",
    .options = {OPTIONS},
    .run = verify,
};
