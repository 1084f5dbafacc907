/* Curves that no one path holds, as B-splines of Bézier pieces: chains, offsets, and curves on surfaces. */
#include "step/read/geometry.h"

/* A pole, multiplied by its weight. */
typedef struct weighted {
    p31_vec3 point;
    double weight;
} weighted;

typedef struct joiner {
    p31_source *source;
    uint32_t owner;
    int degree;
    P31_ARRAY(weighted) poles;
    p31_parameters knots;
} joiner;

/* In millimetres: a chain with a wider gap is no curve. */
#define JOINT_GAP 1e-2

static weighted blend(weighted a, weighted b, double share) {
    return (weighted){p31_v3_lerp(a.point, b.point, share), a.weight + (b.weight - a.weight) * share};
}

static p31_vec3 place_of(weighted pole) {
    return p31_v3_scale(pole.point, 1 / pole.weight);
}

/* Appends a piece that ends at the parameter `to`, raised to the common degree. `poles` has room for that. */
static void add_piece(joiner *j, weighted *poles, int degree, double to) {
    if (!(to > j->knots.items[j->knots.count - 1]) ||
        !p31_source_spend(j->source, j->owner, (uint64_t)j->degree))
        return;
    for (; degree < j->degree; degree++) {
        poles[degree + 1] = poles[degree];
        for (int i = degree; i > 0; i--)
            poles[i] = blend(poles[i], poles[i - 1], (double)i / (degree + 1));
    }
    bool ok = P31_PUSH(&j->knots, to) && (j->poles.count > 0 || P31_PUSH(&j->poles, poles[0]));
    const weighted last = ok ? j->poles.items[j->poles.count - 1] : poles[0];
    const double gap = p31_v3_distance(place_of(last), place_of(poles[0])), k = last.weight / poles[0].weight;
    for (int i = 1; ok && i <= degree; i++)
        ok = P31_PUSH(&j->poles, (weighted){p31_v3_scale(poles[i].point, k), poles[i].weight * k});
    if (p31_source_allocated(j->source, ok) && !(gap <= JOINT_GAP))
        p31_source_invalid(j->source, j->owner, "its curve has a gap of %.3g mm", gap);
}

static joiner start(p31_source *source, uint32_t owner, int degree, double from) {
    joiner j = {source, owner, .degree = degree};
    if (!P31_PUSH(&j.knots, from))
        p31_source_fail_memory(source);
    return j;
}

static p31_path finish(joiner *j) {
    p31_source *source = j->source;
    if (j->poles.count == 0)
        p31_source_invalid(source, j->owner, "it leaves nothing of its curve");
    const size_t count = j->knots.count;
    bool rational = false;
    for (size_t i = 0; i < j->poles.count; i++)
        rational |= j->poles.items[i].weight != 1;
    const double *knots = p31_source_keep_copy(source, j->knots.items, count, sizeof *knots);
    double *weights = rational ? p31_source_keep(source, j->poles.count, sizeof *weights) : NULL;
    int *times = p31_source_keep(source, count, sizeof *times);
    p31_vec3 *poles = p31_source_keep(source, j->poles.count, sizeof *poles);
    for (size_t i = 0; poles && i < count; i++)
        times[i] = j->degree + (i == 0 || i + 1 == count);
    for (size_t i = 0; poles && i < j->poles.count; i++) {
        poles[i] = place_of(j->poles.items[i]);
        if (weights)
            weights[i] = j->poles.items[i].weight;
        if (!(p31_v3_length(poles[i]) < 1e100))
            p31_source_invalid(source, j->owner, "its curve runs out of the range of numbers");
    }
    const p31_spline spline = {
        {j->degree, j->poles.count, count, knots, times}, .poles = poles, .weights = weights};
    p31_path path = {.spline = p31_source_keep_copy(source, &spline, 1, sizeof spline)};
    if (path.spline)
        path.curve = (p31_curve){.start = knots[0], .end = knots[count - 1]};
    P31_ARRAY_FREE(&j->poles);
    P31_ARRAY_FREE(&j->knots);
    return path;
}

/* ---- Exact pieces ---- */

static int degree_of(const p31_path *path) {
    return path->spline ? path->spline->u.degree : path->curve.kind == P31_CURVE_LINE ? 1 : 2;
}

