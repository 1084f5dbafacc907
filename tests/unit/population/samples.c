/* The parts of testdata/formats/v1. Those files never change, so neither may these parts. */
#include "base/error.h"
#include "parts.h"
#include "shape/pipe.h"

static const p31_shape *keep(p31_part *part, p31_shape shape) {
    const p31_shape *kept = p31_part_keep(part, &shape);
    REQUIRE(kept != NULL);
    return kept;
}

static p31_item *send(p31_part *part, const p31_shape *shape, uint32_t set) {
    REQUIRE(p31_part_add_shape(part, shape));
    p31_item *item = &part->items.items[part->items.count - 1];
    item->set = set;
    return item;
}

static const p31_shape *conic(p31_part *part, p31_curve_kind kind, p31_frame frame, p31_vec2 sizes,
                              p31_vec2 trims, bool sense) {
    return keep(part, (p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_trimmed(kind, &frame, sizes.x, sizes.y,
                                                                              trims.x, trims.y, sense)});
}

static const p31_shape *ring(p31_part *part, p31_vec3 centre, double radius) {
    const p31_shape *circle =
        conic(part, P31_CURVE_CIRCLE, p31_frame_at(centre), p31_v2(radius, 0), p31_v2(0, 0), true);
    return keep(part, (p31_shape){P31_SHAPE_CONTOUR, .contour = {.members = &circle, .count = 1}});
}

/* A plate from (2,0) to (27,10) with a round end and a hole. */
static p31_area plate(p31_part *part, const p31_shape *contours[2]) {
    const p31_vec3 corners[] = {{22, 10, 0}, {2, 10, 0}, {2, 0, 0}};
    const p31_shape *members[3];
    members[0] =
        keep(part, (p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_line(corners[2], p31_v3(22, 0, 0))});
    members[1] = conic(part, P31_CURVE_CIRCLE, p31_frame_at(p31_v3(22, 5, 0)), p31_v2(5, 0),
                       p31_v2(-P31_HALF_PI, P31_HALF_PI), true);
    members[2] = keep(part, (p31_shape){P31_SHAPE_POLYLINE, .polyline = {corners, 3}});
    contours[0] = keep(part, (p31_shape){P31_SHAPE_CONTOUR, .contour = {.members = members, .count = 3}});
    contours[1] = ring(part, p31_v3(22, 5, 0), 2);
    return (p31_area){.contours = contours, .count = 2, .plane = p31_frame_at(corners[2])};
}

static void send_curves(p31_part *part, p31_frame frame) {
    const p31_vec3 points[] = {frame.origin, p31_frame_point2(&frame, p31_v2(1, 0)), p31_v3(0, 0.1, 0)};
    send(part, keep(part, (p31_shape){P31_SHAPE_DIRECTION, .direction = p31_v3(1, 0.0002, 0)}), 0);
    send(part, keep(part, (p31_shape){P31_SHAPE_AXIS2, .frame = frame}), 0);
    send(part, keep(part, (p31_shape){P31_SHAPE_POINT, .point = frame.origin}), 1)->look.style =
        p31_style_standard(P31_STYLE_POINT, "plus_point");
    send(part, keep(part, (p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_line(points[0], points[2])}), 2)
        ->look.style = p31_part_style(part, P31_STYLE_CURVE, "ISO_13584-101", "thread");
    send(part, conic(part, P31_CURVE_CIRCLE, frame, p31_v2(3, 0), p31_v2(0, 0), false), 2);
    send(part, conic(part, P31_CURVE_ELLIPSE, frame, p31_v2(2, 4), p31_v2(6, 1), true), 1);
    send(part, conic(part, P31_CURVE_HYPERBOLA, frame, p31_v2(3, 2), p31_v2(1, -0.5), false), 3);
    send(part, conic(part, P31_CURVE_PARABOLA, frame, p31_v2(2, 0), p31_v2(-1, 2), true), 3);
    send(part, keep(part, (p31_shape){P31_SHAPE_POLYLINE, .polyline = {points, 3}}), 0);
    send(part, ring(part, p31_v3(-10, 0, 0), 1), 0);
}

static void send_fill_area(p31_part *part) {
    const p31_hatching hatchings[] = {
        {{3, 1, 0}, {4, 2, 0}, {-1, 1, 0}, P31_PI / 4, P31_HATCH_THIN, P31_HATCH_CONTINUOUS, false},
        {{5, 5, 0}, {5, 5, 0}, {0, 2, 0}, 0, P31_HATCH_THICK, P31_HATCH_CHAIN, false}};
    const p31_shape *contours[2];
    p31_area area = plate(part, contours);
    area.hatchings = hatchings;
    area.hatching_count = 2;
    p31_item *item = send(part, keep(part, (p31_shape){P31_SHAPE_FILL_AREA, .area = area}), 1);
    item->look.aspect = P31_ASPECT_DASHED;
    item->look.level = 1.5;
}

