#include <string.h>

#include "shape/member.h"
#include "shape/transform.h"
#include "support/heap.h"
#include "support/space.h"
#include "unit/planar/figures.h"
#include "view/hidden.h"

/* Each builder passes on NULL, so that a scene can be built while allocations fail. */

static const p31_shape *curve_in(p31_part *part, p31_curve curve) {
    return p31_part_keep(part, &(p31_shape){P31_SHAPE_CURVE, .curve = p31_curve_flipped(&curve).frame.z.z > 0
                                                                          ? p31_curve_flipped(&curve)
                                                                          : curve});
}

static const p31_shape *contour_in(p31_part *part, const p31_shape *member) {
    return member ? p31_part_keep(
                        part, &(p31_shape){P31_SHAPE_CONTOUR, .contour = {.members = &member, .count = 1}})
                  : NULL;
}

static const p31_shape *frame_in(p31_part *part, double x1, double y1, double x2, double y2) {
    const p31_vec3 corners[] = {{x1, y1, 0}, {x2, y1, 0}, {x2, y2, 0}, {x1, y2, 0}, {x1, y1, 0}};
    return contour_in(part, p31_part_keep(part, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {corners, 5}}));
}

static const p31_shape *area_in(p31_part *part, const p31_shape *outline, const p31_shape *hole,
                                const p31_hatching *hatching) {
    const p31_shape *contours[] = {outline, hole};
    p31_area area = {contours, hole ? 2 : 1, .hatchings = hatching, .hatching_count = hatching != NULL};
    return outline ? p31_part_keep(part, &(p31_shape){P31_SHAPE_FILL_AREA, .area = area}) : NULL;
}

static const p31_shape *plate_in(p31_part *part, double x1, double y1, double x2, double y2) {
    return area_in(part, frame_in(part, x1, y1, x2, y2), NULL, NULL);
}

static bool send(p31_part *part, const p31_shape *shape, double level, p31_aspect aspect) {
    if (!shape)
        return false;
    p31_item item = {shape, p31_shape_default_look(shape), (uint32_t)part->sets.count - 1,
                     aspect != P31_ASPECT_NONE, false};
    item.look.level = level;
    item.look.aspect = aspect;
    return p31_part_add(part, &item);
}

static p31_part *new_part(void) {
    p31_part *part = p31_part_create(1, (p31_units){0});
    REQUIRE(part != NULL);
    return part;
}

static bool is_dashed(const p31_item *item) {
    return strcmp(item->look.style->id, "plain_dashed_line_thin") == 0;
}

typedef struct outcome {
    size_t count;
    double solid, dashed;
} outcome;

/* Removes the hidden lines, measures the curves of level 0, and destroys the part. */
static outcome finish(p31_part *part) {
    outcome sum = {0};
    CHECK_INT(p31_part_remove_hidden_lines(part, NULL), P31_OK);
    for (const p31_item *item = part->items.items; item < part->items.items + part->items.count; item++) {
        CHECK(!item->virtually_sent);
        sum.count += item->look.level == 0;
        for (size_t i = 0; item->look.level == 0 && item->look.style->kind == P31_STYLE_CURVE &&
                           i < p31_stretch_count(item->shape);
             i++) {
            p31_curve curve = p31_stretch(item->shape, i);
            double length = p31_curve_length(&curve);
            CHECK(length >= P31_EPS && (curve.kind != P31_CURVE_LINE || length <= P31_MAX));
            *(is_dashed(item) ? &sum.dashed : &sum.solid) += length;
        }
    }
    p31_part_destroy(part);
    return sum;
}

#define CHECK_OUTCOME(got, items, solid_length, dashed_length) \
    do {                                                       \
        outcome sum = (got);                                   \
        CHECK_INT(sum.count, items);                           \
        CHECK_NEAR(sum.solid, solid_length, 1e-7);             \
        CHECK_NEAR(sum.dashed, dashed_length, 1e-7);           \
    } while (0)

/* The square from (10, 0) to (20, 10). */
static p31_part *part_with_square(double level, p31_aspect aspect) {
    p31_part *part = new_part();
    send(part, plate_in(part, 10, 0, 20, 10), level, aspect);
    return part;
}

