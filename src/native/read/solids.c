/* Solids as shapes. */
#include "base/error.h"
#include "native/read/read.h"
#include "shape/pipe.h"

typedef p31_shape solid_reader(p31_part_reader *r, uint32_t node);

static p31_axis read_axis(p31_source *source, p31_field field) {
    p31_frame frame = p31_read_placement(source, p31_read_link(source, field, P31_IS_AXIS1_PLACEMENT));
    return (p31_axis){frame.origin, frame.z};
}

static void require(p31_source *source, uint32_t node, bool holds, const char *fault) {
    if (!holds)
        p31_source_invalid(source, node, "%s", fault);
}

static p31_shape read_sphere(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_sphere sphere = {.radius = p31_read_size(source, P31_FIELD(source, node, SPHERE, radius))};
    sphere.centre = p31_read_point_at(source, P31_FIELD(source, node, SPHERE, centre));
    return (p31_shape){P31_SHAPE_SPHERE, .sphere = sphere};
}

static p31_shape read_cone(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_cone cone = {.axis = read_axis(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CONE, position))};
    cone.height = p31_read_size(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CONE, height));
    cone.radius = p31_read_real(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CONE, radius));
    cone.semi_angle = p31_read_angle(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CONE, semi_angle));
    require(source, node, cone.radius >= 0, "radius is negative");
    require(source, node, p31_is_cone_angle(cone.semi_angle, cone.radius),
            "semi_angle is not between 0 and 90 degrees");
    return (p31_shape){P31_SHAPE_CONE, .cone = cone};
}

static p31_shape read_cylinder(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_cylinder cylinder = {
        .axis = read_axis(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CYLINDER, position))};
    cylinder.height = p31_read_size(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CYLINDER, height));
    cylinder.radius = p31_read_size(source, P31_FIELD(source, node, RIGHT_CIRCULAR_CYLINDER, radius));
    return (p31_shape){P31_SHAPE_CYLINDER, .cylinder = cylinder};
}

static p31_shape read_torus(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_torus torus = {.axis = read_axis(source, P31_FIELD(source, node, TORUS, position))};
    torus.major = p31_read_size(source, P31_FIELD(source, node, TORUS, major_radius));
    torus.minor = p31_read_size(source, P31_FIELD(source, node, TORUS, minor_radius));
    require(source, node, torus.major > torus.minor, "major_radius does not exceed minor_radius");
    return (p31_shape){P31_SHAPE_TORUS, .torus = torus};
}

static p31_block_solid read_box(p31_source *source, p31_field position, p31_field x, p31_field y,
                                p31_field z) {
    p31_block_solid block = {.frame = p31_read_placement_at(source, position)};
    block.size.x = p31_read_size(source, x);
    block.size.y = p31_read_size(source, y);
    block.size.z = p31_read_size(source, z);
    return block;
}

#define READ_BOX(source, node, entity)                                                              \
    read_box(source, P31_FIELD(source, node, entity, position), P31_FIELD(source, node, entity, x), \
             P31_FIELD(source, node, entity, y), P31_FIELD(source, node, entity, z))

static p31_shape read_block(p31_part_reader *r, uint32_t node) {
    return (p31_shape){P31_SHAPE_BLOCK, .block = READ_BOX(&r->source, node, BLOCK)};
}

static p31_shape read_wedge(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_block_solid wedge = READ_BOX(source, node, RIGHT_ANGULAR_WEDGE);
    wedge.ltx = p31_read_real(source, P31_FIELD(source, node, RIGHT_ANGULAR_WEDGE, ltx));
    require(source, node, wedge.ltx >= 0 && wedge.ltx < wedge.size.x, "ltx is negative, or not less than x");
    return (p31_shape){P31_SHAPE_WEDGE, .block = wedge};
}

static p31_shape read_half_space(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_half_space half = {
        .plane = p31_read_plane_at(source, P31_FIELD(source, node, HALF_SPACE_SOLID, base_surface))};
    half.agreement = p31_read_boolean(source, P31_FIELD(source, node, HALF_SPACE_SOLID, agreement_flag));
    return (p31_shape){P31_SHAPE_HALF_SPACE, .half_space = half};
}

