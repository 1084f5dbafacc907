#include "shapes.h"

#include "support/heap.h"
#include "support/random.h"

static const p31_vec3 origin = {0, 0, 0}, front = {0, -1, 0}, top = {0, 0, 1}, iso = {1, -1, 1};

enum {
    LINE = P31_CURVE_LINE,
    CIRCLE = P31_CURVE_CIRCLE,
    ELLIPSE = P31_CURVE_ELLIPSE,
    POLYLINE = P31_CURVE_PARABOLA + 1
};

/* The lengths of each kind of curve, and what else a projection has. */
typedef struct seen {
    double length[POLYLINE + 1], hidden[POLYLINE + 1], smooth, cut_area;
    size_t edge_count, cut_count, cut_curves, axis_count;
    p31_projected_axis axis; /* the last */
} seen;

/* Holes run the other way round, so the areas of a cut's loops add up. */
static seen sum_up(const p31_projection *projection) {
    seen sum = {.edge_count = projection->edge_count,
                .cut_count = projection->cut_count,
                .axis_count = projection->axis_count};
    for (size_t k = 0; k < projection->edge_count; k++) {
        const p31_projected_edge *edge = &projection->edges[k];
        double length = edge->points ? 0 : p31_curve_length(&edge->curve);
        for (size_t i = 1; edge->points && i < edge->point_count; i++)
            length += p31_v2_distance(edge->points[i - 1], edge->points[i]);
        *(edge->smooth
              ? &sum.smooth
              : &(edge->hidden ? sum.hidden : sum.length)[edge->points ? POLYLINE : (int)edge->curve.kind]) +=
            length;
    }
    for (size_t k = 0; k < projection->cut_count; k++) {
        double area = 0;
        for (size_t i = 0; i < projection->cuts[k].loop_count; i++) {
            area += p31_loop_area(&projection->cuts[k].loops[i]).z;
            sum.cut_curves += projection->cuts[k].loops[i].count;
        }
        sum.cut_area += fabs(area);
    }
    if (projection->axis_count > 0)
        sum.axis = projection->axes[projection->axis_count - 1];
    return sum;
}

static p31_sight sight_from(p31_vec3 from, const p31_frame *section) {
    return (p31_sight){p31_frame_from_zx(origin, from, p31_v3(1, 0, 0)), true, true, section};
}

static seen look(const p31_scene *solids, p31_sight sight) {
    p31_projection projection;
    p31_arena arena = {0};
    p31_placed_item bodies[8];
    size_t count = 0;
    for (p31_placed_item at = {0}; p31_scene_next(solids, &at); bodies[count++] = at)
        REQUIRE(count < sizeof bodies / sizeof *bodies);
    REQUIRE(p31_scene_project(&projection, &arena, solids, bodies, count, &sight, NULL) == P31_OK);
    const seen sum = sum_up(&projection);
    p31_arena_free(&arena);
    return sum;
}

static seen look_at(const p31_scene *solids, p31_vec3 from) {
    return look(solids, sight_from(from, NULL));
}

static seen cut_at(const p31_scene *solids, p31_vec3 point, p31_vec3 from) {
    const p31_frame plane = p31_frame_from_zx(point, from, origin);
    return look(solids, sight_from(from, &plane));
}

static const p31_shape *ring(double major, double minor) {
    return keep((p31_shape){P31_SHAPE_TORUS, .torus = {{origin, {0, 0, 1}}, major, minor}});
}

static const p31_shape *tube(void) {
    return combine(P31_BOOLEAN_DIFFERENCE, rod(origin, p31_v3(0, 0, 10), 3),
                   rod(p31_v3(0, 0, -1), p31_v3(0, 0, 11), 2));
}

TEST(projection, shows_nine_edges_of_a_cube_and_four_from_the_front) {
    test_part();
    const p31_scene *solids = evaluated(block(origin, 3, 3, 3));
    CHECK_NEAR(look_at(solids, iso).length[LINE], 9 * 3 * sqrt(2.0 / 3), 1e-6);
    CHECK_NEAR(look_at(solids, iso).hidden[LINE], 3 * 3 * sqrt(2.0 / 3), 1e-6);
    CHECK_NEAR(look_at(solids, front).length[LINE], 12, 1e-6);
    CHECK_INT(look_at(solids, front).edge_count, 4);
}

