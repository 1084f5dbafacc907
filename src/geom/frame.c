#include "geom/frame.h"

static const p31_vec3 ORIGIN = {0, 0, 0}, GLOBAL_X = {1, 0, 0}, GLOBAL_Y = {0, 1, 0}, GLOBAL_Z = {0, 0, 1};

/* Adding zero turns a negative zero, which files would show, into a plain one. */
static p31_vec3 cross(p31_vec3 a, p31_vec3 b) {
    return p31_v3_add(p31_v3_cross(a, b), ORIGIN);
}

/* The unit vector square to the unit `axis`, toward the first of three choices that is not along it. */
static p31_vec3 square_to(p31_vec3 axis, p31_vec3 wanted, p31_vec3 second, p31_vec3 third) {
    p31_vec3 rest = p31_v3_reject(p31_v3_unit(wanted), axis);
    if (!(p31_v3_length(rest) > P31_ROUNDOFF))
        rest = p31_v3_reject(p31_v3_parallel(axis, second) ? third : second, axis);
    /* A nearly parallel choice leaves a short rest that rounding has tilted; a second pass sets it square. */
    if (p31_v3_length(rest) < 0.1)
        rest = p31_v3_reject(p31_v3_unit(rest), axis);
    return p31_v3_unit(rest);
}

p31_frame p31_frame_at(p31_vec3 origin) {
    return (p31_frame){origin, GLOBAL_X, GLOBAL_Y, GLOBAL_Z};
}

p31_frame p31_frame_identity(void) {
    return p31_frame_at(ORIGIN);
}

p31_frame p31_frame_from_zx(p31_vec3 origin, p31_vec3 axis, p31_vec3 reference) {
    p31_vec3 z = p31_v3_unit(axis);
    p31_vec3 x = square_to(z, reference, GLOBAL_X, GLOBAL_Y);
    return (p31_frame){origin, x, cross(z, x), z};
}

p31_frame p31_frame_from_xz(p31_vec3 origin, p31_vec3 direction, p31_vec3 normal) {
    p31_vec3 x = p31_v3_unit(direction);
    p31_vec3 z = square_to(x, normal, GLOBAL_Z, GLOBAL_X);
    return (p31_frame){origin, x, cross(z, x), z};
}

p31_frame p31_frame_flipped(const p31_frame *frame) {
    return (p31_frame){frame->origin, frame->x, p31_v3_neg(frame->y), p31_v3_neg(frame->z)};
}

p31_transform p31_transform_identity(void) {
    return p31_transform_shift(ORIGIN);
}

p31_transform p31_transform_shift(p31_vec3 shift) {
    return (p31_transform){GLOBAL_X, GLOBAL_Y, GLOBAL_Z, shift, 1};
}

/* Gives a linear map the shift that leaves `point` where it is. */
static p31_transform fixing(p31_transform linear, p31_vec3 point) {
    linear.shift = p31_v3_sub(point, p31_transform_point(&linear, point));
    return linear;
}

static p31_vec3 rotated(p31_vec3 v, p31_vec3 axis, p31_vec2 turn) {
    p31_vec3 across = p31_v3_reject(v, axis);
    p31_vec3 along = p31_v3_sub(v, across);
    return p31_v3_add_scaled(p31_v3_add_scaled(along, across, turn.x), p31_v3_cross(axis, v), turn.y);
}

p31_transform p31_transform_rotation(p31_vec3 point, p31_vec3 axis, double radians) {
    p31_vec3 unit = p31_v3_unit(axis);
    p31_vec2 turn = p31_cos_sin(radians);
    p31_transform linear = {rotated(GLOBAL_X, unit, turn), rotated(GLOBAL_Y, unit, turn),
                            rotated(GLOBAL_Z, unit, turn), ORIGIN, 1};
    return fixing(linear, point);
}

/* Dividing by the squared length, not normalising, keeps a mirror in a diagonal exact. */
static p31_vec3 reflected(p31_vec3 v, p31_vec3 normal) {
    return p31_v3_add_scaled(v, normal, -2 * p31_v3_dot(v, normal) / p31_v3_dot(normal, normal));
}

