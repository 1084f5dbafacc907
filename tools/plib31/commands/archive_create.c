#include "commands/commands.h"

#include "archive/inspect.h"
#include "archive/interrupt.h"
#include "archive/pack.h"
#include "family/stale.h"
#include "support/files.h"
#include "support/parallel.h"

#include <inttypes.h>
#include <string.h>

typedef struct needed_schema {
    const p31_schema *schema;
    bool with_xsd;
} needed_schema;

typedef struct packing {
    validator checks;
    p31_payload payload;
    p31_packer *packer;
    archived_file *files;
    LIST(needed_schema) schemas;
    string_list absent_schemas;
    exit_status status;
} packing;

static void name_stale_files(const p31_payload *payload) {
    for (size_t i = 0; i < payload->files.count; i++) {
        const p31_payload_file *file = &payload->files.items[i];
        if (strcmp(base_name(file->source), "index.json") != 0)
            continue;
        char *folder = folder_of(file->source);
        string_list stale = {0};
        find_stale_files(&stale, folder);
        for (size_t k = 0; k < stale.count; k++)
            print_line(stderr,
                       "%s: warning: stale: the family's catalogue does not list this file; `plib31 family "
                       "--prune` removes those that it made",
                       stale.items[k]);
        strings_free(&stale);
        free(folder);
    }
}

/* The copy is what is inspected, so the bag holds what was checked. */
static void pack_file(void *context, size_t index) {
    packing *job = context;
    archived_file *file = &job->files[index];
    const char *copy;
    p31_error error;
    if (p31_packer_copy(job->packer, index, &copy, &error) == P31_OK)
        file->inspected = inspect_file(&job->checks, copy);
    else if (!p31_packer_stopped(job->packer))
        *(file->failure = allocate(1, sizeof error)) = error;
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
    archived_file *file = &job->files[index];
    if (file->inspected)
        note_schema(job, file->inspected);
    job->status = worse(job->status, archived_file_end(file, job->payload.files.items[index].source));
}

static bool seal_bag(packing *job, const char *bag, p31_error *error) {
    if (job->status != EXIT_FINE && !p31_packer_stopped(job->packer))
        return FAIL(error, P31_E_INPUT, "%s was not created, because of the errors above", bag);
    for (size_t i = 0; i < job->schemas.count; i++) {
        const needed_schema *each = &job->schemas.items[i];
        if (p31_packer_add_schema(job->packer, each->schema, each->with_xsd, error) != P31_OK)
            return false;
    }
    size_t files;
    uint64_t bytes;
    if (p31_packer_seal(job->packer, &files, &bytes, error) != P31_OK)
        return false;
    for (size_t i = 0; i < job->absent_schemas.count; i++)
        print_line(
            stderr,
            "plib31: warning: the bag lacks the schema %s, which is in no folder of PLIB31_SCHEMA_PATH",
            job->absent_schemas.items[i]);
    print_line(stdout, "%s: %zu file%s, %" PRIu64 " bytes", bag, files, plural(files), bytes);
    return true;
}

static void make_bag(packing *job, const char *bag, unsigned jobs) {
    const size_t count = job->payload.files.count;
    job->files = allocate(count, sizeof *job->files);
    p31_error error;
    const bool begun =
        p31_packer_begin(&job->packer, bag, &job->payload, interrupts_defer(), &error) == P31_OK;
    if (begun)
        run_in_parallel(&(parallel_job){count, jobs, "files", job, pack_file, note_file});
    if (!begun || !seal_bag(job, bag, &error))
        job->status = worse(job->status, complain(&error));
    p31_packer_free(job->packer);
    interrupts_resume();
    free(job->files);
}

static exit_status create(const arguments *given) {
    const unsigned jobs = option_jobs(given);
    char *bag = copy_text(given->operands.items[0]);
    for (size_t end = strlen(bag); end > 1 && bag[end - 1] == '/';)
        bag[--end] = '\0';
    packing job = {0};
    p31_error error;
    if (validator_begin(&job.checks, given, &error) &&
        p31_payload_gather(&job.payload, (const char *const *)given->operands.items + 1,
                           given->operands.count - 1, BAG_PRINTER, &error) == P31_OK) {
        name_stale_files(&job.payload);
        make_bag(&job, bag, jobs);
    } else {
        job.status = complain(&error);
    }
    free(job.schemas.items);
    strings_free(&job.absent_schemas);
    p31_payload_free(&job.payload);
    validator_free(&job.checks);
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
