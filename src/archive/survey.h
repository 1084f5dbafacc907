/** @file Inspecting the STEP files of a bag, to record their shapes or to compare them with the record. */
#ifndef P31_ARCHIVE_SURVEY_H
#define P31_ARCHIVE_SURVEY_H

#include "archive/shapes.h"
#include "plib31/archive.h"

typedef struct p31_bag_survey {
    const p31_archive_options *options;
    p31_validator *validator; /**< Has the schemas that XML files need. */
    const char *folder;       /**< Of the bag. An assembly's other files may lie anywhere in its payload. */
    p31_pool *pool;
} p31_bag_survey;

/** Whether a file of this schema is one that `inspect` judges. */
bool p31_schema_has_shapes(const char *name);

/** Fills in each record from the file at its path, on all threads. It stops early if the work is cancelled.
 */
p31_status p31_bag_survey_files(const p31_bag_survey *survey, p31_shape_records *records, p31_error *error);

/** Compares the bag's files with its records, if it has any, and counts them in `*compared`. */
p31_status p31_bag_compare_shapes(const p31_bag_survey *survey, p31_bag *bag, size_t *compared,
                                  p31_error *error);

#endif
