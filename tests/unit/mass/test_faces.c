/* Faces as other systems write them, without seams or pcurves, against closed forms. */
#include "brep/mass.h"
#include "support/space.h"

enum { ROOM = 8 };

#define CLOSE 1e-10

/* One face in a shell of its own. */
typedef struct patch {
    p31_vec3 vertices[2 * ROOM];
    p31_brep_edge edges[ROOM];
    p31_brep_use uses[ROOM];
    p31_brep_loop loops[ROOM];
    p31_brep_face face;
    p31_brep_shell shell;
    p31_brep brep;
} patch;

static void start(patch *it, p31_surface surface) {
    *it = (patch){.face = {.surface = surface, .same_sense = true}, .shell = {P31_SHELL_OUTER, 0, 1}};
    it->brep = (p31_brep){it->vertices, it->edges,       it->uses,         it->loops,        &it->face,
                          &it->shell,   .face_count = 1, .shell_count = 1, .tolerance = 1e-7};
}

static void add_loop(patch *it) {
    it->loops[it->face.loop_count++].first_use = (uint32_t)it->brep.use_count;
    it->brep.loop_count++;
}

static void add_use(patch *it, size_t edge, bool forward) {
    it->uses[it->brep.use_count++] = (p31_brep_use){(uint32_t)edge, forward};
    it->loops[it->face.loop_count - 1].use_count++;
}

static void add_edge(patch *it, p31_curve curve, bool forward) {
    const uint32_t first = (uint32_t)it->brep.vertex_count;
    it->vertices[it->brep.vertex_count++] = p31_curve_start_point(&curve);
    it->vertices[it->brep.vertex_count++] = p31_curve_end_point(&curve);
    it->edges[it->brep.edge_count] = (p31_brep_edge){first, first + 1, .path = {curve, NULL}};
    add_use(it, it->brep.edge_count++, forward);
}

/* A loop of one circle, which runs anticlockwise about `axis` from the angle `from`. */
static void add_circle(patch *it, p31_vec3 centre, p31_vec3 axis, double radius, double from) {
    const p31_frame frame = p31_frame_from_zx(centre, axis, p31_v3(0, 0, 1));
    add_loop(it);
    add_edge(it, p31_curve_trimmed(P31_CURVE_CIRCLE, &frame, radius, radius, from, from, true), true);
}

static p31_surface elementary(p31_surface_kind kind, double a, double b) {
    return (p31_surface){kind, p31_frame_identity(), .a = a, .b = b};
}

static p31_mass mass_of(const patch *it) {
    p31_mass mass;
    REQUIRE(p31_brep_mass(&mass, NULL, &it->brep, NULL) == P31_OK);
    return mass;
}

static p31_box box_of(const patch *it) {
    p31_box box;
    REQUIRE(p31_brep_box(&box, &it->brep, NULL, NULL) == P31_OK);
    return box;
}

static const p31_vec3 UP = {0, 0, 1}, DOWN = {0, 0, -1}, ORIGIN = {0, 0, 0};

TEST(faces, whole_spheres_and_tori_need_no_edge) {
    patch it;
    start(&it, elementary(P31_SURFACE_SPHERE, 2, 0));
    add_loop(&it);
    it.vertices[it.brep.vertex_count++] = p31_v3(0, 0, 2);
    CHECK_NEAR(mass_of(&it).volume, 32 * P31_PI / 3, CLOSE);
    CHECK_PLACE(mass_of(&it).centroid, ORIGIN, CLOSE);
    CHECK_PLACE(box_of(&it).min, p31_v3(-2, -2, -2), CLOSE);
    start(&it, elementary(P31_SURFACE_TORUS, 3, 1));
    CHECK_NEAR(mass_of(&it).volume, 6 * P31_PI * P31_PI, CLOSE);
    CHECK_NEAR(mass_of(&it).area, 12 * P31_PI * P31_PI, CLOSE);
    CHECK_PLACE(box_of(&it).max, p31_v3(4, 4, 1), CLOSE);
}

TEST(faces, an_apple_and_a_lemon_end_at_the_axis) {
    for (int sign = -1; sign <= 1; sign += 2) {
        patch it;
        const double a = 3 * sign, pole = acos(-a / 5);
        start(&it, elementary(P31_SURFACE_TORUS, a, 5));
        CHECK_NEAR(mass_of(&it).area, 4 * P31_PI * 5 * (a * pole + 4), 10 * CLOSE);
        CHECK_PLACE(box_of(&it).max, p31_v3(a + 5, a + 5, sign > 0 ? 5 : 4), CLOSE);
    }
}

