#include "shapes.h"

#include "plib31/evaluate.h"
#include "save/proofread.h"
#include "solid/view_scene.h"
#include "support/heap.h"

static const p31_vec3 origin = {0, 0, 0};

static p31_mass mass_of(p31_scene *solids) {
    p31_mass mass;
    REQUIRE(p31_scene_mass(&mass, solids, NULL) == P31_OK);
    return mass;
}

static const p31_brep *brep_of(p31_scene *solids) {
    const p31_brep *brep;
    REQUIRE(p31_body_brep(&brep, solids, body_of(solids, 0), NULL) == P31_OK);
    return brep;
}

static void check_refused(p31_part *part, const p31_shape *shape, const char *message) {
    p31_scene *solids;
    p31_error error = {0};
    REQUIRE(p31_part_add_shape(part, shape));
    CHECK_INT(evaluate_part(&solids, part, &error), P31_E_INPUT);
    CHECK_TEXT(error.message, message);
    p31_scene_free(solids);
}

TEST(solids, adds_up_solids_and_leaves_out_surfaces) {
    test_part();
    evaluated(block(origin, 2, 2, 2));
    evaluated(disk(p31_v3(0, 0, -5), 3));
    p31_scene *solids = evaluated(block(p31_v3(10, 0, 0), 2, 2, 6));
    p31_mass mass = mass_of(solids);
    CHECK_INT(mass.solid_count, 2);
    CHECK_NEAR(mass.volume, 32, 1e-12);
    CHECK_NEAR(mass.area, 24 + 56, 1e-12);
    CHECK_NEAR(p31_v3_distance(mass.centroid, p31_v3(8.5, 1, 2.5)), 0, 1e-12);
    p31_box box;
    REQUIRE(p31_scene_box(&box, solids, NULL) == P31_OK);
    CHECK_NEAR(p31_v3_distance(box.min, p31_v3(-3, -3, -5)) + p31_v3_distance(box.max, p31_v3(12, 3, 6)), 0,
               1e-12);
    REQUIRE(p31_body_mass(&mass, solids, body_of(solids, 1), NULL) == P31_OK);
    CHECK_NEAR(mass.area, 9 * P31_PI, 1e-9);
}

/* Newell's sum over a loop of straight edges, which must run head to tail. */
static p31_vec3 area_of(const p31_brep *brep, const p31_brep_loop *loop) {
    p31_vec3 sum = origin;
    uint32_t last = UINT32_MAX;
    for (uint32_t i = 0; i < loop->use_count; i++) {
        const p31_brep_use *use = &brep->uses[loop->first_use + i];
        const p31_brep_edge *edge = &brep->edges[use->edge];
        uint32_t from = use->forward ? edge->start : edge->end, to = use->forward ? edge->end : edge->start;
        CHECK(i == 0 || from == last);
        last = to;
        sum = p31_v3_add_scaled(sum, p31_v3_cross(brep->vertices[from], brep->vertices[to]), 0.5);
    }
    return sum;
}

TEST(solids, turns_every_shell_outwards_from_what_it_encloses) {
    test_part();
    const p31_brep *brep = brep_of(evaluated(
        combine(P31_BOOLEAN_DIFFERENCE, block(origin, 10, 10, 10), block(p31_v3(1, 2, 3), 1, 2, 3))));
    REQUIRE(brep->shell_count == 2 && brep->shells[1].role == P31_SHELL_VOID);
    double volumes[2] = {0, 0};
    for (size_t i = 0; i < brep->face_count; i++) {
        const p31_brep_face *face = &brep->faces[i];
        p31_vec3 area = area_of(brep, &brep->loops[face->first_loop]);
        CHECK((p31_v3_dot(area, face->surface.frame.z) > 0) == face->same_sense);
        volumes[i >= brep->shells[1].first_face] += p31_v3_dot(area, face->surface.frame.origin) / 3;
    }
    CHECK_NEAR(volumes[0], 1000, 1e-9);
    CHECK_NEAR(volumes[1], 6, 1e-9);
}

