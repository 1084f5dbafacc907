/* The least box about a boundary: that of its edges, and the summits within its faces. */
#include "brep/mass.h"

#include "base/error.h"
#include "brep/chart_trace.h"

enum { WAYS = 6, GRID_MAX = 96, CLIMB_STEPS = 40, HALVINGS_MAX = 8 };

/* A box, as how far it reaches in the six ways that the transform turns into those of the axes. */
typedef struct reach {
    p31_box *box;
    p31_transform transform;
    p31_vec3 ways[WAYS];
} reach;

static reach reach_of(p31_box *box, const p31_transform *transform) {
    reach it = {.box = box, .transform = transform ? *transform : p31_transform_identity()};
    const p31_vec3 x = it.transform.x, y = it.transform.y, z = it.transform.z;
    it.ways[0] = p31_v3(x.x, y.x, z.x);
    it.ways[1] = p31_v3(x.y, y.y, z.y);
    it.ways[2] = p31_v3(x.z, y.z, z.z);
    for (int i = 0; i < 3; i++)
        it.ways[i + 3] = p31_v3_neg(it.ways[i]);
    return it;
}

/* The height along a way above which a point widens the box. */
static double limit_of(const reach *it, int way) {
    const p31_vec3 side = p31_v3_sub(way < 3 ? it->box->max : it->box->min, it->transform.shift);
    const double height = (way % 3 == 0 ? side.x : way % 3 == 1 ? side.y : side.z) / it->transform.scale;
    if (p31_box_is_empty(it->box))
        return -INFINITY;
    return (way < 3 ? height : -height) + P31_ROUNDOFF * fabs(height);
}

static void offer(const reach *it, p31_chart *chart, int way, p31_vec2 uv) {
    const p31_vec3 point = p31_surface_point(&chart->face->surface, uv);
    if (p31_v3_dot(point, it->ways[way]) > limit_of(it, way) && p31_chart_contains_exactly(chart, uv))
        p31_box_add_point(it->box, p31_transform_point(&it->transform, point));
}

/* A sphere or a torus is highest where its normal is along the way, or against it. */
static void widen_by_round(const reach *it, p31_chart *chart, const p31_surface *surface) {
    const p31_surface_range *range = &chart->finder.v;
    for (int way = 0; way < WAYS; way++) {
        const p31_vec3 local = p31_frame_local_vector(&surface->frame, it->ways[way]);
        const double u = atan2(local.y, local.x), v = atan2(local.z, p31_v2_length(p31_v3_xy(local)));
        for (int side = 0; side < 2; side++) {
            p31_vec2 uv = side ? p31_v2(u + P31_PI, P31_PI - v) : p31_v2(u, v);
            uv.y += P31_TWO_PI * round(((range->low + range->high) / 2 - uv.y) / P31_TWO_PI);
            if (range->closed || (uv.y > range->low && uv.y < range->high))
                offer(it, chart, way, uv);
        }
    }
}

/* ---- Summits of free forms ---- */

static p31_vec2 slope_at(const p31_chart *chart, p31_vec3 way, p31_vec2 uv, p31_vec2 cell) {
    const p31_surface_jet jet = p31_surface_evaluate(&chart->face->surface, uv);
    return p31_v2(cell.x * p31_v3_dot(jet.du, way), cell.y * p31_v3_dot(jet.dv, way));
}

/* Newton's step, in cells, with the curvature made to fall every way so that the step rises. */
static p31_vec2 rising_step(const p31_chart *chart, p31_vec3 way, p31_vec2 uv, p31_vec2 cell) {
    const double h = 1e-5;
    const p31_vec2 slope = slope_at(chart, way, uv, cell);
    const p31_vec2 by_u = p31_v2_sub(slope, slope_at(chart, way, p31_v2(uv.x + h * cell.x, uv.y), cell));
    const p31_vec2 by_v = p31_v2_sub(slope, slope_at(chart, way, p31_v2(uv.x, uv.y + h * cell.y), cell));
    const double mixed = (by_u.y + by_v.x) / (2 * h), half = (by_u.x - by_v.y) / (2 * h);
    const double least = (by_u.x + by_v.y) / (2 * h) - sqrt(half * half + mixed * mixed);
    const double lift = fmax(0, p31_v2_length(slope) / 2 - least);
    const double uu = by_u.x / h + lift, vv = by_v.y / h + lift, determinant = uu * vv - mixed * mixed;
    if (!(determinant > 0))
        return p31_v2(0, 0);
    return p31_v2((vv * slope.x - mixed * slope.y) / determinant,
                  (uu * slope.y - mixed * slope.x) / determinant);
}