static const p31_shape *read_profile(p31_part_reader *r, uint32_t node) {
    p31_field area = P31_FIELD(&r->source, node, SWEPT_AREA_SOLID, swept_area);
    return p31_read_surface(r, p31_read_link(&r->source, area, P31_IS_CURVE_BOUNDED_SURFACE));
}

static p31_shape read_extrusion(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_extrusion extrusion = {.profile = read_profile(r, node)};
    extrusion.direction =
        p31_read_direction_at(source, P31_FIELD(source, node, EXTRUDED_AREA_SOLID, extruded_direction));
    extrusion.depth = p31_read_size(source, P31_FIELD(source, node, EXTRUDED_AREA_SOLID, depth));
    require(source, node,
            !extrusion.profile || p31_v3_dot(extrusion.direction, extrusion.profile->area.plane.z) != 0,
            "extruded_direction lies in the area's plane");
    return (p31_shape){P31_SHAPE_EXTRUSION, .extrusion = extrusion};
}

static p31_shape read_revolution(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    p31_revolution revolution = {.profile = read_profile(r, node)};
    revolution.axis = read_axis(source, P31_FIELD(source, node, REVOLVED_AREA_SOLID, axis));
    double angle = p31_read_angle(source, P31_FIELD(source, node, REVOLVED_AREA_SOLID, angle));
    require(source, node, p31_is_revolution_angle(angle), "angle is not above 0 and at most 360 degrees");
    revolution.angle = fmin(angle, P31_TWO_PI);
    /* Finding the box of a revolution visits its profile. */
    p31_source_spend(source, node, revolution.profile ? revolution.profile->area.loops[0].count : 0);
    return (p31_shape){P31_SHAPE_REVOLUTION, .revolution = revolution};
}

/* The operand, or for a csg_solid its expression. */
static uint32_t operand_at(p31_source *source, p31_field field) {
    uint32_t node = p31_read_link(source, field, P31_IS_REPRESENTATION_ITEM);
    if (!p31_source_is(source, node, P31_IS_CSG_SOLID))
        return node;
    return p31_read_link(source, P31_FIELD(source, node, CSG_SOLID, tree_root_expression),
                         P31_IS_REPRESENTATION_ITEM);
}

static uint32_t operand_of(p31_source *source, uint32_t node, int index) {
    return operand_at(source, index ? P31_FIELD(source, node, BOOLEAN_RESULT, second_operand)
                                    : P31_FIELD(source, node, BOOLEAN_RESULT, first_operand));
}

/* Its operands have been read. */
static p31_shape read_boolean(p31_part_reader *r, uint32_t node) {
    static const char *const operators[] = P31_OPERATOR_ITEMS;
    p31_source *source = &r->source;
    const char *item = p31_read_item(source, P31_FIELD(source, node, BOOLEAN_RESULT, operator));
    size_t op = 0;
    while (op < P31_COUNT(operators) && strcmp(item, operators[op]) != 0)
        op++;
    require(source, node, op < P31_COUNT(operators), "operator is not one of the three");
    return (p31_shape){P31_SHAPE_BOOLEAN, .boolean = {(p31_boolean_operator)op,
                                                      p31_reader_recall(r, operand_of(source, node, 0)),
                                                      p31_reader_recall(r, operand_of(source, node, 1))}};
}

static solid_reader *reader_of(const p31_source *source, uint32_t node) {
    static const struct {
        p31_source_entity entity;
        solid_reader *read;
    } readers[] = {{P31_IS_BOOLEAN_RESULT, read_boolean},
                   {P31_IS_SPHERE, read_sphere},
                   {P31_IS_RIGHT_CIRCULAR_CONE, read_cone},
                   {P31_IS_RIGHT_CIRCULAR_CYLINDER, read_cylinder},
                   {P31_IS_TORUS, read_torus},
                   {P31_IS_BLOCK, read_block},
                   {P31_IS_RIGHT_ANGULAR_WEDGE, read_wedge},
                   {P31_IS_HALF_SPACE_SOLID, read_half_space},
                   {P31_IS_EXTRUDED_AREA_SOLID, read_extrusion},
                   {P31_IS_REVOLVED_AREA_SOLID, read_revolution}};
    for (size_t i = 0; i < P31_COUNT(readers); i++)
        if (p31_source_is(source, node, readers[i].entity))
            return readers[i].read;
    return NULL;
}

