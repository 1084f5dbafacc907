#include "native/read/curve.h"

#include <string.h>

enum { PROJECTION_STEPS = 4, PIECES_FLOOR = 1 << 16, PIECES_PER_INSTANCE = 2 };

void p31_route_free(p31_route *path) {
    P31_ARRAY_FREE(&path->curves);
    P31_ARRAY_FREE(&path->spans);
}

static bool add_piece(p31_source *source, uint32_t node, p31_route *path, const p31_curve *curve,
                      double span) {
    size_t count = path->curves.count;
    if (count > PIECES_FLOOR + (size_t)PIECES_PER_INSTANCE * source->model->instance_count)
        return p31_source_fail(source, P31_SOURCE_LIMIT, path->depth ? path->open[0] : node,
                               "the curve uses its pieces too many times over");
    if (!p31_source_spend(source, node, 1) ||
        !p31_source_allocated(source,
                              P31_RESERVE(&path->curves, count + 1) && P31_RESERVE(&path->spans, count + 1)))
        return false;
    path->curves.items[count] = *curve;
    path->spans.items[count] = span;
    p31_route_truncate(path, count + 1);
    return true;
}

static void reverse_from(p31_route *path, size_t first) {
    for (size_t low = first, high = path->curves.count; low < high--; low++) {
        p31_curve curve = p31_curve_reversed(&path->curves.items[low]);
        double span = path->spans.items[low];
        path->curves.items[low] = p31_curve_reversed(&path->curves.items[high]);
        path->spans.items[low] = path->spans.items[high];
        path->curves.items[high] = curve;
        path->spans.items[high] = span;
    }
}

static bool is_point_like(const p31_curve *curve) {
    p31_vec3 start = p31_curve_start_point(curve);
    return p31_v3_coincide(start, p31_curve_end_point(curve)) &&
           p31_v3_coincide(start, p31_curve_point(curve, (curve->start + curve->end) / 2));
}

p31_loop p31_route_loop(p31_route *path, size_t first) {
    size_t kept = first;
    for (size_t i = first; i < path->curves.count; i++) {
        if (is_point_like(&path->curves.items[i]))
            continue;
        path->curves.items[kept] = path->curves.items[i];
        path->spans.items[kept++] = path->spans.items[i];
    }
    p31_route_truncate(path, kept);
    return (p31_loop){kept > first ? path->curves.items + first : NULL, kept - first};
}

uint32_t p31_curve_core(const p31_source *source, uint32_t node) {
    for (int depth = 0; depth < P31_SOURCE_DEPTH_MAX; depth++) {
        uint32_t inner = p31_field_target(P31_FIELD(source, node, SURFACE_CURVE, curve_3d));
        p31_value segments = P31_FIELD(source, node, COMPOSITE_CURVE, segments).value;
        if (p31_value_is(segments, P31_VALUE_LIST) && p31_value_count(segments) == 1) {
            uint32_t segment = p31_field_target((p31_field){node, "", p31_value_members(segments)[0]});
            inner = p31_field_target(P31_FIELD(source, segment, COMPOSITE_CURVE_SEGMENT, parent_curve));
            if (!p31_source_is(source, inner, P31_IS_SURFACE_CURVE) &&
                !p31_source_is(source, inner, P31_IS_COMPOSITE_CURVE))
                break;
        }
        if (!p31_source_is(source, inner, P31_IS_CURVE))
            break;
        node = inner;
    }
    return node;
}

/* ---- The basis of a trimmed curve ---- */

static p31_basis read_line(p31_source *source, uint32_t node) {
    p31_basis basis = {.curve = p31_read_line(source, node)};
    basis.scale = basis.curve.end;
    basis.curve.end = 0;
    return basis;
}

static p31_basis read_conic(p31_source *source, uint32_t node) {
    p31_basis basis = {.curve = p31_read_conic(source, node), .scale = 1};
    if (p31_curve_is_periodic(&basis.curve)) {
        basis.range = p31_full_turn(source->view_units.angle);
        basis.scale = P31_TWO_PI / basis.range;
        basis.closed = true;
    }
    return basis;
}

