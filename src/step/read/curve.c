/* Curves and the surfaces that they lie on, with the parameters that ISO 10303-42 gives them. */
#include "step/read/geometry.h"

#include "base/number.h"

static const p31_spans no_spans = {0};

static p31_spans new_spans(p31_source *source, uint32_t owner, size_t count) {
    if (count > source->budget)
        p31_source_fail(source, P31_SOURCE_LIMIT, owner,
                        "the curves of its solid have more than a million spans");
    else
        source->budget -= count;
    p31_curve_span *items = p31_source_alloc(source, count, sizeof *items);
    return items ? (p31_spans){.items = items, .count = count} : no_spans;
}

static p31_spans one_span(p31_source *source, uint32_t owner, p31_path path, double from, double to) {
    p31_spans spans = new_spans(source, owner, 1);
    if (spans.count > 0)
        spans.items[0] = (p31_curve_span){{.path = path}, from, to};
    return spans;
}

static double first_of(p31_spans curve) {
    return curve.items[0].from;
}

static double last_of(p31_spans curve) {
    return curve.items[curve.count - 1].to;
}

/* ---- Trimming ---- */

/* The path's own parameter at one of the file's. */
static double path_parameter(const p31_curve_span *span, double t) {
    const p31_curve *curve = &span->leg.path.curve;
    return t == span->to
               ? curve->end
               : curve->start + (curve->end - curve->start) * ((t - span->from) / (span->to - span->from));
}

static p31_curve_span span_part(const p31_curve_span *span, double from, double to, double shift) {
    p31_curve_span part = {span->leg, from + shift, to + shift};
    part.leg.path.curve.start = path_parameter(span, from);
    part.leg.path.curve.end = path_parameter(span, to);
    return part;
}

/* Appends what lies between two rising parameters, without the slivers that rounding leaves. */
static void append_between(p31_spans *part, p31_spans curve, double from, double to, double shift) {
    for (size_t i = 0; i < curve.count; i++) {
        const p31_curve_span *span = &curve.items[i];
        double low = fmax(from, span->from), high = fmin(to, span->to);
        if (high - low > 1e-7 * fmin(span->to - span->from, to - from) && high > low)
            part->items[part->count++] = span_part(span, low, high, shift);
    }
}

p31_spans p31_spans_reversed(p31_spans curve) {
    double sum = curve.count > 0 ? first_of(curve) + last_of(curve) : 0;
    for (size_t i = 0; i < curve.count; i++) {
        p31_curve_span *span = &curve.items[i];
        *span = span_part(span, span->to, span->from, 0);
        span->from = sum - span->from;
        span->to = sum - span->to;
    }
    for (size_t i = 0; i < curve.count / 2; i++) {
        p31_curve_span swapped = curve.items[i];
        curve.items[i] = curve.items[curve.count - 1 - i];
        curve.items[curve.count - 1 - i] = swapped;
    }
    return curve;
}

/* Moves rising trims of a closed curve so that the first is in its range and the second up to a turn further.
 */
static void wrap_trims(p31_spans curve, double *low, double *high) {
    double period = last_of(curve) - first_of(curve), slack = P31_ZERO_VALUE * period;
    double swept = *high - *low - period * floor((*high - *low) / period);
    *low -= period * floor((*low - first_of(curve)) / period);
    *high = *low + (swept < slack || swept > period - slack ? period : swept);
}

static bool is_conic(p31_spans curve) {
    return curve.count == 1 && !curve.items[0].leg.path.spline && (curve.unbounded || curve.closed);
}

p31_spans p31_spans_trim(p31_source *source, uint32_t owner, p31_spans curve, double from, double to,
                         bool sense) {
    p31_spans part = curve.count > 0 ? new_spans(source, owner, 2 * curve.count) : no_spans;
    if (part.count == 0)
        return part;
    bool forward = curve.closed ? sense : from < to;
    double low = forward ? from : to, high = forward ? to : from;
    double period = last_of(curve) - first_of(curve), slack = 10 * P31_ZERO_VALUE * period;
    if (curve.closed)
        wrap_trims(curve, &low, &high);
    else if (!curve.unbounded && (low < first_of(curve) - slack || high > last_of(curve) + slack))
        p31_source_invalid(source, owner,
                           "its parameters %s and %s are not both within those of its curve, %s to %s",
                           p31_real_show(from).text, p31_real_show(to).text,
                           p31_real_show(first_of(curve)).text, p31_real_show(last_of(curve)).text);
    part.count = 0;
    if (is_conic(curve) && high > low) {
        part.items[part.count++] = span_part(curve.items, low, high, -low);
    } else {
        append_between(&part, curve, low, high, -low);
        if (curve.closed && high > last_of(curve) + slack)
            append_between(&part, curve, first_of(curve), high - period, period - low);
    }
    if (part.count == 0)
        p31_source_invalid(source, owner, "it leaves nothing of its curve");
    if (!p31_source_ok(source))
        return no_spans;
    return forward ? part : p31_spans_reversed(part);
}

