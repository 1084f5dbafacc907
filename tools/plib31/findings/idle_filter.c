#include "findings/idle_filter.h"

#include "express/ast.h"
#include "express/schema.h"
#include "findings/show.h"
#include "findings/validator.h"

#include <strings.h>

static void drop_matches(string_list *patterns, const char *rule) {
    size_t kept = 0;
    for (size_t i = 0; i < patterns->count; i++) {
        if (names_rule(patterns->items[i], rule))
            free(patterns->items[i]);
        else
            patterns->items[kept++] = patterns->items[i];
    }
    patterns->count = kept;
}

void drop_patterns_of_findings(string_list *patterns, const p31_report *report) {
    for (size_t i = 0; patterns->count > 0 && i < p31_report_count(report); i++)
        if (p31_report_at(report, i)->rule)
            drop_matches(patterns, p31_report_at(report, i)->rule);
}

static void drop_label(string_list *patterns, const p31_name *declaration, const char *label) {
    char *rule = format_text("%s.%s", declaration->text, label);
    drop_matches(patterns, rule);
    free(rule);
}

static void drop_where_rules(string_list *patterns, const p31_name *declaration, const p31_where_rule *rules,
                             uint32_t count) {
    drop_matches(patterns, declaration->text);
    for (uint32_t i = 0; i < count; i++)
        drop_label(patterns, declaration, rules[i].label->text);
}

/* The schema does not declare the informal propositions, so their labels are taken on any entity. */
static void drop_entity(string_list *patterns, const p31_entity_decl *entity, bool has_propositions) {
    static const char *const informal[] = {"IP1",     "IP2",     "IP3",     "IP4",     "IP5",
                                           "api_IP1", "api_IP2", "api_IP3", "acyclic", "compatible_dimension",
                                           "units"};
    drop_where_rules(patterns, entity->name, entity->rules, entity->rule_count);
    for (uint32_t i = 0; i < entity->unique_rule_count; i++)
        drop_label(patterns, entity->name, entity->unique_rules[i].label->text);
    for (uint32_t i = 0; i < entity->attribute_count; i++)
        drop_label(patterns, entity->name, entity->attributes[i]->name->text);
    for (size_t i = 0; has_propositions && i < COUNT(informal); i++)
        drop_label(patterns, entity->name, informal[i]);
}

void drop_patterns_of_schema(string_list *patterns, const p31_schema *schema) {
    const bool is_view = strcasecmp(p31_schema_name(schema), VIEW_SCHEMA) == 0;
    if (is_view)
        drop_matches(patterns, "derived_shape_element");
    for (uint32_t i = 0; patterns->count > 0 && i < schema->entity_count; i++)
        drop_entity(patterns, schema->entities[i], is_view);
    for (uint32_t i = 0; i < schema->type_count; i++)
        drop_where_rules(patterns, schema->types[i]->name, schema->types[i]->rules,
                         schema->types[i]->rule_count);
    for (uint32_t i = 0; i < schema->global_rule_count; i++) {
        const p31_algorithm *rule = schema->global_rules[i];
        drop_where_rules(patterns, rule->name, rule->rules, rule->rule_count);
    }
}