static outcome under_square(p31_curve curve, p31_aspect aspect) {
    p31_part *part = part_with_square(1, P31_ASPECT_INVISIBLE);
    send(part, curve_in(part, curve), 0, aspect);
    return finish(part);
}

TEST(hidden, the_three_aspects) {
    p31_curve line = segment(0, 5, 30, 5);
    CHECK_OUTCOME(under_square(line, P31_ASPECT_INVISIBLE), 2, 20, 0);
    CHECK_OUTCOME(under_square(line, P31_ASPECT_DASHED), 3, 20, 10);
    CHECK_OUTCOME(under_square(line, P31_ASPECT_UNCHANGED), 1, 30, 0);
    CHECK_OUTCOME(under_square(line, P31_ASPECT_NONE), 1, 30, 0);
    CHECK_OUTCOME(under_square(circle(15, 5, 2), P31_ASPECT_INVISIBLE), 0, 0, 0);
    CHECK_OUTCOME(under_square(circle(15, 5, 2), P31_ASPECT_DASHED), 1, 0, 4 * P31_PI);
}

TEST(hidden, only_an_opaque_involved_area_of_a_higher_level_hides) {
    p31_part *parts[] = {part_with_square(-1, P31_ASPECT_INVISIBLE),
                         part_with_square(1e-9, P31_ASPECT_INVISIBLE), part_with_square(1, P31_ASPECT_NONE),
                         part_with_square(1, P31_ASPECT_INVISIBLE)};
    parts[3]->items.items[0].look.style = p31_style_standard(P31_STYLE_FILL_AREA, "empty_fill_area");
    for (size_t i = 0; i < 4; i++) {
        send(parts[i], curve_in(parts[i], segment(0, 5, 30, 5)), 0, P31_ASPECT_INVISIBLE);
        CHECK_OUTCOME(finish(parts[i]), 1, 30, 0);
    }
}

TEST(hidden, boundaries_that_are_shared_or_tangent) {
    CHECK_OUTCOME(under_square(segment(0, 10, 30, 10), P31_ASPECT_DASHED), 1, 30, 0);
    CHECK_OUTCOME(under_square(circle(25, 5, 5), P31_ASPECT_DASHED), 1, 10 * P31_PI, 0);
    CHECK_OUTCOME(under_square(circle(15, 5, 5), P31_ASPECT_DASHED), 1, 0, 10 * P31_PI);
    CHECK_OUTCOME(under_square(circle(15, 5, sqrt(50)), P31_ASPECT_DASHED), 1, sqrt(200) * P31_PI, 0);
    p31_part *part = part_with_square(1, P31_ASPECT_INVISIBLE);
    send(part, plate_in(part, 20, 0, 25, 10), 2, P31_ASPECT_INVISIBLE);
    send(part, curve_in(part, segment(0, 5, 30, 5)), 0, P31_ASPECT_DASHED);
    CHECK_OUTCOME(finish(part), 3, 15, 15);
}

TEST(hidden, no_piece_is_shorter_than_eps) {
    CHECK_OUTCOME(under_square(segment(9.9995, 5, 30, 5), P31_ASPECT_DASHED), 2, 10, 10.0005);
    CHECK_OUTCOME(under_square(segment(0, 5, 10.0005, 5), P31_ASPECT_DASHED), 1, 10.0005, 0);
}

TEST(hidden, a_circle_is_not_split_at_its_seam) {
    CHECK_OUTCOME(under_square(circle(20, 5, 2), P31_ASPECT_DASHED), 2, 2 * P31_PI, 2 * P31_PI);
    CHECK_OUTCOME(under_square(arc(10, 5, 2, P31_TWO_PI, 0), P31_ASPECT_INVISIBLE), 1, 2 * P31_PI, 0);
}

TEST(hidden, pieces_keep_their_set_order_and_sense) {
    p31_part *part = part_with_square(1, P31_ASPECT_INVISIBLE);
    p31_part_add_set(part, "shaft", P31_ROOT_SET);
    const p31_vec3 points[] = {{30, 0, 0}, {30, 5, 0}, {0, 5, 0}};
    send(part, p31_part_keep(part, &(p31_shape){P31_SHAPE_POLYLINE, .polyline = {points, 3}}), 0,
         P31_ASPECT_DASHED);
    REQUIRE(p31_part_remove_hidden_lines(part, NULL) == P31_OK && part->items.count == 4);
    const char *const types[] = {"afa", "pln", "lin", "lin"};
    for (size_t i = 1; i < 4; i++) {
        const p31_item *item = &part->items.items[i];
        CHECK_TEXT(p31_shape_type_name(item->shape), types[i]);
        CHECK(item->set == 1 && is_dashed(item) == (i == 2));
        CHECK_PLACE(p31_member_ends(item->shape).point[1], p31_v3(30 - 10.0 * (double)i, 5, 0), 1e-12);
    }
    p31_part_destroy(part);
}

