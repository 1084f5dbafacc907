/* Builds a view from a script in postfix notation, so that a test case is one line:
 *
 *      {shank} 0 0 0 p 0 0 20 p 5 cylinder ; {axis=centre_axis(shank)} 0 0 0 p 0 0 1 p line ;
 *
 * {NAME} opens a set. `!` sends the entities on the stack, and `;` does so and closes the set. The operands of
 * each word stand beside it below; capitals are entities. */
#ifndef TESTDATA_DERIVED_SCENE_H
#define TESTDATA_DERIVED_SCENE_H

#include <plib31.h>
#include <plib31/number.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct scene {
    p31_view *view;
    double numbers[16];
    p31_entity entities[256];
    int number_count, entity_count;
} scene;

static const double *scene_numbers(scene *s, int count) {
    return s->numbers + (s->number_count -= count);
}

static const p31_entity *scene_entities(scene *s, int count) {
    return s->entities + (s->entity_count -= count);
}

/* A placement at the first of two points, with z (in 2D, x) toward the second. */
static p31_entity scene_frame(scene *s) {
    const p31_entity *e = scene_entities(s, 2);
    const p31_entity way = p31_dir_2_pnt(s->view, e[0], e[1], P31_TDB);
    int power = 0;
    bool failed;
    p31_inq_geometrical_power(s->view, &power, &failed);
    return p31_a2p_2_dir(s->view, e[0], way, power == 1 ? way : p31_dir_component(s->view, 3, 1, 2, P31_TDB), P31_TDB);
}

static p31_entity scene_axis(scene *s, double *length) {
    const p31_entity *e = scene_entities(s, 2);
    *length = p31_distance_2_pnt(s->view, e[0], e[1]);
    return p31_a1p_2_pnt(s->view, e[0], e[1], P31_TDB);
}

static p31_entity scene_polygon(scene *s) {
    const int count = (int)*scene_numbers(s, 1);
    const p31_entity *corners = scene_entities(s, count);
    p31_entity sides[64];
    for (int i = 0; i < count; i++)
        sides[i] = p31_lin_2_pnt(s->view, corners[i], corners[(i + 1) % count], P31_TDB);
    return p31_ctr_gen(s->view, count, sides, P31_TDB);
}

/* A placement along the axes of the reference system. */
static p31_entity scene_corner(scene *s) {
    return p31_a2p_2_dir_xy(s->view, *scene_entities(s, 1), p31_dir_component(s->view, 1, 0, 0, P31_TDB),
                            p31_dir_component(s->view, 0, 1, 0, P31_TDB), P31_TDB);
}

static p31_entity scene_polar(p31_view *view, double radians, double radius, double z) {
    return p31_pnt_cartesian_absolute(view, radius * cos(radians), radius * sin(radians), z, P31_TDB);
}

#define IS(text) (strcmp(word, text) == 0)

static p31_entity scene_figure(scene *s, const char *word) {
    p31_view *view = s->view;
    const double *n;
    const p31_entity *e;
    double length;
    if (IS("p")) /* x y z */
        return n = scene_numbers(s, 3), p31_pnt_cartesian_absolute(view, n[0], n[1], n[2], P31_TDB);
    if (IS("polar")) /* angle radius z */
        return n = scene_numbers(s, 3), scene_polar(view, n[0] * acos(-1) / 180, n[1], n[2]);
    if (IS("line")) /* FROM TO */
        return e = scene_entities(s, 2), p31_lin_2_pnt(view, e[0], e[1], P31_TDB);
    if (IS("axis")) /* FROM TO */
        return scene_axis(s, &length);
    if (IS("frame")) /* FROM TO */
        return scene_frame(s);
    if (IS("circle")) /* CENTRE radius */
        return p31_circle_rad_a2p(view, *scene_numbers(s, 1), scene_corner(s), true, P31_TDB);
    if (IS("ellipse")) /* CENTRE a b */
        return n = scene_numbers(s, 2), p31_ellipse_2_diameter_a2p(view, n[0], n[1], scene_corner(s), true, P31_TDB);
    if (IS("arc")) /* FROM THROUGH TO */
        return e = scene_entities(s, 3), p31_arc_3_pnt(view, e[0], e[1], e[2], P31_TDB);
    if (IS("polygon")) /* CORNER... count */
        return scene_polygon(s);
    if (IS("contour")) /* CURVE */
        return p31_ctr_gen(view, 1, scene_entities(s, 1), P31_TDB);
    if (IS("surface")) /* CONTOUR */
        return p31_aps_gen(view, *scene_entities(s, 1), 0, NULL, P31_TDB);
    if (IS("pierced")) /* OUTLINE HOLE */
        return e = scene_entities(s, 2), p31_aps_gen(view, e[0], 1, &e[1], P31_TDB);
    if (IS("area")) /* CONTOUR */
        return p31_afa_gen(view, *scene_entities(s, 1), 0, NULL, P31_TDB);
    return 0;
}

