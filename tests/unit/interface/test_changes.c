/* A.7. */
#include "any_call.h"
#include "api/core.h"
#include "figures.h"
#include "support/heap.h"

#include <string.h>

/* Points of a shape that its image must have in the same order; for a direction, the tip of its unit vector.
 */
typedef struct marks {
    p31_vec3 points[256];
    size_t count;
} marks;

static void mark(marks *found, p31_vec3 point) {
    REQUIRE(found->count < 256);
    found->points[found->count++] = point;
}

static void mark_axis(marks *found, p31_axis axis, double length) {
    mark(found, axis.origin);
    mark(found, p31_v3_add_scaled(axis.origin, axis.direction, length));
}

static void mark_hatching(marks *found, const p31_hatching *hatching) {
    mark(found, hatching->point);
    mark(found, p31_v3_add(hatching->start, hatching->step));
    mark_axis(found, (p31_axis){hatching->start, p31_v3(cos(hatching->angle), sin(hatching->angle), 0)},
              p31_v3_length(hatching->step));
}

static void mark_solid(marks *found, const p31_shape *shape, double scale) {
    const p31_vec3 profile = shape->kind == P31_SHAPE_EXTRUSION || shape->kind == P31_SHAPE_REVOLUTION
                                 ? p31_shape_child(shape, 0)->area.plane.origin
                                 : p31_v3(0, 0, 0);
    if (shape->kind == P31_SHAPE_SPHERE) {
        mark(found, shape->sphere.centre);
    } else if (shape->kind == P31_SHAPE_CONE) {
        mark_axis(found, shape->cone.axis, shape->cone.height + 3 * shape->cone.radius);
    } else if (shape->kind == P31_SHAPE_CYLINDER) {
        mark_axis(found, shape->cylinder.axis, shape->cylinder.height + 3 * shape->cylinder.radius);
    } else if (shape->kind == P31_SHAPE_TORUS) {
        mark_axis(found, shape->torus.axis, shape->torus.major + 3 * shape->torus.minor);
    } else if (shape->kind == P31_SHAPE_BLOCK || shape->kind == P31_SHAPE_WEDGE) {
        const p31_block_solid *block = &shape->block;
        mark(found, p31_frame_point(&block->frame, p31_v3(block->size.x, 0, block->size.z / 2)));
        mark(found, p31_frame_point(&block->frame, p31_v3(block->ltx, block->size.y, block->size.z / 2)));
    } else if (shape->kind == P31_SHAPE_EXTRUSION) {
        mark_axis(found, (p31_axis){profile, shape->extrusion.direction}, shape->extrusion.depth);
    } else if (shape->kind == P31_SHAPE_REVOLUTION) {
        const p31_axis *axis = &shape->revolution.axis;
        const p31_transform turn =
            p31_transform_rotation(axis->origin, axis->direction, shape->revolution.angle);
        mark(found, p31_transform_point(&turn, profile));
    } else if (shape->kind == P31_SHAPE_HALF_SPACE) {
        mark(found, p31_frame_point(&shape->half_space.plane,
                                    p31_v3(0, 0, shape->half_space.agreement ? -scale : scale)));
    }
}

/* `scale` is the length that stands for 1 in what has no size. */
static void mark_shape(marks *found, const p31_shape *shape, double scale) {
    if (shape->kind == P31_SHAPE_AXIS1)
        mark_axis(found, shape->axis, scale);
    if (shape->kind == P31_SHAPE_AXIS2)
        mark_axis(found, (p31_axis){shape->frame.origin, shape->frame.x}, scale);
    if (shape->kind == P31_SHAPE_POINT)
        mark(found, shape->point);
    for (int i = 0; shape->kind == P31_SHAPE_CURVE && i <= 3; i++)
        mark(found, p31_curve_point(&shape->curve,
                                    shape->curve.start + (shape->curve.end - shape->curve.start) * i / 3));
    for (size_t i = 0; shape->kind == P31_SHAPE_POLYLINE && i < shape->polyline.count; i++)
        mark(found, shape->polyline.points[i]);
    if (shape->kind == P31_SHAPE_HATCHING || shape->kind == P31_SHAPE_FILL_AREA)
        mark_hatching(found, shape->kind == P31_SHAPE_HATCHING ? &shape->hatching : shape->area.hatchings);
    mark_solid(found, shape, scale);
    for (size_t i = 0; i < p31_shape_child_count(shape); i++)
        mark_shape(found, p31_shape_child(shape, i), scale);
}

/* A change in both its forms, and where it takes a point, written out without the library's transforms. */
typedef struct change {
    p31_entity (*apply)(p31_view *view, p31_entity name, bool copy);
    p31_vec3 (*image)(p31_vec3 p, bool flat);
    double scale;
} change;

