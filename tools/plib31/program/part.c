#include "program/part.h"

#include "api/errors.h"
#include "commands/export_options.h"
#include "program/last_place.h"
#include "support/escape.h"
#include "support/files.h"

#include <limits.h>

enum { USUAL_SECONDS = 10, USUAL_MEBIBYTES = 2048 };

bool part_maker_begin(part_maker *maker, const arguments *given, p31_error *error) {
    const char *source = given->operands.items[0];
    *maker = (part_maker){
        .view = {.power = option_choice(given, "power", -1) + 1,
                 .length_unit = (p31_length_unit)option_choice(given, "length-unit", P31_UNIT_MM),
                 .angle_unit = (p31_angle_unit)option_choice(given, "angle-unit", P31_UNIT_DEG),
                 .length_scale = option_positive(given, "length-scale", false, 1),
                 .hidden_line_off = option_choice(given, "hidden-line", 0) == 1},
        .export = export_options_from(given),
        .limits = {option_positive(given, "time-limit", false, USUAL_SECONDS),
                   option_integer(given, "memory-limit", 1, INT_MAX, USUAL_MEBIBYTES)},
    };
    /* What the program prints must be out before it crashes. */
    setenv("GFORTRAN_UNBUFFERED_PRECONNECTED", "y", 1);
    char *name = stem(source);
    maker->view.name = maker->name = utf8_text(name);
    free(name);
    return validator_begin(&maker->checks, given, error) &&
           build_program(&maker->program, source, option_text(given, "encoding"), error) &&
           p31_schema_set_find(maker->checks.reading.schemas, VIEW_SCHEMA, &maker->export.schema, error) ==
               P31_OK;
}

void part_maker_free(part_maker *maker) {
    built_program_free(&maker->program);
    validator_free(&maker->checks);
    free(maker->name);
}

bool open_view(part_maker *maker, p31_view **view, p31_error *error) {
    *view = NULL;
    if (!maker->loaded.handle && !load_program(&maker->loaded, &maker->program, error))
        return false;
    if (maker->view.power == 0)
        maker->view.power = maker->loaded.power;
    return p31_view_create(view, &maker->view, error) == P31_OK;
}

void call_program(const part_maker *maker, p31_view *view, worker *self) {
    p31_view_set_locator(view, p31_tracer_locator(maker->loaded.tracer));
    watch_program(maker->loaded.tracer);
    p31_view_make_current(view);
    maker->loaded.entry(view);
    p31_view_make_current(NULL);
    fflush(stdout);
    worker_leave_program(self);
}

static const char *type_name(const p31_parameter *parameter) {
    static const char *const names[] = {"text", "real", "integer", "logical"};
    return names[parameter->type];
}

static void put_parameter_list(FILE *out, const p31_view *view) {
    size_t listed = 0;
    for (size_t i = 0; i < p31_view_parameter_count(view); i++) {
        const p31_parameter *each = p31_view_parameter(view, i);
        if (each->state != P31_PARAMETER_UNUSED)
            fprintf(out, "%s%s (%s)", listed++ == 0 ? "the program takes " : ", ", each->name,
                    each->optional ? "optional" : type_name(each));
    }
    if (listed == 0)
        fputs("the program takes no parameters", out);
}

static bool is_at_fault(const p31_parameter *parameter, bool refuse_unknown) {
    return parameter->state == P31_PARAMETER_MISSING || parameter->state == P31_PARAMETER_MALFORMED ||
           (parameter->state == P31_PARAMETER_UNUSED && refuse_unknown);
}

bool check_parameters(const p31_view *view, bool refuse_unknown, p31_error *error) {
    const p31_interface_error *pending = p31_view_error(view);
    /* After another error, a C program may have returned before it asked for all its parameters. */
    refuse_unknown = refuse_unknown && (!pending || pending->number == P31_ERROR_PARAMETER);
    text_builder message = {0};
    for (size_t i = 0; i < p31_view_parameter_count(view); i++) {
        const p31_parameter *each = p31_view_parameter(view, i);
        if (!is_at_fault(each, refuse_unknown))
            continue;
        FILE *out = message.stream ? message.stream : text_open(&message);
        if (each->state != P31_PARAMETER_MALFORMED)
            fprintf(out, "%s parameter %s; ", each->state == P31_PARAMETER_MISSING ? "missing" : "unknown",
                    each->name);
        else
            fprintf(out, "malformed parameter %s='%.100s': %s; ", each->name, each->text, each->fault);
    }
    if (!message.stream)
        return true;
    put_parameter_list(message.stream, view);
    set_error(error, P31_E_INPUT, "%s", text_close(&message));
    free(message.bytes);
    return false;
}

static bool refuse_empty(const p31_view *view, p31_error *error) {
    const p31_interface_error *cleared = p31_view_reset_error(view, 0);
    set_error(error, P31_E_INPUT,
              "the view is empty: the program sent nothing to CAD, by KFIX = CAD or FIX_ENT%s%s",
              cleared ? "; it cleared this: " : "", cleared ? cleared->message : "");
    p31_view_blame_first_reset(view, error);
    return false;
}

bool check_view(part_maker *maker, p31_view *view, p31_exporter **exporter, p31_report *report,
                p31_error *error) {
    p31_model *model;
    if (p31_exporter_create(exporter, view, &maker->export, error) != P31_OK)
        return false;
    if (p31_view_is_empty(view))
        return refuse_empty(view, error);
    if (p31_exporter_model(*exporter, &model, error) != P31_OK ||
        validator_check(&maker->checks, model, report, error) != P31_OK)
        return false;
    return p31_report_error_count(report) == 0 ||
           FAIL(error, P31_E_INPUT, "the view breaks its rules, and is not written");
}