double p31_spans_locate(p31_source *source, uint32_t owner, p31_spans curve, p31_vec3 point) {
    double best = 0, least = INFINITY;
    for (size_t i = 0; i < curve.count && p31_source_ok(source); i++) {
        const p31_curve_span *span = &curve.items[i];
        const p31_path *path = &span->leg.path;
        double t = 0, distance = 0;

        if (span->leg.on) {
            p31_source_fail(source, P31_SOURCE_UNSUPPORTED, owner,
                            "a point cannot trim a pcurve on a curved surface; give its parameter");
        } else if (path->spline) {
            t = p31_path_closest(path, point);
            distance = p31_v3_distance(p31_path_point(path, t, NULL, NULL), point);
        } else {
            t = is_conic(curve) ? p31_curve_parameter(&path->curve, point)
                                : p31_curve_closest(&path->curve, point);
            distance = p31_v3_distance(p31_curve_point(&path->curve, t), point);
        }
        if (distance < least) {
            least = distance;
            best = span->from +
                   (span->to - span->from) * (t - path->curve.start) / (path->curve.end - path->curve.start);
        }
    }
    return best;
}

/* ---- Each kind of curve ---- */

static p31_spans read_line(p31_source *source, uint32_t line) {
    p31_spans spans = one_span(source, line, (p31_path){p31_read_line(source, line), NULL}, 0, 1);
    spans.unbounded = true;
    return spans;
}

static p31_spans read_conic(p31_source *source, uint32_t conic) {
    p31_curve curve = p31_read_conic(source, conic);
    bool closed = p31_curve_is_periodic(&curve);
    if (!closed)
        curve.end = 1;
    p31_spans spans =
        one_span(source, conic, (p31_path){curve, NULL}, 0, closed ? P31_TWO_PI / source->units.radians : 1);
    spans.closed = closed;
    spans.unbounded = !closed;
    return spans;
}

p31_spans p31_read_polygon(p31_source *source, p31_field points, bool closed) {
    size_t count = p31_read_count(source, points, 2), lines = closed || count == 0 ? count : count - 1;
    p31_spans spans = new_spans(source, points.node, lines);
    spans.count = 0;
    for (size_t i = 0; i < lines && spans.items; i++) {
        p31_vec3 from = p31_read_point_at(source, p31_field_member(points, i));
        p31_vec3 to = p31_read_point_at(source, p31_field_member(points, (i + 1) % count));
        if (!p31_v3_coincide(from, to))
            spans.items[spans.count++] =
                (p31_curve_span){{.path = {p31_curve_line(from, to), NULL}}, (double)i, (double)i + 1};
    }
    if (spans.count == 0)
        p31_source_invalid(source, points.node, "all its points are one");
    return p31_source_ok(source) ? spans : no_spans;
}

static p31_spans read_spline(p31_source *source, uint32_t instance) {
    const p31_spline *spline = p31_read_spline_curve(source, instance);
    if (!spline)
        return no_spans;
    p31_vec2 domain = p31_knots_domain(&spline->u);
    source->budget -= spline->u.pole_count < source->budget ? spline->u.pole_count : source->budget;
    p31_spans spans = one_span(source, instance, (p31_path){{.start = domain.x, .end = domain.y}, spline},
                               domain.x, domain.y);
    spans.closed = p31_v3_coincide(spline->poles[0], spline->poles[spline->u.pole_count - 1]) ||
                   strcmp(p31_field_item(P31_NEED(source, instance, B_SPLINE_CURVE, closed_curve)), "T") == 0;
    return spans;
}

static double read_trim(p31_source *source, p31_spans basis, p31_field trim, bool prefer_point) {
    p31_field point = {trim.node, trim.name, P31_UNSET}, parameter = point;
    for (size_t i = 0, count = p31_read_count(source, trim, 1); i < count; i++) {
        p31_field member = p31_field_member(trim, i);
        *(p31_value_is(member.value, P31_VALUE_REFERENCE) ? &point : &parameter) = member;
    }
    bool on_surface = basis.count > 0 && basis.items[0].leg.on;
    if (p31_field_is_set(point) && (!p31_field_is_set(parameter) || (prefer_point && !on_surface)))
        return p31_spans_locate(source, trim.node, basis, p31_read_point_at(source, point));
    return p31_read_real(source, parameter);
}