/* By Archimedes, a cap's area is in proportion to its height. Its rim passes the poles at every distance. */
TEST(faces, a_cap_of_a_sphere_has_its_area_wherever_the_poles_are) {
    static const double misses[] = {0, 1e-9, -1e-7, 1e-6, -1e-5, 1e-4, 1e-3, -1e-2, 0.1, -0.5};
    for (size_t i = 0; i < sizeof misses / sizeof *misses; i++)
        for (int turn = 0; turn < 24; turn++) {
            const double opening = (turn % 3 + 1) * P31_PI / 4, tilt = opening + misses[i];
            const p31_vec3 axis = {sin(tilt) * cos(turn), sin(tilt) * sin(turn),
                                   turn % 2 ? cos(tilt) : -cos(tilt)};
            patch it;
            start(&it, elementary(P31_SURFACE_SPHERE, 1, 0));
            add_circle(&it, p31_v3_scale(axis, cos(opening)), axis, sin(opening), turn < 6 ? 0 : turn);
            const double area = mass_of(&it).area, expected = P31_TWO_PI * (1 - cos(opening));
            CHECK_THAT(fabs(area / expected - 1) < 1e-9, "miss %g, turn %d: %.12g for %.12g", misses[i], turn,
                       area, expected);
            CHECK_NEAR(box_of(&it).max.x, acos(axis.x) < opening ? 1 : cos(acos(axis.x) - opening), 1e-9);
        }
}

TEST(faces, a_cone_closes_at_its_apex_on_either_sheet) {
    for (int sign = -1; sign <= 1; sign += 2) {
        patch it;
        start(&it, elementary(P31_SURFACE_CONE, 0, atan(0.75)));
        add_circle(&it, p31_v3(0, 0, 4 * sign), DOWN, 3, 1);
        CHECK_NEAR(mass_of(&it).area, 15 * P31_PI, CLOSE);
        CHECK_NEAR(box_of(&it).max.z - box_of(&it).min.z, 4, CLOSE);
    }
}

TEST(faces, two_loops_round_a_torus_bound_the_band_on_their_left) {
    for (int sign = -1; sign <= 1; sign += 2) {
        patch it;
        start(&it, elementary(P31_SURFACE_TORUS, 3, 1));
        add_circle(&it, p31_v3(0, 0, -sign), UP, 3, 1);
        add_circle(&it, p31_v3(0, 0, sign), DOWN, 3, 2);
        CHECK_NEAR(mass_of(&it).area, P31_TWO_PI * (3 * P31_PI + 2 * sign), CLOSE);
        CHECK_NEAR(box_of(&it).max.x, sign > 0 ? 4 : 3, CLOSE);
        start(&it, elementary(P31_SURFACE_TORUS, 3, 1));
        add_circle(&it, p31_v3(3, 0, 0), p31_v3(0, sign, 0), 1, 1);
        add_circle(&it, p31_v3(0, 3, 0), p31_v3(sign, 0, 0), 1, 4);
        CHECK_NEAR(mass_of(&it).area, (sign > 0 ? 3 : 9) * P31_PI * P31_PI, CLOSE);
        CHECK_NEAR(box_of(&it).min.y, sign > 0 ? 0 : -4, CLOSE);
    }
}

/* A window between two heights and two angles, across the seam of any surface that is a cylinder of radius 2.
 */
