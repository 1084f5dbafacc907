/* A.4, A.6 and A.8.2. */
#include "figures.h"

#include <stdio.h>
#include <string.h>

#define LIST(...)                                                                     \
    (int)(sizeof((p31_entity[]){__VA_ARGS__}) / sizeof(p31_entity)), (p31_entity[]) { \
        __VA_ARGS__                                                                   \
    }
#define CHECK_MEMBERS(view, group, ...) CHECK(has_members((view), (group), LIST(__VA_ARGS__)))

static bool has_members(p31_view *view, p31_entity group, int count, const p31_entity *expected) {
    p31_entity members[8];
    int n = -1;
    DOES(view, p31_retrieve_member_grp(view, group, 8, &n, members));
    return n == count && memcmp(members, expected, (size_t)n * sizeof *members) == 0;
}

TEST(control, tells_about_the_interface) {
    p31_view *view = test_view(1);
    int number = 0, capacities[P31_DIMENSIONS];
    bool truth = false, err = true;
    const char *types[P31_CONTOUR_TYPES];
    DOES(view, p31_inq_level(view, &number, &err));
    CHECK(number == 3 && !err);
    DOES(view, p31_inq_hidden_line_capability(view, &truth, &err));
    CHECK(truth);
    DOES(view, p31_inq_contour_ent(view, &number, types, &err));
    CHECK(number == 6 && strcmp(types[0], "lin") == 0 && strcmp(types[5], "pln") == 0);
    DOES(view, p31_inq_interface_dimension(view, capacities, &err));
    CHECK(capacities[0] >= 1000000 && capacities[1] >= 100000 && capacities[2] >= 100000 &&
          capacities[8] == P31_MAX_STRING);
    DOES(view, p31_inq_interpolation_nodes(view, &number, &err));
    CHECK_INT(number, 1);
    DOES(view, p31_set_hidden_line_involvement(view, false));
    DOES(view, p31_inq_hidden_line_involvement(view, &truth, &err));
    CHECK(!truth);
}

TEST(control, tells_about_the_view) {
    for (int i = 0; i < 3; i++) {
        p31_view *view =
            test_view_with(&(p31_view_options){.power = i + 1, .length_unit = i, .angle_unit = i});
        int power = 0;
        bool hides = false;
        p31_length_unit length = P31_UNIT_MM;
        p31_angle_unit angle = P31_UNIT_DEG;
        double scale = 0;
        DOES(view, p31_inq_geometrical_power(view, &power, NULL));
        DOES(view, p31_inq_hidden_line(view, &hides, NULL));
        DOES(view, p31_inq_ovc_unit(view, &length, &scale, &angle, NULL));
        CHECK(power == i + 1 && hides == (i == 0) && (int)angle == i);
        CHECK(length == (i == 2 ? P31_UNIT_IN : P31_UNIT_M) && scale == (i == 0 ? 1e-3 : 1));
    }
}

TEST(control, keeps_the_first_error_until_it_is_reset) {
    p31_view *view = test_view(1);
    int number = 0;
    const char *origin = NULL, *text = NULL;
    p31_close_set(view);
    p31_close_grp(view);
    p31_inq_error_state(view, &number, &origin, &text, NULL);
    CHECK(number == 307 && strcmp(origin, "CLOSE_SET") == 0 &&
          strcmp(text, "root set cannot be closed") == 0);
    DOES(view, p31_reset_error_state(view));
    DOES(view, p31_inq_error_state(view, &number, &origin, &text, NULL));
    CHECK(number == 0 && !*origin && !*text);
}

TEST(control, clearing_keeps_what_was_sent_and_gives_no_name_twice) {
    p31_view *view = test_view(1);
    p31_create_grp(view);
    const p31_entity before = point_at(view, 1, 2, 0);
    p31_dup_ent(view, before, P31_CAD);
    DOES(view, p31_clear_tdb(view));
    CHECK(point_at(view, 0, 0, 0) > before);
    CHECK_TEXT(type_of(view, before), "***");
    FAILS(view, 301, p31_close_grp(view));
    CHECK_PLACE(view->part->items.items[0].shape->point, p31_v3(1, 2, 0), 0);
}

