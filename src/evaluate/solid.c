/* From the procedural solids of a model to the trees that the solid module evaluates. */
#include "evaluate/solid.h"

#include "base/error.h"
#include "base/map.h"

enum { SPANS_MAX = 1000000 };

bool p31_is_procedural(const p31_source *source, uint32_t instance) {
    static const p31_source_entity procedural[] = {P31_IS_CSG_SOLID,
                                                   P31_IS_BOOLEAN_RESULT,
                                                   P31_IS_SOLID_REPLICA,
                                                   P31_IS_SPHERE,
                                                   P31_IS_BLOCK,
                                                   P31_IS_RIGHT_ANGULAR_WEDGE,
                                                   P31_IS_RECTANGULAR_PYRAMID,
                                                   P31_IS_ELLIPSOID,
                                                   P31_IS_ECCENTRIC_CONE,
                                                   P31_IS_FACETED_PRIMITIVE,
                                                   P31_IS_TORUS,
                                                   P31_IS_RIGHT_CIRCULAR_CONE,
                                                   P31_IS_RIGHT_CIRCULAR_CYLINDER,
                                                   P31_IS_HALF_SPACE_SOLID,
                                                   P31_IS_SWEPT_AREA_SOLID,
                                                   P31_IS_SWEPT_FACE_SOLID,
                                                   P31_IS_SWEPT_DISK_SOLID};
    const p31_instance_type *type = p31_model_type_of(source->model, instance);
    for (size_t i = 0; i < P31_COUNT(procedural); i++)
        if (p31_source_is(source, instance, procedural[i]))
            return true;
    if (p31_source_is(source, instance, P31_IS_MANIFOLD_SOLID_BREP) ||
        p31_source_is(source, instance, P31_IS_REPRESENTATION) || type->part_count != 1)
        return false;
    const char *name = type->parts[0].name->text;
    size_t length = strlen(name);
    bool solid = strncmp(name, "SOLID_WITH_", 11) == 0 || strstr(name, "_SOLID_WITH_") ||
                 (length > 6 && strcmp(name + length - 6, "_SOLID") == 0);
    return solid && !strstr(name, "TESSELLATED") && !strstr(name, "_UNIT");
}

/* ---- Solids without operands ---- */

#define OWN(entity, name) P31_NEED(source, solid, entity, name)

static p31_node placed(p31_source *source, p31_node_kind kind, p31_field position) {
    return (p31_node){.kind = kind, .frame = p31_read_placement_at(source, position)};
}

/* A primitive with a placement and three sizes. */
static p31_node sized(p31_source *source, p31_node_kind kind, p31_field position, p31_field x, p31_field y,
                      p31_field z) {
    p31_node node = placed(source, kind, position);
    node.size[0] = p31_read_size(source, x);
    node.size[1] = p31_read_size(source, y);
    node.size[2] = p31_read_size(source, z);
    return node;
}

#define SIZED(kind, entity, x, y, z) \
    sized(source, kind, OWN(entity, position), OWN(entity, x), OWN(entity, y), OWN(entity, z))

/* A length that may be zero or negative. */
static double read_length(p31_source *source, p31_field field) {
    return p31_read_real(source, field) * source->units.scale;
}

static p31_node read_sphere(p31_source *source, uint32_t solid) {
    p31_node node = {.kind = P31_NODE_SPHERE, .size = {p31_read_size(source, OWN(SPHERE, radius))}};
    node.frame = p31_frame_at(p31_read_point_at(source, OWN(SPHERE, centre)));
    return node;
}

static p31_node read_block(p31_source *source, uint32_t solid) {
    return SIZED(P31_NODE_BLOCK, BLOCK, x, y, z);
}

static p31_node read_pyramid(p31_source *source, uint32_t solid) {
    return SIZED(P31_NODE_PYRAMID, RECTANGULAR_PYRAMID, xlength, ylength, height);
}

