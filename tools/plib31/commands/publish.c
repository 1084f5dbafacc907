#include "commands/commands.h"

#include "commands/order_options.h"
#include "commands/program_options.h"
#include "support/progress.h"

#include <plib31/publish.h>

static void print_message(void *context, const char *path, size_t line, p31_severity severity,
                          const char *text) {
    (void)context;
    if (line > 0)
        print_line(stderr, "%s:%zu: %s: %s", path, line, p31_severity_name(severity), text);
    else
        print_line(stderr, "%s: %s: %s", path, p31_severity_name(severity), text);
}

static void note_part(void *context, const char *family, const char *view, const p31_row_outcome *part) {
    (void)family, (void)view;
    exit_status *status = context;
    *status = worse(*status, exit_status_of(part->status));
}

static void show_progress(void *context, size_t finished, size_t count) {
    (void)context;
    progress_show(finished, count, "views of parts");
}

static exit_status publish(const arguments *given) {
    const char *folder = folder_from(given);
    const p31_family_order order = order_from(given);
    exit_status status = EXIT_FINE;
    const p31_publication_options options = {.building = build_options_from(given),
                                             .context = &status,
                                             .on_message = print_message,
                                             .on_part = note_part,
                                             .on_progress = show_progress};
    p31_publication *publication;
    p31_family_totals totals;
    p31_error error;
    if (p31_publication_open(&publication, given->operands.items[0], &options, &error) == P31_OK &&
        p31_publish(publication, folder, &order, &totals, &error) == P31_OK)
        print_order_totals(folder, &totals, "");
    else
        status = worse(status, complain(&error));
    p31_publication_destroy(publication);
    return status;
}

const command PUBLISH_COMMAND = {
    .name = "publish",
    .operands = "LIBRARY.yaml --out DIR",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Publish a library of families as a site, with a BMEcat catalogue",
    .details =
        "LIBRARY.yaml lists the families, each with its id, program and table, and perhaps its series,\n"
        "views, material, labels and colours. DIR gets a folder for each, index.html, index.json and\n"
        "bmecat.xml. A part that fails costs no other, and a rerun skips what is up to date.",
    .options = {ORDER_OPTIONS, SOURCE_OPTIONS},
    .run = publish,
};
