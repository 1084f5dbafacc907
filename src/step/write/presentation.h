/** @file Colours, line fonts, markers and layers. */
#ifndef P31_STEP_WRITE_PRESENTATION_H
#define P31_STEP_WRITE_PRESENTATION_H

#include "export/job.h"
#include "scene/palette.h"
#include "step/write/writer.h"
#include "view/part.h"

typedef struct p31_step_presentation {
    p31_step_writer *step;
    const p31_part *part;
    p31_palette palette;
    /** Whether items with the default styles are styled too. In AP214 they are not, unless the user chose
     *  colours, since its rule subtype_mandatory_founded_item is so worded that any style breaks it. */
    bool styles_defaults;
    p31_dict styles;      /**< The style assignments that have been written, by what they look like. */
    p31_values styled;    /**< Every STYLED_ITEM. */
    p31_values invisible; /**< Those of them that only help construction. */
    p31_values *layers;   /**< The items of each set. */
} p31_step_presentation;

/** The presentation must be freed even if this fails. */
p31_status p31_step_presentation_start(p31_step_presentation *presentation, p31_step_writer *writer,
                                       const p31_export_job *job, p31_error *error);
void p31_step_presentation_free(p31_step_presentation *presentation);

/** Styles an item that has been written, unless its look is the null style, and puts it on its set's
 *  layer. */
void p31_step_present(p31_step_presentation *presentation, p31_value item, const p31_look *look,
                      uint32_t set);
void p31_step_present_hatching(p31_step_presentation *presentation, p31_value line,
                               const p31_hatching *hatching, uint32_t set);

/** Writes the layers and what holds the styled items. The writer must have its context. */
void p31_step_presentation_finish(p31_step_presentation *presentation);

#endif
