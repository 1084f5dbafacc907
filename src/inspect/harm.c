/* Faults of syntax and broken rules, each as grave as the harm that it does to an import. Whatever harms the
 * shape is found on the scene, so these can add only a cause, or a doubt about what the scene does not hold.
 */
#include "inspect/inspection.h"

#include "base/error.h"
#include "model/model.h"
#include "plib31/propositions.h"
#include "plib31/rule_notes.h"
#include "validate/validator.h"

#include <stdio.h>
#include <string.h>

/* The instances of the findings that are more than notes. */
static p31_map faulty_instances(p31_pool *pool, const p31_report *report) {
    p31_map known = {0};
    for (size_t i = 0; i < p31_report_count(report); i++) {
        const p31_finding *each = p31_report_at(report, i);
        bool added;
        if (each->severity != P31_SEVERITY_NOTE && each->has_instance)
            pool->failed |= !p31_map_insert(&known, each->instance, &added);
    }
    return known;
}

static bool is_known_instance(const p31_map *known, const p31_finding *finding) {
    return finding->has_instance && p31_map_find(known, finding->instance);
}

static p31_finding weigh(p31_finding finding, p31_file_damage damage, bool shape_is_hurt) {
    const bool in_header = !finding.has_instance && finding.line > 0 && finding.line <= damage.data_line;
    p31_severity severity = shape_is_hurt && damage.lost ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING;
    finding.rule = finding.kind == P31_FINDING_SYNTAX ? "syntax.error" : "syntax.reference";
    if (finding.severity != P31_SEVERITY_ERROR || strstr(finding.message, "starts no valid escape")) {
        finding.rule = "syntax.unusual";
        severity = P31_SEVERITY_NOTE;
    } else if (strstr(finding.message, "the file ends")) {
        finding.rule = "syntax.cut_short";
        severity = damage.lost ? P31_SEVERITY_ERROR : P31_SEVERITY_WARNING;
    } else if (strstr(finding.message, "is already used")) {
        finding.rule = "syntax.id_twice";
        severity = P31_SEVERITY_ERROR;
    } else if (finding.kind != P31_FINDING_SYNTAX) {
        severity = P31_SEVERITY_WARNING;
    } else if (in_header) {
        finding.rule = "syntax.header";
        severity = damage.lost ? severity : P31_SEVERITY_NOTE;
    } else if (damage.lost && !finding.has_instance) {
        severity = P31_SEVERITY_ERROR; /* Nothing tells what was lost. */
    }
    finding.severity = severity;
    return finding;
}

static bool spares_shape(const p31_model *model, const p31_finding *fault) {
    return !model->damaged && !p31_model_is_native(model) &&
           weigh(*fault, (p31_file_damage){0}, false).severity != P31_SEVERITY_ERROR;
}

p31_status p31_inspect_load(p31_validator *validator, p31_model **model, const char *path, p31_report *report,
                            p31_error *error) {
    return p31_validator_load_past(validator, model, path, validator->reading.strict ? NULL : spares_shape,
                                   report, error);
}

void p31_inquiry_weigh_syntax(p31_inquiry *inquiry, p31_report *weighed, const p31_report *syntax,
                              p31_file_damage damage) {
    p31_map known = faulty_instances(&inquiry->pool, inquiry->geometry);
    const bool shape_is_hurt = p31_report_error_count(inquiry->geometry) > 0;
    for (size_t i = 0; i < p31_report_count(syntax); i++) {
        const p31_finding each = weigh(*p31_report_at(syntax, i), damage, shape_is_hurt);
        const bool is_effect = each.kind != P31_FINDING_SYNTAX &&
                               (is_known_instance(&known, &each) || (damage.lost && shape_is_hurt));
        if (!is_effect)
            p31_inquiry_add(inquiry, weighed, each, "%s%s",
                            strcmp(each.rule, "syntax.cut_short") == 0 ? "the file is cut short: " : "",
                            each.message);
    }
    p31_map_free(&known);
}

/* Rules that ask what the checks of geometry ask, by the start of their names. Ours have the last word:
 * either they have said it, or the instance does no harm to any shape. */
static bool is_checked_on_scene(const char *rule) {
    static const char *const starts[] = {"path.",
                                         "edge_loop.",
                                         "face.",
                                         "advanced_face.",
                                         "advanced_brep_shape_representation.",
                                         "b_spline_",
                                         "direction.",
                                         "axis2_placement_3d.",
                                         "coordinated_assembly_and_shape.",
                                         "compatible_dimension.",
                                         "representation_map."};
    for (size_t i = 0; rule && i < P31_COUNT(starts); i++)
        if (strlen(rule) >= strlen(starts[i]) && p31_equal_nocase_n(rule, starts[i], strlen(starts[i])))
            return true;
    return false;
}

typedef struct broken_rule {
    size_t first, count;
    p31_severity severity;
} broken_rule;

void p31_inquiry_weigh_rules(p31_inquiry *inquiry, p31_report *weighed, const p31_report *rules,
                             const p31_report *plain) {
    p31_pool *pool = &inquiry->pool;
    p31_map known = faulty_instances(pool, weighed);
    const bool is_broken = p31_report_error_count(weighed) > 0;
    P31_ARRAY(broken_rule) groups = {0};
    p31_dict seen = {0};
    for (size_t i = 0; i < p31_report_count(rules) && !pool->failed; i++) {
        const p31_finding *each = p31_report_at(rules, i);
        const p31_harm harm = p31_finding_harm(each);
        const bool ours = is_checked_on_scene(each->rule);
        /* In a broken file, a rule that is not known to be harmless most likely tells of the same fault. */
        if (is_known_instance(&known, each) ||
            (is_broken && (harm == P31_HARM_UNKNOWN || (ours && harm != P31_HARM_NONE))))
            continue;
        const bool harms = harm == P31_HARM_CERTAIN && !ours && each->severity == P31_SEVERITY_ERROR;
        char key[P31_MESSAGE_MAX];
        snprintf(key, sizeof key, "%d%s", harms, each->rule ? each->rule : p31_finding_kind_name(each->kind));
        bool added = false;
        p31_dict_entry *entry = p31_dict_insert(&seen, key, strlen(key), &added);
        pool->failed |= !entry;
        if (entry && added) {
            entry->value = groups.count;
            P31_POOL_PUSH(pool, &groups,
                          (broken_rule){i, 0, harms ? P31_SEVERITY_WARNING : P31_SEVERITY_NOTE});
        }
        if (entry && entry->value < groups.count)
            groups.items[entry->value].count++;
    }
    for (size_t i = 0; i < groups.count; i++) {
        p31_finding finding = *p31_report_at(plain, groups.items[i].first);
        const size_t more = groups.items[i].count - 1;
        finding.severity = groups.items[i].severity;
        p31_inquiry_add(inquiry, weighed, finding, "%s%s", finding.message,
                        more > 0 ? p31_pool_printf(pool, "; %zu more like this", more) : "");
    }
    p31_dict_free(&seen);
    p31_map_free(&known);
}
