/* One file, from its bytes to its verdict. */
#include "inspect/inspection.h"

#include "base/error.h"
#include "base/report.h"
#include "express/editions.h"
#include "model/model.h"
#include "plib31/propositions.h"
#include "plib31/rule_notes.h"
#include "step/read/scene.h"
#include "validate/validator.h"

#include <string.h>

const char *p31_verdict_name(p31_verdict verdict) {
    static const char *const names[P31_VERDICT_COUNT] = {"sound", "doubtful", "unchecked", "broken"};
    return (unsigned)verdict < P31_VERDICT_COUNT ? names[verdict] : "unknown";
}

void p31_inquiry_add(p31_inquiry *inquiry, p31_report *report, p31_finding finding, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    inquiry->pool.failed |= p31_report_addv(report, finding, format, arguments) != P31_OK;
    va_end(arguments);
}

void p31_inquiry_drop_scene(p31_inquiry *inquiry) {
    for (size_t i = 0; inquiry->totals && i < inquiry->scene->products.count; i++)
        p31_product_survey_free(&inquiry->totals[i].own);
    free(inquiry->totals);
    P31_ARRAY_FREE(&inquiry->lines);
    p31_scene_free(inquiry->scene);
    inquiry->totals = NULL;
    inquiry->scene = NULL;
}

void p31_inspection_free(p31_inspection *inspection) {
    p31_inquiry *inquiry = (p31_inquiry *)inspection;
    if (!inquiry)
        return;
    p31_inquiry_drop_scene(inquiry);
    p31_report_destroy(inquiry->geometry);
    p31_report_destroy(inquiry->findings);
    p31_pool_free(&inquiry->pool);
    free(inquiry);
}

/* What lasts only until the verdict is given. */
typedef struct evidence {
    p31_report *syntax, *rules, *plain, *weighed, *condensed;
    p31_file_damage damage;
} evidence;

static p31_inquiry *begin(evidence *found, const char *path) {
    *found = (evidence){p31_report_create(), p31_report_create(), p31_report_create(),
                        .weighed = p31_report_create(), .condensed = p31_report_create()};
    p31_inquiry *inquiry = calloc(1, sizeof *inquiry);
    if (!inquiry)
        return NULL;
    inquiry->geometry = p31_report_create();
    inquiry->findings = p31_report_create();
    inquiry->pool.failed = !inquiry->geometry || !inquiry->findings || !found->syntax || !found->rules ||
                           !found->plain || !found->weighed || !found->condensed;
    inquiry->result = (p31_inspection){.path = p31_pool_copy(&inquiry->pool, path ? path : ""),
                                       .volume = NAN,
                                       .area = NAN,
                                       .centroid = {NAN, NAN, NAN},
                                       .box_min = {NAN, NAN, NAN},
                                       .box_max = {NAN, NAN, NAN},
                                       .findings = inquiry->findings};
    return inquiry;
}

static void leave_unchecked(p31_inquiry *inquiry, const char *rule, const char *message) {
    inquiry->incomplete = true;
    p31_inquiry_add(inquiry, inquiry->geometry,
                    (p31_finding){P31_SEVERITY_WARNING, P31_FINDING_UNEVALUATED, .rule = rule}, "%s",
                    message);
}

static void note_failure(p31_inquiry *inquiry, const p31_error *error) {
    inquiry->result.failure = error->status;
    if (error->status == P31_E_MEMORY)
        inquiry->pool.failed = true;
    else if (error->status == P31_E_INPUT)
        p31_inquiry_add(inquiry, inquiry->geometry,
                        (p31_finding){.kind = P31_FINDING_SYNTAX, .rule = "file.unreadable"}, "%s",
                        error->message);
    else
        leave_unchecked(inquiry, error->status == P31_E_LIMIT ? "file.limit" : "file.unopened",
                        error->message);
}

/* The field for the system often has no more than a placeholder. */
static const char *system_of(p31_pool *pool, const p31_model *model) {
    static const p31_header_field fields[] = {P31_HEADER_ORIGINATING_SYSTEM, P31_HEADER_PREPROCESSOR};
    for (size_t i = 0; i < P31_COUNT(fields); i++) {
        const char *text = p31_model_header(model, fields[i], 0);
        text = text ? text + strspn(text, " ") : "";
        if (*text && !p31_equal_nocase(text, "unknown") && !p31_equal_nocase(text, "none"))
            return p31_pool_copy(pool, text);
    }
    return NULL;
}

