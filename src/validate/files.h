/** @file Finding exchange files, and checking many on several threads. */
#ifndef P31_VALIDATE_FILES_H
#define P31_VALIDATE_FILES_H

#include "base/pool.h"
#include "express/editions.h"
#include "plib31/findings.h"
#include "plib31/validate.h"

/** Adds `path`, or if that is a folder the exchange files under it but the hidden ones. The listener hears of
 *  those that are passed over. A folder without any is P31_E_USAGE. */
p31_status p31_add_exchange_files(p31_pool *pool, p31_strings *paths, const char *path,
                                  const p31_file_listener *listener, p31_error *error);

/** What one thread has learnt of a file, until its turn comes. */
typedef struct p31_checked_file {
    p31_report *report;
    p31_report *plain; /**< After p31_judge_file, the same findings in plain words. */
    p31_error error;   /**< P31_OK unless the file could not be read or checked to its end. */
    const p31_schema *schema;
    char *schema_name;         /**< Or NULL. */
    const p31_edition *wanted; /**< The published schema or edition that it asks for and lacks, or NULL. */
    size_t instances;
    bool is_read;
    bool is_view;
    bool is_xml;
} p31_checked_file;

/** Reads a file, and checks its rules if it is a view. */
void p31_check_file(p31_checked_file *file, p31_validator *validator, const char *path);

/** Reads a file, and checks its rules if it has a schema. Defective rules are excused unless the validator is
 *  strict. */
void p31_judge_file(p31_checked_file *file, p31_validator *validator, const char *path);

typedef struct p31_files_job {
    size_t count;
    unsigned threads;
    const p31_file_listener *listener; /**< Hears the progress. */
    void *context;
    /** Called for several indexes at once, each with an empty `file`. */
    void (*examine)(void *context, size_t index, p31_checked_file *file);
    /** Called after `examine`, in order and one at a time. The file is then freed. */
    void (*conclude)(void *context, size_t index, const p31_checked_file *file);
} p31_files_job;

/** Fails only for lack of memory, and may then have left files out. */
p31_status p31_run_on_files(const p31_files_job *job, p31_error *error);

#endif
