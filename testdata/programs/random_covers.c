/* Hatched areas and curves at random levels. Whole numbers make many of them share or touch boundaries, and NUDGE
 * moves each a little off. plib31: power=1 */
#include <plib31.h>

typedef struct scene {
    p31_view *view;
    unsigned state;
    double nudge;
} scene;

static int pick(scene *s, int low, int high) {
    s->state = s->state * 1664525U + 1013904223U;
    return low + (int)(s->state >> 16) % (high - low + 1);
}

static p31_entity point(p31_view *view, double x, double y) {
    return p31_pnt_cartesian_absolute(view, x, y, 0, P31_TDB);
}

static p31_entity closed_curve(scene *s, p31_entity place, double x, double y) {
    const double a = pick(s, 2, 6), b = pick(s, 2, 6), xs[] = {x - a, x + a, x + a, x - a, x - a}, ys[] = {y - b, y - b, y + b, y + b, y - b};
    switch (pick(s, 0, 2)) {
    case 0: return p31_pln_cartesian_coordinate(s->view, 5, xs, ys, NULL, P31_TDB);
    case 1: return p31_circle_rad_a2p(s->view, a, place, pick(s, 0, 1), P31_TDB);
    default: return p31_ellipse_2_diameter_a2p(s->view, a, b, place, pick(s, 0, 1), P31_TDB);
    }
}

static p31_entity figure(scene *s) {
    p31_view *view = s->view;
    double x = pick(s, 20, 36), y = pick(s, 20, 36);
    x += s->nudge * pick(s, -2, 2);
    y += s->nudge * pick(s, -2, 2);
    const p31_entity centre = point(view, x, y);
    const p31_entity place = p31_a2p_2_dir_xy(view, centre, p31_dir_component(view, 1, 0, 0, P31_TDB), p31_dir_component(view, 0, 1, 0, P31_TDB), P31_TDB);
    const int kind = pick(s, 0, 6);
    if (kind < 2)
        return kind ? p31_par_gen(view, 1, 40, 300, place, P31_TDB) : p31_hyp_gen(view, 2, 2, 55, 300, place, P31_TDB);
    const p31_entity rim = closed_curve(s, place, x, y), bore = p31_circle_rad_a2p(view, 1, place, true, P31_TDB);
    const p31_entity outline = p31_ctr_gen(view, 1, &rim, P31_TDB), hole = p31_ctr_gen(view, 1, &bore, P31_TDB);
    if (kind < 4)
        return kind == 2 ? rim : outline;
    const p31_entity area = p31_afa_gen(view, outline, pick(s, 0, 1), &hole, P31_TDB);
    p31_hatch_afa(view, p31_fsh_gen(view, centre, 1, 0, 45 * pick(s, 0, 4)), area, centre);
    return area;
}

void p31_program(p31_view *view) {
    scene s = {view, (unsigned)p31_param_integer(view, "SEED"), p31_param_real(view, "NUDGE")};
    for (char name[] = "a"; name[0] <= 'z'; name[0]++) {
        p31_open_set(view, name);
        p31_set_relative_view_level(view, pick(&s, 0, 9));
        p31_set_hidden_line_aspect(view, pick(&s, 0, 1) ? "hidden_line_dashed" : "hidden_line_invisible");
        const p31_entity made = figure(&s);
        p31_fix_ent(view, 1, &made);
        p31_close_set(view);
    }
}
