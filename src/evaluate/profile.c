/* The planar areas that solids sweep. */
#include "evaluate/source.h"

typedef P31_ARRAY(p31_path) paths;

static void append(p31_foreign *source, uint32_t owner, paths *wire, p31_spans spans) {
    if (spans.unbounded)
        p31_foreign_fail(source, owner, "a boundary is not bounded");
    for (size_t i = 0; i < spans.count; i++)
        if (spans.items[i].leg.on)
            p31_foreign_fail(source, owner, "a boundary lies on a curved surface");
        else if (!P31_PUSH(wire, spans.items[i].leg.path))
            p31_foreign_fail_memory(source);
}

p31_vec3 p31_foreign_vertex(p31_foreign *source, p31_field field) {
    uint32_t vertex = p31_foreign_instance(source, field, STEP_VERTEX_POINT);
    return p31_foreign_point(source, p31_foreign_field(source, vertex, STEP_VERTEX_POINT, 0));
}

static double locate_vertex(p31_foreign *source, uint32_t edge, unsigned end, p31_spans curve) {
    return p31_foreign_locate(source, edge, curve,
                              p31_foreign_vertex(source, p31_foreign_field(source, edge, STEP_EDGE, end)));
}

p31_spans p31_foreign_edge(p31_foreign *source, uint32_t edge) {
    p31_spans curve = p31_foreign_curve(source, p31_foreign_field(source, edge, STEP_EDGE_CURVE, 0));
    bool sense = p31_foreign_boolean(source, p31_foreign_field(source, edge, STEP_EDGE_CURVE, 1));
    double from = locate_vertex(source, edge, 0, curve), to = locate_vertex(source, edge, 1, curve);
    if (from == to && !curve.closed && !curve.unbounded)
        return sense ? curve : p31_spans_reversed(curve);
    return p31_foreign_trim(source, edge, curve, from, to, sense);
}

uint32_t p31_foreign_oriented_edge(p31_foreign *source, uint32_t use, bool *forward) {
    uint32_t edge =
        p31_foreign_instance(source, p31_foreign_field(source, use, STEP_ORIENTED_EDGE, 0), STEP_EDGE_CURVE);
    *forward = p31_foreign_boolean(source, p31_foreign_field(source, use, STEP_ORIENTED_EDGE, 1));
    return edge;
}

static p31_spans read_edge(p31_foreign *source, uint32_t use) {
    bool forward;
    p31_spans curve = p31_foreign_edge(source, p31_foreign_oriented_edge(source, use, &forward));
    return forward ? curve : p31_spans_reversed(curve);
}

static void read_loop(p31_foreign *source, paths *wire, uint32_t bound) {
    uint32_t loop =
        p31_foreign_instance(source, p31_foreign_field(source, bound, STEP_FACE_BOUND, 0), STEP_NONE);
    if (p31_foreign_is(source, loop, STEP_POLY_LOOP)) {
        append(source, loop, wire,
               p31_foreign_polyline(source, p31_foreign_field(source, loop, STEP_POLY_LOOP, 0), true));
        return;
    }
    p31_field uses = p31_foreign_field(source, loop, STEP_PATH, 0);
    for (size_t i = 0, count = p31_foreign_count(source, uses, 1); i < count; i++)
        append(
            source, loop, wire,
            read_edge(source, p31_foreign_instance(source, p31_field_member(uses, i), STEP_ORIENTED_EDGE)));
}

/* `to_local` may be NULL. */
static p31_wire read_wire(p31_foreign *source, p31_field boundary, const p31_transform *to_local) {
    paths wire = {0};
    uint32_t instance = p31_foreign_instance(source, boundary, STEP_NONE);
    if (p31_foreign_is(source, instance, STEP_FACE_BOUND))
        read_loop(source, &wire, instance);
    else
        append(source, instance, &wire, p31_foreign_curve(source, boundary));
    p31_path *kept = p31_foreign_alloc(source, wire.count, sizeof *kept);
    size_t count = kept ? wire.count : 0;
    for (size_t i = 0; i < count; i++) {
        kept[i] = wire.items[i];
        if (to_local)
            p31_foreign_move_path(source, &kept[i], to_local);
    }
    P31_ARRAY_FREE(&wire);
    return (p31_wire){kept, count};
}

