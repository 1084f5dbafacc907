/* Seeded solids whose faces have distances and volumes in closed form. */
#include "solids.h"

enum { STEPS_MAX = 7, CUTS_MAX = 5 };

/* A piece of a profile, where x is the radius and y the height. An arc has a radius, and turns left if that
 * is positive. */
typedef struct piece {
    p31_vec2 from, to, centre;
    double radius;
} piece;

static piece make_piece(test_random *random, p31_vec2 from, p31_vec2 to) {
    piece p = {from, to, .radius = 0};
    const p31_vec2 chord = p31_v2_sub(to, from), middle = p31_v2_add_scaled(from, chord, 0.5);
    const bool on_axis = from.x == 0 || to.x == 0;
    if (test_random_real(random, 0, 1) < 0.4 || chord.y == 0)
        return p;
    const double lean =
        on_axis ? middle.x / chord.y
                : test_random_real(random, 0.7, 2) * (test_random_real(random, 0, 1) < 0.5 ? -1 : 1);
    p.centre = p31_v2_add_scaled(middle, p31_v2_perp(chord), lean);
    p.centre.x = on_axis ? 0 : p.centre.x;
    p.radius = copysign(p31_v2_distance(p.centre, from), lean);
    return p;
}

static double sweep_of(const piece *p, p31_vec2 to) {
    const p31_vec2 a = p31_v2_sub(p->from, p->centre), b = p31_v2_sub(to, p->centre);
    return atan2(p31_v2_cross(a, b), p31_v2_dot(a, b));
}

static double distance_to_piece(p31_vec3 point, uint32_t face, const void *pieces) {
    const piece *p = (const piece *)pieces + face;
    const p31_vec2 at = {hypot(point.x, point.y), point.z}, chord = p31_v2_sub(p->to, p->from);
    const double share = p->radius == 0
                             ? p31_v2_dot(p31_v2_sub(at, p->from), chord) / p31_v2_dot(chord, chord)
                             : sweep_of(p, at) / sweep_of(p, p->to);
    if (share < 0 || share > 1)
        return fmin(p31_v2_distance(at, p->from), p31_v2_distance(at, p->to));
    return p->radius == 0 ? p31_v2_distance(at, p31_v2_add_scaled(p->from, chord, share))
                          : fabs(p31_v2_distance(at, p->centre) - fabs(p->radius));
}

/* Adds what the piece sweeps, as 500 frustums. */
static void measure_piece(const piece *p, double *volume, double *area) {
    p31_vec2 a = p->from;
    for (int i = 1; i <= 500; i++) {
        const double angle = p31_v2_angle(p31_v2_sub(p->from, p->centre)) + sweep_of(p, p->to) * i / 500;
        const p31_vec2 b = p->radius == 0 ? p31_v2_add_scaled(p->from, p31_v2_sub(p->to, p->from), i / 500.0)
                                          : p31_v2_add_scaled(p->centre, p31_cos_sin(angle), fabs(p->radius));
        *volume += P31_PI * (b.y - a.y) * (a.x * a.x + a.x * b.x + b.x * b.x) / 3;
        *area += P31_PI * (a.x + b.x) * p31_v2_distance(a, b);
        a = b;
    }
}

static void add_turned_face(solid *s, const piece *p) {
    const p31_vec2 step = p31_v2_sub(p->to, p->from);
    const p31_frame frame = p31_frame_at(p31_v3(0, 0, p->radius == 0 ? p->from.y : p->centre.y));
    if (p->radius != 0 && p->centre.x == 0)
        add_face(s, (p31_surface){P31_SURFACE_SPHERE, frame, .a = fabs(p->radius)}, true);
    else if (p->radius != 0)
        add_face(s, (p31_surface){P31_SURFACE_TORUS, frame, p->centre.x, .b = fabs(p->radius)},
                 p->radius > 0);
    else if (step.y == 0)
        add_face(s, (p31_surface){P31_SURFACE_PLANE, .frame = frame}, step.x < 0);
    else if (step.x == 0)
        add_face(s, (p31_surface){P31_SURFACE_CYLINDER, frame, .a = p->from.x}, true);
    else
        add_face(s,
                 (p31_surface){P31_SURFACE_CONE, step.x > 0 ? frame : p31_frame_flipped(&frame), p->from.x,
                               .b = atan(fabs(step.x) / step.y)},
                 true);
}

