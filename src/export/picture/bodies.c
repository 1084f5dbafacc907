/* A body in a picture: its faces, its edges and its silhouettes. */
#include "base/error.h"
#include "export/picture/shot.h"

#define CREASE 0.85 /* Bare triangles whose normals have a smaller cosine meet in an edge. */
/* Of an exact body, only triangles that face the eye less than this form silhouettes. */
#define GRAZING 0.75

typedef struct shown_body {
    const p31_placed_item *at;
    const p31_mesh *mesh;
    const p31_brep_mesh *exact; /* NULL for bare triangles */
    const uint32_t *faces;      /* of each triangle, or NULL */
    p31_vec3 *points;           /* as the camera sees them */
} shown_body;

static p31_tint tint_of(const p31_shot *shot, const shown_body *body, size_t triangle) {
    const p31_scene_item *item = body->at->item;
    p31_tint tint = p31_placed_tint(body->at, body->faces ? &body->faces[triangle] : NULL);
    if (!tint.given)
        tint.colour = p31_palette_pen(&shot->palette, item->look.style ? item->look.style
                                                                       : p31_style_default(P31_STYLE_SURFACE))
                          ->colour;
    return tint;
}

static void draw_faces(p31_shot *shot, const shown_body *body) {
    const p31_transform *transform = &body->at->in->transform;
    const double side = p31_transform_mirrors(transform) ? -1 : 1;
    p31_tint tint = {0};
    for (size_t i = 0; i < body->mesh->triangle_count; i++) {
        const p31_triangle *triangle = &body->mesh->triangles[i];
        p31_vec3 corners[3], normals[3];
        for (int k = 0; k < 3; k++) {
            const p31_vec3 normal =
                p31_transform_direction(transform, body->mesh->normals[triangle->normals[k]]);
            corners[k] = body->points[triangle->points[k]];
            normals[k] = p31_v3_scale(p31_frame_local_vector(&shot->camera.eye, normal), side);
        }
        if (i == 0 || !body->faces || body->faces[i] != body->faces[i - 1])
            tint = tint_of(shot, body, i);
        p31_canvas_triangle(&shot->canvas, corners, normals, tint);
    }
}

static void draw_side(p31_shot *shot, const shown_body *body, uint32_t from, uint32_t to) {
    p31_canvas_line(&shot->canvas, body->points[from], body->points[to], shot->canvas.line_width, NULL);
}

/* An edge that one face uses twice is a seam, and is left out. */
static bool draw_edges(p31_shot *shot, const shown_body *body, const p31_brep *brep) {
    uint32_t *users = calloc(brep->edge_count + 1, sizeof *users); /* the last face plus 1, or 0 for a seam */
    for (uint32_t face = 0; users && face < brep->face_count; face++) {
        const p31_brep_loop *loops = &brep->loops[brep->faces[face].first_loop];
        for (uint32_t i = 0; i < brep->faces[face].loop_count; i++)
            for (uint32_t k = 0; k < loops[i].use_count; k++) {
                uint32_t *user = &users[brep->uses[loops[i].first_use + k].edge];
                *user = *user == face + 1 ? 0 : face + 1;
            }
    }
    for (size_t i = 0; users && i < brep->edge_count; i++)
        for (uint32_t k = 1; users[i] && k < body->exact->edges[i].count; k++)
            draw_side(shot, body, body->exact->edges[i].points[k - 1], body->exact->edges[i].points[k]);
    free(users);
    return users != NULL;
}

static p31_vec3 facing(const shown_body *body, size_t triangle) {
    const uint32_t *at = body->mesh->triangles[triangle].points;
    const p31_vec3 *p = body->points;
    return p31_v3_unit(p31_v3_cross(p31_v3_sub(p[at[1]], p[at[0]]), p31_v3_sub(p[at[2]], p[at[0]])));
}

/* Each side waits in the map for its other triangle. Those of a bare mesh that stay there are its rim. */
static bool draw_folds(p31_shot *shot, const shown_body *body) {
    p31_map sides = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < body->mesh->triangle_count; i++) {
        const p31_vec3 normal = facing(body, i);
        const uint32_t *at = body->mesh->triangles[i].points;
        for (int k = 0; ok && k < 3 && (!body->exact || fabs(normal.z) < GRAZING); k++) {
            const uint32_t a = at[k], b = at[(k + 1) % 3];
            uint64_t *waiting =
                p31_map_insert(&sides, a < b ? (uint64_t)a << 32 | b : (uint64_t)b << 32 | a, NULL);
            ok = waiting != NULL;
            const p31_vec3 other = ok && *waiting ? facing(body, *waiting - 1) : normal;
            if ((other.z < -1e-6) != (normal.z < -1e-6) ||
                (!body->exact && ok && *waiting && p31_v3_dot(other, normal) < CREASE))
                draw_side(shot, body, a, b);
            if (ok)
                *waiting = *waiting ? 0 : i + 1;
        }
    }
    for (size_t i = 0; !body->exact && i < sides.capacity; i++)
        if (sides.entries[i].key && sides.entries[i].value)
            draw_side(shot, body, (uint32_t)((sides.entries[i].key - 1) >> 32),
                      (uint32_t)(sides.entries[i].key - 1));
    p31_map_free(&sides);
    return ok;
}

static p31_status find_mesh(const p31_shot *shot, shown_body *body, const p31_brep **brep, p31_error *error) {
    p31_body_triangles found;
    const p31_status status = p31_export_triangles(&found, shot->scene, body->at, shot->tolerance, error);
    if (status != P31_OK && !(shot->partial && found.mesh))
        return status;
    *body = (shown_body){body->at, found.mesh, found.exact, .faces = found.faces};
    return found.exact ? p31_body_brep(brep, shot->scene, body->at->item, error) : P31_OK;
}

p31_status p31_shoot_body(p31_shot *shot, const p31_placed_item *at, p31_error *error) {
    shown_body body = {.at = at};
    const p31_brep *brep = NULL;
    const p31_status status = find_mesh(shot, &body, &brep, error);
    if (status != P31_OK)
        return status;
    body.points = calloc(body.mesh->point_count + 1, sizeof *body.points);
    bool ok = body.points != NULL;
    for (size_t i = 0; ok && i < body.mesh->point_count; i++) {
        body.points[i] =
            p31_camera_place(&shot->camera, p31_transform_point(&at->in->transform, body.mesh->points[i]));
        if (shot->pass == P31_SHOT_EXTENT)
            p31_box_add_point(&shot->extent, body.points[i]);
    }
    if (ok && shot->pass == P31_SHOT_FACES)
        draw_faces(shot, &body);
    if (ok && shot->pass == P31_SHOT_LINES)
        ok = (!body.exact || draw_edges(shot, &body, brep)) && draw_folds(shot, &body);
    free(body.points);
    return ok ? P31_OK : p31_fail_memory(error);
}
