#include "scene/meshes.h"

#include "base/error.h"
#include "base/report.h"
#include "scene/bodies.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { NAMED_FACES_MAX = 4 };

p31_status p31_body_meshed(const p31_brep_mesh **mesh, const p31_scene *scene, const p31_scene_item *body,
                           double tolerance, p31_error *error) {
    const p31_brep *brep;
    *mesh = NULL;
    p31_status status = p31_body_brep(&brep, scene, body, error);
    if (status != P31_OK)
        return status;
    p31_scene_store *store = scene->store;
    uint64_t key[2] = {(uintptr_t)(body->brep ? (const void *)brep : body)};
    memcpy(&key[1], &tolerance, sizeof tolerance);
    p31_dict_entry *entry = p31_dict_insert(&store->known, key, sizeof key, NULL);
    if (!entry || !P31_RESERVE(&store->meshes, store->meshes.count + 1))
        return p31_fail_memory(error);
    if (entry->value == 0) {
        p31_brep_mesh *made = P31_NEW(&store->arena, p31_brep_mesh);
        status =
            made ? p31_brep_mesh_make(made, &store->arena, brep, tolerance, error) : p31_fail_memory(error);
        if (status != P31_OK)
            return status;
        store->meshes.items[store->meshes.count++] = made;
        entry->value = store->meshes.count;
    }
    *mesh = store->meshes.items[entry->value - 1];
    return P31_OK;
}

static const char *product_name(const p31_scene *scene, const p31_scene_item *body) {
    for (size_t i = 0; i < scene->products.count; i++) {
        const p31_product *product = scene->products.items[i];
        if (body->index < product->items.count && &product->items.items[body->index] == body)
            return product->name;
    }
    return scene->name;
}

p31_status p31_body_check_mesh(const p31_brep_mesh *mesh, const p31_scene *scene, const p31_scene_item *body,
                               p31_error *error) {
    if (mesh->failure_count == 0)
        return P31_OK;
    char list[NAMED_FACES_MAX * 96] = "";
    const uint64_t *instances = body->notes ? body->notes->faces : NULL;
    size_t named = 0;
    for (size_t face = 0; named < mesh->failure_count && named < NAMED_FACES_MAX; face++) {
        if (!mesh->faces[face].failure)
            continue;
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%sface %s%" PRIu64 " (%s)", named++ ? ", " : "",
                 instances ? "#" : "", instances ? instances[face] : face + 1, mesh->faces[face].failure);
    }
    const size_t used = strlen(list);
    if (named < mesh->failure_count)
        snprintf(list + used, sizeof list - used, " and %zu more", mesh->failure_count - named);
    return p31_fail(error, P31_E_INPUT, "no triangles could be made for %s of \"%s\"", list,
                    product_name(scene, body));
}

/* A body comes up at each of its places, and is named once. */
static p31_status note_omission(p31_report *omissions, const char *message, p31_error *error) {
    for (size_t i = p31_report_count(omissions); i-- > 0;)
        if (strcmp(p31_report_at(omissions, i)->message, message) == 0)
            return P31_OK;
    const p31_finding finding = {P31_SEVERITY_WARNING, P31_FINDING_GEOMETRY, .rule = "face.unmeshed"};
    return p31_report_add(omissions, finding, "%s", message) == P31_OK ? P31_OK : p31_fail_memory(error);
}

p31_status p31_body_note_unmeshed(const p31_brep_mesh *mesh, const p31_scene *scene,
                                  const p31_scene_item *body, p31_error *error) {
    if (!scene->omissions)
        return p31_body_check_mesh(mesh, scene, body, error);
    p31_error fault;
    return p31_body_check_mesh(mesh, scene, body, &fault) == P31_OK
               ? P31_OK
               : note_omission(scene->omissions, fault.message, error);
}

p31_status p31_body_mesh(const p31_mesh **mesh, const p31_scene *scene, const p31_scene_item *body,
                         double tolerance, p31_error *error) {
    if ((*mesh = body->mesh) != NULL)
        return P31_OK;
    const p31_brep_mesh *made;
    p31_status status = p31_body_meshed(&made, scene, body, tolerance, error);
    if (status == P31_OK && (status = p31_body_check_mesh(made, scene, body, error)) == P31_OK)
        *mesh = &made->mesh;
    return status;
}
