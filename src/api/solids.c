/* A.5.6: primitives, sweeps and half spaces. */
#include "plib31/interface/solids.h"

#include "api/core.h"
#include "shape/pipe.h"
#include "shape/shape_box.h"

p31_entity p31_sph_gen(p31_view *view, double rad, p31_entity cntpnt, p31_storage kfix) {
    p31_shape shape = {P31_SHAPE_SPHERE, .sphere.radius = rad};
    if (!p31_enter_storing(view, P31_FN_SPH_GEN, kfix) ||
        !p31_operand_point(view, "CNTPNT", cntpnt, &shape.sphere.centre) ||
        !p31_check_length(view, "RAD", rad))
        return 0;
    return p31_create(view, &shape, kfix);
}

p31_entity p31_con_gen(p31_view *view, double angle, double height, double rad, p31_entity a1pnam,
                       p31_storage kfix) {
    p31_shape shape = {P31_SHAPE_CONE, .cone = {.height = height, .radius = rad}};
    p31_cone *cone = &shape.cone;
    if (!p31_enter_storing(view, P31_FN_CON_GEN, kfix) ||
        !p31_operand_axis(view, "A1PNAM", a1pnam, &cone->axis) ||
        !p31_check_angle(view, "ANGLE", angle, 0, 90, &cone->semi_angle) ||
        !p31_check_length(view, "HEIGHT", height) || !p31_check_length_or_zero(view, "RAD", &cone->radius))
        return 0;
    if (cone->semi_angle >= P31_HALF_PI - P31_ZERO_VALUE)
        return p31_raise(view, 4, "ANGLE is %s, a right angle, at which a cone has no height",
                         P31_SHOW(angle));
    if (p31_below_eps(cone->radius + height * tan(cone->semi_angle)))
        return p31_raise(view, 4, "ANGLE is %s, which with RAD 0 and HEIGHT %s leaves the cone no width",
                         P31_SHOW(angle), P31_SHOW(height));
    return p31_create(view, &shape, kfix);
}

p31_entity p31_cyl_gen(p31_view *view, double rad, double height, p31_entity a1pnam, p31_storage kfix) {
    p31_shape shape = {P31_SHAPE_CYLINDER, .cylinder = {.height = height, .radius = rad}};
    if (!p31_enter_storing(view, P31_FN_CYL_GEN, kfix) ||
        !p31_operand_axis(view, "A1PNAM", a1pnam, &shape.cylinder.axis) ||
        !p31_check_length(view, "RAD", rad) || !p31_check_length(view, "HEIGHT", height))
        return 0;
    return p31_create(view, &shape, kfix);
}

p31_entity p31_tor_gen(p31_view *view, double major, double minor, p31_entity a1pnam, p31_storage kfix) {
    p31_shape shape = {P31_SHAPE_TORUS, .torus = {.major = major, .minor = minor}};
    if (!p31_enter_storing(view, P31_FN_TOR_GEN, kfix) ||
        !p31_operand_axis(view, "A1PNAM", a1pnam, &shape.torus.axis) ||
        !p31_check_length(view, "MAJOR", major) || !p31_check_length(view, "MINOR", minor))
        return 0;
    if (major - minor <= P31_ZERO_VALUE)
        return p31_raise(view, 3, "MAJOR is %s, and must exceed MINOR, which is %s", P31_SHOW(major),
                         P31_SHOW(minor));
    return p31_create(view, &shape, kfix);
}

static bool check_block(p31_view *view, p31_block_solid *block, p31_entity a2pnam) {
    return p31_operand_frame(view, "A2PNAM", a2pnam, &block->frame) &&
           p31_check_length(view, "LENX", block->size.x) && p31_check_length(view, "LENY", block->size.y) &&
           p31_check_length(view, "LENZ", block->size.z);
}

