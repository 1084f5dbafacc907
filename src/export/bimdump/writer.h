/** @file A scene's figures and parameters as the primitives of BimDump, in millimetres. */
#ifndef P31_EXPORT_BIMDUMP_WRITER_H
#define P31_EXPORT_BIMDUMP_WRITER_H

#include "export/bimdump/document.h"
#include "export/mesh/rounding.h"

#define P31_BIM_DENSITY "Density (kg/m3)"

/** The first rows of $Brush. Those for the colours of bodies follow. */
typedef enum p31_bim_brush { P31_BRUSH_NONE, P31_BRUSH_SURFACE, P31_BRUSH_FILL, P31_BRUSH_DOT } p31_bim_brush;

typedef struct p31_bim_writer {
    const p31_exhibit *exhibit;
    p31_rounding rounding;
    unsigned pens[P31_FIGURE_PENS]; /**< The row of $Pen for each of the scene's, or 0. */
    unsigned *brushes;              /**< The row of $Brush for each figure, or 0. */
    double kilograms;               /**< Of a view whose densities are known; else 0. */
    p31_output *tables;             /**< In memory. See tables.h. */
    p31_output *output;             /**< In memory. */
    p31_bim_tally tally;
    p31_box box; /**< About the primitives since it was last emptied. */
} p31_bim_writer;

/** Writes the tables. The caller frees the writer, also after a failure. */
p31_status p31_bim_writer_start(p31_bim_writer *writer, const p31_exhibit *exhibit, p31_error *error);

void p31_bim_writer_free(p31_bim_writer *writer);

/** Writes the primitives S and B of an element, after a comma, and empties the box. `figure` may be NULL. */
void p31_bim_put_style_and_box(p31_bim_writer *writer, const p31_figure *figure);

/** NULL if the part has none. */
static inline const char *p31_bim_class(const p31_bim_writer *writer) {
    const p31_part_facts *facts = writer->exhibit->scene->facts;
    return facts ? facts->class_name : NULL;
}

/** The row of $Brush for one of the exhibit's figures. */
unsigned p31_bim_brush_of(const p31_bim_writer *writer, const p31_figure *figure);

/** The row of $Pen for a figure's lines, or for a body's edges. */
unsigned p31_bim_pen_of(const p31_bim_writer *writer, const p31_figure *figure);

/** Writes the key of a primitive. With an `index` of 0 it has none. */
void p31_bim_put_key(p31_bim_writer *writer, const char *code, size_t index);

/* Each writes a figure as one primitive, with its key. */
p31_status p31_bim_put_spatial(p31_bim_writer *writer, const p31_figure *figure, size_t index,
                               p31_error *error);
p31_status p31_bim_put_flat(p31_bim_writer *writer, const p31_figure *figure, size_t index, p31_error *error);

static inline p31_status p31_bim_put_figure(p31_bim_writer *writer, const p31_figure *figure, size_t index,
                                            p31_error *error) {
    return (writer->tally.dimension == 2 ? p31_bim_put_flat : p31_bim_put_spatial)(writer, figure, index,
                                                                                   error);
}

/** Writes the parameters as the records of a property set, with `separator` before the first. */
p31_status p31_bim_put_parameters(p31_output *output, const p31_scene *scene, const char *separator,
                                  p31_error *error);

/** Writes the class and the property sets P1 and P2 of the whole part, after a comma. With a `solid`, the
 * material is that solid's. */
p31_status p31_bim_put_properties(p31_bim_writer *writer, const p31_figure *solid, p31_error *error);

#endif
