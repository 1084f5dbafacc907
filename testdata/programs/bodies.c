/* The body that `shape` names, about the point (x, 0, 0). With `annotated`, its set also has an axis, a
 * point and a plane. */
#include <plib31.h>

#include <string.h>

typedef struct maker {
    p31_view *view;
    double x;
} maker;

static p31_entity point(maker m, double x, double y, double z) {
    return p31_pnt_cartesian_absolute(m.view, m.x + x, y, z, P31_TDB);
}

static p31_entity axis(maker m, double z) {
    return p31_a1p_2_pnt(m.view, point(m, 0, 0, z), point(m, 0, 0, z + 1), P31_TDB);
}

static p31_entity frame(maker m, double z) {
    return p31_a2p_3_pnt(m.view, point(m, 0, 0, z), point(m, 0, 0, z + 1), point(m, 1, 0, z), P31_TDB);
}

static void send_disc(maker m) {
    const p31_entity rim = p31_circle_rad_a2p(m.view, 4, frame(m, 0), true, P31_TDB);
    p31_aps_gen(m.view, p31_ctr_gen(m.view, 1, &rim, P31_TDB), 0, NULL, P31_CAD);
}

static void send_body(maker m, const char *shape) {
    p31_view *view = m.view;
    if (strcmp(shape, "block") == 0)
        p31_blk_gen(view, 2, 3, 4, frame(m, 0), P31_CAD);
    else if (strcmp(shape, "foil") == 0)
        p31_blk_gen(view, 900, 900, 0.002, frame(m, 0), P31_CAD);
    else if (strcmp(shape, "cone") == 0)
        p31_con_gen(view, 45, 3, 0, axis(m, 0), P31_CAD);
    else if (strcmp(shape, "torus") == 0)
        p31_tor_gen(view, 5, 2, axis(m, 0), P31_CAD);
    else if (strcmp(shape, "tube") == 0)
        p31_difference_sld(view, p31_cyl_gen(view, 5, 2, axis(m, 0), P31_TDB),
                           p31_cyl_gen(view, 3, 4, axis(m, -1), P31_TDB), P31_CAD);
    else if (strcmp(shape, "hollow") == 0)
        p31_difference_sld(view, p31_sph_gen(view, 5, point(m, 0, 0, 0), P31_TDB),
                           p31_sph_gen(view, 3, point(m, 0, 0, 0), P31_TDB), P31_CAD);
    else if (strcmp(shape, "ledge") == 0) /* Its step is narrower than any file's rounding. */
        p31_union_sld(view, p31_blk_gen(view, 1000, 1000, 2, frame(m, 0), P31_TDB),
                      p31_blk_gen(view, 1000.00002, 1000, 2, frame(m, 2), P31_TDB), P31_CAD);
    else if (strcmp(shape, "disc") == 0)
        send_disc(m);
}

void p31_program(p31_view *view) {
    const maker m = {view, p31_param_real_or(view, "x", 0)};
    p31_open_set(view, p31_param_text_or(view, "set", "body"));
    send_body(m, p31_param_text(view, "shape"));
    if (p31_param_logical_or(view, "annotated", false)) {
        p31_open_set(view, "marks");
        p31_lin_2_pnt(view, point(m, 0, 0, -1), point(m, 0, 0, 7), P31_CAD);
        p31_pnt_cartesian_absolute(view, 1, 2, 3, P31_CAD);
        send_disc(m);
        p31_close_set(view);
    }
    p31_close_set(view);
}
