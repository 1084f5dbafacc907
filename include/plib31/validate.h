/** @file Reading and checking files, with each schema and its rules compiled once. */
#ifndef PLIB31_VALIDATE_H
#define PLIB31_VALIDATE_H

#include "model.h"

P31_BEGIN_DECLS

/** Threads may share one. */
typedef struct p31_validator p31_validator;

/** All zero, or a NULL pointer, gives the defaults: only the built-in schema is known. */
typedef struct p31_validator_options {
    const char *schema_path; /**< Folders of schemas, separated by ':' as in PLIB31_SCHEMA_PATH. */
    const char *schema_file; /**< An EXPRESS file to use, whatever schema a file declares. */
    const char *encoding;    /**< As in p31_read_options. It must outlive the validator. */
    bool strict;             /**< As in p31_read_options. */
    bool syntax_only;        /**< As in p31_read_options. */
    bool no_optimise;        /**< As in p31_check_options. */
    unsigned threads;        /**< The most threads to use on one file; 0 means one for each core. */
    P31_RESERVED;
} p31_validator_options;

/** Fails when `schema_file` does not compile; *validator is then NULL. */
P31_API p31_status p31_validator_create(p31_validator **validator, const p31_validator_options *options,
                                        p31_error *error);

/** Frees its schemas too, so free the models that it read first. NULL is allowed. */
P31_API void p31_validator_free(p31_validator *validator);

/** The schemas that it reads with, which it owns. */
P31_API p31_schema_set *p31_validator_schemas(p31_validator *validator);

/** p31_model_read_file, with the validator's schemas and options. */
P31_API p31_status p31_validator_read(p31_validator *validator, p31_model **model, const char *path,
                                      p31_report *report, p31_error *error);

/** Reads a file for a job that needs all of it but does not judge it. Faults other than of syntax, such as a
 *  reference to nothing, become warnings. With an error of syntax the result is P31_E_INPUT, and there is no
 *  model. `report` must not be NULL. */
P31_API p31_status p31_validator_load(p31_validator *validator, p31_model **model, const char *path,
                                      p31_report *report, p31_error *error);

/** Appends the findings on a model: every rule of its schema, and for a view the informal propositions.
 *  Findings are no failure. The schema must outlive the validator; a model without one is P31_E_USAGE. */
P31_API p31_status p31_validator_check(p31_validator *validator, const p31_model *model, p31_report *report,
                                       p31_error *error);

P31_END_DECLS

#endif
