/* From the procedural solids of a model to the trees that the solid module evaluates. */
#include "evaluate/source.h"

#include "base/error.h"
#include "base/map.h"

enum { SPANS_MAX = 1000000 };

bool p31_foreign_is_procedural(const p31_foreign *source, uint32_t instance) {
    const p31_instance_type *type = p31_model_type_of(source->model, instance);
    for (int entity = STEP_CSG_SOLID; entity <= STEP_SWEPT_DISK_SOLID; entity++)
        if (p31_foreign_is(source, instance, (p31_step_entity)entity))
            return true;
    if (p31_foreign_is(source, instance, STEP_MANIFOLD_SOLID_BREP) ||
        p31_foreign_is(source, instance, STEP_REPRESENTATION) || type->part_count != 1)
        return false;
    const char *name = type->parts[0].name->text;
    size_t length = strlen(name);
    bool solid = strncmp(name, "SOLID_WITH_", 11) == 0 || strstr(name, "_SOLID_WITH_") ||
                 (length > 6 && strcmp(name + length - 6, "_SOLID") == 0);
    return solid && !strstr(name, "TESSELLATED") && !strstr(name, "_UNIT");
}

/* ---- Solids without operands ---- */

/* A primitive with a placement and then `count` sizes. */
static p31_node read_sized(p31_foreign *source, uint32_t solid, p31_step_entity entity, p31_node_kind kind,
                           unsigned count) {
    p31_node node = {.kind = kind,
                     .frame = p31_foreign_frame(source, p31_foreign_field(source, solid, entity, 0))};
    for (unsigned i = 0; i < count; i++)
        node.size[i] = p31_foreign_size(source, p31_foreign_field(source, solid, entity, i + 1));
    return node;
}

static p31_node read_sphere(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    p31_node node = {.kind = P31_NODE_SPHERE,
                     .size = {p31_foreign_size(source, p31_foreign_field(source, solid, entity, 0))}};
    node.frame = p31_frame_at(p31_foreign_point(source, p31_foreign_field(source, solid, entity, 1)));
    return node;
}

static p31_node read_box_like(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    return read_sized(source, solid, entity, entity == STEP_BLOCK ? P31_NODE_BLOCK : P31_NODE_PYRAMID, 3);
}

static p31_node read_wedge(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    p31_node node = read_sized(source, solid, entity, P31_NODE_WEDGE, 3);
    node.size[3] =
        p31_foreign_real(source, p31_foreign_field(source, solid, entity, 4)) * source->units.scale;
    if (node.size[3] < 0)
        p31_foreign_fail(source, solid, "its ltx is negative");
    return node;
}

static p31_node read_ellipsoid(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    return read_sized(source, solid, entity, P31_NODE_ELLIPSOID, 3);
}

static p31_node read_eccentric_cone(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    p31_node node = read_sized(source, solid, entity, P31_NODE_ECCENTRIC_CONE, 3);
    for (unsigned i = 3; i < 6; i++)
        node.size[i] = p31_foreign_real(source, p31_foreign_field(source, solid, entity, i + 1)) *
                       (i < 5 ? source->units.scale : 1);
    if (node.size[5] < 0)
        p31_foreign_fail(source, solid, "its ratio is negative");
    return node;
}

static p31_node read_brep(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    (void)entity;
    return (p31_node){.kind = P31_NODE_BREP, .brep = p31_foreign_brep(source, solid)};
}

static p31_node read_torus(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    p31_node node = read_sized(source, solid, entity, P31_NODE_TORUS, 2);
    if (node.size[0] <= node.size[1])
        p31_foreign_fail(source, solid, "its major radius does not exceed its minor radius");
    return node;
}

