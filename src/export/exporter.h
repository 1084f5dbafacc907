/** @file The inside of a p31_exporter, and the table of formats. */
#ifndef P31_EXPORT_EXPORTER_H
#define P31_EXPORT_EXPORTER_H

#include "export/job.h"
#include "plib31/model.h"

struct p31_exporter {
    struct p31_view *view;
    p31_export_job job;
    p31_schema *own_schema; /**< NULL while the caller's serves, or none is needed. */
    p31_model *model;       /**< NULL until it is needed. */
};

typedef p31_status p31_format_writer(p31_export_job *job, p31_output *output, p31_error *error);

/** The writer of a format that is made from the part; NULL for the native formats and for no format. */
p31_format_writer *p31_writer_of(p31_format format);

#endif