static p31_entity mirror(p31_view *view, p31_entity name, bool copy) {
    const p31_entity line = line_from(view, 0, 1, 1, 2);
    return copy ? GIVES(view, p31_dup_mirror_ent(view, name, line, P31_TDB))
                : (DOES(view, p31_mirror_ent(view, name, line)), name);
}

static p31_vec3 mirrored(p31_vec3 p, bool flat) {
    return p31_v3(p.y - 1, p.x + 1, flat ? 0 : -p.z);
}

static p31_entity shift_along(p31_view *view, p31_entity name, bool copy) {
    const p31_entity along = p31_dir_component(view, 6, -8, 0, P31_TDB);
    return copy ? GIVES(view, p31_dup_shift_dir_ent(view, name, along, 5, P31_TDB))
                : (DOES(view, p31_shift_dir_ent(view, name, along, 5)), name);
}

static p31_vec3 shifted_along(p31_vec3 p, bool flat) {
    return p31_v3(p.x + 3, p.y - 4, flat ? 0 : p.z);
}

static p31_entity shift_by(p31_view *view, p31_entity name, bool copy) {
    return copy ? GIVES(view, p31_dup_shift_displacement_ent(view, name, -1, 0, 2, P31_TDB))
                : (DOES(view, p31_shift_displacement_ent(view, name, -1, 0, 2)), name);
}

static p31_vec3 shifted_by(p31_vec3 p, bool flat) {
    return p31_v3(p.x - 1, p.y, flat ? 0 : p.z + 2);
}

static p31_entity rotate(p31_view *view, p31_entity name, bool copy) {
    const p31_entity centre = point_at(view, 1, 0, 0);
    const double quarter = angle_of(view, 90);
    return copy ? GIVES(view, p31_dup_rotate_ent(view, name, centre, quarter, quarter, -quarter, P31_TDB))
                : (DOES(view, p31_rotate_ent(view, name, centre, quarter, quarter, -quarter)), name);
}

static p31_vec3 rotated(p31_vec3 p, bool flat) {
    const p31_vec3 about_z = p31_v3(-p.y, p.x - 1, p.z), about_x = p31_v3(about_z.x, -about_z.z, about_z.y);
    return p31_v3_add(flat ? about_z : p31_v3(-about_x.z, about_x.y, about_x.x), p31_v3(1, 0, 0));
}

static p31_entity invert(p31_view *view, p31_entity name, bool copy) {
    name = copy ? GIVES(view, p31_dup_ent(view, name, P31_TDB)) : name;
    DOES(view, p31_homotetia_ent(view, name, point_at(view, 1, 1, 0), -2));
    return name;
}

static p31_vec3 inverted(p31_vec3 p, bool flat) {
    return p31_v3(3 - 2 * p.x, 3 - 2 * p.y, flat ? 0 : -2 * p.z);
}

static const change changes[] = {{mirror, mirrored, 1},
                                 {shift_along, shifted_along, 1},
                                 {shift_by, shifted_by, 1},
                                 {rotate, rotated, 1},
                                 {invert, inverted, 2}};
enum { CHANGES = sizeof changes / sizeof *changes };

static void check_image(const change *how, const p31_shape *before, const p31_shape *after, bool flat) {
    marks first = {0}, second = {0};
    mark_shape(&first, before, 1);
    mark_shape(&second, after, how->scale);
    REQUIRE(first.count == second.count && before->kind == after->kind);
    for (size_t i = 0; i < first.count; i++)
        CHECK_PLACE(second.points[i], how->image(first.points[i], flat), 1e-9);
    if (before->kind == P31_SHAPE_DIRECTION) {
        const p31_vec3 image =
            p31_v3_sub(how->image(before->direction, flat), how->image(p31_v3(0, 0, 0), flat));
        CHECK_PLACE(p31_v3_unit(after->direction), p31_v3_unit(image), 1e-12);
    }
    if (flat && (after->kind == P31_SHAPE_CURVE || after->kind == P31_SHAPE_AXIS2))
        CHECK_NEAR((after->kind == P31_SHAPE_CURVE ? after->curve.frame : after->frame).z.z, 1, 1e-12);
}

TEST(changes, apply_to_every_kind_of_entity) {
    for (int round = 0; round < 4 * CHANGES; round++) {
        const bool flat = round & 1, copy = round & 2;
        p31_view *view = test_view_with(&(p31_view_options){.power = flat ? 1 : 3, .angle_unit = round % 3});
        set_scene(view);
        for (p31_entity name = 1, last = view->tdb.last_name; name <= last; name++) {
            const p31_shape *before = p31_record_of(view, name)->shape;
            if (!before)
                continue;
            const p31_entity result = changes[round / 4].apply(view, name, copy);
            check_image(&changes[round / 4], before, test_shape(view, result), flat);
            CHECK(!copy || (result > last && test_shape(view, name) == before));
        }
    }
}