static double extent_of(const p31_wire *wire) {
    p31_box box = p31_box_empty();
    for (const p31_path *path = wire->paths; path < wire->paths + wire->count; path++) {
        p31_box own = path->spline ? p31_box_empty() : p31_curve_box(&path->curve);
        for (size_t i = 0; path->spline && i < path->spline->u.pole_count; i++)
            p31_box_add_point(&own, path->spline->poles[i]);
        p31_box_add_box(&box, &own);
    }
    return p31_box_diagonal(&box);
}

/* The boundary that is marked as outer, or else the largest. */
static size_t find_outer(const p31_foreign *source, p31_field boundaries, const p31_wire *wires,
                         size_t count) {
    size_t outer = 0;
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t boundary = p31_value_index(p31_field_member(boundaries, i).value);
        if (p31_foreign_is(source, boundary, STEP_OUTER_BOUNDARY_CURVE) ||
            p31_foreign_is(source, boundary, STEP_FACE_OUTER_BOUND))
            return i;
        double extent = extent_of(&wires[i]);
        if (extent > largest) {
            largest = extent;
            outer = i;
        }
    }
    return outer;
}

const p31_profile *p31_foreign_profile(p31_foreign *source, p31_field field, bool local) {
    uint32_t area = p31_foreign_instance(source, field, STEP_NONE);
    bool face = p31_foreign_is(source, area, STEP_FACE_SURFACE);
    p31_field basis =
        p31_foreign_field(source, area, face ? STEP_FACE_SURFACE : STEP_CURVE_BOUNDED_SURFACE, 0);
    p31_field boundaries = face ? p31_foreign_field(source, area, STEP_FACE, 0)
                                : p31_foreign_field(source, area, STEP_CURVE_BOUNDED_SURFACE, 1);
    if (!face && p31_foreign_boolean(source, p31_foreign_field(source, area, STEP_CURVE_BOUNDED_SURFACE, 2)))
        p31_foreign_fail(source, area, "its outer boundary is implicit, and a plane has none");
    uint32_t surface = p31_foreign_instance(source, basis, STEP_PLANE);
    p31_frame plane =
        p31_foreign_frame(source, p31_foreign_field(source, surface, STEP_ELEMENTARY_SURFACE, 0));
    bool moves =
        local && !(p31_v3_parallel(plane.z, p31_v3(0, 0, 1)) && fabs(plane.origin.z) <= P31_ZERO_VALUE);
    p31_transform to_local = p31_transform_to_frame(&plane);

    size_t count = p31_foreign_count(source, boundaries, 1);
    p31_wire *wires = p31_foreign_alloc(source, count, sizeof *wires);
    source->in_space = true;
    for (size_t i = 0; i < count && wires; i++)
        wires[i] = read_wire(source, p31_field_member(boundaries, i), moves ? &to_local : NULL);
    source->in_space = false;
    p31_profile *profile = p31_foreign_alloc(source, 1, sizeof *profile);
    if (!profile || !wires)
        return NULL;
    size_t outer = find_outer(source, boundaries, wires, count);
    p31_wire first = wires[0];
    wires[0] = wires[outer];
    wires[outer] = first;
    *profile = (p31_profile){local ? p31_frame_identity() : plane, wires, count};
    return profile;
}

const p31_profile *p31_foreign_disk(p31_foreign *source, double radius, double inner) {
    struct {
        p31_profile profile;
        p31_wire wires[2];
        p31_path circles[2];
    } *disk = p31_foreign_alloc(source, 1, sizeof *disk);
    if (!disk)
        return NULL;
    disk->profile = (p31_profile){p31_frame_identity(), disk->wires, inner > 0 ? 2 : 1};
    for (size_t i = 0; i < disk->profile.count; i++) {
        disk->circles[i].curve = p31_curve_trimmed(P31_CURVE_CIRCLE, &disk->profile.plane,
                                                   i == 0 ? radius : inner, 0, 0, P31_TWO_PI, true);
        disk->wires[i] = (p31_wire){&disk->circles[i], 1};
    }
    return &disk->profile;
}
