#include "commands/order_options.h"

#include <string.h>

const option ORDER_OPTIONS[] = {
    {"out", "DIR", "the folder for the parts and their catalogue", 'o'},
    {"jobs", "N", "use N cores (default: all)", 'j'},
    {"shard", "K/N", "make only the Kth of every N rows", 0},
    {"force", NULL, "also make what is up to date, and write over files of others", 0},
    {"prune", NULL, "remove the files that earlier runs made and this one does not", 0},
    {0},
};

p31_family_order order_from(const arguments *given) {
    const char *text = option_given(given, "shard") ? option_text(given, "shard") : "1/1";
    char *end;
    const long number = strtol(text, &end, 10);
    const long count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || number < 1 || number > count)
        wrong_usage(given, "--shard takes K/N, with K from 1 to N, not '%s'", text);
    return (p31_family_order){.processes = option_jobs(given),
                              .shard = (size_t)number - 1,
                              .shards = (size_t)count,
                              .force = option_given(given, "force"),
                              .prune = option_given(given, "prune")};
}

const char *folder_from(const arguments *given) {
    const char *folder = option_text(given, "out");
    if (!folder || !*folder)
        wrong_usage(given, "name the output folder with --out");
    return folder;
}

void print_order_totals(const char *folder, const p31_family_totals *totals, const char *remark) {
    if (totals->pruned > 0)
        print_line(stdout, "%s: %zu stale file%s removed", folder, totals->pruned, plural(totals->pruned));
    print_line(stdout, "%s%s" P31_FAMILY_PAGE ": %zu made, %zu up to date, %zu failed%s", folder,
               folder[strlen(folder) - 1] == '/' ? "" : "/", totals->made, totals->up_to_date, totals->failed,
               remark);
}
