#include "findings/show.h"

#include <ctype.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { SHOWN_REPEATS = 5, NAMED_REPEATS = 8 };

finding_filter filter_from_options(const arguments *given) {
    finding_filter filter = {.ignored = option_words(given, "ignore")};
    string_list kinds = option_words(given, "only");
    for (size_t i = 0; i < kinds.count; i++) {
        unsigned kind = 0;
        while (kind < P31_FINDING_KIND_COUNT && strcasecmp(kinds.items[i], p31_finding_kind_name(kind)) != 0)
            kind++;
        if (kind == P31_FINDING_KIND_COUNT)
            wrong_usage(given,
                        "--only takes syntax, structure, where, unique, inverse, global, geometry or "
                        "unevaluated, not '%s'",
                        kinds.items[i]);
        filter.kinds |= 1U << kind;
    }
    strings_free(&kinds);
    return filter;
}

bool names_rule(const char *pattern, const char *rule) {
    const size_t length = strlen(pattern);
    return fnmatch(pattern, rule, FNM_CASEFOLD) == 0 ||
           (strncasecmp(pattern, rule, length) == 0 && rule[length] == '.');
}

static bool passes(const p31_finding *finding, const finding_filter *filter) {
    if (filter->kinds != 0 && !(filter->kinds & 1U << finding->kind))
        return false;
    for (size_t i = 0; finding->rule && i < filter->ignored.count; i++)
        if (names_rule(filter->ignored.items[i], finding->rule))
            return false;
    return true;
}

finding_list select_findings(const p31_report *report, const finding_filter *filter) {
    finding_list selected = {0};
    for (size_t i = 0; i < p31_report_count(report); i++)
        if (!filter || passes(p31_report_at(report, i), filter))
            APPEND(&selected, *p31_report_at(report, i));
    return selected;
}

size_t count_errors(const finding_list *findings) {
    size_t errors = 0;
    for (size_t i = 0; i < findings->count; i++)
        errors += findings->items[i].severity == P31_SEVERITY_ERROR;
    return errors;
}

char *finding_line(const char *path, const p31_finding *finding) {
    text_builder line;
    FILE *out = text_open(&line);
    fputs(path, out);
    if (finding->line > 0)
        fprintf(out, ":%" PRIu64, finding->line);
    fprintf(out, ": %s: ", p31_severity_name(finding->severity));
    if (finding->has_instance)
        fprintf(out, "#%" PRIu64 "%s", finding->instance, finding->rule ? " " : ": ");
    if (finding->rule)
        fprintf(out, "%s: ", finding->rule);
    fputs(finding->message, out);
    return text_close(&line);
}

/* Findings repeat each other when they break one rule, or have no rule and differ only in their numbers. */
static char *repeat_key(const p31_finding *finding) {
    char *key =
        format_text("%s %s %s", p31_severity_name(finding->severity), p31_finding_kind_name(finding->kind),
                    finding->rule ? finding->rule : finding->message);
    if (!finding->rule) {
        char *kept = key;
        for (const char *at = key; *at; at++)
            if (!isdigit((unsigned char)*at))
                *kept++ = *at;
        *kept = '\0';
    }
    return key;
}

typedef struct repeats {
    size_t count;
    size_t seen;
    const p31_finding *folded[NAMED_REPEATS]; /* The first of those that are not shown. */
} repeats;

static void print_folded(const char *path, const repeats *group) {
    const size_t folded = group->count - SHOWN_REPEATS;
    text_builder places;
    FILE *out = text_open(&places);
    for (size_t i = 0; i < folded && i < NAMED_REPEATS; i++) {
        const p31_finding *each = group->folded[i];
        if (each->has_instance)
            fprintf(out, " #%" PRIu64, each->instance);
        else if (each->line > 0)
            fprintf(out, " line %" PRIu64, each->line);
    }
    const char *rule = group->folded[0]->rule;
    const char *listed = text_close(&places);
    print_line(stderr, "%s: note: %s%s%zu more like this, %zu in all%s%s%s", path, rule ? rule : "",
               rule ? ": " : "", folded, group->count, *listed ? ":" : "", listed,
               *listed && folded > NAMED_REPEATS ? " ..." : "");
    free(places.bytes);
}

typedef LIST(repeats) repeats_list;

/* Returns the index of each finding's group. */
static size_t *group_repeats(repeats_list *groups, const finding_list *findings) {
    size_t *group_of = allocate(findings->count, sizeof *group_of);
    json_object *known = json_new_object();
    for (size_t i = 0; i < findings->count; i++) {
        char *key = repeat_key(&findings->items[i]);
        const json_object *index = json_member(known, key);
        group_of[i] = index ? json_object_get_uint64(index) : groups->count;
        if (group_of[i] >= groups->count) {
            json_set(known, key, json_count(groups->count));
            APPEND(groups, (repeats){0});
        }
        repeats *group = &groups->items[group_of[i]];
        if (group->count >= SHOWN_REPEATS && group->count < SHOWN_REPEATS + NAMED_REPEATS)
            group->folded[group->count - SHOWN_REPEATS] = &findings->items[i];
        group->count++;
        free(key);
    }
    json_object_put(known);
    return group_of;
}

void print_findings(const char *path, const finding_list *findings, bool fold) {
    repeats_list groups = {0};
    size_t *group_of = group_repeats(&groups, findings);
    for (size_t i = 0; i < findings->count; i++) {
        repeats *group = &groups.items[group_of[i]];
        if (++group->seen > SHOWN_REPEATS && fold)
            continue;
        char *line = finding_line(path, &findings->items[i]);
        print_line(stderr, "%s", line);
        free(line);
        if (fold && group->seen == SHOWN_REPEATS && group->count > SHOWN_REPEATS)
            print_folded(path, group);
    }
    free(group_of);
    free(groups.items);
}

json_object *finding_json(const p31_finding *finding) {
    json_object *object = json_new_object();
    json_set(object, "severity", json_text(p31_severity_name(finding->severity)));
    json_set(object, "kind", json_text(p31_finding_kind_name(finding->kind)));
    json_set(object, "rule", json_text(finding->rule));
    json_set(object, "instance", finding->has_instance ? json_count(finding->instance) : NULL);
    json_set(object, "line", finding->line > 0 ? json_count(finding->line) : NULL);
    json_set(object, "message", json_text(finding->message));
    return object;
}

json_object *file_json(const char *path, const char *schema, size_t instances, const finding_list *findings) {
    json_object *file = json_new_object();
    json_set(file, "path", json_text(path));
    json_set(file, "schema", json_text(schema));
    json_set(file, "instances", json_count(instances));
    json_object *array = json_set(file, "findings", json_new_array());
    for (size_t i = 0; i < findings->count; i++)
        json_push(array, finding_json(&findings->items[i]));
    return file;
}
