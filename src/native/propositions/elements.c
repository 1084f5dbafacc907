/* The findings about the derived elements of a population. */
#include "native/propositions/claim.h"

#include "base/error.h"
#include "base/text.h"
#include "native/population.h"
#include "view/hidden.h"

/* In steps of about one distance: what a view may spend, and what each instance and each element adds. */
enum { BUDGET_FLOOR = 1 << 24, BUDGET_PER_INSTANCE = 256, BUDGET_PER_ELEMENT = 2048 };

typedef struct auditor {
    p31_audit *audit;
    p31_dict nodes; /* from a declaring name to the last api_set that has it */
    p31_derivation derivation;
    p31_subject subject;
    p31_features figures;
} auditor;

/* The name of an api_set that declares an element; otherwise NULL. */
static const char *declaration_of(const p31_source *source, uint32_t node) {
    const p31_value name = P31_FIELD(source, node, GROUP, name).value;
    p31_declaration said;
    const char *text = p31_value_is(name, P31_VALUE_STRING) ? p31_value_string(name)->text : "";
    return p31_declaration_read(&said, text) ? text : NULL;
}

void p31_audit_set_name(p31_audit *audit, uint32_t node) {
    audit->has_elements = audit->has_elements || declaration_of(&audit->source, node);
}

static void describe_figure(p31_text *text, const p31_audit *audit, const p31_feature *figure) {
    const p31_shown place = p31_show_place(audit, figure->axis.origin);
    if (figure->kind == P31_FEATURE_POINT)
        p31_text_printf(text, "the point %s ", place.text);
    else if (figure->kind == P31_FEATURE_CIRCLE)
        p31_text_printf(text, "the circle of radius %s about %s ", p31_show_number(figure->radius).text,
                        place.text);
    else if (figure->kind == P31_FEATURE_CONIC)
        p31_text_printf(text, "the conic about %s ", place.text);
    else
        p31_text_printf(text, "the %s through %s %s %s ", figure->kind == P31_FEATURE_LINE ? "line" : "plane",
                        place.text, figure->kind == P31_FEATURE_LINE ? "along" : "with normal",
                        p31_show_place(audit, figure->axis.direction).text);
}

static void report_fault(p31_trial *trial, const char *cause) {
    trial->refuted = true;
    p31_audit_report(trial->audit, trial->node, trial->element->type->name, "set '%s': %s",
                     trial->derivation->part->sets.items[trial->element->set].name, cause);
}

void p31_trial_refute(p31_trial *trial, const char *format, ...) {
    if (trial->refuted || trial->subject->budget < 0)
        return;
    p31_text text = {0};
    describe_figure(&text, trial->audit, trial->figure);
    va_list arguments;
    va_start(arguments, format);
    p31_text_vprintf(&text, format, arguments);
    va_end(arguments);
    if (p31_source_allocated(&trial->audit->source, !text.failed))
        report_fault(trial, p31_text_string(&text));
    p31_text_free(&text);
}

void p31_trial_object(p31_trial *trial, const char *cause) {
    if (trial->objected || trial->refuted)
        return;
    trial->objected = true;
    p31_audit *audit = trial->audit;
    p31_finding finding = p31_audit_finding(audit, trial->node, trial->element->type->name);
    finding.severity = P31_SEVERITY_WARNING;
    const char *name = trial->derivation->part->sets.items[trial->element->set].name;
    p31_source_allocated(&audit->source,
                         p31_report_add(audit->report, finding, "set '%s': %s", name, cause) == P31_OK);
}

static void warn_unchecked(p31_audit *audit, uint32_t node, const char *cause) {
    const char *name = declaration_of(&audit->source, node);
    p31_declaration said;
    if (!name || !p31_declaration_read(&said, name))
        return;
    p31_finding finding = p31_audit_finding(audit, node, said.type->name);
    finding.severity = P31_SEVERITY_WARNING;
    p31_source_allocated(&audit->source, p31_report_add(audit->report, finding, "set '%s': not checked: %s",
                                                        name, cause) == P31_OK);
}

static const char *words_for(unsigned forms) {
    switch (forms) {
    case P31_FORM_POINT:
        return "it holds no point";
    case P31_FORM_LINE:
        return "it holds no straight line";
    case P31_FORM_PLANE:
        return "it holds no plane";
    case P31_FORM_LINE | P31_FORM_PLANE:
        return "it holds no straight line or plane";
    default:
        return forms & P31_FORM_PLANE ? "it holds no curve or plane" : "it holds no curve";
    }
}

/* Lists the element's figures, and gives the forms that count: the points and edges that a plane or a curve
 * was made from claim nothing. */