p31_basis p31_read_basis(p31_source *source, uint32_t node, p31_route *path) {
    uint32_t core = p31_curve_core(source, node);
    if (p31_source_is(source, core, P31_IS_LINE))
        return read_line(source, core);
    if (p31_source_is(source, core, P31_IS_CONIC))
        return read_conic(source, core);

    p31_basis basis = {.path = path, .first = path->curves.count};
    if (!p31_read_route(source, node, path))
        return basis;
    for (size_t i = basis.first; i < path->curves.count; i++)
        basis.range += path->spans.items[i];
    basis.closed = p31_v3_coincide(p31_curve_start_point(&path->curves.items[basis.first]),
                                   p31_curve_end_point(&path->curves.items[path->curves.count - 1]));
    return basis;
}

/* The piece's own parameter at `offset` along its span. */
static double piece_parameter(const p31_curve *piece, double span, double offset) {
    if (offset >= span)
        return piece->end;
    return offset <= 0 ? piece->start : piece->start + (piece->end - piece->start) * (offset / span);
}

/* A parameter of a closed curve, brought within one period. */
static double wrapped(const p31_basis *basis, double parameter) {
    if (!basis->closed || basis->range <= 0 || (parameter >= 0 && parameter <= basis->range))
        return parameter;
    return parameter - basis->range * floor(parameter / basis->range);
}

p31_vec3 p31_basis_point(const p31_basis *basis, double parameter) {
    if (!basis->path)
        return p31_curve_point(&basis->curve, parameter * basis->scale);
    const p31_route *path = basis->path;
    size_t i = basis->first;
    for (parameter = wrapped(basis, parameter);
         i + 1 < path->curves.count && parameter > path->spans.items[i]; i++)
        parameter -= path->spans.items[i];
    const p31_curve *piece = &path->curves.items[i];
    return p31_curve_point(piece, piece_parameter(piece, path->spans.items[i], parameter));
}

/* Inverting a conic's equation magnifies a point's distance from it, so that is refined by projection. */
static double project(const p31_curve *curve, p31_vec3 point) {
    double t = p31_curve_parameter(curve, point);
    if (curve->kind == P31_CURVE_LINE || curve->kind == P31_CURVE_CIRCLE)
        return t;
    for (int step = 0; step < PROJECTION_STEPS; step++) {
        p31_vec3 miss = p31_v3_sub(point, p31_curve_point(curve, t)), along = p31_curve_derivative(curve, t);
        double next = t + p31_v3_dot(miss, along) / p31_v3_dot(along, along);
        if (!isfinite(next) || !(p31_v3_distance(point, p31_curve_point(curve, next)) < p31_v3_length(miss)))
            break;
        t = next;
    }
    return t;
}

double p31_basis_parameter(const p31_basis *basis, p31_vec3 point) {
    if (!basis->path)
        return project(&basis->curve, point) / basis->scale;
    double best = 0, least = INFINITY, offset = 0;
    for (size_t i = basis->first; i < basis->path->curves.count; i++) {
        const p31_curve *piece = &basis->path->curves.items[i];
        double span = basis->path->spans.items[i], t = p31_curve_closest(piece, point);
        double distance = p31_v3_distance(point, p31_curve_point(piece, t));
        if (distance < least) {
            least = distance;
            best = offset + (t == piece->start ? 0 : span * (t - piece->start) / (piece->end - piece->start));
        }
        offset += span;
    }
    return best;
}

/* ---- Trimmed curves ---- */

static p31_trim read_trim(p31_source *source, p31_field field) {
    p31_trim trim = {.node = P31_NO_INDEX};
    p31_fields list = p31_read_list(source, field, 1);
    for (uint32_t i = 0; i < list.count && p31_source_ok(source); i++) {
        p31_field member = p31_field_member(list.of, i);
        bool is_point = p31_field_target(member) != P31_NO_INDEX;
        if (is_point ? trim.node != P31_NO_INDEX : trim.has_parameter) {
            p31_source_invalid(source, field.node, "%s has two members of one kind", field.name);
        } else if (is_point) {
            trim.node = p31_field_target(member);
            trim.point = p31_read_point_at(source, member);
        } else {
            trim.has_parameter = true;
            trim.parameter = p31_read_real(source, member);
        }
    }
    return trim;
}

