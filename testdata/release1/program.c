/* A program of release 1. It makes a pin, saves it, and reads, checks, compares and measures it. */
#include <plib31.h>
#include <stdio.h>
#include <stdlib.h>

static p31_error error;

static void need(p31_status status) {
    if (status == P31_OK)
        return;
    fprintf(stderr, "%s\n", error.message);
    exit(1);
}

int main(void) {
    p31_view *view;
    need(p31_view_create(&view, &(p31_view_options){.name = "pin"}, &error));
    p31_entity foot = p31_pnt_cartesian_absolute(view, 0, 0, 0, P31_TDB);
    p31_entity up = p31_dir_component(view, 0, 0, 1, P31_TDB);
    p31_cyl_gen(view, 3, 20, p31_a1p_gen(view, foot, up, P31_TDB), P31_CAD);
    need(p31_view_save(view, "pin.p21", NULL, NULL, &error));
    need(p31_view_save(view, "pin.xml", NULL, NULL, &error));
    need(p31_view_save(view, "pin.step", &(p31_export_options){.protocol = P31_PROTOCOL_AP242}, NULL, &error));

    p31_read_options reading = {.strict = true};
    p31_report *report = p31_report_create();
    p31_model *first, *second;
    p31_checker *checker;
    p31_diff *diff;
    need(p31_schema_set_create(&reading.schemas, &error));
    need(p31_model_read_file(&first, "pin.p21", &reading, report, &error));
    need(p31_model_read_file(&second, "pin.xml", &reading, report, &error));
    need(p31_checker_create(&checker, p31_model_schema(first), &(p31_check_options){.threads = 1}, &error));
    need(p31_check(checker, first, report, &error));
    need(p31_model_diff(&diff, first, second, NULL, &error));

    p31_exporter *exporter;
    p31_measures measures;
    need(p31_exporter_create(&exporter, view, NULL, &error));
    need(p31_exporter_measure(exporter, &measures, &error));
    printf("%zu findings, %zu differences, %zu solid of %.3f\n", p31_report_count(report), p31_diff_count(diff),
           measures.solids, measures.volume);
    return 0;
}
