/* Vertices and edges, which bound both faces and profiles. */
#include "step/read/geometry.h"

p31_vec3 p31_read_vertex_at(p31_source *source, p31_field field) {
    uint32_t vertex = p31_read_link(source, field, P31_IS_VERTEX_POINT);
    return p31_read_any_point_at(source, P31_NEED(source, vertex, VERTEX_POINT, vertex_geometry));
}

static double locate_vertex(p31_source *source, p31_field vertex, p31_spans curve) {
    return p31_spans_locate(source, vertex.node, curve, p31_read_vertex_at(source, vertex));
}

p31_spans p31_read_edge(p31_source *source, uint32_t edge) {
    p31_spans curve = p31_read_curve_at(source, P31_NEED(source, edge, EDGE_CURVE, edge_geometry));
    bool sense = p31_read_boolean(source, P31_NEED(source, edge, EDGE_CURVE, same_sense));
    double from = locate_vertex(source, P31_NEED(source, edge, EDGE, edge_start), curve);
    double to = locate_vertex(source, P31_NEED(source, edge, EDGE, edge_end), curve);
    if (from == to && !curve.closed && !curve.unbounded)
        return sense ? curve : p31_spans_reversed(curve);
    return p31_spans_trim(source, edge, curve, from, to, sense);
}

/* ---- As one path ---- */

/* How far apart the ends of a curve may be, in millimetres, for an edge to run across them. */
#define SEAM_GAP 1e-2

static p31_vec3 end_of(p31_spans curve, bool last) {
    const p31_path *path = &curve.items[last ? curve.count - 1 : 0].leg.path;
    return p31_path_point(path, last ? path->curve.end : path->curve.start, NULL, NULL);
}

/* A vertex is nearly always at the end where it is expected, which also settles it on a closed curve. */
static double locate_on_bounded(p31_source *source, uint32_t edge, p31_spans curve, p31_vec3 vertex,
                                bool last) {
    const double expected = last ? curve.items[curve.count - 1].to : curve.items[0].from;
    const p31_vec3 end = end_of(curve, last);
    if (p31_v3_distance(end, vertex) < P31_ZERO_VALUE / 10)
        return expected;
    const double found = p31_spans_locate(source, edge, curve, vertex);
    const double opposite = last ? curve.items[0].from : curve.items[curve.count - 1].to;
    const bool at_seam = curve.closed && fabs(found - opposite) < 1e-4 * fabs(expected - opposite) &&
                         p31_v3_distance(end, vertex) < SEAM_GAP;
    return at_seam ? expected : found;
}

/* On a line in the parameters of a surface that repeats, the vertex comes once in each turn. This is the
 * first that lies beyond `after` in the direction `way`, or the nearest to it if that is 0. */
static double locate_on_surface(p31_source *source, uint32_t edge, p31_spans curve, p31_vec3 vertex,
                                double after, double way) {
    enum { TURNS = 200 };
    const p31_leg leg = curve.items[0].leg;
    p31_surface_finder finder = p31_surface_finder_start(leg.on, P31_ZERO_VALUE);
    const p31_vec2 uv = p31_surface_find(&finder, vertex, NULL, NULL);
    p31_curve_span flat = {{.path = leg.path}, curve.items[0].from, curve.items[0].to};
    curve.items = &flat;
    const int u_turns = finder.u.closed ? TURNS : 0, v_turns = finder.v.closed ? 2 : 0;
    double best = after, least = INFINITY;
    for (int i = -u_turns; i <= u_turns && p31_source_spend(source, edge, 1); i++)
        for (int j = -v_turns; j <= v_turns; j++) {
            const p31_vec3 at = {
                (uv.x + (i ? i * (finder.u.high - finder.u.low) : 0) - leg.shift.x) / leg.scale.x,
                (uv.y + (j ? j * (finder.v.high - finder.v.low) : 0) - leg.shift.y) / leg.scale.y, 0};
            const double t = p31_spans_locate(source, edge, curve, at);
            const double own = p31_curve_parameter(&leg.path.curve, at);
            const double miss = p31_v3_distance(p31_curve_point(&leg.path.curve, own), at) +
                                1e-5 * fabs(own - after * leg.path.curve.end);
            if (miss < least && (way == 0 || (t - after) * way > 1e-9)) {
                least = miss;
                best = t;
            }
        }
    p31_surface_finder_free(&finder);
    return best;
}

