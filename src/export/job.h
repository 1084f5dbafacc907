/** @file What every output format is given, and the formats' entry points. */
#ifndef P31_EXPORT_JOB_H
#define P31_EXPORT_JOB_H

#include "plib31/export.h"

struct p31_part;
struct p31_solids;

typedef struct p31_export_job {
    const struct p31_part *part;
    p31_export_options options; /**< `name` is never NULL here. */
    struct p31_solids *solids;  /**< NULL until p31_export_job_solids makes them. */
} p31_export_job;

/** The part's solids (solid/solid.h), evaluated on first need. The job owns them. */
p31_status p31_export_job_solids(p31_export_job *job, struct p31_solids **solids, p31_error *error);

/** Frees what the job has made, but not the job. */
void p31_export_job_free(p31_export_job *job);

/* Each writes the whole content and leaves the output open. */
p31_status p31_export_step(p31_export_job *job, p31_output *output, p31_error *error);

#endif
