#include "cases.h"

#define CIRCLE " {s} 0 0 0 p 5 circle ; "
#define SEGMENT " {s} 0 0 0 p 8 0 0 p line ; "

TEST(relations, apex) {
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 9 p 4 45 cone ; {a=apex(s)}", {"0 0 -4 p ;", NULL},
                {"0 0 0 p ;", "the point (0, 0, 0) is 4 from the apex of 's', which is at (0, 0, -4)"});
    CHECK_CASES(3, "{s} 0 0 0 p 6 0 0 p 3 0 6 p 0 0 6 p 4 polygon surface" Z_AXIS "360 revolve ; {a=apex(s)}",
                {"0 0 12 p ;", NULL}, {"0 0 6 p ;", "is 6 from the apex"});
    CHECK_CASES(3, "{s} -9 -9 0 p 18 18 9 block 0 0 5 p 0 0 9 p 0 45 cone less ; {a=apex(s)}",
                {"0 0 5 p ;", NULL}, {"0 1 5 p ;", "is 1 from the apex"});
    CHECK_CASES(3, CYLINDER, {"{a=apex(s)} 0 0 20 p ;", "has no cone"});
    CHECK_CASES(1, "{s} -4 0 0 p 4 0 0 p 2 4 0 p -2 4 0 p 4 polygon ; {a=apex(s)}", {"0 8 0 p ;", NULL},
                {"0 7 0 p ;", "is not where two lines"});
}

TEST(relations, offset) {
    CHECK_CASES(3, "{s}" LEVEL(0) "; {a=parallel_offset(s, 5)}", {LEVEL(5) ";", NULL}, {LEVEL(-5) ";", NULL},
                {LEVEL(6) ";", "is 6 from 's', not 5"}, {"0 0 5 p 1 0 9 p frame ;", "is not parallel"});
    CHECK_CASES(3, BLOCK, {"{a=parallel_offset(s, 3)}" LEVEL(13) ";", NULL},
                {"{a=parallel_offset(s, 3)}" LEVEL(14) ";", "is 4 from 's', not 3"},
                {"{a=parallel_offset(s, 5)} -3 -4 1 p -3 -4 9 p line ;", NULL},
                {"{a=offset_shape_element(s, -2)}" LEVEL(8) ";", NULL},
                {"{a=offset_shape_element(s, 2)}" LEVEL(8) ";", "is -2 from 's', not 2"},
                {"{t} 50 0 0 p 1 sphere ; {a=offset_shape_element(t, s, 2)}" LEVEL(12) ";", NULL});
    CHECK_CASES(3, CYLINDER "{a=parallel_offset(s, 2)}", {"0 0 9 p 7 circle ;", NULL}, {WALL(7) ";", NULL},
                {WALL(8) ";", "is 3 from"});
    CHECK_CASES(1, CIRCLE "{a=parallel_offset(s, 2)}", {"0 0 0 p 3 circle ;", NULL},
                {"0 0 0 p 8 circle ;", "is 3 from"}, {"1 0 0 p 6 circle ;", "is not parallel"},
                {"0 7 0 p 1 7 0 p line ;", NULL});
    CHECK_CASES(1, SEGMENT "{a=parallel_offset(s, 2)}", {"20 2 0 p 30 2 0 p line ;", NULL},
                {"0 2.5 0 p 8 2.5 0 p line ;", "is 2.5 from"}, {"0 2 0 p 8 3 0 p line ;", "is not parallel"});
    CHECK_CASES(1, "{s} 0 0 0 p 8 0 0 p 8 4 0 p 0 4 0 p 4 polygon ; {a=offset_shape_element(s, 1)}",
                {"-1 -1 0 p 9 -1 0 p 9 5 0 p -1 5 0 p 4 polygon ;", NULL},
                {"9 4 0 p 8.6 4.8 0 p 8 5 0 p arc ;", NULL});
}

