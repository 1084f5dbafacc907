/* A.5.4 and A.5.5: fill areas, their hatching, and planar surfaces. */
#include <stdio.h>

#include "api/core.h"
#include "geom/region.h"
#include "plib31/interface/contours.h"

enum { HATCHINGS_MAX = 1000 };

typedef struct contour_name {
    char text[32];
} contour_name;

static contour_name name_of(size_t index) {
    contour_name name = {"CTRNAM"};
    if (index > 0)
        snprintf(name.text, sizeof name.text, "CTRLST(%zu)", index);
    return name;
}

static bool check_holes(p31_view *view, const p31_loop *loops, size_t count) {
    p31_holes_verdict verdict = p31_holes_check(loops, count);
    if (verdict.fault == P31_HOLES_VALID)
        return true;
    contour_name hole = name_of(verdict.loop), other = name_of(verdict.other);
    switch (verdict.fault) {
    case P31_HOLES_NOT_PLANAR:
        return p31_raise(view, 119, "%s is not in the plane of CTRNAM", hole.text);
    case P31_HOLES_CROSS:
        return p31_raise(view, 123, "%s crosses or touches %s", hole.text, other.text);
    case P31_HOLES_OVERLAP:
        return p31_raise(view, 125, "%s runs along %s", hole.text, other.text);
    case P31_HOLES_TOO_CLOSE:
        return p31_raise(view, 104, "%s comes nearer than EPS to %s", hole.text, other.text);
    case P31_HOLES_MISPLACED:
        return p31_raise(view, 125, "%s is not inside CTRNAM, or is inside another hole", hole.text);
    default:
        return p31_raise_memory(view);
    }
}

static bool read_boundaries(p31_view *view, p31_area *area, p31_entity ctrnam, int n,
                            const p31_entity *ctrlst) {
    const p31_shape *outline = p31_operand(view, "CTRNAM", ctrnam, P31_CTR);
    p31_operands holes;
    if (!outline || !p31_check_count(view, "N", n, 0, P31_MAX_HOLES, 207) ||
        !p31_operand_list(view, "CTRLST", n, ctrlst, P31_CTR, &holes))
        return false;
    size_t count = holes.count + 1;
    const p31_shape **contours = p31_arena_alloc(&view->scratch, count * sizeof *contours);
    p31_loop *loops = p31_arena_alloc(&view->scratch, count * sizeof *loops);
    if (!contours || !loops)
        return p31_raise_memory(view);
    for (size_t i = 0; i < count; i++) {
        contours[i] = i == 0 ? outline : holes.shapes[i - 1];
        loops[i] = contours[i]->contour.loop;
    }
    *area = (p31_area){.contours = contours, .count = count, .plane = p31_frame_identity(), .loops = loops};
    return check_holes(view, loops, count);
}

p31_entity p31_afa_gen(p31_view *view, p31_entity ctrnam, int n, const p31_entity *ctrlst, p31_storage kfix) {
    p31_shape shape = {.kind = P31_SHAPE_FILL_AREA};
    if (!p31_enter_storing(view, P31_FN_AFA_GEN, kfix) ||
        !read_boundaries(view, &shape.area, ctrnam, n, ctrlst))
        return 0;
    return p31_create(view, &shape, kfix);
}

p31_entity p31_aps_gen(p31_view *view, p31_entity ctrnam, int n, const p31_entity *ctrlst, p31_storage kfix) {
    p31_shape shape = {.kind = P31_SHAPE_SURFACE};
    if (!p31_enter_storing(view, P31_FN_APS_GEN, kfix) ||
        !read_boundaries(view, &shape.area, ctrnam, n, ctrlst))
        return 0;
    const p31_loop *outline = &shape.area.loops[0];
    if (!p31_planar_fit(&shape.area.plane, outline->curves, outline->count))
        return p31_raise(view, 119, "CTRNAM leaves its plane by more than ZERO_VALUE");
    if (p31_v3_dot(p31_loop_area(outline), shape.area.plane.z) < 0)
        shape.area.plane = p31_frame_flipped(&shape.area.plane);
    return p31_create(view, &shape, kfix);
}

p31_entity p31_fsh_gen(p31_view *view, p31_entity refpnt, double dist1, double dist2, double angle) {
    p31_shape shape = {.kind = P31_SHAPE_HATCHING};
    p31_hatching *hatching = &shape.hatching;
    double radians;
    if (!p31_enter(view, P31_FN_FSH_GEN) || !p31_operand_point(view, "REFPNT", refpnt, &hatching->point) ||
        !p31_check_length(view, "DIST1", dist1) || !p31_check_length_or_zero(view, "DIST2", &dist2) ||
        !p31_check_angle(view, "ANGLE", angle, 0, 180, &radians))
        return 0;
    hatching->angle = p31_angle_wrap(p31_v2_angle(p31_v3_xy(view->reference.x)) + radians);
    p31_vec2 along = p31_cos_sin(hatching->angle);
    hatching->start = p31_v3_add_scaled(hatching->point, p31_v3_from_xy(along), dist2);
    hatching->step = p31_v3_add_scaled(p31_v3(0, 0, 0), p31_v3_from_xy(p31_v2_perp(along)), dist1);
    hatching->width = view->modal.hatch_width.value;
    hatching->width_by_annex_name = view->modal.hatch_width.by_annex_name;
    hatching->font = view->modal.hatch_font;
    return p31_create(view, &shape, P31_TDB);
}

static bool add_hatching(p31_view *view, p31_area *area, p31_hatching added, p31_vec3 target) {
    if (area->hatching_count >= HATCHINGS_MAX)
        return p31_raise(view, 403, "AFA has %d hatch patterns already", HATCHINGS_MAX);
    p31_hatching *hatchings = p31_arena_alloc(&view->scratch, (area->hatching_count + 1) * sizeof *hatchings);
    if (!hatchings)
        return p31_raise_memory(view);
    for (size_t i = 0; i < area->hatching_count; i++)
        hatchings[i] = area->hatchings[i];
    added.start = p31_v3_add(target, p31_v3_sub(added.start, added.point));
    added.point = target;
    hatchings[area->hatching_count++] = added;
    area->hatchings = hatchings;
    return true;
}

void p31_hatch_afa(p31_view *view, p31_entity hatch, p31_entity afa, p31_entity refpnt) {
    const p31_shape *pattern =
        p31_enter(view, P31_FN_HATCH_AFA) ? p31_operand(view, "HATCH", hatch, P31_FSH) : NULL;
    const p31_shape *area = pattern ? p31_operand(view, "AFA", afa, P31_AFA) : NULL;
    p31_vec3 target;
    if (!area || !p31_operand_point(view, "REFPNT", refpnt, &target))
        return;
    p31_shape hatched = *area;
    if (add_hatching(view, &hatched.area, pattern->hatching, target))
        p31_replace(view, afa, &hatched);
}