TEST(mesher, keeps_within_the_tolerance_of_turned_solids_without_seams) {
    for (uint64_t round = 0; round < 60; round++) {
        test_random random = {round};
        solid *s = start_solid(P31_SHELL_OUTER);
        piece pieces[STEPS_MAX];
        const uint32_t count = (uint32_t)test_random_real(&random, 2, STEPS_MAX + 1);
        double volume = 0, area = 0;
        p31_vec2 from = {0, 0};
        for (uint32_t i = 0; i < count; i++) {
            const double choice = test_random_real(&random, 0, 1);
            const p31_vec2 to = {i + 1 == count          ? 0
                                 : i > 0 && choice < 0.2 ? from.x
                                                         : test_random_real(&random, 4, 6),
                                 from.y + (i == 0 && choice < 0.3 ? 0 : test_random_real(&random, 2, 4))};
            pieces[i] = make_piece(&random, from, to);
            measure_piece(&pieces[i], &volume, &area);
            add_turned_face(s, &pieces[i]);
            if (i > 0)
                add_rim(s, i - 1, true);
            if (i + 1 < count)
                add_rim(
                    s, add_circle(s, p31_frame_at(p31_v3(0, 0, to.y)), to.x, test_random_real(&random, 0, 6)),
                    false);
            from = to;
        }
        const double tolerance = pow(10, test_random_real(&random, -2.3, 0));
        const p31_brep_mesh mesh = mesh_of(s, tolerance);
        const double distance = greatest_distance(&mesh, distance_to_piece, pieces);
        CHECK_THAT(distance <= tolerance, "round %d strays by %g of %g", (int)round, distance, tolerance);
        CHECK_NEAR(closed_volume(&mesh.mesh), volume, tolerance * area);
    }
}

typedef struct cuts {
    p31_frame planes[CUTS_MAX];
    uint32_t count;
} cuts;

/* Face 0 is what the cuts leave of the unit sphere, and the others are the cuts. */
static double distance_to_cut_ball(p31_vec3 point, uint32_t face, const void *context) {
    const cuts *c = context;
    if (face > 0)
        return fabs(p31_frame_local(&c->planes[face - 1], point).z);
    for (uint32_t i = 0; i < c->count; i++) {
        const double height = p31_v3_length(c->planes[i].origin);
        const p31_vec3 local = p31_frame_local(&c->planes[i], point);
        if (p31_v3_dot(p31_v3_unit(point), c->planes[i].z) > height)
            return hypot(hypot(local.x, local.y) - sqrt(1 - height * height), local.z);
    }
    return fabs(p31_v3_length(point) - 1);
}

TEST(mesher, keeps_within_the_tolerance_of_a_ball_with_holes_across_its_seam_and_poles) {
    for (uint64_t round = 0; round < 80; round++) {
        test_random random = {round};
        solid *s = start_solid(P31_SHELL_OUTER);
        cuts c = {.count = 0};
        double volume = 4 * P31_PI / 3, angles[CUTS_MAX];
        add_face(s, (p31_surface){P31_SURFACE_SPHERE, p31_frame_identity(), .a = 1}, true);
        for (uint64_t i = 0; i < round % (CUTS_MAX + 1); i++) {
            const p31_vec3 axis =
                p31_v3_unit(p31_v3(test_random_real(&random, -1, 1), test_random_real(&random, -1, 1),
                                   test_random_real(&random, -1, 1)));
            double angle = test_random_real(&random, 0.05, 1.2);
            for (uint32_t k = 0; k < c.count; k++)
                angle = fmin(angle, acos(p31_v3_dot(axis, c.planes[k].z)) - angles[k] - 1e-3);
            if (angle < 0.01)
                continue;
            angles[c.count] = angle;
            c.planes[c.count] = p31_frame_from_zx(p31_v3_scale(axis, cos(angle)), axis, p31_v3(1, 0, 0));
            add_rim(s, add_circle(s, c.planes[c.count++], sin(angle), test_random_real(&random, 0, 6)),
                    false);
            volume -= P31_PI * pow(1 - cos(angle), 2) * (2 + cos(angle)) / 3;
        }
        for (uint32_t i = 0; i < c.count; i++) {
            add_face(s, (p31_surface){P31_SURFACE_PLANE, .frame = c.planes[i]}, true);
            add_rim(s, i, true);
        }
        const double tolerance = pow(10, test_random_real(&random, -2.7, -0.5));
        const p31_brep_mesh mesh = mesh_of(s, tolerance);
        const double distance = greatest_distance(&mesh, distance_to_cut_ball, &c);
        CHECK_THAT(distance <= tolerance, "round %d strays by %g of %g", (int)round, distance, tolerance);
        CHECK_NEAR(closed_volume(&mesh.mesh), volume, tolerance * 4 * P31_PI);
    }
}

static double distance_to_torus(p31_vec3 point, uint32_t face, const void *context) {
    const p31_surface *torus = &((const solid *)context)->faces[face].surface;
    return fabs(hypot(hypot(point.x, point.y) - torus->a, point.z) - torus->b);
}

