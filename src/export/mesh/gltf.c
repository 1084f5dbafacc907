#include "export/mesh/gltf.h"

#include "base/error.h"
#include "export/mesh/encode.h"

enum { VECTOR_SIZE = 12 };

/* ---- Accessors ---- */

static bool start_accessor(p31_gltf *gltf, size_t index_size) {
    return P31_PUSH(&gltf->accessors,
                    (p31_gltf_accessor){gltf->buffer_size, .index_size = index_size, .box = p31_box_empty()});
}

static p31_gltf_accessor *extend_accessor(p31_gltf *gltf, size_t size) {
    p31_gltf_accessor *accessor = &gltf->accessors.items[gltf->accessors.count - 1];
    accessor->count++;
    accessor->size += size;
    gltf->buffer_size += size;
    return accessor;
}

static void put_position(p31_gltf *gltf, p31_vec3 rounded) {
    p31_put_singles(gltf->buffer, rounded);
    p31_box_add_point(&extend_accessor(gltf, VECTOR_SIZE)->box, rounded);
}

/* ---- Primitives ---- */

/* SIZE_MAX if memory runs out. */
static size_t material_for(p31_gltf *gltf, const p31_figure *figure, const uint32_t *face) {
    const p31_gltf_material wanted = {figure->pen, figure->kind == P31_FIGURE_SHEET,
                                      p31_placed_tint(&figure->at, face)};
    const float key[] = {(float)wanted.pen, wanted.two_sided,
                         wanted.tint.given ? (float)p31_colour_code(wanted.tint.colour) : -1,
                         wanted.tint.transparency};
    bool added;
    p31_dict_entry *known = p31_dict_insert(&gltf->known_materials, key, sizeof key, &added);
    if (!known || (added && !P31_PUSH(&gltf->materials, wanted)))
        return SIZE_MAX;
    return known->value = added ? gltf->materials.count - 1 : known->value;
}

/* The lines of one set and material share a primitive, as do its points. */
static bool join_primitive(p31_gltf *gltf, const p31_figure *figure) {
    const p31_gltf_primitive *last =
        gltf->primitives.count > 0 ? &gltf->primitives.items[gltf->primitives.count - 1] : NULL;
    const p31_gltf_primitive wanted = {figure->kind == P31_FIGURE_POINT ? P31_GLTF_POINTS : P31_GLTF_LINES,
                                       figure->set, material_for(gltf, figure, NULL),
                                       .positions = gltf->accessors.count};
    return (last && last->set == wanted.set && last->mode == wanted.mode &&
            last->material == wanted.material) ||
           (wanted.material != SIZE_MAX && P31_PUSH(&gltf->primitives, wanted) && start_accessor(gltf, 0));
}