p31_entity p31_blk_gen(p31_view *view, double lenx, double leny, double lenz, p31_entity a2pnam,
                       p31_storage kfix) {
    p31_shape shape = {P31_SHAPE_BLOCK, .block.size = {lenx, leny, lenz}};
    if (!p31_enter_storing(view, P31_FN_BLK_GEN, kfix) || !check_block(view, &shape.block, a2pnam))
        return 0;
    return p31_create(view, &shape, kfix);
}

p31_entity p31_wdg_gen(p31_view *view, double lenx, double leny, double lenz, double ltx, p31_entity a2pnam,
                       p31_storage kfix) {
    p31_shape shape = {P31_SHAPE_WEDGE, .block = {.size = {lenx, leny, lenz}, .ltx = ltx}};
    if (!p31_enter_storing(view, P31_FN_WDG_GEN, kfix) || !check_block(view, &shape.block, a2pnam) ||
        !p31_check_length_or_zero(view, "LTX", &shape.block.ltx))
        return 0;
    if (lenx - ltx <= P31_ZERO_VALUE)
        return p31_raise(view, 3, "LTX is %s, and must be less than LENX, which is %s", P31_SHOW(ltx),
                         P31_SHOW(lenx));
    return p31_create(view, &shape, kfix);
}

p31_entity p31_sld_extrusion(p31_view *view, p31_entity srfnam, p31_entity dirnam, double depth,
                             p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_SLD_EXTRUSION, kfix))
        return 0;
    p31_extrusion extrusion = {.profile = p31_operand(view, "SRFNAM", srfnam, P31_APS), .depth = depth};
    if (!extrusion.profile || !p31_operand_direction(view, "DIRNAM", dirnam, &extrusion.direction) ||
        !p31_check_length(view, "DEPTH", depth))
        return 0;
    const double sine = fabs(p31_v3_dot(extrusion.direction, extrusion.profile->area.plane.z));
    if (sine <= P31_ZERO_VALUE)
        return p31_raise(view, 101, "DIRNAM lies in the plane of SRFNAM");
    if (p31_below_eps(sine * depth))
        return p31_raise(view, 101, "DEPTH %s along DIRNAM gives a thickness of only %s", P31_SHOW(depth),
                         P31_SHOW(sine * depth));
    return p31_create(view, &(p31_shape){P31_SHAPE_EXTRUSION, .extrusion = extrusion}, kfix);
}

/* Takes out what the tolerance let pass, which a homothety would magnify. */
static void settle_axis(p31_axis *axis, const p31_axis_fit *fit, p31_vec3 normal) {
    if (fit->tilt > P31_ROUNDOFF)
        axis->direction = p31_v3_unit(p31_v3_reject(axis->direction, normal));
    if (fabs(fit->height) > P31_ROUNDOFF)
        axis->origin = p31_v3_add_scaled(axis->origin, normal, -fit->height);
    if (fit->overlap > P31_ROUNDOFF)
        axis->origin = p31_v3_add_scaled(axis->origin, fit->across, -fit->overlap);
}

static bool fit_axis(p31_view *view, p31_revolution *revolution, double given_angle) {
    const p31_axis_fit fit = p31_revolution_fit(revolution);
    if (fit.tilt > P31_ZERO_VALUE)
        return p31_raise(view, 126, "the direction of A1PNAM leaves the plane of SRFNAM");
    if (fabs(fit.height) > P31_ZERO_VALUE)
        return p31_raise(view, 126, "A1PNAM is %s away from the plane of SRFNAM", P31_SHOW(fabs(fit.height)));
    if (fit.overlap > P31_ZERO_VALUE)
        return p31_raise(view, 124, "SRFNAM reaches %s to one side of A1PNAM and %s to the other",
                         P31_SHOW(fit.reach), P31_SHOW(fit.overlap));
    if (revolution->angle <= P31_ZERO_VALUE || p31_below_eps(revolution->angle * fit.reach))
        return p31_raise(view, 101, "ANG is %s, which moves SRFNAM by less than EPS", P31_SHOW(given_angle));
    settle_axis(&revolution->axis, &fit, revolution->profile->area.plane.z);
    return true;
}