static p31_vec2 locate_ends(p31_source *source, uint32_t edge, p31_spans *curve, const p31_vec3 *ends,
                            bool sense) {
    const p31_leg *leg = &curve->items[0].leg;
    if (leg->on && curve->unbounded) {
        const double from = locate_on_surface(source, edge, *curve, ends[0], 0, 0);
        return p31_v2(from, locate_on_surface(source, edge, *curve, ends[1], from, sense ? 1 : -1));
    }
    if (curve->unbounded || (curve->closed && curve->count == 1 && !leg->path.spline))
        return p31_v2(p31_spans_locate(source, edge, *curve, ends[0]),
                      p31_spans_locate(source, edge, *curve, ends[1]));
    /* The flag of a B-spline is not to be trusted, and a short curve is not a closed one. */
    const p31_vec3 first = end_of(*curve, false);
    const double gap = p31_v3_distance(first, end_of(*curve, true));
    const double middle = (leg->path.curve.start + leg->path.curve.end) / 2;
    curve->closed =
        gap < SEAM_GAP && gap < 1e-2 * p31_v3_distance(first, p31_path_point(&leg->path, middle, NULL, NULL));
    return p31_v2(locate_on_bounded(source, edge, *curve, ends[0], !sense),
                  locate_on_bounded(source, edge, *curve, ends[1], sense));
}

p31_path p31_read_edge_path(p31_source *source, uint32_t edge) {
    uint32_t whole = edge;
    for (int i = 0; i < P31_SOURCE_DEPTH_MAX && p31_source_is(source, whole, P31_IS_SUBEDGE); i++)
        whole = p31_read_link(source, P31_NEED(source, whole, SUBEDGE, parent_edge), P31_IS_EDGE);
    p31_spans curve = p31_read_curve_at(source, P31_NEED(source, whole, EDGE_CURVE, edge_geometry));
    const bool sense = p31_read_boolean(source, P31_NEED(source, whole, EDGE_CURVE, same_sense));
    const p31_field start = P31_NEED(source, edge, EDGE, edge_start),
                    end = P31_NEED(source, edge, EDGE, edge_end);
    const p31_vec3 ends[2] = {p31_read_vertex_at(source, start), p31_read_vertex_at(source, end)};
    if (!p31_source_ok(source))
        return (p31_path){0};
    const p31_vec2 trims = locate_ends(source, edge, &curve, ends, sense);
    if (trims.x == trims.y && curve.unbounded && !curve.items[0].leg.on) {
        p31_path point = curve.items[0].leg.path;
        point.curve.start = point.curve.end = p31_curve_parameter(&point.curve, ends[0]);
        return point;
    }
    if (trims.x == trims.y && !curve.closed && !curve.unbounded)
        return p31_spans_join(source, edge, sense ? curve : p31_spans_reversed(curve));
    if (!curve.closed && (trims.x < trims.y) != sense && p31_v3_distance(ends[0], ends[1]) > SEAM_GAP &&
        p31_source_ok(source)) {
        p31_source_invalid(source, edge, "its vertices come in the wrong order along its curve");
        source->fault_place = &ends[0];
        source->listener(source, true);
        source->fault_place = NULL;
    }
    return p31_spans_join(source, edge, p31_spans_trim(source, edge, curve, trims.x, trims.y, sense));
}

uint32_t p31_read_oriented_edge(p31_source *source, uint32_t use, bool *forward) {
    uint32_t edge = p31_read_link(source, P31_NEED(source, use, ORIENTED_EDGE, edge_element), P31_IS_EDGE);
    *forward = p31_read_boolean(source, P31_NEED(source, use, ORIENTED_EDGE, orientation));
    return edge;
}