TEST(relations, perpendicular) {
    CHECK_CASES(3, "{s}" LEVEL(0) "; {a=perpendicular_to(s)}", {Z_AXIS "line ;", NULL}, {WALL(2) ";", NULL},
                {"0 0 0 p 1 0 1 p line ;", "the angle is 45 degrees"},
                {LEVEL(3) ";", "the angle is 0 degrees"});
    CHECK_CASES(3, "{s}" Z_AXIS "line ; {a=perpendicular_to(s)}", {LEVEL(3) ";", NULL},
                {"0 0 0 p 1 1 0 p line ;", NULL}, {WALL(0) ";", "not perpendicular"});
    CHECK_CASES(3, CYLINDER "{a=perpendicular_to(s)}", {LEVEL(3) ";", NULL}, {"0 0 5 p 9 0 5 p line ;", NULL},
                {"0 0 0 p 1 0 1 p line ;", "45 degrees"});
    CHECK_CASES(3, "{s} 0 0 0 p 4 sphere ; {a=perpendicular_to(s)}", {"0 0 0 p 1 2 3 p line ;", NULL},
                {"2 0 0 p 2 0 1 p line ;", "the angle is 60 degrees"});
    CHECK_CASES(1, CIRCLE "{a=perpendicular_to(s)}", {"3 4 0 p 6 8 0 p line ;", NULL},
                {"0 2.5 0 p 1 2.5 0 p line ;", "the angle is 60 degrees"});
}

TEST(relations, tangent) {
    CHECK_CASES(1, CIRCLE "{a=tangent(s)}", {"3 4 0 p 7 1 0 p line ;", NULL},
                {"20 5 0 p 30 5 0 p line ;", NULL},
                {"-9 4.999 0 p 9 4.999 0 p line ;", "they are 0.001 apart"},
                {"0 6 0 p 1 6 0 p line ;", "are 1 apart"}, {"7 0 0 p 2 circle ;", NULL},
                {"3 0 0 p 2 circle ;", NULL}, {"6 0 0 p 2 circle ;", "are 1 apart"});
    CHECK_CASES(1, "{s} 0 0 0 p 5 3 ellipse ; {a=tangent(s)}", {"0 3 0 p 1 3 0 p line ;", NULL},
                {"0 2 0 p 1 2 0 p line ;", "are 1 apart"}, {"0 5 0 p 2 circle ;", NULL});
    CHECK_CASES(1, SEGMENT "{a=tangent(s)}", {"3 2 0 p 2 circle ;", NULL},
                {"0 0 0 p 1 1 0 p line ;", "nowhere parallel"});
    CHECK_CASES(3, CYLINDER, {"{a=tangent_plane(s)}" WALL(5) ";", NULL},
                {"{a=tangent_plane(s)}" WALL(4) ";", "are 1 apart"},
                {"{a=tangent_plane(s)} 5 0 0 p 9 0 1 p frame ;", "nowhere parallel"},
                {"{a=tangent(s)} 5 0 3 p 5 4 9 p line ;", NULL},
                {"{a=tangent(s)} 5 0 3 p 5 0 9 p line ;", NULL},
                {"{a=tangent(s)} 4 0 0 p 4 1 0 p line ;", "are 1 apart"});
    CHECK_CASES(3, "{s} 0 0 0 p 5 sphere ; {a=tangent_plane(s)}", {"3 4 0 p 6 8 0 p frame ;", NULL},
                {LEVEL(6) ";", "are 1 apart"});
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 9 p 4 45 cone ; {a=tangent_plane(s)}", {"4 0 0 p 5 0 -1 p frame ;", NULL},
                {"5 0 0 p 6 0 -1 p frame ;", "0.707106781 apart"}, {WALL(4) ";", "nowhere parallel"});
    CHECK_CASES(3, "{s} 0 0 0 p 0 0 1 p 8 2 torus ; {a=tangent(s)}", {LEVEL(2) ";", NULL},
                {WALL(10) ";", NULL}, {"10 0 0 p 10 1 1 p line ;", NULL}, {LEVEL(3) ";", "are 1 apart"});
}

TEST(relations, extension) {
    CHECK_CASES(1, SEGMENT "{a=extension(s)}", {"8 0 0 p 20 0 0 p line ;", NULL},
                {"8 0 0 p 20 1 0 p line ;", "up to 1 from"});
    CHECK_CASES(1, "{s} 5 0 0 p 3 4 0 p 0 5 0 p arc ; {a=extension(s)}", {"0 0 0 p 5 circle ;", NULL},
                {"0 0 0 p 6 circle ;", "up to 1 from"}, {"0 5 0 p -4 5 0 p line ;", "is no extension"});
    CHECK_CASES(3, CYLINDER "{a=extension(s)}", {LEVEL(20) ";", NULL}, {"0 0 30 p 5 circle ;", NULL},
                {LEVEL(21) ";", "up to 1 from"});
}

