/* The planar areas that solids sweep. */
#include "evaluate/solid.h"

typedef P31_ARRAY(p31_path) paths;

static void append(p31_source *source, uint32_t owner, paths *wire, p31_spans spans) {
    if (spans.unbounded)
        p31_source_invalid(source, owner, "a boundary is not bounded");
    for (size_t i = 0; i < spans.count; i++)
        if (spans.items[i].leg.on)
            p31_source_fail(source, P31_SOURCE_UNSUPPORTED, owner, "a boundary lies on a curved surface");
        else if (!P31_PUSH(wire, spans.items[i].leg.path))
            p31_source_fail_memory(source);
}

static p31_spans read_edge(p31_source *source, uint32_t use) {
    bool forward;
    p31_spans curve = p31_read_edge(source, p31_read_oriented_edge(source, use, &forward));
    return forward ? curve : p31_spans_reversed(curve);
}

static void read_loop(p31_source *source, paths *wire, uint32_t bound) {
    uint32_t loop = p31_read_link(source, P31_NEED(source, bound, FACE_BOUND, bound), P31_IS_ANY);
    if (p31_source_is(source, loop, P31_IS_POLY_LOOP)) {
        append(source, loop, wire,
               p31_read_polygon(source, P31_NEED(source, loop, POLY_LOOP, polygon), true));
        return;
    }
    p31_field uses = P31_NEED(source, loop, PATH, edge_list);
    for (size_t i = 0, count = p31_read_count(source, uses, 1); i < count; i++)
        append(source, loop, wire,
               read_edge(source, p31_read_link(source, p31_field_member(uses, i), P31_IS_ORIENTED_EDGE)));
}

/* `to_local` may be NULL. */
static p31_wire read_wire(p31_source *source, p31_field boundary, const p31_transform *to_local) {
    paths wire = {0};
    uint32_t instance = p31_read_link(source, boundary, P31_IS_ANY);
    if (p31_source_is(source, instance, P31_IS_FACE_BOUND))
        read_loop(source, &wire, instance);
    else
        append(source, instance, &wire, p31_read_curve_at(source, boundary));
    p31_path *kept = p31_source_alloc(source, wire.count, sizeof *kept);
    size_t count = kept ? wire.count : 0;
    for (size_t i = 0; i < count; i++) {
        kept[i] = wire.items[i];
        if (to_local)
            p31_move_path(source, &kept[i], to_local);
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
static size_t find_outer(const p31_source *source, p31_field boundaries, const p31_wire *wires,
                         size_t count) {
    size_t outer = 0;
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t boundary = p31_value_index(p31_field_member(boundaries, i).value);
        if (p31_source_is(source, boundary, P31_IS_OUTER_BOUNDARY_CURVE) ||
            p31_source_is(source, boundary, P31_IS_FACE_OUTER_BOUND))
            return i;
        double extent = extent_of(&wires[i]);
        if (extent > largest) {
            largest = extent;
            outer = i;
        }
    }
    return outer;
}

const p31_profile *p31_read_profile_at(p31_source *source, p31_field field, bool local) {
    uint32_t area = p31_read_link(source, field, P31_IS_ANY);
    bool face = p31_source_is(source, area, P31_IS_FACE_SURFACE);
    p31_field basis = face ? P31_NEED(source, area, FACE_SURFACE, face_geometry)
                           : P31_NEED(source, area, CURVE_BOUNDED_SURFACE, basis_surface);
    p31_field boundaries = face ? P31_NEED(source, area, FACE, bounds)
                                : P31_NEED(source, area, CURVE_BOUNDED_SURFACE, boundaries);
    if (!face && p31_read_boolean(source, P31_NEED(source, area, CURVE_BOUNDED_SURFACE, implicit_outer)))
        p31_source_invalid(source, area, "its outer boundary is implicit, and a plane has none");
    p31_frame plane = p31_read_plane_at(source, basis);
    bool moves =
        local && !(p31_v3_parallel(plane.z, p31_v3(0, 0, 1)) && fabs(plane.origin.z) <= P31_ZERO_VALUE);
    p31_transform to_local = p31_transform_to_frame(&plane);

    size_t count = p31_read_count(source, boundaries, 1);
    p31_wire *wires = p31_source_alloc(source, count, sizeof *wires);
    source->in_space = true;
    for (size_t i = 0; i < count && wires; i++)
        wires[i] = read_wire(source, p31_field_member(boundaries, i), moves ? &to_local : NULL);
    source->in_space = false;
    p31_profile *profile = p31_source_alloc(source, 1, sizeof *profile);
    if (!profile || !wires)
        return NULL;
    size_t outer = find_outer(source, boundaries, wires, count);
    p31_wire first = wires[0];
    wires[0] = wires[outer];
    wires[outer] = first;
    *profile = (p31_profile){local ? p31_frame_identity() : plane, wires, count};
    return profile;
}

const p31_profile *p31_disk_profile(p31_source *source, double radius, double inner) {
    struct {
        p31_profile profile;
        p31_wire wires[2];
        p31_path circles[2];
    } *disk = p31_source_alloc(source, 1, sizeof *disk);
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
