/* Centre lines and centre marks. Those that run along each other become one. */
#include <string.h>

#include "base/error.h"
#include "export/drawing/annotation.h"

/* Millimetres on paper */
#define OVERSHOOT 2.5
#define LEAST_RADIUS 0.6 /* a line would blot out anything thinner */
#define LEAST_LENGTH 1.5
#define SAME_LINE 0.05

/* How far faces must go round an axis. The end of a slot has a mark, but a rounded edge has no line. */
#define MARKED_TURN (0.95 * P31_PI)
#define LINED_TURN (1.2 * P31_PI)

typedef struct centre_line {
    p31_vec2 direction;
    double slope, row; /* rounded, for sorting */
    double offset, from, to;
    double anchor; /* where it has a long dash */
    double weight; /* of two lines, the heavier keeps its anchor */
} centre_line;

typedef P31_ARRAY(centre_line) centre_lines;

static bool collect(centre_lines *lines, p31_vec2 middle, p31_vec2 direction, double reach, double weight) {
    if (direction.x < -P31_EPS || (direction.x <= P31_EPS && direction.y < 0))
        direction = p31_v2_neg(direction);
    const double along = p31_v2_dot(middle, direction), offset = p31_v2_cross(direction, middle);
    return P31_PUSH(lines, (centre_line){direction, round(p31_v2_angle(direction) / P31_EPS), 0, offset,
                                         along - reach, along + reach, along, weight});
}

static bool collect_axis(centre_lines *lines, const p31_projected_axis *axis, const p31_transform *to_paper) {
    const p31_vec2 from = p31_v3_xy(p31_transform_point(to_paper, p31_v3_from_xy(axis->from)));
    const p31_vec2 to = p31_v3_xy(p31_transform_point(to_paper, p31_v3_from_xy(axis->to)));
    const double radius = axis->radius * to_paper->scale, length = p31_v2_distance(from, to);
    if (radius < LEAST_RADIUS || axis->turn < (axis->end_on ? MARKED_TURN : LINED_TURN))
        return true;
    const double beyond = fmin(OVERSHOOT, radius);
    if (axis->end_on)
        return collect(lines, from, p31_v2(1, 0), radius + beyond, radius) &&
               collect(lines, from, p31_v2(0, 1), radius + beyond, radius);
    /* Short, slanted stubs, as between the bends of a wire, would only be clutter. */
    const bool slanted = fmin(fabs(to.x - from.x), fabs(to.y - from.y)) > length * P31_EPS;
    return (length < radius && (slanted || length < LEAST_LENGTH)) ||
           collect(lines, p31_v2_scale(p31_v2_add(from, to), 0.5), p31_v2_unit(p31_v2_sub(to, from)),
                   length / 2 + beyond, 0);
}

bool p31_mark_is_centre_line(const p31_mark *mark) {
    return mark->shape->kind == P31_SHAPE_CURVE && mark->shape->curve.kind == P31_CURVE_LINE &&
           strcmp(mark->pen->name, P31_CENTRE_PEN) == 0;
}

static bool collect_own(centre_lines *lines, const p31_curve *own, const p31_transform *to_paper) {
    const p31_curve line = p31_curve_transformed(own, to_paper);
    return collect(lines, p31_planar_point(&line, (line.start + line.end) / 2), p31_v3_xy(line.frame.x),
                   p31_curve_length(&line) / 2, 0);
}

static int compare_lines(const void *first, const void *second) {
    const centre_line *a = first, *b = second;
    const double keys[][2] = {
        {a->slope, b->slope}, {a->row, b->row}, {a->from, b->from}, {a->to, b->to}, {a->weight, b->weight}};
    for (size_t i = 0; i < P31_COUNT(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

/* Gives one row to all that lie on one line, and sorts them along it. */
static void sort_lines(centre_line *lines, size_t count) {
    for (size_t i = 0; i < count; i++)
        lines[i].row = lines[i].offset;
    qsort(lines, count, sizeof *lines, compare_lines);
    for (size_t i = 1; i < count; i++)
        if (lines[i].slope == lines[i - 1].slope && lines[i].offset - lines[i - 1].row < SAME_LINE)
            lines[i].row = lines[i - 1].row;
    qsort(lines, count, sizeof *lines, compare_lines);
}

/* A line is drawn both ways from its anchor, so that lines cross in dashes, and goes on to end in a dash. */
static void draw_line(p31_annotator *a, const centre_line *line) {
    const p31_pen *pen = p31_palette_find(&a->drawing->palette, P31_CENTRE_PEN);
    const double period = p31_pen_period(pen);
    const p31_vec2 anchor = p31_v2_add_scaled(p31_v2_scale(p31_v2_perp(line->direction), line->offset),
                                              line->direction, line->anchor);
    for (int side = -1; side <= 1; side += 2) {
        double length = side < 0 ? line->anchor - line->from : line->to - line->anchor;
        const double rest = period > 0 ? period - fmod(length, period) : INFINITY;
        if (rest < fmin(period - pen->dashes[0], OVERSHOOT))
            length += rest + OVERSHOOT / 4;
        p31_annotate_line(a, P31_CENTRE_PEN, anchor,
                          p31_v2_add_scaled(anchor, line->direction, side * length));
    }
}

void p31_annotate_axes(p31_annotator *a, const p31_flat_figure *figure, const p31_transform *to_paper,
                       bool hidden_too) {
    centre_lines lines = {0};
    for (size_t i = 0; !a->failed && i < figure->projection.axis_count; i++)
        if (hidden_too || !figure->projection.axes[i].hidden)
            a->failed = !collect_axis(&lines, &figure->projection.axes[i], to_paper);
    for (size_t i = 0; !a->failed && i < figure->first_edge; i++)
        if (p31_mark_is_centre_line(&figure->marks.items[i]))
            a->failed = !collect_own(&lines, &figure->marks.items[i].shape->curve, to_paper);
    if (lines.count > 0)
        sort_lines(lines.items, lines.count);
    for (size_t i = 0; i < lines.count;) {
        centre_line whole = lines.items[i];
        for (i++; i < lines.count; i++) {
            const centre_line *next = &lines.items[i];
            if (next->slope != whole.slope || next->row != whole.row || next->from > whole.to)
                break;
            whole.to = fmax(whole.to, next->to);
            whole.anchor = next->weight > whole.weight ? next->anchor : whole.anchor;
            whole.weight = fmax(whole.weight, next->weight);
        }
        draw_line(a, &whole);
    }
    P31_ARRAY_FREE(&lines);
}