static void add_conic(joiner *j, const p31_curve_span *span) {
    const p31_curve *curve = &span->leg.path.curve;
    const bool round = p31_curve_is_periodic(curve), straight = curve->kind == P31_CURVE_LINE;
    const int count = round ? (int)p31_clamp(ceil(fabs(curve->end - curve->start) / P31_HALF_PI), 1, 8) : 1;
    const double step = (curve->end - curve->start) / count;
    const double weight = round ? cos(step / 2) : curve->kind == P31_CURVE_HYPERBOLA ? cosh(step / 2) : 1;
    for (int i = 0; i < count; i++) {
        const double t = curve->start + i * step;
        const p31_vec3 from = p31_curve_point(curve, t), to = p31_curve_point(curve, t + step);
        const p31_vec3 middle = p31_v3_add_scaled(
            p31_v3_scale(p31_curve_point(curve, t + step / 2), 1 + weight), p31_v3_add(from, to), -0.5);
        weighted poles[P31_DEGREE_MAX + 1] = {{from, 1}, {straight ? to : middle, weight}, {to, 1}};
        add_piece(j, poles, straight ? 1 : 2, span->from + (span->to - span->from) * (i + 1) / count);
    }
}

/* The blossom of the polynomial between flat knots `k` and `k + 1`, with `b` taken `times` and else `a`. */
static weighted blossom(const p31_spline *spline, const double *flat, size_t k, double a, double b,
                        size_t times) {
    const size_t degree = (size_t)spline->u.degree, first = k - degree;
    weighted row[P31_DEGREE_MAX + 1];
    for (size_t i = 0; i <= degree; i++) {
        const double weight = spline->weights ? spline->weights[first + i] : 1;
        row[i] = (weighted){p31_v3_scale(spline->poles[first + i], weight), weight};
    }
    for (size_t level = 1; level <= degree; level++)
        for (size_t i = degree; i >= level; i--) {
            const double low = flat[first + i], high = flat[k + 1 + i - level];
            row[i] = blend(row[i - 1], row[i], ((level <= times ? b : a) - low) / (high - low));
        }
    return row[degree];
}

static void add_spline(joiner *j, const p31_curve_span *span) {
    const p31_spline *spline = span->leg.path.spline;
    const p31_curve *trims = &span->leg.path.curve;
    const size_t degree = (size_t)spline->u.degree, count = spline->u.pole_count;
    double *flat = p31_source_alloc(j->source, count + degree + 1, sizeof *flat);
    for (size_t i = 0, at = 0; flat && i < spline->u.count; i++)
        for (int times = 0; times < spline->u.multiplicities[i]; times++)
            flat[at++] = spline->u.values[i];
    const bool rising = p31_curve_sense(trims);
    for (size_t step = degree; step < count && flat && p31_source_ok(j->source); step++) {
        const size_t k = rising ? step : count - 1 - (step - degree);
        const double low = fmax(flat[k], p31_curve_low(trims)),
                     high = fmin(flat[k + 1], p31_curve_high(trims));
        if (!(high - low > 1e-12 * fabs(trims->end - trims->start)))
            continue;
        const double a = rising ? low : high, b = rising ? high : low;
        weighted poles[P31_DEGREE_MAX + 1] = {0};
        for (size_t i = 0; i <= degree; i++)
            poles[i] = blossom(spline, flat, k, a, b, i);
        add_piece(j, poles, (int)degree,
                  span->from + (span->to - span->from) * (b - trims->start) / (trims->end - trims->start));
    }
}

p31_path p31_spans_join(p31_source *source, uint32_t owner, p31_spans curve) {
    int degree = 1;
    for (size_t i = 0; i < curve.count; i++) {
        p31_span_into_space(source, owner, &curve.items[i]);
        if (degree_of(&curve.items[i].leg.path) > degree)
            degree = degree_of(&curve.items[i].leg.path);
    }
    if (curve.count == 0 || !p31_source_ok(source))
        return (p31_path){0};
    if (curve.count == 1)
        return curve.items[0].leg.path;
    joiner j = start(source, owner, degree, curve.items[0].from);
    for (size_t i = 0; i < curve.count && p31_source_ok(source); i++)
        (curve.items[i].leg.path.spline ? add_spline : add_conic)(&j, &curve.items[i]);
    return finish(&j);
}

/* ---- Fitted pieces ---- */

/* A leg, moved sideways by `distance` as seen along `across`. */
typedef struct model_curve {
    p31_leg leg;
    p31_vec3 across;
    double distance, tolerance;
} model_curve;

static p31_vec3 point_of(const model_curve *model, double t) {
    const p31_leg *leg = &model->leg;
    p31_vec3 tangent;
    const p31_vec3 point = p31_path_point(&leg->path, t, &tangent, NULL);
    if (leg->on)
        return p31_surface_point(
            leg->on, p31_v2(point.x * leg->scale.x + leg->shift.x, point.y * leg->scale.y + leg->shift.y));
    const p31_vec3 side = p31_v3_cross(model->across, tangent);
    return p31_v3_length(side) > 0 ? p31_v3_add_scaled(point, p31_v3_unit(side), model->distance) : point;
}