TEST(control, sends_each_entity_once_and_in_order) {
    p31_view *view = test_view(3);
    const p31_entity a = point_at(view, 1, 0, 0), b = point_at(view, 2, 0, 0), c = point_at(view, 3, 0, 0);
    const p31_entity half = p31_hss_gen(view, frame_at(view, 0, 0, 0), true);
    const p31_entity inner = p31_gather_ent_grp(view, LIST(b, half)),
                     outer = p31_gather_ent_grp(view, LIST(inner, c));
    FAILS(view, 2, p31_fix_ent(view, LIST(a, half)));
    FAILS(view, 5, p31_fix_ent(view, 1, NULL));
    p31_reopen_grp(view, inner);
    FAILS(view, 202, p31_fix_ent(view, LIST(a, outer)));
    p31_close_grp(view);
    view->capacity.sent = 3;
    DOES(view, p31_fix_ent(view, LIST(a, a, outer, c, outer)));
    REQUIRE(view->part->items.count == 3);
    for (int i = 0; i < 3; i++)
        CHECK_NEAR(view->part->items.items[i].shape->point.x, i + 1, 0);
    CHECK(strcmp(type_of(view, inner), "***") == 0 && strcmp(type_of(view, half), "hss") == 0);
    FAILS(view, 202, p31_fix_ent(view, LIST(point_at(view, 0, 0, 0))));
}

TEST(groups, form_a_tree) {
    p31_view *view = test_view(1);
    const p31_entity outer = GIVES(view, p31_create_grp(view)), a = point_at(view, 1, 0, 0);
    const p31_entity inner = p31_create_grp(view), b = point_at(view, 2, 0, 0);
    FAILS(view, 302, p31_reopen_grp(view, outer));
    FAILS(view, 304, p31_gather_ent_grp(view, LIST(a, outer)));
    FAILS(view, 5, p31_gather_ent_grp(view, 0, &a));
    DOES(view, p31_close_grp(view));
    const p31_entity gathered = GIVES(view, p31_gather_ent_grp(view, LIST(b, a, b)));
    CHECK_MEMBERS(view, outer, inner, gathered);
    CHECK_MEMBERS(view, gathered, a, b);
    FAILS(view, 1002, p31_retrieve_member_grp(view, gathered, 1, NULL, NULL));
    FAILS(view, 305, p31_add_ent_grp(view, inner, outer));
    FAILS(view, 305, p31_add_ent_grp(view, inner, inner));
    DOES(view, p31_remove_ent_grp(view, gathered));
    FAILS(view, 303, p31_remove_ent_grp(view, gathered));
    FAILS(view, 304, p31_add_ent_grp(view, gathered, outer));
    DOES(view, p31_add_ent_grp(view, inner, a));
    DOES(view, p31_reopen_grp(view, inner));
    const p31_entity c = point_at(view, 3, 0, 0);
    CHECK_MEMBERS(view, inner, a, c);
    CHECK_MEMBERS(view, outer, inner);
}

TEST(groups, have_limits) {
    p31_view *view = test_view(1);
    const p31_entity point = point_at(view, 0, 0, 0), closed = p31_gather_ent_grp(view, 1, &point);
    view->capacity.groups = 1;
    FAILS(view, 208, p31_create_grp(view));
    FAILS(view, 208, p31_gather_ent_grp(view, 1, &point));
    view->capacity.groups = P31_MAX_GROUPS;
    for (int i = 0; i < P31_MAX_GROUP_DEPTH; i++)
        p31_create_grp(view);
    CHECK(!p31_view_error(view));
    FAILS(view, 210, p31_create_grp(view));
    FAILS(view, 210, p31_reopen_grp(view, closed));
    FAILS(view, 210, p31_gather_ent_grp(view, 1, &point));
}

TEST(groups, of_any_depth_are_copied_and_sent) {
    p31_view *view = test_view(1);
    p31_entity nest = point_at(view, 1, 0, 0);
    for (int i = 0; i < 100000; i++)
        nest = p31_gather_ent_grp(view, 1, &nest);
    DOES(view, p31_fix_ent(view, LIST(nest, p31_dup_shift_displacement_ent(view, nest, 1, 0, 0, P31_TDB))));
    CHECK(view->tdb.count == 0 && view->part->items.count == 2);
}

