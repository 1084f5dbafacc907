#include "cases.h"

#include "plib31/interface.h"

#define AXIS "{a=centre_axis(s)}"
#define PLANE "{a=centre_plane(s)}"
#define POINT "{a=centre_point(s)}"
#define ON_Z AXIS Z_AXIS "line ;"
#define BESIDE_Z AXIS "0.01 0 0 p 0.01 0 9 p line ;"
#define HOLE(angle) #angle " 30 -1 polar " #angle " 30 14 polar 3 cylinder less "
#define RING " 4 0 0 p 9 0 0 p 9 0 6 p 4 0 6 p 4 polygon surface" Z_AXIS

TEST(centres, of_a_cylinder) {
    CHECK_CASES(
        3, CYLINDER, {ON_Z, NULL}, {AXIS "0 0 90 p 0 0 80 p axis ;", NULL},
        {BESIDE_Z, "the line through (0.01, 0, 0) along (0, 0, 1) is 0.01 from the axis of 's', which runs "
                   "through (0, 0, 0) along (0, 0, 1)"},
        {AXIS "0 0 0 p 9 0 9 p line ;", "is 45 degrees from the axis"},
        {AXIS "0 0 10 p 9 0 10 p line ;", "is 90 degrees from the axis"},
        {AXIS Z_AXIS "line 1 0 0 p 1 0 1 p line ;", "is 1 from the axis"},
        {AXIS Z_AXIS "line 7 7 7 p ;", NULL}, {PLANE LEVEL(10) ";", NULL}, {PLANE WALL(0) ";", NULL},
        {PLANE "0 0 10 p 3 circle ;", NULL}, {PLANE LEVEL(10.001) ";", "is 0.001 from the centre plane"},
        {PLANE WALL(1) ";", "is 1 from the centre plane"},
        {PLANE "0 0 10 p 1 0 11 p frame ;", "is no centre plane of 's'"}, {POINT "0 0 10 p ;", NULL},
        {POINT "0 0 0 p ;", "is 10 from the centre of 's', which is at (0, 0, 10)"},
        {"{a=centre_of_symmetry(s)} 0 0 10 p ;", NULL},
        {"{a=centre_of_symmetry(s)} 1 0 0 p 1 0 1 p line ;", "is 1 from the axis"},
        {"{a=median_curve(s)}" Z_AXIS "line ;", NULL},
        {"{a=median_curve(s)} 1 0 0 p 1 0 1 p line ;", "is 1 from the axis"});
}

TEST(centres, of_other_round_solids) {
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 9 p 0 30 cone ;", {ON_Z, NULL}, {BESIDE_Z, "0.01 from"},
                {PLANE WALL(0) ";", NULL}, {PLANE LEVEL(4.5) ";", "is no centre plane"},
                {POINT "0 0 6.75 p ;", NULL}, {POINT "1 0 4 p ;", "is 1 from the axis"});
    CHECK_CASES(3, "{s} 0 0 2 p 0 0 9 p 8 2 torus ;", {ON_Z, NULL}, {BESIDE_Z, "0.01 from"},
                {PLANE LEVEL(2) ";", NULL}, {PLANE LEVEL(3) ";", "is 1 from"}, {POINT "0 0 2 p ;", NULL},
                {"{a=median_curve(s)} 0 0 2 p 8 circle ;", NULL},
                {"{a=median_curve(s)} 0 0 2 p 9 circle ;", "up to 1 from the median"});
    CHECK_CASES(3, "{s} 0 0 2 p 4 sphere ;", {ON_Z, NULL}, {AXIS "0 0 2 p 1 2 3 p line ;", NULL},
                {BESIDE_Z, "0.01 from"}, {POINT "0 0 2 p ;", NULL}, {POINT "0 3 6 p ;", "is 5 from"},
                {PLANE LEVEL(1) ";", "is 1 from"});
    CHECK_CASES(3, "{s}" RING "360 revolve ;", {ON_Z, NULL}, {BESIDE_Z, "0.01 from"},
                {PLANE LEVEL(3) ";", NULL}, {PLANE LEVEL(0) ";", "is 3 from"});
    CHECK_CASES(3, "{s}" RING "90 revolve ;", {ON_Z, NULL}, {BESIDE_Z, "0.01 from"},
                {PLANE "0 0 0 p 1 -1 0 p frame ;", NULL},
                {PLANE "0 0 0 p 1 1 0 p frame ;", "is no centre plane"});
}

