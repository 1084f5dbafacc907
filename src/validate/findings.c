#include "validate/findings.h"

#include "base/escape.h"
#include "base/map.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { SHOWN_REPEATS = 5, NAMED_REPEATS = 8 };

void p31_finding_write(const p31_finding *finding, const char *path, p31_output *output) {
    p31_output_printable(output, path);
    if (finding->line > 0)
        p31_output_printf(output, ":%" PRIu64, finding->line);
    p31_output_printf(output, ": %s: ", p31_severity_name(finding->severity));
    if (finding->has_instance)
        p31_output_printf(output, "#%" PRIu64 "%s", finding->instance, finding->rule ? " " : ": ");
    if (finding->rule) {
        p31_output_printable(output, finding->rule);
        p31_output_puts(output, ": ");
    }
    p31_output_printable(output, finding->message);
    p31_output_puts(output, "\n");
}

typedef struct repeats {
    size_t count;
    size_t seen;
    const p31_finding *folded[NAMED_REPEATS]; /* The first of those that are not shown. */
} repeats;

typedef struct folding {
    p31_pool pool;
    p31_dict known; /* From a key to the index of its group. */
    p31_text key;
    P31_ARRAY(repeats) groups;
} folding;

/* Findings repeat each other when they break one rule, or have no rule and differ only in their numbers. */
static void make_key(p31_text *key, const p31_finding *finding) {
    p31_text_truncate(key, 0);
    p31_text_printf(key, "%d %d ", (int)finding->severity, (int)finding->kind);
    for (const char *at = finding->rule ? finding->rule : finding->message; *at; at++)
        if (finding->rule || !p31_is_digit(*at))
            p31_text_putc(key, *at);
}

/* Returns the index of the finding's group. */
static size_t join_group(folding *job, const p31_finding *finding) {
    make_key(&job->key, finding);
    bool added = false;
    p31_dict_entry *entry =
        job->key.failed ? NULL : p31_dict_insert(&job->known, job->key.bytes, job->key.length, &added);
    if (entry && added) {
        entry->value = job->groups.count;
        P31_POOL_PUSH(&job->pool, &job->groups, (repeats){0});
    }
    if (!entry || entry->value >= job->groups.count) {
        job->pool.failed = true;
        return 0;
    }
    repeats *group = &job->groups.items[entry->value];
    if (group->count >= SHOWN_REPEATS && group->count < SHOWN_REPEATS + NAMED_REPEATS)
        group->folded[group->count - SHOWN_REPEATS] = finding;
    group->count++;
    return entry->value;
}

static void write_folded(p31_pool *pool, const repeats *group, const char *path, p31_output *output) {
    const size_t folded = group->count - SHOWN_REPEATS;
    p31_text places = {0};
    for (size_t i = 0; i < folded && i < NAMED_REPEATS; i++) {
        const p31_finding *each = group->folded[i];
        if (each->has_instance)
            p31_text_printf(&places, " #%" PRIu64, each->instance);
        else if (each->line > 0)
            p31_text_printf(&places, " line %" PRIu64, each->line);
    }
    const char *rule = group->folded[0]->rule;
    const char *listed = p31_pool_take(pool, &places);
    p31_output_printable(output,
                         p31_pool_printf(pool, "%s: note: %s%s", path, rule ? rule : "", rule ? ": " : ""));
    p31_output_printf(output, "%zu more like this, %zu in all%s%s%s\n", folded, group->count,
                      *listed ? ":" : "", listed, *listed && folded > NAMED_REPEATS ? " ..." : "");
}

p31_status p31_report_write(const p31_report *report, const char *path, bool fold, p31_output *output,
                            p31_error *error) {
    const size_t count = p31_report_count(report);
    folding job = {0};
    size_t *group_of = fold && count > SHOWN_REPEATS ? p31_pool_zero(&job.pool, count, sizeof(size_t)) : NULL;
    for (size_t i = 0; group_of && i < count; i++)
        group_of[i] = join_group(&job, p31_report_at(report, i));
    for (size_t i = 0; !job.pool.failed && i < count; i++) {
        repeats *group = group_of ? &job.groups.items[group_of[i]] : NULL;
        if (group && ++group->seen > SHOWN_REPEATS)
            continue;
        p31_finding_write(p31_report_at(report, i), path, output);
        if (group && group->seen == SHOWN_REPEATS && group->count > SHOWN_REPEATS)
            write_folded(&job.pool, group, path, output);
    }
    const p31_status status = p31_pool_status(&job.pool, P31_OK, error);
    p31_text_free(&job.key);
    p31_dict_free(&job.known);
    p31_pool_free(&job.pool);
    return status;
}

static void count_or_null(p31_json *json, const char *key, bool known, uint64_t count) {
    if (known)
        p31_json_count(json, key, count);
    else
        p31_json_text(json, key, NULL);
}

static void put_json(p31_json *json, const p31_finding *finding, const p31_finding *plain) {
    p31_json_object(json, NULL);
    p31_json_text(json, "severity", p31_severity_name(finding->severity));
    p31_json_text(json, "kind", p31_finding_kind_name(finding->kind));
    p31_json_text(json, "rule", finding->rule);
    count_or_null(json, "instance", finding->has_instance, finding->instance);
    count_or_null(json, "line", finding->line > 0, finding->line);
    p31_json_text(json, "message", finding->message);
    if (plain)
        p31_json_text(json, "summary", plain->message);
    p31_json_end(json);
}

void p31_json_finding(p31_json *json, const p31_finding *finding) {
    put_json(json, finding, NULL);
}

void p31_json_findings(p31_json *json, const p31_report *report, const p31_report *plain) {
    p31_json_array(json, "findings");
    for (size_t i = 0; i < p31_report_count(report); i++)
        put_json(json, p31_report_at(report, i), p31_report_at(plain, i));
    p31_json_end(json);
}

void p31_tellv(const p31_file_listener *listener, const char *place, p31_finding finding, const char *format,
               va_list values) {
    char message[P31_MESSAGE_MAX];
    vsnprintf(message, sizeof message, format, values);
    finding.message = message;
    if (listener->finding)
        listener->finding(listener->context, place, &finding);
}

void p31_tell(const p31_file_listener *listener, const char *place, p31_finding finding, const char *format,
              ...) {
    va_list values;
    va_start(values, format);
    p31_tellv(listener, place, finding, format, values);
    va_end(values);
}
