#include "export/bimdump/writer.h"

#include "base/error.h"
#include "export/bimdump/tables.h"
#include "export/mesh/encode.h"
#include "scene/bodies.h"

static int type_of(const p31_pen *pen) {
    static const int types[] = {[P31_HATCH_CONTINUOUS] = 0,
                                [P31_HATCH_DASHED] = 1,
                                [P31_HATCH_CHAIN] = 2,
                                [P31_HATCH_CHAIN_DOUBLE_DASH] = 3,
                                [P31_HATCH_DOTTED] = 4};
    return types[p31_pen_font(pen)];
}

static bool look_alike(const p31_pen *a, const p31_pen *b) {
    return a->width == b->width && type_of(a) == type_of(b) &&
           p31_colour_code(a->colour) == p31_colour_code(b->colour);
}

/* All that the palette could draw, so that the sizes of a family share one table. */
static void put_pens(p31_bim_writer *writer) {
    const p31_pen *pens = writer->exhibit->pens;
    unsigned rows = 0;
    p31_output_puts(writer->tables, "\"$Pen\":[");
    for (size_t i = 0; i < P31_FIGURE_PENS; i++) {
        if (pens[i].unseen || pens[i].width == 0)
            continue;
        for (size_t earlier = 0; earlier < i && writer->pens[i] == 0; earlier++)
            writer->pens[i] = look_alike(&pens[i], &pens[earlier]) ? writer->pens[earlier] : 0;
        if (writer->pens[i] > 0)
            continue;
        p31_bim_put_colour(writer->tables, rows > 0 ? "," : "", (p31_tint){.colour = pens[i].colour});
        p31_put_json_real(writer->tables, ",", type_of(&pens[i]));
        p31_put_json_real(writer->tables, ",", pens[i].width);
        p31_output_putc(writer->tables, ']');
        writer->pens[i] = ++rows;
    }
    p31_output_puts(writer->tables, "],\n");
}

/* Clause 1.3.2: only the digits that mean something. These are micrometres, or a tenth of the tolerance. */
static double steps_in_a_millimetre(const p31_exhibit *exhibit) {
    double steps = 1000;
    while (steps * exhibit->tolerance * exhibit->millimetres < 10 * (1 - P31_ROUNDOFF))
        steps *= 10;
    return steps;
}

p31_status p31_bim_writer_start(p31_bim_writer *writer, const p31_exhibit *exhibit, p31_error *error) {
    *writer = (p31_bim_writer){exhibit,
                               {.scale = exhibit->millimetres, .steps = steps_in_a_millimetre(exhibit)},
                               .tally = {exhibit->scene->dimension, .box = p31_box_empty()},
                               .box = p31_box_empty()};
    p31_status status = p31_output_open_memory(&writer->tables, error);
    if (status == P31_OK)
        status = p31_output_open_memory(&writer->output, error);
    if (status != P31_OK)
        return status;
    p31_output_puts(writer->tables, "\"$MUnits\":[\"mm\",1,0],\n");
    put_pens(writer);
    if (!p31_bim_put_finishes(writer))
        return p31_fail_memory(error);
    return exhibit->scene->facts ? p31_scene_weigh(&writer->kilograms, exhibit->scene, error) : P31_OK;
}

void p31_bim_writer_free(p31_bim_writer *writer) {
    free(writer->brushes);
    p31_output_close(writer->tables);
    p31_output_close(writer->output);
}

unsigned p31_bim_brush_of(const p31_bim_writer *writer, const p31_figure *figure) {
    return writer->brushes[figure - writer->exhibit->figures.items];
}

unsigned p31_bim_pen_of(const p31_bim_writer *writer, const p31_figure *figure) {
    return writer->pens[figure->mesh ? figure->edge_pen : figure->pen];
}

void p31_bim_put_style_and_box(p31_bim_writer *writer, const p31_figure *figure) {
    p31_output_printf(writer->output, ",\"S\":[%d,%u]", figure ? (int)p31_bim_brush_of(writer, figure) : 0,
                      figure ? p31_bim_pen_of(writer, figure) : 0);
    p31_bim_put_box(writer->output, &writer->box, writer->tally.dimension);
    p31_box_add_box(&writer->tally.box, &writer->box);
    writer->box = p31_box_empty();
}

void p31_bim_put_key(p31_bim_writer *writer, const char *code, size_t index) {
    if (index > 0)
        p31_output_printf(writer->output, "\"%s%zu\":", code, index);
    else
        p31_output_printf(writer->output, "\"%s\":", code);
}
