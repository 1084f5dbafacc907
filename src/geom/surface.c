/* Points, derivatives and normals of surfaces. */
#include "geom/surface.h"

/* Places in a jet, as p31_spline_surface has them. */
enum { AT, DU, DV, DUU, DUV, DVV, JET_SIZE };

const p31_surface *p31_surface_basis(const p31_surface *surface, double *distance) {
    double sum = 0;
    for (; surface->kind == P31_SURFACE_OFFSET; surface = surface->basis)
        sum += surface->a;
    if (distance)
        *distance = sum;
    return surface;
}

/* The meridian at u = 0 of a surface of revolution, and its two derivatives, in the surface's frame. */
static void meridian(p31_vec3 jet[3], const p31_surface *surface, double v, int order) {
    jet[1] = jet[2] = p31_v3(0, 0, 0);
    if (surface->kind == P31_SURFACE_REVOLUTION) {
        jet[0] = p31_path_point(&surface->swept, v, order > 0 ? &jet[1] : NULL, order > 1 ? &jet[2] : NULL);
        jet[0] = p31_frame_local(&surface->frame, jet[0]);
        jet[1] = p31_frame_local_vector(&surface->frame, jet[1]);
        jet[2] = p31_frame_local_vector(&surface->frame, jet[2]);
    } else if (surface->kind == P31_SURFACE_CYLINDER || surface->kind == P31_SURFACE_CONE) {
        const double slope = surface->kind == P31_SURFACE_CONE ? tan(surface->b) : 0;
        jet[0] = p31_v3(surface->a + v * slope, 0, v);
        jet[1] = p31_v3(slope, 0, 1);
    } else {
        const bool sphere = surface->kind == P31_SURFACE_SPHERE;
        const p31_vec2 radial = p31_v2_scale(p31_cos_sin(v), sphere ? surface->a : surface->b);
        jet[0] = p31_v3(radial.x + (sphere ? 0 : surface->a), 0, radial.y);
        jet[1] = p31_v3(-radial.y, 0, radial.x);
        jet[2] = p31_v3(-radial.x, 0, -radial.y);
    }
}

static p31_frame turned(const p31_frame *frame, double angle) {
    const p31_vec2 turn = p31_cos_sin(angle);
    return (p31_frame){frame->origin, p31_frame_vector2(frame, turn),
                       p31_frame_vector2(frame, p31_v2_perp(turn)), frame->z};
}

static void revolved_jet(p31_vec3 jet[JET_SIZE], const p31_surface *surface, p31_vec2 uv, int order) {
    p31_vec3 local[3];
    meridian(local, surface, uv.y, order);
    const p31_frame frame = turned(&surface->frame, uv.x);
    jet[AT] = p31_frame_point(&frame, local[0]);
    if (order < 1)
        return;
    jet[DU] = p31_frame_vector2(&frame, p31_v2_perp(p31_v3_xy(local[0])));
    jet[DV] = p31_frame_vector(&frame, local[1]);
    if (order < 2)
        return;
    jet[DUU] = p31_frame_vector2(&frame, p31_v2_neg(p31_v3_xy(local[0])));
    jet[DUV] = p31_frame_vector2(&frame, p31_v2_perp(p31_v3_xy(local[1])));
    jet[DVV] = p31_frame_vector(&frame, local[2]);
}

/* Of a surface that is no offset. */
static void basis_jet(p31_vec3 jet[JET_SIZE], const p31_surface *surface, p31_vec2 uv, int order) {
    if (surface->kind == P31_SURFACE_SPLINE) {
        p31_spline_surface(jet, surface->spline, uv, order);
    } else if (surface->kind == P31_SURFACE_PLANE) {
        jet[AT] = p31_frame_point2(&surface->frame, uv);
        jet[DU] = surface->frame.x;
        jet[DV] = surface->frame.y;
        jet[DUU] = jet[DUV] = jet[DVV] = p31_v3(0, 0, 0);
    } else if (surface->kind == P31_SURFACE_EXTRUSION) {
        jet[AT] =
            p31_path_point(&surface->swept, uv.x, order > 0 ? &jet[DU] : NULL, order > 1 ? &jet[DUU] : NULL);
        jet[AT] = p31_v3_add_scaled(jet[AT], surface->frame.z, uv.y);
        jet[DV] = surface->frame.z;
        jet[DUV] = jet[DVV] = p31_v3(0, 0, 0);
    } else {
        revolved_jet(jet, surface, uv, order);
    }
}

