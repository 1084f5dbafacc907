/* Even rows of points on spheres and tori, which take fewer triangles than halving does. */
#include "brep/mesh/mesher.h"

enum { LOOK_DEPTH = 12 };

/* Whether a bound comes within half a cell of the point at `offset` from the origin of `h`, looking across
 * that side of its triangle. */
// NOLINTNEXTLINE(misc-no-recursion): LOOK_DEPTH bounds it.
static bool is_crowded(const p31_triangulation *t, uint32_t h, p31_grid_point offset, p31_vec2 cell,
                       int depth) {
    const p31_grid_point vector = p31_half_edge_vector(t, h);
    const p31_vec2 p = {(double)offset.x / cell.x, (double)offset.y / cell.y},
                   side = {(double)vector.x / cell.x, (double)vector.y / cell.y};
    const double along = p31_clamp(p31_v2_dot(p, side) / p31_v2_dot(side, side), 0, 1);
    if (p31_v2_distance(p, p31_v2_scale(side, along)) > 0.45 || p31_grid_cross(vector, offset) < 0)
        return false;
    if (t->edges.items[h].bound || depth == 0)
        return true;
    const uint32_t next = p31_half_edge_next(t, h ^ 1);
    return is_crowded(t, next, offset, cell, depth - 1) ||
           is_crowded(t, p31_half_edge_next(t, next), p31_grid_sub(offset, p31_half_edge_vector(t, next)),
                      cell, depth - 1);
}

/* `*h` is where the search starts, and is left near the point. */
static void plant(p31_mesher *m, uint32_t *h, p31_vec2 uv, p31_vec2 cell) {
    p31_triangulation *t = &m->grid;
    const p31_grid_point at = {llround((uv.x - m->patch.origin.x) / m->patch.unit.x),
                               llround((uv.y - m->patch.origin.y) / m->patch.unit.y)};
    p31_grid_point offset = p31_triangulation_offset(t, *h, at);
    *h = p31_triangulation_locate(t, *h, &offset);
    if (t->edges.items[*h].winding != 1)
        return;
    cell = p31_v2(cell.x / m->patch.unit.x, cell.y / m->patch.unit.y);
    for (int i = 0; i < 3; i++) {
        if (is_crowded(t, *h, offset, cell, LOOK_DEPTH))
            return;
        offset = p31_grid_sub(offset, p31_half_edge_vector(t, *h));
        *h = p31_half_edge_next(t, *h);
    }
    if (p31_triangulation_insert(t, *h, offset))
        *h = t->vertices.items[t->vertices.count - 1].out;
}

/* The cells across an angle, where the surface bends away by `bend` times half the square of that angle.
 * Each direction gets half of the tolerance. */
static double count_cells(const p31_mesher *m, double angle, double bend) {
    const double turn = (m->patch.surface->kind == P31_SURFACE_SPHERE ? 4.0 / 3 : 1) * P31_MESH_TURN;
    return fmax(1, ceil(angle / fmin(turn, sqrt(4 * m->limit / bend)) - 1e-6));
}

/* Rows in turn would each be joined to the far bound first, so every other one waits for the next pass. */
static void plant_rows(p31_mesher *m, p31_vec2 low, p31_vec2 size, size_t rows, size_t stride, uint32_t *h) {
    const p31_surface *s = m->patch.surface;
    const bool sphere = s->kind == P31_SURFACE_SPHERE;
    const double height = size.y / (double)rows;
    for (size_t row = stride; row < rows + m->patch.joined[1]; row += 2 * stride) {
        const double v = low.y + (double)row * height;
        double bend = 0;
        for (int i = -1; i <= 1; i++) {
            const double c = cos(v + i * height / 2), radius = fabs(sphere ? s->a * c : s->a + s->b * c);
            bend = fmax(bend, radius * (sphere ? c : fmax(fabs(c), 0.6)));
        }
        const size_t columns = (size_t)count_cells(m, size.x, bend);
        const p31_vec2 cell = {size.x / (double)columns, height};
        for (size_t column = 1; column < columns + m->patch.joined[0]; column++)
            plant(m, h, p31_v2(low.x + (double)column * cell.x, v), cell);
    }
}

bool p31_mesher_seed(p31_mesher *m) {
    const p31_surface *s = m->patch.surface;
    if (m->patch.wild || (s->kind != P31_SURFACE_SPHERE && s->kind != P31_SURFACE_TORUS))
        return true;
    p31_vec2 low = m->patch.origin, size = p31_v2_scale(m->patch.unit, P31_GRID_SIZE);
    const p31_chart *chart = &m->patch.chart;
    if (m->patch.joined[1] && !chart->whole && chart->high.y > chart->low.y) {
        low.y = chart->low.y;
        size.y = fmin(size.y, chart->high.y - low.y);
    }
    const double minor = s->kind == P31_SURFACE_SPHERE ? s->a : s->b, rows = count_cells(m, size.y, minor);
    if (!(2 * rows * count_cells(m, size.x, fabs(s->a) + s->b) <= P31_MESH_TRIANGLES_MAX))
        return true;
    size_t stride = 1;
    while ((double)stride * 2 <= rows)
        stride *= 2;
    for (uint32_t h = m->grid.hull; stride > 0; stride /= 2)
        plant_rows(m, low, size, (size_t)rows, stride, &h);
    return p31_mesher_adopt(m);
}
