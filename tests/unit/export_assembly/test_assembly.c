/* The public assembly, on a file of two components and on a view. */
#include "support/test.h"

#include <math.h>
#include <plib31.h>
#include <stdlib.h>
#include <string.h>

#define KINDS "tests/fuzz/seeds/scene/kinds.stp"

static double volume_of(const p31_assembly_mesh *mesh) {
    double volume = 0;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t *corners = mesh->triangles[i];
        const double *a = mesh->points[corners[0]], *b = mesh->points[corners[1]],
                     *c = mesh->points[corners[2]];
        for (size_t k = 0; k < 3; k++)
            volume += a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]) / 6;
    }
    return volume;
}

TEST(assembly, a_component_has_its_names_place_colour_and_triangles) {
    p31_report *report = p31_report_create();
    p31_assembly *assembly;
    REQUIRE(p31_assembly_open(&assembly, KINDS, NULL, report, NULL) == P31_OK);
    const p31_assembly_body *body = p31_assembly_body_at(assembly, 0);
    REQUIRE(body && body->path_count >= 2);
    CHECK_TEXT(body->product, "tetrahedron");
    CHECK_TEXT(body->path[1], "first");
    CHECK_NEAR(body->transform[0][3], 50.8, 1e-12);
    CHECK(body->has_colour && body->colour[0] == 1 && body->colour[2] == 0 && body->colour[3] == 1);
    const size_t count = p31_assembly_body_count(assembly);
    CHECK(p31_assembly_body_at(assembly, count) == NULL);
    p31_assembly_mesh *mesh;
    CHECK_INT(p31_assembly_triangulate(assembly, count, NULL, &mesh, NULL), P31_E_USAGE);
    REQUIRE(p31_assembly_triangulate(assembly, 0, &(p31_mesh_options){.welded = true}, &mesh, NULL) ==
            P31_OK);
    CHECK_INT(p31_assembly_save(assembly, test_path("a.glb"), NULL, NULL), P31_OK);
    CHECK_TEXT(test_read_file(test_path("a.glb"), NULL), "glTF\2");
    CHECK_INT(p31_assembly_save(assembly, test_path("a.step"), NULL, NULL), P31_OK);
    CHECK_CONTAINS(test_read_file(test_path("a.step"), NULL), "#10=PRODUCT('T1'");
    CHECK_INT(p31_assembly_save(assembly, test_path("a.doc"), NULL, NULL), P31_E_USAGE);
    p31_assembly_free(assembly);
    CHECK(mesh->point_count == 4 && !mesh->normals);
    CHECK_NEAR(volume_of(mesh), pow(25.4, 3) / 6, 1e-8);
    free(mesh);
    CHECK_INT(p31_assembly_open(&assembly, test_path("absent.stp"), NULL, report, NULL), P31_E_SYSTEM);
    CHECK(assembly == NULL);
    p31_report_destroy(report);
}

TEST(assembly, a_view_and_its_file_give_the_same_block) {
    p31_view *view;
    REQUIRE(p31_view_create(&view, NULL, NULL) == P31_OK);
    p31_blk_gen(view, 2, 3, 4, p31_a2p_ref_sys(view, P31_TDB), P31_CAD);
    p31_report *report = p31_report_create();
    p31_assembly *both[2];
    REQUIRE(p31_assembly_from_view(&both[0], view, NULL) == P31_OK);
    REQUIRE(p31_assembly_save(both[0], test_path("block.p21"), NULL, NULL) == P31_OK);
    REQUIRE(p31_assembly_open(&both[1], test_path("block.p21"), NULL, report, NULL) == P31_OK);
    for (size_t i = 0; i < 2; i++) {
        p31_measures measures;
        p31_assembly_mesh *mesh;
        REQUIRE(p31_assembly_measure(both[i], 0, &measures, NULL) == P31_OK);
        CHECK_NEAR(measures.area, 52, 1e-9);
        REQUIRE(p31_assembly_triangulate(both[i], P31_ALL_BODIES, NULL, &mesh, NULL) == P31_OK);
        CHECK(mesh->point_count == 24 && mesh->triangle_count == 12);
        CHECK_NEAR(volume_of(mesh), 24, 1e-9);
        free(mesh);
        p31_assembly_free(both[i]);
    }
    p31_report_destroy(report);
    p31_view_destroy(view);
}

TEST(assembly, a_shape_that_is_not_whole_is_refused_without_a_report) {
    char *text = strdup(test_read_file(KINDS, NULL));
    REQUIRE(text);
    char *point = strstr(text, "VERTEX_POINT");
    if (point)
        *point = 'W';
    const char *path = test_write_file("faulty.stp", text);
    free(text);
    p31_assembly *assembly;
    p31_error error;
    CHECK_INT(p31_assembly_open(&assembly, path, NULL, NULL, &error), P31_E_INPUT);
    CHECK(strstr(error.message, "--partial") != NULL);
}
