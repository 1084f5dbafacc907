#include "scene/palette.h"
#include "support/test.h"

TEST(style_file, later_lines_win_and_names_have_any_case) {
    p31_palette palette;
    const char *path = test_write_file(
        "a.style",
        "\xEF\xBB\xBF# mine\r\n\r\nlines color=RED width=1\r\n\tPlain_Solid_Line  colour=#0a8 # rims\r\n"
        "thin_hatching_line width=.1\nbackground colour=black\nplain_dashed_line_thin dashes=none\npoints "
        "size=3");
    REQUIRE(p31_palette_load(&palette, path, NULL) == P31_OK);
    const p31_pen *foreign =
        p31_palette_pen(&palette, &(p31_style){P31_STYLE_CURVE, "OTHER", "virtual_line"});
    CHECK_TEXT(foreign->name, "plain_solid_line_middle");
    CHECK(p31_colour_code(foreign->colour) == 0x00AA88 && foreign->width == 1);
    CHECK_INT(p31_colour_code(p31_palette_find(&palette, "tangent_edge")->colour), 0xFF0000);
    CHECK_INT(p31_colour_code(p31_palette_find(&palette, "opaque_fill_area")->colour), 0);
    CHECK_INT(p31_pen_dash_count(p31_palette_find(&palette, "plain_dashed_line_thin")), 0);
    CHECK_NEAR(p31_palette_find(&palette, "x_point")->size, 3, 0);
    p31_pen hatch = p31_palette_hatch_pen(&palette, &(p31_hatching){.font = P31_HATCH_CHAIN});
    CHECK(hatch.width == 0.1 && p31_pen_period(&hatch) == 10);
    p31_pen marker = *p31_palette_find(&palette, "x_point");
    p31_pen_scale(&hatch, 0.5, false);
    p31_pen_scale(&marker, 0.5, false);
    CHECK(hatch.width == 0.1 && p31_pen_period(&hatch) == 10 && marker.size == 3 && marker.width == 0.09);
}

TEST(style_file, faults) {
    static const char *const cases[][2] = {{"\n\nplain width=1", "bad.style:3: unknown style 'plain'"},
                                           {"lines", "expected KEY=VALUE after 'lines'"},
                                           {"lines width = 1", "without spaces, not 'width'"},
                                           {"lines weight=1", "unknown key 'weight'"},
                                           {"x_point dashes=1,1", "'x_point' takes no dashes"},
                                           {"lines colour=#12345", "colour must be #rrggbb"},
                                           {"lines colour=#12345g", "not '#12345g'"},
                                           {"lines width=0", "from 0.001 to 1000, not '0'"},
                                           {"lines width=0,5", "not '0,5'"},
                                           {"lines dashes=1,2,3", "pairs of dash and gap"},
                                           {"lines dashes=1,1,1,1,1,1,1,1,1,1", "up to 4 pairs"},
                                           {"set balls", "expected a name and KEY=VALUE"},
                                           {"set \"inner ring colour=red", "a quote is not closed"},
                                           {"set balls width=1", "the keys of a set are"},
                                           {"set balls density=7850", "needs material=NAME"},
                                           {"set balls material=Steel density=-1", "above 0"},
                                           {"set balls component=maybe", "component must be yes"},
                                           {"lines show=", "yes or no"},
                                           {"lines \xFF", "bad.style:1: this is not UTF-8"}};
    p31_palette palette;
    p31_error error;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        if (CHECK_INT(p31_palette_load(&palette, test_write_file("bad.style", cases[i][0]), &error),
                      P31_E_INPUT))
            CHECK_CONTAINS(error.message, cases[i][1]);
    CHECK_INT(p31_palette_load(&palette, test_path("absent.style"), &error), P31_E_SYSTEM);
    CHECK_CONTAINS(error.message, "absent.style");
}
