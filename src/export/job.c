#include "export/job.h"

#include "solid/solid.h"

p31_status p31_export_job_solids(p31_export_job *job, p31_solids **solids, p31_error *error) {
    p31_status status = job->solids ? P31_OK : p31_solids_create(&job->solids, job->part, error);
    *solids = job->solids;
    return status;
}

void p31_export_job_free(p31_export_job *job) {
    p31_solids_free(job->solids);
    job->solids = NULL;
}