TEST(projection, gives_a_cylinder_exact_curves) {
    test_part();
    const p31_scene *solids = evaluated(rod(origin, p31_v3(0, 0, 10), 2));
    CHECK_NEAR(look_at(solids, top).length[CIRCLE], 4 * P31_PI, 1e-6);
    CHECK_NEAR(look_at(solids, p31_v3(0, 1, 0)).length[LINE], 28, 1e-6);
    const seen slanted = look_at(solids, p31_v3(0, sqrt(3), 1));
    const double perimeter = 9.688448220547675; /* 8 E(3/4), for semi-axes 2 and 1 */
    CHECK_NEAR(slanted.length[ELLIPSE], 1.5 * perimeter, 1e-5);
    CHECK_NEAR(slanted.hidden[ELLIPSE], 0.5 * perimeter, 1e-5);
    CHECK_NEAR(slanted.length[LINE], 10 * sqrt(3), 1e-6);
    CHECK_NEAR(slanted.length[POLYLINE] + slanted.smooth, 0, 0);
}

TEST(projection, runs_the_silhouettes_of_a_cone_to_its_apex) {
    test_part();
    const p31_scene *solids =
        evaluated(keep((p31_shape){P31_SHAPE_CONE, .cone = {{origin, {0, 0, 1}}, 4, 0, atan(0.75)}}));
    CHECK_NEAR(look_at(solids, front).length[LINE], 16, 1e-6);
    CHECK_NEAR(look_at(solids, p31_v3(1, 2, 0)).length[LINE], 16, 1e-6);
}

TEST(projection, hides_one_body_behind_another) {
    test_part();
    evaluated(ball(origin, 2));
    const seen sum = look_at(evaluated(block(p31_v3(0, -5, 5), 5, 10, 1)), top);
    CHECK_NEAR(sum.length[CIRCLE], 2 * P31_PI, 1e-5);
    CHECK_NEAR(sum.hidden[CIRCLE], 2 * P31_PI, 1e-5);
    CHECK_NEAR(sum.length[LINE], 30, 1e-6);
}

TEST(projection, closes_the_outline_of_a_torus) {
    test_part();
    const p31_scene *solids = evaluated(ring(11.25, 1.25));
    CHECK_NEAR(look_at(solids, top).length[CIRCLE], 45 * P31_PI, 1e-6);
    for (int i = 0; i < 2; i++) {
        const seen side = look_at(solids, i ? p31_v3(3, 1, 0) : front);
        CHECK_NEAR(side.length[LINE], 45, 1e-5);
        CHECK_NEAR(side.length[CIRCLE], 2.5 * P31_PI, 1e-5);
        CHECK_NEAR(side.hidden[CIRCLE], 2.5 * P31_PI, 1e-5);
        CHECK_INT(side.edge_count, 6);
    }
    /* The two curves lie at the minor radius on either side of an ellipse, so their lengths add up to twice
     * its own. */
    CHECK_NEAR(look_at(solids, p31_v3(0, sqrt(3), 1)).length[POLYLINE], 11.25 * 9.688448220547675, 0.02);
}

TEST(projection, hides_a_ball_where_it_touches_its_seat) {
    test_part();
    const double r = 9.525, half = 7;
    evaluated(
        combine(P31_BOOLEAN_DIFFERENCE, block(p31_v3(-15, -half, -15), 30, 2 * half, 30), ball(origin, r)));
    const p31_scene *solids = evaluated(ball(origin, r));
    CHECK_NEAR(look_at(solids, front).length[CIRCLE], P31_TWO_PI * sqrt(r * r - half * half), 1e-6);
    CHECK_NEAR(look_at(solids, front).hidden[CIRCLE], P31_TWO_PI * r, 1e-6);
    CHECK_NEAR(look_at(solids, top).length[CIRCLE], 4 * r * acos(half / r), 1e-5);
    /* The great circle leaves the plate where its height, r sqrt(2/3) cos t, passes the face. */
    CHECK_NEAR(look_at(solids, iso).length[CIRCLE], 2 * r * acos(half / (r * sqrt(2.0 / 3))), 1e-4);
}