TEST(solids, takes_a_long_chain_of_either_hand) {
    enum { COUNT = 150 };
    test_part();
    const p31_shape *holes = block(p31_v3(1, 1, -1), 1, 1, 3);
    for (int i = 1; i < COUNT; i++)
        holes = combine(P31_BOOLEAN_UNION, block(p31_v3(1 + 2 * i, 1, -1), 1, 1, 3), holes);
    p31_scene *solids = evaluated(combine(P31_BOOLEAN_DIFFERENCE, block(origin, 2 * COUNT + 1, 3, 1), holes));
    CHECK_NEAR(mass_of(solids).volume, 3 * (2 * COUNT + 1) - COUNT, 1e-9);
    CHECK_INT(brep_of(solids)->face_count, 6 + 4 * COUNT);
}

TEST(solids, keeps_the_order_of_steps_that_overlap) {
    test_part();
    const p31_shape *shape = block(origin, 20, 20, 1);
    double volume = 400;
    for (int i = 1; i < 8; i++) {
        double side = 20 - 2 * i;
        shape = combine(i % 2 ? P31_BOOLEAN_DIFFERENCE : P31_BOOLEAN_UNION, shape,
                        block(p31_v3(i, i, 0), side, side, 1));
        volume += (i % 2 ? -1 : 1) * side * side;
    }
    p31_mass mass = mass_of(evaluated(shape));
    CHECK_INT(mass.solid_count, 4);
    CHECK_NEAR(mass.volume, volume, 1e-9);
}

TEST(solids, names_the_step_that_leaves_nothing) {
    p31_part *part = test_part();
    const p31_shape *shape = block(origin, 8, 1, 1);
    for (int i = 0; i < 12; i++)
        shape = keep((p31_shape){
            P31_SHAPE_BOOLEAN, .entity = 100 + i,
            .boolean = {P31_BOOLEAN_DIFFERENCE, shape, .second = block(p31_v3(i, 0, 0), 1, 1, 1)}});
    check_refused(part, shape, "DIFFERENCE_SLD (entity 107): error 101: the result is empty");
}

TEST(solids, refuses_what_reaches_to_infinity) {
    p31_part *part = test_part();
    const p31_shape *half =
        keep((p31_shape){P31_SHAPE_HALF_SPACE, .half_space = {p31_frame_identity(), true}});
    check_refused(part, combine(P31_BOOLEAN_UNION, ball(origin, 1), half),
                  "UNION_SLD (item 1 of the view): error 130: the result is unbounded");
}

static p31_status export_step(void *context) {
    const p31_export_options options = {.protocol = P31_PROTOCOL_AP242, .procedural = true};
    p31_scene *scene = NULL;
    p31_output *output = NULL;
    p31_status status = p31_output_open_memory(&output, NULL);
    if (status == P31_OK)
        status = p31_scene_of_part(&scene, context, "part", NULL);
    if (status == P31_OK)
        status = p31_step_write(scene, &options, output, NULL);
    if (status == P31_OK)
        status = p31_output_finish(output, NULL);
    p31_output_close(output);
    p31_scene_free(scene);
    return status;
}

TEST(solids, survives_lack_of_memory_in_an_export) {
    p31_part *part = test_part();
    evaluated(keep((p31_shape){P31_SHAPE_EXTRUSION, .extrusion = {disk(origin, 1), {0, 0, 1}, 2}}));
    evaluated(disk(origin, 2));
    REQUIRE(p31_part_add_shape(part, disk(origin, 3)->area.contours[0]));
    test_fail_each_allocation(export_step, part);
}

static p31_status evaluate_model(void *context) {
    p31_model *result = NULL;
    p31_status status = p31_model_evaluate(&result, context, NULL, NULL);
    p31_model_free(result);
    return status;
}

TEST(solids, survives_lack_of_memory_in_evaluating_a_file) {
    p31_model *model;
    REQUIRE(p31_model_read_file(&model, "testdata/solids/wire.stp", NULL, NULL, NULL) == P31_OK);
    test_fail_each_allocation(evaluate_model, model);
    p31_model_free(model);
}
