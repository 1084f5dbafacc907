/* Views with curves, surfaces, styles and sets; KIND names one. */
#include "build.h"

#define STANDARD "ISO_13584_31"

/* One curve of each kind, and a point. */
static void curves(void) {
    send(line(point(0, 0, 0), point(30, 40, 0)));
    send(p31_circle_rad_a2p(v, 5, at(0, 0, 0), false, P31_TDB));
    send(p31_arc_3_pnt(v, point(0, -3, 0), point(-3, 0, 0), point(3, 0, 0), P31_TDB));
    send(p31_elc_gen(v, 2, 5, 300, 30, at(1, 1, 0), true, P31_TDB));
    send(p31_elc_gen(v, 5, 2, 100, 10, at(1, 1, 0), false, P31_TDB));
    send(p31_par_gen(v, 2, 90, 270, at(0, 0, 0), P31_TDB));
    send(p31_hyp_gen(v, 3, 4, 270, 90, at(0, 0, 0), P31_TDB));
    send(through(LIST(point(0, 0, 0), point(3, 4, 0), point(3, 10, 0))));
    send(through(LIST(point(0, 1, 0), point(2, 1, 0))));
    p31_entity arc = p31_arc_3_pnt(v, point(20, 0, 0), point(22, 2, 0), point(24, 0, 0), P31_TDB);
    send(contour(LIST(arc, line(point(20, 0, 0), point(24, 0, 0)))));
    send(point(7, 7, 0));
}

/* Ten level lines cross a square, and four of them its hole. */
static void hatched(bool with_outline) {
    p31_entity outline = rectangle(0, 0, 10, 10);
    p31_entity area = p31_afa_gen(v, outline, LIST(rectangle(3, 3, 7, 7)), P31_TDB);
    p31_hatch_afa(v, p31_fsh_gen(v, point(0, 0.5, 0), 1, 0, 0), area, point(0, 0.5, 0));
    send(area);
    if (with_outline)
        send(outline);
}

static void sheet(void) {
    send(face(LIST(rectangle(0, 10, 20, 0), ring(5, 5, 2))));
}

static void mixed(void) {
    p31_open_set(v, "body");
    send(block(at(0, 0, 5), 1, 2, 3));
    p31_open_set(v, "it's 5\" \\ \xC3\xA9");
    sheet();
    p31_close_set(v);
    p31_close_set(v);
    send(line(point(0, 0, -1), point(0, 0, -8)));
    send(at(1, 2, 3));
}

static void styled(void) {
    p31_set_curve_style(v, STANDARD, "alternate_long_dash_dot_line_thin");
    send(line(point(0, 0, 0), point(10, 0, 0)));
    p31_set_curve_style(v, STANDARD, "virtual_line");
    send(line(point(0, 1, 0), point(10, 1, 0)));
    p31_set_point_style(v, STANDARD, "circle_point");
    send(point(1, 1, 0));
}

void p31_program(p31_view *view) {
    v = view;
    const char *kind = p31_param_text(view, "kind");
    p31_param_real_or(view, "bore", 8.4);
    p31_param_integer_or(view, "holes", 6);
    if (strcmp(kind, "curves") == 0)
        curves();
    else if (strncmp(kind, "hatched", strlen("hatched")) == 0)
        hatched(strcmp(kind, "hatched") != 0);
    else if (strcmp(kind, "sheet") == 0)
        sheet();
    else if (strcmp(kind, "mixed") == 0)
        mixed();
    else if (strcmp(kind, "styled") == 0)
        styled();
    else
        send(towards(1, 0, 0));
}
