/* Findings wait in their reader, since a thread learns its line numbers only when those before it have
 * finished. */
#include "base/report.h"
#include "base/utf8.h"
#include "part21/reader.h"

#include <stdio.h>

enum { LONGEST_MESSAGE = 400, MOST_ERRORS = 100000, MOST_WARNINGS = 1000, LONGEST_EXCERPT = 24 };

static size_t most_listed(p31_topic topic) {
    return topic == P31_TOPIC_ERROR ? MOST_ERRORS : topic < P31_TOPIC_RAW_TEXT ? MOST_WARNINGS : 1;
}

static void keep(p31_reader *r, p31_remark remark) {
    remark.finding.message = p31_arena_strdup(&r->messages, remark.finding.message);
    if (!remark.finding.message || !P31_PUSH(&r->remarks, remark))
        p31_build_fail_memory(r->model);
}

static void P31_PRINTF(5, 0) remark(p31_reader *r, p31_topic topic, uint64_t line, const char *preface,
                                    const char *format, va_list arguments) {
    if (++r->topic_counts[topic] > most_listed(topic))
        return;
    char message[LONGEST_MESSAGE];
    char *rest = stpcpy(message, preface);
    (void)vsnprintf(rest, sizeof message - (size_t)(rest - message), format, arguments);
    const bool error = topic == P31_TOPIC_ERROR || r->reading->strict;
    keep(r, (p31_remark){topic,
                         {.severity = error ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING,
                          .kind = P31_FINDING_SYNTAX,
                          .has_instance = r->has_id,
                          .instance = r->has_id ? r->id : 0,
                          .line = line,
                          .message = message}});
}

void p31_reader_remark(p31_reader *r, p31_topic topic, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    remark(r, topic, line, "", format, arguments);
    va_end(arguments);
}

const char *p31_reader_fault(p31_reader *r, const char *at, const char *format, ...) {
    r->fault_offset = p31_reader_offset(r, at);
    va_list arguments;
    va_start(arguments, format);
    if (r->open_string_line)
        remark(r, P31_TOPIC_ERROR, r->open_string_line,
               "the string that starts here may lack its closing apostrophe; after it: ", format, arguments);
    else /* The end of the file may lie on a line of its own, after the last line break. */
        remark(r, P31_TOPIC_ERROR, r->line - (at == r->end && (at[-1] == '\n' || at[-1] == '\r')), "", format,
               arguments);
    va_end(arguments);
    return NULL;
}

const char *p31_reader_unexpected(p31_reader *r, const char *at, const char *what) {
    at = p31_reader_seek(r, p31_reader_offset(r, at));
    if (at == r->end)
        return p31_reader_fault(r, at, "expected %s, but the file ends", what);
    if ((unsigned char)*at >= 0x7F) {
        uint32_t code;
        if (p31_utf8_decode(at, P31_UTF8_MAX, &code) > 0)
            return p31_reader_fault(r, at, "expected %s, found the character U+%04X", what, (unsigned)code);
        return p31_reader_fault(r, at, "expected %s, found the byte %02X", what, (unsigned char)*at);
    }
    int length = 1;
    if (p31_is_letter(*at) || p31_is_digit(*at) || *at == '#' || *at == '&')
        while (length < LONGEST_EXCERPT &&
               (p31_is_letter(at[length]) || p31_is_digit(at[length]) || at[length] == '_'))
            length++;
    if (*at == '\'')
        return p31_reader_fault(r, at, "expected %s, found an apostrophe", what);
    return p31_reader_fault(r, at, "expected %s, found '%.*s'", what, length, at);
}

void p31_reader_withdraw(p31_reader *r, p31_topic topic) {
    size_t kept = 0;
    for (size_t i = 0; i < r->remarks.count; i++)
        if (r->remarks.items[i].topic != topic)
            r->remarks.items[kept++] = r->remarks.items[i];
    r->remarks.count = kept;
    r->topic_counts[topic] = 0;
}

void p31_reader_adopt_remarks(p31_reader *r, const p31_reader *other, uint64_t line_offset) {
    size_t listed[P31_TOPIC_COUNT];
    for (size_t topic = 0; topic < P31_TOPIC_COUNT; topic++) {
        listed[topic] = r->topic_counts[topic];
        r->topic_counts[topic] += other->topic_counts[topic];
    }
    for (size_t i = 0; i < other->remarks.count; i++) {
        p31_remark moved = other->remarks.items[i];
        moved.finding.line += line_offset;
        if (++listed[moved.topic] <= most_listed(moved.topic))
            keep(r, moved);
    }
}

void p31_reader_report(p31_reader *r, p31_report *report) {
    p31_status status = P31_OK;
    for (size_t i = 0; i < r->remarks.count && status == P31_OK; i++)
        status =
            p31_report_add(report, r->remarks.items[i].finding, "%s", r->remarks.items[i].finding.message);
    for (p31_topic topic = 0; topic < P31_TOPIC_RAW_TEXT && status == P31_OK; topic++) {
        const bool error = topic == P31_TOPIC_ERROR || r->reading->strict;
        if (r->topic_counts[topic] > most_listed(topic))
            status = p31_report_add(
                report, (p31_finding){.severity = error ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING},
                "%zu more syntax %s are not listed", r->topic_counts[topic] - most_listed(topic),
                error ? "errors" : "warnings");
    }
    if (status != P31_OK)
        p31_build_fail_memory(r->model);
}
