/* A sheet's overall dimensions: which view has each, which are diameters, and where they start. */
#include "base/error.h"
#include "export/drawing/sheet.h"
#include "shape/member.h"

/* Millimetres on paper */
#define DISTANCE 11.0      /* from a view to its dimension line */
#define PAST_TRACE 12.0    /* more, where the arrows of a section are in the way */
#define DIMENSION_BAND 6.0 /* beyond the line */
#define OUTSIDE_TEXT 14.0  /* beyond the view, for a short dimension */

#define ROUND_SHARE 1e-3 /* of a radius, by which a round outline may stray */

enum { SECTORS = 48, ROUND_SECTORS = 40, TOOTH_GAP = 2, ARC_SAMPLES = 2 * SECTORS };

static double span_of(const p31_box *box, bool upright) {
    return upright ? box->max.y - box->min.y : box->max.x - box->min.x;
}

/* Bodies are measured if there are any, and else all lines but centre lines and their like. */
static bool is_measured(const p31_flat_figure *figure, size_t index) {
    const p31_mark *mark = &figure->marks.items[index];
    if (figure->bodies.count > 0)
        return mark->kind == P31_MARK_STROKE && index >= figure->first_edge;
    return mark->kind == P31_MARK_STROKE && p31_pen_dash_count(mark->pen) <= 2;
}

typedef void stretch_visitor(void *context, const p31_curve *stretch);

static void visit_outline(const p31_flat_figure *figure, stretch_visitor *visit, void *context) {
    for (size_t i = 0; i < figure->marks.count; i++) {
        const p31_shape *shape = figure->marks.items[i].shape;
        for (size_t k = 0, count = is_measured(figure, i) ? p31_stretch_count(shape) : 0; k < count; k++) {
            const p31_curve stretch = p31_stretch(shape, k);
            visit(context, &stretch);
        }
    }
}

static void add_to_box(void *context, const p31_curve *stretch) {
    const p31_box box = p31_curve_box(stretch);
    p31_box_add_box(context, &box);
}

/* ---- Round outlines ---- */

typedef struct rim {
    p31_vec2 centre;
    double radius;
    bool exceeded, reached[SECTORS];
} rim;

static void compare_with_rim(void *context, const p31_curve *stretch) {
    rim *r = context;
    const int steps = stretch->kind == P31_CURVE_LINE ? 1 : ARC_SAMPLES;
    for (int i = 0; i <= steps && !r->exceeded; i++) {
        const p31_vec2 point =
            p31_planar_point(stretch, stretch->start + (stretch->end - stretch->start) * i / steps);
        const p31_vec2 out = p31_v2_sub(point, r->centre);
        const double excess = p31_v2_length(out) / r->radius - 1;
        r->exceeded = excess > ROUND_SHARE;
        if (fabs(excess) <= ROUND_SHARE)
            r->reached[(int)(p31_angle_wrap(p31_v2_angle(out)) / P31_TWO_PI * SECTORS) % SECTORS] = true;
    }
}

/* Whether all lies within the circle that fills the box, and reaches it nearly all the way round or, as a
 * gear does, at short intervals. */
static bool is_round(const p31_flat_figure *figure, const p31_box *box) {
    rim r = {p31_v3_xy(p31_v3_lerp(box->min, box->max, 0.5)), .radius = span_of(box, false) / 2};
    if (!(r.radius > P31_ZERO_VALUE) || fabs(span_of(box, true) / 2 - r.radius) > r.radius * ROUND_SHARE / 10)
        return false;
    visit_outline(figure, compare_with_rim, &r);
    int reached = 0, gap = 0, widest = 0;
    for (int i = 0; i < 2 * SECTORS; i++) {
        reached += i < SECTORS && r.reached[i];
        gap = r.reached[i % SECTORS] ? 0 : gap + 1;
        widest = gap > widest ? gap : widest;
    }
    return !r.exceeded && (reached >= ROUND_SECTORS || widest <= TOOTH_GAP);
}

void p31_panel_measure(p31_panel *panel, const p31_flat_figure *whole) {
    if (p31_box_is_empty(&panel->measured))
        visit_outline(whole, add_to_box, &panel->measured);
    panel->round = is_round(whole, &panel->measured);
}

/* ---- Choosing the views ---- */

typedef struct slot {
    int panel;
    bool upright;
} slot;

/* The two places where each of x, y and z can be dimensioned, the more usual first. */
static const slot SLOTS[3][2] = {{{P31_PANEL_FRONT, false}, {P31_PANEL_TOP, false}},
                                 {{P31_PANEL_TOP, true}, {P31_PANEL_SIDE, false}},
                                 {{P31_PANEL_FRONT, true}, {P31_PANEL_SIDE, true}}};

static bool meets_trace(const p31_drawing_sheet *sheet, const p31_panel *panel, bool upright) {
    return panel->traced &&
           fabs(p31_v3_dot(sheet->section.z, upright ? panel->eye.y : panel->eye.x)) > P31_EPS;
}

/* A cut view may lack the points to measure from, and a diameter reads best where it is seen as a length. */
static int drawback(const p31_drawing_sheet *sheet, slot s) {
    const p31_panel *panel = &sheet->panels[s.panel];
    return 4 * panel->cut + 2 * meets_trace(sheet, panel, s.upright) + panel->round;
}

