/* Binary STL, in millimetres. */
#include "base/error.h"
#include "base/utf8.h"
#include "export/mesh/encode.h"
#include "export/mesh/rounding.h"

#include <string.h>

enum { HEADER_SIZE = 80 };

/* It must not start with "solid", which marks the text form. Slicers look for "COLOR=" and "MATERIAL=" in it,
 * so a name loses its equals signs. */
static void put_header(p31_output *output, const char *name) {
    char header[HEADER_SIZE] = "plib31, in millimetres: ";
    const size_t start = strlen(header), length = p31_utf8_fit(name, strlen(name), HEADER_SIZE - 1 - start);
    for (size_t i = 0; i < length; i++)
        header[start + i] = (char)(name[i] == '=' || (unsigned char)name[i] < ' ' ? ' ' : name[i]);
    p31_output_write(output, header, sizeof header);
}

static void put_facets(p31_output *output, const p31_rounded_mesh *rounded, const p31_mesh *mesh) {
    for (size_t i = 0; i < rounded->triangles.count; i++) {
        const p31_triangle *triangle = &rounded->triangles.items[i];
        p31_vec3 corners[3];
        for (size_t k = 0; k < 3; k++)
            corners[k] = rounded->points.items[triangle->points[k]];
        const p31_vec3 normal =
            p31_v3_cross(p31_v3_sub(corners[1], corners[0]), p31_v3_sub(corners[2], corners[0]));
        p31_put_singles(output, p31_v3_length(normal) > 0 ? p31_v3_unit(normal)
                                                          : mesh->normals[triangle->normals[0]]);
        for (size_t k = 0; k < 3; k++)
            p31_put_singles(output, corners[k]);
        p31_put_word(output, 0, 2);
    }
}

static bool has_kind(const p31_exhibit *exhibit, p31_figure_kind kind) {
    for (size_t i = 0; i < exhibit->figures.count; i++)
        if (exhibit->figures.items[i].kind == kind)
            return true;
    return false;
}

static p31_status put_bodies(p31_output *facets, size_t *count, const p31_exhibit *exhibit,
                             p31_figure_kind kind, p31_error *error) {
    const p31_rounding rounding = {.scale = exhibit->millimetres};
    p31_rounded_mesh rounded = {0};
    p31_status status = p31_rounding_check_single(exhibit, rounding.origin, error);
    for (size_t i = 0; status == P31_OK && i < exhibit->figures.count; i++) {
        const p31_figure *figure = &exhibit->figures.items[i];
        if (figure->kind == kind &&
            (status = p31_mesh_round(&rounded, figure->mesh, &rounding, error)) == P31_OK) {
            put_facets(facets, &rounded, figure->mesh);
            *count += rounded.triangles.count;
        }
    }
    p31_rounded_mesh_free(&rounded);
    if (status == P31_OK && *count > UINT32_MAX)
        return p31_fail(error, P31_E_LIMIT, "STL cannot hold %zu triangles; give a larger tolerance", *count);
    return status;
}

static p31_status write_stl(const p31_exhibit *exhibit, p31_output *output, p31_error *error) {
    /* Beside solids, a planar surface would leave the file's one mesh open. */
    const p31_figure_kind kind = has_kind(exhibit, P31_FIGURE_SOLID) ? P31_FIGURE_SOLID : P31_FIGURE_SHEET;
    if (!has_kind(exhibit, kind))
        return p31_fail(error, P31_E_INPUT,
                        "STL holds only triangles, and the part has no solid or planar surface; .glb, .svg "
                        "and .dxf hold its curves and points");
    p31_output *facets = NULL;
    size_t count = 0;
    p31_status status = p31_output_open_memory(&facets, error);
    if (status == P31_OK)
        status = put_bodies(facets, &count, exhibit, kind, error);
    if (status == P31_OK) {
        put_header(output, exhibit->scene->name);
        p31_put_word(output, (uint32_t)count, 4);
        status = p31_put_memory(output, facets, error);
    }
    p31_output_close(facets);
    return status;
}

p31_status p31_export_stl(const p31_scene *scene, const p31_export_options *options, p31_output *output,
                          p31_error *error) {
    return p31_exhibit_export(scene, options, write_stl, output, error);
}
