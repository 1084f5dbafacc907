#include "parts.h"

#include <string.h>

p31_model *model_of(const p31_part *part) {
    p31_model *model;
    p31_error error;
    p31_status status = p31_part_to_model(&model, part, native_schema(), &error);
    REQUIRE(CHECK_THAT(status == P31_OK, "%s", error.message));
    return model;
}

p31_part *part_of(const p31_model *model) {
    p31_part *part;
    p31_error error;
    p31_status status = p31_part_from_model(&part, model, &error);
    REQUIRE(CHECK_THAT(status == P31_OK, "%s", error.message));
    return part;
}

p31_output *file_of(const p31_model *model, p31_encoding encoding) {
    p31_output *output;
    REQUIRE(p31_output_open_memory(&output, NULL) == P31_OK);
    CHECK_INT(p31_model_write(model, encoding, output, NULL), P31_OK);
    return output;
}

static bool near(double a, double b) {
    return fabs(a - b) <= 1e-10 + 1e-13 * fabs(b);
}

static bool near_place(p31_vec3 a, p31_vec3 b) {
    return p31_v3_distance(a, b) <= 1e-10 + 1e-13 * p31_v3_length(b);
}

static bool same_frame(const p31_frame *a, const p31_frame *b) {
    return near_place(a->origin, b->origin) && near_place(a->x, b->x) && near_place(a->y, b->y) &&
           near_place(a->z, b->z);
}

static bool same_axis(const p31_axis *a, const p31_axis *b) {
    return near_place(a->origin, b->origin) && near_place(a->direction, b->direction);
}

static bool same_curve(const p31_curve *a, const p31_curve *b) {
    /* A line has no plane of its own, and an arc's parameters may move by whole turns. */
    return a->kind == b->kind && near(a->a, b->a) && near(a->b, b->b) &&
           near(a->end - a->start, b->end - b->start) &&
           (a->kind == P31_CURVE_LINE || same_frame(&a->frame, &b->frame)) &&
           near_place(p31_curve_start_point(a), p31_curve_start_point(b)) &&
           near_place(p31_curve_end_point(a), p31_curve_end_point(b));
}

static bool same_polyline(const p31_polyline *a, const p31_polyline *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = near_place(a->points[i], b->points[i]);
    return same;
}

static bool same_hatchings(const p31_area *first, const p31_area *second) {
    bool same = first->hatching_count == second->hatching_count;
    for (size_t i = 0; same && i < first->hatching_count; i++) {
        const p31_hatching *a = &first->hatchings[i], *b = &second->hatchings[i];
        same = near_place(a->point, b->point) && near_place(a->start, b->start) &&
               near_place(a->step, b->step) && near(a->angle, b->angle) && a->font == b->font &&
               a->width == b->width;
    }
    return same;
}

static bool same_solid(const p31_shape *a, const p31_shape *b) {
    switch (a->kind) {
    case P31_SHAPE_SPHERE:
        return near_place(a->sphere.centre, b->sphere.centre) && a->sphere.radius == b->sphere.radius;
    case P31_SHAPE_CONE:
        return same_axis(&a->cone.axis, &b->cone.axis) && a->cone.height == b->cone.height &&
               a->cone.radius == b->cone.radius && near(a->cone.semi_angle, b->cone.semi_angle);
    case P31_SHAPE_CYLINDER:
        return same_axis(&a->cylinder.axis, &b->cylinder.axis) && a->cylinder.height == b->cylinder.height &&
               a->cylinder.radius == b->cylinder.radius;
    case P31_SHAPE_TORUS:
        return same_axis(&a->torus.axis, &b->torus.axis) && a->torus.major == b->torus.major &&
               a->torus.minor == b->torus.minor;
    case P31_SHAPE_EXTRUSION:
        return near_place(a->extrusion.direction, b->extrusion.direction) &&
               near(a->extrusion.depth, b->extrusion.depth);
    case P31_SHAPE_REVOLUTION:
        return same_axis(&a->revolution.axis, &b->revolution.axis) &&
               near(a->revolution.angle, b->revolution.angle);
    case P31_SHAPE_PIPE:
        return a->pipe.radius == b->pipe.radius;
    case P31_SHAPE_BOOLEAN:
        return a->boolean.op == b->boolean.op;
    case P31_SHAPE_HALF_SPACE:
        return same_frame(&a->half_space.plane, &b->half_space.plane) &&
               a->half_space.agreement == b->half_space.agreement;
    default:
        return same_frame(&a->block.frame, &b->block.frame) && near_place(a->block.size, b->block.size) &&
               (a->kind == P31_SHAPE_BLOCK || a->block.ltx == b->block.ltx);
    }
}