p31_transform p31_transform_mirror(p31_vec3 point, p31_vec3 normal) {
    double largest = fmax(fabs(normal.x), fmax(fabs(normal.y), fabs(normal.z)));
    p31_vec3 n = p31_v3(normal.x / largest, normal.y / largest, normal.z / largest);
    p31_transform linear = {reflected(GLOBAL_X, n), reflected(GLOBAL_Y, n), reflected(GLOBAL_Z, n), ORIGIN,
                            1};
    return fixing(linear, point);
}

p31_transform p31_transform_homothety(p31_vec3 centre, double ratio) {
    double sign = ratio < 0 ? -1 : 1;
    p31_transform linear = {{sign, 0, 0}, {0, sign, 0}, {0, 0, sign}, ORIGIN, fabs(ratio)};
    return fixing(linear, centre);
}

p31_transform p31_transform_from_frame(const p31_frame *frame) {
    return (p31_transform){frame->x, frame->y, frame->z, frame->origin, 1};
}

p31_transform p31_transform_to_frame(const p31_frame *frame) {
    p31_transform from = p31_transform_from_frame(frame);
    return p31_transform_inverse(&from);
}

p31_transform p31_transform_then(const p31_transform *first, const p31_transform *second) {
    return (p31_transform){p31_transform_direction(second, first->x),
                           p31_transform_direction(second, first->y),
                           p31_transform_direction(second, first->z),
                           p31_transform_point(second, first->shift), first->scale * second->scale};
}

p31_transform p31_transform_inverse(const p31_transform *transform) {
    p31_vec3 x = transform->x, y = transform->y, z = transform->z;
    p31_transform inverse = {{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}, ORIGIN, 1 / transform->scale};
    inverse.shift = p31_v3_neg(p31_transform_point(&inverse, transform->shift));
    return inverse;
}

bool p31_transform_mirrors(const p31_transform *transform) {
    return p31_v3_dot(p31_v3_cross(transform->x, transform->y), transform->z) < 0;
}

p31_vec3 p31_transform_point(const p31_transform *transform, p31_vec3 point) {
    return p31_v3_add_scaled(transform->shift, p31_transform_direction(transform, point), transform->scale);
}

p31_vec3 p31_transform_direction(const p31_transform *transform, p31_vec3 direction) {
    p31_frame axes = {ORIGIN, transform->x, transform->y, transform->z};
    return p31_frame_vector(&axes, direction);
}

p31_frame p31_transform_frame(const p31_transform *transform, const p31_frame *frame) {
    p31_vec3 z = p31_transform_direction(transform, frame->z);
    return (p31_frame){
        p31_transform_point(transform, frame->origin), p31_transform_direction(transform, frame->x),
        p31_transform_direction(transform, frame->y), p31_transform_mirrors(transform) ? p31_v3_neg(z) : z};
}

p31_box p31_box_empty(void) {
    return (p31_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static p31_vec3 lower(p31_vec3 a, p31_vec3 b) {
    return p31_v3(b.x < a.x ? b.x : a.x, b.y < a.y ? b.y : a.y, b.z < a.z ? b.z : a.z);
}

static p31_vec3 upper(p31_vec3 a, p31_vec3 b) {
    return p31_v3(b.x > a.x ? b.x : a.x, b.y > a.y ? b.y : a.y, b.z > a.z ? b.z : a.z);
}

void p31_box_add_point(p31_box *box, p31_vec3 point) {
    *box = (p31_box){lower(box->min, point), upper(box->max, point)};
}

void p31_box_add_box(p31_box *box, const p31_box *other) {
    *box = (p31_box){lower(box->min, other->min), upper(box->max, other->max)};
}

double p31_box_diagonal(const p31_box *box) {
    return p31_box_is_empty(box) ? 0 : p31_v3_distance(box->min, box->max);
}
