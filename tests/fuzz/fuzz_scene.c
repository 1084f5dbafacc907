/* Any file becomes a scene or is refused for its size, and every index and number in that scene can be used.
 */
#include "fuzz/target.h"
#include "fuzz/token_mutator.h"
#include "step/read/scene.h"

static void check_brep(const p31_brep *brep) {
    for (size_t i = 0; i < brep->edge_count; i++) {
        const p31_brep_edge *edge = &brep->edges[i];
        require(edge->start < brep->vertex_count && edge->end < brep->vertex_count);
        require(edge->path.curve.start <= edge->path.curve.end);
        p31_path_point(&edge->path, edge->path.curve.end, NULL, NULL);
    }
    for (size_t i = 0; i < brep->use_count; i++)
        require(brep->uses[i].edge < brep->edge_count);
    for (const p31_brep_loop *loop = brep->loops; loop != brep->loops + brep->loop_count; loop++)
        require(loop->use_count ? loop->first_use + loop->use_count <= brep->use_count
                                : loop->vertex < brep->vertex_count);
    for (size_t i = 0; i < brep->face_count; i++) {
        require(brep->faces[i].first_loop + brep->faces[i].loop_count <= brep->loop_count);
        p31_surface_point(&brep->faces[i].surface, p31_v2(0, 0));
    }
    for (size_t i = 0; i < brep->shell_count; i++)
        require(brep->shells[i].first_face + brep->shells[i].face_count <= brep->face_count);
}

static void check_mesh(const p31_mesh *mesh) {
    for (size_t i = 0; i < 3 * mesh->triangle_count; i++)
        require(mesh->triangles[i / 3].points[i % 3] < mesh->point_count &&
                mesh->triangles[i / 3].normals[i % 3] < mesh->normal_count);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    p31_model *model;
    p31_scene *scene = NULL;
    p31_report *report = p31_report_create();
    if (p31_model_read_memory(&model, bytes, size, NULL, report, NULL) == P31_OK) {
        const p31_status status = p31_scene_read(&scene, NULL, model, NULL, report, NULL);
        require(status == P31_OK || status == P31_E_LIMIT);
        p31_model_free(model);
    }
    for (size_t i = 0; scene && i < scene->products.count; i++)
        for (size_t k = 0; k < scene->products.items[i]->items.count; k++) {
            const p31_scene_item *item = &scene->products.items[i]->items.items[k];
            require(item->set < scene->products.items[i]->sets.count);
            if (item->brep)
                check_brep(item->brep);
            if (item->mesh)
                check_mesh(item->mesh);
        }
    p31_scene_free(scene);
    p31_report_destroy(report);
    return 0;
}