static p31_node read_wedge(p31_source *source, uint32_t solid) {
    p31_node node = SIZED(P31_NODE_WEDGE, RIGHT_ANGULAR_WEDGE, x, y, z);
    node.size[3] = read_length(source, OWN(RIGHT_ANGULAR_WEDGE, ltx));
    if (node.size[3] < 0)
        p31_source_invalid(source, solid, "its ltx is negative");
    return node;
}

static p31_node read_ellipsoid(p31_source *source, uint32_t solid) {
    return SIZED(P31_NODE_ELLIPSOID, ELLIPSOID, semi_axis_1, semi_axis_2, semi_axis_3);
}

static p31_node read_eccentric_cone(p31_source *source, uint32_t solid) {
    p31_node node = SIZED(P31_NODE_ECCENTRIC_CONE, ECCENTRIC_CONE, semi_axis_1, semi_axis_2, height);
    node.size[3] = read_length(source, OWN(ECCENTRIC_CONE, x_offset));
    node.size[4] = read_length(source, OWN(ECCENTRIC_CONE, y_offset));
    node.size[5] = p31_read_real(source, OWN(ECCENTRIC_CONE, ratio));
    if (node.size[5] < 0)
        p31_source_invalid(source, solid, "its ratio is negative");
    return node;
}

static p31_node read_brep(p31_source *source, uint32_t solid) {
    return (p31_node){.kind = P31_NODE_BREP, .brep = p31_read_brep(source, solid)};
}

static p31_node read_torus(p31_source *source, uint32_t solid) {
    p31_node node = placed(source, P31_NODE_TORUS, OWN(TORUS, position));
    node.size[0] = p31_read_size(source, OWN(TORUS, major_radius));
    node.size[1] = p31_read_size(source, OWN(TORUS, minor_radius));
    if (node.size[0] <= node.size[1])
        p31_source_invalid(source, solid, "its major radius does not exceed its minor radius");
    return node;
}

static p31_node read_cylinder(p31_source *source, uint32_t solid) {
    p31_node node = placed(source, P31_NODE_CONE, OWN(RIGHT_CIRCULAR_CYLINDER, position));
    node.size[2] = p31_read_size(source, OWN(RIGHT_CIRCULAR_CYLINDER, height));
    node.size[0] = node.size[1] = p31_read_size(source, OWN(RIGHT_CIRCULAR_CYLINDER, radius));
    return node;
}

static p31_node read_cone(p31_source *source, uint32_t solid) {
    p31_node node = placed(source, P31_NODE_CONE, OWN(RIGHT_CIRCULAR_CONE, position));
    const double height = p31_read_size(source, OWN(RIGHT_CIRCULAR_CONE, height));
    const double radius = read_length(source, OWN(RIGHT_CIRCULAR_CONE, radius));
    const double angle = p31_read_angle(source, OWN(RIGHT_CIRCULAR_CONE, semi_angle));
    if (radius < 0 || angle < 0 || angle >= P31_HALF_PI || radius + angle == 0)
        p31_source_invalid(source, solid, "its radius is negative, or its half angle is not acute");
    node.size[0] = radius;
    node.size[1] = radius + height * tan(angle);
    node.size[2] = height;
    return node;
}

/* The box of a boxed half space only says where it matters. */
static p31_node read_half_space(p31_source *source, uint32_t solid) {
    p31_frame frame = p31_read_plane_at(source, OWN(HALF_SPACE_SOLID, base_surface));
    bool below = p31_read_boolean(source, OWN(HALF_SPACE_SOLID, agreement_flag));
    return (p31_node){.kind = P31_NODE_HALF_SPACE, .frame = below ? frame : p31_frame_flipped(&frame)};
}

