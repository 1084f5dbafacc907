/* A.10. */
#include "figures.h"

#include <string.h>

static p31_entity make_point(p31_view *view) {
    return point_at(view, 0, 0, 0);
}

static p31_entity make_line(p31_view *view) {
    return line_from(view, 0, 0, 1, 1);
}

static p31_entity make_area(p31_view *view) {
    return p31_afa_gen(view, disc(view, 0, 0, 1), 0, NULL, P31_TDB);
}

static p31_entity make_surface(p31_view *view) {
    return surface_in(view, disc(view, 0, 0, 1));
}

static p31_entity make_solid(p31_view *view) {
    return p31_sph_gen(view, 1, make_point(view), P31_TDB);
}

static p31_entity make_hatching(p31_view *view) {
    return p31_fsh_gen(view, make_point(view), 1, 0, 45);
}

/* A group of the entity, two levels down, and of one that has no style. */
static p31_entity bury(p31_view *view, p31_entity name) {
    return p31_gather_ent_grp(view, 2,
                              (p31_entity[]){p31_gather_ent_grp(view, 1, &name), frame_at(view, 0, 0, 0)});
}

typedef struct external_style {
    void (*set)(p31_view *, const char *, const char *);
    void (*inquire)(p31_view *, const char **, const char **, bool *);
    void (*change)(p31_view *, p31_entity, const char *, const char *);
    void (*retrieve)(p31_view *, p31_entity, const char **, const char **);
    p31_entity (*make)(p31_view *);
    int power;
    const char *first, *other;
} external_style;

#define FOUR(name) p31_set_##name, p31_inq_##name, p31_chg_##name, p31_retrieve_##name

static const external_style external_styles[] = {
    {FOUR(point_style), make_point, 1, "asterisk_point", "x_point"},
    {FOUR(curve_style), make_line, 1, "plain_solid_line", "virtual_line"},
    {FOUR(curve_style), make_solid, 3, "plain_solid_line", "plain_dashed_line_thin"},
    {FOUR(fill_area_style), make_area, 1, "opaque_fill_area", "empty_fill_area"},
    {FOUR(surface_style), make_surface, 2, "solid_surface", "solid_surface"},
    {FOUR(surface_style), make_solid, 3, "solid_surface", "solid_surface"},
};

static void check_external_style(const external_style *style) {
    p31_view *view = test_view(style->power);
    const char *source = NULL, *id = NULL;
    DOES(view, style->inquire(view, &source, &id, NULL));
    CHECK(strcmp(source, "ISO_13584_31") == 0 && strcmp(id, style->first) == 0);
    const p31_entity before = style->make(view);
    DOES(view, style->set(view, "iso_13584_31", style->other));
    DOES(view, style->retrieve(view, before, &source, &id));
    CHECK_TEXT(id, style->first);
    const p31_entity after = style->make(view);
    style->retrieve(view, after, &source, &id);
    CHECK(strcmp(source, "ISO_13584_31") == 0 && strcmp(id, style->other) == 0);

    /* 5.3.6: the default stands in for the style of a protocol that is not implemented. */
    DOES(view, style->change(view, bury(view, after), "iso_13584-101", "Own style"));
    style->retrieve(view, after, &source, &id);
    CHECK(strcmp(source, "ISO_13584_31") == 0 && strcmp(id, style->first) == 0);
    style->inquire(view, &source, &id, NULL);
    CHECK_TEXT(id, style->other);
    DOES(view, style->set(view, "ISO_13584-101", "Own style"));
    style->inquire(view, &source, &id, NULL);
    CHECK(strcmp(source, "ISO_13584_31") == 0 && strcmp(id, style->first) == 0);

    char too_long[P31_MAX_STRING + 2] = "";
    memset(too_long, 's', P31_MAX_STRING + 1);
    const struct {
        int number;
        const char *source, *id;
    } faults[] = {{209, "ISO_13584-101", too_long},
                  {401, "ISO_13584-1x1", "a"},
                  {401, "ISO_13584-1011", "a"},
                  {402, "ISO_13584_31", "sparkling"},
                  {402, "ISO_13584-101", ""}};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        FAILS(view, faults[i].number, style->set(view, faults[i].source, faults[i].id));
        FAILS(view, faults[i].number, style->change(view, after, faults[i].source, faults[i].id));
    }
}

