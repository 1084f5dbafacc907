/** @file From a program and its parameters to a checked view, for `run` and `family`. */
#ifndef TOOL_PROGRAM_PART_H
#define TOOL_PROGRAM_PART_H

#include "commands/program_options.h"
#include "findings/validator.h"
#include "program/loader.h"
#include "program/workers.h"

#include <plib31/export.h>

typedef struct part_maker {
    built_program program;
    loaded_program loaded;
    char *name; /**< The program's file name without its extension. */
    p31_view_options view;
    p31_export_options export;
    run_limits limits;
    validator checks;
} part_maker;

/** Reads the options, and builds the program that is the first operand. Always free the maker. */
bool part_maker_begin(part_maker *maker, const arguments *given, p31_error *error);

void part_maker_free(part_maker *maker);

/** In a worker: loads the program unless it is loaded, and makes a view for it. */
bool open_view(part_maker *maker, p31_view **view, p31_error *error);

/** Runs the program on a view that has its parameters. */
void call_program(const part_maker *maker, p31_view *view, worker *self);

/** False, naming them and listing what the program takes, when parameters are missing or malformed; and with
 *  `refuse_unknown` also when one was given that the program did not ask for. */
bool check_parameters(const p31_view *view, bool refuse_unknown, p31_error *error);

/** Finishes the view and checks it. False when it must not be written. Destroy `*exporter` in any case. */
bool check_view(part_maker *maker, p31_view *view, p31_exporter **exporter, p31_report *report,
                p31_error *error);

#endif