static p31_spans read_trimmed(p31_source *source, uint32_t trimmed) {
    p31_spans basis = p31_read_curve_at(source, P31_NEED(source, trimmed, TRIMMED_CURVE, basis_curve));
    bool prefer_point =
        strcmp(p31_field_item(P31_NEED(source, trimmed, TRIMMED_CURVE, master_representation)),
               "CARTESIAN") == 0;
    double from = read_trim(source, basis, P31_NEED(source, trimmed, TRIMMED_CURVE, trim_1), prefer_point);
    double to = read_trim(source, basis, P31_NEED(source, trimmed, TRIMMED_CURVE, trim_2), prefer_point);
    bool sense = p31_read_boolean(source, P31_NEED(source, trimmed, TRIMMED_CURVE, sense_agreement));
    return p31_spans_trim(source, trimmed, basis, from, to, sense);
}

/* The segment's spans, with parameters that go on from `start`. */
static p31_spans read_segment(p31_source *source, uint32_t segment, double start) {
    p31_spans spans =
        p31_read_curve_at(source, P31_NEED(source, segment, COMPOSITE_CURVE_SEGMENT, parent_curve));
    if (spans.unbounded)
        p31_source_invalid(source, segment, "its curve is not bounded");
    if (!p31_read_boolean(source, P31_NEED(source, segment, COMPOSITE_CURVE_SEGMENT, same_sense)))
        spans = p31_spans_reversed(spans);
    if (!p31_source_ok(source))
        return no_spans;

    double first = first_of(spans), stretch = 1;
    if (p31_source_is(source, segment, P31_IS_REPARAMETRISED_COMPOSITE_CURVE_SEGMENT))
        stretch = p31_read_size(source, P31_NEED(source, segment, REPARAMETRISED_COMPOSITE_CURVE_SEGMENT,
                                                 param_length)) /
                  source->units.scale / (last_of(spans) - first);
    for (size_t i = 0; i < spans.count; i++) {
        spans.items[i].from = start + (spans.items[i].from - first) * stretch;
        spans.items[i].to = start + (spans.items[i].to - first) * stretch;
        if (!(spans.items[i].to > spans.items[i].from))
            p31_source_invalid(source, segment, "it is too short beside the other segments");
    }
    return spans;
}

static p31_spans read_composite(p31_source *source, uint32_t composite) {
    p31_field segments = P31_NEED(source, composite, COMPOSITE_CURVE, segments);
    size_t count = p31_read_count(source, segments, 1), total = 0;
    p31_spans *parts = p31_source_alloc(source, count, sizeof *parts);
    for (size_t i = 0; i < count && p31_source_ok(source); i++) {
        uint32_t segment =
            p31_read_link(source, p31_field_member(segments, i), P31_IS_COMPOSITE_CURVE_SEGMENT);
        parts[i] = read_segment(source, segment, i > 0 ? last_of(parts[i - 1]) : 0);
        total += parts[i].count;
    }
    p31_spans all = new_spans(source, composite, total);
    for (size_t i = 0, at = 0; i < count && all.count > 0; at += parts[i++].count)
        memcpy(all.items + at, parts[i].items, parts[i].count * sizeof *all.items);
    return all;
}

/* A pcurve on a plane is exactly a curve in space. */
static void lift(p31_source *source, p31_curve_span *span, const p31_frame *plane) {
    p31_transform transform = p31_transform_from_frame(plane);
    transform.scale = source->units.scale;
    p31_move_path(source, &span->leg.path, &transform);
}

const p31_spline *p31_move_spline(p31_source *source, const p31_spline *spline,
                                  const p31_transform *transform) {
    const size_t count = spline->u.pole_count * (spline->v.pole_count ? spline->v.pole_count : 1);
    p31_source_spend(source, P31_NO_INDEX, count);
    p31_spline *moved = p31_source_keep_copy(source, spline, 1, sizeof *moved);
    p31_vec3 *poles = p31_source_keep(source, count, sizeof *poles);
    if (!poles)
        return spline;
    for (size_t i = 0; i < count; i++)
        poles[i] = p31_transform_point(transform, spline->poles[i]);
    moved->poles = poles;
    return moved;
}