TEST(changes, keep_the_structure_and_styles_of_a_group) {
    for (int i = 0; i < CHANGES; i++) {
        p31_view *view = test_view(1);
        p31_set_curve_style(view, P31_STANDARD_SOURCE, "virtual_line");
        const p31_entity line = line_from(view, 0, 0, 3, 4), point = point_at(view, 7, 8, 0);
        const p31_entity outer =
            p31_gather_ent_grp(view, 2, (p31_entity[]){p31_gather_ent_grp(view, 1, &line), point});
        p31_set_curve_style(view, P31_STANDARD_SOURCE, "plain_solid_line");
        p31_entity members[2], inner = 0;
        p31_retrieve_member_grp(view, changes[i].apply(view, outer, true), 2, NULL, members);
        DOES(view, p31_retrieve_member_grp(view, members[0], 1, NULL, &inner));
        check_image(&changes[i], test_shape(view, line), test_shape(view, inner), true);
        check_image(&changes[i], test_shape(view, point), test_shape(view, members[1]), true);
        CHECK_TEXT(p31_record_of(view, inner)->look.style->id, "virtual_line");
    }
}

TEST(changes, copy_the_open_group_into_itself) {
    p31_view *view = test_view(1);
    const p31_entity open = p31_create_grp(view);
    point_at(view, 1, 2, 0);
    const p31_entity copy = GIVES(view, p31_dup_ent(view, open, P31_TDB));
    CHECK(view->tdb.count == 4 && !p31_record_of(view, copy)->open);
    CHECK_INT(p31_dup_ent(view, open, P31_CAD), P31_UNKNOWN_ENTITY);
    CHECK_INT(view->part->items.count, 2);
}

TEST(changes, follow_the_reference_system) {
    p31_view *view = test_view(3);
    const p31_entity point = point_at(view, 0, 0, 1), origin = point_at(view, 0, 0, 0);
    p31_ref_sys_position_relative(view, (double[]){90, 0, 0, 5, 5, 5});
    p31_rotate_ent(view, point, origin, 0, 90, 0);
    p31_shift_displacement_ent(view, point, 2, 0, 0);
    CHECK_PLACE(test_shape(view, point)->point, p31_v3(1, 2, 0), 1e-12);
}

TEST(changes, leave_out_a_turn_of_less_than_eps) {
    p31_view *view = test_view(1);
    const p31_entity near = point_at(view, 1, 0, 0), far = point_at(view, 100, 0, 0),
                     origin = point_at(view, 0, 0, 0);
    p31_rotate_ent(view, near, origin, 0.01, NAN, NAN);
    CHECK_NEAR(test_shape(view, near)->point.y, 0, 0);
    p31_rotate_ent(view, p31_gather_ent_grp(view, 2, (p31_entity[]){near, far}), origin, 0.01, 0, 0);
    CHECK_NEAR(test_shape(view, near)->point.y, sin(0.01 * P31_PI / 180), 1e-15);
}

TEST(changes, errors_of_copies) {
    static const p31_function copies[] = {P31_FN_DUP_ENT, P31_FN_DUP_MIRROR_ENT, P31_FN_DUP_SHIFT_DIR_ENT,
                                          P31_FN_DUP_SHIFT_DISPLACEMENT_ENT, P31_FN_DUP_ROTATE_ENT};
    for (size_t i = 0; i < sizeof copies / sizeof *copies; i++) {
        p31_view *view = test_view(3);
        set_scene(view);
        const p31_entity half = p31_hss_gen(view, frame_at(view, 0, 0, 0), true);
        any_call call = valid_call(copies[i]);
        int *entnam = call.arguments[0].integers, *kfix = call.arguments[call.count - 1].integers;
        *entnam = half;
        *kfix = P31_CAD;
        CHECK_TEXT(type_of(view, (p31_entity)call_in_c(view, &call)), "hss");
        *entnam = p31_gather_ent_grp(view, 1, &half);
        FAILS(view, 212, call_in_c(view, &call));
        *kfix = P31_TDB;
        view->capacity.groups = view->tdb.group_count;
        FAILS(view, 208, call_in_c(view, &call));
    }
}

