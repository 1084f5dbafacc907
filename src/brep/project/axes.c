/* The axes of a body's round faces, for centre lines. */
#include "brep/project/projector.h"

enum { SECTORS = 64, PROBES = 12 };

/* In the eye's coordinates. */
typedef struct axis {
    p31_frame frame; /* its origin is the nearest point to the eye's */
    double low, high, radius;
    uint64_t sectors; /* those that its faces reach into */
    bool seen;
} axis;

static bool is_round(const p31_surface *surface) {
    return surface->kind == P31_SURFACE_CYLINDER || surface->kind == P31_SURFACE_CONE ||
           surface->kind == P31_SURFACE_TORUS || surface->kind == P31_SURFACE_REVOLUTION;
}

static p31_frame frame_of(const p31_seen_body *subject, const p31_surface *surface) {
    p31_vec3 along = p31_transform_direction(&subject->to_eye, surface->frame.z);
    if (p31_v3_dot(along, p31_v3(0.3183, 0.5772, 0.7519)) < 0)
        along = p31_v3_neg(along);
    return p31_frame_from_zx(
        p31_v3_reject(p31_transform_point(&subject->to_eye, surface->frame.origin), along), along,
        p31_v3(0, 0, 0));
}

/* The cells are shifted, so that round numbers do not lie on their borders. */
static uint64_t key_of(const p31_projector *p, const p31_frame *frame) {
    const p31_vec3 at = p31_v3_scale(frame->origin, 1 / p->tolerance), along = p31_v3_scale(frame->z, 1e4);
    const double values[] = {at.x, at.y, at.z, along.x, along.y, along.z};
    uint64_t key = 0;
    for (int i = 0; i < 6; i++)
        key = p31_hash_next(key, (uint64_t)llround(values[i] + 0.1371));
    return key >> 1;
}

static void add_triangle(axis *own, const p31_projector *p, const p31_vec3 corners[3]) {
    double first = NAN, low = 0, high = 0;
    for (int k = 0; k < 3; k++) {
        const p31_vec3 local = p31_frame_local(&own->frame, corners[k]);
        const double radius = p31_v2_length(p31_v3_xy(local)),
                     angle = atan2(local.y, local.x) * SECTORS / P31_TWO_PI;
        own->low = fmin(own->low, local.z);
        own->high = fmax(own->high, local.z);
        own->radius = fmax(own->radius, radius);
        if (radius <= p->tolerance)
            continue;
        first = isnan(first) ? angle : first;
        low = fmin(low, remainder(angle - first, SECTORS));
        high = fmax(high, remainder(angle - first, SECTORS));
    }
    for (long i = isnan(first) ? 0 : lround(first + low); !isnan(first) && i < lround(first + high); i++)
        own->sectors |= 1ULL << (i + 2L * SECTORS) % SECTORS;
}

/* A face that is seen on edge shows by its corners. */
static bool shows(const p31_projector *p, const p31_seen_body *subject, const p31_vec3 corners[3],
                  bool end_on) {
    const p31_vec3 centre = p31_v3_lerp(p31_v3_lerp(corners[0], corners[1], 0.5), corners[2], 1.0 / 3);
    for (int k = 0; k < (end_on ? 3 : 1); k++) {
        const p31_vec3 point = end_on ? corners[k] : centre;
        if (p31_section_height(p, point) < 0 && !p31_project_hides(p, point, subject->deviation / 2))
            return true;
    }
    return false;
}

static bool is_end_on(const axis *own) {
    return p31_v2_length(p31_v3_xy(own->frame.z)) <= P31_ZERO_VALUE;
}

static void add_face(axis *own, const p31_projector *p, const p31_seen_body *subject,
                     const p31_meshed_face *face) {
    bool left = false; /* by the section */
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < face->triangle_count; i++) {
            const uint32_t *at = subject->mesh.triangles[face->first_triangle + i].points;
            const p31_vec3 corners[3] = {subject->seen[at[0]], subject->seen[at[1]], subject->seen[at[2]]};
            left = left || p31_section_height(p, corners[0]) < -p->tiny;
            if (pass == 0 || !left)
                continue;
            add_triangle(own, p, corners);
            if (!own->seen && i % (face->triangle_count / PROBES + 1) == 0)
                own->seen = shows(p, subject, corners, is_end_on(own));
        }
}

static bool add_axis(p31_projector *p, uint32_t body, const axis *own) {
    int sectors = 0;
    for (uint64_t left = own->sectors; left != 0; left &= left - 1)
        sectors++;
    const p31_vec2 origin = p31_v3_xy(own->frame.origin),
                   along = is_end_on(own) ? p31_v2(0, 0) : p31_v3_xy(own->frame.z);
    return own->low > own->high ||
           P31_PUSH(&p->axes,
                    (p31_projected_axis){body, p31_v2_add_scaled(origin, along, own->low),
                                         p31_v2_add_scaled(origin, along, own->high), own->radius,
                                         P31_TWO_PI * sectors / SECTORS, is_end_on(own), !own->seen});
}

bool p31_project_axes(p31_projector *p, uint32_t body) {
    const p31_seen_body *subject = &p->subjects[body];
    P31_ARRAY(axis) axes = {0};
    p31_map known = {0};
    bool ok = P31_RESERVE(&axes, 1);
    for (size_t i = 0; ok && i < subject->brep->face_count; i++) {
        const p31_surface *surface = &subject->brep->faces[i].surface;
        if (!is_round(surface))
            continue;
        const p31_frame frame = frame_of(subject, surface);
        bool added;
        uint64_t *slot = p31_map_insert(&known, key_of(p, &frame), &added);
        if (slot && added)
            *slot = axes.count;
        ok = slot && (!added || P31_PUSH(&axes, (axis){frame, .low = INFINITY, .high = -INFINITY}));
        if (ok)
            add_face(&axes.items[*slot], p, subject, &subject->meshed->faces[i]);
    }
    for (size_t i = 0; ok && i < axes.count; i++)
        ok = add_axis(p, body, &axes.items[i]);
    P31_ARRAY_FREE(&axes);
    p31_map_free(&known);
    return ok;
}
