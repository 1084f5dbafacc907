/* Vertices and edges, which bound both faces and profiles. */
#include "step/read/geometry.h"

p31_vec3 p31_read_vertex_at(p31_source *source, p31_field field) {
    uint32_t vertex = p31_read_link(source, field, P31_IS_VERTEX_POINT);
    return p31_read_point_at(source, P31_NEED(source, vertex, VERTEX_POINT, vertex_geometry));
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

uint32_t p31_read_oriented_edge(p31_source *source, uint32_t use, bool *forward) {
    uint32_t edge =
        p31_read_link(source, P31_NEED(source, use, ORIENTED_EDGE, edge_element), P31_IS_EDGE_CURVE);
    *forward = p31_read_boolean(source, P31_NEED(source, use, ORIENTED_EDGE, orientation));
    return edge;
}
