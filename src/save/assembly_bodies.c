/* An assembly's bodies, with their measures and triangles, as plain arrays. */
#include "base/error.h"
#include "export/export.h"
#include "save/assembly.h"
#include "scene/facts.h"

#include <string.h>

/* ---- The list ---- */

static void put_transform(double rows[4][4], const p31_transform *t) {
    const p31_vec3 columns[] = {p31_v3_scale(t->x, t->scale), p31_v3_scale(t->y, t->scale),
                                p31_v3_scale(t->z, t->scale), t->shift};
    for (size_t i = 0; i < P31_COUNT(columns); i++) {
        rows[0][i] = columns[i].x;
        rows[1][i] = columns[i].y;
        rows[2][i] = columns[i].z;
    }
    rows[3][3] = 1;
}

/* NULL if memory runs out. */
static const char *const *path_of(size_t *count, p31_scene *scene, size_t set) {
    *count = 1;
    for (size_t each = set; each != P31_ROOT_SET; each = scene->sets.items[each].parent)
        ++*count;
    const char **names = P31_NEW_ARRAY(&scene->arena, const char *, *count);
    for (size_t i = *count; names && i-- > 0; set = scene->sets.items[set].parent)
        names[i] = i == 0 ? scene->name : scene->sets.items[set].name;
    return names;
}

static bool describe(p31_assembly_body *body, p31_scene *scene, const p31_placed_item *at) {
    const p31_scene_item *item = at->item;
    const p31_product *product = at->in->product;
    const char *holder = item->set == P31_ROOT_SET ? product->name : product->sets.items[item->set].name;
    const p31_tint tint = p31_placed_tint(at, NULL);
    *body = (p31_assembly_body){item->name && *item->name ? item->name : holder, product->name,
                                .solid = item->kind == P31_ITEM_SOLID, .has_colour = tint.given,
                                .colour = {tint.colour.red / 255.0, tint.colour.green / 255.0,
                                           tint.colour.blue / 255.0, 1 - (double)tint.transparency}};
    put_transform(body->transform, &at->in->transform);
    body->path = path_of(&body->path_count, scene, at->set);
    return body->path != NULL;
}

bool p31_assembly_list_bodies(p31_assembly *assembly) {
    p31_dict firsts = {0};
    bool ok = true;
    for (p31_placed_item at = {0}; ok && p31_scene_next(assembly->scene, &at);) {
        if (!p31_item_is_body(at.item))
            continue;
        p31_listed_body body = {.at = at};
        const uintptr_t key = (uintptr_t)at.item;
        bool added;
        p31_dict_entry *first = p31_dict_insert(&firsts, &key, sizeof key, &added);
        ok = first && describe(&body.shown, assembly->scene, &at);
        if (ok)
            body.shown.shape = first->value = added ? assembly->bodies.count : first->value;
        ok = ok && P31_PUSH(&assembly->bodies, body);
    }
    p31_dict_free(&firsts);
    return ok;
}

size_t p31_assembly_body_count(const p31_assembly *assembly) {
    return assembly->bodies.count;
}

const p31_assembly_body *p31_assembly_body_at(const p31_assembly *assembly, size_t index) {
    return index < assembly->bodies.count ? &assembly->bodies.items[index].shown : NULL;
}

static p31_status check_index(const p31_assembly *assembly, size_t body, p31_error *error) {
    if (body != P31_ALL_BODIES && body >= assembly->bodies.count)
        return p31_fail(error, P31_E_USAGE, "there is no body %zu among %zu", body, assembly->bodies.count);
    return P31_OK;
}

/* ---- Measures ---- */

static void put_vector(double coordinates[3], p31_vec3 vector) {
    memcpy(coordinates, (const double[]){vector.x, vector.y, vector.z}, 3 * sizeof *coordinates);
}

p31_status p31_assembly_measure(p31_assembly *assembly, size_t body, p31_measures *measures,
                                p31_error *error) {
    *measures = (p31_measures){0};
    if (body == P31_ALL_BODIES)
        return p31_export_measures(measures, assembly->scene, error);
    p31_status status = check_index(assembly, body, error);
    if (status != P31_OK)
        return status;
    const p31_placed_item *at = &assembly->bodies.items[body].at;
    const p31_transform *move = &at->in->transform;
    p31_box box;
    p31_mass mass = {0};
    status = p31_body_box(&box, assembly->scene, at->item, move, error);
    if (status == P31_OK)
        status = p31_body_mass(&mass, assembly->scene, at->item, error);
    if (status != P31_OK || p31_box_is_empty(&box))
        return status;
    *measures = (p31_measures){true, .solids = mass.solid_count, .volume = mass.volume * pow(move->scale, 3),
                               .area = mass.area * pow(move->scale, 2)};
    put_vector(measures->low, box.min);
    put_vector(measures->high, box.max);
    if (at->item->kind == P31_ITEM_SHEET) {
        measures->solids = 0;
        measures->volume = 0;
    }
    measures->mass = p31_kilograms(measures->volume, assembly->scene->units,
                                   p31_item_material(at->in->product, at->item).density);
    put_vector(measures->centroid, p31_transform_point(move, mass.centroid));
    return P31_OK;
}