bool p31_read_trimming(p31_source *source, uint32_t node, p31_route *path, p31_trimming *out) {
    uint32_t basis = p31_read_link(source, P31_FIELD(source, node, TRIMMED_CURVE, basis_curve), P31_IS_CURVE);
    out->basis = p31_read_basis(source, basis, path);
    out->trims[0] = read_trim(source, P31_FIELD(source, node, TRIMMED_CURVE, trim_1));
    out->trims[1] = read_trim(source, P31_FIELD(source, node, TRIMMED_CURVE, trim_2));
    out->sense = p31_read_boolean(source, P31_FIELD(source, node, TRIMMED_CURVE, sense_agreement));
    const char *master = p31_read_item(source, P31_FIELD(source, node, TRIMMED_CURVE, master_representation));
    out->prefers_points = strcmp(master, "CARTESIAN") == 0;
    return p31_source_ok(source);
}

static double trim_parameter(const p31_trimming *trimming, int end) {
    const p31_trim *trim = &trimming->trims[end];
    if (trim->node == P31_NO_INDEX || (trim->has_parameter && !trimming->prefers_points))
        return trim->parameter;
    return p31_basis_parameter(&trimming->basis, trim->point);
}

/* Whether the trims of a closed curve name one place, so that they take in all of it. */
static bool trims_meet(const p31_basis *basis, double from, double to) {
    return basis->closed && p31_v3_coincide(p31_basis_point(basis, from), p31_basis_point(basis, to));
}

static bool within_range(const p31_curve *curve, double t) {
    return p31_v2_length(p31_curve_local_point(curve, t)) <= 4 * P31_SOURCE_RANGE;
}

static bool cut_analytic(p31_source *source, uint32_t node, p31_route *path, const p31_trimming *trimming) {
    const p31_basis *basis = &trimming->basis;
    double from = trim_parameter(trimming, 0), to = trim_parameter(trimming, 1);
    if (trims_meet(basis, from, to))
        to = from;
    p31_curve curve =
        p31_curve_trimmed(basis->curve.kind, &basis->curve.frame, basis->curve.a, basis->curve.b,
                          from * basis->scale, to * basis->scale, trimming->sense);
    curve.ends[0] = trimming->trims[0].point;
    curve.ends[1] = trimming->trims[1].point;
    if (!within_range(&curve, curve.start) || !within_range(&curve, curve.end))
        return p31_source_fail(source, P31_SOURCE_UNSUPPORTED, node,
                               "an end is not within 1e12 of the origin");
    return add_piece(source, node, path, &curve, fabs(curve.end - curve.start) / basis->scale);
}

/* Appends what lies between two parameters of the pieces from `first` to `last`, which is not included. */
static bool add_stretch(p31_source *source, uint32_t node, p31_route *path, size_t first, size_t last,
                        double low, double high) {
    double offset = 0;
    for (size_t i = first; i < last && offset <= high; offset += path->spans.items[i++]) {
        const p31_curve *piece = &path->curves.items[i];
        double span = path->spans.items[i], from = fmax(low - offset, 0), to = fmin(high - offset, span);
        if (from > to || (from == to && low < high))
            continue;
        p31_curve part =
            p31_curve_part(piece, piece_parameter(piece, span, from), piece_parameter(piece, span, to));
        if (!add_piece(source, node, path, &part, to - from))
            return false;
    }
    return true;
}

/* Replaces the pieces of a bounded basis with those between the trims. */
static bool cut_bounded(p31_source *source, uint32_t node, p31_route *path, const p31_trimming *trimming) {
    const p31_basis *basis = &trimming->basis;
    double from = wrapped(basis, trim_parameter(trimming, 0)),
           to = wrapped(basis, trim_parameter(trimming, 1));
    bool forward = basis->closed ? trimming->sense : from <= to;
    double low = forward ? from : to, high = forward ? to : from;
    if (trims_meet(basis, from, to))
        high = low;
    size_t first = basis->first, last = path->curves.count;
    if (basis->closed && high <= low) {
        add_stretch(source, node, path, first, last, low, basis->range);
        low = 0;
    }
    if (!add_stretch(source, node, path, first, last, low, high))
        return false;

    size_t count = path->curves.count - last;
    if (count == 0)
        return p31_source_invalid(source, node, "the trims are outside the basis curve");
    memmove(path->curves.items + first, path->curves.items + last, count * sizeof *path->curves.items);
    memmove(path->spans.items + first, path->spans.items + last, count * sizeof *path->spans.items);
    p31_route_truncate(path, first + count);
    if (!forward)
        reverse_from(path, first);
    return p31_source_ok(source);
}

