/* A supplier's program that does N units of one KIND of work, for series_growth.py. */
#include <plib31.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct place {
    double x, y;
} place;

/* Units are laid out on a square grid, 4 apart, with room for 3 by 3 in each cell. */
static place cell(int index, int count) {
    const int side = (int)ceil(sqrt(count));
    const int row = index / side;
    return (place){4.0 * (index % side) + 1, 4.0 * row + 1};
}

static double grid_width(int count) {
    return 4 * ceil(sqrt(count)) + 1;
}

static p31_entity point(p31_view *view, double x, double y) {
    return p31_pnt_cartesian_absolute(view, x, y, 0, P31_TDB);
}

static void send_line(p31_view *view, place at) {
    p31_lin_2_pnt(view, point(view, at.x, at.y + 1), point(view, at.x + 3, at.y + 1), P31_CAD);
}

static void entities(p31_view *view, int count, p31_entity *names) {
    for (int i = 0; i < count; i++)
        names[i] =
            p31_lin_2_pnt(view, point(view, cell(i, count).x, cell(i, count).y), point(view, 0, 0), P31_TDB);
    p31_fix_ent(view, count, names);
}

/* A plate 2 thick, drilled `depth` deep one hole after another. */
static void drill(p31_view *view, int count, double depth, p31_entity *names) {
    const p31_entity up = p31_dir_component(view, 0, 0, 1, P31_TDB);
    names[0] =
        p31_blk_gen(view, grid_width(count), grid_width(count), 2, p31_a2p_ref_sys(view, P31_TDB), P31_TDB);
    for (int i = 0; i < count; i++) {
        const p31_entity axis =
            p31_a1p_gen(view, point(view, cell(i, count).x + 1, cell(i, count).y + 1), up, P31_TDB);
        names[0] = p31_difference_sld(view, names[0], p31_cyl_gen(view, 1, depth, axis, P31_TDB), P31_TDB);
    }
    p31_fix_ent(view, 1, names);
}

static void sets(p31_view *view, int count) {
    for (int i = 0; i < count; i++) {
        char name[32];
        snprintf(name, sizeof name, "set %d", i);
        p31_open_set(view, name);
        send_line(view, cell(i, count));
        p31_close_set(view);
    }
}

void p31_program(p31_view *view) {
    const char *kind = p31_param_text(view, "KIND");
    const int count = p31_param_integer(view, "N");
    p31_entity *names = count > 0 ? calloc((size_t)count, sizeof *names) : NULL;
    if (!names)
        p31_param_refuse(view, "N", "there is no room for so many");
    else if (strcmp(kind, "entities") == 0)
        entities(view, count, names);
    else if (strcmp(kind, "through") == 0 || strcmp(kind, "blind") == 0)
        drill(view, count, strcmp(kind, "blind") == 0 ? 1 : 2, names);
    else if (strcmp(kind, "sets") == 0)
        sets(view, count);
    else
        p31_param_refuse(view, "KIND", "it is no kind of work");
    free(names);
}
