#include "plib31/summary.h"

#include "api/view.h"
#include "base/error.h"
#include "export/exporter.h"
#include "solid/solid.h"

p31_status p31_view_list_sets(const p31_view *view, p31_set_summary **sets, size_t *count, p31_error *error) {
    const p31_part *part = p31_view_part(view);
    *sets = calloc(part->sets.count, sizeof **sets);
    *count = *sets ? part->sets.count : 0;
    if (!*sets)
        return p31_fail_memory(error);
    for (size_t i = 0; i < part->sets.count; i++)
        (*sets)[i] =
            (p31_set_summary){.name = part->sets.items[i].name, .parent = part->sets.items[i].parent};
    for (size_t i = 0; i < part->items.count; i++)
        (*sets)[part->items.items[i].set].items++;
    return P31_OK;
}

static void put_point(double coordinates[3], p31_vec3 point) {
    coordinates[0] = point.x;
    coordinates[1] = point.y;
    coordinates[2] = point.z;
}

static p31_status measure_solids(p31_export_job *job, p31_measures *measures, p31_box *box,
                                 p31_error *error) {
    p31_solids *solids;
    p31_mass mass;
    p31_box around;
    p31_status status = p31_export_job_solids(job, &solids, error);
    if (status == P31_OK)
        status = p31_solids_total_mass(&mass, solids, error);
    if (status == P31_OK)
        status = p31_solids_box(&around, solids, error);
    if (status != P31_OK)
        return status;
    p31_box_add_box(box, &around);
    measures->solids = mass.solid_count;
    measures->volume = mass.volume;
    measures->area = mass.area;
    put_point(measures->centroid, mass.centroid);
    return P31_OK;
}

p31_status p31_exporter_measure(p31_exporter *exporter, p31_measures *measures, p31_error *error) {
    const p31_part *part = exporter->job.part;
    *measures = (p31_measures){0};
    p31_box box = p31_box_empty();
    bool has_solids = false;
    for (size_t i = 0; i < part->items.count; i++) {
        const p31_shape *shape = part->items.items[i].shape;
        const p31_box around = p31_shape_is_solid(shape) ? p31_box_empty() : p31_shape_box(shape);
        p31_box_add_box(&box, &around);
        has_solids = has_solids || p31_shape_is_solid(shape);
    }
    const p31_status status = has_solids ? measure_solids(&exporter->job, measures, &box, error) : P31_OK;
    measures->has_box = status == P31_OK && !p31_box_is_empty(&box);
    if (measures->has_box) {
        put_point(measures->low, box.min);
        put_point(measures->high, box.max);
    }
    return status;
}
