/* Silhouettes and cuts, which are both traced, and then recognised as lines, circles or ellipses. */
#include "brep/project/trace.h"
#include "geom/fit.h"
#include "geom/project.h"

/* ---- From points to outlines ---- */

static p31_vec3 apex_of(const p31_surface *cone) {
    return p31_v3_add_scaled(cone->frame.origin, cone->frame.z, -cone->a / tan(cone->b));
}

/* The ends of its long axis are on the two generators that lie in one plane with the normal. */
static bool slanted_ellipse(p31_curve *ellipse, const p31_surface *surface, const p31_level *plane) {
    if (!surface || plane->kind != P31_LEVEL_PLANE ||
        (surface->kind != P31_SURFACE_CYLINDER && surface->kind != P31_SURFACE_CONE))
        return false;
    const p31_frame *frame = &surface->frame;
    const double slope = surface->kind == P31_SURFACE_CONE ? tan(surface->b) : 0;
    const p31_vec3 out = p31_v3_unit(p31_v3_reject(plane->direction, frame->z));
    p31_vec3 ends[2];
    for (int i = 0; i < 2; i++) {
        const p31_vec3 foot = p31_v3_add_scaled(frame->origin, out, i ? surface->a : -surface->a),
                       along = p31_v3_add_scaled(frame->z, out, i ? slope : -slope);
        const double rate = p31_v3_dot(along, plane->direction);
        if (fabs(rate) < P31_ZERO_VALUE)
            return false;
        ends[i] = p31_v3_add_scaled(foot, along,
                                    p31_v3_dot(p31_v3_sub(plane->origin, foot), plane->direction) / rate);
    }
    const p31_vec3 centre = p31_v3_lerp(ends[0], ends[1], 0.5), local = p31_frame_local(frame, centre);
    const double radius = surface->a + slope * local.z,
                 square = radius * radius - local.x * local.x - local.y * local.y;
    if (!(square > 0))
        return false;
    *ellipse = (p31_curve){P31_CURVE_ELLIPSE,
                           p31_frame_from_zx(centre, plane->direction, p31_v3_sub(ends[1], centre)),
                           .a = p31_v3_distance(ends[1], centre), .b = sqrt(square)};
    return ellipse->a > 0;
}

static bool make_outline(p31_outline *outline, const p31_level_tracer *t, const p31_surface *surface,
                         const p31_vec3 *points, size_t count) {
    p31_projector *p = t->projector;
    const p31_seen_body *subject = &p->subjects[t->body];
    const double scale = subject->to_eye.scale, gap = subject->brep ? subject->brep->tolerance * scale : 0;
    const double slack = fmin(fmax(4 * p->tiny, 2 * gap), p->tolerance / 4), near = slack / scale;
    *outline = (p31_outline){t->body, .slack = slack};
    p31_curve *curve = &outline->path.curve;
    if (p31_fit_line(curve, points, count, fmin(near, p31_v3_distance(points[0], points[count - 1]) / 2)) ||
        p31_fit_arc(curve, points, count, near) ||
        (slanted_ellipse(curve, surface, &t->level) && p31_fit_trims(curve, points, count, near)))
        return true;
    *curve = (p31_curve){.end = (double)(count - 1)};
    outline->points = p31_arena_copy(&p->scratch, points, count * sizeof *points);
    outline->point_count = count;
    outline->slack = p->tolerance;
    return outline->points != NULL;
}

bool p31_level_tracer_outlines(p31_outline outlines[2], size_t *count, const p31_level_tracer *tracer,
                               const p31_level_run *run) {
    const p31_vec3 *points = tracer->points.items + run->first;
    const double near = 10 * tracer->projector->tiny / tracer->projector->subjects[tracer->body].to_eye.scale;
    size_t corner = 0;
    for (size_t i = 1; run->surface && run->surface->kind == P31_SURFACE_CONE && i + 1 < run->count; i++)
        if (p31_v3_distance(points[i], apex_of(run->surface)) <= near)
            corner = i;
    *count = 0;
    return run->count < 2 ||
           ((corner == 0 || make_outline(&outlines[(*count)++], tracer, run->surface, points, corner + 1)) &&
            make_outline(&outlines[(*count)++], tracer, run->surface, points + corner, run->count - corner));
}

/* ---- Silhouettes ---- */

/* A plane serves where one holds the silhouette, since it also holds at a pole or an apex. A surface of
 * revolution that is seen across its axis has meridians and parallels for its silhouette. They cross, and so
 * are traced apart. */
static size_t silhouette_levels(p31_level levels[2], const p31_surface *surface, p31_vec3 toward) {
    const p31_frame *frame = &surface->frame;
    const double along = p31_v3_dot(toward, frame->z);
    const p31_vec3 across = p31_v3_reject(toward, frame->z);
    levels[0] = (p31_level){P31_LEVEL_PLANE, frame->origin, toward};
    switch (surface->kind) {
    case P31_SURFACE_PLANE:
        return 0;
    case P31_SURFACE_SPHERE:
        return 1;
    case P31_SURFACE_CYLINDER:
        levels[0].direction = p31_v3_unit(across);
        return p31_v3_length(across) > P31_ZERO_VALUE;
    case P31_SURFACE_CONE: {
        const double slope = tan(surface->b);
        levels[0].origin = fabs(slope) > P31_ROUNDOFF ? apex_of(surface) : frame->origin;
        levels[0].direction = p31_v3_unit(p31_v3_add_scaled(across, frame->z, -slope * slope * along));
        return p31_v3_length(across) > fabs(slope * along) + P31_ZERO_VALUE;
    }
    case P31_SURFACE_TORUS:
    case P31_SURFACE_REVOLUTION:
        levels[1] = (p31_level){P31_LEVEL_RADIAL, frame->origin, frame->z};
        if (fabs(along) < P31_ZERO_VALUE)
            return 2;
        break;
    default:
        break;
    }
    levels[0].kind = P31_LEVEL_FACING;
    return 1;
}