static const p31_hatching level_lines = {.start = {0, 1, 0}, .step = {0, 2, 0}};

TEST(hidden, a_partly_covered_area_loses_boundary_and_hatching) {
    p31_part *part = part_with_square(1, P31_ASPECT_INVISIBLE);
    send(part, area_in(part, frame_in(part, 0, 2, 14, 8), frame_in(part, 1, 3.5, 2, 4.5), &level_lines), 0,
         P31_ASPECT_DASHED);
    /* The outline in three pieces, the hole, and three hatch lines in two pieces each. */
    CHECK_OUTCOME(finish(part), 11, 26 + 4 + 30, 14 + 12); /* with the fill */

    part = part_with_square(1, P31_ASPECT_INVISIBLE);
    send(part, area_in(part, frame_in(part, 0, 0, 10, 10), NULL, &level_lines), 0, P31_ASPECT_INVISIBLE);
    send(part, plate_in(part, -5, -5, 40, 40), 0, P31_ASPECT_INVISIBLE);
    CHECK_OUTCOME(finish(part), 2, 0, 0);
}

TEST(hidden, a_hatch_line_longer_than_max_is_divided) {
    p31_part *part = part_with_square(1, P31_ASPECT_INVISIBLE);
    const p31_hatching one_line = {.start = {0, 5, 0}, .step = {0, 1e4, 0}};
    send(part, area_in(part, contour_in(part, curve_in(part, circle(0, 5, 9000))), NULL, &one_line), 0,
         P31_ASPECT_INVISIBLE);
    CHECK_OUTCOME(finish(part), 5, 18000 * P31_PI + 17990, 0); /* with the fill */
}

TEST(hidden, too_much_hatching_is_refused_and_changes_nothing) {
    p31_part *part = part_with_square(1, P31_ASPECT_INVISIBLE);
    const p31_hatching dense = {.step = {0, 1e-3, 0}};
    send(part, area_in(part, frame_in(part, 0, 0, 15, 9000), NULL, &dense), 0, P31_ASPECT_INVISIBLE);
    p31_error error;
    CHECK_INT(p31_part_remove_hidden_lines(part, &error), P31_E_LIMIT);
    CHECK_CONTAINS(error.message, "0.001 apart");
    CHECK(part->items.count == 2 && part->items.items[1].virtually_sent);
    p31_part_destroy(part);
}

/* ---- Random scenes ---- */

enum { WASHERS = 10, CURVES = 8 };

/* An ellipse or a rectangle, with a round hole. */
typedef struct washer {
    p31_vec2 centre;
    double a, b, level;
    bool square;
} washer;

typedef struct scene {
    washer washers[WASHERS];
    p31_curve curves[CURVES];
} scene;

/* Negative inside, and small only near the boundary. */
static double depth_in(const washer *w, p31_vec3 point) {
    double x = (point.x - w->centre.x) / w->a, y = (point.y - w->centre.y) / w->b;
    return fmax((w->square ? fmax(fabs(x), fabs(y)) : hypot(x, y)) - 1, 0.5 - hypot(x * w->a, y * w->b));
}

/* Whole numbers make for many shared and tangent boundaries. */
static scene random_scene(test_random *random) {
    scene s;
    for (washer *w = s.washers; w < s.washers + WASHERS; w++) {
        w->centre.x = test_random_int(random, -5, 5);
        w->centre.y = test_random_int(random, -5, 5);
        w->a = test_random_int(random, 1, 3);
        w->b = test_random_int(random, 1, 3);
        w->level = test_random_int(random, -1, 3);
        w->square = test_random_int(random, 0, 1);
    }
    for (int i = 0; i < CURVES; i++) {
        const washer *w = &s.washers[i];
        s.curves[i] = i == 0  ? segment(-9, w->centre.y + 0.5, 9, w->centre.y + 0.5)
                      : i < 3 ? ellipse(w->centre.x + 1, w->centre.y, w->a + 1, w->b)
                              : random_curve(random);
    }
    return s;
}