static void ask_for_schema(p31_inquiry *inquiry, const p31_model *model) {
    const char *declared = p31_model_header(model, P31_HEADER_SCHEMA, 0);
    const p31_edition *wanted = declared ? p31_edition_wanted(declared) : NULL;
    leave_unchecked(
        inquiry, "file.needs_schema",
        p31_pool_printf(&inquiry->pool,
                        "an XML file cannot be read without its schema; run `plib31 schemas %s %s`",
                        wanted ? "fetch" : "add", wanted ? wanted->name : "FILE.exp"));
}

static void read_scene(p31_inquiry *inquiry, evidence *found, const p31_model *model, const char *path,
                       const char *folder) {
    p31_pool *pool = &inquiry->pool;
    char *schema = NULL;
    pool->failed |= p31_copy_schema_name(&schema, model, NULL) != P31_OK;
    inquiry->result.schema = schema ? p31_pool_copy(pool, schema) : NULL;
    free(schema);
    inquiry->result.system = system_of(pool, model);
    found->damage = (p31_file_damage){model->damaged, model->instance_count ? model->instances[0].line : 0};
    if (model->encoding == P31_ENCODING_PART28 && !model->schema) {
        p31_report_clear(found->syntax);
        ask_for_schema(inquiry, model);
        return;
    }
    inquiry->is_view = p31_model_is_native(model);
    if (inquiry->is_view) {
        leave_unchecked(
            inquiry, "file.view",
            "this is a view of ISO 13584-31, which CAD systems do not open: check it with `plib31 "
            "validate`, or make a STEP file of it with `plib31 convert` and inspect that");
        return;
    }
    p31_scene_facts facts;
    p31_error error;
    if (p31_scene_read_within(&inquiry->scene, &facts, model, path, folder, inquiry->geometry, &error) !=
        P31_OK) {
        note_failure(inquiry, &error);
        return;
    }
    p31_inquiry_keep_lines(inquiry, model);
    inquiry->places = facts.places;
    inquiry->incomplete |= facts.unread;
    inquiry->result.length_unit = facts.length_unit ? p31_pool_copy(pool, facts.length_unit) : NULL;
}

static void check_rules(p31_inquiry *inquiry, evidence *found, const p31_model *model,
                        p31_validator *validator) {
    p31_error error;
    const p31_status status = p31_validator_check(validator, model, found->rules, &error);
    inquiry->result.rules_checked = status == P31_OK;
    if (status != P31_OK && status != P31_E_MEMORY)
        p31_inquiry_add(inquiry, found->rules, (p31_finding){.kind = P31_FINDING_UNEVALUATED}, "%s",
                        error.message);
    inquiry->pool.failed |= status == P31_E_MEMORY ||
                            p31_report_excuse_defects(found->rules, model, NULL) != P31_OK ||
                            p31_report_in_plain_words(found->plain, found->rules, model, NULL) != P31_OK;
}

static bool says_unchecked(const p31_finding *finding) {
    return finding->severity == P31_SEVERITY_WARNING &&
           (finding->kind == P31_FINDING_UNEVALUATED ||
            (finding->rule && strcmp(finding->rule, P31_RULE_UNREAD) == 0));
}

static bool is_kept(p31_inquiry *inquiry, const p31_finding_filter *filter, const p31_finding *finding) {
    if (!filter || says_unchecked(finding) || inquiry->result.failure != P31_OK ||
        p31_filter_keeps(filter, finding))
        return true;
    for (size_t i = 0; i < filter->ignore_count && i < 64; i++)
        if (!p31_filter_keeps(&(p31_finding_filter){filter->ignore + i, .ignore_count = 1}, finding))
            inquiry->ignored |= UINT64_C(1) << i;
    return false;
}

/* Within a severity, causes come before their effects: syntax, reading, bodies, measures, rules. */
static void give_verdict(p31_inquiry *inquiry, const p31_report *weighed, const p31_finding_filter *filter) {
    p31_inspection *result = &inquiry->result;
    for (p31_severity severity = P31_SEVERITY_ERROR; severity <= P31_SEVERITY_NOTE; severity++)
        for (size_t i = 0; i < p31_report_count(weighed); i++) {
            const p31_finding *each = p31_report_at(weighed, i);
            if (each->severity != severity || !is_kept(inquiry, filter, each))
                continue;
            p31_inquiry_add(inquiry, inquiry->findings, *each, "%s", each->message);
            if (!inquiry->unchecked && says_unchecked(each))
                inquiry->unchecked = p31_pool_copy(&inquiry->pool, each->message);
        }
    if (p31_report_error_count(result->findings) > 0)
        result->verdict = P31_VERDICT_BROKEN;
    else if (inquiry->incomplete)
        result->verdict = P31_VERDICT_UNCHECKED;
    else if (p31_inspection_count(result, P31_SEVERITY_WARNING) > 0)
        result->verdict = P31_VERDICT_DOUBTFUL;
    result->summary = p31_inspection_summary(&inquiry->pool, result);
}

