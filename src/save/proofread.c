#include "save/proofread.h"

#include "base/error.h"
#include "base/number.h"
#include "base/report.h"
#include "brep/cusps.h"
#include "inspect/bodies.h"
#include "plib31/inspect.h"
#include "scene/bodies.h"
#include "solid/engine.h"
#include "step/write/export.h"

#include <stdio.h>

p31_status p31_body_first_error(char fault[P31_MESSAGE_MAX], const p31_scene *scene,
                                const p31_product *product, p31_scene_item body, p31_error *error) {
    p31_product alone = *product;
    alone.items.items = &body;
    alone.items.count = 1;
    p31_product_survey survey = {0};
    p31_report *found = p31_report_create();
    const p31_status status =
        found ? p31_product_survey_make(&survey, found, scene, &alone, error) : p31_fail_memory(error);
    fault[0] = '\0';
    for (size_t i = 0; status == P31_OK && !fault[0] && i < p31_report_count(found); i++)
        if (p31_report_at(found, i)->severity == P31_SEVERITY_ERROR)
            snprintf(fault, P31_MESSAGE_MAX, "%s", p31_report_at(found, i)->message);
    p31_product_survey_free(&survey);
    p31_report_destroy(found);
    return status;
}

static bool is_made_here(const p31_scene_item *item) {
    return item->kind == P31_ITEM_SOLID && item->shape && !item->derived;
}

/* A file's findings do not tell which call made a solid, so each solid is surveyed as it was before writing.
 * If all pass, the writing is at fault, and only a solid that is alone can be named. */
static p31_status refuse(const p31_scene *scene, const p31_finding *worst, p31_error *error) {
    char cause[P31_MESSAGE_MAX], fault[P31_MESSAGE_MAX] = "";
    const p31_scene_item *blamed = NULL;
    size_t bodies = 0;
    for (p31_placed_item at = {0}; !fault[0] && p31_scene_next(scene, &at);) {
        p31_scene_item body = *at.item;
        bodies += p31_item_is_body(&body);
        if (!is_made_here(&body))
            continue;
        p31_status status = p31_body_brep(&body.brep, scene, at.item, error);
        if (status == P31_OK)
            status = p31_body_first_error(fault, scene, at.in->product, body, error);
        if (status != P31_OK)
            return status;
        blamed = at.item;
    }
    snprintf(cause, sizeof cause, "the STEP file would be broken: %.300s", fault[0] ? fault : worst->message);
    return blamed && scene->engine && (fault[0] || bodies == 1)
               ? p31_solid_engine_refuse(scene, blamed, cause, error)
               : p31_fail(error, P31_E_INPUT, "%s", cause);
}

static p31_real_shown rounded(double value) {
    p31_real_shown shown;
    p31_real_rounded(shown.text, round(value * 1e6) / 1e6 + 0.0, 6);
    return shown;
}

static p31_status warn_of_cusp(const p31_scene *scene, const p31_scene_item *body, p31_report *warnings,
                               p31_error *error) {
    const p31_brep *brep;
    uint32_t vertex;
    const p31_status status = p31_body_brep(&brep, scene, body, error);
    if (status != P31_OK)
        return status;
    if (!p31_brep_find_cusp(&vertex, brep))
        return p31_fail_memory(error);
    if (vertex == brep->vertex_count)
        return P31_OK;
    const p31_vec3 at = p31_v3_scale(brep->vertices[vertex], p31_millimetres_per(scene->units));
    p31_error words;
    p31_error_set(
        &words, P31_E_INPUT,
        "two bounds of a face are tangent at (%s, %s, %s) mm, so a CAD system may take them to cross "
        "and call the solid invalid; let them clearly overlap or keep clear",
        rounded(at.x).text, rounded(at.y).text, rounded(at.z).text);
    p31_solid_engine_locate(scene, body, &words);
    const p31_finding finding = {P31_SEVERITY_WARNING, P31_FINDING_GEOMETRY, .rule = "bounds.touch"};
    return p31_report_add(warnings, finding, "%s", words.message) == P31_OK ? P31_OK : p31_fail_memory(error);
}

static p31_status warn(const p31_scene *scene, const p31_report *found, p31_report *warnings,
                       p31_error *error) {
    for (size_t i = 0; i < p31_report_count(found); i++) {
        const p31_finding *each = p31_report_at(found, i);
        if (each->severity == P31_SEVERITY_WARNING &&
            p31_report_add(warnings, (p31_finding){each->severity, each->kind, .rule = each->rule},
                           "in the STEP file: %s", each->message) != P31_OK)
            return p31_fail_memory(error);
    }
    p31_status status = P31_OK;
    for (p31_placed_item at = {0}; status == P31_OK && scene->engine && p31_scene_next(scene, &at);)
        if (is_made_here(at.item))
            status = warn_of_cusp(scene, at.item, warnings, error);
    return status;
}

p31_status p31_step_proofread(const p31_model *model, const p31_scene *scene, p31_report *warnings,
                              p31_error *error) {
    p31_inspection *inspection;
    p31_status status = p31_inspect_model(&inspection, model, NULL, error);
    if (status != P31_OK)
        return status;
    if (inspection->verdict == P31_VERDICT_BROKEN)
        status = refuse(scene, p31_report_at(inspection->findings, 0), error);
    else if (warnings)
        status = warn(scene, inspection->findings, warnings, error);
    p31_inspection_free(inspection);
    return status;
}

p31_status p31_step_write_and_warn(const p31_scene *scene, const p31_export_options *options,
                                   p31_output *output, p31_report *warnings, p31_error *error) {
    p31_model *model;
    p31_status status = p31_step_model(&model, scene, options, error);
    if (status == P31_OK)
        status = p31_step_proofread(model, scene, warnings, error);
    if (status == P31_OK)
        status = p31_model_write(model, P31_ENCODING_PART21, output, error);
    p31_model_free(model);
    return status;
}

p31_status p31_step_write(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error) {
    return p31_step_write_and_warn(scene, options, output, NULL, error);
}
