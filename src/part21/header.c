/* The header section against its own small schema. */
#include "base/error.h"
#include "base/escape.h"
#include "base/utf8.h"
#include "model/build.h"
#include "part21/reader.h"
#include "part21/time_stamp.h"

enum { MOST_FIELDS = 7, REQUIRED_ENTITIES = 3, LONGEST_SCHEMA_NAME = 1024 };

typedef struct header_entity {
    const char *name;
    /* A letter for each parameter: s for a string, l for a list of strings, ? for what is not checked. */
    const char *kinds;
    const char *fields[MOST_FIELDS];
} header_entity;

static const header_entity entities[] = {
    {"FILE_DESCRIPTION", "ls", {"description", "implementation_level"}},
    {"FILE_NAME",
     "ssllsss",
     {"name", "time_stamp", "author", "organization", "preprocessor_version", "originating_system",
      "authorization"}},
    {"FILE_SCHEMA", "l", {"schema_identifiers"}},
    {"FILE_POPULATION", "ss?", {"governing_schema", "determination_method"}},
    {"SECTION_LANGUAGE", "?s", {"section", "default_language"}},
    {"SECTION_CONTEXT", "?l", {"section", "context_identifiers"}},
    {"SCHEMA_POPULATION", "?", {"external_file_identifications"}},
};

static bool is_list_of_strings(p31_value value) {
    if (!p31_value_is(value, P31_VALUE_LIST) || p31_value_count(value) == 0)
        return false;
    for (uint32_t i = 0; i < p31_value_count(value); i++)
        if (!p31_value_is(p31_value_members(value)[i], P31_VALUE_STRING))
            return false;
    return true;
}

/* A field left blank this way is too common, and too harmless, for a warning. */
static bool is_blank(p31_value value) {
    return p31_value_is(value, P31_VALUE_UNSET) ||
           (p31_value_is(value, P31_VALUE_LIST) && p31_value_count(value) == 0);
}

static void check_width(p31_reader *r, const p31_entry *entry, const char *field, p31_value value) {
    if (p31_value_is(value, P31_VALUE_LIST))
        for (uint32_t i = 0; i < p31_value_count(value); i++)
            check_width(r, entry, field, p31_value_members(value)[i]);
    if (!p31_value_is(value, P31_VALUE_STRING))
        return;
    const p31_string *string = p31_value_string(value);
    const size_t width =
        strcmp(entry->name->text, "FILE_SCHEMA") == 0 ? LONGEST_SCHEMA_NAME : P31_HEADER_WIDTH;
    if (p31_utf8_skip(string->text, string->length, width) < string->length)
        p31_reader_remark(r, P31_TOPIC_UNUSUAL, entry->line, "%s.%s has a string of more than %zu characters",
                          entry->name->text, field, width);
}

/* The edition of Part 21 that an implementation level names; 0 for none. */
static int edition_of(const char *level) {
    static const struct {
        const char *level;
        int edition;
    } levels[] = {{"1", 1},   {"2;1", 1}, {"2;2", 1}, {"3;1", 2},
                  {"3;2", 2}, {"4;1", 3}, {"4;2", 3}, {"4;3", 3}};
    for (size_t i = 0; level && i < P31_COUNT(levels); i++)
        if (strcmp(level, levels[i].level) == 0)
            return levels[i].edition;
    return 0;
}

/* What --strict asks of a field beyond its type. Files from CAD systems often fail it, and lose nothing. */
static void check_content(p31_reader *r, const p31_entry *entry, const char *field, p31_value value) {
    check_width(r, entry, field, value);
    if (!p31_value_is(value, P31_VALUE_STRING))
        return;
    const p31_string *string = p31_value_string(value);
    const int shown = (int)p31_utf8_fit(string->text, string->length, 60);
    if (strcmp(field, "time_stamp") == 0 && !p31_is_time_stamp(string->text))
        p31_reader_remark(
            r, P31_TOPIC_UNUSUAL, entry->line,
            "FILE_NAME.time_stamp must be a date and time such as 2026-01-31T14:30:00, not '%.*s'", shown,
            string->text);
    if (strcmp(field, "implementation_level") == 0 && edition_of(string->text) == 0)
        p31_reader_remark(
            r, P31_TOPIC_UNUSUAL, entry->line,
            "FILE_DESCRIPTION.implementation_level must be 1, 2;1, 2;2, 3;1, 3;2, 4;1, 4;2 or 4;3, "
            "not '%.*s'",
            shown, string->text);
}