bool p31_cut_basis(p31_source *source, uint32_t node, p31_route *path, const p31_trimming *trimming) {
    return (trimming->basis.path ? cut_bounded : cut_analytic)(source, node, path, trimming);
}

/* ---- The other curves ---- */

static bool read_polyline(p31_source *source, uint32_t node, p31_route *path) {
    p31_fields points = p31_read_list(source, P31_FIELD(source, node, POLYLINE, points), 2);
    p31_vec3 from = p31_v3(0, 0, 0);
    for (uint32_t i = 0; i < points.count && p31_source_ok(source); i++) {
        p31_vec3 to = p31_read_point_at(source, p31_field_member(points.of, i));
        p31_curve line = p31_v3_distance(from, to) > 1 / P31_SOURCE_RANGE
                             ? p31_curve_line(from, to)
                             : (p31_curve){.kind = P31_CURVE_LINE, .frame = p31_frame_at(from)};
        if (i > 0)
            add_piece(source, node, path, &line, 1);
        from = to;
    }
    return p31_source_ok(source);
}

bool p31_read_segment(p31_source *source, uint32_t segment, p31_route *path) {
    size_t first = path->curves.count;
    bool same_sense =
        p31_read_boolean(source, P31_FIELD(source, segment, COMPOSITE_CURVE_SEGMENT, same_sense));
    p31_field parent = P31_FIELD(source, segment, COMPOSITE_CURVE_SEGMENT, parent_curve);
    if (!p31_read_route(source, p31_read_link(source, parent, P31_IS_BOUNDED_CURVE), path))
        return false;
    if (!same_sense)
        reverse_from(path, first);
    return true;
}

static bool read_composite(p31_source *source, uint32_t node, p31_route *path) {
    p31_fields segments = p31_read_list(source, P31_FIELD(source, node, COMPOSITE_CURVE, segments), 1);
    for (uint32_t i = 0; i < segments.count && p31_source_ok(source); i++)
        p31_read_segment(
            source, p31_read_link(source, p31_field_member(segments.of, i), P31_IS_COMPOSITE_CURVE_SEGMENT),
            path);
    return p31_source_ok(source);
}

static bool read_by_kind(p31_source *source, uint32_t node, p31_route *path) {
    p31_trimming trimming;
    if (p31_source_is(source, node, P31_IS_TRIMMED_CURVE))
        return p31_read_trimming(source, node, path, &trimming) &&
               p31_cut_basis(source, node, path, &trimming);
    if (p31_source_is(source, node, P31_IS_POLYLINE))
        return read_polyline(source, node, path);
    if (p31_source_is(source, node, P31_IS_COMPOSITE_CURVE))
        return read_composite(source, node, path);
    if (p31_source_is(source, node, P31_IS_SURFACE_CURVE)) {
        p31_field inner = P31_FIELD(source, node, SURFACE_CURVE, curve_3d);
        return p31_read_route(source, p31_read_link(source, inner, P31_IS_CURVE), path);
    }
    if (p31_source_is(source, node, P31_IS_CIRCLE) || p31_source_is(source, node, P31_IS_ELLIPSE)) {
        p31_basis whole = read_conic(source, node);
        return add_piece(source, node, path, &whole.curve, whole.range);
    }
    bool endless = p31_source_is(source, node, P31_IS_LINE) || p31_source_is(source, node, P31_IS_CONIC);
    return p31_source_fail(source, P31_SOURCE_UNSUPPORTED, node, "the curve has no %s",
                           endless ? "ends" : "geometry");
}

bool p31_read_route(p31_source *source, uint32_t node, p31_route *path) {
    if (!p31_source_spend(source, node, 1))
        return false;
    for (uint32_t i = 0; i < path->depth; i++)
        if (path->open[i] == node)
            return p31_source_fail(source, P31_SOURCE_CYCLE, node, "the curve is defined by way of itself");
    if (path->depth == P31_SOURCE_DEPTH_MAX)
        return p31_source_fail(source, P31_SOURCE_LIMIT, node, "curves are nested more than %d deep",
                               P31_SOURCE_DEPTH_MAX);
    path->open[path->depth++] = node;
    bool done = read_by_kind(source, node, path);
    path->depth--;
    return done;
}
