#include "compare/lumps.h"

#include "api/view.h"
#include "base/error.h"
#include "brep/mass.h"
#include "compare/skin.h"
#include "plib31/propositions.h"
#include "plib31/view.h"
#include "scene/bodies.h"
#include "scene/meshes.h"
#include "solid/view_scene.h"

/* `shells` is a boundary that has only the lump's shells. */
static p31_status measure(p31_lump *lump, p31_arena *arena, const p31_brep *shells,
                          const p31_divided_edge *edges, p31_vec3 origin, p31_error *error) {
    p31_moments *sums = P31_NEW_ARRAY(arena, p31_moments, shells->shell_count);
    p31_status status = sums ? P31_OK : p31_fail_memory(error);
    lump->first_face = shells->shells[0].first_face;
    for (size_t i = 0; status == P31_OK && i < shells->shell_count; i++)
        for (uint32_t k = 0; status == P31_OK && k < shells->shells[i].face_count; k++) {
            const uint32_t face = shells->shells[i].first_face + k;
            const p31_arena_mark mark = p31_arena_save(arena);
            p31_chart chart;
            if ((status = p31_chart_make(&chart, arena, lump->brep, face, edges, error)) == P31_OK) {
                const p31_moments own = p31_chart_moments(&chart, origin);
                p31_moments_add(&sums[i], &own, 1);
                lump->areas[p31_face_kind_of(lump, face)] += own.area;
                lump->face_count++;
            }
            p31_chart_free(&chart);
            p31_arena_rewind(arena, mark);
        }
    if (status == P31_OK)
        lump->mass = p31_shells_mass(shells, sums, origin);
    return status;
}

/* Makes `lump` the first of the boundary's lumps, and chains the others to it. */
static p31_status split(p31_lumps *lumps, p31_lump *lump, p31_error *error) {
    const p31_lump blank = *lump;
    const p31_brep *brep = lump->brep;
    p31_arena arena = {0};
    const p31_divided_edge *edges = p31_brep_divide(&arena, brep, INFINITY, P31_MASS_ANGLE);
    const p31_vec3 origin = p31_brep_origin(brep);
    p31_status status = edges ? P31_OK : p31_fail_memory(error);
    for (size_t first = 0, end = 1; status == P31_OK && first < brep->shell_count; first = end++) {
        while (end < brep->shell_count && brep->shells[end].role == P31_SHELL_VOID)
            end++;
        if (first > 0 && !(lump = lump->next = P31_NEW(&lumps->arena, p31_lump))) {
            status = p31_fail_memory(error);
            break;
        }
        p31_brep shells = *brep;
        shells.shells += first;
        shells.shell_count = end - first;
        *lump = blank;
        status = measure(lump, &arena, &shells, edges, origin, error);
    }
    p31_arena_free(&arena);
    return status;
}

static p31_status read_body(p31_lumps *lumps, p31_lump *lump, const p31_scene *scene,
                            const p31_scene_item *body, p31_error *error) {
    p31_box box;
    p31_status status = p31_body_box(&box, scene, body, NULL, error);
    if (status != P31_OK)
        return status;
    lump->size = p31_box_diagonal(&box);
    if (body->mesh && !body->brep) {
        lump->mesh = body->mesh;
        status = p31_body_mass(&lump->mass, scene, body, error);
        lump->areas[P31_FACE_FREE_FORM] = lump->mass.area;
        return status;
    }
    if ((status = p31_body_brep(&lump->brep, scene, body, error)) != P31_OK ||
        (status = p31_body_meshed(&lump->meshed, scene, body, P31_MESH_SHARE * lump->size, error)) !=
            P31_OK ||
        (status = p31_body_check_mesh(lump->meshed, scene, body, error)) != P31_OK)
        return status;
    lump->mesh = &lump->meshed->mesh;
    return split(lumps, lump, error);
}

