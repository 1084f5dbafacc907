/** @file Any model of AP203, AP214 or AP242 as a scene in millimetres, with its topology exactly as it is
 *  written. It needs no schema.
 *
 *  A fault of the file is a finding of the kind `geometry`, whose message names the product, and the rest is
 *  still read. Each body's `tolerance` is the uncertainty that its context states, or 0. A body whose
 *  `notes->lost` is not 0 lacks faces that could not be read, each of which has its finding. */
#ifndef P31_STEP_READ_SCENE_H
#define P31_STEP_READ_SCENE_H

#include "plib31/model.h"
#include "scene/scene.h"

/** The rule of a finding about geometry of a kind that is not read. */
#define P31_RULE_UNREAD "shape.unread"

/** A vertex of the face or the edge that a finding is about, in the coordinates of its product. */
typedef struct p31_reading_place {
    size_t finding; /**< Its index in the report. */
    const p31_product *product;
    p31_vec3 point;
    const struct p31_reading_place *next;
} p31_reading_place;

/** What a file says that its scene does not hold. The text lives as long as the scene. */
typedef struct p31_scene_facts {
    const char *length_unit; /**< Of the first shape, such as "mm" or "inch"; NULL if it has none. */
    double millimetres;      /**< The size of that unit, or 0. */
    double uncertainty;      /**< The largest that a shape states, in millimetres; or 0. */
    bool unread;             /**< There is a finding of P31_RULE_UNREAD, so the scene is not the whole. */
    size_t file_count;       /**< The model's own, and those that it refers to and that were read. */
    const p31_reading_place *places; /**< Of the first hundred findings, where one is known. */
} p31_scene_facts;

/** Makes a finished scene, which the caller frees and which does not need the model. Files that the model
 *  refers to are sought from the folder of `path` down; with a NULL path none is opened. `facts` and `report`
 *  may be NULL. It fails only with P31_E_MEMORY, or P31_E_LIMIT as p31_scene_finish does. */
p31_status p31_scene_read(p31_scene **scene, p31_scene_facts *facts, const p31_model *model, const char *path,
                          p31_report *report, p31_error *error);

/** The same, but files may lie anywhere from `folder` down, if the model's own does. NULL is its own folder.
 */
p31_status p31_scene_read_within(p31_scene **scene, p31_scene_facts *facts, const p31_model *model,
                                 const char *path, const char *folder, p31_report *report, p31_error *error);

/** The same after p31_model_read_file, whose findings and failures it passes on. */
p31_status p31_scene_read_file(p31_scene **scene, p31_scene_facts *facts, const char *path,
                               p31_report *report, p31_error *error);

#endif
