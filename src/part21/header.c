/* The header section against its own small schema. */
#include "base/error.h"
#include "part21/reader.h"

enum { MOST_FIELDS = 7, REQUIRED_ENTITIES = 3 };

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

static void check_parameters(p31_reader *r, const p31_entry *entry, const header_entity *entity) {
    const size_t count = p31_value_count(entry->values), expected = strlen(entity->kinds);
    if (count != expected) {
        p31_reader_remark(r, P31_TOPIC_ERROR, entry->line, "%s has %zu parameter%s, and must have %zu",
                          entity->name, count, count == 1 ? "" : "s", expected);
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
