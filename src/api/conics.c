/* A.5.3.2: ellipses, hyperbolas and parabolas. */
#include "plib31/interface/conics.h"

#include "api/construct.h"

/* Farther from the focus than this, rounding alone would move an end by a good part of ZERO_VALUE. */
static const double FARTHEST_END = 1000 * P31_MAX;

static bool check_semi_axes(p31_view *view, double semi1, double semi2) {
    return p31_check_length(view, "SEMI1", semi1) && p31_check_length(view, "SEMI2", semi2);
}

p31_entity p31_ellipse_2_diameter_a2p(p31_view *view, double semi1, double semi2, p31_entity a2pnam,
                                      bool sense, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_ELLIPSE_2_DIAMETER_A2P, kfix) || !check_semi_axes(view, semi1, semi2))
        return 0;
    return p31_create_between_angles(view, P31_CURVE_ELLIPSE, p31_v2(semi1, semi2), 0, 0, a2pnam, sense,
                                     kfix);
}

p31_entity p31_elc_gen(p31_view *view, double semi1, double semi2, double staang, double endang,
                       p31_entity a2pnam, bool sense, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_ELC_GEN, kfix) || !check_semi_axes(view, semi1, semi2))
        return 0;
    return p31_create_between_angles(view, P31_CURVE_ELLIPSE, p31_v2(semi1, semi2), staang, endang, a2pnam,
                                     sense, kfix);
}

/* The parameter where the ray from the focus at an angle meets an open conic, which is at the distance
 * semi-latus rectum / (1 - eccentricity cos angle). */
static bool parameter_of_ray(p31_view *view, const p31_curve *conic, const char *argument, double angle,
                             double *parameter) {
    double radians;
    if (!p31_check_angle(view, argument, angle, 0, 360, &radians))
        return false;
    bool is_parabola = conic->kind == P31_CURVE_PARABOLA;
    double latus = is_parabola ? 2 * conic->a : conic->b * conic->b / conic->a;
    /* The eccentricity less one, and the versine, in forms that lose no digits when they are small. */
    double excess = is_parabola ? 0 : latus / (conic->a + hypot(conic->a, conic->b));
    p31_vec2 ray = p31_cos_sin(radians);
    double versine = ray.x > 0 ? ray.y * ray.y / (1 + ray.x) : 1 - ray.x;
    double divisor = versine - excess * ray.x;
    if (!(divisor * FARTHEST_END >= latus))
        return p31_raise(view, 128, "the ray from the focus at %s = %s %s", argument, P31_SHOW(angle),
                         divisor > 0 ? "meets the curve too far away" : "misses the curve");
    double y = latus * ray.y / divisor;
    *parameter = is_parabola ? y / latus : asinh(y / conic->b);
    return true;
}

static p31_entity create_open(p31_view *view, p31_curve conic, double staang, double endang,
                              p31_entity a2pnam, p31_storage kfix) {
    if (!p31_operand_frame(view, "A2PNAM", a2pnam, &conic.frame) ||
        !parameter_of_ray(view, &conic, "STAANG", staang, &conic.start) ||
        !parameter_of_ray(view, &conic, "ENDANG", endang, &conic.end))
        return 0;
    /* A chord that is long enough spares the quadrature. */
    double chord =
        p31_v2_distance(p31_curve_local_point(&conic, conic.start), p31_curve_local_point(&conic, conic.end));
    if (p31_is_short(chord) && !p31_check_arc_length(view, p31_curve_length(&conic)))
        return 0;
    return p31_create_curve(view, conic, kfix);
}

p31_entity p31_hyp_gen(p31_view *view, double semaxi, double semimg, double staang, double endang,
                       p31_entity a2pnam, p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_HYP_GEN, kfix) || !p31_check_length(view, "SEMAXI", semaxi) ||
        !p31_check_length(view, "SEMIMG", semimg))
        return 0;
    return create_open(view, (p31_curve){.kind = P31_CURVE_HYPERBOLA, .a = semaxi, .b = semimg}, staang,
                       endang, a2pnam, kfix);
}

p31_entity p31_par_gen(p31_view *view, double foclen, double staang, double endang, p31_entity a2pnam,
                       p31_storage kfix) {
    if (!p31_enter_storing(view, P31_FN_PAR_GEN, kfix) || !p31_check_length(view, "FOCLEN", foclen))
        return 0;
    return create_open(view, (p31_curve){.kind = P31_CURVE_PARABOLA, .a = foclen}, staang, endang, a2pnam,
                       kfix);
}
