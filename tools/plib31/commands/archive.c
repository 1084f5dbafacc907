#include "commands/commands.h"

#include "commands/findings.h"
#include "commands/reading_options.h"
#include "support/interrupt.h"

#include <plib31/archive.h>

#include <inttypes.h>
#include <string.h>

static void show_file(void *context, const p31_file_result *result) {
    exit_status *status = context;
    *status = worse(*status, print_outcome(result->path, result->findings, result->error));
}

static p31_archive_options archive_options_from(const arguments *given, exit_status *status) {
    return (p31_archive_options){
        .schema_path = validator_options_from(given).schema_path,
        .threads = option_jobs(given),
        .listener = {.context = status,
                     .finding = print_finding,
                     .file = show_file,
                     .progress = show_files_done},
        .starting = interrupts_defer,
        .cancelled = is_interrupted,
    };
}

static exit_status create(const arguments *given) {
    exit_status status = EXIT_FINE;
    const p31_archive_options options = archive_options_from(given, &status);
    const char *bag = given->operands.items[0];
    int length = (int)strlen(bag);
    while (length > 1 && bag[length - 1] == '/')
        length--;
    p31_archive_totals totals;
    p31_error error;
    if (p31_archive_create(bag, given->operands.items + 1, given->operands.count - 1, &options, &totals,
                           &error) == P31_OK)
        print_line(stdout, "%.*s: %zu file%s, %" PRIu64 " bytes", length, bag, totals.files,
                   plural(totals.files), totals.bytes);
    else
        status = worse(status, complain(&error));
    interrupts_resume();
    return status;
}

static exit_status verify(const arguments *given) {
    exit_status status = EXIT_FINE;
    const p31_archive_options options = archive_options_from(given, &status);
    const char *bag = given->operands.items[0];
    p31_archive_totals totals;
    p31_error error;
    if (p31_archive_verify(bag, &options, &totals, &error) != P31_OK)
        return complain(&error);
    char shapes[64] = "";
    if (totals.shapes > 0)
        snprintf(shapes, sizeof shapes, ", %zu shape%s compared", totals.shapes, plural(totals.shapes));
    if (totals.faults > 0)
        print_line(stdout, "%s: %zu fault%s", bag, totals.faults, plural(totals.faults));
    else
        print_line(stdout, "%s: intact (%zu file%s, %zu view%s revalidated%s)", bag, totals.files,
                   plural(totals.files), totals.views, plural(totals.views), shapes);
    return worse(status, totals.faults > 0 ? EXIT_FAULTY : EXIT_FINE);
}

static const option OPTIONS[] = {{"jobs", "N", "use N cores (default: all)", 'j'}, {0}};

const command ARCHIVE_CREATE_COMMAND = {
    .name = "archive create",
    .operands = "BAG FILE|FOLDER...",
    .least_operands = 2,
    .most_operands = ANY_NUMBER,
    .summary = "Seal files in a BagIt bag, with the schemas that they need",
    .details = "BAG is a new folder. Each view is validated first, and one with an error stops the bag.\n"
               "The verdict and measures of each STEP file are recorded in plib31-shapes.txt.",
    .options = {OPTIONS},
    .run = create,
};

const command ARCHIVE_VERIFY_COMMAND = {
    .name = "archive verify",
    .operands = "BAG",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Check that a bag is whole and that its views are valid",
    .details = "It checks every manifest of a bag of BagIt 0.93 to 1.0, names each file that is changed,\n"
               "missing or extra, validates each view again, and compares each recorded shape.",
    .options = {OPTIONS},
    .run = verify,
};