p31_entity p31_sld_revolution(p31_view *view, p31_entity srfnam, double ang, p31_entity a1pnam,
                              p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_SLD_REVOLUTION, kfix))
        return 0;
    p31_revolution revolution = {.profile = p31_operand(view, "SRFNAM", srfnam, P31_APS)};
    if (!revolution.profile || !p31_operand_axis(view, "A1PNAM", a1pnam, &revolution.axis) ||
        !p31_check_angle(view, "ANG", ang, 0, 360, &revolution.angle) || !fit_axis(view, &revolution, ang))
        return 0;
    if (revolution.angle >= P31_TWO_PI - P31_ZERO_VALUE)
        revolution.angle = P31_TWO_PI;
    return p31_create(view, &(p31_shape){P31_SHAPE_REVOLUTION, .revolution = revolution}, kfix);
}

static p31_entity refuse_pipe(p31_view *view, p31_pipe_verdict verdict, const p31_polyline *path,
                              double radius) {
    static const struct {
        int number;
        const char *cause;
    } faults[] = {
        [P31_PIPE_FLAT] = {101, "the path runs along the plane of SRFNAM from"},
        [P31_PIPE_NO_BEND] = {107, "the path runs straight on, or turns back, at"},
        [P31_PIPE_SHORT] = {109, "the bends do not fit the leg that ends at"},
        [P31_PIPE_OBLIQUE] = {109, "SRFNAM is not square to the path at"},
        [P31_PIPE_TIGHT] = {114, "SRFNAM reaches across the axis of the bend at"},
        [P31_PIPE_RUNS_INTO_ITSELF] = {114, "the pipe runs into itself on its way to"},
    };
    if (verdict.fault == P31_PIPE_NO_MEMORY)
        return p31_raise_memory(view);
    return p31_raise(view, faults[verdict.fault].number, "%s point %zu of PLNNAM, %s; RAD is %s",
                     faults[verdict.fault].cause, verdict.vertex + 1,
                     p31_show_point(view, path->points[verdict.vertex]).text, P31_SHOW(radius));
}

p31_entity p31_sld_pipe(p31_view *view, p31_entity plnnam, p31_entity srfnam, double rad, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_SLD_PIPE, kfix))
        return 0;
    const p31_shape *path = p31_operand(view, "PLNNAM", plnnam, P31_PLN);
    const p31_shape *profile = path ? p31_operand(view, "SRFNAM", srfnam, P31_APS) : NULL;
    if (!profile || !p31_check_length(view, "RAD", rad))
        return 0;
    size_t curves = 0;
    for (size_t i = 0; i < profile->area.count; i++)
        curves += profile->area.loops[i].count;
    if (curves * 2 * path->polyline.count > P31_MAX_ENTITIES)
        return p31_raise(view, 201, "a profile of %zu curves along %zu points makes more than %d entities",
                         curves, path->polyline.count, P31_MAX_ENTITIES);
    p31_shape shape = {.kind = P31_SHAPE_PIPE};
    const p31_pipe_verdict verdict =
        p31_pipe_make(&shape.pipe, &view->part->shapes, &path->polyline, profile, rad);
    return verdict.fault == P31_PIPE_VALID ? p31_create(view, &shape, kfix)
                                           : refuse_pipe(view, verdict, &path->polyline, rad);
}

p31_entity p31_hss_gen(p31_view *view, p31_entity a2pnam, bool agremf) {
    p31_shape shape = {P31_SHAPE_HALF_SPACE, .half_space.agreement = agremf};
    if (!p31_enter(view, P31_FN_HSS_GEN) ||
        !p31_operand_frame(view, "A2PNAM", a2pnam, &shape.half_space.plane))
        return 0;
    return p31_create(view, &shape, P31_TDB);
}
