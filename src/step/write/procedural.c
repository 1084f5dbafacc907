#include "step/write/procedural.h"

#include "model/store.h"
#include "solid/tree.h"

typedef struct procedural {
    p31_step_writer *step;
    p31_model *model;
    p31_arena arena;
} procedural;

static void *allocate(procedural *p, size_t count, size_t size) {
    void *room = p31_arena_zero(&p->arena, count, size);
    if (!room)
        p31_build_fail_memory(p->model);
    return room;
}

static p31_value plane_of(procedural *p, const p31_frame *frame) {
    return p31_step_surface(p->step, &(p31_surface){P31_SURFACE_PLANE, .frame = *frame});
}

static p31_value on_surface(procedural *p, const p31_curve *curves, size_t count, bool closed,
                            p31_value surface) {
    return p31_build(p->model, "BOUNDED_SURFACE_CURVE('',%v,(%v),.CURVE_3D.)",
                     p31_step_composite(p->step, curves, count, closed), surface);
}

/* With `local`, the profile is given in that frame's coordinates, in whose xy plane it lies. */
static p31_value write_profile(procedural *p, const p31_profile *profile, const p31_frame *local) {
    p31_frame plane = local ? p31_frame_identity() : profile->plane;
    p31_value surface = plane_of(p, &plane), *boundaries = allocate(p, profile->count, sizeof *boundaries);
    for (size_t i = 0; i < profile->count && boundaries; i++) {
        const p31_wire *wire = &profile->wires[i];
        p31_curve *curves = allocate(p, wire->count, sizeof *curves);
        if (!curves)
            return P31_UNSET;
        for (size_t k = 0; k < wire->count; k++)
            curves[k] = local ? p31_planar_flatten(&wire->paths[k].curve, local) : wire->paths[k].curve;
        bool anticlockwise = p31_v3_dot(p31_loop_area(&(p31_loop){curves, wire->count}), plane.z) > 0;
        p31_value segment =
            p31_build(p->model, "COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,%b,%v)", anticlockwise == (i == 0),
                      on_surface(p, curves, wire->count, true, surface));
        boundaries[i] = p31_build(p->model, "%n('',(%v),.F.)",
                                  i == 0 ? "OUTER_BOUNDARY_CURVE" : "BOUNDARY_CURVE", segment);
    }
    return p31_build(p->model, "CURVE_BOUNDED_SURFACE('',%v,%V,.F.)", surface, boundaries, profile->count);
}

/* ---- Pipes ---- */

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
static p31_value write_ribbon(procedural *p, const p31_frame *start, const p31_curve *curves, size_t count) {
    static const double ends[] = {0, 1};
    static const int twice[] = {2, 2};
    size_t spans = 2 * count, length = 2 * spans + 1;
    p31_vec3 *poles = allocate(p, 2 * length, sizeof *poles);
    double *weights = allocate(p, 2 * length, sizeof *weights),
           *knots = allocate(p, spans + 1, sizeof *knots);
    int *multiplicities = allocate(p, spans + 1, sizeof *multiplicities);
    if (!poles || !weights || !knots || !multiplicities)
        return P31_UNSET;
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
    return p31_step_surface(p->step, &(p31_surface){P31_SURFACE_SPLINE, .spline = &ribbon});
}

static p31_value write_pipe(procedural *p, const p31_profile *profile, const p31_sweep *sweep) {
    p31_curve *curves = allocate(p, sweep->count, sizeof *curves);
    if (!curves)
        return P31_UNSET;
    double end = 0, radius, inner;
    for (size_t i = 0; i < sweep->count; i++) {
        curves[i] = sweep->legs[i].path.curve;
        end += curves[i].end;
    }
    p31_vec3 centre, normal;
    if (p31_profile_is_disk(profile, &centre, &radius, &inner))
        return p31_build(p->model, "SWEPT_DISK_SOLID('',%v,%f,%v,0.,%f)",
                         p31_step_composite(p->step, curves, sweep->count, false), radius,
                         inner > 0 ? p31_finite_real(inner) : P31_UNSET, end);
    bool flat = find_plane(&normal, curves, sweep->count);
    p31_frame start = p31_frame_from_zx(p31_curve_start_point(curves), p31_curve_tangent(curves, 0), normal);
    p31_frame plane = p31_frame_from_zx(start.origin, start.x, start.z);
    p31_value area = write_profile(p, profile, &start);
    p31_value reference = flat ? plane_of(p, &plane) : write_ribbon(p, &start, curves, sweep->count);
    return p31_build(p->model, "SURFACE_CURVE_SWEPT_AREA_SOLID('',%v,%v,0.,%f,%v)", area,
                     on_surface(p, curves, sweep->count, false, reference), end, reference);
}

