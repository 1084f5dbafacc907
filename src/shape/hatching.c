#include "shape/hatching.h"

#include "base/error.h"
#include "base/number.h"

p31_hatch_pattern p31_hatching_pattern(const p31_hatching *hatching) {
    return (p31_hatch_pattern){p31_v3_xy(hatching->start), p31_v3_xy(hatching->step),
                               p31_cos_sin(hatching->angle)};
}

p31_status p31_hatching_lines(const p31_area *area, const p31_hatching *hatching, p31_hatch_sink *sink,
                              void *context, p31_error *error) {
    p31_hatch_pattern pattern = p31_hatching_pattern(hatching);
    p31_hatch_result result = p31_hatch_lines(area->loops, area->count, &pattern, sink, context);
    if (result != P31_HATCH_TOO_MANY)
        return result == P31_HATCH_DONE ? P31_OK : p31_fail_memory(error);
    char spacing[P31_REAL_MAX];
    p31_real_rounded(spacing, fabs(p31_v2_cross(pattern.direction, pattern.step)), 9);
    return p31_fail(
        error, P31_E_LIMIT,
        "hatch lines %s apart would be more than %d in the fill area from (%s, %s); space them wider",
        spacing, P31_HATCH_LINES_MAX, p31_real_show(area->box.min.x).text,
        p31_real_show(area->box.min.y).text);
}

const p31_style *p31_hatching_curve_style(const p31_hatching *hatching) {
    static const char *const solid[] = {"plain_solid_line_thin", "plain_solid_line_middle",
                                        "plain_solid_line_thick"};
    bool thick = hatching->width == P31_HATCH_THICK;
    const char *id = thick ? "plain_dashed_line_thick" : "plain_dashed_line_thin";
    if (hatching->font == P31_HATCH_CONTINUOUS)
        id = solid[hatching->width];
    else if (hatching->font == P31_HATCH_CHAIN)
        id = thick ? "alternate_long_dash_dot_line_thick" : "alternate_long_dash_dot_line_thin";
    else if (hatching->font == P31_HATCH_CHAIN_DOUBLE_DASH)
        id = "alternate_long_dash_double_dot_line_thin";
    return p31_style_standard(P31_STYLE_CURVE, id);
}