static const p31_shape *combine(p31_part *part, p31_boolean_operator op, const p31_shape *first,
                                const p31_shape *second) {
    return keep(part,
                (p31_shape){P31_SHAPE_BOOLEAN, .boolean = {.op = op, .first = first, .second = second}});
}

static void send_primitives(p31_part *part, p31_frame frame) {
    p31_axis axis = {frame.origin, frame.z};
    send(part, keep(part, (p31_shape){P31_SHAPE_AXIS1, .axis = axis}), 0);
    send(part, keep(part, (p31_shape){P31_SHAPE_CONE, .cone = {axis, 5, 0, P31_PI / 6}}), 1);
    send(part, keep(part, (p31_shape){P31_SHAPE_TORUS, .torus = {axis, 10, 2}}), 1)->look.edges =
        p31_style_standard(P31_STYLE_CURVE, "plain_dashed_line_thin");
    send(part, keep(part, (p31_shape){P31_SHAPE_WEDGE, .block = {frame, {4, 3, 2}, 1}}), 2);

    const p31_shape *ball = keep(part, (p31_shape){P31_SHAPE_SPHERE, .sphere = {frame.origin, 3}});
    const p31_shape *block = keep(part, (p31_shape){P31_SHAPE_BLOCK, .block = {frame, {4, 5, 6}, 0}});
    const p31_shape *pin = keep(part, (p31_shape){P31_SHAPE_CYLINDER, .cylinder = {axis, 8, 1}});
    const p31_shape *half = keep(part, (p31_shape){P31_SHAPE_HALF_SPACE, .half_space = {frame, false}});
    const p31_shape *both = combine(part, P31_BOOLEAN_UNION, ball, block);
    send(part, combine(part, P31_BOOLEAN_DIFFERENCE, both, pin), 3);
    send(part, combine(part, P31_BOOLEAN_INTERSECTION, both, half), 3);
}

static void send_sweeps(p31_part *part) {
    const p31_shape *contours[2];
    const p31_shape *face = keep(part, (p31_shape){P31_SHAPE_SURFACE, .area = plate(part, contours)});
    send(part, face, 0)->look.style = p31_part_style(part, P31_STYLE_SURFACE, "ISO_13584-101", "steel");
    send(part, keep(part, (p31_shape){P31_SHAPE_EXTRUSION, .extrusion = {face, {0, 0.6, 0.8}, 4}}), 1);
    send(part,
         keep(part,
              (p31_shape){P31_SHAPE_REVOLUTION, .revolution = {face, {{0, 0, 0}, {0, 1, 0}}, P31_HALF_PI}}),
         1);

    const p31_vec3 path[] = {{0, 0, 0}, {0, 0, 20}, {15, 0, 20}};
    contours[0] = ring(part, path[0], 1);
    face = keep(part, (p31_shape){P31_SHAPE_SURFACE,
                                  .area = {.contours = contours, .count = 1, .plane = p31_frame_identity()}});
    p31_shape pipe = {.kind = P31_SHAPE_PIPE};
    REQUIRE(p31_pipe_make(&pipe.pipe, &part->shapes, &(p31_polyline){path, 3}, face, 5).fault ==
            P31_PIPE_VALID);
    send(part, keep(part, pipe), 2);
}

p31_part *sample_part(int power, p31_units units) {
    static const p31_property parameters[] = {
        {"D", P31_PROPERTY_REAL, "8.4", 8.4, NULL},
        {"TEETH", P31_PROPERTY_INTEGER, "6", 6, NULL},
        {"CHAMFER", P31_PROPERTY_LOGICAL, "true", 1, NULL},
        {"a=b\\", P31_PROPERTY_TEXT, "1/2' <M\xC3\xBC> &\n= 10", 0, NULL}};
    p31_part *part = p31_part_create(power, units);
    REQUIRE(part && p31_part_set_name(part, power == 1 ? "sample 2D" : "sample 3D") &&
            p31_part_add_set(part, "body", 0) && p31_part_add_set(part, "O'Neill's \xE8\xBD\xB4", 1) &&
            p31_part_add_set(part, "aids", 0) && p31_part_add_set(part, "empty", 3));
    for (size_t i = 0; i < P31_COUNT(parameters); i++)
        REQUIRE(p31_part_add_parameter(part, &parameters[i]));
    p31_frame frame = p31_frame_from_zx(p31_v3(1, 2, power == 1 ? 0 : 3), p31_v3(0, power == 1 ? 0 : 1, 1),
                                        p31_v3(3, 4, 0));
    send_curves(part, frame);
    if (power == 1) {
        send_fill_area(part);
    } else {
        send_primitives(part, frame);
        send_sweeps(part);
    }
    return part;
}