static unsigned list_figures(auditor *a, const p31_element *element, unsigned allowed) {
    const p31_part *part = a->derivation.part;
    const p31_content *content = &a->derivation.contents[element->set];
    bool ok = true;
    a->figures.count = 0;
    for (size_t i = 0; ok && i < content->count; i++)
        ok = p31_features_add(&a->figures, part->items.items[content->items[i]].shape, allowed,
                              p31_part_dimension(part));
    p31_source_allocated(&a->audit->source, ok);
    unsigned held = 0;
    for (size_t i = 0; i < a->figures.count; i++)
        held |= a->figures.items[i].edge ? 0 : allowed & p31_feature_form(&a->figures.items[i]);
    return held & P31_FORM_PLANE   ? P31_FORM_PLANE
           : held > P31_FORM_POINT ? held & ~(unsigned)P31_FORM_POINT
                                   : held;
}

static bool has_features(const p31_subject *subject) {
    for (size_t i = 0; i < subject->sources.count; i++)
        if (subject->sources.items[i].features.first == subject->sources.items[i].features.end)
            return false;
    return true;
}

static void check_claim(auditor *a, p31_trial *trial) {
    static p31_claim_check *const checks[] = {[P31_CLAIM_APEX] = p31_check_apex,
                                              [P31_CLAIM_CENTRE] = p31_check_centre,
                                              [P31_CLAIM_MEDIAN] = p31_check_median,
                                              [P31_CLAIM_EXTENSION] = p31_check_extension,
                                              [P31_CLAIM_ALIGNMENT] = p31_check_alignment,
                                              [P31_CLAIM_CONTACT] = p31_check_contact,
                                              [P31_CLAIM_INTERSECTION] = p31_check_intersection,
                                              [P31_CLAIM_OFFSET] = p31_check_offset,
                                              [P31_CLAIM_OUTWARD_OFFSET] = p31_check_offset,
                                              [P31_CLAIM_PERPENDICULAR] = p31_check_perpendicular,
                                              [P31_CLAIM_TANGENT] = p31_check_tangent};
    p31_source *source = &a->audit->source;
    p31_subject *subject = &a->subject;
    const unsigned allowed = p31_element_forms(trial->element, p31_part_dimension(a->derivation.part));
    const unsigned forms = list_figures(a, trial->element, allowed);
    if (!forms) {
        report_fault(trial, words_for(allowed));
        return;
    }
    subject->budget = (subject->budget > 0 ? subject->budget : 0) + BUDGET_PER_ELEMENT;
    if (!p31_source_allocated(source, p31_subject_gather(subject, &a->derivation, trial->element)) ||
        !has_features(subject))
        return;
    for (size_t i = 0; i < a->figures.count && !trial->refuted && p31_source_ok(source); i++) {
        trial->figure = &a->figures.items[i];
        if ((p31_feature_form(trial->figure) & forms) &&
            p31_subject_spend(subject, subject->features.count + subject->pieces.count))
            checks[trial->element->type->claim](trial);
    }
    if (subject->budget < 0 && !trial->refuted)
        warn_unchecked(a->audit, trial->node, "the view's claims take more work than its size allows");
}

static void check_elements(auditor *a, const p31_part *part, bool measurable) {
    p31_source *source = &a->audit->source;
    a->subject.budget = BUDGET_FLOOR + (int64_t)BUDGET_PER_INSTANCE * source->model->instance_count;
    p31_source_allocated(source, p31_derivation_read(&a->derivation, part));
    for (size_t i = 0; i < a->derivation.elements.count && p31_source_ok(source); i++) {
        const p31_element *element = &a->derivation.elements.items[i];
        const char *name = part->sets.items[element->set].name;
        const p31_dict_entry *node = p31_dict_find(&a->nodes, name, strlen(name));
        p31_trial trial = {a->audit, node ? (uint32_t)node->value : 0, &a->derivation, element,
                           .subject = &a->subject};
        if (element->fault)
            report_fault(&trial, element->fault);
        else if (measurable)
            check_claim(a, &trial);
    }
}

void p31_audit_elements(p31_audit *audit, bool measurable) {
    p31_source *source = &audit->source;
    auditor a = {.audit = audit};
    uint32_t last = P31_NO_INDEX;
    for (uint32_t node = 0; (node = p31_source_next(source, P31_IS_API_SET, node)) != P31_NO_INDEX; node++) {
        const char *name = declaration_of(source, node);
        p31_dict_entry *entry = name ? p31_dict_insert(&a.nodes, name, strlen(name), NULL) : NULL;
        if (name && p31_source_allocated(source, entry != NULL))
            entry->value = last = node;
    }
    p31_part *part = NULL;
    p31_error error;
    const p31_status status =
        p31_source_ok(source) ? p31_part_from_model(&part, source->model, &error) : P31_E_MEMORY;
    if (status == P31_OK && p31_source_allocated(source, p31_part_restore_sent(part)))
        check_elements(&a, part, measurable);
    else if (status != P31_OK && p31_source_allocated(source, status != P31_E_MEMORY))
        warn_unchecked(audit, last, error.message);
    P31_ARRAY_FREE(&a.figures);
    p31_subject_free(&a.subject);
    p31_derivation_free(&a.derivation);
    p31_dict_free(&a.nodes);
    p31_part_destroy(part);
}
