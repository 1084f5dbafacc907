/** @file Findings as lines of text, choosing among them, and hearing them while a job runs over many files.
 */
#ifndef PLIB31_FINDINGS_H
#define PLIB31_FINDINGS_H

#include "output.h"
#include "report.h"

P31_BEGIN_DECLS

/** Writes `nut.p21:14: error: #10 torus.WR1: message` and a line end. Control characters and bytes that are
 *  not UTF-8 read `\xNN`, so that text from a file can neither forge a line nor command a terminal. */
P31_API void p31_finding_write(const p31_finding *finding, const char *path, p31_output *output);

/** Writes each finding so. With `fold`, those that repeat an earlier one more than five times become one line
 *  with a count. Fails only for lack of memory. */
P31_API p31_status p31_report_write(const p31_report *report, const char *path, bool fold, p31_output *output,
                                    p31_error *error);

/** All zero keeps every finding. */
typedef struct p31_finding_filter {
    /** Rules to drop: "torus.WR1", a whole declaration such as "torus", or a shell pattern, in any case. */
    const char *const *ignore;
    size_t ignore_count;
    unsigned kinds; /**< The bit `1 << kind` for each kind to keep; 0 keeps all. */
    P31_RESERVED;
} p31_finding_filter;

P31_API bool p31_filter_keeps(const p31_finding_filter *filter, const p31_finding *finding);

/** What a job has learnt of one file. It lasts for the call that is given it. */
typedef struct p31_file_result {
    const char *path;
    const char *schema; /**< The name of its schema, or NULL. */
    size_t instances;
    const p31_report *findings;
    const p31_error
        *error;          /**< Its status is P31_OK unless the file could not be read or checked to its end. */
    const char *verdict; /**< Such as "2 errors (api_abstract_schema, 31 instances)"; NULL in an archive. */
    const char
        *schema_file; /**< The file of its schema; NULL if that is built in or missing, and in an archive. */
    const p31_report *plain; /**< The same findings in plain words; NULL in an archive. */
    uint64_t reserved[6];    /**< What is left of P31_RESERVED. */
} p31_file_result;

/** Any member may be NULL. A job calls them on any of its threads, but one at a time. */
typedef struct p31_file_listener {
    void *context;
    /** A remark on a folder, a bag, or a file's place in one. `place` is NULL for the job as a whole. */
    void (*finding)(void *context, const char *place, const p31_finding *finding);
    /** Called for the files in their order, whatever the number of threads. */
    void (*file)(void *context, const p31_file_result *result);
    void (*progress)(void *context, size_t done, size_t count);
    P31_RESERVED;
} p31_file_listener;

P31_END_DECLS

#endif
