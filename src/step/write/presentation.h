/** @file Colours, line fonts, markers and layers. */
#ifndef P31_STEP_WRITE_PRESENTATION_H
#define P31_STEP_WRITE_PRESENTATION_H

#include "scene/scene.h"
#include "step/write/writer.h"

/** That of one product. Set the members before `styles`, and zero the rest. */
typedef struct p31_step_presentation {
    p31_step_writer *step;
    const p31_product *product;
    const p31_palette *palette;
    p31_units units;
    p31_tint tint;        /**< Goes before those of the items. */
    p31_dict styles;      /**< The style assignments that have been written, by what they look like. */
    p31_values styled;    /**< Every STYLED_ITEM. */
    p31_values invisible; /**< Those of them that only help construction. */
    p31_values *layers;   /**< The items of each set. */
} p31_step_presentation;

/** False if memory runs out. */
bool p31_step_presentation_start(p31_step_presentation *presentation);
void p31_step_presentation_free(p31_step_presentation *presentation);

/** Gives what has been written the look and the tint of `item`, if that has either, and puts it on the layer
 * of the item's set. */
void p31_step_present(p31_step_presentation *presentation, p31_value written, const p31_scene_item *item);
/** Styles those faces of the last B-rep that differ from their body. */
void p31_step_present_faces(p31_step_presentation *presentation, const p31_scene_item *body);
void p31_step_present_hatching(p31_step_presentation *presentation, p31_value line,
                               const p31_hatching *hatching, uint32_t set);

/** Writes the layers and what holds the styled items. The writer must have its context. */
void p31_step_presentation_finish(p31_step_presentation *presentation);

#endif
