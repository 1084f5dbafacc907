/** @file The tag file that records the verdict and the measures of each STEP file in a bag. */
#ifndef P31_ARCHIVE_SHAPES_H
#define P31_ARCHIVE_SHAPES_H

#include "archive/contents.h"
#include "base/pool.h"
#include "plib31/inspect.h"

#define P31_BAG_SHAPES "plib31-shapes.txt"

/** The share of a measure by which it may change; for a coordinate, of the diagonal of the box. */
#define P31_BAG_SHAPES_TOLERANCE 1e-6

typedef enum p31_recorded {
    P31_RECORDED_SOLIDS,
    P31_RECORDED_SHEETS,
    P31_RECORDED_FACES,
    P31_RECORDED_VOLUME,
    P31_RECORDED_AREA,
    P31_RECORDED_CENTROID,
    P31_RECORDED_BOX_MIN,
    P31_RECORDED_BOX_MAX,
    P31_RECORDED_COUNT
} p31_recorded;

typedef struct p31_shape_record {
    const char *path; /**< Relative to the bag. */
    p31_verdict verdict;
    const char *fault;                   /**< The worst finding unless it is sound; or NULL. */
    double facts[P31_RECORDED_COUNT][3]; /**< One number or three; NaN where it is not known. */
} p31_shape_record;

typedef P31_ARRAY(p31_shape_record) p31_shape_records;

/** Fills in all but the path and the fault. */
void p31_shape_record_take(p31_shape_record *record, const p31_inspection *inspection);

void p31_shape_records_write(p31_text *text, const p31_shape_records *records);

/** Reads the bag's records into the pool, if it has any. What is wrong with them is a fault of the bag. */
p31_status p31_shape_records_read(p31_shape_records *records, double *tolerance, p31_pool *pool, p31_bag *bag,
                                  p31_error *error);

/** Tells the bag each difference between what was recorded and what is found now. */
void p31_shape_records_compare(p31_bag *bag, const p31_shape_record *then, const p31_shape_record *now,
                               double tolerance);

#endif
