/* Prints the findings of reading and on the bodies of each STEP file, one to a line: path, severity, rule,
 * instance, message. */
#include "inspect/bodies.h"
#include "step/read/scene.h"

#include <inttypes.h>
#include <stdio.h>

static p31_status survey_file(p31_report *report, const char *path, p31_error *error) {
    p31_scene *scene = NULL;
    p31_status status = p31_scene_read_file(&scene, NULL, path, report, error);
    for (size_t i = 0; status == P31_OK && i < scene->products.count; i++) {
        p31_product_survey survey;
        status = p31_product_survey_make(&survey, report, scene, scene->products.items[i], error);
        p31_product_survey_free(&survey);
    }
    p31_scene_free(scene);
    return status;
}

int main(int count, char **paths) {
    p31_report *report = p31_report_create();
    for (int i = 1; report && i < count; i++) {
        p31_error error;
        p31_report_clear(report);
        if (survey_file(report, paths[i], &error) != P31_OK)
            printf("%s\terror\tunread\t0\t%s\n", paths[i], error.message);
        for (size_t j = 0; j < p31_report_count(report); j++) {
            const p31_finding *finding = p31_report_at(report, j);
            printf("%s\t%s\t%s\t%" PRIu64 "\t%s\n", paths[i], p31_severity_name(finding->severity),
                   finding->rule ? finding->rule : "", finding->instance, finding->message);
        }
    }
    p31_report_destroy(report);
    return report == NULL;
}
