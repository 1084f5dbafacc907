/* Lines and conics, before they are trimmed. */
#include "step/read/placement.h"

p31_curve p31_read_line(p31_source *source, uint32_t node) {
    p31_curve line = {.kind = P31_CURVE_LINE};
    const p31_vec3 origin = p31_read_point_at(source, P31_NEED(source, node, LINE, pnt));
    const p31_vec3 along = p31_read_vector_at(source, P31_NEED(source, node, LINE, dir), &line.end);
    line.frame = p31_frame_from_xz(origin, along, p31_v3(0, 0, 1));
    if (source->native)
        line.frame.x = along;
    return line;
}

static void read_parabola(p31_source *source, uint32_t node, p31_curve *curve) {
    p31_field focal = P31_NEED(source, node, PARABOLA, focal_dist);
    double distance = p31_read_real(source, focal);
    if (distance < 0) {
        curve->frame.x = p31_v3_neg(curve->frame.x);
        curve->frame.y = p31_v3_neg(curve->frame.y);
        focal.value = p31_finite_real(-distance);
    }
    curve->kind = P31_CURVE_PARABOLA;
    curve->a = p31_read_size(source, focal);
}

p31_curve p31_read_conic(p31_source *source, uint32_t node) {
    p31_curve curve = {.frame = p31_read_placement_at(source, P31_NEED(source, node, CONIC, position))};
    if (p31_source_is(source, node, P31_IS_CIRCLE)) {
        curve.kind = P31_CURVE_CIRCLE;
        curve.a = curve.b = p31_read_size(source, P31_NEED(source, node, CIRCLE, radius));
    } else if (p31_source_is(source, node, P31_IS_ELLIPSE)) {
        curve.kind = P31_CURVE_ELLIPSE;
        curve.a = p31_read_size(source, P31_NEED(source, node, ELLIPSE, semi_axis_1));
        curve.b = p31_read_size(source, P31_NEED(source, node, ELLIPSE, semi_axis_2));
    } else if (p31_source_is(source, node, P31_IS_HYPERBOLA)) {
        curve.kind = P31_CURVE_HYPERBOLA;
        curve.a = p31_read_size(source, P31_NEED(source, node, HYPERBOLA, semi_axis));
        curve.b = p31_read_size(source, P31_NEED(source, node, HYPERBOLA, semi_imag_axis));
    } else {
        read_parabola(source, node, &curve);
    }
    curve.end = p31_curve_is_periodic(&curve) ? P31_TWO_PI : 0;
    return curve;
}