TEST(styles, with_a_source) {
    for (size_t i = 0; i < sizeof external_styles / sizeof *external_styles; i++)
        check_external_style(&external_styles[i]);
}

static const struct {
    void (*set)(p31_view *, const char *);
    void (*inquire)(p31_view *, const char **, bool *);
    void (*change)(p31_view *, p31_entity, const char *);
    void (*retrieve)(p31_view *, p31_entity, const char **);
    p31_entity (*make)(p31_view *);
    const char *first, *other, *other_given_out;
} named_styles[] = {
    {FOUR(hatching_width), make_hatching, "thin_hatch_line", "Thick_Hatching_Line", "thick_hatching_line"},
    {FOUR(hatching_width), make_hatching, "thin_hatch_line", "thick_hatch_line", "thick_hatch_line"},
    {FOUR(hatching_curve_font), make_hatching, "continuous", "CHAIN_DOUBLE_DASH", "chain_double_dash"},
    {FOUR(hatching_colour), make_hatching, "hatch_line_colour", "Hatch_Line_Colour", "hatch_line_colour"},
    {FOUR(hidden_line_aspect), make_area, "hidden_line_invisible", "hidden_line_dashed",
     "hidden_line_dashed"},
};

TEST(styles, with_a_name) {
    for (size_t i = 0; i < sizeof named_styles / sizeof *named_styles; i++) {
        p31_view *view = test_view(1);
        const char *name = NULL;
        DOES(view, named_styles[i].inquire(view, &name, NULL));
        CHECK_TEXT(name, named_styles[i].first);
        DOES(view, named_styles[i].set(view, named_styles[i].other));
        const p31_entity entity = named_styles[i].make(view), copy = p31_dup_ent(view, entity, P31_TDB);
        DOES(view, named_styles[i].change(view, bury(view, entity), named_styles[i].first));
        DOES(view, named_styles[i].retrieve(view, entity, &name));
        CHECK_TEXT(name, named_styles[i].first);
        named_styles[i].retrieve(view, copy, &name);
        CHECK_TEXT(name, named_styles[i].other_given_out);
        FAILS(view, 6, named_styles[i].set(view, ""));
        FAILS(view, 6, named_styles[i].change(view, entity, NULL));
    }
}

TEST(styles, view_levels) {
    p31_view *view = test_view(1);
    double level = 9;
    DOES(view, p31_set_relative_view_level(view, -2.5));
    DOES(view, p31_inq_relative_view_level(view, &level, NULL));
    CHECK_NEAR(level, -2.5, 0);
    const p31_entity line = make_line(view);
    DOES(view, p31_retrieve_relative_view_level(view, line, &level));
    CHECK_NEAR(level, -2.5, 0);
    DOES(view, p31_chg_relative_view_level(view, bury(view, line), 3));
    FAILS(view, 7, p31_set_relative_view_level(view, 5e-4));
    FAILS(view, 7, p31_chg_relative_view_level(view, line, INFINITY));
    p31_fix_ent(view, 1, &line);
    CHECK(view->part->items.items[0].look.level == 3 && view->part->items.items[0].virtually_sent);
}

TEST(styles, of_entities_outside_hidden_line_removal) {
    for (int power = 1; power <= 2; power++) {
        p31_view *view = test_view(power);
        p31_set_hidden_line_involvement(view, power == 2);
        const p31_entity line = make_line(view);
        const char *aspect = NULL;
        DOES(view, p31_retrieve_hidden_line_aspect(view, line, &aspect));
        CHECK_TEXT(aspect, "");
        FAILS(view, 404, p31_chg_relative_view_level(view, line, 1));
        FAILS(view, 404, p31_chg_hidden_line_aspect(view, line, "hidden_line_dashed"));
        DOES(view, p31_chg_relative_view_level(view, make_point(view), 1));
        DOES(view, p31_chg_relative_view_level(view, bury(view, line), 1));
        p31_fix_ent(view, 1, &line);
        CHECK(!view->part->items.items[0].virtually_sent);
    }
}
