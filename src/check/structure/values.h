/* A value against its declared type. */
#ifndef P31_CHECK_STRUCTURE_VALUES_H
#define P31_CHECK_STRUCTURE_VALUES_H

#include "base/array.h"
#include "base/text.h"
#include "model/model.h"

/** Zero but for `model` at first. One thread uses it, and frees it with p31_value_checker_free. */
typedef struct p31_value_checker {
    const p31_model *model;
    /** The type is that of a redeclaration. Values are written by the first declaration, so one may carry a
     *  type's name outside a select, and a whole number may have the form of a real. */
    bool redeclared;
    p31_text fault; /* why the last value did not fit; `failed` also stands for any other lack of memory */
    uint32_t path[P31_MAX_VALUE_DEPTH], depth;
} p31_value_checker;

/** False at the first fault. `$` and `*` fit no type. */
bool p31_value_fits(p31_value_checker *checker, p31_value value, const p31_type *type);

void p31_value_checker_free(p31_value_checker *checker);

#endif
