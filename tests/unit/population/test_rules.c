/* Every WHERE rule and proposition, against the cases in testdata/populations. */
#include "express/ast.h"
#include "populations.h"

#include <stdio.h>
#include <stdlib.h>

static const char rule_cases[] = "testdata/populations/rules.txt";
static const char proposition_cases[] = "testdata/populations/propositions.txt";

typedef struct rule_case {
    char title[400]; /* its first line, with a blank at each end */
    char rule[100], population[32];
    unsigned long long instance;
    char changes[1200];
} rule_case;

/* Reads the first case from `*text` on. */
static bool next_case(const char **text, rule_case *out) {
    const char *start = strstr(*text, "\n> ");
    if (!start)
        return false;
    start += 3;
    const char *body = start + strcspn(start, "\n"), *end = strstr(body, "\n> ");
    *text = end ? end : body + strlen(body);
    *out = (rule_case){.instance = 0};
    snprintf(out->title, sizeof out->title, " %.*s ", (int)(body - start), start);
    snprintf(out->changes, sizeof out->changes, "%.*s\n", (int)(*text - body), body);
    char *rest = strchr(out->title + 1, ' ');
    if (rest[1] == '#')
        out->instance = strtoull(rest + 2, &rest, 10);
    REQUIRE(sscanf(out->title, "%99s", out->rule) == 1 && sscanf(rest, "%31s", out->population) == 1);
    return true;
}

static bool lists(const char *text, const char *before, const char *word) {
    char wanted[200];
    snprintf(wanted, sizeof wanted, "%s %s ", before, word);
    return strstr(text, wanted) != NULL;
}

/* The case's rule is named on its instance, and the findings are just those that its first line lists. */
static void run_case(const rule_case *test, bool propositions) {
    p31_report *report = p31_report_create();
    p31_model *model = read_population(test->population, test->changes, report);
    check_model(model, propositions, report);
    bool named = strcmp(test->rule, "nothing") == 0;
    p31_text found = {0};
    for (size_t i = 0; i < p31_report_count(report); i++) {
        const p31_finding *finding = p31_report_at(report, i);
        bool by_kind = !finding->rule || finding->kind == P31_FINDING_STRUCTURE ||
                       finding->kind == P31_FINDING_UNEVALUATED;
        const char *name = by_kind ? p31_finding_kind_name(finding->kind) : finding->rule;
        CHECK_THAT(lists(test->title, "", name), "%s: also #%llu %s: %s", test->title,
                   (unsigned long long)finding->instance, name, finding->message);
        p31_text_printf(&found, " %s ", name);
        if (finding->rule && strcmp(finding->rule, test->rule) == 0 && finding->instance == test->instance)
            named = !propositions || finding->kind == P31_FINDING_GEOMETRY || by_kind;
    }
    CHECK_THAT(named, "%s: not named", test->title);
    char other[100];
    int length;
    const char *rest =
        strstr(test->title + 1 + strlen(test->rule), test->population) + strlen(test->population);
    for (; sscanf(rest, "%99s%n", other, &length) == 1; rest += length)
        CHECK_THAT(lists(p31_text_string(&found), "", other), "%s: no finding of %s", test->title, other);
    p31_text_free(&found);
    p31_model_free(model);
    p31_report_destroy(report);
}

static void run_cases(const char *path, bool propositions) {
    const char *text = test_read_file(path, NULL);
    REQUIRE(text != NULL);
    for (rule_case test; next_case(&text, &test);)
        run_case(&test, propositions);
}

TEST(rules, name_each_violation) {
    run_cases(rule_cases, false);
}

TEST(propositions, name_each_violation) {
    run_cases(proposition_cases, true);
}

TEST(rules, and_propositions_pass_on_both_populations) {
    for (int i = 0; i < 2; i++) {
        const char *name = i ? "space" : "plane";
        p31_model *model = read_population(name, "", NULL);
        has_no_finding(model, name);
        p31_model_free(model);
    }
}

static bool has_instance_of(const p31_model *model, const p31_entity_decl *entity) {
    for (uint32_t i = 0; i < model->type_count; i++)
        if (p31_instance_type_is_a(model->types[i], entity))
            return true;
    return false;
}

static void check_covered(const p31_name *owner, const p31_where_rule *rules, uint32_t count) {
    static const char *cases, *manual;
    cases = cases ? cases : test_read_file(rule_cases, NULL);
    manual = manual ? manual : test_read_file("docs/schema.md", NULL);
    REQUIRE(cases && manual && strstr(manual, "## Rules that nothing can violate"));
    for (uint32_t i = 0; i < count; i++) {
        char name[100], quoted[110];
        snprintf(name, sizeof name, "%s.%s", owner->text, rules[i].label->text);
        snprintf(quoted, sizeof quoted, "| `%s` |", name);
        CHECK_THAT(lists(cases, "\n>", name) ||
                       strstr(strstr(manual, "## Rules that nothing can violate"), quoted),
                   "%s has no case, and the manual does not say why", name);
    }
}

TEST(rules, each_has_a_violation_and_a_population_that_passes) {
    const p31_schema *schema = native_schema();
    p31_model *plane = read_population("plane", "", NULL), *space = read_population("space", "", NULL);
    uint32_t seen = 0;
    for (uint32_t i = 0; i < schema->entity_count; i++) {
        const p31_entity_decl *entity = schema->entities[i];
        check_covered(entity->name, entity->rules, entity->rule_count);
        CHECK_THAT(entity->rule_count == 0 || has_instance_of(plane, entity) ||
                       has_instance_of(space, entity),
                   "no population that passes has a %s", entity->name->text);
        seen += entity->rule_count;
    }
    for (uint32_t i = 0; i < schema->type_count; i++) {
        check_covered(schema->types[i]->name, schema->types[i]->rules, schema->types[i]->rule_count);
        seen += schema->types[i]->rule_count;
    }
    for (uint32_t i = 0; i < schema->global_rule_count; i++) {
        const p31_algorithm *rule = schema->global_rules[i];
        check_covered(rule->name, rule->rules, rule->rule_count);
        seen += rule->rule_count;
    }
    CHECK_INT(seen, schema->where_rule_count);
    p31_model_free(plane);
    p31_model_free(space);
}

TEST(propositions, each_that_the_manual_lists_has_a_violation) {
    const char *cases = test_read_file(proposition_cases, NULL),
               *manual = test_read_file("docs/native-format.md", NULL);
    REQUIRE(cases && manual && strstr(manual, "| Rule |"));
    const char *row = strstr(manual, "| Rule |"), *end = strstr(row, "\n\n");
    int count = 0;
    for (char name[100]; (row = strstr(row + 1, "\n| `")) && row < end; count++)
        CHECK_THAT(sscanf(row, "\n| `%99[^`]", name) == 1 && lists(cases, "\n>", name), "%s has no case",
                   name);
    CHECK(count > 30);
}

TEST(schema, has_the_declarations_of_the_standard_and_its_stand_ins) {
    const p31_schema *schema = native_schema();
    CHECK_INT(schema->entity_count, 90 + 18);
    CHECK_INT(schema->type_count, 33 + 1 + 1); /* descriptive_measure and item_or_link */
    CHECK_INT(schema->global_rule_count, 1);
}