static p31_placed_lump place(p31_lump *lump, const p31_scene *scene, const p31_placed_item *at) {
    const p31_transform unit = p31_transform_homothety(p31_v3(0, 0, 0), p31_millimetres_per(scene->units));
    const p31_transform transform = p31_transform_then(&at->in->transform, &unit);
    const double k = transform.scale;
    const p31_mass mass = {lump->mass.solid_count, lump->mass.volume * k * k * k, lump->mass.area * k * k,
                           p31_transform_point(&transform, lump->mass.centroid)};
    return (p31_placed_lump){lump, at->in->product->name, at->item->instance, transform,
                             mass, .size = lump->size * k};
}

static p31_status add_body(p31_lumps *lumps, const p31_scene *scene, const p31_placed_item *at,
                           p31_error *error) {
    const uintptr_t key = (uintptr_t)at->item;
    bool is_new;
    p31_dict_entry *entry = p31_dict_insert(&lumps->known, &key, sizeof key, &is_new);
    if (!entry)
        return p31_fail_memory(error);
    if (is_new) {
        p31_lump *first = P31_NEW(&lumps->arena, p31_lump);
        entry->value = lumps->bodies.count;
        if (!first || !P31_PUSH(&lumps->bodies, first))
            return p31_fail_memory(error);
        const p31_status status = read_body(lumps, first, scene, at->item, error);
        if (status != P31_OK)
            return status;
    }
    for (p31_lump *lump = lumps->bodies.items[entry->value]; lump; lump = lump->next) {
        p31_placed_lump placed = place(lump, scene, at);
        placed.order = lumps->placed.count;
        if (lumps->placed.count >= P31_PLACED_SETS_MAX)
            return p31_fail(error, P31_E_LIMIT, "it places more than %d solids and sheets",
                            P31_PLACED_SETS_MAX);
        if (!P31_PUSH(&lumps->placed, placed))
            return p31_fail_memory(error);
    }
    return P31_OK;
}

static p31_status read_view(p31_lumps *lumps, const p31_model *model, p31_error *error) {
    if (p31_view_from_model(&lumps->view, model, error) != P31_OK ||
        p31_view_finish(lumps->view, error) != P31_OK)
        return error->status;
    const p31_part *part = p31_view_part(lumps->view);
    const p31_status status = p31_scene_of_part(&lumps->view_scene, part, part->name, error);
    return status == P31_OK ? p31_scene_evaluate(lumps->view_scene, error) : status;
}

static p31_status read_step(p31_lumps *lumps, const p31_model *model, const char *path, p31_error *error) {
    if (!(lumps->inquiry = p31_inquiry_of_model(model, path)))
        return p31_fail_memory(error);
    const char *doubt = p31_inquiry_doubt(lumps->inquiry);
    return doubt ? p31_fail(error, P31_E_INPUT, "%s", doubt) : P31_OK;
}

p31_status p31_lumps_read(p31_lumps *lumps, const p31_model *model, const char *path, p31_error *error) {
    p31_status status =
        p31_model_is_native(model) ? read_view(lumps, model, error) : read_step(lumps, model, path, error);
    if (status != P31_OK)
        return status;
    const p31_scene *scene = lumps->inquiry ? lumps->inquiry->scene : lumps->view_scene;
    for (p31_placed_item at = {0}; status == P31_OK && p31_scene_next(scene, &at);)
        if (p31_item_is_body(at.item) && !at.item->derived)
            status = add_body(lumps, scene, &at, error);
    if (status == P31_OK && lumps->placed.count == 0)
        return p31_fail(error, P31_E_INPUT, "it has no solid and no sheet");
    return status;
}

void p31_lumps_free(p31_lumps *lumps) {
    for (size_t i = 0; i < lumps->bodies.count; i++)
        for (const p31_lump *lump = lumps->bodies.items[i]; lump; lump = lump->next)
            p31_skin_free(lump->skin);
    P31_ARRAY_FREE(&lumps->placed);
    P31_ARRAY_FREE(&lumps->bodies);
    p31_dict_free(&lumps->known);
    p31_inspection_free(lumps->inquiry ? &lumps->inquiry->result : NULL);
    p31_scene_free(lumps->view_scene);
    p31_view_destroy(lumps->view);
    p31_arena_free(&lumps->arena);
}