TEST(centres, of_booleans) {
    CHECK_CASES(3, "{s}" RING "360 revolve" HEXAGON "surface 20 extrude and ;", {ON_Z, NULL},
                {BESIDE_Z, "is 0.01 from the axis"}, {AXIS "0 0 3 p 1 0 9 p line ;", "is no axis"},
                {PLANE LEVEL(3) ";", NULL}, {PLANE LEVEL(10) ";", "is 7 from"}, {PLANE WALL(0) ";", NULL},
                {POINT "0 0 3 p ;", NULL});
    CHECK_CASES(3, "{s}" HEXAGON "surface 6 extrude 0 0 0 p 0 0 -40 p 5 cylinder or ;", {ON_Z, NULL},
                {BESIDE_Z, "is 0.01 from"}, {PLANE WALL(0) ";", NULL}, {PLANE WALL(2) ";", "is 2 from"},
                {PLANE LEVEL(-17) ";", NULL}, {PLANE LEVEL(-10) ";", "is no centre plane"});
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 8 p 40 cylinder " HOLE(0) HOLE(72) HOLE(144) HOLE(216) HOLE(288) ";",
                {ON_Z, NULL}, {AXIS "30 0 0 p 30 0 1 p line ;", "is 30 from the axis"},
                {PLANE LEVEL(4) ";", NULL}, {PLANE LEVEL(6.5) ";", "is 2.5 from"}, {POINT "0 0 4 p ;", NULL},
                {POINT "0 0 5 p ;", "is 1 from"});
    /* A shaft with a keyway and a cross hole; a tee; a block that is bored off its centre; one that is cut
     * down. */
    CHECK_CASES(
        3, "{s} 0 0 0 p 0 0 20 p 5 cylinder 4 -1 2 p 3 2 8 block less 0 -9 17 p 0 9 17 p 1 cylinder less ;",
        {ON_Z, NULL}, {AXIS "0 0 17 p 0 1 17 p line ;", NULL}, {BESIDE_Z, "0.01 from"});
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 20 p 5 cylinder 0 0 7 p 19 0 7 p 3 cylinder or ;", {ON_Z, NULL},
                {AXIS "0 0 7 p 1 0 7 p line ;", NULL}, {BESIDE_Z, "is no axis"});
    CHECK_CASES(3, "{s} -5 -5 0 p 30 10 4 block" Z_AXIS "2 cylinder less ;", {ON_Z, NULL},
                {PLANE WALL(10) ";", NULL}, {PLANE LEVEL(1) ";", "is 1 from"});
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 20 p 5 cylinder 0 0 16 p 0 0 17 p below and ;",
                {PLANE LEVEL(8) ";", NULL}, {PLANE LEVEL(7) ";", "is no centre plane"});
}