/* Within the ranges, some way from any point of them. */
static p31_vec2 inner_point(const p31_surface *surface, p31_vec2 uv) {
    if (surface->kind == P31_SURFACE_SPLINE) {
        const p31_vec2 u = p31_knots_domain(&surface->spline->u), v = p31_knots_domain(&surface->spline->v);
        return p31_v2((u.x + u.y) / 2, (v.x + v.y) / 2);
    }
    const double middle = (surface->swept.curve.start + surface->swept.curve.end) / 2;
    if (surface->kind == P31_SURFACE_EXTRUSION)
        return p31_v2(isfinite(middle) ? middle : uv.x + 1, uv.y);
    if (surface->kind == P31_SURFACE_REVOLUTION)
        return p31_v2(uv.x, isfinite(middle) && middle != uv.y ? middle : uv.y + 1);
    return p31_v2(uv.x, surface->kind == P31_SURFACE_CONE ? uv.y + 1 : 0);
}

/* The jet at `uv` or, if the surface has no tangent plane there, just beside it. Gives du x dv. */
static p31_vec3 regular_jet(p31_vec3 jet[JET_SIZE], const p31_surface *surface, p31_vec2 uv, int order) {
    p31_vec3 normal = {0, 0, 0};
    p31_vec2 at = uv;
    for (int attempt = 0; attempt < 4; attempt++) {
        basis_jet(jet, surface, at, order);
        normal = p31_v3_cross(jet[DU], jet[DV]);
        const double size = p31_v3_dot(jet[DU], jet[DU]) + p31_v3_dot(jet[DV], jet[DV]);
        if (p31_v3_dot(normal, normal) > 1e-19 * size * size)
            break;
        at = p31_v2_add_scaled(uv, p31_v2_sub(inner_point(surface, uv), uv), 1e-8 * pow(100, attempt));
    }
    return normal;
}

p31_vec3 p31_surface_normal(const p31_surface *surface, p31_vec2 uv) {
    surface = p31_surface_basis(surface, NULL);
    p31_vec3 jet[JET_SIZE];
    return surface->kind == P31_SURFACE_PLANE ? surface->frame.z
                                              : p31_v3_unit(regular_jet(jet, surface, uv, 1));
}

p31_vec3 p31_surface_point(const p31_surface *surface, p31_vec2 uv) {
    double offset;
    surface = p31_surface_basis(surface, &offset);
    p31_vec3 jet[JET_SIZE];
    basis_jet(jet, surface, uv, 0);
    return offset == 0 ? jet[AT] : p31_v3_add_scaled(jet[AT], p31_surface_normal(surface, uv), offset);
}

p31_surface_jet p31_surface_evaluate(const p31_surface *surface, p31_vec2 uv) {
    double offset;
    surface = p31_surface_basis(surface, &offset);
    p31_vec3 jet[JET_SIZE];
    if (offset == 0) {
        basis_jet(jet, surface, uv, 1);
        return (p31_surface_jet){jet[AT], jet[DU], jet[DV]};
    }
    const p31_vec3 cross = regular_jet(jet, surface, uv, 2), normal = p31_v3_unit(cross);
    const double length = p31_v3_length(cross), k = length > 0 ? offset / length : 0;
    const p31_vec3 by_u = p31_v3_add(p31_v3_cross(jet[DUU], jet[DV]), p31_v3_cross(jet[DU], jet[DUV]));
    const p31_vec3 by_v = p31_v3_add(p31_v3_cross(jet[DUV], jet[DV]), p31_v3_cross(jet[DU], jet[DVV]));
    return (p31_surface_jet){p31_v3_add_scaled(jet[AT], normal, offset),
                             p31_v3_add_scaled(jet[DU], p31_v3_reject(by_u, normal), k),
                             p31_v3_add_scaled(jet[DV], p31_v3_reject(by_v, normal), k)};
}