TEST(projection, hides_what_is_within_a_wall_thinner_than_the_triangles_can_tell) {
    test_part();
    const seen sum =
        look_at(evaluated(combine(P31_BOOLEAN_DIFFERENCE, ball(origin, 100), ball(origin, 99.9))), iso);
    CHECK_NEAR(sum.length[CIRCLE], 200 * P31_PI, 1e-5);
}

TEST(projection, marks_tangent_edges_and_gives_axes) {
    test_part();
    const p31_scene *solids = evaluated(
        combine(P31_BOOLEAN_UNION, block(p31_v3(0, -2, 0), 10, 4, 5), rod(origin, p31_v3(0, 0, 5), 2)));
    const seen side = look_at(solids, front), end = look_at(solids, top);
    CHECK_NEAR(side.smooth, 5, 1e-6);
    CHECK_NEAR(side.length[LINE], 34, 1e-6);
    CHECK_INT(side.axis_count, 1);
    CHECK_NEAR(p31_v2_distance(side.axis.from, side.axis.to), 5, 1e-6);
    CHECK_NEAR(side.axis.turn, P31_PI, 0.1);
    CHECK_NEAR(end.axis.radius, 2, 1e-6);
    CHECK(end.axis.end_on && !end.axis.hidden && !side.axis.end_on);
}

TEST(section, cuts_a_tube_along_across_and_aslant) {
    test_part();
    const p31_scene *solids = evaluated(tube());
    const seen along = cut_at(solids, origin, front), across = cut_at(solids, p31_v3(0, 0, 4), top);
    CHECK_NEAR(look_at(solids, front).hidden[LINE], 20, 1e-6);
    CHECK_NEAR(along.cut_area, 20, 1e-6);
    CHECK_NEAR(along.length[LINE], 52, 1e-6);
    CHECK_NEAR(along.hidden[LINE], 0, 0);
    CHECK_NEAR(across.cut_area, 5 * P31_PI, 1e-6);
    CHECK_INT(across.cut_curves, 2);
    const seen aslant = cut_at(solids, p31_v3(0, 0, 5), p31_v3(0, 3, 4));
    CHECK_NEAR(aslant.cut_area, 5 * P31_PI / 0.8, 1e-6);
    CHECK_INT(aslant.cut_curves, 2);
}

TEST(section, hides_what_is_behind_the_cut) {
    test_part();
    evaluated(ball(p31_v3(0, 10, 0), 1));
    const p31_scene *solids = evaluated(ring(5, 2));
    const seen flat = cut_at(solids, origin, top), upright = cut_at(solids, origin, front);
    CHECK_INT(flat.cut_count, 2);
    CHECK_NEAR(flat.cut_area, 41 * P31_PI, 1e-6);
    CHECK_NEAR(upright.cut_area, 8 * P31_PI, 1e-6);
    CHECK_NEAR(upright.length[CIRCLE], 8 * P31_PI, 1e-5);
    test_part();
    evaluated(ball(origin, 1));
    const seen inner = cut_at(evaluated(block(p31_v3(-3, -3, -3), 6, 6, 6)), p31_v3(0, 0, 2), top);
    CHECK_NEAR(inner.hidden[CIRCLE], P31_TWO_PI, 1e-6);
    CHECK_NEAR(inner.length[CIRCLE], 0, 0);
}

TEST(section, draws_and_cuts_a_bare_mesh) {
    static const p31_vec3 points[] = {{0, 0, 0}, {3, 0, 0}, {0, 4, 0}, {0, 0, 2}, {0, 0, 2}};
    static const p31_triangle triangles[] = {
        {.points = {0, 2, 1}}, {.points = {0, 1, 3}}, {.points = {1, 2, 4}}, {.points = {2, 0, 3}}};
    const p31_sighted_body body = {.mesh = &(p31_mesh){points, NULL, triangles, 5, 0, 4},
                                   .transform = p31_transform_identity(),
                                   .solid = true};
    const p31_frame plane = p31_frame_at(p31_v3(0, 0, 1));
    const p31_sight sight = sight_from(top, &plane);
    p31_projection projection;
    p31_arena arena = {0};
    REQUIRE(p31_project(&projection, &arena, &body, 1, &sight, 1e-3, NULL) == P31_OK);
    CHECK_NEAR(sum_up(&projection).cut_area, 1.5, 1e-9);
    CHECK_NEAR(sum_up(&projection).length[LINE], 12 + 2.5, 1e-9);
    p31_arena_free(&arena);
}

