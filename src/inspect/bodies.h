/** @file Checking and measuring the solids and sheets of one product. */
#ifndef P31_INSPECT_BODIES_H
#define P31_INSPECT_BODIES_H

#include "plib31/report.h"
#include "scene/scene.h"

/** A place to mark on a picture, in the product's coordinates. A finding has up to P31_MARKS_MAX of them, and
 *  its worst comes first. */
typedef struct p31_fault_mark {
    size_t finding; /**< Its index in the report when it was added. */
    const char *rule;
    p31_severity severity;
    p31_vec3 point;
} p31_fault_mark;

enum { P31_MARKS_MAX = 32 };

/** What one product's own bodies come to, without its occurrences. Zero it to start. */
typedef struct p31_product_survey {
    p31_mass mass;     /**< Of its solids, without sheets, in its coordinates. */
    double sheet_area; /**< Of its sheets. */
    p31_box box;       /**< The least one about its solids and sheets; empty if there are none. */
    size_t sheet_count, face_count;
    /** False if a solid has a fault that leaves its volume without meaning, or could not be measured. A
     * stated volume should then not be compared. */
    bool reliable;
    P31_ARRAY(p31_fault_mark) marks;
} p31_product_survey;

/** Adds one finding to `report` for each kind of fault in each body, with no line; past three bodies the rest
 * are only counted. Each names the product and gives millimetres; the scene's units say how long the
 * product's unit is. A body that has neither a boundary nor a mesh gets a finding that it was not checked.
 * Products may be surveyed on several threads at once. P31_OK or P31_E_MEMORY; free the survey in either
 * case. */
p31_status p31_product_survey_make(p31_product_survey *survey, p31_report *report, const p31_scene *scene,
                                   const p31_product *product, p31_error *error);

void p31_product_survey_free(p31_product_survey *survey);

#endif