static p31_vec2 climb(const p31_chart *chart, p31_vec3 way, p31_vec2 uv, p31_vec2 cell) {
    const p31_surface_finder *finder = &chart->finder;
    double height = p31_v3_dot(p31_surface_point(finder->surface, uv), way);
    for (int i = 0; i < CLIMB_STEPS; i++) {
        p31_vec2 step = rising_step(chart, way, uv, cell);
        for (int halvings = 0;; halvings++, step = p31_v2_scale(step, 0.4)) {
            if (halvings == HALVINGS_MAX || !(p31_v2_length(step) > 1e-6))
                return uv;
            const p31_vec2 next = {p31_surface_range_limit(&finder->u, uv.x + step.x * cell.x),
                                   p31_surface_range_limit(&finder->v, uv.y + step.y * cell.y)};
            const double there = p31_v3_dot(p31_surface_point(finder->surface, next), way);
            if (there > height) {
                uv = next;
                height = there;
                break;
            }
        }
    }
    return uv;
}

typedef struct grid {
    p31_vec2 low, cell;
    int columns, rows;
    p31_vec3 lines[3][GRID_MAX]; /* The last three columns. */
} grid;

static int grid_size(const p31_knots *knots, const p31_surface_range *range, double extent) {
    const double steps = knots ? 4 + 1.5 * (double)knots->pole_count : 16;
    const double share = isfinite(range->high - range->low) ? extent / (range->high - range->low) : 1;
    return (int)fmin(fmax(ceil(steps * share), 3) + 1, GRID_MAX);
}

static p31_vec2 grid_place(const grid *of, int column, int row) {
    return p31_v2(of->low.x + column * of->cell.x, of->low.y + row * of->cell.y);
}

/* Whether no neighbour is higher, and a summit between them might pass the limit. */
static bool is_promising(const grid *of, int column, int row, p31_vec3 way, double limit) {
    const p31_vec3 point = of->lines[column % 3][row];
    double fall = 0, spacing = 0;
    for (int i = column > 0 ? column - 1 : 0; i <= column + 1 && i < of->columns; i++)
        for (int k = row > 0 ? row - 1 : 0; k <= row + 1 && k < of->rows; k++) {
            const p31_vec3 step = p31_v3_sub(point, of->lines[i % 3][k]);
            const double down = p31_v3_dot(step, way);
            if (down < 0)
                return false;
            fall = fmax(fall, down);
            spacing = fmax(spacing, p31_v3_dot(step, step));
        }
    return fall * fall > 1e-20 * spacing && p31_v3_dot(point, way) + fall > limit;
}

static void widen_by_grid(const reach *it, p31_chart *chart, const p31_surface *basis, unsigned ways) {
    const p31_spline *spline = basis->kind == P31_SURFACE_SPLINE ? basis->spline : NULL;
    const p31_knots *swept = basis->swept.spline ? &basis->swept.spline->u : NULL;
    /* The bounds are known by their chords, and bulge a little beyond those. */
    const p31_vec2 margin = p31_v2_scale(p31_v2_sub(chart->high, chart->low), 0.05);
    p31_vec2 low = p31_v2_sub(chart->low, margin), high = p31_v2_add(chart->high, margin);
    for (int in_v = 0; in_v < 2; in_v++) {
        const p31_surface_range *range = p31_finder_range(&chart->finder, in_v);
        *p31_uv_part(&low, in_v) =
            range->closed ? p31_uv_of(low, in_v) : fmax(p31_uv_of(low, in_v), range->low);
        *p31_uv_part(&high, in_v) =
            range->closed ? p31_uv_of(high, in_v) : fmin(p31_uv_of(high, in_v), range->high);
    }
    grid on;
    on.low = low;
    on.columns = grid_size(spline ? &spline->u : NULL, &chart->finder.u, high.x - low.x);
    on.rows = grid_size(spline ? &spline->v : swept, &chart->finder.v, high.y - low.y);
    on.cell = p31_v2((high.x - low.x) / (on.columns - 1), (high.y - low.y) / (on.rows - 1));
    for (int column = -1; column < on.columns; column++) {
        for (int row = 0; row < on.rows && column + 1 < on.columns; row++)
            on.lines[(column + 1) % 3][row] =
                p31_surface_point(&chart->face->surface, grid_place(&on, column + 1, row));
        for (int way = 0; way < WAYS && column >= 0; way++) {
            const double limit = limit_of(it, way);
            for (int row = 0; row < on.rows && (ways >> way & 1); row++)
                if (is_promising(&on, column, row, it->ways[way], limit))
                    offer(it, chart, way, climb(chart, it->ways[way], grid_place(&on, column, row), on.cell));
        }
    }
}

