/** @file Building a supplier's program, and running it in a child process under time and memory limits.
 *
 *  The program runs with the caller's rights, and prints to its standard output: this is no security sandbox.
 *  Before a child starts, the caller's stdio streams are flushed. Its signals and environment stay as they
 *  are, and it may ignore SIGCHLD or reap children itself. With the static library, link with `-rdynamic`,
 *  so that the program finds the interface. */
#ifndef PLIB31_PROGRAM_H
#define PLIB31_PROGRAM_H

#include "export.h"
#include "view.h"

P31_BEGIN_DECLS

/** All-zero gives the defaults. The callbacks may be NULL, and their texts last only for the call. */
typedef struct p31_build_options {
    const char *encoding; /**< The code page of source files that are not Unicode, such as "CP1251". */
    void *context;        /**< For the callbacks. */
    /** Takes a finding about the source file `path`: the program, or one that it includes. */
    void (*on_finding)(void *context, const char *path, const p31_finding *finding);
    /** Takes the compiler's own messages, as it wrote them. */
    void (*on_compiler_messages)(void *context, const char *text);
    P31_RESERVED;
} p31_build_options;

/** A program that is ready to run. Threads may share one. */
typedef struct p31_built_program p31_built_program;

/** Builds FORTRAN (.f, .f90) with $FC or C (.c) with $CC, or takes a built .so. It compiles only when a file
 *  has changed: the cache is $PLIB31_CACHE, else `plib31` in $XDG_CACHE_HOME or ~/.cache. A compile error is
 *  P31_E_INPUT, and a missing compiler P31_E_UNAVAILABLE. Python (.py) is only checked for its syntax and its
 * imports, by $PLIB31_PYTHON or `python3`. `options` may be NULL. */
P31_API p31_status p31_program_build(p31_built_program **program, const char *path,
                                     const p31_build_options *options, p31_error *error);

/** NULL is allowed. */
P31_API void p31_built_program_free(p31_built_program *program);

/** The path of the source at index 0, then those of the files that it includes; NULL past the last. */
P31_API const char *p31_program_input(const p31_built_program *program, size_t index);

/** Whether one of those files was decoded by the `encoding` of the options. */
P31_API bool p31_program_needs_encoding(const p31_built_program *program);

/** Replaces `path` with the program as a library, which runs without a compiler if its name ends in `.so`.
 *  A path that is one of the program's inputs is P31_E_USAGE, and so is a program in Python. */
P31_API p31_status p31_program_save(const p31_built_program *program, const char *path, p31_error *error);

/** How parts are made from a program. All-zero gives the defaults. */
typedef struct p31_run_options {
    /** Power 0 takes the program's own, or else 3. Without a name, it is the program's file name. */
    p31_view_options view;
    p31_export_options exporting;
    double time_limit;     /**< Seconds for one run of the program; 0 stands for 10. */
    uint64_t memory_limit; /**< MiB of resident memory that the run may add; 0 stands for 2048. */
    P31_RESERVED;
} p31_run_options;

/** A parameter's value, as for p31_view_set_parameter. A number may also be a fraction or carry a unit, as
 *  in `1/4` or `0.5in`, and is converted to the view's unit. */
typedef struct p31_assignment {
    const char *name;
    const char *text;
} p31_assignment;

/** One part to make. */
typedef struct p31_part_order {
    const p31_assignment *parameters;
    size_t parameter_count;
    const char *const *outputs; /**< The files to write, each in the format of its extension. */
    size_t output_count;
    p31_report *report; /**< Takes the findings about the view, unless it is NULL. */
    int *power;         /**< Is set to the power of a part that was made, unless it is NULL. */
    P31_RESERVED;
} p31_part_order;

/** Fails with P31_E_USAGE when `path` names no format, or is one of the program's inputs or the style file of
 *  `options`, which may be NULL. */
P31_API p31_status p31_program_check_output(const p31_built_program *program, const char *path,
                                            const p31_run_options *options, p31_error *error);

/** Runs the program, checks its view, and writes all the outputs or none. A crash, a STOP, an interface
 *  error, an empty view, an error finding, and a missing, malformed or unknown parameter are P31_E_INPUT. A
 *  run past a limit is P31_E_LIMIT. Each output is first checked as above.
 *  `options` may be NULL. */
P31_API p31_status p31_program_run(const p31_built_program *program, const p31_part_order *order,
                                   const p31_run_options *options, p31_error *error);

P31_END_DECLS

#endif
