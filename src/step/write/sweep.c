/* A pipe as one swept solid. */
#include "step/write/writer.h"

#include "model/store.h"

/* The normal of a plane that holds the directrix, if there is one. */
static bool find_plane(p31_vec3 *normal, const p31_curve *curves, size_t count) {
    bool found = false;
    *normal = curves[0].frame.z;
    for (const p31_curve *curve = curves; curve < curves + count; curve++) {
        if (curve->kind == P31_CURVE_LINE)
            continue;
        if (!found)
            *normal = curve->frame.z;
        else if (p31_v3_length(p31_v3_cross(*normal, curve->frame.z)) > 1e3 * P31_ROUNDOFF)
            return false;
        found = true;
    }
    return true;
}

/* One edge of the ribbon: the path of `point`, as two quadratic spans for each curve. */
static void trace_edge(p31_vec3 *poles, double *weights, p31_vec3 point, const p31_curve *curves,
                       size_t count) {
    poles[0] = point;
    weights[0] = 1;
    for (size_t span = 0; span < 2 * count; span++, poles += 2, weights += 2) {
        const p31_curve *curve = &curves[span / 2];
        const p31_frame *frame = &curve->frame;
        bool line = curve->kind == P31_CURVE_LINE;
        double quarter = curve->end / 4;
        p31_transform step = line ? p31_transform_shift(p31_v3_scale(frame->x, quarter))
                                  : p31_transform_rotation(frame->origin, frame->z, quarter);
        p31_vec3 middle = p31_transform_point(&step, poles[0]);
        weights[1] = line ? 1 : cos(quarter);
        weights[2] = 1;
        poles[1] = p31_v3_add_scaled(middle, p31_v3_reject(p31_v3_sub(middle, frame->origin), frame->z),
                                     1 / weights[1] - 1);
        poles[2] = p31_transform_point(&step, middle);
    }
}

/* A ruled surface along a directrix that leaves the plane, whose normal turns as the profile's x axis does.
 */
static p31_value write_ribbon(p31_step_writer *writer, p31_arena *arena, const p31_frame *start,
                              const p31_curve *curves, size_t count) {
    static const double ends[] = {0, 1};
    static const int twice[] = {2, 2};
    size_t spans = 2 * count, length = 2 * spans + 1;
    p31_vec3 *poles = p31_arena_zero(arena, 2 * length, sizeof *poles);
    double *weights = p31_arena_zero(arena, 2 * length, sizeof *weights),
           *knots = p31_arena_zero(arena, spans + 1, sizeof *knots);
    int *multiplicities = p31_arena_zero(arena, spans + 1, sizeof *multiplicities);
    if (!poles || !weights || !knots || !multiplicities) {
        p31_build_fail_memory(writer->model);
        return P31_UNSET;
    }
    double half_width = INFINITY;
    for (size_t i = 0; i < count; i++)
        if (curves[i].kind == P31_CURVE_CIRCLE)
            half_width = fmin(half_width, curves[i].a / 8);
    trace_edge(poles, weights, p31_v3_add_scaled(start->origin, start->y, -half_width), curves, count);
    trace_edge(poles + length, weights + length, p31_v3_add_scaled(start->origin, start->y, half_width),
               curves, count);
    for (size_t i = 0; i <= spans; i++) {
        knots[i] = i == 0 ? 0 : knots[i - 1] + p31_curve_length(&curves[(i - 1) / 2]) / 2;
        multiplicities[i] = i == 0 || i == spans ? 3 : 2;
    }
    p31_spline ribbon = {
        {1, 2, 2, ends, twice}, {2, length, spans + 1, knots, multiplicities}, poles, weights};
    return p31_step_surface(writer, &(p31_surface){P31_SURFACE_SPLINE, .spline = &ribbon});
}

static p31_value write_swept(p31_step_writer *writer, p31_arena *arena, const p31_area *profile,
                             const p31_curve *curves, size_t count) {
    double end = 0, radius, inner;
    for (size_t i = 0; i < count; i++)
        end += curves[i].end;
    p31_vec3 centre, normal;
    if (p31_area_is_disk(profile, &centre, &radius, &inner))
        return p31_build(writer->model, "SWEPT_DISK_SOLID('',%v,%f,%v,0.,%f)",
                         p31_step_composite(writer, curves, count, false), radius,
                         inner > 0 ? p31_finite_real(inner) : P31_UNSET, end);
    bool flat = find_plane(&normal, curves, count);
    p31_frame start = p31_frame_from_zx(p31_curve_start_point(curves), p31_curve_tangent(curves, 0), normal);
    p31_frame plane = p31_frame_from_zx(start.origin, start.x, start.z);
    p31_value area = p31_step_area(writer, profile, &start);
    p31_value reference =
        flat ? p31_step_plane(writer, &plane) : write_ribbon(writer, arena, &start, curves, count);
    return p31_build(writer->model, "SURFACE_CURVE_SWEPT_AREA_SOLID('',%v,%v,0.,%f,%v)", area,
                     p31_step_curve_on(writer, p31_step_composite(writer, curves, count, false), reference),
                     end, reference);
}

p31_value p31_step_sweep(p31_step_writer *writer, const p31_pipe *pipe) {
    p31_arena arena = {0};
    p31_directrix directrix;
    p31_value solid = P31_UNSET;
    if (p31_pipe_directrix(&directrix, &arena, pipe))
        solid = write_swept(writer, &arena, &pipe->profile->area, directrix.curves, directrix.count);
    else
        p31_build_fail_memory(writer->model);
    p31_arena_free(&arena);
    return solid;
}
