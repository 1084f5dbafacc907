/* A.5.2.1: points from coordinates. */
#include "plib31/interface/points.h"

#include "api/construct.h"

static p31_entity create_offset(p31_view *view, p31_vec3 origin, p31_vec3 offset, p31_storage kfix) {
    return p31_create_point(view, p31_v3_add(origin, p31_vector_from_reference(view, offset)), kfix);
}

p31_entity p31_pnt_cartesian_absolute(p31_view *view, double x, double y, double z, p31_storage kfix) {
    static const char *const arguments[] = {"X", "Y", "Z"};
    p31_vec3 offset = p31_v3(x, y, z);
    if (!p31_enter_storing(view, P31_FN_PNT_CARTESIAN_ABSOLUTE, kfix) ||
        !p31_check_coordinates(view, arguments, &offset))
        return 0;
    return create_offset(view, view->reference.origin, offset, kfix);
}

p31_entity p31_pnt_cartesian_relative(p31_view *view, p31_entity pntnam, double dx, double dy, double dz,
                                      p31_storage kfix) {
    static const char *const arguments[] = {"DX", "DY", "DZ"};
    p31_vec3 origin, offset = p31_v3(dx, dy, dz);
    if (!p31_enter_storing(view, P31_FN_PNT_CARTESIAN_RELATIVE, kfix) ||
        !p31_operand_point(view, "PNTNAM", pntnam, &origin) ||
        !p31_check_displacement(view, arguments, &offset))
        return 0;
    return create_offset(view, origin, offset, kfix);
}

static bool check_turn(p31_view *view, const char *argument, double angle, p31_vec2 *cos_sin) {
    double radians;
    if (!p31_check_angle(view, argument, angle, -360, 360, &radians))
        return false;
    *cos_sin = p31_cos_sin(radians);
    return true;
}

static p31_entity create_polar(p31_view *view, p31_vec3 origin, double phi, double theta, double rad,
                               p31_storage kfix) {
    p31_vec2 around, up = p31_v2(1, 0);
    if (!check_turn(view, "PHI", phi, &around) ||
        !(p31_is_2d(view) || check_turn(view, "THETA", theta, &up)) ||
        !p31_check_length_or_zero(view, "RAD", &rad))
        return 0;
    return create_offset(view, origin, p31_v3_scale(p31_v3(up.x * around.x, up.x * around.y, up.y), rad),
                         kfix);
}

p31_entity p31_pnt_polar_absolute(p31_view *view, double phi, double theta, double rad, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_PNT_POLAR_ABSOLUTE, kfix))
        return 0;
    return create_polar(view, view->reference.origin, phi, theta, rad, kfix);
}

p31_entity p31_pnt_polar_relative(p31_view *view, p31_entity pntnam, double phi, double theta, double rad,
                                  p31_storage kfix) {
    p31_vec3 origin;
    if (!p31_enter_storing(view, P31_FN_PNT_POLAR_RELATIVE, kfix) ||
        !p31_operand_point(view, "PNTNAM", pntnam, &origin))
        return 0;
    return create_polar(view, origin, phi, theta, rad > 0 && p31_is_short(rad) ? 0 : rad, kfix);
}

static p31_entity create_cylindrical(p31_view *view, p31_vec3 origin, p31_vec2 around, double rad,
                                     double height, p31_storage kfix) {
    if (!p31_check_length_or_zero(view, "RAD", &rad))
        return 0;
    if (!p31_size_in_range(fabs(height)))
        return p31_raise(view, 3, "HEIGHT is %s, but its size must be from EPS to MAX%s", P31_SHOW(height),
                         p31_size_remedy(fabs(height)));
    return create_offset(view, origin, p31_v3(rad * around.x, rad * around.y, height), kfix);
}

p31_entity p31_pnt_cylinder_absolute(p31_view *view, double phi, double rad, double height,
                                     p31_storage kfix) {
    p31_vec2 around;
    if (!p31_enter_storing(view, P31_FN_PNT_CYLINDER_ABSOLUTE, kfix) ||
        !check_turn(view, "PHI", phi, &around))
        return 0;
    return create_cylindrical(view, view->reference.origin, around, rad, height, kfix);
}

p31_entity p31_pnt_cylinder_relative(p31_view *view, p31_entity pntnam, double phi, double rad, double height,
                                     p31_storage kfix) {
    p31_vec3 origin;
    p31_vec2 around;
    if (!p31_enter_storing(view, P31_FN_PNT_CYLINDER_RELATIVE, kfix) ||
        !p31_operand_point(view, "PNTNAM", pntnam, &origin) || !check_turn(view, "PHI", phi, &around))
        return 0;
    if (rad >= -P31_ZERO_VALUE && p31_is_short(hypot(rad, height)))
        return p31_create_point(view, origin, kfix);
    return create_cylindrical(view, origin, around, rad, height, kfix);
}
