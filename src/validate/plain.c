/* Findings in plain words. */
#include "base/error.h"
#include "base/report.h"
#include "base/text.h"
#include "model/model.h"
#include "validate/rule_tables.h"

#include <string.h>

enum { READABLE_LENGTH = 200, NAME_LENGTH = 48 };

static bool is_rule(const char *pattern, const char *rule) {
    if (*pattern != '*')
        return p31_lower(*rule) == *pattern && p31_equal_nocase(pattern, rule);
    const char *label = strrchr(rule, '.');
    return !pattern[1] || (label && p31_equal_nocase(pattern + 1, label));
}

/* The checker's message is the cause, and then the rule's text. */
static size_t cause_length(const char *message) {
    const char *text = strstr(message, "; rule: ");
    return text ? (size_t)(text - message) : strlen(message);
}

bool p31_finding_is_case(const p31_finding *finding, const p31_finding_case *which) {
    if (!finding->rule || !is_rule(which->rule, finding->rule))
        return false;
    const size_t size = cause_length(finding->message);
    for (const char *word = which->without; word && *word; word += *word == '|') {
        const size_t length = strcspn(word, "|");
        if (memmem(finding->message, size, word, length))
            return false;
        word += length;
    }
    return !which->with || memmem(finding->message, size, which->with, strlen(which->with));
}

p31_harm p31_finding_harm(const p31_finding *finding) {
    if (p31_finding_is_excused(finding))
        return P31_HARM_NONE;
    const p31_rule_note *note = p31_rule_note_of(finding);
    return note ? note->harm : P31_HARM_UNKNOWN;
}

/* "product 'M8x20'", or "this edge_loop" for an instance whose first value is no name. */
static void put_subject(p31_text *text, const p31_finding *finding, const p31_model *model) {
    const uint32_t index =
        model && finding->has_instance ? p31_model_find(model, finding->instance) : P31_NO_INDEX;
    if (index == P31_NO_INDEX) {
        p31_text_puts(text, finding->has_instance ? "this instance" : "the file");
        return;
    }
    const p31_instance_type *type = p31_model_type_of(model, index);
    const p31_value *first = type->value_count > 0 ? model->instances[index].values : NULL;
    const char *name =
        first && p31_value_kind_of(*first) == P31_VALUE_STRING ? p31_value_string(*first)->text : "";
    char entity[128], shown[NAME_LENGTH];
    p31_instance_type_name(entity, sizeof entity, type);
    if (!first || !name[strspn(name, " ")] || p31_equal_nocase(name, "none")) {
        p31_text_printf(text, "this %s", entity);
        return;
    }
    p31_model_show_value(shown, sizeof shown, model, *first);
    p31_text_printf(text, "%s %s%s", entity, shown, shown[strlen(shown) - 1] == '\'' ? "" : "'");
}

static bool is_readable(const char *text, size_t length) {
    static const char *const code[] = {"QUERY(", "USEDIN(", "TYPEOF(", "... ("};
    for (size_t i = 0; i < P31_COUNT(code); i++)
        if (memmem(text, length, code[i], strlen(code[i])))
            return false;
    return length <= READABLE_LENGTH;
}

/* Leaves out the `SELF.` or `SELF\entity.` before an attribute, outside the file's own strings. */
static void put_without_self(p31_text *text, const char *at, const char *end) {
    for (bool quoted = false, in_word = false; at < end; at++) {
        const bool is_self =
            !quoted && !in_word && (strncmp(at, "SELF.", 5) == 0 || strncmp(at, "SELF\\", 5) == 0);
        const char *stop = is_self ? at + strcspn(at, ". ") : end;
        if (stop < end && *stop == '.') {
            at = stop;
            continue;
        }
        quoted ^= *at == '\'';
        in_word = p31_is_letter(*at) || *at == '_';
        p31_text_putc(text, *at);
    }
}

/* The cause of a nested rule reads "for a = #1 x: for b = #2 y: what had to hold". Gives the last of these
 * steps, and sets *member to the instance in the one before it. */
static const char *innermost(const char *cause, const char *end, const char **member) {
    while (strncmp(cause, "for ", 4) == 0) {
        const char *next = memmem(cause, (size_t)(end - cause), ": ", 2), *value = strstr(cause, " = #");
        if (!next)
            break;
        if (value && value < next)
            *member = value + 3;
        cause = next + 2;
    }
    return cause;
}

static void put_abridged(p31_text *text, const p31_finding *finding, const p31_model *model,
                         const char *end) {
    const char *member = NULL;
    const char *cause = innermost(finding->message, end, &member);
    const char *inputs = memmem(cause, (size_t)(end - cause), ", where ", strlen(", where "));
    end = inputs ? inputs : end;
    put_subject(text, finding, model);
    p31_text_puts(text, " breaks this rule");
    if (member) {
        const size_t id = strcspn(member, " ");
        p31_text_printf(text, " at %.*s", (int)(id + (member[id] ? 1 + strcspn(member + id + 1, " :") : 0)),
                        member);
    }
    const bool readable = is_readable(cause, (size_t)(end - cause));
    p31_text_puts(text, readable ? ": " : "; --explain shows how");
    if (readable)
        put_without_self(text, cause, end);
}

/* For a rule without a sentence: as much of the checker's own account as a person can take in. */
static void put_cause(p31_text *text, const p31_finding *finding, const p31_model *model) {
    const char *cause = finding->message, *end = cause + cause_length(cause);
    if (!*end) {
        p31_text_puts(text, cause);
        return;
    }
    if (is_readable(cause, (size_t)(end - cause))) {
        put_without_self(text, cause, end);
        return;
    }
    const char *twin = finding->kind == P31_FINDING_UNIQUE ? strstr(cause, " must be unique, but #") : NULL;
    if (twin && twin < end) {
        twin = strchr(twin, '#');
        put_subject(text, finding, model);
        p31_text_printf(text, " repeats values of %.*s that must be unique", (int)strcspn(twin, " "), twin);
        return;
    }
    put_abridged(text, finding, model, end);
}

static void put_plain(p31_text *text, const p31_finding *finding, const p31_model *model) {
    const bool is_verdict = finding->severity == P31_SEVERITY_ERROR &&
                            finding->kind != P31_FINDING_UNEVALUATED &&
                            !strstr(finding->message, "not listed: ");
    const p31_rule_note *note = is_verdict ? p31_rule_note_of(finding) : NULL;
    if (!note || !note->sentence) {
        put_cause(text, finding, model);
        return;
    }
    if (*note->sentence == '@')
        put_subject(text, finding, model);
    p31_text_puts(text, note->sentence + (*note->sentence == '@'));
}

p31_status p31_report_in_plain_words(p31_report *plain, const p31_report *report, const p31_model *model,
                                     p31_error *error) {
    p31_text text = {0};
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < p31_report_count(report); i++) {
        p31_text_truncate(&text, 0);
        put_plain(&text, p31_report_at(report, i), model);
        status = text.failed ? P31_E_MEMORY
                             : p31_report_add(plain, *p31_report_at(report, i), "%s", p31_text_string(&text));
    }
    p31_text_free(&text);
    return status == P31_OK ? P31_OK : p31_fail_memory(error);
}