static p31_node read_cone(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    bool cylinder = entity == STEP_RIGHT_CIRCULAR_CYLINDER;
    p31_node node = read_sized(source, solid, entity, P31_NODE_CONE, cylinder ? 2 : 1);
    double height = node.size[0],
           radius =
               p31_foreign_real(source, p31_foreign_field(source, solid, entity, 2)) * source->units.scale;
    double angle = cylinder ? 0
                            : p31_foreign_real(source, p31_foreign_field(source, solid, entity, 3)) *
                                  source->units.radians;
    if (radius < 0 || angle < 0 || angle >= P31_HALF_PI || radius + angle == 0)
        p31_foreign_fail(source, solid, "its radius is negative, or its half angle is not acute");
    node.size[0] = radius;
    node.size[1] = radius + height * tan(angle);
    node.size[2] = height;
    return node;
}

/* The box of a boxed half space only says where it matters. */
static p31_node read_half_space(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    uint32_t plane = p31_foreign_instance(source, p31_foreign_field(source, solid, entity, 0), STEP_PLANE);
    p31_frame frame = p31_foreign_frame(source, p31_foreign_field(source, plane, STEP_ELEMENTARY_SURFACE, 0));
    bool below = p31_foreign_boolean(source, p31_foreign_field(source, solid, entity, 1));
    return (p31_node){.kind = P31_NODE_HALF_SPACE, .frame = below ? frame : p31_frame_flipped(&frame)};
}

static const p31_profile *read_swept(p31_foreign *source, uint32_t solid, bool local) {
    bool face = p31_foreign_is(source, solid, STEP_SWEPT_FACE_SOLID);
    return p31_foreign_profile(
        source, p31_foreign_field(source, solid, face ? STEP_SWEPT_FACE_SOLID : STEP_SWEPT_AREA_SOLID, 0),
        local);
}

static p31_node read_extrusion(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    p31_node node = {.kind = P31_NODE_EXTRUSION, .profile = read_swept(source, solid, false)};
    node.frame = p31_frame_from_zx(p31_v3(0, 0, 0),
                                   p31_foreign_direction(source, p31_foreign_field(source, solid, entity, 0)),
                                   p31_v3(1, 0, 0));
    node.size[0] = p31_foreign_size(source, p31_foreign_field(source, solid, entity, 1));
    return node;
}

static p31_node read_revolution(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    p31_node node = {.kind = P31_NODE_REVOLUTION, .profile = read_swept(source, solid, false)};
    node.frame = p31_foreign_frame(source, p31_foreign_field(source, solid, entity, 0));
    double angle =
        p31_foreign_real(source, p31_foreign_field(source, solid, entity, 1)) * source->units.radians;
    if (fabs(angle) <= P31_ZERO_VALUE || fabs(angle) > P31_TWO_PI * (1 + 1e-5))
        p31_foreign_fail(source, solid, "its angle is zero or more than a full turn");
    if (angle < 0)
        node.frame = p31_frame_flipped(&node.frame);
    node.size[0] = fabs(angle);
    return node;
}

/* `first` is the place of start_param, which end_param follows. */
static p31_sweep *read_directrix(p31_foreign *source, uint32_t solid, p31_step_entity entity,
                                 unsigned first) {
    p31_spans curve = p31_foreign_curve(source, p31_foreign_field(source, solid, entity, 0));
    p31_field start = p31_foreign_field(source, solid, entity, first),
              end = p31_foreign_field(source, solid, entity, first + 1);
    if (p31_field_is_set(start) || p31_field_is_set(end) || curve.unbounded) {
        double from = p31_foreign_real(source, start), to = p31_foreign_real(source, end);
        if (from == to)
            p31_foreign_fail(source, solid, "it starts and ends at the same parameter");
        curve = p31_foreign_trim(source, solid, curve, from, to, true);
    }
    p31_leg *legs = p31_foreign_alloc(source, curve.count, sizeof *legs);
    p31_sweep *sweep = p31_foreign_alloc(source, 1, sizeof *sweep);
    for (size_t i = 0; i < curve.count && sweep; i++)
        legs[i] = curve.items[i].leg;
    if (sweep)
        *sweep = (p31_sweep){.legs = legs, .count = curve.count};
    return sweep;
}