static p31_entity scene_solid(scene *s, const char *word) {
    p31_view *view = s->view;
    const double *n;
    const p31_entity *e;
    double length;
    const p31_entity axis = IS("cylinder") || IS("cone") || IS("torus") || IS("revolve") ? scene_axis(s, &length) : 0;
    if (IS("cylinder")) /* FROM TO radius */
        return p31_cyl_gen(view, *scene_numbers(s, 1), length, axis, P31_TDB);
    if (IS("cone")) /* FROM TO radius angle */
        return n = scene_numbers(s, 2), p31_con_gen(view, n[1], length, n[0], axis, P31_TDB);
    if (IS("torus")) /* CENTRE TO major minor */
        return n = scene_numbers(s, 2), p31_tor_gen(view, n[0], n[1], axis, P31_TDB);
    if (IS("revolve")) /* SURFACE FROM TO angle */
        return p31_sld_revolution(view, *scene_entities(s, 1), *scene_numbers(s, 1), axis, P31_TDB);
    if (IS("sphere")) /* CENTRE radius */
        return p31_sph_gen(view, *scene_numbers(s, 1), *scene_entities(s, 1), P31_TDB);
    if (IS("block")) /* CORNER x y z */
        return n = scene_numbers(s, 3), p31_blk_gen(view, n[0], n[1], n[2], scene_corner(s), P31_TDB);
    if (IS("wedge")) /* CORNER x y z ltx */
        return n = scene_numbers(s, 4), p31_wdg_gen(view, n[0], n[1], n[2], n[3], scene_corner(s), P31_TDB);
    if (IS("extrude")) /* SURFACE depth, along z */
        return p31_sld_extrusion(view, *scene_entities(s, 1), p31_dir_component(view, 0, 0, 1, P31_TDB),
                                 *scene_numbers(s, 1), P31_TDB);
    if (IS("below")) /* FROM TO */
        return p31_hss_gen(view, scene_frame(s), true);
    if (!IS("or") && !IS("and") && !IS("less"))
        return 0;
    e = scene_entities(s, 2);
    return (IS("or") ? p31_union_sld : IS("and") ? p31_intersection_sld : p31_difference_sld)(view, e[0], e[1], P31_TDB);
}

static void scene_word(scene *s, const char *word) {
    if (p31_real_parse(&s->numbers[s->number_count], word, strlen(word))) {
        s->number_count++;
    } else if (IS("!") || IS(";")) {
        if (s->entity_count > 0)
            p31_fix_ent(s->view, s->entity_count, s->entities);
        s->entity_count = 0;
        if (IS(";"))
            p31_close_set(s->view);
    } else {
        const p31_entity figure = scene_figure(s, word);
        const p31_entity made = figure || p31_view_error(s->view) ? figure : scene_solid(s, word);
        s->entities[s->entity_count++] = made;
    }
}

static void scene_build(p31_view *view, const char *script) {
    scene s = {.view = view};
    while (*(script += strspn(script, " ")) && !p31_view_error(view)) {
        const int is_set = *script == '{';
        const int length = (int)strcspn(script, is_set ? "}" : " ");
        char word[256];
        snprintf(word, sizeof word, "%.*s", length - is_set, script + is_set);
        if (is_set)
            p31_open_set(view, word);
        else
            scene_word(&s, word);
        script += length + is_set;
    }
}

#endif