/* Leaves out the shapes that they refer to. */
static bool same_figures(const p31_shape *a, const p31_shape *b) {
    switch (a->kind) {
    case P31_SHAPE_DIRECTION:
        return near_place(p31_v3_unit(a->direction), p31_v3_unit(b->direction));
    case P31_SHAPE_AXIS1:
        return same_axis(&a->axis, &b->axis);
    case P31_SHAPE_AXIS2:
        return same_frame(&a->frame, &b->frame);
    case P31_SHAPE_POINT:
        return p31_v3_distance(a->point, b->point) == 0;
    case P31_SHAPE_CURVE:
        return same_curve(&a->curve, &b->curve);
    case P31_SHAPE_POLYLINE:
        return same_polyline(&a->polyline, &b->polyline);
    case P31_SHAPE_CONTOUR:
        return true;
    case P31_SHAPE_FILL_AREA:
        return same_hatchings(&a->area, &b->area);
    case P31_SHAPE_SURFACE:
        return same_frame(&a->area.plane, &b->area.plane);
    default:
        return same_solid(a, b);
    }
}

/* The shape of `b` at which they first differ, or NULL. */
static const p31_shape *difference(const p31_shape *a, const p31_shape *b) {
    if (a->kind != b->kind || !same_figures(a, b) || p31_shape_child_count(a) != p31_shape_child_count(b))
        return b;
    const p31_shape *found = NULL;
    for (size_t i = 0; !found && i < p31_shape_child_count(a); i++)
        found = difference(p31_shape_child(a, i), p31_shape_child(b, i));
    return found;
}

static bool same_style(const p31_style *a, const p31_style *b) {
    return a && b ? a->kind == b->kind && strcmp(a->source, b->source) == 0 && strcmp(a->id, b->id) == 0
                  : a == b;
}

static bool same_presentation(const p31_item *a, const p31_item *b) {
    return same_style(a->look.style, b->look.style) && same_style(a->look.edges, b->look.edges) &&
           a->look.aspect == b->look.aspect &&
           (a->look.aspect == P31_ASPECT_NONE || a->look.level == b->look.level) && a->set == b->set &&
           a->virtually_sent == b->virtually_sent;
}

bool check_same_part(const p31_part *got, const p31_part *expected, const char *what) {
    bool same = CHECK_INT(got->power, expected->power) &&
                CHECK_INT(got->units.length, expected->units.length) &&
                CHECK_INT(got->units.angle, expected->units.angle) && CHECK_TEXT(got->name, expected->name) &&
                CHECK_INT(got->parameters.count, expected->parameters.count) &&
                CHECK_INT(got->sets.count, expected->sets.count) &&
                CHECK_INT(got->items.count, expected->items.count);
    for (size_t i = 0; same && i < got->parameters.count; i++) {
        const p31_property *a = &got->parameters.items[i], *b = &expected->parameters.items[i];
        same = CHECK_TEXT(a->name, b->name) && CHECK_TEXT(a->text, b->text) && CHECK_INT(a->type, b->type) &&
               CHECK(a->number == b->number);
    }
    for (size_t i = 0; same && i < got->sets.count; i++)
        same = CHECK_TEXT(got->sets.items[i].name, expected->sets.items[i].name) &&
               CHECK_INT(got->sets.items[i].parent, expected->sets.items[i].parent);
    for (size_t i = 0; same && i < got->items.count; i++) {
        const p31_shape *shape = difference(got->items.items[i].shape, expected->items.items[i].shape);
        same = CHECK_THAT(!shape, "item %zu differs in a '%s'", i, shape ? p31_shape_type_name(shape) : "") &&
               CHECK_THAT(same_presentation(&got->items.items[i], &expected->items.items[i]),
                          "item %zu looks different", i);
    }
    return CHECK_THAT(same, "%s: the parts differ", what);
}

bool check_round_trip(const p31_part *part, p31_encoding encoding, const char *what) {
    p31_model *written = model_of(part);
    p31_output *file = file_of(written, encoding);
    size_t size;
    const char *bytes = p31_output_bytes(file, &size);
    p31_model *read = read_text(bytes, size, NULL);
    bool holds = has_no_finding(read, what);
    if (holds) {
        p31_part *again = part_of(read);
        holds = check_same_part(again, part, what);
        p31_part_destroy(again);
    }
    p31_model_free(read);
    p31_output_close(file);
    p31_model_free(written);
    return holds;
}