static p31_node read_surface_sweep(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    const p31_profile *profile = read_swept(source, solid, true);
    const p31_surface *reference =
        p31_foreign_surface(source, p31_foreign_field(source, solid, entity, 3)).on;
    p31_sweep *sweep = read_directrix(source, solid, entity, 1);
    if (sweep)
        sweep->reference = reference;
    return (p31_node){.kind = P31_NODE_SWEEP, .profile = profile, .sweep = sweep};
}

static p31_node read_disk_sweep(p31_foreign *source, uint32_t solid, p31_step_entity entity) {
    p31_field bore = p31_foreign_field(source, solid, entity, 2);
    double radius = p31_foreign_size(source, p31_foreign_field(source, solid, entity, 1));
    double inner = p31_field_is_set(bore) ? p31_foreign_size(source, bore) : 0;
    if (inner >= radius)
        p31_foreign_fail(source, solid, "its radius does not exceed its inner radius");
    const p31_profile *profile = p31_foreign_disk(source, radius, inner);
    return (p31_node){
        .kind = P31_NODE_SWEEP, .profile = profile, .sweep = read_directrix(source, solid, entity, 3)};
}

static p31_node read_leaf(p31_foreign *source, uint32_t solid) {
    static const struct {
        p31_step_entity entity;
        p31_node (*read)(p31_foreign *, uint32_t, p31_step_entity);
    } readers[] = {{STEP_SPHERE, read_sphere},
                   {STEP_BLOCK, read_box_like},
                   {STEP_RECTANGULAR_PYRAMID, read_box_like},
                   {STEP_RIGHT_ANGULAR_WEDGE, read_wedge},
                   {STEP_TORUS, read_torus},
                   {STEP_ELLIPSOID, read_ellipsoid},
                   {STEP_ECCENTRIC_CONE, read_eccentric_cone},
                   {STEP_TETRAHEDRON, read_brep},
                   {STEP_CONVEX_HEXAHEDRON, read_brep},
                   {STEP_MANIFOLD_SOLID_BREP, read_brep},
                   {STEP_RIGHT_CIRCULAR_CONE, read_cone},
                   {STEP_RIGHT_CIRCULAR_CYLINDER, read_cone},
                   {STEP_HALF_SPACE_SOLID, read_half_space},
                   {STEP_EXTRUDED_AREA_SOLID, read_extrusion},
                   {STEP_EXTRUDED_FACE_SOLID, read_extrusion},
                   {STEP_REVOLVED_AREA_SOLID, read_revolution},
                   {STEP_REVOLVED_FACE_SOLID, read_revolution},
                   {STEP_SURFACE_CURVE_SWEPT_AREA_SOLID, read_surface_sweep},
                   {STEP_SWEPT_DISK_SOLID, read_disk_sweep}};
    source->budget = SPANS_MAX;
    for (size_t i = 0; i < P31_COUNT(readers); i++)
        if (p31_foreign_is(source, solid, readers[i].entity))
            return readers[i].read(source, solid, readers[i].entity);
    p31_foreign_fail(source, solid, "it is not a kind of solid that can be evaluated");
    return (p31_node){0};
}

/* ---- Trees ---- */

typedef struct tree_reader {
    p31_foreign *source;
    P31_ARRAY(p31_node) nodes;
    P31_ARRAY(uint32_t) origins; /* the instance of each node */
    P31_ARRAY(uint32_t) pending; /* the path from the root to the instance in hand */
    p31_map seen;                /* 0 for an instance on that path; then 1 more than its node */
} tree_reader;

static size_t find_operands(p31_foreign *source, uint32_t solid, uint32_t operands[2]) {
    bool boolean = p31_foreign_is(source, solid, STEP_BOOLEAN_RESULT),
         replica = p31_foreign_is(source, solid, STEP_SOLID_REPLICA);
    size_t count = boolean ? 2 : replica || p31_foreign_is(source, solid, STEP_CSG_SOLID) ? 1 : 0;
    p31_step_entity entity = boolean ? STEP_BOOLEAN_RESULT : replica ? STEP_SOLID_REPLICA : STEP_CSG_SOLID;
    for (unsigned i = 0; i < count; i++)
        operands[i] = p31_foreign_instance(
            source, p31_foreign_field(source, solid, entity, boolean ? i + 1 : 0), STEP_NONE);
    return source->status == P31_OK ? count : 0;
}

