/* Turning the errors of a defective rule into one warning. */
#include "base/error.h"
#include "base/escape.h"
#include "base/report.h"
#include "base/text.h"
#include "express/editions.h"
#include "model/model.h"
#include "validate/rule_tables.h"

#include <string.h>

#define EXCUSED "the published rule is at fault, not the file"

static bool has_text(const p31_instance *instance, uint32_t count, const char *start) {
    for (uint32_t i = 0; i < count; i++) {
        const p31_value value = instance->values[i];
        if (p31_value_kind_of(value) == P31_VALUE_STRING &&
            p31_value_string(value)->length >= strlen(start) &&
            p31_equal_nocase_n(p31_value_string(value)->text, start, strlen(start)))
            return true;
    }
    return false;
}

static bool holds_witness(const p31_model *model, const p31_rule_defect *defect) {
    const p31_symbol *name = p31_model_find_symbol(model, defect->entity, strlen(defect->entity));
    for (uint32_t i = 0; name && name->entity && i < model->instance_count; i++) {
        const p31_instance_type *type = p31_model_type_of(model, i);
        if (p31_instance_type_is_a(type, name->entity) &&
            (!defect->text || has_text(&model->instances[i], type->value_count, defect->text)))
            return true;
    }
    return false;
}

static bool is_listed(const char *names, const char *name) {
    const size_t length = strlen(name);
    for (; *names; names += strcspn(names, " ") + 1)
        if (strncmp(names, name, length) == 0 && names[length] == ' ')
            return true;
    return false;
}

static bool is_due_to(const p31_finding *finding, const p31_rule_defect *defect) {
    return finding->severity == P31_SEVERITY_ERROR && finding->kind != P31_FINDING_UNEVALUATED &&
           p31_finding_is_case(finding, &defect->which);
}

/* The warning takes the place of the first error. */
static p31_status excuse(p31_report *report, const p31_rule_defect *defect, size_t count) {
    p31_report *kept = p31_report_create();
    p31_status status = kept ? P31_OK : P31_E_MEMORY;
    bool warned = false;
    for (size_t i = 0; status == P31_OK && i < p31_report_count(report); i++) {
        p31_finding finding = *p31_report_at(report, i);
        if (!is_due_to(&finding, defect)) {
            status = p31_report_add(kept, finding, "%s", finding.message);
        } else if (!warned) {
            warned = true;
            finding.severity = P31_SEVERITY_WARNING;
            status = p31_report_add(kept, finding, EXCUSED " (%zu case%s). %s", count, p31_plural(count),
                                    defect->reason);
        }
    }
    if (status == P31_OK) {
        p31_report_clear(report);
        status = p31_report_move(report, kept);
    }
    p31_report_destroy(kept);
    return status;
}

p31_status p31_report_excuse_defects(p31_report *report, const p31_model *model, p31_error *error) {
    const p31_edition *edition = model->schema ? p31_edition_of_schema(model->schema) : NULL;
    const p31_rule_defect *defect;
    for (size_t i = 0; edition && (defect = p31_rule_defect_at(i)) != NULL; i++) {
        if (!is_listed(defect->editions, edition->name))
            continue;
        size_t count = 0;
        for (size_t k = 0; k < p31_report_count(report); k++)
            count += is_due_to(p31_report_at(report, k), defect);
        if (count > 0 && (!defect->entity || holds_witness(model, defect)) &&
            excuse(report, defect, count) != P31_OK)
            return p31_fail_memory(error);
    }
    return P31_OK;
}

bool p31_finding_is_excused(const p31_finding *finding) {
    return finding->severity == P31_SEVERITY_WARNING &&
           strncmp(finding->message, EXCUSED, strlen(EXCUSED)) == 0;
}