static int by_value(const void *first, const void *second) {
    const uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* Gives the triangles in the order of their materials: each is its material, and below that its number. */
static bool sort_by_material(uint64_t *order, p31_gltf *gltf, const p31_figure *figure,
                             const p31_rounded_mesh *rounded) {
    const uint32_t *faces = figure->triangle_faces, *sources = rounded->sources.items;
    size_t material = 0;
    bool sorted = true;
    for (size_t i = 0; i < rounded->triangles.count; i++) {
        if (i == 0 || (faces && faces[sources[i]] != faces[sources[i - 1]]))
            material = material_for(gltf, figure, faces ? &faces[sources[i]] : NULL);
        if (material == SIZE_MAX)
            return false;
        order[i] = (uint64_t)material << 32 | i;
        sorted = sorted && (i == 0 || order[i - 1] < order[i]);
    }
    if (!sorted)
        p31_sort(order, rounded->triangles.count, sizeof *order, by_value);
    return true;
}

/* A primitive for each material. All share the vertices, whose accessors were the last two. */
static bool put_indices(p31_gltf *gltf, const p31_figure *figure, const p31_rounded_mesh *rounded) {
    const size_t size = figure->mesh->normal_count < UINT16_MAX ? 2 : 4, count = rounded->triangles.count;
    const size_t positions = gltf->accessors.count - 2;
    uint64_t *order = calloc(count + 1, sizeof *order);
    bool ok = order && sort_by_material(order, gltf, figure, rounded);
    for (size_t i = 0; ok && i < count;) {
        const size_t material = order[i] >> 32;
        ok = P31_PUSH(&gltf->primitives, (p31_gltf_primitive){P31_GLTF_TRIANGLES, figure->set, material,
                                                              positions, gltf->accessors.count}) &&
             start_accessor(gltf, size);
        for (; ok && i < count && order[i] >> 32 == material; i++)
            for (size_t k = 0; k < 3; k++) {
                p31_put_word(gltf->buffer, rounded->triangles.items[(uint32_t)order[i]].normals[k], size);
                extend_accessor(gltf, size);
            }
        p31_put_word(gltf->buffer, 0, gltf->buffer_size % 4);
        gltf->buffer_size += gltf->buffer_size % 4;
    }
    free(order);
    return ok;
}

/* A vertex of glTF has one normal, so there is a vertex for each normal of the mesh. */
static bool put_triangles(p31_gltf *gltf, const p31_figure *figure, const p31_rounded_mesh *rounded) {
    const p31_mesh *mesh = figure->mesh;
    uint32_t *point_of = calloc(mesh->normal_count, sizeof *point_of);
    bool ok = point_of && start_accessor(gltf, 0);
    for (size_t i = 0; ok && i < mesh->triangle_count; i++)
        for (size_t k = 0; k < 3; k++)
            point_of[mesh->triangles[i].normals[k]] = mesh->triangles[i].points[k];
    for (size_t i = 0; ok && i < mesh->normal_count; i++)
        put_position(gltf, rounded->points.items[point_of[i]]);
    free(point_of);
    ok = ok && start_accessor(gltf, 0);
    for (size_t i = 0; ok && i < mesh->normal_count; i++) {
        p31_put_singles(gltf->buffer, p31_rounding_turn(&gltf->rounding, mesh->normals[i]));
        extend_accessor(gltf, VECTOR_SIZE);
    }
    return ok && put_indices(gltf, figure, rounded);
}

static p31_status put_body(p31_gltf *gltf, const p31_figure *figure, p31_error *error) {
    p31_rounded_mesh rounded = {0};
    p31_status status = p31_mesh_round(&rounded, figure->mesh, &gltf->rounding, error);
    if (status == P31_OK && !put_triangles(gltf, figure, &rounded))
        status = p31_fail_memory(error);
    p31_rounded_mesh_free(&rounded);
    return status;
}

typedef struct line_writer {
    p31_gltf *gltf;
    const p31_figure *figure;
    p31_vec3 last;
} line_writer;

static bool put_line_point(void *context, p31_vec3 point, bool starts) {
    line_writer *w = context;
    point = p31_rounding_point(&w->gltf->rounding, point);
    if (!starts) {
        if (!join_primitive(w->gltf, w->figure))
            return false;
        put_position(w->gltf, w->last);
        put_position(w->gltf, point);
    }
    w->last = point;
    return true;
}

static p31_status put_figure(p31_gltf *gltf, const p31_figure *figure, p31_error *error) {
    switch (figure->kind) {
    case P31_FIGURE_SOLID:
    case P31_FIGURE_SHEET:
        return put_body(gltf, figure, error);
    case P31_FIGURE_FILL: /* It has the background's colour, and the lines that it hides are gone. */
        return P31_OK;
    case P31_FIGURE_POINT:
        if (!join_primitive(gltf, figure))
            return p31_fail_memory(error);
        put_position(gltf, p31_rounding_point(&gltf->rounding, figure->shape->point));
        return P31_OK;
    default:
        return p31_figure_trace(gltf->exhibit, figure, put_line_point, &(line_writer){gltf, .figure = figure},
                                error);
    }
}

/* ---- The scene ---- */

static int by_set_and_pen(const void *first, const void *second) {
    const p31_figure *a = *(const p31_figure *const *)first, *b = *(const p31_figure *const *)second;
    if (a->set != b->set)
        return a->set < b->set ? -1 : 1;
    if (!a->mesh && !b->mesh && a->pen != b->pen)
        return a->pen < b->pen ? -1 : 1;
    return (a > b) - (a < b);
}

static p31_status put_figures(p31_gltf *gltf, p31_error *error) {
    const size_t count = gltf->exhibit->figures.count;
    const p31_figure **order = calloc(count + 1, sizeof *order);
    if (!order)
        return p31_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        order[i] = &gltf->exhibit->figures.items[i];
    p31_sort(order, count, sizeof *order, by_set_and_pen);
    p31_status status = P31_OK;
    for (size_t i = 0; status == P31_OK && i < count; i++)
        status = put_figure(gltf, order[i], error);
    free(order);
    return status;
}

p31_status p31_gltf_make(p31_gltf *gltf, const p31_exhibit *exhibit, p31_error *error) {
    /* A 2D view stays upright, facing the viewer. */
    *gltf = (p31_gltf){
        exhibit, .rounding = {.scale = exhibit->millimetres / 1000, .y_up = exhibit->scene->dimension == 3}};
    bool moved = false;
    for (size_t i = 0; i < exhibit->scene->placed.count; i++)
        moved = moved || exhibit->scene->placed.items[i].moved;
    if (!moved && p31_rounding_check_single(exhibit, gltf->rounding.origin, NULL) != P31_OK)
        gltf->rounding.origin = p31_v3_lerp(exhibit->box.min, exhibit->box.max, 0.5);
    const p31_status status = p31_output_open_memory(&gltf->buffer, error);
    return status == P31_OK ? put_figures(gltf, error) : status;
}

void p31_gltf_free(p31_gltf *gltf) {
    P31_ARRAY_FREE(&gltf->primitives);
    P31_ARRAY_FREE(&gltf->accessors);
    P31_ARRAY_FREE(&gltf->materials);
    p31_dict_free(&gltf->known_materials);
    p31_output_close(gltf->buffer);
}