/* ---- Triangles ---- */

typedef struct gathering {
    p31_mesh_options options;
    P31_ARRAY(p31_vec3) points;
    P31_ARRAY(p31_vec3) normals;
    P31_ARRAY(uint32_t) corners;
} gathering;

/* Only the points that a triangle uses are kept, in the order of their first use. */
static bool gather(gathering *all, const p31_mesh *mesh, const p31_transform *move) {
    const bool welded = all->options.welded, mirrors = p31_transform_mirrors(move);
    size_t *numbers = calloc((welded ? mesh->point_count : mesh->normal_count) + 1, sizeof *numbers);
    bool ok = numbers != NULL;
    for (size_t i = 0; ok && i < 3 * mesh->triangle_count; i++) {
        const p31_triangle *triangle = &mesh->triangles[i / 3];
        const size_t corner = mirrors ? 2 - i % 3 : i % 3;
        const uint32_t point = triangle->points[corner], normal = triangle->normals[corner];
        size_t *number = &numbers[welded ? point : normal];
        if (*number == 0) {
            ok = P31_PUSH(&all->points, p31_transform_point(move, mesh->points[point])) &&
                 (welded || P31_PUSH(&all->normals, p31_transform_direction(move, mesh->normals[normal])));
            *number = all->points.count;
        }
        ok = ok && P31_PUSH(&all->corners, (uint32_t)(*number - 1));
    }
    free(numbers);
    return ok;
}

static p31_status gather_body(gathering *all, const p31_scene *scene, const p31_placed_item *at,
                              p31_error *error) {
    const p31_transform unmoved = p31_transform_identity();
    p31_body_triangles triangles;
    const p31_status status = p31_export_triangles(&triangles, scene, at, all->options.tolerance, error);
    if (status != P31_OK)
        return status;
    if (all->points.count + 3 * triangles.mesh->triangle_count > INT32_MAX)
        return p31_fail(error, P31_E_LIMIT, "the mesh has too many points; give a larger tolerance");
    return gather(all, triangles.mesh, all->options.unplaced ? &unmoved : &at->in->transform)
               ? P31_OK
               : p31_fail_memory(error);
}

/* NULL if memory runs out. */
static p31_assembly_mesh *in_one_block(const gathering *all) {
    const size_t points = all->points.count, normals = all->normals.count, corners = all->corners.count;
    p31_assembly_mesh *mesh =
        malloc(sizeof *mesh + (points + normals) * sizeof *mesh->points + corners * sizeof(uint32_t));
    if (!mesh)
        return NULL;
    double(*vectors)[3] = (void *)(mesh + 1);
    *mesh = (p31_assembly_mesh){vectors, all->options.welded ? NULL : vectors + points,
                                (void *)(vectors + points + normals), points, .triangle_count = corners / 3};
    for (size_t i = 0; i < points + normals; i++)
        put_vector(vectors[i], i < points ? all->points.items[i] : all->normals.items[i - points]);
    if (corners > 0)
        memcpy(mesh->triangles, all->corners.items, corners * sizeof(uint32_t));
    return mesh;
}

static p31_status choose_tolerance(p31_assembly *assembly, double *tolerance, p31_error *error) {
    if (!isfinite(*tolerance) || *tolerance < 0)
        return p31_fail(error, P31_E_USAGE, "the tolerance must be a length above 0");
    if (assembly->size == 0) {
        p31_box box;
        const p31_status status = p31_scene_box(&box, assembly->scene, error);
        if (status != P31_OK)
            return status;
        assembly->size = p31_box_is_empty(&box) ? P31_EPS : fmax(p31_box_diagonal(&box), P31_EPS);
    }
    return p31_tolerance_choose(tolerance, P31_MESH_SHARE, assembly->size, error);
}

p31_status p31_assembly_triangulate(p31_assembly *assembly, size_t body, const p31_mesh_options *options,
                                    p31_assembly_mesh **mesh, p31_error *error) {
    *mesh = NULL;
    gathering all = {.options = options ? *options : (p31_mesh_options){0}};
    p31_status status = check_index(assembly, body, error);
    if (status == P31_OK)
        status = choose_tolerance(assembly, &all.options.tolerance, error);
    const size_t end = body == P31_ALL_BODIES ? assembly->bodies.count : body + 1;
    for (size_t i = body == P31_ALL_BODIES ? 0 : body; status == P31_OK && i < end; i++)
        status = gather_body(&all, assembly->scene, &assembly->bodies.items[i].at, error);
    if (status == P31_OK && !(*mesh = in_one_block(&all)))
        status = p31_fail_memory(error);
    P31_ARRAY_FREE(&all.points);
    P31_ARRAY_FREE(&all.normals);
    P31_ARRAY_FREE(&all.corners);
    return status;
}