/* An attribute of a solid that sweeps either a face or an area. */
#define SWEPT(how, name)                                                                   \
    (p31_source_is(source, solid, P31_IS_##how##_FACE_SOLID) ? OWN(how##_FACE_SOLID, name) \
                                                             : OWN(how##_AREA_SOLID, name))

static const p31_profile *read_swept(p31_source *source, uint32_t solid, bool local) {
    bool face = p31_source_is(source, solid, P31_IS_SWEPT_FACE_SOLID);
    return p31_read_profile_at(
        source, face ? OWN(SWEPT_FACE_SOLID, swept_face) : OWN(SWEPT_AREA_SOLID, swept_area), local);
}

static p31_node read_extrusion(p31_source *source, uint32_t solid) {
    p31_node node = {.kind = P31_NODE_EXTRUSION, .profile = read_swept(source, solid, false)};
    const p31_vec3 along = p31_read_direction_at(source, SWEPT(EXTRUDED, extruded_direction));
    node.frame = p31_frame_from_zx(p31_v3(0, 0, 0), along, p31_v3(1, 0, 0));
    node.size[0] = p31_read_size(source, SWEPT(EXTRUDED, depth));
    return node;
}

static p31_node read_revolution(p31_source *source, uint32_t solid) {
    p31_node node = {.kind = P31_NODE_REVOLUTION, .profile = read_swept(source, solid, false)};
    node.frame = p31_read_placement_at(source, SWEPT(REVOLVED, axis));
    double angle = p31_read_angle(source, SWEPT(REVOLVED, angle));
    if (fabs(angle) <= P31_ZERO_VALUE || fabs(angle) > P31_TWO_PI * (1 + 1e-5))
        p31_source_invalid(source, solid, "its angle is zero or more than a full turn");
    if (angle < 0)
        node.frame = p31_frame_flipped(&node.frame);
    node.size[0] = fabs(angle);
    return node;
}

static p31_sweep *read_directrix(p31_source *source, p31_field directrix, p31_field start, p31_field end) {
    p31_spans curve = p31_read_curve_at(source, directrix);
    if (p31_field_is_set(start) || p31_field_is_set(end) || curve.unbounded) {
        double from = p31_read_real(source, start), to = p31_read_real(source, end);
        if (from == to)
            p31_source_invalid(source, directrix.node, "it starts and ends at the same parameter");
        curve = p31_spans_trim(source, directrix.node, curve, from, to, true);
    }
    p31_leg *legs = p31_source_alloc(source, curve.count, sizeof *legs);
    p31_sweep *sweep = p31_source_alloc(source, 1, sizeof *sweep);
    for (size_t i = 0; i < curve.count && sweep; i++)
        legs[i] = curve.items[i].leg;
    if (sweep)
        *sweep = (p31_sweep){.legs = legs, .count = curve.count};
    return sweep;
}

#define DIRECTRIX(entity) \
    read_directrix(source, OWN(entity, directrix), OWN(entity, start_param), OWN(entity, end_param))

static p31_node read_surface_sweep(p31_source *source, uint32_t solid) {
    const p31_profile *profile = read_swept(source, solid, true);
    const p31_surface *reference =
        p31_read_surface_at(source, OWN(SURFACE_CURVE_SWEPT_AREA_SOLID, reference_surface)).on;
    p31_sweep *sweep = DIRECTRIX(SURFACE_CURVE_SWEPT_AREA_SOLID);
    if (sweep)
        sweep->reference = reference;
    return (p31_node){.kind = P31_NODE_SWEEP, .profile = profile, .sweep = sweep};
}

static p31_node read_disk_sweep(p31_source *source, uint32_t solid) {
    p31_field bore = OWN(SWEPT_DISK_SOLID, inner_radius);
    double radius = p31_read_size(source, OWN(SWEPT_DISK_SOLID, radius));
    double inner = p31_field_is_set(bore) ? p31_read_size(source, bore) : 0;
    if (inner >= radius)
        p31_source_invalid(source, solid, "its radius does not exceed its inner radius");
    const p31_profile *profile = p31_disk_profile(source, radius, inner);
    return (p31_node){.kind = P31_NODE_SWEEP, .profile = profile, .sweep = DIRECTRIX(SWEPT_DISK_SOLID)};
}

static p31_node read_leaf(p31_source *source, uint32_t solid) {
    static const struct {
        p31_source_entity entity;
        p31_node (*read)(p31_source *, uint32_t);
    } readers[] = {{P31_IS_SPHERE, read_sphere},
                   {P31_IS_BLOCK, read_block},
                   {P31_IS_RECTANGULAR_PYRAMID, read_pyramid},
                   {P31_IS_RIGHT_ANGULAR_WEDGE, read_wedge},
                   {P31_IS_TORUS, read_torus},
                   {P31_IS_ELLIPSOID, read_ellipsoid},
                   {P31_IS_ECCENTRIC_CONE, read_eccentric_cone},
                   {P31_IS_TETRAHEDRON, read_brep},
                   {P31_IS_CONVEX_HEXAHEDRON, read_brep},
                   {P31_IS_MANIFOLD_SOLID_BREP, read_brep},
                   {P31_IS_RIGHT_CIRCULAR_CONE, read_cone},
                   {P31_IS_RIGHT_CIRCULAR_CYLINDER, read_cylinder},
                   {P31_IS_HALF_SPACE_SOLID, read_half_space},
                   {P31_IS_EXTRUDED_AREA_SOLID, read_extrusion},
                   {P31_IS_EXTRUDED_FACE_SOLID, read_extrusion},
                   {P31_IS_REVOLVED_AREA_SOLID, read_revolution},
                   {P31_IS_REVOLVED_FACE_SOLID, read_revolution},
                   {P31_IS_SURFACE_CURVE_SWEPT_AREA_SOLID, read_surface_sweep},
                   {P31_IS_SWEPT_DISK_SOLID, read_disk_sweep}};
    source->budget = SPANS_MAX;
    for (size_t i = 0; i < P31_COUNT(readers); i++)
        if (p31_source_is(source, solid, readers[i].entity))
            return readers[i].read(source, solid);
    p31_source_fail(source, P31_SOURCE_UNSUPPORTED, solid, "it is not a kind of solid that can be evaluated");
    return (p31_node){0};
}

/* ---- Trees ---- */

typedef struct tree_reader {
    p31_source *source;
    P31_ARRAY(p31_node) nodes;
    P31_ARRAY(uint32_t) origins; /* the instance of each node */
    P31_ARRAY(uint32_t) pending; /* the path from the root to the instance in hand */
    p31_map seen;                /* 0 for an instance on that path; then 1 more than its node */
} tree_reader;

static size_t find_operands(p31_source *source, uint32_t solid, uint32_t operands[2]) {
    p31_field fields[2];
    size_t count = 0;
    if (p31_source_is(source, solid, P31_IS_BOOLEAN_RESULT)) {
        fields[count++] = OWN(BOOLEAN_RESULT, first_operand);
        fields[count++] = OWN(BOOLEAN_RESULT, second_operand);
    } else if (p31_source_is(source, solid, P31_IS_SOLID_REPLICA)) {
        fields[count++] = OWN(SOLID_REPLICA, parent_solid);
    } else if (p31_source_is(source, solid, P31_IS_CSG_SOLID)) {
        fields[count++] = OWN(CSG_SOLID, tree_root_expression);
    }
    for (size_t i = 0; i < count; i++)
        operands[i] = p31_read_link(source, fields[i], P31_IS_ANY);
    return p31_source_ok(source) ? count : 0;
}

static uint32_t add_node(tree_reader *reader, uint32_t origin, const p31_node *node) {
    if (!P31_PUSH(&reader->nodes, *node) || !P31_PUSH(&reader->origins, origin))
        p31_source_fail_memory(reader->source);
    return (uint32_t)reader->nodes.count - 1;
}

static uint32_t add_moved(tree_reader *reader, uint32_t origin, uint32_t operand,
                          const p31_transform *transform) {
    p31_transform *kept = p31_source_alloc(reader->source, 1, sizeof *kept);
    if (kept)
        *kept = *transform;
    return add_node(reader, origin,
                    &(p31_node){.kind = P31_NODE_MOVED, .operands = {operand}, .transform = kept});
}

static p31_node_kind read_operator(p31_source *source, uint32_t result) {
    const char *name = p31_field_item(P31_NEED(source, result, BOOLEAN_RESULT, operator));
    if (strcmp(name, "UNION") == 0)
        return P31_NODE_UNION;
    if (strcmp(name, "INTERSECTION") == 0)
        return P31_NODE_INTERSECTION;
    if (strcmp(name, "DIFFERENCE") != 0)
        p31_source_invalid(source, result, "its operator is not union, intersection or difference");
    return P31_NODE_DIFFERENCE;
}

/* Gives the node of a solid whose operands have theirs. */
static uint32_t add_solid(tree_reader *reader, uint32_t solid, const uint32_t operands[2]) {
    p31_source *source = reader->source;
    if (p31_source_is(source, solid, P31_IS_BOOLEAN_RESULT))
        return add_node(
            reader, solid,
            &(p31_node){.kind = read_operator(source, solid), .operands = {operands[0], operands[1]}});
    if (p31_source_is(source, solid, P31_IS_SOLID_REPLICA)) {
        p31_transform transform =
            p31_read_transform_at(source, P31_NEED(source, solid, SOLID_REPLICA, transformation));
        return add_moved(reader, solid, operands[0], &transform);
    }
    if (p31_source_is(source, solid, P31_IS_CSG_SOLID))
        return operands[0];
    p31_node leaf = read_leaf(source, solid);
    return add_node(reader, solid, &leaf);
}

static void start_on(tree_reader *reader, uint32_t solid) {
    if (!p31_map_insert(&reader->seen, solid, NULL) || !P31_PUSH(&reader->pending, solid))
        p31_source_fail_memory(reader->source);
}

static void read_tree(tree_reader *reader, uint32_t root) {
    p31_source *source = reader->source;
    for (start_on(reader, root); reader->pending.count > 0 && p31_source_ok(source);) {
        uint32_t solid = reader->pending.items[reader->pending.count - 1], operands[2] = {0, 0},
                 nodes[2] = {0, 0};
        size_t count = find_operands(source, solid, operands), ready = 0;
        for (; ready < count; ready++) {
            const uint64_t *state = p31_map_find(&reader->seen, operands[ready]);
            if (!state)
                break;
            if (*state == 0)
                p31_source_invalid(source, solid, "it is an operand of itself");
            nodes[ready] = (uint32_t)*state - 1;
        }
        if (ready < count) {
            start_on(reader, operands[ready]);
        } else {
            uint64_t node = add_solid(reader, solid, nodes);
            *p31_map_find(&reader->seen, solid) = node + 1;
            reader->pending.count--;
        }
    }
}

p31_body *p31_evaluate_solid(p31_source *source, const p31_kernel *kernel, uint32_t solid,
                             const p31_transform *transform) {
    /* Files that state no uncertainty, or one that their digits do not bear out, still close within this. */
    const double least_gap = 1e-4;
    tree_reader reader = {.source = source};
    read_tree(&reader, solid);
    if (transform)
        add_moved(&reader, solid, (uint32_t)reader.nodes.count - 1, transform);
    p31_tree tree = {reader.nodes.items, reader.nodes.count,
                     fmax(least_gap, source->units.gap * source->units.scale), true};
    p31_body *body = NULL;
    p31_fault fault;
    if (p31_source_ok(source) && !kernel->evaluate(&body, &tree, &fault)) {
        if (fault.kind == P31_FAULT_MEMORY)
            p31_source_fail_memory(source);
        p31_source_invalid(source, reader.origins.items[fault.node], "%s", fault.cause);
    }
    P31_ARRAY_FREE(&reader.nodes);
    P31_ARRAY_FREE(&reader.origins);
    P31_ARRAY_FREE(&reader.pending);
    p31_map_free(&reader.seen);
    p31_source_release(source);
    return body;
}