static double distance_for(const p31_drawing_sheet *sheet, const p31_panel *panel, bool upright) {
    return DISTANCE + (meets_trace(sheet, panel, upright) ? PAST_TRACE : 0);
}

static void assign(p31_drawing_sheet *sheet, slot s, const char *prefix) {
    p31_panel *panel = &sheet->panels[s.panel];
    if (!(span_of(&panel->measured, s.upright) > P31_ZERO_VALUE))
        return;
    panel->dimensions[s.upright] = prefix;
    double *before = s.upright ? &panel->before.x : &panel->before.y;
    double *after = s.upright ? &panel->after.y : &panel->after.x;
    *before = fmax(*before, distance_for(sheet, panel, s.upright) + DIMENSION_BAND + (s.upright ? 2 : 0));
    if (span_of(&panel->measured, s.upright) < p31_box_diagonal(&sheet->panels[P31_PANEL_EXTRA].box) / 2 ||
        sheet->panel_count == 1)
        *after = fmax(*after, OUTSIDE_TEXT + (s.upright ? DIMENSION_BAND : 0));
}

static void plan_solid(p31_drawing_sheet *sheet) {
    const int round_count = sheet->panels[P31_PANEL_FRONT].round + sheet->panels[P31_PANEL_TOP].round +
                            sheet->panels[P31_PANEL_SIDE].round;
    const slot *diameter = NULL;
    for (size_t axis = 0; axis < P31_COUNT(SLOTS); axis++) {
        const slot *two = SLOTS[axis];
        const slot *best = &two[drawback(sheet, two[1]) < drawback(sheet, two[0])];
        if (!sheet->panels[two[0].panel].round && !sheet->panels[two[1].panel].round)
            assign(sheet, *best, "");
        else if (!diameter || drawback(sheet, *best) < drawback(sheet, *diameter))
            diameter = best;
    }
    if (diameter)
        assign(sheet, *diameter, round_count == 3 ? "S" P31_DIAMETER_SIGN : P31_DIAMETER_SIGN);
}

void p31_sheet_plan_dimensions(p31_drawing_sheet *sheet) {
    if (sheet->panel_count > 1) {
        plan_solid(sheet);
        return;
    }
    assign(sheet, (slot){P31_PANEL_FRONT, false},
           sheet->panels[P31_PANEL_FRONT].round ? P31_DIAMETER_SIGN : "");
    if (!sheet->panels[P31_PANEL_FRONT].round)
        assign(sheet, (slot){P31_PANEL_FRONT, true}, "");
}

/* ---- Drawing them ---- */

/* The point of the outline that touches one side of the box, as near to the dimension line as may be. */
typedef struct touch {
    bool upright;
    double side, slack;
    p31_vec2 outward;
    double across;
} touch;

static void find_touch(void *context, const p31_curve *stretch) {
    touch *t = context;
    /* Where a circle or an ellipse reaches furthest that way. */
    const double furthest = atan2(stretch->b * p31_v2_dot(p31_v3_xy(stretch->frame.y), t->outward),
                                  stretch->a * p31_v2_dot(p31_v3_xy(stretch->frame.x), t->outward));
    const double low = p31_curve_low(stretch), high = p31_curve_high(stretch);
    const double places[] = {low, high, fmin(high, low + p31_angle_wrap(furthest - low))};
    for (size_t i = 0; i < P31_COUNT(places); i++) {
        const p31_vec2 point = p31_planar_point(stretch, places[i]);
        if (fabs((t->upright ? point.y : point.x) - t->side) <= t->slack)
            t->across = fmin(t->across, t->upright ? point.x : point.y);
    }
}

static p31_vec2 on_paper(const p31_panel *panel, p31_vec3 point) {
    return p31_v3_xy(p31_transform_point(&panel->to_paper, point));
}

static p31_vec2 start_of_extension(const p31_panel *panel, bool upright, int sense) {
    const p31_box *box = &panel->measured;
    const p31_vec3 corner = sense < 0 ? box->min : box->max;
    touch t = {upright, upright ? corner.y : corner.x, 0.03 / panel->to_paper.scale,
               upright ? p31_v2(0, sense) : p31_v2(sense, 0), INFINITY};
    visit_outline(&panel->figure, find_touch, &t);
    if (isinf(t.across))
        t.across = upright ? box->min.x : box->min.y;
    return on_paper(panel, upright ? p31_v3(t.across, t.side, 0) : p31_v3(t.side, t.across, 0));
}

void p31_sheet_draw_dimensions(p31_annotator *a, const p31_drawing_sheet *sheet, const p31_panel *panel) {
    const p31_vec2 corner = on_paper(panel, panel->box.min);
    for (int upright = 0; upright < 2; upright++)
        if (panel->dimensions[upright])
            p31_annotate_dimension(a, start_of_extension(panel, upright, -1),
                                   start_of_extension(panel, upright, 1), upright,
                                   (upright ? corner.x : corner.y) - distance_for(sheet, panel, upright),
                                   panel->dimensions[upright]);
}