TEST(centres, of_prisms) {
    CHECK_CASES(
        3, BLOCK, {AXIS "15 10 0 p 15 10 1 p line ;", NULL}, {AXIS "0 10 5 p 1 10 5 p line ;", NULL},
        {AXIS "15 9 0 p 15 9 1 p line ;", "is 1 from"}, {AXIS "0 0 0 p 30 20 10 p line ;", "is no axis"},
        {PLANE WALL(15) ";", NULL}, {PLANE WALL(14) ";", "is 1 from"}, {POINT "15 10 5 p ;", NULL},
        {"{a=median_surface(s)}" LEVEL(5) ";", NULL}, {"{a=median_surface(s)}" LEVEL(4) ";", "is 1 from"});
    CHECK_CASES(3,
                "{s} 5 -9 0 p 5 -7 0 p 1 -7 0 p 1 7 0 p 5 7 0 p 5 9 0 p -5 9 0 p -5 7 0 p -1 7 0 p -1 -7 0 p "
                "-5 -7 0 p "
                "-5 -9 0 p 12 polygon surface 900 extrude ;",
                {ON_Z, NULL}, {BESIDE_Z, "0.01 from"}, {PLANE WALL(0) ";", NULL},
                {PLANE LEVEL(450) ";", NULL}, {"{a=median_surface(s)} 0 8 0 p 0 9 0 p frame ;", NULL});
    CHECK_CASES(3, "{s} 0 8 0 polar 120 8 0 polar 240 8 0 polar 3 polygon surface 5 extrude ;", {ON_Z, NULL},
                {BESIDE_Z, "0.01 from"}, {POINT "0 0 2.5 p ;", NULL});
    /* An angle profile has no axis to compare with. */
    CHECK_CASES(3, "{s} 0 0 0 p 9 0 0 p 9 1 0 p 1 1 0 p 1 6 0 p 0 6 0 p 6 polygon surface 50 extrude ;",
                {AXIS "3 1.6 0 p 3 1.6 1 p line ;", NULL});
}

TEST(centres, of_several_solids) {
    CHECK_CASES(3, "{s} {l} -9 0 0 p -9 0 5 p 2 cylinder ; {r} 9 0 0 p 9 0 5 p 2 cylinder ; ;", {ON_Z, NULL},
                {AXIS "9 0 0 p 9 0 1 p line ;", "is 9 from"}, {"{a=centre_axis(l, r)}" Z_AXIS "line ;", NULL},
                {"{a=centre_axis(l, r)} 9 0 0 p 9 0 1 p line ;", "is 9 from the axis of its sources"},
                {"{a=centre_axis(r)} 9 0 0 p 9 0 1 p line ;", NULL}, {PLANE WALL(0) ";", NULL});
    CHECK_CASES(3, CYLINDER "{t} 1 0 20 p 1 0 24 p 2 cylinder ;",
                {"{a=centre_axis(s, t)}" Z_AXIS "line ;", "is no axis of 't'"});
    CHECK_CASES(3, "{s} 0 9 0 polar 1 sphere 120 9 0 polar 1 sphere 240 9 0 polar 1 sphere ;", {ON_Z, NULL},
                {BESIDE_Z, "0.01 from"});
    CHECK_CASES(3, BLOCK "{t} 36 0 0 p 5 5 5 block ;", {"{a=centre_plane(s, t)}" WALL(33) ";", NULL});
    CHECK_CASES(3, "{s}" LEVEL(0) "; {t} 0 0 8 p 2 circle contour surface ;",
                {"{a=centre_plane(s, t)}" LEVEL(4) ";", NULL},
                {"{a=median_surface(s, t)}" LEVEL(5) ";", "is 1 from"});
}