void p31_move_path(p31_source *source, p31_path *path, const p31_transform *transform) {
    if (!path->spline) {
        path->curve = p31_curve_transformed(&path->curve, transform);
        return;
    }
    path->spline = p31_move_spline(source, path->spline, transform);
}

static p31_spans read_pcurve(p31_source *source, uint32_t pcurve) {
    p31_leg map = p31_read_surface_at(source, P31_NEED(source, pcurve, PCURVE, basis_surface));
    uint32_t definition =
        p31_read_link(source, P31_NEED(source, pcurve, PCURVE, reference_to_curve), P31_IS_REPRESENTATION);
    p31_field items = P31_NEED(source, definition, REPRESENTATION, items);
    if (p31_read_count(source, items, 1) == 0)
        return no_spans;
    double length_scale = source->units.scale;
    source->units.scale = 1;
    p31_spans spans = p31_read_curve_at(source, p31_field_member(items, 0));
    source->units.scale = length_scale;
    for (size_t i = 0; i < spans.count; i++) {
        if (spans.items[i].leg.on)
            p31_source_invalid(source, pcurve, "it is defined by another pcurve");
        else if (map.on->kind == P31_SURFACE_PLANE)
            lift(source, &spans.items[i], &map.on->frame);
        else
            spans.items[i].leg = (p31_leg){spans.items[i].leg.path, map.on, map.scale, map.shift};
        if (source->listener && !spans.unbounded)
            p31_span_into_space(source, pcurve, &spans.items[i]);
    }
    return spans;
}

static p31_spans read_surface_curve(p31_source *source, uint32_t curve) {
    const char *master = p31_field_item(P31_NEED(source, curve, SURFACE_CURVE, master_representation));
    size_t which = strcmp(master, "PCURVE_S1") == 0 ? 1 : strcmp(master, "PCURVE_S2") == 0 ? 2 : 0;
    p31_field pcurves = P31_NEED(source, curve, SURFACE_CURVE, associated_geometry);
    if (which > 0 && !source->in_space && p31_read_count(source, pcurves, which) > 0)
        return p31_read_curve_at(source, p31_field_member(pcurves, which - 1));
    return p31_read_curve_at(source, P31_NEED(source, curve, SURFACE_CURVE, curve_3d));
}

static p31_spans read_polyline(p31_source *source, uint32_t polyline) {
    return p31_read_polygon(source, P31_NEED(source, polyline, POLYLINE, points), false);
}

static p31_spans read_replica(p31_source *source, uint32_t replica) {
    const p31_spans spans = p31_read_curve_at(source, P31_NEED(source, replica, CURVE_REPLICA, parent_curve));
    const p31_transform transform =
        p31_read_transform_at(source, P31_NEED(source, replica, CURVE_REPLICA, transformation));
    for (size_t i = 0; i < spans.count && p31_source_ok(source); i++) {
        p31_span_into_space(source, replica, &spans.items[i]);
        p31_move_path(source, &spans.items[i].leg.path, &transform);
    }
    return spans;
}

p31_spans p31_read_curve_at(p31_source *source, p31_field field) {
    static const struct {
        p31_source_entity entity;
        p31_spans (*read)(p31_source *, uint32_t);
    } readers[] = {{P31_IS_LINE, read_line},
                   {P31_IS_CONIC, read_conic},
                   {P31_IS_POLYLINE, read_polyline},
                   {P31_IS_B_SPLINE_CURVE, read_spline},
                   {P31_IS_TRIMMED_CURVE, read_trimmed},
                   {P31_IS_COMPOSITE_CURVE, read_composite},
                   {P31_IS_PCURVE, read_pcurve},
                   {P31_IS_SURFACE_CURVE, read_surface_curve},
                   {P31_IS_OFFSET_CURVE_3D, p31_read_offset_curve},
                   {P31_IS_OFFSET_CURVE_2D, p31_read_offset_curve},
                   {P31_IS_CURVE_REPLICA, read_replica},
                   {P31_IS_ANY, NULL}};
    uint32_t curve = p31_read_link(source, field, P31_IS_ANY);
    if (!p31_source_enter(source, curve))
        return no_spans;
    size_t kind = 0;
    while (readers[kind].read && !p31_source_is(source, curve, readers[kind].entity))
        kind++;
    p31_spans spans = no_spans;
    if (readers[kind].read)
        spans = readers[kind].read(source, curve);
    else
        p31_source_reject_kind(source, curve, "curve");
    source->depth--;
    return p31_source_ok(source) ? spans : no_spans;
}