/* ---- Trees ---- */

static p31_value write_swept(procedural *p, const p31_node *node) {
    p31_value area = write_profile(p, node->profile, NULL);
    if (node->kind == P31_NODE_EXTRUSION)
        return p31_build(p->model, "EXTRUDED_AREA_SOLID('',%v,%v,%f)", area,
                         p31_step_direction(p->step, node->frame.z), node->size[0]);
    return p31_build(p->model, "REVOLVED_AREA_SOLID('',%v,%v,%f)", area, p31_step_axis(p->step, &node->frame),
                     node->size[0]);
}

static p31_value write_node(procedural *p, const p31_node *node, const p31_shape *shape,
                            const p31_value *written) {
    const double *size = node->size;
    switch (node->kind) {
    case P31_NODE_SPHERE:
        return p31_build(p->model, "SPHERE('',%f,%v)", size[0], p31_step_point(p->step, node->frame.origin));
    case P31_NODE_CONE:
        if (shape->kind == P31_SHAPE_CYLINDER)
            return p31_build(p->model, "RIGHT_CIRCULAR_CYLINDER('',%v,%f,%f)",
                             p31_step_axis(p->step, &node->frame), size[2], size[0]);
        return p31_build(p->model, "RIGHT_CIRCULAR_CONE('',%v,%f,%f,%f)",
                         p31_step_axis(p->step, &node->frame), size[2], size[0], shape->cone.semi_angle);
    case P31_NODE_TORUS:
        return p31_build(p->model, "TORUS('',%v,%f,%f)", p31_step_axis(p->step, &node->frame), size[0],
                         size[1]);
    case P31_NODE_BLOCK:
    case P31_NODE_WEDGE:
        return p31_build(p->model,
                         node->kind == P31_NODE_BLOCK ? "BLOCK('',%v,%f,%f,%f)"
                                                      : "RIGHT_ANGULAR_WEDGE('',%v,%f,%f,%f,%f)",
                         p31_step_placement(p->step, &node->frame), size[0], size[1], size[2], size[3]);
    case P31_NODE_HALF_SPACE:
        return p31_build(p->model, "HALF_SPACE_SOLID('',%v,.T.)", plane_of(p, &node->frame));
    case P31_NODE_EXTRUSION:
    case P31_NODE_REVOLUTION:
        return write_swept(p, node);
    case P31_NODE_SWEEP:
        return write_pipe(p, node->profile, node->sweep);
    default:
        return p31_build(p->model, "BOOLEAN_RESULT('',%e,%v,%v)",
                         node->kind == P31_NODE_UNION          ? "UNION"
                         : node->kind == P31_NODE_INTERSECTION ? "INTERSECTION"
                                                               : "DIFFERENCE",
                         written[node->operands[0]], written[node->operands[1]]);
    }
}

static void write_solid(procedural *p, p31_values *swept, p31_values *csg, const p31_shape *solid) {
    p31_shape_tree made;
    if (!p31_shape_tree_make(&made, &p->arena, solid)) {
        p31_build_fail_memory(p->model);
        return;
    }
    size_t root = made.count - 1;
    p31_value *written = allocate(p, made.count, sizeof *written);
    if (!written)
        return;
    for (size_t i = 0; i <= root; i++)
        written[i] = write_node(p, &made.nodes[i], made.shapes[i], written);
    if (made.nodes[root].profile)
        p31_step_push(p->step, swept, written[root]);
    else
        p31_step_push(p->step, csg, p31_build(p->model, "CSG_SOLID('',%v)", written[root]));
}

static void represent(procedural *p, const char *entity, p31_values *items) {
    if (items->count > 0)
        p31_step_represent(p->step, p31_build(p->model, "%n(%s,%V,%v)", entity, P31_STEP_DESIGN_INTENT,
                                              items->items, items->count, p->step->context));
    P31_ARRAY_FREE(items);
}

void p31_step_procedural(p31_step_writer *writer, const p31_part *part) {
    procedural p = {.step = writer, .model = writer->model};
    p31_values swept = {0}, csg = {0};
    for (size_t i = 0; i < part->items.count; i++) {
        if (p31_shape_is_solid(part->items.items[i].shape))
            write_solid(&p, &swept, &csg, part->items.items[i].shape);
        p31_arena_reset(&p.arena);
    }
    represent(&p, "CURVE_SWEPT_SOLID_SHAPE_REPRESENTATION", &swept);
    represent(&p, "CSG_SHAPE_REPRESENTATION", &csg);
    p31_arena_free(&p.arena);
}
