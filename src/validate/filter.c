#include "validate/filter.h"

#include "base/error.h"
#include "express/ast.h"
#include "express/schema.h"
#include "validate/validator.h"

#include <fnmatch.h>
#include <string.h>

static bool names_rule(const char *pattern, const char *rule) {
    const size_t length = strlen(pattern);
    return fnmatch(pattern, rule, FNM_CASEFOLD) == 0 ||
           (strlen(rule) > length && rule[length] == '.' && p31_equal_nocase_n(pattern, rule, length));
}

bool p31_filter_keeps(const p31_finding_filter *filter, const p31_finding *finding) {
    if (filter->kinds != 0 && !(filter->kinds & 1U << finding->kind))
        return false;
    for (size_t i = 0; finding->rule && i < filter->ignore_count; i++)
        if (names_rule(filter->ignore[i], finding->rule))
            return false;
    return true;
}

static void drop_matches(p31_strings *patterns, const char *rule) {
    size_t kept = 0;
    for (size_t i = 0; i < patterns->count; i++)
        if (!names_rule(patterns->items[i], rule))
            patterns->items[kept++] = patterns->items[i];
    patterns->count = kept;
}

void p31_drop_patterns_of_findings(p31_strings *patterns, const p31_report *report) {
    for (size_t i = 0; patterns->count > 0 && i < p31_report_count(report); i++)
        if (p31_report_at(report, i)->rule)
            drop_matches(patterns, p31_report_at(report, i)->rule);
}

static void drop_label(p31_pool *pool, p31_strings *patterns, const p31_name *declaration,
                       const char *label) {
    drop_matches(patterns, p31_pool_printf(pool, "%s.%s", declaration->text, label));
}

static void drop_where_rules(p31_pool *pool, p31_strings *patterns, const p31_name *declaration,
                             const p31_where_rule *rules, uint32_t count) {
    drop_matches(patterns, declaration->text);
    for (uint32_t i = 0; i < count; i++)
        drop_label(pool, patterns, declaration, rules[i].label->text);
}

/* The schema does not declare the informal propositions, so their labels are taken on any entity. */
static void drop_entity(p31_pool *pool, p31_strings *patterns, const p31_entity_decl *entity,
                        bool has_propositions) {
    static const char *const informal[] = {"IP1",     "IP2",     "IP3",     "IP4",     "IP5",
                                           "api_IP1", "api_IP2", "api_IP3", "acyclic", "compatible_dimension",
                                           "units"};
    drop_where_rules(pool, patterns, entity->name, entity->rules, entity->rule_count);
    for (uint32_t i = 0; i < entity->unique_rule_count; i++)
        drop_label(pool, patterns, entity->name, entity->unique_rules[i].label->text);
    for (uint32_t i = 0; i < entity->attribute_count; i++)
        drop_label(pool, patterns, entity->name, entity->attributes[i]->name->text);
    for (size_t i = 0; has_propositions && i < P31_COUNT(informal); i++)
        drop_label(pool, patterns, entity->name, informal[i]);
}

void p31_drop_patterns_of_schema(p31_pool *pool, p31_strings *patterns, const p31_schema *schema) {
    const bool is_view = p31_equal_nocase(p31_schema_name(schema), P31_VIEW_SCHEMA);
    if (is_view)
        drop_matches(patterns, "derived_shape_element");
    for (uint32_t i = 0; patterns->count > 0 && i < schema->entity_count; i++)
        drop_entity(pool, patterns, schema->entities[i], is_view);
    for (uint32_t i = 0; i < schema->type_count; i++)
        drop_where_rules(pool, patterns, schema->types[i]->name, schema->types[i]->rules,
                         schema->types[i]->rule_count);
    for (uint32_t i = 0; i < schema->global_rule_count; i++) {
        const p31_algorithm *rule = schema->global_rules[i];
        drop_where_rules(pool, patterns, rule->name, rule->rules, rule->rule_count);
    }
}
