#include "base/report.h"

#include "base/arena.h"
#include "base/array.h"
#include "base/text.h"

#include <string.h>

struct p31_report {
    P31_ARRAY(p31_finding) findings;
    size_t errors;
    p31_arena strings;
    P31_ARRAY(p31_arena) adopted; /* the strings of findings that were moved here */
};

p31_report *p31_report_create(void) {
    return calloc(1, sizeof(p31_report));
}

static void free_adopted(p31_report *report) {
    for (size_t i = 0; i < report->adopted.count; i++)
        p31_arena_free(&report->adopted.items[i]);
    P31_ARRAY_FREE(&report->adopted);
}

void p31_report_destroy(p31_report *report) {
    if (!report)
        return;
    P31_ARRAY_FREE(&report->findings);
    p31_arena_free(&report->strings);
    free_adopted(report);
    free(report);
}

void p31_report_clear(p31_report *report) {
    report->findings.count = 0;
    report->errors = 0;
    p31_arena_reset(&report->strings);
    free_adopted(report);
}

size_t p31_report_count(const p31_report *report) {
    return report ? report->findings.count : 0;
}

size_t p31_report_error_count(const p31_report *report) {
    return report ? report->errors : 0;
}

const p31_finding *p31_report_at(const p31_report *report, size_t index) {
    return index < p31_report_count(report) ? &report->findings.items[index] : NULL;
}

const char *p31_finding_kind_name(p31_finding_kind kind) {
    static const char *const names[P31_FINDING_KIND_COUNT] = {
        "syntax", "structure", "where", "unique", "inverse", "global", "geometry", "unevaluated"};
    return (unsigned)kind < P31_FINDING_KIND_COUNT ? names[kind] : "unknown";
}

const char *p31_severity_name(p31_severity severity) {
    if (severity == P31_SEVERITY_NOTE)
        return "note";
    return severity == P31_SEVERITY_WARNING ? "warning" : "error";
}

static p31_status add_copy(p31_report *report, p31_finding finding) {
    const char *rule = finding.rule;
    finding.rule = rule ? p31_arena_strdup(&report->strings, rule) : NULL;
    finding.message = p31_arena_strdup(&report->strings, finding.message);
    if ((rule && !finding.rule) || !finding.message || !P31_PUSH(&report->findings, finding))
        return P31_E_MEMORY;
    report->errors += finding.severity == P31_SEVERITY_ERROR;
    return P31_OK;
}

p31_status p31_report_addv(p31_report *report, p31_finding finding, const char *format, va_list arguments) {
    if (!report)
        return P31_OK;
    if (strcmp(format, "%s") == 0) {
        finding.message = va_arg(arguments, const char *);
        return add_copy(report, finding);
    }
    p31_text message = {0};
    p31_text_vprintf(&message, format, arguments);
    finding.message = p31_text_string(&message);
    const p31_status status = message.failed ? P31_E_MEMORY : add_copy(report, finding);
    p31_text_free(&message);
    return status;
}

p31_status p31_report_add(p31_report *report, p31_finding finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const p31_status status = p31_report_addv(report, finding, format, arguments);
    va_end(arguments);
    return status;
}

p31_status p31_report_merge(p31_report *report, const p31_report *other) {
    p31_status status = P31_OK;
    for (size_t i = 0; report && i < p31_report_count(other) && status == P31_OK; i++)
        status = add_copy(report, other->findings.items[i]);
    return status;
}

p31_status p31_report_move(p31_report *report, p31_report *other) {
    const size_t count = other->findings.count;
    if (count == 0)
        return P31_OK;
    if (!P31_RESERVE(&report->findings, report->findings.count + count) ||
        !P31_RESERVE(&report->adopted, report->adopted.count + other->adopted.count + 1))
        return P31_E_MEMORY;
    memcpy(report->findings.items + report->findings.count, other->findings.items,
           count * sizeof(p31_finding));
    report->findings.count += count;
    report->errors += other->errors;
    while (other->adopted.count > 0)
        report->adopted.items[report->adopted.count++] = other->adopted.items[--other->adopted.count];
    report->adopted.items[report->adopted.count++] = other->strings;
    other->strings = (p31_arena){0};
    p31_report_clear(other);
    return P31_OK;
}

static int compare_findings(const void *left, const void *right) {
    const p31_finding *a = left;
    const p31_finding *b = right;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    if (a->instance != b->instance)
        return a->instance < b->instance ? -1 : 1;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    const int by_rule = strcmp(a->rule ? a->rule : "", b->rule ? b->rule : "");
    return by_rule != 0 ? by_rule : strcmp(a->message, b->message);
}

void p31_report_sort(p31_report *report, size_t first) {
    if (first < p31_report_count(report))
        p31_sort(report->findings.items + first, report->findings.count - first, sizeof(p31_finding),
                 compare_findings);
}
