#include "compare/skin.h"

#include "geom/triangle.h"

/* How far an edge, and so a triangle, may lie from its face in a file that is sound. */
#define EDGE_GAP_MM 0.01

enum {
    FEW_TRIANGLES = 2000, /* up to which each is tried near its corners too */
    FAR_WORK = 1 << 21    /* triangles, after which no farther point is sought */
};

struct p31_skin {
    const p31_lump *lump;
    p31_frame eye; /* The triangles are indexed as they are seen along its z. */
    P31_ARRAY(p31_index_entry) entries;
    p31_index index;
    p31_surface_finder *finders; /* For the lump's faces. */
};

void p31_skin_free(p31_skin *skin) {
    if (!skin)
        return;
    for (uint32_t i = 0; skin->finders && i < skin->lump->face_count; i++)
        p31_surface_finder_free(&skin->finders[i]);
    free(skin->finders);
    p31_index_free(&skin->index);
    P31_ARRAY_FREE(&skin->entries);
    free(skin);
}

static bool add_triangles(p31_skin *skin, size_t first, size_t count) {
    const p31_mesh *mesh = skin->lump->mesh;
    for (size_t i = first; i < first + count; i++) {
        p31_vec2 seen[3];
        for (int k = 0; k < 3; k++)
            seen[k] = p31_frame_local2(&skin->eye, mesh->points[mesh->triangles[i].points[k]]);
        if (!P31_PUSH(&skin->entries, (p31_index_entry){p31_hull_of_triangle(seen), .item = i}))
            return false;
    }
    return true;
}

static bool make_skin(p31_lump *lump) {
    if (lump->skin)
        return true;
    p31_skin *skin = lump->skin = calloc(1, sizeof *skin);
    if (!skin)
        return false;
    skin->lump = lump;
    skin->eye = p31_frame_from_zx(lump->mass.centroid, p31_v3(3, 4, 5), p31_v3(1, 0, 0));
    skin->finders = calloc(lump->face_count + 1, sizeof *skin->finders);
    bool ok = skin->finders && (lump->brep || add_triangles(skin, 0, lump->mesh->triangle_count));
    for (uint32_t i = 0; ok && lump->brep && i < lump->face_count; i++) {
        const uint32_t face = lump->first_face + i;
        skin->finders[i] = p31_surface_finder_start(&lump->brep->faces[face].surface, lump->brep->tolerance);
        ok = add_triangles(skin, lump->meshed->faces[face].first_triangle,
                           lump->meshed->faces[face].triangle_count);
    }
    return ok && p31_index_build(&skin->index, skin->entries.items, skin->entries.count);
}

/* The nearest point of a triangle's exact surface. The search starts at the triangle; if that ends farther
 * than `enough`, all of the surface is searched. `normal` may be NULL. */
static p31_vec3 on_surface(const p31_skin *skin, size_t triangle, p31_vec3 point, double enough,
                           p31_vec3 *normal) {
    const p31_lump *lump = skin->lump;
    p31_surface_finder *finder = &skin->finders[lump->meshed->triangle_faces[triangle] - lump->first_face];
    p31_vec2 near = {0, 0};
    for (int i = 0; i < 3; i++)
        near = p31_v2_add_scaled(near, lump->meshed->uv[lump->mesh->triangles[triangle].normals[i]], 1.0 / 3);
    double distance, other;
    p31_vec2 uv = p31_surface_find(finder, point, &near, &distance);
    if (!(distance <= enough)) {
        const p31_vec2 anywhere = p31_surface_find(finder, point, NULL, &other);
        uv = distance <= other ? uv : anywhere;
    }
    if (normal)
        *normal = p31_surface_normal(finder->surface, uv);
    return p31_surface_point(finder->surface, uv);
}

/* A point on its way to a skin, in that one's coordinates. */
typedef struct probe {
    const p31_skin *skin;
    double slack;  /* By which the triangles may mislead. */
    double enough; /* A distance that ends the search. */
    p31_vec3 point;
    double least;
    size_t work;
} probe;

static bool try_triangle(void *context, size_t triangle) {
    probe *p = context;
    const p31_mesh *mesh = p->skin->lump->mesh;
    const uint32_t *corners = mesh->triangles[triangle].points;
    double distance = p31_triangle_distance(p->point, mesh->points[corners[0]], mesh->points[corners[1]],
                                            mesh->points[corners[2]]);
    if (!(distance - p->slack < p->least))
        return true;
    if (p->skin->lump->brep && distance + p->slack > p->enough) {
        p31_vec3 normal;
        const p31_vec3 way =
            p31_v3_sub(p->point, on_surface(p->skin, triangle, p->point, p->enough, &normal));
        /* Along the normal, since a B-spline may end a little short of its face's edges. */
        const double exact = p31_v3_length(normal) > 0.5 ? fabs(p31_v3_dot(way, normal)) : p31_v3_length(way);
        /* Else the nearest point of the surface is outside the face. */
        if (distance <= exact + p->slack)
            distance = exact;
    }
    p->least = fmin(p->least, distance);
    return p->least > p->enough;
}