static uint32_t add_node(tree_reader *reader, uint32_t origin, const p31_node *node) {
    if (!P31_PUSH(&reader->nodes, *node) || !P31_PUSH(&reader->origins, origin))
        p31_foreign_fail_memory(reader->source);
    return (uint32_t)reader->nodes.count - 1;
}

static uint32_t add_moved(tree_reader *reader, uint32_t origin, uint32_t operand,
                          const p31_transform *transform) {
    p31_transform *kept = p31_foreign_alloc(reader->source, 1, sizeof *kept);
    if (kept)
        *kept = *transform;
    return add_node(reader, origin,
                    &(p31_node){.kind = P31_NODE_MOVED, .operands = {operand}, .transform = kept});
}

static p31_node_kind read_operator(p31_foreign *source, uint32_t result) {
    const char *name = p31_field_item(p31_foreign_field(source, result, STEP_BOOLEAN_RESULT, 0));
    if (strcmp(name, "UNION") == 0)
        return P31_NODE_UNION;
    if (strcmp(name, "INTERSECTION") == 0)
        return P31_NODE_INTERSECTION;
    if (strcmp(name, "DIFFERENCE") != 0)
        p31_foreign_fail(source, result, "its operator is not union, intersection or difference");
    return P31_NODE_DIFFERENCE;
}

/* Gives the node of a solid whose operands have theirs. */
static uint32_t add_solid(tree_reader *reader, uint32_t solid, const uint32_t operands[2]) {
    p31_foreign *source = reader->source;
    if (p31_foreign_is(source, solid, STEP_BOOLEAN_RESULT))
        return add_node(
            reader, solid,
            &(p31_node){.kind = read_operator(source, solid), .operands = {operands[0], operands[1]}});
    if (p31_foreign_is(source, solid, STEP_SOLID_REPLICA)) {
        p31_transform transform =
            p31_foreign_transform(source, p31_foreign_field(source, solid, STEP_SOLID_REPLICA, 1));
        return add_moved(reader, solid, operands[0], &transform);
    }
    if (p31_foreign_is(source, solid, STEP_CSG_SOLID))
        return operands[0];
    p31_node leaf = read_leaf(source, solid);
    return add_node(reader, solid, &leaf);
}

static void start_on(tree_reader *reader, uint32_t solid) {
    if (!p31_map_insert(&reader->seen, solid, NULL) || !P31_PUSH(&reader->pending, solid))
        p31_foreign_fail_memory(reader->source);
}

static void read_tree(tree_reader *reader, uint32_t root) {
    p31_foreign *source = reader->source;
    for (start_on(reader, root); reader->pending.count > 0 && source->status == P31_OK;) {
        uint32_t solid = reader->pending.items[reader->pending.count - 1], operands[2] = {0, 0},
                 nodes[2] = {0, 0};
        size_t count = find_operands(source, solid, operands), ready = 0;
        for (; ready < count; ready++) {
            const uint64_t *state = p31_map_find(&reader->seen, operands[ready]);
            if (!state)
                break;
            if (*state == 0)
                p31_foreign_fail(source, solid, "it is an operand of itself");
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

p31_body *p31_foreign_evaluate(p31_foreign *source, uint32_t solid, const p31_transform *transform) {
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
    if (source->status == P31_OK && !source->kernel->evaluate(&body, &tree, &fault)) {
        if (fault.kind == P31_FAULT_MEMORY)
            p31_foreign_fail_memory(source);
        p31_foreign_fail(source, reader.origins.items[fault.node], "%s", fault.cause);
    }
    P31_ARRAY_FREE(&reader.nodes);
    P31_ARRAY_FREE(&reader.origins);
    P31_ARRAY_FREE(&reader.pending);
    p31_map_free(&reader.seen);
    source->last_surface.on = NULL;
    p31_arena_reset(&source->arena);
    return body;
}
