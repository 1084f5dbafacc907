/* A.8.1 and A.8.3: the parts and measures of entities. */
#include "plib31/interface/measures.h"

#include "api/construct.h"

/* Starts a call that has one operand, and gives its shape or NULL. */
static const p31_shape *enter_with(p31_view *view, p31_function function, const char *argument,
                                   p31_entity name, unsigned types) {
    return p31_enter(view, function) ? p31_operand(view, argument, name, types) : NULL;
}

/* Adding zero keeps a program from printing a negative zero. */
static void output_vector(p31_vec3 vector, double *x, double *y, double *z) {
    P31_OUTPUT(x, vector.x + 0.0);
    P31_OUTPUT(y, vector.y + 0.0);
    P31_OUTPUT(z, vector.z + 0.0);
}

/* A function, since the entity is to be created whether or not the caller wants its name. */
static void output_name(p31_entity name, p31_entity *output) {
    P31_OUTPUT(output, name);
}

void p31_pnt_retrieve_coordinate(p31_view *view, p31_entity pntnam, double *x, double *y, double *z) {
    const p31_shape *shape = enter_with(view, P31_FN_PNT_RETRIEVE_COORDINATE, "PNTNAM", pntnam, P31_PNT);
    output_vector(shape ? p31_point_to_reference(view, shape->point) : p31_v3(0, 0, 0), x, y, z);
}

void p31_dir_retrieve_component(p31_view *view, p31_entity dirnam, double *x, double *y, double *z) {
    const p31_shape *shape = enter_with(view, P31_FN_DIR_RETRIEVE_COMPONENT, "DIRNAM", dirnam, P31_DIR);
    output_vector(shape ? p31_vector_to_reference(view, shape->direction) : p31_v3(0, 0, 0), x, y, z);
}

void p31_a2p_retrieve_location(p31_view *view, p31_entity a2pnam, p31_entity *pntnam) {
    const p31_shape *shape = enter_with(view, P31_FN_A2P_RETRIEVE_LOCATION, "A2PNAM", a2pnam, P31_A2P);
    output_name(shape ? p31_create_point(view, shape->frame.origin, P31_TDB) : 0, pntnam);
}

void p31_lin_retrieve_dir(p31_view *view, p31_entity linnam, p31_entity *dirnam) {
    const p31_shape *shape = enter_with(view, P31_FN_LIN_RETRIEVE_DIR, "LINNAM", linnam, P31_LIN);
    output_name(shape ? p31_create_direction(view, p31_curve_tangent(&shape->curve, 0), P31_TDB) : 0, dirnam);
}

void p31_hss_retrieve_a2p(p31_view *view, p31_entity hssnam, p31_entity *a2pnam) {
    const p31_shape *shape = enter_with(view, P31_FN_HSS_RETRIEVE_A2P, "HSSNAM", hssnam, P31_HSS);
    output_name(shape ? p31_create_placement(view, &shape->half_space.plane, P31_TDB) : 0, a2pnam);
}

void p31_arc_retrieve_a2p(p31_view *view, p31_entity arcnam, p31_entity *a2pnam) {
    const p31_shape *shape = enter_with(view, P31_FN_ARC_RETRIEVE_A2P, "ARCNAM", arcnam, P31_ARC);
    output_name(shape ? p31_create_placement(view, &shape->curve.frame, P31_TDB) : 0, a2pnam);
}

void p31_arc_retrieve_rad(p31_view *view, p31_entity arcnam, double *radius) {
    const p31_shape *shape = enter_with(view, P31_FN_ARC_RETRIEVE_RAD, "ARCNAM", arcnam, P31_ARC);
    P31_OUTPUT(radius, shape ? shape->curve.a : 0);
}

void p31_arc_retrieve_sense(p31_view *view, p31_entity arcnam, bool *sense) {
    const p31_shape *shape = enter_with(view, P31_FN_ARC_RETRIEVE_SENSE, "ARCNAM", arcnam, P31_ARC | P31_ELC);
    P31_OUTPUT(sense, shape && p31_curve_sense(&shape->curve));
}

double p31_distance_2_pnt(p31_view *view, p31_entity pntnm1, p31_entity pntnm2) {
    p31_vec3 first, second;
    if (!p31_enter(view, P31_FN_DISTANCE_2_PNT) || !p31_operand_point(view, "PNTNM1", pntnm1, &first) ||
        !p31_operand_point(view, "PNTNM2", pntnm2, &second))
        return 0;
    return p31_v3_distance(first, second);
}

/* Rounding must not decide between 0 and a full turn, so `on_axis` does. */
static double angle_of(const p31_view *view, double parameter, double on_axis) {
    double angle = p31_angle_wrap(parameter);
    return p31_view_angle(view,
                          fmin(angle, P31_TWO_PI - angle) <= P31_ZERO_VALUE / P31_MAX ? on_axis : angle);
}

double p31_start_angle_arc(p31_view *view, p31_entity arcnam) {
    const p31_shape *shape = enter_with(view, P31_FN_START_ANGLE_ARC, "ARCNAM", arcnam, P31_ARC);
    if (!shape)
        return 0;
    const p31_curve *arc = &shape->curve;
    return angle_of(view, arc->start, p31_curve_is_closed(arc) && !p31_curve_sense(arc) ? P31_TWO_PI : 0);
}

double p31_end_angle_arc(p31_view *view, p31_entity arcnam) {
    const p31_shape *shape = enter_with(view, P31_FN_END_ANGLE_ARC, "ARCNAME", arcnam, P31_ARC);
    return shape ? angle_of(view, shape->curve.end, p31_curve_sense(&shape->curve) ? P31_TWO_PI : 0) : 0;
}
