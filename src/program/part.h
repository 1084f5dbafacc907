/** @file From a program and its parameters to a checked view, for one part or a whole family. */
#ifndef P31_PROGRAM_PART_H
#define P31_PROGRAM_PART_H

#include "plib31/validate.h"
#include "program/loader.h"
#include "program/workers.h"

typedef struct p31_part_maker {
    const p31_built_program *program;
    p31_view_options view;     /**< It has a name. A task may change it before each p31_part_open. */
    p31_export_options export; /**< It has the schema. A task may change it before each p31_part_check. */
    p31_run_limits limits;
    p31_validator *validator;
    bool restores_program; /**< A worker can put the program back as it was loaded, and so go on. */
    bool has_many_tasks;
    p31_loaded_program loaded;
    p31_error start; /**< How the start of a worker's interpreter went. */
    bool made_2d;    /**< A worker has told that the program asks for power 1. */
} p31_part_maker;

/** `program`, and what `options` point to, must outlive the maker. `options` may be NULL. A view is checked
 * on up to `threads` threads, where 0 stands for all cores. Always free the maker; a zeroed one may be freed.
 */
p31_status p31_part_maker_begin(p31_part_maker *maker, const p31_built_program *program,
                                const p31_run_options *options, unsigned threads, p31_error *error);

void p31_part_maker_free(p31_part_maker *maker);

/** Does the tasks in workers, under the maker's limits. The functions below are for their `work`. */
p31_status p31_part_maker_run(p31_part_maker *maker, const p31_task_list *tasks, p31_error *error);

/** Brings the program into the state in which it is loaded, and makes a view for it. A worker that could not
 *  do so a second time retires. Destroy `*view` in any case. */
p31_status p31_part_open(p31_part_maker *maker, p31_program_worker *self, p31_view **view, p31_error *error);

/** Runs the program on a view that has its parameters. */
void p31_part_call(const p31_part_maker *maker, p31_program_worker *self, p31_view *view);

/** Fails, naming them and listing what the program takes, when parameters are missing or malformed; and with
 *  `refuse_unknown` also when one was given that the program did not ask for. */
p31_status p31_part_check_parameters(const p31_view *view, bool refuse_unknown, p31_error *error);

/** Finishes the view and checks it. Fails when it must not be written. Destroy `*exporter` in any case. */
p31_status p31_part_check(const p31_part_maker *maker, p31_view *view, p31_exporter **exporter,
                          p31_report *report, p31_error *error);

#endif