/* Curve i is alone in set i + 1. */
static bool build_scene(p31_part *part, const scene *s, const p31_transform *move,
                        const p31_hatching *hatching) {
    for (const washer *w = s->washers; w < s->washers + WASHERS; w++) {
        double x = w->centre.x, y = w->centre.y;
        const p31_shape *outline = w->square ? frame_in(part, x - w->a, y - w->b, x + w->a, y + w->b)
                                             : contour_in(part, curve_in(part, ellipse(x, y, w->a, w->b)));
        const p31_shape *hole = contour_in(part, curve_in(part, circle(x, y, 0.5))),
                        *area = hole ? area_in(part, outline, hole, hatching) : NULL;
        if (!area ||
            !send(part, p31_shape_transformed(&part->shapes, area, move, true), w->level, P31_ASPECT_DASHED))
            return false;
    }
    for (int i = 0; i < CURVES; i++)
        if (!p31_part_add_set(part, "curve", P31_ROOT_SET) ||
            !send(part, curve_in(part, p31_curve_transformed(&s->curves[i], move)), 0, P31_ASPECT_DASHED))
            return false;
    return true;
}

static void check_samples(const scene *s, const p31_item *item) {
    for (int i = 1; i < 20; i++) {
        p31_vec3 point = point_along(&item->shape->curve, i / 20.0);
        double depth = INFINITY;
        for (const washer *w = s->washers; w < s->washers + WASHERS; w++)
            depth = w->level > 0 ? fmin(depth, depth_in(w, point)) : depth;
        CHECK_THAT(fabs(depth) < 2e-3 || (depth < 0) == is_dashed(item), "(%g, %g) at depth %g", point.x,
                   point.y, depth);
        CHECK_NEAR(p31_curve_distance(&s->curves[item->set - 1], point), 0, 1e-9);
    }
}

TEST(hidden, agrees_with_sampling_and_commutes_with_rigid_motions) {
    test_random random = {12};
    for (int round = 0; round < 40; round++) {
        scene s = random_scene(&random);
        p31_transform still = p31_transform_identity(),
                      turn = p31_transform_rotation(p31_v3(300, 100, 0), p31_v3(0, 0, 1),
                                                    test_random_real(&random, 0, 6));
        p31_part *part = new_part(), *moved = new_part();
        REQUIRE(build_scene(part, &s, &still, NULL) && build_scene(moved, &s, &turn, NULL));
        REQUIRE(p31_part_remove_hidden_lines(part, NULL) == P31_OK);
        double lengths[CURVES] = {0};
        for (const p31_item *item = part->items.items; item < part->items.items + part->items.count; item++) {
            if (item->set != P31_ROOT_SET) {
                check_samples(&s, item);
                lengths[item->set - 1] += p31_curve_length(&item->shape->curve);
            }
        }
        for (int i = 0; i < CURVES; i++)
            CHECK_NEAR(lengths[i], p31_curve_length(&s.curves[i]), 1e-9);
        outcome here = finish(part), there = finish(moved);
        CHECK_THAT(here.count == there.count && fabs(here.dashed - there.dashed) < 1e-6,
                   "round %d: %zu and %zu items, %.9g and %.9g hidden", round, here.count, there.count,
                   here.dashed, there.dashed);
    }
}

static p31_status remove_from_scene(void *context) {
    p31_part *part = p31_part_create(1, (p31_units){0});
    p31_transform still = p31_transform_identity();
    p31_status status = P31_E_MEMORY;
    if (part && build_scene(part, context, &still, &level_lines)) {
        size_t before = part->items.count;
        status = p31_part_remove_hidden_lines(part, NULL);
        CHECK(status == P31_OK ? part->items.count > before
                               : part->items.count == before && part->items.items[0].virtually_sent);
    }
    p31_part_destroy(part);
    return status;
}

TEST(hidden, survives_each_failed_allocation) {
    scene s = random_scene(&(test_random){13});
    test_fail_each_allocation(remove_from_scene, &s);
}
