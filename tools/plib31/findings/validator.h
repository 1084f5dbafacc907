/** @file Reading and checking files, with each schema and its rules compiled once. Threads may share one. */
#ifndef TOOL_FINDINGS_VALIDATOR_H
#define TOOL_FINDINGS_VALIDATOR_H

#include "commands/reading_options.h"

#include <plib31/check.h>
#include <plib31/model.h>
#include <plib31/propositions.h>

#include <pthread.h>

#define VIEW_SCHEMA "api_abstract_schema"

typedef struct known_checker {
    const p31_schema *schema;
    p31_checker *checker;
} known_checker;

typedef struct validator {
    p31_read_options reading;
    p31_check_options checking;
    pthread_mutex_t lock;
    LIST(known_checker) checkers;
} validator;

/** Takes the reading options and $PLIB31_SCHEMA_PATH. Always free the validator. */
bool validator_begin(validator *checks, const arguments *given, p31_error *error);

void validator_free(validator *checks);

/** Appends the findings on a model that has a schema: its rules, and for a view the informal propositions. */
p31_status validator_check(validator *checks, const p31_model *model, p31_report *report, p31_error *error);

/** Reads a file for a command that needs all of it, and prints what reading found. On a fault `*model` is
 *  NULL, and the result says which kind. */
exit_status validator_load(const validator *checks, const char *path, p31_model **model);

/** The name of the model's schema, or else the one that it declares, or NULL. The caller frees it. */
char *schema_name_of(const p31_model *model);

#endif
