#include "parts.h"
#include "plib31/propositions.h"
#include "support/heap.h"
#include "support/space.h"

#include <stdio.h>

static p31_part *part_with(int power, p31_shape shape) {
    p31_part *part = p31_part_create(power, (p31_units){0});
    REQUIRE(part && p31_part_add_shape(part, p31_part_keep(part, &shape)));
    return part;
}

/* Checks that the part's Part 21 text has each of `texts`, and destroys the part. */
static void check_written(p31_part *part, const char *const *texts) {
    p31_model *model = model_of(part);
    p31_output *file = file_of(model, P31_ENCODING_PART21);
    for (; *texts; texts++)
        CHECK_CONTAINS(p31_output_bytes(file, NULL), *texts);
    p31_output_close(file);
    p31_model_free(model);
    p31_part_destroy(part);
}
#define CHECK_WRITTEN(part, ...) check_written((part), (const char *const[]){__VA_ARGS__, NULL})

TEST(writer, loses_nothing_in_either_encoding_and_any_units) {
    for (int i = 0; i < 12; i++) {
        p31_part *part =
            sample_part(i & 1 ? 3 : 1, (p31_units){(p31_length_unit)(i / 4), (p31_angle_unit)(i % 3), 1});
        check_round_trip(part, i & 2 ? P31_ENCODING_PART28 : P31_ENCODING_PART21, part->name);
        p31_part_destroy(part);
    }
}

TEST(writer, says_what_the_file_is) {
    CHECK_WRITTEN(sample_part(3, (p31_units){P31_UNIT_IN, P31_UNIT_GRAD, 1}),
                  "'plib31 view, format 1, power 3','D=8.4','TEETH=6','CHAMFER=true',",
                  "'parameter types: real integer logical text'", "FILE_NAME('sample 3D',",
                  "#1=GEOMETRIC_REPRESENTATION_CONTEXT('OVC','length_unit=in angle_unit=grad',3);",
                  "BOOLEAN_RESULT('pipe 5 0 0 0',.UNION.,");
}

static p31_part *arc_part(double from_degrees, double to_degrees, bool sense) {
    p31_frame frame = p31_frame_identity();
    return part_with(
        1, (p31_shape){P31_SHAPE_CURVE,
                       .curve = p31_curve_trimmed(P31_CURVE_CIRCLE, &frame, 2, 2, from_degrees * P31_PI / 180,
                                                  to_degrees * P31_PI / 180, sense)});
}

TEST(writer, gives_each_trim_its_point_and_a_parameter_in_the_order_of_the_sense) {
    CHECK_WRITTEN(arc_part(0, 0, false), "#2=CARTESIAN_POINT('',(2.,0.));",
                  "(#2,PARAMETER_VALUE(360.)),(#2,PARAMETER_VALUE(0.)),.F.");
    CHECK_WRITTEN(arc_part(270, 30, true), "(0.,-2.)",
                  "PARAMETER_VALUE(270.)),(#7,PARAMETER_VALUE(390.)),.T.");
}

TEST(writer, marks_smooth_joints_and_turns_holes_clockwise) {
    CHECK_WRITTEN(sample_part(3, (p31_units){0}), "(.CONT_SAME_GRADIENT.,.T.,", "(.CONTINUOUS.,.T.,",
                  "(.CONT_SAME_GRADIENT.,.F.,");
}

TEST(writer, scales_direction_ratios_and_never_rounds_them) {
    CHECK_WRITTEN(part_with(1, (p31_shape){P31_SHAPE_DIRECTION, .direction = {1, 0x1p-12, 0}}),
                  "(1024.,0.25)");
    test_random random = {31};
    for (int i = 0; i < 200; i++) {
        double y = -pow(10, test_random_real(&random, -12, 0)),
               z = pow(10, test_random_real(&random, -12, 0));
        p31_vec3 axis = p31_v3_unit(p31_v3(1, y, z));
        p31_part *part = part_with(3, (p31_shape){P31_SHAPE_AXIS1, .axis = {.direction = axis}});
        p31_model *model = model_of(part);
        has_no_finding(model, "an axis");
        p31_part *again = part_of(model);
        CHECK_PLACE(again->items.items[0].shape->axis.direction, axis, 0);
        p31_part_destroy(again);
        p31_model_free(model);
        p31_part_destroy(part);
    }
}

