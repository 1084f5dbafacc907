#include "shapes.h"

static p31_part *part;
static p31_scene *solids;

static void release(void) {
    p31_scene_free(solids);
    p31_part_destroy(part);
    solids = NULL;
    part = NULL;
}

p31_part *test_part(void) {
    static bool registered = false;
    registered = registered || atexit(release) == 0;
    release();
    part = p31_part_create(3, (p31_units){0});
    REQUIRE(part != NULL);
    return part;
}

const p31_shape *keep(p31_shape shape) {
    const p31_shape *kept = p31_part_keep(part, &shape);
    REQUIRE(kept != NULL);
    return kept;
}

const p31_shape *block(p31_vec3 corner, double x, double y, double z) {
    return keep((p31_shape){P31_SHAPE_BLOCK, .block = {p31_frame_at(corner), .size = {x, y, z}}});
}

const p31_shape *ball(p31_vec3 centre, double radius) {
    return keep((p31_shape){P31_SHAPE_SPHERE, .sphere = {centre, radius}});
}

const p31_shape *rod(p31_vec3 from, p31_vec3 to, double radius) {
    p31_axis axis = {from, p31_v3_unit(p31_v3_sub(to, from))};
    return keep((p31_shape){P31_SHAPE_CYLINDER, .cylinder = {axis, p31_v3_distance(from, to), radius}});
}

const p31_shape *disk(p31_vec3 centre, double radius) {
    p31_frame plane = p31_frame_at(centre);
    const p31_shape *circle = keep((p31_shape){
        P31_SHAPE_CURVE, .curve = p31_curve_trimmed(P31_CURVE_CIRCLE, &plane, radius, 0, 0, 0, false)});
    const p31_shape *outline = keep((p31_shape){P31_SHAPE_CONTOUR, .contour = {&circle, .count = 1}});
    return keep((p31_shape){P31_SHAPE_SURFACE, .area = {&outline, 1, .plane = plane}});
}

const p31_shape *combine(p31_boolean_operator op, const p31_shape *first, const p31_shape *second) {
    return keep((p31_shape){P31_SHAPE_BOOLEAN, .boolean = {op, first, .second = second}});
}

p31_status evaluate_part(p31_scene **scene, const p31_part *sent, p31_error *error) {
    const p31_status status = p31_scene_of_part(scene, sent, "part", error);
    return status == P31_OK ? p31_scene_evaluate(*scene, error) : status;
}

p31_scene *evaluated(const p31_shape *shape) {
    p31_error error = {0};
    REQUIRE(p31_part_add_shape(part, shape));
    p31_scene_free(solids);
    p31_status status = evaluate_part(&solids, part, &error);
    CHECK_TEXT(error.message, "");
    REQUIRE(status == P31_OK);
    return solids;
}
