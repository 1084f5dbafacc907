/* A.5.1.2, A.5.1.3 and A.9: axes, placements and reference systems. The last two share their constructions,
 * each of which writes its frame only when it succeeds. */
#include "plib31/interface/placements.h"

#include "api/construct.h"

p31_entity p31_a1p_gen(p31_view *view, p31_entity pntnam, p31_entity dirnam, p31_storage kfix) {
    p31_shape shape = {.kind = P31_SHAPE_AXIS1};
    if (!p31_enter_storing(view, P31_FN_A1P_GEN, kfix) ||
        !p31_operand_point(view, "PNTNAM", pntnam, &shape.axis.origin) ||
        !p31_operand_direction(view, "DIRNAM", dirnam, &shape.axis.direction))
        return 0;
    return p31_create(view, &shape, kfix);
}

p31_entity p31_a1p_2_pnt(p31_view *view, p31_entity stapnt, p31_entity endpnt, p31_storage kfix) {
    p31_vec3 points[2];
    if (!p31_enter_storing(view, P31_FN_A1P_2_PNT, kfix) ||
        !p31_operand_span(view, "STAPNT", stapnt, "ENDPNT", endpnt, points))
        return 0;
    p31_shape shape = {P31_SHAPE_AXIS1, .axis = {points[0], p31_v3_unit(p31_v3_sub(points[1], points[0]))}};
    return p31_create(view, &shape, kfix);
}

static bool from_points(p31_view *view, p31_entity cenpnt, p31_entity axspnt, p31_entity refpnt,
                        p31_frame *frame) {
    p31_vec3 to_reference[2], to_axis[2] = {{0, 0, 0}, p31_global_z()};
    if (!(p31_is_2d(view) || p31_operand_span(view, "CENPNT", cenpnt, "AXSPNT", axspnt, to_axis)) ||
        !p31_operand_span(view, "CENPNT", cenpnt, "REFPNT", refpnt, to_reference))
        return false;
    p31_vec3 axis = p31_v3_sub(to_axis[1], to_axis[0]),
             reference = p31_v3_sub(to_reference[1], to_reference[0]);
    if (p31_v3_parallel(p31_v3_unit(axis), p31_v3_unit(reference)))
        return p31_raise(view, 116, "CENPNT %s, AXSPNT %s and REFPNT %s are in a line",
                         p31_show_point(view, to_axis[0]).text, p31_show_point(view, to_axis[1]).text,
                         p31_show_point(view, to_reference[1]).text);
    *frame = p31_frame_from_zx(to_reference[0], axis, reference);
    return true;
}

static bool from_z_and_x(p31_view *view, p31_entity cenpnt, p31_entity axsdir, p31_entity refdir,
                         p31_frame *frame) {
    p31_vec3 origin, z = p31_global_z(), x;
    if (!p31_operand_point(view, "CENPNT", cenpnt, &origin) ||
        !(p31_is_2d(view) || p31_operand_direction(view, "AXSDIR", axsdir, &z)) ||
        !p31_operand_direction(view, "REFDIR", refdir, &x) ||
        !p31_check_not_parallel(view, "AXSDIR and REFDIR", z, x))
        return false;
    *frame = p31_frame_from_zx(origin, z, x);
    return true;
}

static bool from_x_and_y(p31_view *view, p31_entity cenpnt, p31_entity refdir, p31_entity yaxdir,
                         p31_frame *frame) {
    p31_vec3 origin, x, y, z = p31_global_z();
    if (!p31_operand_point(view, "CENPNT", cenpnt, &origin) ||
        !p31_operand_direction(view, "REFDIR", refdir, &x))
        return false;
    if (!p31_is_2d(view)) {
        if (!p31_operand_direction(view, "YAXDIR", yaxdir, &y) ||
            !p31_check_not_parallel(view, "REFDIR and YAXDIR", x, y))
            return false;
        z = p31_v3_cross(x, y);
    }
    *frame = p31_frame_from_xz(origin, x, z);
    return true;
}

