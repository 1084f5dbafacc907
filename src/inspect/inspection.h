/** @file The inside of a p31_inspection, and the steps that make one. */
#ifndef P31_INSPECT_INSPECTION_H
#define P31_INSPECT_INSPECTION_H

#include "base/json.h"
#include "base/pool.h"
#include "inspect/bodies.h"
#include "plib31/inspect.h"
#include "step/read/scene.h"

/** A product with all that it places, in its own coordinates. */
typedef struct p31_product_total {
    p31_product_survey own;
    p31_mass mass;
    double sheet_area;
    size_t sheet_count, face_count;
    p31_box reach; /**< Holds all of it, but is not the least box that does. */
    bool reliable, summed;
    const p31_product_node *children;
    size_t child_count;
    size_t listed; /**< While its parent's children are listed, its place among them plus 1. */
} p31_product_total;

typedef struct p31_instance_line {
    uint64_t instance, line;
} p31_instance_line;

typedef struct p31_inquiry {
    p31_inspection result; /**< First, so that a pointer to it leads here. */
    p31_pool pool;         /**< Its `failed` stands for any lack of memory. */
    p31_report *geometry;  /**< The findings on the scene, to which the marks of the surveys point. */
    p31_report *findings;
    p31_scene *scene;                   /**< NULL if there is none, or once it has been let go. */
    p31_product_total *totals;          /**< Beside the scene's products. */
    P31_ARRAY(p31_instance_line) lines; /**< They go with the scene. */
    const p31_reading_place *places;    /**< In the scene. */
    bool lines_sorted;
    bool is_view;          /**< The file is a view of ISO 13584-31. */
    bool incomplete;       /**< Some geometry was not checked. */
    const char *unchecked; /**< The message that says so, or NULL. */
    uint64_t ignored;      /**< The bit of each pattern of the filter, up to 64, that dropped a finding. */
} p31_inquiry;

/** As p31_inspect_file, but it keeps the scene. NULL when memory runs out. Component files are sought under
 *  `folder`, or if that is NULL under the file's own. */
p31_inquiry *p31_inquiry_make(const char *path, const char *folder, p31_validator *validator,
                              const p31_finding_filter *filter);

/** As p31_inspect_model, but it keeps the scene. NULL when memory runs out. */
p31_inquiry *p31_inquiry_of_model(const p31_model *model, const char *path);

/** The first reason why the shape is broken or unchecked; NULL if it is neither. */
const char *p31_inquiry_doubt(const p31_inquiry *inquiry);

void p31_inquiry_drop_scene(p31_inquiry *inquiry);

/** Adds a finding, and notes a lack of memory. */
void p31_inquiry_add(p31_inquiry *inquiry, p31_report *report, p31_finding finding, const char *format, ...)
    P31_PRINTF(4, 5);

/* ---- measures.c and stated.c ---- */

/** Checks the scene's bodies, and fills in the measures and the products. */
void p31_inquiry_measure(p31_inquiry *inquiry);

/** Compares the validation properties of each product with its total. */
void p31_inquiry_compare_stated(p31_inquiry *inquiry);

/* ---- lines.c ---- */

void p31_inquiry_keep_lines(p31_inquiry *inquiry, const p31_model *model);

/** Of a body or a piece of one in the file itself; or 0. */
uint64_t p31_inquiry_line_of(p31_inquiry *inquiry, uint64_t instance);

/* ---- condense.c ---- */

/** Copies the findings, but only counts the later ones of one check on products of one name. */
void p31_inquiry_condense(p31_inquiry *inquiry, p31_report *condensed, const p31_report *findings);

/* ---- harm.c ---- */

/** What is kept of a model to weigh the findings of its reading. */
typedef struct p31_file_damage {
    bool lost;          /**< Some of the file had to be left out. */
    uint64_t data_line; /**< Of its first instance, or 0. */
} p31_file_damage;

/** Each adds to `weighed` the findings that say something new beside those on the scene, as grave as the harm
 *  that they do. `plain` has the findings of `rules` in plain words. */
void p31_inquiry_weigh_syntax(p31_inquiry *inquiry, p31_report *weighed, const p31_report *syntax,
                              p31_file_damage damage);
void p31_inquiry_weigh_rules(p31_inquiry *inquiry, p31_report *weighed, const p31_report *rules,
                             const p31_report *plain);

/* ---- text.c ---- */

/** A measure to six digits, or whole if it has more; "?" if it is not finite. */
const char *p31_measure_text(p31_pool *pool, double value);
const char *p31_point_text(p31_pool *pool, p31_vec3 point);

/** Such as "40 x 10 x 10 mm"; NULL if it has no box. */
const char *p31_inspection_size(p31_pool *pool, const p31_inspection *inspection);
const char *p31_inspection_summary(p31_pool *pool, const p31_inspection *inspection);

/** The number of findings of one severity. */
size_t p31_inspection_count(const p31_inspection *inspection, p31_severity severity);

void p31_json_inspection(p31_json *json, const p31_inspection *inspection);

#endif
