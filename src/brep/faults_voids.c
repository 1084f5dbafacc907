/* A point is in a shell if a ray from it meets an odd number of the shell's triangles. All rays have one skew
 * direction, so the triangles are indexed as they are seen along it. */
#include "brep/faults_voids.h"

#include "geom/triangle.h"

enum { STEPS_ACROSS = 12, DEPTHS_PER_VOID = 64, DEPTH_WORK = 1 << 24 };

typedef struct nest {
    const p31_nested_shells *shells;
    p31_frame eye;
    p31_vec3 *points; /* In the eye's frame. */
    p31_index index;
    p31_body_fault *faults; /* For each shell; its `count` is of the points that are out of place. */
    double step;            /* The longest between the points that are tried. */
    size_t work;
} nest;

typedef struct probe {
    const nest *nest;
    uint32_t shell;
    p31_vec3 point;
    bool in_outer, in_void, on_wall;
} probe;

static double distance_to_triangle(const nest *n, p31_vec3 p, size_t triangle) {
    const uint32_t *corners = n->shells->mesh->triangles[triangle].points;
    return p31_triangle_distance(p, n->points[corners[0]], n->points[corners[1]], n->points[corners[2]]);
}

static bool is_above(const nest *n, p31_vec3 p, size_t triangle) {
    const uint32_t *corners = n->shells->mesh->triangles[triangle].points;
    double height = 0;
    int left = 0;
    for (int i = 0; i < 3; i++) {
        const p31_vec3 a = p31_v3_sub(n->points[corners[i]], p),
                       b = p31_v3_sub(n->points[corners[(i + 1) % 3]], p);
        const double weight = a.x * b.y - a.y * b.x;
        left += weight > 0;
        height += fabs(weight) * (n->points[corners[(i + 2) % 3]].z - p.z);
    }
    return left % 3 == 0 && height > 0;
}

static bool is_sibling(const p31_nested_shells *shells, uint32_t shell, size_t triangle) {
    const uint32_t other = shells->triangle_shells[triangle];
    return other != shell && shells->outers[other] == shells->outers[shell];
}

static bool meet_triangle(void *context, size_t triangle) {
    probe *p = context;
    const p31_nested_shells *shells = p->nest->shells;
    const uint32_t other = shells->triangle_shells[triangle];
    if (!is_sibling(shells, p->shell, triangle) || !is_above(p->nest, p->point, triangle))
        return true;
    *(shells->outers[other] == other ? &p->in_outer : &p->in_void) ^= true;
    return true;
}

static bool touch_triangle(void *context, size_t triangle) {
    probe *p = context;
    p->on_wall = is_sibling(p->nest->shells, p->shell, triangle) &&
                 distance_to_triangle(p->nest, p->point, triangle) <= p->nest->shells->margin;
    return !p->on_wall;
}

static double depth_of(nest *n, uint32_t shell, p31_vec3 point) {
    double least = INFINITY;
    for (size_t i = 0; i < n->shells->mesh->triangle_count; i++)
        if (is_sibling(n->shells, shell, i))
            least = fmin(least, distance_to_triangle(n, point, i));
    n->work += n->shells->mesh->triangle_count;
    return least;
}

/* Only the first points that are out of place are measured, which keeps the work linear. */
static void try_point(nest *n, uint32_t shell, p31_vec3 point) {
    p31_body_fault *fault = &n->faults[shell];
    if (fault->count >= (n->work < DEPTH_WORK ? DEPTHS_PER_VOID : 1))
        return;
    probe p = {.nest = n, .shell = shell, .point = point};
    const p31_hull hull = p31_hull_of_point(p31_v3_xy(point));
    p31_index_search(&n->index, &hull, 0, meet_triangle, &p);
    if (p.in_outer && !p.in_void)
        return;
    p31_index_search(&n->index, &hull, n->shells->margin, touch_triangle, &p);
    if (p.on_wall)
        return;
    const double depth = n->work < DEPTH_WORK ? depth_of(n, shell, point) : n->shells->margin;
    const uint32_t count = fault->count + 1;
    if (count == 1 || depth > fault->size) {
        *fault = p31_fault_at(P31_FAULT_VOID_OUTSIDE, p31_frame_point(&n->eye, point), depth);
        fault->shell = shell;
        fault->variant = p.in_outer;
    }
    fault->count = count;
}

/* A large triangle may leave the solid between its corners. */
static void try_between(nest *n, uint32_t shell, const uint32_t corners[3]) {
    const p31_vec3 a = n->points[corners[0]];
    const p31_vec3 b = p31_v3_sub(n->points[corners[1]], a), c = p31_v3_sub(n->points[corners[2]], a);
    const double wanted = ceil(fmax(p31_v3_length(b), p31_v3_length(c)) / n->step);
    const int steps = wanted <= STEPS_ACROSS ? (int)wanted : 0;
    for (int i = 0; i < steps; i++)
        for (int j = i == 0; j < steps && i + j <= steps; j++)
            try_point(n, shell,
                      p31_v3_add_scaled(p31_v3_add_scaled(a, b, (double)i / steps), c, (double)j / steps));
}

static p31_hull hull_of_triangle(const nest *n, const uint32_t corners[3]) {
    p31_vec2 seen[3];
    for (int i = 0; i < 3; i++)
        seen[i] = p31_v3_xy(n->points[corners[i]]);
    return p31_hull_of_triangle(seen);
}

static void try_voids(nest *n, bool *tried) {
    const p31_nested_shells *shells = n->shells;
    for (int round = 0; round < 2; round++)
        for (size_t i = 0; i < shells->mesh->triangle_count; i++) {
            const uint32_t shell = shells->triangle_shells[i], *corners = shells->mesh->triangles[i].points;
            if (shells->outers[shell] == shell || shells->outers[shell] == P31_NO_PIECE)
                continue;
            for (int j = 0; round == 0 && j < 3; j++) {
                if (!tried[corners[j]])
                    try_point(n, shell, n->points[corners[j]]);
                tried[corners[j]] = true;
            }
            if (round == 1)
                try_between(n, shell, corners);
        }
}

void p31_check_voids(p31_diagnosis *diagnosis, p31_arena *arena, const p31_nested_shells *shells) {
    const p31_mesh *mesh = shells->mesh;
    nest n = {shells, p31_frame_from_zx(p31_v3(0, 0, 0), p31_v3(0.3137, 0.5419, 0.7793), p31_v3(1, 0, 0)),
              P31_NEW_ARRAY(arena, p31_vec3, mesh->point_count),
              .faults = P31_NEW_ARRAY(arena, p31_body_fault, shells->shell_count)};
    p31_index_entry *entries = P31_NEW_ARRAY(arena, p31_index_entry, mesh->triangle_count);
    bool *tried = P31_NEW_ARRAY(arena, bool, mesh->point_count);
    if (!n.points || !n.faults || !entries || !tried) {
        diagnosis->failed = true;
        return;
    }
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < mesh->point_count; i++) {
        n.points[i] = p31_frame_local(&n.eye, mesh->points[i]);
        p31_box_add_point(&box, n.points[i]);
    }
    n.step = p31_box_diagonal(&box) / STEPS_ACROSS;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        entries[i] = (p31_index_entry){hull_of_triangle(&n, mesh->triangles[i].points), 0, i};
    }
    if (p31_index_build(&n.index, entries, mesh->triangle_count))
        try_voids(&n, tried);
    else
        diagnosis->failed = true;
    p31_index_free(&n.index);
    for (size_t i = 0; i < shells->shell_count; i++)
        if (n.faults[i].count > 0)
            p31_diagnosis_add(diagnosis, &n.faults[i]);
}