static bool from_motion(p31_view *view, const double *reflst, p31_frame *frame) {
    static const char *const arguments[] = {"REFLST(1)", "REFLST(2)", "REFLST(3)",
                                            "REFLST(4)", "REFLST(5)", "REFLST(6)"};
    static const p31_vec3 axes[] = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
    if (!reflst)
        return p31_raise(view, 3, "REFLST is NULL");

    p31_frame turned = p31_frame_identity();
    for (int i = 0; i < (p31_is_2d(view) ? 1 : 3); i++) {
        double radians;
        if (!p31_check_angle(view, arguments[i], reflst[i], -360, 360, &radians))
            return false;
        p31_transform turn = p31_transform_rotation(turned.origin, axes[i], radians);
        turned = p31_transform_frame(&turn, &turned);
    }
    p31_vec3 move = p31_v3(reflst[3], reflst[4], reflst[5]);
    if (!p31_check_displacement(view, arguments + 3, &move))
        return false;
    /* Squaring the axes anew keeps a long series of relative systems from drifting. */
    *frame =
        p31_frame_from_zx(p31_point_from_reference(view, move), p31_frame_vector(&view->reference, turned.z),
                          p31_frame_vector(&view->reference, turned.x));
    return true;
}

p31_entity p31_a2p_3_pnt(p31_view *view, p31_entity cenpnt, p31_entity axspnt, p31_entity refpnt,
                         p31_storage kfix) {
    p31_frame frame;
    if (!p31_enter_storing(view, P31_FN_A2P_3_PNT, kfix) ||
        !from_points(view, cenpnt, axspnt, refpnt, &frame))
        return 0;
    return p31_create_placement(view, &frame, kfix);
}

p31_entity p31_a2p_2_dir(p31_view *view, p31_entity cenpnt, p31_entity axsdir, p31_entity refdir,
                         p31_storage kfix) {
    p31_frame frame;
    if (!p31_enter_storing(view, P31_FN_A2P_2_DIR, kfix) ||
        !from_z_and_x(view, cenpnt, axsdir, refdir, &frame))
        return 0;
    return p31_create_placement(view, &frame, kfix);
}

p31_entity p31_a2p_2_dir_xy(p31_view *view, p31_entity cenpnt, p31_entity refdir, p31_entity yaxdir,
                            p31_storage kfix) {
    p31_frame frame;
    if (!p31_enter_storing(view, P31_FN_A2P_2_DIR_XY, kfix) ||
        !from_x_and_y(view, cenpnt, refdir, yaxdir, &frame))
        return 0;
    return p31_create_placement(view, &frame, kfix);
}

p31_entity p31_a2p_position_relative(p31_view *view, const double *reflst, p31_storage kfix) {
    p31_frame frame;
    if (!p31_enter_storing(view, P31_FN_A2P_POSITION_RELATIVE, kfix) || !from_motion(view, reflst, &frame))
        return 0;
    return p31_create_placement(view, &frame, kfix);
}

p31_entity p31_a2p_ref_sys(p31_view *view, p31_storage kfix) {
    return p31_enter_storing(view, P31_FN_A2P_REF_SYS, kfix)
               ? p31_create_placement(view, &view->reference, kfix)
               : 0;
}

void p31_ref_sys_3_pnt(p31_view *view, p31_entity cenpnt, p31_entity axspnt, p31_entity refpnt) {
    if (p31_enter(view, P31_FN_REF_SYS_3_PNT))
        from_points(view, cenpnt, axspnt, refpnt, &view->reference);
}

void p31_ref_sys_2_dir(p31_view *view, p31_entity cenpnt, p31_entity axsdir, p31_entity refdir) {
    if (p31_enter(view, P31_FN_REF_SYS_2_DIR))
        from_z_and_x(view, cenpnt, axsdir, refdir, &view->reference);
}

void p31_ref_sys_2_dir_xy(p31_view *view, p31_entity cenpnt, p31_entity refdir, p31_entity yaxdir) {
    if (p31_enter(view, P31_FN_REF_SYS_2_DIR_XY))
        from_x_and_y(view, cenpnt, refdir, yaxdir, &view->reference);
}

void p31_ref_sys_position_relative(p31_view *view, const double *reflst) {
    if (p31_enter(view, P31_FN_REF_SYS_POSITION_RELATIVE))
        from_motion(view, reflst, &view->reference);
}

void p31_ref_sys_a2p(p31_view *view, p31_entity a2pnam) {
    p31_frame frame;
    if (p31_enter(view, P31_FN_REF_SYS_A2P) && p31_operand_frame(view, "A2PNAM", a2pnam, &frame))
        view->reference = frame;
}