TEST(centres, of_curves) {
    CHECK_CASES(
        1, "{s} 3 4 0 p 2 circle ;", {POINT "3 4 0 p ;", NULL}, {POINT "0 0 0 p ;", "is 5 from the centre"},
        {AXIS "0 0 0 p 6 8 0 p line ;", NULL}, {AXIS "0 0 0 p 1 0 0 p line ;", "is 4 from the axis"},
        {PLANE "3 0 0 p 3 1 0 p line ;", NULL},
        {"{t} 3 4 0 p 6 circle ; {a=median_curve(s, t)} 3 4 0 p 4 circle ;", NULL},
        {"{t} 3 4 0 p 6 circle ; {a=median_curve(s, t)} 3 4 0 p 5 circle ;", "the circle of radius 4"});
    CHECK_CASES(1, "{s} 5 0 0 p 3 4 0 p 0 5 0 p arc ;", {POINT "0 0 0 p ;", NULL},
                {POINT "1 0 0 p ;", "is 1 from"});
    CHECK_CASES(1, "{s} 0 0 0 p 8 0 0 p 8 4 0 p 0 4 0 p 4 polygon area ;",
                {AXIS "0 2 0 p 1 2 0 p line ;", NULL}, {AXIS "0 3 0 p 1 3 0 p line ;", "is 1 from"},
                {AXIS "0 0 0 p 8 4 0 p line ;", "is no axis"}, {POINT "4 2 0 p ;", NULL});
    CHECK_CASES(1, "{s} 0 0 0 p 8 0 0 p line 1 4 0 p 3 4 0 p line ;", {AXIS "0 2 0 p 1 2 0 p line ;", NULL},
                {"{a=median_curve(s)} 0 3 0 p 1 3 0 p line ;", "is 1 from"});
    /* Half a section shows no symmetry. */
    CHECK_CASES(1, "{s} 0 2 0 p 8 2 0 p 8 3 0 p 1 5 0 p 4 polygon ;", {AXIS "0 0 0 p 1 0 0 p line ;", NULL});
    CHECK_CASES(2, "{s} 0 0 4 p 2 circle ;", {ON_Z, NULL}, {BESIDE_Z, "0.01 from"},
                {AXIS "0 0 4 p 1 0 5 p line ;", "is no axis"});
}

TEST(centres, of_one_feature_among_others) {
    /* An eccentric bush; a bend; a sheet with a hole off its centre. */
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 20 p 5 cylinder 1 0 -9 p 1 0 90 p 2 cylinder less ;", {ON_Z, NULL},
                {AXIS "1 0 0 p 1 0 1 p line ;", NULL}, {AXIS "2 0 0 p 2 0 1 p line ;", "is 2 from the axis"});
    CHECK_CASES(3, "{s}" RING "180 revolve ;", {AXIS "0 0 3 p 0 1 3 p line ;", NULL},
                {AXIS "0 0 3 p 1 0 3 p line ;", "is 90 degrees from"});
    CHECK_CASES(2, "{s} -3 -3 0 p 23 -3 0 p 23 3 0 p -3 3 0 p 4 polygon 0 0 0 p 1 circle contour pierced ;",
                {ON_Z, NULL}, {POINT "0 0 0 p ;", NULL});
}

TEST(centres, of_a_pattern_in_the_plane) {
    CHECK_CASES(1, "{s} 0 9 0 polar 1 circle 120 9 0 polar 1 circle 240 9 0 polar 1 circle ;",
                {POINT "0 0 0 p ;", NULL}, {POINT "0 2 0 p ;", "is 2 from the centre"},
                {AXIS "0 0 0 p 1 0 0 p line ;", NULL});
}

TEST(centres, of_a_plate_with_many_holes) {
    enum { SIDE = 30 };
    p31_view *view = view_of(
        3,
        PLANE LEVEL(2) "; {b=centre_axis(s)} 50 50 0 p 50 50 1 p line ; {c=centre_plane(s)}" WALL(50) "; {s}",
        0);
    const p31_entity up = p31_dir_component(view, 0, 0, 1, P31_TDB);
    p31_entity plate = p31_blk_gen(view, 100, 100, 4, p31_a2p_ref_sys(view, P31_TDB), P31_TDB);
    for (int row = 0; row < SIDE; row++)
        for (int column = 0; column < SIDE; column++) {
            const p31_entity foot =
                p31_pnt_cartesian_absolute(view, 6.5 + 3 * row, 6.5 + 3 * column, -1, P31_TDB);
            plate = p31_difference_sld(
                view, plate, p31_cyl_gen(view, 1, 9, p31_a1p_gen(view, foot, up, P31_TDB), P31_TDB), P31_TDB);
        }
    p31_fix_ent(view, 1, &plate);
    p31_report *report = findings_of(view);
    CHECK_INT(p31_report_count(report), 0);
    p31_report_destroy(report);
    p31_view_destroy(view);
}