TEST(mesher, closes_a_whole_torus_and_turns_a_void_inside_out) {
    for (int i = 0; i < 6; i++) {
        const double minor = i < 2 ? 3 : i < 4 ? 0.01 : 9.9, tolerance = 0.05, sign = i % 2 ? -1 : 1;
        solid *s = start_solid(i % 2 ? P31_SHELL_VOID : P31_SHELL_OUTER);
        add_face(s, (p31_surface){P31_SURFACE_TORUS, p31_frame_identity(), 10, .b = minor}, true);
        const p31_brep_mesh mesh = mesh_of(s, tolerance);
        CHECK(greatest_distance(&mesh, distance_to_torus, s) <= tolerance);
        const double share = closed_volume(&mesh.mesh) / (20 * P31_PI * P31_PI * minor * minor);
        CHECK_NEAR(share, sign, fmin(2 * tolerance / minor, 0.1));
    }
}

TEST(mesher, takes_no_side_from_a_loop_of_seams) {
    for (int forward = 0; forward < 2; forward++) {
        solid *s = start_solid(P31_SHELL_OUTER);
        add_face(s, (p31_surface){P31_SURFACE_TORUS, p31_frame_identity(), 10, .b = 0.1}, true);
        add_circle(s, p31_frame_identity(), 10.1, 0);
        add_circle(s, p31_frame_from_zx(p31_v3(10, 0, 0), p31_v3(0, -1, 0), p31_v3(1, 0, 0)), 0.1, 0);
        s->edges[1].start = s->edges[1].end = 0;
        add_rim(s, 0, true);
        for (uint32_t i = 0; i < 4; i++)
            s->uses[i] = (p31_brep_use){(i + (uint32_t)forward) % 2, i < 2};
        s->brep.use_count = s->loops[0].use_count = 4;
        const p31_mesh mesh = mesh_of(s, 0.1).mesh;
        CHECK_NEAR(closed_volume(&mesh) / (0.2 * P31_PI * P31_PI), 1, 0.2);
    }
}

TEST(mesher, turns_a_shell_that_is_written_inside_out) {
    for (int hollow = 0; hollow < 2; hollow++) {
        solid *s = start_solid(hollow ? P31_SHELL_VOID : P31_SHELL_OUTER);
        add_face(s, (p31_surface){P31_SURFACE_SPHERE, p31_frame_identity(), .a = 1}, false);
        const p31_mesh mesh = mesh_of(s, 0.01).mesh;
        const p31_triangle *last = &mesh.triangles[mesh.triangle_count - 1];
        const double sign = hollow ? -1 : 1;
        CHECK_NEAR(closed_volume(&mesh), sign * 4 * P31_PI / 3, 0.01 * 4 * P31_PI);
        CHECK_NEAR(p31_v3_dot(mesh.normals[last->normals[1]], mesh.points[last->points[1]]), sign, 1e-9);
    }
}

/* A rational biquadratic patch that is exactly an eighth of the unit sphere, with a pole. */
TEST(mesher, keeps_within_the_tolerance_of_a_b_spline_with_a_pole) {
    static const double values[] = {0, 1}, w = 0.70710678118654752;
    static const int multiplicities[] = {3, 3};
    static const p31_vec3 poles[] = {{1, 0, 0}, {1, 0, 1}, {0, 0, 1}, {1, 1, 0}, {1, 1, 1},
                                     {0, 0, 1}, {0, 1, 0}, {0, 1, 1}, {0, 0, 1}};
    const double weights[] = {1, w, 1, w, 0.5, w, 1, w, 1};
    const p31_knots knots = {
        .degree = 2, .pole_count = 3, .count = 2, .values = values, .multiplicities = multiplicities};
    const p31_spline spline = {.u = knots, .v = knots, .poles = poles, .weights = weights};
    solid *s = start_solid(P31_SHELL_OPEN);
    add_face(s, (p31_surface){P31_SURFACE_SPLINE, p31_frame_identity(), .spline = &spline}, true);
    add_polygon(s, (p31_vec2[]){{1, 0}, {0, 1}, {0, 0}}, 3);
    s->vertices[2] = p31_v3(0, 0, 1);
    for (int i = 0; i < 3; i++) {
        const p31_frame frame = p31_frame_from_zx(p31_v3(0, 0, 0), s->vertices[(i + 2) % 3], s->vertices[i]);
        s->edges[i].path.curve = (p31_curve){P31_CURVE_CIRCLE, frame, 1, 1, 0, .end = P31_HALF_PI};
    }
    for (int i = 0; i < 10; i++) {
        const double tolerance = 0.1 / pow(2, i);
        const p31_brep_mesh mesh = mesh_of(s, tolerance);
        CHECK(greatest_distance(&mesh, distance_to_cut_ball, &(cuts){.count = 0}) <= tolerance);
        CHECK_NEAR(plan_area(&mesh.mesh), P31_PI / 4, tolerance * P31_HALF_PI);
    }
}