/* Sets `least`, which is exact only above `enough`. Beyond `reach` it is sought while `work` allows. */
static void measure(probe *p, double reach, bool any) {
    const p31_hull hull = p31_hull_of_point(p31_frame_local2(&p->skin->eye, p->point));
    p->least = reach;
    p31_index_search(&p->skin->index, &hull, reach + p->slack, try_triangle, p);
    if (p->least < reach || any || p->work > FAR_WORK)
        return;
    p->least = INFINITY;
    const size_t count = p->skin->entries.count;
    /* A stride of a large prime meets a near triangle early. */
    for (size_t i = 0; i < count && try_triangle(p, p->skin->entries.items[i * 2147483647U % count].item);
         i++)
        p->work++;
}

static double coarseness(const p31_placed_lump *at) {
    return at->lump->brep ? at->lump->meshed->tolerance * at->transform.scale : 0;
}

static p31_vec3 sample(const p31_skin *skin, size_t triangle, int which) {
    const p31_lump *lump = skin->lump;
    p31_vec3 point = {0, 0, 0};
    for (int i = 0; i < 3; i++)
        point = p31_v3_add_scaled(point, lump->mesh->points[lump->mesh->triangles[triangle].points[i]],
                                  which == 3   ? 1.0 / 3
                                  : which == i ? 0.96
                                               : 0.02);
    return lump->brep ? on_surface(skin, triangle, point, 2 * lump->meshed->tolerance, NULL) : point;
}

static void depart(p31_departure *worst, const p31_placed_lump *const pair[2], bool on_second,
                   double tolerance, bool any) {
    const p31_placed_lump *from = pair[on_second], *to = pair[!on_second];
    const p31_skin *own = from->lump->skin;
    const p31_transform back = p31_transform_inverse(&to->transform);
    const double slack = 1.5 * (coarseness(from) + coarseness(to)) + EDGE_GAP_MM;
    probe p = {to->lump->skin, .slack = slack * back.scale};
    for (size_t i = 0; i < own->entries.count && !(any && worst->distance > 0); i++)
        for (int which = own->entries.count <= FEW_TRIANGLES ? 0 : 3; which < 4; which++) {
            const size_t triangle = own->entries.items[i].item;
            const p31_vec3 point = p31_transform_point(&from->transform, sample(own, triangle, which));
            p.point = p31_transform_point(&back, point);
            p.enough = fmax(tolerance, worst->distance * (1 + 1e-6)) * back.scale;
            measure(&p, tolerance * back.scale + p.slack, any);
            if (p.least <= p.enough)
                continue;
            const uint32_t face = from->lump->brep ? from->lump->meshed->triangle_faces[triangle] : 0;
            *worst =
                (p31_departure){p.least / back.scale, point, p31_face_kind_of(from->lump, face), on_second};
        }
}

static bool are_alike(const p31_transform *a, const p31_transform *b, double size, double tolerance) {
    const double turn = p31_v3_distance(a->x, b->x) + p31_v3_distance(a->y, b->y) +
                        p31_v3_distance(a->z, b->z) + fabs(a->scale / b->scale - 1);
    return turn * size * a->scale + p31_v3_distance(a->shift, b->shift) < 1e-3 * tolerance;
}

bool p31_lumps_depart(p31_departure *departure, const p31_placed_lump *first, const p31_placed_lump *second,
                      double tolerance, bool any) {
    *departure = (p31_departure){0};
    p31_lump *lump = first->lump;
    const p31_transform back = p31_transform_inverse(&second->transform);
    const p31_transform across = p31_transform_then(&first->transform, &back);
    const double reach = p31_v3_length(lump->mass.centroid) + lump->size;
    if (lump->twin == second->lump && are_alike(&across, &lump->to_twin, reach, tolerance * back.scale))
        return true;
    if (!make_skin(lump) || !make_skin(second->lump))
        return false;
    const p31_placed_lump *const pair[] = {first, second};
    depart(departure, pair, false, tolerance, any);
    depart(departure, pair, true, tolerance, any);
    if (departure->distance == 0) {
        lump->twin = second->lump;
        lump->to_twin = across;
    }
    return true;
}