static void judge(p31_inquiry *inquiry, evidence *found, const p31_finding_filter *filter) {
    if (inquiry->scene)
        p31_inquiry_measure(inquiry);
    if (inquiry->scene && !inquiry->pool.failed)
        p31_inquiry_compare_stated(inquiry);
    p31_inquiry_weigh_syntax(inquiry, found->weighed, found->syntax, found->damage);
    inquiry->pool.failed |= p31_report_merge(found->weighed, inquiry->geometry) != P31_OK;
    if (!inquiry->pool.failed)
        p31_inquiry_weigh_rules(inquiry, found->weighed, found->rules, found->plain);
    p31_inquiry_condense(inquiry, found->condensed, found->weighed);
    give_verdict(inquiry, found->condensed, filter);
}

static p31_inquiry *conclude(p31_inquiry *inquiry, evidence *found, const p31_finding_filter *filter) {
    if (inquiry && !inquiry->pool.failed)
        judge(inquiry, found, filter);
    p31_report_destroy(found->syntax);
    p31_report_destroy(found->rules);
    p31_report_destroy(found->plain);
    p31_report_destroy(found->weighed);
    p31_report_destroy(found->condensed);
    if (!inquiry || !inquiry->pool.failed)
        return inquiry;
    p31_inspection_free(&inquiry->result);
    return NULL;
}

static void read_file(p31_inquiry *inquiry, evidence *found, const char *path, const char *folder,
                      p31_validator *validator) {
    p31_model *model = NULL;
    p31_error error;
    if (p31_model_read_file(&model, path, validator ? &validator->reading : NULL, found->syntax, &error) !=
        P31_OK) {
        const p31_finding *cause = p31_report_at(found->syntax, p31_report_count(found->syntax) - 1);
        if (cause && cause->severity == P31_SEVERITY_ERROR)
            p31_error_set(&error, error.status, "%s", cause->message);
        p31_report_clear(found->syntax);
        note_failure(inquiry, &error);
        return;
    }
    read_scene(inquiry, found, model, path, folder);
    if (inquiry->scene && validator && model->schema && !validator->reading.syntax_only)
        check_rules(inquiry, found, model, validator);
    p31_model_free(model);
}

p31_inquiry *p31_inquiry_make(const char *path, const char *folder, p31_validator *validator,
                              const p31_finding_filter *filter) {
    evidence found;
    p31_inquiry *inquiry = begin(&found, path);
    if (inquiry && !inquiry->pool.failed)
        read_file(inquiry, &found, path, folder, validator);
    return conclude(inquiry, &found, filter);
}

static p31_status hand_out(p31_inspection **inspection, p31_inquiry *inquiry, p31_error *error) {
    *inspection = inquiry ? &inquiry->result : NULL;
    if (!inquiry)
        return p31_fail_memory(error);
    p31_inquiry_drop_scene(inquiry);
    return P31_OK;
}

p31_status p31_inspect_file(p31_inspection **inspection, const char *path, p31_validator *validator,
                            const p31_finding_filter *filter, p31_error *error) {
    return hand_out(inspection, p31_inquiry_make(path, NULL, validator, filter), error);
}

p31_inquiry *p31_inquiry_of_model(const p31_model *model, const char *path) {
    evidence found;
    p31_inquiry *inquiry = begin(&found, path);
    if (inquiry && !inquiry->pool.failed) {
        if (model->damaged)
            p31_inquiry_add(inquiry, found.syntax, (p31_finding){.kind = P31_FINDING_SYNTAX},
                            "part of the file could not be read");
        read_scene(inquiry, &found, model, path, NULL);
    }
    return conclude(inquiry, &found, NULL);
}

p31_status p31_inspect_model(p31_inspection **inspection, const p31_model *model, const char *path,
                             p31_error *error) {
    return hand_out(inspection, p31_inquiry_of_model(model, path), error);
}

const char *p31_inquiry_doubt(const p31_inquiry *inquiry) {
    if (inquiry->result.verdict == P31_VERDICT_BROKEN)
        return p31_report_at(inquiry->findings, 0)->message;
    if (inquiry->result.verdict == P31_VERDICT_UNCHECKED)
        return inquiry->unchecked ? inquiry->unchecked : "some of its geometry could not be checked";
    return NULL;
}
