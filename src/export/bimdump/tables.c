#include "export/bimdump/tables.h"

#include "export/mesh/encode.h"
#include "scene/facts.h"

#include <string.h>

typedef struct tabulator {
    p31_bim_writer *writer;
    p31_dict brushes, materials;
    bool failed;
} tabulator;

static int opacity_of(p31_tint tint) {
    return (int)lround(255 * (1 - (double)tint.transparency));
}

void p31_bim_put_colour(p31_output *output, const char *before, p31_tint tint) {
    p31_output_printf(output, "%s[%d,%d,%d,%d", before, tint.colour.red, tint.colour.green, tint.colour.blue,
                      opacity_of(tint));
}

static void put_brush(p31_output *tables, const char *before, p31_tint tint) {
    p31_bim_put_colour(tables, before, tint);
    p31_output_puts(tables, ",0,0,0,0,0,1]");
}

/* Adds a row at a colour's first use. */
static unsigned brush_for(tabulator *t, p31_tint tint) {
    if (!tint.given)
        return P31_BRUSH_SURFACE;
    const uint32_t key = p31_colour_code(tint.colour) << 8 | (uint32_t)opacity_of(tint);
    bool added;
    p31_dict_entry *row = p31_dict_insert(&t->brushes, &key, sizeof key, &added);
    t->failed |= !row;
    if (row && added) {
        row->value = P31_BRUSH_DOT + t->brushes.count;
        put_brush(t->writer->tables, ",", tint);
    }
    return row ? (unsigned)row->value : P31_BRUSH_SURFACE;
}

static p31_tint tint_of_triangle(const p31_figure *body, size_t index) {
    return p31_placed_tint(&body->at, body->triangle_faces ? &body->triangle_faces[index] : NULL);
}

/* An element has one brush. This vote finds the colour that covers most of a body, if one does. */
static p31_tint main_tint(const p31_figure *body) {
    const p31_body_notes *notes = body->at.item->notes;
    p31_tint leader = p31_placed_tint(&body->at, NULL);
    double lead = 0;
    for (size_t i = 0; notes && notes->face_styles && i < body->mesh->triangle_count; i++) {
        const uint32_t *corners = body->mesh->triangles[i].points;
        const p31_vec3 *points = body->mesh->points, start = points[corners[0]];
        const double area = p31_v3_length(
            p31_v3_cross(p31_v3_sub(points[corners[1]], start), p31_v3_sub(points[corners[2]], start)));
        const p31_tint tint = tint_of_triangle(body, i);
        lead += tint.given == leader.given && p31_colour_code(tint.colour) == p31_colour_code(leader.colour)
                    ? area
                    : -area;
        if (lead < 0) {
            leader = tint;
            lead = -lead;
        }
    }
    return leader;
}

static void put_brushes(tabulator *t) {
    static const char *const styles[] = {[P31_BRUSH_SURFACE] = "solid_surface",
                                         [P31_BRUSH_FILL] = "opaque_fill_area",
                                         [P31_BRUSH_DOT] = "dot_point"};
    const p31_exhibit *exhibit = t->writer->exhibit;
    for (size_t brush = P31_BRUSH_SURFACE; brush <= P31_BRUSH_DOT; brush++)
        put_brush(t->writer->tables, brush == P31_BRUSH_SURFACE ? "\"$Brush\":[" : ",",
                  (p31_tint){.colour = p31_palette_find(&exhibit->palette, styles[brush])->colour});
    const p31_part_facts *facts = exhibit->scene->facts;
    for (size_t i = 0; facts && i < facts->set_count; i++)
        brush_for(t, p31_set_tint(&facts->sets[i]));
    for (size_t i = 0; i < exhibit->figures.count; i++) {
        const p31_figure *figure = &exhibit->figures.items[i];
        t->writer->brushes[i] = figure->mesh                      ? brush_for(t, main_tint(figure))
                                : figure->kind == P31_FIGURE_FILL ? P31_BRUSH_FILL
                                : exhibit->pens[figure->pen].marker == P31_MARKER_DOT ? P31_BRUSH_DOT
                                                                                      : P31_BRUSH_NONE;
    }
    p31_output_puts(t->writer->tables, "],\n");
}

static void put_material(tabulator *t, p31_material material, p31_tint tint) {
    p31_output *tables = t->writer->tables;
    bool added = false;
    t->failed |=
        material.name && !p31_dict_insert(&t->materials, material.name, strlen(material.name), &added);
    if (!added || t->failed)
        return;
    p31_put_json_text(tables, t->materials.count == 1 ? "\"$Material\":[[" : ",[", material.name);
    p31_output_printf(tables, ",0,%u,[", brush_for(t, tint));
    if (material.density > 0) {
        p31_put_json_real(tables, "[\"" P31_BIM_DENSITY "\",", material.density);
        p31_output_puts(tables, ",0]");
    }
    p31_output_puts(tables, "]]");
}

static void put_materials(tabulator *t) {
    const p31_scene *scene = t->writer->exhibit->scene;
    const p31_part_facts *facts = scene->facts;
    if (facts)
        put_material(t, facts->material, (p31_tint){0});
    for (size_t i = 0; facts && i < facts->set_count; i++)
        put_material(t, facts->sets[i].material, p31_set_tint(&facts->sets[i]));
    for (size_t i = 0; !facts && i < scene->products.count; i++)
        put_material(t, (p31_material){scene->products.items[i]->material, scene->products.items[i]->density},
                     (p31_tint){0});
    p31_output_puts(t->writer->tables, t->materials.count > 0 ? "],\n" : "");
}

bool p31_bim_put_finishes(p31_bim_writer *writer) {
    writer->brushes = calloc(writer->exhibit->figures.count + 1, sizeof *writer->brushes);
    if (!writer->brushes)
        return false;
    tabulator t = {.writer = writer};
    put_brushes(&t);
    put_materials(&t);
    if (p31_bim_class(writer)) {
        p31_put_json_text(writer->tables, P31_BIM_CLASS_TABLE "[", p31_bim_class(writer));
        p31_output_puts(writer->tables, "],\n");
    }
    p31_dict_free(&t.brushes);
    p31_dict_free(&t.materials);
    return !t.failed;
}
