/* Contours, faces and 2D scenes of any size: WORK is members, holes, curves or areas. */
#include <math.h>
#include <plib31.h>
#include <stdlib.h>
#include <string.h>

static p31_entity point(p31_view *view, double x, double y) {
    return p31_pnt_cartesian_absolute(view, x, y, 0, P31_TDB);
}

static p31_entity rectangle(p31_view *view, double left, double bottom, double width, double height) {
    const double x[] = {left, left + width, left + width, left, left},
                 y[] = {bottom, bottom, bottom + height, bottom + height, bottom}, z[5] = {0};
    const p31_entity sides = p31_pln_cartesian_coordinate(view, 5, x, y, z, P31_TDB);
    return p31_ctr_gen(view, 1, &sides, P31_TDB);
}

/* A star with long spikes, whose lines come in no order. */
static void make_members(p31_view *view, int count, p31_entity *names) {
    for (int i = 0; i < count; i++) {
        p31_entity ends[2];
        for (int end = 0; end < 2; end++) {
            const long corner = (i * 7919L + end) % count;
            const double angle = 8 * atan(1) * (double)corner / count, radius = corner % 2 ? 2000 : 1000;
            ends[end] = point(view, 3000 + radius * cos(angle), 3000 + radius * sin(angle));
        }
        names[i] = p31_lin_2_pnt(view, ends[i % 2], ends[1 - i % 2], P31_TDB);
    }
    p31_ctr_gen(view, count, names, P31_CAD);
}

static void make_holes(p31_view *view, int count, p31_entity *names) {
    const int row = (int)sqrt(count) + 1;
    for (int i = 0, y = 2; i < count; i++, y += i % row ? 0 : 4)
        names[i] = rectangle(view, 2 + 4 * (i % row), y, 2, 2);
    p31_aps_gen(view, rectangle(view, 0, 0, 4 * row + 4, 4 * row + 4), count, names, P31_CAD);
}

/* Each line passes under a square of its own. */
static void make_curves(p31_view *view, int count) {
    const int row = (int)sqrt(count) + 1;
    for (int i = 0, y = 0; i < count; i++, y += i % row ? 0 : 5) {
        const double x = 5 * (i % row);
        p31_set_relative_view_level(view, 0);
        p31_lin_2_pnt(view, point(view, x, y), point(view, x + 4, y + 2), P31_CAD);
        p31_set_relative_view_level(view, 1);
        p31_afa_gen(view, rectangle(view, x + 1, y, 2, 2), 0, NULL, P31_CAD);
    }
}

/* Each square lies partly under all the later ones. */
static void make_areas(p31_view *view, int count) {
    for (int i = 0; i < count; i++) {
        p31_set_relative_view_level(view, i * 0.01);
        p31_afa_gen(view, rectangle(view, i * 0.01, i * 0.01, 2000, 2000), 0, NULL, P31_CAD);
    }
}

void p31_program(p31_view *view) {
    const char *work = p31_param_text(view, "WORK");
    const int count = p31_param_integer(view, "COUNT");
    p31_entity *names = count > 0 ? calloc((size_t)count, sizeof *names) : NULL;
    if (!names)
        p31_param_refuse(view, "COUNT", "it must be above zero, and fit in memory");
    else if (strcmp(work, "members") == 0)
        make_members(view, count, names);
    else if (strcmp(work, "holes") == 0)
        make_holes(view, count, names);
    else if (strcmp(work, "curves") == 0)
        make_curves(view, count);
    else
        make_areas(view, count);
    free(names);
}
