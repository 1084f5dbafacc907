/* Each hatch line is taken twice, a hair above itself and a hair below, and is drawn where both are inside.
 * That settles corners on the line, tangents to it and edges along it without a special case. */
#include "geom/hatch.h"

#include "base/array.h"

enum { ABOVE = 1, BELOW = 2 };

typedef struct crossing {
    double line;     /* a whole number */
    double position; /* along the pattern's direction, from its origin */
    unsigned sides;
} crossing;

typedef struct scanner {
    p31_hatch_pattern pattern;
    p31_vec2 up;
    double spacing;
    double expected; /* crossings counted by a scan that has no array to fill */
    crossing *crossings;
    size_t count;
} scanner;

/* The number of the line through a point; whole if the point is on one. */
static double line_at(const scanner *s, p31_vec2 point) {
    double line = p31_v2_dot(s->up, p31_v2_sub(point, s->pattern.origin)) / s->spacing, whole = round(line);
    return fabs(line - whole) * s->spacing <= P31_ZERO_VALUE ? whole : line;
}

typedef struct run_end {
    double parameter, line;
} run_end;

static void scan_run(scanner *s, const p31_curve *curve, run_end low, run_end high) {
    double first = ceil(low.line), lines = low.line == high.line ? 0 : floor(high.line) - first + 1;
    if (!s->crossings) {
        s->expected += lines;
        return;
    }
    for (size_t i = 0; i < (size_t)lines; i++) {
        double line = first + (double)i, height = p31_v2_dot(s->up, s->pattern.origin) + line * s->spacing;
        double t = line == low.line ? low.parameter
                   : line == high.line
                       ? high.parameter
                       : p31_planar_reach(curve, low.parameter, high.parameter, s->up, height);
        double position =
            p31_v2_dot(s->pattern.direction, p31_v2_sub(p31_planar_point(curve, t), s->pattern.origin));
        s->crossings[s->count++] =
            (crossing){line, position, (line < high.line ? ABOVE : 0U) | (line > low.line ? BELOW : 0U)};
    }
}

static void scan_loop(scanner *s, const p31_loop *loop) {
    run_end from = {0, line_at(s, p31_v3_xy(p31_curve_end_point(&loop->curves[loop->count - 1])))};
    for (const p31_curve *curve = loop->curves; curve < loop->curves + loop->count; curve++) {
        double cuts[P31_PLANAR_RUNS_MAX];
        from.parameter = curve->start;
        for (size_t i = 1, count = p31_planar_runs(cuts, curve, s->up); i < count; i++) {
            run_end to = {cuts[i], line_at(s, p31_planar_point(curve, cuts[i]))};
            scan_run(s, curve, from.line < to.line ? from : to, from.line < to.line ? to : from);
            from = to;
        }
    }
}

static int along_lines(const void *left, const void *right) {
    const crossing *a = left, *b = right;
    if (a->line != b->line)
        return a->line < b->line ? -1 : 1;
    return (a->position > b->position) - (a->position < b->position);
}

static bool give_stretch(const scanner *s, const crossing *from, const crossing *to, p31_hatch_sink *sink,
                         void *context) {
    const p31_hatch_pattern *pattern = &s->pattern;
    p31_vec2 base = p31_v2_add_scaled(pattern->origin, s->up, from->line * s->spacing);
    p31_hatch_line line = {p31_v2_add_scaled(base, pattern->direction, from->position),
                           p31_v2_add_scaled(base, pattern->direction, to->position),
                           from->position - from->line * p31_v2_dot(pattern->step, pattern->direction)};
    return p31_v2_distance(line.from, line.to) < P31_EPS || sink(context, &line);
}

static bool give_stretches(const scanner *s, p31_hatch_sink *sink, void *context) {
    const crossing *entry = NULL, *end = s->crossings + s->count;
    unsigned inside = 0;
    for (const crossing *c = s->crossings; c < end; c++) {
        inside ^= c->sides;
        if (c + 1 < end && c[1].line == c->line && c[1].position - c->position <= P31_ZERO_VALUE)
            continue;
        if (inside == (ABOVE | BELOW)) {
            entry = entry ? entry : c;
        } else if (entry) {
            if (!give_stretch(s, entry, c, sink, context))
                return false;
            entry = NULL;
        }
    }
    return true;
}

p31_hatch_result p31_hatch_lines(const p31_loop *loops, size_t count, const p31_hatch_pattern *pattern,
                                 p31_hatch_sink *sink, void *context) {
    scanner s = {.pattern = *pattern, .up = p31_v2_perp(pattern->direction)};
    if (p31_v2_dot(s.up, pattern->step) < 0)
        s.pattern.step = p31_v2_neg(pattern->step);
    s.spacing = p31_v2_dot(s.up, s.pattern.step);
    for (size_t i = 0; i < count; i++)
        scan_loop(&s, &loops[i]);
    if (!(s.spacing > 0 && s.expected <= 2.0 * P31_HATCH_LINES_MAX))
        return P31_HATCH_TOO_MANY;

    s.crossings = malloc(((size_t)s.expected + 1) * sizeof *s.crossings);
    if (!s.crossings)
        return P31_HATCH_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        scan_loop(&s, &loops[i]);
    p31_sort(s.crossings, s.count, sizeof *s.crossings, along_lines);
    bool given = give_stretches(&s, sink, context);
    free(s.crossings);
    return given ? P31_HATCH_DONE : P31_HATCH_NO_MEMORY;
}
