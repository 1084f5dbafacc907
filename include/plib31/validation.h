/** @file Validating many files and folders on all cores, with the results as JSON and JUnit XML. */
#ifndef PLIB31_VALIDATION_H
#define PLIB31_VALIDATION_H

#include "findings.h"
#include "validate.h"

P31_BEGIN_DECLS

/** A list of files, to be validated once. */
typedef struct p31_validation p31_validation;

/** All zero, or a NULL pointer, gives the defaults. What the members point to must outlive the validation. */
typedef struct p31_validation_options {
    p31_validator_options validator; /**< Its `threads` are shared among the files, and `strict` keeps the
                                        errors of defective rules. */
    p31_finding_filter filter;       /**< A file that could not be checked fails whatever the filter. */
    p31_file_listener listener;
    p31_output *json;     /**< Gets what `plib31 validate --json` prints; the caller commits it. */
    const char *junit;    /**< The path of a JUnit XML file to write, with a test case for each file. */
    bool require_schema;  /**< A file whose schema is not at hand has an error, in place of a warning. */
    uint64_t reserved[7]; /**< What is left of P31_RESERVED. */
} p31_validation_options;

/** How often one rule gave an error, or a warning. */
typedef struct p31_rule_count {
    const char *rule; /**< NULL for the findings of this kind that have no rule. */
    p31_finding_kind kind;
    p31_severity severity;
    size_t files;
    size_t findings;
} p31_rule_count;

typedef struct p31_validation_totals {
    bool complete; /**< Every file has had its turn. After that only the JUnit file can fail. */
    size_t files;
    size_t faulty_files; /**< Those with an error finding. */
    size_t xml_files;    /**< Those that were read as Part 28. */
    /** The patterns of the filter that match no rule that was checked, and so are likely to be misspelt. They
     *  live as long as the validation. */
    const char *const *idle_patterns;
    size_t idle_pattern_count;
    size_t unchecked_files; /**< Those whose schema is not at hand. */
    /** Errors first, and then by the number of files. They live as long as the validation. */
    const p31_rule_count *rules;
    size_t rule_count;
    uint64_t reserved[5]; /**< What is left of P31_RESERVED. */
} p31_validation_totals;

/** Fails only for lack of memory. */
P31_API p31_status p31_validation_create(p31_validation **validation, const p31_validation_options *options,
                                         p31_error *error);

/** Adds a file, or all Part 21 and Part 28 files under a folder but the hidden ones. A folder without any is
 *  P31_E_USAGE. After a failure the validation can still be run on what it has. */
P31_API p31_status p31_validation_add(p31_validation *validation, const char *path, p31_error *error);

/** Checks each file, and gives the listener its result. A fault of a file is no failure. P31_E_USAGE if the
 *  JUnit file would replace an input. `totals` is filled in any case. */
P31_API p31_status p31_validation_run(p31_validation *validation, p31_validation_totals *totals,
                                      p31_error *error);

/** NULL is allowed. */
P31_API void p31_validation_free(p31_validation *validation);

P31_END_DECLS

#endif