TEST(changes, errors_of_ranges) {
    p31_view *view = test_view(3);
    const p31_entity point = point_at(view, 0, 0, 0), along = p31_dir_component(view, 1, 0, 0, P31_TDB);
    FAILS(view, 3, p31_shift_dir_ent(view, point, along, -1));
    FAILS(view, 3, p31_dup_shift_dir_ent(view, point, along, 5e-4, P31_TDB));
    FAILS(view, 3, p31_shift_displacement_ent(view, point, 0, 0, -10001));
    FAILS(view, 3, p31_dup_shift_displacement_ent(view, point, NAN, 0, 0, P31_TDB));
    FAILS(view, 4, p31_rotate_ent(view, point, point, 0, 0, -361));
    FAILS(view, 4, p31_dup_rotate_ent(view, point, point, 361, 0, 0, P31_TDB));
    FAILS(view, 7, p31_homotetia_ent(view, point, point, 0));
    FAILS(view, 7, p31_homotetia_ent(view, point, point, -2e4));
}

TEST(changes, scale_nothing_into_a_degenerate_entity) {
    p31_view *view = test_view(3);
    const p31_entity origin = point_at(view, 0, 0, 0), hole = rectangle(view, 0.01, 1, 5, 5),
                     far = point_at(view, 9000, 0, 0);
    const p31_entity pair = p31_gather_ent_grp(
        view, 2, (p31_entity[]){line_from(view, 0, 0, 100, 0), line_from(view, 0, 0, 0.5, 0)});
    FAILS(view, 101, p31_homotetia_ent(view, pair, origin, 1e-3));
    FAILS(view, 101, p31_homotetia_ent(view, pair, origin, 101));
    FAILS(view, 101, p31_homotetia_ent(view, p31_sph_gen(view, 0.5, origin, P31_TDB), origin, -1e-3));
    FAILS(view, 101,
          p31_homotetia_ent(view, p31_aps_gen(view, rectangle(view, 0, 0, 9, 9), 1, &hole, P31_TDB), origin,
                            0.05));
    DOES(view, p31_homotetia_ent(view, far, origin, 1e4));
    FAILS(view, 101, p31_homotetia_ent(view, far, origin, 2));
}

TEST(changes, of_orientation_and_sense) {
    p31_view *view = test_view(1);
    const p31_entity at = frame_at(view, 0, 0, 0),
                     arc = p31_arc_rad_2_angle_a2p(view, 2, 0, 90, at, true, P31_TDB);
    DOES(view, p31_chg_orientation_ent(view, arc));
    CHECK_PLACE(p31_curve_start_point(&test_shape(view, arc)->curve), p31_v3(0, 2, 0), 1e-12);
    CHECK_BOX(view, arc, 0, 0, 0, 2, 2, 0);
    DOES(view, p31_chg_sense_ent(view, arc));
    CHECK_PLACE(p31_curve_start_point(&test_shape(view, arc)->curve), p31_v3(0, 2, 0), 1e-12);
    CHECK_NEAR(p31_curve_length(&test_shape(view, arc)->curve), 3 * P31_PI, 1e-12);
    const p31_entity circle = p31_circle_rad_a2p(view, 1, at, true, P31_TDB);
    DOES(view, p31_chg_sense_ent(view, circle));
    CHECK(p31_curve_is_closed(&test_shape(view, circle)->curve) &&
          !p31_curve_sense(&test_shape(view, circle)->curve));
    const p31_entity contour = rectangle(view, 0, 0, 4, 3);
    DOES(view, p31_chg_orientation_ent(view, contour));
    CHECK_NEAR(p31_loop_area(&test_shape(view, contour)->contour.loop).z, -12, 1e-12);
}

static p31_status copy_whole_scene(void *context) {
    p31_view *view = NULL;
    p31_status status = p31_view_create(&view, context, NULL);
    if (status != P31_OK)
        return status;
    const p31_entity all = p31_create_grp(view);
    set_scene(view);
    const p31_entity origin = point_at(view, 0, 0, 0),
                     copy = p31_dup_rotate_ent(view, all, origin, 10, 20, 30, P31_TDB);
    const uint64_t before = test_fingerprint(view);
    p31_homotetia_ent(view, copy, origin, -2);
    CHECK(!p31_view_error(view) || test_fingerprint(view) == before);
    p31_fix_ent(view, 1, &copy);
    view->waste.suspected = SIZE_MAX / 2;
    p31_close_set(view);
    status = p31_view_finish(view, NULL);
    p31_view_destroy(view);
    return status;
}

TEST(changes, survive_each_failed_allocation) {
    test_fail_each_allocation(copy_whole_scene, &(p31_view_options){.power = 1});
    test_fail_each_allocation(copy_whole_scene, &(p31_view_options){.power = 3});
}