TEST(writer, writes_a_shared_operand_once) {
    enum { DOUBLINGS = 200 };
    p31_part *part = p31_part_create(3, (p31_units){0});
    const p31_shape *solid = p31_part_keep(part, &(p31_shape){P31_SHAPE_SPHERE, .sphere = {.radius = 1}});
    for (int i = 0; i < DOUBLINGS; i++)
        solid = p31_part_keep(part,
                              &(p31_shape){P31_SHAPE_BOOLEAN, .boolean = {.first = solid, .second = solid}});
    REQUIRE(p31_part_add_shape(part, solid));
    p31_model *model = model_of(part);
    CHECK(model->instance_count < DOUBLINGS + 20);
    has_no_finding(model, "doublings");
    p31_part *again = part_of(model);
    CHECK(again->items.items[0].shape->boolean.first == again->items.items[0].shape->boolean.second);
    p31_part_destroy(again);
    p31_model_free(model);
    p31_part_destroy(part);
}

TEST(writer, keeps_apart_items_that_share_a_shape) {
    p31_part *part = sample_part(1, (p31_units){0});
    p31_item copy = part->items.items[part->items.count - 1];
    copy.set = 3;
    copy.look.style = p31_style_standard(P31_STYLE_FILL_AREA, "empty_fill_area");
    REQUIRE(p31_part_add(part, &copy));
    copy.virtually_sent = true;
    REQUIRE(p31_part_add(part, &copy));
    check_round_trip(part, P31_ENCODING_PART21, "copies");
    p31_part_destroy(part);
}

TEST(writer, refuses_an_empty_view) {
    p31_part *part = p31_part_create(3, (p31_units){0});
    p31_model *model;
    p31_error error;
    CHECK_INT(p31_part_to_model(&model, part, native_schema(), &error), P31_E_INPUT);
    CHECK_CONTAINS(error.message, "nothing was sent");
    p31_part_destroy(part);
}

TEST(format_1, samples_open_whole) {
    for (int i = 0; i < 4; i++) {
        char path[64];
        size_t size;
        snprintf(path, sizeof path, "testdata/formats/v1/view_%s.%s", i & 1 ? "3d" : "2d",
                 i & 2 ? "xml" : "p21");
        const char *bytes = test_read_file(path, &size);
        REQUIRE(bytes != NULL);
        p31_model *model = read_text(bytes, size, NULL);
        has_no_finding(model, path);
        p31_part *part = part_of(model);
        p31_part *expected = i & 1 ? sample_part(3, (p31_units){P31_UNIT_IN, P31_UNIT_RAD, 1})
                                   : sample_part(1, (p31_units){0});
        check_same_part(part, expected, path);
        p31_part_destroy(expected);
        p31_part_destroy(part);
        p31_model_free(model);
    }
}

static p31_status write_part(void *part) {
    p31_model *model;
    p31_status status = p31_part_to_model(&model, part, native_schema(), NULL);
    p31_model_free(model);
    return status;
}

static p31_status read_part(void *model) {
    p31_part *part;
    p31_status status = p31_part_from_model(&part, model, NULL);
    p31_part_destroy(part);
    return status;
}

static p31_status audit_model(void *model) {
    p31_report *report = p31_report_create();
    p31_status status = report ? p31_check_propositions(model, report, NULL) : P31_E_MEMORY;
    p31_report_destroy(report);
    return status;
}

TEST(memory, each_allocation_of_the_writer_the_reader_and_the_propositions_may_fail) {
    for (int power = 1; power <= 3; power += 2) {
        p31_part *part = sample_part(power, (p31_units){0});
        p31_model *models[] = {model_of(part), read_population(power == 1 ? "plane" : "space", "", NULL),
                               read_population("plane", "#110=CARTESIAN_POINT('',(30.,5.,0.));\n", NULL)};
        test_fail_each_allocation(write_part, part);
        for (int i = 0; i < 3; i++) {
            test_fail_each_allocation(read_part, models[i]);
            test_fail_each_allocation(audit_model, models[i]);
            p31_model_free(models[i]);
        }
        p31_part_destroy(part);
    }
}
