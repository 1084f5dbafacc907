/* A.5.1.1: directions. */
#include "plib31/interface/directions.h"

#include "api/construct.h"

static bool check_component(p31_view *view, const char *argument, double *component) {
    if (fabs(*component) <= P31_ZERO_VALUE)
        *component = 0;
    else if (!isfinite(*component) || p31_is_short(fabs(*component)))
        return p31_raise(view, 7, "%s is %s, but must be 0, or finite and no smaller than EPS", argument,
                         P31_SHOW(*component));
    return true;
}

p31_entity p31_dir_component(p31_view *view, double x, double y, double z, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_DIR_COMPONENT, kfix) || !check_component(view, "X", &x) ||
        !check_component(view, "Y", &y) || !(p31_is_2d(view) || check_component(view, "Z", &z)))
        return 0;
    p31_vec3 direction = p31_vector_from_reference(view, p31_v3(x, y, z));
    if (!p31_size_in_range(p31_v3_length(direction)))
        return p31_raise(view, 102, "the components have a length of %s", P31_SHOW(p31_v3_length(direction)));
    return p31_create_direction(view, direction, kfix);
}

p31_entity p31_dir_2_pnt(p31_view *view, p31_entity stapnt, p31_entity endpnt, p31_storage kfix) {
    p31_vec3 points[2];
    if (!p31_enter_storing(view, P31_FN_DIR_2_PNT, kfix) ||
        !p31_operand_span(view, "STAPNT", stapnt, "ENDPNT", endpnt, points))
        return 0;
    return p31_create_direction(view, p31_v3_sub(points[1], points[0]), kfix);
}

p31_entity p31_dir_2_dir_angle(p31_view *view, p31_entity refdir, p31_entity zdir, double angle,
                               p31_storage kfix) {
    p31_vec3 reference, axis = p31_global_z();
    double radians;
    if (!p31_enter_storing(view, P31_FN_DIR_2_DIR_ANGLE, kfix) ||
        !p31_operand_direction(view, "REFDIR", refdir, &reference) ||
        !(p31_is_2d(view) || p31_operand_direction(view, "ZDIR", zdir, &axis)) ||
        !p31_check_angle(view, "ANGLE", angle, 0, 360, &radians) ||
        !p31_check_not_parallel(view, "REFDIR and ZDIR", reference, axis))
        return 0;
    if (angle < P31_ZERO_VALUE)
        return p31_create_direction(view, reference, kfix);
    p31_frame frame = p31_frame_from_zx(p31_v3(0, 0, 0), axis, reference);
    return p31_create_direction(view, p31_frame_vector2(&frame, p31_cos_sin(radians)), kfix);
}

static p31_entity placement_axis(p31_view *view, p31_function function, p31_entity a2pnam, p31_vec3 axis,
                                 p31_storage kfix) {
    p31_frame frame;
    if (!p31_enter_storing(view, function, kfix) || !p31_operand_frame(view, "A2PNAM", a2pnam, &frame))
        return 0;
    return p31_create_direction(view, p31_frame_vector(&frame, axis), kfix);
}

p31_entity p31_dir_a2p_x(p31_view *view, p31_entity a2pnam, p31_storage kfix) {
    return placement_axis(view, P31_FN_DIR_A2P_X, a2pnam, p31_v3(1, 0, 0), kfix);
}

p31_entity p31_dir_a2p_y(p31_view *view, p31_entity a2pnam, p31_storage kfix) {
    return placement_axis(view, P31_FN_DIR_A2P_Y, a2pnam, p31_v3(0, 1, 0), kfix);
}

p31_entity p31_dir_a2p_z(p31_view *view, p31_entity a2pnam, p31_storage kfix) {
    return placement_axis(view, P31_FN_DIR_A2P_Z, a2pnam, p31_v3(0, 0, 1), kfix);
}