static void check_tube(p31_surface surface) {
    patch it;
    start(&it, surface);
    add_circle(&it, ORIGIN, UP, 2, 1);
    add_circle(&it, p31_v3(0, 0, 5), DOWN, 2, 2);
    const p31_frame low = p31_frame_at(UP), high = p31_frame_at(p31_v3(0, 0, 3));
    const p31_curve bottom = p31_curve_trimmed(P31_CURVE_CIRCLE, &low, 2, 2, -0.5, 1, true);
    const p31_curve top = p31_curve_trimmed(P31_CURVE_CIRCLE, &high, 2, 2, -0.5, 1, true);
    add_loop(&it);
    add_edge(&it, top, true);
    add_edge(&it, p31_curve_line(p31_curve_end_point(&top), p31_curve_end_point(&bottom)), true);
    add_edge(&it, bottom, false);
    add_edge(&it, p31_curve_line(p31_curve_start_point(&bottom), p31_curve_start_point(&top)), true);
    CHECK_NEAR(mass_of(&it).area, 20 * P31_PI - 6, 10 * CLOSE);

    p31_arena arena = {0};
    p31_chart chart;
    REQUIRE(p31_chart_make(&chart, &arena, &it.brep, 0, p31_brep_divide(&arena, &it.brep, 0.01, 1), NULL) ==
            P31_OK);
    CHECK(!p31_chart_contains(&chart, p31_surface_find(&chart.finder, p31_v3(2, 0, 2), NULL, NULL)));
    CHECK(p31_chart_contains(&chart, p31_surface_find(&chart.finder, p31_v3(2, 0, 4), NULL, NULL)));
    CHECK(p31_chart_contains(&chart, p31_surface_find(&chart.finder, p31_v3(-2, 0, 2), NULL, NULL)));
    p31_chart_free(&chart);
    p31_arena_free(&arena);
}

TEST(faces, a_hole_may_lie_across_the_seam_of_every_kind_of_surface) {
    static const double knots[] = {0, 1, 2, 3, 4}, ends[] = {-1, 6};
    static const int round[] = {3, 2, 2, 2, 3}, straight[] = {2, 2};
    p31_vec3 poles[18];
    double weights[18];
    for (int i = 0; i < 18; i++) {
        const int step = i / 2;
        weights[i] = step % 2 ? sqrt(0.5) : 1;
        const p31_vec2 at = p31_v2_scale(p31_cos_sin(step * P31_PI / 4), 1 / weights[i]);
        poles[i] = p31_v3(at.x, at.y, ends[i % 2]);
    }
    const p31_spline spline = {{2, 9, 5, knots, round}, {1, 2, 2, ends, straight}, poles, weights};
    const p31_surface thin = {P31_SURFACE_SPLINE, .spline = &spline},
                      wide = elementary(P31_SURFACE_CYLINDER, 3, 0);
    const p31_frame frame = p31_frame_identity();
    check_tube(elementary(P31_SURFACE_CYLINDER, 2, 0));
    check_tube((p31_surface){P31_SURFACE_OFFSET, .a = -1, .basis = &wide});
    check_tube((p31_surface){P31_SURFACE_OFFSET, .a = 1, .basis = &thin});
    check_tube((p31_surface){P31_SURFACE_EXTRUSION, frame,
                             .swept.curve = p31_curve_trimmed(P31_CURVE_CIRCLE, &frame, 2, 2, 0, 0, true)});
    check_tube((p31_surface){P31_SURFACE_REVOLUTION, frame,
                             .swept.curve = p31_curve_line(p31_v3(2, 0, 0), p31_v3(2, 0, 1))});
    for (int i = 0; i < 18; i++)
        poles[i] = p31_v3(2 * poles[i].x, 2 * poles[i].y, poles[i].z);
    check_tube(thin);
}

/* The uniform quadratic on the corners of a square: four parabolic arcs about the square of its sides'
 * middles. */
TEST(faces, an_unclamped_edge_may_straddle_its_ends) {
    static const double knots[] = {0, 1, 2, 3, 4, 5, 6, 7, 8};
    static const int once[] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    static const p31_vec3 poles[] = {{1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}, {1, -1, 0}, {1, 1, 0}};
    const p31_spline spline = {{2, 6, 9, knots, once}, .poles = poles};
    const p31_path path = {{.start = 3.3, .end = 7.3}, &spline};
    patch it;
    start(&it, elementary(P31_SURFACE_PLANE, 0, 0));
    it.vertices[it.brep.vertex_count++] = p31_path_point(&path, 3.3, NULL, NULL);
    it.edges[it.brep.edge_count++].path = path;
    add_loop(&it);
    add_use(&it, 0, true);
    CHECK_NEAR(mass_of(&it).area, 2 + 4.0 / 3, CLOSE);
    CHECK_PLACE(box_of(&it).max, p31_v3(1, 1, 0), CLOSE);
    CHECK_NEAR(p31_path_closest(&path, p31_v3(5, 5, 1)), 6.5, CLOSE);
    CHECK_NEAR(p31_path_length(&path), 4 + 2 * sqrt(2) * asinh(1), CLOSE);
}