void p31_reader_require_edition(p31_reader *r, int edition, uint64_t line, const char *what) {
    const char *level = r->reading->strict ? p31_model_header(r->model, P31_HEADER_LEVEL, 0) : NULL;
    if (edition_of(level) != 0 && edition_of(level) < edition)
        p31_reader_remark(
            r, P31_TOPIC_UNUSUAL, line,
            "%s needs edition %d of Part 21, from implementation level %d;1, but the header says %s", what,
            edition, edition + 1, level);
}

static void check_parameters(p31_reader *r, const p31_entry *entry, const header_entity *entity) {
    const size_t count = p31_value_count(entry->values), expected = strlen(entity->kinds);
    if (count != expected) {
        p31_reader_remark(r, P31_TOPIC_ERROR, entry->line, "%s has %zu parameter%s, and must have %zu",
                          entity->name, count, p31_plural(count), expected);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const p31_value value = p31_value_members(entry->values)[i];
        if (is_blank(value) && !r->reading->strict)
            continue;
        const bool list = entity->kinds[i] == 'l';
        if (entity->kinds[i] != '?' &&
            !(list ? is_list_of_strings(value) : p31_value_is(value, P31_VALUE_STRING)))
            p31_reader_remark(r, P31_TOPIC_UNUSUAL, entry->line, "%s.%s must be %s", entity->name,
                              entity->fields[i], list ? "a list of one or more strings" : "a string");
        else if (r->reading->strict && entity < entities + REQUIRED_ENTITIES)
            check_content(r, entry, entity->fields[i], value);
    }
}

static size_t kind_of(const p31_entry *entry) {
    size_t kind = 0;
    while (kind < P31_COUNT(entities) && strcmp(entities[kind].name, entry->name->text) != 0)
        kind++;
    return kind;
}

void p31_reader_check_header(p31_reader *r) {
    const p31_entries *header = &r->model->header;
    bool seen[REQUIRED_ENTITIES] = {false};
    size_t previous = 0;
    r->has_id = false;
    for (size_t i = 0; i < header->count; i++) {
        const p31_entry *entry = &header->items[i];
        const size_t kind = kind_of(entry);
        if (kind < P31_COUNT(entities))
            check_parameters(r, entry, &entities[kind]);
        else if (entry->name->text[0] != '!')
            p31_reader_remark(r, P31_TOPIC_ERROR, entry->line,
                              "%.60s is no header entity; the name of a user-defined one starts with '!'",
                              entry->name->text);
        if (kind >= REQUIRED_ENTITIES && kind < P31_COUNT(entities))
            p31_reader_require_edition(r, strcmp(entry->name->text, "SCHEMA_POPULATION") == 0 ? 3 : 2,
                                       entry->line, entry->name->text);
        if (kind < REQUIRED_ENTITIES && seen[kind])
            p31_reader_remark(r, P31_TOPIC_ERROR, entry->line, "the header has a second %s",
                              entry->name->text);
        else if (kind < REQUIRED_ENTITIES && kind < previous)
            p31_reader_remark(
                r, P31_TOPIC_UNUSUAL, entry->line,
                "the header must start with FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, in that order");
        if (kind < REQUIRED_ENTITIES)
            seen[kind] = true;
        previous = kind;
    }
    /* One that could not be read has had its finding. */
    for (size_t kind = 0; kind < REQUIRED_ENTITIES && !r->model->damaged; kind++)
        if (!seen[kind])
            p31_reader_remark(r, P31_TOPIC_ERROR, r->start_line, "the header has no %s", entities[kind].name);
}

void p31_reader_learn_edition(p31_reader *r) {
    const char *level = p31_model_header(r->model, P31_HEADER_LEVEL, 0);
    r->reading->edition3 = level && level[0] == '4';
    if (r->reading->edition3) /* the description stands before the level */
        p31_reader_withdraw(r, P31_TOPIC_RAW_TEXT);
}