TEST(sets, take_what_is_sent_while_they_are_open) {
    p31_view *view = test_view(1);
    const p31_entity point = point_at(view, 0, 0, 0);
    DOES(view, p31_open_set(view, "head"));
    DOES(view, p31_open_set(view, "Sch\xE4kel"));
    p31_dup_ent(view, point, P31_CAD);
    DOES(view, p31_close_set(view));
    p31_fix_ent(view, 1, &point);
    p31_close_set(view);
    const p31_part *part = view->part;
    CHECK(part->items.items[0].set == 2 && part->items.items[1].set == 1 && part->sets.items[2].parent == 1);
    FAILS(view, 307, p31_close_set(view));
    FAILS(view, 306, p31_open_set(view, "Schäkel"));
    FAILS(view, 306, p31_open_set(view, "VIEW"));
    FAILS(view, 6, p31_open_set(view, NULL));
}

TEST(sets, have_limits) {
    p31_view *view = test_view(1);
    char name[P31_MAX_STRING + 2] = "";
    memset(name, 'n', P31_MAX_STRING + 1);
    FAILS(view, 209, p31_open_set(view, name));
    for (int i = 1; i <= P31_MAX_SET_DEPTH; i++)
        DOES(view, p31_open_set(view, name + i));
    FAILS(view, 211, p31_open_set(view, "deeper"));
}

TEST(members, of_a_contour_keep_their_names_while_they_are_the_same) {
    p31_view *view = test_view(1);
    const p31_entity a = line_from(view, 0, 0, 4, 0), against = line_from(view, 0, 3, 4, 0),
                     c = line_from(view, 0, 3, 0, 0);
    const p31_entity contour = p31_ctr_gen(view, LIST(a, c, against), P31_TDB);
    p31_entity members[3];
    int n = 0;
    FAILS(view, 1002, p31_retrieve_ent_ctr(view, contour, 2, &n, members));
    p31_shift_displacement_ent(view, c, 9, 0, 0);
    DOES(view, p31_retrieve_ent_ctr(view, contour, 3, &n, members));
    CHECK(n == 3 && members[0] == a && members[1] > contour && members[2] > contour);
    CHECK_PLACE(p31_curve_start_point(&test_shape(view, members[1])->curve), p31_v3(4, 0, 0), 0);
    CHECK_BOX(view, members[2], 0, 0, 0, 0, 3, 0);
    const char *type = NULL;
    DOES(view, p31_retrieve_type_ent(view, contour, &type));
    CHECK_TEXT(type, "ctr");
}

TEST(capacity, is_over_a_million_entities) {
    enum { MANY = 1000001 };
    p31_view *view = test_view(3);
    const p31_entity group = p31_create_grp(view);
    for (int i = 0; i < MANY; i++)
        point_at(view, i % 1000, 1, 2);
    p31_close_grp(view);
    CHECK_PLACE(test_shape(view, group + 777778)->point, p31_v3(777, 1, 2), 0);
    DOES(view, p31_fix_ent(view, 1, &group));
    CHECK(view->part->items.count == MANY && view->tdb.count == 0);
}

TEST(capacity, is_not_used_up_by_shapes_that_are_gone) {
    enum { POINTS = 2000, ROUNDS = 800 };
    static double x[POINTS], zero[POINTS];
    for (int i = 0; i < POINTS; i++)
        x[i] = i;
    p31_view *view = test_view(3);
    p31_sld_extrusion(view, surface_in(view, disc(view, 0, 0, 2)), p31_dir_component(view, 0, 0, 1, P31_TDB),
                      3, P31_CAD);
    p31_entity polyline = 0;
    for (int i = 0; i < ROUNDS; i++) {
        p31_clear_tdb(view);
        polyline = p31_pln_cartesian_coordinate(view, POINTS, x, zero, zero, P31_TDB);
    }
    CHECK(p31_view_shape_bytes(view) < 16 << 20);
    for (int i = 0; i < ROUNDS; i++)
        p31_shift_displacement_ent(view, polyline, 0, 1, 0);
    CHECK(p31_view_shape_bytes(view) < 16 << 20);
    CHECK_BOX(view, polyline, 0, ROUNDS, 0, POINTS - 1, ROUNDS, 0);
    check_box(view->part->items.items[0].shape, (double[]){-2, -2, 0, 2, 2, 3}, __FILE__, __LINE__);
}
