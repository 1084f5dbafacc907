/* Small outline package with two rows of gull-wing leads, which stand on z = 0. */
#include "shapes.h"

static const double STANDOFF = 0.15, LEAD_WIDTH = 0.41, LEAD_THICKNESS = 0.2, SHOULDER = 0.3;

/* `side` is 1 or -1. The lead leaves the body at `level`, and its near face is at `y`. */
static void send_lead(p31_view *view, double side, double body, double span, double level, double y) {
    const double t = LEAD_THICKNESS;
    const double knee = body + SHOULDER;
    const corner corners[] = {{.r = side * body, .z = level},
                              {.r = side * knee, .z = level, .fillet = t / 2},
                              {.r = side * knee, .z = 0, .fillet = 1.5 * t},
                              {.r = side * span, .z = 0},
                              {.r = side * span, .z = t},
                              {.r = side * (knee + t), .z = t, .fillet = t / 2},
                              {.r = side * (knee + t), .z = level + t, .fillet = 1.5 * t},
                              {.r = side * body, .z = level + t}};
    const p31_entity face = p31_aps_gen(view, section(view, corners, COUNT(corners)), 0, NULL, P31_TDB);
    const p31_entity lead =
        p31_sld_extrusion(view, face, p31_dir_component(view, 0, 1, 0, P31_TDB), LEAD_WIDTH, P31_TDB);
    p31_dup_shift_displacement_ent(view, lead, 0, y, 0, P31_CAD);
}

void p31_program(p31_view *view) {
    const int per_side = p31_param_integer(view, "pins") / 2;
    const double pitch = p31_param_real(view, "pitch");
    const double length = p31_param_real(view, "length");
    const double width = p31_param_real(view, "width");
    const double height = p31_param_real(view, "height");
    const double span = p31_param_real(view, "span");
    const double placing[] = {0, 0, 0, -width / 2, -length / 2, STANDOFF};
    const p31_entity block = p31_blk_gen(view, width, length, height - STANDOFF,
                                         p31_a2p_position_relative(view, placing, P31_TDB), P31_TDB);
    /* A dimple marks pin 1. */
    const p31_entity mark = p31_a1p_gen(
        view, p31_pnt_cartesian_absolute(view, 0.8 - width / 2, length / 2 - 0.8, height - 0.1, P31_TDB),
        p31_dir_component(view, 0, 0, 1, P31_TDB), P31_TDB);
    const p31_entity body =
        p31_difference_sld(view, block, p31_cyl_gen(view, 0.3, 1, mark, P31_TDB), P31_TDB);
    send_set(view, "body", &body, 1);
    p31_open_set(view, "leads");
    for (int i = 0; i < 2 * per_side; i++)
        send_lead(view, i < per_side ? -1 : 1, width / 2, span / 2, height / 2,
                  (i % per_side - (per_side - 1) / 2.0) * pitch - LEAD_WIDTH / 2);
    p31_close_set(view);
}