static bool add_silhouettes(p31_level_tracer *t) {
    for (size_t i = 0; i < t->runs.count; i++) {
        p31_outline outlines[2];
        size_t count;
        if (!p31_level_tracer_outlines(outlines, &count, t, &t->runs.items[i]))
            return false;
        for (size_t k = 0; k < count; k++)
            if (!p31_outline_add(t->projector, &outlines[k]))
                return false;
    }
    return true;
}

bool p31_project_silhouettes(p31_projector *p, uint32_t body) {
    const p31_seen_body *subject = &p->subjects[body];
    p31_level_tracer t = {p, .body = body};
    bool ok = true;
    for (size_t i = 0; ok && i < subject->brep->face_count; i++) {
        const p31_meshed_face *face = &subject->meshed->faces[i];
        p31_level levels[2];
        const size_t count = silhouette_levels(levels, &subject->brep->faces[i].surface, subject->toward);
        for (size_t k = 0; ok && k < count; k++)
            ok = p31_trace_level(&t, &levels[k], face->first_triangle, face->triangle_count) &&
                 add_silhouettes(&t);
    }
    p31_level_tracer_free(&t);
    return ok;
}

/* ---- Cuts ---- */

typedef struct cutter {
    p31_level_tracer tracer;
    P31_ARRAY(p31_curve) curves; /* the image of the chain so far */
    P31_ARRAY(p31_loop) loops;
} cutter;

static bool add_image(cutter *c, const p31_curve *curve) {
    const p31_frame eye = p31_frame_identity();
    const p31_curve seen =
        p31_curve_transformed(curve, &c->tracer.projector->subjects[c->tracer.body].to_eye);
    p31_curve image;
    return !p31_curve_projected(&image, &seen, &eye) || P31_PUSH(&c->curves, image);
}

static bool add_cut_outline(cutter *c, const p31_outline *outline) {
    for (size_t i = 1; i < outline->point_count; i++) {
        const p31_curve line = p31_curve_line(outline->points[i - 1], outline->points[i]);
        if (!add_image(c, &line))
            return false;
    }
    return (outline->points || add_image(c, &outline->path.curve)) &&
           P31_PUSH(&c->tracer.projector->outlines, *outline);
}

/* Bridges what the gaps of the boundary leave between the curves. */
static bool add_loop(cutter *c) {
    p31_projector *p = c->tracer.projector;
    p31_curve *curves = P31_NEW_ARRAY(p->result, p31_curve, 2 * c->curves.count);
    p31_loop loop = {curves, 0};
    for (size_t i = 0; curves && i < c->curves.count; i++) {
        const p31_vec3 end = p31_curve_end_point(&c->curves.items[i]),
                       next = p31_curve_start_point(&c->curves.items[(i + 1) % c->curves.count]);
        curves[loop.count++] = c->curves.items[i];
        if (!p31_v3_coincide(end, next))
            curves[loop.count++] = p31_curve_line(end, next);
    }
    return curves && (loop.count == 0 || fabs(p31_loop_area(&loop).z) <= p->tiny * p->tolerance ||
                      P31_PUSH(&c->loops, loop));
}

static bool add_cut_run(cutter *c, const p31_level_run *run, bool hatched) {
    p31_outline outlines[2];
    size_t count;
    bool ok = p31_level_tracer_outlines(outlines, &count, &c->tracer, run);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_cut_outline(c, &outlines[i]);
    if (ok && run->closes_chain && hatched)
        ok = add_loop(c);
    if (run->ends_chain)
        c->curves.count = 0;
    return ok;
}

bool p31_project_section(p31_projector *p, uint32_t body) {
    const p31_seen_body *subject = &p->subjects[body];
    const p31_transform back = p31_transform_inverse(&subject->to_eye);
    const p31_level plane = {P31_LEVEL_PLANE, p31_transform_point(&back, p->section.origin),
                             p31_transform_direction(&back, p->section.z)};
    cutter c = {.tracer = {p, .body = body}};
    bool ok = p31_trace_level(&c.tracer, &plane, 0, subject->mesh.triangle_count);
    for (size_t i = 0; ok && i < c.tracer.runs.count; i++)
        ok = add_cut_run(&c, &c.tracer.runs.items[i], subject->closed && p->section.z.z > P31_ZERO_VALUE);
    if (ok && c.loops.count > 0) {
        const p31_loop *loops = p31_arena_copy(p->result, c.loops.items, c.loops.count * sizeof *loops);
        ok = loops && P31_PUSH(&p->cuts, (p31_projected_cut){body, loops, c.loops.count});
    }
    P31_ARRAY_FREE(&c.curves);
    P31_ARRAY_FREE(&c.loops);
    p31_level_tracer_free(&c.tracer);
    return ok;
}
