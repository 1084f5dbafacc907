#include "commands/commands.h"

#include <plib31/schema_store.h>

static void show_listed(void *context, const p31_schema_record *record) {
    size_t *absent = context;
    const char *place = record->path ? record->path : "built in";
    *absent += record->state == P31_SCHEMA_ABSENT;
    print_line(stdout, "%-20s %-24s %s", record->name, record->title ? record->title : record->declared,
               record->state == P31_SCHEMA_ABSENT ? "not at hand" : place);
}

static exit_status list_schemas(const arguments *given) {
    (void)given;
    size_t absent = 0;
    p31_error error;
    if (p31_schema_store_list(show_listed, &absent, &error) != P31_OK)
        return complain(&error);
    if (absent > 0)
        puts("\n`plib31 schemas fetch` downloads those that are not at hand.");
    return EXIT_FINE;
}

static void show_change(void *fetched, const p31_schema_record *record) {
    static const char *const deeds[] = {[P31_SCHEMA_AT_HAND] = "is already in",
                                        [P31_SCHEMA_STORED] = "stored as",
                                        [P31_SCHEMA_REPLACED] = "replaces the text in"};
    if (record->state == P31_SCHEMA_SKIPPED)
        print_line(stderr, "plib31: warning: not added: %s", record->problem->message);
    else if (record->state == P31_SCHEMA_FAILED)
        print_line(stderr, "plib31: %s was not fetched: %s", record->name, record->problem->message);
    else
        print_line(stdout, "%s (%s) %s %s", record->name, record->title ? record->title : record->declared,
                   deeds[record->state], record->path);
    if (fetched && !record->problem)
        print_line(stdout, "  The text belongs to %s, whose terms apply. This copy is kept by %s.",
                   record->owner, record->repository);
    fflush(stdout);
}

static exit_status add_schemas(const arguments *given) {
    exit_status status = EXIT_FINE;
    p31_error error;
    for (size_t i = 0; i < given->operands.count; i++)
        if (p31_schema_store_add(given->operands.items[i], show_change, NULL, &error) != P31_OK)
            status = worse(status, complain(&error));
    return status;
}

static exit_status fetch_schemas(const arguments *given) {
    bool fetched = true;
    p31_error error;
    const p31_status status =
        p31_schema_store_fetch(given->operands.items, given->operands.count, option_text(given, "from"),
                               show_change, &fetched, &error);
    return status == P31_OK ? EXIT_FINE : complain(&error);
}

static const option FETCH_OPTIONS[] = {
    {"from", "BASE_URL", "use this mirror of GitHub's raw files", 0},
    {0},
};

const command SCHEMAS_LIST_COMMAND = {
    .name = "schemas list",
    .operands = "",
    .summary = "Show the EXPRESS schemas at hand, and those that can be fetched",
    .details = "The folders of $PLIB31_SCHEMA_PATH are searched first, and then the store: plib31/schemas\n"
               "under $XDG_DATA_HOME or ~/.local/share.",
    .run = list_schemas,
};

const command SCHEMAS_ADD_COMMAND = {
    .name = "schemas add",
    .operands = "FILE|FOLDER...",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Copy EXPRESS schemas to the store, where every command finds them",
    .details = "A folder gives its .exp and .express files. Only a schema that compiles is stored.",
    .run = add_schemas,
};

const command SCHEMAS_FETCH_COMMAND = {
    .name = "schemas fetch",
    .operands = "[NAME...]",
    .most_operands = ANY_NUMBER,
    .summary = "Download the published schemas of STEP and IFC to the store",
    .details = "Without a name, all are fetched; `plib31 schemas list` shows the names. It needs the curl\n"
               "command. A file is stored only if it has the known SHA-256.",
    .options = {FETCH_OPTIONS},
    .run = fetch_schemas,
};