/* The ways, as bits, in which the face's surface may reach beyond the box. */
static unsigned open_ways(const reach *it, const p31_surface *surface) {
    double offset;
    const p31_surface *basis = p31_surface_basis(surface, &offset);
    const p31_surface_kind kind = basis->kind;
    if (kind == P31_SURFACE_PLANE || kind == P31_SURFACE_CYLINDER || kind == P31_SURFACE_EXTRUSION)
        return 0;
    const p31_spline *spline = basis->spline;
    unsigned ways = 0;
    for (int way = 0; way < WAYS; way++) {
        const p31_vec3 up = it->ways[way];
        const double limit = limit_of(it, way) - fabs(offset), centre = p31_v3_dot(basis->frame.origin, up);
        bool open = kind != P31_SURFACE_SPLINE;
        if (kind == P31_SURFACE_SPHERE || kind == P31_SURFACE_TORUS)
            open = centre + fabs(basis->a) + basis->b > limit;
        /* A B-spline stays within its poles. One that is straight in u or v is highest on its bounds. */
        if (kind == P31_SURFACE_SPLINE && spline->u.pole_count > 2 && spline->v.pole_count > 2)
            for (size_t i = 0; !open && i < spline->u.pole_count * spline->v.pole_count; i++)
                open = p31_v3_dot(spline->poles[i], up) > limit;
        ways |= (unsigned)open << way;
    }
    return ways;
}

void p31_chart_widen_box(p31_box *box, p31_chart *chart, const p31_transform *transform) {
    const reach it = reach_of(box, transform);
    const p31_surface *basis = p31_surface_basis(&chart->face->surface, NULL);
    p31_pole poles[P31_POLES_MAX];
    const size_t count = chart->whole || chart->cap ? p31_surface_poles(poles, &chart->finder) : 0;
    for (size_t i = 0; i < count; i++) {
        p31_vec2 beside = p31_v2_scale(p31_v2_add(chart->low, chart->high), 0.5);
        double *t = p31_uv_part(&beside, poles[i].in_v);
        *t = poles[i].parameter + 1e-7 * (*t - poles[i].parameter);
        if (p31_chart_contains(chart, beside))
            p31_box_add_point(box, p31_transform_point(&it.transform, poles[i].point));
    }
    const unsigned ways = basis->kind == P31_SURFACE_CONE ? 0 : open_ways(&it, &chart->face->surface);
    if (ways != 0 && basis->kind <= P31_SURFACE_TORUS)
        widen_by_round(&it, chart, basis);
    else if (ways != 0)
        widen_by_grid(&it, chart, basis, ways);
}

p31_box p31_brep_edges_box(const p31_brep *brep, const p31_transform *transform) {
    p31_box box = p31_box_empty();
    for (size_t i = 0; i < brep->edge_count; i++) {
        const p31_box own = p31_path_box(&brep->edges[i].path, transform);
        p31_box_add_box(&box, &own);
    }
    for (size_t i = 0; i < brep->loop_count; i++) {
        if (brep->loops[i].use_count > 0 || brep->loops[i].vertex >= brep->vertex_count)
            continue;
        const p31_vec3 vertex = brep->vertices[brep->loops[i].vertex];
        p31_box_add_point(&box, transform ? p31_transform_point(transform, vertex) : vertex);
    }
    return box;
}

/* A B-spline that is straight one way may still close at an apex. */
static bool may_widen(const reach *it, const p31_surface *surface) {
    const p31_surface *basis = p31_surface_basis(surface, NULL);
    const bool ruled = basis->kind == P31_SURFACE_SPLINE &&
                       (basis->spline->u.pole_count == 2 || basis->spline->v.pole_count == 2);
    return ruled || open_ways(it, surface) != 0;
}

p31_status p31_brep_box(p31_box *box, const p31_brep *brep, const p31_transform *transform,
                        p31_error *error) {
    *box = p31_brep_edges_box(brep, transform);
    const reach it = reach_of(box, transform);
    p31_arena arena = {0};
    const p31_divided_edge *edges = NULL;
    p31_status status = P31_OK;
    for (uint32_t i = 0; status == P31_OK && i < brep->face_count; i++) {
        if (!may_widen(&it, &brep->faces[i].surface))
            continue;
        if (!edges && !(edges = p31_brep_divide(&arena, brep, INFINITY, P31_MASS_ANGLE))) {
            status = p31_fail_memory(error);
            break;
        }
        const p31_arena_mark mark = p31_arena_save(&arena);
        p31_chart chart;
        if ((status = p31_chart_make(&chart, &arena, brep, i, edges, error)) == P31_OK)
            p31_chart_widen_box(box, &chart, transform);
        p31_chart_free(&chart);
        p31_arena_rewind(&arena, mark);
    }
    p31_arena_free(&arena);
    return status;
}