bool p31_is_solid(const p31_source *source, uint32_t node) {
    return p31_source_is(source, node, P31_IS_SOLID_MODEL) || reader_of(source, node);
}

/* Reads the radius and the start of the path from the name of a pipe. */
static bool parse_pipe_name(p31_value name, double figures[4]) {
    const char *text = p31_value_is(name, P31_VALUE_STRING) ? p31_value_string(name)->text : "";
    if (strncmp(text, P31_PIPE_MARK, strlen(P31_PIPE_MARK)) != 0)
        return false;
    text += strlen(P31_PIPE_MARK);
    for (int i = 0; i < 4; i++) {
        if (*text++ != ' ')
            return false;
        size_t length = strcspn(text, " ");
        if (!p31_real_parse(&figures[i], text, length) || fabs(figures[i]) > P31_SOURCE_RANGE)
            return false;
        text += length;
    }
    return *text == '\0';
}

/* A name that does not fit the solid is only a name. */
static const p31_shape *as_pipe(p31_part_reader *r, uint32_t node, const p31_shape *body) {
    double figures[4];
    if (!body || !parse_pipe_name(P31_FIELD(&r->source, node, REPRESENTATION_ITEM, name).value, figures))
        return body;
    size_t before = p31_arena_size(&r->part->shapes), pieces = 1;
    for (const p31_shape *rest = body; rest->kind == P31_SHAPE_BOOLEAN; rest = rest->boolean.first)
        pieces++;
    p31_shape shape = {.kind = P31_SHAPE_PIPE};
    p31_status status = p31_pipe_from_body(&shape.pipe, &r->part->shapes, body,
                                           p31_v3(figures[1], figures[2], figures[3]), figures[0]);
    p31_source_allocated(&r->source, status != P31_E_MEMORY);
    p31_source_spend(&r->source, node,
                     pieces + (p31_arena_size(&r->part->shapes) - before) / sizeof(p31_shape));
    return status == P31_OK ? p31_reader_keep(r, &shape) : body;
}

/* An operand that has no shape yet, or P31_NO_INDEX. */
static uint32_t unread_operand(p31_part_reader *r, uint32_t node) {
    for (int i = 0; i < 2 && p31_source_is(&r->source, node, P31_IS_BOOLEAN_RESULT); i++) {
        uint32_t operand = operand_of(&r->source, node, i);
        const p31_shape *shape = p31_reader_recall(r, operand);
        if (!shape || !p31_shape_is_solid(shape))
            return operand;
    }
    return P31_NO_INDEX;
}

const p31_shape *p31_read_solid(p31_part_reader *r, uint32_t node) {
    p31_source *source = &r->source;
    node = operand_at(source, (p31_field){node, "", p31_reference_to(node)});
    const p31_shape *shape = p31_reader_recall(r, node);
    if (shape && p31_shape_is_solid(shape))
        return shape;

    P31_ARRAY(uint32_t) above = {0};
    while (p31_source_ok(source)) {
        solid_reader *read = reader_of(source, node);
        uint32_t operand = unread_operand(r, node);
        if (!read) {
            p31_source_fail(source, P31_SOURCE_UNSUPPORTED, node, "it has no geometry of a solid");
        } else if (operand != P31_NO_INDEX) {
            /* A result is remembered without a shape while its operands are read. */
            p31_reader_remember(r, node, NULL);
            if (p31_map_find(&r->shapes, operand) && !p31_reader_recall(r, operand))
                p31_source_fail(source, P31_SOURCE_CYCLE, operand, "the result is made from itself");
            p31_source_allocated(source, P31_PUSH(&above, node));
            node = operand;
        } else {
            p31_shape solid = read(r, node);
            shape = p31_reader_remember(r, node, as_pipe(r, node, p31_reader_keep(r, &solid)));
            if (above.count == 0)
                break;
            node = above.items[--above.count];
        }
    }
    P31_ARRAY_FREE(&above);
    return p31_source_ok(source) ? shape : NULL;
}
