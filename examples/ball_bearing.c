/* Deep groove ball bearing, without its cage. Only the boundary dimensions are standard; the inside is in
 * proportion to them. At power 1: a half section through one ball. */
#include "shapes.h"

#include <math.h>

typedef struct bearing {
    double inner, outer, width;
    double pitch;  /* The radius at which the balls run. */
    double ball;   /* Their radius. */
    double fillet; /* Of the rings' outer edges. */
} bearing;

/* A ring from its seat to its shoulder, which has the groove and is 0.6 ball radii from the pitch circle. */
static p31_entity ring(p31_view *view, const bearing *b, double seat) {
    const double side = seat > b->pitch ? 1 : -1;
    const double shoulder = b->pitch + side * 0.6 * b->ball;
    const double middle = b->width / 2;
    const corner corners[] = {
        {.r = seat, .z = 0, .fillet = b->fillet},
        {.r = seat, .z = b->width, .fillet = b->fillet},
        {.r = shoulder, .z = b->width},
        {.r = shoulder, .z = middle + 0.8 * b->ball},
        {.r = b->pitch + side * b->ball, .z = middle, .on_arc = true},
        {.r = shoulder, .z = middle - 0.8 * b->ball},
        {.r = shoulder, .z = 0},
    };
    return section(view, corners, COUNT(corners));
}

static void send_solids(p31_view *view, const bearing *b) {
    const p31_entity rings[] = {turned(view, ring(view, b, b->inner)), turned(view, ring(view, b, b->outer))};
    p31_open_set(view, "body");
    send_set(view, "inner ring", &rings[0], 1);
    send_set(view, "outer ring", &rings[1], 1);
    p31_close_set(view);
    const int count = (int)floor(1.9 * b->pitch / b->ball);
    p31_open_set(view, "balls");
    for (int i = 0; i < count; i++)
        p31_sph_gen(view, b->ball,
                    p31_pnt_cylinder_absolute(view, 360.0 * i / count, b->pitch, b->width / 2, P31_TDB),
                    P31_CAD);
    p31_close_set(view);
    send_centre_plane(view, "middle=centre_plane(body, balls)", b->width / 2, true);
}

/* The opaque outline lies between the cut and its mirror image, which hidden-line removal leaves dashed. */
static void send_half_section(p31_view *view, const bearing *b) {
    const p31_entity axis = p31_lin_2_pnt(view, at(view, 0, 0), at(view, 0, 1), P31_TDB);
    const double ball_place[] = {0, 0, 0, b->width / 2, b->pitch, 0};
    const p31_entity centre = p31_a2p_position_relative(view, ball_place, P31_TDB);
    p31_set_hidden_line_aspect(view, "hidden_line_dashed");
    const p31_entity ball = p31_circle_rad_a2p(view, b->ball, centre, true, P31_TDB);
    const p31_entity cuts[] = {ring(view, b, b->inner), ring(view, b, b->outer),
                               p31_ctr_gen(view, 1, &ball, P31_TDB)};
    const corner outline[] = {{.r = -b->outer, .fillet = b->fillet},
                              {.r = b->outer, .fillet = b->fillet},
                              {.r = b->outer, .z = b->width, .fillet = b->fillet},
                              {.r = -b->outer, .z = b->width, .fillet = b->fillet}};
    p31_open_set(view, "outside");
    for (int i = 0; i < COUNT(cuts); i++)
        p31_dup_mirror_ent(view, cuts[i], axis, P31_CAD);
    p31_set_relative_view_level(view, 1);
    p31_afa_gen(view, section(view, outline, COUNT(outline)), 0, NULL, P31_CAD);
    p31_close_set(view);

    p31_set_relative_view_level(view, 2);
    p31_entity areas[COUNT(cuts)];
    for (int i = 0; i < COUNT(cuts); i++)
        areas[i] = p31_afa_gen(view, cuts[i], 0, NULL, P31_TDB);
    for (int i = 0; i < 2; i++) {
        const p31_entity hatching = p31_fsh_gen(view, at(view, 0, 0), b->width / 10, 0, 45 + 90 * i);
        p31_hatch_afa(view, hatching, areas[i], p31_pnt_begin_ent(view, cuts[i], P31_TDB));
    }
    send_set(view, "section", areas, COUNT(areas));
}

void p31_program(p31_view *view) {
    bearing b;
    b.inner = p31_param_real(view, "bore") / 2;
    b.outer = p31_param_real(view, "outside_dia") / 2;
    b.width = p31_param_real(view, "width");
    b.pitch = (b.inner + b.outer) / 2;
    b.ball = 0.3 * (b.outer - b.inner);
    b.fillet = b.ball / 6;
    if (p31_view_error(view))
        return;
    if (is_drawing(view))
        send_half_section(view, &b);
    else
        send_solids(view, &b);
    send_axis(view, 0, b.width);
}
