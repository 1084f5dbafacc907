/** @file The inside of a p31_validator. */
#ifndef P31_VALIDATE_VALIDATOR_H
#define P31_VALIDATE_VALIDATOR_H

#include "base/array.h"
#include "plib31/check.h"
#include "plib31/validate.h"

#include <pthread.h>

#define P31_VIEW_SCHEMA "api_abstract_schema"

typedef struct p31_known_checker {
    const p31_schema *schema;
    p31_checker *checker;
} p31_known_checker;

struct p31_validator {
    p31_read_options reading;
    p31_check_options checking;
    bool has_override;    /**< One schema is used, whatever a file declares. */
    pthread_mutex_t lock; /**< Guards `checkers`. */
    P31_ARRAY(p31_known_checker) checkers;
};

/** Whether the model may be used in spite of this fault of syntax. */
typedef bool p31_pardon(const p31_model *model, const p31_finding *fault);

/** As p31_validator_load, but what is pardoned is a warning. `pardon` may be NULL. */
p31_status p31_validator_load_past(p31_validator *validator, p31_model **model, const char *path,
                                   p31_pardon *pardon, p31_report *report, p31_error *error);

/** Sets *name to the name of the model's schema, or else the one that it declares, or NULL. The caller frees
 *  it. */
p31_status p31_copy_schema_name(char **name, const p31_model *model, p31_error *error);

#endif
