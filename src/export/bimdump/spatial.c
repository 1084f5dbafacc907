/* The primitives of a 3D model (clause 7.5). */
#include "base/error.h"
#include "export/bimdump/writer.h"
#include "export/mesh/encode.h"

static void put_point(p31_bim_writer *writer, const char *before, p31_vec3 rounded) {
    p31_put_json_point(writer->output, before, rounded, 3);
    p31_box_add_point(&writer->box, rounded);
}

/* The mesh numbers its normals face by face, so a face starts at a triangle after which no earlier normal
 * returns. `lowest` has, for each triangle, the lowest normal from there on. */
static void put_faces(p31_bim_writer *writer, const p31_rounded_mesh *rounded, const uint32_t *lowest) {
    uint32_t highest = 0;
    for (size_t i = 0; i < rounded->triangles.count; i++) {
        const p31_triangle *triangle = &rounded->triangles.items[i];
        p31_output_puts(writer->output, i == 0 ? "[[" : lowest[i] > highest ? "],[" : ",");
        for (size_t k = 0; k < 3; k++) {
            put_point(writer, k == 0 ? "[" : ",", rounded->points.items[triangle->points[k]]);
            highest = triangle->normals[k] > highest ? triangle->normals[k] : highest;
        }
        p31_output_putc(writer->output, ']');
    }
    p31_output_puts(writer->output, "]]");
    writer->tally.triangles += rounded->triangles.count;
}

static uint32_t *find_lowest_normals(const p31_rounded_mesh *rounded) {
    uint32_t *lowest = calloc(rounded->triangles.count, sizeof *lowest), so_far = UINT32_MAX;
    for (size_t i = rounded->triangles.count; lowest && i-- > 0;) {
        const uint32_t *normals = rounded->triangles.items[i].normals;
        for (size_t k = 0; k < 3; k++)
            so_far = normals[k] < so_far ? normals[k] : so_far;
        lowest[i] = so_far;
    }
    return lowest;
}

static p31_status put_body(p31_bim_writer *writer, const p31_mesh *mesh, p31_error *error) {
    p31_rounded_mesh rounded = {0};
    p31_status status = p31_mesh_round(&rounded, mesh, &writer->rounding, error);
    uint32_t *lowest = status == P31_OK ? find_lowest_normals(&rounded) : NULL;
    if (lowest)
        put_faces(writer, &rounded, lowest);
    else if (status == P31_OK)
        status = p31_fail_memory(error);
    free(lowest);
    p31_rounded_mesh_free(&rounded);
    return status;
}

static bool put_line_point(void *context, p31_vec3 point, bool starts) {
    p31_bim_writer *writer = context;
    put_point(writer, starts ? ",[" : ",", p31_rounding_point(&writer->rounding, point));
    writer->tally.lines += !starts;
    return true;
}

p31_status p31_bim_put_spatial(p31_bim_writer *writer, const p31_figure *figure, size_t index,
                               p31_error *error) {
    if (figure->mesh) {
        p31_bim_put_key(writer, figure->kind == P31_FIGURE_SOLID ? "Ga" : "Qa", index);
        return put_body(writer, figure->mesh, error);
    }
    if (figure->kind == P31_FIGURE_POINT) {
        p31_bim_put_key(writer, "Da", index);
        put_point(writer, "[", p31_rounding_point(&writer->rounding, figure->shape->point));
        p31_output_putc(writer->output, ']');
        return P31_OK;
    }
    /* In space there is no hatching, so this is a wire: one line. */
    p31_bim_put_key(writer, "Lc", index);
    p31_put_json_real(writer->output, "[[", writer->pens[figure->pen]);
    const p31_status status = p31_figure_trace(writer->exhibit, figure, put_line_point, writer, error);
    p31_output_puts(writer->output, "]]]");
    return status;
}