/* ---- One body at many places ---- */

enum { BALLS = 12, STEPS = 4000 };

static p31_sighted_body sighted(p31_arena *arena, const p31_shape *shape, double tolerance) {
    const p31_scene *solids = evaluated(shape);
    p31_brep_mesh *meshed = P31_NEW(arena, p31_brep_mesh);
    p31_sighted_body body = {.meshed = meshed, .transform = p31_transform_identity(), .solid = true};
    REQUIRE(p31_body_brep(&body.brep, solids, body_of(solids, 0), NULL) == P31_OK);
    REQUIRE(p31_brep_mesh_make(meshed, arena, body.brep, tolerance, NULL) == P31_OK);
    return body;
}

/* The length of the balls' outlines that no ball is before, seen from above. */
static double uncovered_length(const p31_sighted_body *balls) {
    double length = 0;
    for (int i = 0; i < BALLS * STEPS; i++) {
        const p31_transform *own = &balls[i / STEPS].transform;
        const p31_vec3 point =
            p31_v3_add_scaled(own->shift, p31_v3_from_xy(p31_cos_sin(P31_TWO_PI * i / STEPS)), own->scale);
        bool covered = false;
        for (int k = 0; k < BALLS; k++) {
            const p31_transform *other = &balls[k].transform;
            const p31_vec3 off = p31_v3_sub(point, other->shift);
            const double square = other->scale * other->scale - off.x * off.x - off.y * off.y;
            covered = covered || (other != own && square > 0 && sqrt(square) > off.z);
        }
        length += covered ? 0 : P31_TWO_PI * own->scale / STEPS;
    }
    return length;
}

TEST(projection, agrees_with_rays_on_heaps_of_turned_mirrored_and_overlapping_balls) {
    test_part();
    test_random random = {15};
    p31_arena arena = {0};
    const p31_sighted_body unit = sighted(&arena, ball(origin, 1), 2e-3);
    const p31_sight sight = sight_from(top, NULL);
    for (int round = 0; round < 6; round++) {
        p31_sighted_body balls[BALLS];
        double whole = 0;
        for (int i = 0; i < BALLS; i++) {
            const p31_vec3 at = {test_random_real(&random, -4, 4), test_random_real(&random, -4, 4),
                                 test_random_real(&random, -3, 3)};
            balls[i] = unit;
            balls[i].transform =
                i % 2 ? p31_transform_mirror(origin, at) : p31_transform_rotation(origin, at, i);
            balls[i].transform.shift = at;
            whole += P31_TWO_PI * (balls[i].transform.scale = test_random_real(&random, 0.5, 2.5));
        }
        p31_projection projection;
        REQUIRE(p31_project(&projection, &arena, balls, BALLS, &sight, 1e-3, NULL) == P31_OK);
        const seen sum = sum_up(&projection);
        CHECK_NEAR(sum.length[CIRCLE], uncovered_length(balls), 0.02);
        CHECK_NEAR(sum.length[CIRCLE] + sum.hidden[CIRCLE], whole, 0.02);
    }
    p31_arena_free(&arena);
}

static p31_status cut_aslant(void *context) {
    const p31_frame plane = p31_frame_from_zx(origin, p31_v3(1, -3, 1), origin);
    const p31_sight sight = sight_from(iso, &plane);
    p31_projection projection;
    p31_arena arena = {0};
    const p31_status status = p31_project(&projection, &arena, context, 1, &sight, 0.02, NULL);
    p31_arena_free(&arena);
    return status;
}

TEST(section, frees_all_when_memory_runs_out) {
    test_part();
    p31_arena arena = {0};
    p31_sighted_body body = sighted(&arena, ring(5, 2), 0.08);
    test_fail_each_allocation(cut_aslant, &body);
    p31_arena_free(&arena);
}