/* The cubic through four points of the stretch, or else those of its halves. */
/* NOLINTNEXTLINE(misc-no-recursion): `levels` bounds it. */
static void add_fitted(joiner *j, const model_curve *model, double from, double to, int levels) {
    static const double basis[4][4] = {{6, 0, 0, 0}, {-5, 18, -9, 2}, {2, -9, 18, -5}, {0, 0, 0, 6}};
    weighted poles[4] = {{.weight = 1}, {.weight = 1}, {.weight = 1}, {.weight = 1}};
    for (int i = 0; i < 4; i++) {
        const p31_vec3 point = point_of(model, from + (to - from) * i / 3);
        for (int k = 0; k < 4; k++)
            poles[k].point = p31_v3_add_scaled(poles[k].point, point, basis[k][i] / 6);
    }
    static const double probes[] = {0.13, 0.5, 0.87};
    double miss = 0;
    for (int i = 0; i < 3; i++) {
        const double s = probes[i];
        const weighted middle = blend(poles[1], poles[2], s);
        const weighted at = blend(blend(blend(poles[0], poles[1], s), middle, s),
                                  blend(middle, blend(poles[2], poles[3], s), s), s);
        miss = fmax(miss, p31_v3_distance(at.point, point_of(model, from + (to - from) * s)));
    }
    if (miss <= model->tolerance || levels == 0 || !p31_source_spend(j->source, j->owner, 8)) {
        add_piece(j, poles, 3, to);
        return;
    }
    add_fitted(j, model, from, (from + to) / 2, levels - 1);
    add_fitted(j, model, (from + to) / 2, to, levels - 1);
}

/* The path keeps its parameters and its trims. */
static void fit(p31_source *source, uint32_t owner, model_curve *model, p31_curve_span *span) {
    enum { SAMPLES = 7, LEVELS = 16 };
    const p31_curve trims = span->leg.path.curve;
    const double low = p31_curve_low(&trims), high = p31_curve_high(&trims);
    p31_box box = p31_box_empty();
    for (int i = 0; i <= SAMPLES; i++)
        p31_box_add_point(&box, point_of(model, low + (high - low) * i / SAMPLES));
    model->tolerance = fmax(1e-8 * p31_box_diagonal(&box), 1e-10 + 1e-13 * p31_v3_length(box.max));
    joiner j = start(source, owner, 3, low);
    if (p31_source_ok(source))
        add_fitted(&j, model, low, high, LEVELS);
    span->leg = (p31_leg){.path = finish(&j)};
    span->leg.path.curve.start = trims.start;
    span->leg.path.curve.end = trims.end;
}

void p31_span_into_space(p31_source *source, uint32_t owner, p31_curve_span *span) {
    if (span->leg.on && p31_source_ok(source))
        fit(source, owner, &(model_curve){.leg = span->leg}, span);
}

p31_spans p31_read_offset_curve(p31_source *source, uint32_t offset) {
    const bool flat = p31_source_is(source, offset, P31_IS_OFFSET_CURVE_2D);
    const p31_spans spans =
        p31_read_curve_at(source, flat ? P31_NEED(source, offset, OFFSET_CURVE_2D, basis_curve)
                                       : P31_NEED(source, offset, OFFSET_CURVE_3D, basis_curve));
    const double distance = source->units.scale *
                            p31_read_real(source, flat ? P31_NEED(source, offset, OFFSET_CURVE_2D, distance)
                                                       : P31_NEED(source, offset, OFFSET_CURVE_3D, distance));
    const p31_vec3 across =
        flat ? p31_v3(0, 0, 1)
             : p31_read_direction_at(source, P31_NEED(source, offset, OFFSET_CURVE_3D, ref_direction));
    for (p31_curve_span *span = spans.items; p31_source_ok(source) && span != spans.items + spans.count;
         span++) {
        p31_curve *curve = &span->leg.path.curve;
        model_curve model = {span->leg, across, .distance = p31_curve_sense(curve) ? distance : -distance};
        if (!span->leg.on && degree_of(&span->leg.path) == 1 && !span->leg.path.spline)
            curve->frame.origin = point_of(&model, 0);
        else if (spans.unbounded || span->leg.on)
            p31_source_fail(source, P31_SOURCE_UNSUPPORTED, offset,
                            "it is the offset of a curve without ends");
        else
            fit(source, offset, &model, span);
    }
    return spans;
}