TEST(relations, alignment) {
    CHECK_CASES(1, SEGMENT "{a=geometric_alignment(s, t)} 0 0 0 p 1 0 0 p line ; {t}",
                {"10 0 0 p 12 0 0 p line ;", NULL}, {"10 0 0 p 2 circle 20 0 0 p ;", NULL},
                {"10 0 0 p 20 1 0 p ;", "'t', which is 1 from it"},
                {"10 -1 0 p 12 1 0 p line ;", "is not aligned"});
    CHECK_CASES(3, BLOCK "{a=geometric_alignment(s, t)}" LEVEL(10) "; {t}", {"40 0 4 p 5 5 6 block ;", NULL},
                {LEVEL(10) ";", NULL}, {"40 0 4 p 5 5 7 block ;", "which is 1 from it"},
                {WALL(0) ";", "is not aligned"});
    CHECK_CASES(3, CYLINDER "{a=geometric_alignment(s, t)}" Z_AXIS "line ; {t}",
                {"0 0 30 p 0 0 40 p 2 cylinder ;", NULL},
                {"0.5 0 30 p 0.5 0 40 p 2 cylinder ;", "which is 0.5 from it"});
}

TEST(relations, contact) {
    CHECK_CASES(3, BLOCK "{t} 5 5 13 p 3 sphere ; {a=geometric_contact(s, t)}", {"5 5 10 p ;", NULL},
                {LEVEL(10) ";", NULL}, {"5 5 11 p ;", "not in contact with 's': it is 1 from it"},
                {"9 5 10 p ;", "with 't': it is 2 from it"}, {"5 5 9 p ;", "it is 1 inside it"});
    CHECK_CASES(3, BLOCK "{t} 95 0 10 p 5 5 5 block ; {a=geometric_contact(s, t)}",
                {LEVEL(10) ";", "at least 65 apart"});
    CHECK_CASES(3, CYLINDER "{t} 7 0 0 p 7 0 9 p 2 cylinder ; {a=geometric_contact(s, t)}",
                {"5 0 0 p 5 0 30 p line ;", NULL}, {"4 0 0 p 4 0 9 p line ;", "not in contact"});
    CHECK_CASES(1, CIRCLE "{t} 7 0 0 p 2 circle ; {a=geometric_contact(s, t)}", {"5 0 0 p ;", NULL},
                {"0 5 0 p ;", "with 't'"});
}

TEST(relations, intersection) {
    CHECK_CASES(
        1, "{s} 0 0 0 p 5 circle contour area ; {t} -9 0 0 p 9 0 0 p line ; {a=geometric_intersection(s, t)}",
        {"-5 0 0 p 5 0 0 p line ;", NULL}, {"6 0 0 p ;", "up to 1 from 's'"});
    CHECK_CASES(1, SEGMENT "{t} 12 1 0 p 12 5 0 p line ; {a=geometric_intersection(s, t)}",
                {"12 0 0 p ;", NULL}, {"11 0 0 p ;", "up to 1 from 't'"});
    CHECK_CASES(1, SEGMENT "{t} 0 3 0 p 5 circle ; {a=geometric_intersection(s, t)}",
                {"4 0 0 p -4 0 0 p ;", NULL}, {"4 0 0 p 0 0 0 p ;", "up to 2 from 't'"});
    CHECK_CASES(3, "{s}" LEVEL(2) "; {t}" WALL(3) "; {a=geometric_intersection(s, t)}",
                {"3 0 2 p 3 50 2 p line ;", NULL}, {"3 0 2 p 3 5 3 p line ;", "up to 1 from 's'"});
    CHECK_CASES(3, CYLINDER "{t}" LEVEL(7) "; {a=geometric_intersection(s, t)}", {"0 0 7 p 5 circle ;", NULL},
                {"0 0 7 p 5 circle contour surface ;", NULL}, {"0 0 7 p 6 circle ;", "up to 1 from 's'"});
    CHECK_CASES(3,
                CYLINDER "{x=centre_axis(s)}" Z_AXIS
                         "axis ; {m=centre_plane(s)}" LEVEL(10) "; {a=geometric_intersection(x, m)}",
                {"0 0 10 p ;", NULL}, {"0 1 10 p ;", "up to 1 from 'x'"});
}
